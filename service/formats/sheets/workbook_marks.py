"""What a workbook shows besides its values: merged, hidden and struck-out cells, and percentages.

It runs in the process of `workbook_cells.py`, so it imports nothing from the project. XLSX and ODS
are streamed, because a library that builds every cell takes many times as long as the values do.
Rows count from 1 and columns from 0.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

_MOST_COLUMNS = 1_000
_MOST_ROWS = 100_000
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d+)")
_PRINT_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-F]{6}|\d+|[A-Z])')


@dataclass
class Marks:
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    struck: list[tuple[int, int]] = field(default_factory=list)
    percentages: list[tuple[int, int]] = field(default_factory=list)
    comments: list[tuple[int, int, str]] = field(default_factory=list)
    margins: list[str] = field(default_factory=list)


def read_marks(data: bytes) -> dict[str, Marks]:
    """Each sheet's marks by its name. A binary XLSB workbook gives none."""
    if not data.startswith(b"PK"):
        return _xls(data)
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        package = _Package(archive)
        return _ods(package) if package.has("content.xml") else _xlsx(package)


class _Package:
    def __init__(self, archive: zipfile.ZipFile) -> None:
        self._archive = archive
        self._names = {name.lower().replace("\\", "/"): name for name in archive.namelist()}

    def has(self, part: str) -> bool:
        return part.lower() in self._names

    def elements(self, part: str, *tags: str) -> Iterator[Element]:
        """The part's elements with these tags, each emptied once it has been used."""
        if not self.has(part):
            return
        with self._archive.open(self._names[part.lower()]) as stream:
            for _, element in iterparse(stream):
                element.tag = element.tag.rpartition("}")[2]
                element.attrib = {key.rpartition("}")[2]: text for key, text in element.items()}
                if element.tag in tags:
                    yield element
                    element.clear()

    def related(self, part: str) -> dict[str, str]:
        """The parts that a part refers to, by their ids."""
        folder, name = posixpath.split(part)
        links = self.elements(f"{folder}/_rels/{name}.rels", "Relationship")
        targets = {link.get("Id", ""): link.get("Target", "") for link in links}
        return {
            key: posixpath.normpath(posixpath.join(folder, target)).lstrip("/")
            for key, target in targets.items()
        }


def _is_on(flag: str | None) -> bool:
    return flag in ("1", "true")


def _is_struck(element: Element) -> bool:
    return any(_is_on(strike.get("val", "1")) for strike in element.iter("strike"))


def _position(reference: str) -> tuple[int, int]:
    found = _REFERENCE.match(reference)
    letters, row = found.groups() if found else ("A", "0")
    return int(row), sum(26**at * (ord(each) - 64) for at, each in enumerate(letters[::-1])) - 1


def _xlsx(package: _Package) -> dict[str, Marks]:
    fonts: list[bool] = []
    styles: set[str] = set()
    shares: set[str] = set()
    formats: set[str | None] = {"9", "10"}  # the built-in percentages
    for group in package.elements("xl/styles.xml", "numFmts", "fonts", "cellXfs"):
        if group.tag == "numFmts":
            formats |= {x.get("numFmtId") for x in group if x.get("formatCode", "").endswith("0%")}
        elif group.tag == "fonts":
            fonts = [_is_struck(font) for font in group]
        else:
            struck = {str(at) for at, font in enumerate(fonts) if font}
            styles = {str(at) for at, style in enumerate(group) if style.get("fontId") in struck}
            shares = {str(at) for at, style in enumerate(group) if style.get("numFmtId") in formats}
    shared = package.elements("xl/sharedStrings.xml", "si")
    texts = {str(at) for at, text in enumerate(shared) if _is_struck(text)}
    parts = package.related("xl/workbook.xml")
    return {
        sheet.get("name", ""): _xlsx_sheet(package, part, styles, texts, shares)
        for sheet in package.elements("xl/workbook.xml", "sheet")
        if (part := parts.get(sheet.get("id", "")))
    }


