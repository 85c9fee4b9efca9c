"""Series: which boats and races are scored together, on what handicap and by what rules."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from service.store.documents.facts import StoredHandicap, StoredRules
from service.store.tables.columns import Base
from service.store.tables.events import EventPart, RacingClass
from service.store.tables.races import Race


class Series(EventPart):
    """A class's own series has its `class_id`, and takes its name and rules from the class."""

    __tablename__ = "series"
    noun = "series"

    class_id: Mapped[int | None] = mapped_column(ForeignKey("classes.id"), unique=True)
    name: Mapped[str | None]
    rules: Mapped[StoredRules | None]
    class_ids: Mapped[list[int]]
    race_ids: Mapped[list[int] | None]  # None takes every race, later ones too.
    entry_ids: Mapped[list[int] | None]  # None takes every boat that holds its rating.
    handicap: Mapped[StoredHandicap | None]  # None takes each start's ORC method.
    races_without_update: Mapped[list[int]] = mapped_column(default=list)
    # Of its boats and rules when it was last rescored, and when those last changed.
    roster_digest: Mapped[str | None]
    updated_at: Mapped[datetime]
    racing_class: Mapped[RacingClass | None] = relationship()

    @property
    def is_own(self) -> bool:
        return self.class_id is not None

    @property
    def title(self) -> str:
        return self.racing_class.name if self.racing_class else self.name or ""

    @property
    def stored_rules(self) -> StoredRules:
        rules = self.racing_class.rules if self.racing_class else self.rules
        assert rules is not None
        return rules

    def takes(self, race: Race) -> bool:
        if self.race_ids is not None and race.id not in self.race_ids:
            return False
        return any(start.class_id in self.class_ids for start in race.starts)

    def order(self, race: Race) -> tuple[datetime, int]:
        """Sorts races as the series sailed them, by the first of its classes that starts."""
        return race.order(min(filter(race.start_of, self.class_ids), default=None))


class SeriesRating(Base):
    """A rating that the committee set for one race of a series, or a boat left out of an update."""

    __tablename__ = "series_ratings"

    series_id: Mapped[int] = mapped_column(ForeignKey("series.id"), primary_key=True)
    race_id: Mapped[int] = mapped_column(ForeignKey("races.id"), primary_key=True)
    entry_id: Mapped[int] = mapped_column(ForeignKey("entries.id"), primary_key=True)
    rating: Mapped[float | None]
    moves_rating: Mapped[bool]
