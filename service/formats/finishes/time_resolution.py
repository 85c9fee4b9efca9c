"""Settle what each time of a finish sheet means, from the course and from the other rows."""

import datetime as dt
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from statistics import median_low

from service.base.file_errors import Suggestion
from service.base.messages import finish_sheets as messages
from service.base.messages import sheet_doubts
from service.formats.finishes.time_candidates import (
    HOUR_S,
    Reading,
    Starter,
    finish_instant,
    likely_span,
    possible_span,
    readings_of,
    suggestion,
)
from service.formats.text.times import DAY_S, TimeKind, Written, parse_time, spell_duration

# Words an ambiguous time from its text, the finishes that it could be, and the advice.
_Doubt = Callable[[str, Sequence[str], str], str]

_KINDS: tuple[TimeKind, ...] = ("finish", "elapsed")
_MOST_OFFERS = 6
# How far from the middle of her class a boat's elapsed time may be, as a ratio.
_FLEET_SPREAD = 2.5
# A time without seconds stands if it is within this ratio of the finish above it.
_NEAR = 1.75
# With no course to go by, a time this long only on a 12-hour clock is a slip before the start.
_LONGEST_AFTERNOON_S = 8 * HOUR_S


@dataclass
class Timing:
    """A time to settle. Afterwards it has a `reading`, or a `problem` and `offers`."""

    text: str
    kind: TimeKind | None
    starter: Starter
    zone: dt.tzinfo  # the clock that it was read from
    confirmed: bool = False  # chosen by a person from the offers, so not to be doubted
    reading: Reading | None = None
    problem: str | None = None
    offers: tuple[Suggestion, ...] = ()
    kind_unclear: bool = False
    note: str | None = None
    meanings: tuple[Written, ...] = field(init=False)

    def __post_init__(self) -> None:
        self.meanings = parse_time(self.text)


def settle(timings: Sequence[Timing], *, in_sheet: bool = True) -> TimeKind | None:
    """Resolve a sheet's times together, and return the kind found for those without a header."""
    column = _Column(timings, in_sheet)
    unheaded = [timing for timing in timings if not timing.kind and timing.meanings]
    kind = column.kind_of(unheaded)
    for timing in unheaded:
        timing.kind = kind
    pools = [column.best(timing, timing.kind) for timing in timings]
    spelling = _shared_spelling(pools)
    for timing, pool in zip(timings, pools, strict=True):
        column.choose(timing, [each for each in pool if each.spelling == spelling] or pool)
    classes = defaultdict(list)
    for timing in timings:
        if timing.reading and not timing.confirmed:
            classes[timing.starter.start_time.timestamp(), timing.starter.distance_nm].append(
                timing
            )
    column.find_hours_left_out(timings)
    for rivals in classes.values():
        column.compare(rivals)
    column.find_days_left_out(timings)
    return kind


def _shared_spelling(pools: list[list[Reading]]) -> str | None:
    """The one spelling that suits every row: `4327` counts seconds if `5990` is below it."""
    spellings = [{reading.spelling for reading in pool} for pool in pools if pool]
    shared = set.intersection(*spellings) if spellings else set()
    return shared.pop() if len(shared) == 1 else None


def _distinct(readings: Iterable[Reading]) -> list[Reading]:
    """One reading for each elapsed time: the one that assumes least."""
    plainest_last = sorted(readings, key=lambda reading: reading.assumption is None)
    return sorted({reading.elapsed_s: reading for reading in plainest_last}.values())


