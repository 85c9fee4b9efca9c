"""Where a difference stands on a scale that gives each band of rule 305.2 the same width."""

import numpy as np

from scoring.compliance import BANDS

_EDGES = [float(band.upper_percent) for band in BANDS if band.upper_percent is not None]
_WIDTH = _EDGES[1] - _EDGES[0]


def scale_position(difference_percent: float) -> float:
    """From 0 to 100, in percent of the scale's width. It stops just short of either end."""
    stops = [_EDGES[0] - _WIDTH, *_EDGES, _EDGES[-1] + _WIDTH]
    position = np.interp(difference_percent, stops, np.linspace(0, 100, len(stops)))
    return round(float(np.clip(position, 2, 98)), 2)
