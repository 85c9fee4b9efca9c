"""Which winds and angles each national rating is made of, recovered from the printed figures."""

from collections import defaultdict
from typing import Any

import numpy as np
from scipy.optimize import nnls

from vpp.anchoring import RATING_NAME, WEIGHTED_ROWS
from vpp.polar import TOT_FIELDS

_FEWEST_BOATS, _MOST_BOATS = 100, 800
_PARTS = 200


def rating_weights(records: list[dict[str, Any]]) -> dict[str, str]:
    """For each rating, pairs of a cell's index and its weight, written as whole numbers."""
    derived = {"CDL", *TOT_FIELDS, *TOT_FIELDS.values()}
    table = np.array([[each["Allowances"][row] for row in WEIGHTED_ROWS] for each in records])
    table = table.reshape(len(records), -1)
    printed = defaultdict(list)
    for boat, record in enumerate(records):
        for name, value in record.items():
            if isinstance(value, int | float) and value > 0:
                printed[name].append((boat, value))
    found = {}
    for name in sorted(printed.keys() - derived):
        if RATING_NAME.search(name) and len(printed[name]) >= _FEWEST_BOATS:
            boats, value = np.array(printed[name][:: 1 + len(printed[name]) // _MOST_BOATS]).T
            tod = value if np.median(value) > 10 else 600 / value
            weights = nnls(
                table[boats.astype(int)] / tod[:, None], np.ones(len(tod)), maxiter=9999
            )[0]
            parts = np.rint(_PARTS * weights / weights.sum()).astype(int)
            found[name] = " ".join(f"{cell} {parts[cell]}" for cell in np.flatnonzero(parts))
    return found
