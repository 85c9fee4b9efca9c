"""What one row of a finish sheet says, before its boat and its time are worked out."""

import datetime as dt
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

from scoring.code_scores import USUAL_CODES, CodeBook
from service.formats.finishes import column_words
from service.formats.finishes.codes import (
    Penalty,
    code_in,
    is_result,
    is_tick,
    read_penalty,
    says_finished,
    says_nothing,
    split_code,
)
from service.formats.finishes.columns import BOAT_ROLES, PARTS, TIME_ROLES, Column
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.headers import exact_role_of, race_number_in, role_of
from service.formats.sheets.prose import is_sentence
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import looks_like_sail_number, name_key
from service.formats.text.dates import parse_day
from service.formats.text.times import is_date, looks_like_time, parse_time

# Where text stands that is in no column: a typed line's remark, or a comment on a cell.
REMARKS = Column(-1, role="note")

_MOST_UNHEADED = 16
_TWO_DIGITS = re.compile(r"\d\d?(?:\.0)?")
_SECONDS = re.compile(r"\d\d?(?:[.,]\d{1,3})?")
_PLACE = re.compile(r"\d{1,3}(?:[.)=]|st|nd|rd|th)?")
_COUNT = re.compile(r"\+?(\d{1,3})(?:[.,]0)?")
_TIME_AND_MORE = re.compile(r"(.*?\d[:.]\d\d[:.]\d\d(?:[.,]\d+)?(?: ?[ap]m)?)[\s,;/]+(.+)", re.I)

Cell = tuple[Column, str]


@dataclass
class Line:
    """A row's cells by what they mean. Each is used in a field, or else kept in `unread`."""

    row: int
    book: CodeBook = USUAL_CODES
    columns: Sequence[Column] = ()
    cells: Sequence[str] = ()
    sail: str = ""
    name: str = ""
    bow: str = ""
    boats: list[str] = field(default_factory=list)  # each a sail number, name or bow number
    class_name: str = ""
    race: str = ""
    start: str = ""
    has_own_start: bool = False
    date: str = ""
    days: int = 0
    zone: dt.tzinfo | None = None
    finish: str = ""
    elapsed: str = ""
    unheaded: list[str] = field(default_factory=list)  # times whose kind no header gives
    place: str = ""
    laps: int | None = None
    codes: list[str] = field(default_factory=list)
    penalty: Penalty | None = None
    odd_code: str = ""  # what stands in a code column and is no code
    unread: list[Cell] = field(default_factory=list)
    sources: dict[str, Column] = field(default_factory=dict)  # by field, or by an unheaded time
    is_listed: bool = False  # she is named after a code, and may have her time in another row
    hidden: bool = False
    struck: str = ""
    footnote_marks: Sequence[str] = ()
    flagged: str = ""  # a cell that is red or greyed out

    @property
    def clues(self) -> list[str]:
        return [text for text in (self.sail, *self.boats, self.bow, self.name) if text]

    @property
    def boat_text(self) -> str:
        return " ".join(self.clues)

    @property
    def times(self) -> list[str]:
        return [text for text in (self.finish, self.elapsed, *self.unheaded) if text]

    @property
    def has_result(self) -> bool:
        return bool(self.codes) or any(map(looks_like_time, self.times))

    def add_time(self, role: str | None, text: str, column: Column = REMARKS) -> None:
        if (more := _TIME_AND_MORE.fullmatch(text)) and self.add_terms(more[2], column):
            text = more[1]
        text, code = split_code(text, self.book)
        self.codes += [code] if code else []
        if not text:
            return
        if role in ("start", "own_start"):
            self.fill("start", text, column, fits=looks_like_time(text) or len(text) == 4)
            self.has_own_start |= role == "own_start"
        elif is_date(text):
            self.fill("date", text, column)
        elif role in ("finish", "elapsed"):
            self.fill(role, _in_unit(text, column.unit, role), column)
        else:
            self.unheaded.append(text := _in_unit(text, column.unit, role))
            self.sources[text] = column

    def add_terms(self, text: str, column: Column = REMARKS) -> bool:
        """Take a text that is wholly her laps or a penalty with its amount; False if it is not."""
        laps = re.fullmatch(r"\(?([1-9]\d?) ?(\D+)", text)
        if laps and not self.laps and column_words.LAPS.fill(laps[2]):
            self.laps = int(laps[1])
            return True
        is_penalty = column.role == "penalty"
        found = read_penalty(text, column.unit * is_penalty, self.book)
        if not found or self.penalty or not (found[1].unit or is_penalty):
            return False
        code, penalty = found
        # Elsewhere, 13:43:27 beside ZFP is her time, and a bare 20% may be anything.
        is_named = code or self.book.penalties.intersection(self.codes) or column.role == "code"
        is_plain = is_named and not re.search(r"\d:\d", text)
        if not (is_penalty or is_plain or column_words.PENALTY.within(text)):
            return False
        self.codes += [code] if code else []
        self.penalty, self.sources["penalty"] = penalty, column
        return True

    def add_remark(self, text: str, column: Column = REMARKS) -> None:
        if text and not self.add_terms(text, column):
            self.unread.append((column, text))

    def fill(self, name: str, value: object, column: Column, *, fits: bool = True) -> None:
        """Of two columns for one fact, the second is left over, unless the first is stated."""
        if fits and not getattr(self, name):
            setattr(self, name, value)
            self.sources[name] = column
        elif not fits or (value != getattr(self, name) and not self._is_stated(name)):
            self.unread.append((column, str(value)))

    def _is_stated(self, name: str) -> bool:
        return self.sources.get(name, REMARKS).stated


