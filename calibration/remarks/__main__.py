"""Fit the weights that judge remarks, and report how they do on writers whom they have not seen."""

import argparse

import numpy as np
from scipy.special import expit

from calibration.remarks.fitting import design_matrix, fit, read_examples
from service.formats.sheets.prose import WEIGHT_STEP, WEIGHTS_FILE, Threshold


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m calibration.remarks", description=__doc__)
    parser.add_argument(
        "--hold-out",
        nargs="+",
        metavar="FILE",
        help="report on these files of examples, such as en-4, with a fit on the others; "
        "no weights are written",
    )
    held_out = parser.parse_args(arguments).hold_out or []
    examples = read_examples()
    sources, contexts, matters, _ = map(np.array, zip(*examples, strict=True))
    if unknown := set(held_out) - set(sources):
        parser.error(
            f"there is no file {min(unknown)}: choose from {', '.join(np.unique(sources))}"
        )
    matrix, is_fitted = design_matrix(examples), ~np.isin(sources, held_out)
    weights = fit(matrix[is_fitted], matters[is_fitted])
    if not held_out:
        np.savez_compressed(WEIGHTS_FILE, weights=weights)
        print(f"Wrote {WEIGHTS_FILE.name}, from {len(examples):,} examples.")
        return
    is_asked = expit(matrix @ (weights * WEIGHT_STEP)) > Threshold.USUAL
    for context in np.unique(contexts[~is_fitted]):
        tried = ~is_fitted & (contexts == context)
        caught, needless = (is_asked[tried & each].mean() for each in (matters, ~matters))
        print(
            f"{context}: asked about {caught:.0%} that matter and {needless:.0%} that are harmless"
        )


if __name__ == "__main__":
    main()
