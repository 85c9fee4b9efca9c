"""However a sheet is laid out, it gives the clean sheet's result."""

import datetime as dt

import pytest

from service.base.file_errors import FormatError
from tests.service.formats.sheets import CLEAN, ods, ods_row, read, results, xls, xlsx

ROWS = "4107,13:43:27\n862,13:09:05\n93,DNF\n"
LAYOUTS = {
    "no header": ROWS,
    "title": "Summer Series, race 1\n\nSail,Finish\n" + ROWS,
    "title and no header": "Summer Series 2026\nSaturday 13 June 2026\n" + ROWS,
    "facts above": "Race,1\nDate,13/06/2026\nStart,12:00:00\nWind,12 kt\nSail,Finish\n" + ROWS,
    "facts above and no header": "Race 2\nStart,12:00:00\n" + ROWS,
    "title names a boat": "Kittiwake Trophy 2026\nCommittee boat,Abandon\nSail,Finish\n" + ROWS,
    "title with a time": "Printed 13/06/2026 15:02\nRegatta,14:00\nSail,Finish\n" + ROWS,
    "unknown header": "Vitorlaszám,Befutás\n" + ROWS,
    "half-known header": "Sail,Befutás\n" + ROWS,
    "other half known": "Vitorlaszám,Finish\n" + ROWS,
    "long headers": "Sail No. (with country),Finish time (hh:mm:ss)\n" + ROWS,
    "two languages": "Segelnummer / Sail,Zielzeit / Finish\n" + ROWS,
    "header over two lines": '"Sail\nnumber","Finish\ntime"\n' + ROWS,
    "repeated header": "Sail,Finish\n4107,13:43:27\n\nSail,Finish\n862,13:09:05\n93,DNF",
    "totals": "Sail,Finish\n" + ROWS + "Total,3\n,3\n3 boats\n",
    "signature": "Sail,Finish\n" + ROWS + "Signed: A. Murphy,15:02\nRace officer,A. Murphy\n",
    "closing words": ROWS + "Thanks everybody\n",
    "indented": ",,Sail,Finish\n,,4107,13:43:27\n,,862,13:09:05\n,,93,DNF",
    "time first": "13:43:27,4107\n13:09:05,862\nDNF,93",
    "start column": "Sail,Start,Finish\n4107,12:00,13:43:27\n862,12:00,13:09:05\n93,12:00,DNF",
    "start and no header": "4107,12:00:00,13:43:27\n862,12:00:00,13:09:05\n93,12:00:00,DNF",
    "results": "Place,Sail,Finish,Elapsed,Corrected time\n2,4107,13:43:27,1:43:27,1:39:38\n"
    "1,862,13:09:05,1:09:05,1:19:00\nDNF,93,,,",
    "both times and no header": "4107,13:43:27,1:43:27\n862,13:09:05,1:09:05\n93,DNF,",
    "finish is the order": "Finish,Sail,Time\n2,4107,13:43:27\n1,862,13:09:05\nDNF,93,",
    "counted": "No,Sail,Finish\n1,4107,13:43:27\n2,862,13:09:05\n3,93,DNF",
    "counted names": "#,Boat,Finish\n1,Kittiwake,13:43:27\n2,Black Sun,13:09:05\n3,Zoe and Co,DNF",
    "counted and no header": "1,4107,13:43:27\n2,862,13:09:05\n3,93,DNF",
    "number is the sail's": "No,Name,Finish\n4107,Kittiwake,13:43:27\n862,,13:09:05\n93,,DNF",
    "date column": "Sail,Date,Finish\n4107,13/06/2026,13:43:27\n862,13.06.26,13.09.05\n93,,DNF",
    "finish date": "Sail,Finish date,Finish time\n4107,2026-06-13,134327\n862,46186,13:09:05\n"
    "93,,DNF",
    "merged date and time": "Sail,Finish,\n4107,13/06/2026,13:43:27\n862,13/06/2026,13:09:05\n"
    "93,DNF,",
    "h m s": "Sail,H,M,S\n4107,13,43,27\n862,13,9,5\n93,DNF,,",
    "h m s named": "Sail,Start h,Start m,Start s,Finish h,Finish m,Finish s\n"
    "4107,12,0,0,13,43,27\n862,12,0,0,13,9,5\n93,12,0,0,DNF,,",
    "h m s below": "Sail,Finish,,\n,hh,mm,ss\n4107,13,43,27\n862,13,9,5\n93,DNF,,",
    "h m s with a heading above": ",Elapsed,,\nSail,h,min,sec\n4107,1,43,27\n862,1,9,5\n93,DNF,,",
    "h m s merged": "Sail,Finish,,\n4107,13,43,27\n862,13,9,5\n93,DNF,,",
    "h m s and no header": "4107,13,43,27\n862,13,9,5\n93,DNF,,",
    "notes": "Sail,Finish,Notes\n4107,13:43:27,protest flag\n862,13:09:05,\n93,,DNF",
    "status": "Sail,Finish,Status\n4107,13:43:27,OK\n862,13:09:05,finished\n93,00:00:00,DNF",
    "dashes": "Sail,Finish,Code\n4107,13:43:27,-\n862,13:09:05,-\n93,--:--:--,dnf",
    "formula errors": "Sail,Finish,Elapsed\n4107,13:43:27,#REF!\n862,13:09:05,\n93,DNF,#VALUE!",
    "country column": "Nat,SailNo,Finish\nIRL,4107,13:43:27\nGBR,862R,13:09:05\nNED,93,DNF",
    "country and no header": "IRL,4107,13:43:27\nGBR,862R,13:09:05\nNED,93,DNF",
    "owners": "Sail,Yacht,Name,Finish\n4107,Kittiwake,A B,13:43:27\n862,,C D,13:09:05\n93,,E,DNF",
    "more and no header": "IRL 4107,Kittiwake,J/109,1.012,13:43:27\n"
    "GBR 862R,Black Sun,X35,0.990,13:09:05\nNED 93,Zoë & Co,Sigma 33,0.9,DNF",
    "bow numbers": "Bow,Finish\n11,13:43:27\n12,13:09:05\n13,DNF",
    "bow numbers and no header": "11,13:43:27\n12,13:09:05\n13,DNF",
    "names and no header": "kittiwake,13:43:27\nBLACK SUN,13:09:05\nZoe & Co,DNF",
    "floats": "Sail,Finish\n4107.0,134327.0\n862.0,130905.0\n93.0,DNF",
    "thousands": 'Sail,Finish\n"4,107","134,327"\n862,"130,905"\n93,DNF',
    "seconds": "sail_number,elapsed_s,code\n4107,6207,\n862,4145.0,\n93,,DNF",
    "race on each row": "Race,Sail,Elapsed\nRace 1,4107,6207\nRace 1,862,4145\nRace 1,93,DNF",
    "race and no header": "Race 1,4107,13:43:27\nRace 1,862,13:09:05\nRace 1,93,DNF",
    "course column": "Course,Sail,Finish\nA,4107,13:43:27\nB,862,13:09:05\nB,93,DNF",
    "one cell for both": "Boat,Finish\nIRL 4107 Kittiwake,13:43:27\n"
    "Black Sun (862),13:09:05\n93,DNF",
    "class titles": "Cruisers\nSail,Finish\n" + ROWS,
    "markdown": "| Sail | Finish |\n|---|---|\n"
    "| 4107 | 13:43:27 |\n| 862 | 13:09:05 |\n| 93 | DNF |",
    "sep line": "sep=;\nSail;Finish\n" + ROWS.replace(",", ";"),
    "typed": "Race 1\nSail No Finish Time\nIRL 4107 13:43:27\ngbr 862 r 1:09:05 pm\n93 d.n.f.",
    "typed names": "Kittiwake 13.43.27\nBlack Sun 13.09.05\nZoë & Co did not finish",
    "typed both": "IRL 4107 Kittiwake 13h43m27\nGBR 862R Black Sun 13h09m05\nZoë & Co 93 DNF",
    "typed list": "1. 4107 - 13:43:27\n2) 862: 13:09:05\n- 93 – dnf",
    "typed places": "1 4107 13:43:27\n2 862 13:09:05\n3 93 dnf",
    "typed remarks": "4107 13:43:27 protest flag\n862 at 13:09:05\n93 DNF (engine on)",
    "typed time first": "13:43:27 IRL 4107\n13:09:05 Black Sun\nDNF 93",
    "typed with spaces": "4107 13 43 27\n862 13 09 05\n93 DNF",
    "typed digits": "4107 134327\n862 130905\n93 DNF",
    "typed dates": "4107 13 June 2026 13:43:27\n862 13/06/2026 1:09:05 PM\n93 DNF",
    "typed unevenly": "4107, 13.43.27\n862 13.09.05\n93;dnf",
    "typed unevenly with commas": "4107, 13.43.27\n862 13.09.05\n93, dnf",
    "typed with dashes": "4107-13.43.27\n862=13:09:05\n93-dnf",
    "typed columns": "Pos  Sail No   Boat       Start     Finish    Corrected\n"
    "1    IRL 4107  Kittiwake  12:00:00  13:43:27  1:39:38\n"
    "2    GBR 862R  Black Sun  12:00:00  13:09:05  1:19:00\n"
    "3    NED 93    Zoë & Co   12:00:00  DNF",
}


