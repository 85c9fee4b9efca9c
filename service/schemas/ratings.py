"""A boat's named ratings, and the handicap that a series or a race document scores them by."""

from typing import Annotated, Any, Self, cast

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from scoring import RATING_SYSTEMS, Handicap, HandicapSystem, Rating
from service.base.fields import Label, NotBoolean, Sparse
from service.base.messages import series as words
from service.store.documents.facts import StoredHandicap

RatingName = Annotated[Label, AfterValidator(str.casefold)]
RatingValue = Annotated[float, Field(ge=-36_000, le=36_000), NotBoolean]


def _without_blanks(ratings: Any) -> Any:
    if not isinstance(ratings, dict):
        return {} if ratings is None else ratings
    return {name: value for name, value in ratings.items() if value is not None}


def _checked(ratings: dict[str, float]) -> dict[str, float]:
    """A name that is not a system's is the club's own, and is checked when a series uses it."""
    named: dict[str, float] = {}
    for typed, value in ratings.items():
        if (name := typed.casefold()) in named:
            raise ValueError(words.rating_named_twice(name))
        if name in RATING_SYSTEMS:
            Rating(name, value)
        named[name] = float(value)
    return named


NamedRatings = Annotated[
    dict[Label, RatingValue],
    Field(max_length=30, examples=[{"irc": 1.012, "phrf": -12}]),
    BeforeValidator(_without_blanks),
    AfterValidator(_checked),
]


class HandicapIn(Sparse):
    system: HandicapSystem
    rating: RatingName | None = Field(
        None, description="Which of an entry's `ratings` to use; by default the system's."
    )
    rate: Annotated[float, NotBoolean] | None = Field(None, description="For echo; 0.25.")
    a: Annotated[float, NotBoolean] | None = Field(None, description="For phrf_tot; 650.")
    b: Annotated[float, NotBoolean] | None = Field(None, description="For phrf_tot; 550.")
    takes_places: bool | None = Field(None, description="Score a race recorded as places on those.")
    keeps_unrated: bool | None = Field(None, description="A boat with no rating stays an entry.")

    def stored(self) -> StoredHandicap:
        return cast(StoredHandicap, self.model_dump())

    @model_validator(mode="after")
    def _can_be_scored(self) -> Self:
        Handicap(**self.stored())
        return self
