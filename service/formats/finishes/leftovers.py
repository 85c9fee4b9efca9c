"""Account for the cells that no result used: each is harmless, or is asked about."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

from service.base.file_errors import RowError
from service.base.messages import sheet_doubts as messages
from service.formats.finishes import remarks
from service.formats.finishes.codes import is_tick, says_finished, says_nothing
from service.formats.finishes.column_words import LAPS, OF_DAYS
from service.formats.finishes.columns import Column
from service.formats.finishes.lines import REMARKS
from service.formats.finishes.questions import column_question, row_question
from service.formats.finishes.rows import Result
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.dittos import is_ditto
from service.formats.sheets.headers import is_caption, role_of, spaced_out
from service.formats.sheets.legends import FOOTNOTE_MARK
from service.formats.sheets.prose import Context, Threshold, is_sentence, may_matter, threshold_for
from service.formats.text.boat_keys import words
from service.formats.text.dates import parse_day
from service.formats.text.numbers import is_number
from service.formats.text.times import is_date, looks_like_time

# Laps and days are no more than this, and ratings and years are more.
_LARGEST_COUNT = 30
_MOST_STATUSES = 4
# A time-on-time factor, a time-on-distance allowance, a yardstick or a year; or a long serial.
_RATING_OR_SERIAL = re.compile(r"[01]?[.,]\d{3,4}|(?:[4-9]\d\d|[12]\d{3})(?:[.,]\d+)?|\+?\d{7,}")
# The speeds or lengths of boats that race together lie within this ratio.
_MEASURE_SPREAD = 1.5
_AFTER_A_NAME = re.compile(r"(?<=\S)(?: ?[(\[]| [-–—] )(?=[^\W\d]|\d+ ?%).*|(?<=[a-z]) [A-Z]{3}$")
_FOR_TIMES = ("finish", "elapsed", "own_start", "penalty")
_FOR_NUMBERS = ("laps", "days", "penalty_percent", "penalty_points", "penalty_minutes")
_FOR_TICKS = ("OCS", "DNF", "RET", "ZFP")

_Cell = tuple[Result, str]


def questions(results: Sequence[Result], vocabulary: Vocabulary) -> Iterator[RowError]:
    """About columns that nothing explains, remarks that matter, and rows that may not count."""
    columns: dict[Column, list[_Cell]] = defaultdict(list)
    for result in results:
        for column, text in result.line.unread:
            if _is_a_lost_ditto(column, text) or not (
                says_nothing(text) or FOOTNOTE_MARK.fullmatch(text)
            ):
                columns[column].append((result, text))
        if not result.is_kept:
            yield from _about_the_row(result, vocabulary)
    for found, cells in columns.items():
        is_harmless = _holds_harmless_figures(found, cells, len(results))
        column = replace(found, role="aside") if is_harmless else found
        doubtful = [cell for cell in cells if _is_doubtful(column, *cell, vocabulary)]
        is_remark = column.role in ("note", "aside", "place")
        if not is_remark or (column is REMARKS and _has_no_figures(cells)):
            doubtful += _telling_figures(column, cells, results)
            doubtful += _telling_marks(column, cells, results)
        elif _may_be_an_adjustment(column, cells, results):
            is_remark = False
            doubtful += _telling_figures(column, cells, results)
        if not is_remark and doubtful:
            yield _about_the_column(column, *doubtful[0])
            continue
        if column.role in (None, "note", "aside"):
            judged = _telling_remarks(column, cells, results, vocabulary)
            doubtful += [cell for cell in judged if cell not in doubtful]
        for result, text in doubtful:
            if not result.is_kept:
                detail = messages.remark_may_change_score(text)
                yield row_question(result.line.row, detail, messages.answer_ignore_remark())


def _holds_harmless_figures(column: Column, cells: list[_Cell], count: int) -> bool:
    """Whether figures or ticks stand under an unlisted header that is plainly like `Suppers`."""
    header, texts = spaced_out(column.header), [text for _, text in cells]
    if column.role or column.is_a_span or LAPS.within(header) or OF_DAYS.within(header):
        return False
    if 2 * sum(map(_is_a_figure, texts)) <= len(texts) or not re.search(r"[^\W\d]{2}", header):
        return False
    days = [(result, parse_day(text)) for result, text in cells if is_date(text)]
    # A season's log has other races' rows.
    if len({result.is_on(day) for result, day in days}) > 1:
        return False
    # Penalties are for a few boats, and laps and days are few.
    is_measure = len(cells) == count and not any(re.fullmatch(r"\d|1\d", text) for text in texts)
    is_measure = is_measure and all(map(is_number, texts)) and not any(map(looks_like_time, texts))
    return not may_matter(header, Context.COLUMN, Threshold.USUAL if is_measure else Threshold.LOW)


def _is_a_figure(text: str) -> bool:
    return is_number(text) or is_tick(text) or looks_like_time(text) or is_date(text)


def _about_the_row(result: Result, vocabulary: Vocabulary) -> Iterator[RowError]:
    line, boat = result.line, result.starter
    keep = messages.answer_take_row()
    if line.struck:
        yield row_question(line.row, messages.finish_cell_struck_out(line.struck), keep)
    elif line.hidden:
        yield row_question(line.row, messages.finish_row_hidden(), keep)
    # A boat's cell may hold a remark too: `Kittiwake (OCS)`.
    own = words(f"{boat.sail_number} {boat.name} {boat.bow_number}")
    others = " ".join(word for word in line.boat_text.split() if not set(words(word)) <= set(own))
    has_more = len(others) < len(line.boat_text) and re.search(r"[^\W\d]{3}|%", others)
    if has_more and remarks.may_change_her_score(others, result.code, vocabulary):
        detail = messages.remark_may_change_score(line.boat_text)
        yield row_question(line.row, detail, messages.answer_ignore_remark())
    # So may a cell of names: `A. Murphy (DSQ)`.
    for column, text in zip(line.columns, line.cells, strict=False):
        added = column.role == "ignore" and not column.stated and _AFTER_A_NAME.search(text)
        if added and remarks.may_change_her_score(added[0], result.code, vocabulary):
            detail = messages.remark_may_change_score(text)
            yield row_question(line.row, detail, messages.answer_ignore_remark())


def _is_doubtful(column: Column, result: Result, text: str, vocabulary: Vocabulary) -> bool:
    is_span = column.role is None and column.is_a_span
    if column.role in ("laps", "days") or is_span or _is_a_lost_ditto(column, text):
        return result.is_placed
    if column.role is None and result.is_placed and _is_another_boat(text, result, vocabulary):
        return True
    # Under "Returned?", a tick says what its header does.
    if not result.is_placed and is_tick(text):
        return remarks.may_change_her_score(column.header, result.code, vocabulary)
    if not result.is_placed or not re.search(r"\d|^\w+$|next", text):
        return remarks.may_change_her_score(text, result.code, vocabulary)
    if looks_like_time(text):
        is_aside = column.role in ("aside", "place") or _holds_lap_times(column)
        is_aside = is_aside and not _is_finer_than_hers(text, result)
        if is_aside or result.is_restated_by(text, column):
            return False
        return not is_number(text) or result.resembles(text)
    if is_number(text):
        return column.role in ("finish", "elapsed") and not result.is_restated_by(text, column)
    if parse_day(text) and (is_date(text) or (text.isalpha() and len(text) > 2)):
        return column.role != "aside" and not result.is_on(parse_day(text))
    if column.role == "aside" and not re.search(r"[^\W\d]{3}", text):
        return False
    if vocabulary.zone_in(text) not in (None, result.zone):
        return True
    return remarks.may_change_her_score(text, result.code, vocabulary)


def _is_finer_than_hers(text: str, result: Result) -> bool:
    """Whether a time has seconds, where the one taken as hers has neither those nor a header."""
    is_guess = result.line.unheaded and result.reading and result.reading.spelling in ("hm", "ms")
    return bool(is_guess) and text.count(":") == 2


def _is_a_lost_ditto(column: Column, text: str) -> bool:
    """It had no cell above to repeat."""
    return column.role in ("date", "days", "laps") and is_ditto(text)


def _telling_marks(column: Column, cells: list[_Cell], results: Sequence[Result]) -> list[_Cell]:
    """Under a header that plainly matters, any mark that sets a few finishers apart."""
    placed = [cell for cell in cells if cell[0].is_placed]
    counts = Counter(text for _, text in placed)
    is_sparse = len(placed) < sum(each.is_placed for each in results)
    if column.role or len(counts) > _MOST_STATUSES or not (is_sparse or len(counts) > 1):
        return []
    marks = [x for x in placed if len(x[1]) < 3 and not _is_a_figure(x[1])]
    is_telling = marks and may_matter(column.header, Context.COLUMN, Threshold.HIGH)
    return sorted(marks, key=lambda cell: counts[cell[1]]) if is_telling else []


def _is_another_boat(text: str, result: Result, vocabulary: Vocabulary) -> bool:
    """Whether a cell is a boat's number or name, and not hers. A bare number may be anything."""
    clues = [
        x
        for x in (text, text.partition(" ")[2], text.partition(" (")[0])
        if not x.isdecimal() and vocabulary.fits(x)
    ]
    boat = vocabulary.match(clues[0]).candidate if clues and not is_number(text) else None
    return bool(boat and boat.key != result.starter.key)


