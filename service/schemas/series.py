"""Series as the API takes and gives them."""

from typing import Annotated, Any

from pydantic import AfterValidator, Field, model_validator

from service.base.fields import Change, Id, Input, Name
from service.formats.text.limits import MAX_ROWS
from service.schemas.events import ClassRules, without_read_only
from service.schemas.ratings import HandicapIn, RatingValue
from service.schemas.results import LeftOutBoat

Ids = Annotated[list[Id], Field(max_length=MAX_ROWS), AfterValidator(lambda ids: sorted(set(ids)))]


class SeriesChoices(ClassRules):
    race_ids: Ids | None = Field(None, description="By default every race, later ones too.")
    entry_ids: Ids | None = Field(
        None, description="By default the boats of its classes that hold its rating."
    )
    handicap: HandicapIn | None = Field(None, description="By default each start's ORC method.")


class SeriesIn(SeriesChoices, Change):
    name: Name
    class_ids: Ids = Field(min_length=1)


class SeriesPatch(SeriesChoices, Change):
    """Fields left out stay. A class's own series keeps its class and takes every race."""

    name: Name | None = None
    class_ids: Ids | None = Field(None, min_length=1)

    @model_validator(mode="before")
    @classmethod
    def _may_be_as_read(cls, body: Any) -> Any:
        return without_read_only(body, SeriesOut, cls)


class SeriesOut(SeriesChoices):
    id: int
    event_id: int
    name: str
    class_id: int | None = Field(description="Set for a class's own series.")
    class_ids: list[int]
    boat_ids: list[int] = Field(description="The entries that it scores.")
    left_out: list[LeftOutBoat] = Field(description="The boats that lack its rating.")


class SeriesRatingIn(Input):
    entry_id: Id
    rating: RatingValue | None = Field(
        None, description="Set by hand for this race. A moving rating goes on from it."
    )
    moves_rating: bool = Field(True, description="False leaves her out of this race's update.")


class SeriesRatings(Change):
    """The committee's say in one race of a series with a handicap."""

    ratings: list[SeriesRatingIn] = Field([], max_length=MAX_ROWS)
    moves_ratings: bool = Field(True, description="False leaves the race out of the update.")
