"""How a boat responds to a change, and how sure that is, from re-issued certificates."""

from collections.abc import Callable, Iterator

import numpy as np
from scipy.optimize import linprog, minimize_scalar

from calibration.fitting import predicted
from calibration.fleet import Certificates
from calibration.pairs import Pairs
from calibration.trait_fit import TRAITS, by_figure, regress, solved, trait_slopes
from vpp.change_range import CHANGE_CONFIDENCE, doubt_terms
from vpp.dimensions import complete, may_fly_a_headsail
from vpp.error_range import size_of_change
from vpp.model import Flags, Model, some
from vpp.polar import Floats
from vpp.proportions import wardrobe_terms
from vpp.response import CHANGE_TERMS, altered, has_both_spinnakers

# The traits that each term may move: those of `CHANGE_TERMS`, then the two wardrobe terms.
_MOVES = (
    ("mast",),
    ("mast", "jib_power"),
    ("length", "stiffness"),
    ("stiffness", "span"),
    ("span",),
    *[("stiffness",)] * (len(CHANGE_TERMS) - 5),
    *[("spinnaker_power", "reaching_power")] * 2,
)
_FREE = [(term, trait) for term, traits in enumerate(_MOVES) for trait in traits]
_CREW_LEVERS = range(5, len(CHANGE_TERMS))
_RIDGE = np.diag([0.3 if term in _CREW_LEVERS else 0.01 for term, _ in _FREE] + [1e-4] * 2)
_FAMILIES = ("non-spinnaker", "double-handed")
# A change of family is large, and there are many: at full weight they would drown the re-issues.
_FAMILY_WEIGHT = 0.3
_FOLDS = 5
# A margin, so that the stated confidence also holds in countries that were never seen.
_COVERED = CHANGE_CONFIDENCE + 0.025
_FEWEST = 10


def fit_sinkage(certificates: Certificates) -> dict[str, Floats]:
    """The powers of weight by which sailing length and wetted area grow, among identical hulls."""
    boats = certificates.boats
    hulls = np.column_stack([certificates.design, boats["LOA"], boats["MB"]])
    hull = np.unique(hulls, axis=0, return_inverse=True)[1].ravel()
    weight, *others = (
        values - (np.bincount(hull, values) / np.bincount(hull))[hull]
        for values in np.log([boats[name] for name in ("Dspl_Sailing", "IMSL", "WSS")])
    )
    if np.count_nonzero(weight) < 10 * _FEWEST:
        return {}
    one = np.ones(1)
    powers = [
        regress(weight[:, None, None], each[:, None], one, 0.001 * one, np.zeros((1, 1)))[0]
        for each in others
    ]
    return {"sinkage": np.array(powers)}


def fit_flying_headsail(certificates: Certificates, model: Model) -> dict[str, Floats]:
    """The size of sail that best explains the boats which list no spinnaker."""
    bare = certificates[may_fly_a_headsail(certificates.boats)]
    if len(bare) < _FEWEST:
        return {}

    def missed(size: float) -> float:
        ours = predicted(bare.boats, {**model, "flying_headsail": np.array(size)})
        return float(np.nanmean(np.hypot(np.log(ours.aph / bare.aph), 0.005)))

    best = minimize_scalar(missed, bounds=(0.5, 2.0), options={"xatol": 0.01})
    return {"flying_headsail": np.array(best.x)}


def fit_changes(pairs: Pairs, model: Model, say: Callable[[str], None]) -> dict[str, Floats]:
    """The coefficients that `vpp.response` and `vpp.change_range` read. `say` reports."""
    was, now = complete(pairs.before, model), complete(pairs.after, model)
    slopes = _slopes(pairs, {**model, **_tables(np.zeros(len(_RIDGE)))})
    weights = (
        by_figure(0.1 / 80, 1.0)
        * np.where(np.isin(pairs.kind, _FAMILIES), _FAMILY_WEIGHT, 1)[:, None]
    )

    def refit(among: Flags, target: Floats) -> Floats:
        return regress(slopes[among], target[among], weights[among], by_figure(0.3, 0.05), _RIDGE)

    # The response is nearly linear, so a second step from the first one's answer settles it.
    every, best = np.ones(len(pairs.kind), dtype=bool), np.zeros(len(_RIDGE))
    for _ in range(2):
        trial = {**model, **_tables(best)}
        ours = solved(pairs.after, trial, pairs.before) - solved(pairs.before, trial)
        target = np.nan_to_num(pairs.official - ours) + slopes @ best
        best = refit(every, target)

    missed = np.zeros_like(target)
    for tested, trained in _by_country(pairs):
        missed[tested] = target[tested] - slopes[tested] @ refit(trained, target)
    real, expected = (
        100 * np.expm1(e[:, -1] / 100) for e in (pairs.official, pairs.official - missed)
    )
    terms, errors = doubt_terms(was, now, expected, model), np.abs(real - expected)
    either_way = np.zeros_like(real)
    for tested, trained in _by_country(pairs):
        either_way[tested] = terms[tested] @ _quantile_fit(terms[trained], errors[trained])
    for line in _report(pairs, real, expected, either_way):
        say(line)

    doubt = _quantile_fit(terms, errors)
    size = size_of_change(np.exp((pairs.official - missed)[:, None, :-1] / 100))
    cells = np.abs(missed[:, :-1]) / (terms @ doubt + size)[:, None]
    return _tables(best) | {
        "change_error": doubt,
        "change_cell_error": np.array(np.quantile(cells, _COVERED)),
    }


