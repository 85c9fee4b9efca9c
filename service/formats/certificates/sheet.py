"""Certificates as rows under ORC's column names, in a CSV file or a workbook."""

import functools
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import Any

from service.base.file_errors import FormatError
from service.base.messages import certificate_files as messages
from service.formats.certificates import columns
from service.formats.sheets import delimited
from service.formats.sheets.tables import read_tables
from service.formats.text import limits
from service.formats.text.dates import month_comes_first, parse_timestamp
from service.formats.text.numbers import DecimalMark, decimal_mark, parse_number
from vpp.polar import COURSE_ROWS, WIND_ANGLES_DEG

NumberedRows = Iterable[tuple[int, Sequence[str]]]

_FAMILIES = frozenset({"ORC", "DH", "NS", "SY", "MU", "LI"})
_NO_VALUE = frozenset({"", "-", "n/a", "na", "#n/a", "null", "none"})
_REFERENCE_LENGTH = 11
_HEADER_WITHIN_ROWS = 60


@dataclass(frozen=True)
class Layout:
    """Where a file keeps each field, and how it spells numbers and dates."""

    headers: Sequence[str]
    places: dict[str, int]
    allowances: dict[str, dict[int, str]]  # row of `Allowances`, then wind speed: column
    decimal: DecimalMark | None = "."
    month_first: bool = False

    @classmethod
    def of(cls, headers: Sequence[str]) -> "Layout":
        places: dict[str, int] = {}
        allowances: dict[str, dict[int, str]] = {}
        for place, column in enumerate(map(columns.key, headers)):
            row_and_wind = columns.row_and_wind(column)
            is_read = row_and_wind or column in columns.FIGURES or column in columns.TEXTS
            if column in places and (is_read or column == columns.REFERENCE):
                raise FormatError(messages.certificate_column_repeated(headers[place]))
            places[column] = place
            if row_and_wind:
                allowances.setdefault(row_and_wind[0], {})[row_and_wind[1]] = column
        return cls(headers, places, allowances)


@dataclass(frozen=True)
class Record:
    """One certificate's cells, or the `fault` that kept a row from being cut into cells."""

    layout: Layout
    cells: Sequence[str] = ()
    fault: str | None = None

    def document(self) -> dict[str, Any]:
        """The certificate under ORC's JSON names. Owners' columns are never read."""
        if self.fault:
            raise FormatError(self.fault)
        fields: dict[str, Any] = {name: self._text(key) for key, name in columns.TEXTS.items()}
        if fields["C_Type"].upper() in _FAMILIES:  # ORC's CSV has the two swapped.
            fields["C_Type"], fields["Family"] = fields["Family"], fields["C_Type"]
        fields["RefNo"] = _reference(self._text(columns.REFERENCE))
        if issued := self._text(columns.ISSUED):
            fields["IssueDate"] = _issue_date(issued, self.layout.month_first)
        for column, (name, within) in columns.FIGURES.items():
            value = self._number(column, within)
            # Zero means none, but for the one figure that really can be zero.
            fields[name] = value if name == "Dynamic_Allowance" else value or None
        fields["Allowances"] = self._allowances()
        return {name: value for name, value in fields.items() if value not in ("", None)}

    def _text(self, column: str) -> str:
        return _cell(self.cells, self.layout.places.get(column))

    def _number(self, column: str, within: tuple[float, float] | None) -> float | None:
        text = self._text(column)
        try:
            return _parsed(text, self.layout.decimal, within)
        except FormatError as error:
            header = self.layout.headers[self.layout.places[column]].strip()
            raise FormatError(messages.certificate_cell_invalid(header, error.detail)) from None

    def _allowances(self) -> dict[str, list[Any]]:
        table = {
            row: {wind: self._number(key, columns.ALLOWANCE_RANGE) for wind, key in keys.items()}
            for row, keys in self.layout.allowances.items()
        }
        # An older certificate leaves the newer wind speeds at zero.
        winds = sorted({wind for row in table.values() for wind in row if row[wind]})
        rows = {name: [row.get(wind) for wind in winds] for name, row in table.items()}
        return {
            "WindSpeeds": winds,
            "WindAngles": list(WIND_ANGLES_DEG),
            **{name: row for name, row in rows.items() if name not in COURSE_ROWS or any(row)},
        }


# A country's million cells hold few different figures; sharing them saves time and memory.
@functools.lru_cache(maxsize=20_000, typed=True)
def _parsed(
    text: str, decimal: DecimalMark | None, within: tuple[float, float] | None
) -> float | None:
    if text.lower() in _NO_VALUE:
        return None
    value = parse_number(text, decimal=decimal, within=within)
    return int(value) if value.is_integer() else value


