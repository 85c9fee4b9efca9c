"""What the forces depend on, estimated from the little that a certificate publishes."""

from dataclasses import dataclass

import numpy as np

from vpp.measurement import SEA_WATER_KG_PER_M3, default_righting_moment, rated_righting_moment
from vpp.model import Columns
from vpp.polar import Floats

GRAVITY = 9.81
KNOT = 1852 / 3600

# How far, as a logarithm, the fit may move each unpublished quantity from its first estimate.
TRAIT_LIMITS = {
    "length": 0.2,
    "friction": 0.25,
    "slow_waves": 0.6,
    "fast_waves": 0.6,
    "heel_drag": 1.0,
    "span": 0.4,
    "seaway": 1.0,
    "stiffness": 0.6,
    "crew_arm": 0.6,
    "mast": 0.25,
    "windage": 0.6,
    "jib_power": 0.3,
    "spinnaker_power": 0.3,
    "reaching_power": 0.4,
}


@dataclass(frozen=True)
class Yacht:
    """One value a boat in each array. `traits` are factors near 1, named in `TRAIT_LIMITS`."""

    dimensions: Columns
    traits: Columns
    mass_kg: Floats
    volume_m3: Floats
    beam_depth_ratio: Floats
    freeboard_m: Floats
    mast_m: Floats
    righting_kg_m_per_deg: Floats


def estimate_yacht(dimensions: Columns, leanings: Floats) -> Yacht:
    """The hull and rig behind these dimensions. `leanings` has a column for each trait."""
    limits = np.array(list(TRAIT_LIMITS.values()))
    traits = dict(zip(TRAIT_LIMITS, np.exp(limits * np.tanh(leanings / limits)).T, strict=True))
    mass = dimensions["mass_kg"]
    volume = 0.93 * mass / SEA_WATER_KG_PER_M3
    waterline_beam = 0.8 * dimensions["MB"]
    beam_depth = 0.4 * dimensions["IMSL"] * waterline_beam**2 / volume
    freeboard = 0.11 * dimensions["LOA"]
    mast = 1.76 * np.sqrt(dimensions["rig_m2"]) * traits["mast"]
    usual_righting = _usual_righting(dimensions, beam_depth, freeboard + 0.39 * mast)
    # The fitted stiffness stands in for an inclining test; with one, the rule alone applies.
    usual_righting = usual_righting * np.where(np.isnan(dimensions["RM"]), traits["stiffness"], 1)
    rated = rated_righting_moment(dimensions["RM"], usual_righting, dimensions["Movable_Ballast"])
    return Yacht(
        dimensions=dimensions,
        traits=traits,
        mass_kg=mass,
        volume_m3=volume,
        beam_depth_ratio=beam_depth,
        freeboard_m=freeboard,
        mast_m=mast,
        righting_kg_m_per_deg=np.asarray(rated),
    )


def _usual_righting(dimensions: Columns, beam_depth: Floats, effort_height_m: Floats) -> Floats:
    """ORC's default, kept above a floor: its regression goes negative for a narrow, heavy hull."""
    light_kg = dimensions["light_kg"]
    default = default_righting_moment(
        dspm_kg=light_kg,
        imsl=dimensions["IMSL"],
        beam_m=0.8 * dimensions["MB"],
        btr=np.minimum(beam_depth, 20.0),
        sail_area_m2=dimensions["rig_m2"],
        arm_m=effort_height_m + 0.45 * dimensions["Draft"],
    )
    ballast_alone = light_kg * np.radians(0.3 * dimensions["Draft"])
    return np.asarray((np.maximum(default, 0.0) ** 4 + ballast_alone**4) ** 0.25)
