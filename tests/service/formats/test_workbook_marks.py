"""Merged, hidden and struck-out cells, and files of another kind."""

import io

import pytest
import xlsxwriter

from service.base.file_errors import FormatError
from service.formats.sheets.foreign_files import refuse_foreign_file
from service.formats.sheets.tables import read_tables
from tests.service.formats.sheets import ods, ods_row
from tests.shared_data import shared


def test_the_marks_of_an_xlsx_workbook():
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        book.add_worksheet("Other").write("A1", "x")
        sheet, struck = book.add_worksheet("Race"), book.add_format({"font_strikeout": True})
        sheet.merge_range("A1:A2", "Class 1")
        sheet.write_column("B1", ["one", "two"])
        sheet.write("C2", 13, struck)
        sheet.write_blank("D2", None, struck)
        sheet.write_rich_string("B3", struck, "old", " new")
        sheet.write_comment("B1", "protest")
        sheet.set_row(2, options={"hidden": True})
        sheet.set_column("C:D", options={"hidden": True})
    table = read_tables(out.getvalue())[1]
    assert [(row.hidden, set(row.struck)) for row in table.rows] == [
        (False, set()),
        (False, {2}),
        (True, {1}),
    ]
    assert table.hidden_columns == {2, 3}
    assert table.rows[0].comments == ((1, "protest"),)
    assert [row.cell(0) for row in table.rows] == ["Class 1", "", ""]
    assert [row.cell(0) for row in table.filled_down().rows] == ["Class 1", "Class 1", ""]


def test_the_marks_of_an_ods_workbook():
    style = (
        '<s:style xmlns:s="urn:s" s:name="gone">'
        '<s:text-properties s:text-line-through-style="solid" s:color="#ff0000"/></s:style>'
    )
    columns = '<table:table-column/><table:table-column table:visibility="collapse"/>'
    first = ods_row("a", "b").replace("-cell ", '-cell table:number-rows-spanned="2" ', 1)
    second = ods_row("c").replace("-cell ", '-cell table:style-name="gone" ')
    second = second.replace(
        "-row>", '-row table:visibility="filter"><table:covered-table-cell/>', 1
    )
    (table,) = read_tables(ods(style + columns + first + second))
    below = table.filled_down().rows[1]
    assert (below.cells, below.hidden, below.struck) == (("a", "c"), True, {1})
    assert (below.flagged, table.hidden_columns) == ({1}, {1})


@pytest.mark.parametrize(
    ("pattern", "kind"),
    [
        ("other-software/sailwave/*.blw", "sailwave"),
        ("other-software/*.orcsc", "orc_scorer"),
        ("other-software/*.rms", "certificates"),
        ("certificates/*IRL*", "certificates"),
        ("instrument-logs/*.nmea", "instrument_log"),
    ],
)
def test_a_file_of_another_kind_is_named(pattern, kind):
    files = list(shared(".").glob(pattern))
    assert files
    for file in files:
        with pytest.raises(FormatError) as refusal:
            refuse_foreign_file(file.read_bytes(), "finishes")
        assert refusal.value.detail.values["kind"] == kind, file.name
        refuse_foreign_file(file.read_bytes(), "entries", allowed={kind})


def test_no_sheet_is_taken_for_another_kind():
    for file in shared("awkward-sheets").glob("*-*"):
        assert refuse_foreign_file(file.read_bytes(), "finishes") is None
