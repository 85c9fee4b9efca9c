"""What a workbook shows besides its values: merged and hidden cells, comments and styles.

It runs in the process of `workbook_cells.py`, so it imports nothing from the project. XLSX and ODS
are streamed, because a library that builds every cell takes many times as long as the values do.
Rows count from 1 and columns from 0.
"""

import colorsys
import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple
from xml.etree.ElementTree import Element

from defusedxml.ElementTree import iterparse

_MOST_COLUMNS = 1_000
_MOST_ROWS = 100_000
_REFERENCE = re.compile(r"([A-Z]{1,3})(\d+)")
_PRINT_CODE = re.compile(r'&(?:"[^"]*"|K[0-9A-F]{6}|\d+|[A-Z])')
_TELLING_FORMAT = re.compile(r'["%]|0\\?:0')  # with words, a percent sign or a clock's colons
_RED_INDEXES = ("2", "10")  # in the default palette

_Rgb = tuple[int, ...] | None


class _Style(NamedTuple):
    is_struck: bool = False
    is_flagged: bool = False  # in red, on red, or greyed out
    number_format: str = ""


@dataclass
class Marks:
    merged: list[tuple[int, int, int, int]] = field(default_factory=list)
    hidden_rows: list[int] = field(default_factory=list)
    hidden_columns: list[int] = field(default_factory=list)
    struck: list[tuple[int, int]] = field(default_factory=list)
    flagged: list[tuple[int, int]] = field(default_factory=list)
    formats: list[tuple[int, int, str]] = field(default_factory=list)
    comments: list[tuple[int, int, str]] = field(default_factory=list)
    margins: list[str] = field(default_factory=list)

    def add(self, row: int, column: int, style: _Style) -> None:
        self.struck += [(row, column)] * style.is_struck
        self.flagged += [(row, column)] * style.is_flagged
        if _TELLING_FORMAT.search(style.number_format):
            self.formats.append((row, column, style.number_format[:100]))


def _is_flagged(ink: _Rgb, fill: _Rgb) -> bool:
    is_grey = ink is not None and max(ink) - min(ink) < 16 and 112 <= ink[0] <= 216
    shades = (colorsys.rgb_to_hsv(*each) for each in (ink, fill) if each)
    return is_grey or any(
        min(hue, 1 - hue) < 0.04 and saturation > 0.15 and value > 128
        for hue, saturation, value in shades
    )


def _rgb(text: str | None) -> _Rgb:
    found = re.search(r"[0-9A-Fa-f]{6}$", text or "")
    return tuple(bytes.fromhex(found[0])) if found else None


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


def _colour(element: Element | None) -> _Rgb:
    if element is None:
        return None
    return _rgb("FF0000" if element.get("indexed") in _RED_INDEXES else element.get("rgb"))


def _xlsx_styles(package: _Package) -> dict[str, _Style]:
    """By its number, each style that shows anything."""
    formats: dict[str | None, str] = {"9": "0%", "10": "0.00%"}  # These two are built in.
    fonts: dict[str | None, tuple[bool, _Rgb]] = {}
    fills: dict[str | None, _Rgb] = {}
    styles = {}
    for group in package.elements("xl/styles.xml", "numFmts", "fonts", "fills", "cellXfs"):
        for at, each in enumerate(group):
            if group.tag == "numFmts":
                formats[each.get("numFmtId")] = each.get("formatCode", "")
            elif group.tag == "fonts":
                fonts[str(at)] = _is_struck(each), _colour(each.find("color"))
            elif group.tag == "fills":
                fills[str(at)] = _colour(each.find("patternFill/fgColor"))
            else:
                is_struck, ink = fonts.get(each.get("fontId"), (False, None))
                is_flagged = _is_flagged(ink, fills.get(each.get("fillId")))
                code = formats.get(each.get("numFmtId"), "")
                styles[str(at)] = _Style(is_struck, is_flagged, code)
    return {number: style for number, style in styles.items() if any(style)}


