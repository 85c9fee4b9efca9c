from fractions import Fraction

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scoring.points import BoatFinish, Decision, DecisionError, SeriesRules, race_points

RULES = SeriesRules()
corrected_times = st.lists(st.integers(0, 6), min_size=1, max_size=12)


def placed(times):
    return {n: BoatFinish(1 + sum(t < time for t in times)) for n, time in enumerate(times)}


@given(corrected_times)
def test_ties_neither_make_nor_lose_points(times):
    scores = race_points(placed(times), RULES).boats.values()
    assert sum(score.points for score in scores) == sum(range(1, len(times) + 1))


@given(corrected_times, st.integers(0, 100))
def test_a_penalty_is_hers_alone_and_no_worse_than_dnf(times, percent):
    boats = placed(times)
    before = race_points(boats, RULES).boats
    boats[0] = boats[0]._replace(decisions=[Decision("DPI", percent=percent)] * 2)
    after = race_points(boats, RULES).boats
    assert before.pop(0).points <= after.pop(0).points <= len(times) + 1
    assert after == before


@given(corrected_times)
def test_the_same_whether_or_not_the_caller_moved_boats_up(times):
    disqualified = BoatFinish(decisions=[Decision("DSQ")])
    boats = placed([*times, 3])
    last = len(times)
    boats[last] = disqualified._replace(place=boats[last].place)
    assert race_points(boats, RULES) == race_points(placed(times) | {last: disqualified}, RULES)


def test_all_her_codes_are_kept_and_the_gravest_shown():
    boat = BoatFinish(1, "zfp", decisions=[Decision("DNE"), Decision("RET")])
    score = race_points({"A": boat}, RULES).boats["A"]
    assert (score.code, score.codes, score.discardable) == ("DNE", ("ZFP", "DNE", "RET"), False)


@pytest.mark.parametrize(
    "boat",
    [
        BoatFinish(1, "RDG"),
        BoatFinish(code="SCP"),
        BoatFinish(1, decisions=[Decision("RDG", seconds=60)]),
        BoatFinish(1, decisions=[Decision("RDG", redress="all_races"), Decision("ZFP")]),
        BoatFinish(unscored=True, decisions=[Decision("ZFP")]),
    ],
)
def test_a_missing_figure_leaves_her_pending(boat):
    assert race_points({"A": boat}, RULES).boats["A"].points is None


def test_an_unrated_boat_can_still_be_disqualified():
    boat = BoatFinish(unscored=True, decisions=[Decision("DSQ")])
    assert race_points({"A": boat}, RULES, entries=5).boats["A"].points == 6


def test_a_penalty_never_improves_an_average_above_dnf():
    decisions = [Decision("RDG", redress="all_races"), Decision("ZFP")]
    boat = BoatFinish(1, decisions=decisions, redress_points=Fraction(15, 2))
    scored = race_points({"A": boat}, SeriesRules(penalty_basis="starting_area"), entries=9)
    assert (scored.dnf_points, scored.boats["A"].points) == (2, 7.5)


def test_bad_input_is_refused():
    with pytest.raises(ValueError, match="2 boats cannot be scored in a series of 1"):
        race_points(placed([1, 2]), RULES, entries=1)
    with pytest.raises(DecisionError):
        race_points({"A": BoatFinish(1, decisions=[Decision("RDG")])}, RULES)
