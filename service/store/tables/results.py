"""Revisions of a race's results, in its classes and in each further series."""

from datetime import datetime

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from service.store.documents.facts import Status
from service.store.tables.columns import Base, WordedJson


class AnyRevision(Base):
    """A race's inputs and results at one time. Triggers refuse to alter or delete one."""

    __abstract__ = True

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    status: Mapped[Status] = mapped_column(Text)
    created_at: Mapped[datetime]
    actor: Mapped[str]
    reason: Mapped[str]
    changes: Mapped[list[str]] = mapped_column(WordedJson)
    facts_digest: Mapped[str]  # Of the inputs, without the figures that other races supply.
    inputs: Mapped[bytes] = mapped_column(deferred=True)
    results: Mapped[bytes] = mapped_column(deferred=True)
    regrouped: Mapped[bytes] = mapped_column(deferred=True)  # Overall and division results.
    scores: Mapped[bytes | None] = mapped_column(deferred=True)  # Release 1.0 stored none.


class Revision(AnyRevision):
    """Of the classes' own series."""

    __tablename__ = "revisions"


class SeriesRevision(AnyRevision):
    """Of one further series, which numbers its revisions of each race from 1."""

    __tablename__ = "series_revisions"

    series_id: Mapped[int] = mapped_column(ForeignKey("series.id"), primary_key=True, sort_order=-1)


class SeriesHead(Base):
    """The number of the latest `SeriesRevision`, as `Race.revision` is of the latest `Revision`."""

    __tablename__ = "series_heads"

    series_id: Mapped[int] = mapped_column(ForeignKey("series.id"), primary_key=True)
    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    revision: Mapped[int]
