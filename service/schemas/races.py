"""Races, finishes and decisions as the API takes and gives them."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self, cast

from pydantic import Field, model_validator

from scoring.codes import REDRESS
from scoring.decisions import Decision, RedressForm, check_decision
from service.base.fields import (
    Change,
    Id,
    Input,
    Label,
    Moment,
    Name,
    NotBoolean,
    Output,
    RequiredReason,
)
from service.base.messages import finish_records as words
from service.base.messages import race_setup as race_setup_words
from service.formats.text.limits import MAX_ROWS
from service.schemas.events import without_read_only
from service.schemas.race_documents import Blank, Code, Number, Rating, ScoringSetup, Seconds
from service.store.documents.facts import (
    Status,
    StoredTerms,
)

Weight = Annotated[float, Field(gt=0, le=100, description="Multiplies its points."), NotBoolean]


class StartIn(ScoringSetup):
    class_id: Id
    start_time: Moment
    abandoned: bool = False


class StartPatch(ScoringSetup):
    """Fields left out stay; null clears one. A new method drops the old method's options."""

    class_id: Id
    start_time: Moment | None = None
    abandoned: bool | None = None
    remove: bool = Field(False, description="The class does not start in this race after all.")
    move_finishes: bool = Field(False, description="Finish times follow the start to its new day.")


class StartOut(ScoringSetup):
    class_id: int
    start_time: datetime
    abandoned: bool


class RaceIn(Input):
    name: Name
    starts: list[StartIn] = Field(min_length=1, max_length=100)
    status: Status = "provisional"
    weight: Weight = 1
    discardable: bool = True
    offshore: bool = Field(False, description="For a series that needs races of both kinds.")


class RacePatch(Change):
    name: Name | None = None
    starts: list[StartPatch] | None = Field(None, max_length=100)
    status: Status | None = Field(None, description="A draft's results are for officials only.")
    weight: Weight | None = None
    discardable: bool | None = None
    offshore: bool | None = None
    abandoned: bool | None = None
    finishing_closed: bool | None = Field(None, description="No boat is still racing.")

    @model_validator(mode="before")
    @classmethod
    def _may_be_as_read(cls, body: Any) -> Any:
        return without_read_only(body, RaceOut, cls)


class RaceOut(Output):
    id: int
    event_id: int
    name: str
    status: Status
    weight: float
    discardable: bool
    offshore: bool
    abandoned: bool
    finishing_closed: bool
    has_sheet: bool = Field(description="Finishes have been recorded.")
    revision: int
    starts: list[StartOut]


class BoatReference(Input):
    entry_id: Id | None = None
    sail_number: Label | None = None
    class_id: Id | None = Field(None, description="Where two classes have the sail number.")

    @model_validator(mode="after")
    def _names_a_boat(self) -> Self:
        if self.entry_id is None and self.sail_number is None:
            raise ValueError(words.finish_needs_boat())
        return self


class FinishIn(BoatReference):
    finish_time: Annotated[Label | None, Blank] = Field(
        None,
        description="A date and time, or a time of day. Without an offset, local to the event.",
        examples=["2026-06-13T13:43:27", "13:43:27"],
    )
    elapsed_s: Seconds | None = None
    code: Annotated[Code | None, Blank] = None
    predicted_s: Seconds | None = Field(None, description="For weather routing; it is kept.")

    @model_validator(mode="after")
    def _has_one_time(self) -> Self:
        if self.finish_time is not None and self.elapsed_s is not None:
            raise ValueError(words.finish_has_two_times())
        if (self.finish_time, self.elapsed_s, self.code, self.predicted_s) == (None,) * 4:
            raise ValueError(words.finish_empty())
        return self


class SheetIn(Change):
    finishes: list[FinishIn] = Field(max_length=MAX_ROWS)


class SheetPatch(Change):
    finishes: list[FinishIn] = Field([], max_length=MAX_ROWS)
    remove_entry_ids: list[Id] = Field([], max_length=MAX_ROWS)


class FinishOut(Output):
    entry_id: int
    finish_time: datetime | None
    elapsed_s: float | None
    code: str | None


class SheetOut(Output):
    """Can be changed and sent back with PUT."""

    finishes: list[FinishOut]


class RaceRatingIn(BoatReference):
    rating: Rating | None = None
    predicted_s: Seconds | None = None


class RaceRatings(Change):
    ratings: list[RaceRatingIn] = Field(max_length=MAX_ROWS)


class DecisionTerms(Input):
    code: Code
    percent: Number | None = Field(None, description="Of the DNF score.")
    points: Number | None = Field(None, description="Added; for RDG, the score she is given.")
    seconds: Number | None = Field(None, description="Added to her time; for RDG, taken off it.")
    seconds_on: Literal["elapsed", "corrected"] = "elapsed"
    redress: RedressForm | None = Field(None, description="RRS A9 (a), (b), or (c) with `place`.")
    place: Id | None = None
    no_worse_than_finish: bool = False
    moves_others: bool = Field(False, description="Redress in seconds ranks the fleet anew.")
    whole_points: bool = Field(False, description="Round a percentage to whole points.")

    @model_validator(mode="after")
    def _can_be_scored(self) -> Self:
        if self.code == REDRESS and self.seconds is not None:
            self.seconds = abs(self.seconds)  # Redress never adds time, however it is signed.
        elif self.moves_others:
            raise ValueError(race_setup_words.moves_others_needs_seconds())
        check_decision(decision_of(self.terms()))
        return self

    def terms(self) -> StoredTerms:
        fields = set(DecisionTerms.model_fields)
        return cast(StoredTerms, self.model_dump(include=fields, exclude_defaults=True))


def decision_of(terms: StoredTerms) -> Decision:
    fields: dict[str, Any] = {
        name: value for name, value in terms.items() if name not in ("seconds_on", "moves_others")
    }
    return Decision(**fields)


class DecisionIn(DecisionTerms):
    entry_id: Id
    reason: RequiredReason


class DecisionOut(DecisionTerms):
    id: int
    race_id: int
    entry_id: int
    reason: str
    protest_id: int | None
    decided_by: str
    decided_at: datetime
    withdrawn_by: str | None
    withdrawn_at: datetime | None
    withdrawn_reason: str | None


class Justification(Input):
    reason: RequiredReason
