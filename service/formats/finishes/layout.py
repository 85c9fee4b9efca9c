"""Walk a finish sheet from top to bottom: its titles, headers, races and rows."""

import re
from dataclasses import dataclass, field, replace
from itertools import pairwise

from service.formats.finishes.lines import (
    BOAT_ROLES,
    TIME_ROLES,
    Line,
    is_place,
    is_result,
    line_from_cells,
)
from service.formats.finishes.matching import Matcher
from service.formats.finishes.time_candidates import Starter
from service.formats.finishes.typed_lines import line_from_tokens, part_number_and_name, tokens_of
from service.formats.sheets.delimited import SPACES
from service.formats.sheets.headers import (
    exact_role_of,
    is_caption,
    race_number_in,
    role_of,
    roles_in_line,
)
from service.formats.sheets.tables import Row, Table
from service.formats.text.boat_keys import looks_like_sail_number, name_key
from service.formats.text.times import parse_time

_CLOCK_PARTS = ["hour", "minute", "second"]
_LONGEST_CELL = 200
# A sheet that has gone this far without a finish is something else, and is read no further.
_MOST_ROWS_WITHOUT_FINISH = 500
_YEAR = re.compile(r"\b20\d\d\b")


@dataclass
class Layout:
    """The rows of one sheet that are about a boat, and the numbers of those passed over."""

    table: Table
    lines: list[Line] = field(default_factory=list)
    passed_over: list[int] = field(default_factory=list)
    side_by_side: int | None = None  # the header's row, if it heads two tables

    @property
    def holds_finishes(self) -> bool:
        return any(
            line.has_result or any(map(parse_time, line.times)) or line.finish or line.elapsed
            for line in self.lines
        )


def lay_out(table: Table, matcher: Matcher[Starter]) -> Layout:
    return _Walk(table, matcher).layout()


