"""How fast each boat of a mixed fleet is expected to sail, to tell who will finish first."""

from collections import Counter
from collections.abc import Mapping, Sequence
from statistics import median

from scoring.handicap import YARDSTICK_BASE, YARDSTICK_SYSTEMS, Handicap
from scoring.rating import Rating
from vpp.polar import TOT_CONSTANT


def expected_paces(fleet: Sequence[Sequence[Rating]]) -> list[float | None]:
    """Each boat's pace in s/NM, on one scale, or None if she has no rating. It scores nothing.

    The system that most boats hold sets the scale. Each other is fitted to it by the boats that
    hold both or, if there are none, is taken at its face value.

    Args:
        fleet: each boat's ratings, in any systems.
    """
    nominal = [{each.system: _nominal_pace(each) for each in ratings} for ratings in fleet]
    paces: dict[int, float] = {}
    for system, _ in Counter(system for hers in nominal for system in hers).most_common():
        paces = _fitted(
            {i: hers[system] for i, hers in enumerate(nominal) if system in hers}, paces
        )
    return [paces.get(index) for index in range(len(fleet))]


def _fitted(new: Mapping[int, float], known: dict[int, float]) -> dict[int, float]:
    scale = median([known[index] / new[index] for index in new if index in known] or [1])
    return {index: pace * scale for index, pace in new.items()} | known


def _nominal_pace(rating: Rating) -> float:
    if rating.system in ("aph", "tod"):
        return rating.value
    if rating.system == "phrf":
        return Handicap.b + rating.value
    if rating.system in YARDSTICK_SYSTEMS:
        return TOT_CONSTANT * rating.value / YARDSTICK_BASE
    return TOT_CONSTANT / rating.value
