"""The options of an entry list, the fixes to its rows, and what was made of each."""

from typing import Literal

from pydantic import Field

from service.base.errors import Fault, Worded
from service.base.fields import Change, Id, Input, Label, Name, Output
from service.schemas.orc import Family
from service.schemas.race_documents import Rating

NO_CERTIFICATE = "none"

Elsewhere = Literal["enter", "skip"]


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
    elsewhere: Elsewhere | None = None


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
    certificate_ref: str | None = None
    certificate: str | None = Field(None, description="The certificate, in words.")
    matched_by: str | None = None
    notes: list[Worded] = Field([])


class ListReading(Output):
    rows: list[ListedRow]
    notes: list[Worded] = Field(description="What was assumed or passed over.")
    errors: list[Fault] = Field(description="Every unclear row. With any, nothing is stored.")


class ImportedEntries(Output):
    dry_run: bool
    entered: int
    updated: int = Field(description="Entries whose bow number or divisions the list changed.")
    unchanged: int
    skipped: int
    rows: list[ListedRow]
    notes: list[Worded]
