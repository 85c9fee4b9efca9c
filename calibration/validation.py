"""Accuracy and error ranges, from fits that never saw the designs they are judged on."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from calibration.correction_fit import no_correction
from calibration.fitting import Predicted, kept_fit, predicted
from calibration.fleet import Certificates
from vpp.dimensions import complete
from vpp.error_range import CONFIDENCE, EXTREME, GRADES, extremity, size_of_change
from vpp.model import Flags, Indices, Model
from vpp.polar import Floats

CELLS = np.s_[:, :-2, 1:-1]  # every allowance from 6 to 20 kt
_GRADE_NAMES = ("all fields", "required, IMSL and WSS", "required fields only")


@dataclass(frozen=True)
class HeldOut:
    """Each boat as predicted by the fit that left out her fold."""

    official: Certificates
    fold: Indices
    physics: Predicted
    by_grade: list[Predicted]
    models: list[Model]


@dataclass(frozen=True)
class Errors:
    """Errors in percent, a row a case, with the scale of each case's range and its fold."""

    aph: Floats
    cells: Floats
    scale: Floats
    fold: Indices

    def ranges(self, among: Flags) -> Floats:
        scaled = (np.abs(each[among].T / self.scale[among]) for each in (self.aph, self.cells))
        return np.array([np.nanquantile(each, CONFIDENCE) for each in scaled])

    def held(self, widening: Floats | float = 1.0) -> Flags:
        """Whether each APH lies in a range that was set on the other folds."""
        by_fold = np.array([self.ranges(self.fold != k)[0] for k in range(self.fold.max() + 1)])
        return np.asarray(np.abs(self.aph) <= by_fold[self.fold] * self.scale * widening)


def cross_validate(
    certificates: Certificates,
    folds: int,
    steps: int,
    fits: Path | None,
    progress: Callable[[str], None],
) -> HeldOut:
    """Fit `folds` times from the start, each time without one share of the designs."""
    shuffled = np.random.default_rng(0).permutation(certificates.design.max() + 1)
    fold = shuffled[certificates.design] % folds
    runs = []
    models: list[Model] = []
    for number in range(folds):
        progress(f"Fitting without fold {number + 1} of {folds}")
        name = f"without-{number + 1}-of-{folds}"
        model = kept_fit(certificates[fold != number], steps, fits, name)
        models.append(model)
        boats = certificates[fold == number].boats
        run = [predicted(boats, model | no_correction(complete(boats, model)))]
        for lacking in GRADES:
            boats = {**boats, **{name: np.full_like(boats[name], np.nan) for name in lacking}}
            run.append(predicted(boats, model))
        runs.append(run)
    order = np.argsort(np.argsort(fold, kind="stable"))
    physics, *by_grade = (_joined(parts, order) for parts in zip(*runs, strict=True))
    return HeldOut(certificates, fold, physics, by_grade, models)


def error_ranges(held_out: HeldOut) -> dict[str, Floats]:
    """The coefficients that `vpp.error_range` reads."""
    cases = [*(_errors(held_out, each) for each in held_out.by_grade), _sister_errors(held_out)[0]]
    *by_grade, what_if = (errors.ranges(errors.fold >= 0) for errors in cases)
    return {"error_percent": np.array(by_grade), "what_if_error_percent": what_if}


def report(held_out: HeldOut) -> Iterator[str]:
    """The figures that docs/vpp.md quotes."""
    official, full = held_out.official, held_out.by_grade[0]
    yield f"{len(official):,} boats of {len(np.unique(official.design)):,} designs, each held out\n"
    yield "| Input | APH median | APH 95th | Cells | Beat angle | Gybe angle | APH in range |"
    yield "|---|---|---|---|---|---|---|"
    names = (*_GRADE_NAMES, "all fields, without the correction")
    for name, each in zip(names, (*held_out.by_grade, held_out.physics), strict=True):
        errors = _errors(held_out, each)
        median, high = np.nanpercentile(np.abs(errors.aph), [50, 95])
        beat, gybe = np.nanmean(np.abs(each.table - official.table)[:, -2:], axis=(0, 2))
        yield (
            f"| {name} | {median:.2f}% | {high:.2f}% | {np.nanmean(np.abs(errors.cells)):.2f}% "
            f"| {beat:.2f}° | {gybe:.2f}° | {errors.held(each.widening).mean():.1%} |"
        )
    yield f"\nCells not solved: {np.isnan(full.table[:, :-2]).sum()}"
    share = 100 * np.abs(full.aph / held_out.physics.aph - 1)
    yield f"Correction to APH: mean {np.nanmean(share):.2f}%, greatest {np.nanmax(share):.2f}%"
    errors = _errors(held_out, full)
    yield f"APH in range, from usual to odd boats: {_held_by_third(errors, full.widening)}"
    boats = complete(official.boats, held_out.models[0])
    for name, among in (
        ("extreme boats", extremity(boats) > EXTREME),
        ("boats that list no spinnaker", boats["flying_m2"] > 0),
    ):
        if among.any():
            yield (
                f"{among.sum()} {name}: APH median {np.nanmedian(np.abs(errors.aph[among])):.2f}%,"
                f" in range {errors.held(full.widening)[among].mean():.1%}"
                f" ({errors.held()[among].mean():.1%} without the widening)"
            )
    sisters, copying = _sister_errors(held_out)
    yield (
        f"{len(copying):,} sister pairs: a ratio errs by {np.nanmean(np.abs(sisters.aph)):.2f}%"
        f" and copying by {np.mean(np.abs(copying)):.2f}%"
    )
    yield f"The ratio in range, from small to large changes: {_held_by_third(sisters)}"


def _joined(parts: tuple[Predicted, ...], order: Indices) -> Predicted:
    names = ("table", "aph", "oddness", "widening")
    return Predicted(*(np.concatenate([getattr(p, name) for p in parts])[order] for name in names))


def _errors(held_out: HeldOut, ours: Predicted) -> Errors:
    official = held_out.official
    cells = 100 * (ours.table / official.table - 1)[CELLS].reshape(len(official), -1)
    return Errors(100 * (ours.aph / official.aph - 1), cells, ours.oddness, held_out.fold)


def _sister_errors(held_out: HeldOut) -> tuple[Errors, Floats]:
    """The errors of a what-if from each boat to her next sister, and of copying her APH."""
    official, ours = held_out.official, held_out.by_grade[0]
    first = np.flatnonzero((np.diff(official.design) == 0) & (np.diff(ours.aph) != 0))
    ratio = ours.table[first + 1] / ours.table[first]
    cells = official.table[first] * ratio / official.table[first + 1]
    copying = official.aph[first] / official.aph[first + 1]
    errors = Errors(
        aph=100 * (copying * ours.aph[first + 1] / ours.aph[first] - 1),
        cells=100 * (cells - 1)[CELLS].reshape(len(first), -1),
        scale=size_of_change(ratio[:, :-2]),
        fold=held_out.fold[first],
    )
    return errors, 100 * (copying - 1)


def _held_by_third(errors: Errors, widening: Floats | float = 1.0) -> str:
    thirds = np.array_split(errors.held(widening)[np.argsort(errors.scale)], 3)
    return ", ".join(f"{third.mean():.1%}" for third in thirds)
