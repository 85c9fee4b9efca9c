"""Sort the rows of an entry list into headers, headings and boats."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise, zip_longest

from service.base.messages import entry_sheets as messages
from service.formats.entries.columns import (
    Columns,
    Hints,
    as_said,
    columns_by_content,
    columns_by_header,
)
from service.formats.entries.header_words import kind_of
from service.formats.entries.headings import (
    bare_heading,
    class_in,
    is_heading,
    is_withdrawal_heading,
    names_a_class,
)
from service.formats.entries.withdrawals import is_telling_legend, says_out
from service.formats.sheets.dittos import is_ditto
from service.formats.sheets.headers import is_caption
from service.formats.sheets.prose import BOAT, Context, may_matter
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import looks_like_sail_number, name_key, sail_key, words

_LONGEST_NAME = 6  # words
_FACT = re.compile(r": |\w \d\d?(?:[ ./-]\w+[ ./-])20\d\d")  # a label with a value, or a date
_EXPORTED_COUNT = re.compile(r"Entries: \d+\.")


@dataclass
class Block:
    """Boats that follow one another, and the lines that stand above them.

    Attributes:
        heading: What those lines give as their class.
        withdrawn: The heading that says that they do not race.
        exported: The lines are those of our own export.
    """

    columns: Columns
    lines: list[str]
    rows: list[Row] = field(default_factory=list)
    heading: str | None = None
    withdrawn: str | None = None
    exported: bool = False


@dataclass
class Layout:
    """`doubts` has, by row, what outside her own row says that a boat should not be entered.

    `unapplied` has, by row, the question about a line that may say so of unnamed boats.
    `others` has the lines that are no header and name no boat.
    """

    blocks: list[Block] = field(default_factory=list)
    doubts: dict[int, str] = field(default_factory=dict)
    unapplied: dict[int, str] = field(default_factory=dict)
    others: dict[int, str] = field(default_factory=dict)
    notes: list[str] = field(default_factory=list)


def lay_out(
    rows: Sequence[Row], sheet: str | None, hints: Hints, outside: Mapping[int, str]
) -> Layout:
    """`outside` is the sheet's prose that stands in no cell."""
    layout, headers = Layout(), _headers(rows, hints)
    columns = None if headers else columns_by_content(rows, hints)
    if columns:
        layout.notes.append(messages.entry_sheet_without_header())
    lines, others = [sheet] if sheet else [], []
    for row, following in zip_longest(rows, rows[1:]):
        alone = len({cell for cell in row.cells if cell}) == 1
        text = " ".join(dict.fromkeys(filter(None, row.cells)))
        heads = is_heading(text, hints) and (alone or not _has_class_cell(row, columns))
        heads = heads or (alone and _leads(following, headers, columns, text))
        if row.number in headers:
            columns = headers[row.number]
        elif (alone or not (columns and has_sail(row, columns))) and is_telling_legend(text):
            layout.unapplied[row.number] = messages.entry_legend_not_read(text)
        elif columns and not heads and _is_entry(row, columns, begun=bool(layout.blocks)):
            if lines or not layout.blocks or layout.blocks[-1].columns is not columns:
                layout.blocks.append(Block(columns, lines))
            layout.blocks[-1].rows.append(row)
            lines = []
        else:
            lines.append(text)
            others.append((row.number, text))
            if layout.blocks and not heads:
                layout.notes.append(messages.entry_row_without_boat(row.number))
    others += outside.items()
    remarks = _mark_named_boats(layout, others, hints)
    layout.others = {number: text for number, text in others if text not in remarks}
    _read_headings(layout.blocks, sheet, remarks, hints)
    return layout


def _headers(rows: Sequence[Row], hints: Hints) -> dict[int, Columns]:
    headers = {row.number: found for row in rows if (found := columns_by_header(row, hints))}
    for upper, lower in pairwise(rows):
        near = upper.number in headers or lower.number in headers or not headers
        if (
            near
            and (joined := _joined(upper, lower))
            and (both := columns_by_header(joined, hints))
        ):
            headers[upper.number] = headers[lower.number] = both
    # A title may be the one word "Boats", and a boat may be called Sail.
    widest = max((len(header.roles) for header in headers.values()), default=0)
    headers = {at: each for at, each in headers.items() if len(each.roles) >= min(widest, 2)}
    if widest == 1:
        headers = _without_boats(headers, rows)
    width = max((len(row.cells) for row in rows), default=0)
    return {at: as_said(each, width, hints) for at, each in headers.items()}


def _joined(upper: Row, lower: Row) -> Row | None:
    """One header from two rows, such as "Rating" above "IRC" and "ECHO"."""
    for row in (lower, upper):
        filled = [cell for cell in row.cells if cell]
        known = sum(bool(kind_of(cell)[0]) for cell in filled)
        if known < max(2, len(filled) * 0.6) or re.search(r"\d", "".join(filled)):
            return None
    cells, above = [], ""
    for top, bottom in zip_longest(upper.cells, lower.cells, fillvalue=""):
        above = top or (above if bottom else "")
        both = f"{above} {bottom}".strip()
        # Under "Owner", "Name" and "Country" are not the boat's.
        personal = kind_of(above)[0] in ("owner", "skipper", "person")
        cells.append(both if personal or kind_of(both)[1] or not bottom else bottom)
    return Row(lower.number, tuple(cells))


