import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

from scoring.compliance import ComplianceError, RaceEffect, judge_protest, race_effect
from scoring.decisions import Decision

CASES = tomllib.loads((Path(__file__).parent / "cases" / "rule-305.toml").read_text())["cases"]
HALF_OF_DNF = Decision("SCP", percent=50, whole_points=True)
DSQ = Decision("DSQ")


@pytest.mark.parametrize("number", [Decimal, float])
@pytest.mark.parametrize("case", CASES, ids="{0[certificate]}-{0[remeasured]}-{0[rule]}".format)
def test_case(case, number):
    ruling = judge_protest(
        number(case["certificate"]),
        number(case["remeasured"]),
        case.get("kind", "measurement"),
        in_time=not case.get("late"),
    )
    assert (ruling.outcome, ruling.rule) == (case["outcome"], case["rule"])
    assert (ruling.costs, ruling.may_race) == (case.get("costs"), not case.get("barred"))
    assert ruling.difference_text == case["difference"]
    assert abs(ruling.difference_percent - Decimal(case["difference"][:-1])) < 0.0005
    assert all(case[figure] in ruling.finding for figure in ("certificate", "remeasured", "rule"))


def test_a_slower_boat_is_told_so():
    assert "2.00% slower. That is no breach" in judge_protest(500, 510).finding


@pytest.mark.parametrize("aph", [0, -500, 1.0234, "fast", "NaN", float("inf"), "1e999999"])
def test_what_is_no_aph_is_refused(aph):
    with pytest.raises(ComplianceError, match="remeasured APH must be a time allowance"):
        judge_protest(500, aph)


@pytest.mark.parametrize(
    ("outcome", "race_she_won", "any_other_race"),
    [
        ("dismissed", RaceEffect(), RaceEffect()),
        ("out_of_time", RaceEffect(), RaceEffect()),
        (
            "rescored",
            RaceEffect(new_certificate=True, recompute_scoring_wind=True),
            RaceEffect(new_certificate=True),
        ),
        (
            "penalized",
            RaceEffect(new_certificate=True, recompute_scoring_wind=True, penalty=HALF_OF_DNF),
            RaceEffect(penalty=HALF_OF_DNF),
        ),
        (
            "disqualified",
            RaceEffect(recompute_scoring_wind=True, stops_setting_wind=True, penalty=DSQ),
            RaceEffect(penalty=DSQ),
        ),
    ],
)
def test_402_11_moves_the_wind_only_for_a_polar_curve_winner(outcome, race_she_won, any_other_race):
    assert race_effect(outcome, polar_curve=True, won=True) == race_she_won
    assert race_effect(outcome, polar_curve=True, won=False) == any_other_race
    assert race_effect(outcome, polar_curve=False, won=True) == any_other_race


def test_only_rescoring_reaches_a_race_sailed_with_the_right_rating():
    race = {"polar_curve": True, "won": False, "sailed_with_wrong_rating": False}
    assert race_effect("rescored", **race).new_certificate
    assert race_effect("penalized", **race) == race_effect("disqualified", **race) == RaceEffect()
