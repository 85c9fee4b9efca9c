"""A full set of dimensions for every boat: what was given, and estimates of the rest."""

from collections.abc import Mapping

import numpy as np

from vpp import measurement as rules
from vpp.fields import FIELD_NAMED
from vpp.measurement.values import Value, or_default
from vpp.model import RATING_YEAR, Columns, Flags, Model
from vpp.polar import Floats

_DOUBLE_HANDED_CREW_KG = 170.0  # ORC 301
# Each displacement is a weighing of the same boat, so a change in either must tell.
_TRUST_IN_SAILING_WEIGHT = 0.7


def is_choice(boats: Mapping[str, Value], field: str, choice: str) -> Flags:
    """Which boats made this choice."""
    return np.asarray(boats[field] == FIELD_NAMED[field].choices.index(choice))


def may_fly_a_headsail(boats: Columns) -> Flags:
    """Which boats list no spinnaker though they may carry one. Most have an unlisted code zero."""
    bare = ~(np.fmax(boats["Area_Sym"], boats["Area_Asym"]) > 0)
    return np.asarray(bare & ~is_choice(boats, "Family", "NS"))


def outline(boats: Columns) -> Floats:
    """The terms, from the required fields alone, in which the optional ones are estimated."""
    loa = boats["LOA"]
    usual_crew_kg = 0.9 * rules.default_crew_weight_kg(0.9 * loa)
    sailing_kg = boats["Dspl_Sailing"]
    unladen_kg = np.maximum(sailing_kg - or_default(boats["CrewWT"], usual_crew_kg), sailing_kg / 3)
    side_m = np.cbrt(or_default(boats["Dspl_Measurement"], unladen_kg / 1.05) / 1025)
    ratios = [
        loa / 10.6,
        boats["MB"] / loa / 0.32,
        boats["Draft"] / loa / 0.19,
        loa / side_m / 6.4,
        boats["Area_Main"] / boats["Area_Jib"] / 1.25,
    ]
    terms = 0.6 * np.tanh(np.log(ratios) / 0.6)
    return np.stack([np.ones_like(loa), *terms, *terms**2], axis=-1)


def usual_wetted_m2(imsl: Floats, mass_kg: Floats) -> Floats:
    """The wetted area of a hull of ordinary shape."""
    return 3.5 * np.sqrt(imsl * mass_kg / rules.SEA_WATER_KG_PER_M3)


def gear_terms(boats: Columns) -> Floats:
    """What the weight of sails and gear aboard grows with."""
    return np.stack([boats["CrewWT"], boats["LOA"] ** 2], axis=-1)


def complete(boats: Columns, model: Model) -> dict[str, Floats]:
    """Every dimension that the model reads, with none missing but the rig's and the moment."""
    terms = outline(boats)
    full = dict(boats)
    usual_length = boats["LOA"] * np.minimum(np.exp(terms @ model["usual_length"]), 1.0)
    full["IMSL"] = or_default(boats["IMSL"], usual_length)
    full["LSM0"] = or_default(boats["LSM0"], 0.982 * full["IMSL"])
    full["CrewWT"] = or_default(boats["CrewWT"], default_crew_kg(full))
    full |= _weights(full, model)
    wetted = usual_wetted_m2(full["IMSL"], full["mass_kg"]) * np.exp(terms @ model["usual_wetted"])
    full["WSS"] = or_default(boats["WSS"], wetted)
    full |= _sails(boats)
    full |= _character(boats, terms, model)
    full["flying_m2"] = may_fly_a_headsail(boats) * _flying_headsail_m2(full, model)
    index = rules.stability_index(boats["LPS"], boats["MB"], full["light_kg"], full["LSM0"])
    full["Stability_Index"] = or_default(boats["Stability_Index"], index)
    full["usual_stability"] = terms @ model["usual_stability"]
    full["Movable_Ballast"] = np.nan_to_num(boats["Movable_Ballast"])
    full["credit"] = _credit(full)
    return full


