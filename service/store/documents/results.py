"""The results of a revision, and standings. Times are ISO 8601 text."""

from typing import TypedDict

from scoring import MethodName, RatingSource, WindBand
from scoring.decisions import RedressForm
from scoring.tiebreak import TieRule
from service.base.stored_messages import CodedText
from service.store.documents.facts import Status


class BoatIdentity(TypedDict):
    entry_id: int
    class_id: int
    sail_number: str | None
    name: str | None
    bow_number: str | None
    divisions: list[str]


class ResultLine(BoatIdentity):
    place: int | None
    finish_time: str | None
    elapsed_s: float | None
    corrected_s: int | None
    corrected_delta_s: int | None
    implied_wind_kt: float | None
    tod: float | None
    tot: float | None
    code: str | None
    points: float | None
    points_working: str
    discardable: bool
    redress: RedressForm | None
    certificate_ref: str | None
    rating_source: RatingSource | None
    is_estimate: bool
    unscored: str | None
    on_sheet: bool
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
    rating_field: str | None
    wind_band: WindBand | None
    distance_nm: float | None
    scoring_wind_kt: float | None
    abandoned: bool
    completed: bool
    warnings: list[str]
    messages: list[CodedText]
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
    tie_break: StoredTieBreak | None
    races: list[SeriesScore]


class StandingsTable(FleetHeading):
    divisions: list[str]
    status: Status
    minimum_reached: bool
    discards: int
    warnings: list[str]
    messages: list[CodedText]
    races: list[CountedRace]
    boats: list[StandingLine]
    updated_at: str
