"""Taking a finish sheet as a file or as pasted text."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from pydantic import Field

from service.base.errors import Fault, InvalidError, Worded
from service.base.fields import Change, Label, Name, Output
from service.base.messages import finish_records as words
from service.formats.finishes.reading import Finish as Outcome
from service.formats.finishes.reading import (
    FinishRow,
    FinishSheet,
    RowFix,
    TimeKind,
    read_finish_sheet,
)
from service.racing.finishes import Starters, store_finishes
from service.racing.races import race_to_change, races_of
from service.results.races.reading import results
from service.results.rescoring import rescore
from service.schemas.results import Results
from service.store.tables.races import Race
from service.store.work import Work


class SheetOptions(Change):
    dry_run: bool = Field(False, description="Show what would happen, and store nothing.")
    mode: Literal["replace", "add"] = Field(
        "replace", description="With add, boats that are not in the file keep their finishes."
    )
    race: Name | None = Field(None, description="Which race to take, if the file has several.")
    sheet: Name | None = Field(None, description="Which sheet to take of a workbook.")
    time_kind: TimeKind | None = Field(None, description="What times without a header are.")
    encoding: Label | None = Field(None, description="Only if names come out garbled.")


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


class SheetReading(Output):
    rows: list[RowRead]
    notes: list[Worded] = Field(description="What was assumed or passed over.")
    errors: list[Fault] = Field(description="Every unclear row. With any, nothing is stored.")


class ImportedSheet(Results):
    """On a dry run, `revision` is the one that is still current."""

    dry_run: bool
    rows: list[RowRead]
    notes: list[Worded]


@dataclass(frozen=True)
class ParsedSheet:
    """A sheet read against a race's starters. `reading` has every row, unclear ones included."""

    starters: Starters
    rows: Sequence[FinishRow]
    reading: SheetReading


def parse_sheet(
    work: Work,
    race: Race,
    data: bytes,
    options: SheetOptions,
    fixes: Mapping[int, RowFix] | None = None,
) -> ParsedSheet:
    """What each row says and which entry it means. Nothing is stored."""
    starters = Starters(work, race)
    sheet = _read(work, starters, data, options, fixes)
    return ParsedSheet(starters, sheet.rows, _reading(sheet, starters))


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
    outcomes = {int(row.key): _outcome(row) for row in sheet.rows if row.key is not None}

    def store(reason: str | None) -> Results:
        cleared = starters.by_id if options.mode == "replace" else ()
        store_finishes(work, race, outcomes, cleared, source=source, reason=reason)
        rescore(work, race.event, reason, race=race)
        return results(work, race.id)

    if options.dry_run:
        current = race.revision
        with work.trial():
            scored = store("Dry run").model_copy(update={"revision": current})
    else:
        scored = store(options.reason)
    return ImportedSheet(
        **dict(scored), dry_run=options.dry_run, rows=reading.rows, notes=reading.notes
    )


def _outcome(row: FinishRow) -> Outcome:
    """What was written is what is kept: after a corrected start, only that stays as it is."""
    if row.time_kind == "elapsed":
        return Outcome(None, row.elapsed_s, row.code)
    return Outcome(row.finish_time, None, row.code)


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
    return read_finish_sheet(
        data,
        list(starters.by_id.values()),
        starters.zone,
        race_number=races_of(work, race.event).index(race) + 1,
        race_name=race.name,
        fixes=fixes,
        **options.model_dump(include={"race", "sheet", "time_kind", "encoding"}),
    )


def _reading(sheet: FinishSheet, starters: Starters) -> SheetReading:
    rows = []
    for row in sheet.rows:
        starter = None if row.key is None else starters.by_id[int(row.key)]
        boat = {
            "entry_id": starter and starter.key,
            "sail_number": starter and starter.sail_number,
            "name": starter and starter.name,
        }
        rows.append(RowRead.model_validate(vars(row) | boat))
    errors = [Fault.of_row(error) for error in sheet.errors]
    return SheetReading(rows=rows, notes=sheet.notes, errors=errors)