def _in_unit(text: str, unit: str, role: str | None) -> str:
    """A duration whose unit only its header gives, spelt so that it has just that meaning."""
    if unit == "dhm" and re.fullmatch(r"\d{5,6}", text):
        return f"day {text[:-4]} at {text[-4:-2]}:{text[-2:]}"  # Unreadable, so it is asked about.
    if role == "finish":
        return text
    if unit == "seconds" and not re.search(r"[^\d., ']", text):
        return re.sub(r"^([1-9]\d{0,2})[., '](?=\d{3}(?:[.,]\d+)?$)", r"\1", text) + " s"
    if re.fullmatch(r"\d{1,5}(?:[.,]\d+)?", text):
        scale = 60 if unit == "minutes" else 3600 if (unit, role) == ("hours", "elapsed") else 0
        if scale:
            return f"{float(text.replace(',', '.')) * scale:.2f}".removesuffix(".00") + " s"
    # A spreadsheet takes a typed 48:20 for 48 hours, and adds the seconds.
    two = re.fullmatch(r"0?([1-9]\d{0,2})[:.,]([0-5]\d)(?::00)?", text)
    if two and role == "elapsed" and unit in ("ms", "minutes", "hm"):
        return f"{two[1]}h{two[2]}" if unit == "hm" else f"{two[1]}m{two[2]}s"
    return text


def is_place(text: str) -> bool:
    return bool(_PLACE.fullmatch(text))


def line_from_cells(row: Row, columns: Sequence[Column], vocabulary: Vocabulary) -> Line:
    """Read a row by its columns. What no header gives is told from the cells."""
    line = Line(row.number, vocabulary.book, columns, row.cells)
    cells, roles = list(_joined_cells(row, columns, line.book)), {each.role for each in columns}
    spare = [cell for cell in cells if cell[0].role is None]
    # Of two columns for one fact, the later that the scorer has named comes first.
    for column, text in sorted(cells, key=lambda cell: -cell[0].stated * (cell[0].index + 1)):
        _take_cell(line, column, text)
    country = next((text for column, text in cells if column.role == "country"), "")
    if line.sail[:1].isdigit() and re.fullmatch("[A-Za-z]{3}", country):
        line.sail = f"{country} {line.sail}"
    has_boat = bool(BOAT_ROLES & roles)
    spare, beyond = spare[:_MOST_UNHEADED], spare[_MOST_UNHEADED:]
    # A header merged over a date and a time stands above the date alone.
    if not TIME_ROLES & roles or (line.date and not line.times and "date" not in roles):
        spare = _take_unheaded_times(line, spare, vocabulary, keep_one=not has_boat)
    if not has_boat:
        spare = _take_boat(line, spare, vocabulary)
    _settle_times(line)
    remarks = [cell for cell in cells if cell[0].role in ("place", "aside", "note")]
    for column, text in spare + beyond + remarks:
        code = code_in(text, line.book)
        # Beside a time, a word such as "Abandon" may be a name, unless it is headed as a remark.
        is_plain = len(text) <= 6 or (column.role == "note" and code in line.book.unplaced)
        if code and line.times and _labels_a_panel(column, line):
            line.add_remark(text * (code != "OOD"), column)
        elif code and not line.codes and (is_plain or not line.times):
            line.codes.append(code)
        elif column.role == "place" and is_place(text):
            line.place = line.place or text
        else:
            line.add_remark(text, column)
    return line


