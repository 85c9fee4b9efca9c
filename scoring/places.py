"""Places, from corrected times, implied winds, or positions across the line."""

import numpy as np

from scoring.fleet import Fleet, Handicaps
from vpp.polar import Floats


def places(fleet: Fleet, handicaps: Handicaps, corrected_s: Floats) -> Floats:
    """Each boat's place, NaN if she has none. Tied boats share the better place."""
    keys = _line_order(fleet, corrected_s) if handicaps.ranks_by_position else corrected_s
    placed = (np.isfinite(keys) & ~fleet.disqualified).nonzero()[0]
    keys = keys[placed]
    if handicaps.ranks_by_wind and handicaps.implied_wind_kt is not None:
        # Complex numbers sort by their real part, and by the imaginary part among equals.
        keys = -handicaps.implied_wind_kt[placed] + 1j * keys
    result = fleet.blank()
    result[placed] = np.sort(keys).searchsorted(keys) + 1
    return result


def _line_order(fleet: Fleet, corrected_s: Floats) -> Floats:
    """Each finisher's position. Those with only a time fill the free positions in its order."""
    recorded = np.array([boat.position for boat in fleet.boats], dtype=float)
    position = np.where(fleet.finished, recorded, np.nan)
    timed = np.isnan(position) & np.isfinite(corrected_s)
    # Two boats tied in second use up the third position too.
    stated = np.sort(recorded[np.isfinite(recorded)])
    taken = stated + np.arange(len(stated)) - np.searchsorted(stated, stated)
    free = np.setdiff1d(np.arange(1, len(fleet) + 1), taken)
    position[timed] = free[np.searchsorted(np.sort(corrected_s[timed]), corrected_s[timed])]
    return position
