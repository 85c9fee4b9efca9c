"""What a measured rig says of a boat that her sail areas do not.

The model's mast is an effective height, fitted on boats whose rigs were unknown, so a true height
cannot simply take its place. What tells is how far each measurement departs from that of other
boats with her hull and sail areas.
"""

import numpy as np

from vpp.model import Columns, Model
from vpp.polar import Floats
from vpp.proportions import proportions

RIG = ("P", "E", "IG", "J", "ISP", "BAS", "SPL", "TPS")
# A departure of more spreads than this stops counting, so that nothing fitted is extrapolated.
_REACH = 8.0


def rig_outline(boats: Columns) -> Floats:
    """The terms in which the log of each measurement over the sailing length is estimated."""
    return np.column_stack([np.ones_like(boats["LOA"]), proportions(boats)])


def rig_lengths(boats: Columns) -> Floats:
    """The log of each of `RIG` over the sailing length; NaN where it was not measured."""
    lengths = np.stack([boats[name] for name in RIG], axis=-1)
    # A gaff sail's luff and foot say nothing of the rig's height.
    lengths[~np.isnan(boats["QHL"]), :2] = np.nan
    return np.asarray(np.log(lengths / boats["IMSL"][:, None]))


def rig_terms(boats: Columns, model: Model) -> Floats:
    """The departures of `RIG` from the usual. One not measured is as the others lead us to expect.

    So any set of measurements can be given, and with none every term is zero.
    """
    departures = rig_lengths(boats) - rig_outline(boats) @ model["usual_rig"]
    covariance = model["rig_covariance"]
    reach = _REACH * np.sqrt(np.diag(covariance))
    departures = reach * np.tanh(departures / reach)
    terms = np.zeros_like(departures)
    for boat in np.flatnonzero(~np.isnan(departures).all(axis=1)):
        known = ~np.isnan(departures[boat])
        shares = np.linalg.solve(covariance[np.ix_(known, known)], departures[boat, known])
        terms[boat] = covariance[:, known] @ shares
    return terms
