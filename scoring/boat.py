"""A boat in a race: who she is, what she is rated, and how she finished."""

from dataclasses import dataclass

from scoring.certificate import RATING_LIMITS, Certificate, RatingKind
from scoring.codes import PENALTIES, REDRESS
from scoring.errors import ScoringError, check_number, is_number
from scoring.messages import race_input as words

LONGEST_TIME_S = 100_000_000
SHORTEST_TIME_S = 0.001

# Each figure of a boat: the value that it has when it is not given, and its range.
_LIMITS = (
    ("rating", None, RATING_LIMITS["tot"][0], RATING_LIMITS["tod"][1]),
    ("predicted_s", None, 1, LONGEST_TIME_S),
    ("elapsed_s", None, SHORTEST_TIME_S, LONGEST_TIME_S),
    ("elapsed_adjustment_s", 0, -LONGEST_TIME_S, LONGEST_TIME_S),
    ("corrected_adjustment_s", 0, -LONGEST_TIME_S, LONGEST_TIME_S),
)

# With one of these codes a boat keeps her finishing place; the series changes only her points.
_CODES_OF_FINISHERS = PENALTIES | {REDRESS}


@dataclass(frozen=True)
class Boat:
    """One boat. With neither `elapsed_s` nor `code` she is still racing.

    Attributes:
        rating: Her own rating: a ToT if under 10, else a ToD in s/NM.
        predicted_s: Her predicted elapsed time, for weather routing.
        disqualified: She gets a corrected time and counts for the scoring wind, but has no place.
        sets_scoring_wind: False leaves her implied wind out of the scoring wind.
        wind_certificate: The earlier certificate on which she still counts for the scoring wind,
            when she is rescored with a new one (ORC 402.11).
        elapsed_adjustment_s: A time penalty or, if negative, redress, added before correcting.
        corrected_adjustment_s: The same, added after. Neither moves the scoring wind.
    """

    sail_number: str | None = None
    name: str | None = None
    certificate: Certificate | None = None
    rating: float | None = None
    elapsed_s: float | None = None
    code: str | None = None
    predicted_s: float | None = None
    disqualified: bool = False
    sets_scoring_wind: bool = True
    wind_certificate: Certificate | None = None
    elapsed_adjustment_s: float = 0
    corrected_adjustment_s: float = 0

    @property
    def finished(self) -> bool:
        """Whether she has a time to correct. A code such as DNF or RET outweighs a time."""
        if self.elapsed_s is None:
            return False
        return not self.code or self.disqualified or self.code in _CODES_OF_FINISHERS

    @property
    def is_racing(self) -> bool:
        return self.elapsed_s is None and not self.code and not self.disqualified

    @property
    def identity(self) -> tuple[str | None, str | None]:
        """Her sail number and name: her own if given, else her certificate's."""
        if self.certificate is None:
            return self.sail_number, self.name
        return self.sail_number or self.certificate.sail_number, self.name or self.certificate.name

    @property
    def own_rating_kind(self) -> RatingKind | None:
        if self.rating is None:
            return None
        return "tot" if self.rating < RATING_LIMITS["tod"][0] else "tod"

    def label(self, index: int) -> str:
        """What a warning calls her: sail number and name or, with neither, her position."""
        return " ".join(str(part) for part in self.identity if part) or f"Boat {index + 1}"

    def label_with_position(self, index: int) -> str:
        """What an error calls her, since sail numbers may repeat."""
        position = f"Boat {index + 1}"
        return f"{position} ({self.label(index)})" if any(self.identity) else position


def check_boat(boat: Boat, index: int) -> None:
    """Raise `ScoringError`, naming the boat at this position, for a figure that cannot be."""
    for name, absent, low, high in _LIMITS:
        value = getattr(boat, name)
        if value is not absent and not is_number(value, low, high):
            check_number(
                value, words.field_of_boat(boat.label_with_position(index), name), low, high
            )
    redress_s = -boat.elapsed_adjustment_s
    if redress_s and boat.elapsed_s is not None and boat.elapsed_s - redress_s < SHORTEST_TIME_S:
        her = boat.label_with_position(index)
        raise ScoringError(words.redress_exceeds_elapsed_time(her, redress_s))
