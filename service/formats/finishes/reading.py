"""Read a finish sheet: which boat each row means, and her time or code."""

import datetime as dt
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from zoneinfo import ZoneInfo

from scoring.codes import UNPLACED
from service.base.file_errors import FormatError, RowError, Suggestion
from service.base.messages import finish_sheets as messages
from service.base.messages.file_reading import encoding_guessed
from service.formats.finishes.layout import Layout, lay_out
from service.formats.finishes.lines import Line
from service.formats.finishes.matching import Match, Matcher
from service.formats.finishes.race_choice import Wanted, choose_race, choose_sheet
from service.formats.finishes.rows import Result
from service.formats.finishes.time_candidates import Reading, Starter, finish_instant
from service.formats.finishes.time_resolution import settle
from service.formats.sheets.choices import ChoiceNeededError
from service.formats.sheets.headers import KNOWN_WORDS
from service.formats.sheets.tables import read_tables
from service.formats.text import limits
from service.formats.text.times import TimeKind, parse_time

__all__ = [
    "Finish",
    "FinishRow",
    "FinishSheet",
    "RowFix",
    "Starter",
    "TimeKind",
    "read_finish",
    "read_finish_sheet",
]

_ASSUMPTIONS: dict[str, Callable[[Reading], bool]] = {
    messages.time_read_as_later_day(): lambda each: each.assumption == "later_day",
    messages.time_read_as_afternoon(): lambda each: each.assumption == "afternoon",
    messages.time_read_without_seconds(): lambda each: each.spelling == "hm",
    messages.time_read_as_minutes_and_seconds(): lambda each: each.spelling == "ms",
    messages.time_read_as_decimal_hours(): lambda each: each.spelling == "hours",
    messages.time_read_as_decimal_minutes(): lambda each: each.spelling == "minutes",
}


@dataclass(frozen=True)
class Finish:
    """A time, a code, or a time with a penalty's code. `finish_time` is in UTC."""

    finish_time: dt.datetime | None = None
    elapsed_s: float | None = None
    code: str | None = None
    laps: int | None = None
    position: int | None = None
    start_time: dt.datetime | None = None


@dataclass(frozen=True)
class FinishRow:
    """One boat's row. If the row is among the errors, what is unclear in it is None."""

    row: int
    boat_text: str
    time_text: str
    key: int | str | None = None
    matched_by: str | None = None  # "sail_number", "name", "bow_number" or "fix"
    finish_time: dt.datetime | None = None
    elapsed_s: float | None = None
    code: str | None = None
    time_kind: TimeKind | None = None  # which of the two times was written
    laps: int | None = None
    position: int | None = None
    start_time: dt.datetime | None = None


@dataclass(frozen=True)
class FinishSheet:
    """Store `rows` only if `errors` is empty. `notes` say what was assumed or passed over."""

    rows: list[FinishRow] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class RowFix:
    """A person's answer about a row: the starter's key, the time or code, or to leave it out."""

    key: int | str | None = None
    time_text: str | None = None
    skip: bool = False


def read_finish_sheet(
    data: bytes,
    starters: Sequence[Starter],
    zone: ZoneInfo,
    *,
    race: str | None = None,
    race_number: int | None = None,
    race_name: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    time_kind: TimeKind | None = None,
    fixes: Mapping[int, RowFix] | None = None,
    noun: str = "entry",
) -> FinishSheet:
    """Read a sheet in any form against the boats that could be on it.

    Each error's `field` says where the key of a suggestion goes: "boat" to `RowFix.key`, "time"
    to `RowFix.time_text`, and "race", "sheet" or "time_kind" to the argument of that name.
    `race_number` and `race_name` describe the race being uploaded to. `noun` is what messages
    call a starter. Raises FormatError if the file cannot be read or holds no finishes.
    """
    matcher, notes = Matcher(starters, noun), list[str]()
    known = [*KNOWN_WORDS, *(f"{each.name} {each.class_name}" for each in starters)]
    tables = read_tables(data, encoding=encoding, known=known)
    wanted = Wanted(race, sheet, race_number, race_name)
    try:
        layout = choose_sheet([lay_out(table, matcher) for table in tables], wanted, notes)
        lines = choose_race(layout, wanted, notes)
    except ChoiceNeededError as choice:
        return FinishSheet(errors=choice.errors)
    _check_layout(layout, lines, notes)
    reader = _Reader(matcher, {str(each.key): each for each in starters}, zone, time_kind)
    return reader.read(lines, fixes or {}, notes)


