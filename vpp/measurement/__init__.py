"""Part 1 of the ORC Rating Systems (2022), as pure functions of numbers or arrays.

Arguments carry ORC's abbreviations in lower case, and are in metres and kilograms. Where the rule
has a default, leave the argument out, or pass NaN for the boats of a fleet that lack it.
"""

from vpp.measurement.credits import (
    age_allowance_percent,
    default_crew_weight_kg,
    minimum_crew_weight_kg,
    powered_winch_penalty_percent,
)
from vpp.measurement.hull import SEA_WATER_KG_PER_M3, sailing_length_m
from vpp.measurement.rig import (
    default_boom_depth_m,
    foretriangle_height_m,
    greatest_mast_depth_m,
    rated_mainsail_hoist_m,
    rated_pole_length_m,
    rated_tack_point_m,
)
from vpp.measurement.sails import (
    headsail_area_m2,
    mainsail_area_m2,
    mizzen_staysail_area_m2,
    quadrilateral_area_m2,
    rated_headsail_area_m2,
    rated_mainsail_area_m2,
    spar_excess_area_m2,
)
from vpp.measurement.spinnakers import (
    no_spinnaker_area_m2,
    rated_asymmetric_area_m2,
    rated_symmetric_area_m2,
    spinnaker_area_m2,
)
from vpp.measurement.stability import (
    ballast_leeward_recovery_index,
    board_righting_moment,
    default_righting_moment,
    knockdown_sail_area_m2,
    minimum_displacement_kg,
    rated_righting_moment,
    righting_moment_by_mean,
    righting_moment_by_slope,
    stability_index,
)
from vpp.polar import class_division_length

__all__ = [
    "SEA_WATER_KG_PER_M3",
    "age_allowance_percent",
    "ballast_leeward_recovery_index",
    "board_righting_moment",
    "class_division_length",
    "default_boom_depth_m",
    "default_crew_weight_kg",
    "default_righting_moment",
    "foretriangle_height_m",
    "greatest_mast_depth_m",
    "headsail_area_m2",
    "knockdown_sail_area_m2",
    "mainsail_area_m2",
    "minimum_crew_weight_kg",
    "minimum_displacement_kg",
    "mizzen_staysail_area_m2",
    "no_spinnaker_area_m2",
    "powered_winch_penalty_percent",
    "quadrilateral_area_m2",
    "rated_asymmetric_area_m2",
    "rated_headsail_area_m2",
    "rated_mainsail_area_m2",
    "rated_mainsail_hoist_m",
    "rated_pole_length_m",
    "rated_righting_moment",
    "rated_symmetric_area_m2",
    "rated_tack_point_m",
    "righting_moment_by_mean",
    "righting_moment_by_slope",
    "sailing_length_m",
    "spar_excess_area_m2",
    "spinnaker_area_m2",
    "stability_index",
]
