"""Times in every spelling, across midnight and changes of the clocks."""

import datetime as dt

import pytest

from service.base.file_errors import FormatError
from service.formats.finishes.reading import Finish, read_finish
from tests.service.formats.sheets import ZONE, fleet, read, results, xlsx

HOUR = 3600


def one(text, kind=None, start="2026-06-13 12:00", distance_nm=10.0):
    return read_finish(text, fleet(start, distance_nm)[0], ZONE, time_kind=kind)


def offers(text, kind, start, distance_nm):
    """The elapsed times offered for an unclear text. Each offer must itself be readable."""
    with pytest.raises(FormatError) as caught:
        one(text, kind, start, distance_nm)
    keys = [each.key for each in caught.value.errors[0].suggestions]
    return [one(key, kind, start, distance_nm).elapsed_s for key in keys]


@pytest.mark.parametrize("kind", ["finish", None])
@pytest.mark.parametrize(
    "text",
    [
        "13:43:27",
        "13.43.27",
        "13,43,27",
        "13-43-27",
        "13;43;27",
        "13 43 27",
        "13 : 43 : 27",
        "13:43.27",
        "13.43:27",
        "134327",
        "1:43:27 PM",
        "1.43.27pm",
        "01:43:27 p.m.",
        "13:43:27 PM",
        "13h43m27",
        "13h43m27s",
        "13 h 43 min 27 s",
        "13h43'27\"",
        "13h43:27",
        "13u43m27",
        "13:43:27 Uhr",
        "13:43:27.",
        "'13:43:27",
        "１３：４３：２７",
        "13:43:27.000",
        "0.571840278",
        "0,57184",
        "46186.5718402778",
        "2026-06-13 13:43:27",
        "2026-06-13T13:43:27",
        "2026-06-13T12:43:27Z",
        "2026-06-13T14:43:27+02:00",
        "2026-06-13T12:43:27.000Z",
        "13.06.2026 13:43:27",
        "13/06/2026 13:43:27",
        "6/13/2026 1:43:27 PM",
        "6/13/26, 1:43:27 PM",
        "13-Jun-26 13:43:27",
        "June 13, 2026 1:43:27 PM",
        "Sat 13th June 13:43:27",
        "13 juin 2026 à 13h43m27",
        "13 июня 2026 г. 13:43:27",
        "13/06 13:43:27",
        "2026/06/13 13:43:27",
        "20260613T134327",
        "20260613134327",
        "13:43:27 13/06/2026",
        "Sat 13:43:27",
        "1899-12-30 13:43:27",
        "00/01/1900 13:43:27",
        "13.06.2026 13.43.27",
        "1:43:27",
    ],
)
def test_time_of_day(text, kind):
    finish_time = dt.datetime(2026, 6, 13, 12, 43, 27, tzinfo=dt.UTC)
    assert one(text, kind) == Finish(finish_time, 6207, None)


@pytest.mark.parametrize("kind", ["elapsed", None])
@pytest.mark.parametrize(
    "text",
    [
        "1:43:27",
        "01:43:27",
        "1.43.27",
        "014327",
        "1h43m27s",
        "1h 43m 27s",
        "103:27",
        "103m27s",
        "6207",
        "6207 s",
        "0d 01:43:27",
        "00:01:43:27",
        "PT1H43M27S",
        "0.071840278",
        "0 days 01:43:27",
    ],
)
def test_elapsed_time(text, kind):
    assert one(text, kind).elapsed_s == 6207


@pytest.mark.parametrize(
    "text",
    [
        "2d 03:14:05",
        "2 days, 3:14:05",
        "51:14:05",
        "2:03:14:05",
        "2.03:14:05",
        "2d3h14m5s",
        "2.134780093",
        "1900-01-02 03:14:05",
        "P2DT3H14M5S",
        "2j 03:14:05",
    ],
)
def test_elapsed_days(text):
    assert one(text, "elapsed", distance_nm=300).elapsed_s == 51 * HOUR + 14 * 60 + 5


def test_a_workbook_s_long_durations():
    book = xlsx({"A": [["Sail", "Elapsed"], [4107, dt.timedelta(days=2, seconds=11645.4)]]})
    assert results(book, distance_nm=300) == [("a", 184445.4, None)]


