"""How far a what-if's change may be from the change on a re-issued certificate."""

import numpy as np

from vpp.dimensions import is_choice
from vpp.error_range import size_of_change, widening
from vpp.model import Columns, Flags, Model
from vpp.polar import Floats
from vpp.response import growth, sinkage
from vpp.rig import RIG

CHANGE_CONFIDENCE = 0.9
# No re-issued certificate in the calibration shows what a change in these does.
_UNCALIBRATED = ("LOA", "MB", *RIG, "RM", "Division", "Stability_Index", "Movable_Ballast")
_FLYING_TERM = 5  # among `doubt_terms`


def doubt_terms(was: Columns, now: Columns, percent: Floats, model: Model) -> Floats:
    """What a change's error grows with, from complete dimensions and the change in APH."""

    def moved(name: str) -> Floats:
        return np.asarray(np.abs(np.log(growth(was, now, name))))

    sunk = sinkage(now["mass_kg"] / was["mass_kg"], model)
    to_or_from_bare = _is_bare(was) != _is_bare(now)
    family = is_choice(was, "Family", "NS") != is_choice(now, "Family", "NS")
    terms = [
        # Any re-issue may hide a change that no certificate prints, such as a new propeller.
        np.ones_like(percent),
        np.abs(percent),
        np.abs(now["CrewWT"] - was["CrewWT"]) / was["mass_kg"] * np.tanh(moved("CrewWT")),
        # A boat that is weighed again is also inclined again, and her stability may change.
        np.tanh((moved("Dspl_Measurement") + moved("Draft")) / 0.01),
        # A hull that does not float as her weight says has had other work done.
        sum(np.abs(np.log(now[name] / was[name] / factor)) for name, factor in sunk.items()),
        # Whether she then sets a flying headsail is not known.
        to_or_from_bare & ~family,
        (widening(was) - 1) * np.minimum(np.abs(percent), 1.0),
    ]
    return np.stack(terms, axis=-1)


def cannot_be_slower_by(was: Columns, now: Columns, model: Model) -> Floats:
    """The part of the range that is for a flying headsail set in place of her spinnakers.

    It can only make her faster, so it comes off the slow end of the range.
    """
    gives_them_up = ~_is_bare(was) & _is_bare(now) & ~is_choice(now, "Family", "NS")
    return np.asarray(model["change_error"][_FLYING_TERM] * gives_them_up)


def _is_bare(boats: Columns) -> Flags:
    return np.asarray(boats["Area_Sym"] + boats["Area_Asym"] == 0)


def change_error_percent(
    was: Columns, now: Columns, percent: Floats, ratio: Floats, model: Model
) -> Floats:
    """For each change, its range in APH and in a cell, in points either way.

    `percent` is the change in APH, and `ratio` the table of allowances after over before.
    """
    size = np.nan_to_num(size_of_change(ratio))
    aph = doubt_terms(was, now, np.nan_to_num(percent), model) @ model["change_error"]
    calibrated = np.stack([aph, model["change_cell_error"] * (aph + size)], axis=-1)
    alike = [np.isclose(was[name], now[name], rtol=0.005, equal_nan=True) for name in _UNCALIBRATED]
    between_boats = model["what_if_error_percent"] * (size * ~np.all(alike, axis=0))[:, None]
    return np.asarray(np.maximum(calibrated, between_boats) * (size > 1e-3)[:, None])
