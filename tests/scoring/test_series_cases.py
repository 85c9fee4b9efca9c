"""Runs the regattas in cases/series through both stages of scoring."""

import tomllib
from fractions import Fraction
from pathlib import Path

import pytest

from scoring.points import BoatFinish, Decision, SeriesRules, race_points
from scoring.season import SailedRace, score_series
from scoring.series import SeriesRace, average_redress, count_entries, standings

CASES = sorted((Path(__file__).parent / "cases" / "series").glob("*.toml"))
CASE_KEYS = {"entries", "fleet", "rules", "race", "standings", "provisional", "notes"}
RACE_KEYS = {
    *("order", "codes", "decisions", "unrated", "not_yet_entered", "redress_places"),
    *("weight", "discardable", "abandoned", "offshore", "scores", "working", "completed"),
}


def finishes(race, entries, averages):
    places = {}
    for tied in race.get("order", "").split():
        places |= dict.fromkeys(tied.split("="), len(places) + 1)
    unrated = race.get("unrated", "").split()
    return {
        boat: BoatFinish(
            place=places.get(boat),
            code=race.get("codes", {}).get(boat, None if boat in [*places, *unrated] else "DNC"),
            unscored=boat in unrated,
            decisions=[
                Decision(**{name: value for name, value in decision.items() if name != "boat"})
                for decision in race.get("decisions", [])
                if decision["boat"] == boat
            ],
            redress_points=averages.get(boat),
            redress_place=race.get("redress_places", {}).get(boat),
        )
        for boat in entries
        if boat not in race.get("not_yet_entered", "").split()
    }


def score_races(case, rules, size, averages):
    entries = case["entries"].split()
    for index, race in enumerate(case["race"], start=1):
        boats = finishes(race, entries, averages.get(index, {}))
        scored = race_points(boats, rules, size)
        assert scored.completed == race.get("completed", True)
        yield SeriesRace(
            key=index,
            boats=scored.boats,
            weight=race.get("weight", 1),
            discardable=race.get("discardable", True),
            completed=scored.completed and not race.get("abandoned"),
            offshore=race.get("offshore", False),
        )


def printed(score):
    points = "pending" if score.points is None else f"{float(score.points):.15g}"
    text = f"{points} {score.code or ''}".strip()
    return f"({text})" if getattr(score, "discarded", False) else text


def check_line(line, expected):
    assert ", ".join(map(printed, line.races)) == expected["scores"]
    assert line.rank == expected.get("rank")
    assert line.net == (Fraction(str(expected["net"])) if "net" in expected else None)
    assert (line.tie_break and line.tie_break.rule) == expected.get("tie_break")
    if "total" in expected:
        assert line.total == Fraction(str(expected["total"]))
    if "notes" in expected:
        assert list(line.notes) == expected["notes"]
    if "explanation" in expected:
        assert line.tie_break.explanation == expected["explanation"]


@pytest.mark.parametrize("path", CASES, ids=lambda path: path.stem)
def test_case(path):
    case = tomllib.loads(path.read_text(encoding="utf-8"))
    assert set(case) <= CASE_KEYS
    rules = SeriesRules(**case.get("rules", {}))
    entries = case["entries"].split()
    first_stage = list(score_races(case, rules, len(entries), {}))
    size = case.get("fleet") or count_entries(first_stage, rules)
    averages = average_redress(list(score_races(case, rules, size, {})), rules=rules)
    races = list(score_races(case, rules, size, averages))

    for race, expected in zip(races, case["race"], strict=True):
        assert set(expected) <= RACE_KEYS
        for boat, score in expected.get("scores", {}).items():
            assert printed(race.boats[boat]) == score, boat
        for boat, working in expected.get("working", {}).items():
            assert race.boats[boat].working == working

    result = standings(races, rules)
    expected_lines = {line["boat"]: line for line in case.get("standings", [])}
    lines = [line for line in result.boats if line.boat in expected_lines]
    assert [line.boat for line in lines] == list(expected_lines)
    for line in lines:
        check_line(line, expected_lines[line.boat])
    if expected_lines:
        assert result.provisional == case.get("provisional", False)
    if "notes" in case:
        assert list(result.notes) == case["notes"]

    if "fleet" not in case:
        sailed = [
            SailedRace(
                race.key,
                finishes(given, entries, {}),
                race.weight,
                race.discardable,
                abandoned=given.get("abandoned", False),
                offshore=race.offshore,
            )
            for race, given in zip(races, case["race"], strict=True)
        ]
        assert score_series(sailed, rules).standings == result
