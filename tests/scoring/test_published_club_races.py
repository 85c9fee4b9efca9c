"""The published results of club races."""

from fractions import Fraction

import pytest

from scoring import Course, Handicap, doubtful_times, score_race
from tests.scoring.test_handicap_cases import boats_of
from tests.shared_data import shared, shared_json

shared("club-races")

PUBLISHED = {
    "echo": "echo",
    "irc": "irc",
    "vprs": "vprs",
    "portsmouth": "portsmouth",
    "phrf-on-distance": "phrf_tod",
    "phrf-on-time": "phrf_tot",
}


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
