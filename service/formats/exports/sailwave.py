"""Race results as the CSV that Sailwave reads with File, Import Race Results."""

from collections.abc import Iterable
from dataclasses import dataclass

from scoring import format_duration
from service.formats.exports.report import Cell
from service.formats.exports.spreadsheets import csv_bytes

# In Sailwave a code replaces the finish. These only adjust the score of a boat that has one.
_CODES_WITH_A_FINISH = frozenset({"SCP", "ZFP", "DPI", "STP", "RDG"})


@dataclass(frozen=True)
class SailwaveResult:
    """One boat in one race. `fleet` is her class here; races are numbered from 1."""

    race_number: int
    sail_number: str
    name: str = ""
    fleet: str = ""
    elapsed_s: float | None = None
    place: int | None = None
    code: str | None = None


def to_sailwave_csv(results: Iterable[SailwaveResult], *, by_place: bool = False) -> bytes:
    """Elapsed times for Sailwave to correct, or with `by_place` our places for it to add up.

    Sailwave has no polar curve scoring, so only places carry such a race over unchanged.
    Every column that describes a boat must match Sailwave's, so they are kept to three.
    """
    finish_heading = "Place" if by_place else "Elapsed"
    rows: list[list[Cell]] = [["RaceNo", "SailNo", "Boat", "Fleet", finish_heading, "Code"]]
    for each in results:
        finish = _finish(each, by_place)
        rows.append([each.race_number, each.sail_number, each.name, each.fleet, finish, each.code])
    return csv_bytes(rows)


def _finish(result: SailwaveResult, by_place: bool) -> Cell:
    if result.code and result.code not in _CODES_WITH_A_FINISH:
        return None
    if by_place:
        return result.place
    return None if result.elapsed_s is None else format_duration(result.elapsed_s, days=False)
