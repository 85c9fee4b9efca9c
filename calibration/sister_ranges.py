"""Accuracy and ranges with sisters, by fits that saw neither the boat nor her sisters."""

from collections.abc import Callable

import numpy as np

from calibration.fitting import predicted
from calibration.fleet import class_numbers
from calibration.validation import CELLS, Errors, HeldOut
from vpp.dimensions import complete
from vpp.error_range import SISTER_GRADES, sister_scale
from vpp.model import Flags, Indices, some
from vpp.polar import Floats
from vpp.sisters import (
    PRINTED,
    Sisters,
    kinship,
    mean_error,
    of_her_hull,
    table_errors,
    with_sisters,
)

_GRADE_NAMES = ("all fields", "required fields and spinnakers", "her class alone")
_FEWEST = 100
_MOST_SISTERS = 12


def fit_sister_ranges(held_out: HeldOut, say: Callable[[str], None]) -> dict[str, Floats]:
    """The coefficients that `vpp.error_range` reads for a boat with sisters."""
    official, alone = held_out.official, held_out.by_grade[0]
    errors = table_errors(official.table, alone.table)
    printed = {name: official.boats[name] for name in PRINTED}
    pool = Sisters(official.names[:, 0].tolist(), printed, errors, mean_error(errors))
    sisters = _sisters(held_out, np.isfinite(errors.sum(axis=(1, 2))))
    if len(sisters) < _FEWEST:
        return {}
    rows = np.array(sorted(sisters, key=lambda row: held_out.fold[row]))
    single = np.array([len(sisters[row]) == 1 for row in rows])
    say(
        f"\n{len(rows):,} boats with a sister of the same class name, {single.sum()} with only one;"
        f" APH median {100 * np.nanmedian(np.abs(alone.aph / official.aph - 1)[rows]):.2f}% without"
    )
    say("\n| Input, with sisters | APH median | With one | 95th | Cells | In range | With one |")
    say("|---|---|---|---|---|---|---|")
    ranges, lacking = [], set[str]()
    for name, more in zip(_GRADE_NAMES, SISTER_GRADES, strict=True):
        lacking |= set(more)
        found = _errors(held_out, {row: pool[sisters[row].tolist()] for row in rows}, lacking)
        size, held = np.abs(found.aph), found.held()
        say(
            f"| {name} | {np.nanmedian(size):.2f}% | {np.nanmedian(size[single]):.2f}% "
            f"| {np.nanpercentile(size, 95):.2f}% | {np.nanmean(np.abs(found.cells)):.2f}% "
            f"| {held.mean():.1%} | {held[single].mean():.1%} |"
        )
        ranges.append(found.ranges(found.fold >= 0))
    return {"sister_error_percent": np.array(ranges)}


def _sisters(held_out: HeldOut, solved: Flags) -> dict[int, Indices]:
    """By boat: some other boats with her class name and her design, which share her fold."""
    official, draw = held_out.official, np.random.default_rng(0)
    classes = class_numbers(official.names[:, 1].tolist())
    found = {}
    for row in range(len(official)):
        same = (classes == classes[row]) & (official.design == official.design[row]) & solved
        same[row] = False
        if same.any():
            found[row] = draw.permutation(np.flatnonzero(same))[:_MOST_SISTERS]
    return found


def _errors(held_out: HeldOut, sisters: dict[int, Sisters], lacking: set[str]) -> Errors:
    """The boats are in the order of their folds."""
    rows, parts = np.array(list(sisters)), []
    for number in np.unique(held_out.fold[rows]):
        model, tested = held_out.models[number], rows[held_out.fold[rows] == number]
        stated = some(held_out.official.boats, tested)
        stated |= {name: np.full(len(tested), np.nan) for name in lacking}
        kinships = {}
        for position, row in enumerate(tested):
            boat = {name: float(stated[name][position]) for name in PRINTED}
            kept = of_her_hull(boat, sisters[row])[0]
            kinships[position] = kinship(
                boat, kept if kept.names else sisters[row], model, "Area_Sym" not in lacking
            )
        given, by_sisters = with_sisters(stated, kinships)
        ours = predicted(given, model, by_sisters=by_sisters)
        followed, doubt = np.array([(k.shares.sum(), k.doubt_percent) for k in kinships.values()]).T
        parts.append(
            (ours.aph, ours.table, sister_scale(complete(given, model), followed, doubt, model))
        )
    aph, table, scale = (np.concatenate(each) for each in zip(*parts, strict=True))
    official = held_out.official[rows]
    cells = 100 * (table / official.table - 1)[CELLS].reshape(len(rows), -1)
    return Errors(100 * (aph / official.aph - 1), cells, scale, held_out.fold[rows])
