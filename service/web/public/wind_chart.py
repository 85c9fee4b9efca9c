"""Where the lines of the plot of wind against time lie. `templates/wind.html` draws them."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import datetime
from itertools import groupby
from zoneinfo import ZoneInfo

from scoring.wind import mean_direction_deg, turn_deg
from service.schemas.wind import WindEvidence

_LEFT, _RIGHT = 42.0, 472.0
_DIRECTION_BOX, _SPEED_BOX = (42.0, 212.0), (256.0, 346.0)
_LEAST_RANGE_DEG = 20
_TIME_STEPS_S = [60 * minutes for minutes in (1, 2, 5, 10, 15, 30, 60, 120, 360, 720, 1440)]


@dataclass(frozen=True)
class Panel:
    """Ticks are pairs of a value and its height. A mean is its two ends and its height."""

    title: str
    top: float
    bottom: float
    ticks: list[tuple[float, float]]
    lines: list[str]
    means: list[tuple[float, float, float]]


@dataclass(frozen=True)
class WindChart:
    """Legs and gaps run from one x to another. A split is its x, and whether it is accepted."""

    panels: list[Panel]
    times: list[tuple[str, float]]
    legs: list[tuple[float, float]]
    gaps: list[tuple[float, float]]
    splits: list[tuple[float, bool]]
    left: float = _LEFT
    right: float = _RIGHT


def wind_chart(evidence: WindEvidence, zone: ZoneInfo) -> WindChart:
    moments = [evidence.legs[0].from_at, evidence.legs[-1].to_at, *(p.at for p in evidence.plot)]
    first_s, last_s = min(moments).timestamp(), max(moments).timestamp()
    span_s = max(last_s - first_s, 1)

    def x(at: datetime) -> float:
        share = min(max((at.timestamp() - first_s) / span_s, 0), 1)
        return round(_LEFT + share * (_RIGHT - _LEFT), 1)

    parts = [part for leg in evidence.legs for part in leg.parts]
    measured = [part.wind_direction_deg for part in parts if part.wind_direction_deg is not None]
    centre_deg = mean_direction_deg(measured)

    def near(degrees: float | None) -> float | None:
        """On a scale that runs through north without a jump."""
        return None if degrees is None else centre_deg + float(turn_deg(centre_deg, degrees))

    north = f" {evidence.course.north}" if evidence.course.north else ""
    directions = _panel(
        f"Wind from, °{north}",
        _DIRECTION_BOX,
        [(x(point.at), near(point.direction_deg)) for point in evidence.plot],
        [(x(part.from_at), x(part.to_at), near(part.wind_direction_deg)) for part in parts],
        (5, 10, 20, 45, 90),
        (centre_deg - _LEAST_RANGE_DEG / 2, centre_deg + _LEAST_RANGE_DEG / 2),
    )
    panels = [directions]
    if any(point.speed_kt is not None for point in evidence.plot):
        points = [(x(point.at), point.speed_kt) for point in evidence.plot]
        means = [(x(part.from_at), x(part.to_at), part.wind_speed_kt) for part in parts]
        panels.append(_panel("Speed, kt", _SPEED_BOX, points, means, (2, 5, 10, 20, 50), (0, 4)))

    step_s = next((step for step in _TIME_STEPS_S if span_s / step <= 7), math.ceil(span_s / 7))
    counts = range(math.ceil(first_s / step_s), math.floor(last_s / step_s) + 1)
    ticks = [datetime.fromtimestamp(count * step_s, zone) for count in counts]
    return WindChart(
        panels,
        [(f"{at:%H:%M}" if span_s < 86_400 else f"{at:%a %H}h", x(at)) for at in ticks],
        [(x(leg.from_at), x(leg.to_at)) for leg in evidence.legs],
        [(x(gap.from_at), x(gap.to_at)) for gap in evidence.gaps],
        [
            (x(part.from_at), leg.is_split)
            for leg in evidence.legs
            for part in leg.proposed_split[1:]
        ],
    )


def _panel(
    title: str,
    box: tuple[float, float],
    points: Sequence[tuple[float, float | None]],
    means: Sequence[tuple[float, float, float | None]],
    steps: Sequence[int],
    included: tuple[float, float],
) -> Panel:
    values = [*included, *(each[-1] for each in (*points, *means) if each[-1] is not None)]
    low, high = min(values), max(values)
    most = (box[1] - box[0]) / 30
    step = next((step for step in steps if (high - low) / step <= most), steps[-1])
    ticks = [count * step for count in range(math.floor(low / step), math.ceil(high / step) + 1)]

    def y(value: float) -> float:
        return round(box[1] - (value - ticks[0]) / (ticks[-1] - ticks[0]) * (box[1] - box[0]), 1)

    return Panel(
        title,
        *box,
        [(tick % 360, y(tick)) for tick in ticks],
        _lines(points, y),
        [(first, last, y(value)) for first, last, value in means if value is not None],
    )


def _lines(points: Sequence[tuple[float, float | None]], y: Callable[[float], float]) -> list[str]:
    """One for each stretch without a gap."""
    runs = groupby(points, key=lambda point: point[1] is not None)
    return [
        " ".join(f"{across},{y(value or 0)}" for across, value in run)
        for is_known, run in runs
        if is_known
    ]
