"""The event file, and the answer to importing one.

The file is a stored format: a field may be added with a default, but never renamed. Its ids mean
something only inside the file, and records are listed in the order in which they were made.
"""

from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from scoring.compliance import ProtestKind
from service.base.documents import Document
from service.base.fields import Id, Input, Label, Moment, Name, Reason
from service.base.messages import event_import as event_import_words
from service.base.messages import fields as fields_words
from service.base.messages import finish_records as words
from service.base.messages import series as series_words
from service.formats.text.limits import MAX_ROWS
from service.schemas.branding import FileProfile
from service.schemas.cases import FileCase
from service.schemas.eligibility_facts import EligibilityFacts
from service.schemas.entry_details import EntryDetails
from service.schemas.events import ClassIn, Divisions, EventIn
from service.schemas.protests import Preview, ProtestIn, RulingOut
from service.schemas.race_documents import EventCode, Laps, Number, Position, Rating, Seconds
from service.schemas.races import DecisionTerms, RaceIn
from service.schemas.ratings import NamedRatings
from service.schemas.series import Ids, SeriesChoices, SeriesRatingIn
from service.schemas.wind import FileWind
from service.store.documents.facts import Status
from service.store.tables.line import Signal
from service.store.tables.protests import ProtestStatus

FORMAT = "polarscore-event"
VERSION = 2
MOST_CLASSES = 200
MOST_RACES = 1000
_MOST_RECORDS = 20_000


def _with_offset(moment: Moment) -> Moment:
    if moment.tzinfo is None:
        raise ValueError(fields_words.time_without_offset())
    return moment


Instant = Annotated[Moment, AfterValidator(_with_offset), Field(description="With its offset.")]
CopyKey = Annotated[Label, Field(description="A key of `certificates`.")]


class FileClass(ClassIn):
    id: Id


class FileRating(Input):
    certificate: CopyKey | None = None
    rating: Rating | None = None
    ratings: NamedRatings = Field({})


class FileEntry(FileRating, EntryDetails):
    id: Id
    class_id: Id
    sail_number: Name | None = None
    name: Name | None = None
    bow_number: Label | None = None
    divisions: Divisions = Field([])
    withdrawn: bool = False


class FileRatingChange(FileRating):
    id: Id
    entry_id: Id
    from_race_id: Id


class FileFinish(Input):
    entry_id: Id
    finish_time: Instant | None = None
    elapsed_s: Seconds | None = None
    code: EventCode | None = None
    laps: Laps | None = None
    position: Position | None = None
    start_time: Instant | None = None

    @model_validator(mode="after")
    def _says_one_thing(self) -> Self:
        if self.finish_time is not None and self.elapsed_s is not None:
            raise ValueError(words.finish_has_two_times())
        if not any(value for name, value in self if name != "entry_id"):
            raise ValueError(words.stored_finish_empty())
        return self


class FileRaceRating(Input):
    entry_id: Id
    rating: Rating | None = None
    predicted_s: Seconds | None = None


class FileDecision(Input):
    entry_id: Id
    terms: DecisionTerms
    reason: Annotated[str, Field(max_length=11_000)]
    protest_id: Id | None = None
    by_jury: bool
    from_sheet: bool = False
    decided_by: Name
    decided_at: Instant
    withdrawn_by: Name | None = None
    withdrawn_at: Instant | None = None
    withdrawn_reason: Reason | None = None


class FileResult(Input):
    """What the file says the result was. It is compared, and never stored."""

    entry_id: Id
    place: Id | None = None
    corrected_s: Number | None = None
    points: Number | None = None
    code: EventCode | None = None


class FileRevision(Input):
    revision: Id
    status: Status
    created_at: Instant
    actor: Name
    reason: str
    changes: list[str]


class FileSignal(Input):
    class_id: Id
    signal: Signal


