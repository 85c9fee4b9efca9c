"""A rating that says which system it belongs to."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from scoring.certificate import RATING_LIMITS
from scoring.errors import ScoringError, check_choice, is_number, shown
from scoring.messages import handicaps as words


class RatingSystem(NamedTuple):
    """What a system's ratings look like.

    Attributes:
        title: What a sentence calls one, such as "IRC rating".
        lowest: With `highest`, a range that holds every real boat and no slip of scale.
        decimals: As its ratings are printed. One with more is used as it is given.
    """

    title: str
    lowest: float
    highest: float
    decimals: int


RATING_SYSTEMS: Mapping[str, RatingSystem] = {
    "irc": RatingSystem("IRC rating", 0.5, 2.5, 3),
    "vprs": RatingSystem("VPRS rating", 0.4, 2.5, 3),
    "tcf": RatingSystem("time correction factor", 0.2, 5, 3),
    "portsmouth": RatingSystem("Portsmouth number", 300, 3000, 0),
    "ytc": RatingSystem("YTC number", 300, 3000, 0),
    "phrf": RatingSystem("PHRF rating", -400, 600, 0),
    "echo": RatingSystem("ECHO rating", 0.3, 3, 3),
    "nhc": RatingSystem("NHC rating", 0.3, 3, 3),
    "aph": RatingSystem("APH", 100, 3000, 1),
    "tod": RatingSystem("time on distance rating", *RATING_LIMITS["tod"], 1),
    "tot": RatingSystem("time on time rating", *RATING_LIMITS["tot"], 4),
    "wrs": RatingSystem("weather routing factor", 0.1, 5, 4),
}
"""By name. `aph`, `tod`, `tot` and `wrs` are for ORC's methods, the rest for a `Handicap`."""


@dataclass(frozen=True)
class Rating:
    """A boat's rating in one of `RATING_SYSTEMS`. An impossible value raises `ScoringError`.

    Attributes:
        value: In s/NM for `phrf`, `aph` and `tod`; a number near 1000 for `portsmouth` and `ytc`;
            otherwise a factor near 1.
    """

    system: str
    value: float

    def __post_init__(self) -> None:
        check_choice(self.system, "system", RATING_SYSTEMS)
        title, lowest, highest, _ = RATING_SYSTEMS[self.system]
        if not is_number(self.value, lowest, highest):
            meant = _rescaled(self.value, lowest, highest)
            raise ScoringError(
                words.rating_impossible(title, shown(self.value), lowest, highest, meant)
            )
        # PHRF's range takes in the factors of other systems, but its own figures are whole.
        if self.system == "phrf" and 0 < self.value < 3 and self.value % 0.5:
            raise ScoringError(words.phrf_rating_is_a_factor(self.value))


def _rescaled(value: float, lowest: float, highest: float) -> float | None:
    """The factor that was likely meant by one typed without its point: 0.985 for 985."""
    if highest < 10 and is_number(value, 1000 * lowest, 1000 * highest):
        return value / 1000
    return None