def _xlsx(package: _Package) -> dict[str, Marks]:
    styles = _xlsx_styles(package)
    shared = package.elements("xl/sharedStrings.xml", "si")
    texts = {str(at) for at, text in enumerate(shared) if _is_struck(text)}
    parts = package.related("xl/workbook.xml")
    return {
        sheet.get("name", ""): _xlsx_sheet(package, part, styles, texts)
        for sheet in package.elements("xl/workbook.xml", "sheet")
        if (part := parts.get(sheet.get("id", "")))
    }


def _xlsx_sheet(package: _Package, part: str, styles: dict[str, _Style], texts: set[str]) -> Marks:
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
                if len(cell) and (in_text or _is_struck(cell)):
                    marks.struck.append((row, column))
                # A stamp refers to its own cell, and so keeps its time.
                formula = cell.findtext("f", "")
                if "NOW()" in formula and cell.get("r", "") not in formula:
                    marks.formats.append((row, column, "=NOW()"))
                elif len(cell) and (style := styles.get(cell.get("s", "0"))):
                    marks.add(row, column, style)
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
    styles: dict[str | None, _Style] = {}
    sheets = {}
    marks, row = Marks(), 1
    columns: list[str | None] = []  # each column's default style
    for element in package.elements("content.xml", "style", "table-column", "table-row", "table"):
        hidden = element.get("visibility", "visible") != "visible"
        if element.tag == "style":
            look = {key: text for each in element for key, text in each.items()}
            is_flagged = _is_flagged(_rgb(look.get("color")), _rgb(look.get("background-color")))
            is_struck = look.get("text-line-through-style", "none") != "none"
            styles[element.get("name")] = _Style(is_struck, is_flagged)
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
    marks: Marks,
    cells: Element,
    row: int,
    styles: dict[str | None, _Style],
    columns: list[str | None],
) -> None:
    column = 0
    for cell in cells:
        end = min(column + _count(cell, "columns-repeated"), _MOST_COLUMNS)
        height, width = _count(cell, "rows-spanned"), _count(cell, "columns-spanned")
        if height * width > 1:
            marks.merged.append((row, column, row + height - 1, column + width - 1))
        default = columns[column] if column < len(columns) else None
        used = {cell.get("style-name", default), *(each.get("style-name") for each in cell.iter())}
        for name in used & styles.keys() if len(cell) else ():
            for each in range(column, end):
                marks.add(row, each, styles[name])
        if cell.get("value-type") == "percentage":
            marks.formats += [(row, each, "0%") for each in range(column, end)]
        for note in cell.iter("annotation"):
            text = " ".join("".join(line.itertext()) for line in note.iter("p"))
            marks.comments.append((row, column, text))
        column = end


def _xls(data: bytes) -> dict[str, Marks]:
    import xlrd  # Only this format needs it, and it would slow the start for the others.

    book = xlrd.open_workbook(
        file_contents=data, formatting_info=True, ragged_rows=True, logfile=io.StringIO()
    )
    styles = []
    for style in book.xf_list:
        font, fill = book.font_list[style.font_index], style.background
        ink = book.colour_map.get(font.colour_index)
        ground = book.colour_map.get(fill.pattern_colour_index) if fill.fill_pattern else None
        code = book.format_map[style.format_key].format_str or ""
        styles.append(_Style(bool(font.struck_out), _is_flagged(ink, ground), code))
    sheets = {}
    for sheet in book.sheets():
        marks = sheets[sheet.name] = Marks(
            [(top + 1, left, bottom, right - 1) for top, bottom, left, right in sheet.merged_cells],
            [at + 1 for at, row in sheet.rowinfo_map.items() if row.hidden],
            [at for at, column in sheet.colinfo_map.items() if column.hidden],
        )
        for row in range(sheet.nrows):
            for column in (at for at, value in enumerate(sheet.row_values(row)) if value != ""):
                marks.add(row + 1, column, styles[sheet.cell_xf_index(row, column)])
        for (row, column), runs in sheet.rich_text_runlist_map.items():
            if any(book.font_list[font].struck_out for _, font in runs):
                marks.struck.append((row + 1, column))
        for (row, column), note in sheet.cell_note_map.items():
            marks.comments.append((row + 1, column, note.text))
    return sheets
