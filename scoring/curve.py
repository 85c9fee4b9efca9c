"""Speed between tabulated winds, and the implied wind, by the numerical method of ORC's scorer."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scoring.messages.race_warnings import curve_not_monotonic, curve_spline_not_monotonic
from vpp.polar import Floats

Flags: TypeAlias = NDArray[np.bool_]
Indices: TypeAlias = NDArray[np.intp]

SLOWEST_KT = 0.001
"""Below this speed a boat is taken not to make a leg good."""

_FAR_WIND_KT = 10_000.0
_TOLERANCE_KT = 1e-5
_MOST_ROUNDS = 100
_STEP_KT = 0.01


class Curves:
    """Many curves of speed against wind, each a cubic spline with parabolic ends.

    Both arguments are shaped `(curves, winds)`. A short table is padded with NaN winds; a NaN
    allowance at a real wind leaves that wind out. The knots are (0, 0), the tabulated speeds, and
    the last speed again at 10,000 kt.
    """

    def __init__(self, winds_kt: Floats, allowances: Floats) -> None:
        self.winds_kt = winds_kt
        self.kept: Flags = np.isfinite(allowances) & np.isfinite(winds_kt)
        self.allowances: Floats = np.where(self.kept, allowances, np.nan)
        self.left_out: Flags = np.isfinite(winds_kt) & ~self.kept
        self.exists: Flags = np.any(self.kept, axis=1)
        self._count: Indices = np.maximum(self.kept.sum(axis=1), 1)
        self._all = np.arange(len(winds_kt))
        self._x, self._y = self._knots()
        self._pieces = _cubic_pieces(self._x, self._y, self._count)
        self.lightest_kt: Floats = np.where(self.exists, self._x[:, 1], np.nan)
        self.strongest_kt: Floats = np.where(self.exists, self._x[self._all, self._count], np.nan)

    def speed_kt(self, wind_kt: Floats, curves: Indices | None = None) -> Floats:
        """V(w). The first axis of `wind_kt` runs along `curves`, by default all of them."""
        rows = (self._all if curves is None else curves).reshape(-1, *[1] * (wind_kt.ndim - 1))
        inner_knots = self._x[:, 1:-1] if curves is None else self._x[curves, 1:-1]
        inner_knots = inner_knots.T.reshape(inner_knots.shape[1], *rows.shape)
        piece = (inner_knots <= wind_kt).sum(axis=0) + rows * (self._x.shape[1] - 1)
        start, value, slope, square, cube = self._pieces.take(piece, axis=1)
        t = wind_kt - start
        speed: Floats = value + t * (slope + t * (square + t * cube))
        return speed

    def allowance(self, wind_kt: ArrayLike, curves: Indices | None = None) -> Floats:
        """A(w) in s/NM at one wind a curve; NaN where she cannot sail the course in that wind."""
        rows = self._all if curves is None else curves
        wind = np.broadcast_to(np.asarray(wind_kt, dtype=float), rows.shape)
        speed = self.speed_kt(wind, curves)
        sails = self.exists[rows] & (speed >= SLOWEST_KT) & ~self._among_left_out(wind, rows)
        return 3600.0 / np.where(sails, speed, np.nan)

    def implied_wind(self, speed_kt: Floats, curves: Indices | None = None) -> tuple[Floats, Flags]:
        """The wind in which each curve gives this speed (ORC 402.8), NaN for a NaN speed.

        Also flags the curves on which ORC's bisection finds no answer: it can step over the peak of
        a curve that turns back. They get the wind at which the curve first reaches the speed.
        """
        rows = self._all if curves is None else curves
        tabulated = 3600.0 / self.allowances[rows]
        lightest, strongest = self.lightest_kt[rows], self.strongest_kt[rows]
        slowest, fastest = np.fmin.reduce(tabulated, axis=1), np.fmax.reduce(tabulated, axis=1)
        wind = np.where(speed_kt >= fastest, strongest, np.nan)
        wind = np.where(speed_kt <= slowest, lightest, wind)
        within = (speed_kt > slowest) & (speed_kt < fastest)
        wind[within] = self._bisect(
            rows[within], speed_kt[within], lightest[within], strongest[within]
        )
        missed = within & np.isnan(wind)
        if missed.any():
            reaches = tabulated[missed] >= speed_kt[missed, None]
            high = np.where(reaches, self.winds_kt[rows[missed]], np.inf).min(axis=1)
            found = self._bisect(rows[missed], speed_kt[missed], lightest[missed], high)
            wind[missed] = np.where(np.isnan(found), lightest[missed], found)
        return np.floor(wind * 1e5 + 0.5) / 1e5, missed

    def warnings(self) -> dict[int, str]:
        """ORC's warning, in its own words, for each curve that turns back."""
        falls = (np.diff(self._y[:, 1:], axis=1) < 0).any(axis=1)
        found: dict[int, str] = dict.fromkeys(np.flatnonzero(falls).tolist(), curve_not_monotonic())
        rows, wind_kt = self._first_flat_steps(self.exists & ~falls)
        for row, wind, speed in zip(
            rows.tolist(), wind_kt.tolist(), self.speed_kt(wind_kt, rows).tolist(), strict=True
        ):
            found[row] = curve_spline_not_monotonic(wind, speed)
        return found

    def _knots(self) -> tuple[Floats, Floats]:
        """Kept winds first. Knots past the one at 10,000 kt only fill the array."""
        winds, speeds = self.winds_kt, 3600.0 / self.allowances
        if self.left_out.any():
            order = np.argsort(~self.kept, axis=1, kind="stable")
            winds, speeds = (np.take_along_axis(part, order, axis=1) for part in (winds, speeds))
        column = np.arange(winds.shape[1] + 2)
        x, y = np.zeros((2, len(winds), len(column)))
        x[:, 1:-1], y[:, 1:-1] = winds, speeds
        x[~self.exists, 1] = y[~self.exists, 1] = 1.0
        beyond = column - self._count[:, None]
        return (
            np.where(beyond > 0, _FAR_WIND_KT * beyond, x),
            np.where(beyond > 0, y[self._all, self._count, None], y),
        )

    def _among_left_out(self, wind_kt: Floats, rows: Indices) -> Flags:
        """Whether a tabulated wind next to this one, or this one itself, is left out."""
        if not self.left_out.any():
            return np.zeros(len(rows), dtype=bool)
        winds = self.winds_kt[rows]
        last = np.isfinite(winds).sum(axis=1) - 1
        below = np.maximum((winds <= wind_kt[:, None]).sum(axis=1) - 1, 0)
        above = np.minimum((winds < wind_kt[:, None]).sum(axis=1), last)
        among: Flags = self.left_out[rows, below] | self.left_out[rows, above]
        return among

    def _bisect(self, rows: Indices, speed_kt: Floats, low: Floats, high: Floats) -> Floats:
        """Exactly ORC's bisection: a better root finder gives other digits, or another root."""
        wind = (low + high) / 2
        for _ in range(_MOST_ROUNDS):
            excess = self.speed_kt(wind, rows) - speed_kt
            high = np.where(excess >= -_TOLERANCE_KT, wind, high)
            low = np.where(excess <= _TOLERANCE_KT, wind, low)
            previous, wind = wind, (low + high) / 2
            if (wind == previous).all():
                break
        return np.where(np.abs(excess) <= _TOLERANCE_KT, wind, np.nan)

    def _first_flat_steps(self, wanted: Flags) -> tuple[Indices, Floats]:
        """The first 0.01 kt step up each table at which the speed does not rise, if there is one.

        It is the very first step or lies next to a peak of the spline, so only those are tried.
        """
        pieces = self._pieces.reshape(5, len(self._x), self._x.shape[1] - 1)
        start, _, slope, square, cube = pieces
        with np.errstate(divide="ignore", invalid="ignore"):
            peak = slope / (np.sqrt(square**2 - 3 * slope * cube) - square)
        inside = (peak > -_STEP_KT) & (peak < np.diff(self._x, axis=1) + _STEP_KT)
        peak[:, 0], inside[:, 0] = self._x[:, 1], True
        rows, piece = np.nonzero(inside & wanted[:, None] & (start < self.strongest_kt[:, None]))
        lightest, strongest = self.lightest_kt[rows, None], self.strongest_kt[rows, None]
        near = (start + peak)[rows, piece, None]
        step = np.floor((near - lightest) / _STEP_KT) + np.arange(-1, 4)
        wind = lightest + step * _STEP_KT
        flat = np.diff(self.speed_kt(wind, rows), axis=1) <= 0
        flat &= (step[:, 1:] >= 1) & (wind[:, 1:] <= strongest + 1e-9)
        first = np.full(len(self._x), np.inf)
        np.minimum.at(first, rows, np.where(flat, wind[:, 1:], np.inf).min(axis=1))
        found = np.flatnonzero(np.isfinite(first))
        return found, first[found]


