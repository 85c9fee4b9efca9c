"""Measured wind as it is shown and kept: rounded figures, and the points of a plot."""

from itertools import pairwise

import numpy as np

from scoring.wind import LegWind, Part, WindSeries
from service.racing.wind.logs import moment
from service.schemas.wind import PLOT_POINTS, Gap, LegEvidence, PartEvidence, PlotPoint
from service.store.tables.wind import EndedBy

# The plot reaches a little beyond the race, which shows a wrong start time or time zone.
_MARGIN = 0.05


def rounded(figure: float | None, places: int = 1) -> float | None:
    return None if figure is None else round(figure, places)


def _direction(degrees: float | None) -> float | None:
    return None if degrees is None else round(degrees, 1) % 360


def _part(part: Part) -> PartEvidence:
    wind = part.wind
    return PartEvidence(
        distance_nm=part.distance_nm,
        from_at=moment(part.from_s),
        to_at=moment(part.to_s),
        samples=wind.samples,
        coverage=round(wind.coverage, 3),
        wind_direction_deg=_direction(wind.direction_deg),
        spread_deg=rounded(wind.spread_deg),
        wind_speed_kt=rounded(wind.speed_kt, 2),
        current_direction_deg=_direction(wind.current_direction_deg),
        current_speed_kt=rounded(wind.current_speed_kt, 2),
        cause=wind.cause,
    )


def leg_evidence(number: int, measured: LegWind, ended_by: EndedBy) -> LegEvidence:
    return LegEvidence(
        **dict(_part(measured.whole)),
        leg=number,
        ended_by=ended_by,
        proposed_split=[_part(part) for part in measured.parts],
        is_split=False,
        is_corrected=False,
    )


def plot_of(series: WindSeries, from_s: float, to_s: float) -> tuple[list[PlotPoint], list[Gap]]:
    """Means over equal steps of time, and the longest gaps between the two times."""
    margin_s = _MARGIN * (to_s - from_s)
    edges_s = np.linspace(from_s - margin_s, to_s + margin_s, PLOT_POINTS + 1)
    points = []
    for first_s, last_s in pairwise(edges_s.tolist()):
        wind = series.mean(first_s, last_s, least_coverage=0)
        direction_deg, speed_kt = _direction(wind.direction_deg), rounded(wind.speed_kt)
        at = moment((first_s + last_s) / 2)
        points.append(PlotPoint(at=at, direction_deg=direction_deg, speed_kt=speed_kt))
    longest = sorted(series.gaps(from_s, to_s), key=lambda gap: gap[0] - gap[1])[:PLOT_POINTS]
    return points, [
        Gap(from_at=moment(first), to_at=moment(last)) for first, last in sorted(longest)
    ]