@pytest.mark.parametrize(
    "text", ["13:43:27.4", "13:43:27,4", "13.43.27.4", "134327.4", "0.5718449"]
)
def test_tenths_are_kept(text):
    assert one(text).elapsed_s == 6207.4


@pytest.mark.parametrize("text", ["4107 13:43:27,4", "4107;13:43:27,4"])
def test_a_decimal_comma_is_not_a_separator(text):
    assert results(text) == [("a", 6207.4, None)]


@pytest.mark.parametrize(
    "text",
    [
        "13:62:15",
        "13:43:61",
        "1343:27",
        "13:43:275",
        "13:4",
        "13.4",
        "0.572",
        "-1:43:27",
        "2026-06-13",
        "31/06/2026 13:43:27",
        "13:43:27 AM",
        "13:43:27?",
        "soon",
        "12:00:00",
        "11:39:50",
        "13/07/2026 13:43:27",
        "12/06/2026 13:43:27",
        "5",
        "ZFP",
        "13:43:27 XYZ",
        "#VALUE!",
        "",
    ],
)
def test_what_is_no_finish_is_refused(text):
    with pytest.raises(FormatError):
        one(text, "finish")


@pytest.mark.parametrize(
    ("text", "elapsed_s", "code"),
    [
        ("dnf", None, "DNF"),
        ("(R.E.T.)", None, "RET"),
        ("retired", None, "RET"),
        ("RAF", None, "RET"),
        ("OCS 13:43:27", 6207, "OCS"),
        ("13:43:27 zfp", 6207, "ZFP"),
        ("1:43:27 PM (SCP)", 6207, "SCP"),
        ("ZFP/13:43:27", 6207, "ZFP"),
    ],
)
def test_codes(text, elapsed_s, code):
    finish = one(text)
    assert (finish.elapsed_s, finish.code) == (elapsed_s, code)


@pytest.mark.parametrize("text", ["00:08:27", "0:08:27", "24:08:27", "12:08:27 AM", "000827"])
@pytest.mark.parametrize("distance_nm", [10, None])
def test_past_midnight(text, distance_nm):
    assert one(text, "finish", "2026-06-13 22:25", distance_nm).elapsed_s == 6207


def test_lost_leading_zeros():
    assert results("Sail,Finish\n4107,94327\n862,90905", "2026-06-13 08:00")[0][1] == 6207
    assert results("Sail,Finish\n4107,827\n862,234820", "2026-06-13 22:25")[0][1] == 6207


def test_minutes_only_are_taken_and_noted():
    for text in ("13:43", "13.43", "1343", "13h43", "1:43 pm"):
        sheet = read(f"Sail,Finish\n4107,{text}")
        assert sheet.rows[0].elapsed_s == 6180
        assert "No seconds" in sheet.notes[0]


def test_two_parts_are_settled_by_the_course():
    assert one("1:43", "elapsed").elapsed_s == 6180
    assert one("43:27", "elapsed", distance_nm=4).elapsed_s == 2607
    assert offers("4327", "elapsed", "2026-06-13 12:00", 5) == [2607, 4327]
    assert results("Sail,Elapsed\n4107,4327\n862,4399", distance_nm=5)[0][1] == 4327


def test_time_of_day_or_elapsed_is_asked_when_both_fit():
    text, race = "Sail,Time\n4107,15:00:00\n862,16:00:00", ("2026-06-13 08:00", 60)
    *rows, whole = read(text, *race).errors
    assert [error.row for error in rows] == [2, 3]
    assert (whole.row, whole.field) == (None, "time_kind")
    assert results(text, *race, time_kind="finish")[0][1] == 7 * HOUR
    assert results(text, *race, time_kind="elapsed")[0][1] == 15 * HOUR


def test_the_day_is_taken_from_the_course_or_asked():
    assert one("03:00:00", "finish", distance_nm=70).elapsed_s == 15 * HOUR
    assert one("13:00:00", "finish", distance_nm=90).elapsed_s == 25 * HOUR
    assert offers("03:00:00", "finish", "2026-06-13 12:00", 120) == [15 * HOUR, 39 * HOUR]
    for text in ("Mon 03:00:00", "03:00:00 +2", "15/06 03:00:00"):
        assert one(text, "finish", distance_nm=120).elapsed_s == 39 * HOUR


