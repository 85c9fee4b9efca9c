"""Changing one boat's finish, unless someone else has changed it since the page saw it.

Several scorers work on one line, so the race's revision would make every tap a conflict.
"""

from datetime import datetime
from typing import Self

from pydantic import AwareDatetime, Field

from scoring import format_duration
from service.base.errors import StaleError
from service.base.fields import Change, Id, Input, Output
from service.base.messages import finish_records as words
from service.formats.finishes.reading import Finish
from service.racing.finishes import list_finishes, record_finish
from service.schemas.race_documents import EventCode, Seconds
from service.schemas.races import FinishOut
from service.store.tables.races import Race
from service.store.work import Work


class Recorded(Input):
    """What the sheet has for one boat. Empty, she is not on it."""

    finish_time: AwareDatetime | None = None
    elapsed_s: Seconds | None = None
    code: EventCode | None = None

    @classmethod
    def of(cls, finish: FinishOut) -> Self:
        return cls(**finish.model_dump(include=set(cls.model_fields)))

    def time_text(self, race: Race, start_time: datetime | None = None) -> str:
        """The finish time or elapsed time. The date is shown unless it is the day of the start."""
        if self.finish_time is None:
            return "" if self.elapsed_s is None else format_duration(self.elapsed_s)
        local = self.finish_time.astimezone(race.event.zone).replace(tzinfo=None)
        day = (start_time or race.first_start).astimezone(race.event.zone).date()
        text = local.time().isoformat() if local.date() == day else local.isoformat(" ")
        return text.rstrip("0") if local.microsecond else text

    def text(self, race: Race) -> str:
        return " ".join(
            filter(None, [self.time_text(race), "elapsed" if self.elapsed_s else None, self.code])
        )


class Tap(Change):
    entry_id: Id
    finish: Recorded
    replaces: Recorded = Field(description="What the page showed for her before the tap.")


class TapTaken(Output):
    entry_id: int
    finish: Recorded
    version: int


def recorded(work: Work, race: Race) -> dict[int, Recorded]:
    return {finish.entry_id: Recorded.of(finish) for finish in list_finishes(work, race.id)}


def take_tap(work: Work, race: Race, tap: Tap) -> None:
    current = recorded(work, race).get(tap.entry_id, Recorded())
    if current == tap.finish:
        return
    if current != tap.replaces:
        raise StaleError(words.finish_changed_by_another(current.text(race)))
    record_finish(work, race.id, tap.entry_id, Finish(**dict(tap.finish)), tap.reason)