class _Column:
    def __init__(self, timings: Sequence[Timing], in_sheet: bool) -> None:
        self._in_sheet = in_sheet
        self._in_doubt = False
        self._has_24_hour_clock = any(
            all(not 1 <= written.seconds / HOUR_S < 13 for written in timing.meanings)
            for timing in timings
            if timing.meanings and timing.kind != "elapsed" and not timing.confirmed
        )

    def kind_of(self, timings: Sequence[Timing]) -> TimeKind | None:
        """The kind that suits clearly more of the rows, if one does."""
        in_full = [x for x in timings if all(each.spelling == "hms" for each in x.meanings)]
        if {reading.kind for x in in_full for reading in self.best(x, None)} == {"finish"}:
            timings = in_full  # The others may be minutes and seconds with the hour left out.
        suits = dict.fromkeys(_KINDS, 0)
        for timing in timings:
            for kind in {reading.kind for reading in self.best(timing, None)}:
                suits[kind] += 1
        loser, winner = sorted(_KINDS, key=suits.__getitem__)
        clear = suits[winner] == len(timings) or suits[winner] >= 2 * suits[loser]
        if not (suits[winner] > suits[loser] and clear):
            return None
        # 00:12 and 01:30 pass for elapsed times one by one, but as a fleet only for a night's race.
        self._in_doubt = winner == "elapsed" and (
            self._spread(timings, "finish") <= _FLEET_SPREAD < self._spread(timings, "elapsed")
        )
        return None if self._in_doubt else winner

    def _spread(self, timings: Sequence[Timing], kind: TimeKind) -> float:
        """The longest time over the shortest in any one class; infinite if a row has no reading."""
        classes = defaultdict(list)
        for timing in timings:
            likely = likely_span(timing.starter, kind)
            times_s = [each.elapsed_s for each in self.best(timing, kind) if likely.holds(each)]
            classes[timing.starter.start_time, timing.starter.distance_nm].append(
                min(times_s, default=math.inf)
            )
        return max(max(each) / min(*each, DAY_S * 365) for each in classes.values())

    def best(self, timing: Timing, kind: TimeKind | None) -> list[Reading]:
        """The likely readings, or failing those the possible ones."""
        if kind is None and self._in_doubt:
            return [reading for each in _KINDS for reading in self.best(timing, each)]
        readings = [
            reading
            for reading in self._readings(timing, kind)
            if not (reading.assumption == "afternoon" and self._has_24_hour_clock)
        ]
        likely = list(filter(likely_span(timing.starter, kind).holds, readings))
        return likely or list(filter(possible_span(timing.starter).holds, readings))

    def choose(self, timing: Timing, pool: list[Reading]) -> None:
        pool = _distinct(pool) or self._as_written(timing)
        if not pool:
            self._refuse(timing)
        elif len(pool) == 1 and not _at_clock_change(pool[0], timing.starter):
            timing.reading = pool[0]
        else:
            timing.kind_unclear = not timing.kind and len({each.kind for each in pool}) > 1
            self._ask(timing, _doubt(pool), pool)

    def compare(self, rivals: list[Timing]) -> None:
        """Take back a reading that rests on an assumption which her class does not bear out."""
        chosen = [(timing, timing.reading) for timing in rivals if timing.reading]
        usual = [r.elapsed_s for t, r in chosen if likely_span(t.starter, r.kind).holds(r)]
        middle_s = median_low(usual) if usual else None
        for timing, reading in chosen:
            longest_s = _FLEET_SPREAD * middle_s if middle_s else 12 * HOUR_S
            early = bool(middle_s and reading.elapsed_s * _FLEET_SPREAD < middle_s)
            unmeasured = reading.assumption == "afternoon" and not timing.starter.distance_nm
            limit_s = min(longest_s, _LONGEST_AFTERNOON_S) if unmeasured else longest_s
            if reading.assumption and reading.elapsed_s > limit_s:
                self._refuse(timing)
            elif early and reading.elapsed_s + DAY_S <= longest_s and _is_bare_clock(timing):
                later = reading._replace(elapsed_s=reading.elapsed_s + DAY_S)
                self._ask(timing, messages.time_on_either_of_two_days, [reading, later])
            elif middle_s and _is_out_of_scale(reading.elapsed_s / middle_s):
                # A spreadsheet takes a typed 48:20 for 48 hours.
                shorter = reading._replace(elapsed_s=reading.elapsed_s / 60)
                offers = [reading] + [shorter] * (reading.kind == "elapsed" and not early)
                self._ask(timing, sheet_doubts.time_too_far_from_class, offers)
            elif early or (middle_s and reading.elapsed_s > longest_s):
                elapsed = spell_duration(reading.elapsed_s)
                timing.note = timing.note or messages.time_far_from_class(elapsed)

    def find_hours_left_out(self, timings: Sequence[Timing]) -> None:
        """Recorders write the hour once: after 13:20:05, 23:20 is more likely 13:23:20."""
        above: tuple[Timing, Reading] | None = None
        found, is_far = [], False
        for timing in timings:
            reading = timing.reading
            if reading and reading.kind == "finish" and reading.spelling != "hm":
                above = timing, reading
            elif above and not timing.confirmed and (other := _in_the_hour(timing, *above)):
                found.append((timing, [other, *filter(None, [reading])]))
                is_far |= not reading or not 1 / _NEAR < reading.elapsed_s / other.elapsed_s < _NEAR
        for timing, pool in found * is_far:
            self._ask(timing, sheet_doubts.hour_may_be_left_out, pool)

    def find_days_left_out(self, timings: Sequence[Timing]) -> None:
        """In a list that has run into the night, a time that is far earlier is of the next day."""
        above: tuple[Timing, Reading] | None = None
        for timing in timings:
            if not (reading := timing.reading) or timing.confirmed:
                continue
            is_long = reading.kind == "finish" and reading.elapsed_s > _LONGEST_AFTERNOON_S
            if reading.assumption == "later_day" or (is_long and not above):
                above = timing, reading
            elif above and _is_bare_clock(timing):
                is_same_course = timing.starter.distance_nm == above[0].starter.distance_nm
                if not above[1].assumption:  # Another class may have sailed a longer course.
                    is_same_course &= timing.starter.start_time == above[0].starter.start_time
                if is_same_course and reading.elapsed_s * _FLEET_SPREAD < above[1].elapsed_s:
                    later = reading._replace(elapsed_s=reading.elapsed_s + DAY_S)
                    self._ask(timing, messages.time_on_either_of_two_days, [reading, later])

    def _readings(self, timing: Timing, kind: TimeKind | None) -> list[Reading]:
        return readings_of(timing.meanings, kind, timing.starter, timing.zone)

    def _as_written(self, timing: Timing) -> list[Reading]:
        """A time with one plain meaning stands, even if the course's length says otherwise."""
        plain = _distinct(
            each for each in self._readings(timing, timing.kind) if not each.assumption
        )
        longest_s = 365 * DAY_S if timing.confirmed else DAY_S
        if len(plain) != 1 or not 0 < plain[0].elapsed_s <= longest_s:
            return []
        if plain[0].spelling != "hms" and len(timing.meanings) > 1:
            return []
        elapsed = spell_duration(plain[0].elapsed_s)
        timing.note = messages.time_unusual_for_course(elapsed, timing.starter.distance_nm)
        return plain

    def _refuse(self, timing: Timing) -> None:
        starter, readings = timing.starter, self._readings(timing, timing.kind)
        plain = [reading for reading in readings if not reading.assumption]
        start = starter.start_time.astimezone(timing.zone)
        if not timing.meanings:
            problem = messages.time_unreadable(timing.text)
        elif not readings and any(each.days for each in timing.meanings):
            problem = sheet_doubts.date_impossible(timing.text)
        elif not readings:
            problem = messages.time_not_of_day(timing.text)
        elif plain and all(each.elapsed_s <= 0 and each.kind == "finish" for each in plain):
            tried = any(reading.assumption == "later_day" for reading in readings)
            problem = messages.time_before_start(
                timing.text, start, starter.distance_nm, next_day_tried=tried
            )
        else:
            problem = messages.time_implausible(timing.text, start, starter.distance_nm)
        others = _distinct(self._readings(timing, None))
        offers = list(filter(possible_span(starter).holds, others))
        # A long drift is rare but real, so the reading as written can be confirmed.
        offers += [each for each in readings if 0 < each.elapsed_s < 60 * DAY_S][:1] * (not offers)
        self._offer(timing, problem, offers)

    def _ask(self, timing: Timing, doubt: _Doubt, pool: list[Reading]) -> None:
        self._offer(timing, "", pool)
        if not timing.kind_unclear:
            advice = messages.advice_write_time_in_full(str(timing.offers[0].key))
        elif self._in_sheet:
            advice = messages.advice_head_time_column()
        else:
            advice = messages.advice_say_time_kind()
        timing.problem = doubt(timing.text, [offer.label for offer in timing.offers[:3]], advice)

    def _offer(self, timing: Timing, problem: str, pool: list[Reading]) -> None:
        times_s = {each for reading in pool for each in (reading.elapsed_s, reading.twin_s or 0)}
        after_start = sorted(each for each in times_s if each > 0)[:_MOST_OFFERS]
        timing.reading, timing.note, timing.problem = None, None, problem
        timing.offers = tuple(suggestion(each, timing.starter, timing.zone) for each in after_start)


