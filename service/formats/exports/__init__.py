"""Results, standings and start lists as files for people and for other programs."""

from service.formats.exports.page import to_html
from service.formats.exports.polars import to_expedition, to_opencpn
from service.formats.exports.report import Cell, Duration, Letterhead, Number, Report, Section
from service.formats.exports.sailwave import SailwaveResult, to_sailwave_csv
from service.formats.exports.spreadsheets import to_csv, to_xlsx

__all__ = [
    "Cell",
    "Duration",
    "Letterhead",
    "Number",
    "Report",
    "SailwaveResult",
    "Section",
    "to_csv",
    "to_expedition",
    "to_html",
    "to_opencpn",
    "to_pdf",
    "to_sailwave_csv",
    "to_xlsx",
]


def to_pdf(report: Report) -> bytes:
    """For the notice board. ReportLab is slow to load, so that waits until it is needed."""
    from service.formats.exports import pdf

    return pdf.to_pdf(report)
