"""The case files in cases/handicaps."""

import tomllib
from pathlib import Path

import pytest

from scoring import Boat, Course, Handicap, explain_boat, score_race
from vpp.message import Message

FILES = sorted((Path(__file__).parent / "cases" / "handicaps").glob("*.toml"))
RACES = [race for file in FILES for race in tomllib.loads(file.read_text("utf-8"))["race"]]
ANSWERS = ("corrected_s", "place", "next_rating")


def boats_of(rows):
    return [Boat(**{k: v for k, v in row.items() if k not in (*ANSWERS, "tot")}) for row in rows]


@pytest.mark.parametrize("case", RACES, ids=lambda case: case["name"])
def test_case(case):
    race = boats_of(case["boats"]), Course(case.get("distance_nm")), Handicap(**case["handicap"])

    result = score_race(*race)

    assert [warning.code for warning in result.warnings] == case.get("warnings", [])
    for index, (row, boat) in enumerate(zip(case["boats"], result.boats, strict=True)):
        assert [getattr(boat, name) for name in ANSWERS] == [row.get(name) for name in ANSWERS]
        assert boat.tot == row.get("tot", boat.tot)
        steps = {step.title: step.text for step in explain_boat(*race, index).steps}
        assert all(isinstance(text, Message) and "nan" not in text for text in steps.values())
        if "next_rating" in row:
            assert f"{row['next_rating']:.3f}" in steps["Next rating"]
        if "Corrected time" in steps:
            assert f"{row['corrected_s']} s" in steps["Corrected time"]
