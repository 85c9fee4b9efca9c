"""One row for each change. Triggers in the database refuse to alter or delete one."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from service.base.documents import Document
from service.store.tables.columns import LASTING_IDS, Base


class AuditRecord(Base):
    __tablename__ = "audit_records"
    __table_args__ = LASTING_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    at: Mapped[datetime]
    actor: Mapped[str]
    actor_key: Mapped[str]
    action: Mapped[str]
    subject_id: Mapped[int | None]
    event_id: Mapped[int | None] = mapped_column(ForeignKey("events.id"), index=True)
    detail: Mapped[Document]