def read_finish(
    text: str, starter: Starter, zone: ZoneInfo, *, time_kind: TimeKind | None = None
) -> Finish:
    """Read one typed time or code. FormatError's one `errors` item holds any suggestions."""
    (read,) = read_finishes([(text, starter)], zone, time_kind=time_kind)
    if isinstance(read, FormatError):
        raise read
    return read


def read_finishes(
    typed: Sequence[tuple[str, Starter]], zone: ZoneInfo, *, time_kind: TimeKind | None = None
) -> list[Finish | FormatError]:
    """Several boats' times, each judged beside the others: a finish or its fault for each."""
    results = [
        Result(_retyped(Line(1), text), starter, zone, in_sheet=False) for text, starter in typed
    ]
    for result in results:
        result.prepare(time_kind, typed=True)
    timings = [result.timing for result in results if result.timing and not result.error]
    settle(timings, zone, in_sheet=False)
    for result in results:
        result.conclude()
    return [
        FormatError(each.error.detail, [each.error]) if each.error else _finish(each)
        for each in results
    ]


def _check_layout(layout: Layout, lines: list[Line], notes: list[str]) -> None:
    if len(lines) > limits.MAX_ROWS:
        raise limits.too_many_rows(sheet=layout.table.name)
    if row := layout.side_by_side:
        detail = messages.finish_tables_side_by_side(row)
        raise FormatError(detail, [RowError(row, detail)])
    if encoding := layout.table.guessed_encoding:
        notes.append(encoding_guessed(encoding))
    if layout.passed_over:
        notes.append(messages.note_on_rows(layout.passed_over, messages.row_without_finish()))


def _retyped(line: Line, text: str) -> Line:
    """The line with a person's text in place of its time, under the same header."""
    role = "finish" if line.finish else "elapsed" if line.elapsed else None
    fresh = replace(line, start="", date="", finish="", elapsed="", odd_code="", remark="")
    fresh.unheaded, fresh.codes = [], []
    fresh.add_time(role, text.strip())
    if fresh.date:
        fresh.unheaded, fresh.date = [fresh.date], ""
    if not fresh.codes and len(set(line.codes)) == 1 and line.codes[0] not in UNPLACED:
        fresh.codes = line.codes
    return fresh


def _finish(result: Result) -> Finish:
    if result.error:
        return Finish()
    if result.elapsed_s is None:
        return Finish(code=result.code)
    return Finish(finish_instant(result.starter, result.elapsed_s), result.elapsed_s, result.code)