def _without_boats(headers: dict[int, Columns], rows: Sequence[Row]) -> dict[int, Columns]:
    """In a list of names alone, Vela is a boat unless sail numbers follow."""
    kept: dict[int, Columns] = {}
    for row, following in zip_longest(rows, rows[1:]):
        if header := headers.get(row.number):
            below = header.text(following, "sail_number") if following else ""
            fits = "sail_number" not in header.roles or looks_like_sail_number(below)
            if not kept or fits or sum(map(bool, row.cells)) > 1:
                kept[row.number] = header
    return kept


def _has_class_cell(row: Row, columns: Columns | None) -> bool:
    return columns is not None and bool(columns.text(row, "class"))


def has_sail(row: Row, columns: Columns) -> bool:
    return looks_like_sail_number(columns.text(row, "sail_number"))


def _leads(
    following: Row | None, headers: dict[int, Columns], columns: Columns | None, text: str
) -> bool:
    """Whether a lone cell stands above a header, in a table whose boats fill several."""
    wide = columns is not None and len(columns.roles) > 1 and not looks_like_sail_number(text)
    return wide and following is not None and following.number in headers


def _is_entry(row: Row, columns: Columns, *, begun: bool) -> bool:
    if not (begun or columns.headers or re.search(r"\d", "".join(row.cells))):
        return False  # A header in a language unknown to us.
    sail, name = columns.text(row, "sail_number"), columns.text(row, "name")
    if row.cells[0].endswith(":") and len(row.cells) == 2 and columns.headers:
        return False
    if columns.text(row, "certificate") and (sail or name):
        return True
    alone = sum(map(bool, row.cells)) == 1
    if sail and looks_like_sail_number(sail) and not is_caption(sail):
        return True
    if sail.endswith(":") or words(sail)[:1] == ["total"]:
        return False
    if name_key(sail):
        wordy = " " in sail or not re.search(r"\d", sail)
        return not is_caption(sail) and not (alone and len(columns.roles) > 1 and wordy)
    is_label = name.endswith(":") or name_key(name) in ("total", "totals", "signed", "signature")
    is_label = is_label or (
        alone and (len(name.split()) > _LONGEST_NAME or bool(_FACT.search(name)))
    )
    return bool(name_key(name) or columns.text(row, "certificate")) and not is_label


def _mark_named_boats(layout: Layout, others: list[tuple[int, str]], hints: Hints) -> set[str]:
    """Mark the boats of lines such as "IRL 4107 has withdrawn", and return those lines."""
    remarks = set()
    first = layout.blocks[0].rows[0].number if layout.blocks else 0
    telling = [
        (number, text)
        for number, text in others
        if says_out(text) or (number > first and not is_heading(text, hints) and " " in text)
    ]
    for number, text in telling[:100]:
        parts = words(text[:500])
        runs = [" ".join(parts[at : at + n]) for at in range(len(parts)) for n in (1, 2, 3, 4)]
        keys = {key for run in runs for key in (sail_key(run), name_key(run)) if len(key) > 2}
        for block in layout.blocks:
            for row in block.rows:
                sail, name = (block.columns.text(row, role) for role in ("sail_number", "name"))
                if not keys & {sail_key(sail), name_key(name)}:
                    continue
                masked = text.replace(name or sail, BOAT).replace(sail or name, BOAT)
                if says_out(text) or class_in(text, hints) or may_matter(masked, Context.LIST):
                    layout.doubts[row.number] = messages.entry_marked_on_row(number)
                    remarks.add(text)
    return remarks


def _read_headings(blocks: list[Block], sheet: str | None, remarks: set[str], hints: Hints) -> None:
    """Give each block its class. A heading holds until the next, past repeated headers."""
    heading, withdrawn, seen = None, None, set()
    divided = any(not is_caption(line) for block in blocks[1:] for line in block.lines)
    for block in blocks:
        first = block is blocks[0]
        lines = [line for line in block.lines if line not in remarks]
        out = [
            line
            for line in lines
            if is_withdrawal_heading(line, hints) or (not first and says_out(line))
        ]
        counts = [at for at, line in enumerate(lines) if _EXPORTED_COUNT.fullmatch(line)]
        block.exported = bool(counts) and "Entry list" in lines[: counts[0]]
        plain = [line for line in lines if line not in out and not is_caption(line)]
        named = [
            *(class_in(line, hints) for line in reversed(lines)),
            *(bare_heading(line) for line in reversed(plain) if names_a_class(line, hints)),
            *(bare_heading(line) for line in plain[-1:] if divided and line != sheet),
        ]
        if own := lines[counts[0] - 1] if block.exported else next(filter(None, named), None):
            # A class that comes a second time is a part of the waiting list above it.
            withdrawn = withdrawn if own in seen else None
            heading = own
            seen.add(own)
        withdrawn = out[-1] if out else withdrawn
        block.heading, block.withdrawn = heading, withdrawn


def with_repeats(block: Block) -> Block:
    """The block with the cell above in place of each ditto mark."""
    rows: list[Row] = []
    for row in block.rows:
        for at, cell in enumerate(row.cells if rows else ()):
            if is_ditto(cell) and block.columns.role_at(at) not in ("name", "sail_number"):
                row = row.with_cell(at, rows[-1].cell(at))
        rows.append(row)
    return replace(block, rows=_with_classes_filled(rows, block.columns))


def _with_classes_filled(rows: list[Row], columns: Columns) -> list[Row]:
    """A first column that names each class once names it for the rows beneath."""
    names = [row.cell(0) for row in rows if row.cell(0)]
    if columns.roles.get("class") != 0 or not rows[0].cell(0) or len({*names}) != len(names):
        return rows
    filled = rows[:1]
    for row in rows[1:]:
        filled.append(row.with_cell(0, row.cell(0) or filled[-1].cell(0)))
    return filled
