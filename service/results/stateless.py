"""Scoring a race document."""

from typing import TYPE_CHECKING

from scoring import Boat, Certificate, ScoringError, score_race
from service.base.errors import InvalidError, TooLargeError
from service.base.messages import results as words
from service.schemas.race_documents import BoatIn, RaceDocument, Score, course_of, method_of
from vpp.message import message_of

if TYPE_CHECKING:  # `polarscore score` uses this module, and need not load the database's.
    from service.store.work import Work


def score_document(document: RaceDocument) -> Score:
    setup = document.stored()
    result = score_race(boats_of(document), course_of(setup), method_of(setup))
    return Score.model_validate(result)


def boats_of(document: RaceDocument) -> list[Boat]:
    return [_boat(boat, index) for index, boat in enumerate(document.boats)]


def _boat(boat: BoatIn, index: int) -> Boat:
    try:
        certificate = None if boat.certificate is None else Certificate.from_orc(boat.certificate)
    except ScoringError as error:
        raise InvalidError.at(f"boats[{index}].certificate", message_of(error)) from None
    return Boat(
        sail_number=boat.sail_number,
        name=boat.name,
        certificate=certificate,
        rating=boat.rating,
        elapsed_s=boat.elapsed_s,
        code=boat.finish_code,
        predicted_s=boat.predicted_s,
    )


def require_token_for(work: "Work", boats: int) -> None:
    most = work.settings.anonymous_boats
    if work.actor is None and boats > most:
        raise TooLargeError(words.too_many_boats_without_token(most, boats))