@pytest.mark.parametrize("name", LAYOUTS)
def test_layout_gives_the_clean_result(name):
    assert results(LAYOUTS[name]) == CLEAN


@pytest.mark.parametrize("case", [str, str.upper, str.lower])
@pytest.mark.parametrize(
    ("sail", "boat", "finish", "elapsed", "encoding"),
    [
        ("Sail No.", "Yacht", "Finish Time", "Elapsed", "cp1252"),
        ("Segel-Nr.", "Bootsname", "Zielzeit", "Gesegelte Zeit", "cp850"),
        ("N° de voile", "Bateau", "Heure d’arrivée", "Temps réel", "mac_roman"),
        ("Numero velico", "Imbarcazione", "Ora di arrivo", "Tempo reale", "cp1252"),
        ("Nº de vela", "Embarcación", "Hora de llegada", "Tiempo invertido", "cp1252"),
        ("Zeilnummer", "Bootnaam", "Finishtijd", "Gezeilde tijd", "utf-16-be"),
        ("№ паруса", "Яхта", "Время финиша", "Затраченное время", "cp866"),
    ],
)
def test_header_settles_the_kind_in_each_language(sail, boat, finish, elapsed, encoding, case):
    # From 02:00, 03:43:27 is plausible both ways, so only the header can settle it.
    for header, elapsed_s in ((finish, 6207), (elapsed, 13407)):
        text = case(f"{sail};{boat};{header}") + "\n4107;Kittiwake;03:43:27"
        assert results(text.encode(encoding), "2026-06-13 02:00", 12) == [("a", elapsed_s, None)]
        conflict = read(text.replace("Kittiwake", "Abandon").encode(encoding))
        assert conflict.errors[0].field == "boat"


