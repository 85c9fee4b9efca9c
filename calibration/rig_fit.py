"""What a measured rig adds, from the errors of fits that never saw the boat's design."""

from collections.abc import Callable, Mapping
from itertools import combinations

import numpy as np
from scipy.linalg import lstsq

from calibration.trait_fit import TRAITS, by_figure, figures, regress, solved, trait_slopes
from calibration.validation import HeldOut
from vpp.dimensions import complete
from vpp.model import Columns, Model, joined, some
from vpp.polar import Floats
from vpp.rig import RIG, rig_lengths, rig_outline, rig_terms

# The trait that each measurement may move. With more freedom the fit follows noise.
_MOVES = {
    **dict.fromkeys(("P", "E", "IG", "BAS"), "mast"),
    **dict.fromkeys(("ISP", "SPL", "TPS"), "spinnaker_power"),
}
_MEASURED = [RIG.index(name) for name in _MOVES]
_MOVED = [TRAITS.index(name) for name in _MOVES.values()]
_RIDGE = 3.0
# This share of the best fit has most of its gain, with less risk of a loss on other boats.
_CAUTION = np.array([0.8 if trait == "mast" else 0.4 for trait in _MOVES.values()])


def fit_rig(
    rigs: Mapping[str, Columns], held_out: HeldOut, model: Model, say: Callable[[str], None]
) -> dict[str, Floats]:
    """The coefficients that `vpp.rig` reads; the report goes to `say`."""
    rows = np.flatnonzero(np.isin(held_out.official.names[:, 0], list(rigs)))
    official, ours, fold = held_out.official[rows], held_out.by_grade[0], held_out.fold[rows]
    boats = complete(joined([rigs[name] for name in official.names[:, 0]]), model)
    missed = np.nan_to_num(
        figures(official.table[:, :-2, 1:], official.aph)
        - figures(ours.table[rows, :-2, 1:], ours.aph[rows])
    )
    base = solved(official.boats, model)
    by_trait = trait_slopes(set(_MOVES.values()), base, official.boats, model)
    slopes = np.stack([by_trait[trait] for trait in _MOVES.values()], axis=-1)

    sets = [each for count in range(len(RIG)) for each in combinations(RIG, count + 1)]
    left = np.repeat(missed[None], len(sets), axis=0)
    for number in np.unique(fold):
        tested = fold == number
        fitted = _fit(some(boats, ~tested), slopes[~tested], missed[~tested])
        weights = fitted["rig_traits"][_MEASURED, _MOVED]
        for each, errors in zip(sets, left, strict=True):
            hidden = {name: np.full(len(rows), np.nan) for name in RIG if name not in each}
            leanings = rig_terms(some(boats | hidden, tested), fitted)[:, _MEASURED] * weights
            errors[tested] -= np.einsum("bft,bt->bf", slopes[tested], leanings)
    medians = np.median(np.abs(left[..., -1]), axis=1)
    say(
        f"\n{len(rows)} rigs: APH median {np.median(np.abs(missed[:, -1])):.3f}% without, "
        f"{medians[-1]:.3f}% with all, {medians[sets.index(('IG', 'J'))]:.3f}% with IG and J, and "
        f"{medians.max():.3f}% with the worst of {len(sets)} sets; "
        f"cells {np.abs(missed[:, :-1]).mean():.2f}% to {np.abs(left[-1, :, :-1]).mean():.2f}%"
    )
    return _fit(boats, slopes, missed)


def _fit(boats: Columns, slopes: Floats, missed: Floats) -> dict[str, Floats]:
    lengths, outline = rig_lengths(boats), rig_outline(boats)
    known = ~np.isnan(lengths)
    usual = np.column_stack(
        [lstsq(outline[has], each[has])[0] for each, has in zip(lengths.T, known.T, strict=True)]
    )
    # Zeros for what was not measured keep the matrix positive definite.
    departures = np.nan_to_num(lengths - outline @ usual)
    spread = np.sqrt((departures**2).sum(axis=0) / known.sum(axis=0))
    fitted = {
        "usual_rig": usual,
        "rig_covariance": np.corrcoef(departures.T) * np.outer(spread, spread),
    }
    by_weight = slopes * rig_terms(boats, fitted)[:, None, _MEASURED]
    penalty = _RIDGE * np.eye(len(_MOVES))
    found = regress(by_weight, missed, by_figure(1 / 80, 1.0), by_figure(1.0, 0.5), penalty)
    traits = np.zeros((len(RIG), len(TRAITS)))
    traits[_MEASURED, _MOVED] = _CAUTION * found
    return fitted | {"rig_traits": traits}
