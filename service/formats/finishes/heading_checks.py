"""Apply a sheet's titles and headings to its rows, and ask about any that do not fit."""

import datetime as dt
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field

from service.base.file_errors import RowError
from service.base.messages import sheet_doubts as messages
from service.formats.finishes import column_words, remarks
from service.formats.finishes.codes import code_in
from service.formats.finishes.headings import Heading, days_in, miles_in, times_in, without_numbered
from service.formats.finishes.lines import Line
from service.formats.finishes.questions import row_question
from service.formats.finishes.rows import Result, has_several_guns, is_her_start
from service.formats.finishes.time_candidates import HOUR_S, Starter, likely_span, readings_of
from service.formats.finishes.vocabulary import Vocabulary, without_zone
from service.formats.sheets.headers import exact_role_of, race_number_in, role_of
from service.formats.sheets.legends import FOOTNOTE_MARK, legend_meanings
from service.formats.sheets.prose import Threshold, is_sentence, threshold_for
from service.formats.text.boat_keys import name_key
from service.formats.text.times import DAY_S, parse_time

_WITHOUT_DISTANCE = (None, "tot", "triple_number", "scratch")
_SAME_DISTANCE = 0.01
_LAST_WINTER_MONTH = 4
_SHORTEST_SENTENCE = 3  # words
_DAY_OR_HOUR = re.compile(
    r"(?i)\W*(?:day ?[2-9]|next day|\d\d? ?(?:o'?clock|h|hrs|uhr|:00|:xx))\W*"
)
# A limit that runs from another boat's finish, or is for protests, is left alone.
_TIME_LIMIT = re.compile(
    r"(?<!protest )(?<!protest-)\b(?:time ?limit|zeitlimit|tijdslimiet|temps limite"
    r"|t(?:ie|e)mpo l[ií]mite|(?:line|finish) close[sd]|(?P<by>by|after|before))"
    r"(?: (?:is|was|at|of|expired))*\W{0,3}"
    r"(?:(?P<clock>\d\d?[:.h]\d\d(?::\d\d)?|[012]\d[0-5]\d)|(?P<hours>\d\d?(?:[.,]\d)?) ?h[a-z]*"
    r"|(?P<minutes>\d{2,3}) ?min[a-z]*)\b(?! ?(?:after|nach|\d))",
    re.IGNORECASE,
)


