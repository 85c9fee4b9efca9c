"""The older scorer's options, other wind angles, corrected rules, and doubts about a result."""

import random
from dataclasses import replace

import numpy as np
import pytest

from benchmarks.polar_curve import plain_leg_allowance
from scoring import (
    Boat,
    Certificate,
    Course,
    Leg,
    Method,
    Rating,
    ScoringError,
    doubtful_times,
    explain_boat,
    fleet_curves,
    score_race,
)
from scoring.curve import Curves
from tests.scoring.fleets import (
    MULTIHULL_ANGLES,
    TRIANGLE,
    WINDS_KT,
    allowances,
    certificate,
    column,
    fleet,
    multihull,
    with_row,
)
from vpp.polar import Polar

WINDWARD = Course(4.01, "windward_leeward")


def released(name, **options):
    return Method(name, first_release_rules=True, **options)


def codes(result):
    return [warning.code for warning in result.warnings]


def rated_at_12_kt(tod, **fields):
    return with_row([tod * (12 / wind) ** 0.3 for wind in WINDS_KT], **fields)


def test_rounding_once():
    boats = [Boat(certificate=rated_at_12_kt(tod), elapsed_s=3000) for tod in (610.1, 600.5)]
    method = Method("pcs", wind_override_kt=12)

    separately = score_race(boats, WINDWARD, method)
    once = score_race(boats, WINDWARD, replace(method, rounding="once"))

    assert column(separately, "corrected_s") == [2961, 3000]  # 3000 - 2447 + 2408
    assert column(once, "corrected_s") == [2962, 3000]  # 3000 - 9.6 x 4.01 = 2961.504


def test_the_lowest_gph_can_be_the_scratch_boat():
    boats = [
        Boat("A", certificate=rated_at_12_kt(610, GPH=590.0), elapsed_s=3000),
        Boat("B", certificate=rated_at_12_kt(600, GPH=595.0), elapsed_s=3000),
        Boat("C", certificate=rated_at_12_kt(620), elapsed_s=3000),
    ]
    race = boats, WINDWARD, Method("pcs", wind_override_kt=12, scratch_boat="lowest_gph")

    result = score_race(*race)

    assert column(result, "corrected_s") == [3000, 3040, 2960]  # 2446, 2406 and 2486 s
    assert (result.scratch_index, codes(result)) == (0, ["scratch_boat_without_gph"])
    assert any("lowest GPH, 590" in step.text for step in explain_boat(*race, 1).steps)


@pytest.mark.parametrize("twa", [40, 50, 60, 100, 118, 131, 149, 175])
def test_a_multihull_is_read_on_her_own_angles(twa, monkeypatch):
    monkeypatch.setattr("benchmarks.polar_curve._ANGLES_DEG", MULTIHULL_ANGLES)
    hers = Boat(certificate=Certificate.from_orc({"Allowances": multihull()}), elapsed_s=500)
    monohull = Boat(certificate=certificate(), elapsed_s=600)
    race = Course(legs=(Leg(1, 0, twa),)), Method("pcs")

    result = score_race([monohull, hers, monohull], *race)

    expected = [plain_leg_allowance(multihull(), wind, twa) for wind in range(len(WINDS_KT))]
    assert result.boats[1].curve == pytest.approx(expected, rel=1e-12)
    assert result.boats[2].curve == score_race([monohull], *race).boats[0].curve


def test_a_multihull_is_kept_derived_and_drawn():
    hers = Certificate.from_orc({"Allowances": multihull()})
    boats = [Boat(certificate=hers, elapsed_s=3300), *fleet(4200)]
    tidal = Course(legs=(Leg(7, 0, 100, None, 1, 45),))

    assert Polar.from_allowances(hers.polar.to_allowances()) == hers.polar
    # She is a fifth faster than the monohull at nearly every angle.
    ratio = hers.derived_ratings["OSN"] / certificate().derived_ratings["OSN"]
    assert ratio == pytest.approx(0.8, abs=0.003)
    assert len(fleet_curves(boats, tidal, Method("pcs", current_model="vector")).boats) == 2


@pytest.mark.parametrize("angles", [[60], [75, 60], [60.5, 75], [0, 60], [60, 75, 90, 110, 150]])
def test_angles_that_do_not_fit_the_rows_are_refused(angles):
    with pytest.raises(ScoringError, match="WindAngles"):
        Certificate.from_orc({"Allowances": multihull() | {"WindAngles": angles}})


