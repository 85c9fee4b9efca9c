"""Work out each row's time and code, and check its cells against one another."""

import re
from dataclasses import dataclass, field
from zoneinfo import ZoneInfo

from scoring.codes import MEANINGS, UNPLACED
from service.base.file_errors import RowError, Suggestion
from service.base.messages import finish_sheets as messages
from service.formats.finishes.codes import code_in
from service.formats.finishes.lines import Line
from service.formats.finishes.time_candidates import Reading, Starter, readings_of, suggestion
from service.formats.finishes.time_resolution import Timing
from service.formats.text.dates import parse_day
from service.formats.text.times import TimeKind, parse_time, spell_duration

_NO_FINISH = tuple(Suggestion(code, f"{code}: {MEANINGS[code]}") for code in ("DNC", "DNS", "DNF"))
_WITH_OFFSET = re.compile(r"\d{4}-\d\d-\d\d \d\d:\d\d:\d\d(?:\.\d+)?[+-]\d\d:\d\d")
# A sheet's own elapsed time may be rounded where its finish time has tenths.
_ROUNDING_S = 1.0


@dataclass
class Result:
    """A row's result as it is worked out. `timing` is settled together with the other rows'.

    `in_sheet` is False for a time typed by itself, which has no row or column to refer to.
    """

    line: Line
    starter: Starter
    zone: ZoneInfo
    in_sheet: bool = True
    code: str | None = None
    timing: Timing | None = None
    error: RowError | None = None
    notes: list[str] = field(default_factory=list)

    @property
    def reading(self) -> Reading | None:
        return self.timing.reading if self.timing and not self.error else None

    @property
    def elapsed_s(self) -> float | None:
        return self.reading.elapsed_s if self.reading else None

    def prepare(self, time_kind: TimeKind | None, *, typed: bool = False) -> None:
        """Find the code and the one time to settle, or the error."""
        line, codes = self.line, list(dict.fromkeys(self.line.codes))
        self.code = codes[0] if len(codes) == 1 else None
        if len(codes) > 1:
            offers = tuple(Suggestion(code, code) for code in codes if code in UNPLACED)
            self._fail(messages.finish_row_has_several_codes(codes), offers)
        elif line.odd_code and not self.code:
            self._fail(messages.text_not_a_scoring_code(line.odd_code))
        elif self.code in UNPLACED:
            if any(each.seconds for text in line.times[:1] for each in parse_time(text)):
                self.notes.append(messages.time_unused_beside_code(self.code))
        elif not line.times and self.code:
            self._fail(messages.code_needs_finish_time(self.code))
        elif not line.times:
            self._fail(messages.time_or_code_missing(self.in_sheet), _NO_FINISH)
        else:
            self._pick_time(time_kind, typed)

    def conclude(self) -> None:
        """After the times are settled: take over what was found, and check the start."""
        if self.error or not self.timing:
            return
        if self.timing.problem:
            self._fail(self.timing.problem, self.timing.offers)
            return
        self.notes += filter(None, [self.timing.note, self._remark_note()])
        if self.timing.reading and self.timing.reading.kind == "finish":
            self._check_start(self.timing.reading.elapsed_s)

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
        text = text if kind == "elapsed" else self._dated(text)
        self.timing = Timing(text, kind, self.starter, typed and bool(_WITH_OFFSET.fullmatch(text)))

    def _pick_of_two(self, finish: str, elapsed: str) -> None:
        """A finish and an elapsed time must agree, and the second then gives the day."""
        durations = [each for each in self._readings(elapsed, "elapsed") if each.elapsed_s > 0]
        if not durations:  # A formula's error, or its zero.
            self.timing = Timing(self._dated(finish), "finish", self.starter)
            return
        if agreed := self._agreed(finish, durations):
            self.timing = agreed
            return
        self.timing = Timing(self._dated(finish), "finish", self.starter)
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
                        return Timing(key, "finish", self.starter, confirmed=True)
        return None

    def _dated(self, text: str) -> str:
        """The time with the row's date, unless that is just the day on which the race began."""
        meanings, date = parse_time(text), self.line.date
        if not date or not meanings or any(each.days for each in meanings):
            return text
        if not parse_day(date):
            return text
        clock = text if ":" in text else spell_duration(_likeliest_seconds(text))
        dated = self._readings(f"{date} {clock}", "finish")
        start_day = self.starter.start_time.astimezone(self.zone).date()
        on_start_day = any(start_day in day.dates(start_day) for day in parse_day(date))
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
        self._fail(
            messages.sheet_start_differs(self.line.start, start),
            self._offers(elapsed_s, elapsed_s - own_s),
        )

    def _is_start(self, text: str) -> bool:
        return any(reading.elapsed_s == 0 for reading in self._readings(text, "finish"))

    def _remark_note(self) -> str | None:
        codes = (code_in(word) for word in self.line.remark.split()[:50])
        code = next((code for code in codes if code and code != self.code), None)
        return messages.remark_code_not_applied(code) if code else None

    def _readings(self, text: str, kind: TimeKind) -> list[Reading]:
        return readings_of(parse_time(text), kind, self.starter, self.zone)

    def _offers(self, *times_s: float) -> tuple[Suggestion, ...]:
        return tuple(suggestion(each, self.starter, self.zone) for each in times_s if each > 0)

    def _fail(self, detail: str, offers: tuple[Suggestion, ...] = ()) -> None:
        self.error = RowError(self.line.row if self.in_sheet else None, detail, offers, "time")


def _likeliest_seconds(text: str) -> float:
    meanings = parse_time(text)
    return max(meanings, key=lambda each: (each.kind != "elapsed", each.spelling == "hm")).seconds
