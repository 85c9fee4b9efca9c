"""What officials record: scoring setups, class rules, decisions and rulings."""

from typing import Literal, NotRequired, TypedDict

from scoring import (
    CourseModel,
    CurrentModel,
    HandicapSystem,
    MethodName,
    RatingKind,
    Rounding,
    ScoringWindFrom,
    ScratchBoat,
    WindBand,
)
from scoring.code_scores import AverageForm
from scoring.compliance import Outcome, Payer
from scoring.decisions import RedressForm
from scoring.series_rules import (
    CountEntries,
    DiscardBasis,
    PenaltyBasis,
    PointsSystem,
    RaceCountsIf,
    SeriesTies,
    TleBasis,
)

Status = Literal["draft", "provisional", "final"]
Redress = Literal[RedressForm, AverageForm, "named_races"]
StoredCodeScore = dict[str, float | str | bool]  # The fields of `scoring.code_scores.CodeScore`.


class StoredLeg(TypedDict):
    distance_nm: float
    bearing_deg: float
    wind_direction_deg: NotRequired[float]
    wind_speed_kt: NotRequired[float]
    current_speed_kt: NotRequired[float]
    current_direction_deg: NotRequired[float]
    name: NotRequired[str]
    model: NotRequired[CourseModel]


class StoredCourse(TypedDict, total=False):
    model: CourseModel
    distance_nm: float
    legs: list[StoredLeg]
    north: Literal["true", "magnetic"]


class StoredTimeLimit(TypedDict, total=False):
    rating_field: str
    multiplier: float
    added_s_per_nm: float
    added_s: float
    code: Literal["DNF", "TLE"]


class StoredHandicap(TypedDict):
    system: HandicapSystem
    rating: NotRequired[str]
    rate: NotRequired[float]
    a: NotRequired[float]
    b: NotRequired[float]
    takes_places: NotRequired[bool]
    keeps_unrated: NotRequired[bool]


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
    scratch_boat: ScratchBoat
    scoring_wind_from: ScoringWindFrom
    time_limit: StoredTimeLimit


class PointsRules(TypedDict):
    """Rules added since release 1.0 are left out at their defaults, here and in `StoredRules`."""

    penalty_basis: PenaltyBasis
    penalty_percent: float
    penalty_points: float | None
    tle_basis: TleBasis
    tle_plus: int
    tle_counts_disqualified: bool
    code_scores: NotRequired[dict[str, StoredCodeScore]]
    count_entries: NotRequired[CountEntries]
    points_system: NotRequired[PointsSystem]
    race_counts_if: NotRequired[RaceCountsIf]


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
    qualifying_races: NotRequired[int]
    discard_basis: NotRequired[DiscardBasis]
    minimum_inshore_races: NotRequired[int]
    minimum_offshore_races: NotRequired[int]
    series_ties: NotRequired[SeriesTies]


class StoredTerms(TypedDict):
    """A penalty or redress. Terms that have their default are left out."""

    code: str
    percent: NotRequired[float]
    points: NotRequired[float]
    seconds: NotRequired[float]
    seconds_on: NotRequired[Literal["elapsed", "corrected"]]
    redress: NotRequired[Redress]
    race_ids: NotRequired[list[int]]
    points_by_series: NotRequired[dict[str, float]]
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