def test_a_date_or_elapsed_column_gives_the_day():
    for text in ("Date,Finish\n4107,15.06.2026,03:00:00", "Finish,Elapsed\n4107,03:00:00,39:00:00"):
        assert results("Sail," + text, distance_nm=120) == [("a", 39 * HOUR, None)]


def test_a_column_with_the_race_s_date_does_not_hold_a_finish_to_that_day():
    assert results("Date,Sail,Finish\n13/06/2026,4107,00:08:27", "2026-06-13 22:25")[0][1] == 6207


def test_day_and_month_are_told_apart_by_the_start():
    assert one("06/07/2026 13:43:27", start="2026-06-07 12:00").elapsed_s == 6207
    assert one("06/07/2026 13:43:27", start="2026-07-06 12:00").elapsed_s == 6207
    assert one("01/01 00:08:27", start="2026-12-31 22:25").elapsed_s == 6207


@pytest.mark.parametrize("distance_nm", [10, 20, 30, 50, None])
def test_a_slip_before_the_start_is_not_moved_to_the_evening_or_the_next_day(distance_nm):
    sheet = read("Sail,Finish\n4107,16:43:27\n862,11:39:50\n93,17:00:00", distance_nm=distance_nm)
    assert [error.row for error in sheet.errors] == [3]


def test_without_a_distance_an_early_time_among_next_day_finishes_is_asked():
    sheet = read("Sail,Finish\n4107,03:00:00\n862,05:00:00\n93,13:00:00", distance_nm=None)
    assert [error.row for error in sheet.errors] == [4]


def test_an_unusual_time_stands_with_a_note():
    sheet = read("Sail,Finish\n4107,12:03:27")
    assert sheet.rows[0].elapsed_s == 207
    assert "unusual for 10 NM" in sheet.notes[0]


def test_clocks_going_back():
    # Irish clocks go from 02:00 back to 01:00 on 25 October 2026.
    start = "2026-10-24 23:00"
    assert one("03:00:00", "finish", start, 20).elapsed_s == 5 * HOUR
    assert offers("01:30:00", "finish", start, 20) == [2.5 * HOUR, 3.5 * HOUR]
    assert offers("25/10/2026 01:30:00", "finish", start, 5) == [2.5 * HOUR, 3.5 * HOUR]
    finish_time = one("5:00:00", "elapsed", start, 20).finish_time
    assert finish_time == dt.datetime(2026, 10, 25, 3, tzinfo=dt.UTC)


def test_clocks_going_forward():
    # They go from 01:00 to 02:00 on 29 March 2026.
    start = "2026-03-28 23:00"
    assert one("03:00:00", "finish", start, 20).elapsed_s == 3 * HOUR
    assert offers("01:30:00", "finish", start, 20) == [1.5 * HOUR, 2.5 * HOUR]


def test_without_a_course_a_lone_time_just_before_the_start_is_asked_about():
    assert 11 * HOUR + 59 * 60 in offers("11:59:00", "finish", "2026-06-13 12:00", None)
    assert one("7:30:00", "finish", distance_nm=None).elapsed_s == 7.5 * HOUR


def test_times_after_midnight_are_not_taken_for_elapsed_times_without_asking():
    night = "4107 23:58:00\n862 00:12:00\n93 00:20:30\n7215 00:41:00\n2 01:30:00"
    assert read(night, "2026-06-13 18:00", None).errors[-1].field == "time_kind"
    answered = results(night, "2026-06-13 18:00", None, time_kind="finish")
    assert [elapsed_s for _, elapsed_s, _ in answered][:2] == [6 * HOUR - 120, 6 * HOUR + 720]


def test_an_evenings_close_elapsed_times_need_no_question():
    evening = results("4107 0:52:00\n862 0:58:30\n93 1:04:00", "2026-06-13 18:00", None)
    assert [elapsed_s for _, elapsed_s, _ in evening] == [3120, 3510, 3840]
