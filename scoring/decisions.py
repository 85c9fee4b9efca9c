"""A committee's decision on one boat in one race: a code, a penalty or redress."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Literal, get_args

from scoring.code_scores import USUAL_CODES, AverageForm, CodeBook
from scoring.codes import PENALTIES, REDRESS, UnknownCodeError, read_code
from scoring.messages import series_rules as say
from scoring.rounding import Figure, as_fraction, is_within
from scoring.rule_checks import MOST_POINTS
from vpp.message import message_of

RedressForm = Literal["all_races", "earlier_races", "position"]

Average = AverageForm | tuple[Hashable, ...]
"""The races to average: by a rule, or the keys of those that a jury named."""

AVERAGED = frozenset(get_args(AverageForm))
"""The forms of redress that only the series can work out, such as A9(a) and A9(b)."""

NO_DEFAULT_AMOUNT = frozenset({"DPI", "STP"})
"""The racing rules give these penalties no size."""

_LONGEST_S = 30 * 86_400
_RANGES = {
    "percent": (0, 100),
    "points": (0, MOST_POINTS),
    "seconds": (0, _LONGEST_S),
    "place": (1, MOST_POINTS),
}


class DecisionError(ValueError):
    """The decision contradicts itself or leaves something out."""


@dataclass(frozen=True, slots=True)
class Decision:
    """One decision. Several may apply to a boat; give them oldest first.

    Attributes:
        code: a usual code in any spelling, or one of the club's own.
        percent: a penalty as a percentage of the DNF score.
        points: a penalty's points to add or, for RDG, the score she is given.
        seconds: added to her time for a penalty, taken off it for RDG.
        redress: A9(a) "all_races", A9(b) "earlier_races", or A9(c) "position" with `place`; her
            average "without_discards" or "without_dnc"; or the keys of the races to average.
        place: the place that she held at the incident.
        no_worse_than_finish: redress gives way to her actual result, where that is better.
        whole_points: the percentage is rounded to whole points (ORC 305.2(c)), not to tenths.
    """

    code: str
    percent: Figure | None = None
    points: Figure | None = None
    seconds: Figure | None = None
    redress: RedressForm | Average | None = None
    place: int | None = None
    no_worse_than_finish: bool = False
    whole_points: bool = False

    def __post_init__(self) -> None:
        object.__setattr__(self, "code", read_code(self.code) or self.code)
        redress: object = self.redress
        if isinstance(redress, list):
            object.__setattr__(self, "redress", tuple(redress))

    @property
    def average(self) -> Average | None:
        """The races to average, if it is redress of that kind."""
        return None if self.redress == "position" else self.redress


def check_decision(decision: Decision, book: CodeBook = USUAL_CODES) -> None:
    """Raise `DecisionError`, saying what to change, unless the decision can be scored.

    Args:
        decision: a code (A10), a penalty (44.3(c)) or redress (A9).
        book: the series' codes, `SeriesRules.codes`.
    """
    try:
        code = book.normalise(decision.code)
    except UnknownCodeError as error:
        raise DecisionError(message_of(error)) from error
    for name, (lowest, highest) in _RANGES.items():
        value = getattr(decision, name)
        if value is not None and not is_within(value, lowest, highest):
            raise DecisionError(say.scoring_option_out_of_range(name, lowest, highest, str(value)))
    if code == REDRESS:
        _check_redress(decision)
    elif code in PENALTIES:
        _check_penalty(decision, has_size=book[code].score is not None)
    else:
        _refuse(decision, [*_RANGES, "redress", "no_worse_than_finish", "whole_points"])


def _given(decision: Decision, names: Iterable[str]) -> list[str]:
    values = ((name, getattr(decision, name)) for name in names)
    return [name for name, value in values if value is not None and value is not False]


def _refuse(decision: Decision, names: Iterable[str]) -> None:
    if extra := _given(decision, names):
        raise DecisionError(say.decision_terms_not_taken(decision.code, extra))


def _check_penalty(decision: Decision, *, has_size: bool) -> None:
    _refuse(decision, ["redress", "place", "no_worse_than_finish"])
    amounts = _given(decision, ["percent", "points", "seconds"])
    if len(amounts) > 1:
        raise DecisionError(say.penalty_has_two_amounts(decision.code, amounts))
    if not (amounts or has_size) and decision.code in NO_DEFAULT_AMOUNT:
        raise DecisionError(say.penalty_has_no_size(decision.code))
    if decision.whole_points and decision.percent is None:
        raise DecisionError(say.whole_points_without_percent())


def _check_redress(decision: Decision) -> None:
    _refuse(decision, ["percent", "whole_points"])
    if decision.redress == ():
        raise DecisionError(say.redress_names_no_race())
    named = isinstance(decision.redress, tuple)
    if not named and decision.redress not in (None, "position", *AVERAGED):
        raise DecisionError(say.scoring_option_not_a_choice("redress", get_args(RedressForm)))
    if decision.redress == "position" and not _given(decision, ["place", "points"]):
        raise DecisionError(say.redress_position_missing())
    forms = _given(decision, ["place", "points", "seconds"])
    average = "named_races" if isinstance(decision.average, tuple) else decision.average
    if not forms and not average:
        raise DecisionError(say.redress_form_missing())
    if len(forms) + bool(average) > 1:
        raise DecisionError(say.redress_has_two_forms(average, forms))
    if decision.points == 0:
        raise DecisionError(say.redress_of_no_points())


def takes_out_of_places(
    decisions: Iterable[Decision], code: str | None = None, book: CodeBook = USUAL_CODES
) -> bool:
    """Whether a boat is left without a place (A6.1).

    Redress does not put her back: it changes no other boat's score (A6.2).

    Args:
        decisions: hers in the race.
        code: hers on the finish sheet.
        book: the series' codes, `SeriesRules.codes`.
    """
    recorded = [code or "", *(decision.code for decision in decisions)]
    return any(book.read(each) in book.unplaced for each in recorded)


def redress_in_force(decisions: Sequence[Decision]) -> Decision | None:
    """The latest redress (A9) of a boat's decisions, which are given oldest first.

    There is none while a DSQ or DNE stands.
    """
    if any(decision.code in ("DSQ", "DNE") for decision in decisions):
        return None
    return next((each for each in reversed(decisions) if each.code == REDRESS), None)


def time_penalty_s(decisions: Iterable[Decision]) -> Fraction:
    """The seconds that a boat's decisions add to her time before the fleet is ranked."""
    return _total_s(decision for decision in decisions if decision.code in PENALTIES)


def time_redress_s(decisions: Sequence[Decision]) -> Fraction:
    """The seconds to take off her time to find her `redress_place`; 0 if she needs none."""
    redress = redress_in_force(decisions)
    if redress is None or redress.seconds is None:
        return Fraction(0)
    return _total_s(decision for decision in decisions if decision.code == REDRESS)


def _total_s(decisions: Iterable[Decision]) -> Fraction:
    return sum((as_fraction(decision.seconds or 0) for decision in decisions), Fraction(0))
