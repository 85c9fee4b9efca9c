"""Names of release 1.0 that the package itself no longer uses, kept for programs that do."""

from collections.abc import Iterable
from fractions import Fraction

from scoring.course import Course
from scoring.fleet import Fleet, Handicaps, allowances_s, value_of
from scoring.messages.terms import boat_list
from scoring.messages.unscored import unrated_without_polar
from scoring.plausibility import doubts_about_times
from scoring.rounding import as_fraction, whole_seconds
from vpp.polar import Floats

NO_POLAR = unrated_without_polar()


def corrected_seconds(elapsed_s: Floats, factor: Floats, allowance_s: Floats) -> Floats:
    """`factor x elapsed - allowance` in whole seconds, exactly (ORC 401.2). NaN stays NaN."""

    def exactly(index: int) -> Fraction:
        times, elapsed, allowance = (
            as_fraction(float(each[index])) for each in (factor, elapsed_s, allowance_s)
        )
        return times * elapsed - allowance

    return whole_seconds(factor * elapsed_s - allowance_s, exactly)


def separately_rounded_allowance_s(tod: Floats, scratch: int | None, distance_nm: float) -> Floats:
    """Each boat's `ToD x distance` less the scratch boat's, both in whole seconds."""
    return allowances_s(tod, value_of(tod, scratch), distance_nm, once=False)


def implausible_times(
    fleet: Fleet, course: Course, handicaps: Handicaps, corrected_s: Floats
) -> list[str]:
    """A warning for each elapsed time that looks impossible."""
    return list(doubts_about_times(fleet, course, handicaps, corrected_s).values())


def named(fleet: Fleet, indices: Iterable[int]) -> str:
    """The boats' labels in an order that does not depend on the fleet's, cut short if many."""
    return boat_list([fleet.boats[index].label(index) for index in indices])
