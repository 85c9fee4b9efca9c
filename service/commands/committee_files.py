"""A race document made from a committee's own certificates, finish sheet and course."""

import sys
from collections.abc import Sequence
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import Any, get_args
from zoneinfo import ZoneInfo

from pydantic import TypeAdapter

from scoring import CourseModel
from service.base import times
from service.base.documents import Document
from service.base.errors import Fault, InvalidError
from service.base.messages import command_line as words
from service.base.messages import sheet_doubts
from service.commands.files import reading
from service.formats.certificates import read_certificates
from service.formats.courses import read_course
from service.formats.finishes.reading import Starter, read_finish_sheet
from service.formats.text.zones import fixed_zone_name
from service.schemas.events import TimeZone
from service.schemas.race_documents import RaceDocument, ScoringSetup, course_of


def race_from_files(
    certificate_files: Sequence[Path],
    finishes: Path,
    start: str,
    zone_name: str | None,
    course: str | None,
    distance_nm: float | None,
    options: Document,
    sheet_choices: dict[str, Any],
) -> RaceDocument:
    """The fleet is the boats on the sheet."""
    setup = ScoringSetup(**options, course=_course(course, distance_nm)).stored()
    start_time, zone = _start(start, zone_name)
    certificates = _latest_certificates(certificate_files)
    length_nm = course_of(setup).length_nm
    starters = [
        Starter(
            index,
            each.get("SailNo"),
            each.get("YachtName"),
            start_time=start_time,
            distance_nm=length_nm,
            tod_s_per_nm=each.get("APHD"),
            method=setup.get("method"),
        )
        for index, each in enumerate(certificates)
    ]
    with reading(finishes) as data:
        sheet = read_finish_sheet(data, starters, zone, noun="certificate", **sheet_choices)
        faults = [Fault.of_row(error) for error in sheet.errors] + [
            Fault(detail=sheet_doubts.time_penalty_needs_an_event(row.penalty.size), row=row.row)
            for row in sheet.rows
            if row.penalty and row.penalty.unit == "seconds"
        ]
        if faults:
            raise InvalidError.of(faults)
    for note in sheet.notes:
        print(f"Note: {note}", file=sys.stderr)
    boats = [
        {"certificate": certificates[int(row.key)], "elapsed_s": row.elapsed_s}
        | {"finish_code": row.code, "laps": row.laps, "position": row.position}
        for row in sheet.rows
        if row.key is not None
    ]
    return RaceDocument.model_validate(setup | {"boats": boats})


def _course(course: str | None, distance_nm: float | None) -> Any:
    if course is None:
        return None if distance_nm is None else {"distance_nm": distance_nm}
    models = get_args(CourseModel)
    if (model := course.lower().replace("-", "_")) in models:
        return {"model": model, "distance_nm": distance_nm}
    if not Path(course).exists():
        raise InvalidError.at("--course", words.course_option_unknown(course, models))
    with reading(Path(course)) as data:
        read = read_course(data)
    for warning in read.warnings:
        print(f"Warning: {course}: {warning}", file=sys.stderr)
    return {"distance_nm": distance_nm} | read.document()


def _start(text: str, zone_name: str | None) -> tuple[datetime, ZoneInfo]:
    """A time of day alone is today's. Without a zone, the clocks are taken not to change."""
    try:
        if ":" not in text:
            raise ValueError(text)
        if len(text) > 10 and text[4] == "-":
            moment = datetime.fromisoformat(text)
        else:
            clock = time.fromisoformat(text if text[2] == ":" else f"0{text}")
            moment = datetime.combine(times.now().astimezone().date(), clock)
    except (ValueError, IndexError):
        raise InvalidError.at("--start", words.start_option_unreadable()) from None
    if zone_name is not None:
        zone = ZoneInfo(TypeAdapter(TimeZone).validate_python(zone_name))
    else:
        zone = _fixed_zone(moment)
    return times.instant(moment, zone, "--start"), zone


def _fixed_zone(moment: datetime) -> ZoneInfo:
    """The zone of the start's own offset, in which the sheet's times are then read."""
    if not (name := fixed_zone_name(moment.utcoffset() or timedelta())):
        raise InvalidError.at("--timezone", words.timezone_option_needed())
    return ZoneInfo(name)


def _latest_certificates(paths: Sequence[Path]) -> list[Document]:
    """One for each boat and family (ORC 303.5)."""
    found = []
    for path in paths:
        with reading(path) as data:
            file = read_certificates(data)
        found += [each.document for each in file.certificates]
        for note in file.notes:
            print(f"Note: {path}: {note}", file=sys.stderr)
        for error in file.rejected:
            print(f"Warning: {path}: {Fault.of_row(error)}", file=sys.stderr)
    found.sort(key=lambda each: each.get("IssueDate") or "")
    latest = {
        (each.get("BIN") or each["RefNo"], *map(each.get, ("NatAuth", "SailNo", "Family"))): each
        for each in found
    }
    return list(latest.values())
