"""Account for the columns of an entry list that were not read: harmless, noted or asked about."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from xlsxwriter.utility import xl_col_to_name

from service.base.file_errors import RowError, Suggestion
from service.base.messages import entry_sheets as messages
from service.formats.entries.columns import (
    FULL_SAIL_NUMBER,
    IGNORE,
    REFERENCE,
    Columns,
    Hints,
    cells_of,
    mostly,
)
from service.formats.entries.header_words import NAMED_RATING, PAST_WORDS, RATING_WORDS, kind_of
from service.formats.entries.withdrawals import asks_if_racing
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import looks_like_sail_number, name_key, words
from service.formats.text.numbers import is_number

_FACTOR_OR_ALLOWANCE = re.compile(r"[01][.,]\d{3,4}|[3-9]\d\d[.,]\d")
_SCORED = ("sail_number", "name", "bow_number", "class", "certificate", "family", "rating")


@dataclass(frozen=True)
class ColumnDoubt:
    """`if_unrated`: the column matters only if a boat is left with nothing to race on."""

    error: RowError
    if_unrated: bool = False


def column_doubts(columns: Columns, rows: Sequence[Row], hints: Hints) -> Iterator[ColumnDoubt]:
    """A question for each column that is not read and could change a score."""
    for at in range(max(len(row.cells) for row in rows)):
        cells, header = cells_of(rows, at), columns.header(at)
        if not cells or at in columns.said or columns.role_at(at) not in (IGNORE, "club"):
            continue
        if (rival := _rival(columns, rows, at)) is not None:
            detail = messages.entry_columns_compete(*(_named(columns, c) for c in (rival, at)))
            role = columns.role_at(rival)
            keys = [(each, role) for each in (rival, at)]
            offers = [
                Suggestion(f"{columns.key(c)}:{r}", messages.entry_column_read(*_named(columns, c)))
                for c, r in keys
            ]
            yield ColumnDoubt(RowError(None, detail, tuple(offers), "columns"))
        elif roles := _possible_roles(columns, header, cells, hints):
            offers = [
                Suggestion(f"{columns.key(at)}:{role}", messages.entry_column_role(role))
                for role in (*roles, IGNORE)
            ]
            detail = messages.entry_column_in_doubt(_named(columns, at), roles[0])
            error = RowError(None, detail, tuple(offers), "columns")
            parts = set(words(header))
            weak = "orc" in parts or not parts & {"rating", "handicap", "hcap", "hcp"}
            yield ColumnDoubt(error, if_unrated=roles[0] == "rating" and weak)


def unknown_headers(columns: Columns, rows: Sequence[Row], hints: Hints) -> list[str]:
    """Those of the filled columns that were not read and are not known to be harmless."""
    return [
        header
        for at, header in enumerate(columns.headers)
        if header and columns.role_at(at) == IGNORE and at not in columns.said
        if kind_of(header)[0] is None and not asks_if_racing(header) and cells_of(rows, at)
        if not hints.is_class(header)
    ]


def _named(columns: Columns, at: int) -> tuple[str, str]:
    return xl_col_to_name(at), columns.header(at)


def _rival(columns: Columns, rows: Sequence[Row], at: int) -> int | None:
    """The column read in place of this one, if their headers agree and their cells do not."""
    kind, exact = kind_of(columns.header(at))
    for role, taken in columns.roles.items():
        if taken in columns.said or not (role in _SCORED or role.startswith(NAMED_RATING)):
            continue
        taken_kind, taken_exact = kind_of(columns.header(taken))
        if kind is None or kind != taken_kind:
            continue
        # ToT beside ToD, or Name beside Nom, says one thing in two ways.
        alike = name_key(columns.header(at)) == name_key(columns.header(taken))
        if kind in ("named_rating", "name", "number", "boat", "certificate", "fleet") and not alike:
            continue
        # "IRC" is her rating, and "IRC non-spinnaker" is for another day.
        if (
            role.startswith(NAMED_RATING)
            and taken_exact
            and not exact
            and not _is_news(columns, at)
        ):
            continue
        if any(
            row.cell(at) and name_key(row.cell(at)) != name_key(row.cell(taken)) for row in rows
        ):
            return taken
    return None


def _is_news(columns: Columns, at: int) -> bool:
    news = {"new", "amended", "revised", "corrected", "updated", "current", "changed"}
    return bool(news.intersection(words(columns.header(at))))


def _possible_roles(columns: Columns, header: str, cells: list[str], hints: Hints) -> list[str]:
    kind, parts = kind_of(header)[0], set(words(header))
    if parts & PAST_WORDS or kind in ("harmless", "named_rating", "rating"):
        return []
    if "class" not in columns.roles and kind != "club" and mostly(hints.is_class, cells):
        return ["class"]
    if "certificate" not in columns.roles and kind is None and mostly(_is_reference, cells):
        return ["certificate"]
    if "sail_number" not in columns.roles and mostly(FULL_SAIL_NUMBER.fullmatch, cells):
        return ["sail_number"]
    if kind is None and "sail" in parts and parts & {"no", "nr", "number"}:
        return ["sail_number", "other_sail_numbers"] * mostly(looks_like_sail_number, cells)
    is_number_column = kind is None and parts & {"number", "no", "nr"}
    if is_number_column and mostly(FULL_SAIL_NUMBER.fullmatch, cells):
        return ["other_sail_numbers", "sail_number"]
    rates = parts & RATING_WORDS and mostly(is_number, cells)
    if kind in (None, "club") and (rates or mostly(_FACTOR_OR_ALLOWANCE.fullmatch, cells)):
        names = dict.fromkeys([*hints.ratings, "irc", "echo", "tcf"])
        return ["rating", *(NAMED_RATING + name for name in names)]
    return []


def _is_reference(cell: str) -> bool:
    """Eleven digits alone are more often a phone number."""
    return bool(REFERENCE.fullmatch(cell)) and not cell.isdigit()
