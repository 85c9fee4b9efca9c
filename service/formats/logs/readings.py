"""What a log's lines say, channel by channel, before any wind is worked out from it."""

from array import array
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from service.formats.courses import North
from service.formats.logs.clock import Clock
from vpp.polar import Floats

# A quantity, and the north that it is measured from if it is a direction and the log says so.
Channel: TypeAlias = tuple[str, North | None]
Lines: TypeAlias = NDArray[np.uint32]

KNOTS_IN = {"kt": 1.0, "m/s": 3600 / 1852, "km/h": 1000 / 1852, "mph": 1609.344 / 1852}
_RANGES = {
    **dict.fromkeys(("twd", "twa", "awa", "heading", "spare_heading", "cog", "set"), (-180, 360)),
    **dict.fromkeys(("tws", "aws"), (0, 100)),
    **dict.fromkeys(("bsp", "sog"), (-5, 80)),
    **dict.fromkeys(("longitude", "variation", "implied_variation"), (-180, 180)),
    "latitude": (-90, 90),
    "drift": (0, 20),
}
_LISTED_LINES = 5


def is_possible(quantity: str, value: float) -> bool:
    low, high = _RANGES[quantity]
    return low <= value <= high


@dataclass
class Readings:
    """Typed arrays, since a day's log has a million readings."""

    clock: Clock = field(default_factory=Clock)
    notes: list[str] = field(default_factory=list)
    damaged: int = 0
    first_damaged: list[int] = field(default_factory=list)
    _channels: defaultdict[Channel, tuple["array[int]", "array[float]"]] = field(
        default_factory=lambda: defaultdict(lambda: (array("I"), array("d")))
    )

    def add(self, line: int, values: Iterable[tuple[Channel, float]]) -> None:
        for channel, value in values:
            lines, column = self._channels[channel]
            lines.append(line)
            column.append(value)

    def skip(self, line: int) -> None:
        """Count a damaged line."""
        self.damaged += 1
        if len(self.first_damaged) < _LISTED_LINES:
            self.first_damaged.append(line)

    def of(self, quantity: str, north: North | None = None) -> tuple[Lines, Floats]:
        """The lines that have this channel, and its values."""
        lines, values = self._channels[quantity, north]
        return np.asarray(lines, np.uint32), np.asarray(values, float)

    def count(self, quantity: str, north: North | None = None) -> int:
        return len(self._channels[quantity, north][0])
