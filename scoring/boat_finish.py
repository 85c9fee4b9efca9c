"""What the finish sheet and the decisions together say of one boat in one race."""

from collections.abc import Sequence
from typing import NamedTuple

from scoring import codes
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
        redress_points: her average under A9(a) or (b), from `scoring.series.average_redress`.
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


def settle_code(boat: BoatFinish) -> tuple[BoatFinish, str | None]:
    """The boat with her sheet's code made plain, and the code that takes her out of the places."""
    has_result = boat.place is not None or boat.unscored
    if boat.code is None and not boat.decisions and has_result:
        return boat, None
    for decision in boat.decisions:
        check_decision(decision)
    code = None if boat.code is None else codes.normalise_code(boat.code)
    # With no code on the sheet, a boat that lost her place by a decision must have had one.
    finished = boat.finished or has_result or (not code and takes_out_of_places(boat.decisions))
    boat = boat._replace(code=code if code or finished else "DNC", finished=finished)
    return boat, _unplaced_code(recorded_codes(boat))


def recorded_codes(boat: BoatFinish) -> list[str]:
    """The sheet's code, then each decision's."""
    return ([boat.code] if boat.code else []) + [decision.code for decision in boat.decisions]


def _unplaced_code(recorded: Sequence[str]) -> str | None:
    """DNE before DSQ before the latest other; TLE scores better, so it undoes no breach."""
    breached = not {"OCS", "UFD", "BFD", "NSC", "RET"}.isdisjoint(recorded)
    gravity = {"DNE": 2, "DSQ": 1, "TLE": -1 if breached else 0}
    unplaced = [code for code in reversed(recorded) if code in codes.UNPLACED]
    return max(unplaced, key=lambda code: gravity.get(code, 0), default=None)


def has_finished(boat: BoatFinish) -> bool:
    """Whether she crossed the finishing line, whatever her code."""
    return boat.place is not None or boat.unscored or boat.finished


def sailed_course(boat: BoatFinish) -> bool:
    """Whether she makes it a race that must be scored (90.3(a))."""
    return has_finished(boat) and codes.COURSE_NOT_SAILED.isdisjoint(recorded_codes(boat))


def stayed_away(boat: BoatFinish, out: str | None) -> bool:
    """A DSQ or DNE does not bring an absent boat to the starting area."""
    if out not in ("DSQ", "DNE"):
        return out == "DNC"
    others = [code for code in recorded_codes(boat) if code not in ("DSQ", "DNE")]
    return _unplaced_code(others) == "DNC"
