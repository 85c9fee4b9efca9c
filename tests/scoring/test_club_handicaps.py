"""Club handicaps: bad input, what-ifs, ratings carried through a series, and time limits."""

import csv
from collections import defaultdict
from dataclasses import replace
from itertools import pairwise

import pytest

from scoring import (
    Boat,
    Certificate,
    Course,
    Handicap,
    IncompleteCourse,
    Method,
    ProgressiveRace,
    Rating,
    ScoringError,
    TimeLimit,
    apply_time_limits,
    compare_methods,
    explain_boat,
    firmness,
    pursuit_starts,
    score_progressive_series,
    score_race,
    scratch_sheet,
    time_limits,
    times_to_lead,
)
from tests.scoring.fleets import TRIANGLE, column, fleet
from tests.shared_data import shared
from vpp.message import message_of

IRC, ECHO = Handicap("irc"), Handicap("echo")


@pytest.mark.parametrize(
    ("system", "rating", "words"),
    [
        ("irc", 985, r"IRC rating is 985; .* Did you mean 0\.985"),
        ("portsmouth", 0.98, "Portsmouth number is 0.98"),
        ("ytc", 98, "YTC number is 98"),
        ("phrf_tot", 0.9701, "looks like a time on time factor"),
        ("phrf_tot", 1026, "PHRF rating is 1026"),
        ("echo", float("nan"), "ECHO rating is nan"),
        ("nhc", True, "NHC rating is True"),
    ],
)
def test_an_impossible_rating_is_refused_by_name(system, rating, words):
    with pytest.raises(ScoringError, match=rf"Boat 1 \(GBR 7\): The .*{words}"):
        score_race([Boat("GBR 7", rating=rating, elapsed_s=3600)], None, Handicap(system))


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"system": "orr"}, "system is 'orr'"),
        ({"system": "echo", "rate": 25}, "rate of echo is 25"),
        ({"system": "irc", "rate": 0.5}, "rate goes with echo"),
        ({"system": "phrf_tot", "b": 0}, "b of phrf_tot is 0"),
    ],
)
def test_a_bad_handicap_is_refused(options, words):
    with pytest.raises(ScoringError, match=words):
        Handicap(**options)


@pytest.mark.parametrize(
    "finish", [{"laps": 0}, {"laps": 1.5}, {"position": -1}, {"laps": 3, "most_laps": 2}]
)
def test_bad_laps_and_positions_are_refused(finish):
    with pytest.raises(ScoringError, match=rf"Boat 1.*{next(iter(finish))}"):
        score_race([Boat(elapsed_s=3600, **finish)], None, Method("scratch"))


def test_phrf_on_distance_needs_the_distance():
    with pytest.raises(IncompleteCourse, match="phrf_tod needs the length") as caught:
        score_race([Boat(rating=120, elapsed_s=7200)], None, Handicap("phrf_tod"))

    assert message_of(caught.value).plain.startswith("PHRF, time on distance needs")


def test_a_rating_of_another_system_is_never_used():
    boats = [Boat(rating=Rating(system, 0.9), elapsed_s=4000) for system in ("irc", "echo", "tot")]

    under_irc = score_race(boats, None, IRC, strict=False)
    under_orc = score_race(boats, None, Method("tot"), strict=False)

    assert column(under_irc, "unscored") == [None, "she has no IRC rating", "she has no IRC rating"]
    assert column(under_orc, "corrected_s") == [None, None, 3600]


def test_a_position_cannot_be_corrected():
    boats = [Boat(rating=1.0, position=1), Boat(rating=1.0, elapsed_s=3600)]

    result = score_race(boats, None, IRC, strict=False)

    assert column(result, "place") == [None, 1]
    assert result.boats[0].unscored.code == "unscored_without_time"


def test_a_finisher_without_laps_is_named():
    boats = [Boat("A", rating=1.0, elapsed_s=3000, laps=3), Boat("B", rating=1.0, elapsed_s=3100)]

    (warning,) = score_race(boats, None, IRC).warnings

    assert (warning.code, warning.values) == ("laps_not_recorded", {"boats": ["B"]})


