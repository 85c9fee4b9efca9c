"""Reading an entry list against an event, and entering its boats all together or not at all."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from service.base.errors import Fault, InvalidError
from service.base.file_errors import RowError
from service.base.messages import entry_import as words
from service.exchange.entry_lists.planning import Planner, entry_request
from service.formats.entries.reading import EntryList, EntryRow, read_entry_list
from service.formats.text.boat_keys import name_key, sail_key
from service.racing.entries import create_entries, entries_of
from service.racing.events import create_class
from service.results.rescoring import rescore
from service.schemas.entry_lists import (
    EntryFix,
    ImportedEntries,
    ListedRow,
    ListOptions,
    ListReading,
)
from service.schemas.events import ClassIn
from service.store.tables.events import Event, RacingClass
from service.store.work import Work

Fixes = Mapping[int, EntryFix]


def read_entries(
    work: Work,
    target: Event | RacingClass,
    data: bytes,
    options: ListOptions,
    fixes: Fixes | None = None,
) -> ListReading:
    """What each row would do, unclear rows included. Nothing is stored.

    `target`, from `work.find`, is one class, or an event if the list names the classes.
    """
    fixes = fixes or {}
    listed = read_entry_list(data, sheet=options.sheet, encoding=options.encoding)
    boats = [_without_apostrophes(row) for row in listed.rows]
    planner = Planner(work, target, boats, options, fixes)
    rows = [planner.plan(row) for row in boats]
    errors = [Fault.of_row(each) for each in listed.errors if _is_unanswered(each, listed, fixes)]
    unread = {error.row for error in errors}
    errors += [error for error in planner.errors if error.row not in unread]
    newest = max(planner.years.values(), default=0)
    for line in rows:
        if line.row in unread:
            line.action = "unclear"
        if line.action == "enter" and (year := planner.years.get(line.row, newest)) < newest:
            line.notes.append(words.certificate_of_earlier_year(year, newest))
    errors.sort(key=lambda error: error.row or 0)
    return ListReading(rows=rows, notes=listed.notes, errors=errors)


def _without_apostrophes(row: EntryRow) -> EntryRow:
    """A CSV file, ours too, writes '=Name so that a spreadsheet takes it for text."""

    def unescaped(text: str | None) -> str | None:
        return text and re.sub(r"(^|(?<=;))'(?=[=+@-])", "", text)

    return replace(
        row,
        sail_number=unescaped(row.sail_number),
        name=unescaped(row.name),
        class_name=unescaped(row.class_name),
        divisions=tuple(filter(None, map(unescaped, row.divisions))),
    )


def _is_unanswered(error: RowError, listed: EntryList, fixes: Fixes) -> bool:
    """Whether the fixes leave this error of the reader unanswered."""
    fix = fixes.get(error.row or 0, EntryFix())
    if fix.skip or (error.field in ("family", "rating") and getattr(fix, error.field)):
        return False
    if error.field != "boat":
        return True
    boats = {
        row.row: (sail_key(row.sail_number), name_key(row.name), name_key(row.class_name))
        for row in listed.rows
        if not fixes.get(row.row, fix).skip
    }
    return list(boats.values()).count(boats[error.row or 0]) > 1


def import_entries(
    work: Work,
    target: Event | RacingClass,
    data: bytes,
    options: ListOptions,
    fixes: Fixes | None = None,
    source: str = "the pasted text",
) -> ImportedEntries:
    reading = read_entries(work, target, data, options, fixes)
    return store_entries(work, target, reading, options, source)


def store_entries(
    work: Work, target: Event | RacingClass, reading: ListReading, options: ListOptions, source: str
) -> ImportedEntries:
    """Enter the new boats. One that is entered already keeps her certificate and rating."""
    if reading.errors:
        raise InvalidError.of_upload(source, reading.errors)
    event = target if isinstance(target, Event) else target.event
    if options.dry_run:
        with work.trial():
            _store(work, event, [line.model_copy() for line in reading.rows], "Dry run")
    else:
        _store(work, event, reading.rows, options.reason)
    counts = Counter(line.action for line in reading.rows)
    return ImportedEntries(
        dry_run=options.dry_run,
        entered=counts["enter"],
        updated=counts["update"],
        unchanged=counts["unchanged"],
        skipped=counts["skip"],
        rows=reading.rows,
        notes=reading.notes,
    )


def _store(work: Work, event: Event, rows: Sequence[ListedRow], reason: str | None) -> None:
    new = [line for line in rows if line.action == "enter"]
    created: dict[str, int] = {}
    for line in new:
        if line.class_id is None:
            name = line.class_name or ""
            if (key := name_key(name) or name) not in created:
                created[key] = create_class(work, event.id, ClassIn(name=name)).id
            line.class_id = created[key]
    updates = {line.entry_id: line for line in rows if line.action == "update"}
    if updates:
        _update(work, event, updates, reason)
    if new:
        requests = [(line.class_id or 0, entry_request(line)) for line in new]
        for line, entry in zip(new, create_entries(work, requests, reason), strict=True):
            line.entry_id = entry.id
    elif updates:
        rescore(work, event, reason)


def _update(
    work: Work, event: Event, lines: Mapping[int | None, ListedRow], reason: str | None
) -> None:
    changes = []
    for entry in entries_of(work, event):
        if line := lines.get(entry.id):
            before = {"bow_number": entry.bow_number, "divisions": entry.divisions}
            entry.bow_number, entry.divisions = line.bow_number, line.divisions
            after = line.model_dump(include=set(before))
            changes.append({"entry_id": entry.id, "before": before, "after": after})
    work.record("entries.update", None, event.id, changes=changes, reason=reason)
