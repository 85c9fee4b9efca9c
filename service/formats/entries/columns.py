"""Tell which column of an entry list holds what, by its header or else by its cells."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from service.formats.sheets.headers import exact_role_of, role_of
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import looks_like_sail_number

# For each thing kept, the headers that can give it, the surest first. No other column is read.
_SOURCES = {
    "sail": ("sail", "number"),
    "boat_name": ("boat_name", "boat", "name"),
    "bow": ("bow",),
    "country": ("country",),
    "class": ("fleet", "class"),
    "division": ("division",),
    "certificate": ("certificate",),
    "family": ("family",),
    "rating": ("rating", "named_rating"),
}
_REFERENCE = re.compile(r"\d{7}[0-9A-Za-z]{4}")
_RATING = re.compile(r"\d{1,4}[.,]\d{1,4}")
_NAME = re.compile(r"[^@]*[^\W\d][^@]*")


@dataclass(frozen=True)
class Columns:
    """The column, counted from 0, for each key of `_SOURCES` that the list has."""

    roles: dict[str, int]
    headed: bool = True

    def text(self, row: Row, role: str) -> str:
        return row.cell(self.roles.get(role))


def columns_by_header(row: Row) -> Columns | None:
    if any(re.search(r"\d", cell) and looks_like_sail_number(cell) for cell in row.cells[:3]):
        return None
    filled = sum(map(bool, row.cells))
    found = [(role_of if filled > 1 else exact_role_of)(cell) for cell in row.cells]
    if not any(map(exact_role_of, row.cells)) or sum(map(bool, found)) < min(filled, 4) / 2:
        return None
    roles = {}
    for role, sources in _SOURCES.items():
        if source := next((source for source in sources if source in found), None):
            exact = [at for at, cell in enumerate(row.cells) if exact_role_of(cell) == source]
            roles[role] = exact[0] if exact else found.index(source)
    if "sail" not in found and found[0] == "number" and len(row.cells[0]) < 4 and filled > 2:
        del roles["sail"]  # "No" in the first column counts the rows.
    return Columns(roles) if roles.keys() & {"sail", "boat_name", "certificate"} else None


def columns_by_content(rows: Sequence[Row]) -> Columns | None:
    """Without a header: sail numbers, references, ratings, and the name next to the number."""
    sample = rows[:200]
    width = min(max(len(row.cells) for row in sample), 50) if sample else 0
    sample = [row for row in sample if len(row.cells) >= min(width, 2)]
    cells = [[row.cell(at) for row in sample if row.cell(at)] for at in range(width)]
    roles: dict[str, int] = {}

    def claim(role: str, fits: Callable[[str], object], columns: Sequence[int]) -> None:
        for at in columns:
            free = at < width and at not in roles.values()
            if free and sum(bool(fits(cell)) for cell in cells[at]) > len(cells[at]) / 2:
                roles.setdefault(role, at)

    claim("certificate", _REFERENCE.fullmatch, range(width))
    claim("rating", lambda cell: _RATING.fullmatch(cell) and cell[-2:] != ".0", range(width))
    claim("sail", lambda cell: looks_like_sail_number(cell) and len(cell) > 2, range(width))
    claim("sail", looks_like_sail_number, range(width))
    if "sail" in roles:
        beside = (roles["sail"] + 1,) if roles["sail"] != 1 else (0, 2)
        claim("boat_name", _NAME.fullmatch, beside)
    return Columns(roles, headed=False) if roles.keys() & {"sail", "certificate"} else None