class FileRace(RaceIn):
    id: Id
    abandoned: bool = False
    finishing_closed: bool = False
    has_sheet: bool = False
    first_release_rules: bool = False
    finishes: list[FileFinish] = Field([], max_length=MAX_ROWS)
    ratings: list[FileRaceRating] = Field([], max_length=MAX_ROWS)
    decisions: list[FileDecision] = Field([], max_length=MAX_ROWS)
    check_ins: list[Id] = Field([], max_length=MAX_ROWS, description="The entries that came.")
    signals: list[FileSignal] = Field([], max_length=MOST_CLASSES)
    unnamed_times: list[Instant] = Field([], max_length=_MOST_RECORDS)
    results: list[FileResult] = Field([], max_length=MAX_ROWS)
    history: list[FileRevision] = Field([], max_length=_MOST_RECORDS)


class FileWindEffect(Input):
    race_id: Id
    held_with: CopyKey | None = None
    scored_with: CopyKey | None = None
    recomputed: bool
    stops_setting: bool


class FileReplaced(Input):
    rating_change_id: Id | None = None
    certificate: CopyKey


class FileProtest(Input):
    id: Id
    entry_id: Id
    kind: ProtestKind
    status: ProtestStatus
    lodged_at: Instant
    request: ProtestIn
    certificate: CopyKey
    remeasured: CopyKey | None = None
    race_ids: list[Id] = Field(max_length=MOST_RACES)
    ruling: RulingOut
    preview: Preview
    replaced: list[FileReplaced] = Field([], max_length=MOST_RACES)
    wind_effects: list[FileWindEffect] = Field([], max_length=MOST_RACES)
    sequence: Id | None = None
    decided_by: Name | None = None
    decided_at: Instant | None = None
    decision_reason: Reason | None = None
    reversed_by: Name | None = None
    reversed_at: Instant | None = None
    reversal_reason: Reason | None = None

    @model_validator(mode="after")
    def _has_its_turn(self) -> Self:
        if self.status != "open" and None in (self.sequence, self.decided_by, self.decided_at):
            raise ValueError(event_import_words.decided_protest_incomplete())
        return self


class FileStanding(Input):
    entry_id: Id
    rank: Id | None = None
    total_points: Number | None = None
    net_points: Number | None = None


class FileSeriesRating(SeriesRatingIn):
    race_id: Id


class FileSeriesResult(FileResult):
    race_id: Id


class FileSeriesRevision(FileRevision):
    race_id: Id


class FileSeries(SeriesChoices):
    """With `class_id` it is that class's own, whose name, rules and races are the class's."""

    id: Id
    class_id: Id | None = None
    name: Name | None = None
    class_ids: Ids = Field([])
    races_without_update: Ids = Field([])
    ratings: list[FileSeriesRating] = Field([], max_length=_MOST_RECORDS)
    results: list[FileSeriesResult] = Field([], max_length=MOST_RACES * MAX_ROWS)
    standings: list[FileStanding] = Field([], max_length=MAX_ROWS)
    history: list[FileSeriesRevision] = Field([], max_length=MOST_RACES * _MOST_RECORDS)

    @model_validator(mode="after")
    def _is_whole(self) -> Self:
        if self.class_id is None and not (self.name and self.class_ids):
            raise ValueError(series_words.series_in_file_incomplete())
        return self


class EventFile(Input):
    format: Literal["polarscore-event"]
    version: Literal[1, 2] = Field(description="The races of version 1 keep release 1.0's rules.")
    exported_at: Instant | None = None
    software: Name | None = None
    event: EventIn
    certificates: dict[Label, Document] = Field({}, max_length=_MOST_RECORDS)
    own_certificates: list[Label] = Field(
        [], max_length=_MOST_RECORDS, description="The references that serve this event alone."
    )
    classes: list[FileClass] = Field([], max_length=MOST_CLASSES)
    entries: list[FileEntry] = Field([], max_length=MAX_ROWS)
    rating_changes: list[FileRatingChange] = Field([], max_length=MAX_ROWS)
    races: list[FileRace] = Field([], max_length=MOST_RACES)
    series: list[FileSeries] = Field([], max_length=MOST_RACES)
    protests: list[FileProtest] = Field([], max_length=MOST_RACES)
    standings: list[FileStanding] = Field([], max_length=MAX_ROWS)
    cases: list[FileCase] = Field([], max_length=MOST_RACES)
    profile: FileProfile | None = None
    eligibility: EligibilityFacts | None = None
    winds: list[FileWind] = Field([], max_length=_MOST_RECORDS)