@pytest.mark.parametrize(
    ("header", "first", "second"),
    [
        ("Finish", dt.time(13, 43, 27), dt.time(13, 9, 5)),
        ("Finish", dt.datetime(2026, 6, 13, 13, 43, 27), dt.datetime(2026, 6, 13, 13, 9, 5)),
        ("Finish", 49407 / 86400, 46186 + 47345 / 86400),
        ("Finish", 134327, "13.09.05"),
        ("Elapsed", dt.timedelta(seconds=6207), dt.time(1, 9, 5)),
        ("Time", 6207 / 86400, 4145 / 86400),
    ],
)
def test_xlsx_cells_of_each_type(header, first, second):
    rows = [["Sail", header], [4107, first], [862, second], [93, "DNF"]]
    assert results(xlsx({"Sheet1": rows})) == CLEAN


def test_xls_and_ods():
    rows = [("Sail", "Finish"), (4107, 49407 / 86400), (862, 47345 / 86400), (93, "DNF")]
    cells = {(at, column): row[column] for at, row in enumerate(rows) for column in (0, 1)}
    assert results(xls(cells)) == CLEAN
    rows[1:3] = [(4107, dt.time(13, 43, 27)), (862, dt.time(13, 9, 5))]
    assert results(ods("".join(ods_row(*row) for row in rows))) == CLEAN


def test_boats_named_like_a_caption_or_a_code_are_boats():
    expected = [("d", 6207, None), ("e", 4145, None)]
    assert results("Wind Song 2,13:43:27\nAbandon,13:09:05") == expected
    assert results("Wind Song II 13:43:27\nAbandon 13:09:05") == expected
    assert results("7215,Wind Song II,13:43:27\nIRL 2,Abandon,13:09:05") == expected


