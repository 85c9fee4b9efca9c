"""The two models of current."""

import math

import pytest
from scipy.optimize import brentq

from benchmarks.polar_curve import plain_leg_allowance
from scoring import Boat, Course, Leg, Method, ScoringError, score_race
from tests.scoring.fleets import WINDS_KT, allowances, certificate, column

TABLE = allowances()
AT_12_KT = WINDS_KT.index(12)
FOUL_BEAT = Course(legs=(Leg(2, 0, 0, current_speed_kt=2.8, current_direction_deg=180),))


def speed_at_12_kt(model, wind_deg, current_kt, set_deg):
    course = Course(legs=(Leg(1, 0, wind_deg, None, current_kt, set_deg),))
    boat = score_race([Boat(certificate=certificate())], course, Method("pcs", current_model=model))
    curve = dict(zip(boat.boats[0].curve_winds_kt, boat.boats[0].curve, strict=True))
    return 3600 / curve[12]


def polar_speed(twa, column=AT_12_KT):
    return 3600 / plain_leg_allowance(TABLE, column, twa)


def test_orc_adds_the_current_along_a_beat_or_a_run():
    assert speed_at_12_kt("orc", 20, 1, 180) == pytest.approx(
        (3600 / 700 - 1) / math.cos(math.radians(20))
    )
    assert speed_at_12_kt("orc", 180, 1, 0) == pytest.approx(3600 / 562 + 1)


def test_orc_rates_a_reach_with_the_tide_as_in_still_water():
    assert speed_at_12_kt("orc", 90, 2, 0) == pytest.approx(3600 / 466)


@pytest.mark.parametrize(("set_deg", "sign"), [(90, -1), (270, 1)])
def test_orc_turns_the_wind_by_twice_the_drift_angle(set_deg, sign):
    twa = 90 + sign * 2 * math.degrees(math.atan2(1, 3600 / 466))

    assert speed_at_12_kt("orc", 90, 1, set_deg) == pytest.approx(polar_speed(twa))


def test_vector_sails_in_the_wind_over_the_water():
    # Beating with 2 kt under her she feels 14 kt; against it, or running with it, 10 kt.
    assert speed_at_12_kt("vector", 0, 2, 0) == pytest.approx(3600 / 680 + 2)
    assert speed_at_12_kt("vector", 0, 2, 180) == pytest.approx(3600 / 740 - 2)
    assert speed_at_12_kt("vector", 180, 2, 0) == pytest.approx(3600 / 620 + 2)


@pytest.mark.parametrize("wind_deg", [30, 70, 120, 250, 300])
def test_vector_steers_up_tide_to_hold_the_bearing(wind_deg):
    # Wind and current in line, so that she feels 14 kt from the same direction.
    along, cross = (2 * f(math.radians(wind_deg)) for f in (math.cos, math.sin))

    def through_water(heading_deg):
        return polar_speed(abs((wind_deg - heading_deg + 180) % 360 - 180), WINDS_KT.index(14))

    heading = brentq(lambda h: through_water(h) * math.sin(math.radians(h)) + cross, -60, 60)
    expected = through_water(heading) * math.cos(math.radians(heading)) + along

    assert speed_at_12_kt("vector", wind_deg, 2, wind_deg) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(("model", "lightest_kt"), [("orc", 6), ("vector", 8)])
def test_winds_in_which_she_cannot_stem_the_tide_are_left_out(model, lightest_kt):
    boats = [Boat("A", certificate=certificate(), elapsed_s=3400)]
    result = score_race(boats, FOUL_BEAT, Method("pcs", current_model=model))

    assert result.boats[0].curve_winds_kt[0] == lightest_kt
    assert result.boats[0].place == 1
    assert any("A: she cannot make every leg good" in warning for warning in result.warnings)


@pytest.mark.parametrize("wind_kt", [4, 5.5])
def test_a_scoring_wind_among_those_left_out_is_refused(wind_kt):
    boats = [
        Boat("A", certificate=certificate(), elapsed_s=9000),
        Boat("B", certificate=certificate(0.8), elapsed_s=9000),
    ]
    method = Method("pcs", wind_override_kt=wind_kt)

    with pytest.raises(ScoringError, match=r"\(A\).*scoring wind"):
        score_race(boats, FOUL_BEAT, method)
    assert column(score_race(boats, FOUL_BEAT, method, strict=False), "place") == [None, 1]
    assert score_race(boats, FOUL_BEAT, Method("pcs", wind_override_kt=6)).boats[0].place


def test_a_leg_wind_among_those_left_out_is_refused():
    course = Course(legs=(Leg(1, 90, 0, 4), Leg(2, 0, 0, 4, 2.8, 180)))

    with pytest.raises(ScoringError, match="leg 2 good in 4 kt"):
        score_race(
            [Boat(certificate=certificate(), elapsed_s=9000)], course, Method("constructed_tod")
        )


@pytest.mark.parametrize(("slower_boat_s", "warned"), [(4700, True), (6000, False)])
def test_a_race_on_which_the_models_disagree_is_pointed_out(slower_boat_s, warned):
    # In still water she is given 932 s on this reach; with 2 kt under both boats, about 550 s.
    course = Course(legs=(Leg(10, 0, 90, 12, 2, 0),))
    boats = [
        Boat("A", certificate=certificate(), elapsed_s=4000),
        Boat("B", certificate=certificate(1.2), elapsed_s=slower_boat_s),
    ]
    warnings = score_race(boats, course, Method("constructed_tod")).warnings

    assert any("current models give different places" in line for line in warnings) is warned
