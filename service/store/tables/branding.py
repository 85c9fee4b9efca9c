"""How the server and each event present themselves, and their logos."""

from sqlalchemy import JSON, ForeignKey
from sqlalchemy.orm import Mapped, mapped_column

from service.store.tables.columns import Base


class Image(Base):
    """A checked PNG, named by a digest of its content."""

    __tablename__ = "images"

    id: Mapped[str] = mapped_column(primary_key=True)
    png: Mapped[bytes]


class Site(Base):
    """At most one row."""

    __tablename__ = "site"

    id: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    name: Mapped[str | None]
    colour: Mapped[str | None]
    logo: Mapped[str | None] = mapped_column(ForeignKey("images.id"))


class EventProfile(Base):
    __tablename__ = "event_profiles"

    event_id: Mapped[int] = mapped_column(
        ForeignKey("events.id"), primary_key=True, autoincrement=False
    )
    description: Mapped[str | None]
    notice_of_race_url: Mapped[str | None]
    sailing_instructions_url: Mapped[str | None]
    logo: Mapped[str | None] = mapped_column(ForeignKey("images.id"))
    sponsors: Mapped[list[dict[str, str | None]]] = mapped_column(JSON)
