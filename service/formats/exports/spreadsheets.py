"""A report as a CSV file or an Excel workbook, in which names stay text."""

import csv
import functools
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from typing import Any

from service.formats.exports.report import (
    Cell,
    Duration,
    Number,
    Report,
    Section,
    printable,
    shown,
    typed,
)

_FORMULA_STARTS = ("=", "+", "-", "@", "＝", "＋", "－", "＠")
_SECONDS_A_DAY = 86_400
_LONGEST_SHEET_NAME = 31
_WIDEST_COLUMN = 45

_Column = tuple[str, int]  # A heading, and how many columns before it have the same one.
_Style = Callable[..., Any]


def to_csv(report: Report) -> bytes:
    """One table with its header in the first row, so that programs can read it too.

    Titles and notes are left out. Several sections are told apart by a first column.
    """
    columns = _all_columns(report.sections)
    rows: list[list[Cell]] = [[report.section_label, *(name for name, _ in columns)]]
    for section in report.sections:
        own = _columns(section)
        for row in section.rows:
            cells = dict(zip(own, row, strict=True))
            rows.append([section.heading, *(cells.get(column) for column in columns)])
    return csv_bytes(rows if len(report.sections) > 1 else (row[1:] for row in rows))


def csv_bytes(rows: Iterable[Sequence[Cell]]) -> bytes:
    """UTF-8 with a byte-order mark, without which Excel garbles accents."""
    out = io.StringIO()
    csv.writer(out).writerows([_csv_cell(cell) for cell in row] for row in rows)
    return out.getvalue().encode("utf-8-sig")


def _csv_cell(cell: Cell) -> str:
    value = typed(cell)
    if isinstance(value, Number) and not value.code:
        return value.shown("[]")  # Excel would read (5) as minus five.
    text = value.shown("[]") if isinstance(value, Number) else shown(value)
    # Where the list separator is a semicolon, Excel starts a new cell after one.
    text = re.sub(r";(?=[\s\"]*[=+\-@])", ";'", text)
    return f"'{text}" if text.startswith(_FORMULA_STARTS) else text


def _columns(section: Section) -> list[_Column]:
    seen: Counter[str] = Counter()
    columns = []
    for heading in section.columns:
        columns.append((heading, seen[heading]))
        seen[heading] += 1
    return columns


def _all_columns(sections: Sequence[Section]) -> list[_Column]:
    """Every section's columns; one that only a later section has follows its own neighbour."""
    merged: list[_Column] = []
    for section in sections:
        position = 0
        for column in _columns(section):
            if column not in merged:
                merged.insert(position, column)
            position = merged.index(column) + 1
    return merged


def to_xlsx(report: Report) -> bytes:
    """A sheet for each section. Figures and times are real numbers, ready to calculate with."""
    import xlsxwriter  # Slow to load, and the commands never need it.

    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        book.set_properties({"title": printable(report.title)})
        style = functools.cache(lambda **properties: book.add_format(properties))
        taken = {"history"}  # Excel keeps this name for itself.
        for section in report.sections or [Section()]:
            sheet = book.add_worksheet(_sheet_name(section.heading or report.title, taken))
            header_row = _write_titles(sheet, style, report, section)
            _write_table(sheet, style, section, header_row)
    return out.getvalue()


def _sheet_name(heading: str, taken: set[str]) -> str:
    plain = re.sub(r"[\[\]:*?/\\\s]+", " ", printable(heading))
    name = plain[:_LONGEST_SHEET_NAME].strip("' ") or "Results"
    stem, count = name[: _LONGEST_SHEET_NAME - 6], 1
    while name.lower() in taken:
        count += 1
        name = f"{stem} ({count})"
    taken.add(name.lower())
    return name


def _write_titles(sheet: Any, style: _Style, report: Report, section: Section) -> int:
    """Write the lines above the table, and return the row for its header."""
    lines = [
        (report.title, style(bold=True, font_size=15)),
        *((line, style()) for line in report.subtitle),
        (section.heading, style(bold=True, font_size=12)),
        *((note, style()) for note in section.notes),
    ]
    lines = [line for line in lines if line[0]]
    for row, (text, look) in enumerate(lines):
        _write_text(sheet, row, 0, printable(text), look)
    return len(lines) + 1


def _write_table(sheet: Any, style: _Style, section: Section, header_row: int) -> None:
    for index, right in enumerate(section.right_aligned()):
        align = {"align": "right"} if right else {"align": "left", "indent": 1}
        heading = printable(section.columns[index])
        look = style(bold=True, font_color="#FFFFFF", bg_color="#12355B", **align)
        _write_text(sheet, header_row, index, heading, look)
        cells = [typed(row[index]) for row in section.rows]
        for row, cell in enumerate(cells, header_row + 1):
            _write_cell(sheet, functools.partial(style, **align), row, index, cell)
        longest = max(len(shown(cell)) for cell in [heading, *cells])
        sheet.set_column(index, index, min(longest * 1.15 + 3, _WIDEST_COLUMN))
    sheet.freeze_panes(header_row + 1, min(section.key_columns, len(section.columns)))
    sheet.repeat_rows(header_row)
    sheet.set_landscape()
    sheet.fit_to_pages(1, 0)


def _write_cell(
    sheet: Any, style: _Style, row: int, column: int, cell: str | Number | Duration
) -> None:
    if isinstance(cell, Number):
        sheet.write_number(row, column, cell.value, style(num_format=_number_format(cell)))
    elif isinstance(cell, Duration) and cell.seconds >= 0:  # Excel has no negative times.
        pattern = "[h]:mm:ss" + _zeros_after_point(cell.shown())
        sheet.write_number(row, column, cell.seconds / _SECONDS_A_DAY, style(num_format=pattern))
    elif text := shown(cell):
        _write_text(sheet, row, column, text, style(num_format="@"))


def _write_text(sheet: Any, row: int, column: int, text: str, look: Any) -> None:
    # XlsxWriter copies a string wrapped in <r> and </r> into the file as markup.
    if text.startswith("<r>") and text.endswith("</r>"):
        text += " "
    sheet.write_string(row, column, text, look)


def _zeros_after_point(digits: str) -> str:
    _, point, decimals = digits.partition(".")
    return point + "0" * len(decimals)


def _number_format(number: Number) -> str:
    pattern = "0" + _zeros_after_point(number.digits)
    if code := re.sub(r"[^\w %,+]", "", number.code or ""):
        pattern += f'" {code}"'
    return f'"("{pattern}")"' if number.discarded else pattern
