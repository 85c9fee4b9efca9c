"""How one boat responds to a change, which is not how different boats differ.

Across the fleet a bigger spinnaker goes with a taller mast and a lighter hull, and the fitted
traits follow. On one boat it brings neither. So a changed boat keeps the traits and the mast that
she had, and they move only as re-issued certificates show that they do.
"""

from dataclasses import dataclass

import numpy as np

from vpp.dimensions import is_choice
from vpp.model import Columns, Flags, Model
from vpp.polar import Floats
from vpp.proportions import PROPORTIONS, proportions

SPINNAKERS = ("Area_Sym", "Area_Asym")
# What a crew is worth on the rail depends on these.
_CREW_LEVERS = (
    *("sailing length", "beam to length", "draft to length", "length to displacement"),
    *("sail area to length", "crew weight to length"),
)
CHANGE_TERMS = ("mainsail", "headsail", "weight", "crew", "most of the crew", *_CREW_LEVERS)
# Sisters' length and beam agree to within these shares, however they were measured.
HULL_TOLERANCES = {"LOA": 0.04, "MB": 0.04}
_CARRIED = ("Area_Main", "Area_Jib", *SPINNAKERS, "CrewWT", "mass_kg")


@dataclass(frozen=True)
class Altered:
    """Changed boats: what the forces act on, what the traits follow, and `CHANGE_TERMS`."""

    sailed: Columns
    form: Columns
    terms: Floats


def sinkage(mass_ratio: Floats, model: Model) -> dict[str, Floats]:
    """The factors on sailing length and wetted area as one hull floats deeper."""
    length, wetted = model["sinkage"]
    return {"IMSL": mass_ratio**length, "WSS": mass_ratio**wetted}


def altered(was: Columns, now: Columns, model: Model) -> Altered:
    """From complete dimensions before and after. One given another hull is simply another boat."""
    other_hull = np.any(
        [np.abs(np.log(now[name] / was[name])) > most for name, most in HULL_TOLERANCES.items()],
        axis=0,
    )
    was = {name: np.where(other_hull, now[name], was[name]) for name in was}
    sunk = sinkage(now["mass_kg"] / was["mass_kg"], model)
    form = {
        **now,
        **{name: was[name] for name in _CARRIED},
        **{name: now[name] / factor for name, factor in sunk.items()},
    }
    response = model["spinnaker_response"][has_both_spinnakers(was).astype(int)]
    sailed = {
        **now,
        "rig_m2": was["rig_m2"],
        # To leave her spinnakers ashore is not to buy a flying headsail.
        "flying_m2": was["flying_m2"] * ~is_choice(now, "Family", "NS"),
        # A spinnaker that outgrows the same hoist and pole draws less for its area.
        **{name: now[name] * growth(was, now, name) ** (response - 1) for name in SPINNAKERS},
    }
    crew = (now["CrewWT"] - was["CrewWT"]) / was["mass_kg"]
    levers = proportions(was)
    terms = [
        np.log(growth(was, now, "Area_Main")),
        np.log(growth(was, now, "Area_Jib")),
        np.log(growth(was, now, "Dspl_Measurement")),
        crew,
        # Kilogram for kilogram, losing most of the crew costs more than losing one.
        crew * np.tanh(np.abs(np.log(growth(was, now, "CrewWT")))),
        *(crew * levers[:, PROPORTIONS.index(name)] for name in _CREW_LEVERS),
    ]
    return Altered(sailed, form, np.stack(terms, axis=-1))


def has_both_spinnakers(boats: Columns) -> Flags:
    """Which boats carry a symmetric and an asymmetric. They gain more from enlarging one."""
    return np.asarray((boats["Area_Sym"] > 0) & (boats["Area_Asym"] > 0))


def growth(was: Columns, now: Columns, name: str) -> Floats:
    """After over before; 1 for a sail that she did not have both before and after."""
    both = (was[name] > 0) & (now[name] > 0)
    return np.asarray(np.divide(now[name], was[name], out=np.ones(len(both)), where=both))
