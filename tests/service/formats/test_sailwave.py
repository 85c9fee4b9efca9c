"""Reading a Sailwave series into plain records."""

import random
import re

import pytest

from service.base.file_errors import FormatError
from service.formats.programs.sailwave import read_sailwave, values
from tests.invented_sailwave import blw, coded, placed, timed
from tests.shared_data import shared


def finishes(*results, **race):
    series = read_sailwave(blw([{}] * len(results), [dict(enumerate(results, 1)) | race]))
    return list(series.races[0].finishes.values()), series.unread


@pytest.mark.parametrize(
    "text", ["1:1:1", "0:1:1:1", "1.0.61", "61 / 1", "0:3661", "3661", "1h : 1m : 1sec"]
)
def test_an_elapsed_time(text):
    assert values.duration_s(text) == 3661


@pytest.mark.parametrize("text", ["093000", "0930", "9:30", "9.30.00", "93000", "21/3/05@9.30"])
def test_a_time_of_day(text):
    assert values.time_of_day_s(text) == 9 * 3600 + 30 * 60


@pytest.mark.parametrize(
    ("text", "order", "day"),
    [
        ("04-01-2026", "d/m/y", (2026, 1, 4)),
        ("04/01/26", "m/d/y", (2026, 4, 1)),
        ("2026-01-04", "m/d/y", (2026, 1, 4)),
        ("1st Feb", "m/d/y", (None, 2, 1)),
        ("Aug 16", "d-m-y", (None, 8, 16)),
    ],
)
def test_a_date(text, order, day):
    assert values.day(text, order)[:3] == day


def test_the_type_of_a_result_decides_what_it_is():
    read, unread = finishes(
        timed("10.40.00", cod="DNF"),
        placed(3, cod="OCS", ele="0:30:00"),
        coded("SCP", **timed("10:50:00")),
        {"restyp": 2, "ele": "1234"},
        {"restyp": 0, "cod": "DNF"},
        timed("00:10:00"),
    )
    assert [(each.elapsed_s, each.position, each.code) for each in read] == [
        (2400, None, None),
        (None, 3, None),
        (3000, None, "SCP"),
        (1234, None, None),
        (None, None, None),
        (14 * 3600 + 600, None, None),
    ]
    assert unread == []


@pytest.mark.parametrize("result", [timed("late"), {"restyp": 7}, coded(""), placed("")])
def test_a_result_that_cannot_be_read_is_listed(result):
    (finish,), (note,) = finishes(result)
    assert finish.unreadable
    assert note.values["cause"].code == "sailwave_result_unreadable"


def test_each_boat_takes_the_start_that_selects_her():
    signs = "=^=^=^=^=^="
    starts = [
        "|11:00|Finish time",
        "Fleet^A^Rating^1000^Fleet^C^^^^^^^=^<^=^=^=^=|10:00|Finish time",
        f"Fleet^B^^^^^^^^^^^{signs}|10.30.00|Finish time",
    ]
    boats = [("A", 950), ("A", 1100), ("b", 950), ("C", 1100)]
    data = blw([{"fleet": fleet, "rating": py} for fleet, py in boats], [{"start": starts}])
    read = read_sailwave(data).races[0].finishes.values()
    assert [each.start_s / 3600 for each in read] == [10, 11, 10.5, 10]


@pytest.mark.parametrize(("ranks", "fleets"), [([1, 2, 1], ["A", "B"]), ([1, 3, 2], [""])])
def test_the_ranks_tell_whether_fleets_were_scored_apart(ranks, fleets):
    boats = [
        {"fleet": fleet, "rank": rank, "nett": net}
        for fleet, rank, net in zip("AAB", ranks, (1, 3, 2), strict=True)
    ]
    assert [fleet.name for fleet in read_sailwave(blw(boats, [])).fleets] == fleets


def test_a_fleet_keeps_only_the_settings_that_it_does_not_follow():
    own = {"field": "Fleet", "value": "B", "ratingsystem": "PY", "discardlist": "0,1"}
    own |= {"followratingsystem": 0, "followdiscards": 1}
    data = blw(
        [{"fleet": "A"}, {"fleet": "B"}], [], system={"discardlist": "0,0,1"}, fleet_systems=[own]
    )
    systems = [fleet.system for fleet in read_sailwave(data).fleets]
    assert [(each.options["ratingsystem"], each.discards) for each in systems] == [
        ("None", (0, 0, 1)),
        ("PY", (0, 0, 1)),
    ]


@pytest.mark.parametrize("encoding", ["cp1252", "utf-8", "utf-8-sig", "utf-16"])
def test_encodings(encoding):
    data = blw([{"boat": "Áine’s"}], []).decode("cp1252").encode(encoding)
    assert read_sailwave(data).fleets[0].boats[0].name == "Áine’s"


@pytest.mark.parametrize("name", ["irc-and-nhc", "places-only"])
def test_a_cut_off_file_is_refused(name):
    """The two files have Sailwave's two orders of sections."""
    data = shared(f"other-software/sailwave/{name}.blw").read_bytes()
    seeded = random.Random(14)
    # No row marks the end, so a file can end with any of its screen's columns, or a last code.
    may_be_whole = re.compile(rb'"column"|"scrcode","(?:RDG|RET|SCP|UFD|ZFP)')
    for end in [seeded.randrange(100, len(data)) for _ in range(20)] + list(range(-300, 0, 37)):
        for part in (data[:end], data[: data.rfind(b"\n", 0, end) + 1]):
            is_whole_row = part.rstrip().endswith(b',"",""')
            if not (is_whole_row and may_be_whole.match(part.splitlines()[-1])):
                with pytest.raises(FormatError, match="cut off"):
                    read_sailwave(part)


def test_an_id_that_a_spreadsheet_changed_is_refused():
    with pytest.raises(FormatError, match="Line 5 "):
        read_sailwave(blw([{}], []).replace(b'"compsailno","1","1"', b'"compsailno","1","1.0"'))


def discards_of(profile):
    """Of a series of eight races."""
    return (
        read_sailwave(blw([{}], [{}] * 8, system={"discardlist": profile}))
        .fleets[0]
        .system.discards
    )


@pytest.mark.parametrize(
    ("profile", "first_five"),
    [
        ("s * 0.75", (0, 1, 2, 3, 3)),  # 0.75, 1.5, 2.25, 3, 3.75
        ("S-2", (0, 0, 1, 2, 3)),  # Never below 0.
        ("r / 4", (1, 2, 2, 2, 2)),  # 8 / 4, but no more than were sailed.
        ("round(s/2,1) - 1", (0, 0, 1, 1, 2)),  # 0.5, 1, 1.5, 2, 2.5 round to 1, 1, 2, 2, 3
        ("int(s^2 / 8) + s % 2", (1, 0, 2, 2, 4)),  # 0, 0, 1, 2, 3 and 1, 0, 1, 0, 1
    ],
)
def test_a_discard_formula_is_worked_for_each_number_of_races(profile, first_five):
    assert discards_of(profile)[:5] == first_five


@pytest.mark.parametrize(
    "profile", ["0,0,x", "0,s", "s/", "s/0", "9^9^9", "sqrt(-s)", "int", "s(2)", "s//2", "round(s)"]
)
def test_a_discard_profile_that_cannot_be_worked_does_not_refuse_the_file(profile):
    assert discards_of(profile) is None


def test_a_scoring_setting_that_is_not_known_is_listed():
    series = read_sailwave(blw([{}], [], system={"novelty": "3", "hotkey": "5"}))
    assert ["scrnovelty" in line and "hotkey" not in line for line in series.unread] == [True]
