"""The rated dimensions of mast, boom and poles (ORC 108)."""

import numpy as np

from vpp.measurement.values import UNMEASURED, Value


def foretriangle_height_m(
    ig: Value, j: Value, go: Value = 0.0, mw: Value = 0.0, mainsail_hoist_m: Value = UNMEASURED
) -> Value:
    """IM: where the forestay, produced, meets the mast. `mainsail_hoist_m` is P + BAS."""
    return np.fmax(ig + ig * (go - mw) / (j - go + mw), 0.65 * mainsail_hoist_m)


def rated_mainsail_hoist_m(
    p: Value, bas: Value, ig: Value = UNMEASURED, isp: Value = UNMEASURED
) -> Value:
    """P + BAS, no lower than 96% of the forestay's or the spinnaker halyard's height."""
    return np.fmax(p + bas, 0.96 * np.fmax(ig, isp))


def default_boom_depth_m(e: Value) -> Value:
    """The BD above which a boom counts as sail area."""
    return 0.06 * e


def greatest_mast_depth_m(ig: Value, rm25_kg_m: Value) -> Value:
    """The MDL1 above which a mast counts as sail area; RM25 is the moment at 25 degrees."""
    return 0.036 * np.power(ig * rm25_kg_m / 25, 0.25)


def rated_pole_length_m(spl: Value, j: Value) -> Value:
    """SPL, no shorter than the foretriangle's base."""
    return np.fmax(spl, j)


def rated_tack_point_m(tps: Value, j: Value, sfj: Value = 0.0) -> Value:
    """TPS, no nearer the mast than the stem."""
    return np.fmax(tps, j + sfj)
