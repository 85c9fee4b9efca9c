"""What the reader of entry lists says about a file and its rows."""

from collections.abc import Sequence

from service.base.file_errors import quoted
from vpp.message import message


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
