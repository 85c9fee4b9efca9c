"""The areas of mainsails, mizzens and headsails (ORC 109 to 112, 116)."""

import numpy as np

from vpp.measurement.rig import default_boom_depth_m
from vpp.measurement.values import UNMEASURED, Value, or_default
from vpp.polar import Floats

_DEFAULT_WIDTHS_OF_FOOT = (0.05, 0.25, 0.41, 0.66, 0.85)


def mainsail_area_m2(
    p: Value,
    e: Value,
    mhb: Value = UNMEASURED,
    muw: Value = UNMEASURED,
    mtw: Value = UNMEASURED,
    mhw: Value = UNMEASURED,
    mqw: Value = UNMEASURED,
) -> Value:
    """The measured area of a mainsail or mizzen (ORC 109, 110)."""
    mhb, muw, mtw, mhw, mqw = _widths(e, mhb, muw, mtw, mhw, mqw)
    return p / 8 * (e + 2 * mqw + 2 * mhw + 1.5 * mtw + muw + 0.5 * mhb)


def rated_mainsail_area_m2(
    p: Value,
    e: Value,
    mhb: Value = UNMEASURED,
    muw: Value = UNMEASURED,
    mtw: Value = UNMEASURED,
    mhw: Value = UNMEASURED,
    mqw: Value = UNMEASURED,
) -> Value:
    """The area of a mainsail or mizzen with each width at its true height (ORC 109, 110)."""
    mhb, muw, mtw, mhw, mqw = _widths(e, mhb, muw, mtw, mhw, mqw)
    half = p / 2 + (mhw - e / 2) * e / p
    quarter = half / 2 + (mqw - (e + mhw) / 2) * (e - mhw) / half
    three_quarter = (half + p) / 2 + (mtw - mhw / 2) * mhw / (p - half)
    upper = (three_quarter + p) / 2 + (muw - mtw / 2) * mtw / (p - three_quarter)
    return (
        (e + mqw) * quarter
        + (mqw + mhw) * (half - quarter)
        + (mhw + mtw) * (three_quarter - half)
        + (mtw + muw) * (upper - three_quarter)
        + (muw + mhb) * (p - upper)
    ) / 2


def spar_excess_area_m2(
    p: Value,
    e: Value,
    bd: Value = UNMEASURED,
    mdl1: Value = UNMEASURED,
    mdl1_max: Value = UNMEASURED,
) -> Value:
    """What a deep boom and a deep mast add to the mainsail's rated area (ORC 109)."""
    boom = 2 * e * np.fmax(bd - default_boom_depth_m(e), 0.0)
    return boom + p * np.fmax(mdl1 - mdl1_max, 0.0)


def headsail_area_m2(
    hlu: Value,
    hlp: Value,
    hhb: Value = UNMEASURED,
    huw: Value = UNMEASURED,
    htw: Value = UNMEASURED,
    hhw: Value = UNMEASURED,
    hqw: Value = UNMEASURED,
) -> Value:
    """The measured area of a headsail; a width left out lies on a straight leech (ORC 111)."""
    head = or_default(hhb, 0.02 * hlp)
    huw, htw, hhw, hqw = (
        or_default(width, share * hlp + (1 - share) * head)
        for width, share in ((huw, 0.125), (htw, 0.25), (hhw, 0.5), (hqw, 0.75))
    )
    return 0.1125 * hlu * (1.445 * hlp + 2 * hqw + 2 * hhw + 1.5 * htw + huw + 0.5 * head)


def rated_headsail_area_m2(largest_m2: Value, im: Value, j: Value) -> Value:
    """The largest headsail on the forestay, or the least that the rule rates (ORC 111)."""
    return np.fmax(largest_m2, 0.405 * j * np.hypot(im, j))


def mizzen_staysail_area_m2(yshw: Value, ysfl: Value) -> Value:
    """The area of a mizzen staysail, as the rule prints it (ORC 112)."""
    return yshw * (0.5 * yshw + 0.25 * ysfl)


def quadrilateral_area_m2(
    p: Value, qfl: Value, qcd: Value, qlm: Value, qle: Value, qhl: Value
) -> Value:
    """The area of a gaff sail, as three triangles; NaN if their sides do not meet (ORC 116)."""
    return _triangle(p, qfl, qcd) + _triangle(qlm, qle / 2, qcd) + _triangle(qlm, qle / 2, qhl)


def _widths(e: Value, *widths: Value) -> list[Floats]:
    pairs = zip(widths, _DEFAULT_WIDTHS_OF_FOOT, strict=True)
    return [or_default(width, share * e) for width, share in pairs]


def _triangle(a: Value, b: Value, c: Value) -> Value:
    half = (a + b + c) / 2
    with np.errstate(invalid="ignore"):
        return np.sqrt(half * (half - a) * (half - b) * (half - c))
