"""Walk a finish sheet from top to bottom: its titles, headers, races and rows."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from service.formats.finishes import column_words, header_rows, remarks
from service.formats.finishes.code_lists import lines_of_list
from service.formats.finishes.codes import code_in
from service.formats.finishes.columns import BOAT_ROLES, TIME_ROLES, Answers, Column, with_answers
from service.formats.finishes.headings import Heading, days_in
from service.formats.finishes.lines import Line, is_place, line_from_cells
from service.formats.finishes.typed_lines import (
    line_from_tokens,
    part_number_and_name,
    tokens_of,
    with_boats_apart,
)
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.delimited import SPACES
from service.formats.sheets.dittos import is_ditto
from service.formats.sheets.headers import is_caption, race_number_in, role_of
from service.formats.sheets.legends import FOOTNOTE_MARK, legend_meanings
from service.formats.sheets.prose import Context, Threshold, is_sentence, may_matter
from service.formats.sheets.tables import Row, Table
from service.formats.text.boat_keys import looks_like_sail_number
from service.formats.text.times import looks_like_time, parse_time

_LONGEST_CELL = 200
# A sheet that has gone this far without a finish is something else, and is read no further.
_MOST_ROWS_WITHOUT_FINISH = 500
_WITH_SECONDS = re.compile(r"\d[:.]\d\d[:.]\d\d")
_YEAR = re.compile(r"\b20\d\d\b")
# In text divided by spaces, only its place in the row tells such a cell from a boat or a remark.
_TOLD_BY_PLACE = {"laps", "days", "penalty", "own_start"}
_NUMBERED = re.compile(r"(?:(?:race|class|fleet|division|group) \w{1,2} ?)+|\d")
_DEFINITION = re.compile(r"(?:\w+: )?[^\W\d]+ ?= ?[^\W\d]")  # DNF = did not finish
_SAILWAVE_HEADER = ["RaceNo", "SailNo", "Boat", "Fleet"]
_OUR_HEADER = ["Place", "Sail number", "Boat"]


@dataclass
class Layout:
    """The rows of one sheet that are about a boat, and its other rows."""

    table: Table
    lines: list[Line] = field(default_factory=list)
    headings: list[Heading] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)
    side_by_side: int | None = None  # the header's row, if it heads two tables
    is_our_export: bool = False
    counts_races: bool = False  # a race's number is its turn in the event, whatever its name

    @property
    def holds_finishes(self) -> bool:
        return any(
            line.has_result or any(map(parse_time, line.times)) or line.finish or line.elapsed
            for line in self.lines
        )

    @property
    def may_hold_finishes(self) -> bool:
        """Whether its rows have places, or figures in a column that the scorer could explain."""
        return any(
            line.place or any(looks_like_time(text) or is_place(text) for _, text in line.unread)
            for line in self.lines
        )


def lay_out(table: Table, vocabulary: Vocabulary, answers: Answers) -> Layout:
    return _Walk(table.filled_down(), vocabulary, answers).layout()


class _Walk:
    def __init__(self, table: Table, vocabulary: Vocabulary, answers: Answers) -> None:
        self._result, self._vocabulary, self._answers = Layout(table), vocabulary, answers
        self._spaced = table.separator == SPACES
        self._headers = header_rows.HeaderFinder(vocabulary, answers, self._spaced)
        self._width = max(len(row.cells) for row in table.rows)
        self._rows = {row.number: row for row in table.rows}
        self._is_headed = False
        self._columns = self._unheaded(())
        self._race = self._class_name = self._code = ""
        self._above: Row | None = None  # the last boat's row under this header
        self._open: list[Heading] = []  # those that the next boat's row comes under

    def layout(self) -> Layout:
        rows = tuple(map(_with_cells_truncated, self._result.table.rows))
        counted, at = self._begins_with_places(rows), 0
        while at < len(rows):
            lines = self._result.lines
            if at == _MOST_ROWS_WITHOUT_FINISH and not any(map(self._is_finish, lines)):
                return Layout(self._result.table)
            current = self._columns if self._is_headed else []
            ahead = rows[at : at + header_rows.MOST_ROWS]
            columns, height = self._headers.find(ahead, current, bool(lines)) or (None, 1)
            if columns:
                self._take_header(rows[at], columns, rows[:at])
            else:
                first = self._columns[0] if self._columns else Column(0)
                may_count = counted and first.role in (None, "number") and not first.stated
                self._take_row(rows[at], may_count and is_place(rows[at].cells[0]))
            at += height
        for number, text in self._result.table.prose_outside().items():
            self._result.headings.append(Heading(number, text))
        return self._result

    def _unheaded(self, labels: tuple[str, ...]) -> list[Column]:
        if self._spaced:
            return []
        padded = [*labels, *[""] * (self._width - len(labels))]
        columns = [Column(at, label) for at, label in enumerate(padded)]
        return with_answers(columns, self._answers, lettered=True)

    def _begins_with_places(self, rows: tuple[Row, ...]) -> bool:
        """Whether the rows are numbered 1, 2, 3, and name their boats after that."""
        numbered = [row for row in rows if is_place(row.cells[0])]
        places = [int(re.sub(r"\D", "", row.cells[0])) for row in numbered]
        if (len(places) < 2 and places != [1]) or any(
            b - a not in (0, 1, 2) and b != 1 for a, b in pairwise(places)
        ):
            return False
        lines = (self._line(replace(row, cells=row.cells[1:]), []) for row in numbered[:20])
        return sum(map(self._names_a_boat, lines)) > len(numbered[:20]) / 2

    def _take_header(self, row: Row, columns: list[Column], above: tuple[Row, ...]) -> None:
        result = self._result
        if not self._is_headed:  # Above the first header, only a boat with a result is no title.
            result.lines[:] = [x for x in result.lines if x.has_result and self._names_a_boat(x)]
            known = {each.row for each in result.lines} | {each.row for each in result.headings}
            for title in (each for each in above if each.number not in known):
                self._add_heading(Heading(title.number, self._labelled(title), self._race))
            self._open = [*result.headings] * (not result.lines)
        headers = [each.header for each in columns]
        result.is_our_export = "Points" in headers and _OUR_HEADER in (headers[:3], headers[1:4])
        result.counts_races = headers[:4] == _SAILWAVE_HEADER
        if result.is_our_export and not self._is_headed:
            # One race's title is "Offshore: results"; a season's sections are "Offshore: Class 1".
            titles = [_text(each) for each in (*above[:1], *above[2:3]) if ": " in _text(each)]
            self._race = titles[0].rpartition(": ")[0] if titles else self._race
        if not self._spaced:
            columns += map(Column, range(len(columns), self._width))
        if result.is_our_export:
            columns = [replace(x, role="own_start") if x.role == "start" else x for x in columns]
        self._columns = columns = with_answers(columns, self._answers, lettered=True)
        self._is_headed, self._above = True, None
        facts = [x.header for x in columns if re.search(r"\d[:.]\d", x.header) and not x.day]
        if facts:
            start = [x.header for x in columns if x.role == "start"][-1:]
            text = " ".join(dict.fromkeys(start + facts))
            self._add_heading(
                Heading(row.number, text, self._race, self._class_name, is_header=True)
            )
        boats = [each for each in columns if each.role in BOAT_ROLES]
        for first, second in pairwise(each for each in boats if each.role == boats[0].role):
            between = {each.role for each in columns[first.index : second.index]}
            if second.header.startswith(f"{first.header} #") and TIME_ROLES & between:
                result.side_by_side = row.number

    def _take_row(self, row: Row, has_place: bool) -> None:
        place = row.cells[0] * (has_place and not self._is_headed)
        bare = replace(row, cells=("", *row.cells[1:])) if has_place else row
        if (listed := self._listed(bare)) is not None:
            self._add_lines(row, listed)
            return
        if self._heads_a_code(row):
            return
        whole = self._with_repeats(bare)
        races = dict.fromkeys(each.race for each in self._columns if each.race)
        if races and sum(map(bool, row.cells)) > 1:
            lines = [self._line_of_race(whole, race) for race in races]
        else:
            lines = [self._line(whole, self._columns)]
        fullest = max(lines, key=lambda line: line.has_result)
        if self._is_title(row, fullest):
            self._take_title(row, fullest)
            return
        for line in lines:
            line.place = line.place or place
            if self._code and not line.codes and line.times:
                line.add_remark(self._code)
            elif self._code and not line.codes:
                line.codes.append(self._code)
        self._add_lines(
            row, [x for each in lines for x in with_boats_apart(each, self._vocabulary)]
        )
        self._above = whole

    def _add_lines(self, row: Row, lines: list[Line]) -> None:
        used = [x.index for x in self._columns if x.role not in ("ignore", "aside", "note")]
        for line in lines:
            line.class_name = line.class_name or self._class_name
            # A sheet filled in by hand gives the race only in its first row.
            line.race = self._race = line.race or self._race
            own = [at for at in used if self._columns[at].race in ("", line.race)]
            line.flagged = next((row.cell(at) for at in own if at in row.flagged), "")
            line.struck = next((row.cell(at) for at in own if at in row.struck), "")
            line.hidden, line.footnote_marks = row.hidden, FOOTNOTE_MARK.findall(_text(row))
            for _, comment in row.comments:
                line.add_remark(comment[:_LONGEST_CELL])
            self._result.lines.append(line)
        for heading in self._open:
            heading.below.add(row.number)

    def _listed(self, row: Row) -> list[Line] | None:
        """The lines of a row that lists boats beside a code, where it is no row of the table."""
        filled = [at for at, cell in enumerate(row.cells) if cell]
        if not filled:
            return None
        first = row.cells[filled[0]]
        if not (self._spaced or len(filled) == 1 or ":" in first):
            role = self._columns[filled[0]].role if filled[0] < len(self._columns) else None
            ends = (first.split()[0], row.cells[-1] * (len(filled) == 2))
            is_code = any(code_in(each, self._vocabulary.book) for each in ends)
            if not is_code or (self._is_headed and role not in BOAT_ROLES):
                return None
        in_cells = self._is_headed and not self._spaced and len(filled) == 2
        in_cells = in_cells and bool(code_in(first, self._vocabulary.book))
        return lines_of_list(row.number, _text(row), self._vocabulary, in_cells=in_cells)

    def _heads_a_code(self, row: Row) -> bool:
        """Take a row that is just a code, which the boats below it get."""
        text, first = _text(row), next(at for at, cell in enumerate(row.cells) if cell)
        code = None if self._vocabulary.fits(text) else code_in(text, self._vocabulary.book)
        role = self._columns[first].role if first < len(self._columns) else None
        if not code or "?" in text or (first and role not in BOAT_ROLES):
            return False
        self._code = code
        self._add_heading(Heading(row.number, text, self._race, self._class_name))
        return True

    def _with_repeats(self, row: Row) -> Row:
        """The row with the cell above in place of a ditto, and of a blank date or hour."""
        if self._above is None:
            return row
        if self._spaced:  # Words have no columns, but a line may end as the one above does.
            last, time = row.cells[-1], self._above.cells[-1]
            repeats = len(row.cells) > 1 and _repeats(last) and looks_like_time(time)
            return row.with_cell(len(row.cells) - 1, time) if repeats else row
        for column in self._columns[: len(self._above.cells)]:
            at, text = column.index, row.cell(column.index)
            repeats = _repeats(text)
            is_open = column.role == "date" or (
                column.part == "hour" and column.role != "elapsed" and row.cell(at + 1).isdigit()
            )
            has_boat = any(row.cell(x.index) for x in self._columns if x.role in BOAT_ROLES)
            if (repeats and column.role not in BOAT_ROLES) or (is_open and has_boat and not text):
                row = row.with_cell(at, self._above.cell(at) or text)
        return row

    def _line_of_race(self, row: Row, race: str) -> Line:
        columns = [
            each if each.race in ("", race) else replace(each, role="ignore", part="", zone=None)
            for each in self._columns
        ]
        return replace(line_from_cells(row, columns, self._vocabulary), race=race)

    def _line(self, row: Row, columns: list[Column]) -> Line:
        filled = [cell for cell in row.cells if cell]
        is_typed = self._spaced or (len(filled) == 1 and bool(re.search(r"[\s,;]", filled[0])))
        if self._spaced and len(row.cells) == len(columns):
            is_typed = not any(each.role in _TOLD_BY_PLACE or each.stated for each in columns)
        if is_typed:
            tokens = tokens_of(" ".join(filled))
            line = line_from_tokens(row.number, tokens, columns, self._vocabulary)
            bullet = re.match(r"\d{1,3}(?=(?:[.)]|st|nd|rd|th)\s)", _text(row))
            return replace(line, place=line.place or (bullet[0] if bullet else ""))
        line = line_from_cells(row, columns, self._vocabulary)
        return part_number_and_name(line, self._vocabulary)

    def _is_finish(self, line: Line) -> bool:
        is_timed = self._is_headed and bool(line.times)
        return line.has_result or (self._names_a_boat(line) and (is_timed or bool(line.place)))

    def _names_a_boat(self, line: Line) -> bool:
        return any(map(self._vocabulary.fits, line.clues))

    def _is_title(self, row: Row, line: Line) -> bool:
        """Whether a row is about no boat. In doubt it is about one, and will be asked about."""
        text = (" " if self._spaced else ", ").join(filter(None, row.cells))
        timed = line.has_result or (self._is_headed and bool(line.times))
        if self._is_a_day(text) or self._is_a_start(text):
            return True
        is_dated = race_number_in(text) and days_in(text, self._vocabulary.first_day)[0]
        numbers = (clue for clue in line.clues if ":" not in clue)
        may_be_boat = self._names_a_boat(line) or any(map(looks_like_sail_number, numbers))
        if is_dated and not (may_be_boat or line.codes or self._is_headed):
            return True
        if not may_be_boat and len(row.cells) == 1 and _is_about_the_race(text):
            return True
        if not may_be_boat and not self._resembles_a_boat(line) and self._is_an_aside(text, line):
            return True
        if self._is_a_count(row, line):
            return True
        if line.race and line.clues:
            return False
        if not line.has_result and self._heads_a_block(text, line):
            return True
        is_heading = not self._result.lines and _YEAR.search(text) and _is_wordy(line.boat_text)
        if self._names_a_boat(line):
            return bool(is_heading or is_caption(text)) and not (line.times or line.codes)
        if any(looks_like_sail_number(clue) and not is_caption(clue) for clue in line.clues):
            return is_caption(text) and not timed
        if is_caption(text) or (is_heading and not self._is_headed):
            return not (line.has_result and self._resembles_a_boat(line))
        return not (line.has_result or (timed and line.clues) or self._resembles_a_boat(line))

    def _is_an_aside(self, text: str, line: Line) -> bool:
        """`Bar closes 23:00` or `OOD Ann Roe`. With seconds, High Tide may be a boat."""
        if remarks.is_a_key(text, self._vocabulary):
            return True
        if line.codes or _WITH_SECONDS.search(text):
            return line.codes == ["OOD"] and (text.upper().startswith("OOD") or is_sentence(text))
        events = (column_words.STAMP, column_words.EARLIER_SIGNAL, column_words.ASHORE)
        if any(each.within(line.boat_text) for each in events):
            return True
        # A finish would be written as the others are, and a boat's name with capitals.
        times = [time for each in self._result.lines[-20:] for time in each.times]
        is_unlike = all(map(_WITH_SECONDS.search, times))
        is_prose = re.match(r"[^\W\d]+: |[^a-z]\S* .*\b[a-z]{3}", text) and (times or ": " in text)
        return bool(is_unlike and is_prose) and not may_matter(text, Context.SHEET, Threshold.LOW)

    def _is_a_count(self, row: Row, line: Line) -> bool:
        """`Boats finished:` beside 4. With no result, no boat is lost by taking it so."""
        filled = [cell for cell in row.cells if cell]
        if len(filled) != 2 or line.times or line.codes or not filled[1].isdecimal():
            return False
        return column_words.COUNTS.within(filled[0]) and not self._vocabulary.fits(filled[0])

    def _is_a_day(self, text: str) -> bool:
        if len(text) > 40 or ":" in text.rstrip(":") or self._vocabulary.fits(text):
            return False
        days, rest = days_in(text, self._vocabulary.first_day)
        return bool(days) and not re.search(r"[^\W\d]{3}|\d{3}", rest) and not parse_time(text)

    def _is_a_start(self, text: str) -> bool:
        """Whether a row is a class's or a race's start, such as `Class 1 start 12:00`."""
        if not column_words.START.within(text) or not re.search(r"\d[:.]\d\d", text):
            return False
        text = days_in(text, self._vocabulary.first_day, weekdays=True)[1]
        text = re.sub(r"(?i)\ball clear\b", "", text)
        label = column_words.START.removed_from(
            re.sub(r"\d+(?:[:./-]\d+)+|\b(?i:time|at)\b", "", text)
        )
        return not label or self._vocabulary.is_class(label) or bool(_NUMBERED.fullmatch(label))

    def _resembles_a_boat(self, line: Line) -> bool:
        return any(map(self._vocabulary.resembles, line.clues))

    def _heads_a_block(self, text: str, line: Line) -> bool:
        """Whether a row just names a class or a race. A boat may be numbered R 7."""
        if any(text.startswith(clue) and self._vocabulary.fits(clue) for clue in line.clues):
            return False
        return self._vocabulary.is_class(text) or race_number_in(text) is not None

    def _take_title(self, row: Row, line: Line) -> None:
        text, lines = self._labelled(row), self._result.lines
        for name in self._vocabulary.names:
            text = text if race_number_in(name) else text.replace(name, " ")
        # "Course" is the race only in French.
        is_english = re.search(r"(?i)race|course ?:", f"{text} {self._vocabulary.names}")
        race = race_number_in(re.sub("(?i)course", "", text) if is_english else text)
        parts = re.split(r"\s*[,:–-]\s*", text)
        classes = [part for part in parts if self._vocabulary.is_class(part)]
        if race is not None and not ((lines or self._race) and len(text.split()) > 8):
            self._race, self._class_name = str(race), ""
        if classes and not (classes[0].isdigit() and len(parts) > 1):
            self._class_name = classes[0]
        elif race is None and lines and not self._is_a_day(text):
            self._result.passed_over.append(row.number)
        if not (lines or self._is_headed or re.search(r"\d", text)) and len(row.cells) > 1:
            self._columns = self._unheaded(row.cells)  # a header in words that we do not know
        self._code, self._above = "", None
        is_start = bool(line.start and not line.clues)
        self._add_heading(Heading(row.number, text, self._race, self._class_name, is_start))

    def _labelled(self, row: Row) -> str:
        """A title's text. Facts about the race may stand in a small table, below their labels."""
        above = self._rows.get(row.number - 1)
        for at, cell in enumerate(row.cells if above and not self._spaced else ()):
            if above and role_of(above.cell(at)) == "start" and looks_like_time(cell):
                row = row.with_cell(at, f"Start {cell}")
        return _text(row)

    def _add_heading(self, heading: Heading) -> None:
        if self._open and self._open[-1].below:
            self._open = []
        self._open.append(heading)
        self._result.headings.append(heading)


def _is_about_the_race(text: str) -> bool:
    """A legend, or "The watch was 40 seconds fast", may hold a result but is no boat's row."""
    is_legend = _DEFINITION.match(text) or any(legend_meanings(text))
    return bool(is_legend) or column_words.ABOUT_THE_RACE.within(text)


def _repeats(text: str) -> bool:
    return is_ditto(text) or column_words.SAME.fill(text)


def _text(row: Row) -> str:
    return " ".join(filter(None, row.cells))


def _with_cells_truncated(row: Row) -> Row:
    if max(map(len, row.cells)) <= _LONGEST_CELL:
        return row
    return replace(row, cells=tuple(cell[:_LONGEST_CELL] for cell in row.cells))


def _is_wordy(text: str) -> bool:
    return len(re.findall(r"[^\W\d]{4,}", text)) > 1
