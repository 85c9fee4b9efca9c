"""The model's free coefficients: what each means, where it starts, and how far it may stray.

The fit works on one vector of departures from the starting values, each in units of its spread,
so that a vector of zeros is the published model and the prior is a unit normal.
"""

from dataclasses import dataclass

import numpy as np
from scipy.interpolate import PchipInterpolator, make_interp_spline

from calibration import published
from vpp.model import WIND_SPEEDS_KT
from vpp.physics.aero import APPARENT_ANGLES_DEG
from vpp.physics.hydro import FROUDE_NUMBERS
from vpp.physics.yacht import TRAIT_LIMITS
from vpp.polar import Floats
from vpp.proportions import TRAIT_TERM_COUNT


@dataclass(frozen=True)
class Free:
    """Coefficients that are `start` times exp(spread x departure), or plus it if `signed`."""

    start: float | tuple[float, ...]
    spread: float
    signed: bool = False


def _spline(knots: tuple[float, ...], grid: Floats) -> Floats:
    """A matrix that turns values at the knots into a smooth curve on the grid, level outside."""
    curve = make_interp_spline(knots, np.eye(len(knots)), k=3, bc_type="clamped")
    return np.asarray(curve(np.clip(grid, knots[0], knots[-1])).T)


_JIB_CURVE = _spline((12, 24, 36, 55, 80, 120), APPARENT_ANGLES_DEG)
_SPINNAKER_CURVE = _spline((35, 55, 75, 100, 125, 150, 180), APPARENT_ANGLES_DEG)
_SPEED_CURVE = _spline((0.12, 0.22, 0.3, 0.35, 0.4, 0.45, 0.52, 0.62, 0.8, 1.1), FROUDE_NUMBERS)
_FORM_CURVE = _spline((0.2, 0.35, 0.45, 0.58, 0.8), FROUDE_NUMBERS)

# A pair is (under jib, under spinnaker).
_BY_SAIL_SET = {
    "effort_height": Free((1.0, 1.0), 0.1),  # factor on the height of the centre of effort
    "separation": Free((0.015, 0.022), 0.5),  # viscous drag over lift squared
    "reef_lowering": Free((0.7, 0.9), 0.15),  # height lost for each unit of reef
    "twist": Free((0.45, 0.2), 0.25),  # height of effort lost for each unit of flat
    "flat_saving": Free((0.3, 0.1), 0.3),  # parasitic drag saved for each unit of flat
    "flat_cost": Free((0.3, 0.3), 0.5),  # extra drag due to lift of an over-flattened sail
    "heel_limit": Free((0.45, 0.35), 0.08),  # sine of the heel at which control starts to go
    "broaching": Free((8.0, 40.0), 0.2),  # resistance added beyond it
}
_DIRECT = {
    "least_reef": Free(0.8, 0.1),  # of a spinnaker of ordinary size
    "reef_by_size": Free(0.5, 0.3),
    "front_windage": Free(1.0, 0.3),
    "side_windage": Free(0.7, 0.3),
    "friction": Free(1.0, 0.1),  # roughness, propeller and form
    "heeled_friction": Free(0.0, 0.3, signed=True),  # change for each unit of sine heel squared
    "keel_span": Free(0.95, 0.15),  # effective over real draft
    "induced_by_heel": Free(1.5, 0.5),
    "induced_by_speed": Free(1.0, 0.7),
    "induced_upright": Free(0.3, 0.7),
    "seaway": Free((4.0, 10.0, 25.0, 45.0, 70.0, 95.0, 120.0, 160.0, 200.0), 0.7),  # N, by wind
    "righting": Free(1.1, 0.1),  # factor on the rated righting moment
    "righting_fade": Free(0.45, 0.15),  # how the righting arm falls short of the sine of heel
    "righting_lost": Free(0.15, 0.5),  # stability lost to the boat's own wave
    "crew_arm": Free(0.42, 0.15),  # over the beam
    "hiking_heel": Free(0.1, 0.2),  # sine of the heel by which most of the crew are on the rail
    "wind_felt": Free((1.0,) * len(WIND_SPEEDS_KT), 0.01),
}
_CURVES = {
    "jib_lift": Free((1.0,) * len(_JIB_CURVE), 0.08),
    "jib_drag": Free((1.0,) * len(_JIB_CURVE), 0.2),
    "jib_span": Free((1.0,) * 3, 0.1),
    "symmetric_lift": Free((1.0,) * len(_SPINNAKER_CURVE), 0.1),
    "symmetric_drag": Free((1.0,) * len(_SPINNAKER_CURVE), 0.15),
    "asymmetric_lift": Free((1.0,) * len(_SPINNAKER_CURVE), 0.1),
    "asymmetric_drag": Free((1.0,) * len(_SPINNAKER_CURVE), 0.15),
    "asymmetric_luff": Free(0.0, 0.1, signed=True),  # lift added close to the wind
    "spinnaker_span": Free(1.0, 0.1),
    "residuary_by_speed": Free((0.0,) * len(_SPEED_CURVE), 0.2, signed=True),
    "residuary_by_length": Free((0.0,) * len(_FORM_CURVE), 0.4, signed=True),
    "residuary_by_beam": Free((0.0,) * len(_FORM_CURVE), 0.15, signed=True),
    "heeled_residuary": Free((0.6,) * len(_FORM_CURVE), 0.5, signed=True),
}
FREE = _BY_SAIL_SET | _DIRECT | _CURVES

