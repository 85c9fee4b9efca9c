"""Regressions that stand in for the optional inputs when a boat does not give them."""

import numpy as np
from scipy.linalg import lstsq

from vpp.dimensions import gear_terms, is_choice, outline, usual_wetted_m2
from vpp.model import Columns
from vpp.polar import Floats


def fit_defaults(boats: Columns) -> dict[str, Floats]:
    """The coefficients that `vpp.dimensions.complete` reads."""
    terms = outline(boats)
    cruiser = is_choice(boats, "Division", "C")
    targets = {
        "usual_length": np.log(boats["IMSL"] / boats["LOA"]),
        "usual_wetted": np.log(
            boats["WSS"] / usual_wetted_m2(boats["IMSL"], boats["Dspl_Sailing"])
        ),
        "usual_stability": boats["Stability_Index"],
        "usual_racer": is_choice(boats, "Division", "R").astype(float),
        "usual_sportboat": is_choice(boats, "Division", "S").astype(float),
        "usual_year": np.maximum(boats["Age_Year"], 1960),
        "usual_dynamic": np.where(cruiser, boats["Dynamic_Allowance"], np.nan),
    }
    gear_kg = boats["Dspl_Sailing"] - boats["Dspl_Measurement"] - boats["CrewWT"]
    return {
        **{name: _regress(terms, target) for name, target in targets.items()},
        "usual_gear": _regress(gear_terms(boats), gear_kg, 1 / boats["Dspl_Sailing"]),
    }


def _regress(terms: Floats, target: Floats, weight: Floats | float = 1.0) -> Floats:
    root = weight * ~np.isnan(target)
    return np.asarray(lstsq(terms * root[:, None], np.nan_to_num(target) * root)[0])
