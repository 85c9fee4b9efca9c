"""How far from ORC's figure an estimate may be, as measured on designs held out of the fit."""

from collections.abc import Collection

import numpy as np

from vpp.measurement import SEA_WATER_KG_PER_M3
from vpp.model import Columns, Model
from vpp.polar import Floats
from vpp.proportions import RATIO_NAMES, proportions, ratios

CONFIDENCE = 0.95
WIDEST_PERCENT = 50.0
# Each grade of input was validated on its own. It lacks these fields and those before.
GRADES = (
    (),
    ("CrewWT", "Dspl_Sailing", "Age_Year", "Dynamic_Allowance", "Stability_Index", "Division"),
    ("IMSL", "WSS"),
)
_TELLING = (("CrewWT", "Age_Year", "Dynamic_Allowance", "Division"), GRADES[2])
_SIZES = ("LOA", "MB", "Draft", "Area_Main", "Area_Jib")
SISTER_GRADES = (
    (),
    (*GRADES[1], *GRADES[2]),
    (*_SIZES, "Dspl_Measurement", "Area_Sym", "Area_Asym"),
)

# A boat this extreme gets a warning.
EXTREME = 1.5
# Beyond this upwind sail area over displaced volume to the power 2/3, a boat may fly on foils.
FOILING_POWER = 48.0


def oddness(boats: Columns, model: Model) -> Floats:
    """About 1 for a boat of the fleet's usual proportions, and more as she departs from them."""
    spread = np.mean(proportions(boats)[:, : len(RATIO_NAMES)] ** 2, axis=1)
    values, (low, high) = ratios(boats), model["fitted_range"]
    outside = np.maximum(np.log(values / high), np.log(low / values)).clip(0).sum(axis=1)
    return np.asarray((0.6 + spread) ** 0.4 * (1 + 3 * outside) + 1.2 * (boats["flying_m2"] > 0))


def sail_power(boats: Columns) -> Floats:
    """Upwind sail area over the displaced volume to the power 2/3; 22 for an ordinary yacht."""
    return np.asarray(boats["rig_m2"] / (boats["mass_kg"] / SEA_WATER_KG_PER_M3) ** (2 / 3))


def extremity(boats: Columns) -> Floats:
    """0 for most boats. It grows with the sail, draft and beam she has for her weight.

    Those are the marks of canting keels, water ballast and foils, which no certificate prints.
    """
    side_m = np.cbrt(boats["mass_kg"] / SEA_WATER_KG_PER_M3)
    beyond = [
        np.log(sail_power(boats) / 29) / 0.2,
        np.log(boats["Draft"] / side_m / 1.47) / 0.12,
        np.log(boats["MB"] / side_m / 2.2) / 0.1,
        np.log(boats["Draft"] / boats["LOA"] / 0.235) / 0.1,
    ]
    return np.asarray(np.clip(beyond, 0, None).sum(axis=0))


def widening(boats: Columns) -> Floats:
    """The factor on the range for what the model leaves out, which extreme boats often have."""
    unmodelled = np.maximum(np.tanh(extremity(boats) / 1.4), 1.3 * boats["Movable_Ballast"])
    foiling = np.log(sail_power(boats) / FOILING_POWER).clip(0)
    return np.asarray(1 + 1.2 * unmodelled + 20 * foiling)


def error_percent(given: Columns, boats: Columns, model: Model) -> Floats:
    """For each boat, the range of her APH and of a cell from 6 to 20 kt, in percent either way."""
    few, hull = (np.isnan([given[name] for name in names]).any(axis=0) for names in _TELLING)
    grade = np.where(hull, 2, few.astype(int))
    scale = oddness(boats, model) * widening(boats)
    return np.asarray(np.minimum(model["error_percent"][grade] * scale[:, None], WIDEST_PERCENT))


def sister_grade(filled: Collection[str]) -> int:
    """Which of `SISTER_GRADES` a boat reaches, if her sisters gave her these figures."""
    if any(name in filled for name in SISTER_GRADES[2]):
        return 2
    return int(any(name in filled for name in (*GRADES[2], "CrewWT")))


def sister_scale(boats: Columns, followed: Floats, doubt_percent: Floats, model: Model) -> Floats:
    """What the error grows with once sisters have `followed` as their share of the answer."""
    alone = oddness(boats, model) * widening(boats)
    return np.asarray(np.sqrt(alone) + (1 - followed) * alone + 0.6 * doubt_percent)


def size_of_change(ratio: Floats) -> Floats:
    """What the error from one boat to another grows with, from the ratio of their tables."""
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
