"""The club's marks and standard courses. A race takes a copy, so no result rests on them."""

from sqlalchemy import JSON
from sqlalchemy.orm import Mapped, mapped_column

from service.store.documents.facts import StoredCourse
from service.store.tables.columns import LASTING_IDS, Base


class ClubMark(Base):
    __tablename__ = "marks"
    __table_args__ = LASTING_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(unique=True)
    latitude_deg: Mapped[float]
    longitude_deg: Mapped[float]


class StandardCourse(Base):
    """Either marks in the order sailed, whose legs follow a mark that moves, or fixed legs."""

    __tablename__ = "standard_courses"
    __table_args__ = LASTING_IDS

    id: Mapped[int] = mapped_column(primary_key=True)
    name: Mapped[str] = mapped_column(unique=True)
    mark_ids: Mapped[list[int] | None]
    course: Mapped[StoredCourse | None] = mapped_column(JSON(none_as_null=True))
