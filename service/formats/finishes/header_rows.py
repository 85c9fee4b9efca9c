"""Tell a finish sheet's header from its titles and rows. It may be up to three rows high."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

from service.formats.finishes import column_words
from service.formats.finishes.codes import code_in, is_result, is_tick
from service.formats.finishes.columns import (
    BOAT_ROLES,
    PARTS,
    TIME_ROLES,
    Answers,
    Column,
    columns_of,
    with_answers,
)
from service.formats.finishes.typed_lines import tokens_of
from service.formats.finishes.vocabulary import Vocabulary
from service.formats.sheets.headers import exact_role_of, labels_in_line, race_number_in, role_of
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import name_key
from service.formats.text.dates import parse_day
from service.formats.text.times import looks_like_time

MOST_ROWS = 3
_LONGEST_LABEL_WORDS = 5


@dataclass
class HeaderFinder:
    vocabulary: Vocabulary
    answers: Answers
    spaced: bool  # whether spaces alone divide the cells

    def find(
        self, rows: Sequence[Row], current: Sequence[Column], has_lines: bool
    ) -> tuple[list[Column], int] | None:
        """The columns of the header that `rows` begin with, and its height."""
        filled = [cell for cell in rows[0].cells if cell]
        plain = not any(map(str.isdigit, filled)) and not any(map(self._is_result, filled[::-1]))
        if not plain and not self._has_known_labels(filled):
            return None
        for height in range(min(len(rows), 1 if self.spaced else MOST_ROWS), 1, -1):
            if self._is_stack(rows[:height]):
                columns = self._stacked(rows[:height])
                if self._is_full(columns):
                    return columns, height
        if self.spaced or len(filled) == 1:
            if current and not self.spaced:
                return None
            labels = labels_in_line(tokens_of(" ".join(filled)), self._is_label) or []
        else:
            labels = list(rows[0].cells)
        columns = columns_of([[label] for label in labels], self.vocabulary)
        return (columns, 1) if self._heads(columns, filled, current, has_lines) else None

    def _is_result(self, cell: str) -> bool:
        return is_result(cell, self.vocabulary.book)

    def _is_label(self, text: str) -> bool:
        """Whether a text is a header that only a finish sheet has, or that the scorer named."""
        own = (column_words.LAPS, column_words.DAYS, column_words.PENALTY)
        return any(each.fill(text) for each in own) or bool(self.answers.by_header(text))

    def _has_known_labels(self, filled: Sequence[str]) -> bool:
        """Whether a row is a header in spite of a number, a time or a code in it."""
        labels = [cell for cell in filled if not self._is_result(cell)]
        roles = {role_of(cell) for cell in labels if not any(map(str.isdigit, cell))} - {None}
        if not BOAT_ROLES & roles and not any(map(self.answers.by_header, labels)):
            return False
        return len(roles) > 1 and not any(map(self._names_a_boat, labels))

    def _names_a_boat(self, cell: str) -> bool:
        return bool(self.vocabulary.fits(cell)) and not (exact_role_of(cell) or cell.isdigit())

    def _roles(self, columns: Sequence[Column]) -> list[str | None]:
        return [each.role for each in with_answers(columns, self.answers, lettered=False)]

    def _is_full(self, columns: Sequence[Column]) -> bool:
        roles = self._roles(columns)
        return bool(BOAT_ROLES.intersection(roles) and TIME_ROLES.intersection(roles))

    def _heads(
        self, columns: list[Column], filled: list[str], current: Sequence[Column], has_lines: bool
    ) -> bool:
        if self._is_full(columns):
            return True
        if any(map(self._names_a_boat, filled)) or any(map(looks_like_time, filled)):
            return False
        # "Race 2" or a date alone heads a column of times, but not a table.
        roles = [
            role
            for role, each in zip(self._roles(columns), columns, strict=True)
            if not (each.race or each.day)
        ]
        if not (BOAT_ROLES | TIME_ROLES).intersection(roles):
            return any(self.answers.by_header(cell) for cell in filled)
        current_roles = [each.role for each in current]
        if has_lines and BOAT_ROLES.intersection(current_roles):
            return self._roles(columns) == current_roles
        return True

    def _is_known(self, cell: str) -> bool:
        column = columns_of([[cell]], self.vocabulary)[0]
        return bool((column.role and column.role != "tick") or column.zone or column.unit)

    def _is_stack(self, rows: Sequence[Row]) -> bool:
        """Whether each row holds only labels, and carries on those of the row above it."""
        for row in rows:
            filled = [cell for cell in row.cells if cell]
            if any(
                cell.isdigit()
                or looks_like_time(cell)
                or self._names_a_boat(cell)
                or self.vocabulary.is_class(cell)
                or len(cell.split()) > _LONGEST_LABEL_WORDS
                for cell in filled
            ):
                return False
            known = sum(map(self._is_known, filled))
            codes = {code_in(cell, self.vocabulary.book) for cell in filled} - {None}
            known += len(codes) * (len(codes) > 1 and not any(map(is_tick, filled)))
            if len(filled) == 1 and (race_number_in(filled[0]) or parse_day(filled[0])):
                return False
            if row is rows[0] and not known and not _repeats_a_time(rows[1]):
                return False
            if row is not rows[0] and 2 * known < len(filled):
                return False
        return all(_boats_agree(upper, lower) for upper, lower in pairwise(rows))

    def _stacked(self, rows: Sequence[Row]) -> list[Column]:
        width = max(len(row.cells) for row in rows)
        labels = [[rows[-1].cell(at)] for at in range(width)]
        races: dict[int, str] = {}
        for upper, lower in reversed(list(pairwise(rows))):
            group = ""
            for at, stack in enumerate(labels):
                below, own = " ".join(stack).strip(), upper.cell(at)
                group = own or (group if below else "")
                is_race = bool(race_number_in(group)) or (
                    _repeats_a_time(lower) and not role_of(group)
                )
                is_within = role_of(below) not in BOAT_ROLES if is_race else _is_a_part(below)
                if group and (own or is_within) and group not in stack:
                    stack.insert(0, group)
                    if is_race and not race_number_in(group) and not parse_day(group) and below:
                        races[at] = group
        return columns_of([[*filter(None, stack)] for stack in labels], self.vocabulary, races)


def _repeats_a_time(row: Row) -> bool:
    times = [name_key(cell) for cell in row.cells if role_of(cell) in TIME_ROLES]
    return len(set(times)) < len(times)


def _is_a_part(label: str) -> bool:
    return exact_role_of(label) in (*PARTS, "date", "time") or column_words.DAYS.fill(label)


def _boats_agree(upper: Row, lower: Row) -> bool:
    """Down to the boat's column, two labels must be one, as "Sail" is above "No"."""
    width = range(max(len(upper.cells), len(lower.cells)))
    boats = [at for at in width if {role_of(upper.cell(at)), role_of(lower.cell(at))} & BOAT_ROLES]
    for at in {*boats, *range(min(boats, default=0))}:
        first, second = upper.cell(at), lower.cell(at)
        if first and second and first != second and not exact_role_of(f"{first} {second}"):
            return False
    return True