@dataclass
class Headings:
    """The headings of one race. `kept` are the rows of those that the scorer has confirmed."""

    headings: Sequence[Heading]
    vocabulary: Vocabulary
    kept: Collection[int]
    is_our_export: bool = False
    _days: dict[int, list[dt.date]] = field(default_factory=dict)
    _dated_rows: set[int] = field(default_factory=set)

    def apply(self, lines: Sequence[Line]) -> None:
        """Give the rows the day, the clock and the laps of the headings above them."""
        first_day = self.vocabulary.first_day
        facts = [each for each in self.headings if not self._is_stamp(each)]
        self._days = {x.row: dates for x in facts if (dates := days_in(x.text, first_day)[0])}
        days = {row: each[0] for row, each in self._days.items() if len(each) == 1}
        days = {x.row: days[x.row] for x in facts if x.row in days and x.row < lines[-1].row}
        laps = {x.row: count for x in facts if (count := _laps_in(x.text))}
        zones = (self.vocabulary.zone_in(x.text) for x in facts if not self._start_times(x))
        zone = next(filter(None, zones), None)
        for line in lines:
            line.zone = line.zone or zone
            above = max((row for row in days if row < line.row), default=None)
            # The race's own date, as the only one, does not hold a finish to that day.
            if above and not line.date and days[above] >= first_day < max(days.values()):
                line.date = days[above].isoformat()
                self._dated_rows.add(line.row)
            if len(set(laps.values())) > 1 and not line.laps:
                line.laps = laps.get(max((row for row in laps if row < line.row), default=0))

    def questions(self, results: Sequence[Result]) -> Iterator[RowError]:
        for heading in self.headings:
            below = [each for each in results if each.line.row in heading.below]
            checks = (
                self._about_legend,
                self._about_day,
                self._about_start,
                self._about_distance,
                self._about_time_limit,
                self._about_words,
            )
            details = (check(heading, below, results) for check in checks)
            if heading.row not in self.kept and (detail := next(filter(None, details), None)):
                yield row_question(heading.row, detail, messages.answer_rows_are_right())
        if not any(any(legend_meanings(each.text)) for each in self.headings):
            yield from _about_colours(results)

    def _is_stamp(self, heading: Heading) -> bool:
        is_note = self.is_our_export and not heading.text.startswith("Start ")
        has_start = column_words.START.within(heading.text)
        return is_note or (column_words.STAMP.within(heading.text) and not has_start)

    def _about_legend(
        self, heading: Heading, below: Sequence[Result], results: Sequence[Result]
    ) -> str | None:
        vocabulary, code = self.vocabulary, _code_of_the_marked(heading, results)
        is_doubtful = not self.is_our_export and any(
            remarks.may_change_her_score(meaning, code, vocabulary, threshold_for(meaning))
            or (not code and days_in(meaning, vocabulary.first_day, weekdays=True)[0])
            for meaning in legend_meanings(heading.text)
        )
        return messages.legend_may_change_score(heading.text) if is_doubtful else None

    def _about_time_limit(
        self, heading: Heading, below: Sequence[Result], results: Sequence[Result]
    ) -> str | None:
        """Only the sailing instructions say whether a limit is for every boat or the first."""
        has_code = remarks.codes_mentioned(heading.text, self.vocabulary)  # "DNF after 20:30"
        found = next(
            (x for x in _TIME_LIMIT.finditer(heading.text) if has_code or not x["by"]), None
        )
        if not found or self.is_our_export:
            return None
        named = self._classes_in(heading.text)
        for result in (each for each in results if each.is_placed and each.elapsed_s):
            starter = result.starter
            if found["hours"]:
                limits_s = [float(found["hours"].replace(",", ".")) * HOUR_S]
            elif found["minutes"]:
                limits_s = [float(found["minutes"]) * 60]
            else:
                readings = readings_of(parse_time(found["clock"]), "finish", starter, result.zone)
                limits_s = [each.elapsed_s for each in readings if 0 < each.elapsed_s < DAY_S]
            is_hers = not named or starter.class_name in named
            if is_hers and limits_s and max(limits_s) < (result.elapsed_s or 0) < DAY_S:
                return messages.finish_after_time_limit(heading.text, result.line.row)
        return None

    def _about_day(
        self, heading: Heading, below: Sequence[Result], results: Sequence[Result]
    ) -> str | None:
        days, starts = self._days.get(heading.row), [x.date() for x in self.vocabulary.starts]
        if not days or any(min(days) <= start <= max(days) for start in starts):
            return None
        if min(days) > starts[0] and len(days) == 1:
            is_last = all(each.line.row < heading.row for each in results)
            has_several = len({each[0] for each in self._days.values()}) > 1
            if is_last or has_several or any(self._bears_out(each, days[0]) for each in results):
                return None
        return messages.sheet_date_differs(heading.text, days[0], starts[0])

    def _bears_out(self, result: Result, day: dt.date) -> bool:
        """Whether something besides the heading has her finish as late as that day."""
        if not result.reading or result.finished_at.date() < day:
            return False
        if result.line.row not in self._dated_rows or result.reading.kind == "elapsed":
            return True
        starter = result.starter
        return bool(starter.distance_nm) and likely_span(starter, None).holds(result.reading)

    def _start_times(self, heading: Heading) -> list[str]:
        """The times that a heading gives as starts, by a word or beside a race or class."""
        rest = without_zone(days_in(heading.text, self.vocabulary.first_day)[1])
        times = []
        for part in re.split(r"[;|]|[,.] (?=[^\W\d])", rest):
            for at, clause in enumerate(re.split(r"(?i)(?=\b(?:start|time limit|warning))", part)):
                if column_words.NOT_THE_START.within(clause) or column_words.STAMP.within(clause):
                    continue
                if column_words.START.within(clause) or heading.is_start:
                    times += times_in(without_numbered(clause))
                elif not at and (race_number_in(part) or self._classes_in(part)):
                    times += [each for each in times_in(clause) if ":" in each]
        return times

    def _classes_in(self, text: str) -> set[str | None]:
        names = {each.class_name for each in self.vocabulary.starters.values()}
        return {
            name
            for name in names
            if name and name_key(name) in name_key(re.sub(r"\d+[:.]\d+", "|x", text))
        }

    def _about_start(
        self, heading: Heading, below: Sequence[Result], results: Sequence[Result]
    ) -> str | None:
        times = [] if self._is_stamp(heading) else self._start_times(heading)
        timed = [each for each in below or results if each.line.finish or each.line.unheaded]
        if not times or not timed:
            return None
        everyone = list(self.vocabulary.starters.values())
        named = self._classes_in(heading.text)
        starters = [each for each in everyone if each.class_name in named]
        if not named:
            is_one_class = heading.class_name and below and len(times) == 1
            starters = [each.class_starter for each in below] if is_one_class else everyone
        zone = self.vocabulary.zone_in(heading.text) or timed[0].zone
        if zone != timed[0].zone:
            return messages.heading_may_change_score(heading.text)
        distinct = list({each.start_time: each for each in starters}.values())
        # After a recall or a postponement, a line gives the old start before the new.
        wanted = times if len(distinct) > 1 and len(times) <= len(distinct) else times[-1:]
        for text in wanted:
            if not any(is_her_start(text, each, zone) for each in distinct):
                if not named and self._is_of_another_class(heading, times, distinct, zone):
                    return None
                starts = [each.start_time.astimezone(zone) for each in distinct]
                return messages.heading_start_differs(text, sorted(starts)[:4])
        return None

    def _is_of_another_class(
        self, heading: Heading, times: list[str], starters: list[Starter], zone: dt.tzinfo
    ) -> bool:
        """Whether a sheet lists the starts of several classes, of which this race has only some."""
        if not re.search(r"(?i)class|fleet|div|group|klasse", heading.text):
            return False
        given = [time for each in self.headings for time in self._start_times(each)] + times
        return not heading.class_name and all(
            any(is_her_start(time, each, zone) for time in given) for each in starters
        )

    def _about_distance(
        self, heading: Heading, below: Sequence[Result], results: Sequence[Result]
    ) -> str | None:
        miles = miles_in(heading.text) if column_words.DISTANCE.within(heading.text) else None
        known = _scored_distances(below or results)
        if not miles or not known or any(abs(miles / x - 1) < _SAME_DISTANCE for x in known):
            return None
        return messages.sheet_distance_differs(miles, known[0])

    def _about_words(
        self, heading: Heading, below: Sequence[Result], results: Sequence[Result]
    ) -> str | None:
        if self.is_our_export or heading.is_header:
            return None
        text, vocabulary = heading.text, self.vocabulary
        unheaded = {x.reading.kind for x in below if x.reading and x.line.unheaded}
        is_doubtful = (
            self._may_change_the_race(heading, results)
            or (column_words.PURSUIT.within(text) and bool(below))
            or self._leaves_distance_open(heading, below or results)
            or self._is_of_last_year(heading, below)
            or (vocabulary.names_unsure_clock(text) and not self._is_stamp(heading))
            or (column_words.POSTPONED.within(text) and self._leaves_start_open(heading, results))
            or (_is_from_one_gun(text) and has_several_guns(below or results))
            or (code_in(text, vocabulary.book) and not below and not text.endswith(":"))
            or (_label_in(text) == "corrected" and unheaded)
            or (role_of(text) == "elapsed" and "finish" in unheaded)
            or (_DAY_OR_HOUR.fullmatch(text) and len(below) < len(results))
        )
        return messages.heading_may_change_score(text) if is_doubtful else None

    def _is_of_last_year(self, heading: Heading, below: Sequence[Result]) -> bool:
        """Whether an undated sheet's title has last year. A winter's series runs on into spring."""
        day = self.vocabulary.first_day
        years = re.findall(r"(?<![\w/-])20\d\d(?![\w/-])", heading.text)
        is_title = bool(below) and not (self._days or self._start_times(heading))
        return is_title and years == [str(day.year - 1)] and day.month > _LAST_WINTER_MONTH

    def _leaves_start_open(self, heading: Heading, results: Sequence[Result]) -> bool:
        """Whether times of day depend on a start that the sheet gives nowhere to check."""
        has_start = any(map(self._start_times, self.headings)) or any(x.line.start for x in results)
        has_clock = any(each.reading and each.reading.kind == "finish" for each in results)
        return has_clock and not has_start and not self._is_stamp(heading)

    def _leaves_distance_open(self, heading: Heading, results: Sequence[Result]) -> bool:
        """Whether a course was shortened, to no stated length, where the length is scored."""
        if not (column_words.SHORTENED.within(heading.text) and _scored_distances(results)):
            return False
        return not any(miles_in(each.text) for each in self.headings)

    def _may_change_the_race(self, heading: Heading, results: Sequence[Result]) -> bool:
        """A title may be any name, but a sentence below the boats was added for a reason."""
        text, vocabulary = heading.text, self.vocabulary
        is_label = code_in(text, vocabulary.book) or _label_in(text)
        is_clock = vocabulary.zone_in(text) and not is_sentence(without_zone(text))
        if is_label or is_clock or remarks.is_a_key(text, vocabulary):
            return False
        if _code_of_the_marked(heading, results):
            return False
        is_below = not heading.below and any(x.line.row < heading.row for x in results)
        is_checked = self._start_times(heading) or heading.row in self._days or miles_in(text)
        is_free = is_below and len(text.split()) >= _SHORTEST_SENTENCE
        is_free = is_free and not (is_checked or self._is_stamp(heading))
        is_form = threshold_for(text.partition(": ")[2]) is Threshold.HIGH  # a label and a name
        threshold = threshold_for(text) if is_free and not is_form else Threshold.HIGH
        return remarks.may_change_the_race(text, vocabulary, threshold)


