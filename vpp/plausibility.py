"""Dimensions that no boat has are refused; those that few boats have earn a warning."""

import numpy as np

from vpp.dimensions import may_fly_a_headsail
from vpp.measurement import SEA_WATER_KG_PER_M3, default_crew_weight_kg
from vpp.measurement.values import Value
from vpp.model import RATING_YEAR, Columns, Model
from vpp.proportions import RATIO_NAMES, ratios
from vpp.reading import FIELD_NAMED, UNIT_ADVICE, refuse

_REQUIRED = {
    "LOA": "give the length overall in metres",
    "MB": "give the maximum beam in metres",
    "Draft": "give the draft in metres",
    "Area_Main": "give the mainsail's area in square metres, or its luff P and foot E",
    "Area_Jib": "give the headsail's area in square metres, or its HLU and HLP",
}
# The least and greatest multiple of LOA (of its square, for an area) that a monohull could have.
_BY_LENGTH = {
    "MB": (0.11, 0.52),
    "Draft": (0.04, 0.4),
    **dict.fromkeys(("IMSL", "LSM0", "LSM1", "LSM2", "LSM4"), (0.5, 1.15)),
    **dict.fromkeys(("P", "IG", "ISP", "HLU"), (0.25, 2.0)),
    **dict.fromkeys(("SLU", "SLE", "Asym_SLU", "Asym_SLE"), (0.3, 2.3)),
    **dict.fromkeys(("E", "J", "SPL", "HLP"), (0.08, 0.85)),
    **dict.fromkeys(("TPS", "SFL", "SHW", "Asym_SFL", "Asym_SHW"), (0.1, 1.5)),
    **dict.fromkeys(("PY", "EY"), (0.03, 1.3)),
    "BAS": (0.01, 0.3),
    **dict.fromkeys(("BD", "MDL1", "GO", "MW"), (0.0, 0.07)),
    "Area_Main": (0.04, 1.0),
    "Area_Jib": (0.02, 0.8),
    **dict.fromkeys(("Area_Sym", "Area_Asym"), (0.08, 2.8)),
    "WSS": (0.06, 0.55),
}
# LOA over the cube root of the displaced volume.
_SLENDERNESS = (3.5, 12.5)
_WIDTHS = {
    "E": ("MHB", "MUW", "MTW", "MHW", "MQW"),
    "EY": ("MHBY", "MUWY", "MTWY", "MHWY", "MQWY"),
    "HLP": ("HHB", "HUW", "HTW", "HHW", "HQW"),
}


def check_given(boats: Columns) -> None:
    """Refuse a boat whose dimensions are missing or do not belong together."""
    for name, fix in _REQUIRED.items():
        refuse(np.isnan(boats[name]), name, f"is missing; {fix}.")
    empty, sailing = boats["Dspl_Measurement"], boats["Dspl_Sailing"]
    fix = "is missing; give it, or Dspl_Sailing, in kilograms."
    refuse(np.isnan(empty) & np.isnan(sailing), "Dspl_Measurement", fix)
    _check_length(boats)
    for name, (low, high) in _BY_LENGTH.items():
        size = boats["LOA"] ** (2 if FIELD_NAMED[name].unit == "m²" else 1)
        _within(boats, name, low * size, high * size, "LOA")
    heaviest, lightest = (SEA_WATER_KG_PER_M3 * (boats["LOA"] / s) ** 3 for s in _SLENDERNESS)
    _within(boats, "Dspl_Measurement", lightest, heaviest, "LOA")
    _within(boats, "Dspl_Sailing", lightest, 1.2 * heaviest, "LOA")
    aboard_kg = np.fmax(boats["CrewWT"], default_crew_weight_kg(boats["LOA"]))
    _within(boats, "Dspl_Sailing", 0.92 * empty, 1.6 * empty + aboard_kg, "Dspl_Measurement")
    _within(boats, "CrewWT", 0, 2 * default_crew_weight_kg(boats["LOA"]), "LOA")
    _within(boats, "CrewWT", 0, 0.8 * sailing, "Dspl_Sailing")
    for foot, widths in _WIDTHS.items():
        for name in widths:
            _within(boats, name, 0, 1.1 * boats[foot], foot)
    # From a metacentric height of 6% of the beam to one of 130%.
    moment = np.radians(np.fmin(empty, sailing) * boats["MB"])
    _within(boats, "RM", 0.06 * moment, 1.3 * moment, "MB")


