"""Reading an entry list against an event, and entering its boats all together or not at all."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

from service.base.errors import Fault, InvalidError
from service.base.file_errors import RowError
from service.base.messages import entry_import as words
from service.exchange.entry_lists.planning import UPDATED_FIELDS, Planner, entry_request
from service.exchange.entry_lists.remembered_columns import remember_roles, remembered_roles
from service.exchange.entry_lists.series import rating_systems, store_series
from service.formats.entries.header_words import NAMED_RATING
from service.formats.entries.reading import EntryList, EntryRow, Hints, boat_key, read_entry_list
from service.formats.text.boat_keys import name_key
from service.racing.entries import add_entries, entries_of, entries_out
from service.racing.entry_details import for_the_record
from service.racing.events import class_names, create_class
from service.racing.series import series_of
from service.results.rescoring import rescore
from service.schemas.entry_details import DETAILS
from service.schemas.entry_lists import (
    EntryFix,
    ImportedEntries,
    ListedColumn,
    ListedRow,
    ListOptions,
    ListReading,
)
from service.schemas.events import ClassIn
from service.store.tables.events import Event, RacingClass
from service.store.work import Work

Fixes = Mapping[int, EntryFix]
_CELL_FIXES = ("family", "rating", "sail_number", "bow_number")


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
    fixes, event = fixes or {}, target if isinstance(target, Event) else target.event
    given = {key: role for key, _, role in (each.rpartition(":") for each in options.columns)}
    remembered = {key: role for key, role in remembered_roles(event).items() if key not in given}
    hints = Hints(
        classes=list(class_names(work, event).values()),
        ratings=rating_systems(series_of(work, event)),
        columns=remembered | given,
        remembered=frozenset(remembered),
    )
    listed = read_entry_list(data, sheet=options.sheet, encoding=options.encoding, hints=hints)
    boats = [_fixed(row, fixes.get(row.row, EntryFix())) for row in listed.rows]
    planner = Planner(work, target, boats, options, fixes)
    rows = [planner.plan(row) for row in boats]
    passed = {line.row for line in rows if line.action == "skip" or line.withdrawn}
    passed &= {row.row for row in boats if row.doubt}
    errors = [
        Fault.of_row(each)
        for each in listed.errors
        if each.row not in passed and _is_unanswered(each, listed, fixes)
    ]
    unread = {error.row for error in errors}
    errors += [e for e in planner.errors if e.row not in unread or e.field == "marked"]
    errors += _column_questions(listed, rows, hints)
    newest = max(planner.years.values(), default=0)
    for line in rows:
        if line.row in unread:
            line.action = "unclear"
        if line.action == "enter" and (year := planner.years.get(line.row, newest)) < newest:
            line.notes.append(words.certificate_of_earlier_year(year, newest))
    errors.sort(key=lambda error: error.row or 0)
    columns = [ListedColumn.model_validate(each) for each in listed.columns.values()]
    return ListReading(rows=rows, columns=columns, notes=listed.notes, errors=errors)


def _fixed(row: EntryRow, fix: EntryFix) -> EntryRow:
    answers = {name: getattr(fix, name) or getattr(row, name) for name in _CELL_FIXES}
    return replace(row, **answers, ratings=row.ratings | fix.ratings)


def _column_questions(listed: EntryList, rows: Sequence[ListedRow], hints: Hints) -> list[Fault]:
    """Figures in an unread column are harmless beside the ratings that every boat races on."""
    new = [line for line in rows if line.action == "enter"]
    unrated = any(not (line.certificate_ref or line.rating or line.ratings) for line in new)
    unrated |= bool(new and hints.ratings.keys() - {name for each in new for name in each.ratings})
    doubts = (each for each in listed.column_doubts if unrated or not each.if_unrated)
    return [Fault.of_row(each.error) for each in doubts]


def _is_unanswered(error: RowError, listed: EntryList, fixes: Fixes) -> bool:
    """Whether the fixes leave this error of the reader unanswered."""
    fix, field = fixes.get(error.row or 0, EntryFix()), error.field or ""
    if fix.skip or (field in _CELL_FIXES and getattr(fix, field)):
        return False
    if field.startswith(NAMED_RATING):
        return field.removeprefix(NAMED_RATING) not in fix.ratings
    if field != "boat":
        return True
    boats = {
        row.row: boat_key(row)
        for row in listed.rows
        if not fixes.get(row.row, fix).skip and not row.doubt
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
        remember_roles(event, reading.columns, options.columns)
    counts = Counter(line.action for line in reading.rows)
    return ImportedEntries(
        dry_run=options.dry_run,
        entered=counts["enter"],
        updated=counts["update"],
        unchanged=counts["unchanged"],
        skipped=counts["skip"],
        rows=reading.rows,
        columns=reading.columns,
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
        for line, entry in zip(new, add_entries(work, requests), strict=True):
            line.entry_id = entry.id
    if new or updates:
        store_series(work, event, [*new, *updates.values()], reason)
        rescore(work, event, reason)


def _update(
    work: Work, event: Event, lines: Mapping[int | None, ListedRow], reason: str | None
) -> None:
    changes = []
    entries = [entry for entry in entries_of(work, event) if entry.id in lines]
    for entry, stored in zip(entries, entries_out(work, entries), strict=True):
        line, held = lines[entry.id], stored.latest_ratings
        added = {name: value for name, value in line.ratings.items() if name not in held}
        wanted = line.model_dump(include=set(UPDATED_FIELDS)) | {"ratings": entry.ratings | added}
        if line.withdrawn:
            wanted = {"withdrawn": True}
        after = {name: value for name, value in wanted.items() if value != getattr(entry, name)}
        before = {name: getattr(entry, name) for name in after if name not in DETAILS}
        for name, value in after.items():
            setattr(entry, name, value)
        changes.append({"entry_id": entry.id, "before": before, "after": for_the_record(after)})
    work.record("entries.update", None, event.id, changes=changes, reason=reason)
