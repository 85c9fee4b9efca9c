"""A log's channels against time."""

from dataclasses import dataclass

import numpy as np

from service.formats.courses import North
from service.formats.logs.readings import Lines, Readings
from vpp.polar import Floats

# Channels are not sent together, so a value serves for this long after its own line.
_FRESH_S = 30


@dataclass(frozen=True, eq=False)
class Timeline:
    """A line's time is that of the last tick of the clock at or above it."""

    readings: Readings
    tick_lines: Lines
    tick_s: Floats

    def time_s(self, lines: Lines) -> Floats:
        """NaN before the first tick, and after an unsound one."""
        return np.append(np.nan, self.tick_s)[np.searchsorted(self.tick_lines, lines, "right")]

    def readings_of(
        self, quantity: str, north: North | None = None
    ) -> tuple[Lines, Floats, Floats]:
        """The lines, times and values of a channel, where the time is known."""
        lines, values = self.readings.of(quantity, north)
        timed = np.isfinite(time_s := self.time_s(lines))
        return lines[timed], time_s[timed], values[timed]

    def at(self, lines: Lines, quantity: str, north: North | None = None) -> Floats:
        """The channel's value at each of these lines, or NaN if it has no fresh one."""
        return self.held(lines, *self.readings.of(quantity, north))

    def held(self, lines: Lines, own_lines: Lines, values: Floats) -> Floats:
        """The latest of `values` at each line, or else the next if it comes in the same second."""
        if not (len(own_lines) and len(lines)):
            return np.full(len(lines), np.nan)
        time_s, own_s = self.time_s(lines), self.time_s(own_lines)
        following = np.searchsorted(own_lines, lines, "right")
        latest = following - 1
        is_fresh = (latest >= 0) & (np.abs(time_s - own_s[latest]) <= _FRESH_S)
        following = following.clip(max=len(own_lines) - 1)
        is_near = np.abs(own_s[following] - time_s) < 1
        return np.where(is_fresh, values[latest], np.where(is_near, values[following], np.nan))