def _cell(cells: Sequence[str], place: int | None) -> str:
    text = cells[place] if place is not None and place < len(cells) else ""
    if text.startswith('="') and text.endswith('"'):
        return text[2:-1]
    trimmed = text.strip()
    return text if trimmed == text else trimmed  # Stripping would turn a NumberCell into text.


def _issue_date(text: str, month_first: bool) -> str:
    """The instant in ISO form. ORC's times are UTC."""
    if (issued := parse_timestamp(text, month_first)) is None:
        raise FormatError(messages.certificate_issue_date_invalid(text))
    return f"{issued:%Y-%m-%dT%H:%M:%SZ}"


def _reference(text: str) -> str:
    """Undo, or else refuse, what a spreadsheet does to a reference that looks like a number.

    It drops the zero of 04590004860, and takes 051800048E6 for 5.18E+13.
    """
    if not re.fullmatch(r"[1-9]\d{8,}|\d(?:[.,]\d+)?[Ee]\+\d+", text):
        return text
    if text.isdigit() and not text.endswith("00"):
        return text.zfill(_REFERENCE_LENGTH) if len(text) == _REFERENCE_LENGTH - 1 else text
    raise FormatError(messages.certificate_reference_became_number(text))


def cut_off(row: int) -> FormatError:
    return FormatError(messages.certificate_file_cut_off(row))


def text_records(text: str) -> Iterator[tuple[int, Record]]:
    """Row by row, so that a large file's cells are never all in memory."""
    records = _records(lambda: delimited.split_text(text)[1])
    if records is None:
        raise _not_certificates()
    last = None
    for last in records:
        yield last
    if last and not text.endswith(("\n", "\r")) and _ends_early(last[1]):
        raise cut_off(last[0])


def workbook_records(data: bytes, max_rows: int) -> Iterator[tuple[int, Record]]:
    sheets = [
        [(row.number, row.cells) for row in table.rows]
        for table in read_tables(data, max_rows=max_rows)
    ]
    found = [records for rows in sheets if (records := _records(rows.copy)) is not None]
    if not found:
        raise _not_certificates()
    return chain.from_iterable(found)


def _not_certificates() -> FormatError:
    return FormatError(messages.file_without_certificates())


def _ends_early(record: Record) -> bool:
    """Whether the last row lacks cells, or its last figure lacks digits that all others have."""
    if len(record.cells) < len(record.layout.headers):
        return len(record.cells) > 1
    last = record.cells[-1].strip()
    has_tenths = [bool(re.search(r"[.,]\d$", cell)) for cell in record.cells[-14:-1]]
    is_allowance = columns.row_and_wind(columns.key(record.layout.headers[-1])) is not None
    # A spreadsheet drops every ".0"; ORC writes them all.
    keeps_zeros = any(cell in ("0.0", "0,0") for cell in record.cells)
    return is_allowance and keeps_zeros and all(has_tenths) and not re.search(r"[.,]\d", last)


def _is_header(cells: Sequence[str]) -> bool:
    if len(cells) < 20 or len(cells) > limits.MAX_COLUMNS:
        return False
    return sum(cell.strip().upper().startswith(("UP", "R52")) for cell in cells) >= 4


def _records(read: Callable[[], NumberedRows]) -> Iterator[tuple[int, Record]] | None:
    """None if there is no header. The rows are read twice: first to learn the spelling."""

    def filled() -> Iterator[tuple[int, Sequence[str]]]:
        return (row for row in read() if any(map(str.strip, row[1])))

    rows = filled()
    headings = islice(rows, _HEADER_WITHIN_ROWS)
    header = next((row for row in headings if _is_header(row[1])), None)
    if header is None:
        return None
    layout = _with_spelling(Layout.of(_trimmed(header[1])), (cells for _, cells in rows))
    return (
        (number, _record(layout, cells))
        for number, cells in filled()
        if number > header[0] and not _is_header(cells)
    )


def _trimmed(cells: Sequence[str]) -> Sequence[str]:
    end = len(cells)
    while end and not cells[end - 1].strip():
        end -= 1
    return cells[:end]


def _with_spelling(layout: Layout, rows: Iterable[Sequence[str]]) -> Layout:
    beats = [layout.places[key] for key in layout.allowances.get("Beat", {}).values()]
    figures: list[str] = []
    dates: set[str] = set()
    for cells in rows:
        dates.add(_cell(cells, layout.places.get(columns.ISSUED)))
        if len(figures) < 200:
            figures += [_cell(cells, place) for place in beats]
    return replace(layout, decimal=decimal_mark(figures), month_first=month_comes_first(dates))


def _record(layout: Layout, cells: Sequence[str]) -> Record:
    if (count := len(_trimmed(cells))) > len(layout.headers):
        fault = messages.certificate_row_too_wide(count, len(layout.headers))
        return Record(layout, cells, fault)
    if count < len(layout.headers) // 2:
        return Record(layout, cells, messages.certificate_row_too_short())
    return Record(layout, cells)