@pytest.mark.parametrize(("given_kt", "end_kt", "end"), [(2, 4, 0), (30, 24, -1)])
def test_a_committees_wind_is_held_at_the_end_of_the_tables(given_kt, end_kt, end):
    boats = fleet(4200, 4400)

    held = score_race(boats, TRIANGLE, Method("pcs", wind_override_kt=given_kt))
    before = score_race(boats, TRIANGLE, released("pcs", wind_override_kt=given_kt))

    assert (held.scoring_wind_kt, before.scoring_wind_kt) == (end_kt, given_kt)
    assert column(held, "tod") == pytest.approx([boat.curve[end] for boat in held.boats])
    assert "committee_wind_held" in codes(held)


@pytest.mark.parametrize("code", ["DSQ", "DNE", "RET", "UFD", "BFD"])
def test_a_disqualification_means_the_same_as_a_code_and_as_a_decision(code):
    best, *others = fleet(3700, 4400, 4500)
    by_code, by_decision = replace(best, code=code), replace(best, disqualified=True)

    coded, decided = (
        score_race([b, *others], TRIANGLE, Method("pcs")) for b in (by_code, by_decision)
    )

    assert [replace(boat, code=None) for boat in coded.boats] == list(decided.boats)
    assert coded.scoring_wind_kt == coded.boats[0].implied_wind_kt
    assert coded.boats[0].place is None
    before = score_race([by_code, *others], TRIANGLE, released("pcs"))
    assert before.scoring_wind_kt == score_race(others, TRIANGLE, Method("pcs")).scoring_wind_kt


@pytest.mark.parametrize("disqualified", [False, True])
@pytest.mark.parametrize("code", ["DNC", "DNS", "OCS", "NSC", "DNF", "TLE"])
def test_a_boat_that_did_not_sail_the_course_never_sets_the_wind(code, disqualified):
    best, *others = fleet(3700, 4400, 4500)
    boats = [replace(best, code=code, disqualified=disqualified), *others]

    result = score_race(boats, TRIANGLE, Method("pcs"))

    assert result.scoring_wind_kt == score_race(others, TRIANGLE, Method("pcs")).scoring_wind_kt
    assert result.boats[0].corrected_s is None


@pytest.mark.parametrize("factor", [lambda value: Rating("wrs", value), float])
def test_weather_routing_takes_orcs_factors(factor):
    boats = [Boat(rating=factor(value), elapsed_s=50_000) for value in (1.0412, 1.0, 0.9513)]

    result = score_race(boats, None, Method("weather_routing"))

    assert column(result, "corrected_s") == [52_060, 50_000, 47_565]
    assert result.scratch_index == 1


def test_a_predicted_time_joins_factors_only_where_a_boat_shows_their_scale():
    sent = Boat(rating=Rating("wrs", 1.25), elapsed_s=50_000)
    predicted = Boat(predicted_s=62_500, elapsed_s=60_000)
    method = Method("weather_routing")

    joined = score_race([replace(sent, predicted_s=40_000), predicted], None, method)
    apart = score_race([sent, predicted], None, method, strict=False)

    assert column(joined, "tot") == [1.25, 0.8]  # 1.25 x 40,000 / 62,500
    assert apart.boats[1].unscored.code == "unrated_without_routing_factor"


def test_a_clubs_own_number_is_no_routing_factor_beside_predicted_times():
    boats = [Boat(rating=0.95, elapsed_s=50_000), Boat(predicted_s=50_000, elapsed_s=50_000)]

    result = score_race(boats, None, Method("weather_routing"), strict=False)

    assert column(result, "tot") == [None, 1]


@pytest.mark.parametrize(
    ("rating", "model", "is_warned"),
    [
        (1.0, "windward_leeward", True),
        (Rating("aph", 600), "windward_leeward", True),
        (0.8, "windward_leeward", False),
        (1.0, "all_purpose", False),
    ],
)
def test_own_ratings_on_another_scale_are_pointed_out(rating, model, is_warned):
    certified = Certificate.from_orc({"APHT": 1.0, "TMF_Inshore": 0.8})
    boats = [Boat(certificate=certified, elapsed_s=seconds) for seconds in (3900, 4000, 4100)]

    result = score_race(
        [*boats, Boat("OWN 1", rating=rating, elapsed_s=4000)], Course(5, model), Method("tot")
    )

    assert codes(result) == ["own_ratings_on_other_scale"] * is_warned
    for warning in result.warnings:
        assert "25% slower" in warning
        assert "OWN 1. Choose APHT as the start's rating_field," in warning
        assert "OWN 1. Choose all-purpose as the start's rating," in warning.plain


