"""The whole calculation for a few boats, from checked inputs to unrounded arrays."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from vpp.allowances import certificate_rows, correction
from vpp.dimensions import complete
from vpp.measured import apply_rules
from vpp.model import WIND_SPEEDS_KT, Columns, Model
from vpp.physics.sailing import Fleet, Sailing
from vpp.physics.yacht import Yacht, estimate_yacht
from vpp.plausibility import check_given
from vpp.polar import Floats, single_numbers
from vpp.proportions import trait_terms
from vpp.reading import read_boats

# Enough boats to hide NumPy's cost per call, and few enough to stay in the processor's cache.
_BOATS_AT_ONCE = 64


@dataclass(frozen=True)
class Estimate:
    """Some boats as given and as completed, how they sail, and their rows and single numbers."""

    given: Columns
    boats: Columns
    yacht: Yacht
    sailing: Sailing
    corrected_by: Floats
    rows: Mapping[str, Floats]
    numbers: Mapping[str, Floats]


def checked(boats: Sequence[Mapping[str, object]]) -> Columns:
    """The boats' figures, given or worked out from measurements. Raises `BoatError`."""
    given = apply_rules(read_boats(boats))
    check_given(given)
    return given


def estimate(given: Columns, model: Model) -> Estimate:
    """Solve these boats together."""
    boats = complete(given, model)
    yacht = estimate_yacht(boats, trait_terms(boats) @ model["traits"])
    sailing = Fleet(yacht, model).sail()
    corrected_by = correction(boats, model)
    with np.errstate(invalid="ignore"):
        rows = certificate_rows(sailing, boats["credit"], corrected_by)
    numbers = single_numbers(rows, WIND_SPEEDS_KT, boats["IMSL"])
    return Estimate(given, boats, yacht, sailing, corrected_by, rows, numbers)


def estimate_in_chunks(given: Columns, model: Model) -> Iterator[Estimate]:
    """Solve a fleet of any size in bounded memory."""
    for start in range(0, len(given["LOA"]), _BOATS_AT_ONCE):
        chunk = slice(start, start + _BOATS_AT_ONCE)
        yield estimate({name: column[chunk] for name, column in given.items()}, model)
