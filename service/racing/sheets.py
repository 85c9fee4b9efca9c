"""Taking a finish sheet as a file or as pasted text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from typing import Annotated, Literal

from pydantic import Field

from service.base.errors import Fault, InvalidError, Worded
from service.base.fields import Change, Label, Name, Output
from service.base.messages import finish_records as words
from service.base.messages.sheet_doubts import COLUMN_MEANINGS
from service.formats.exports.cells import RACING
from service.formats.finishes.columns import answer_key
from service.formats.finishes.reading import Finish as Outcome
from service.formats.finishes.reading import (
    FinishRow,
    FinishSheet,
    RowFix,
    TimeKind,
    read_finish_sheet,
)
from service.formats.text.limits import MAX_ROWS
from service.racing.finishes import Starters, laps_and_own_starts, store_finishes
from service.racing.postponements import require_closable, require_started
from service.racing.races import race_to_change, races_of
from service.racing.sheet_penalties import record_penalties
from service.results.races.reading import results
from service.results.rescoring import rescore
from service.results.standings.reading import own_series
from service.schemas.events import MOST_COLUMNS
from service.schemas.results import Results
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work

_CLUB_METHODS = {"scratch": "scratch", "phrf_tod": "tod"}

Answer = Annotated[str, Field(max_length=700)]


class SheetOptions(Change):
    dry_run: bool = Field(False, description="Show what would happen, and store nothing.")
    mode: Literal["replace", "add"] = Field(
        "replace", description="With add, boats that are not in the file keep their finishes."
    )
    race: Name | None = Field(None, description="Which race to take, if the file has several.")
    sheet: Name | None = Field(None, description="Which sheet to take of a workbook.")
    time_kind: TimeKind | None = Field(None, description="What times without a header are.")
    encoding: Label | None = Field(None, description="Only if names come out garbled.")
    columns: list[Answer] = Field(
        [],
        max_length=MOST_COLUMNS,
        description="What a column holds, as its header or letter, a colon and one of: "
        f"{', '.join(COLUMN_MEANINGS)}, or a code that a tick gives. The event remembers it by "
        "header, until auto is said instead.",
        examples=[["Rounds:laps", "D:ignore"]],
    )
    rows: list[Answer] = Field(
        [],
        max_length=MAX_ROWS,
        description="A row to leave out (4:skip), or a doubted one to take as read (4:keep).",
    )
    close_finishing: bool = Field(False, description="No more boats will finish.")


class PenaltyRead(Output):
    size: float
    unit: Literal["percent", "points", "seconds"] | None


class ColumnRead(Output):
    key: str = Field(description="What names it in `columns`.")
    letter: str
    header: str
    meaning: str | None = Field(description="Null where the cells alone decided.")
    source: Literal["header", "answer", "remembered"]
    example: str = Field(description="Its first cell.")


class RowRead(Output):
    row: int
    boat_text: str
    time_text: str
    entry_id: int | None
    sail_number: str | None
    name: str | None
    matched_by: str | None
    finish_time: datetime | None
    elapsed_s: float | None
    code: str | None
    laps: int | None
    position: int | None
    start_time: datetime | None = Field(description="Her own, if it is not her class's.")
    penalty: PenaltyRead | None = Field(description="It is recorded as a decision.")


class SheetReading(Output):
    rows: list[RowRead]
    columns: list[ColumnRead]
    notes: list[Worded] = Field(description="What was assumed or passed over.")
    errors: list[Fault] = Field(description="Every unclear row. With any, nothing is stored.")


class ImportedSheet(Results):
    """On a dry run, `revision` is the one that is still current."""

    dry_run: bool
    rows: list[RowRead]
    columns: list[ColumnRead]
    notes: list[Worded]


@dataclass(frozen=True)
class ParsedSheet:
    """A sheet read against a race's starters. `reading` has every row, unclear ones included."""

    starters: Starters
    rows: Sequence[FinishRow]
    reading: SheetReading

    @property
    def boats_racing(self) -> int:
        return sum(map(_is_racing, self.rows))


def parse_sheet(
    work: Work,
    race: Race,
    data: bytes,
    options: SheetOptions,
    fixes: Mapping[int, RowFix] | None = None,
) -> ParsedSheet:
    """What each row says and which entry it means. Nothing is stored."""
    starters = Starters(work, race)
    sheet = _with_boats_racing(work, starters, _read(work, starters, data, options, fixes))
    return ParsedSheet(starters, sheet.rows, _reading(sheet, starters))


def _is_racing(row: FinishRow) -> bool:
    """Whether a row says what our exports say of a boat that has no finish yet."""
    return row.key is not None and row.code is None and row.time_text.title() == RACING


def _with_boats_racing(work: Work, starters: Starters, sheet: FinishSheet) -> FinishSheet:
    """Such a boat is not asked about. She gets no finish, and keeps her laps and own start."""
    racing = {row.row: starters.by_id[int(row.key or 0)] for row in sheet.rows if _is_racing(row)}
    if not racing:
        return sheet
    kept = laps_and_own_starts(work, starters.race, racing.values())
    rows = [
        replace(row, laps=hers.laps, start_time=hers.start_time)
        if _is_racing(row) and (hers := kept.get(row.key or 0))
        else row
        for row in sheet.rows
    ]
    errors = [each for each in sheet.errors if each.row not in racing or each.field != "time"]
    return replace(sheet, rows=rows, errors=errors)