def _tables(found: Floats) -> dict[str, Floats]:
    table = np.zeros((len(_MOVES), len(TRAITS)))
    for (term, trait), value in zip(_FREE, found[:-2], strict=True):
        table[term, TRAITS.index(trait)] = value
    return {
        "change_traits": table[: len(CHANGE_TERMS)],
        "wardrobe_traits": table[len(CHANGE_TERMS) :],
        "spinnaker_response": 1 + found[-2:],
    }


def _slopes(pairs: Pairs, model: Model) -> Floats:
    """The slope of each pair's figures by each coefficient."""
    was = complete(pairs.before, model)
    change = altered(was, complete(pairs.after, model), model)
    terms = np.hstack([change.terms, 1.0 * wardrobe_terms(change.sailed) - wardrobe_terms(was)])
    base = solved(pairs.after, model, pairs.before)
    slopes = np.zeros((*base.shape, len(_RIDGE)))
    for trait in {trait for _, trait in _FREE}:
        moving = [term for term, each in _FREE if each == trait]
        rows = np.flatnonzero(np.abs(terms[:, moving]).max(axis=1) > 1e-9)
        if rows.size:
            after, before = some(pairs.after, rows), some(pairs.before, rows)
            slope = trait_slopes([trait], base[rows], after, model, before)[trait]
            for term in moving:
                slopes[rows, :, _FREE.index((term, trait))] = slope * terms[rows, term, None]
    weaker = solved(pairs.after, {**model, "spinnaker_response": np.full(2, 0.75)}, pairs.before)
    both = has_both_spinnakers(was)
    for column, among in ((-2, ~both), (-1, both)):
        slopes[among, :, column] = np.nan_to_num(base - weaker)[among] / 0.25
    return slopes


def _by_country(pairs: Pairs) -> Iterator[tuple[Flags, Flags]]:
    """The pairs of some countries, and those of other countries and other designs to fit on."""
    _, country, count = np.unique(pairs.country, return_inverse=True, return_counts=True)
    fold = np.argsort(np.argsort(-count, kind="stable"))[country] % _FOLDS
    for number in np.unique(fold):
        tested = fold == number
        yield tested, ~np.isin(pairs.design, pairs.design[tested])


def _quantile_fit(terms: Floats, errors: Floats) -> Floats:
    """Weights, none negative, by which the sum of the terms bounds the errors often enough."""
    count = len(errors)
    costs = np.concatenate([(1 - _COVERED) * terms.sum(axis=0), np.ones(count)])
    bounds = -np.hstack([terms, np.eye(count)])
    return np.asarray(linprog(costs, A_ub=bounds, b_ub=-errors).x)[: terms.shape[1]]


def _report(pairs: Pairs, real: Floats, expected: Floats, either_way: Floats) -> Iterator[str]:
    yield "\nChanges, each by a fit that left out its country and its design\n"
    yield "| Change | Pairs | Median size | Median error | Real over predicted | In range | Range |"
    yield "|---|---|---|---|---|---|---|"
    error, large = np.abs(real - expected), np.abs(expected) > 0.3
    kinds = {str(kind): pairs.kind == kind for kind in np.unique(pairs.kind)}
    for kind, among in (kinds | {"all": error >= 0}).items():
        telling = among & (np.abs(expected) > 0.05)
        ratio = np.median(real[telling] / expected[telling]) if telling.any() else np.nan
        yield (
            f"| {kind} | {among.sum()} | {np.median(np.abs(real[among])):.2f} "
            f"| {np.median(error[among]):.2f} | {ratio:.2f} "
            f"| {np.mean((error <= either_way)[among]):.0%} | ±{np.median(either_way[among]):.2f} |"
        )
    for name, among in (("changes", large), ("re-issues", large & ~np.isin(pairs.kind, _FAMILIES))):
        share = either_way[among] / np.abs(expected[among])
        yield (
            f"Of {among.sum()} {name} over 0.3%, the range either way is less than the change for "
            f"{np.mean(share < 1):.0%}, and its whole width for {np.mean(share < 0.5):.0%}"
        )
