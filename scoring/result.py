"""The result of a race, in plain values."""

from collections.abc import Sequence
from dataclasses import dataclass, fields
from typing import Any, Literal, TypeAlias

RatingSource: TypeAlias = Literal["printed", "derived", "own", "polar", "predicted"]


@dataclass(frozen=True)
class BoatResult:
    """One boat's result, with None where a value does not apply.

    Attributes:
        elapsed_s: The time she sailed, without a jury's adjustment.
        corrected_delta_s: Her corrected time less the winner's.
        tod: Her time on distance as it was used, in s/NM.
        warning: ORC's own words for a course curve that turns back.
        curve: Her course allowances in s/NM at `curve_winds_kt`: her tabulated winds, less any in
            which she cannot make a leg good against the current.
        unscored: Why a boat that finished has no result.
        rating: As it was used: in the handicap's system or, under an ORC method, her ToT or ToD.
        next_rating: Under ECHO and NHC, her rating for the series' next race.
    """

    sail_number: str | None
    name: str | None
    place: int | None = None
    elapsed_s: float | None = None
    corrected_s: int | None = None
    corrected_delta_s: int | None = None
    implied_wind_kt: float | None = None
    tod: float | None = None
    tot: float | None = None
    code: str | None = None
    warning: str | None = None
    curve: tuple[float, ...] | None = None
    curve_winds_kt: tuple[float, ...] | None = None
    unscored: str | None = None
    rating_source: RatingSource | None = None
    is_estimate: bool = False
    rating: float | None = None
    next_rating: float | None = None
    laps: int | None = None
    position: int | None = None


_BOAT_FIELDS = tuple(field.name for field in fields(BoatResult))


def boat_results(**columns: Sequence[Any]) -> tuple[BoatResult, ...]:
    """A result for each boat, from a column of values for each field."""
    results = []
    for row in zip(*(columns[name] for name in _BOAT_FIELDS), strict=True):
        # A frozen dataclass sets its fields one by one, which would take longer than the scoring.
        results.append(result := object.__new__(BoatResult))
        result.__dict__.update(zip(_BOAT_FIELDS, row))  # noqa: B905
    return tuple(results)


@dataclass(frozen=True)
class RaceResult:
    """A scored race.

    Attributes:
        scoring_wind_kt: The wind at which the boats are rated (ORC 402.9), if the method has one.
        warnings: Coded messages for the committee to look at before it publishes.
        boats: In the order given.
        rating_field: The certificates' field that was used, unless only own ratings were.
        scratch_index: The scratch boat's position among the boats.
    """

    scoring_wind_kt: float | None
    warnings: tuple[str, ...]
    boats: tuple[BoatResult, ...]
    distance_nm: float | None = None
    rating_field: str | None = None
    scratch_index: int | None = None
