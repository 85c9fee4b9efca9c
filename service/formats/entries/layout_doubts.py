"""Doubts that no one cell of an entry list raises: its titles, its colours and its stray lines."""

import re
from itertools import pairwise

from service.base.messages import entry_sheets as messages
from service.formats.entries.blocks import Layout, has_sail
from service.formats.entries.columns import Hints
from service.formats.entries.headings import is_heading
from service.formats.entries.withdrawals import says_out
from service.formats.sheets.legends import legend_meanings
from service.formats.sheets.prose import Context, Threshold, is_sentence, may_matter

_SAIL_IN_TEXT = re.compile(r"\b(?!VHF|RRS|EUR|GBP|USD)[A-Z]{3} ?(?!20\d\d\b)\d{2,}[A-Z]?\b")


def mark_doubts(layout: Layout, numbers: set[int], hints: Hints) -> None:
    """`numbers` are those of the sheet's filled rows. Our own export's titles may be any name."""
    if not layout.blocks:
        return
    if not any(block.exported for block in layout.blocks):
        _mark_telling_lines(layout, hints)
    if not any(any(legend_meanings(text)) for text in layout.others.values()):
        _mark_coloured_boats(layout)
    _mark_unread_boats(layout)
    _mark_sign_offs(layout)
    _mark_possible_headings(layout, numbers)


def _mark_telling_lines(layout: Layout, hints: Hints) -> None:
    """A line may say that the boats, or those below it, are not this event's entries."""
    first, last = layout.blocks[0].rows[0].number, layout.blocks[-1].rows[-1].number
    for number, text in layout.others.items():
        is_pointed = says_out(text) if number > last else number > first and is_sentence(text)
        threshold = Threshold.USUAL if is_pointed else Threshold.HIGH
        if not is_heading(text, hints) and may_matter(text, Context.LIST, threshold):
            layout.unapplied[number] = messages.entry_footnote_not_applied(text)


def _mark_coloured_boats(layout: Layout) -> None:
    """Red or grey sets a boat apart, unless it is the colour of her whole class."""
    for block in layout.blocks:
        own = {block.columns.roles.get(role) for role in ("sail_number", "name")}
        plain = {block.columns.text(row, "class") for row in block.rows if not row.flagged & own}
        for row in block.rows:
            if row.flagged & own and block.columns.text(row, "class") in plain:
                layout.doubts.setdefault(row.number, messages.entry_row_coloured())


def _mark_sign_offs(layout: Layout) -> None:
    """A name or two, set apart below boats that all have numbers, may be the sender's."""
    rows = [(row, has_sail(row, block.columns)) for block in layout.blocks for row in block.rows]
    count = sum(is_numbered for _, is_numbered in rows)
    if count < 2 or not all(is_numbered for _, is_numbered in rows[:count]):
        return
    for at, (row, _) in enumerate(rows[count:], start=1):
        if sum(map(bool, row.cells)) <= 2 and row.number > rows[count - 1][0].number + at:
            layout.doubts.setdefault(row.number, messages.entry_row_may_be_sign_off())


def _mark_unread_boats(layout: Layout) -> None:
    """Where no boat that was read has a number, a line with one shows that the list was misread."""
    if not any(has_sail(row, block.columns) for block in layout.blocks for row in block.rows):
        for number, text in layout.others.items():
            if found := _SAIL_IN_TEXT.search(text):
                layout.unapplied[number] = messages.entry_line_has_unread_boat(found[0])


def _mark_possible_headings(layout: Layout, numbers: set[int]) -> None:
    """A name alone, set apart above fuller rows, may be the heading of a class unknown to us."""
    for block in layout.blocks:
        for row, following in pairwise(block.rows):
            lone = len(row.cells) == 1 and block.columns.roles.get("name") == 0
            apart = row.number - 1 not in numbers and following.number == row.number + 1
            if lone and apart and block.columns.text(following, "sail_number"):
                layout.doubts.setdefault(row.number, messages.entry_row_may_be_heading())
