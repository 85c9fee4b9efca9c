"""Crew weight, and the percentages by which a rating is eased or stiffened (ORC 102, 103)."""

import numpy as np
from numpy.typing import ArrayLike

from vpp.measurement.values import Value


def default_crew_weight_kg(lsm0: Value) -> Value:
    """The maximum crew weight of a boat that declares none (ORC 102)."""
    return 25.8 * np.power(lsm0, 1.4262)


def minimum_crew_weight_kg(maximum_kg: Value) -> Value:
    """The least crew weight, where a notice of race asks for one (ORC 102)."""
    return np.maximum(maximum_kg - np.maximum(0.25 * maximum_kg, 85.0), 0.0)


def age_allowance_percent(series_year: Value, rating_year: Value) -> Value:
    """How much longer every allowance is for the design's age (ORC 103.1)."""
    years: Value = np.clip(rating_year - series_year, 0.0, 15.0)
    return 0.0325 * years


def powered_winch_penalty_percent(
    *,
    sheets: ArrayLike,
    rig_controls: ArrayLike,
    cruiser_racer: ArrayLike,
    crew_kg: Value,
    default_crew_kg: Value,
) -> Value:
    """How much shorter every allowance is for powered trimming (ORC 103.3).

    The first three are true or false; `rig_controls` means backstay, vang or outhaul.
    """
    for_sheets = np.where(sheets, np.where(cruiser_racer, 0.375, 0.25), 0.0)
    for_rig = np.where(rig_controls, np.where(cruiser_racer, 0.125, 0.25), 0.0)
    share: Value = np.minimum(crew_kg / default_crew_kg, 1.0)
    return np.asarray((for_sheets + for_rig) * share**2)[()]