class _Walk:
    def __init__(self, table: Table, matcher: Matcher[Starter]) -> None:
        self._result, self._matcher = Layout(table), matcher
        self._spaced = table.separator == SPACES
        self._roles: list[str | None] = []
        self._race_columns: dict[int, str] = {}
        self._race = self._class_name = ""
        self._above: Row | None = None

    def layout(self) -> Layout:
        rows = tuple(map(_with_cells_truncated, self._result.table.rows))
        counted = self._begins_with_places(rows)
        for count, row in enumerate(rows):
            if count == _MOST_ROWS_WITHOUT_FINISH and not any(
                map(self._is_finish, self._result.lines)
            ):
                return Layout(self._result.table)
            if not self._take_header(row):
                first = self._roles[0] if self._roles else None
                self._take_row(
                    row, counted and first in (None, "number") and is_place(row.cells[0])
                )
            self._above = row
        return self._result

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

    def _header_roles(self, row: Row) -> list[str | None] | None:
        filled = [cell for cell in row.cells if cell]
        if any(map(str.isdigit, filled)) or any(map(is_result, reversed(filled))):
            return None
        if self._spaced or len(filled) == 1:
            roles: list[str | None] = [*(roles_in_line(tokens_of(" ".join(filled))) or [])]
            if not self._spaced and self._roles:
                return None
        else:
            # "Course" is the race only in French.
            english = any("sail" in cell.lower() or "finish" in cell.lower() for cell in filled)
            roles = [
                None if english and cell.lower() == "course" else role_of(cell)
                for cell in row.cells
            ]
        boat, time = (bool(kind.intersection(roles)) for kind in (BOAT_ROLES, TIME_ROLES))
        if boat and (time or "minute" in roles):
            return roles
        names_a_boat = any(self._matcher.fits(cell) and not exact_role_of(cell) for cell in filled)
        below_full_header = BOAT_ROLES.intersection(self._roles) and self._result.lines
        if (boat or time) and not names_a_boat and (not below_full_header or roles == self._roles):
            return roles
        return roles if boat and any(map(race_number_in, filled)) else None

    def _take_header(self, row: Row) -> bool:
        parts = [exact_role_of(cell) for cell in row.cells[:60] if cell]
        if self._roles and parts and parts == _CLOCK_PARTS * (len(parts) // 3):
            self._roles = self._with_clock_parts(self._roles, row)
            return True
        roles = self._header_roles(row)
        if roles is None:
            return False
        if not self._spaced and sum(map(bool, row.cells)) > 1:
            roles = self._with_clock_parts(roles, row)
            self._find_race_columns(row, roles)
        if not self._roles:  # Above the first header, only a boat with a result is no title.
            lines = self._result.lines
            lines[:] = [each for each in lines if each.has_result and self._names_a_boat(each)]
        self._roles = _one_boat_column_of_a_kind(roles)
        boats = [at for at, role in enumerate(roles) if role in BOAT_ROLES]
        for first, second in pairwise(at for at in boats if roles[at] == roles[boats[0]]):
            same = name_key(row.cell(first)) == name_key(row.cell(second))
            if same and TIME_ROLES.intersection(roles[first:second]):
                self._result.side_by_side = row.number
        return True

    def _with_clock_parts(self, roles: list[str | None], row: Row) -> list[str | None]:
        """Mark each run of columns headed h, m, s, by the kind that stands in or above them."""
        roles = [*roles, *[None] * (len(row.cells) - len(roles))]
        last_words = [exact_role_of(re.split(r"[\s_(]+", cell)[-1]) for cell in row.cells]
        for at in range(len(row.cells) - 2):
            if last_words[at + 1 : at + 3] == _CLOCK_PARTS[1:]:
                above = role_of(self._above.cell(at)) if self._above else None
                kinds = TIME_ROLES | {"start", "corrected"}
                own = roles[at] if exact_role_of(row.cells[at]) != "finish" else None
                kind = next((each for each in (own, above, roles[at]) if each in kinds), "time")
                roles[at : at + 3] = [kind, "minute", "second"]
        return roles

    def _find_race_columns(self, row: Row, roles: list[str | None]) -> None:
        """Columns such as `R1`, `R2` or `Finish 1`, `Finish 2` each hold a race."""
        self._race_columns = {}
        for at, cell in enumerate(row.cells):
            numbered = re.fullmatch(r"\D+(\d\d?)", cell) if roles[at] in TIME_ROLES else None
            number = race_number_in(cell) or (numbered and int(numbered[1]))
            if number and (roles[at] in TIME_ROLES or roles[at] in (None, "start", "code")):
                self._race_columns[at] = str(number)
                roles[at] = roles[at] or "time"

    def _take_row(self, row: Row, has_place: bool) -> None:
        if has_place:
            row = replace(row, cells=("", *row.cells[1:]))
        if self._race_columns and sum(map(bool, row.cells)) > 1:
            races = dict.fromkeys(self._race_columns.values())
            lines = [self._line_of_race(row, race) for race in races]
        else:
            lines = [self._line(row, self._roles)]
        if self._is_title(row, max(lines, key=lambda line: line.has_result)):
            self._take_title(row)
            return
        for line in lines:
            line.class_name = line.class_name or self._class_name
            # A merged cell, or a sheet filled in by hand, gives the race only in its first row.
            line.race = self._race = line.race or self._race
            self._result.lines.append(line)

    def _line_of_race(self, row: Row, race: str) -> Line:
        roles = [
            role if self._race_columns.get(at, race) == race else "other race"
            for at, role in enumerate(self._roles)
        ]
        return replace(line_from_cells(row, roles, self._matcher), race=race)

    def _line(self, row: Row, roles: list[str | None]) -> Line:
        filled = [cell for cell in row.cells if cell]
        if self._spaced or (len(filled) == 1 and len(filled[0].split()) > 1):
            return line_from_tokens(row.number, tokens_of(" ".join(filled)), roles, self._matcher)
        return part_number_and_name(line_from_cells(row, roles, self._matcher), self._matcher)

    def _is_finish(self, line: Line) -> bool:
        return line.has_result or (self._names_a_boat(line) and bool(self._roles and line.times))

    def _names_a_boat(self, line: Line) -> bool:
        return any(map(self._matcher.fits, line.clues))

    def _is_title(self, row: Row, line: Line) -> bool:
        """Whether a row is about no boat. In doubt it is about one, and will be asked about."""
        text = (" " if self._spaced else ", ").join(filter(None, row.cells))
        timed = line.has_result or bool(self._roles and line.times)
        if line.race and line.clues:
            return False
        if not line.has_result and self._heads_a_block(text, line):
            return True
        is_heading = not self._result.lines and _YEAR.search(text) and _is_wordy(line.boat_text)
        if self._names_a_boat(line):
            return bool(is_heading or is_caption(text)) and not (line.times or line.codes)
        if any(looks_like_sail_number(clue) and not is_caption(clue) for clue in line.clues):
            return is_caption(text) and not timed
        if is_caption(text) or (is_heading and not self._roles):
            return not (line.has_result and self._resembles_a_boat(line))
        return not (line.has_result or (timed and line.clues) or self._resembles_a_boat(line))

    def _resembles_a_boat(self, line: Line) -> bool:
        return any(map(self._matcher.resembles, line.clues))

    def _heads_a_block(self, text: str, line: Line) -> bool:
        """Whether a row just names a class or a race. A boat may be numbered R 7."""
        if any(text.startswith(clue) and self._matcher.fits(clue) for clue in line.clues):
            return False
        return self._matcher.is_class(text) or race_number_in(text) is not None

    def _take_title(self, row: Row) -> None:
        text = " ".join(filter(None, row.cells))
        race = race_number_in(text)
        classes = [part for part in re.split(r"\s*[,:–-]\s*", text) if self._matcher.is_class(part)]
        if race is not None and not (self._result.lines and len(text.split()) > 8):
            self._race, self._class_name = str(race), ""
        if classes:
            self._class_name = classes[0]
        elif race is None and self._result.lines:
            self._result.passed_over.append(row.number)


def _with_cells_truncated(row: Row) -> Row:
    if max(map(len, row.cells)) <= _LONGEST_CELL:
        return row
    return Row(row.number, tuple(cell[:_LONGEST_CELL] for cell in row.cells))


def _is_wordy(text: str) -> bool:
    return len(re.findall(r"[^\W\d]{4,}", text)) > 1


def _one_boat_column_of_a_kind(roles: list[str | None]) -> list[str | None]:
    """Beside a sail number, "No" is a count; beside "Yacht", "Name" is her owner's."""
    present = set(roles)
    meanings: dict[str | None, str] = {}
    if present & {"sail", "bow"}:
        meanings = {"number": "place", "boat": "boat_name", "name": "boat_name"}
    if present & {"boat", "boat_name"}:
        meanings["name"] = "person"
    if {"sail", "boat_name"} <= present:
        meanings["boat"] = "boat_type"
    if "fleet" in present:
        meanings["class"] = "boat_type"
    if present & {"class", "fleet"}:
        meanings["division"] = "boat_type"
    return [meanings.get(role, role) for role in roles]
