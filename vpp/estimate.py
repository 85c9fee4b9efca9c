"""The whole calculation for a few boats, from checked inputs to unrounded arrays."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from vpp.allowances import certificate_rows, correction
from vpp.dimensions import complete
from vpp.measured import apply_rules
from vpp.model import WIND_SPEEDS_KT, Columns, Model, some
from vpp.physics.sailing import Fleet, Sailing
from vpp.physics.yacht import Yacht, estimate_yacht
from vpp.plausibility import check_given
from vpp.polar import ALLOWANCE_ROWS, ANGLE_ROWS, Floats, single_numbers
from vpp.proportions import trait_terms, wardrobe_terms
from vpp.reading import read_boats
from vpp.response import altered
from vpp.rig import rig_terms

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

    @property
    def table(self) -> Floats:
        """The allowances and then the two best angles, shaped `(boats, rows, winds)`."""
        return np.stack([self.rows[name] for name in (*ALLOWANCE_ROWS, *ANGLE_ROWS)], axis=1)


def checked(boats: Sequence[Mapping[str, object]]) -> Columns:
    """The boats' figures, given or worked out from measurements. Raises `BoatError`."""
    given = apply_rules(read_boats(boats))
    check_given(given)
    return given


def estimate(
    given: Columns, model: Model, before: Columns | None = None, by_sisters: Floats | None = None
) -> Estimate:
    """Solve these boats together.

    Args:
        given: As `checked` returns them.
        model: The coefficients.
        before: Makes each boat that row's boat after a change.
        by_sisters: To add to each boat's correction.
    """
    boats: Columns = complete(given, model)
    sailed, form, response = boats, boats, np.zeros(1)
    if before is not None:
        change = altered(complete(before, model), boats, model)
        sailed, form, response = change.sailed, change.form, change.terms @ model["change_traits"]
    leanings = (
        trait_terms(form) @ model["traits"]
        + rig_terms(form, model) @ model["rig_traits"]
        + wardrobe_terms(sailed) @ model["wardrobe_traits"]
        + response
        # The calibration finds what each trait is worth by nudging it.
        + model.get("nudge", 0.0)
    )
    yacht = estimate_yacht(sailed, leanings)
    sailing = Fleet(yacht, model).sail()
    corrected_by = correction(form, model) + (0.0 if by_sisters is None else by_sisters)
    with np.errstate(invalid="ignore"):
        rows = certificate_rows(sailing, boats["credit"], corrected_by)
    numbers = single_numbers(rows, WIND_SPEEDS_KT, boats["IMSL"])
    return Estimate(given, boats, yacht, sailing, corrected_by, rows, numbers)


def estimate_in_chunks(
    given: Columns, model: Model, before: Columns | None = None, by_sisters: Floats | None = None
) -> Iterator[Estimate]:
    """`estimate` for a fleet of any size, in bounded memory."""
    for start in range(0, len(given["LOA"]), _BOATS_AT_ONCE):
        chunk = slice(start, start + _BOATS_AT_ONCE)
        yield estimate(
            some(given, chunk),
            model,
            None if before is None else some(before, chunk),
            None if by_sisters is None else by_sisters[chunk],
        )
