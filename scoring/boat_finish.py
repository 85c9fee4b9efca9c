"""What the finish sheet and the decisions together say of one boat in one race."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from scoring import codes
from scoring.code_scores import FINISHER, USUAL_CODES, Attendance, CodeBook
from scoring.decisions import Decision, check_decision, takes_out_of_places
from scoring.rounding import Figure


class BoatFinish(NamedTuple):
    """What is known of one boat in one race.

    Attributes:
        place: by corrected time, with time penalties applied; ties share the lowest (1, 2, 2, 4).
            If a boat that is out of the places still has one, those behind her move up.
        code: from the finish sheet; "DNC" for an entry that is not on it.
        unscored: she finished but has no usable rating.
        decisions: oldest first.
        redress_points: her average for redress or duty, from `scoring.series.average_redress`.
        redress_place: the place that her time less her redress would take; x.5 for a tie.
        finished: the sheet has a time for her. Needed only beside a code such as RET or UFD.
    """

    place: int | None = None
    code: str | None = None
    unscored: bool = False
    decisions: Sequence[Decision] = ()
    redress_points: Figure | None = None
    redress_place: Figure | None = None
    finished: bool = False


def settle_code(
    boat: BoatFinish, book: CodeBook = USUAL_CODES, *, codes_as_decisions: bool = False
) -> tuple[BoatFinish, str | None]:
    """The boat with her codes made plain, and the code that takes her out of the places (A6.1).

    Args:
        boat: as the sheet and the decisions leave her.
        book: the series' codes, `SeriesRules.codes`.
        codes_as_decisions: as for `scoring.points.race_points`.
    """
    has_result = boat.place is not None or boat.unscored
    if boat.code is None and not boat.decisions and has_result:
        return boat, None
    for decision in boat.decisions:
        check_decision(decision, book)
    decisions = [replace(each, code=book.normalise(each.code)) for each in boat.decisions]
    code = None if boat.code is None else book.normalise(boat.code)
    finished = boat.finished or has_result
    decided_out = not code and takes_out_of_places(decisions, book=book)
    if not codes_as_decisions:
        # With no code on the sheet, a boat that lost her place by a decision must have had one.
        finished |= decided_out
    elif code and code in book.unplaced and code not in codes.PENALTIES:
        decisions.insert(0, Decision(code))
        code, decided_out = None, True
    code = code if code or finished or decided_out else "DNC"
    boat = boat._replace(code=code, decisions=decisions, finished=finished)
    return boat, _unplaced_code(recorded_codes(boat), book)


def recorded_codes(boat: BoatFinish) -> list[str]:
    """The sheet's code, then each decision's."""
    return ([boat.code] if boat.code else []) + [decision.code for decision in boat.decisions]


def _unplaced_code(recorded: Sequence[str], book: CodeBook) -> str | None:
    """DNE before DSQ before the latest other; TLE scores better, so it undoes no breach."""
    breached = not {"OCS", "UFD", "BFD", "NSC", "RET"}.isdisjoint(recorded)
    gravity = {"DNE": 2, "DSQ": 1, "TLE": -1 if breached else 0}
    unplaced = [code for code in reversed(recorded) if code in book.unplaced]
    return max(unplaced, key=lambda code: gravity.get(code, 0), default=None)


def has_finished(boat: BoatFinish) -> bool:
    """Whether she crossed the finishing line, whatever her code."""
    return boat.place is not None or boat.unscored or boat.finished


def sailed_course(boat: BoatFinish, book: CodeBook = USUAL_CODES) -> bool:
    """Whether a boat from `settle_code` makes it a race that must be scored (90.3(a))."""
    return has_finished(boat) and all(book[code].sails_course for code in recorded_codes(boat))


def attendance(boat: BoatFinish, out: str | None, book: CodeBook = USUAL_CODES) -> Attendance:
    """The counts that a boat is in, given what `settle_code` returned for her.

    A DSQ or DNE does not bring an absent boat to the starting area, nor make her a starter.
    """
    if out in ("DSQ", "DNE"):
        others = [code for code in recorded_codes(boat) if code not in ("DSQ", "DNE")]
        before = book.attendance(_unplaced_code(others, book))
        return book.attendance(out) if before.started else before
    if out:
        return book.attendance(out)
    if has_finished(boat) or (boat.code is not None and book[boat.code].attendance.finished):
        return FINISHER
    return FINISHER._replace(finished=False)


def stayed_away(boat: BoatFinish, out: str | None) -> bool:
    """Whether she did not come to the starting area (A5.3), by the usual codes."""
    return not attendance(boat, out).came