def _may_be_an_adjustment(column: Column, cells: list[_Cell], results: Sequence[Result]) -> bool:
    """`Points` are an aside, but not `Points to add` that only some boats have."""
    if column.role != "aside":
        return False
    count = sum(each.is_placed and column in each.line.columns for each in results)
    is_sparse = sum(result.is_placed for result, _ in cells) < count
    return is_sparse and may_matter(column.header, Context.COLUMN, Threshold.HIGH)


def _telling_remarks(
    column: Column, cells: list[_Cell], results: Sequence[Result], vocabulary: Vocabulary
) -> Iterator[_Cell]:
    """Words beside a finish that have no plain sign, but are judged to matter."""
    placed = [cell for cell in cells if cell[0].is_placed]
    count, texts = sum(each.is_placed for each in results), {text for _, text in placed}
    is_alike = len(placed) >= count > 1 and len(texts) == 1
    # What most boats have is a fact such as her builder, unless it is headed as a remark.
    is_remark = column.role == "note" and column is not REMARKS
    is_common = len(placed) > max(count / 2, 1) and not is_remark
    holds_facts = column.role == "aside" or is_alike or is_common
    # Among a few recurring values, one may be a status in any language.
    is_status = len(texts) <= min(len(placed) / 2, _MOST_STATUSES)
    for result, text in placed:
        is_name = not (is_remark or is_status or is_sentence(text) or text[0].islower())
        if (holds_facts and is_name) or is_tick(text) or looks_like_time(text) or parse_day(text):
            continue
        threshold = threshold_for(text)
        is_fact = (holds_facts and not is_sentence(text)) or (
            is_name and _has_harmless_header(column)
        )
        if is_alike or is_fact:
            threshold = max(threshold, Threshold.HIGH)
        is_hers = column.header or not _is_in_a_side_panel(column, result.line.cells)
        if is_hers and remarks.may_change_her_score(text, result.code, vocabulary, threshold):
            yield result, text


