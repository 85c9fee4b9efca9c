"""Events, classes and entries as the API takes and gives them."""

import functools
from datetime import datetime
from typing import Annotated, Any, Literal, Self, cast
from zoneinfo import available_timezones

from pydantic import AfterValidator, BaseModel, BeforeValidator, Field, model_validator
from rapidfuzz import process

from scoring.code_scores import AverageForm
from scoring.code_scores import Count as BoatCount
from scoring.codes import spelling
from scoring.series_rules import (
    CountEntries,
    DiscardBasis,
    PenaltyBasis,
    PointsSystem,
    RaceCountsIf,
    SeriesRules,
    SeriesTies,
    TleBasis,
)
from service.base.errors import Worded
from service.base.fields import (
    Change,
    Count,
    Id,
    Input,
    Label,
    Moment,
    Name,
    NotBoolean,
    Output,
    Sparse,
)
from service.base.messages import fields as fields_words
from service.base.messages import race_setup as words
from service.schemas.entry_details import DETAILS, BoatName, EntryDetails, Published
from service.schemas.race_documents import Number, Rating
from service.schemas.ratings import NamedRatings
from service.store.documents.facts import PointsRules, StoredRules

MOST_COLUMNS = 200  # that a scorer can describe, or an event remember


@functools.cache
def time_zones() -> dict[str, str]:
    return {name.lower(): name for name in sorted(available_timezones() - {"localtime"})}


def _time_zone(name: str) -> str:
    if known := time_zones().get(name.lower().replace(" ", "_")):
        return known
    near = process.extractOne(name.lower(), list(time_zones()), score_cutoff=80)
    example = time_zones()[near[0]] if near else "Europe/Dublin"
    raise ValueError(fields_words.not_a_time_zone(name, example))


TimeZone = Annotated[Label, AfterValidator(_time_zone), Field(examples=["Europe/Dublin"])]
_NullIsEmpty = BeforeValidator(lambda items: [] if items is None else items)
Divisions = Annotated[
    list[Label],
    Field(max_length=20, examples=[["Corinthian"]]),
    AfterValidator(lambda names: list({name.casefold(): name for name in names}.values())),
]


def without_read_only(body: Any, answer: type[BaseModel], edit: type[BaseModel]) -> Any:
    """Lets what was read be changed and sent back: `id` and the like are no misspellings."""
    if not isinstance(body, dict):
        return body
    read_only = answer.model_fields.keys() - edit.model_fields.keys()
    return {name: value for name, value in body.items() if name not in read_only}


class EventIn(Input):
    name: Name
    timezone: TimeZone
    public: bool = True
    venue: Name | None = None
    protests_close_at: Moment | None = Field(None, description="A later protest is out of time.")
    show_overall: bool = Field(True, description="Rank classes that sail one course together too.")
    published_details: Published = Field(list(DETAILS))
    sheet_columns: list[Annotated[str, Field(max_length=700)]] = Field(
        [],
        max_length=MOST_COLUMNS,
        description="What the columns of finish sheets hold, such as rounds:laps, and those of "
        "entry lists, such as entries/hcap:rating.",
    )


class EventPatch(Change):
    name: Name | None = None
    timezone: TimeZone | None = Field(None, description="Stored times keep their instants.")
    keep_clock_times: bool | None = Field(
        None, description="With a new `timezone`: starts and finishes keep their local times."
    )
    public: bool | None = None
    venue: Name | None = None
    protests_close_at: Moment | None = None
    show_overall: bool | None = None
    published_details: Published | None = None

    @model_validator(mode="before")
    @classmethod
    def _may_be_as_read(cls, body: Any) -> Any:
        return without_read_only(body, ChangedEvent, cls)


class EventOut(Output):
    id: int
    name: str
    venue: str | None
    timezone: str
    public: bool
    protests_close_at: datetime | None
    show_overall: bool
    published_details: list[str]
    created_at: datetime


class ChangedEvent(EventOut):
    warnings: list[Worded] = Field([], description="That a new time zone has shifted the starts.")


class Discards(Input):
    from_races: Count
    count: Count