def test_laps_count_under_polar_curve_scoring_as_the_whole_time_would():
    whole = fleet(4200, 4400)
    lapped = [replace(whole[0], laps=2), replace(whole[1], elapsed_s=2200, laps=1)]

    results = [score_race(boats, TRIANGLE, Method("pcs")) for boats in (whole, lapped)]

    for field in ("implied_wind_kt", "corrected_s"):
        assert column(results[0], field) == column(results[1], field)


def test_an_aph_is_scored_on_time_and_on_distance():
    boats = [Boat(rating=Rating("aph", aph), elapsed_s=3600) for aph in (612.3, 580.0)]
    course = Course(5, "windward_leeward")

    on_time = score_race(boats, course, Method("tot"))

    assert column(on_time, "tot") == [0.9799, 1.0345]  # 600 / 612.3 and 600 / 580
    assert column(on_time, "corrected_s") == [3528, 3724]
    # 3600 - 32.3 x 5 = 3438.5
    assert column(score_race(boats, course, Method("tod")), "corrected_s") == [3439, 3600]
    assert explain_boat(boats, course, Method("tot"), 0).steps[1].text == "612.3 s/NM: her APH."


def test_the_time_to_lead_on_a_yardstick():
    boats = [Boat(rating=1000, elapsed_s=1543), Boat(rating=1200)]

    (hers,) = times_to_lead(boats, None, Handicap("portsmouth"))

    assert hers.elapsed_s == 1850  # 1851 / 1.2 is 1542.5, which rounds up to a tie.


def test_allowances_and_starts_under_phrf():
    race = [Boat(rating=120), Boat(rating=-12), Boat()], Course(10), Handicap("phrf_tod")

    sheet, starts = scratch_sheet(*race), pursuit_starts(*race)

    assert [(row.index, row.allowance_s) for row in sheet.boats] == [(1, 0), (0, 1320), (2, None)]
    assert [(start.index, start.delay_s) for start in starts] == [(0, 0), (1, 1320), (2, None)]


def test_a_pursuit_on_a_yardstick_needs_its_duration():
    race = [Boat(rating=1000), Boat(rating=1200)], Course(5), Handicap("portsmouth")

    assert [start.delay_s for start in pursuit_starts(*race, duration_s=6000)] == [0, 1000]
    assert [row.allowance_s for row in scratch_sheet(*race).boats] == [0, 720]
    with pytest.raises(IncompleteCourse, match="duration_s"):
        pursuit_starts(*race)


def test_phrf_on_distance_can_turn_on_the_distance():
    boats = [Boat(rating=120, elapsed_s=7200), Boat(rating=0, elapsed_s=6003)]

    assert not firmness(boats, Course(10), Handicap("phrf_tod")).winner_is_firm  # 0.05 NM is 6 s.
    assert firmness(boats, Course(10), Handicap("phrf_tot")).is_firm


def test_a_comparison_does_not_take_a_yardstick_for_an_orc_rating():
    boats = [Boat(rating=1026, elapsed_s=1575)]

    compared = compare_methods(boats, Course(2), Handicap("portsmouth"))

    assert [(each.title, each.is_as_scored) for each in compared if each.result] == [
        ("Portsmouth Yardstick", True),
        ("Scratch", False),
    ]


def test_ratings_are_carried_on_set_by_hand_and_kept():
    first = {"a": 0.990, "b": 1.000, "c": 1.010}
    level = {key: Boat(elapsed_s=3000) for key in first}
    races = [
        ProgressiveRace(level),
        ProgressiveRace(level, moves_ratings=False),
        ProgressiveRace(level, set_by_hand={"b": 1.119}),
        ProgressiveRace(level),
    ]

    results = score_progressive_series(first, races, ECHO)

    # With equal times each boat moves a quarter of the way to the mean: 1.000, and later 1.040.
    assert [column(result, "rating") for result in results] == [
        [0.990, 1.000, 1.010],
        [0.993, 1.000, 1.008],
        [0.993, 1.119, 1.008],
        [1.005, 1.099, 1.016],
    ]


