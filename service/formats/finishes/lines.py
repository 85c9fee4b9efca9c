"""What one row of a finish sheet says, before its boat and its time are worked out."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field

from service.formats.finishes.codes import code_in, says_finished, split_code
from service.formats.finishes.matching import Matcher
from service.formats.finishes.time_candidates import Starter
from service.formats.sheets.headers import exact_role_of, race_number_in
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import looks_like_sail_number, name_key
from service.formats.text.times import is_date, looks_like_time, parse_time

BOAT_ROLES = frozenset({"sail", "bow", "boat_name", "boat", "name", "number"})
TIME_ROLES = frozenset({"finish", "elapsed", "elapsed_s", "time"})

Roles = Sequence[str | None]

_MOST_UNHEADED = 16
_TWO_DIGITS = re.compile(r"\d\d?(?:\.0)?")
_SECONDS = re.compile(r"\d\d?(?:[.,]\d{1,3})?")
_PLACE = re.compile(r"\d{1,3}(?:[.)]|st|nd|rd|th)?")


@dataclass
class Line:
    """A row's cells by what they mean. `unheaded` are times whose kind no header gives."""

    row: int
    sail: str = ""
    name: str = ""
    bow: str = ""
    boats: list[str] = field(default_factory=list)  # each a sail number, name or bow number
    class_name: str = ""
    race: str = ""
    start: str = ""
    date: str = ""
    finish: str = ""
    elapsed: str = ""
    unheaded: list[str] = field(default_factory=list)
    codes: list[str] = field(default_factory=list)
    odd_code: str = ""  # what stands in a code column and is no code
    remark: str = ""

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

    def add_time(self, role: str | None, text: str) -> None:
        text, code = split_code(text)
        self.codes += [code] if code else []
        if not text:
            return
        if role == "start":
            self.start = text
        elif is_date(text) and not self.date:
            self.date = text
        elif role == "finish" and not self.finish:
            self.finish = text
        elif role in ("elapsed", "elapsed_s") and not self.elapsed:
            is_count = role == "elapsed_s" and not re.search(r"[^\d., ']", text)
            self.elapsed = f"{_without_grouping(text)} s" if is_count else text
        else:
            self.unheaded.append(text)


def _without_grouping(text: str) -> str:
    return re.sub(r"^([1-9]\d{0,2})[., '](?=\d{3}(?:[.,]\d+)?$)", r"\1", text)


def is_place(text: str) -> bool:
    return bool(_PLACE.fullmatch(text))


def is_result(text: str) -> bool:
    """Whether a cell plainly holds a time or a code."""
    time, code = split_code(text)
    return bool(code) or looks_like_time(time)


def line_from_cells(row: Row, roles: Roles, matcher: Matcher[Starter]) -> Line:
    """Read a row by its header. What the header leaves out is told from the cells."""
    line, cells = Line(row.number), _joined_cells(row, roles)
    spare = [text for role, text in cells if role is None][:_MOST_UNHEADED]
    for role, text in cells:
        _take_cell(line, role, text)
    country = next((text for role, text in cells if role == "country"), "")
    if line.sail[:1].isdigit() and re.fullmatch("[A-Za-z]{3}", country):
        line.sail = f"{country} {line.sail}"
    has_boat = bool(BOAT_ROLES.intersection(roles))
    # A header merged over a date and a time stands above the date alone.
    if not TIME_ROLES.intersection(roles) or (line.date and not line.times and "date" not in roles):
        spare = _take_unheaded_times(line, spare, matcher, keep_one=not has_boat)
    if not has_boat:
        spare = take_boat(line, spare, matcher)
    _drop_place_as_time(line)
    for text in spare + [text for role, text in cells if role in ("place", "corrected", "note")]:
        # Beside a time, a word such as "Abandon" is more likely a name than a code.
        if (code := code_in(text)) and not (line.codes or (line.times and len(text) > 6)):
            line.codes.append(code)
    return line


