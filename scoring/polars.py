"""A fleet's polars as one array, and their allowances on a course."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from scoring.certificate import Certificate
from scoring.course import MODEL_ROWS, Course, CourseModel, Leg
from scoring.current import Stream, orc_allowance, vector_allowance
from scoring.curve import SLOWEST_KT, Curves, Flags
from scoring.method import CurrentModel
from scoring.spline import Indices
from vpp.polar import Floats, Polar, Rows, fold_angle, leg_allowance

# Wind angle or course model, then the current's model, speed and set: None in still water.
_Conditions: TypeAlias = tuple[float | CourseModel, CurrentModel | None, float | None, float | None]

# Boats x legs worked at a time: enough to keep NumPy busy, few enough to stay in the CPU's cache.
_BLOCK = 4000


class _Group(NamedTuple):
    """Boats whose tables have the same wind angles. Their rows are shaped `(boats, winds)`."""

    boats: Indices
    winds_kt: Floats
    rows: Rows


class FleetPolars:
    """Polars padded to one length. A boat without a polar has only NaN winds.

    Leg rows are remembered, so scoring the same fleet again on a changed course is cheap.
    """

    def __init__(self, certificates: Sequence[Certificate | None]) -> None:
        by_angles: dict[tuple[int, ...], dict[int, Polar]] = defaultdict(dict)
        for index, certificate in enumerate(certificates):
            if certificate is not None and (polar := certificate.polar) is not None:
                by_angles[polar.wind_angles_deg][index] = polar
        lengths = [len(p.wind_speeds_kt) for alike in by_angles.values() for p in alike.values()]
        width = max(lengths, default=2)
        self.winds_kt = np.full((len(certificates), width), np.nan)
        self._groups = [_stacked(polars, width) for polars in by_angles.values()]
        for group in self._groups:
            self.winds_kt[group.boats] = group.winds_kt
        self.has_polar: Flags = np.isfinite(self.winds_kt[:, 0])
        self._leg_rows: dict[_Conditions, Floats] = {}
        self._at_leg_winds: dict[tuple[_Conditions, float | None], Floats] = {}

    def course_curves(self, course: Course, current_model: CurrentModel) -> Curves:
        """Each boat's curve over the legs, or the model's row as it is printed."""
        if not course.legs:
            return Curves(self.winds_kt, self._model_row(course.model or "all_purpose"))
        return Curves(
            self.winds_kt, mean_by_distance(course, self.leg_rows(course.legs, current_model))
        )

    def leg_rows(self, legs: Sequence[Leg], current_model: CurrentModel) -> Floats:
        """Allowances shaped `(legs, boats, winds)`; NaN where she cannot make the leg good."""
        keys = [_conditions(leg, current_model) for leg in legs]
        for key, leg in zip(keys, legs, strict=True):
            if leg.model and key not in self._leg_rows:
                self._leg_rows[key] = self._model_row(leg.model)
        new = {key: leg for key, leg in zip(keys, legs, strict=True) if key not in self._leg_rows}
        for model in (None, current_model):
            alike = {key: leg for key, leg in new.items() if key[1] == model}
            if alike:
                rows = self._work_out(list(alike.values()), model)
                self._leg_rows.update(zip(alike, rows, strict=True))
                if len(alike) == len(legs):
                    return rows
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

    def _model_row(self, model: CourseModel) -> Floats:
        allowances = np.full(self.winds_kt.shape, np.nan)
        for group in self._groups:
            allowances[group.boats] = group.rows[MODEL_ROWS[model]]
        return allowances

    def _work_out(self, legs: Sequence[Leg], model: CurrentModel | None) -> Floats:
        result = np.full((len(legs), *self.winds_kt.shape), np.nan)
        size = max(1, _BLOCK // len(legs))
        for boats, winds_kt, rows in self._groups:
            for start in range(0, len(boats), size):
                block = slice(start, start + size)
                part = rows if len(boats) <= size else {name: rows[name][block] for name in rows}
                allowances = _allowances(part, winds_kt[block], legs, model)
                result[:, boats[block]] = allowances.swapaxes(0, 1)
        return result


def _stacked(polars: Mapping[int, Polar], width: int) -> _Group:
    """Polars on the same angles as one table, the short ones padded with NaN winds."""
    by_winds = defaultdict(list)
    for index, polar in polars.items():
        by_winds[polar.wind_speeds_kt].append(index)
    names, start = polar.row_names, 0
    winds_kt, table = (
        np.full((len(polars), width), np.nan),
        np.empty((len(names), len(polars), width)),
    )
    for winds, boats in by_winds.items():
        block, count = slice(start, start := start + len(boats)), len(winds)
        tables = np.concatenate([polars[index].table for index in boats])
        winds_kt[block, :count] = winds
        table[:, block, :count] = tables.reshape(len(boats), -1, count).swapaxes(0, 1)
        if count < width:  # The filler is never read as a result; it keeps the arithmetic finite.
            table[:, block, count:] = table[:, block, :1]
    order = np.array([index for boats in by_winds.values() for index in boats])
    return _Group(order, winds_kt, dict(zip(names, table, strict=True)))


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
    if leg.model:
        return leg.model, None, None, None
    wind_deg = (leg.wind_direction_deg or 0.0) - leg.bearing_deg
    if not leg.current_speed_kt:
        return wind_deg, None, None, None
    set_deg = (leg.current_direction_deg or 0.0) - leg.bearing_deg
    return wind_deg, current_model, leg.current_speed_kt, set_deg
