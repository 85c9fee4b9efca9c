"""The forces of the air on sails, rig and hull."""

import numpy as np

from vpp.model import Indices, Model
from vpp.physics.curves import Curves
from vpp.physics.yacht import KNOT, Yacht
from vpp.polar import Floats

# A sail set is the mainsail and one of these. The poled-out headsail stands in for ORC 115's sail.
SAILS = ("jib", "symmetric", "asymmetric", "asymmetric_on_pole", "poled_out_jib")
JIB, SYMMETRIC, ASYMMETRIC, ASYMMETRIC_ON_POLE, POLED_OUT_JIB = range(len(SAILS))
APPARENT_STEP_DEG = 3.0
APPARENT_ANGLES_DEG = np.arange(0.0, 181.0, APPARENT_STEP_DEG)

_HALF_AIR_DENSITY = 1.225 / 2
_SEA_ROUGHNESS_M = 0.005
_LEAST_FLAT = np.array([0.42, 0.53, 0.53, 0.53, 0.53])
_REACHING = np.exp(-(((APPARENT_ANGLES_DEG - 45) / 35) ** 2))


class SailPlans:
    """Sail sets: for each, the boat that carries it, her headsail or spinnaker, and its area."""

    def __init__(
        self, yacht: Yacht, boat: Indices, sail: Indices, area_m2: Floats, model: Model
    ) -> None:
        self.boat, self.sail = boat, sail
        on_forestay = (sail == JIB) | (sail == POLED_OUT_JIB)
        main_m2 = yacht.dimensions["Area_Main"][boat]
        mast, freeboard = yacht.mast_m[boat], yacht.freeboard_m[boat]
        centre = np.where(on_forestay, 0.31, 0.565) * mast
        effort = (0.455 * mast * main_m2 + centre * area_m2) / (main_m2 + area_m2)
        self.effort_m = effort * model["effort_height"][sail]
        self.gradient = np.log((freeboard + effort) / _SEA_ROUGHNESS_M)
        self.lever_m = freeboard + 0.43 * yacht.dimensions["Draft"][boat]
        # A big spinnaker may be reefed to the size of a small one, so size is never a burden.
        oversize = (main_m2 + area_m2) / (2 * yacht.dimensions["rig_m2"][boat])
        least = model["least_reef"] * oversize ** -model["reef_by_size"]
        self.least_reef = np.where(on_forestay, 0.4, np.clip(least, 0.4, 0.98))
        self.curves = self._force_areas(yacht, area_m2, model)
        self.front_m2, self.side_m2 = (area[boat] for area in _windage_m2(yacht, model))

    def _force_areas(self, yacht: Yacht, area_m2: Floats, model: Model) -> Curves:
        """Lift, parasitic drag and drag due to lift at full power, over dynamic pressure."""
        boat, sail = self.boat, self.sail
        is_jib = (sail == JIB)[:, None]
        main_m2 = yacht.dimensions["Area_Main"][boat, None]
        trait = {name: values[boat, None] for name, values in yacht.traits.items()}
        power = np.where(is_jib, trait["jib_power"], trait["spinnaker_power"])
        reaching = 1 + np.where(is_jib, 0.0, trait["reaching_power"] - 1) * _REACHING
        head_m2 = area_m2[:, None] * power
        lift = main_m2 * model["main_lift"] + head_m2 * reaching * model["head_lift"][sail]
        drag = main_m2 * model["main_drag"] + head_m2 * model["head_drag"][sail]
        span = (yacht.mast_m + yacht.freeboard_m)[boat, None] * model["rig_span"][sail]
        separation = model["separation"][sail, None] / (main_m2 + area_m2[:, None])
        due_to_lift = lift**2 * (separation + 1 / (np.pi * span**2))
        return Curves(np.stack([lift, drag, due_to_lift]), np.radians(APPARENT_STEP_DEG))


class Air:
    """The air's forces in a list of cells, each one sail set in one wind."""

    def __init__(self, plans: SailPlans, plan: Indices, wind_kt: Floats, model: Model) -> None:
        sail = plans.sail[plan]
        self._curves, self._plan = plans.curves, plan.astype(float)
        gradient = plans.gradient[plan]
        self.wind = wind_kt * KNOT * gradient / np.log(10 / _SEA_ROUGHNESS_M)
        self._wind_lost = 0.8 * self.wind / gradient
        self._effort_m, self._lever_m = plans.effort_m[plan], plans.lever_m[plan]
        self._front_m2 = plans.front_m2[plan]
        self._broadside_m2 = plans.side_m2[plan] - self._front_m2
        self._flat_range, self._reef_range = 1 - _LEAST_FLAT[sail], 1 - plans.least_reef[plan]
        self._lowering, self._twist = model["reef_lowering"][sail], model["twist"][sail]
        self._flat_saving, self._flat_cost = model["flat_saving"][sail], model["flat_cost"][sail]

    def trim(self, flattening: Floats, reefing: Floats) -> tuple[Floats, Floats]:
        """ORC's `flat` and `reef` factors for controls that run from 0 (full power) to 1."""
        return 1 - flattening * self._flat_range, 1 - reefing * self._reef_range

    def forces(
        self, speed: Floats, cos_heel: Floats, twa: Floats, flattening: Floats, reefing: Floats
    ) -> tuple[Floats, Floats, Floats]:
        """Drive and heeling force in N, and the heeling moment about the keel's centre in N m."""
        flat, reef = self.trim(flattening, reefing)
        eased, lowered = 1 - flat, (1 - reef) * self._lowering
        wind = self.wind - lowered * self._wind_lost
        ahead = wind * np.cos(twa) + speed
        abeam = wind * np.sin(twa) * cos_heel
        abeam_squared = abeam * abeam
        apparent_squared = ahead * ahead + abeam_squared
        lift, drag, due_to_lift = self._curves.at(self._plan, np.arctan2(abeam, ahead))

        area, height = reef * reef, 1 - lowered
        power = flat * area
        lift *= power
        drag *= area * (1 - self._flat_saving * eased)
        drag += due_to_lift * (power / height) ** 2 * (1 + self._flat_cost * eased * eased)
        windage = self._front_m2 + self._broadside_m2 * abeam_squared / apparent_squared

        # Dynamic pressure over apparent speed: `ahead` and `abeam` then resolve each force.
        pressure = _HALF_AIR_DENSITY * np.sqrt(apparent_squared)
        drive = pressure * (lift * abeam - (drag + windage) * ahead)
        on_sails = pressure * (lift * ahead + drag * abeam)
        side = on_sails + pressure * windage * abeam
        effort_m = self._effort_m * height * (1 - self._twist * eased)
        return drive, side, side * self._lever_m + on_sails * effort_m


def _windage_m2(yacht: Yacht, model: Model) -> tuple[Floats, Floats]:
    """Drag areas of hull, mast and rigging, seen from ahead and from abeam."""
    hull = 0.816 * yacht.freeboard_m * yacht.traits["windage"]
    rig = yacht.mast_m**2 * yacht.traits["windage"]
    front = hull * yacht.dimensions["MB"] + 0.0056 * rig
    side = hull * yacht.dimensions["LOA"] + 0.0096 * rig
    return front * model["front_windage"], side * model["side_windage"]
