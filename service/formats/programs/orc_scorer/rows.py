"""The tables of an ORC Scorer file, with a note of every value that goes unread."""

import re
from collections.abc import Callable
from datetime import datetime
from typing import TypeVar
from xml.etree.ElementTree import Element

from scoring import rating_kind
from service.base.file_errors import FormatError, TooLarge
from service.base.messages import program_files as messages
from service.formats.certificates.cleaning import plain_text
from service.formats.text.xml_document import xml_flag, xml_instant, xml_number

_MOST_ROWS = 50_000
_MOST_NAMED = 40
_LONGEST_TEXT = 200
_NO_VALUE = ("", "0", "false")
# Worked out from other fields, repeated from the certificate, or dropped as personal.
_IGNORED = re.compile(
    r"eventtitle|eventfolder|tzabbr|corrdelay|countryid|courseid|family|position|ptshash2?"
    r"|(pos|pts|discarded)cls|loa|cdl|natauth|bin|certtype|issuedate"
    r"|.*(owner|skipper|phone|mail|addr).*"
)
# Names for the screen, and the layout of printed reports.
_IGNORED_TABLES = ("course", "reports")

_Value = TypeVar("_Value")


class Row:
    """A value that cannot be read is noted in `unread`, and comes back as None."""

    def __init__(self, table: str, number: int, element: Element, unread: list[str]) -> None:
        self._table, self._number = table, number
        self.names: list[str] = []  # The boat, race or class by which notes identify the row.
        self.fields = {each.tag.lower(): (each.tag, each.text or "") for each in element}
        self.asked: set[str] = set()
        self._unread = unread

    def note(self, detail: str) -> None:
        self._unread.append(messages.scorer_row_note(self._table, self._number, self.names, detail))

    def raw(self, name: str) -> str:
        return self.verbatim(name).strip()

    def verbatim(self, name: str) -> str:
        """With its leading spaces, which count in a fixed-width line."""
        self.asked.add(name.lower())
        return self.fields.get(name.lower(), ("", ""))[1]

    def text(self, name: str) -> str | None:
        return plain_text(self.raw(name)[:_LONGEST_TEXT]) or None

    def number(self, name: str, low: float = 0, high: float = 1e8) -> float | None:
        value = self._read(xml_number, name)
        if value and not low <= value <= high:
            self.note(messages.scorer_number_out_of_range(name, value, low, high))
            return None
        return value

    def whole(self, name: str) -> int | None:
        value = self.number(name, 0, 100_000)
        if value is not None and not value.is_integer():
            self.note(messages.scorer_number_not_whole(name, value))
            return None
        return None if value is None else int(value)

    def flag(self, name: str, default: bool = False) -> bool:
        value = self._read(xml_flag, name)
        return default if value is None else value

    def instant(self, name: str) -> datetime | None:
        return self._read(xml_instant, name)

    def _read(self, parse: Callable[[str, str], _Value | None], name: str) -> _Value | None:
        try:
            return parse(self.raw(name), name)
        except FormatError as error:
            self.note(messages.scorer_value_unreadable(error.detail))
            return None


class Tables:
    def __init__(self, event: Element) -> None:
        self.unread: list[str] = []
        self._elements: dict[str, list[Element]] = {}
        self._names: dict[str, str] = {}
        self._read: dict[str, list[Row]] = {}
        for table in event:
            self._elements.setdefault(table.tag.lower(), []).extend(table)
            self._names[table.tag.lower()] = table.tag
        if len(event) + sum(map(len, self._elements.values())) > _MOST_ROWS:
            raise TooLarge(messages.scorer_too_many_rows(_MOST_ROWS))

    def rows(self, table: str) -> list[Row]:
        self._read[table.lower()] = [
            Row(table, number, element, self.unread)
            for number, element in enumerate(self._elements.get(table.lower(), ()), 1)
        ]
        return self._read[table.lower()]

    def note_the_rest(self) -> None:
        """List each table and field that holds something and was never asked for."""
        for key, elements in self._elements.items():
            table = self._names[key]
            if key in _IGNORED_TABLES:
                continue
            if key not in self._read and elements:
                self.unread.append(messages.scorer_table_unread(table, len(elements)))
            elif names := _unasked(self._read.get(key, []), is_fleet=key == "fleet"):
                listed = [name[:40] for name in names[:_MOST_NAMED]]
                self.unread.append(messages.scorer_fields_unread(table, listed, len(names)))


def _unasked(rows: list[Row], is_fleet: bool) -> list[str]:
    asked = set().union(*(row.asked for row in rows))
    filled = {
        key: name
        for row in rows
        for key, (name, value) in row.fields.items()
        if value.strip().lower() not in _NO_VALUE
    }
    return [
        name
        for key, name in filled.items()
        if not (key in asked or _IGNORED.fullmatch(key[:80]) or (is_fleet and rating_kind(name)))
    ]
