"""Time on distance, time on time, the triple number, weather routing and scratch."""

import math
from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scoring import (
    Boat,
    Certificate,
    Course,
    Leg,
    Method,
    ScoringError,
    format_duration,
    score_race,
)
from tests.scoring.fleets import certificate, column

MILE = Course(distance_nm=1)


def own(*pairs):
    return [Boat(rating=rating, elapsed_s=seconds) for rating, seconds in pairs]


def one(rated, method, course=MILE):
    return score_race([Boat(certificate=rated, elapsed_s=700)], course, method).boats[0]


def test_time_on_distance_as_in_the_rule_book():
    result = score_race(own((681.7, 2811), (621.8, 2600)), Course(5.15), Method("tod"))

    assert column(result, "corrected_s") == [2503, 2600]
    assert column(result, "corrected_delta_s") == [0, 97]
    assert result.scratch_index == 1


def test_an_exact_half_goes_up():
    # 1.025 x 2020 = 2070.5, which the built-in round sends down to the even 2070.
    assert score_race(own((1.025, 2020)), None, Method("tot")).boats[0].corrected_s == 2071


def test_a_hair_under_a_half_goes_down():
    # 1.0001 x 4999.999999 = 5000.4999989999
    assert score_race(own((1.0001, 4999.999999)), None, Method("tot")).boats[0].corrected_s == 5000


