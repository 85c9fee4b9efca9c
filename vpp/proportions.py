"""A boat's proportions, scaled so that an ordinary yacht has zeros and none is far from one."""

import numpy as np

from vpp import measurement as rules
from vpp.dimensions import usual_wetted_m2
from vpp.model import RATING_YEAR, Columns
from vpp.polar import Floats

# name: (the fleet's middle, its spread as a logarithm)
_RATIOS = {
    "sailing length": (9.6, 0.25),
    "sailing length to length overall": (0.9, 0.06),
    "beam to length": (0.35, 0.11),
    "draft to length": (0.21, 0.13),
    "length to displacement": (5.5, 0.11),
    "wetted area to size": (1.01, 0.06),
    "sail area to length": (0.73, 0.17),
    "headsail to mainsail": (0.83, 0.27),
    "spinnaker to upwind sail": (1.4, 0.2),
    "crew weight to length": (0.87, 0.25),
}
RATIO_NAMES = tuple(_RATIOS)
PROPORTIONS = (
    *RATIO_NAMES,
    *("era", "stability index", "racer", "sportboat", "asymmetric", "both spinnakers"),
)
TRAIT_TERM_COUNT = len(PROPORTIONS) + len(RATIO_NAMES) - 2
# Beyond this many spreads a proportion stops counting, so that nothing fitted is extrapolated.
_REACH = 3.0


def ratios(boats: Columns) -> Floats:
    """The ratios of `RATIO_NAMES`, a row for each boat."""
    length, mass = boats["IMSL"], boats["mass_kg"]
    upwind_m2 = boats["Area_Main"] + boats["Area_Jib"]
    spinnaker_m2 = np.maximum(boats["Area_Sym"], boats["Area_Asym"])
    columns = [
        length,
        length / boats["LOA"],
        boats["MB"] / length,
        boats["Draft"] / length,
        length / np.cbrt(mass / rules.SEA_WATER_KG_PER_M3),
        boats["WSS"] / usual_wetted_m2(length, mass),
        upwind_m2 / length**2,
        boats["Area_Jib"] / boats["Area_Main"],
        np.where(spinnaker_m2 > 0, spinnaker_m2 / upwind_m2, 1.4),
        boats["CrewWT"] / rules.default_crew_weight_kg(length),
    ]
    return np.stack(columns, axis=-1)


def proportions(boats: Columns) -> Floats:
    """The values of `PROPORTIONS`, a row for each boat."""
    middle, spread = np.array(list(_RATIOS.values())).T
    # Hull shapes follow their era. The last 15 years are one era: there the age allowance speaks.
    era = (np.clip(boats["design_year"], 1965, RATING_YEAR - 15) - 2000) / 15
    stability = np.nan_to_num(boats["Stability_Index"] - boats["usual_stability"]) / 10
    symmetric, asymmetric = boats["Area_Sym"] > 0, boats["Area_Asym"] > 0
    others = [
        era,
        stability,
        boats["racer"] - 0.25,
        boats["sportboat"] - 0.1,
        asymmetric - 0.6,
        (symmetric & asymmetric) - 0.2,
    ]
    scaled = np.column_stack([np.log(ratios(boats) / middle) / spread, *others])
    return _REACH * np.tanh(scaled / _REACH)


def trait_terms(boats: Columns) -> Floats:
    """The terms in which unpublished quantities are estimated: proportions and ratios squared.

    Wetted area is left out, so that in the physics more of it is always more friction.
    """
    linear = np.delete(proportions(boats), PROPORTIONS.index("wetted area to size"), axis=1)
    return np.hstack([linear, (linear[:, : len(RATIO_NAMES) - 1] ** 2 - 1) / 2])


def wardrobe_terms(boats: Columns) -> Floats:
    """For a boat with no spinnaker: whether she runs under her jib, and how big that is."""
    under_jib = boats["Area_Sym"] + boats["Area_Asym"] + boats["flying_m2"] == 0
    size = np.tanh(np.log(boats["Area_Jib"] / boats["Area_Main"] / 0.83))
    return np.stack([under_jib, under_jib * size], axis=-1)


def correction_terms(boats: Columns) -> Floats:
    """A constant, the proportions but for the era, and their products in pairs."""
    linear = np.delete(proportions(boats), PROPORTIONS.index("era"), axis=1)
    first, second = np.triu_indices(linear.shape[1])
    return np.column_stack([np.ones(len(linear)), linear, linear[:, first] * linear[:, second]])
