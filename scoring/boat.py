"""A boat in a race: who she is, what she is rated, and how she finished."""

from dataclasses import dataclass, replace

from scoring.certificate import RATING_LIMITS, Certificate, RatingKind
from scoring.codes import COURSE_NOT_SAILED, PENALTIES, REDRESS, UNPLACED
from scoring.errors import ScoringError, check_number, is_number
from scoring.messages import race_input as words
from scoring.messages.handicaps import rating_of_boat_refused
from scoring.rating import Rating
from vpp.message import message_of

LONGEST_TIME_S = 100_000_000
SHORTEST_TIME_S = 0.001
MOST_LAPS = 1000
LAST_POSITION = 100_000

# A bare rating is a ToT under 10, else a ToD.
_BARE_RATING_LIMITS = RATING_LIMITS["tot"][0], RATING_LIMITS["tod"][1]
_COUNTS = (("laps", MOST_LAPS), ("most_laps", MOST_LAPS), ("position", LAST_POSITION))

# With one of these codes a boat keeps her finishing place; the series changes only her points.
_CODES_OF_FINISHERS = PENALTIES | {REDRESS}
# With one of these she sailed the course, and then lost her place.
_DISQUALIFYING = UNPLACED - COURSE_NOT_SAILED


@dataclass(frozen=True)
class Boat:
    """One boat. With no `elapsed_s`, `position` or `code` she is still racing.

    Attributes:
        rating: Her own rating. A bare number is in the system of the `Handicap` that scores her;
            under an ORC method it is a ToT if under 10, else a ToD in s/NM.
        elapsed_s: From her start to her finish.
        code: A scoring code (RRS A10). Beside a time, DSQ, DNE, RET, UFD and BFD mean the same as
            `disqualified`; with a code such as DNF, OCS or NSC the time is not used.
        predicted_s: Her predicted elapsed time, for weather routing.
        disqualified: She gets a corrected time and counts for the scoring wind, but has no place.
        sets_scoring_wind: False leaves her implied wind out of the scoring wind.
        wind_certificate: The earlier certificate on which she still counts for the scoring wind,
            when she is rescored with a new one (ORC 402.11).
        elapsed_adjustment_s: A time penalty or, if negative, redress, added before correcting.
        corrected_adjustment_s: The same, added after. Neither moves the scoring wind.
        laps: In an average-lap race, her time is multiplied by `most_laps / laps`.
        most_laps: The most in her class; by default the most of any finisher scored with her.
        position: Her place across the line, from 1, in a scratch race recorded without times.
        base_rating: Under NHC, her rating at the start of the series; by default `rating`.
        rating_set_by_hand: The committee set `rating` for this race, and her working says so.
        moves_rating: False leaves her out of ECHO's or NHC's update, and she keeps her rating.
    """

    sail_number: str | None = None
    name: str | None = None
    certificate: Certificate | None = None
    rating: float | Rating | None = None
    elapsed_s: float | None = None
    code: str | None = None
    predicted_s: float | None = None
    disqualified: bool = False
    sets_scoring_wind: bool = True
    wind_certificate: Certificate | None = None
    elapsed_adjustment_s: float = 0
    corrected_adjustment_s: float = 0
    laps: int | None = None
    most_laps: int | None = None
    position: int | None = None
    base_rating: float | None = None
    rating_set_by_hand: bool = False
    moves_rating: bool = True

    @property
    def finished(self) -> bool:
        """Whether she sailed the course and has a time or a position. DNF outweighs either."""
        if self.elapsed_s is None and self.position is None:
            return False
        if not self.code or self.code in _CODES_OF_FINISHERS:
            return True
        return self.is_disqualified and self.code not in COURSE_NOT_SAILED

    @property
    def finished_in_first_release(self) -> bool:
        """`finished` under `Method.first_release_rules`, where a code alone voided her time."""
        if self.elapsed_s is None and self.position is None:
            return False
        return not self.code or self.disqualified or self.code in _CODES_OF_FINISHERS

    @property
    def is_disqualified(self) -> bool:
        """Whether a finish would give her no place, by `disqualified` or by her code."""
        return self.disqualified or self.code in _DISQUALIFYING

    @property
    def is_racing(self) -> bool:
        """Whether nothing is recorded for her yet."""
        has_crossed = self.elapsed_s is not None or self.position is not None
        return not (has_crossed or self.code or self.disqualified)

    @property
    def identity(self) -> tuple[str | None, str | None]:
        """Her sail number and name: her own if given, else her certificate's."""
        if self.certificate is None:
            return self.sail_number, self.name
        return self.sail_number or self.certificate.sail_number, self.name or self.certificate.name

    @property
    def own_rating_kind(self) -> RatingKind | None:
        """Whether her own rating is an ORC ToT or ToD; None if it is neither."""
        if self.rating_in("tot") is not None:
            return "tot"
        return None if self.rating_in("tod") is None else "tod"

    def rating_in(self, system: str) -> float | None:
        """Her own rating, if it is in this system. A bare number is a `tot` or a `tod`."""
        rating = self.rating
        if isinstance(rating, Rating):
            return rating.value if rating.system == system else None
        if rating is None:
            return None
        return rating if system == ("tot" if rating < RATING_LIMITS["tod"][0] else "tod") else None

    def label(self, index: int) -> str:
        """What a warning calls her: sail number and name or, with neither, her position."""
        return " ".join(str(part) for part in self.identity if part) or f"Boat {index + 1}"

    def label_with_position(self, index: int) -> str:
        """What an error calls her, since sail numbers may repeat."""
        position = f"Boat {index + 1}"
        return f"{position} ({self.label(index)})" if any(self.identity) else position


