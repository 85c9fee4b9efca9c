from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

import pytest

from service.base.file_errors import FormatError
from service.formats.courses import read_course
from service.formats.finishes.reading import Starter, read_finish, read_finish_sheet
from service.formats.text.times import spell_duration
from service.formats.text.zones import fixed_zone_name

ZONE = ZoneInfo("UTC")
START = datetime(2026, 6, 13, 12, tzinfo=UTC)


def starter():
    return Starter(1, "IRL 2507", "Tern", start_time=START, distance_nm=10)


def test_only_a_sheet_is_told_to_leave_a_row_out():
    in_sheet = read_finish_sheet(b"Sail,Finish\n2507,\n99,DNF\n", [starter()], ZONE).errors[0]
    with pytest.raises(FormatError) as typed:
        read_finish("", starter(), ZONE)
    assert in_sheet.detail == "There is no time or code. Give one, or leave the row out."
    assert typed.value.detail == "There is no time or code. Give one."
    assert typed.value.detail.code == in_sheet.detail.code == "time_or_code_missing"
    assert [(each.row, each.field) for each in typed.value.errors] == [(None, "time")]


def test_typed_text_that_resembles_our_wording_is_quoted_whole():
    with pytest.raises(FormatError) as typed:
        read_finish("x, or leave the row out", starter(), ZONE)
    assert typed.value.args[0].code == "time_unreadable"
    assert typed.value.detail.plain.startswith('"x, or leave the row out" is not a time')


def test_a_note_keeps_its_rows_and_its_cause():
    (note,) = read_finish_sheet(b"Sail,Finish\n2507,13:43\n", [starter()], ZONE).notes
    assert note == "Row 2: No seconds are given, so 00 was taken."
    assert note.values["rows"] == [2]
    assert note.values["note"].code == "time_read_without_seconds"


def test_pages_are_not_told_to_set_an_api_field():
    with pytest.raises(FormatError) as refused:
        read_course(b"Distance,Bearing (true),Wind direction\n2,90,100\n")
    assert refused.value.detail.code == "course_file_north_unstated"
    assert refused.value.detail.endswith("Set north to say which.")
    assert refused.value.detail.plain.endswith("Choose the north.")


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (6207.4, "1:43:27.4"),
        (86_399.999, "1d 00:00:00"),
        (2 * 86_400 + 3 * 3600 + 14 * 60 + 5, "2d 03:14:05"),
        (86_400 + 13 * 3600 + 0.25, "1d 13:00:00.25"),
    ],
)
def test_durations_are_spelt_with_their_days(seconds, text):
    assert spell_duration(seconds) == text


def test_only_whole_hours_have_a_fixed_zone():
    for hours in range(-12, 15):
        offset = timedelta(hours=hours)
        assert START.astimezone(ZoneInfo(fixed_zone_name(offset))).utcoffset() == offset
    assert [fixed_zone_name(timedelta(hours=hours)) for hours in (5.5, -13, 15)] == [None] * 3