def _labels_a_panel(column: Column, line: Line) -> bool:
    """Past an empty column, `OOD` or `Retired` with a value beside it may be about the race."""
    before, at = line.columns[: column.index][-1:], column.index
    is_apart = any(not (each.header or line.cells[each.index]) for each in before)
    return is_apart and any(line.cells[at + 1 : at + 2])


def _joined_cells(row: Row, columns: Sequence[Column], book: CodeBook) -> Iterator[Cell]:
    """The filled cells with their columns. A time that is spread over several becomes one."""
    padded = [*columns, *map(Column, range(len(columns), len(row.cells) + 3))]
    has_time = any(column.role in TIME_ROLES for column in columns)
    at = 0
    while at < len(row.cells):
        column, text, width = padded[at], row.cell(at), 1
        three = (text, row.cell(at + 1), row.cell(at + 2))
        if column.part:
            while _follows(padded[at + width - 1], padded[at + width]):
                width += 1
            parts = {each.part: row.cell(each.index) for each in padded[at : at + width]}
            text = _join_parts(parts, book)
        elif _has_seconds_apart(column, padded[at + 1], *three[:2]):
            text, width = f"{text}:{three[1].zfill(2)}", 2
        elif looks_like_time(text) and re.fullmatch(r"(?i)[ap]\.? ?m\.?", three[1]):
            text, width = f"{text} {three[1]}", 2
        elif _is_split_clock(three) and not any(
            each.role or each.header for each in padded[at + 1 : at + 3]
        ):
            is_last = at and at + 3 == len(row.cells) and not has_time
            if column.role in TIME_ROLES or (column.role is None and is_last):
                text, width = _join_parts(dict(zip(PARTS[1:], three, strict=True)), book), 3
        if text:
            yield column, text
        at += width


def _follows(column: Column, following: Column) -> bool:
    return (column.part, following.part) in pairwise(PARTS)


def _has_seconds_apart(column: Column, following: Column, text: str, seconds: str) -> bool:
    """`13:31` under Finish, and `10` under Sec."""
    is_pair = column.role == "finish" and following.is_a_span and following.unit == "seconds"
    return is_pair and bool(re.fullmatch(r"\d\d?:\d\d [0-5]?\d", f"{text} {seconds}"))


def _is_split_clock(parts: tuple[str, str, str]) -> bool:
    return all(map(_TWO_DIGITS.fullmatch, parts[:2])) and bool(_SECONDS.fullmatch(parts[2]))


def _join_parts(parts: dict[str, str], book: CodeBook) -> str:
    filled = [text for text in parts.values() if name_key(text)]
    if code := next((text for text in filled if code_in(text, book)), None):
        return code
    if not filled or (len(filled) == 1 and not filled[0].isdigit()):
        return "".join(filled)
    two = {
        part: re.sub(r"^(\d)(?!\d)", r"0\1", text).removesuffix(".0") or "?"
        for part, text in parts.items()
    }
    if "hour" not in parts:
        return f"{two['minute']}m{two['second']}s"
    clock = ":".join(two[part] for part in PARTS[1:] if part in two)
    clock = clock if "second" in two else clock.replace(":", "h")
    return f"{two['day']}d {clock}" if parts.get("day", "").strip("0-") else clock


def _take_cell(line: Line, column: Column, text: str) -> None:
    match column.role:
        case "sail" | "bow" | "race":
            setattr(line, column.role, getattr(line, column.role) or text)
        case "boat_name":
            line.name = line.name or text
        case "boat" | "name" | "number":
            line.boats.append(text)
        case "class" | "fleet" | "division":
            line.class_name = line.class_name or text
        case "finish" | "elapsed" | "time" | "start" | "own_start":
            line.add_time(column.role, text, column)
        case "date":
            day = text.removesuffix(" 00:00:00")
            line.fill("date", day, column, fits=bool(parse_day(day)))
        case "days" | "laps" if not says_nothing(text):
            if count := _COUNT.fullmatch(text):
                line.fill(column.role, int(count[1]), column)
            elif code := code_in(text, line.book):
                line.codes.append(code)
            elif looks_like_time(text) and role_of(column.header) == "finish":  # Finish (+ days)
                line.add_time("finish", text, column)
            else:
                line.add_remark(text, column)
        case "code" | "penalty" | "tick":
            _take_code(line, column, text)


