"""Dimensions that no boat has are refused; those that few boats have earn a warning."""

import numpy as np

from vpp import messages
from vpp.error_range import EXTREME, FOILING_POWER, extremity, sail_power
from vpp.fields import FIELD_NAMED
from vpp.measurement import SEA_WATER_KG_PER_M3, default_crew_weight_kg
from vpp.measurement.values import Value
from vpp.message import Message
from vpp.model import RATING_YEAR, Columns, Model
from vpp.proportions import RATIO_NAMES, ratios
from vpp.reading import BoatError, refuse

_REQUIRED = ("LOA", "MB", "Draft", "Area_Main", "Area_Jib")
# The least and greatest multiple of LOA (of its square, for an area) that a monohull could have.
_BY_LENGTH = {
    "MB": (0.11, 0.66),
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
# A beam over this share of LOA has wings or racks, or is a slip.
_WIDEST_HULL = 0.5
# LOA over the cube root of the displaced volume.
_SLENDERNESS = (3.5, 12.5)
_WIDTHS = {
    "E": ("MHB", "MUW", "MTW", "MHW", "MQW"),
    "EY": ("MHBY", "MUWY", "MTWY", "MHWY", "MQWY"),
    "HLP": ("HHB", "HUW", "HTW", "HHW", "HQW"),
}


def check_given(boats: Columns) -> None:
    """Refuse a boat whose dimensions are missing or do not belong together."""
    for name in _REQUIRED:
        if (missing := np.isnan(boats[name])).any():
            raise BoatError(int(missing.argmax()), name, messages.dimension_missing(name))
    empty, sailing = boats["Dspl_Measurement"], boats["Dspl_Sailing"]
    refuse(
        np.isnan(empty) & np.isnan(sailing),
        "Dspl_Measurement",
        lambda _: messages.displacement_missing(),
    )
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


def warnings_for(given: Columns, boats: Columns, model: Model) -> list[list[Message]]:
    """For each boat, what a reader of her rating should know."""
    found: list[list[Message]] = [[] for _ in boats["LOA"]]
    values, (low, high) = ratios(boats), model["fitted_range"]
    for position, column in zip(*np.nonzero((values < low) | (values > high)), strict=True):
        found[position].append(
            messages.proportion_outside_fit(
                RATIO_NAMES[column],
                float(values[position, column]),
                float(low[column]),
                float(high[column]),
            )
        )
    notes = {
        messages.dimension_estimated("IMSL"): np.isnan(given["IMSL"]),
        messages.dimension_estimated("WSS"): np.isnan(given["WSS"]),
        messages.no_spinnaker_listed(): (boats["flying_m2"] > 0)
        & (boats["Area_Sym"] + boats["Area_Asym"] == 0),
        messages.sailing_weight_below_empty(): given["Dspl_Sailing"] < given["Dspl_Measurement"],
        messages.series_year_in_future(RATING_YEAR): given["Age_Year"] > RATING_YEAR,
        messages.mizzen_not_validated(): given["mizzen_m2"] > 0,
        messages.ballast_not_moved(): given["Movable_Ballast"] > 0,
        messages.proportions_extreme(): extremity(boats) > EXTREME,
        messages.may_be_a_foiler(): sail_power(boats) > FOILING_POWER,
    }
    for position in np.flatnonzero(boats["MB"] > _WIDEST_HULL * boats["LOA"]):
        beam_m, loa_m = (float(boats[name][position]) for name in ("MB", "LOA"))
        found[position].append(messages.beam_unusually_wide(beam_m, loa_m))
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
        lambda boat: messages.length_does_not_fit_weight(float(loa[boat]), float(mass_kg[boat])),
    )


def _within(boats: Columns, name: str, low: Value, high: Value, against: str) -> None:
    least, most, _ = np.broadcast_arrays(low, high, boats[name])
    value = boats[name]
    refuse(
        (value < low) | (value > high),
        name,
        lambda boat: messages.dimensions_do_not_fit(
            name,
            float(value[boat]),
            against,
            float(boats[against][boat]),
            float(least[boat]),
            float(most[boat]),
        ),
    )