def _has_harmless_header(column: Column) -> bool:
    return bool(column.header) and not may_matter(column.header, Context.COLUMN)


def _is_in_a_side_panel(column: Column, cells: Sequence[str]) -> bool:
    """Facts of the race, such as `Wind` and `SW 4`, may stand past an empty column."""
    before = cells[: column.index + 1] if column is not REMARKS else ()
    label = next((cell for gap, cell in pairwise(before[-3:]) if cell and not gap), "")
    return is_caption(label) and role_of(label) != "note"


def _holds_lap_times(column: Column) -> bool:
    """Such a column matters only where it shows that a boat sailed fewer laps."""
    return column.role is None and LAPS.within(column.header)


def _has_no_figures(cells: list[_Cell]) -> bool:
    """Whether typed lines have no header that accounts for a bare figure."""
    return not any(each.role in ("place", "aside", "ignore") for each in cells[0][0].line.columns)


def _telling_figures(column: Column, cells: list[_Cell], results: Sequence[Result]) -> list[_Cell]:
    """Figures and ticks that set a boat apart in her class, as laps, days or penalties would."""
    marked = [
        (result, text)
        for result, text in cells
        if result.is_placed and (is_number(text) or is_tick(text) or _holds_lap_times(column))
    ]
    if not marked:
        return []
    placed = [
        each
        for each in results
        if each.is_placed and each.line.columns == marked[0][0].line.columns
    ]
    written = {id(result): text for result, text in cells}
    classes = defaultdict(list)
    for result in placed:
        classes[result.starter.class_name].append(written.get(id(result), ""))
    # Unlike laps, days count however many her rivals have.
    is_of_days = column.role == "date" or OF_DAYS.within(column.header)
    if is_of_days and len({text for _, text in marked}) > 1:
        return marked
    if all(len(set(texts)) == 1 for texts in classes.values()):
        # One figure for all changes nothing, unless it is the day of an elapsed time.
        following = marked[0][0].line.columns[column.index + 1 : column.index + 2]
        return marked * (column.role == "date" and any(each.part for each in following))
    # A class that sailed fewer laps has no time for the last.
    compared = [x for x in classes.values() if any(x) or not _holds_lap_times(column)]
    if any("" in texts for texts in compared):
        return [cell for cell in marked if not says_finished(cell[1])] or marked
    if not all(text.isdecimal() and int(text) <= _LARGEST_COUNT for _, text in marked):
        is_known = column is REMARKS or len(marked) < len(placed) or _are_harmless(column, marked)
        return [] if is_known else marked
    is_ranking = all(map(_is_a_ranking, classes.values())) or _is_a_ranking([*written.values()])
    return [] if is_ranking else marked


