"""Instrument logs, the times at which legs ended, and where a course's wind came from."""

from datetime import datetime
from typing import Literal, TypedDict

from sqlalchemy import JSON, ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from service.formats.courses import North
from service.store.tables.columns import Base, WordedJson
from service.store.tables.events import EventPart

EndedBy = Literal["committee", "track", "shift", "finish", "polar"]


class StoredEnd(TypedDict):
    """A leg's end, in seconds since 1970. Its bearing finds the leg again in an edited course."""

    bearing_deg: float
    at_s: float | None
    by: EndedBy


class WindLog(EventPart):
    """What is kept of a log. No revision needs it, so deleting one removes its row."""

    __tablename__ = "wind_logs"
    noun = "wind log"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), index=True)
    name: Mapped[str]
    format: Mapped[Literal["nmea", "expedition", "table"]] = mapped_column(Text)
    north: Mapped[North | None] = mapped_column(Text)
    variation_deg: Mapped[float | None]
    variation_source: Mapped[Literal["log", "model"] | None] = mapped_column(Text)
    first_at: Mapped[datetime]
    last_at: Mapped[datetime]
    samples: Mapped[int]
    damaged_lines: Mapped[int]
    notes: Mapped[list[str]] = mapped_column(WordedJson)
    warnings: Mapped[list[str]] = mapped_column(WordedJson)
    series: Mapped[bytes] = mapped_column(deferred=True)  # The arrays of a `WindSeries`.
    # The arrays of a `Track`, until the wind is saved and the roundings are known.
    track: Mapped[bytes | None] = mapped_column(deferred=True)
    track_source: Mapped[Literal["log", "gpx"] | None] = mapped_column(Text)


class Roundings(Base):
    __tablename__ = "roundings"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    class_id: Mapped[int] = mapped_column(ForeignKey("classes.id"), primary_key=True)
    ends: Mapped[list[StoredEnd]] = mapped_column(JSON(none_as_null=True))


class WindRecord(Base):
    """Where a class's wind came from, from one revision on. It outlives the log."""

    __tablename__ = "wind_records"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    class_id: Mapped[int] = mapped_column(ForeignKey("classes.id"), primary_key=True)
    revision: Mapped[int] = mapped_column(primary_key=True, autoincrement=False)
    evidence: Mapped[bytes]  # A `WindEvidence` as JSON.
