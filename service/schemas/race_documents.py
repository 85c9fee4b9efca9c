"""The race document, whose scoring fields a stored start shares."""

from typing import Annotated, Any, Literal, Self, cast

from pydantic import AfterValidator, BeforeValidator, Field, computed_field, model_validator

from scoring import (
    Course,
    CourseModel,
    CurrentModel,
    Leg,
    Method,
    MethodName,
    RatingKind,
    RatingSource,
    Rounding,
    ScoringWindFrom,
    ScratchBoat,
    TimeLimit,
    WindBand,
)
from scoring.boat import LAST_POSITION, LONGEST_TIME_S, MOST_LAPS
from scoring.codes import normalise_code, spelling
from service.base.documents import Document
from service.base.errors import Worded
from service.base.fields import Input, Label, Name, NotBoolean, Output, Sparse
from service.base.messages import results as words
from service.base.messages import series as series_words
from service.base.stored_messages import coded
from service.formats.text.limits import MAX_LEGS, MAX_ROWS
from service.schemas.ratings import HandicapIn, NamedRatings
from service.store.documents.facts import (
    StoredSetup,
)

Number = Annotated[float, NotBoolean]
Rating = Annotated[
    float,
    Field(ge=0.01, le=36_000, description="Her own: under 10 a ToT, else a ToD in s/NM."),
    NotBoolean,
]


def _after_the_start(seconds: float) -> float:
    if seconds < 1:
        raise ValueError(words.elapsed_time_too_short())
    return whole(seconds)


def whole(number: float) -> float:
    """5236.0 as 5236, so that JSON shows whole seconds without a point."""
    return int(number) if number == int(number) else number


Seconds = Annotated[float, Field(le=LONGEST_TIME_S), NotBoolean, AfterValidator(_after_the_start)]
Laps = Annotated[int, Field(ge=1, le=MOST_LAPS, description="In an average-lap race."), NotBoolean]
Position = Annotated[
    int,
    Field(ge=1, le=LAST_POSITION, description="Across the line, in place of a time, for scratch."),
    NotBoolean,
]
Code = Annotated[str, AfterValidator(normalise_code), Field(examples=["DNF"])]
# A usual code or a club's own, which only its event can check.
EventCode = Annotated[
    str, AfterValidator(lambda text: spelling(text[:40])), Field(examples=["DNF"])
]
Blank = BeforeValidator(lambda text: None if isinstance(text, str) and not text.strip() else text)


class LegIn(Input):
    distance_nm: Number
    bearing_deg: Number
    wind_direction_deg: Number | None = Field(None, description="Where it blows from.")
    wind_speed_kt: Number | None = None
    current_speed_kt: Number | None = None
    current_direction_deg: Number | None = Field(None, description="Where it flows to.")
    name: Annotated[Name | None, Blank] = None
    model: CourseModel | None = Field(None, description="Rates the leg as this preset course.")


class CourseIn(Input):
    model: CourseModel | None = None
    distance_nm: Number | None = Field(None, description="Not used if there are legs.")
    legs: list[LegIn] | None = Field(None, max_length=MAX_LEGS)
    north: Literal["true", "magnetic"] | None = Field(
        None, description="What every bearing, wind and current of the legs is measured from."
    )

    @model_validator(mode="after")
    def _has_length(self) -> Self:
        if self.legs == [] and self.distance_nm is None:
            raise ValueError(words.course_given_without_length())
        return self


class TimeLimitIn(Sparse):
    """Each boat's limit is (`multiplier` x her ToD + `added_s_per_nm`) x distance + `added_s`."""

    rating_field: Label | None = Field(None, description="Her ToD; OSN by default.")
    multiplier: Number | None = None
    added_s_per_nm: Number | None = None
    added_s: Number | None = None
    code: Literal["DNF", "TLE"] | None = Field(None, description="For a late boat; DNF by default.")

    @model_validator(mode="after")
    def _can_be_applied(self) -> Self:
        TimeLimit(**self.model_dump())
        return self


class ScoringOptions(Input):
    """A course, and the options of a method."""

    course: CourseIn | None = None
    rating_field: Label | None = Field(None, description="For tod and tot.", examples=["APHT"])
    wind_band: WindBand | None = Field(None, description="For triple_number.")
    basis: RatingKind | None = Field(None, description="For triple_number; tot by default.")
    wind_distribution: dict[Label, Number] | None = Field(None, max_length=20)
    tot_constant: Literal[600, "fleet_mean"] | None = None
    wind_override_kt: Number | None = Field(None, description="Rule 402.12.")
    current_model: CurrentModel | None = None
    rounding: Rounding | None = None
    scratch_boat: ScratchBoat | None = Field(None, description="lowest_tod by default.")
    scoring_wind_from: ScoringWindFrom | None = Field(
        None, description="`placed` leaves disqualified boats out, as ORC Scorer does."
    )
    time_limit: TimeLimitIn | None = None