_SIZES = [np.size(free.start) for free in FREE.values()]
SHARED_COUNT = int(sum(_SIZES))
"""The vector holds this many coefficients common to all boats, then the traits' weights."""
TRAIT_SPREADS = 0.08 * np.array(list(TRAIT_LIMITS.values()))
COUNT = SHARED_COUNT + TRAIT_TERM_COUNT * len(TRAIT_LIMITS)


def assemble(departures: Floats) -> dict[str, Floats]:
    """The physical model's coefficients and tables, as `vpp` reads them."""
    parts = np.split(departures[:SHARED_COUNT], np.cumsum(_SIZES)[:-1])
    value = {}
    for (name, free), part in zip(FREE.items(), parts, strict=True):
        start, change = np.array(free.start), free.spread * part.reshape(np.shape(free.start))
        value[name] = start + change if free.signed else start * np.exp(change)
    return {
        **{name: value[name][[0, 1, 1, 1, 1]] for name in _BY_SAIL_SET},
        **{name: value[name] for name in _DIRECT},
        **_sail_tables(value),
        **_hull_tables(value),
        "traits": departures[SHARED_COUNT:].reshape(-1, len(TRAIT_LIMITS)) * TRAIT_SPREADS,
    }


def _sail_tables(value: dict[str, Floats]) -> dict[str, Floats]:
    factors = []
    for force in ("lift", "drag"):
        symmetric = value[f"symmetric_{force}"] @ _SPINNAKER_CURVE
        asymmetric = value[f"asymmetric_{force}"] @ _SPINNAKER_CURVE
        # On a pole an asymmetric reaches as it does on the bow, and runs like a symmetric.
        squared = np.clip((APPARENT_ANGLES_DEG - 100) / 50, 0, 1)
        on_pole = asymmetric + squared * (symmetric - asymmetric)
        jib = value[f"jib_{force}"] @ _JIB_CURVE
        factors.append([jib, symmetric, asymmetric, on_pole, on_pole])
    lift, drag = published.HEADSAILS.swapaxes(0, 1) * np.array(factors)
    lift[2:] += value["asymmetric_luff"] * np.exp(-((APPARENT_ANGLES_DEG / 40) ** 4))
    jib_span = PchipInterpolator([15, 35, 70], value["jib_span"])(
        np.clip(APPARENT_ANGLES_DEG, 15, 70)
    )
    span = np.full_like(lift, value["spinnaker_span"])
    span[0] = published.JIB_SPAN * jib_span
    return {
        "main_lift": published.MAIN[0],
        "main_drag": published.MAIN[1],
        "head_lift": lift,
        "head_drag": drag,
        "rig_span": span,
    }


def _hull_tables(value: dict[str, Floats]) -> dict[str, Floats]:
    residuary = published.RESIDUARY.copy()
    residuary[0] += value["residuary_by_speed"] @ _SPEED_CURVE
    residuary[1] += value["residuary_by_length"] @ _FORM_CURVE
    residuary[4] += value["residuary_by_beam"] @ _FORM_CURVE
    return {"residuary": residuary, "heeled_residuary": value["heeled_residuary"] @ _FORM_CURVE}
