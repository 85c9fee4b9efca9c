"""What the committee boat notes beside the finishes: who came, signals, and unnamed times."""

from datetime import datetime
from typing import Literal

from sqlalchemy import ForeignKey, Text
from sqlalchemy.orm import Mapped, mapped_column

from service.store.tables.columns import Base

Signal = Literal["started", "postponed", "recalled"]


class CheckIn(Base):
    """She came to the starting area."""

    __tablename__ = "check_ins"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"), primary_key=True)


class StartSignal(Base):
    """The last signal for a class. It lapses once the class is given another start time."""

    __tablename__ = "start_signals"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    class_id: Mapped[int] = mapped_column(ForeignKey("classes.id"), primary_key=True)
    signal: Mapped[Signal] = mapped_column(Text)
    start_time: Mapped[datetime]


class UnnamedTime(Base):
    """A finish time that has no boat yet. The device that took it chose its key."""

    __tablename__ = "unnamed_times"

    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    key: Mapped[str] = mapped_column(primary_key=True)
    at: Mapped[datetime]
