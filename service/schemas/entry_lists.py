"""The options of an entry list, the fixes to its rows, and what was made of each."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from service.base.errors import Fault, Worded
from service.base.fields import Change, Id, Input, Label, Name, Output
from service.base.messages import entry_sheets as words
from service.formats.entries.columns import IGNORE, SOURCES
from service.formats.entries.header_words import NAMED_RATING, SYSTEM_WORDS
from service.schemas.orc import Family
from service.schemas.race_documents import Rating
from service.schemas.ratings import NamedRatings

NO_CERTIFICATE = "none"
NO_SERIES = 0

Elsewhere = Literal["enter", "skip"]
Marked = Literal["enter", "skip", "withdraw"]


def _column_and_role(text: str) -> str:
    column, _, role = (part.strip() for part in text.rpartition(":"))
    role = role.casefold()
    if role in SYSTEM_WORDS:
        role = NAMED_RATING + SYSTEM_WORDS[role]
    named = role.startswith(NAMED_RATING) and role != NAMED_RATING
    if not column or not (named or role in (*SOURCES, IGNORE)):
        roles = [*SOURCES, f"{NAMED_RATING}NAME", IGNORE]
        raise ValueError(words.entry_column_role_unknown(text, roles))
    return f"{column}:{role}"


def _each_role_once(answers: list[str]) -> list[str]:
    roles = {column: role for column, _, role in (each.rpartition(":") for each in answers)}
    first: dict[str, str] = {}
    for column, role in roles.items():
        if role != IGNORE and first.setdefault(role, column) != column:
            raise ValueError(words.entry_column_role_twice(role, first[role], column))
    return answers


class ListOptions(Change):
    dry_run: bool = Field(False, description="Show what would happen, and store nothing.")
    family: Family | None = Field(
        None,
        description="For rows that name none. By default the one that the class's name states, "
        "else that of its entries, else ORC.",
    )
    certificates: Literal["required", "optional", "none"] = Field(
        "required",
        description="`optional` enters a boat for whom no certificate is stored; `none` looks "
        "for none. A row with a rating never requires one.",
    )
    ratings: Literal["use", "ignore"] | None = Field(
        None, description="The list's rating for a boat that has a certificate. By default, ask."
    )
    elsewhere: Elsewhere | None = Field(
        None, description="A boat that is already in another class. By default, ask."
    )
    marked: Marked | None = Field(
        None,
        description="A boat marked as withdrawn, cancelled or waiting, or in a hidden or "
        "struck-out row. `withdraw` skips her, and withdraws her if she is entered. "
        "By default, ask.",
    )
    columns: Annotated[
        list[Annotated[Name, AfterValidator(_column_and_role)]], AfterValidator(_each_role_once)
    ] = Field(
        [],
        max_length=200,
        description="What a column is, as its header or letter, a colon and its role. The answer's "
        "`columns` show how each was read.",
        examples=[["Hcap 2026:ratings.echo", "F:ignore"]],
    )
    create_classes: bool = Field(False, description="Create the classes that the list names.")
    sheet: Name | None = Field(None, description="Which sheet to take of a workbook.")
    encoding: Label | None = Field(None, description="Only if names come out garbled.")


class EntryFix(Input):
    """The answer for one row. An error's `field` names the one that its suggestions go in."""

    skip: bool = False
    certificate_ref: Label | None = Field(
        None, description=f"`{NO_CERTIFICATE}` enters her without one, on the row's rating if any."
    )
    class_id: Id | None = None
    family: Family | None = None
    rating: Rating | None = None
    ratings: NamedRatings = Field({})
    elsewhere: Elsewhere | None = None
    marked: Marked | None = None
    sail_number: Label | None = None
    bow_number: Label | None = None
    series_id: Id | None = Field(
        None, description=f"For a name that is no series; {NO_SERIES} for none."
    )


class ListedRow(Output):
    row: int
    text: str = Field(description="The sail number and name as the list has them.")
    action: Literal["enter", "update", "unchanged", "skip", "unclear"] = "unclear"
    entry_id: int | None = Field(None, description="Null for a boat that is not entered yet.")
    class_id: int | None = None
    class_name: str | None = None
    sail_number: str | None = None
    name: str | None = None
    bow_number: str | None = None
    divisions: list[str] = Field([])
    rating: float | None = None
    ratings: dict[str, float] = Field({})
    skipper: str | None = None
    owner: str | None = None
    club: str | None = None
    nation: str | None = None
    boat_type: str | None = None
    other_sail_numbers: list[str] = Field([])
    withdrawn: bool = False
    series: list[str] = Field([], description="The series that the list names for her.")
    series_ids: list[int] = Field([])
    not_in_series_ids: list[int] = Field([], description="Series that would have taken her.")
    certificate_ref: str | None = None
    certificate: str | None = Field(None, description="The certificate, in words.")
    matched_by: str | None = None
    notes: list[Worded] = Field([])


class ListedColumn(Output):
    key: str = Field(description="Its name in the option `columns`.")
    letter: str
    header: str
    role: str
    example: str = Field("", exclude=True)  # For the preview alone: it may be an address.


class ListReading(Output):
    rows: list[ListedRow]
    columns: list[ListedColumn]
    notes: list[Worded] = Field(description="What was assumed or passed over.")
    errors: list[Fault] = Field(description="Every unclear row. With any, nothing is stored.")


class ImportedEntries(Output):
    dry_run: bool
    entered: int
    updated: int = Field(description="Entries that the list changed or added to.")
    unchanged: int
    skipped: int
    rows: list[ListedRow]
    columns: list[ListedColumn]
    notes: list[Worded]
