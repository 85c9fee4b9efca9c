"""The arithmetic of measured wind: means, shifts, roundings and shared time."""

import numpy as np
import pytest

from scoring import Leg, ScoringError
from scoring.wind import (
    Track,
    WindSeries,
    find_shifts,
    jump_at_tacks,
    mean_direction_deg,
    measure_legs,
    roundings_from_track,
    scoring_wind_doubt,
    share_time,
    true_wind,
    turn_deg,
)
from tests import simulated_race as race
from tests.scoring.fleets import certificate

LEGS = [Leg(*each) for each in race.LEGS]


def series(time_s, direction_deg, speed_kt=12, set_deg=np.nan, drift_kt=np.nan):
    columns = np.broadcast_arrays(time_s, direction_deg, speed_kt, set_deg, drift_kt)
    return WindSeries(*np.array(columns, float))


def logged(*names):
    return [np.array([getattr(each, name) for each in race.sailed()[0]], float) for name in names]


def test_directions_are_averaged_as_angles():
    assert mean_direction_deg([359, 1]) == 0
    assert mean_direction_deg([350, 20]) == pytest.approx(5)


def test_the_boats_motion_is_taken_from_the_apparent_wind():
    # 8 kt on the port beam and 6 kt ahead make 10 kt at atan(8/6) = 53.13 degrees to port.
    assert true_wind(360 - 53.13, 10, 6) == pytest.approx((270, 8), abs=0.01)


def test_a_reading_counts_for_as_long_as_it_stands():
    notes = series([0, 300, 900, 1200], 200, [10, 16, 10, 30])
    assert notes.mean(0, 1200).speed_kt == pytest.approx((10 * 300 + 16 * 600 + 10 * 300) / 1200)


def test_a_gap_is_not_filled():
    holed = series([*range(100), *range(800, 1000)], 90)
    assert holed.gaps(0, 1000) == [(100, 800)]
    mean = holed.mean(0, 1000)
    assert (mean.coverage, mean.direction_deg, mean.speed_kt) == (0.3, None, None)
    assert mean.cause.code == "wind_covers_too_little"


def test_a_wind_that_boxes_the_compass_has_no_mean():
    assert series(range(360), range(360)).mean(0, 360).cause.code == "wind_has_no_mean_direction"


def test_a_current_that_turns_cancels_itself():
    mean = series(range(100), 0, 12, [90] * 75 + [270] * 25, 2).mean(0, 100)
    assert (mean.current_direction_deg, mean.current_speed_kt) == pytest.approx((90, 1))


@pytest.mark.parametrize(
    ("wind", "expected_s"),
    [
        (lambda t: 355 + 15 * (t >= 700), [700]),
        (lambda t: 355 + 8 * (t >= 700), []),
        (lambda t: 200 + 20 * (t >= 600) + 20 * (t >= 1200), [600, 1200]),
        (lambda t: 200 + 15 * np.sin(t / 90), []),
        (lambda t: 200 + 30 * ((t >= 700) & (t < 1000)), []),
        (lambda t: 200 + 30 * (t >= 1700), []),
    ],
    ids=["lasting", "small", "twice", "oscillating", "passing", "at the mark"],
)
def test_only_a_lasting_shift_splits_a_leg(wind, expected_s):
    time_s = np.arange(1800)
    assert find_shifts(series(time_s, wind(time_s) % 360), 0, 1800) == expected_s


@pytest.mark.parametrize("speed_kt", [12, np.nan])
def test_time_is_shared_by_the_polar(speed_kt):
    # In 12 kt she beats at 700 s/NM and runs at 562, so 2 NM of each take 1400 s and 1124 s.
    steady, legs = series(range(3000), 0, speed_kt), [Leg(2, 0), Leg(2, 180)]
    assert share_time(steady, legs, 0, [None, 2524], certificate()) == pytest.approx([1400, 2524])
    assert share_time(steady, legs, 0, [None, 2524]) == [1262, 2524]


def test_known_roundings_stay_and_must_be_in_order():
    steady = series(range(3000), 0)
    assert share_time(steady, LEGS, 0, [None, 1000, None, 3000]) == [500, 1000, 2000, 3000]
    with pytest.raises(ScoringError, match="Leg 3 must end after the end of leg 1"):
        share_time(steady, LEGS, 0, [900, None, 800, 3000])


def test_a_simulated_race_gets_its_roundings_split_and_winds_back():
    track, wind = (
        Track(*logged("at_s", "north_nm", "east_nm")),
        logged("at_s", "wind_deg", "wind_kt"),
    )
    ends_s = roundings_from_track(track, LEGS, 0, 9000)
    assert ends_s == pytest.approx(race.sailed()[1], abs=20)
    legs = measure_legs(series(*wind), LEGS, 0, ends_s, certificate())
    assert [len(leg.parts) for leg in legs] == [0, 0, 2, 0]
    parts = [legs[0].whole, legs[1].whole, *legs[2].parts, legs[3].whole]
    winds_deg = [part.wind.direction_deg for part in parts]
    assert abs(turn_deg(winds_deg, [358, 358, 358, 20, 20])).max() < 1
    assert parts[2].to_s == pytest.approx(race.SHIFT_S, abs=5)
    assert parts[2].distance_nm == pytest.approx(race.sailed()[0][race.SHIFT_S].north_nm, abs=0.08)
    assert parts[2].distance_nm + parts[3].distance_nm == pytest.approx(1.5)


def test_a_track_that_does_not_go_round_the_marks_gives_no_roundings():
    time_s, north_nm, east_nm = logged("at_s", "north_nm", "east_nm")
    assert roundings_from_track(Track(time_s, 0 * north_nm, 0 * east_nm), LEGS, 0, 9000) is None
    assert roundings_from_track(Track(time_s, east_nm, north_nm), LEGS, 0, 9000) is None
    assert roundings_from_track(Track(time_s, north_nm, east_nm), LEGS, 0, 2500) is None


def test_a_wind_that_jumps_at_each_tack_is_noticed():
    time_s, wind_deg, heading_deg = logged("at_s", "wind_deg", "heading_deg")
    assert jump_at_tacks(time_s, wind_deg, heading_deg) is None
    too_wide_deg = wind_deg + 5 * np.sign(turn_deg(heading_deg, wind_deg))
    assert jump_at_tacks(time_s, too_wide_deg, heading_deg)[0] == pytest.approx(10, abs=1.5)


@pytest.mark.parametrize(
    ("scoring_kt", "measured_kt", "is_far"),
    [(12, 14, False), (6, 12, True), (20, 12, True), (24, 35, False), (12, None, False)],
)
def test_a_scoring_wind_far_from_the_measured_is_doubted(scoring_kt, measured_kt, is_far):
    assert bool(scoring_wind_doubt(scoring_kt, measured_kt)) == is_far
