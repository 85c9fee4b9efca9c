"""From the ids and keys inside an event file to the records made from it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Generic, TypeVar

from service.base.errors import InvalidError
from service.base.messages import event_import as words
from service.exchange.event_files.certificates import Copy
from service.store.tables.events import Entry, RacingClass, RatingChange
from service.store.tables.protests import Protest
from service.store.tables.races import Race
from service.store.tables.series import Series

Key = TypeVar("Key")
Record = TypeVar("Record")


class Linked(dict[Key, Record], Generic[Key, Record]):
    """A file can reach only its own records: any other id is refused, never looked up."""

    def named(self, key: Key, where: str) -> Record:
        if key not in self:
            raise InvalidError.at(where, words.event_file_record_missing(key))
        return self[key]


def require_distinct(keys: Iterable[object], where: str) -> None:
    seen = set()
    for key in keys:
        if key in seen:
            raise InvalidError.at(where, words.event_file_record_repeated(key))
        seen.add(key)


@dataclass
class Links:
    copies: Linked[str, Copy]
    classes: Linked[int, RacingClass] = field(default_factory=Linked)
    entries: Linked[int, Entry] = field(default_factory=Linked)
    races: Linked[int, Race] = field(default_factory=Linked)
    changes: Linked[int, RatingChange] = field(default_factory=Linked)
    series: Linked[int, Series] = field(default_factory=Linked)
    protests: Linked[int, Protest] = field(default_factory=Linked)

    def digest(self, key: str | None, where: str) -> str | None:
        return None if key is None else self.copies.named(key, where).digest

    def raced_on(self, key: str, where: str) -> Copy:
        copy = self.copies.named(key, where)
        if not copy.listed:
            raise InvalidError.at(where, words.entry_on_protest_estimate())
        return copy
