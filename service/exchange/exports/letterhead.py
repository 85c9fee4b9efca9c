"""What heads an event's printed papers."""

from dataclasses import replace
from datetime import datetime, tzinfo

from service.base.time_text import day_and_minute, stamp
from service.exchange.exports.wording import event_line
from service.formats.exports import Letterhead, Report
from service.racing.branding import png_of, profile_of, site_profile
from service.schemas.exports import Format
from service.store.tables.events import Event
from service.store.work import Work

PRINTED = ("html", "pdf")  # The formats for people. The others are for spreadsheets and programs.


def headed(work: Work, event: Event, report: Report, format: Format, page: str) -> Report:
    """The report under its event: a letterhead on paper, and a first line in a spreadsheet."""
    if format in PRINTED:
        subtitle = [*filter(None, [event.venue]), *report.subtitle]
        return replace(report, subtitle=subtitle, letterhead=letterhead(work, event, page))
    return replace(report, subtitle=[event_line(event), *report.subtitle])


def written_time(moment: datetime, zone: tzinfo, format: Format) -> str:
    return day_and_minute(moment, zone) if format in PRINTED else stamp(moment, zone)


def letterhead(work: Work, event: Event, page: str) -> Letterhead:
    """`page` is the path of the live page, linked if the public can reach it."""
    address = work.settings.public_url if event.public else None
    logo = profile_of(work.session, event).logo or site_profile(work.session).logo
    return Letterhead(event.name, png_of(work, logo), address and address + page)
