"""How each figure of a result is shown, on pages, in files and by the command alike."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from service.formats.exports.report import Cell, Duration, Number, shown

Figure = Literal[
    "elapsed_s",
    "corrected_s",
    "corrected_delta_s",
    "delay_s",
    "expected_elapsed_s",
    "implied_wind_kt",
    "scoring_wind_kt",
    "tod",
    "tot",
    "rating",
    "next_rating",
    "points",
    "total_points",
    "net_points",
]


def _tod(tod: float) -> Number:
    """A printed ToD has one decimal. One from a curve needs more to give the same second."""
    return Number(tod, 1 if round(tod, 1) == tod else 3)


def _rating(rating: float) -> Number:
    """A factor is printed to three decimals, and a yardstick or PHRF number as it is."""
    return Number(rating, 3 if 0 < rating < 3 and round(rating, 3) == rating else None)


def _series_score(score: float) -> Number:
    """A mean or a percentage that does not end is shown to two decimals."""
    return Number(score, None if round(score, 4) == score else 2)


_CELLS: dict[Figure, Callable[[float], Cell]] = {
    "elapsed_s": Duration,
    "corrected_s": Duration,
    "corrected_delta_s": Duration,
    "delay_s": Duration,
    "expected_elapsed_s": Duration,
    "implied_wind_kt": partial(Number, decimals=2),
    "scoring_wind_kt": partial(Number, decimals=2),
    "tod": _tod,
    "tot": partial(Number, decimals=4),
    "rating": _rating,
    "next_rating": _rating,
    "points": Number,
    "total_points": _series_score,
    "net_points": _series_score,
}


def cell(line: object, figure: Figure) -> Cell:
    """The attribute `figure` of a line of results, standings or allowances."""
    value = getattr(line, figure)
    return None if value is None else _CELLS[figure](value)


def cell_text(line: object, figure: Figure) -> str:
    return shown(cell(line, figure))


def column(figure: Figure) -> Callable[[object], Cell]:
    return partial(cell, figure=figure)


def rating_columns(*, by_handicap: bool) -> dict[str, Figure]:
    """By heading, the figures that say how a boat was rated."""
    if by_handicap:
        return {"Rating": "rating", "Next rating": "next_rating"}
    return {"Implied wind": "implied_wind_kt", "ToD": "tod", "ToT": "tot"}