def _take_code(line: Line, column: Column, text: str) -> None:
    time, code = split_code(text, line.book)
    if code and not time:
        line.codes.append(code)
    elif says_nothing(text) or (column.role == "code" and says_finished(text)):
        return
    elif column.role != "tick":
        if not line.add_terms(text, column):
            line.odd_code = text
    elif is_tick(text) or (looks_like_time(text) and column.code in line.book.unplaced):
        line.codes.append(column.code)
    elif column.code == "OOD" and len(text.split()) > 1 and not is_sentence(text):
        return  # The officer's name.
    elif not line.add_terms(
        f"{column.code} {text}", Column(column.index, column.header, "penalty")
    ):
        line.odd_code = text


def _take_unheaded_times(
    line: Line, cells: list[Cell], vocabulary: Vocabulary, *, keep_one: bool
) -> list[Cell]:
    """Move the cells that hold times, dates and codes into the line, and return the rest."""
    texts = [text for _, text in cells]
    found = [at for at, text in enumerate(texts) if is_result(text, line.book)]
    if len(found) > 1:  # A boat may be called Abandon, or numbered 525100.
        found = [at for at in found if not (texts[at].isalnum() and vocabulary.fits(texts[at]))]
    if keep_one and len(found) == len(texts) > 1:
        # Six digits that fit no boat, before a time, are a mistyped sail number.
        found.remove(next((at for at in found if texts[at].isalnum()), found[0]))
    if not found and len(texts) > keep_one:
        found = [at for at, text in enumerate(texts) if at >= keep_one and parse_time(text)][-1:]
    found += [at for at, text in enumerate(texts) if at not in found and is_date(text)]
    for at in found:
        if at == found[0] or not line.add_terms(texts[at], cells[at][0]):
            line.add_time(None, texts[at], cells[at][0])
    return [cell for at, cell in enumerate(cells) if at not in found]


def _take_boat(line: Line, cells: list[Cell], vocabulary: Vocabulary) -> list[Cell]:
    """Move the cells that name the boat or her class into the line, and return the rest."""
    rest = []
    if len(cells) > 1 and re.fullmatch("[A-Z]{3}", cells[0][1]) and cells[1][1][:1].isdigit():
        joined = [(cells[1][0], f"{cells[0][1]} {cells[1][1]}"), *cells[2:]]
        cells = cells if vocabulary.fits(cells[0][1]) else joined
    for column, text in cells:
        if vocabulary.fits(text):
            line.boats.append(text)
        elif len(cells) > 1 and vocabulary.is_class(text) and not is_place(text):
            line.class_name = text
        elif len(cells) > 1 and line.has_result and len(text) > 4 and race_number_in(text):
            line.race = text
        elif _is_unknown_sail_number(text) and all(map(_is_no_sail_number, line.boats)):
            line.boats.insert(0, text)
        else:
            # A bare 2 may be her class, and is still left over in case it is her laps.
            line.class_name = line.class_name or text * vocabulary.is_class(text)
            rest.append((column, text))
    if not line.boats and rest:
        rest.remove(boat := next((cell for cell in rest if not is_place(cell[1])), rest[-1]))
        line.boats.append(boat[1])
    return rest


def _is_unknown_sail_number(text: str) -> bool:
    is_rating_or_type = re.search("[.,/]", text) or is_place(text)
    return looks_like_sail_number(text) and not is_rating_or_type and len(name_key(text)) > 3


def _is_no_sail_number(text: str) -> bool:
    return not looks_like_sail_number(text) and not exact_role_of(text)


def _settle_times(line: Line) -> None:
    """Keep the times that count, with their day and clock, and leave the others over."""
    # Under "Finish" may stand the finishing order, with the time in another column.
    seconds = [cell for cell in line.unread if cell[0].role == "finish"]
    if is_place(line.finish) and (line.unheaded or line.elapsed or seconds):
        line.place, line.finish = line.finish, ""
        if seconds:
            line.unread.remove(seconds[0])
            line.sources["finish"], line.finish = seconds[0]
        elif line.unheaded and line.elapsed:
            line.finish = line.unheaded.pop(0)
    if line.finish or line.elapsed:
        line.unread += [(line.sources[text], text) for text in line.unheaded]
        line.unheaded = []
    source = line.sources.get("finish") or line.sources.get("".join(line.unheaded[:1]), REMARKS)
    zones = (each.zone for each in (source, *line.columns) if each.role != "aside" and each.zone)
    is_local = "local" in source.header.lower()
    line.zone = None if is_local else next(zones, None)
    line.date = line.date or (source.day.isoformat() if source.day else "")
