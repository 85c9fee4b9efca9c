"""Polar curve scoring from whole ORC records, against release 1.0.

Run as `python -m benchmarks.whole_records [FOLDER]`, where the folder has ORC's JSON files. Each
side reads the records, builds the boats and scores the race. It fails unless the answers are the
same, damaged records are refused in the same words, and today's code is at least 5 times as fast
for 200 boats on 12 legs and 4 times for 20 boats on 8. Times are CPU time, the best of several.
"""

import json
import math
import random
import sys
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from types import ModuleType
from typing import Any, NamedTuple

import scoring
from benchmarks.first_release import COMMIT, load_scoring
from benchmarks.polar_curve import best_times_s
from vpp.message import code_of

Record = dict[str, Any]

_CERTIFICATES = Path(__file__).resolve().parents[2] / "shared" / "data" / "certificates"
_TARGETS = ((200, 12, 5.0), (20, 8, 4.0))  # Boats, legs, and times as fast.
_RACES = 10
_NEWER_WARNINGS = ("time_far_from_fleet",)
_BAD_VALUES = (None, "700", True, 0, -700.0, 1e9, math.nan, math.inf, 10**400, [700.0])


class Race(NamedTuple):
    records: list[Record]
    elapsed_s: list[int]
    legs: list[tuple[float, int, int]]


def invented_race(records: Sequence[Record], boats: int, legs: int, chance: random.Random) -> Race:
    """Real boats on an invented course, each within 8% of her all-purpose time in one wind."""
    fleet, wind = chance.sample(records, boats), chance.randrange(1, 6)
    course = [
        (round(chance.uniform(0.3, 2), 2), chance.randrange(360), chance.randrange(200, 230))
        for _ in range(legs)
    ]
    length_nm = sum(leg[0] for leg in course)
    paces = [record["Allowances"]["CR"][wind] * chance.uniform(0.92, 1.08) for record in fleet]
    return Race(fleet, [round(length_nm * pace) for pace in paces], course)


def score(library: ModuleType, race: Race) -> Any:
    boats = [
        library.Boat(certificate=library.Certificate.from_orc(record), elapsed_s=seconds)
        for record, seconds in zip(race.records, race.elapsed_s, strict=True)
    ]
    course = library.Course(legs=tuple(library.Leg(*leg) for leg in race.legs))
    return library.score_race(boats, course, library.Method("pcs"))


def answers(library: ModuleType, race: Race) -> object:
    try:
        result = score(library, race)
    except library.ScoringError as error:
        return str(error)
    rows = [(b.place, b.corrected_s, b.implied_wind_kt, b.warning) for b in result.boats]
    warnings = [each for each in result.warnings if code_of(each) not in _NEWER_WARNINGS]
    return result.scoring_wind_kt, warnings, rows


def damaged(race: Race) -> Iterator[Race]:
    """One boat of the race, with each row of her table spoilt in each way."""
    record = race.records[0]
    for name, row in record["Allowances"].items():
        spoilt = [[*row[:2], value, *row[3:]] for value in _BAD_VALUES]
        for other in (None, "700", row[:-1], *spoilt):
            if name != "WindAngles":  # Release 1.0 refused all but the usual angles.
                table = record["Allowances"] | {name: other}
                yield Race([record | {"Allowances": table}], race.elapsed_s[:1], race.legs)


def main(folder: Path) -> int:
    records = [
        record
        for file in sorted(folder.glob("*.json"))
        for record in json.loads(file.read_text(encoding="utf-8-sig"))["rms"]
        if (record.get("Allowances") or {}).get("CR")
    ]
    old, chance, passed = load_scoring(), random.Random(402), True
    for boats, legs, target in _TARGETS:
        races = [invented_race(records, boats, legs, chance) for _ in range(_RACES)]
        checked = [*races, *damaged(races[0])]
        same = all(answers(old, race) == answers(scoring, race) for race in checked)
        old_s = new_s = 0.0
        for race in races:
            jobs = [partial(score, library, race) for library in (old, scoring) for _ in range(3)]
            times_s = best_times_s(jobs, rounds=max(2, 100 // boats))
            old_s, new_s = old_s + min(times_s[:3]) / _RACES, new_s + min(times_s[3:]) / _RACES
        print(f"{boats} boats, {legs} legs. Same answers and refusals: {'yes' if same else 'NO'}")
        print(f"  {COMMIT} {old_s * 1000:.2f} ms, now {new_s * 1000:.2f} ms")
        print(f"  Times as fast (at least {target:g}): {old_s / new_s:.1f}")
        passed &= same and old_s / new_s >= target
    return 0 if passed else 1


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]) if len(sys.argv) > 1 else _CERTIFICATES))
