"""Read an entry list, accounting for each of its sheets, columns, headings and rows."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from itertools import product

from xlsxwriter.utility import xl_col_to_name

from service.base.file_errors import FormatError, RowError
from service.base.messages import entry_sheets as messages
from service.base.messages.file_reading import choice_needed, encoding_guessed
from service.formats.entries.blocks import Block, Layout, lay_out, with_repeats
from service.formats.entries.columns import (
    FULL_SAIL_NUMBER,
    Columns,
    Hints,
    cells_of,
    checked_against_cells,
    columns_by_header,
)
from service.formats.entries.header_words import kind_of
from service.formats.entries.headings import names_a_class
from service.formats.entries.layout_doubts import mark_doubts
from service.formats.entries.rows import EntryRow, read_row
from service.formats.entries.typed_lines import typed_rows
from service.formats.entries.unused_columns import ColumnDoubt, column_doubts, unknown_headers
from service.formats.entries.withdrawals import Withdrawals
from service.formats.sheets.choices import ChoiceNeededError
from service.formats.sheets.delimited import SPACES
from service.formats.sheets.foreign_files import refuse_foreign_file
from service.formats.sheets.headers import KNOWN_WORDS
from service.formats.sheets.tables import Row, Table, read_tables
from service.formats.text import limits
from service.formats.text.boat_keys import name_key, sail_key
from service.formats.text.decoding import decode_and_tell
from service.formats.text.numbers import decimal_mark
from service.formats.text.word_lists import Words

__all__ = ["EntryList", "EntryRow", "Hints", "ReadColumn", "boat_key", "read_entry_list"]

_ROWS_A_SHEET = 1000
_OF_ENTRIES = Words("entr* late extra* boats? yachts? *meld* inscri* iscri* inschrijv*")


@dataclass(frozen=True)
class ReadColumn:
    """`key` names it in `Hints.columns`. `example` is its first cell."""

    key: str
    letter: str
    header: str
    role: str
    example: str = field(repr=False)


@dataclass(frozen=True)
class EntryList:
    """Store `rows` only if there are no `errors`, and no doubt about a row or a column is left.

    `notes` say what was assumed or passed over.
    """

    rows: list[EntryRow] = field(default_factory=list)
    errors: list[RowError] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    columns: dict[str, ReadColumn] = field(default_factory=dict, repr=False)
    column_doubts: list[ColumnDoubt] = field(default_factory=list)


def read_entry_list(
    data: bytes,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    known: Iterable[str] = (),
    hints: Hints | None = None,
) -> EntryList:
    """Read a list in any form. `known` are boats' names, which help to tell its encoding.

    Sheets that each hold one class are read together. Where several others hold entries and
    `sheet` picks none, the one error has the field "sheet" and suggests them. Raises FormatError
    if the file cannot be read or names no boat.
    """
    hints = hints or Hints()
    refuse_foreign_file(data, "entries", allowed={"certificates"})
    tables = _tables(data, encoding, [*KNOWN_WORDS, *known], hints)
    lists = [(table, layout) for table in tables if (layout := _layout(table, hints)).blocks]
    if not lists:
        raise FormatError(messages.entry_sheet_empty())
    fitting = [each for each in lists if not each[0].hidden] or lists
    others = []
    if sheet and tables[0].name is not None:
        fitting = [each for each in lists if name_key(each[0].name) == name_key(sheet)]
    elif any(_lists_boats(layout) for _, layout in fitting):
        others = [each for each in fitting if not _may_be_about_boats(*each, fitting)]
        fitting = [each for each in fitting if each not in others]
    if len(fitting) == 1 or (fitting and _hold_a_class_each(fitting, hints)):
        result = _read_sheets(fitting, hints)
        if others:
            result.notes.append(
                messages.entry_sheets_passed_over([x.name or "" for x, _ in others])
            )
        return result
    names = [table.name or "" for table, _ in lists]
    detail = (
        messages.entry_sheet_not_found(sheet, names) if sheet else choice_needed("sheet", names)
    )
    return EntryList(errors=ChoiceNeededError(detail, "sheet", names).errors)


def _tables(data: bytes, encoding: str | None, known: list[str], hints: Hints) -> list[Table]:
    """With `ORC|Club` on every row the bar seems to divide cells. The header shows what does."""
    tables = read_tables(data, encoding=encoding, known=known)
    lines = [row.cells[0] for row in tables[0].rows[:20] if len(row.cells) == 1]
    for line, separator in product(lines if tables[0].separator == "|" else (), "\t;,"):
        if separator in line and columns_by_header(Row(0, tuple(line.split(separator))), hints):
            text, guessed = decode_and_tell(data, encoding, known=known)
            (table,) = read_tables(f"sep={separator}\n{text}".encode("utf-8-sig"))
            rows = tuple(replace(row, number=row.number - 1) for row in table.rows)
            return [replace(table, rows=rows, guessed_encoding=guessed)]
    return tables


def _layout(table: Table, hints: Hints) -> Layout:
    rows = typed_rows(table.rows, hints) if table.separator == SPACES else table.filled_down().rows
    layout = lay_out(rows, table.name, hints, table.prose_outside())
    mark_doubts(layout, {row.number for row in rows}, hints)
    return layout


def _lists_boats(layout: Layout) -> bool:
    """A column headed Name may hold people, and a column of figures fees."""
    return any(
        kind_of(block.columns.header(at))[0] in ("sail", "boat", "boat_name", "certificate")
        or FULL_SAIL_NUMBER.fullmatch(row.cell(at))
        for block in layout.blocks
        for at in block.columns.roles.values()
        for row in block.rows
    )


def _may_be_about_boats(table: Table, layout: Layout, lists: list[tuple[Table, Layout]]) -> bool:
    """False for a tab of fees or duties, which names none of the other sheets' boats."""
    if _lists_boats(layout) or _OF_ENTRIES.within(table.name or "") or layout.blocks[0].heading:
        return True
    boats = {
        name_key(block.columns.text(row, role))
        for _, other in lists
        for block in other.blocks * _lists_boats(other)
        for row, role in product(block.rows, ("sail_number", "name"))
    }
    return any(name_key(cell) in boats for row in table.rows for cell in row.cells if cell)


