"""The result of a race, in plain values."""

from dataclasses import dataclass
from typing import Literal, TypeAlias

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


@dataclass(frozen=True)
class RaceResult:
    """The boats in the order given. `scratch_index` is the scratch boat's position among them."""

    scoring_wind_kt: float | None
    warnings: tuple[str, ...]
    boats: tuple[BoatResult, ...]
    distance_nm: float | None = None
    rating_field: str | None = None
    scratch_index: int | None = None
