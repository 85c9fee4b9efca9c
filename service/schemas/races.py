"""Races, finishes and decisions as the API takes and gives them."""

from datetime import datetime
from typing import Annotated, Any, Literal, Self, cast

from pydantic import Field, model_validator

from scoring.code_scores import USUAL_CODES, CodeBook
from scoring.codes import CODES, REDRESS
from scoring.decisions import Decision, check_decision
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
from service.base.messages import series as series_words
from service.formats.text.limits import MAX_ROWS
from service.schemas.events import without_read_only
from service.schemas.race_documents import (
    Blank,
    EventCode,
    Laps,
    Number,
    Position,
    Rating,
    ScoringSetup,
    Seconds,
)
from service.store.documents.facts import (
    Redress,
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
    code: Annotated[EventCode | None, Blank] = None
    laps: Laps | None = None
    position: Position | None = None
    start_time: Annotated[Label | None, Blank] = Field(
        None, description="If she had her own: a date and time, or a time of day."
    )
    predicted_s: Seconds | None = Field(None, description="For weather routing; it is kept.")

    @model_validator(mode="after")
    def _has_one_time(self) -> Self:
        if self.finish_time is not None and self.elapsed_s is not None:
            raise ValueError(words.finish_has_two_times())
        facts = self.finish_time, self.elapsed_s, self.code, self.position, self.start_time
        if not any(each is not None for each in (*facts, self.predicted_s)):
            raise ValueError(words.finish_empty())
        return self


class SheetChange(Change):
    close_finishing: bool = Field(False, description="Also record that no boat is still racing.")


class SheetIn(SheetChange):
    finishes: list[FinishIn] = Field(max_length=MAX_ROWS)


class SheetPatch(SheetChange):
    """A boat keeps her `laps` and `start_time` unless they are given, null included."""

    finishes: list[FinishIn] = Field([], max_length=MAX_ROWS)
    remove_entry_ids: list[Id] = Field([], max_length=MAX_ROWS)


class FinishOut(Output):
    entry_id: int
    finish_time: datetime | None
    elapsed_s: float | None
    code: str | None
    laps: int | None
    position: int | None
    start_time: datetime | None


class SheetOut(Output):
    """Can be changed and sent back with PUT."""

    finishes: list[FinishOut]


class RaceRatingIn(BoatReference):
    rating: Rating | None = None
    predicted_s: Seconds | None = None


class RaceRatings(Change):
    ratings: list[RaceRatingIn] = Field(max_length=MAX_ROWS)


class DecisionTerms(Input):
    code: EventCode
    percent: Number | None = Field(None, description="Of the DNF score.")
    points: Number | None = Field(None, description="Added; for RDG, the score she is given.")
    seconds: Number | None = Field(None, description="Added to her time; for RDG, taken off it.")
    seconds_on: Literal["elapsed", "corrected"] = "elapsed"
    redress: Redress | None = Field(
        None, description="RRS A9 (a), (b), or (c) with `place`; or another of her averages."
    )
    race_ids: list[Id] | None = Field(
        None, min_length=1, max_length=1000, description="The races to average, for named_races."
    )
    points_by_series: dict[Id, Number] | None = Field(
        None, max_length=1000, description="By series id: `points` there, in place of the amount."
    )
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
        if self.race_ids and self.redress is None:
            self.redress = "named_races"
        if (self.redress == "named_races") != bool(self.race_ids):
            raise ValueError(series_words.named_races_need_their_form())
        if self.code in CODES:
            self.check(USUAL_CODES)
        return self

    def check(self, book: CodeBook) -> None:
        """Raise `DecisionError` unless it can be scored with these codes."""
        check_decision(decision_of(self.terms()), book)
        for points in (self.points_by_series or {}).values():
            check_decision(Decision(self.code, points=points), book)

    def terms(self) -> StoredTerms:
        fields = set(DecisionTerms.model_fields)
        return cast(
            StoredTerms, self.model_dump(mode="json", include=fields, exclude_defaults=True)
        )


def decision_of(terms: StoredTerms) -> Decision:
    fields: dict[str, Any] = dict(terms)
    for name in ("seconds_on", "moves_others", "points_by_series"):
        fields.pop(name, None)
    if "race_ids" in fields:
        fields["redress"] = tuple(fields.pop("race_ids"))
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
