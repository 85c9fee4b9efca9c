"""Rule 305 protests, and what a decided one does to each race."""

from datetime import datetime
from typing import Literal

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from scoring.compliance import ProtestKind
from service.base.documents import Document
from service.store.documents.facts import (
    ReplacedCertificate,
    StoredRuling,
)
from service.store.tables.columns import Base, WordedJson
from service.store.tables.events import EventPart

ProtestStatus = Literal["open", "decided", "reversed"]


class Protest(EventPart):
    __tablename__ = "protests"
    noun = "protest"

    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"))
    kind: Mapped[ProtestKind] = mapped_column(Text)
    request: Mapped[Document]  # The `ProtestIn`, so that it can be previewed again.
    lodged_at: Mapped[datetime]
    status: Mapped[ProtestStatus] = mapped_column(Text)
    certificate_ref: Mapped[str]
    remeasured_digest: Mapped[str | None] = mapped_column(ForeignKey("certificate_copies.digest"))
    race_ids: Mapped[list[int]]  # Those sailed with the wrong rating.
    ruling: Mapped[StoredRuling] = mapped_column(WordedJson)
    preview: Mapped[bytes]
    previewed_state: Mapped[str]  # A digest of all that the preview rests on.
    replaced: Mapped[list[ReplacedCertificate]] = mapped_column(default=list)
    sequence: Mapped[int | None]  # The order of decision within the event.
    decided_by: Mapped[str | None]
    decided_at: Mapped[datetime | None]
    decision_reason: Mapped[str | None]
    reversed_by: Mapped[str | None]
    reversed_at: Mapped[datetime | None]
    reversal_reason: Mapped[str | None]


class WindEffect(Base):
    """Rule 402.11 for one decided protest in one race.

    A held wind is not stored as a number. She goes on counting towards it with her earlier
    certificate, so it stays as it was, and yet follows a later correction of a finish time.
    """

    __tablename__ = "wind_effects"

    protest_id: Mapped[int] = mapped_column(ForeignKey("protests.id"), primary_key=True)
    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    held_with_digest: Mapped[str | None] = mapped_column(ForeignKey("certificate_copies.digest"))
    scored_with_digest: Mapped[str | None] = mapped_column(ForeignKey("certificate_copies.digest"))
    recomputed: Mapped[bool]
    stops_setting: Mapped[bool]
