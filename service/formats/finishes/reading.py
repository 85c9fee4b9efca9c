"""Read a finish sheet: which boat each row means, and her time or code."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from zoneinfo import ZoneInfo

from scoring.code_scores import USUAL_CODES, CodeBook
from service.base.file_errors import FormatError, RowError, Suggestion
from service.base.messages import finish_sheets as messages
from service.base.messages import sheet_doubts
from service.base.messages.file_reading import encoding_guessed
from service.formats.finishes import column_checks, leftovers, remarks
from service.formats.finishes.answers import ColumnRead, ScorerAnswers
from service.formats.finishes.codes import Penalty
from service.formats.finishes.heading_checks import Headings
from service.formats.finishes.headings import Heading
from service.formats.finishes.layout import Layout, lay_out
from service.formats.finishes.lines import Line
from service.formats.finishes.matching import Match
from service.formats.finishes.race_choice import Wanted, choose_race, choose_sheets
from service.formats.finishes.rows import Result, place_of
from service.formats.finishes.rulings import rulings_on
from service.formats.finishes.time_candidates import Reading, Starter, finish_instant
from service.formats.finishes.time_resolution import settle
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.choices import ChoiceNeededError
from service.formats.sheets.foreign_files import refuse_foreign_file
from service.formats.sheets.headers import KNOWN_WORDS
from service.formats.sheets.tables import Table, read_tables
from service.formats.text import limits
from service.formats.text.times import TimeKind, parse_time

__all__ = [
    "ColumnRead",
    "Finish",
    "FinishRow",
    "FinishSheet",
    "Penalty",
    "RowFix",
    "Starter",
    "TimeKind",
    "read_finish",
    "read_finish_sheet",
]

# Beside RET, a time this much shorter than her class's first finish is when she gave up.
_EARLIEST_FINISH = 0.75
_ROWS_BETWEEN_SHEETS = 1_000
_Matched = tuple[Line, str | None, Result | None]  # a row, how its boat was found, and her result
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
    """A time or a position, a code, or both. Instants are in UTC."""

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
    start_time: dt.datetime | None = None  # her own, if it is not her class's
    penalty: Penalty | None = None  # the amount that `code` has on the sheet


@dataclass(frozen=True)
class FinishSheet:
    """Store `rows` only if `errors` is empty. `notes` say what was assumed or passed over."""

    rows: list[FinishRow] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    columns: list[ColumnRead] = field(default_factory=list)


@dataclass(frozen=True)
class RowFix:
    """A person's answer about a row: its boat, its time or code, to leave it out or to keep it."""

    key: int | str | None = None
    time_text: str | None = None
    skip: bool = False
    keep: bool = False


def read_finish_sheet(
    data: bytes,
    starters: Sequence[Starter],
    zone: ZoneInfo,
    *,
    race: str | None = None,
    race_number: int | None = None,
    race_name: str | None = None,
    event_name: str | None = None,
    sheet: str | None = None,
    encoding: str | None = None,
    time_kind: TimeKind | None = None,
    fixes: Mapping[int, RowFix] | None = None,
    columns: Sequence[str] | None = None,
    rows: Sequence[str] | None = None,
    remembered: Mapping[str, str] | None = None,
    codes: CodeBook = USUAL_CODES,
    noun: str = "entry",
) -> FinishSheet:
    """Read a sheet in any form against the boats that could be on it.

    Each error's `field` says where the key of a suggestion goes: "boat" to `RowFix.key`, "time"
    to `RowFix.time_text`, and any other to the argument of that name. `columns` are such as
    `Rounds:laps`, and `rows` such as `4:skip`. `remembered` are earlier sheets' meanings by header.
    `race_number` and `race_name` describe the race being uploaded to. `noun` is what messages
    call a starter. Raises FormatError if the file cannot be read or holds no finishes.
    """
    refuse_foreign_file(data, "finishes")
    names = [name for name in (event_name, race_name) if name]
    vocabulary, notes = Vocabulary(starters, zone, codes, noun, names), list[str]()
    answers = ScorerAnswers.of(columns or (), rows or (), remembered or {}, codes)
    known = [*KNOWN_WORDS, *(f"{each.name} {each.class_name}" for each in starters)]
    tables = read_tables(data, encoding=encoding, known=known)
    wanted = Wanted(race, sheet, race_number, race_name)
    try:
        layout, lines = _race_in(tables, vocabulary, answers, wanted, notes)
    except ChoiceNeededError as choice:
        return FinishSheet(errors=choice.errors)
    fixes = {**(fixes or {})}
    for row, is_kept in answers.rows.items():
        fixes[row] = replace(fixes.get(row, RowFix()), keep=is_kept, skip=not is_kept)
    read = _Reader(vocabulary, time_kind, fixes).read(layout, lines, notes)
    described = answers.describe(lines)
    errors, notes = answers.unused() + read.errors, read.notes + answers.notes(described)
    return FinishSheet(read.rows, errors, notes, described)