@pytest.mark.parametrize(
    "row",
    [
        "4170,13:50:00",
        "4170,",
        "4170 dfn",
        "7215",
        "7215,",
        "7215,abc",
        "7215 13:5o:00",
        "Wind Sogn,13:50:00",
        "Wind Sogn 13:50:00",
        "Wind Sogn II,",
        "Start Me Up,13:50:00",
        "Race Horse 13:50:00",
        "Kitiwake 2026 13:50:00",
        "R 7,13:50:00",
        ",13:50:00",
        "?,DNS",
        "7215 DNF Abandon DNS",
        "7215,,see race 2",
        "FRA 7215 X 13:50:00",
        "7215 13:50:00 13:51:00",
    ],
)
@pytest.mark.parametrize("header", ["Sail,Finish\n", "\n"])
@pytest.mark.parametrize("first", [True, False])
def test_a_row_that_may_be_a_finish_is_never_dropped(row, header, first):
    sheet = read(header + (f"{row}\n{ROWS}" if first else ROWS + row))
    assert {error.row for error in sheet.errors} == {2 if first else 5}


def test_a_single_finisher_with_her_place():
    assert results("Results\n1,Kittiwake,13:43:27") == results("1 4107 13:43:27") == CLEAN[:1]


def test_rows_passed_over_are_noted():
    assert read(LAYOUTS["signature"]).notes[0].startswith("Rows 5, 6: Passed over")


def test_tables_side_by_side_are_refused_not_half_read():
    with pytest.raises(FormatError, match="side by side"):
        read("Sail,Finish,,Sail,Finish\n4107,13:43:27,,862,13:09:05")


@pytest.mark.parametrize("text", ["", "\n,,\n", "Sail,Finish\n", "Dear all,\nsee you", "4107\n862"])
def test_a_file_without_finishes_is_refused(text):
    with pytest.raises(FormatError, match=r"empty|No finishes"):
        read(text)


RACES = {
    "column": "RaceNo,Sail,Finish\n1,4107,13:00:00\n1,862,13:01:00\n2,4107,13:43:27\n,862,13:09:05",
    "blocks": "Race 1\nSail,Finish\n4107,13:00:00\n\n"
    "Race 2\nSail,Finish\n4107,13:43:27\n862,130905",
    "typed": "1. Wettfahrt\n4107 13:00:00\n2. Wettfahrt 13.06.2026\n4107 13:43:27\n862 13:09:05",
    "across": "Sail,R1,R2,R3\n4107,13:00:00,13:43:27,\n862,DNF,13:09:05,",
    "numbered": "Sail,Finish 1,Finish 2\n4107,13:00:00,13:43:27\n862,DNF,13:09:05",
}


@pytest.mark.parametrize("name", RACES)
def test_one_of_several_races(name):
    (error,) = read(RACES[name]).errors
    assert (error.field, [each.key for each in error.suggestions]) == ("race", ["1", "2"])
    for choice in ({"race": "2"}, {"race": "Race 2", "race_number": 1}, {"race_number": 2}):
        assert results(RACES[name], **choice) == CLEAN[:2]
    assert "Race 2 was read" in read(RACES[name], race_name="Race 2", race_number=1).notes[0]
    assert read(RACES[name], race_number=7).errors[0].field == "race"
    assert 'no race "7"' in read(RACES[name], race="7").errors[0].detail


def test_a_sheet_for_another_race_is_noted():
    assert "says race 1" in read("Race 1\n" + ROWS, race_number=2).notes[0]


def test_one_of_several_sheets():
    def finish(time):
        return [["Sail", "Finish"], [4107, time]]

    sheets = {
        "Entries": [["Sail", "Boat"], [4107, "Kittiwake"]],
        "Race 1": finish("13:00:00"),
        "Race 2": finish("13:43:27"),
        "Race 3": finish(""),
        "Old": finish("14:00:00"),
    }
    book = xlsx(sheets, hidden=["Old"])
    (error,) = read(book).errors
    assert (error.field, [each.key for each in error.suggestions]) == (
        "sheet",
        ["Race 1", "Race 2"],
    )
    for choice in ({"sheet": "race 2"}, {"race": "2"}, {"race_number": 2}):
        assert results(book, **choice) == CLEAN[:1]
    assert results(book, sheet="Old") == [("a", 7200, None)]
    assert read(book, sheet="Race 9").errors[0].field == "sheet"


def test_the_only_filled_sheet_is_not_taken_for_a_race_whose_own_is_still_empty():
    sheets = {"Race 1": [["Sail", "Finish"], [4107, "13:00:00"]], "Race 2": [["Sail", "Finish"]]}
    assert read(xlsx(sheets), race_number=2).errors[0].field == "sheet"
    assert read("Sail,R1,R2\n4107,13:00:00,", race_number=2).errors[0].field == "race"
