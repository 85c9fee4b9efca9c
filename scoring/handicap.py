"""A club's handicap system with its options: what scores a race in place of an ORC method."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

from scoring.errors import ScoringError, check_choice, check_number
from scoring.messages import handicaps as words
from scoring.messages.terms import HANDICAP_TITLES

HandicapSystem: TypeAlias = Literal[
    "irc", "vprs", "tcf", "portsmouth", "ytc", "phrf_tod", "phrf_tot", "echo", "nhc", "scratch"
]

HANDICAP_SYSTEMS: tuple[HandicapSystem, ...] = get_args(HandicapSystem)
YARDSTICK_SYSTEMS = ("portsmouth", "ytc")
YARDSTICK_BASE = 1000

# Each option: the system that it belongs to, and its range.
_OPTIONS: Mapping[str, tuple[HandicapSystem, float, float]] = {
    "rate": ("echo", 0, 1),
    "a": ("phrf_tot", 100, 2000),
    "b": ("phrf_tot", 100, 2000),
}


@dataclass(frozen=True)
class Handicap:
    """Pass one wherever a `Method` goes. A bad system or option raises `ScoringError`.

    Attributes:
        system: One of `HANDICAP_SYSTEMS`.
        rating: Which of an entry's named ratings to use, if not the system's own.
        rate: For `echo`, how far a rating moves towards the one achieved: 0.25 for a club's
            series, 0.5 for a regatta.
        a: For `phrf_tot`, whose factor is `a / (b + rating)`; `a` and `b` are in s/NM.
        takes_places: A race recorded as places, such as a pursuit race, is scored on those.
        keeps_unrated: A boat with no rating still counts as an entry of the series.
    """

    system: HandicapSystem
    rating: str | None = None
    rate: float = 0.25
    a: float = 650
    b: float = 550
    takes_places: bool = False
    keeps_unrated: bool = False

    def __post_init__(self) -> None:
        check_choice(self.system, "system", HANDICAP_SYSTEMS)
        for option, (system, low, high) in _OPTIONS.items():
            value = getattr(self, option)
            if self.system == system:
                check_number(value, words.option_of_handicap(system, option), low, high)
            elif value != getattr(Handicap, option):
                raise ScoringError(words.handicap_option_misplaced(option, system, self.system))

    @property
    def title(self) -> str:
        """The system as a page names it."""
        return HANDICAP_TITLES[self.system]

    @property
    def rating_system(self) -> str | None:
        """The system of the `Rating` that a boat needs; None for scratch racing."""
        if self.system == "scratch":
            return None
        return "phrf" if self.system in ("phrf_tod", "phrf_tot") else self.system

    @property
    def rating_name(self) -> str | None:
        """The name of the entry's rating that is used; None for scratch racing."""
        return self.rating_system and (self.rating or self.rating_system)

    @property
    def is_progressive(self) -> bool:
        """Whether ratings move after each race."""
        return self.system in ("echo", "nhc")
