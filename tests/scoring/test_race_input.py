"""What is refused, what is left unscored and what draws a warning."""

import math
from dataclasses import replace

import pytest

from scoring import (
    METHOD_NAMES,
    Boat,
    Certificate,
    Course,
    IncompleteCourse,
    Leg,
    Method,
    ScoringError,
    check_setup,
    plausible_elapsed_s,
    rating_kind,
    score_race,
)
from tests.scoring.fleets import TRIANGLE, WINDY_TRIANGLE, certificate, column, fleet, method_named
from tests.shared_data import certificates, shared_json

PCS = Method("pcs")


def legs(*each):
    return Course(legs=each)


@pytest.mark.parametrize(
    ("course", "method", "words"),
    [
        (Course(0), Method("tot"), "no length"),
        (Course(-1), Method("tod"), "distance_nm is -1"),
        (Course(math.nan), Method("tod"), "distance_nm is nan"),
        (Course(5, "triangle"), PCS, "model is 'triangle'"),
        (replace(TRIANGLE, model="ocean"), PCS, "both legs and the model"),
        (legs(Leg(1, 0, 0), Leg(0, 0, 0)), PCS, "Leg 2 has no length"),
        (legs(Leg(1, math.inf, 0)), PCS, "Leg 1: bearing_deg"),
        (legs(Leg(1, 0, 0, 9), Leg(1, 0, 0)), PCS, "only some legs.*leg 2"),
        (legs(Leg(1, 0, 0, 0)), Method("constructed_tod"), "wind_speed_kt is 0"),
        (legs(Leg(1, 0, 0, current_speed_kt=1)), PCS, "no current_direction_deg"),
        (None, Method("irc"), "method is 'irc'"),
        (None, Method("triple_number"), "needs a wind_band"),
        (None, Method("tot", "LOA"), "not a ToD or ToT field"),
        (None, Method("tot", "APHD"), "APHD is a time on distance"),
        (None, Method("tot", basis="tod"), "basis is tod"),
        (None, Method("pcs", wind_override_kt=0), "wind_override_kt is 0"),
        (None, Method("tot", tot_constant=0), "tot_constant"),
        (None, Method("tot", wind_distribution={"8": 0.5, "10": 0.4}), "sum to 0.9"),
        (None, Method("tot", wind_distribution={}), "sum to 0"),
        (None, Method("tot", wind_distribution={"9": 1}), "not a tabulated wind"),
        (None, Method("tot", wind_distribution={"8": 1.5, "10": -0.5}), "weight of 8 kt"),
        (None, Method("tot", wind_distribution={"8": 0.5, "8.0": 0.5}), "twice"),
        (None, Method("tot", "APHT", wind_distribution={"8": 1}), "not both"),
    ],
)
def test_a_wrong_setup_is_refused(course, method, words):
    with pytest.raises(ScoringError, match=words) as refusal:
        check_setup(course, method)
    assert not isinstance(refusal.value, IncompleteCourse)


@pytest.mark.parametrize(
    ("course", "name", "words"),
    [
        (None, "pcs", "needs a course"),
        (Course(5), "pcs", "needs a course"),
        (Course(model="ocean"), "pcs", "length"),
        (None, "tod", "length"),
        (legs(Leg(1, 0, 0), Leg(1, 0, None)), "pcs", "wind_direction_deg on leg 2"),
        (TRIANGLE, "constructed_tot", "wind speed"),
        (Course(5, "ocean"), "constructed_tod", "course of legs"),
    ],
)
def test_a_course_that_is_not_known_yet_is_told_apart(course, name, words):
    with pytest.raises(IncompleteCourse, match=words):
        score_race(fleet(4500), course, Method(name), strict=False)


@pytest.mark.parametrize(
    "fault",
    [
        {"elapsed_s": 0},
        {"elapsed_s": -5},
        {"elapsed_s": math.nan},
        {"elapsed_s": 10**400},
        {"elapsed_s": "1:00:00"},
        {"rating": 0},
        {"predicted_s": math.inf},
        {"corrected_adjustment_s": math.nan},
        {"elapsed_adjustment_s": -4600},
    ],
)
def test_a_bad_figure_names_the_boat(fault):
    first, second = fleet(4500, 4600)

    with pytest.raises(ScoringError, match=r"Boat 2 \(B\)"):
        score_race([first, replace(second, **fault)], TRIANGLE, PCS, strict=False)


@pytest.mark.parametrize("name", [name for name in METHOD_NAMES if name != "scratch"])
def test_a_finisher_without_a_rating_is_refused_or_left_unscored(name):
    rated, method = fleet(4500, 4900), method_named(name)
    boats = [*rated, Boat("X", elapsed_s=4000), Boat("Y", code="DNC")]
    result = score_race(boats, WINDY_TRIANGLE, method, strict=False)

    with pytest.raises(ScoringError, match=r"Boat 3 \(X\)"):
        score_race(boats, WINDY_TRIANGLE, method)
    assert result.boats[:2] == score_race(rated, WINDY_TRIANGLE, method).boats
    assert [bool(reason) for reason in column(result, "unscored")] == [False, False, True, False]
    assert (result.boats[2].elapsed_s, result.boats[2].place) == (4000, None)
    assert result.warnings[0].startswith("X is unscored")


