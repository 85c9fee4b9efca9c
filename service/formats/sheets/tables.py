"""Read any spreadsheet, CSV or pasted text as numbered rows of text cells."""

import re
import unicodedata
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from service.base.file_errors import FormatError, TooLarge
from service.base.messages import file_reading as messages
from service.formats.sheets import delimited, workbooks
from service.formats.sheets.number_formats import as_shown
from service.formats.sheets.prose import is_sentence
from service.formats.sheets.workbooks import Merge
from service.formats.text import limits
from service.formats.text.decoding import decode_and_tell
from service.formats.text.numbers import NumberCell

# Titles and headers do not count against the limit on rows.
_HEADING_ROWS = 50
_LONGEST_MARGIN = 500
# A terminal's colours, controls and direction marks. Joiners stay: emoji and Persian need them.
_INVISIBLE = re.compile(
    r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\xad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufeff]"
)
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta)", re.IGNORECASE)
_NOT_TABLES = (
    (b"%PDF-", "a PDF"),
    (b"\x89PNG", "a picture"),
    (b"\xff\xd8\xff", "a photograph"),
    (b"GIF8", "a picture"),
    (b"{\\rtf", "a word processor's document"),
    (b"\x1f\x8b", "a compressed archive"),
)


@dataclass(frozen=True, slots=True)
class Row:
    """A row that is not empty. `number` counts from 1, empty rows and headers included."""

    number: int
    cells: tuple[str, ...]
    hidden: bool = False
    struck: frozenset[int] = frozenset()  # the filled cells that are struck out, even in part
    comments: tuple[tuple[int, str], ...] = ()  # each with its cell's column
    flagged: frozenset[int] = frozenset()  # the filled cells in red, on red, or greyed out

    def cell(self, column: int | None) -> str:
        """The cell in a column counted from 0; "" past the row's end, or for None."""
        return self.cells[column] if column is not None and column < len(self.cells) else ""

    def with_cell(self, column: int, text: str) -> "Row":
        cells = [*self.cells, *[""] * (column + 1 - len(self.cells))]
        cells[column] = text
        return replace(self, cells=tuple(cells))


@dataclass(frozen=True, slots=True)
class Table:
    """One sheet of a workbook, or the whole of a text file.

    Cells are trimmed text. A workbook's numbers are `NumberCell`s (`2507`, never `2507.0`), and
    its dates and times are spelt `2026-06-13`, `13:43:27.4` and `2026-06-13 13:43:27`.
    """

    rows: tuple[Row, ...]
    name: str | None = None
    separator: str | None = None  # None for a workbook; " " for text divided by spaces alone
    guessed_encoding: str | None = None
    hidden: bool = False
    hidden_columns: frozenset[int] = frozenset()
    merged: tuple[Merge, ...] = ()  # A block's value stands in its first cell alone.
    margins: tuple[str, ...] = ()  # an XLSX sheet's text boxes, and its printed header and footer

    def prose_outside(self) -> dict[int, str]:
        """The sentences in its margins and its name, numbered on from its last row."""
        found = filter(is_sentence, (*self.margins, self.name or ""))
        return dict(enumerate(found, start=self.rows[-1].number + 1))

    def filled_down(self) -> "Table":
        """The table with each merged cell's value in the first column of every row it covers."""
        rows, numbers = list(self.rows), [row.number for row in self.rows]
        for merge in self.merged:
            below, column = bisect_right(numbers, merge.first_row), merge.first_column
            top = rows[below - 1]
            if top.number != merge.first_row or not (value := top.cell(column)):
                continue
            for at in range(below, bisect_right(numbers, merge.last_row)):
                struck = rows[at].struck | (top.struck & {column})
                rows[at] = replace(rows[at].with_cell(column, value), struck=struck)
        return replace(self, rows=tuple(rows))


