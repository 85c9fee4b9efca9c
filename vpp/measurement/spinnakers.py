"""The areas of spinnakers (ORC 113 to 115)."""

import numpy as np

from vpp.measurement.rig import rated_pole_length_m
from vpp.measurement.values import UNMEASURED, Value, or_default


def spinnaker_area_m2(slu: Value, sfl: Value, shw: Value, sle: Value = UNMEASURED) -> Value:
    """The measured area; give the leech `sle` for an asymmetric (ORC 113, 114)."""
    return (slu + or_default(sle, slu)) / 2 * (sfl + 4 * shw) / 6


def rated_symmetric_area_m2(
    isp: Value,
    j: Value,
    spl: Value = UNMEASURED,
    *,
    slu: Value = UNMEASURED,
    sfl: Value = UNMEASURED,
    shw: Value = UNMEASURED,
) -> Value:
    """A symmetric spinnaker's area, with the rig's defaults and minimum (ORC 113)."""
    stay, pole = np.hypot(isp, j), rated_pole_length_m(spl, j)
    measured = spinnaker_area_m2(
        or_default(slu, 0.95 * stay), or_default(sfl, 1.8 * pole), or_default(shw, 1.8 * pole)
    )
    return np.fmax(measured, 1.14 * stay * pole)


def rated_asymmetric_area_m2(
    isp: Value,
    j: Value,
    spl: Value = UNMEASURED,
    tps: Value = UNMEASURED,
    *,
    slu: Value = UNMEASURED,
    sle: Value = UNMEASURED,
    sfl: Value = UNMEASURED,
    shw: Value = UNMEASURED,
) -> Value:
    """An asymmetric spinnaker's area, with the rig's defaults and minimum (ORC 114)."""
    stay = np.hypot(isp, j)
    width = np.fmax(1.8 * rated_pole_length_m(spl, j), 1.6 * tps)
    sfl, shw = or_default(sfl, width), or_default(shw, width)
    measured = spinnaker_area_m2(or_default(slu, 0.95 * stay), sfl, shw, sle)
    tack = or_default(tps, rated_pole_length_m(spl, j))
    narrow = isp / 6 * (4 * tack * shw / sfl + tack)
    return np.fmax(measured, np.where(shw / sfl >= 0.85, 0.6333 * stay * width, narrow))


def no_spinnaker_area_m2(headsail_m2: Value) -> Value:
    """The asymmetric with which a boat that has no spinnaker is rated (ORC 115)."""
    return 1.064 * headsail_m2
