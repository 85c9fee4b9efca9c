"""One complete fit: defaults, physics and correction, from certificates alone."""

from dataclasses import dataclass, replace

import numpy as np

from calibration.coefficients import COUNT, assemble
from calibration.correction_fit import fit_correction, no_correction
from calibration.defaults import fit_defaults
from calibration.fleet import Certificates
from calibration.physics_fit import fit_physics
from vpp.dimensions import complete, may_fly_a_headsail
from vpp.error_range import oddness
from vpp.estimate import estimate_in_chunks
from vpp.model import Columns, Model
from vpp.polar import ALLOWANCE_ROWS, ANGLE_ROWS, Floats
from vpp.proportions import ratios


@dataclass(frozen=True)
class Predicted:
    """The model's answers, laid out as `Certificates` lays out ORC's."""

    table: Floats
    aph: Floats
    oddness: Floats


def fit(certificates: Certificates, steps: int) -> dict[str, Floats]:
    """Everything that `vpp` needs but the error ranges, starting from the published tables."""
    # Their speeds come from a flying headsail whose area the certificate does not give.
    given = certificates[~may_fly_a_headsail(certificates.boats)]
    model = fit_defaults(given.boats)
    fleet = replace(given, boats=complete(given.boats, model))
    one_a_design = fleet[np.unique(fleet.design, return_index=True)[1]]
    rough = fit_physics(one_a_design, np.zeros(COUNT), steps)
    model |= assemble(fit_physics(fleet, rough, steps - 1))
    values = ratios(fleet.boats)
    model["fitted_range"] = np.array([values.min(axis=0) * 0.999, values.max(axis=0) * 1.001])
    physics = predicted(given.boats, model | no_correction(fleet.boats))
    return model | fit_correction(fleet, physics.table)


def predicted(given: Columns, model: Model) -> Predicted:
    """What `vpp.predict` would answer with this model, unrounded."""
    parts = [
        (
            np.stack([part.rows[name] for name in (*ALLOWANCE_ROWS, *ANGLE_ROWS)], axis=1),
            part.numbers["APHD"],
            oddness(part.boats, model),
        )
        for part in estimate_in_chunks(given, model)
    ]
    return Predicted(*(np.concatenate(each) for each in zip(*parts, strict=True)))
