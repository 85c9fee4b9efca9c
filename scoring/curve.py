"""Speed between tabulated winds, and the implied wind, by the numerical method of ORC's scorer."""

from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

from scoring.messages.race_warnings import curve_not_monotonic, curve_spline_not_monotonic
from scoring.spline import Indices, cubic_pieces
from vpp.polar import Floats

Flags: TypeAlias = NDArray[np.bool_]

SLOWEST_KT = 0.001
"""Below this speed a boat is taken not to make a leg good."""

_FAR_WIND_KT = 10_000.0
_TOLERANCE_KT = 1e-5
_MOST_ROUNDS = 100
_STEP_KT = 0.01
_STEPS_AROUND_A_PEAK = np.arange(-1, 4)
# Into how many parts each round of the bisection has cut the table. Real curves need under 22.
_PARTS = 2.0 ** np.arange(22)[:, None]
_NEWTON_ROUNDS = 3


class Curves:
    """Many curves of speed against wind, each a cubic spline with parabolic ends.

    Both arguments are shaped `(curves, winds)`. A short table is padded with NaN winds; a NaN
    allowance at a real wind leaves that wind out. The knots are (0, 0), the tabulated speeds, and
    the last speed again at 10,000 kt.
    """

    def __init__(self, winds_kt: Floats, allowances: Floats) -> None:
        self.winds_kt = winds_kt
        tabulated = np.isfinite(winds_kt)
        self.kept: Flags = np.isfinite(allowances) & tabulated
        self.allowances: Floats = np.where(self.kept, allowances, np.nan)
        self.left_out: Flags = tabulated ^ self.kept
        self._has_gaps = bool(np.count_nonzero(self.left_out))
        count = self.kept.sum(axis=1)
        self.exists: Flags = count > 0
        self._count: Indices = np.maximum(count, 1)
        self._all = np.arange(len(winds_kt))
        # Inside, the first axis runs along the knots, so that long runs of memory span the fleet.
        self._x, self._y = self._knots()
        self._pieces = cubic_pieces(self._x, self._y, self._count)
        self.lightest_kt: Floats = np.where(self.exists, self._x[1], np.nan)
        self.strongest_kt: Floats = np.where(self.exists, self._x[self._count, self._all], np.nan)

    def speed_kt(self, wind_kt: Floats, curves: Indices | None = None) -> Floats:
        """V(w). The first axis of `wind_kt` runs along `curves`, by default all of them."""
        return self._speed_kt(wind_kt.T, self._all if curves is None else curves).T

    def allowance(self, wind_kt: ArrayLike, curves: Indices | None = None) -> Floats:
        """A(w) in s/NM at one wind a curve; NaN where she cannot sail the course in that wind."""
        rows = self._all if curves is None else curves
        wind = np.full(len(rows), wind_kt, dtype=float)
        speed = self._speed_kt(wind, rows)
        sails = self.exists[rows] & (speed >= SLOWEST_KT)
        if self._has_gaps:
            sails &= ~self._among_left_out(wind, rows)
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
        wind = self._bisect_at_once(rows, speed_kt, lightest, strongest)
        wind = np.where(speed_kt >= fastest, strongest, wind)
        wind = np.where(speed_kt <= slowest, lightest, wind)
        missed = (speed_kt > slowest) & np.isnan(wind)
        if np.count_nonzero(missed):
            wind[missed] = self._bisect(
                rows[missed], speed_kt[missed], lightest[missed], strongest[missed]
            )
            missed &= np.isnan(wind)
        if np.count_nonzero(missed):
            reaches = tabulated[missed] >= speed_kt[missed, None]
            high = np.where(reaches, self.winds_kt[rows[missed]], np.inf).min(axis=1)
            found = self._bisect(rows[missed], speed_kt[missed], lightest[missed], high)
            wind[missed] = np.where(np.isnan(found), lightest[missed], found)
        return np.floor(wind * 1e5 + 0.5) / 1e5, missed

    def warnings(self) -> dict[int, str]:
        """ORC's warning, in its own words, for each curve that turns back."""
        falls: Flags = np.logical_or.reduce(self._y[2:] < self._y[1:-1], axis=0)
        found: dict[int, str] = {row: curve_not_monotonic() for row in falls.nonzero()[0].tolist()}
        for row, wind_kt, speed_kt in self._first_flat_steps(self.exists & ~falls):
            found[row] = curve_spline_not_monotonic(wind_kt, speed_kt)
        return found

    def _knots(self) -> tuple[Floats, Floats]:
        """Kept winds first. Knots past the one at 10,000 kt only fill the array."""
        winds, speeds = self.winds_kt, 3600.0 / self.allowances
        if self._has_gaps:
            order = np.argsort(~self.kept, axis=1, kind="stable")
            winds, speeds = (np.take_along_axis(part, order, axis=1) for part in (winds, speeds))
        x, y = knots = np.zeros((2, winds.shape[1] + 2, len(winds)))
        x[1:-1], y[1:-1] = winds.T, speeds.T
        knots[:, 1] = np.where(self.exists, knots[:, 1], 1.0)
        beyond = np.arange(len(x))[:, None] - self._count
        is_beyond = beyond > 0
        return (
            np.where(is_beyond, _FAR_WIND_KT * beyond, x),
            np.where(is_beyond, y[self._count, self._all], y),
        )

    def _speed_kt(self, wind_kt: Floats, rows: Indices) -> Floats:
        """V(w), with the last axis of `wind_kt` running along `rows`."""
        piece = (self._x[1:-1].take(rows, axis=1) <= wind_kt[..., None, :]).sum(axis=-2)
        start, value, slope, square, cube = self._piece(piece, rows)
        t = wind_kt - start
        speed: Floats = value + t * (slope + t * (square + t * cube))
        return speed

    def _piece(self, piece: Indices, rows: Indices) -> Floats:
        return self._pieces.reshape(5, -1).take(piece * len(self._all) + rows, axis=1)

    def _among_left_out(self, wind_kt: Floats, rows: Indices) -> Flags:
        """Whether a tabulated wind next to this one, or this one itself, is left out."""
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
            excess = self._speed_kt(wind, rows) - speed_kt
            high = np.where(excess >= -_TOLERANCE_KT, wind, high)
            low = np.where(excess <= _TOLERANCE_KT, wind, low)
            previous, wind = wind, (low + high) / 2
            if (wind == previous).all():
                break
        return np.where(np.abs(excess) <= _TOLERANCE_KT, wind, np.nan)

    def _bisect_at_once(self, rows: Indices, speed_kt: Floats, low: Floats, high: Floats) -> Floats:
        """`_bisect` without its loop, or NaN where only the loop will do.

        A guess at the root foretells every midpoint, so the curve is read at all of them in one
        pass. The answer stands only if each reading sends the bisection the way that was foretold.
        """
        span = high - low
        with np.errstate(all="ignore"):
            guess = self._guess_wind_kt(rows, speed_kt)
            middles = low + span * ((np.floor((guess - low) / span * _PARTS) + 0.5) / _PARTS)
            excess = self._speed_kt(middles, rows) - speed_kt
        is_root = np.abs(excess) <= _TOLERANCE_KT
        strays = (excess[:-1] > 0) != (middles[1:] < middles[:-1])
        stops = is_root.copy()
        stops[:-1] |= strays
        first = stops.argmax(axis=0), np.arange(len(rows))
        # Between whole knots the midpoints are exact, so they are the loop's to the last bit.
        stands = is_root[first] & (guess > low) & (guess < high) & (low % 1 + high % 1 == 0)
        return np.where(stands, middles[first], np.nan)

    def _guess_wind_kt(self, rows: Indices, speed_kt: Floats) -> Floats:
        """Newton's method on the piece where the tabulated speeds first pass this one."""
        piece = (self._y[1:-1].take(rows, axis=1) >= speed_kt).argmax(axis=0)
        start, value, slope, square, cube = self._piece(piece, rows)
        short_kt, twice_square, thrice_cube = speed_kt - value, 2 * square, 3 * cube
        t = short_kt / slope
        for _ in range(_NEWTON_ROUNDS):
            excess = t * (slope + t * (square + t * cube)) - short_kt
            t -= excess / (slope + t * (twice_square + t * thrice_cube))
        wind_kt: Floats = start + t
        return wind_kt

    def _first_flat_steps(self, wanted: Flags) -> list[tuple[int, float, float]]:
        """Curve, wind and speed of the first 0.01 kt step up a table at which speed does not rise.

        It is the very first step or lies next to a peak of the spline, so only those are tried.
        """
        start, _, slope, square, cube = self._pieces
        with np.errstate(divide="ignore", invalid="ignore"):
            peak = slope / (np.sqrt(square * square - 3 * slope * cube) - square)
        inside = (peak > -_STEP_KT) & (peak < self._x[1:] - start + _STEP_KT)
        # The first step can fail to rise only if the slope is too small to outweigh the bends.
        bends = np.abs(square[1]) + np.abs(cube[1])
        peak[0], inside[0] = self._x[1], slope[1] <= 2 * _STEP_KT * bends + _TOLERANCE_KT
        piece, rows = (inside & wanted & (start < self.strongest_kt)).nonzero()
        if not len(rows):
            return []
        lightest, near = self.lightest_kt[rows], (start + peak)[piece, rows]
        step = np.floor((near - lightest) / _STEP_KT) + _STEPS_AROUND_A_PEAK[:, None]
        wind = lightest + step * _STEP_KT
        speed = self._speed_kt(wind, rows)
        flat = (speed[1:] <= speed[:-1]) & (step[1:] >= 1)
        flat &= wind[1:] <= self.strongest_kt[rows] + 1e-9
        if not np.count_nonzero(flat):
            return []
        curves = rows[flat.nonzero()[1]]
        found = zip(curves.tolist(), wind[1:][flat].tolist(), speed[1:][flat].tolist(), strict=True)
        # Of several on one curve, the one in the lightest wind is written last.
        return list({each[0]: each for each in sorted(found, reverse=True)}.values())