class CodeScoreIn(Sparse):
    """What a code scores. Give at most one of the first seven fields."""

    points: Number | None = None
    like: Label | None = Field(None, description="Another code.")
    basis: BoatCount | None = Field(None, description="A count of boats, with `plus` added.")
    average: AverageForm | None = None
    penalty_points: Number | None = Field(None, description="Added to her place.")
    penalty_percent: Number | None = Field(None, description="Of the DNF score, or `percent_of`.")
    by_hand: Literal[True] | None = Field(None, description="Pending until RDG states her points.")
    plus: Number | None = Field(None, description="1 by default.")
    percent_of: BoatCount | None = None
    whole_points: bool | None = None
    capped: bool | None = Field(None, description="False lets a penalty be worse than DNF.")
    round_down: bool | None = None
    discardable: bool | None = None
    came: bool | None = None
    started: bool | None = None
    finished: bool | None = None
    meaning: Name | None = Field(None, description="For the legend.")


# These are stored only when they are set, so that a class of release 1.0 keeps its revisions.
LATER_RULES = frozenset(StoredRules.__optional_keys__)


def series_rules_of(rules: PointsRules) -> SeriesRules:
    """Build SeriesRules from stored rules, whole or only those of one race."""
    options: dict[str, Any] = dict(rules)
    options.pop("division_scoring", None)
    options["discards"] = [(row["from_races"], row["count"]) for row in options.get("discards", ())]
    return SeriesRules(**options)


class ClassRules(Input):
    """What the sailing instructions choose within RRS Appendix A."""

    discards: Annotated[list[Discards], Field(max_length=100), _NullIsEmpty] = Field([])
    discard_every: Count | None = Field(None, description="One discard for each so many races.")
    penalty_basis: PenaltyBasis = Field("entries", description="RRS A5.2, or A5.3.")
    minimum_races: Count = 1
    penalty_percent: Annotated[float, NotBoolean] = Field(20, description="For a bare SCP.")
    penalty_points: Annotated[float, NotBoolean] | None = None
    tle_basis: TleBasis = "last_finisher"
    tle_plus: Count = 1
    tle_counts_disqualified: bool = False
    round_weighted: bool = True
    division_scoring: Literal["extracted", "rescored"] = Field(
        "extracted",
        description="A division keeps its boats' class points, or is scored as a class of its own.",
    )
    code_scores: Annotated[
        dict[Label, CodeScoreIn], BeforeValidator(lambda scores: {} if scores is None else scores)
    ] = Field(
        {},
        max_length=100,
        description="By code. One that is not a usual code is thereby added to the event.",
        examples=[{"DNC": {"basis": "came", "plus": 1}}],
    )
    count_entries: CountEntries = Field("all", description="Or only the boats that have raced.")
    qualifying_races: Count | None = Field(None, description="Those she must start to be ranked.")
    points_system: PointsSystem = "low_point"
    race_counts_if: RaceCountsIf = Field(
        "finished", description="`attended` and `held` also count a race that nobody finished."
    )
    discard_basis: DiscardBasis = Field("all_races", description="The races that earn a discard.")
    minimum_inshore_races: Count = 0
    minimum_offshore_races: Count = 0
    series_ties: SeriesTies = "a8"

    def stored(self) -> StoredRules:
        rules = self.model_dump(include=ClassRules.model_fields.keys() - LATER_RULES)
        later = self.model_dump(include=set(LATER_RULES), exclude_defaults=True)
        return cast(StoredRules, rules | later)

    def series_rules(self) -> SeriesRules:
        return series_rules_of(self.stored())

    @model_validator(mode="after")
    def _can_be_scored(self) -> Self:
        self.series_rules()
        if self.code_scores:
            self.code_scores = {spelling(code): score for code, score in self.code_scores.items()}
        return self


def changed_rules(rules: StoredRules, changes: dict[str, Any]) -> StoredRules:
    changed = ClassRules(**{**rules, **changes}).stored()
    if changed["penalty_percent"] == rules["penalty_percent"]:
        # The default is stored as 20. As 20.0 it would make a revision of every race.
        changed["penalty_percent"] = rules["penalty_percent"]
    return changed


class ClassIn(ClassRules):
    name: Name


class ClassPatch(ClassRules, Change):
    name: Name | None = None

    @model_validator(mode="before")
    @classmethod
    def _may_be_as_read(cls, body: Any) -> Any:
        return without_read_only(body, ClassOut, cls)


