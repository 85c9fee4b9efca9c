"""The protest committee's register of cases."""

from datetime import datetime
from typing import Literal

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from service.store.tables.events import EventPart

CaseKind = Literal["protest", "redress", "reopening", "other"]
CaseStatus = Literal["open", "decided", "withdrawn"]
Committee = Literal["race", "protest", "technical"]


class Case(EventPart):
    """It moves no result itself: the decisions or the rule 305 protest that it names do."""

    __tablename__ = "cases"
    noun = "case"

    number: Mapped[int]
    kind: Mapped[CaseKind] = mapped_column(Text)
    status: Mapped[CaseStatus] = mapped_column(Text)
    race_id: Mapped[int | None] = mapped_column(ForeignKey("races.id"))
    by_entry_id: Mapped[int | None] = mapped_column(ForeignKey("entries.id"))
    by_committee: Mapped[Committee | None] = mapped_column(Text)
    against_entry_ids: Mapped[list[int]]
    hearing_at: Mapped[datetime | None]
    hearing_place: Mapped[str | None]
    facts_found: Mapped[str | None]
    rules: Mapped[str | None]
    decision: Mapped[str | None]
    panel: Mapped[list[str]]
    decided_at: Mapped[datetime | None]
    decision_ids: Mapped[list[int]]
    protest_id: Mapped[int | None] = mapped_column(ForeignKey("protests.id"))