def _about_colours(results: Sequence[Result]) -> Iterator[RowError]:
    """With no legend, red or grey sets a finisher apart from her class for an unknown reason."""
    finishers = [each for each in results if not each.code]
    plain = {each.starter.class_name for each in finishers if not each.line.flagged}
    for result in finishers:
        if result.line.flagged and result.starter.class_name in plain and not result.is_kept:
            detail = messages.finish_cell_coloured(result.line.flagged)
            yield row_question(result.line.row, detail, messages.answer_take_row())


def _code_of_the_marked(heading: Heading, results: Sequence[Result]) -> str | None:
    """The one code of the boats that have a footnote's mark, which the footnote may explain."""
    marks = FOOTNOTE_MARK.findall(heading.text)
    if len(marks) != 1:
        return None
    codes = {each.code for each in results if marks[0] in each.line.footnote_marks}
    return codes.pop() if len(codes) == 1 else None


def _label_in(text: str) -> str | None:
    """The role of the header that a title such as `Elapsed times` stands for."""
    return exact_role_of(text) or exact_role_of(re.sub(r"(?i)(?:s|en)\W*$", "", text))


def _is_from_one_gun(text: str) -> bool:
    return column_words.TIMED_FROM.within(text) and not column_words.EACH_GUN.within(text)


def _scored_distances(results: Sequence[Result]) -> list[float]:
    starters = (each.starter for each in results if each.starter.method not in _WITHOUT_DISTANCE)
    return sorted({each.distance_nm for each in starters if each.distance_nm})


def _laps_in(text: str) -> int | None:
    found = re.search(r"\b([1-9]\d?) ?([^\W\d]+)", without_numbered(text))
    return int(found[1]) if found and column_words.LAPS.fill(found[2]) else None
