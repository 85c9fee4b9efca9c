"""Ask about columns that were used, where their cells or headers leave a doubt."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import pairwise

from service.base.file_errors import RowError
from service.base.messages import sheet_doubts as messages
from service.formats.finishes.codes import says_finished
from service.formats.finishes.column_words import EARLIER_SIGNAL, FORECAST, LINE_ORDER, ONE_GUN
from service.formats.finishes.columns import Column
from service.formats.finishes.lines import REMARKS, is_place
from service.formats.finishes.questions import column_question, row_question
from service.formats.finishes.rows import Result, has_several_guns
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.headers import role_of
from service.formats.text.times import looks_like_time

_NEAR_MIDNIGHT = dt.timedelta(minutes=15)
_PENALTY_UNITS = ("penalty_percent", "penalty_points", "penalty_minutes", "penalty_seconds")


def questions(
    results: Sequence[Result], vocabulary: Vocabulary, hidden_columns: frozenset[int]
) -> Iterator[RowError]:
    yield from _about_cells(results, hidden_columns)
    yield from _about_starts(results)
    yield from _about_order(results)
    yield from _about_minutes_as_hours(results)
    yield from _about_clocks(results, vocabulary)
    yield from _about_midnight(results)


def _about_cells(results: Sequence[Result], hidden: frozenset[int]) -> Iterator[RowError]:
    """A penalty with no unit, a column that nobody sees, and places that may be on handicap."""
    asked: dict[Column, RowError] = {}
    for result in results:
        line, penalty = result.line, result.penalty
        if penalty and not penalty.unit:
            column = line.sources["penalty"]
            detail = messages.penalty_without_unit(column.key, line.row, penalty.size)
            asked.setdefault(column, column_question(detail, column, _PENALTY_UNITS))
        for column in line.columns:
            text = line.cells[column.index] if column.index < len(line.cells) else ""
            counts = column.role in ("code", "penalty", "tick", "laps", "days") and text
            if column.index in hidden and counts and not (column.stated or says_finished(text)):
                detail = messages.column_hidden(column.key, line.row, text)
                asked.setdefault(column, column_question(detail, column, [column.meaning or ""]))
            is_corrected = not column.stated and role_of(column.header) == "corrected"
            if result.position and is_corrected and looks_like_time(text):
                detail = messages.places_may_be_corrected(column.key)
                asked.setdefault(column, column_question(detail, column, ["elapsed"]))
    yield from asked.values()


def _about_clocks(results: Sequence[Result], vocabulary: Vocabulary) -> Iterator[RowError]:
    """A header that counts its times from another signal than the start, or on an unsure clock."""
    kinds = {
        column: result.reading.kind
        for result in results
        for name, column in result.line.sources.items()
        if result.reading and name in ("finish", "elapsed", *result.line.unheaded)
    }
    for column, kind in kinds.items():
        header = column.header
        is_unsure = EARLIER_SIGNAL.within(header) or vocabulary.names_unsure_clock(header)
        # One watch, started at one class's gun, is wrong for the others.
        is_unsure |= kind == "elapsed" and ONE_GUN.within(header) and has_several_guns(results)
        if is_unsure and not column.stated:
            yield column_question(messages.column_clock_unsure(column.key), column, [kind])
        elif FORECAST.within(header) and not column.stated:
            yield column_question(messages.column_may_hold_forecasts(column.key), column, [kind])


def _about_midnight(results: Sequence[Result]) -> Iterator[RowError]:
    """A template's formula takes an empty cell for 00:00:00. A real finish has others near it."""
    timed = [each for each in results if each.elapsed_s and each.is_placed]
    at_midnight = [each for each in timed if each.finished_at.time() == dt.time()]
    for result in at_midnight:
        line, instant = result.line, result.finished_at
        has_blank = not line.finish and any(each.role == "finish" for each in line.columns)
        is_zero = re.fullmatch(r"0?0:00:00|12:00:00 ?AM", line.finish)
        is_last = all(x is result or x.finished_at < instant - _NEAR_MIDNIGHT for x in timed)
        is_odd = len(at_midnight) > 1 or (is_last and len(timed) > 1)
        if (has_blank or (is_zero and is_odd)) and not result.is_kept:
            detail = messages.finish_may_be_a_blank(line.times[0])
            yield row_question(line.row, detail, messages.answer_take_row())


def _about_starts(results: Sequence[Result]) -> Iterator[RowError]:
    starts = defaultdict(set)
    for result in results:
        if result.is_placed:
            starts[result.starter.class_name].add(result.start_off_s)
    differing = next((each for each in results if each.start_off_s), None)
    if differing and any(len(each) > 1 for each in starts.values()):
        column = differing.line.sources["start"]
        if column is not REMARKS:
            yield column_question(messages.starts_vary(column.key), column, ["own_start"])


def _about_order(results: Sequence[Result]) -> Iterator[RowError]:
    """The order across the line shows a mistyped time. A bare Place may be on handicap."""
    orders: dict[tuple[Column, str | None], list[tuple[int, float, int]]] = defaultdict(list)
    for result in (each for each in results if each.is_placed and each.elapsed_s):
        line = result.line
        for column, text in zip(line.columns, line.cells, strict=False):
            if not line.laps and is_place(text) and _holds_line_order(column):
                place = int(re.sub(r"\D", "", text))
                finish = place, result.finished_at.timestamp(), line.row
                orders[column, result.starter.class_name].append(finish)
    for (column, _), order in orders.items():
        for (_, first_s, row), (_, second_s, other_row) in pairwise(sorted(order)):
            if first_s > second_s:
                detail = messages.places_contradict_times(column.key, row, other_row)
                yield column_question(detail, column, [])
                return


def _holds_line_order(column: Column) -> bool:
    return column.role == "place" if column.stated else LINE_ORDER.fill(column.header)


def _about_minutes_as_hours(results: Sequence[Result]) -> Iterator[RowError]:
    """A spreadsheet takes a typed 48:20 for 48 hours. A course's length would have shown that."""
    timed = [each for each in results if each.reading and each.is_placed]
    if not timed or not all(
        re.fullmatch(r"(?:1[89]|[2-9]\d):\d\d:00", x.line.elapsed) for x in timed
    ):
        return
    first = timed[0]
    column = first.line.sources["elapsed"]
    # A few round times may be an offshore race's, unless it starts when evening races do.
    is_likely = len(timed) > 3 or first.starter.start_time.astimezone(first.zone).hour >= 14
    is_open = not (column.stated or column.unit or column.part or first.starter.distance_nm)
    if is_likely and is_open and column is not REMARKS:
        detail = messages.minutes_may_be_hours(column.key, first.line.elapsed)
        yield column_question(detail, column, ["elapsed_mm_ss", "elapsed"])
