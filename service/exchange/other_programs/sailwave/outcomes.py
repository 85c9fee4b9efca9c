"""A Sailwave result as a line of our finish sheet and, where it takes one, a decision."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from scoring.codes import REDRESS
from scoring.rule_checks import MOST_POINTS
from service.base.documents import Document
from service.exchange.other_programs.conversion import UNREAD
from service.exchange.other_programs.sailwave.codes import SailwaveCodes
from service.formats.programs.sailwave import SailwaveFinish


@dataclass(frozen=True)
class Outcome:
    """What is recorded for one boat in one race.

    Attributes:
        has_place: She is ranked with the finishers.
        redress: The terms of a decision, but for its points if it `states_points`.
        states_points: Her score in each fleet is the file's, which the scorer set by hand.
    """

    code: str | None = None
    elapsed_s: float | None = None
    position: int | None = None
    has_place: bool = False
    redress: Document | None = None
    states_points: bool = False


def outcomes_of(finishes: Mapping[str, SailwaveFinish], book: SailwaveCodes) -> dict[str, Outcome]:
    """Of the boats of one fleet that have a result in one race, by their keys."""
    plain = [each for each in finishes.values() if each.has_crossed and not each.code]
    crossed = plain or [each for each in finishes.values() if each.has_crossed]
    by_place = all(each.elapsed_s is None for each in crossed)
    last = max((each.position or 0 for each in finishes.values()), default=0)
    return {
        key: _outcome(finish, book, last + 1 if by_place else None)
        for key, finish in finishes.items()
        if finish.is_recorded
    }


def stated_points(finish: SailwaveFinish) -> float | None:
    return finish.points if finish.points and 0 < finish.points <= MOST_POINTS else None


def _outcome(finish: SailwaveFinish, book: SailwaveCodes, after_last: int | None) -> Outcome:
    """`after_last` is the place after the last, in a race that was recorded as places."""
    if finish.unreadable:
        return Outcome(UNREAD)
    if finish.code is None:
        return Outcome(None, finish.elapsed_s, finish.position, has_place=True)
    code = book.get(finish.code)
    elapsed_s, position = (None, finish.position) if after_last else (finish.elapsed_s, None)
    placed = Outcome(None, elapsed_s, position, has_place=True)
    keeps_place = code.keeps_place and bool(elapsed_s or position) and code.kind != "unknown"
    if code.kind == "penalty" and (keeps_place or after_last):
        # Sailwave puts a boat with a penalty and no place after the last finisher.
        return replace(placed, code=code.name, position=position or after_last)
    unplaced = Outcome(code.name, None if code.name == REDRESS else elapsed_s)
    is_redress = keeps_place or code.name == REDRESS or code.kind in ("by_hand", "penalty")
    if code.kind == "unknown" or not is_redress:
        return unplaced
    outcome = placed if keeps_place else unplaced
    if code.kind == "average":
        return replace(outcome, redress={"code": REDRESS, "redress": code.form["average"]})
    if stated_points(finish) is None:
        return replace(outcome, code=outcome.code or REDRESS)
    code_on_sheet = REDRESS if code.kind == "penalty" else outcome.code
    return replace(outcome, code=code_on_sheet, redress={"code": REDRESS}, states_points=True)
