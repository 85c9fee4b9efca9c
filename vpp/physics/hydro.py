"""The resistance of the water, and the righting moment of hull and crew."""

import numpy as np

from vpp.measurement import SEA_WATER_KG_PER_M3
from vpp.model import Indices, Model
from vpp.physics.curves import Curves
from vpp.physics.yacht import GRAVITY, Yacht
from vpp.polar import Floats

FROUDE_STEP = 0.025
FROUDE_NUMBERS = np.linspace(0.0, 56 * FROUDE_STEP, 57)

_VISCOSITY_M2_PER_S = 1.16e-6
_FOIL_SHARE = 0.22
_HEEL_MARGIN = 0.04
_FAST = 1 / (1 + np.exp((0.45 - FROUDE_NUMBERS) / 0.05))
_SLOW = 1 / (1 + np.exp((FROUDE_NUMBERS - 0.37) / 0.03))


def hull_form_terms(length_volume_ratio: Floats, beam_depth_ratio: Floats) -> Floats:
    """The terms, along a last axis, in which the log of residuary resistance is linear."""
    slender = 0.55 * np.tanh(np.log(length_volume_ratio / 6.0) / 0.55)
    flat = 0.9 * np.tanh(np.log(beam_depth_ratio / 5.75) / 0.9)
    return np.stack([np.ones_like(flat), slender, slender**2, slender**3, flat], axis=-1)


class Hulls:
    """Each boat's resistance and stability, ready to be read at any speed and heel."""

    def __init__(self, yacht: Yacht, model: Model) -> None:
        dimensions, traits = yacht.dimensions, yacht.traits
        length = dimensions["IMSL"] * traits["length"]
        self.wave_speed = np.sqrt(GRAVITY * length)
        friction = _friction(yacht, self.wave_speed) * model["friction"]
        residuary = _residuary(yacht, length, model)
        when_heeled = (
            residuary * model["heeled_residuary"] + friction * model["heeled_friction"]
        ) + (friction + residuary) * np.log(traits["heel_drag"])[:, None]
        self.curves = Curves(np.stack([friction + residuary, when_heeled]), FROUDE_STEP)
        # A hull with next to no keel still makes some side force.
        draft = (dimensions["Draft"] ** 6 + (0.125 * dimensions["IMSL"]) ** 6) ** (1 / 6)
        span = draft * traits["span"] * model["keel_span"]
        self.induced = 2 / (np.pi * SEA_WATER_KG_PER_M3 * span**2)
        self.seaway = np.cbrt(yacht.volume_m3 / 5) * dimensions["MB"] / 3.4 * traits["seaway"]
        self.righting = GRAVITY * np.degrees(yacht.righting_kg_m_per_deg) * model["righting"]
        arm_m = model["crew_arm"] * dimensions["MB"] * traits["crew_arm"]
        self.crew = GRAVITY * dimensions["CrewWT"] * arm_m


class Water:
    """The water's forces in a list of cells, each one boat under one sail set in one wind."""

    def __init__(
        self, hulls: Hulls, boat: Indices, sail: Indices, wind: Indices, model: Model
    ) -> None:
        self._curves, self._boat = hulls.curves, boat.astype(float)
        self.wave_speed = hulls.wave_speed[boat]
        self.stiffness = hulls.righting[boat]
        self._crew, self._induced = hulls.crew[boat], hulls.induced[boat]
        self._seaway = hulls.seaway[boat] * model["seaway"][wind]
        self._heel_limit, self._broaching = model["heel_limit"][sail], model["broaching"][sail]
        self._model = model

    def forces(
        self, speed: Floats, sin_heel: Floats, cos_heel: Floats, twa: Floats, side: Floats
    ) -> tuple[Floats, Floats]:
        """Resistance in N while the keel bears the side force, and righting moment in N m."""
        model = self._model
        froude, speed_squared, heel_squared = speed / self.wave_speed, speed * speed, sin_heel**2
        upright, when_heeled = self._curves.at(self._boat, froude)
        hiking = sin_heel / np.sqrt(heel_squared + model["hiking_heel"] ** 2)
        hull = (upright + when_heeled * heel_squared) * speed_squared
        lost_span = (
            1
            + model["induced_by_heel"] * heel_squared
            + model["induced_by_speed"] * froude * froude
            + model["induced_upright"] * (1 - hiking)
        )
        induced = self._induced * side * side / speed_squared * lost_span
        head_sea = self._seaway * np.maximum(np.cos(twa), 0.0)
        waves = head_sea * froude / 0.3
        beyond = sin_heel - self._heel_limit
        overpressed = (beyond + np.sqrt(beyond * beyond + _HEEL_MARGIN**2)) / 2
        resistance = (hull + induced + waves) * (1 + self._broaching * overpressed**2)

        form = (1 - model["righting_fade"] * heel_squared) / (1 + model["righting_lost"] * froude)
        return resistance, self.stiffness * sin_heel * form + self._crew * cos_heel * hiking


def _friction(yacht: Yacht, wave_speed: Floats) -> Floats:
    """Friction over speed squared, on the Froude grid, by ORC's friction line."""
    length = yacht.dimensions["IMSL"][:, None]
    speed = np.maximum(FROUDE_NUMBERS, FROUDE_STEP) * wave_speed[:, None]
    log_reynolds = np.log10(speed * length / _VISCOSITY_M2_PER_S)
    canoe = 1.05 * 0.066 / (log_reynolds + np.log10(0.85) - 2.03) ** 2
    foils = 1.25 * 0.066 / (log_reynolds + np.log10(0.12) - 2.03) ** 2
    wetted_m2 = yacht.dimensions["WSS"] * yacht.traits["friction"]
    mixed = (1 - _FOIL_SHARE) * canoe + _FOIL_SHARE * foils
    return np.asarray(SEA_WATER_KG_PER_M3 / 2 * wetted_m2[:, None] * mixed)


def _residuary(yacht: Yacht, length: Floats, model: Model) -> Floats:
    """Wave-making resistance over speed squared, on the Froude grid."""
    terms = hull_form_terms(length / np.cbrt(yacht.volume_m3), yacht.beam_depth_ratio)
    logarithm = (
        terms @ model["residuary"]
        + np.log(yacht.traits["slow_waves"])[:, None] * _SLOW
        + np.log(yacht.traits["fast_waves"])[:, None] * _FAST
    )
    return np.asarray(np.exp(logarithm) * (yacht.mass_kg / length)[:, None])
