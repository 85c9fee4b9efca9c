"""Each boat's best sail, trim and speed at every wind and angle of a certificate."""

from dataclasses import dataclass

import numpy as np

from vpp.measurement import no_spinnaker_area_m2
from vpp.model import WIND_SPEEDS_KT, Flags, Indices, Model
from vpp.physics import aero
from vpp.physics.aero import Air, SailPlans
from vpp.physics.equilibrium import FLATTENING, LOG_SPEED, REEFING, SIN_HEEL, TWA, Cells, solve
from vpp.physics.hydro import Hulls, Water
from vpp.physics.yacht import KNOT, Yacht
from vpp.polar import WIND_ANGLES_DEG, Floats

_SLOTS = 3  # jib, symmetric, asymmetric
_BEAT_DEG = (32.0, 54.0, 70.0)  # least, first guess (wide, or a shoal boat stalls), greatest
# A run may have two best angles: hot and fast, or deep and slow. Each is sought on its own.
_RUN_DEG = ((122.0, 142.0, 158.0), (158.0, 168.0, 179.0))
# Runs whose VMG differs by about this share are a tie, and the gybe angle lies between them.
_TIE = 0.003


@dataclass(frozen=True)
class Sailing:
    """The winner in each cell, shaped `(boats, rows, winds)`; rows are beat, angles and run.

    `speed_kt` is VMG on the beat and run, and NaN where no sail set came to a balance.
    """

    speed_kt: Floats
    plan: Indices
    sail: Indices
    point: Floats
    flat: Floats
    reef: Floats
    beat_angle_deg: Floats
    gybe_angle_deg: Floats

    @property
    def heel_deg(self) -> Floats:
        return np.asarray(np.degrees(np.arcsin(self.point[SIN_HEEL])))


class Fleet:
    """Yachts with their sail sets bent on."""

    def __init__(self, yacht: Yacht, model: Model) -> None:
        self._model = model
        sails, areas = _wardrobe(yacht)
        self._boats = len(areas)
        boat, self._slot = np.nonzero(areas > 0)
        self._plans = SailPlans(yacht, boat, sails[areas > 0], areas[areas > 0], model)
        self._hulls = Hulls(yacht, model)

    def cells(self, plan: Indices, wind: Indices) -> Cells:
        """The forces on these sail sets in these of the certificate's winds."""
        plans, model = self._plans, self._model
        wind_kt = (np.array(WIND_SPEEDS_KT) * model["wind_felt"])[wind]
        return Cells(
            Air(plans, plan, wind_kt, model),
            Water(self._hulls, plans.boat[plan], plans.sail[plan], wind, model),
        )

    def sail(self, angles_deg: tuple[int, ...] = WIND_ANGLES_DEG) -> Sailing:
        """Solve every sail set that might win a cell, and keep the fastest."""
        is_jib = (self._slot == 0)[:, None, None]
        fixed = np.array(angles_deg, dtype=float)
        reaching = self._candidates(_may_win(is_jib, fixed[:, None]), fixed, None)
        least, start, greatest = np.array([_BEAT_DEG, *_RUN_DEG]).T
        wanted = (is_jib == (start < 90)[:, None]) & np.ones(len(WIND_SPEEDS_KT), dtype=bool)
        best_vmg = self._candidates(wanted, start, np.array([least, greatest]))
        runs = np.concatenate([best_vmg[:, :, :, 1], best_vmg[:, :, :, 2]], axis=2)[:, :, :, None]
        rows = [_fastest(best_vmg[:, :, :, :1]), _fastest(reaching), _fastest(runs)]
        speed_kt, plan, flat, reef, *point = np.concatenate(rows, axis=2)
        winner = plan.astype(np.intp)
        return Sailing(
            speed_kt=np.where(speed_kt > 0, speed_kt, np.nan),
            plan=winner,
            sail=self._plans.sail[winner],
            point=np.array(point),
            flat=flat,
            reef=reef,
            beat_angle_deg=np.where(speed_kt[:, 0] > 0, np.degrees(point[TWA][:, 0]), np.nan),
            gybe_angle_deg=_gybe_angle_deg(runs[0, :, :, 0], runs[-1, :, :, 0]),
        )

    def _candidates(self, wanted: Flags, twa_deg: Floats, limits_deg: Floats | None) -> Floats:
        """Speed, plan, flat, reef and point, shaped `(those, boats, slots, rows, winds)`."""
        plan, row, wind = np.nonzero(wanted)
        limits = None if limits_deg is None else np.radians(limits_deg)[:, row]
        point, balanced = solve(
            lambda some: self.cells(plan[some], wind[some]), np.radians(twa_deg)[row], limits
        )
        speed_kt = np.exp(point[LOG_SPEED]) / KNOT
        if limits is not None:
            speed_kt *= np.abs(np.cos(point[TWA]))
        found = np.array(
            [
                speed_kt,
                plan,
                *self.cells(plan, wind).air.trim(point[FLATTENING], point[REEFING]),
                *point,
            ]
        )
        table = np.zeros((len(found), self._boats, _SLOTS, *wanted.shape[1:]))
        table[:, self._plans.boat[plan], self._slot[plan], row, wind] = np.where(balanced, found, 0)
        return table


def _wardrobe(yacht: Yacht) -> tuple[Indices, Floats]:
    """The kind and area of the sail in each slot, with no area where the slot is empty."""
    jib, symmetric, asymmetric = (
        yacht.dimensions[name] for name in ("Area_Jib", "Area_Sym", "Area_Asym")
    )
    # A flying headsail draws as a small asymmetric does.
    asymmetric = np.where(asymmetric > 0, asymmetric, yacht.dimensions["flying_m2"])
    bare = (symmetric == 0) & (asymmetric == 0)
    third = np.where(yacht.dimensions["on_pole"] > 0, aero.ASYMMETRIC_ON_POLE, aero.ASYMMETRIC)
    kinds = np.broadcast_arrays(aero.JIB, aero.SYMMETRIC, np.where(bare, aero.POLED_OUT_JIB, third))
    areas = [jib, symmetric, np.where(bare, no_spinnaker_area_m2(jib), asymmetric)]
    return np.stack(kinds, axis=1), np.stack(areas, axis=1)


def _may_win(is_jib: Flags, twa_deg: Floats) -> Flags:
    """A jib can win off the wind only in a breeze; a spinnaker on a close reach only without."""
    wind_kt = np.array(WIND_SPEEDS_KT)
    jib = (twa_deg <= 110) | (twa_deg <= 80 + 3 * wind_kt)
    return np.asarray(np.where(is_jib, jib, twa_deg >= 48 + 2 * wind_kt))


def _fastest(candidates: Floats) -> Floats:
    best = np.argmax(candidates[:1], axis=2, keepdims=True)
    return np.take_along_axis(candidates, best, axis=2).squeeze(axis=2)


def _gybe_angle_deg(vmg_kt: Floats, twa: Floats) -> Floats:
    """The best run's angle, sliding to its rival's as they draw level so that it never jumps."""
    best = vmg_kt.max(axis=1, keepdims=True)
    best[best == 0] = np.nan
    weight = np.exp((vmg_kt / best - 1) / _TIE)
    return np.asarray(np.degrees((weight * twa).sum(axis=1) / weight.sum(axis=1)))
