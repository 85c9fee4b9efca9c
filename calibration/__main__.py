"""Fit the VPP to a folder of ORC certificates, validate it, and write its coefficients."""

import argparse
import sys
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from calibration.change_fit import fit_changes, fit_flying_headsail, fit_sinkage
from calibration.fitting import kept_fit
from calibration.fleet import by_design, read_folder
from calibration.national import rating_weights
from calibration.pairs import read_pairs, read_rigs
from calibration.plot import draw
from calibration.rig_fit import fit_rig
from calibration.sister_ranges import fit_sister_ranges
from calibration.validation import cross_validate, error_ranges, report
from calibration.writing import module_source
from vpp.model import RATING_YEAR

_PROJECT = Path(__file__).resolve().parents[1]
_FEWEST_DESIGNS = 20


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m calibration", description=__doc__)
    parser.add_argument("folder", type=Path, help=f"holds ORC's {RATING_YEAR}-COUNTRY.json files")
    parser.add_argument("--folds", type=int, choices=range(2, 11), default=5, metavar="2..10")
    parser.add_argument("--steps", type=int, choices=range(1, 21), default=4, metavar="1..20")
    parser.add_argument("--module", type=Path, default=_PROJECT / "vpp" / "fitted.py")
    parser.add_argument("--plot", type=Path, default=_PROJECT / "docs/images/vpp-accuracy.png")
    parser.add_argument(
        "--changes",
        type=Path,
        help="holds reissued-*.json, families-*.json and rigs.json; "
        "without it, what was fitted on them stays as it is",
    )
    parser.add_argument(
        "--fits",
        type=Path,
        help="keeps the slow fits for next time; empty it if the physics changes",
    )
    options = parser.parse_args(arguments)
    if not options.module.parent.is_dir():
        parser.error(f"there is no folder {options.module.parent} for --module")
    try:
        records = read_folder(options.folder, RATING_YEAR)
        pairs = options.changes and read_pairs(options.changes)
        rigs = options.changes and read_rigs(options.changes, records)
    except ValueError as error:
        parser.error(str(error))
    certificates = by_design(records)
    if len(np.unique(certificates.design)) < _FEWEST_DESIGNS:
        parser.error(f"{options.folder} needs certificates of {_FEWEST_DESIGNS} designs or more")

    held_out = cross_validate(certificates, options.folds, options.steps, options.fits, _progress)
    print(*report(held_out), sep="\n", flush=True)
    _progress("Fitting every design")
    model = kept_fit(certificates, options.steps, options.fits, "all") | error_ranges(held_out)
    model |= fit_sinkage(certificates) | fit_flying_headsail(certificates, model)
    if options.changes:
        _progress("Fitting changes and rigs")
        model |= fit_changes(pairs, model, print)
        model |= fit_rig(rigs, held_out, model, print)
    _progress("Trying each boat with her sisters")
    model |= fit_sister_ranges(held_out, print)
    options.module.write_text(module_source(model, rating_weights(records)), encoding="utf-8")
    _progress(f"Wrote {options.module}")
    if find_spec("matplotlib"):
        draw(held_out, options.plot)
        _progress(f"Wrote {options.plot}")
    else:
        _progress('No plot was drawn; that needs pip install ".[benchmark]"')


def _progress(step: str) -> None:
    print(step, file=sys.stderr, flush=True)


if __name__ == "__main__":
    main()
