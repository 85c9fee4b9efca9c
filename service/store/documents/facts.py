"""What officials record: scoring setups, class rules, decisions and rulings."""

from typing import Literal, NotRequired, TypedDict

from scoring import CourseModel, CurrentModel, MethodName, RatingKind, Rounding, WindBand
from scoring.compliance import Outcome, Payer
from scoring.decisions import RedressForm
from scoring.series_rules import PenaltyBasis, TleBasis

Status = Literal["draft", "provisional", "final"]


class StoredLeg(TypedDict):
    distance_nm: float
    bearing_deg: float
    wind_direction_deg: NotRequired[float]
    wind_speed_kt: NotRequired[float]
    current_speed_kt: NotRequired[float]
    current_direction_deg: NotRequired[float]
    name: NotRequired[str]


class StoredCourse(TypedDict, total=False):
    model: CourseModel
    distance_nm: float
    legs: list[StoredLeg]
    north: Literal["true", "magnetic"]


class StoredSetup(TypedDict, total=False):
    """How one start is scored. What has not been chosen is left out."""

    method: MethodName
    course: StoredCourse
    rating_field: str
    wind_band: WindBand
    basis: RatingKind
    wind_distribution: dict[str, float]
    tot_constant: Literal[600, "fleet_mean"]
    wind_override_kt: float
    current_model: CurrentModel
    rounding: Rounding


class PointsRules(TypedDict):
    penalty_basis: PenaltyBasis
    penalty_percent: float
    penalty_points: float | None
    tle_basis: TleBasis
    tle_plus: int
    tle_counts_disqualified: bool


class RaceRules(PointsRules):
    """The rules of a class that bear on a single race."""

    division_scoring: Literal["extracted", "rescored"]


class StoredDiscards(TypedDict):
    from_races: int
    count: int


class StoredRules(RaceRules):
    discards: list[StoredDiscards]
    discard_every: int | None
    minimum_races: int
    round_weighted: bool


class StoredTerms(TypedDict):
    """A penalty or redress. Terms that have their default are left out."""

    code: str
    percent: NotRequired[float]
    points: NotRequired[float]
    seconds: NotRequired[float]
    seconds_on: NotRequired[Literal["elapsed", "corrected"]]
    redress: NotRequired[RedressForm]
    place: NotRequired[int]
    no_worse_than_finish: NotRequired[bool]
    moves_others: NotRequired[bool]
    whole_points: NotRequired[bool]


class StoredRuling(TypedDict):
    certificate_aph: float
    remeasured_aph: float
    remeasured_ref: str | None
    difference_percent: float
    difference_text: str
    outcome: Outcome
    rule: str
    costs: Payer | None
    may_race: bool
    finding: str
    readings: list[str]
    is_estimate: bool
    obstacle: str | None
    warnings: list[str]


class ReplacedCertificate(TypedDict):
    """The certificate that a ruling replaced, in a change of rating or else in her entry."""

    rating_change_id: int | None
    digest: str | None