def read_tables(
    data: bytes,
    *,
    encoding: str | None = None,
    known: Iterable[str] = (),
    max_rows: int = limits.MAX_ROWS,
) -> list[Table]:
    """The tables of a CSV, TSV, XLSX, XLS or ODS file or of pasted text, told by content.

    There is at least one, and none is empty. `encoding` and `known` are as for `text.decode`.
    A sheet may have `max_rows` rows and a few more for its headings.
    """
    limits.check_file_size(data)
    for signature, kind in _NOT_TABLES:
        if data.startswith(signature):
            raise FormatError(messages.file_not_a_table(kind))
    if workbooks.is_workbook(data):
        sheets = workbooks.read_workbook(data, max_rows, _HEADING_ROWS)
        tables = [_table_of(sheet, max_rows) for sheet in sheets]
    else:
        text, guessed = decode_and_tell(data, encoding, known=known)
        if _MARKUP.match(text):
            raise FormatError(messages.file_is_markup())
        if delimited.is_too_long(text):
            raise TooLarge(messages.text_too_many_lines(limits.MAX_LINES))
        separator, rows = delimited.split_text(text)
        tables = [Table(_tidy_rows(rows, max_rows), None, separator, guessed)]
    if not any(table.rows for table in tables):
        raise FormatError(messages.table_file_empty())
    return [table for table in tables if table.rows]


def _table_of(sheet: workbooks.Sheet, max_rows: int) -> Table:
    hidden, struck, comments = set(sheet.hidden_rows), defaultdict(set), defaultdict(list)
    flagged = defaultdict(set)
    for number, column in sheet.struck:
        struck[number].add(column)
    for number, column in sheet.flagged:
        flagged[number].add(column)
    for number, column, text in sheet.comments:
        comments[number].append((column, _tidy_cell(text)))
    cells = dict(sheet.rows)
    for number, column, code in sheet.formats:
        if column < len(cells.get(number, ())):
            cells[number][column], words = as_shown(cells[number][column], code)
            comments[number] += [(column, _tidy_cell(words))] * bool(words)
    rows = (
        replace(
            row,
            hidden=row.number in hidden,
            struck=frozenset(filter(row.cell, struck[row.number])),
            comments=tuple(comments[row.number]),
            flagged=frozenset(filter(row.cell, flagged[row.number])),
        )
        for row in _tidy_rows(sheet.rows, max_rows)
    )
    return Table(
        tuple(rows),
        sheet.name,
        hidden=sheet.hidden,
        hidden_columns=frozenset(sheet.hidden_columns),
        merged=tuple(Merge(*corners) for corners in sheet.merged),
        margins=tuple(_tidy_cell(text[:_LONGEST_MARGIN]) for text in sheet.margins[:_HEADING_ROWS]),
    )


def _tidy_rows(rows: Iterable[tuple[int, list[str]]], max_rows: int) -> tuple[Row, ...]:
    kept = []
    for number, cells in rows:
        if not any(cells):
            continue
        if any(cells[limits.MAX_COLUMNS :]):
            raise TooLarge(messages.row_too_many_columns(number, limits.MAX_COLUMNS))
        tidy = [_tidy_cell(cell) for cell in cells[: limits.MAX_COLUMNS]]
        while tidy and not tidy[-1]:
            tidy.pop()
        if tidy:
            kept.append(Row(number, tuple(tidy)))
        if len(kept) > max_rows + _HEADING_ROWS:
            raise limits.too_many_rows(max_rows)
    return tuple(kept)


def _tidy_cell(cell: str) -> str:
    if isinstance(cell, NumberCell):
        return cell
    if not (cell.isascii() and cell.isprintable()):
        cell = unicodedata.normalize("NFC", _INVISIBLE.sub("", cell))
        cell = cell.replace("\xa0", " ").replace("\u202f", " ")
    cell = cell.strip()
    # ="0042" is how an export stops Excel from dropping the zeros.
    return cell[2:-1].strip() if cell.startswith('="') and cell.endswith('"') else cell
