"""Polar curve scoring and constructed courses, where no official result reaches."""

import math
import random
from dataclasses import replace

import pytest

from benchmarks.polar_curve import plain_scoring, plain_spline
from scoring import Boat, Certificate, Course, Leg, Method, score_race
from tests.scoring.fleets import TRIANGLE, WINDS_KT, certificate, column, fleet, official, with_row
from tests.shared_data import certificates

PCS, IMPLIED = Method("pcs"), Method("pcs_implied_wind")
TEN_MILES = Course(10, "windward_leeward")
FAST = [1200, 900, 750, 660, 610, 580, 560, 530, 510]
SLOW = [1400, 1050, 860, 750, 690, 650, 630, 600, 585]


def on_rows(*pairs):
    return [Boat(certificate=with_row(row), elapsed_s=seconds) for row, seconds in pairs]


def spline_allowance(winds_kt, row, wind_kt):
    return 3600 / float(plain_spline(winds_kt, [3600 / value for value in row])(wind_kt))


@pytest.mark.parametrize("seed", range(3))
def test_real_boats_on_random_courses_agree_with_a_plain_loop(seed):
    chance = random.Random(seed)
    records = chance.sample(certificates(), 250)
    legs = tuple(Leg(chance.uniform(0.2, 3), chance.uniform(0, 360), 200) for _ in range(seed + 2))
    course = Course(legs=legs)
    times_s = [round(r["APHD"] * course.length_nm * chance.uniform(0.8, 2.2)) for r in records]
    boats = [
        Boat(certificate=Certificate.from_orc(record), elapsed_s=seconds)
        for record, seconds in zip(records, times_s, strict=True)
    ]
    expected = plain_scoring([record["Allowances"] for record in records], times_s, legs)

    for boat, answer in zip(score_race(boats, course, PCS).boats, expected, strict=True):
        assert (boat.corrected_s, boat.warning) == (answer.corrected_s, answer.warning)
        assert answer.implied_wind_kt in (boat.implied_wind_kt, None)


@pytest.mark.parametrize(("model", "row"), [("all_purpose", "CR"), ("ocean", "OC")])
def test_a_model_course_is_the_printed_row(model, row):
    document, boats, _, _ = official("orc-service-windward-leeward")
    printed = [tuple(boat["certificate"]["Allowances"][row]) for boat in document["boats"]]

    assert column(score_race(boats, Course(3.9, model), PCS), "curve") == printed


def test_an_implied_wind_is_held_at_the_ends_of_her_own_table():
    short = Boat(certificate=with_row(SLOW[1:-1], WINDS_KT[1:-1]))
    boats = [
        *on_rows((FAST, 5000), (FAST, 12_000)),
        *(replace(short, elapsed_s=s) for s in (5000, 11_000)),
    ]
    result = score_race(boats, TEN_MILES, PCS)

    assert column(result, "implied_wind_kt") == [24, 4, 20, 6]
    assert sum("is held at" in warning for warning in result.warnings) == 4
    assert result.boats[2].tod == pytest.approx(spline_allowance(WINDS_KT[1:-1], SLOW[1:-1], 24))


def test_where_orcs_search_fails_the_first_crossing_is_taken():
    row = [1200, 900, 750, 660, 610, 560, 520, 570, 580]  # The search looks at 14, 19, 21.5...
    result = score_race(on_rows((row, 5250)), TEN_MILES, PCS)

    assert 14 < result.scoring_wind_kt < 16
    assert spline_allowance(WINDS_KT, row, result.scoring_wind_kt) == pytest.approx(525, abs=0.002)
    assert any("finds no implied wind" in warning for warning in result.warnings)


def test_the_committee_can_set_the_scoring_wind():
    boats = on_rows((FAST, 7000), (SLOW, 7800))
    result = score_race(boats, TEN_MILES, Method("pcs", wind_override_kt=12))

    assert result.scoring_wind_kt == 12
    assert column(result, "corrected_s") == [7000, 7800 - 6900 + 6100]


def test_a_non_finisher_can_be_the_scratch_boat():
    boats = [*on_rows((SLOW, 6900)), Boat(certificate=with_row(FAST), code="DNF")]
    result = score_race(boats, TEN_MILES, PCS)

    assert (result.scratch_index, column(result, "corrected_s")) == (1, [6100, None])
    assert result.boats[1].implied_wind_kt is None


@pytest.mark.parametrize("order", [1, -1])
def test_of_two_equal_scratch_boats_the_faster_in_light_air_is_taken(order):
    lighter = [1100, 800, *FAST[2:]]
    boats = on_rows((FAST, 5000), (lighter, 5000), (SLOW, 10_500))[::order]

    # She implies 6 kt, where the two would take 9000 s and 8000 s.
    assert column(score_race(boats, TEN_MILES, IMPLIED), "corrected_s")[::order][2] == 8000


