"""Results and their revisions as the API gives them."""

from datetime import datetime
from fractions import Fraction

from pydantic import Field

from scoring import MethodName, WindBand
from service.base.documents import Document
from service.base.errors import Worded
from service.base.fields import Output
from service.schemas.race_documents import MESSAGES, MessageOut, ScoredBoat
from service.schemas.ratings import HandicapIn
from service.store.documents.facts import Redress, Status

Points = int | float | None
CODE_MEANINGS = "For a legend: the club's own codes, and usual ones that it words otherwise."


def points_number(points: Fraction | None) -> Points:
    if points is None:
        return None
    numerator, denominator = points.as_integer_ratio()
    return numerator if denominator == 1 else numerator / denominator


class BoatLine(ScoredBoat):
    entry_id: int
    class_id: int
    bow_number: str | None
    divisions: list[str]
    start_time: datetime | None = Field(description="If she had her own.")
    finish_time: datetime | None
    points: Points = Field(description="Before the race's weight. Null while pending.")
    points_working: Worded
    discardable: bool
    redress: Redress | None = Field(description="Set if her points are an average.")
    certificate_ref: str | None
    unscored: Worded | None = Field(description="Why a boat that finished has no result.")
    on_sheet: bool = Field(description="If not, she scores DNC, but may still be racing.")
    racing: bool = Field(description="She has no finish, and finishing is not closed.")
    time_limit_s: int | None = Field(description="Her own, if the start sets one by rating.")
    to_lead_s: int | None = Field(
        description="The longest elapsed time with which she would lead. Under polar curve "
        "scoring it is provisional."
    )
    to_lead_by: datetime | None


class LeftOutBoat(Output):
    entry_id: int
    sail_number: str | None
    name: str | None


class FleetResults(Output):
    """A class, a division of one, or several classes overall."""

    class_id: int
    class_ids: list[int]
    class_name: str
    division: str | None
    start_time: datetime
    method: MethodName | None
    handicap: HandicapIn | None = Field(description="In place of a method.")
    rating_field: str | None
    wind_band: WindBand | None
    distance_nm: float | None
    scoring_wind_kt: float | None
    abandoned: bool
    completed: bool = Field(description="It counts in the series.")
    warnings: list[Worded]
    messages: list[MessageOut] = Field(description=MESSAGES)
    code_meanings: dict[str, str] = Field(description=CODE_MEANINGS)
    left_out: list[LeftOutBoat] = Field(description="On the sheet, but without the series' rating.")
    boats: list[BoatLine] = Field(description="By place; empty until finishes are recorded.")


class RevisionHeading(Output):
    race_id: int
    name: str
    revision: int
    status: Status
    updated_at: datetime


class Results(RevisionHeading):
    classes: list[FleetResults]


class SeriesResults(RevisionHeading, FleetResults):
    series_id: int


class Regrouped(RevisionHeading):
    overall: list[FleetResults] = Field(description="Classes with one course and one method.")
    divisions: list[FleetResults] = Field(description="Where a class scores them on their own.")


class RevisionOut(Output):
    revision: int = Field(validation_alias="number")
    status: Status
    created_at: datetime
    actor: str
    reason: str
    changes: list[Worded]


class WholeRevision(RevisionOut):
    inputs: Document
    results: Results


class RaceFigures(Output):
    """The figures of a boat in one race that can move."""

    place: int | None
    elapsed_s: int | float | None
    corrected_s: int | None
    points: Points
    code: str | None
    next_rating: float | None = None


class BoatMove(Output):
    entry_id: int
    sail_number: str | None
    name: str | None
    before: RaceFigures | None
    after: RaceFigures | None
    moved: list[str] = Field(description="The fields that differ.")


class ClassMoves(Output):
    class_id: int
    class_name: str
    scoring_wind_before_kt: float | None
    scoring_wind_after_kt: float | None
    boats: list[BoatMove] = Field(description="Every boat, in the later order.")


class Comparison(Output):
    race_id: int
    name: str
    from_revision: int
    to_revision: int
    changes: list[Worded] = Field(description="What differs in the inputs.")
    classes: list[ClassMoves]