def read_finish(
    text: str,
    starter: Starter,
    zone: ZoneInfo,
    *,
    time_kind: TimeKind | None = None,
    codes: CodeBook = USUAL_CODES,
) -> Finish:
    """Read one typed time or code. FormatError's one `errors` item holds any suggestions."""
    (read,) = read_finishes([(text, starter)], zone, time_kind=time_kind, codes=codes)
    if isinstance(read, FormatError):
        raise read
    return read


def read_finishes(
    typed: Sequence[tuple[str, Starter]],
    zone: ZoneInfo,
    *,
    time_kind: TimeKind | None = None,
    codes: CodeBook = USUAL_CODES,
) -> list[Finish | FormatError]:
    """Several boats' times, each judged beside the others: a finish or its fault for each."""
    results = []
    for text, starter in typed:
        line = _retyped(Line(1, codes), text)
        if line.penalty or line.laps:  # A typed time has nowhere to keep them.
            line = Line(1, codes, unheaded=[text])
        results.append(Result(line, starter, zone, in_sheet=False))
        results[-1].prepare(time_kind, typed=True)
    _settle(results, in_sheet=False)
    return [
        FormatError(each.error.detail, [each.error]) if each.error else _finish(each)
        for each in results
    ]


def _race_in(
    tables: Sequence[Table],
    vocabulary: Vocabulary,
    answers: ScorerAnswers,
    wanted: Wanted,
    notes: list[str],
) -> tuple[Layout, list[Line]]:
    """The race's rows, and the layout that holds them. Sheets of several classes become one."""

    def classes_of(layout: Layout) -> set[str | None]:
        boats = (_match(line, vocabulary).candidate for line in layout.lines)
        return {boat.class_name for boat in boats if boat}

    layouts = [lay_out(table, vocabulary, answers.columns) for table in tables]
    whole, *others = choose_sheets(layouts, wanted, notes, classes_of)
    lines = _race_on(whole, wanted, notes)
    for other in others:
        offset = _next_offset(whole, lines)
        rows = tuple(replace(row, number=row.number + offset) for row in other.table.rows)
        layout = lay_out(replace(other.table, rows=rows, merged=()), vocabulary, answers.columns)
        notes.append(sheet_doubts.sheets_read_together(other.table.name or "", offset + 1))
        lines += _race_on(layout, wanted, notes)
        whole.headings += layout.headings
    unread = (each.table for each in layouts if all(each is not x for x in (whole, *others)))
    for table in () if whole.is_our_export else unread:
        offset = _next_offset(whole, lines)
        if found := rulings_on(table, vocabulary, wanted.numbered):
            notes.append(sheet_doubts.sheet_holds_rulings(table.name or "", offset + 1))
            whole.headings += [Heading(row + offset, text) for row, text in found.items()]
    return whole, lines