def _are_harmless(column: Column, cells: list[_Cell]) -> bool:
    """Whether a full column of figures holds ratings, measures, points or known facts."""
    texts = [text for _, text in cells]
    if _holds_lap_times(column) or all(map(_RATING_OR_SERIAL.fullmatch, texts)):
        return True
    sizes = [float(x.replace(",", ".")) for x in texts if re.fullmatch(r"\d\d?[.,]\d+", x)]
    if len(sizes) == len(texts) and max(sizes) <= min(sizes) * _MEASURE_SPREAD:
        return True
    if _is_a_ranking([re.sub(r"[.,]0+$", "", text) for text in texts]):
        return True
    return all(
        text in (result.starter.bow_number, *re.findall(r"\d+", result.starter.sail_number or ""))
        or (len(text) > 5 and result.is_restated_by(text, column))  # 12.5 would pass for noon.
        or any(result.is_restated_by(f"{text} {unit}", column) for unit in ("s", "min"))
        for result, text in cells
    )


def _is_a_ranking(texts: list[str]) -> bool:
    return sorted(texts) == sorted(str(place) for place in range(1, len(texts) + 1))


def _about_the_column(column: Column, result: Result, text: str) -> RowError:
    row, first = result.line.row, result.line.sources.get(column.role or "")
    if first and first != column and column.meaning:
        detail = messages.columns_disagree(column.key, first.key, row, text)
        offers = column_question(detail, column, [column.meaning]).suggestions
        return RowError(None, detail, offers, "columns")
    meanings: Sequence[str] = ("code", "note")
    if is_tick(text) and not text.isdigit():
        meanings = _FOR_TICKS
    elif looks_like_time(text):
        meanings = _FOR_TIMES
    elif is_number(text):
        meanings = _FOR_NUMBERS
    elif parse_day(text):
        meanings = ("date",)
    elif "%" in text:
        meanings = ("penalty",)
    return column_question(messages.column_unexplained(column.key, row, text), column, meanings)
