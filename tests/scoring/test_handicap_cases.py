"""The case files in cases/handicaps, and the published club races."""

import tomllib
from fractions import Fraction
from pathlib import Path

import pytest

from scoring import Boat, Course, Handicap, doubtful_times, explain_boat, score_race
from tests.shared_data import shared_json
from vpp.message import Message

FILES = sorted((Path(__file__).parent / "cases" / "handicaps").glob("*.toml"))
RACES = [race for file in FILES for race in tomllib.loads(file.read_text("utf-8"))["race"]]
ANSWERS = ("corrected_s", "place", "next_rating")
PUBLISHED = {
    "echo": "echo",
    "irc": "irc",
    "vprs": "vprs",
    "portsmouth": "portsmouth",
    "phrf-on-distance": "phrf_tod",
    "phrf-on-time": "phrf_tot",
}


def boats_of(rows):
    return [Boat(**{k: v for k, v in row.items() if k not in (*ANSWERS, "tot")}) for row in rows]


@pytest.mark.parametrize("case", RACES, ids=lambda case: case["name"])
def test_case(case):
    race = boats_of(case["boats"]), Course(case.get("distance_nm")), Handicap(**case["handicap"])

    result = score_race(*race)

    assert [warning.code for warning in result.warnings] == case.get("warnings", [])
    for index, (row, boat) in enumerate(zip(case["boats"], result.boats, strict=True)):
        assert [getattr(boat, name) for name in ANSWERS] == [row.get(name) for name in ANSWERS]
        assert boat.tot == row.get("tot", boat.tot)
        steps = {step.title: step.text for step in explain_boat(*race, index).steps}
        assert all(isinstance(text, Message) and "nan" not in text for text in steps.values())
        if "next_rating" in row:
            assert f"{row['next_rating']:.3f}" in steps["Next rating"]
        if "Corrected time" in steps:
            assert f"{row['corrected_s']} s" in steps["Corrected time"]


def published(name):
    """Each published row, beside our result for it."""
    document = shared_json(f"club-races/{name}.json")
    course, handicap = Course(document.get("distance_nm")), Handicap(PUBLISHED[name])
    for rows in document["races"]:
        yield from zip(rows, score_race(boats_of(rows), course, handicap).boats, strict=True)


@pytest.mark.parametrize("name", PUBLISHED)
def test_published_corrected_times(name):
    pairs = list(published(name))

    differing = [(row, ours) for row, ours in pairs if ours.corrected_s != row["corrected_s"]]
    rest = [
        row
        for row, ours in differing
        if not (is_exact_half(name, row) and ours.corrected_s == row["corrected_s"] + 1)
    ]

    assert len(pairs) > 20
    assert rest == []


def is_exact_half(name, row):
    rating = Fraction(str(row["rating"]))
    factor = 1000 / rating if name == "portsmouth" else rating
    return row["elapsed_s"] * factor % 1 == Fraction(1, 2)


def test_published_echo_ratings():
    agree = [ours.next_rating == row["next_rating"] for row, ours in published("echo")]

    assert sum(agree) >= 0.99 * len(agree) > 1000


def test_few_real_times_are_doubted():
    races = shared_json("club-races/echo.json")["races"]

    doubted = sum(len(doubtful_times(boats_of(rows), None, Handicap("echo"))) for rows in races)

    assert doubted <= 0.01 * sum(map(len, races))
