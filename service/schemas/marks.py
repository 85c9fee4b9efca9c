"""The club's marks and standard courses as the API takes and gives them."""

from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from service.base.errors import Worded
from service.base.fields import Id, Input, Name, NotBoolean, Output
from service.base.messages import marks as words
from service.formats.courses import North
from service.formats.text.limits import MAX_LEGS
from service.schemas.courses import CourseChange, Direction, Variation, WindSpeed
from service.schemas.race_documents import CourseIn


def _without_comma(name: str) -> str:
    if "," in name:
        raise ValueError(words.mark_name_has_comma())
    return name


MarkNames = Annotated[
    list[Name],
    Field(min_length=2, max_length=MAX_LEGS + 1, description="From the start to the finish."),
]


class MarkIn(Input):
    name: Annotated[Name, AfterValidator(_without_comma)]
    latitude_deg: Annotated[float, Field(ge=-90, le=90, description="North positive."), NotBoolean]
    longitude_deg: Annotated[
        float, Field(ge=-180, le=180, description="East positive."), NotBoolean
    ]


class MarkOut(Output):
    id: int
    name: str
    latitude_deg: float
    longitude_deg: float


class ImportedMarks(Output):
    added: list[MarkOut]
    moved: list[MarkOut] = Field(description="Marks of the same name that were elsewhere.")
    warnings: list[Worded]


class StandardCourseIn(Input):
    name: Name
    marks: MarkNames | None = None
    course: CourseIn | None = Field(None, description="Kept without its wind and current.")

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        has_length = self.course is not None and bool(self.course.legs or self.course.distance_nm)
        if (self.marks is None) == (self.course is None) or not (self.marks or has_length):
            raise ValueError(words.standard_course_needs_one_form())
        return self


class StandardCourseOut(Output):
    id: int
    name: str
    marks: list[str] | None
    distance_nm: float | None
    course: CourseIn = Field(description="Round its marks where they are now, if it has marks.")


class ClubCourse(Input):
    """A standard course, or one round the club's marks."""

    standard_course_id: Id | None = None
    marks: MarkNames | None = None
    north: North | None = Field(None, description="Of the result. Marks give true bearings.")
    variation_deg: Variation | None = None
    wind_direction_deg: Direction | None = Field(None, description="For every leg.")
    wind_speed_kt: WindSpeed | None = Field(None, description="For every leg.")

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if (self.standard_course_id is None) == (self.marks is None):
            raise ValueError(words.club_course_needs_one_source())
        return self


class ClubCourseChange(ClubCourse, CourseChange):
    pass
