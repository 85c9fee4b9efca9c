"""The sample finish sheets give their stated answers."""

import datetime as dt
from zoneinfo import ZoneInfo

import pytest

from service.formats.finishes.matching import Candidate, Matcher
from service.formats.finishes.reading import Starter, read_finish_sheet
from tests.shared_data import certificates, shared, shared_json

shared("finish-sheets")

ZONE = ZoneInfo("Europe/Dublin")
READABLE = [
    "clean.csv",
    "german-excel.csv",
    "russian.csv",
    "unicode-text.txt",
    "typed-on-a-phone.txt",
    "six-digits.csv",
    "by-name.csv",
    "sailwave.csv",
    "past-midnight.csv",
    "workbook.xlsx",
]
REFUSED = {
    "refuse-mistyped-number.csv": "Did you mean IRL 2507",
    "refuse-boat-twice.csv": "IRL-1551 MOJO is also on row 3",
    "refuse-before-start.csv": "before the start",
    "refuse-impossible-time.csv": "is not a time",
}


def answers():
    return shared_json("finish-sheets/answers.json")


def read(name, whole_country, distance_nm):
    start = dt.datetime.fromisoformat(answers()["files"][name]["start_time"]).replace(tzinfo=ZONE)
    entered = {boat["ref_no"] for boat in answers()["boats"]}
    starters = [
        Starter(
            each["RefNo"],
            each["SailNo"],
            each["YachtName"],
            start_time=start,
            distance_nm=distance_nm,
        )
        for each in certificates("2026-IRL")
        if whole_country or each["RefNo"] in entered
    ]
    return read_finish_sheet(shared(f"finish-sheets/{name}").read_bytes(), starters, ZONE)


def test_every_sample_is_covered():
    assert {*READABLE, *REFUSED} == set(answers()["files"])


@pytest.mark.parametrize("distance_nm", [10.0, None])
@pytest.mark.parametrize("whole_country", [False, True])
@pytest.mark.parametrize("name", READABLE)
def test_sample_gives_the_stated_times(name, whole_country, distance_nm):
    sheet = read(name, whole_country, distance_nm)
    assert sheet.errors == []
    assert [(row.key, row.elapsed_s, row.code) for row in sheet.rows] == [
        (boat["ref_no"], boat.get("elapsed_s"), boat.get("code")) for boat in answers()["boats"]
    ]


@pytest.mark.parametrize("distance_nm", [10.0, None])
@pytest.mark.parametrize("whole_country", [False, True])
@pytest.mark.parametrize("name", REFUSED)
def test_sample_is_refused_for_the_stated_row(name, whole_country, distance_nm):
    (error,) = read(name, whole_country, distance_nm).errors
    assert error.row == answers()["files"][name]["refused"]["row"]
    assert REFUSED[name] in error.detail


def test_every_real_boat_is_found_by_her_own_number_and_name():
    boats = [Candidate(c["RefNo"], c["SailNo"], c["YachtName"]) for c in certificates("2026-*")]
    matcher = Matcher(boats)
    for boat in boats:
        match = matcher.match(sail_number=boat.sail_number, name=boat.name)
        assert match.candidate == boat or (match.ambiguous and boat in match.likely), boat
