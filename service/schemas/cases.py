"""The register of cases as the API takes and gives it."""

from datetime import datetime
from typing import Annotated, Any

from pydantic import AwareDatetime, Field, model_validator

from service.base.fields import Id, Input, Label, Moment, Name, Output, Reason
from service.schemas.events import without_read_only
from service.schemas.races import DecisionOut
from service.store.tables.cases import CaseKind, CaseStatus, Committee


class CaseIn(Input):
    """In a PATCH, fields that are left out stay."""

    number: Annotated[Id, Field(ge=1)] | None = Field(None, description="By default, the next.")
    kind: CaseKind = "protest"
    status: CaseStatus = Field("open", description="Its findings are public once it is decided.")
    race_id: Id | None = None
    by_entry_id: Id | None = Field(None, description="The boat that brought it.")
    by_committee: Committee | None = Field(None, description="Or the committee that did.")
    against_entry_ids: list[Id] = Field([], max_length=200)
    hearing_at: Moment | None = None
    hearing_place: Name | None = None
    facts_found: Reason | None = None
    rules: Reason | None = Field(None, description="The rules that apply, and the conclusions.")
    decision: Reason | None = None
    panel: list[Name] = Field([], max_length=20, description="Its members, the chair first.")
    decision_ids: list[Id] = Field(
        [], max_length=200, description="The penalties and redress that it caused."
    )
    protest_id: Id | None = Field(None, description="The rule 305 protest that it hears.")

    @model_validator(mode="before")
    @classmethod
    def _may_be_as_read(cls, body: Any) -> Any:
        return without_read_only(body, CaseOut, cls)


class FileConsequence(Input):
    """Names one of an event file's decisions, which have no ids."""

    race_id: Id
    entry_id: Id
    code: Label
    decided_at: AwareDatetime


class FileCase(CaseIn):
    decided_at: AwareDatetime | None = None
    consequences: list[FileConsequence] = Field([], max_length=200)


class Consequence(DecisionOut):
    """A penalty or redress, with the names that a notice board needs."""

    boat: str
    race: str


class CaseOut(Output):
    id: int
    event_id: int
    number: int
    kind: CaseKind
    status: CaseStatus
    race_id: int | None
    race: str | None = None
    by_entry_id: int | None
    by_committee: Committee | None
    brought_by: str | None = None
    against_entry_ids: list[int]
    against: list[str] = Field([])
    hearing_at: datetime | None
    hearing_place: str | None
    facts_found: str | None
    rules: str | None
    decision: str | None
    panel: list[str]
    decided_at: datetime | None
    decision_ids: list[int]
    consequences: list[Consequence] = Field([])
    protest_id: int | None
