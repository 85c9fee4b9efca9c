"""What a finish sheet reports about unclear rows, and how they are put right."""

import dataclasses
import datetime as dt

import pytest

from service.base.file_errors import TooLarge
from service.formats.finishes.reading import RowFix, Starter, read_finish_sheet
from tests.service.formats.sheets import CLEAN, ZONE, fleet, read, results

MESSY = "Sail,Finish\n4170,13:43:27\n\n862,13:69:05\n93,\n9999,soon\n"


def test_a_row_shows_what_was_read():
    (row,) = read("\nBoat;Finish\nkittiwake;13.43.27 zfp").rows
    assert dataclasses.asdict(row) == {
        "row": 3,
        "boat_text": "kittiwake",
        "time_text": "13.43.27 ZFP",
        "key": "a",
        "matched_by": "name",
        "finish_time": dt.datetime(2026, 6, 13, 12, 43, 27, tzinfo=dt.UTC),
        "elapsed_s": 6207,
        "code": "ZFP",
        "time_kind": "finish",
        "laps": None,
        "position": None,
        "start_time": None,
        "penalty": None,
    }


def test_all_unclear_rows_are_listed_at_once():
    sheet = read(MESSY)
    assert [row.row for row in sheet.rows] == [2, 4, 5, 6]
    assert [(error.row, error.field) for error in sheet.errors] == [
        (2, "boat"),
        (4, "time"),
        (5, "time"),
        (6, "boat"),
        (6, "time"),
    ]
    assert sheet.errors[0].suggestions[0].key == "a"
    assert "DNF" in [each.key for each in sheet.errors[2].suggestions]


def test_fixes_put_rows_right_in_place():
    fixes = {
        2: RowFix(key="a"),
        4: RowFix(time_text="13:09:05"),
        5: RowFix(time_text="DNF"),
        6: RowFix(skip=True),
    }
    assert results(MESSY, fixes=fixes) == CLEAN
    assert "not in the race" in read(MESSY, fixes=fixes | {2: RowFix(key="z")}).errors[0].detail


def test_a_fixed_time_keeps_the_row_s_penalty():
    fixes = {2: RowFix(time_text="13:43:27")}
    assert results("Sail,Finish,Code\n4107,,ZFP", fixes=fixes) == [("a", 6207, "ZFP")]


def test_a_boat_twice():
    assert results("4107,13:43:27\nKittiwake,134327") == CLEAN[:1]
    (error,) = read("4107,13:43:27\nKittiwake,DNF").errors
    assert (error.row, "also on row 1" in error.detail) == (2, True)


@pytest.mark.parametrize(
    ("text", "cause", "offered_s"),
    [
        ("Sail,Start,Finish\n4107,12:05:00,13:43:27", "her start", [6207, 5907]),
        ("Sail,Finish,Elapsed\n4107,13:43:27,1:38:27", "do not agree", [6207, 5907]),
        ("4107,13:43:27,13:44:00", "more than one time", [6207, 6240]),
    ],
)
def test_cells_that_disagree_are_asked_about(text, cause, offered_s):
    (error,) = read(text).errors
    assert cause in error.detail
    fixes = [{error.row: RowFix(time_text=each.key)} for each in error.suggestions]
    assert [results(text, fixes=each)[0][1] for each in fixes] == offered_s


@pytest.mark.parametrize("cells", ["13:43:27,XYZ", "DNF,OCS", ",SCP", "13:43:27 ZFP,SCP"])
def test_unclear_codes(cells):
    assert [error.row for error in read(f"Sail,Finish,Code\n4107,{cells}").errors] == [2]


def test_a_code_in_a_remark_is_pointed_out_and_not_applied():
    sheet = read("Sail,Finish,Notes\n4107,13:43:27,was OCS but returned")
    assert (sheet.rows[0].elapsed_s, sheet.rows[0].code) == (6207, None)
    assert "mentions OCS" in sheet.notes[0]


def test_each_class_has_its_own_start_and_a_class_settles_a_shared_number():
    later = dt.datetime(2026, 6, 13, 12, 10, tzinfo=ZONE)
    starters = [*fleet(), Starter("x", "IRL 4107", "Tern", None, "Class 2", start_time=later)]

    def elapsed(text):
        sheet = read_finish_sheet(text.encode(), starters, ZONE)
        return [(row.key, row.elapsed_s) for row in sheet.rows]

    assert elapsed("4107,13:43:27") == [(None, None)]
    both = [("a", 6207), ("x", 5607)]
    assert elapsed("Class,Sail,Finish\nCruisers,4107,13:43:27\n2,4107,13:43:27") == both
    assert elapsed("Cruisers\n4107 13:43:27\nClass 2\n4107 13:43:27") == both
    assert elapsed("4107 Kittiwake 13:43:27\n4107 Tern 13:43:27") == both


@pytest.mark.parametrize("text", ["525100;Tern;13:43:27", "AUS 525100 Tern 134327"])
def test_a_sail_number_of_six_digits_is_not_a_time(text):
    starter = Starter("x", "525100", "Tern", start_time=fleet()[0].start_time)
    (row,) = read_finish_sheet(text.encode(), [starter], ZONE).rows
    assert (row.key, row.elapsed_s) == ("x", 6207)


def test_the_limit_on_rows():
    start = fleet()[0].start_time
    starters = [Starter(at, f"IRL {at}", None, start_time=start) for at in range(1, 5002)]
    rows = ["Sail,Finish", *(f"{at},DNC" for at in range(1, 5002))]
    sheet = read_finish_sheet("\n".join(rows[:-1]).encode(), starters, ZONE)
    assert ([row.key for row in sheet.rows], sheet.errors) == (list(range(1, 5001)), [])
    with pytest.raises(TooLarge, match="5,000 rows"):
        read_finish_sheet("\n".join(rows).encode(), starters, ZONE)
