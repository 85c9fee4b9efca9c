"""A fleet's polars as one array, and their allowances on a course."""

from collections import defaultdict
from collections.abc import Sequence
from typing import TypeAlias

import numpy as np

from scoring.certificate import Certificate
from scoring.course import MODEL_ROWS, Course, Leg
from scoring.current import Stream, orc_allowance, vector_allowance
from scoring.curve import SLOWEST_KT, Curves, Flags
from scoring.method import CurrentModel
from vpp.polar import ROW_NAMES, Floats, Rows, fold_angle, leg_allowance

# Wind angle, then the current's model, speed and set, which are None in still water.
_Conditions: TypeAlias = tuple[float, CurrentModel | None, float | None, float | None]

# Boats x legs worked at a time: enough to keep NumPy busy, few enough to stay in the CPU's cache.
_BLOCK = 4000


class FleetPolars:
    """Polars padded to one length. A boat without a polar has only NaN winds.

    Leg rows are remembered, so scoring the same fleet again on a changed course is cheap.
    """

    def __init__(self, certificates: Sequence[Certificate | None]) -> None:
        by_winds = defaultdict(list)
        for index, certificate in enumerate(certificates):
            if certificate is not None and certificate.polar is not None:
                by_winds[certificate.polar.wind_speeds_kt].append((index, certificate.polar.table))
        width = max(map(len, by_winds), default=2)
        self.winds_kt = np.full((len(certificates), width), np.nan)
        # The filler is never read as a result; it only has to keep the arithmetic finite.
        self._table = np.full((len(ROW_NAMES), len(certificates), width), 600.0)
        self._table[ROW_NAMES.index("BeatAngle")] = 45.0
        self._table[ROW_NAMES.index("GybeAngle")] = 160.0
        for winds, members in by_winds.items():
            boats, tables = map(list, zip(*members, strict=True))
            self.winds_kt[boats, : len(winds)] = winds
            self._table[:, boats, : len(winds)] = np.array(tables).swapaxes(0, 1)
        self.has_polar: Flags = np.isfinite(self.winds_kt[:, 0])
        self._leg_rows: dict[_Conditions, Floats] = {}
        self._at_leg_winds: dict[tuple[_Conditions, float | None], Floats] = {}

    def course_curves(self, course: Course, current_model: CurrentModel) -> Curves:
        """Each boat's curve over the legs, or the model's row as it is printed."""
        if not course.legs:
            row = MODEL_ROWS[course.model or "all_purpose"]
            return Curves(self.winds_kt, self._table[ROW_NAMES.index(row)])
        return Curves(
            self.winds_kt, mean_by_distance(course, self.leg_rows(course.legs, current_model))
        )

    def leg_rows(self, legs: Sequence[Leg], current_model: CurrentModel) -> Floats:
        """Allowances shaped `(legs, boats, winds)`; NaN where she cannot make the leg good."""
        keys = [_conditions(leg, current_model) for leg in legs]
        new = {key: leg for key, leg in zip(keys, legs, strict=True) if key not in self._leg_rows}
        for model in (None, current_model):
            alike = {key: leg for key, leg in new.items() if key[1] == model}
            if alike:
                rows = self._work_out(list(alike.values()), model)
                self._leg_rows.update(zip(alike, rows, strict=True))
        return np.array([self._leg_rows[key] for key in keys])

    def at_leg_winds(self, legs: Sequence[Leg], current_model: CurrentModel) -> Floats:
        """Allowances shaped `(legs, boats)`, at each leg's wind held within each boat's table."""
        keys = [(_conditions(leg, current_model), leg.wind_speed_kt) for leg in legs]
        known = self._at_leg_winds
        if new := {key: leg for key, leg in zip(keys, legs, strict=True) if key not in known}:
            rows = self.leg_rows(list(new.values()), current_model)
            given_kt = np.array([[leg.wind_speed_kt] for leg in new.values()], dtype=float)
            held_kt = np.clip(given_kt, self.winds_kt[:, 0], np.fmax.reduce(self.winds_kt, axis=1))
            curves = Curves(np.tile(self.winds_kt, (len(new), 1)), np.concatenate(rows))
            allowances = curves.allowance(held_kt.ravel()).reshape(held_kt.shape)
            known.update(zip(new, allowances, strict=True))
        return np.array([known[key] for key in keys])

    def _work_out(self, legs: Sequence[Leg], model: CurrentModel | None) -> Floats:
        result = np.empty((len(legs), *self.winds_kt.shape))
        size = max(1, _BLOCK // len(legs))
        for start in range(0, len(self.winds_kt), size):
            block = slice(start, start + size)
            rows = dict(zip(ROW_NAMES, self._table[:, block], strict=True))
            result[:, block] = _allowances(rows, self.winds_kt[block], legs, model).swapaxes(0, 1)
        return result


def mean_by_distance(course: Course, by_leg: Floats) -> Floats:
    """The mean over the first axis, each leg weighted by its length."""
    distances_nm = np.array([leg.distance_nm for leg in course.legs], dtype=float)
    weighted = distances_nm.reshape(-1, *[1] * (by_leg.ndim - 1)) * by_leg
    mean: Floats = weighted.sum(axis=0) / course.length_nm
    return mean


def wind_angles_deg(legs: Sequence[Leg]) -> Floats:
    """Each leg's true wind angle, before any current."""
    wind, bearing = np.array([(leg.wind_direction_deg, leg.bearing_deg) for leg in legs], float).T
    return fold_angle(wind - bearing)


def _allowances(
    rows: Rows, winds_kt: Floats, legs: Sequence[Leg], model: CurrentModel | None
) -> Floats:
    if model == "orc":
        return orc_allowance(rows, Stream.of(legs))
    if model == "vector":
        return vector_allowance(rows, winds_kt, Stream.of(legs))
    allowance = leg_allowance(rows, wind_angles_deg(legs))
    allowance[(allowance <= 0) | (allowance > 3600.0 / SLOWEST_KT)] = np.nan
    return allowance


def _conditions(leg: Leg, current_model: CurrentModel) -> _Conditions:
    wind_deg = (leg.wind_direction_deg or 0.0) - leg.bearing_deg
    if not leg.current_speed_kt:
        return wind_deg, None, None, None
    set_deg = (leg.current_direction_deg or 0.0) - leg.bearing_deg
    return wind_deg, current_model, leg.current_speed_kt, set_deg
