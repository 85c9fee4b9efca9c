"""Tables from text and workbooks, and the limits on them."""

import datetime as dt
import io
import zipfile

import pytest
import xlsxwriter

from service.base.file_errors import FormatError, TooLarge
from service.formats.sheets.tables import read_tables
from service.formats.text import limits
from tests.service.formats.sheets import ods, ods_row, xls, xlsx


def rows(data):
    (table,) = read_tables(data.encode() if isinstance(data, str) else data)
    return {row.number: list(row.cells) for row in table.rows}


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r", "\r\r\n"])
@pytest.mark.parametrize("gap", [",", ";", "\t", "|", " ; ", " ", "   "])
def test_separators_and_line_ends(gap, end):
    text = end.join(["Title", "", f"a{gap}b{gap}c", f"1{gap}2.5{gap}x", ""])
    assert rows(text) == {1: ["Title"], 3: ["a", "b", "c"], 4: ["1", "2.5", "x"]}


@pytest.mark.parametrize("gap", [";", "\t", " "])
def test_decimal_commas_do_not_divide(gap):
    assert rows(f"2,09{gap}162,5\n0,06{gap}60,0") == {1: ["2,09", "162,5"], 2: ["0,06", "60,0"]}


def test_a_declared_separator():
    assert rows("sep=,\na;b;c,d") == {2: ["a;b;c", "d"]}


def test_quotes():
    assert rows('"a, ""b""","c\nd"\n="007",e') == {1: ['a, "b"', "c\nd"], 2: ["007", "e"]}


def test_an_open_quote_does_not_swallow_rows():
    assert rows('1,"Tern,a\n2,Skua,b\n3,"Auk,c') == {
        1: ["1", "Tern", "a"],
        2: ["2", "Skua", "b"],
        3: ["3", "Auk", "c"],
    }


def test_invisible_marks_and_fences_go():
    assert rows("```csv\n\u200ea\xa0b,\x1b[32mc\x1b[0m\n```") == {2: ["a b", "c"]}


def test_workbook_cells_become_text_and_keep_their_place():
    cells = [None, 2507.0, 0.1 + 0.2, dt.time(9, 3, 7, 400_000), dt.date(2026, 6, 13)]
    cells += [dt.datetime(2026, 6, 13, 13, 43, 27), dt.timedelta(hours=27)]
    assert rows(xlsx({"A": [[], cells], "Empty": []})) == {
        2: ["", "2507", "0.3", "09:03:07.4", "2026-06-13", "2026-06-13 13:43:27", "27:00:00"]
    }


def test_empty_rows_do_not_count_against_the_limit():
    assert rows("a,b\n" + ",\n" * 100_000) == {1: ["a", "b"]}
    padding = '<table:table-row table:number-rows-repeated="1048575"><table:table-cell'
    padding += ' table:number-columns-repeated="1024"/></table:table-row>'
    assert rows(ods(ods_row("a", 1) + padding)) == {1: ["a", "1"]}


def far_corner():
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write("A1", 1)
        sheet.write("XFD1048576", 1)
    return out.getvalue()


def zip_bomb():
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr("xl/workbook.xml", bytes(limits.MAX_UNPACKED_BYTES + 1))
    return out.getvalue()


def repeated_cells():
    row = ods_row(1).replace("-row>", '-row table:number-rows-repeated="90000">', 1)
    return ods(row.replace("-cell ", '-cell table:number-columns-repeated="900" ', 1))


@pytest.mark.parametrize(
    "make",
    [
        lambda: bytes(limits.MAX_FILE_BYTES + 1),
        lambda: b"a,b\n" * 6000,
        lambda: b"a," * 2000,
        lambda: xlsx({"A": [[1]] * 6000}),
        lambda: xls({(0, 0): 1, (65535, 255): 1}),
        far_corner,
        zip_bomb,
        repeated_cells,
    ],
)
def test_past_a_limit(make):
    with pytest.raises(TooLarge, match="limit"):
        read_tables(make())


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"%PDF-1.7", "a PDF"),
        (b"<html><table>", "web page"),
        (b"PK\x03\x04 cut short", "damaged"),
        (xls({(0, 0): 1})[:700], "damaged"),
        (b" \n", "empty"),
    ],
)
def test_what_is_no_table(data, cause):
    with pytest.raises(FormatError, match=cause):
        read_tables(data)
