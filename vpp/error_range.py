"""How far from ORC's figure an estimate may be, as measured on designs held out of the fit."""

import numpy as np

from vpp.dimensions import may_fly_a_headsail
from vpp.model import Columns, Model
from vpp.polar import Floats
from vpp.proportions import RATIO_NAMES, proportions, ratios

CONFIDENCE = 0.95
# Each grade of input was validated on its own. It lacks these fields and those before.
GRADES = (
    (),
    ("CrewWT", "Dspl_Sailing", "Age_Year", "Dynamic_Allowance", "Stability_Index", "Division"),
    ("IMSL", "WSS"),
)
_TELLING = (("CrewWT", "Age_Year", "Dynamic_Allowance", "Division"), GRADES[2])


def oddness(boats: Columns, model: Model) -> Floats:
    """About 1 for a boat of the fleet's usual proportions, and more as she departs from them."""
    spread = np.mean(proportions(boats)[:, : len(RATIO_NAMES)] ** 2, axis=1)
    values, (low, high) = ratios(boats), model["fitted_range"]
    outside = np.maximum(np.log(values / high), np.log(low / values)).clip(0).sum(axis=1)
    return np.asarray((0.6 + spread) ** 0.4 * (1 + 3 * outside) + 2.5 * may_fly_a_headsail(boats))


def error_percent(given: Columns, boats: Columns, model: Model) -> Floats:
    """For each boat, the range of her APH and of a cell from 6 to 20 kt, in percent either way."""
    some, hull = (np.isnan([given[name] for name in names]).any(axis=0) for names in _TELLING)
    grade = np.where(hull, 2, some.astype(int))
    return np.asarray(model["error_percent"][grade] * oddness(boats, model)[:, None])


def size_of_change(ratio: Floats) -> Floats:
    """What a what-if's error grows with, from the ratio of the two tables of allowances."""
    percent = 100 * np.sqrt(np.nanmean(np.log(ratio) ** 2, axis=(-2, -1)))
    return np.asarray(np.sqrt(percent + percent**2 / 10))


def describe(aph: float | None, aph_percent: float, cell_percent: float) -> dict[str, object]:
    """The `error_range` of an answer."""
    shares = (1 - aph_percent / 100, 1 + aph_percent / 100)
    return {
        "confidence": CONFIDENCE,
        "aph_percent": round(aph_percent, 2),
        "cell_percent": round(cell_percent, 2),
        "APHD": None if aph is None else [round(aph * share, 1) for share in shares],
    }