def warnings_for(given: Columns, boats: Columns, model: Model) -> list[list[str]]:
    """For each boat, what a reader of her rating should know."""
    found: list[list[str]] = [[] for _ in boats["LOA"]]
    values, (low, high) = ratios(boats), model["fitted_range"]
    for position, column in zip(*np.nonzero((values < low) | (values > high)), strict=True):
        found[position].append(
            f"Her {RATIO_NAMES[column]} ({values[position, column]:.3g}) is outside the range of "
            f"the boats that the model was fitted on ({low[column]:.3g} to {high[column]:.3g}); "
            "check her dimensions, and expect a larger error."
        )
    estimated = "is estimated from her other dimensions; giving it narrows the error range."
    notes = {
        f"IMSL {estimated}": np.isnan(given["IMSL"]),
        f"WSS {estimated}": np.isnan(given["WSS"]),
        "She is rated without a spinnaker (ORC 115). If she sets a flying headsail, such as a "
        "code zero, give its area as Area_Asym.": may_fly_a_headsail(boats),
        "Dspl_Sailing is less than Dspl_Measurement, though it includes crew and gear.": (
            given["Dspl_Sailing"] < given["Dspl_Measurement"]
        ),
        f"Age_Year is after the rating year, {RATING_YEAR}.": given["Age_Year"] > RATING_YEAR,
        "Her mizzen is counted as mainsail area, which has not been validated.": (
            given["mizzen_m2"] > 0
        ),
        "The model does not move ballast: she will be faster than this in a breeze.": (
            given["Movable_Ballast"] > 0
        ),
    }
    for note, applies in notes.items():
        for position in np.flatnonzero(applies):
            found[position].append(note)
    return found


def _check_length(boats: Columns) -> None:
    """Blame LOA, not the weight, where feet or a slip in LOA is the likelier mistake."""
    loa, mass_kg = boats["LOA"], np.fmax(boats["Dspl_Measurement"], boats["Dspl_Sailing"])
    slenderness = loa / np.cbrt(mass_kg / SEA_WATER_KG_PER_M3)
    against_sails = loa / np.sqrt(boats["Area_Main"] + boats["Area_Jib"])
    # Feet make her three times as slender as any boat; tonnes would make her ten times.
    in_feet = (loa > 15) & (slenderness < 35)
    too_long = (slenderness > _SLENDERNESS[1]) & (in_feet | (against_sails > 2.4))
    too_short = (slenderness < _SLENDERNESS[0]) & (against_sails < 0.8)
    refuse(
        too_long | too_short,
        "LOA",
        lambda boat: (
            f"is {loa[boat]:g}, which cannot go with a displacement of {mass_kg[boat]:g} kg; "
            "give every length in metres, not feet, and every weight in kilograms."
        ),
    )


def _within(boats: Columns, name: str, low: Value, high: Value, against: str) -> None:
    least, most, _ = np.broadcast_arrays(low, high, boats[name])
    value, unit = boats[name], FIELD_NAMED[name].unit
    refuse(
        (value < low) | (value > high),
        name,
        lambda boat: (
            f"is {value[boat]:g}; with {against} {boats[against][boat]:g} it must be from "
            f"{_rough(least[boat])} to {_rough(most[boat])} {unit}: "
            f"{UNIT_ADVICE.get(unit, 'check the inclining test and its units')}."
        ),
    )


def _rough(limit: float) -> str:
    return f"{float(f'{limit:.3g}'):g}"