class ScoringSetup(ScoringOptions):
    method: MethodName | None = Field(None, description="May be left out until it is known.")

    def stored(self) -> StoredSetup:
        fields = set(ScoringSetup.model_fields)
        return cast(StoredSetup, self.model_dump(include=fields, exclude_none=True))


def course_of(setup: StoredSetup) -> Course:
    """Build a Course from a stored setup."""
    course = setup.get("course", {})
    legs = tuple(Leg(**leg) for leg in course.get("legs", ()))
    return Course(course.get("distance_nm"), course.get("model"), legs)


def method_of(setup: StoredSetup, inputs_format: int | None = None) -> Method:
    """Build a Method from a stored setup, which must name one.

    A revision's setup comes with the format of its inputs, since the first keeps its own rules.
    """
    options: dict[str, Any] = {
        name: value
        for name, value in setup.items()
        if name not in ("method", "course", "time_limit")
    }
    return Method(setup["method"], **options, first_release_rules=inputs_format == 1)


class BoatIn(Input):
    certificate: Document | None = Field(None, description="With ORC's field names.")
    sail_number: Annotated[Label | None, Blank] = None
    name: Annotated[Name | None, Blank] = None
    rating: Number | None = Field(
        None, description="In the handicap's system. Under a method, a ToT if under 10, else a ToD."
    )
    ratings: NamedRatings = Field(
        {}, description="As an entry's. A handicap takes the one that it names, a method her `aph`."
    )
    elapsed_s: Seconds | None = None
    laps: Laps | None = None
    position: Position | None = None
    finish_code: Annotated[Code | None, Blank] = None
    predicted_s: Seconds | None = Field(None, description="For weather_routing.")
    expected: Any = Field(None, description="Ignored: room for an official answer.")

    @model_validator(mode="after")
    def _has_an_outcome(self) -> Self:
        if (self.elapsed_s, self.position, self.finish_code) == (None, None, None):
            raise ValueError(words.boat_given_without_outcome())
        return self


class RaceDocument(ScoringSetup):
    method: MethodName | None = None
    handicap: HandicapIn | None = Field(None, description="In place of `method`.")
    boats: list[BoatIn] = Field(min_length=1, max_length=MAX_ROWS)
    name: Any = Field(None, description="Ignored, as are source, expected and scoring_wind_kt.")
    source: Any = None
    expected: Any = None
    scoring_wind_kt: Any = None

    @model_validator(mode="after")
    def _has_one_way_to_score(self) -> Self:
        if self.handicap is not None:
            if self.method is not None:
                raise ValueError(series_words.handicap_or_method())
            for option in self.stored().keys() - {"course", "time_limit"}:
                raise ValueError(series_words.option_beside_handicap(option))
        return self


class ScoredBoat(Output):
    sail_number: str | None
    name: str | None
    place: int | None = Field(description="Boats that tie share the better place.")
    elapsed_s: int | float | None
    corrected_s: int | None
    corrected_delta_s: int | None = Field(description="Behind the winner.")
    implied_wind_kt: float | None
    tod: float | None = Field(description="In s/NM, as it was used: not rounded.")
    tot: float | None
    code: str | None
    rating_source: RatingSource | None
    is_estimate: bool = Field(description="Scored on a VPP estimate, not an ORC certificate.")
    rating: float | None = Field(
        description="As it was used: in the handicap's system, or ToT or ToD."
    )
    next_rating: float | None = Field(description="Under ECHO and NHC, hers for the next race.")
    laps: int | None
    position: int | None


class ScoredBoatWithCurve(ScoredBoat):
    warning: str | None = Field(description="ORC's words for a curve that turns back.")
    curve: list[float] | None = Field(description="Her course allowances at `curve_winds_kt`.")
    curve_winds_kt: list[float] | None


class MessageOut(Output):
    code: str = Field(description="Stays the same when the wording changes.")
    text: str


MESSAGES = "The `warnings` with their codes. One stored by release 1.0 has the code `uncoded`."


class Score(Output):
    scoring_wind_kt: float | None
    distance_nm: float | None
    rating_field: str | None
    warnings: list[Worded]
    boats: list[ScoredBoatWithCurve]

    @computed_field(description="The `warnings` with their codes.")  # type: ignore[prop-decorator]
    @property
    def messages(self) -> list[MessageOut]:
        return [MessageOut(**each) for each in coded(self.warnings)]
