"""What a scorer taps on the line. None replaces what someone else has changed since.

Several scorers work on one line, so the race's revision would make every tap a conflict.
"""

from datetime import datetime
from typing import Annotated, Self

from pydantic import Field

from scoring import format_duration
from service.base.errors import InvalidError, StaleError
from service.base.fields import Change, Id, Input, Label, Output
from service.base.messages import finish_records as words
from service.base.messages import line as line_words
from service.base.messages import race_setup
from service.formats.finishes.reading import Finish
from service.racing.events import class_names
from service.racing.finishes import list_finishes, record_finish
from service.racing.line.unnamed_times import remove_time
from service.racing.postponements import signals_of
from service.racing.signals import signal_start
from service.schemas.event_files import Instant
from service.schemas.race_documents import Blank, EventCode, Laps, Position, Seconds
from service.schemas.races import FinishOut
from service.store.tables.line import Signal
from service.store.tables.races import Race
from service.store.work import Work
from service.web.toolkit.wording import clock, counted


class Recorded(Input):
    """What the sheet has for one boat. Empty, she is not on it."""

    finish_time: Instant | None = None
    elapsed_s: Seconds | None = None
    code: EventCode | None = None
    laps: Laps | None = None
    position: Position | None = None
    start_time: Instant | None = None

    @classmethod
    def of(cls, finish: FinishOut) -> Self:
        return cls(**finish.model_dump(exclude={"entry_id"}))

    def time_text(self, race: Race, start_time: datetime | None = None) -> str:
        """The finish time or elapsed time."""
        if self.finish_time is None:
            return "" if self.elapsed_s is None else format_duration(self.elapsed_s)
        return local_text(self.finish_time, race, self.start_time or start_time)

    def text(self, race: Race) -> str:
        parts = [
            self.time_text(race) + (" elapsed" if self.elapsed_s else ""),
            self.position and f"place {self.position}",
            self.laps and counted(self.laps, "lap"),
            self.start_time and f"start {local_text(self.start_time, race)}",
        ]
        return f"{', '.join(each for each in parts if each)} {self.code or ''}".strip()


def local_text(moment: datetime, race: Race, start_time: datetime | None = None) -> str:
    """The date is shown unless it is the day of the start."""
    local = moment.astimezone(race.event.zone).replace(tzinfo=None)
    day = (start_time or race.first_start).astimezone(race.event.zone).date()
    text = local.time().isoformat() if local.date() == day else local.isoformat(" ")
    return text.rstrip("0") if local.microsecond else text


class Tap(Change):
    entry_id: Id
    finish: Recorded
    replaces: Recorded = Field(description="What the page showed for her before the tap.")
    names: Label | None = Field(None, description="The key of the unnamed time that she takes.")


class CheckInTap(Change):
    entry_id: Id
    came: bool


class TimeTap(Change):
    key: Label
    at: Instant | None = Field(description="Null discards it.")


class Started(Input):
    start_time: Instant
    signal: Signal | None = None


class StartTap(Change):
    class_id: Id
    start: Started
    replaces: Started


class ClosingTap(Change):
    closed: bool
    code: Annotated[EventCode | None, Blank] = None


class Taken(Output):
    version: int


class TapTaken(Taken):
    entry_id: int
    finish: Recorded


def recorded(work: Work, race: Race) -> dict[int, Recorded]:
    return {finish.entry_id: Recorded.of(finish) for finish in list_finishes(work, race.id)}


def take_tap(work: Work, race: Race, tap: Tap) -> None:
    current = recorded(work, race).get(tap.entry_id, Recorded())
    was_unnamed = tap.names is None or remove_time(work, race, tap.names, discarded=False)
    if current == tap.finish:
        return
    if current != tap.replaces:
        raise StaleError(words.finish_changed_by_another(current.text(race)))
    if not was_unnamed:
        raise StaleError(line_words.unnamed_time_taken_by_another())
    record_finish(work, race.id, tap.entry_id, Finish(**dict(tap.finish)), tap.reason)


def take_start(work: Work, race: Race, tap: StartTap) -> None:
    if (start := race.start_of(tap.class_id)) is None:
        detail = race_setup.class_has_no_start_in_race(tap.class_id, race.name)
        raise InvalidError.at("class_id", detail)
    current = Started(start_time=start.start_time, signal=signals_of(work, race).get(tap.class_id))
    if current == tap.start:
        return
    if current != tap.replaces:
        waits = current.signal in ("postponed", "recalled")
        now = str(current.signal) if waits else clock(start.start_time, race.event)
        name = class_names(work, race.event)[tap.class_id]
        raise StaleError(line_words.start_changed_by_another(name, now))
    signal_start(work, race, start, tap.start.signal, tap.start.start_time, tap.reason)
