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
    "points",
    "total_points",
    "net_points",
]


def _tod(tod: float) -> Number:
    """A printed ToD has one decimal. One from a curve needs more to give the same second."""
    return Number(tod, 1 if round(tod, 1) == tod else 3)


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
    "total_points": Number,
    "net_points": Number,
}


def cell(line: object, figure: Figure) -> Cell:
    """The attribute `figure` of a line of results, standings or allowances."""
    value = getattr(line, figure)
    return None if value is None else _CELLS[figure](value)


def cell_text(line: object, figure: Figure) -> str:
    return shown(cell(line, figure))


def column(figure: Figure) -> Callable[[object], Cell]:
    return partial(cell, figure=figure)
