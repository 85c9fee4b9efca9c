"""Bringing a log's directions to a course's north."""

from dataclasses import dataclass
from typing import Literal

from service.base.errors import InvalidError
from service.base.messages import wind_logs as words
from service.formats.courses import North
from service.schemas.wind import WindRequest
from service.store.tables.wind import WindLog


@dataclass(frozen=True)
class Conversion:
    """`turn_deg` is added to the log's directions; `to_true_deg` to the course's, for a track."""

    turn_deg: float
    to_true_deg: float
    variation_deg: float | None
    variation_source: Literal["log", "model", "given"] | None
    notes: list[str]


def conversion(log: WindLog, north: North | None, request: WindRequest) -> Conversion:
    """A log that does not state its north is taken to use the course's, and a note says so."""
    notes: list[str] = []
    log_north = log.north or request.log_north
    if log_north is None:
        is_usual = log.format == "expedition"
        log_north = "true" if is_usual else north
        notes.append(words.log_north_taken(log_north, is_usual))
    is_given = request.variation_deg is not None
    variation_deg = request.variation_deg if is_given else log.variation_deg
    to_true_deg = (variation_deg or 0.0) if north == "magnetic" else 0.0
    if log_north is None or log_north == north:
        return Conversion(0.0, to_true_deg, None, None, notes)
    if north is None:
        raise InvalidError.at("north", words.log_needs_course_north(log_north))
    if variation_deg is None:
        raise InvalidError.at("variation_deg", words.log_needs_variation(log_north, north))
    source: Literal["log", "model", "given"] = (
        "given" if is_given else log.variation_source or "log"
    )
    notes += [
        words.log_north_converted(log_north, north),
        words.log_variation(variation_deg, source),
    ]
    turn_deg = variation_deg if north == "true" else -variation_deg
    return Conversion(turn_deg, to_true_deg, variation_deg, source, notes)