def _next_offset(layout: Layout, lines: Sequence[Line]) -> int:
    """What is added to the row numbers of a further sheet."""
    last = max(lines[-1].row, *(each.row for each in layout.headings), 0)
    return (last // _ROWS_BETWEEN_SHEETS + 1) * _ROWS_BETWEEN_SHEETS


def _race_on(layout: Layout, wanted: Wanted, notes: list[str]) -> list[Line]:
    lines = choose_race(layout, wanted, notes)
    if len(lines) > limits.MAX_ROWS:
        raise limits.too_many_rows(sheet=layout.table.name)
    if row := layout.side_by_side:
        detail = messages.finish_tables_side_by_side(row)
        raise FormatError(detail, [RowError(row, detail)])
    if encoding := layout.table.guessed_encoding:
        notes.append(encoding_guessed(encoding))
    if layout.passed_over:
        notes.append(messages.note_on_rows(layout.passed_over, messages.row_without_finish()))
    # A heading above other races' rows alone says nothing of this one.
    rows = {line.row for line in lines}
    is_only_race = len(lines) == len(layout.lines)
    layout.headings = [
        each
        for each in layout.headings
        if is_only_race or each.below & rows or each.race in ("", lines[0].race)
    ]
    return lines


def _retyped(line: Line, text: str) -> Line:
    """The line with a person's text in place of its time, under the same header."""
    role = "finish" if line.finish else "elapsed" if line.elapsed else None
    fresh = replace(line, date="", days=0, finish="", elapsed="", odd_code="", penalty=None)
    fresh.start = line.start * line.has_own_start
    fresh.unheaded, fresh.codes, fresh.sources = [], [], {}
    fresh.add_time(role, text.strip())
    if fresh.date:
        fresh.unheaded, fresh.date = [fresh.date], ""
    if not fresh.codes and len(set(line.codes)) == 1 and line.codes[0] not in line.book.unplaced:
        fresh.codes = line.codes
    if not fresh.penalty and line.penalty and fresh.codes in ([], line.codes):
        fresh.penalty, fresh.sources["penalty"] = line.penalty, line.sources["penalty"]
    return fresh


def _finish(result: Result) -> Finish:
    if result.error:
        return Finish()
    if result.elapsed_s is None:
        return Finish(code=result.code, position=result.position)
    instant = finish_instant(result.starter, result.elapsed_s)
    return Finish(instant, result.elapsed_s, result.code, result.line.laps, None, result.own_start)


def _match(line: Line, vocabulary: Vocabulary, *, by_bow: bool = False) -> Match[Starter]:
    return vocabulary.match(
        *([] if by_bow else line.boats),
        sail_number=line.sail,
        name=line.name,
        bow_number=line.boats[0] if by_bow else line.bow,
        class_name=line.class_name,
    )


def _settle(results: Sequence[Result], *, in_sheet: bool = True) -> TimeKind | None:
    """Resolve the times, first of the boats that take a place: the others' may be anything."""
    timed = [(each, each.timing) for each in results if each.timing and not each.error]
    kind = settle([timing for each, timing in timed if each.is_placed], in_sheet=in_sheet)
    for timing in (timing for each, timing in timed if not each.is_placed):
        timing.kind = timing.kind or kind
        settle([timing], in_sheet=in_sheet)
    times_s = defaultdict(list)
    for result in results:
        result.conclude()
        if result.elapsed_s and result.is_placed:
            times_s[result.starter.class_name].append(result.elapsed_s)
    for result, timing in timed:
        if result.code == "RET" and result.elapsed_s and in_sheet and not timing.confirmed:
            first_s = min(times_s[result.starter.class_name], default=0)
            if result.elapsed_s < first_s * _EARLIEST_FINISH or (timing.note and not first_s):
                result.drop_time(sheet_doubts.time_taken_as_retirement(result.code))
    return kind


def _restore_leading_zeros(lines: Sequence[Line]) -> None:
    """Below 234410, a dated 1542 is 00:15:42 that a spreadsheet has cut short."""
    packed = [line for line in lines if line.date and line.finish.isdecimal()]
    if any(len(line.finish) > 4 for line in packed):
        for line in packed:
            line.finish = line.finish.zfill(6)


def _with_listed_codes(work: list[_Matched]) -> list[_Matched]:
    """Move a code from a list such as `OCS: 862` to her timed row, unless it denies a finish."""
    timed = {each.starter.key: line for line, _, each in work if each and line.times}
    rest = []
    for line, matched_by, result in work:
        hers = (
            timed.get(result.starter.key) if result and line.is_listed and not line.times else None
        )
        if hers and line.codes[0] not in ("DNC", "DNS", "DNF", "OOD"):
            hers.codes += line.codes
        else:
            rest.append((line, matched_by, result))
    return rest


@dataclass
class _Reader:
    vocabulary: Vocabulary
    time_kind: TimeKind | None
    fixes: Mapping[int, RowFix]
    errors: list[RowError] = field(default_factory=list)
    remarks: dict[str, list[int]] = field(default_factory=dict)
    first_rows: dict[int | str, FinishRow] = field(default_factory=dict)

    def read(self, layout: Layout, lines: list[Line], notes: list[str]) -> FinishSheet:
        skipped = {row for row, fix in self.fixes.items() if fix.skip}
        present = {each.row for each in lines} | {each.row for each in layout.headings}
        for row in sorted(skipped & present):
            self._remark(row, messages.finish_row_left_out())
        headings = Headings(
            [each for each in layout.headings if each.row not in skipped],
            self.vocabulary,
            {row for row, fix in self.fixes.items() if fix.keep},
            layout.is_our_export,
        )
        headings.apply(lines)
        work = self._matched(lines, skipped)
        results = [result for _, _, result in work if result]
        self._prepare(results)
        closing = self._settle(results, notes)
        rows = [row for row in (self._row(*each) for each in work) if self._is_first(row)]
        doubts = [*headings.questions(results)]
        doubts += leftovers.questions(results, self.vocabulary)
        doubts += column_checks.questions(results, self.vocabulary, layout.table.hidden_columns)
        errors = sorted(self.errors + [x for x in doubts if x.row], key=lambda x: x.row or 0)
        notes += [messages.note_on_rows(numbers, note) for note, numbers in self.remarks.items()]
        return FinishSheet(rows, errors + [x for x in doubts if not x.row] + closing, notes)

    def _matched(self, lines: list[Line], skipped: set[int]) -> list[_Matched]:
        by_bow = self._go_by_bow_numbers(lines)
        counts = Counter(line.row for line in lines)
        work: list[_Matched] = []
        for line in (each for each in lines if each.row not in skipped):
            fix = self.fixes.get(line.row, RowFix())
            if counts[line.row] > 1 and _match(line, self.vocabulary).candidate:
                fix = RowFix(keep=fix.keep)  # In a list, an answer is about the unclear boat.
            line = _retyped(line, fix.time_text) if fix.time_text else line
            match = self._match(line, fix, by_bow)
            result = None
            if match.candidate:
                result = Result(line, match.candidate, self.vocabulary.zone)
                result.is_kept = fix.keep or bool(fix.time_text)
            work.append((line, "fix" if fix.key is not None else match.matched_by, result))
        return _with_listed_codes(work)

    def _prepare(self, results: list[Result]) -> None:
        """Places stand for times in a scratch class where no boat has a time."""
        lines = ((each.starter.class_name, each.line) for each in results)
        timed = {name for name, line in lines if line.times and not (place_of(line) or line.codes)}
        _restore_leading_zeros([each.line for each in results])
        for result in results:
            starter, fix = result.starter, self.fixes.get(result.line.row, RowFix())
            by_position = starter.method == "scratch" and starter.class_name not in timed
            result.prepare(self.time_kind, typed=bool(fix.time_text), by_position=by_position)

    def _go_by_bow_numbers(self, lines: list[Line]) -> bool:
        """Whether a column of bare numbers fits bow numbers throughout, and sail numbers not."""
        if len(lines) < 3 or any(len(line.boats) != 1 or line.sail for line in lines):
            return False
        fits = [self.vocabulary.fits(line.boats[0]) for line in lines]
        by_sail = sum("sail_number" in each for each in fits)
        return all("bow_number" in each for each in fits) and by_sail <= len(lines) / 2

    def _match(self, line: Line, fix: RowFix, by_bow: bool) -> Match[Starter]:
        if fix.key is not None:
            detail = messages.chosen_boat_not_in_race(str(fix.key))
            match = Match(self.vocabulary.starters.get(str(fix.key)), detail=detail)
        else:
            match = _match(line, self.vocabulary, by_bow=by_bow)
        if match.note:
            self._remark(line.row, match.note)
        if not match.candidate:
            self.errors.append(RowError(line.row, match.detail, match.suggestions, "boat"))
            if line.times and not line.codes and not any(map(parse_time, line.times)):
                detail = messages.text_not_time_or_code(line.times[0])
                self.errors.append(RowError(line.row, detail, field="time"))
        return match

    def _settle(self, results: list[Result], notes: list[str]) -> list[RowError]:
        if kind := _settle(results):
            notes.append(messages.time_kind_inferred(kind))
        if not any(each.timing and each.timing.kind_unclear for each in results):
            return []
        names = messages.TIME_KIND_NAMES
        offers = tuple(Suggestion(kind, name.capitalize()) for kind, name in names.items())
        detail = messages.time_kind_needed()
        return [RowError(None, detail, offers, "time_kind")]

    def _row(self, line: Line, matched_by: str | None, result: Result | None) -> FinishRow:
        written = [*(line.times[:1] or [line.place]), *dict.fromkeys(line.codes), line.odd_code]
        row = FinishRow(line.row, line.boat_text, " ".join(filter(None, written)))
        if not result:
            return row
        self.errors += [result.error] if result.error else []
        reading = result.reading
        assumed = [note for note, holds in _ASSUMPTIONS.items() if reading and holds(reading)]
        for text in (*result.notes, *assumed, *self._remarks_not_applied(result)):
            self._remark(line.row, text)
        row = replace(row, time_kind=reading.kind if reading else None, penalty=result.penalty)
        return replace(row, key=result.starter.key, matched_by=matched_by, **vars(_finish(result)))

    def _remarks_not_applied(self, result: Result) -> Sequence[str]:
        """A remark that falls just short of a question is still not passed over in silence."""
        texts = [text for _, text in result.line.unread if remarks.is_put_right(text)]
        codes = {code for text in texts for code in remarks.codes_mentioned(text, self.vocabulary)}
        notes = [messages.remark_code_not_applied(x) for x in sorted(codes) if x != result.code]
        texts = [text for column, text in result.line.unread if column.role == "note"]
        return notes or [
            sheet_doubts.remark_taken_as_harmless(text)
            for text in texts
            if remarks.is_nearly_doubtful(text, result.code, self.vocabulary)
        ]

    def _is_first(self, row: FinishRow) -> bool:
        """False for a row that only repeats another. One that contradicts it is an error."""
        first = row if row.key is None else self.first_rows.setdefault(row.key, row)
        if first is row:
            return True
        label = self.vocabulary.starters[str(row.key)].label
        facts = {(x.elapsed_s, x.code, x.position, x.laps, x.penalty) for x in (row, first)}
        if len(facts) == 1 and any(facts.pop()):
            self._remark(row.row, messages.finish_row_repeated(label, first.row))
            return False
        detail = messages.finish_rows_disagree(label, first.row, first.time_text, row.time_text)
        self.errors.append(RowError(row.row, detail, field="boat"))
        return True

    def _remark(self, row: int, text: str) -> None:
        self.remarks.setdefault(text, []).append(row)