def test_own_ratings_alone_are_not_headed_with_a_certificates_field():
    own = Boat(rating=1.0, elapsed_s=4000)

    assert score_race([own], None, Method("tot")).rating_field is None
    assert score_race([own, *fleet(4000)], None, Method("tot")).rating_field == "APHT"
    assert score_race([own], None, released("tot")).rating_field == "APHT"


@pytest.mark.parametrize("method", [None, Method("pcs"), Method("tot"), Method("constructed_tod")])
def test_a_time_far_from_her_fleets_is_doubted(method):
    boats = fleet(4980, 5100, 8460, 5400, 5520)  # 2:21 among 1:23 to 1:32

    doubts = doubtful_times(boats, TRIANGLE, method)

    assert list(doubts) == [2]
    assert (
        "C: her elapsed time of 2:21:00 is far from her fleet's (1:23:00 to 1:32:00)" in doubts[2]
    )
    assert doubtful_times(fleet(4980, 5100, 6060, 5400, 5520), TRIANGLE, method) == {}


def test_three_times_are_enough_to_doubt_one():
    def doubted(*times_s):
        boats = [Boat(rating=1.0, elapsed_s=each) for each in times_s]
        return list(doubtful_times(boats, None, Method("tot")))

    assert doubted(4980, 8460, 5520) == [1]  # 2:21 beside 1:23 and 1:32
    assert doubted(4980, 6600, 5520) == doubted(4000, 7600, 5520) == []


def test_a_certificate_does_not_follow_later_changes_to_its_record():
    record = {"APHT": 1.01, "APHD": "fast", "Allowances": allowances()}
    read = Certificate.from_orc(record)

    record["APHT"], record["APHD"], record["Allowances"]["Beat"][0] = 2, 300, 99

    assert (read.ratings, read.unreadable) == ({"APHT": 1.01}, {"APHD"})
    assert read.polar.rows["Beat"][0] == 1400


def test_the_bisection_in_one_pass_is_the_loops_on_curves_of_any_shape():
    chance = random.Random(4028)
    rises = [[chance.uniform(-0.2, 1) for _ in WINDS_KT] for _ in range(2000)]
    speeds_kt = 3 + np.cumsum(rises, axis=1)
    curves, rows = (
        Curves(np.tile(np.array(WINDS_KT, float), (2000, 1)), 3600 / speeds_kt),
        np.arange(2000),
    )
    sailed_kt = np.array([chance.uniform(min(row), max(row)) for row in speeds_kt])
    ends = curves.lightest_kt, curves.strongest_kt

    at_once = curves._bisect_at_once(rows, sailed_kt, *ends)

    stands = np.isfinite(at_once)
    assert 1000 < stands.sum() < 2000
    assert np.array_equal(at_once[stands], curves._bisect(rows, sailed_kt, *ends)[stands])


def test_a_leg_of_a_course_model_is_rated_on_the_printed_row():
    boat = Boat(certificate=certificate(), elapsed_s=4000)
    rows = boat.certificate.polar.rows
    course = Course(legs=(Leg(1, 0, 0), Leg(3, 0, 0, model="all_purpose")))
    (result,) = score_race([boat], course, Method("pcs")).boats
    assert result.curve == pytest.approx((rows["Beat"] + 3 * rows["CR"]) / 4)


def test_only_placed_boats_can_be_made_to_set_the_scoring_wind():
    boats = [
        Boat(certificate=certificate(), elapsed_s=3700, code="DSQ"),
        Boat(certificate=certificate(), elapsed_s=4200),
    ]
    for wind_from, setter in (("finishers", 0), ("placed", 1)):
        result = score_race(boats, TRIANGLE, Method("pcs", scoring_wind_from=wind_from))
        assert result.scoring_wind_kt == result.boats[setter].implied_wind_kt
    assert result.boats[0].implied_wind_kt > result.boats[1].implied_wind_kt


def test_an_own_rating_in_seconds_a_mile_is_scored_on_time_as_an_aph():
    boats = [Boat("OWN 1", rating=612.3, elapsed_s=4000)]

    result = score_race(boats, None, Method("tot"))

    # 600 / 612.3 is 0.9799, and 4000 x 0.9799 = 3919.6.
    assert (result.boats[0].tot, result.boats[0].corrected_s) == (0.9799, 3920)
    assert codes(result) == ["own_tod_taken_as_aph"]
    assert score_race(boats, None, released("tot"), strict=False).boats[0].unscored
