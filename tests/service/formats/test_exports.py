import csv
import io
import math
import zipfile
from datetime import timedelta

import pytest
from pypdf import PdfReader
from python_calamine import CalamineWorkbook

from service.formats.exports import (
    Duration,
    Number,
    Report,
    SailwaveResult,
    Section,
    to_csv,
    to_expedition,
    to_html,
    to_opencpn,
    to_pdf,
    to_sailwave_csv,
    to_xlsx,
)
from tests.shared_data import certificates
from vpp.polar import Polar

ABROAD = ["Żółć Ærø", "Αίολος", "Северный ветер"]
FORMULAS = ["=1+1", "+1", "-1", "@SUM(A1)", "\t=1", "{=1}"]
MARKUP = ["<script>alert(1)</script>", "<b>A & B", "<r>&</r>"]


def names(listed, title="Race 1"):
    rows = [[place, name] for place, name in enumerate(listed, 1)]
    return Report(title, [title], [Section(title, [title], ["Place", "Boat"], rows)])


def csv_rows(data):
    return list(csv.reader(io.StringIO(data.decode("utf-8-sig"))))


def sheets(data):
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def pages(data):
    return [page.extract_text() for page in PdfReader(io.BytesIO(data)).pages]


@pytest.mark.parametrize(
    "text_of",
    [
        lambda report: to_csv(report).decode(),
        lambda report: str(sheets(to_xlsx(report))),
        lambda report: to_html(report).decode(),
        lambda report: "".join(pages(to_pdf(report))),
    ],
    ids=["csv", "xlsx", "html", "pdf"],
)
def test_names_from_abroad_survive(text_of):
    text = text_of(names([*ABROAD, "Nul\x00\ud800", "Long " * 4000]))
    assert all(name in text for name in ABROAD)


def test_formulas_stay_text():
    report = names([*FORMULAS, "A;=1"], title="=title()")
    guarded = ["'=1+1", "'+1", "'-1", "'@SUM(A1)", "'=1", "{=1}", "A;'=1"]
    assert [row[1] for row in csv_rows(to_csv(report))[1:]] == guarded
    data = to_xlsx(report)
    (rows,) = sheets(data).values()
    assert [row[1] for row in rows[-7:-1]] == [name.strip() for name in FORMULAS]
    assert b"<f" not in zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")


def test_markup_stays_text():
    report = names(MARKUP, title=MARKUP[0])
    page = to_html(report).decode()
    assert "<script" not in page and "<b>" not in page and "&lt;b&gt;A &amp; B" in page
    assert all(name in pages(to_pdf(report))[0] for name in MARKUP)
    (rows,) = sheets(to_xlsx(report)).values()
    assert [row[1].strip() for row in rows[-3:]] == MARKUP


def test_typed_cells():
    row = [Number(0.96, 4), -2.5, Duration(93_784), Duration(61.5), Duration(-12), None, math.nan]
    row += [Number(5, code="DNF", discarded=True), Number(3, discarded=True)]
    report = Report("Series", [], [Section("A", [], list("abcdefghi"), [row])])
    expected = ["0.9600", "-2.5", "1:02:03:04", "0:01:01.5", "'-0:00:12", "", "", "[5 DNF]", "[3]"]
    assert csv_rows(to_csv(report))[1] == expected
    cells = sheets(to_xlsx(report))["A"][-1]
    assert cells[:3] + cells[-2:] == [0.96, -2.5, timedelta(seconds=93_784), 5, 3]
    assert "(5 DNF)" in to_html(report).decode()


def test_sections_share_one_csv_table_and_get_a_sheet_each():
    one = Section("ORC A/B", [], ["Boat", "R1", "Net"], [["Tern", 1, 1]])
    two = Section("orc a:b", [], ["Boat", "R1", "R2", "Net"], [["Skua", 1, 2, 3]])
    report = Report("Series", [], [one, two])
    assert csv_rows(to_csv(report)) == [
        ["Class", "Boat", "R1", "R2", "Net"],
        ["ORC A/B", "Tern", "1", "", "1"],
        ["orc a:b", "Skua", "1", "2", "3"],
    ]
    assert list(sheets(to_xlsx(report))) == ["ORC A B", "orc a b (2)"]


