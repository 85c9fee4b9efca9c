"""Results, standings, entries, allowances and polars as files to download."""

from service.exchange.exports.allowances import pursuit_starts, scratch_sheet
from service.exchange.exports.boats import export_entries, export_polar
from service.exchange.exports.results import export_event_results, export_results
from service.exchange.exports.standings import (
    export_event_standings,
    export_series_standings,
    export_standings,
)
from service.exchange.exports.start_lists import export_pursuit_starts, export_scratch_sheet

__all__ = [
    "export_entries",
    "export_event_results",
    "export_event_standings",
    "export_polar",
    "export_pursuit_starts",
    "export_results",
    "export_scratch_sheet",
    "export_series_standings",
    "export_standings",
    "pursuit_starts",
    "scratch_sheet",
]
