"""Where the results computed here differ from those that a file holds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from scoring import format_duration
from service.base.documents import Document
from service.base.messages import event_import as words
from service.exchange.event_files.links import Links
from service.exchange.event_files.series import series_result_lines, series_standing_lines
from service.exchange.event_files.writing import result_lines, standing_lines
from service.schemas.event_files import Difference, EventFile, FileResult, FileStanding
from service.store.tables.events import Entry, Event
from service.store.work import Work

_KEYS = {"entry_id", "race_id"}
_SAME = 1e-6
_WORDS = {"corrected_s": "corrected time", "total_points": "total", "net_points": "net score"}


def result_differences(
    work: Work, event: Event, file: EventFile, links: Links
) -> Iterator[Difference]:
    results = result_lines(work, event)
    for index, in_file in enumerate(file.races):
        race, where = links.races[in_file.id], f"races[{index}].results"
        for entry, found in _differing(in_file.results, results[race.id], links, where):
            yield _difference("result", race.name, entry, found | {"race_id": race.id})
    for entry, found in _differing(file.standings, standing_lines(work, event), links, "standings"):
        yield _difference("standing", "Standings", entry, found)
    yield from _series_differences(work, event, file, links)


def _series_differences(
    work: Work, event: Event, file: EventFile, links: Links
) -> Iterator[Difference]:
    standings = series_standing_lines(work, event)
    for index, in_file in enumerate(file.series):
        series, where = links.series[in_file.id], f"series[{index}]"
        if series.is_own:
            continue
        ours, theirs = defaultdict(list), defaultdict(list)
        for line in series_result_lines(work, series):
            ours[line["race_id"]].append(line)
        for result in in_file.results:
            theirs[links.races.named(result.race_id, where)].append(result)
        for race, results in theirs.items():
            for entry, found in _differing(results, ours[race.id], links, where):
                subject = f"{series.title}, {race.name}"
                yield _difference("result", subject, entry, found | {"race_id": race.id})
        for entry, found in _differing(in_file.standings, standings[series.id], links, where):
            yield _difference("standing", series.title, entry, found)


def _differing(
    in_file: Sequence[FileResult | FileStanding], here: list[Document], links: Links, where: str
) -> Iterator[tuple[Entry, Document]]:
    """Only what the file states is compared."""
    ours = {line["entry_id"]: line for line in here}
    for line in in_file:
        entry = links.entries.named(line.entry_id, where)
        for field, theirs in line.model_dump(exclude_unset=True, exclude=_KEYS).items():
            computed = ours.get(entry.id, {}).get(field)
            numbers = isinstance(theirs, int | float) and isinstance(computed, int | float)
            if abs(theirs - computed) > _SAME if numbers else theirs != computed:
                yield entry, {"field": field, "in_file": theirs, "here": computed}


def _difference(kind: str, subject: str, entry: Entry, found: Document) -> Difference:
    field: str = found["field"]
    in_file, here = (_text(field, found[side]) for side in ("in_file", "here"))
    detail = words.event_file_result_differs(
        subject, entry.label, _WORDS.get(field, field), in_file, here
    )
    return Difference.model_validate(found | boat_of(entry) | {"kind": kind, "detail": detail})


def boat_of(entry: Entry) -> Document:
    return {"entry_id": entry.id, "sail_number": entry.sail_number, "name": entry.name}


def _text(field: str, value: float | str | None) -> str:
    if value is None or isinstance(value, str):
        return value or "none"
    return format_duration(value) if field == "corrected_s" and abs(value) < 1e9 else f"{value:g}"