@pytest.mark.parametrize("sections", [[], [Section("Empty", [], ["Boat"], [])], [Section()]])
def test_reports_with_no_results_yet(sections):
    report = Report("Spring series", [], sections)
    assert "Spring series" in pages(to_pdf(report))[0]
    assert "Spring series" in to_html(report).decode()
    assert "Spring series" in str(sheets(to_xlsx(report)))
    assert len(csv_rows(to_csv(report))) == 1


def test_a_long_wide_series_repeats_its_headers_and_loses_no_score():
    columns = ["Rank", "Sail", "Boat", *(f"R{race}" for race in range(40))]
    rows = [[n, f"S{n}", "Tern", *(10_000 + 40 * n + r for r in range(40))] for n in range(50)]
    printed = pages(to_pdf(Report("Series", [], [Section("A", [], columns, rows)])))
    assert len(printed) > 2
    for number, page in enumerate(printed, 1):
        assert ("A (continued)" in page or number == 1) and "Rank" in page
        assert f"Page {number}" in page and f"of {len(printed)}" in page
    assert set(" ".join(printed).split()) >= {str(score) for score in range(10_000, 12_000)}


def test_sailwave():
    results = [
        SailwaveResult(1, "SWE 1", "Björn Dvořák", "A", 6207, 1),
        SailwaveResult(1, "IRL 2", "=Tern", "A", 6300, None, "DSQ"),
        SailwaveResult(1, "IRL 3", "Swift", "A", 6400, 2, "PRP"),
        SailwaveResult(1, "GRE 4", "Ίρις", "A", 9000, None, "TLE"),
    ]
    assert to_sailwave_csv(results).decode("cp1252").splitlines() == [
        "RaceNo,SailNo,Boat,Fleet,Elapsed,Code",
        "1,SWE 1,Björn Dvorák,A,1:43:27,",
        "1,IRL 2,'=Tern,A,,DSQ",
        "1,IRL 3,Swift,A,1:46:40,SCP",
        "1,GRE 4,????,A,,DNF",
    ]
    by_place = to_sailwave_csv(results, by_place=True).decode("cp1252").splitlines()
    assert [row.split(",")[4] for row in by_place] == ["Place", "1", "", "2", ""]


def test_polars_for_routing_programs():
    polar = Polar.from_allowances(certificates("2026-IRL")[0]["Allowances"])
    # At 10 kt: R90 is 550.9 s/NM; Beat 824.2 at 38.6 degrees; Run 676 at 151.7 degrees.
    lines = to_expedition(polar, "J/80\nfast").decode().splitlines()
    assert lines[:2] == ["!Expedition polar", "!J/80 fast"]
    assert len({line.count("\t") for line in lines[2:]}) == 1
    wind_kt, *pairs = map(float, lines[5].split("\t"))
    speeds = dict(zip(pairs[::2], pairs[1::2], strict=True))
    assert (wind_kt, speeds[0], speeds[90], speeds[38.6], speeds[151.7]) == (
        10,
        0,
        6.53,
        5.59,
        6.05,
    )
    assert list(speeds) == sorted(speeds)
    header, *grid = (line.split(";") for line in to_opencpn(polar).decode().splitlines())
    assert header == ["TWA\\TWS", "4", "6", "8", "10", "12", "14", "16", "20", "24"]
    at_10_kt = {float(row[0]): float(row[4]) for row in grid}
    assert at_10_kt[90] == 6.53
    assert max(at_10_kt, key=lambda a: at_10_kt[a] * math.cos(math.radians(a))) in (38, 40)
