"""Recognising the boats of an entry list that the event has already."""

from collections import defaultdict
from collections.abc import Container, Sequence

from service.exchange.entry_lists.finding import same_name, same_sail
from service.formats.entries.reading import EntryRow
from service.formats.text.boat_keys import name_key, sail_digits, sail_key
from service.schemas.entry_lists import ListedRow
from service.schemas.events import EntryOut

_Row = EntryRow | ListedRow


def refs_of(entry: EntryOut) -> set[str]:
    refs = (entry.certificate_ref, *(each.certificate_ref for each in entry.rating_changes))
    return set(filter(None, refs))


class Entered:
    def __init__(self, entries: Sequence[EntryOut]) -> None:
        self._by_key = defaultdict[str, list[EntryOut]](list)
        for entry in entries:
            for key in _keys(entry) | refs_of(entry):
                self._by_key[key].append(entry)

    def named_by(
        self, row: EntryRow, class_id: int | None, taken: Container[object]
    ) -> EntryOut | None:
        """Her entry in this class, known by what the row says alone."""
        fitting = [e for e in self._fitting(row) if e.class_id == class_id and e.id not in taken]
        return max(fitting, key=lambda entry: _closeness(row, entry), default=None)

    def holder(self, line: ListedRow) -> EntryOut | None:
        """Her entry, known by the certificate found for her: it has that one, or an earlier one."""
        for entry in self._near(line):
            hers = line.certificate_ref in {*refs_of(entry), entry.newer_certificate_ref} - {None}
            # Sister ships may share a certificate, but not a sail number too.
            numbered = line.sail_number and entry.sail_number
            same_number = not numbered or same_sail(line.sail_number, entry.sail_number)
            if hers and same_number and entry.class_id == line.class_id:
                return entry
        return None

    def in_other_classes(self, line: ListedRow) -> list[EntryOut]:
        """With a certificate of another family she is meant to race there as well."""
        return [
            entry
            for entry in self._fitting(line)
            if entry.class_id != line.class_id
            and line.certificate_ref in {*(refs_of(entry) or [None]), entry.newer_certificate_ref}
        ]

    def _near(self, row: _Row) -> list[EntryOut]:
        near = {entry.id: entry for key in _keys(row) for entry in self._by_key.get(key, ())}
        return [near[entry_id] for entry_id in sorted(near)]

    def _fitting(self, row: _Row) -> list[EntryOut]:
        return [entry for entry in self._near(row) if _is_her(row, entry)]


def _keys(boat: _Row | EntryOut) -> set[str]:
    """What a row and her entry have at least one of in common."""
    keys = (sail_digits(boat.sail_number), sail_key(boat.sail_number), name_key(boat.name))
    return {*keys, boat.name or "", boat.certificate_ref or ""} - {""}


def _is_her(row: _Row, entry: EntryOut) -> bool:
    if row.sail_number and entry.sail_number:
        same_text = row.sail_number == entry.sail_number
        if not (same_text or same_sail(row.sail_number, entry.sail_number)):
            return False
        # Charter and club boats share a number, and their names differ by a digit.
        return same_name(row.name, entry.name) or not (row.name and entry.name)
    return same_name(row.name, entry.name) or row.certificate_ref in refs_of(entry)


def _closeness(row: EntryRow, entry: EntryOut) -> tuple[bool, ...]:
    return (
        row.certificate_ref in refs_of(entry),
        sail_key(row.sail_number) == sail_key(entry.sail_number),
        name_key(row.name) == name_key(entry.name),
        row.bow_number == entry.bow_number,
    )