def test_a_mistyped_time_cannot_give_a_rating_that_the_next_race_refuses():
    boats = [Boat(rating=1.0, elapsed_s=seconds) for seconds in [36] + [3600] * 19]

    result = score_race(boats, None, ECHO)

    assert result.boats[0].next_rating == 3
    assert "next_rating_held" in [warning.code for warning in result.warnings]


def sailwave_nhc_races(name, fleet_name):
    """The first ratings, and each race's rows by boat, of one fleet of a Sailwave file."""
    text = shared(f"other-software/sailwave/{name}.blw").read_text(encoding="cp1252")
    rows = defaultdict(dict)
    for key, value, boat, race in csv.reader(text.splitlines(keepends=True)):
        rows[boat, race][key] = value
    first = {
        boat: float(row["comprating"])
        for (boat, _), row in rows.items()
        if row.get("compfleet") == fleet_name and row.get("compexclude") != "1"
    }
    order = sorted(
        (int(row["racerank"]), race) for (_, race), row in rows.items() if "racerank" in row
    )
    return first, [{boat: rows[boat, race] for boat in first} for _, race in order]


def sailwave_boat(row):
    if row.get("rrestyp") != "4":
        return Boat(code="DNC")
    parts = row["rele"].replace(".", ":").split(":")
    return Boat(elapsed_s=sum(int(part) * 60**power for power, part in enumerate(parts[::-1])))


@pytest.mark.parametrize(
    ("name", "fleet_name"),
    [
        ("irc-and-nhc", "Division B HPH"),
        ("irc-and-nhc", "Division C HPH"),
        ("nhc-and-scratch", "Puppeteer HPH"),
    ],
)
def test_nhc_moves_ratings_as_sailwave_did(name, fleet_name):
    first, races = sailwave_nhc_races(name, fleet_name)
    errors = []
    for race, following in pairwise(races):
        keys = [key for key in first if "rrat" in following[key]]
        boats = [
            replace(
                sailwave_boat(race[key]),
                rating=float(race[key].get("rrat", first[key])),
                base_rating=first[key],
            )
            for key in keys
        ]
        for key, ours in zip(keys, score_race(boats, None, Handicap("nhc")).boats, strict=True):
            if ours.place and following[key].get("rrset") != "1":
                errors.append(round(1000 * abs(ours.next_rating - float(following[key]["rrat"]))))

    assert len(errors) >= 3
    assert max(errors) <= 1
    assert errors.count(0) >= 0.9 * len(errors)


def test_a_time_limit_from_each_rating():
    certificate = Certificate.from_orc({"OSN": 580.5})
    boats = [
        Boat(certificate=certificate, elapsed_s=59_025),  # (580.5 + 600) x 50
        Boat(certificate=certificate, elapsed_s=59_026),
        Boat(certificate=certificate, elapsed_s=59_026, code="DSQ"),
        Boat(rating=Rating("aph", 640), elapsed_s=61_000),
        Boat(elapsed_s=99_000),
    ]
    race = boats, Course(50), TimeLimit(added_s_per_nm=600, code="TLE")

    limits = time_limits(*race)

    assert [each.limit_s for each in limits] == [59_025, 59_025, 59_025, 62_000, None]
    assert limits[0].working == "(580.5 + 600) s/NM × 50 NM gives 59025 s (16:23:45)."
    assert limits[4].unrated.code == "unrated_without_certificate"
    assert [boat.code for boat in apply_time_limits(*race)] == [None, "TLE", "DSQ", None, None]


def test_a_time_limit_needs_a_distance_and_a_time_on_distance():
    with pytest.raises(IncompleteCourse, match="distance_nm"):
        time_limits([], None, TimeLimit())
    with pytest.raises(ScoringError, match="time on distance"):
        TimeLimit(rating_field="APHT")
