"""Smooth curves that differ from boat to boat and are read at many points at once."""

import numpy as np

from vpp.polar import Floats


class Curves:
    """Quadratic B-splines on one even grid that starts at zero.

    `nodes` is shaped `(quantities, owners, grid)`. The slope is continuous, which Newton's method
    needs, and a curve never overshoots its nodes. Past the grid it holds its last value.
    """

    def __init__(self, nodes: Floats, spacing: float) -> None:
        padded = np.concatenate([nodes[..., :1], nodes, nodes[..., -1:]], axis=-1)
        before, after = padded[..., :-2], padded[..., 2:]
        bend = (before + after) / 2 - nodes
        terms = np.stack([nodes + bend / 4, (after - before) / 2, bend])
        self._terms = terms.reshape(3, len(nodes), -1)
        self._spacing = spacing
        self._count = nodes.shape[-1]

    def at(self, owner: Floats, position: Floats) -> Floats:
        """Every quantity, along a new first axis, on the curves of `owner` at `position`."""
        # fmin also turns the NaN of a diverged cell into an index that exists.
        place = np.fmin(position / self._spacing, self._count - 1.0)
        node = np.rint(place)
        place -= node
        index = (node + owner * self._count).astype(np.intp)
        level, slope, value = self._terms.take(index, axis=-1, mode="clip")
        value *= place
        value += slope
        value *= place
        value += level
        return np.asarray(value)