def check_boat(boat: Boat, index: int) -> None:
    """Raise `ScoringError`, naming the boat at this position, for a figure that cannot be."""
    if boat.rating is not None and not isinstance(boat.rating, Rating):
        _check_figure(boat, index, "rating", *_BARE_RATING_LIMITS)
    if boat.predicted_s is not None:
        _check_figure(boat, index, "predicted_s", 1, LONGEST_TIME_S)
    if not (boat.elapsed_s is None or is_number(boat.elapsed_s, SHORTEST_TIME_S, LONGEST_TIME_S)):
        _check_figure(boat, index, "elapsed_s", SHORTEST_TIME_S, LONGEST_TIME_S)
    if boat.elapsed_adjustment_s != 0 or boat.corrected_adjustment_s != 0:
        _check_adjustments(boat, index)
    if not (boat.laps is None and boat.most_laps is None and boat.position is None):
        _check_counts(boat, index)


def rated_in(system: str | None, boat: Boat, index: int) -> Boat:
    """The boat with a bare rating checked and named as this system's, or dropped if it is None."""
    is_bare = boat.rating is not None and not isinstance(boat.rating, Rating)
    if system is None:
        return replace(boat, rating=None) if is_bare else boat
    try:
        if boat.base_rating is not None:
            Rating(system, boat.base_rating)
        if boat.rating is None or isinstance(boat.rating, Rating):
            return boat
        return replace(boat, rating=Rating(system, boat.rating))
    except ScoringError as error:
        her = boat.label_with_position(index)
        raise ScoringError(rating_of_boat_refused(her, message_of(error))) from None


def _check_figure(boat: Boat, index: int, name: str, low: float, high: float) -> None:
    value = getattr(boat, name)
    if not is_number(value, low, high):
        check_number(value, words.field_of_boat(boat.label_with_position(index), name), low, high)


def _check_adjustments(boat: Boat, index: int) -> None:
    for name in ("elapsed_adjustment_s", "corrected_adjustment_s"):
        _check_figure(boat, index, name, -LONGEST_TIME_S, LONGEST_TIME_S)
    redress_s = -boat.elapsed_adjustment_s
    if boat.elapsed_s is not None and boat.elapsed_s - redress_s < SHORTEST_TIME_S:
        her = boat.label_with_position(index)
        raise ScoringError(words.redress_exceeds_elapsed_time(her, redress_s))


def _check_counts(boat: Boat, index: int) -> None:
    her = boat.label_with_position(index)
    for name, most in _COUNTS:
        if (count := getattr(boat, name)) is not None:
            _check_figure(boat, index, name, 1, most)
            if count % 1:
                field = words.field_of_boat(her, name)
                raise ScoringError(words.scoring_number_not_whole(field, count))
    if boat.laps and boat.most_laps and boat.laps > boat.most_laps:
        raise ScoringError(words.laps_exceed_most_laps(her, boat.laps, boat.most_laps))
