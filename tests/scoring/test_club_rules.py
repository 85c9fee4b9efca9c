import pickle
import re
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from scoring import codes
from scoring.decisions import DecisionError, check_decision
from scoring.points import BoatFinish, Decision, SeriesRules, SeriesRulesError, race_points
from scoring.points_systems import high_points, most_helpful_discards
from scoring.season import SailedRace, score_series
from vpp.message import Message, message_of

SYSTEMS = ["low_point", "average", "high_point", "high_point_percent", "cox_sprague"]


@pytest.mark.parametrize(
    ("code_scores", "code", "named"),
    [
        ({"DNF": {"like": "dnf"}}, "code_defined_by_itself", "DNF"),
        ({"XX": {"like": "RET"}, "RET": {"like": "XX"}}, "code_defined_by_itself", "RET"),
        ({"XX": {"like": "YY"}}, "code_like_unknown", "YY"),
        ({"XX": {"like": "RDG"}}, "code_like_redress", "XX"),
        ({"XX": {"came": True}}, "code_score_missing", "XX"),
        ({"DNF": {"like": "OOD"}}, "code_needs_a_number", "DNF"),
        ({"DNC": {"penalty_points": 1}}, "code_needs_a_number", "DNC"),
        ({"RDG": {"like": "ZFP"}}, "redress_code_as_penalty", "RDG"),
        ({"RAF": {"points": 1}, "RET": {"points": 2}}, "code_scored_twice", "RET"),
        ({"12:30": {"points": 1}}, "own_code_misspelt", "12:30"),
        ({"OOD": {"points": 1, "like": "DNF"}}, "code_score_refused", "OOD"),
        ({"OOD": {"points": 1, "plus": 1}}, "code_score_refused", "plus"),
        ({"OOD": {"points": -1}}, "code_score_refused", "-1"),
        ({"OOD": {"points": "3"}}, "code_score_refused", "OOD"),
        ({"OOD": {"basis": "boats"}}, "code_score_refused", "starters"),
        ({"OOD": {"pionts": 3}}, "code_score_refused", "pionts"),
    ],
)
def test_a_score_that_cannot_be_used_is_refused_by_name(code_scores, code, named):
    with pytest.raises(SeriesRulesError, match=named) as refusal:
        SeriesRules(code_scores=code_scores)
    assert message_of(refusal.value).code == code
    assert "_" not in message_of(refusal.value).plain


def test_an_own_code_is_known_to_its_series_alone():
    book = SeriesRules(code_scores={"DSQ Sign": {"like": "DSQ"}}).codes
    assert book.read("dsq sign") == "DSQSIGN"
    assert "DSQSIGN" in book.unplaced & book.without_hearing
    check_decision(Decision("DSQSIGN"), book)
    with pytest.raises(DecisionError):
        check_decision(Decision("DSQSIGN"))


def test_rules_can_be_cached_and_sent_to_another_process():
    rules = SeriesRules(code_scores={"XX": {"points": 3}})
    copy = pickle.loads(pickle.dumps(rules))
    assert {rules: "found"}[copy] == "found"
    assert rules != SeriesRules(code_scores={"XX": {"points": 4}})


def test_cox_sprague_beyond_its_table():
    assert high_points("cox_sprague", Fraction(15), 30) == 100 - 34 - 2
    assert high_points("cox_sprague", Fraction(90), 90) == 0
    assert high_points("cox_sprague", Fraction(1), 1) == 10


@settings(derandomize=True)
@given(
    st.lists(
        st.tuples(st.integers(0, 9), st.integers(1, 9), st.booleans()), min_size=1, max_size=7
    ),
    st.integers(0, 4),
)
def test_no_other_discards_would_help_her_more(races, most):
    scores = {n: (Fraction(-top), Fraction(bottom)) for n, (top, bottom, _) in enumerate(races)}
    discardable = [n for n, race in enumerate(races) if race[2]]

    def quotient(without):
        kept = [score for n, score in scores.items() if n not in without]
        return sum(top for top, _ in kept) / sum(bottom for _, bottom in kept)

    sizes = range(min(most, len(races) - 1) + 1)
    allowed = [set(each) for size in sizes for each in combinations(discardable, size)]
    chosen = most_helpful_discards(scores, discardable, most)
    assert chosen in allowed
    assert quotient(chosen) == min(map(quotient, allowed))


@pytest.mark.parametrize("system", SYSTEMS)
@pytest.mark.parametrize("timed", [False, True])
@pytest.mark.parametrize("later", [[], [Decision("RDG", points=2)]])
def test_a_code_scores_the_same_on_the_sheet_and_as_a_decision(system, timed, later):
    rules = SeriesRules(points_system=system, penalty_basis="starting_area")
    for code in codes.UNPLACED:
        on_sheet, decided = (
            race_points({"A": boat}, rules, 5, codes_as_decisions=True)
            for boat in (
                BoatFinish(code=code, finished=timed, decisions=later),
                BoatFinish(finished=timed, decisions=[Decision(code), *later]),
            )
        )
        assert on_sheet == decided


def test_a_race_counts_if_its_only_boat_retired_after_finishing():
    def counted(boat):
        return score_series([SailedRace("R1", {"A": boat})], SeriesRules()).standings.races

    assert counted(BoatFinish(code="RET", finished=True)) == ["R1"]
    assert counted(BoatFinish(decisions=[Decision("RET")], finished=True)) == ["R1"]
    assert counted(BoatFinish(code="RET")) == counted(BoatFinish(decisions=[Decision("RET")])) == []


def test_the_first_release_took_a_decision_for_a_finish():
    assert race_points({"A": BoatFinish(decisions=[Decision("RET")])}, SeriesRules()).completed


finishes = st.builds(
    lambda place, code, decisions: BoatFinish(place, code, decisions=decisions),
    place=st.none() | st.integers(1, 3),
    code=st.none() | st.sampled_from([*sorted(codes.CODES), "XX"]),
    decisions=st.lists(
        st.sampled_from(
            [
                *(Decision(code) for code in ("DSQ", "ZFP", "OOD", "XX")),
                *(Decision("RDG", redress=form) for form in ("without_discards", (0, 2))),
                Decision("RDG", place=2, no_worse_than_finish=True),
            ]
        ),
        max_size=2,
    ),
)


@settings(derandomize=True, max_examples=60, deadline=None)
@given(
    st.lists(st.dictionaries(st.sampled_from("ABC"), finishes), max_size=4),
    st.sampled_from(SYSTEMS),
    st.sampled_from([{"like": "TLE"}, {"average": "without_dnc"}, {"penalty_points": 1}]),
)
def test_every_score_of_every_system_is_explained(races, system, own):
    rules = SeriesRules(
        points_system=system, discards=[(2, 1)], count_entries="raced", code_scores={"XX": own}
    )
    scored = score_series([SailedRace(n, boats) for n, boats in enumerate(races)], rules)
    for score in (score for race in scored.races for score in race.boats.values()):
        assert isinstance(score.working, Message)
        assert score.points is None or score.points >= 0
    nets = [line.net for line in scored.standings.boats if line.rank]
    assert nets == sorted(nets, reverse=system not in ("low_point", "average"))


def test_the_manuals_example():
    manual = Path(__file__).resolve().parents[2] / "docs" / "club-rules.md"
    (example,) = re.findall(r"```python\n(.*?)```", manual.read_text(encoding="utf-8"), re.DOTALL)
    assert "assert" in example
    exec(example, {})