@dataclass
class _Reader:
    matcher: Matcher[Starter]
    starters: dict[str, Starter]
    zone: ZoneInfo
    time_kind: TimeKind | None
    errors: list[RowError] = field(default_factory=list)
    remarks: dict[str, list[int]] = field(default_factory=dict)
    first_rows: dict[int | str, FinishRow] = field(default_factory=dict)

    def read(self, lines: list[Line], fixes: Mapping[int, RowFix], notes: list[str]) -> FinishSheet:
        by_bow = self._go_by_bow_numbers(lines)
        work = []
        for line in lines:
            fix = fixes.get(line.row, RowFix())
            if fix.skip:
                self._remark(line.row, messages.finish_row_left_out())
                continue
            line = _retyped(line, fix.time_text) if fix.time_text else line
            match = self._match(line, fix, by_bow)
            result = Result(line, match.candidate, self.zone) if match.candidate else None
            if result:
                result.prepare(self.time_kind, typed=bool(fix.time_text))
            work.append((line, "fix" if fix.key is not None else match.matched_by, result))
        closing = self._settle([result for _, _, result in work if result], notes)
        rows = [row for row in (self._row(*each) for each in work) if self._is_first(row)]
        notes += [messages.note_on_rows(numbers, note) for note, numbers in self.remarks.items()]
        return FinishSheet(rows, sorted(self.errors, key=lambda e: e.row or 0) + closing, notes)

    def _go_by_bow_numbers(self, lines: list[Line]) -> bool:
        """Whether a column of bare numbers fits bow numbers throughout, and sail numbers not."""
        if len(lines) < 3 or any(len(line.boats) != 1 or line.sail for line in lines):
            return False
        if not all("bow_number" in self.matcher.fits(line.boats[0]) for line in lines):
            return False
        return sum("sail_number" in self.matcher.fits(x.boats[0]) for x in lines) <= len(lines) / 2

    def _match(self, line: Line, fix: RowFix, by_bow: bool) -> Match[Starter]:
        if fix.key is not None:
            detail = messages.chosen_boat_not_in_race(str(fix.key))
            match = Match(self.starters.get(str(fix.key)), detail=detail)
        else:
            match = self.matcher.match(
                *([] if by_bow else line.boats),
                sail_number=line.sail,
                name=line.name,
                bow_number=line.boats[0] if by_bow else line.bow,
                class_name=line.class_name,
            )
        if match.note:
            self._remark(line.row, match.note)
        if not match.candidate:
            self.errors.append(RowError(line.row, match.detail, match.suggestions, "boat"))
            if line.times and not line.codes and not any(map(parse_time, line.times)):
                detail = messages.text_not_time_or_code(line.times[0])
                self.errors.append(RowError(line.row, detail, field="time"))
        return match

    def _settle(self, results: list[Result], notes: list[str]) -> list[RowError]:
        timings = [result.timing for result in results if result.timing and not result.error]
        if kind := settle(timings, self.zone):
            notes.append(messages.time_kind_inferred(kind))
        if not any(timing.kind_unclear for timing in timings):
            return []
        names = messages.TIME_KIND_NAMES
        offers = tuple(Suggestion(kind, name.capitalize()) for kind, name in names.items())
        detail = messages.time_kind_needed()
        return [RowError(None, detail, offers, "time_kind")]

    def _row(self, line: Line, matched_by: str | None, result: Result | None) -> FinishRow:
        written = [*line.times[:1], *dict.fromkeys(line.codes), line.odd_code]
        row = FinishRow(line.row, line.boat_text, " ".join(filter(None, written)))
        if not result:
            return row
        result.conclude()
        self.errors += [result.error] if result.error else []
        reading = result.reading
        assumed = [note for note, holds in _ASSUMPTIONS.items() if reading and holds(reading)]
        for text in result.notes + assumed:
            self._remark(line.row, text)
        row = replace(row, time_kind=reading.kind if reading else None)
        return replace(row, key=result.starter.key, matched_by=matched_by, **vars(_finish(result)))

    def _is_first(self, row: FinishRow) -> bool:
        """False for a row that only repeats another. One that contradicts it is an error."""
        first = row if row.key is None else self.first_rows.setdefault(row.key, row)
        if first is row:
            return True
        label = self.starters[str(row.key)].label
        if (row.elapsed_s, row.code) == (first.elapsed_s, first.code) != (None, None):
            self._remark(row.row, messages.finish_row_repeated(label, first.row))
            return False
        detail = messages.finish_rows_disagree(label, first.row, first.time_text, row.time_text)
        self.errors.append(RowError(row.row, detail, field="boat"))
        return True

    def _remark(self, row: int, text: str) -> None:
        self.remarks.setdefault(text, []).append(row)
