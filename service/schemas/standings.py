"""Series standings as the API gives them."""

from datetime import datetime

from pydantic import Field

from scoring.series_rules import PointsSystem
from scoring.tiebreak import TieRule
from service.base.errors import Worded
from service.base.fields import Output
from service.schemas.race_documents import MESSAGES, MessageOut
from service.schemas.ratings import HandicapIn
from service.schemas.results import CODE_MEANINGS, LeftOutBoat, Points
from service.store.documents.facts import Status


class SeriesRaceOut(Output):
    race_id: int
    name: str
    revision: int
    status: Status
    weight: float
    discardable: bool


class RacePoints(Output):
    race_id: int
    points: Points = Field(description="With the race's weight. Null while pending.")
    code: str | None
    discarded: bool


class TieBreakOut(Output):
    rule: TieRule = Field(description='"tie" if neither rule breaks it.')
    against_entry_id: int
    explanation: Worded


class SeriesFigures(Output):
    rank: int | None = Field(
        description="Null before the first race, with a score pending, or if not qualified."
    )
    total_points: Points
    net_points: Points


class BoatStanding(SeriesFigures):
    entry_id: int
    class_id: int
    sail_number: str | None
    name: str | None
    bow_number: str | None
    divisions: list[str]
    is_estimate: bool = Field(description="In some race she was scored on a VPP estimate.")
    qualified: bool = Field(description="She has started enough races to be ranked.")
    next_rating: float | None = Field(description="If ratings move: hers for the next race.")
    notes: list[Worded] = Field(
        description="How a mean or percentage arose, or why she is unranked."
    )
    tie_break: TieBreakOut | None
    races: list[RacePoints]


class Standings(Output):
    series_id: int | None = Field(description="Null for overall standings.")
    series_name: str
    handicap: HandicapIn | None
    points_system: PointsSystem
    code_meanings: dict[str, str] = Field(description=CODE_MEANINGS)
    left_out: list[LeftOutBoat] = Field(description="The boats that lack the series' rating.")
    class_id: int
    class_ids: list[int]
    class_name: str
    division: str | None
    divisions: list[str] = Field(description="Those that have standings of their own.")
    status: Status = Field(description="Final once each race is final or abandoned.")
    minimum_reached: bool
    discards: int
    updated_at: datetime
    warnings: list[Worded]
    messages: list[MessageOut] = Field(description=MESSAGES)
    races: list[SeriesRaceOut] = Field(description="The completed races, as they were sailed.")
    boats: list[BoatStanding]


class EventStandings(Output):
    classes: list[Standings]
    overall: list[Standings] = Field(description="Over the races that classes sailed as one.")
    series: list[Standings] = Field(description="The series that are no class's own.")


class RankMove(Output):
    entry_id: int
    sail_number: str | None
    name: str | None
    before: SeriesFigures | None
    after: SeriesFigures | None
    moved: list[str] = Field(description="The fields that differ.")


class StandingsMoves(Output):
    class_ids: list[int]
    class_name: str
    division: str | None
    boats: list[RankMove] = Field(description="Every boat, in the later order.")