class ClassOut(ClassRules):
    id: int
    event_id: int
    name: str


class EntryIn(EntryDetails, Change):
    certificate_ref: Label | None = None
    sail_number: Label | None = Field(None, description="By default, the certificate's.")
    name: BoatName = None
    rating: Rating | None = None
    ratings: NamedRatings = Field({})
    bow_number: Label | None = None
    divisions: Annotated[Divisions, _NullIsEmpty] = Field([])

    @model_validator(mode="after")
    def _names_a_boat(self) -> Self:
        if self.certificate_ref is None and self.sail_number is None:
            raise ValueError(words.entry_needs_certificate_or_sail_number())
        return self


class EntryPatch(EntryDetails, Change):
    """A new `certificate_ref` or `rating` here corrects every race before her first change."""

    class_id: Id | None = None
    certificate_ref: Label | None = None
    sail_number: Label | None = None
    name: BoatName = None
    rating: Rating | None = None
    ratings: NamedRatings = Field({}, description="They replace all her named ratings.")
    bow_number: Label | None = None
    divisions: Annotated[Divisions, _NullIsEmpty] = Field([])
    withdrawn: bool | None = Field(
        None, description="She leaves the results, unless she has already raced (RRS A2.2)."
    )

    @model_validator(mode="before")
    @classmethod
    def _may_be_as_read(cls, body: Any) -> Any:
        return without_read_only(body, EntryOut, cls)


class RatingChangeIn(Change):
    from_race_id: Id
    certificate_ref: Label | None = None
    rating: Rating | None = None
    ratings: NamedRatings = Field({}, description="Her other named ratings stay as they are.")

    @model_validator(mode="after")
    def _changes_something(self) -> Self:
        if self.certificate_ref is None and self.rating is None and not self.ratings:
            raise ValueError(words.rating_change_empty())
        return self


class RatingChangeOut(Output):
    id: int
    entry_id: int
    from_race_id: int
    certificate_ref: str | None
    rating: float | None
    ratings: dict[str, float]


class EntryOut(Output):
    id: int
    event_id: int
    class_id: int
    sail_number: str | None
    name: str | None
    bow_number: str | None
    divisions: list[str]
    withdrawn: bool
    other_sail_numbers: list[str]
    skipper: str | None = Field(description="Null for the public unless the event publishes it.")
    owner: str | None
    club: str | None
    nation: str | None
    boat_type: str | None
    certificate_ref: str | None
    rating: float | None
    ratings: dict[str, float]
    rating_changes: list[RatingChangeOut] = Field([])
    boat_class: str | None = None
    aph: float | None = Field(None, description="Of her latest certificate here, as is `cdl`.")
    cdl: float | None = None
    is_estimate: bool = Field(False, description="She races on a VPP estimate, not a certificate.")
    newer_certificate_ref: str | None = Field(None, description="Stored, but not in use for her.")

    @property
    def in_use(self) -> "RatingChangeOut | EntryOut":
        """Her latest certificate and rating: the last change, or else what she entered with."""
        changes = [each for each in self.rating_changes if each.certificate_ref or each.rating]
        return changes[-1] if changes else self

    @property
    def latest_ratings(self) -> dict[str, float]:
        """Her named ratings after every change."""
        changed = (pair for each in self.rating_changes for pair in each.ratings.items())
        return self.ratings | dict(changed)


class Split(Change):
    """Sort entries into classes by a figure of their certificates."""

    class Band(Input):
        class_id: Id
        minimum: Annotated[float, NotBoolean] | None = Field(None, description="Included.")
        maximum: Annotated[float, NotBoolean] | None = Field(None, description="Not included.")

        def holds(self, figure: float | None) -> bool:
            return (
                figure is not None
                and (self.minimum is None or figure >= self.minimum)
                and (self.maximum is None or figure < self.maximum)
            )

    by: Literal["cdl", "aph"]
    bands: list[Band] = Field(min_length=1, max_length=50)
    from_class_ids: list[Id] | None = Field(None, description="By default, every class.")


class SplitOut(Output):
    moved: list[EntryOut]
    unplaced: list[EntryOut] = Field(description="In no band, or without the figure: not moved.")
