"""How each figure of a result is shown, on pages, in files and by the command alike."""

from collections.abc import Callable
from functools import partial
from typing import Literal

from scoring import RATING_SYSTEMS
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
RACING = "Racing"  # In place of the DNC of a boat that may yet finish.
_MOST_DECIMALS = 9


def _tod(tod: float) -> Number:
    """A printed ToD has one decimal. One from a curve needs more to give the same second."""
    return Number(tod, 1 if round(tod, 1) == tod else 3)


def rating_cell(rating: float | None, system: str) -> Cell:
    """With its system's decimals, or with all of its own where it has more."""
    if rating is None:
        return None
    known = RATING_SYSTEMS.get("phrf" if system.startswith("phrf") else system)
    least = known.decimals if known else 3 if abs(rating) < 10 else 0
    exact = (places for places in range(least, _MOST_DECIMALS) if round(rating, places) == rating)
    return Number(rating, next(exact, _MOST_DECIMALS))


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
    "points": Number,
    "total_points": _series_score,
    "net_points": _series_score,
}


def cell(line: object, figure: Figure, system: str = "") -> Cell:
    """The attribute `figure` of a line of results, standings or allowances.

    A rating needs the `system` of its handicap.
    """
    value = getattr(line, figure)
    if figure in ("rating", "next_rating"):
        return rating_cell(value, system)
    return None if value is None else _CELLS[figure](value)


def cell_text(line: object, figure: Figure, system: str = "") -> str:
    return shown(cell(line, figure, system))


def column(figure: Figure, system: str = "") -> Callable[[object], Cell]:
    return partial(cell, figure=figure, system=system)


def rating_columns(*, by_handicap: bool) -> dict[str, Figure]:
    """By heading, the figures that say how a boat was rated."""
    if by_handicap:
        return {"Rating": "rating", "Next rating": "next_rating"}
    return {"Implied wind": "implied_wind_kt", "ToD": "tod", "ToT": "tot"}