def _is_out_of_scale(ratio: float) -> bool:
    return ratio > _FLEET_SPREAD**2


def _in_the_hour(timing: Timing, above: Timing, reading: Reading) -> Reading | None:
    """Her two figures as minutes and seconds, in the hour nearest to the finish above hers."""
    two = next((each for each in timing.meanings if each.spelling == "hm" and not each.days), None)
    if not two or timing.kind == "elapsed" or two.seconds >= 60 * HOUR_S:
        return None
    before = finish_instant(above.starter, reading.elapsed_s).astimezone(above.zone)
    later_s = (two.seconds / 60 - 60 * before.minute - before.second + HOUR_S / 3) % HOUR_S
    finish = before.astimezone(dt.UTC) + dt.timedelta(seconds=later_s - HOUR_S / 3)
    elapsed_s = round((finish - timing.starter.start_time).total_seconds())
    return Reading(elapsed_s, "finish", "hms") if elapsed_s > 0 else None


def _is_bare_clock(timing: Timing) -> bool:
    dated = any(each.days or each.days_later for each in timing.meanings)
    return bool(timing.reading and timing.reading.kind == "finish" and not dated)


def _at_clock_change(reading: Reading, starter: Starter) -> bool:
    """Whether the time was left out, or came again when she could also have finished."""
    twin_is_possible = (reading.twin_s or 0) >= possible_span(starter).shortest_s
    return reading.assumption == "missing_hour" or twin_is_possible


def _doubt(pool: list[Reading]) -> _Doubt:
    if len({reading.kind for reading in pool}) > 1:
        return messages.time_kind_ambiguous
    if all(reading.assumption == "missing_hour" for reading in pool):
        return messages.time_in_skipped_hour
    if all(reading.twin_s is not None for reading in pool):
        return messages.time_in_repeated_hour
    if len({reading.spelling for reading in pool}) > 1 or pool[0].assumption == "afternoon":
        return messages.time_spelling_ambiguous
    return messages.time_day_ambiguous
