"""People, their invitations and their sign-ins. Of every secret only a hash is kept."""

from datetime import datetime

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from service.base.roles import Actor, Role
from service.store.tables.columns import LASTING_IDS, Base


class Account(Base):
    __tablename__ = "accounts"
    __table_args__ = LASTING_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    username: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    password_hash: Mapped[str]
    role: Mapped[Role] = mapped_column(Text)
    event_id: Mapped[int | None] = mapped_column(ForeignKey("events.id"))
    created_at: Mapped[datetime]
    suspended_at: Mapped[datetime | None]

    @property
    def actor(self) -> Actor:
        return Actor(self.name, self.role, self.event_id, key=f"account:{self.id}")


class Invitation(Base):
    """A link that works once: to make an account or, with `account_id`, to set its password."""

    __tablename__ = "invitations"
    __table_args__ = LASTING_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    sha256: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str | None]
    role: Mapped[Role] = mapped_column(Text)
    event_id: Mapped[int | None] = mapped_column(ForeignKey("events.id"))
    account_id: Mapped[int | None] = mapped_column(ForeignKey("accounts.id"))
    invited_by: Mapped[str]  # An `Actor.key`.
    first_admin: Mapped[bool] = mapped_column(default=False)
    expires_at: Mapped[datetime]


class SignIn(Base):
    """One browser that is signed in."""

    __tablename__ = "sign_ins"

    sha256: Mapped[str] = mapped_column(primary_key=True)
    account_id: Mapped[int] = mapped_column(ForeignKey("accounts.id"), index=True)
    expires_at: Mapped[datetime]


class PasswordTry(Base):
    """A recent try that failed or is still being checked. Here, so that all workers count it."""

    __tablename__ = "password_tries"

    id: Mapped[int] = mapped_column(primary_key=True)
    username_sha256: Mapped[str]  # People type their password into the wrong box.
    address: Mapped[str]
    at: Mapped[datetime] = mapped_column(index=True)
