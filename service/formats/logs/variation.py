"""The magnetic variation for a log: its own, or else the World Magnetic Model's."""

import datetime as dt
from dataclasses import dataclass
from typing import Literal, TypeAlias

import numpy as np
from pygeomag import GeoMag, decimal_year_from_date

from service.base.messages import wind_logs as messages
from service.formats.logs.timeline import Timeline

VariationSource: TypeAlias = Literal["log", "model"]

_FIRST_MODEL, _LAST_MODEL = 2010, 2025
_NEAR_THE_RACE_S = 3 * 3600
_DOUBTFUL_DEG = 3


@dataclass(frozen=True)
class Variation:
    """East is positive. `doubt` is set if the log's own is far from the model's."""

    degrees: float
    source: VariationSource
    doubt: str | None = None


def model_variation_deg(latitude_deg: float, longitude_deg: float, day: dt.date) -> float:
    """By the edition for that day. Outside all editions the nearest is extrapolated."""
    model = GeoMag(base_year=min(max(day.year, _FIRST_MODEL), _LAST_MODEL))
    year = decimal_year_from_date(day)
    field = model.calculate(latitude_deg, longitude_deg, 0, year, allow_date_outside_lifespan=True)
    return float(field.d)


def variation_of(timeline: Timeline, start: dt.datetime) -> Variation | None:
    """One figure for the log, from the hours of it that are nearest to the race's start."""

    def near(quantity: str) -> tuple[float, float] | None:
        _, time_s, values = timeline.readings_of(quantity)
        if not len(values):
            return None
        apart_s = np.abs(time_s - start.timestamp())
        chosen = apart_s <= apart_s.min() + _NEAR_THE_RACE_S
        median = float(np.quantile(values[chosen], 0.5, method="nearest"))
        return median, float(time_s[apart_s.argmin()])

    modelled = None
    if (latitude := near("latitude")) and (longitude := near("longitude")):
        day = dt.datetime.fromtimestamp(latitude[1], dt.UTC).date()
        modelled = round(model_variation_deg(latitude[0], longitude[0], day), 1)
    if not (own := near("variation") or near("implied_variation")):
        return None if modelled is None else Variation(modelled, "model")
    degrees = round(own[0], 1)
    if modelled is None or abs(degrees - modelled) <= _DOUBTFUL_DEG:
        return Variation(degrees, "log")
    return Variation(degrees, "log", messages.log_variation_doubtful(degrees, modelled))
