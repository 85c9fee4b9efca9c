"""Setting up a season without retyping: many races, a copy of an event, and its boats."""

from datetime import date
from typing import Annotated

from pydantic import Field

from service.base.errors import Worded
from service.base.fields import Change, Id, Input, Name, NotBoolean, Output
from service.formats.text.limits import MAX_ROWS
from service.schemas.events import EntryOut, EventOut
from service.schemas.races import RaceIn, RaceOut

Day = Annotated[date, Field(ge=date(1900, 1, 1), le=date(2200, 1, 1))]
_CARRY = "Start each boat on the rating that ECHO or NHC had moved her to."


class _Repeats(Input):
    every_days: Annotated[int, Field(ge=1, le=366), NotBoolean] = 7
    skip_dates: list[Day] = Field([], max_length=100, description="They do not count.")


class RepeatedRaces(RaceIn, _Repeats):
    """The first race. The others start at the same local times, and their names count on."""

    count: Annotated[int, Field(ge=1, le=100, description="With the first."), NotBoolean]


class FollowingRaces(_Repeats):
    race_id: Id
    count: Annotated[int, Field(ge=2, le=100, description="With that race."), NotBoolean]


class NewRaces(Output):
    items: list[RaceOut]


class EventCopy(Input):
    name: Name
    carry_ratings: bool = Field(False, description=_CARRY)
    first_race_on: Day | None = Field(None, description="Copy the races too, from this day on.")
    public: bool | None = Field(None, description="By default, as the original.")


class CopiedEvent(EventOut):
    notes: list[Worded]


class EarlierEntries(Change):
    entry_ids: list[Id] = Field(min_length=1, max_length=MAX_ROWS, description="Of other events.")
    class_id: Id | None = Field(None, description="By default, the class of the same name.")
    carry_ratings: bool = Field(False, description=_CARRY)


class CopiedEntries(Output):
    entered: list[EntryOut]
    notes: list[Worded]
