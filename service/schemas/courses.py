"""Courses and changes to them as the API takes and gives them."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from service.base.errors import Worded
from service.base.fields import Change, Id, Input, Name, NotBoolean, Output
from service.base.messages import race_setup as words
from service.formats.courses import North
from service.formats.text.limits import MAX_LEGS
from service.schemas.race_documents import CourseIn
from service.schemas.races import RaceOut

Direction = Annotated[float, Field(ge=0, le=360), NotBoolean]
WindSpeed = Annotated[float, Field(ge=0.1, le=100), NotBoolean]
Miles = Annotated[float, Field(gt=0, le=50_000), NotBoolean]
LegNumber = Annotated[int, Field(ge=1, le=MAX_LEGS, description="The first leg is 1."), NotBoolean]
Variation = Annotated[
    float,
    Field(ge=-180, le=180, description="East positive. Converts directions from the other north."),
    NotBoolean,
]


class CourseOptions(Input):
    north: North | None = Field(
        None, description="Of the result, and of each direction that does not state its own."
    )
    variation_deg: Variation | None = None
    wind_direction_deg: Direction | None = Field(None, description="For legs that have none.")
    wind_speed_kt: WindSpeed | None = Field(None, description="For legs that have none.")
    marks: list[Name] | None = Field(
        None, max_length=MAX_LEGS + 1, description="The file's marks, in the order sailed."
    )
    sheet: Name | None = Field(None, description="Which sheet or GPX route, if there are several.")


class CourseReading(Output):
    course: CourseIn
    name: str | None
    distance_nm: float
    warnings: list[Worded]


class CourseChange(Change):
    class_ids: list[Id] | None = Field(
        None, min_length=1, max_length=100, description="By default, every class of the race."
    )


class CourseImport(CourseOptions, CourseChange):
    dry_run: bool = Field(False, description="Show what would happen, and store nothing.")


class ImportedCourse(CourseReading):
    dry_run: bool
    race: RaceOut


class NewCourse(CourseChange):
    course: CourseIn


class Wind(CourseChange):
    wind_direction_deg: Direction | None = Field(None, description="Where it blows from.")
    wind_speed_kt: WindSpeed | None = None
    north: North | None = Field(
        None, description="Of the directions given here. Required if the course states its own."
    )
    variation_deg: Variation | None = None


class LegSplit(Wind):
    """The part after the split gets the new wind."""

    leg: LegNumber
    at_nm: Miles = Field(description="From the start of that leg.")
    later_legs: bool = Field(False, description="The legs after it get the new wind too.")


class LegWinds(Wind):
    from_leg: LegNumber = 1
    to_leg: LegNumber | None = Field(None, description="By default, the last.")
    current_speed_kt: Annotated[float, Field(ge=0, le=20), NotBoolean] | None = None
    current_direction_deg: Direction | None = Field(None, description="Where it flows to.")

    @model_validator(mode="after")
    def _sets_something(self) -> Self:
        wind = (self.wind_direction_deg, self.wind_speed_kt)
        if (*wind, self.current_speed_kt, self.current_direction_deg) == (None,) * 4:
            raise ValueError(words.wind_change_empty())
        return self


class LapRepeat(CourseChange):
    from_leg: LegNumber = 1
    to_leg: LegNumber | None = Field(None, description="By default, the last.")
    laps: Annotated[int, Field(ge=2, le=100, description="In all."), NotBoolean] = 2


class Shortening(CourseChange):
    leg: LegNumber | None = Field(None, description="The last leg sailed.")
    at_nm: Miles | None = Field(None, description="From that leg's start. By default, its end.")
    distance_nm: Miles | None = Field(None, description="For a course without legs.")

    @model_validator(mode="after")
    def _says_where(self) -> Self:
        if (self.leg is None) == (self.distance_nm is None) or (self.at_nm and not self.leg):
            raise ValueError(words.shortening_empty())
        return self


class Reuse(CourseChange):
    from_race_id: Id
    from_class_id: Id | None = Field(None, description="If that race has several courses.")
    keep_wind: bool | None = Field(
        None, description="Copy its wind and current too. By default only within one race."
    )


class UsedCourse(Output):
    race_id: int
    race_name: str
    class_ids: list[int]
    class_names: list[str]
    distance_nm: float | None
    course: CourseIn