def _xlsx_sheet(
    package: _Package, part: str, styles: set[str], texts: set[str], shares: set[str]
) -> Marks:
    marks, row = Marks(), 0
    for element in package.elements(part, "col", "row", "mergeCell", "oddHeader", "oddFooter"):
        if element.tag in ("oddHeader", "oddFooter"):
            marks.margins += _PRINT_CODE.split(element.text or "")
        elif element.tag == "mergeCell":
            first, _, last = element.get("ref", "").partition(":")
            marks.merged.append((*_position(first), *_position(last or first)))
        elif element.tag == "col":
            if _is_on(element.get("hidden")):
                last_column = min(int(element.get("max", 0)), _MOST_COLUMNS)
                marks.hidden_columns += range(int(element.get("min", 1)) - 1, last_column)
        elif (row := int(element.get("r", row + 1))) <= _MOST_ROWS:
            marks.hidden_rows += [row] * _is_on(element.get("hidden"))
            column = -1
            for cell in element:
                column = _position(cell.get("r", ""))[1] if "r" in cell.attrib else column + 1
                in_text = cell.get("t") == "s" and cell.findtext("v") in texts
                if len(cell) and (in_text or cell.get("s", "0") in styles or _is_struck(cell)):
                    marks.struck.append((row, column))
                if len(cell) and cell.get("s") in shares:
                    marks.percentages.append((row, column))
    for related in package.related(part).values():
        if posixpath.basename(related).startswith("comment"):
            for comment in package.elements(related, "comment"):
                text = "".join(run.text or "" for run in comment.iter("t"))
                marks.comments.append((*_position(comment.get("ref", "")), text))
        elif posixpath.basename(related).startswith("drawing"):
            for box in package.elements(related, "txBody"):
                lines = ("".join(run.text or "" for run in line.iter("t")) for line in box)
                marks.margins.append(" ".join(lines))
    return marks


def _ods(package: _Package) -> dict[str, Marks]:
    styles: set[str | None] = set()
    sheets = {}
    marks, row = Marks(), 1
    columns: list[str | None] = []  # each column's default style
    for element in package.elements("content.xml", "style", "table-column", "table-row", "table"):
        hidden = element.get("visibility", "visible") != "visible"
        if element.tag == "style":
            if any(each.get("text-line-through-style", "none") != "none" for each in element):
                styles.add(element.get("name"))
        elif element.tag == "table-column":
            count = min(_count(element, "columns-repeated"), _MOST_COLUMNS - len(columns))
            marks.hidden_columns += range(len(columns), len(columns) + count * hidden)
            columns += [element.get("default-cell-style-name")] * count
        elif element.tag == "table-row":
            count = _count(element, "rows-repeated")
            if any(map(len, element)):
                for number in range(row, min(row + count, _MOST_ROWS)):
                    marks.hidden_rows += [number] * hidden
                    _ods_row(marks, element, number, styles, columns)
            row += count
        else:
            sheets[element.get("name", "")] = marks
            marks, row, columns = Marks(), 1, []
    return sheets


def _count(element: Element, name: str) -> int:
    return int(element.get(f"number-{name}", 1))


def _ods_row(
    marks: Marks, cells: Element, row: int, styles: set[str | None], columns: list[str | None]
) -> None:
    column = 0
    for cell in cells:
        end = min(column + _count(cell, "columns-repeated"), _MOST_COLUMNS)
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            marks.merged.append((row, column, row + height - 1, column + width - 1))
        default = columns[column] if column < len(columns) else None
        used = {cell.get("style-name", default), *(each.get("style-name") for each in cell.iter())}
        if len(cell) and used & styles:
            marks.struck += [(row, each) for each in range(column, end)]
        if cell.get("value-type") == "percentage":
            marks.percentages += [(row, each) for each in range(column, end)]
        for note in cell.iter("annotation"):
            text = " ".join("".join(line.itertext()) for line in note.iter("p"))
            marks.comments.append((row, column, text))
        column = end


def _xls(data: bytes) -> dict[str, Marks]:
    import xlrd  # Only this format needs it, and it would slow the start for the others.

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    fonts = {at for at, font in enumerate(book.font_list) if font.struck_out}
    styles = {at for at, style in enumerate(book.xf_list) if style.font_index in fonts}
    shares = {at for at, style in enumerate(book.xf_list) if style.format_key in (9, 10)}
    return {
        sheet.name: Marks(
            [(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells],
            [at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden],
            [at for at, column in sheet.colinfo_map.items() if column.hidden],
            [
                (row + 1, column)
                for row in range(sheet.nrows if fonts else 0)
                for column in range(sheet.row_len(row))
                if sheet.cell_xf_index(row, column) in styles
                or any(f in fonts for _, f in sheet.rich_text_runlist_map.get((row, column), []))
            ],
            [
                (row + 1, column)
                for row in range(sheet.nrows if shares else 0)
                for column in range(sheet.row_len(row))
                if sheet.cell_xf_index(row, column) in shares
            ],
            [(row + 1, column, note.text) for (row, column), note in sheet.cell_note_map.items()],
        )
        for sheet in book.sheets()
    }
