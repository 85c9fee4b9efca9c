"""Race results as the CSV that Sailwave reads with File, Import Race Results."""

import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass

from scoring import format_duration
from scoring.codes import PENALTIES, REDRESS
from service.formats.exports.report import Cell
from service.formats.exports.spreadsheets import csv_bytes

# The codes that a new Sailwave series defines, by our spelling.
_SAILWAVE_CODES = {
    code.upper(): code
    for code in (
        *("BFD", "DNC", "DNE", "DNF", "DNS", "DPI1", "DSQ", "NSC", "OCS", "OOD"),
        *("RDG", "RDGa", "RDGb", "RET", "SCP", "UFD", "ZFP"),
    )
}
_ENCODING = "cp1252"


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
    A code that Sailwave lacks becomes SCP if she keeps her place, and otherwise DNF.
    """
    finish_heading = "Place" if by_place else "Elapsed"
    rows: list[list[Cell]] = [["RaceNo", "SailNo", "Boat", "Fleet", finish_heading, "Code"]]
    for each in results:
        boat = each.sail_number, each.name, each.fleet
        rows.append([each.race_number, *boat, _finish(each, by_place), _code(each)])
    text = unicodedata.normalize("NFC", csv_bytes(rows).decode("utf-8-sig"))
    return b"".join(map(_encoded, text))


def _encoded(letter: str) -> bytes:
    """Sailwave reads Windows-1252. A letter outside it loses its accent, or becomes "?"."""
    bare = unicodedata.normalize("NFD", letter)[0]
    return letter.encode(_ENCODING, "ignore") or bare.encode(_ENCODING, "replace")


def _keeps_finish(result: SailwaveResult) -> bool:
    """In Sailwave a code replaces the finish, unless it only adjusts her score."""
    return result.place is not None or result.code in (None, REDRESS, *PENALTIES)


def _code(result: SailwaveResult) -> str | None:
    if result.code is None:
        return None
    return _SAILWAVE_CODES.get(result.code, "SCP" if _keeps_finish(result) else "DNF")


def _finish(result: SailwaveResult, by_place: bool) -> Cell:
    if not _keeps_finish(result):
        return None
    if by_place:
        return result.place
    return None if result.elapsed_s is None else format_duration(result.elapsed_s, days=False)
