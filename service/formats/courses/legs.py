"""Legs as a file gives them, and their directions brought to one north."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, Literal

from scoring import Leg
from service.base.file_errors import FormatError, RowError, TooLarge
from service.base.messages import course_files as messages
from service.formats.text.limits import MAX_LEGS

North = Literal["true", "magnetic"]

DIRECTIONS = ("bearing_deg", "wind_direction_deg", "current_direction_deg")
RANGES = {
    "distance_nm": (0.001, 30_000.0),
    "bearing_deg": (0.0, 360.0),
    "wind_direction_deg": (0.0, 360.0),
    "wind_speed_kt": (0.1, 100.0),
    "current_speed_kt": (0.0, 20.0),
    "current_direction_deg": (0.0, 360.0),
}
LONGEST_NAME = 80


@dataclass
class Draft:
    """A leg's figures by field, and the north of those directions for which the file names one."""

    row: int
    figures: dict[str, float] = field(default_factory=dict)
    norths: dict[str, North] = field(default_factory=dict)
    name: str | None = None


@dataclass
class DraftCourse:
    legs: list[Draft]
    name: str | None = None
    warnings: list[str] = field(default_factory=list)


def check_leg_count(count: int) -> None:
    if count > MAX_LEGS:
        raise TooLarge(messages.course_file_too_many_legs(MAX_LEGS))


def check_figure(name: str, value: object) -> float:
    low, high = RANGES[name]
    if isinstance(value, bool) or not isinstance(value, int | float) or not low <= value <= high:
        found = value if isinstance(value, float) else None
        raise FormatError(messages.course_figure_out_of_range(name, found, low, high))
    return float(value)


def check_draft(leg: Draft) -> None:
    for name in ("distance_nm", "bearing_deg"):
        if name not in leg.figures:
            raise FormatError(messages.course_figure_missing(name))
    if leg.figures.get("current_speed_kt") == 0 and "current_direction_deg" not in leg.figures:
        del leg.figures["current_speed_kt"]
    if ("current_speed_kt" in leg.figures) != ("current_direction_deg" in leg.figures):
        raise FormatError(messages.course_current_incomplete())
    for name, value in leg.figures.items():
        check_figure(name, value)


def refuse_rows(errors: list[RowError], unit: str = "Row") -> None:
    """Raise all the faults at once, if there are any."""
    if errors:
        first = errors[0]
        raise FormatError(
            messages.course_rows_invalid(unit, first.row, first.detail, len(errors)), errors
        )


def settle_north(
    drafts: list[Draft], north: North | None, variation_deg: float | None
) -> tuple[tuple[Leg, ...], North | None]:
    """The legs with every direction from one north: `north` if given, else the bearings'."""
    stated = {
        (name, leg.norths.get(name, north))
        for leg in drafts
        for name in DIRECTIONS
        if name in leg.figures
    }
    norths = {each for _, each in stated}
    if None in norths and len(norths) > 1:
        known: North = "true" if "true" in norths else "magnetic"
        raise FormatError(
            messages.course_file_north_unstated(_named(stated, known), known, _named(stated, None))
        )
    target = north or drafts[0].norths.get("bearing_deg")
    if (others := norths - {target}) and variation_deg is None:
        other = others.pop()
        raise FormatError(messages.course_variation_needed(_named(stated, other), other, target))
    # True is magnetic plus easterly variation.
    turn_deg = (variation_deg or 0.0) * (1 if target == "true" else -1)
    return tuple(_turned(leg, target, turn_deg) for leg in drafts), target


def _named(stated: Iterable[tuple[str, North | None]], north: North | None) -> str:
    return min(name for name, each in stated if each == north)


def _turned(leg: Draft, target: North | None, turn_deg: float) -> Leg:
    figures: dict[str, Any] = dict(leg.figures)
    for name, north in leg.norths.items():
        if north != target and name in figures:
            figures[name] = round((figures[name] + turn_deg) % 360, 6)
    return Leg(**figures, name=leg.name)
