"""Tokens, of which only a hash is kept, and the answers to their retried requests."""

from datetime import datetime

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from service.base.roles import Role
from service.store.tables.columns import LASTING_IDS, Base


class Token(Base):
    __tablename__ = "tokens"
    __table_args__ = LASTING_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    sha256: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    role: Mapped[Role] = mapped_column(Text)
    event_id: Mapped[int | None] = mapped_column(ForeignKey("events.id"))
    created_at: Mapped[datetime]
    revoked_at: Mapped[datetime | None]


class Receipt(Base):
    """The answer given to a request that carried an Idempotency-Key."""

    __tablename__ = "receipts"

    actor: Mapped[str] = mapped_column(primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    request_sha256: Mapped[str]
    created_at: Mapped[datetime] = mapped_column(index=True)
    status: Mapped[int | None]
    etag: Mapped[str | None]
    body: Mapped[bytes | None]
