"""Whether a boat's instruments show another wind on each tack."""

from itertools import pairwise

import numpy as np

from scoring.wind.angles import mean_direction_deg, turn_deg
from vpp.polar import Floats

_CLOSE_HAULED_DEG = (20, 70)
_LONGEST_TACKING_S = 90
_SHORTEST_BOARD_S = 30
_COMPARED_S = 120
_FEWEST_TACKS = 3
_AGREEING_SHARE = 0.75
_TOLERATED_JUMP_DEG = 5


def jump_at_tacks(
    time_s: Floats, direction_deg: Floats, heading_deg: Floats
) -> tuple[float, int] | None:
    """The median jump in the wind's direction at a tack, and the number of tacks, if it is a fault.

    The jump is positive if the wind reads further to the right on starboard. It is a fault if it is
    over 5 degrees and goes the same way at three tacks in four, as real shifts seldom do.
    The heading is from the wind's own north, and NaN where the boat was not under way.
    """
    angle_deg = turn_deg(heading_deg, direction_deg)
    low, high = _CLOSE_HAULED_DEG
    beating = (np.abs(angle_deg) >= low) & (np.abs(angle_deg) <= high)
    time_s, direction_deg = time_s[beating], direction_deg[beating]
    side = np.sign(angle_deg[beating])
    breaks = np.flatnonzero((np.diff(side) != 0) | (np.diff(time_s) > _LONGEST_TACKING_S)) + 1
    boards = [
        rows
        for rows in np.split(np.arange(len(side)), breaks)
        if len(rows) and time_s[rows[-1]] - time_s[rows[0]] >= _SHORTEST_BOARD_S
    ]
    jumps = []
    for old, new in pairwise(boards):
        left_s, joined_s = time_s[old[-1]], time_s[new[0]]
        if side[old[0]] != side[new[0]] and joined_s - left_s <= _LONGEST_TACKING_S:
            before = mean_direction_deg(direction_deg[old[time_s[old] >= left_s - _COMPARED_S]])
            after = mean_direction_deg(direction_deg[new[time_s[new] <= joined_s + _COMPARED_S]])
            jumps.append(float(turn_deg(before, after) * side[new[0]]))
    if len(jumps) < _FEWEST_TACKS:
        return None
    jump_deg = float(np.median(jumps))
    agreeing = np.mean(np.sign(jumps) == np.sign(jump_deg))
    is_fault = abs(jump_deg) > _TOLERATED_JUMP_DEG and agreeing >= _AGREEING_SHARE
    return (jump_deg, len(jumps)) if is_fault else None