def _cubic_pieces(x: Floats, y: Floats, count: Indices) -> Floats:
    """Start and four coefficients of every piece of every spline, shaped `(5, all pieces)`."""
    width = np.diff(x, axis=1)
    slope = np.diff(y, axis=1) / width
    second = _second_derivatives(width, slope, count)
    left, right = second[:, :-1], second[:, 1:]
    linear = slope - width * (2 * left + right) / 6
    return np.stack([x[:, :-1], y[:, :-1], linear, left / 2, (right - left) / (6 * width)]).reshape(
        5, -1
    )


def _second_derivatives(width: Floats, slope: Floats, count: Indices) -> Floats:
    """Solve all the splines as one tridiagonal system, in which no two of them touch."""
    shape = (len(width), width.shape[1] + 1)
    if not len(width):
        return np.zeros(shape)
    interior = np.arange(1, shape[1] - 1) <= count[:, None]
    bands, known = np.zeros((3, *shape)), np.zeros(shape)
    above, diagonal, below = bands  # LAPACK's layout: by column, not by equation.
    diagonal[:] = 1.0
    diagonal[:, 1:-1] = np.where(interior, 2 * (width[:, :-1] + width[:, 1:]), 1.0)
    above[:, 2:] = width[:, 1:] * interior
    below[:, :-2] = width[:, :-1] * interior
    known[:, 1:-1] = 6 * np.diff(slope, axis=1) * interior
    # Parabolic ends: each end knot has its neighbour's second derivative.
    above[:, 1] = below[np.arange(len(width)), count] = -1.0
    # SciPy is slow to load, and most commands never fit a curve.
    from scipy.linalg import solve_banded

    solved = solve_banded((1, 1), bands.reshape(3, -1), known.ravel(), check_finite=False)
    return np.asarray(solved, dtype=float).reshape(shape)
