"""Scoring a race document."""

from typing import TYPE_CHECKING

from pydantic import TypeAdapter, ValidationError

from scoring import (
    Boat,
    Certificate,
    Handicap,
    Method,
    Rating,
    ScoringError,
    TimeLimit,
    apply_time_limits,
    score_race,
)
from scoring.single_number import aph_replaces
from service.base.errors import InvalidError, TooLargeError, as_refusal
from service.base.messages import results as words
from service.base.messages.faults import field_required
from service.schemas.race_documents import BoatIn, RaceDocument, Score, course_of, method_of
from service.schemas.race_documents import Rating as OwnRating
from vpp.message import message_of

if TYPE_CHECKING:  # `polarscore score` uses this module, and need not load the database's.
    from service.store.work import Work

_OWN_RATING = TypeAdapter[float](OwnRating)


def score_document(document: RaceDocument) -> Score:
    setup, method = document.stored(), _method_of(document)
    if method is None:
        raise InvalidError.at("method", field_required())
    boats, course = boats_of(document), course_of(setup)
    if "time_limit" in setup:
        boats = list(apply_time_limits(boats, course, TimeLimit(**setup["time_limit"])))
    return Score.model_validate(score_race(boats, course, method))


def boats_of(document: RaceDocument) -> list[Boat]:
    method = _method_of(document)
    return [_boat(boat, index, method) for index, boat in enumerate(document.boats)]


def _method_of(document: RaceDocument) -> Method | Handicap | None:
    if document.handicap:
        return Handicap(**document.handicap.stored())
    return method_of(document.stored()) if document.method else None


def _boat(boat: BoatIn, index: int, method: Method | Handicap | None) -> Boat:
    try:
        rating = _rating(boat, method)
    except (ScoringError, ValidationError) as error:
        detail = (
            as_refusal(error).faults[0].detail
            if isinstance(error, ValidationError)
            else message_of(error)
        )
        raise InvalidError.at(f"boats[{index}].rating", detail) from None
    try:
        certificate = None if boat.certificate is None else Certificate.from_orc(boat.certificate)
    except ScoringError as error:
        raise InvalidError.at(f"boats[{index}].certificate", message_of(error)) from None
    return Boat(
        sail_number=boat.sail_number,
        name=boat.name,
        certificate=certificate,
        rating=rating,
        elapsed_s=boat.elapsed_s,
        code=boat.finish_code,
        predicted_s=boat.predicted_s,
        laps=boat.laps,
        position=boat.position,
    )


def _rating(boat: BoatIn, method: Method | Handicap | None) -> float | Rating | None:
    if isinstance(method, Handicap):
        value = boat.ratings.get(method.rating_name or "") if boat.rating is None else boat.rating
        system = method.rating_system
        return Rating(system, value) if system and value is not None else None
    own = None if boat.rating is None else _OWN_RATING.validate_python(boat.rating)
    if "aph" in boat.ratings and (own is None or (method and aph_replaces(own, method))):
        return Rating("aph", boat.ratings["aph"])
    return own


def require_token_for(work: "Work", boats: int) -> None:
    most = work.settings.anonymous_boats
    if work.actor is None and boats > most:
        raise TooLargeError(words.too_many_boats_without_token(most, boats))