def test_by_implied_wind_boats_at_the_ends_are_corrected_on_distance():
    boats = on_rows((FAST, 5000), (SLOW, 5700), (FAST, 12_500), (SLOW, 14_100))
    result = score_race(boats, TEN_MILES, IMPLIED)

    assert column(result, "corrected_s") == [5000, 5700 - 5850 + 5100, 12_500, 12_100]
    assert column(result, "place") == [2, 1, 4, 3]
    assert column(result, "tod") == [None] * 4


def test_by_implied_wind_the_ends_are_the_whole_fleets():
    short = Boat(certificate=with_row(SLOW[:-1], WINDS_KT[:-1]), elapsed_s=5500)
    result = score_race([*on_rows((FAST, 6000)), short], TEN_MILES, IMPLIED)

    assert result.boats[1].corrected_s == 5300  # The scratch boat's time at 20 kt.


def test_by_implied_wind_corrected_times_out_of_order_are_pointed_out():
    turning = [*FAST[:-2], 500, 540]
    result = score_race(on_rows((turning, 5100), (SLOW, 5860)), TEN_MILES, IMPLIED)

    assert column(result, "place") == [2, 1]
    assert result.boats[1].corrected_s > result.boats[0].corrected_s
    assert any("another order" in warning for warning in result.warnings)


def test_each_leg_is_read_at_its_own_wind_held_within_the_table():
    course = Course(legs=(Leg(1, 0, 0, 9), Leg(3, 180, 0, 30)))
    boat = Boat(certificate=certificate(), elapsed_s=2000)
    tod = (spline_allowance(WINDS_KT, boat.certificate.polar.rows["Beat"], 9) + 3 * 380) / 4
    result = score_race([boat], course, Method("constructed_tod"))

    assert result.boats[0].tod == pytest.approx(tod)
    assert result.scoring_wind_kt == result.boats[0].implied_wind_kt == (9 + 3 * 30) / 4
    assert "30 kt is outside the table" in result.warnings[0]
    tot = score_race([boat], course, Method("constructed_tot")).boats[0].tot
    assert tot == math.floor(600 / tod * 10_000 + 0.5) / 10_000


def test_with_legs_a_stated_distance_is_not_scored():
    boats = fleet(4500, 4800)
    result = score_race(boats, replace(TRIANGLE, distance_nm=6.5), PCS)

    assert result.boats == score_race(boats, TRIANGLE, PCS).boats
    assert "add up to 7 NM" in result.warnings[0]


class TestJury:
    """At 12 kt the fast boat is due 6100 s and the slow one 6900 s; at 10 kt, 6600 s and 7500 s."""

    def score(self, method=PCS, **first_boat):
        first, second = on_rows((FAST, 6100), (SLOW, 7500))
        return score_race([replace(first, **first_boat), second], TEN_MILES, method)

    def test_a_disqualified_boat_still_sets_the_wind(self):
        result = self.score(disqualified=True, code="DSQ")

        assert result.scoring_wind_kt == pytest.approx(12, abs=1e-3)
        assert column(result, "place") == [None, 1]
        assert column(result, "corrected_s") == [6100, 6700]

    def test_unless_she_is_left_out(self):
        result = self.score(disqualified=True, sets_scoring_wind=False)

        assert result.scoring_wind_kt == pytest.approx(10, abs=1e-3)
        assert result.boats[1].corrected_s == 6600

    def test_an_earlier_certificate_keeps_the_wind_where_it_was(self):
        faster = with_row([value - 20 for value in FAST])
        result = self.score(certificate=faster, wind_certificate=with_row(FAST))

        assert result.scoring_wind_kt == self.score().scoring_wind_kt
        assert result.boats[1].corrected_s == 7500 - 6900 + 5900

    @pytest.mark.parametrize("adjustment", ["elapsed_adjustment_s", "corrected_adjustment_s"])
    def test_a_time_penalty_moves_her_place_and_not_the_wind(self, adjustment):
        result = self.score(**{adjustment: 700})

        assert result.scoring_wind_kt == self.score().scoring_wind_kt
        assert column(result, "corrected_s") == [6800, 6700]
        assert (result.boats[0].elapsed_s, result.boats[0].place) == (6100, 2)

    @pytest.mark.parametrize("adjustment", ["elapsed_adjustment_s", "corrected_adjustment_s"])
    @pytest.mark.parametrize(("seconds", "place"), [(-100, 1), (499, 1), (501, 2)])
    def test_by_implied_wind_too(self, adjustment, seconds, place):
        result = self.score(IMPLIED, **{adjustment: seconds})

        assert column(result, "corrected_s") == [6100 + seconds, 6600]
        assert result.boats[0].place == place
