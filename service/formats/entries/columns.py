"""Tell which column of an entry list holds what: as the scorer says, by header, or by its cells."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from xlsxwriter.utility import xl_col_to_name

from service.formats.entries.header_words import NAMED_RATING, RATING_WORDS, kind_of
from service.formats.sheets.headers import exact_role_of
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import looks_like_sail_number, name_key, words
from service.formats.text.numbers import is_number

IGNORE = "ignore"
# For each role, the kinds of header that can give it, the surest first.
SOURCES = {
    "sail_number": ("sail", "number"),
    "name": ("boat_name", "boat", "name"),
    "bow_number": ("bow",),
    "class": ("fleet", "class"),
    "series": ("series",),
    "division": ("division",),
    "certificate": ("certificate",),
    "family": ("family",),
    "rating": ("rating", "named_rating"),
    "rating_system": ("rating_system",),
    "skipper": ("skipper", "entrant"),
    "owner": ("owner",),
    "club": ("club",),
    "nation": ("country",),
    "boat_type": ("boat_type", "boat_class", "class"),
    "other_sail_numbers": ("other_sail",),
    "status": ("status",),
}
REFERENCE = re.compile(r"\d{7}[0-9A-Za-z]{4}")
FULL_SAIL_NUMBER = re.compile(r"[A-Z]{2,3}[ -]?\d{2,}[A-Z]?")
_RATING = re.compile(r"\d{1,4}[.,]\d{1,4}")
_NAME = re.compile(r"[^@]*[^\W\d][^@]*")
_NAMING = {"sail_number", "name", "certificate"}


@dataclass(frozen=True)
class Hints:
    """What helps to read a list: the event's own names, and what the scorer says of its columns.

    Attributes:
        ratings: The system of each rating that the event's series use, by the rating's name.
        columns: A role for each header or letter. A later one overrules an earlier.
        remembered: The keys of `columns` that were said of an earlier list, and may be absent.
    """

    classes: Sequence[str] = ()
    ratings: Mapping[str, str] = field(default_factory=dict)
    columns: Mapping[str, str] = field(default_factory=dict)
    remembered: frozenset[str] = frozenset()

    def is_class(self, text: str) -> bool:
        """Bare numbers are left out: a crew of 2 does not name Class 2."""
        key = name_key(text)
        return not key.isdigit() and any(key == name_key(name) for name in self.classes if key)


@dataclass(frozen=True)
class Columns:
    """The column, counted from 0, for each key of `SOURCES` and each named rating in the list."""

    roles: dict[str, int]
    headers: tuple[str, ...] = ()
    said: frozenset[int] = frozenset()  # Those whose role the scorer gave.

    def text(self, row: Row, role: str) -> str:
        return row.cell(self.roles.get(role))

    def header(self, at: int) -> str:
        return self.headers[at] if at < len(self.headers) else ""

    def role_at(self, at: int) -> str:
        return next((role for role, column in self.roles.items() if column == at), IGNORE)

    def key(self, at: int) -> str:
        """How to name the column in `columns`: by its header, if that is short and its own."""
        keys, header = [name_key(each) for each in self.headers], self.header(at)
        own = name_key(header) and keys.count(name_key(header)) == 1 and len(header) <= 100
        return " ".join(header.split()) if own else xl_col_to_name(at)

    def position(self, key: str, width: int) -> int | None:
        """The column that a header or a letter names."""
        by_header = (at for at, each in enumerate(self.headers) if name_key(each) == name_key(key))
        by_letter = (at for at in range(width) if xl_col_to_name(at) == key.upper())
        return next(by_header, next(by_letter, None)) if name_key(key) else None

    def given(self, role: str, at: int) -> "Columns":
        roles = {name: column for name, column in self.roles.items() if column != at}
        return replace(self, roles=roles if role == IGNORE else roles | {role: at})


def columns_by_header(row: Row, hints: Hints) -> Columns | None:
    """The columns that a row heads, or None if it is no header."""
    if any(_is_sail_number(cell, at) for at, cell in enumerate(row.cells)):
        return None
    filled = sum(map(bool, row.cells))
    said = {name_key(key): role for key, role in hints.columns.items() if len(key) > 2}
    kinds = [
        (SOURCES.get(said[name_key(cell)], ("harmless",))[0], True)
        if name_key(cell) in said
        else (kind_of(cell) if filled > 1 else (exact_role_of(cell), bool(exact_role_of(cell))))
        for cell in row.cells
    ]
    found = [kind for kind, _ in kinds]
    if not any(exact for _, exact in kinds) or sum(map(bool, found)) < min(filled, 4) / 2:
        return None
    named = {kind: (kind,) for kind in found if kind and kind.startswith(NAMED_RATING)}
    roles: dict[str, int] = {}
    for role, sources in (SOURCES | named).items():
        fitting = [
            (sources.index(kind), not exact, at)
            for at, (kind, exact) in enumerate(kinds)
            if kind in sources and at not in roles.values()
        ]
        if fitting:
            roles[role] = min(fitting)[2]
    if "sail" not in found and found[0] == "number" and len(row.cells[0]) < 4 and filled > 2:
        del roles["sail_number"]  # "No" in the first column counts the rows.
    return Columns(roles, row.cells) if roles.keys() & _NAMING else None


def _is_sail_number(cell: str, at: int) -> bool:
    if at < 3:
        fits = bool(re.search(r"\d", cell)) and looks_like_sail_number(cell)
    else:
        fits = bool(FULL_SAIL_NUMBER.fullmatch(cell))
    return fits and not re.fullmatch(r"(?i)(?:irc|orc|echo|phrf|nhc|ytc|py|tcc|aph)\W*20\d\d", cell)


def columns_by_content(rows: Sequence[Row], hints: Hints) -> Columns | None:
    """Without a header: sail numbers, references, ratings, and the name next to the number."""
    sample = rows[:200]
    width = min(max(len(row.cells) for row in sample), 50) if sample else 0
    sample = [row for row in sample if len(row.cells) >= min(width, 2)]
    roles: dict[str, int] = {}

    def claim(role: str, fits: Callable[[str], object], columns: Sequence[int]) -> None:
        for at in columns:
            if at < width and at not in roles.values() and mostly(fits, cells_of(sample, at)):
                roles.setdefault(role, at)

    claim("certificate", REFERENCE.fullmatch, range(width))
    claim("rating", lambda cell: _RATING.fullmatch(cell) and cell[-2:] != ".0", range(width))
    claim("class", hints.is_class, range(width))
    claim("sail_number", lambda cell: looks_like_sail_number(cell) and len(cell) > 2, range(width))
    claim("sail_number", looks_like_sail_number, range(width))
    if "sail_number" in roles:
        beside = (roles["sail_number"] + 1,) if roles["sail_number"] != 1 else (0, 2)
        claim("name", _NAME.fullmatch, beside)
    named = roles.keys() & {"sail_number", "certificate"} or _NAMING & {*hints.columns.values()}
    return as_said(Columns(roles), width, hints) if named else None


def as_said(columns: Columns, width: int, hints: Hints) -> Columns:
    for key, role in hints.columns.items():
        if (at := columns.position(key, width)) is not None:
            columns = replace(columns.given(role, at), said=columns.said | {at})
    return columns


def checked_against_cells(columns: Columns, rows: Sequence[Row], hints: Hints) -> Columns:
    """Settle the headers that have two meanings, by the cells under them and the event's names."""
    free = [at for at in range(len(columns.headers)) if at not in columns.said]
    kinds = {at: kind_of(columns.headers[at])[0] for at in free}
    ratings = {name_key(name): name for name in hints.ratings}
    for at in free:
        gist = "".join(word for word in words(columns.headers[at]) if word not in RATING_WORDS)
        name = ratings.get(name_key(columns.headers[at])) or ratings.get(gist)
        wanted = name and NAMED_RATING + name not in columns.roles and kinds[at] != "named_rating"
        if wanted and mostly(is_number, cells_of(rows, at)):
            columns = columns.given(f"{NAMED_RATING}{name}", at)
    # "Class" may hold the type of boat, and "Fleet" her series.
    taken = columns.roles.get("class")
    if taken not in columns.said and not any(map(hints.is_class, cells_of(rows, taken))):
        for at in (at for at in free if kinds[at] in ("class", "fleet", "boat_class", "boat_type")):
            if mostly(hints.is_class, cells_of(rows, at)):
                columns = columns.given("class", at)
                if taken is not None and kinds[taken] == "fleet" and "series" not in columns.roles:
                    columns = columns.given("series", taken)
                break
    # Some clubs call their classes divisions.
    at = columns.roles.get("division", -1)
    is_open = "class" not in columns.roles and at in free and len(hints.classes) > 1
    if is_open and cells_of(rows, at) and all(map(hints.is_class, cells_of(rows, at))):
        columns = columns.given("class", at)
    # "Boat" may hold her number, with her name under "Name".
    boat, names = columns.roles.get("name"), [at for at in free if kinds[at] == "name"]
    numbered = mostly(FULL_SAIL_NUMBER.fullmatch, cells_of(rows, boat))
    if numbered and boat in free and names and "sail_number" not in columns.roles:
        columns = columns.given("sail_number", boat).given("name", names[0])
    return columns


def cells_of(rows: Sequence[Row], at: int | None) -> list[str]:
    return [row.cell(at) for row in rows if row.cell(at)]


def mostly(fits: Callable[[str], object], cells: Sequence[str]) -> bool:
    return sum(bool(fits(cell)) for cell in cells) > len(cells) / 2
