"""The report on an imported event: how much agrees with the file, what differs, and why."""

from collections.abc import Iterator, Sequence

from scoring import format_duration
from scoring.codes import PENALTIES, REDRESS
from service.base.documents import Document
from service.base.messages import event_import as import_words
from service.base.messages import import_report as words
from service.exchange.event_files.comparing import Check, Comparison
from service.exchange.event_files.links import Links
from service.exchange.event_files.tracing import Tracer
from service.exchange.other_programs.conversion import Conversion
from service.racing.series import series_of
from service.schemas.event_files import EventFile
from service.schemas.import_reports import (
    Agreement,
    Agreements,
    Difference,
    Imported,
    ImportedEvent,
    ImportOutcome,
)
from service.store.tables.events import Entry, Event
from service.store.work import Work

_WORDS = {"corrected_s": "corrected time", "total_points": "total", "net_points": "net score"}
_COUNTED = {
    "times": "corrected_s",
    "points": "points",
    "series_scores": "net_points",
    "ranks": "rank",
}


def report(
    work: Work,
    event: Event,
    file: EventFile,
    links: Links,
    conversion: Conversion,
    of_certificates: Sequence[Difference],
) -> ImportedEvent:
    comparison = Comparison(work, event, file, links)
    differing = [check for check in comparison.checks if not check.agrees]
    tracer = Tracer(differing, links, conversion)
    agreement = Agreements(
        **{name: _agreement(comparison.checks, field) for name, field in _COUNTED.items()}
    )
    abandoned = {
        (race.id, start.class_id)
        for race in links.races.values()
        for start in race.starts
        if race.abandoned or start.abandoned
    }
    class_of = {entry.id: entry.class_id for entry in links.entries.values()}
    lines = [
        line
        for race_id, its_lines in comparison.lines.items()
        for line in its_lines
        if (race_id, class_of[line["entry_id"]]) not in abandoned
    ]
    pending = sum(line["points"] is None for line in lines)
    placed = sum(line["place"] is not None for line in lines)
    summary = _summary(agreement, placed, pending, _finishers(file))
    return ImportedEvent(
        id=event.id,
        name=event.name,
        program=conversion.program,
        outcome=_outcome(agreement, bool(differing), placed, pending),
        summary=summary,
        agreement=agreement,
        pending=pending,
        races=[Imported.model_validate(race) for race in links.races.values()],
        classes=[Imported.model_validate(each) for each in links.classes.values()],
        series=[Imported(id=each.id, name=each.title) for each in series_of(work, event)],
        differences=[
            *of_certificates,
            *_other_ratings(conversion, links),
            *(_difference(check, tracer.cause(check), links) for check in differing),
        ],
        assumptions=conversion.assumptions,
        unread=conversion.unread,
    )


def _agreement(checks: Sequence[Check], field: str) -> Agreement:
    stated = [check for check in checks if check.field == field and check.in_file is not None]
    return Agreement(agree=sum(check.agrees for check in stated), of=len(stated))


def _finishers(file: EventFile) -> int:
    return sum(
        bool(each.finish_time or each.elapsed_s or each.position)
        and each.code in (None, REDRESS, *PENALTIES)
        for race in file.races
        for each in race.finishes
    )


def _outcome(agreement: Agreements, differs: bool, placed: int, pending: int) -> ImportOutcome:
    if not placed:
        return "nothing_scored"
    if pending:
        return "pending"
    if differs:
        return "differs"
    return "agrees" if agreement.points.of or agreement.times.of else "nothing_to_compare"


def _summary(agreement: Agreements, placed: int, pending: int, finishers: int) -> str:
    if not placed:
        return words.import_scored_nothing(finishers)
    in_races = (agreement.times, "time") if agreement.times.of else (agreement.points, "race score")
    counted = (in_races, (agreement.series_scores, "series score"))
    counts = [(each.agree, each.of, noun) for each, noun in counted if each.of]
    summary = (
        words.import_agreement(counts) if counts else words.import_has_nothing_to_compare(finishers)
    )
    return words.import_has_pending(summary, pending) if pending else summary


def _other_ratings(conversion: Conversion, links: Links) -> Iterator[Difference]:
    for race_id, entry_id, field, used, printed in conversion.other_ratings:
        race, entry = links.races[race_id], links.entries[entry_id]
        yield Difference(
            kind="rating",
            detail=import_words.scored_with_rating_of_file(
                race.name, entry.label, field, used, printed
            ),
            cause=words.cause_later_certificate(),
            race_id=race.id,
            field=field,
            in_file=used,
            here=printed,
            **_boat(entry),
        )


def _difference(check: Check, cause: str, links: Links) -> Difference:
    series_id, race_id, entry_id = check.figure
    series = None if series_id is None else links.series[series_id]
    race, entry = None if race_id is None else links.races[race_id], links.entries[entry_id]
    subject = ", ".join([*([series.title] if series else []), *([race.name] if race else [])])
    in_file, here = (_text(check.field, value) for value in (check.in_file, check.here))
    what = _WORDS.get(check.field, check.field)
    return Difference(
        kind="result" if race else "standing",
        detail=import_words.event_file_result_differs(
            subject or "Standings", entry.label, what, in_file, here
        ),
        cause=cause,
        series_id=series.id if series else None,
        race_id=race.id if race else None,
        field=check.field,
        in_file=check.in_file,
        here=check.here,
        **_boat(entry),
    )


def _boat(entry: Entry) -> Document:
    return {"entry_id": entry.id, "sail_number": entry.sail_number, "name": entry.name}


def _text(field: str, value: float | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or "none"
    return format_duration(value) if field == "corrected_s" and abs(value) < 1e9 else f"{value:g}"
