"""One complete fit: defaults, physics and correction, from certificates alone."""

from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import numpy as np

from calibration.coefficients import COUNT, assemble
from calibration.correction_fit import fit_correction, no_correction
from calibration.defaults import fit_defaults
from calibration.fleet import Certificates
from calibration.physics_fit import fit_physics
from vpp.dimensions import complete, may_fly_a_headsail
from vpp.error_range import oddness, widening
from vpp.estimate import estimate_in_chunks
from vpp.model import MODEL, Columns, Model
from vpp.polar import Floats
from vpp.proportions import ratios

# What is fitted after the physics, and has no effect on a certificate that lists a spinnaker.
REFINED = (
    *("flying_headsail", "sinkage", "spinnaker_response", "change_traits", "wardrobe_traits"),
    *("change_error", "change_cell_error", "usual_rig", "rig_covariance", "rig_traits"),
    "sister_error_percent",
)


@dataclass(frozen=True)
class Predicted:
    """The model's answers, laid out as `Certificates` lays out ORC's."""

    table: Floats
    aph: Floats
    oddness: Floats
    widening: Floats


def fit(certificates: Certificates, steps: int) -> dict[str, Floats]:
    """Defaults, physics and correction, from the published tables. `REFINED` stay as they are."""
    # Their speeds come from a flying headsail whose area the certificate does not give.
    given = certificates[~may_fly_a_headsail(certificates.boats)]
    model = {name: MODEL[name] for name in REFINED} | fit_defaults(given.boats)
    fleet = replace(given, boats=complete(given.boats, model))
    one_a_design = fleet[np.unique(fleet.design, return_index=True)[1]]
    rough = fit_physics(one_a_design, np.zeros(COUNT), steps)
    model |= assemble(fit_physics(fleet, rough, steps - 1))
    values = ratios(fleet.boats)
    model["fitted_range"] = np.array([values.min(axis=0) * 0.999, values.max(axis=0) * 1.001])
    physics = predicted(given.boats, model | no_correction(fleet.boats))
    return model | fit_correction(fleet, physics.table)


def kept_fit(
    certificates: Certificates, steps: int, folder: Path | None, name: str
) -> dict[str, Floats]:
    """`fit`, read from the folder if it was made before, and otherwise saved there."""
    if folder is None:
        return fit(certificates, steps)
    path = folder / f"{name}-{len(certificates)}-boats-{steps}-steps.npz"
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        fitted: dict[str, Any] = fit(certificates, steps)
        np.savez(path, **fitted)
    with np.load(path) as saved:
        return dict(saved) | {name: MODEL[name] for name in REFINED}


def predicted(
    given: Columns, model: Model, before: Columns | None = None, by_sisters: Floats | None = None
) -> Predicted:
    """What `vpp` would answer with this model, unrounded."""
    parts = [
        (part.table, part.numbers["APHD"], oddness(part.boats, model), widening(part.boats))
        for part in estimate_in_chunks(given, model, before, by_sisters)
    ]
    return Predicted(*(np.concatenate(each) for each in zip(*parts, strict=True)))