def _joined_cells(row: Row, roles: Roles) -> list[tuple[str | None, str]]:
    """The filled cells with their roles; hours, minutes and seconds in three become one."""
    padded = [*roles, *[None] * (len(row.cells) + 2)]
    cells, at = [], 0
    while at < len(row.cells):
        role, text = padded[at], row.cell(at)
        parts = (text, row.cell(at + 1), row.cell(at + 2))
        if padded[at + 1 : at + 3] == ["minute", "second"] and role not in BOAT_ROLES:
            whole = not any(parts[1:]) and not text.isdigit()
            text, at = text if whole else _join_clock(*parts), at + 2
        elif _is_split_clock(parts) and padded[at + 1 : at + 3] == [None, None]:
            last = at and at + 3 == len(row.cells) and not TIME_ROLES.intersection(roles)
            if role in TIME_ROLES or (role is None and last):
                text, at = _join_clock(*parts), at + 2
        if text:
            cells.append((role, text))
        at += 1
    return cells


def _is_split_clock(parts: tuple[str, str, str]) -> bool:
    return all(map(_TWO_DIGITS.fullmatch, parts[:2])) and bool(_SECONDS.fullmatch(parts[2]))


def _join_clock(hours: str, minutes: str, seconds: str) -> str:
    if code := next(filter(code_in, (hours, minutes, seconds)), None):
        return code
    parts = (re.sub(r"^(\d)(?!\d)", r"0\1", part) for part in (hours, minutes, seconds))
    return ":".join(part.removesuffix(".0") or "?" for part in parts)


def _take_cell(line: Line, role: str | None, text: str) -> None:
    match role:
        case "sail" | "bow" | "race" | "date":
            setattr(line, role, getattr(line, role) or text)
        case "boat_name":
            line.name = line.name or text
        case "boat" | "name" | "number":
            line.boats.append(text)
        case "class" | "fleet" | "division":
            line.class_name = line.class_name or text
        case "finish" | "elapsed" | "elapsed_s" | "time" | "start":
            line.add_time(role, text)
        case "code" if code := code_in(text):
            line.codes.append(code)
        case "code" if not says_finished(text):
            line.odd_code = text
        case "note":
            line.remark = text


def _take_unheaded_times(
    line: Line, cells: list[str], matcher: Matcher[Starter], *, keep_one: bool
) -> list[str]:
    """Move the cells that hold times, dates and codes into the line, and return the rest."""
    found = [at for at, text in enumerate(cells) if is_result(text)]
    if len(found) > 1:  # A boat may be called Abandon, or numbered 525100.
        found = [at for at in found if not (cells[at].isalnum() and matcher.fits(cells[at]))]
    if keep_one and len(found) == len(cells) > 1:
        # Six digits that fit no boat, before a time, are a mistyped sail number.
        found.remove(next((at for at in found if cells[at].isalnum()), found[0]))
    if not found and len(cells) > keep_one:
        found = [at for at, text in enumerate(cells) if at >= keep_one and parse_time(text)][-1:]
    found += [at for at, text in enumerate(cells) if at not in found and is_date(text)]
    for at in found:
        line.add_time(None, cells[at])
    return [text for at, text in enumerate(cells) if at not in found]


def take_boat(line: Line, cells: list[str], matcher: Matcher[Starter]) -> list[str]:
    """Move the cells that name the boat or her class into the line, and return the rest."""
    rest = []
    if len(cells) > 1 and re.fullmatch("[A-Z]{3}", cells[0]) and cells[1][:1].isdigit():
        cells = cells if matcher.fits(cells[0]) else [" ".join(cells[:2]), *cells[2:]]
    for text in cells:
        if matcher.fits(text):
            line.boats.append(text)
        elif len(cells) > 1 and matcher.is_class(text):
            line.class_name = text
        elif len(cells) > 1 and line.has_result and len(text) > 4 and race_number_in(text):
            line.race = text
        elif _is_unknown_sail_number(text) and all(map(_is_no_sail_number, line.boats)):
            line.boats.insert(0, text)
        else:
            rest.append(text)
    if not line.boats and rest:
        line.boats.append(next((text for text in rest if not is_place(text)), rest[-1]))
        rest.remove(line.boats[0])
    return rest


def _is_unknown_sail_number(text: str) -> bool:
    is_rating_or_type = re.search("[.,/]", text) or is_place(text)
    return looks_like_sail_number(text) and not is_rating_or_type and len(name_key(text)) > 3


def _is_no_sail_number(text: str) -> bool:
    return not looks_like_sail_number(text) and not exact_role_of(text)


def _drop_place_as_time(line: Line) -> None:
    """Under "Finish" may stand the finishing order, with the time in another column."""
    if is_place(line.finish) and (line.unheaded or line.elapsed):
        line.finish = ""
        if line.unheaded and line.elapsed:
            line.finish = line.unheaded.pop(0)