def _hold_a_class_each(lists: Sequence[tuple[Table, Layout]], hints: Hints) -> bool:
    firsts = [layout.blocks[0] for _, layout in lists if not layout.blocks[0].withdrawn]
    named = {b.heading for b in firsts if b.exported or names_a_class(b.heading or "", hints)}
    return len(named) == len(firsts) > 1


def _read_sheets(lists: Sequence[tuple[Table, Layout]], hints: Hints) -> EntryList:
    result, offset = EntryList(), 0
    blocks = [block for _, layout in lists for block in layout.blocks]
    if sum(len(block.rows) for block in blocks) > limits.MAX_ROWS:
        raise limits.too_many_rows(sheet=lists[0][0].name)
    in_blocks = len({block.heading for block in blocks}) > 1
    boats: list[EntryRow] = []
    for table, layout in lists:
        if offset:
            result.notes.append(messages.entry_sheet_rows_numbered(table.name or "", offset))
        result.notes.extend(layout.notes)
        result.errors.extend(RowError(row + offset, x) for row, x in layout.unapplied.items())
        boats += _read_boats(layout, offset, hints, result)
        offset += (table.rows[-1].number // _ROWS_A_SHEET + 1) * _ROWS_A_SHEET
        if table.guessed_encoding:
            result.notes.append(encoding_guessed(table.guessed_encoding))
    _add_once_each([replace(boat, in_blocks=in_blocks) for boat in boats], result)
    width = max(len(row.cells) for block in blocks for row in block.rows)
    for key in (each for each in hints.columns if each not in hints.remembered):
        columns = (block.columns for block in blocks)
        if all(each.position(key, max(width, len(each.headers))) is None for each in columns):
            detail = messages.entry_column_not_found(key, list(result.columns))
            result.errors.append(RowError(None, detail, field="columns"))
    return result


def _read_boats(layout: Layout, offset: int, hints: Hints, result: EntryList) -> list[EntryRow]:
    by_header = defaultdict[tuple[str, ...], list[Block]](list)
    for block in layout.blocks:
        by_header[block.columns.headers].append(with_repeats(block))
    boats = []
    for blocks in by_header.values():
        rows = [row for block in blocks for row in block.rows]
        columns = checked_against_cells(blocks[0].columns, rows, hints)
        _account_for(columns, rows, hints, result)
        decimal = decimal_mark(columns.text(row, "rating") for row in rows)
        withdrawals = Withdrawals(columns, rows)
        for block in blocks:
            under = block.withdrawn and messages.entry_row_under_heading(block.withdrawn)
            for row in block.rows:
                numbered = replace(row, number=row.number + offset)
                boat = read_row(numbered, columns, decimal, hints, result.errors)
                own = withdrawals.of(row, names_a_class=bool(boat.remarked_class))
                doubt = own or under or layout.doubts.get(row.number)
                boats.append(replace(boat, heading=block.heading, doubt=doubt))
    return sorted(boats, key=lambda boat: boat.row)


def _account_for(columns: Columns, rows: list[Row], hints: Hints, result: EntryList) -> None:
    answered = {name_key(each): each for each in hints.columns}
    for at in range(max(len(row.cells) for row in rows)):
        if cells := cells_of(rows, at):
            key, role = columns.key(at), columns.role_at(at)
            read = ReadColumn(key, xl_col_to_name(at), columns.header(at), role, cells[0][:60])
            said = answered.get(name_key(read.header))
            is_remembered = said in hints.remembered and hints.columns[said or ""] == role
            if result.columns.setdefault(key, read) is read and is_remembered:
                result.notes.append(messages.entry_column_as_remembered(read.header, role))
    doubts = column_doubts(columns, rows, hints)
    result.column_doubts.extend(each for each in doubts if each not in result.column_doubts)
    unknown = unknown_headers(columns, rows, hints)
    if unknown and (note := messages.entry_columns_not_read(unknown)) not in result.notes:
        result.notes.append(note)


def boat_key(entry: EntryRow) -> tuple[str, ...]:
    """What two rows share if they list one boat in one class."""
    boat = sail_key(entry.sail_number), name_key(entry.name)
    place = name_key(entry.class_name or entry.heading)
    return (*boat, place) if any(boat) else (entry.certificate_ref or str(entry.row), "", place)


def _add_once_each(boats: list[EntryRow], result: EntryList) -> None:
    # A form's later answer may cancel an earlier one. A hidden row is only an older copy.
    marked = {
        boat_key(boat): boat.row
        for boat in boats
        if boat.doubt not in (None, messages.entry_row_hidden(), messages.entry_row_struck_out())
    }
    seen: dict[tuple[str, ...], EntryRow] = {}
    numbers: dict[str, EntryRow] = {}  # the first boat with each sail number
    for boat in boats:
        key = boat_key(boat)
        if not boat.doubt and marked.get(key, 0) > boat.row:
            boat = replace(boat, doubt=messages.entry_marked_on_row(marked[key]))
        # Certificates do share sail numbers, but on a plain list it is mostly a slip.
        if key[0] and key[1] and not (boat.doubt or boat.certificate_ref):
            other = numbers.setdefault(key[0], boat)
            if name_key(other.name) != key[1]:
                boat = replace(boat, doubt=messages.entry_sail_number_shared(other.row))
        first = boat if boat.doubt else seen.setdefault(key, boat)
        if first is boat:
            result.rows.append(boat)
        elif replace(boat, row=first.row, sail_number=first.sail_number, name=first.name) == first:
            result.notes.append(messages.entry_row_repeated(boat.row, first.row))
        else:
            label = " ".join(filter(None, (boat.sail_number, boat.name))) or key[0]
            detail = messages.entry_rows_disagree(label, first.row)
            result.errors.append(RowError(boat.row, detail, field="boat"))
            result.rows.append(boat)
