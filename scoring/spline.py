"""Many cubic splines with parabolic ends, fitted at once. The first axis runs along the knots."""

from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from vpp.polar import Floats

Indices: TypeAlias = NDArray[np.intp]


def cubic_pieces(x: Floats, y: Floats, count: Indices) -> Floats:
    """Start and four coefficients of each piece, shaped `(5, pieces, splines)`.

    `x` and `y` are shaped `(knots, splines)`. A spline has `count` knots between its two ends;
    any after those only fill the array.
    """
    width = x[1:] - x[:-1]
    slope = (y[1:] - y[:-1]) / width
    second = _second_derivatives(width, slope, count)
    left, right = second[:-1], second[1:]
    linear = slope - width * (2 * left + right) / 6
    return np.array([x[:-1], y[:-1], linear, left / 2, (right - left) / (6 * width)])


def _second_derivatives(width: Floats, slope: Floats, count: Indices) -> Floats:
    """The Thomas algorithm, which needs no pivoting since the diagonal dominates."""
    before, after = width[:-1], width[1:]
    knot = np.arange(1, len(width))[:, None]
    coupling, is_last = after * (knot < count), knot == count
    # Parabolic ends: each end knot has its neighbour's second derivative, so it joins the diagonal.
    diagonal = 2 * (before + after) + after * is_last
    diagonal[0] += before[0]
    second = np.zeros((len(width) + 1, len(count)))
    second[1:-1] = 6 * (slope[1:] - slope[:-1]) * (knot <= count)
    pivots, couplings, known, shares = list(diagonal), list(coupling), list(second[1:-1]), []
    for row in range(len(known) - 1):
        shares.append(share := couplings[row] / pivots[row])
        pivots[row + 1] -= share * couplings[row]
        known[row + 1] -= share * known[row]
    second[1:-1] /= diagonal
    for row in reversed(range(len(shares))):
        known[row] -= shares[row] * known[row + 1]
    second[0] = second[1]
    second[2:] += second[1:-1] * is_last
    return second