def read_sheet(
    work: Work,
    race_id: int,
    data: bytes,
    options: SheetOptions,
    fixes: Mapping[int, RowFix] | None = None,
) -> SheetReading:
    return parse_sheet(work, work.find(Race, race_id), data, options, fixes).reading


def import_sheet(
    work: Work,
    race_id: int,
    data: bytes,
    options: SheetOptions,
    fixes: Mapping[int, RowFix] | None = None,
    source: str = "pasted text",
) -> ImportedSheet:
    sheet = parse_sheet(work, race_to_change(work, race_id), data, options, fixes)
    return store_sheet(work, sheet, options, source)


def store_sheet(
    work: Work, sheet: ParsedSheet, options: SheetOptions, source: str
) -> ImportedSheet:
    """Record every row or, if any is unclear, none."""
    starters, reading = sheet.starters, sheet.reading
    race = race_to_change(work, starters.race.id)
    if reading.errors:
        raise InvalidError.of_upload(source, reading.errors)
    rows = {int(row.key): row for row in sheet.rows if row.key is not None}
    timed = {
        starters.class_of[key]
        for key, row in rows.items()
        if _outcome(row, with_code=False).finish_time
    }
    require_started(work, race, timed)
    if options.close_finishing:
        require_closable(work, race)
    notes = list(reading.notes)

    def store(reason: str | None) -> Results:
        cleared = starters.by_id if options.mode == "replace" else ()
        decided = record_penalties(work, starters, rows, cleared, notes)
        outcomes = {key: _outcome(row, with_code=key not in decided) for key, row in rows.items()}
        store_finishes(work, race, outcomes, cleared, source=source, reason=reason)
        race.finishing_closed |= options.close_finishing
        _remember(race.event, reading.columns, options.columns)
        rescore(work, race.event, reason, race=race)
        return results(work, race.id)

    if options.dry_run:
        current = race.revision
        with work.trial():
            scored = store("Dry run").model_copy(update={"revision": current})
    else:
        scored = store(options.reason)
    return ImportedSheet(
        **dict(scored),
        dry_run=options.dry_run,
        rows=reading.rows,
        columns=reading.columns,
        notes=notes,
    )


def _outcome(row: FinishRow, *, with_code: bool) -> Outcome:
    """What was written is what is kept: after a corrected start, only that stays as it is."""
    finish_time = None if row.time_kind == "elapsed" else row.finish_time
    elapsed_s = row.elapsed_s if row.time_kind == "elapsed" else None
    code = row.code if with_code else None
    return Outcome(finish_time, elapsed_s, code, row.laps, row.position, row.start_time)


def _remembered(event: Event) -> dict[str, str]:
    pairs = (each.rpartition(":") for each in event.sheet_columns)
    return {answer_key(header): meaning for header, _, meaning in pairs if header}


def _remember(event: Event, columns: Sequence[ColumnRead], answers: Sequence[str]) -> None:
    """By header alone: another sheet's column D may hold anything."""
    meanings = _remembered(event)
    for column in (each for each in columns if each.header and answers):
        key = answer_key(column.header)
        if column.source == "answer" and column.meaning:
            meanings.pop(key, None)
            meanings[key] = column.meaning
        elif column.source == "header":
            meanings.pop(key, None)
    event.sheet_columns = [f"{key}:{each}" for key, each in meanings.items()][-MOST_COLUMNS:]


def _read(
    work: Work,
    starters: Starters,
    data: bytes,
    options: SheetOptions,
    fixes: Mapping[int, RowFix] | None,
) -> FinishSheet:
    race = starters.race
    if not starters.by_id:
        raise InvalidError(words.race_has_no_entries(race.name))
    methods = _methods(work, race)
    return read_finish_sheet(
        data,
        [
            replace(each, method=methods[starters.class_of[key]])
            for key, each in starters.by_id.items()
        ],
        starters.zone,
        race_number=races_of(work, race.event).index(race) + 1,
        race_name=race.name,
        event_name=race.event.name,
        fixes=fixes,
        codes=starters.codes,
        remembered=_remembered(race.event),
        **options.model_dump(include={"race", "sheet", "time_kind", "encoding", "columns", "rows"}),
    )


def _methods(work: Work, race: Race) -> dict[int, str | None]:
    """How each class that starts is scored. A club handicap is on time, with two exceptions."""
    methods: dict[int, str | None] = {}
    for start in race.starts:
        handicap = own_series(work, start.class_id).handicap
        on_club_terms = handicap and _CLUB_METHODS.get(handicap["system"], "tot")
        methods[start.class_id] = on_club_terms or start.scoring.get("method")
    return methods


def _reading(sheet: FinishSheet, starters: Starters) -> SheetReading:
    rows = []
    for row in sheet.rows:
        starter = None if row.key is None else starters.by_id[int(row.key)]
        boat = {
            "entry_id": starter and starter.key,
            "sail_number": starter and starter.sail_number,
            "name": starter and starter.name,
        }
        penalty = {"penalty": row.penalty and row.penalty._asdict()}
        rows.append(RowRead.model_validate(vars(row) | boat | penalty))
    columns = [ColumnRead(**vars(each)) for each in sheet.columns]
    errors = [Fault.of_row(error) for error in sheet.errors]
    return SheetReading(rows=rows, columns=columns, notes=sheet.notes, errors=errors)
