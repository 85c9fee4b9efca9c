"""Instrument logs, roundings, and the wind that is taken from them."""

from datetime import UTC, datetime
from typing import Annotated, Literal

from pydantic import AwareDatetime, Field

from scoring.wind import SHIFT_DEG
from service.base.errors import Worded
from service.base.fields import Id, Input, Label, Moment, Name, NotBoolean, Output
from service.formats.courses import North
from service.formats.logs import LogFormat
from service.formats.text.limits import MAX_LEGS
from service.schemas.courses import CourseChange, Direction, LegNumber, Miles, Variation, WindSpeed
from service.schemas.race_documents import Blank, CourseIn
from service.schemas.results import ClassMoves
from service.store.tables.wind import EndedBy

PLOT_POINTS = 240
Knots = Annotated[float, Field(ge=0, le=200), NotBoolean]
Instant = Annotated[AwareDatetime, Field(gt=datetime(1900, 1, 1, tzinfo=UTC))]


class LogOptions(Input):
    clock: Literal["local", "utc"] = Field(
        "local", description="Of a table's times, where it does not say. Local is the event's."
    )


class WindLogOut(Output):
    id: int
    race_id: int
    name: str
    format: LogFormat
    first_at: datetime
    last_at: datetime
    samples: int = Field(description="Readings of wind, at most one a second.")
    damaged_lines: int
    north: North | None = Field(description="Of its directions. Null if the log does not say.")
    variation_deg: float | None = Field(description="East positive.")
    variation_source: Literal["log", "model"] | None = Field(
        description="The log itself, or the World Magnetic Model."
    )
    track_source: Literal["log", "gpx"] | None = Field(description="Null without a track.")
    notes: list[Worded] = Field(description="How it was read, with the warnings.")
    warnings: list[Worded]


class Correction(Input):
    """Figures that replace the measured ones. Directions are from the course's north."""

    leg: LegNumber
    part: LegNumber = Field(1, description="Which part of a leg that is split.")
    at_nm: Miles | None = Field(None, description="Where this part begins, from its leg's start.")
    wind_direction_deg: Direction | None = None
    wind_speed_kt: WindSpeed | None = None
    current_direction_deg: Direction | None = None
    current_speed_kt: Annotated[float, Field(ge=0, le=20), NotBoolean] | None = None


class WindRequest(CourseChange):
    log_id: Id
    roundings: list[Annotated[Label | None, Blank]] | None = Field(
        None,
        max_length=MAX_LEGS,
        description="When each leg ended: a date and time or a time of day, local without an "
        "offset. One that is null, or the last if left out, is worked out. By default, those "
        "tapped on the line page.",
        examples=[["2026-06-13T12:21:40", "12:38:05", None, "13:17:30"]],
    )
    speed: bool = Field(False, description="The legs get wind speeds too.")
    current: bool = Field(False, description="The legs get the current too.")
    shift_deg: Annotated[float, Field(ge=2, le=180), NotBoolean] = Field(
        SHIFT_DEG, description="A split is proposed where the wind shifted by more, and stayed."
    )
    split_legs: list[LegNumber] = Field(
        [], max_length=MAX_LEGS, description="The legs whose proposed split is accepted."
    )
    corrections: list[Correction] = Field([], max_length=MAX_LEGS)
    north: North | None = Field(None, description="Of the course, if it does not state its own.")
    log_north: North | None = Field(None, description="Of the log, if it does not state its own.")
    variation_deg: Variation | None = None
    dry_run: bool = Field(False, description="Show what would happen, and store nothing.")


class PartEvidence(Input):
    """What was measured while a leg, or a part of one, was sailed."""

    distance_nm: Miles
    from_at: Instant
    to_at: Instant
    samples: Id
    coverage: float = Field(ge=0, le=1, description="The share of that time with a direction.")
    wind_direction_deg: Direction | None
    spread_deg: Direction | None = Field(description="The direction's standard deviation.")
    wind_speed_kt: Knots | None
    current_direction_deg: Direction | None
    current_speed_kt: Knots | None
    cause: Worded | None = Field(description="Why there is no direction.")


class LegEvidence(PartEvidence):
    leg: LegNumber = Field(description="Its number before any split.")
    ended_by: EndedBy = Field(description="What gave the time at which it ended.")
    proposed_split: list[PartEvidence] = Field(max_length=20, description="Rule 402.5.")
    is_split: bool
    is_corrected: bool

    @property
    def parts(self) -> list[PartEvidence]:
        """One for each leg that it becomes in the course."""
        return self.proposed_split if self.is_split else [self]


class PlotPoint(Input):
    at: Instant
    direction_deg: Direction | None
    speed_kt: Knots | None


class Gap(Input):
    from_at: Instant
    to_at: Instant


class WindEvidence(Input):
    """Where a course's wind came from. Every direction is from the course's north."""

    course: CourseIn
    legs: list[LegEvidence] = Field(min_length=1, max_length=MAX_LEGS)
    log_name: Name
    log_format: LogFormat
    variation_deg: Variation | None = Field(description="Null if none was needed.")
    variation_source: Literal["log", "model", "given"] | None
    timed_boat: str | None = Field(description="The first finisher, if her time was used.")
    measured_wind_kt: Knots | None = Field(description="From the start to the last leg's end.")
    gaps: list[Gap] = Field(max_length=PLOT_POINTS)
    plot: list[PlotPoint] = Field(max_length=PLOT_POINTS)
    notes: list[Worded] = Field(max_length=4 * MAX_LEGS, description="With the warnings.")
    warnings: list[Worded] = Field(max_length=4 * MAX_LEGS)


class WindFromLog(WindEvidence):
    dry_run: bool
    class_ids: list[int]
    revision: int = Field(description="The race's latest, after this.")
    classes: list[ClassMoves] = Field(description="Each boat's result before and after.")


class RecordedWind(Output):
    class_id: int
    is_changed: bool = Field(description="The legs have been edited since.")
    scoring_wind_kt: float | None
    doubt: Worded | None = Field(description="If the scoring wind is far from the measured.")
    evidence: WindEvidence


class RoundingTap(Input):
    class_id: Id
    leg: LegNumber
    at: Moment | None = Field(description="When the leg ended. Null clears it.")


class LegEnd(Output):
    leg: int
    name: str | None
    at: datetime | None


class ClassRoundings(Output):
    class_id: int
    class_name: str
    legs: list[LegEnd]


class RaceRoundings(Output):
    classes: list[ClassRoundings] = Field(description="Those that sail legs.")


class FileEnd(Input):
    bearing_deg: float
    at_s: float | None = Field(ge=-3e9, le=8e9, description="Seconds since 1970.")
    by: EndedBy


class FileWind(Input):
    """A class's roundings in one race, and the record of its wind, in an event file."""

    race_id: Id
    class_id: Id
    ends: list[FileEnd] = Field([], max_length=MAX_LEGS)
    evidence: WindEvidence | None = None