def default_crew_kg(boats: Columns) -> Floats:
    """The rule's crew, unless a small boat's sailing displacement has no room for it."""
    by_rule = rules.default_crew_weight_kg(boats["LSM0"])
    crew_kg = np.where(is_choice(boats, "Family", "DH"), _DOUBLE_HANDED_CREW_KG, by_rule)
    return np.fmin(crew_kg, 0.55 * boats["Dspl_Sailing"])


def _weights(boats: Columns, model: Model) -> dict[str, Floats]:
    """Both displacements, and the mass that sails: a mean of what the two of them say."""
    aboard_kg = boats["CrewWT"] + gear_terms(boats) @ model["usual_gear"]
    sailing = or_default(boats["Dspl_Sailing"], boats["Dspl_Measurement"] + aboard_kg)
    empty = or_default(boats["Dspl_Measurement"], np.maximum(sailing - aboard_kg, sailing / 4))
    from_empty = or_default(boats["Dspl_Measurement"] + aboard_kg, sailing)
    mass = from_empty + _TRUST_IN_SAILING_WEIGHT * (sailing - from_empty)
    return {
        "Dspl_Measurement": empty,
        "Dspl_Sailing": sailing,
        "mass_kg": mass,
        "light_kg": np.maximum(mass - aboard_kg, mass / 4),
    }


def _sails(boats: Columns) -> dict[str, Floats]:
    allowed = ~is_choice(boats, "Family", "NS")
    main_m2 = boats["Area_Main"] + boats["mizzen_m2"]
    return {
        "Area_Main": main_m2,
        "rig_m2": main_m2 + boats["Area_Jib"],
        "Area_Sym": np.nan_to_num(boats["Area_Sym"]) * allowed,
        "Area_Asym": np.nan_to_num(boats["Area_Asym"]) * allowed,
        "on_pole": ((boats["SPL"] > 0) & np.isnan(boats["TPS"])).astype(float),
    }


def _flying_headsail_m2(boats: Columns, model: Model) -> Floats:
    """Its luff grows with the rig and its foot with the hull. A plumb bow goes with a bowsprit."""
    foot_m = boats["IMSL"] * (boats["IMSL"] / boats["LOA"]) ** 2
    return np.asarray(model["flying_headsail"] * np.sqrt(boats["rig_m2"]) * foot_m)


def _character(boats: Columns, terms: Floats, model: Model) -> dict[str, Floats]:
    """Division, era and dynamic allowance; where unknown, those of boats with her proportions."""
    unknown = np.isnan(boats["Division"])
    racer, sportboat = (
        np.where(unknown, np.clip(terms @ model[usual], 0, 1), is_choice(boats, "Division", letter))
        for usual, letter in (("usual_racer", "R"), ("usual_sportboat", "S"))
    )
    year = or_default(boats["Age_Year"], terms @ model["usual_year"])
    # ORC 103.2 grants it to cruiser/racers, and to other boats once they are 30 years old.
    entitled = np.clip(np.maximum(1 - racer - sportboat, (RATING_YEAR - 30 - year) / 10), 0, 1)
    usual_allowance = entitled * np.clip(terms @ model["usual_dynamic"], 0, 0.75)
    return {
        "racer": racer,
        "sportboat": sportboat,
        "design_year": year,
        "Dynamic_Allowance": or_default(boats["Dynamic_Allowance"], usual_allowance),
    }


def _credit(boats: Columns) -> Floats:
    """The factor on every allowance for age, sluggishness and powered winches (ORC 103)."""
    age = np.nan_to_num(rules.age_allowance_percent(boats["Age_Year"], RATING_YEAR))
    winches = rules.powered_winch_penalty_percent(
        sheets=boats["Powered_Sheets"] > 0,
        rig_controls=boats["Powered_Rig"] > 0,
        cruiser_racer=np.isnan(boats["Division"]) | is_choice(boats, "Division", "C"),
        crew_kg=boats["CrewWT"],
        default_crew_kg=rules.default_crew_weight_kg(boats["LSM0"]),
    )
    return np.asarray(
        (1 + age / 100) * (1 + boats["Dynamic_Allowance"] / 100) * (1 - winches / 100)
    )
