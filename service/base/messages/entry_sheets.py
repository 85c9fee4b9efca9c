"""What the reader of entry lists says about a file and its rows."""

from collections.abc import Sequence

from service.base.messages.quoting import quoted
from vpp.message import message, term

ROLE_TITLES = {
    "sail_number": "Sail number",
    "name": "Boat’s name",
    "bow_number": "Bow number",
    "class": "Class",
    "series": "Series",
    "division": "Division",
    "certificate": "Certificate reference",
    "family": "Certificate family",
    "rating": "Own rating, for ORC methods",
    "rating_system": "Rating system",
    "skipper": "Skipper",
    "owner": "Owner",
    "club": "Club",
    "nation": "Nation",
    "boat_type": "Type of boat",
    "other_sail_numbers": "Other sail numbers",
    "status": "Whether she is racing",
    "ignore": "Not used",
}
_CONTENTS = {
    "class": "classes",
    "certificate": "certificates",
    "sail_number": "sail numbers",
    "other_sail_numbers": "sail numbers",
}


def _column(letter: str, header: str) -> str:
    return f"{letter} ({quoted(header)})" if header else letter


def _say_which() -> str:
    return term(" with `columns`", "")


@message
def entry_sheet_empty() -> str:
    return 'No entries were found in the file. Head its columns "Sail number" and "Boat name".'


@message
def entry_columns_not_separated(row: int) -> str:
    return f"Row {row}: the columns cannot be told apart. Divide them by commas."


@message
def entry_sheet_without_header() -> str:
    return "The list has no header. Check that its columns were understood."


@message
def entry_row_without_boat(row: int) -> str:
    return f"Row {row}: Passed over, as no boat is named there."


@message
def entry_cell_too_long(text: str, limit: int) -> str:
    return f"{quoted(text)} is longer than {limit} characters. Shorten it."


@message
def entry_family_unreadable(text: str) -> str:
    return f"{quoted(text)} is not a certificate family. Write ORC, DH or NS."


@message
def entry_rating_unreadable(text: str) -> str:
    return f"{quoted(text)} is not a rating. Write a ToT such as 1.012 or a ToD such as 612.5."


@message
def entry_row_repeated(row: int, first_row: int) -> str:
    return f"Row {row}: Left out, as it repeats row {first_row}."


@message
def entry_rows_disagree(boat: str, first_row: int) -> str:
    return f"{boat} is also on row {first_row}, with other details. Keep one of the two rows."


@message
def entry_sheet_not_found(asked: str, sheets: Sequence[str]) -> str:
    return (
        f"The file has no entries on a sheet {quoted(asked)}. Choose the sheet to read: "
        f"{', '.join(map(quoted, sheets))}."
    )


@message
def entry_sheet_rows_numbered(sheet: str, offset: int) -> str:
    return f"The sheet {quoted(sheet)} is read too. Its row 1 is called row {offset + 1} here."


@message
def entry_column_role(role: str) -> str:
    name = role.removeprefix("ratings.")
    title = name.upper() if len(name) <= 4 else name.replace("_", " ").capitalize()
    return ROLE_TITLES.get(role, f"{title} rating")


@message
def entry_column_read(letter: str, header: str) -> str:
    return f"Read column {_column(letter, header)}"


@message
def entry_column_in_doubt(column: tuple[str, str], role: str) -> str:
    return (
        f"Column {_column(*column)} seems to hold {_CONTENTS.get(role, 'ratings')}, and was not "
        f"read. Say what it is{_say_which()}."
    )


@message
def entry_columns_compete(first: tuple[str, str], second: tuple[str, str]) -> str:
    return (
        f"Columns {_column(*first)} and {_column(*second)} are headed alike, but differ. Say which "
        f"to read{_say_which()}. If they are two lists side by side, put one under the other."
    )


@message
def entry_column_as_remembered(header: str, role: str) -> str:
    taken = entry_column_role(role)
    return f"As on an earlier list of this event, {quoted(header)} was taken as: {taken}."


@message
def entry_columns_not_read(headers: Sequence[str]) -> str:
    return f"These columns were not read: {', '.join(map(quoted, headers[:20]))}."


@message
def entry_column_not_found(key: str, keys: Sequence[str]) -> str:
    return f"The list has no column {quoted(key)}. It has {', '.join(map(quoted, keys[:30]))}."


@message
def entry_column_role_unknown(text: str, roles: Sequence[str]) -> str:
    return f"{quoted(text)} is not a header or letter, a colon and one of: {', '.join(roles)}."


@message
def entry_column_role_twice(role: str, first: str, second: str) -> str:
    what = term(role, entry_column_role(role))
    return f"{quoted(first)} and {quoted(second)} cannot both be {quoted(what)}. Change one."


@message
def entry_number_changed_by_spreadsheet(text: str, is_bow: bool) -> str:
    return (
        f"The {'bow' if is_bow else 'sail'} number is {quoted(text)}: the spreadsheet has made a "
        "date or another value of it. Give the number here, or format the column as text and "
        "type it again."
    )


@message
def entry_row_hidden() -> str:
    return "Her row is hidden."


@message
def entry_row_of_other_event(header: str, text: str) -> str:
    return f"Under {quoted(header)} she has {quoted(text)}, so the list may be for several events."


@message
def entry_sheets_passed_over(sheets: Sequence[str]) -> str:
    return f"No boats were found on {', '.join(map(quoted, sheets))}, so nothing there was read."


@message
def entry_row_struck_out() -> str:
    return "Her row, or a part of it, is struck out."


@message
def entry_row_may_be_sign_off() -> str:
    return "The row stands apart and has no sail number, so it may be no boat."


@message
def entry_row_coloured() -> str:
    return "She is marked in red or grey, and nothing says why."


@message
def entry_row_marked(header: str, text: str) -> str:
    if not text:
        return f"She is not ticked under {quoted(header)}."
    return f"She is marked {quoted(text)}" + (f" under {quoted(header)}." if header else ".")


@message
def entry_remark_not_understood(text: str) -> str:
    return f"The remark {quoted(text)} was not understood, and may mean that she is not racing."


@message
def entry_legend_not_read(text: str) -> str:
    return (
        f"{quoted(text, 120)} explains a colour or a mark, and those are not read. Take any boats "
        "that are not racing off the list, and then leave this row out."
    )


@message
def entry_line_has_unread_boat(sail_number: str) -> str:
    return (
        f"{quoted(sail_number)} looks like a sail number, but the line was not read as a boat. "
        "Write one boat on each line, as in IRL 4107, Kittiwake."
    )


@message
def entry_footnote_not_applied(text: str) -> str:
    return (
        f"{quoted(text, 120)} was not applied. Take any boats that are not racing off the list, "
        "and then leave this row out."
    )


@message
def entry_row_under_heading(heading: str) -> str:
    return f"She is listed under {quoted(heading)}."


@message
def entry_marked_on_row(row: int) -> str:
    return f"Row {row} is about her too, and may mean that she is not racing as listed."


@message
def entry_sail_number_shared(first_row: int) -> str:
    return f"The boat on row {first_row} has the same sail number, so one of them may be wrong."


@message
def entry_row_may_be_heading() -> str:
    return "This may be a heading, and not a boat."