@pytest.mark.parametrize("name", METHOD_NAMES)
def test_a_race_without_finishers(name):
    racing, retired, timed = fleet(None, None, 4000)
    boats = [racing, replace(retired, code="RET"), replace(timed, code="OCS")]
    result = score_race(boats, WINDY_TRIANGLE, method_named(name))

    assert column(result, "place") == column(result, "corrected_s") == [None] * 3
    assert column(result, "code") == [None, "RET", "OCS"]
    assert score_race([], WINDY_TRIANGLE, method_named(name)).boats == ()


def test_a_boat_with_a_scoring_penalty_keeps_her_place():
    boats = [Boat(elapsed_s=100, code="ZFP"), Boat(elapsed_s=110)]

    assert column(score_race(boats, None, Method("scratch")), "place") == [1, 2]


@pytest.mark.parametrize("course", [TRIANGLE, Course(7, "all_purpose"), Course(7), None])
@pytest.mark.parametrize(("seconds", "words"), [(900, "too fast"), (47_000, "too slow")])
def test_an_impossible_time_draws_a_warning(course, seconds, words):
    method = PCS if course is TRIANGLE else Method("tot")
    warnings = score_race(fleet(4500, 4600, seconds), course, method).warnings

    assert [line[:2] for line in warnings if words in line] == ["C:"]
    assert score_race(fleet(4500, 4600, 6000), course, method).warnings == ()


def test_plausible_times_narrow_with_what_is_known():
    anyone = plausible_elapsed_s(10)
    club_boat = plausible_elapsed_s(10, Boat(rating=1.0))

    assert anyone[0] < club_boat[0] < 6000 < club_boat[1] < anyone[1]
    assert club_boat == plausible_elapsed_s(10, Boat(rating=600))


@pytest.mark.parametrize(
    ("fields", "year", "guessed"),
    [
        ({"VPPYEAR": "2025", "IssueDate": "2026-02-03T17:29:01Z"}, 2025, False),
        ({"IssueDate": "2026-02-03T17:29:01Z", "NatAuth": "IRL"}, 2026, True),
        ({"IssueDate": "2026-02-03T17:29:01Z", "NatAuth": "AUS"}, 2025, True),
        ({"IssueDate": "2026-05-21T01:00:00Z", "NatAuth": "AUS"}, 2026, True),
        ({"IssueDate": 7}, None, False),
    ],
)
def test_the_vpp_year(fields, year, guessed):
    read = Certificate.from_orc(fields)

    assert (read.vpp_year, read.vpp_year_is_guessed) == (year, guessed)


def test_mixed_vpp_years_name_the_odd_boat_and_never_an_estimate():
    years = {"A": 2026, "B": 2026, "C": 2025}
    boats = [Boat(name, certificate=certificate(VPPYEAR=year)) for name, year in years.items()]
    boats.append(Boat("D", certificate=certificate(VPPYEAR=2020, Estimate=True)))
    result = score_race(boats, None, Method("tot"))
    mixed, estimate = result.warnings

    assert "2025 for C; 2026 for the rest" in mixed
    assert estimate.endswith("not on an ORC certificate: D.")
    assert column(result, "is_estimate") == [False, False, False, True]


def test_a_bad_polar_is_a_scoring_error_and_none_is_no_error():
    assert Certificate.from_orc({"Allowances": {}}).polar is None
    with pytest.raises(ScoringError, match="WindSpeeds is missing"):
        Certificate.from_orc({"Allowances": {"Beat": [700]}})


def test_the_kind_of_every_scoring_option_and_of_nothing_else():
    options = shared_json("certificates/2026-IRL.json")["ScoringOptions"]
    kinds = {"TOD": "tod", "TOT": "tot", "PCS": None}
    expected = {option["Fieldname"]: kinds[option["Kind"]] for option in options} | {"GPH": "tod"}

    for field in {*expected, *certificates("2026-IRL")[0]}:
        assert rating_kind(field) == expected.get(field), field


def test_every_real_certificate_is_read_whole():
    for record in certificates():
        read = Certificate.from_orc(record)
        assert read.polar is not None
        assert not read.unreadable
        assert read.ratings["APHD"] == record["APHD"]


@pytest.mark.parametrize(
    ("name", "option", "value"),
    [
        ("tot", "wind_band", "low"),
        ("tod", "wind_override_kt", 10),
        ("pcs_implied_wind", "wind_override_kt", 10),
        ("pcs", "rating_field", "APHD"),
        ("pcs", "tot_constant", "fleet_mean"),
        ("scratch", "wind_distribution", {"8": 1}),
    ],
)
def test_an_option_of_another_method_changes_nothing_and_draws_a_warning(name, option, value):
    boats = fleet(4500, 4700, 4800)
    plain = score_race(boats, TRIANGLE, Method(name))
    with_option = score_race(boats, TRIANGLE, Method(name, **{option: value}))
    assert with_option.boats == plain.boats
    (warning,) = set(with_option.warnings) - set(plain.warnings)
    assert warning.startswith(f"{option} is not used")
