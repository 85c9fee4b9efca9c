"""The results of a revision, and standings. Times are ISO 8601 text."""

from typing import Any, TypedDict

from scoring import MethodName, RatingSource, WindBand
from scoring.series_rules import PointsSystem
from scoring.tiebreak import TieRule
from service.base.stored_messages import CodedText
from service.store.documents.facts import Redress, Status, StoredHandicap

# Average points for redress and duty as exact fractions, by fleet key and then by entry id.
Averages = dict[str, dict[str, str | None]]


class LeftOut(TypedDict):
    entry_id: int
    sail_number: str | None
    name: str | None


class BoatIdentity(TypedDict):
    entry_id: int
    class_id: int
    sail_number: str | None
    name: str | None
    bow_number: str | None
    divisions: list[str]


class ResultLine(BoatIdentity):
    place: int | None
    start_time: str | None
    finish_time: str | None
    elapsed_s: float | None
    laps: int | None
    position: int | None
    corrected_s: int | None
    corrected_delta_s: int | None
    implied_wind_kt: float | None
    tod: float | None
    tot: float | None
    rating: float | None
    next_rating: float | None
    code: str | None
    points: float | None
    points_working: str
    discardable: bool
    redress: Redress | None
    certificate_ref: str | None
    rating_source: RatingSource | None
    is_estimate: bool
    unscored: str | None
    on_sheet: bool
    racing: bool
    time_limit_s: int | None
    to_lead_s: int | None
    to_lead_by: str | None


class FleetHeading(TypedDict):
    """Names a class, a division of one, or several classes overall."""

    class_id: int
    class_ids: list[int]
    class_name: str
    division: str | None


class ResultTable(FleetHeading):
    start_time: str
    method: MethodName | None
    handicap: StoredHandicap | None
    rating_field: str | None
    wind_band: WindBand | None
    distance_nm: float | None
    scoring_wind_kt: float | None
    abandoned: bool
    completed: bool
    warnings: list[str]
    messages: list[CodedText]
    code_meanings: dict[str, str]
    left_out: list[LeftOut]
    boats: list[ResultLine]


class StoredHeading(TypedDict):
    race_id: int
    name: str
    revision: int
    status: Status
    updated_at: str


class StoredResults(StoredHeading):
    classes: list[ResultTable]


class StoredRegrouped(StoredHeading):
    overall: list[ResultTable]
    divisions: list[ResultTable]


class StoredSeriesResults(StoredHeading, ResultTable):
    series_id: int


class TableScores(TypedDict):
    """A row of `boats` is entry id, points, code, discardable, average, attendance and out of."""

    class_id: int
    class_ids: list[int]
    division: str | None
    abandoned: bool
    completed: bool
    unscored: bool
    racing: bool
    slowest_s: float
    estimated: list[int]
    next_ratings: dict[str, float]
    boats: list[list[Any]]


class RevisionScores(TypedDict):
    """With the figures from other races that it was scored on."""

    tables: list[TableScores]
    averages: Averages
    raced_entries: dict[str, int]


class CountedRace(TypedDict):
    race_id: int
    name: str
    revision: int
    status: Status
    weight: float
    discardable: bool


class SeriesScore(TypedDict):
    race_id: int
    points: float | None
    code: str | None
    discarded: bool


class StoredTieBreak(TypedDict):
    rule: TieRule
    against_entry_id: int
    explanation: str


class StandingLine(BoatIdentity):
    is_estimate: bool
    rank: int | None
    total_points: float | None
    net_points: float | None
    qualified: bool
    next_rating: float | None
    notes: list[str]
    tie_break: StoredTieBreak | None
    races: list[SeriesScore]


class StandingsTable(FleetHeading):
    series_id: int | None
    series_name: str
    handicap: StoredHandicap | None
    points_system: PointsSystem
    code_meanings: dict[str, str]
    left_out: list[LeftOut]
    divisions: list[str]
    status: Status
    minimum_reached: bool
    discards: int
    warnings: list[str]
    messages: list[CodedText]
    races: list[CountedRace]
    boats: list[StandingLine]
    updated_at: str
