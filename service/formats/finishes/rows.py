"""Work out each row's time and code, and check its cells against one another."""

import datetime as dt
import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from scoring.codes import COURSE_NOT_SAILED, MEANINGS, PENALTIES, REDRESS
from service.base.file_errors import RowError, Suggestion
from service.base.messages import finish_sheets as messages
from service.base.messages import sheet_doubts
from service.formats.finishes.codes import Penalty
from service.formats.finishes.columns import Column
from service.formats.finishes.lines import Line, is_place
from service.formats.finishes.time_candidates import (
    HOUR_S,
    Reading,
    Starter,
    finish_instant,
    readings_of,
    suggestion,
)
from service.formats.finishes.time_resolution import Timing
from service.formats.text.dates import Day, parse_day
from service.formats.text.times import DAY_S, TimeKind, parse_time, spell_duration

_NO_FINISH = tuple(Suggestion(code, f"{code}: {MEANINGS[code]}") for code in ("DNC", "DNS", "DNF"))
_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d+)?[+-]\d\d:\d\d")
# A sheet's own elapsed time may be rounded where its finish time has tenths.
_ROUNDING_S = 1.0
_LARGEST_PENALTY = {"percent": 100, "points": 1_000, "seconds": DAY_S}


@dataclass
class Result:
    """A row's result as it is worked out. `timing` is settled together with the other rows'.

    `in_sheet` is False for a time typed by itself, which has no row or column to refer to.
    `is_kept` means that the scorer has confirmed the row as it is read.
    """

    line: Line
    class_starter: Starter
    event_zone: dt.tzinfo
    in_sheet: bool = True
    is_kept: bool = False
    code: str | None = None
    penalty: Penalty | None = None
    position: int | None = None
    own_start: dt.datetime | None = None
    start_off_s: float = 0.0  # how far the sheet's start is from her class's, if it should not be
    timing: Timing | None = None
    error: RowError | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def zone(self) -> dt.tzinfo:
        return self.line.zone or self.event_zone

    @property
    def starter(self) -> Starter:
        """The boat with the start that she is timed from."""
        boat = self.class_starter
        return replace(boat, start_time=self.own_start) if self.own_start else boat

    @property
    def is_placed(self) -> bool:
        return self.code not in self.line.book.unplaced

    @property
    def reading(self) -> Reading | None:
        return self.timing.reading if self.timing and not self.error else None

    @property
    def elapsed_s(self) -> float | None:
        return self.reading.elapsed_s if self.reading else None

    @property
    def finished_at(self) -> dt.datetime:
        """On the sheet's clock. Her start, if she has no time."""
        return finish_instant(self.starter, self.elapsed_s or 0).astimezone(self.zone)

    def prepare(
        self, time_kind: TimeKind | None, *, typed: bool = False, by_position: bool = False
    ) -> None:
        """Find the code and the one time to settle, or the error."""
        line, codes = self.line, list(dict.fromkeys(self.line.codes))
        self.code = codes[0] if len(codes) == 1 else None
        if line.penalty and line.penalty.size and self.is_placed and len(codes) < 2:
            self.code, self.penalty = self.code or "SCP", line.penalty
        if len(codes) > 1:
            offers = tuple(Suggestion(code, code) for code in codes if code in line.book.unplaced)
            self._fail(messages.finish_row_has_several_codes(codes), offers)
        elif line.odd_code and self.is_placed:
            self._fail(messages.text_not_a_scoring_code(line.odd_code))
        elif self.penalty and self.code not in PENALTIES:
            self._fail(messages.finish_row_has_several_codes([*codes, "SCP"]))
        elif by_position and (place := place_of(line)):
            self.position = None if self.code in COURSE_NOT_SAILED else place
        elif not self.is_placed:
            if any(each.seconds for text in line.times[:1] for each in parse_time(text)):
                self._take_own_start()
                self._pick_time(time_kind, typed)
        elif line.times:
            self._take_own_start()
            self._pick_time(time_kind, typed)
        elif line.place and self.starter.method and not self.code:
            self._fail(sheet_doubts.position_needs_scratch(), _NO_FINISH)
        elif not self.code:
            self._fail(messages.time_or_code_missing(self.in_sheet), _NO_FINISH)
        elif self.code != REDRESS:
            self._fail(messages.code_needs_finish_time(self.code))

    def conclude(self) -> None:
        """After the times are settled: take over what was found, and check the row against it."""
        if self.timing and not self.error:
            if self.timing.problem:
                self._fail(self.timing.problem, self.timing.offers)
            elif self.timing.reading:
                self.notes += filter(None, [self.timing.note] * self.is_placed)
                self._check_reading(self.timing.reading)
        if self.penalty and not self.error:
            self._check_penalty(self.penalty)
        # The time of a boat that did not sail the course changes nothing, so it is never asked for.
        is_spare = self.code in COURSE_NOT_SAILED or (self.code == "RET" and self.in_sheet)
        if self.error and is_spare and self.code:
            self.drop_time(messages.time_unused_beside_code(self.code))

    def drop_time(self, note: str) -> None:
        self.timing, self.error, self.notes = None, None, [note]

    def is_restated_by(self, text: str, column: Column) -> bool:
        """Whether a second time in the row is just her finish, her elapsed time or her start."""
        if self.elapsed_s is None and self.line.times:
            return True  # Her own time is being asked about.
        readings = readings_of(parse_time(text), None, self.starter, column.zone or self.event_zone)
        readings += self._readings(text, "finish") + self._readings(text, "elapsed")
        return any(
            abs(each.elapsed_s - known) % DAY_S < (60 if each.spelling == "hm" else _ROUNDING_S)
            for each in readings
            for known in (0, self.elapsed_s or 0)
        )

    def resembles(self, text: str) -> bool:
        """Whether a figure, read as a time, could be another finish of hers."""
        readings = readings_of(parse_time(text), None, self.starter, self.zone)
        known_s = self.elapsed_s
        return not known_s or any(0.5 < each.elapsed_s / known_s < 2 for each in readings)

    def is_on(self, days: tuple[Day, ...]) -> bool:
        """Whether a written day is that of her start or of her finish."""
        start = self.starter.start_time.astimezone(self.zone).date()
        dates = {date for day in days for date in day.dates(start)}
        return bool(dates & {start, self.finished_at.date()})

    def _take_own_start(self) -> None:
        if not (self.line.has_own_start and self.line.start):
            return
        if not (starts := self._readings(self.line.start, "finish")):
            self._fail(sheet_doubts.sheet_start_unreadable(self.line.start))
        elif later_s := min((each.elapsed_s for each in starts), key=abs):
            self.own_start = finish_instant(self.class_starter, later_s)

    def _check_reading(self, reading: Reading) -> None:
        date = parse_day(self.line.date)
        if reading.kind == "finish" and not self.line.has_own_start:
            self._check_start(reading.elapsed_s)
        elif reading.kind == "elapsed" and date and not self.is_on(date):
            start = self.starter.start_time.astimezone(self.zone)
            detail = sheet_doubts.elapsed_on_other_day(self.line.date, start)
            self._fail(detail, self._offers(reading.elapsed_s))

    def _check_penalty(self, penalty: Penalty) -> None:
        largest = _LARGEST_PENALTY.get(penalty.unit or "", penalty.size)
        if penalty.unit == "seconds":  # A spreadsheet takes a typed 5:00 for five hours.
            largest = min(largest, max(HOUR_S - 1, (self.elapsed_s or 0) / 4))
        if penalty.size > largest or (penalty.unit == "seconds" and not self.reading):
            self._fail(sheet_doubts.penalty_impossible(penalty.size, penalty.unit or ""))

    def _pick_time(self, time_kind: TimeKind | None, typed: bool) -> None:
        finish, elapsed, unheaded = self.line.finish, self.line.elapsed, self.line.unheaded
        if len(unheaded) > 1:
            unheaded = [text for text in unheaded if not self._is_start(text)] or unheaded[:1]
        kind: TimeKind | None
        if finish and elapsed and not time_kind:
            self._pick_of_two(finish, elapsed)
            return
        if elapsed and (time_kind == "elapsed" or not finish):
            text, kind = elapsed, "elapsed"
        elif finish:
            text, kind = finish, "finish"
        elif len(unheaded) > 1:
            self._pick_of_unheaded(unheaded)
            return
        else:
            text, kind = unheaded[0], None
        kind = time_kind or kind
        text = self._with_days(text) if kind == "elapsed" else self._dated(text)
        confirmed = typed and bool(_WITH_OFFSET.fullmatch(text))
        self.timing = Timing(text, kind, self.starter, self.zone, confirmed)

    def _pick_of_two(self, finish: str, elapsed: str) -> None:
        """A finish and an elapsed time must agree, and the second then gives the day."""
        elapsed = self._with_days(elapsed)
        durations = [each for each in self._readings(elapsed, "elapsed") if each.elapsed_s > 0]
        if not durations:  # A formula's error, or its zero.
            self.timing = Timing(self._dated(finish), "finish", self.starter, self.zone)
            return
        if agreed := self._agreed(finish, durations):
            self.timing = agreed
            return
        self.timing = Timing(self._dated(finish), "finish", self.starter, self.zone)
        finishes = [each for each in self._readings(finish, "finish") if each.elapsed_s > 0]
        if finishes:
            start = self.starter.start_time.astimezone(self.zone)
            self._fail(
                messages.finish_and_elapsed_disagree(finish, elapsed, start),
                self._offers(finishes[0].elapsed_s, durations[0].elapsed_s),
            )

    def _pick_of_unheaded(self, texts: list[str]) -> None:
        for finish, elapsed in ((texts[0], texts[1]), (texts[1], texts[0])):
            if agreed := self._agreed(finish, self._readings(elapsed, "elapsed")):
                self.timing = agreed
                return
        self._fail(
            messages.finish_row_has_several_times(texts[:3]),
            tuple(Suggestion(text, text) for text in texts[:3]),
        )

    def _agreed(self, finish: str, durations: list[Reading]) -> Timing | None:
        for duration in durations:
            days = int(duration.elapsed_s // 86_400)
            later = (f"{finish} +{count}" for count in (days, days + 1) if count)
            for text in (self._dated(finish), *later):
                for reading in self._readings(text, "finish"):
                    apart_s = abs(reading.elapsed_s - duration.elapsed_s)
                    if apart_s < _ROUNDING_S and reading.elapsed_s > 0:
                        finer = reading if reading.elapsed_s % 1 else duration
                        key = str(suggestion(finer.elapsed_s, self.starter, self.zone).key)
                        return Timing(key, "finish", self.starter, self.zone, confirmed=True)
        return None

    def _with_days(self, elapsed: str) -> str:
        """A column of days belongs to the elapsed time, unless that already counts them."""
        is_long = any(each.seconds >= DAY_S for each in parse_time(elapsed))
        return f"{self.line.days}d {elapsed}" if self.line.days and not is_long else elapsed

    def _dated(self, text: str) -> str:
        """The time with the row's date, unless that is just the day on which the race began."""
        meanings, date = parse_time(text), self.line.date
        if self.line.days and not any(each.days or each.days_later for each in meanings):
            return f"{text} +{self.line.days}"
        if not date or not meanings or any(each.days for each in meanings):
            return text
        if not parse_day(date):
            return text
        clock = text if ":" in text else spell_duration(_likeliest_seconds(text))
        dated = self._readings(f"{date} {clock}", "finish")
        start_day = self.starter.start_time.astimezone(self.zone).date()
        dates = {each for day in parse_day(date) for each in day.dates(start_day)}
        if not dates:  # 31 June, or a weekday that is not the date's, must be asked about.
            return f"{date} {clock}"
        on_start_day = start_day in dates
        if not dated or (on_start_day and not self.line.finish):
            return text
        if on_start_day and not any(
            0 < each.elapsed_s < 86_400 and not each.assumption for each in dated
        ):
            return text
        return f"{date} {clock}"

    def _check_start(self, elapsed_s: float) -> None:
        starts = [each for each in self._readings(self.line.start, "finish") if not each.assumption]
        if not starts or self._is_start(self.line.start):
            return
        start = self.starter.start_time.astimezone(self.zone)
        own_s = min((each.elapsed_s for each in starts), key=abs)
        self.start_off_s = own_s
        self._fail(
            messages.sheet_start_differs(self.line.start, start),
            self._offers(elapsed_s, elapsed_s - own_s),
        )

    def _is_start(self, text: str) -> bool:
        return is_her_start(text, self.starter, self.zone)

    def _readings(self, text: str, kind: TimeKind) -> list[Reading]:
        return readings_of(parse_time(text), kind, self.starter, self.zone)

    def _offers(self, *times_s: float) -> tuple[Suggestion, ...]:
        return tuple(suggestion(each, self.starter, self.zone) for each in times_s if each > 0)

    def _fail(self, detail: str, offers: tuple[Suggestion, ...] = ()) -> None:
        self.error = RowError(self.line.row if self.in_sheet else None, detail, offers, "time")


def is_her_start(text: str, starter: Starter, zone: dt.tzinfo) -> bool:
    readings = readings_of(parse_time(text), "finish", starter, zone)
    return any(abs(each.elapsed_s) < _ROUNDING_S for each in readings)  # A gun may have tenths.


def has_several_guns(results: Sequence[Result]) -> bool:
    """Whether elapsed times from one watch would be wrong for some of these boats."""
    elapsed = (each for each in results if each.reading and each.reading.kind == "elapsed")
    return len({each.starter.start_time for each in elapsed}) > 1


def place_of(line: Line) -> int | None:
    """Her place across the line, if the row gives that and no time."""
    figures = [text for column, text in line.unread if column.role is None and not column.header]
    written = line.times or [line.place or "".join(figures[:1] * (len(figures) == 1))]
    if len(written) > 1 or not is_place(written[0]) or (line.times and written[0][2:].isdigit()):
        return None
    return int(re.sub(r"\D", "", written[0])) or None


def _likeliest_seconds(text: str) -> float:
    meanings = parse_time(text)
    return max(meanings, key=lambda each: (each.kind != "elapsed", each.spelling == "hm")).seconds
