"""ORC's published coefficient tables, from which the fit starts.

The figures are the Offshore Racing Congress's, from its VPP Documentation (sails: 2026 edition;
residuary resistance: 2013), as transcribed by the Python-VPP, sailflow and ydeos projects.
"""

import numpy as np
from scipy.interpolate import PchipInterpolator

from vpp.physics.aero import APPARENT_ANGLES_DEG
from vpp.physics.hydro import FROUDE_NUMBERS, hull_form_terms
from vpp.polar import Floats

# Apparent wind angle, greatest lift, parasitic drag. Main and jib are the mean of ORC's curves
# for a rig that can be adjusted and one that cannot, since certificates do not say which she has.
_MAIN = """
    0      7      9     12     28     60     90    120    150     180
    0  .9052 1.0948 1.2069 1.3869 1.3683 1.2672  .9310  .3879  -.1121
.0388  .0216  .0190  .0190  .0292  .1130  .3825  .9689 1.3158  1.3448"""
_JIB = """
    7     15     20     27     50     60    100    150    180
    0   1.05  1.425  1.475   1.45   1.25     .4      0    -.1
  .05   .032   .031   .037    .25    .35    .73    .95     .9"""
_SYMMETRIC = """
    28     41     50     60     67     75    100    115    130    150    170    180
-.0236  .6597  .8614  .9918  1.013      1   .925   .827   .673   .391   .115      0
 .1819  .2674  .3372  .4172   .471   .511  .5882   .632   .662   .702   .655   .635"""
_ASYMMETRIC = """
    28     41     50     60     67     75    100    115    130    150    170    180
 .0174  .6983    .92   1.08  1.125   1.13  1.035   .885   .592    .24   .039      0
 .1541   .235   .285   .335   .365     .4   .515   .565    .54    .42   .228   .195"""
_ASYMMETRIC_ON_POLE = """
    28     41     50     60     67     75    100    115    130    150    170    180
 .0174  .6983    .92   1.08  1.125   1.13  1.035    .95    .71   .391   .115      0
 .1541   .235   .285   .335   .365     .4   .515    .59    .68   .702   .655   .635"""

# Residuary resistance in thousandths of the weight, at a beam-to-depth ratio of 5.75. The first
# line is the Froude number, the next eight are for these length-to-volume ratios, and the last
# two are factors for other beam-to-depth ratios.
_LENGTH_VOLUME_RATIOS = (4.2, 4.8, 5.4, 6.0, 6.6, 7.2, 7.8, 9.0)
_BEAM_DEPTH_RATIOS = (3.8, 9.0)
_RESIDUARY = """
 .125   .2  .25   .3 .325  .35 .375   .4 .425  .45 .475   .5  .55   .6  .65   .7
.0477 .361 1.15 3.13 4.68 7.02 12.9 25.9   43 63.7 87.2  112  174  238  284  311
.0474 .369 1.19  3.3 4.97 7.54   14 27.6   43 61.8 84.4  111  170  227  265  288
.0474 .378 1.21 3.27 4.92 7.54   14 27.1 41.2 56.3 72.5 88.4  115  133  150  163
.0475 .383  1.2 3.09 4.65 7.07 12.8 24.2 35.2 46.1 56.6 66.3 83.6 96.2  102  102
.0476 .379 1.16 2.88 4.17 6.13 10.9 20.4 29.3 37.4   45   52 64.5 74.9 82.5 87.7
.0476 .371  1.1 2.64 3.77 5.46  9.5 17.2 24.1 30.4 36.2 41.7 51.4 59.5 65.7   70
.0477 .363 1.05  2.4 3.38 4.81 8.21 14.6 20.1   25 29.6   34 41.4 47.5 52.6 56.8
.0478 .341 .924 1.95  2.7 3.79 6.29 10.8 14.5 17.9 21.1 24.1 28.4 31.7 35.8 40.2
  .81  .84  .87  .90  .88  .88  .94 1.01 1.03 1.02 1.01 1.00  .96  .93  .95 1.00
 1.44 1.32 1.26 1.22 1.24 1.23 1.18 1.12 1.08 1.06 1.04 1.03 1.04 1.07 1.08 1.09"""


def _table(text: str) -> Floats:
    return np.array([line.split() for line in text.strip().splitlines()], dtype=float)


def _sail(text: str) -> Floats:
    """Lift and drag on the model's grid of angles."""
    table = _table(text)
    curves = PchipInterpolator(table[0], table[1:], axis=1)
    lift, drag = curves(np.maximum(APPARENT_ANGLES_DEG, table[0, 0]))
    # A sail pointed too high must keep losing lift, or the solver would find no slope to follow.
    return np.array([lift - 0.02 * np.maximum(table[0, 0] - APPARENT_ANGLES_DEG, 0), drag])


def _residuary() -> Floats:
    """Log of resistance over weight and Froude number squared, by hull form term."""
    table = _table(_RESIDUARY)
    froude = table[0]
    thousandths = np.vstack([table[1:-2], table[-2:] * table[3]])
    terms = hull_form_terms(
        np.array([*_LENGTH_VOLUME_RATIOS, 5.4, 5.4]),
        np.array([5.75] * len(_LENGTH_VOLUME_RATIOS) + list(_BEAM_DEPTH_RATIOS)),
    )
    by_term = np.linalg.lstsq(terms, np.log(thousandths / 1000 / froude**2))[0]
    curves = PchipInterpolator(froude, by_term, axis=1)(np.clip(FROUDE_NUMBERS, *froude[[0, -1]]))
    # Past the table, resistance grows in proportion to speed.
    curves[0] -= np.log(np.maximum(FROUDE_NUMBERS / froude[-1], 1.0))
    return np.asarray(curves)


MAIN = _sail(_MAIN)
HEADSAILS = np.array(
    [_sail(t) for t in (_JIB, _SYMMETRIC, _ASYMMETRIC, _ASYMMETRIC_ON_POLE, _ASYMMETRIC_ON_POLE)]
)
"""Shaped `(vpp.physics.aero.SAILS, lift and drag, angles)`."""
RESIDUARY = _residuary()
# The rig's effective span over its height under jib, falling as the sheets are eased.
JIB_SPAN = PchipInterpolator([0, 20, 80, 180], [1.2, 1.45, 0.8, 0.8])(APPARENT_ANGLES_DEG)
