from fractions import Fraction
from itertools import combinations

import pytest
from hypothesis import given
from hypothesis import strategies as st

from scoring.points import BoatPoints, SeriesRules, SeriesRulesError
from scoring.series import SeriesRace, average_redress, standings


def series(rows):
    return [
        SeriesRace(index, {boat: BoatPoints(points) for boat, points in enumerate(column)})
        for index, column in enumerate(zip(*rows, strict=True))
    ]


scores = st.sampled_from([Fraction(1), Fraction(3, 2), Fraction(2), Fraction(11, 5), Fraction(3)])


@given(st.lists(st.tuples(*[scores] * 4), min_size=2, max_size=12), st.integers(0, 3))
def test_ranks_agree_with_appendix_a_worked_the_slow_way(rows, discards):
    def merit(row):
        counted = min(sorted(kept) for kept in combinations(row, 4 - discards))
        return sum(counted), counted, row[::-1]

    for line in standings(series(rows), SeriesRules(discards=[(4, discards)])).boats:
        hers = merit(rows[line.boat])
        assert (line.total, line.net) == (sum(rows[line.boat]), hers[0])
        assert line.rank == 1 + sum(merit(row) < hers for row in rows)
        assert (line.tie_break is not None) == (sum(merit(r)[0] == hers[0] for r in rows) > 1)


def test_before_the_first_race_nobody_has_a_rank():
    result = standings([], SeriesRules(), entries="AB")
    assert [(line.boat, line.rank, line.pending) for line in result.boats] == [
        ("A", None, False),
        ("B", None, False),
    ]
    assert not result.minimum_reached


def test_a_boat_with_only_dnes_discards_nothing():
    dne = BoatPoints(Fraction(2), "DNE", discardable=False)
    races = [SeriesRace(n, {"A": dne}) for n in range(2)]
    assert standings(races, SeriesRules(discards=[(2, 1)])).boats[0].net == 4


def test_an_average_waits_for_a_pending_score_in_its_pool():
    row = [BoatPoints(Fraction(1)), BoatPoints(None), BoatPoints(None, "RDG", average="all_races")]
    races = [SeriesRace(n, {"A": score}) for n, score in enumerate(row)]
    assert average_redress(races) == {2: {"A": None}}


def test_discard_table_in_any_order():
    rules = SeriesRules(discards=[(6, 2), (4, 1)])
    assert [rules.discards_after(n) for n in range(8)] == [0, 0, 0, 0, 1, 1, 2, 2]


def test_one_discard_for_every_three_races():
    rules = SeriesRules(discard_every=3)
    assert [rules.discards_after(n) for n in range(7)] == [0, 0, 0, 1, 1, 1, 2]


def test_one_race_always_counts():
    rules = SeriesRules(discards=[(0, 2)])
    assert [rules.discards_after(n) for n in range(4)] == [0, 0, 1, 2]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"discards": [(4, 1), (4, 2)]}, "same from_races"),
        ({"discards": [(4, -1)]}, "negative"),
        ({"discards": [(4, 1)], "discard_every": 3}, "not both"),
        ({"discard_every": 1}, "2 or more"),
        ({"penalty_basis": "starters"}, "entries, starting_area"),
        ({"penalty_percent": 120}, "from 0 to 100"),
    ],
)
def test_contradictory_rules_are_refused(options, message):
    with pytest.raises(SeriesRulesError, match=message):
        SeriesRules(**options)


@pytest.mark.parametrize("weight", [0, -1, float("nan"), 101])
def test_impossible_weights_are_refused(weight):
    with pytest.raises(SeriesRulesError, match="weight"):
        SeriesRace(1, {}, weight=weight)