@given(st.integers(3000, 20000), st.integers(1, 10**6))
def test_time_on_time_is_exact(ten_thousandths, tenths):
    for tot in (ten_thousandths, ten_thousandths // 250 * 250):
        boat = score_race(own((tot / 10000, tenths / 10)), None, Method("tot")).boats[0]
        assert boat.corrected_s == math.floor(Fraction(tot * tenths, 10**5) + Fraction(1, 2))


@given(st.integers(4000, 9000), st.integers(0, 3000), st.integers(1, 2400))
def test_time_on_distance_is_exact(scratch_tenths, slower_tenths, quarter_miles):
    boats = own(((scratch_tenths + slower_tenths) / 10, 500_000), (scratch_tenths / 10, 1))
    result = score_race(boats, Course(quarter_miles / 4), Method("tod"))
    exactly = 500_000 - Fraction(slower_tenths * quarter_miles, 40)

    assert result.boats[0].corrected_s == math.floor(exactly + Fraction(1, 2))


@pytest.mark.parametrize(("rounding", "corrected_s"), [("rule", 2962), ("orc_scorer", 2961)])
def test_the_two_roundings(rounding, corrected_s):
    boats = own((610.1, 3000), (600.5, 3000))
    result = score_race(boats, Course(4.01), Method("tod", rounding=rounding))

    assert result.boats[0].corrected_s == corrected_s


@pytest.mark.parametrize(("rounding", "corrected_s"), [("rule", 6000), ("orc_scorer", 7000)])
def test_whether_a_non_finisher_is_the_scratch_boat(rounding, corrected_s):
    boats = [Boat(rating=600, elapsed_s=7000), Boat(rating=500, code="DNF")]
    result = score_race(boats, Course(10), Method("tod", rounding=rounding))

    assert column(result, "corrected_s") == [corrected_s, None]


@pytest.mark.parametrize(
    ("method", "model", "field"),
    [
        (Method("tod"), None, "APHD"),
        (Method("tot"), "all_purpose", "APHT"),
        (Method("tod"), "windward_leeward", "ILCWA"),
        (Method("tot"), "windward_leeward", "TMF_Inshore"),
        (Method("tod"), "ocean", "OSN"),
        (Method("tot", "IRL_5B_WL_M_TOT"), "ocean", "IRL_5B_WL_M_TOT"),
        (Method("triple_number", wind_band="low"), "windward_leeward", "TN_Inshore_Low"),
        (Method("triple_number", wind_band="high", basis="tod"), None, "TND_Offshore_High"),
    ],
)
def test_the_printed_figure_of_the_right_field_is_used(method, model, field):
    printed = 555.5 if method.kind == "tod" else 1.2345
    boat = one(certificate(**{field: printed}), method, Course(1, model))

    assert (boat.tod or boat.tot, boat.rating_source) == (printed, "printed")


def test_a_missing_rating_is_derived_and_rounded():
    # TND_Inshore_Medium = 773 / 12 + 680 / 3 + 631 / 3 + 604 / 4 = 652.4167; 600 over it = 0.91966
    course = Course(1, "windward_leeward")
    tod = one(certificate(), Method("triple_number", wind_band="medium", basis="tod"), course)
    tot = one(certificate(), Method("triple_number", wind_band="medium"), course)

    assert (tod.tod, tot.tot, tot.rating_source) == (652.4, 0.9197, "derived")


def test_a_tot_is_derived_from_a_printed_tod_when_there_is_no_polar():
    assert one(Certificate.from_orc({"APHD": 640}), Method("tot")).tot == 0.9375


@pytest.mark.parametrize("fields", [{}, {"FIN_FinRating_L_TOD": 800}, {"FIN_FinRating_L_TOT": "x"}])
def test_a_national_rating_is_never_guessed(fields):
    with pytest.raises(ScoringError, match=r"Boat 1 \(FIN 1\).*FIN_FinRating_L_TOT"):
        one(certificate(SailNo="FIN 1", **fields), Method("tot", "FIN_FinRating_L_TOT"))


def test_a_wind_distribution_weights_the_course_row():
    weights = {"8": 0.25, "10": 0.75}
    course = Course(1, "windward_leeward")
    beat = Course(legs=(Leg(1, 0, 0),))

    # 773 / 4 + 680 x 3 / 4 = 703.25, and 600 / 703.25 = 0.85318
    assert one(certificate(), Method("tod", wind_distribution=weights), course).tod == 703.3
    assert one(certificate(), Method("tot", wind_distribution=weights), course).tot == 0.8532
    assert one(certificate(), Method("tod", wind_distribution=weights), beat).tod == 760


def test_a_wind_distribution_needs_its_winds_on_the_certificate():
    from_6_kt = certificate(winds=slice(1, None))

    assert one(from_6_kt, Method("tot", wind_distribution={4: 0, 6: 1})).place == 1
    with pytest.raises(ScoringError, match="at 4 kt"):
        one(from_6_kt, Method("tot", wind_distribution={4: 0.5, 6: 0.5}))


def test_the_fleet_mean_replaces_600_for_every_boat():
    boats = [
        Boat(certificate=Certificate.from_orc({"APHD": 500, "APHT": 1.2}), elapsed_s=1000),
        Boat(certificate=Certificate.from_orc({"APHD": 550}), code="DNF"),
        Boat(rating=1.0, elapsed_s=1000),
    ]
    result = score_race(boats, None, Method("tot", tot_constant="fleet_mean"))

    assert column(result, "tot") == [1.1, 1.0, 0.9167]


def test_an_own_rating_of_the_right_kind_comes_before_the_certificate():
    boats = [Boat(certificate=certificate(APHD=600, APHT=1), rating=0.9, elapsed_s=700)]

    assert score_race(boats, MILE, Method("tot")).boats[0].tot == 0.9
    assert score_race(boats, MILE, Method("tod")).boats[0].tod == 600


@pytest.mark.parametrize(("rating", "name"), [(0.95, "tod"), (10, "tot")])
def test_an_own_rating_of_the_wrong_kind_is_refused(rating, name):
    with pytest.raises(ScoringError, match=f"her rating of {rating} is a time on"):
        score_race(own((rating, 700)), MILE, Method(name))


def test_weather_routing():
    boats = [
        Boat(predicted_s=30_000, elapsed_s=33_000),
        Boat(predicted_s=32_000, elapsed_s=34_000),
        Boat(predicted_s=29_000, code="RET"),
    ]
    result = score_race(boats, None, Method("weather_routing"))

    assert column(result, "tot") == [0.9667, 0.9063, 1]  # 29 / 32 is exactly 0.90625
    assert column(result, "corrected_s") == [31_901, 30_814, None]


def test_scratch_racing_and_shared_places():
    boats = [Boat(elapsed_s=seconds) for seconds in (130, 100, 119.5, 120)]

    assert column(score_race(boats, None, Method("scratch")), "place") == [4, 1, 2, 2]


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (5009, "1:23:29"),
        (86_399, "23:59:59"),
        (86_399.9996, "1:00:00:00"),
        (184_445.5, "2:03:14:05.5"),
        (-61, "-0:01:01"),
        (-0.0001, "0:00:00"),
    ],
)
def test_durations(seconds, text):
    assert format_duration(seconds) == text
