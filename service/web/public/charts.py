"""Where the lines of the charts lie. `templates/charts.html` draws them, and escapes the names."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from scoring import FleetCurves
from vpp.polar import Floats, Polar, leg_allowance

_LEFT, _RIGHT, _TOP, _BOTTOM = 48.0, 408.0, 26.0, 286.0
_CENTRE_X, _CENTRE_Y, _RADIUS = 34.0, 250.0, 250.0
_SEASON_BOX = (48.0, 402.0, 10.0, 180.0)
_MARGIN_KT = 2
_MOST_RACE_LABELS = 8


@dataclass(frozen=True)
class Line:
    label: str
    points: str
    style: str
    dot: tuple[float, float] | None = None


@dataclass(frozen=True)
class CurvesChart:
    """Ticks are pairs of a value and its place. Her line is the last, so it lies on top."""

    x_ticks: list[tuple[float, float]]
    y_ticks: list[tuple[float, float]]
    lines: list[Line]
    scoring_wind: tuple[float, float] | None
    box: tuple[float, float, float, float] = (_LEFT, _RIGHT, _TOP, _BOTTOM)


@dataclass(frozen=True)
class PolarChart:
    """Each ring is a speed and its radius; each spoke an angle and its direction."""

    rings: list[tuple[float, float]]
    spokes: list[tuple[int, float, float]]
    lines: list[Line]
    centre: tuple[float, float] = (_CENTRE_X, _CENTRE_Y)
    radius: float = _RADIUS


@dataclass(frozen=True)
class SeasonChart:
    """Ticks are pairs of a label and its place. Dots, joined by a line, and rings have x and y."""

    x_ticks: list[tuple[str, float]]
    y_ticks: list[tuple[str, float]]
    dots: list[tuple[str, float, float]]
    rings: list[tuple[str, float, float]]
    box: tuple[float, float, float, float] = _SEASON_BOX


def _ticks(low: float, high: float, most: int = 7) -> list[float]:
    """Round values that take in both ends."""
    rough = max(high - low, 1) / (most - 1)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)
    first = math.floor(low / step)
    return [count * step for count in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _placed(values: ArrayLike, ticks: Sequence[float], start: float, end: float) -> Floats:
    places = np.interp(np.asarray(values, float), (ticks[0], ticks[-1]), (start, end))
    return np.asarray(places).round(1)


def _points(x: Floats, y: Floats) -> str:
    return " ".join(f"{across:.1f},{down:.1f}" for across, down in zip(x, y, strict=True))


def curves_chart(curves: FleetCurves, index: int) -> CurvesChart | None:
    """Allowance against wind, around the winds that the fleet implied."""
    boats = sorted((b for b in curves.boats if b.winds_kt), key=lambda b: b.index == index)
    if not boats or boats[-1].index != index:
        return None
    lightest, strongest = min(b.winds_kt[0] for b in boats), max(b.winds_kt[-1] for b in boats)
    marked = [b.implied_wind_kt for b in boats] + [curves.scoring_wind_kt]
    if winds := [wind for wind in marked if wind is not None]:
        lightest = min(max(lightest, min(winds) - _MARGIN_KT), *winds)
        strongest = max(min(strongest, max(winds) + _MARGIN_KT), *winds)
    xs = _ticks(lightest, strongest, 9)
    parts = [np.array([boat.winds_kt, boat.allowances]) for boat in boats]
    parts = [part[:, (part[0] >= xs[0]) & (part[0] <= xs[-1])] for part in parts]
    sailed = [b.sailed_allowance for b in boats if b.implied_wind_kt and b.sailed_allowance]
    allowances = np.concatenate([sailed, *(part[1] for part in parts)])
    ys = _ticks(allowances.min(), allowances.max(), 9)

    def x(wind_kt: ArrayLike) -> Floats:
        return _placed(wind_kt, xs, _LEFT, _RIGHT)

    def y(allowance: ArrayLike) -> Floats:
        return _placed(allowance, ys, _BOTTOM, _TOP)

    lines = []
    for boat, part in zip(boats, parts, strict=True):
        label, dot = " ".join(filter(None, [boat.sail_number, boat.name])), None
        if boat.implied_wind_kt and boat.sailed_allowance:
            label += f": implied wind {boat.implied_wind_kt:.2f} kt"
            dot = float(x(boat.implied_wind_kt)), float(y(boat.sailed_allowance))
        style = "hers" if boat.index == index else "fleet"
        lines.append(Line(label, _points(x(part[0]), y(part[1])), style, dot))
    wind_kt = curves.scoring_wind_kt
    return CurvesChart(
        list(zip(xs, x(xs).tolist(), strict=True)),
        list(zip(ys, y(ys).tolist(), strict=True)),
        lines,
        None if wind_kt is None else (wind_kt, float(x(wind_kt))),
    )


def polar_chart(polars: Sequence[Polar], winds_kt: Sequence[float]) -> PolarChart:
    """Boat speed from the best beat to the best run. A second polar is drawn dashed."""
    angles = [np.linspace(each.rows["BeatAngle"], each.rows["GybeAngle"], 60) for each in polars]
    speeds = [3600 / leg_allowance(p.rows, a) for p, a in zip(polars, angles, strict=True)]
    columns = [[each.wind_speeds_kt.index(wind) for wind in winds_kt] for each in polars]
    rings = _ticks(0, max(s[:, c].max() for s, c in zip(speeds, columns, strict=True)), 9)[1:]
    scale, lines = _RADIUS / rings[-1], []
    for number, (angle, speed, chosen) in enumerate(zip(angles, speeds, columns, strict=True)):
        x = _CENTRE_X + scale * speed * np.sin(np.radians(angle))
        y = _CENTRE_Y - scale * speed * np.cos(np.radians(angle))
        for position, (wind_kt, column) in enumerate(zip(winds_kt, chosen, strict=True)):
            shade = round(8 * position / max(len(winds_kt) - 1, 1))
            style = f"wind{shade}{' dashed' if number else ''}"
            lines.append(Line(f"{wind_kt:g} kt", _points(x[:, column], y[:, column]), style))
    return PolarChart(
        [(ring, round(ring * scale, 1)) for ring in rings],
        [(a, math.sin(math.radians(a)), -math.cos(math.radians(a))) for a in range(30, 181, 30)],
        lines,
    )


def rank_chart(
    labels: Sequence[str], ranks: Sequence[int | None], places: Sequence[int | None]
) -> SeasonChart | None:
    """Her rank after each race and her place in it, with first place at the top."""
    if len([rank for rank in ranks if rank]) < 2:
        return None
    worst = max(3, *filter(None, [*ranks, *places]))
    ticks = sorted({max(tick, 1) for tick in _ticks(0, worst, 8)}, reverse=True)
    return _season_chart(labels, ranks, places, ticks, "{:g}".format)


def rating_chart(labels: Sequence[str], ratings: Sequence[float | None]) -> SeasonChart | None:
    """A rating that moves, which has three decimals."""
    known = [round(1000 * rating) for rating in ratings if rating]
    if len(known) < 2:
        return None
    ticks = [tick / 1000 for tick in _ticks(min(known) - 1, max(known) + 1, 6)]
    return _season_chart(labels, ratings, [], ticks, "{:.3f}".format)


def _season_chart(
    labels: Sequence[str],
    dots: Sequence[float | None],
    rings: Sequence[float | None],
    ticks: Sequence[float],
    text: Callable[[float], str],
) -> SeasonChart:
    """`ticks` run from the bottom to the top."""
    left, right, top, bottom = _SEASON_BOX
    xs = np.linspace(left + 8, right - 4, len(labels)).round(1).tolist()

    def y(value: float) -> float:
        return round(bottom + (top - bottom) * (value - ticks[0]) / (ticks[-1] - ticks[0]), 1)

    def marks(values: Sequence[float | None]) -> list[tuple[str, float, float]]:
        known = zip(labels, xs, values, strict=False)
        return [(f"{label}: {text(value)}", x, y(value)) for label, x, value in known if value]

    step = math.ceil(len(labels) / _MOST_RACE_LABELS)
    x_ticks = list(zip(labels, xs, strict=True))[::-step]
    return SeasonChart(
        x_ticks, [(text(each), y(each)) for each in ticks], marks(dots), marks(rings)
    )
