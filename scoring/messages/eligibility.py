"""What the checks of entries and of support boats find, and which figures they refuse.

Dates are given as ISO text, and measured figures as text without trailing zeros.
"""

from collections.abc import Sequence

from vpp.message import message, term

FAMILY_NAMES = {"ORC": "regular", "DH": "double-handed", "NS": "non-spinnaker"}

# By the kind of finding or comparison: what is measured, and its unit.
_MEASURES = {
    "cdl": ("CDL", " m"),
    "aph": ("APH", " s/NM"),
    "stability_index": ("stability index", ""),
    "blri": ("BLRI", ""),
    "crew_maximum": ("crew weight", " kg"),
    "crew_minimum": ("crew weight", " kg"),
    "mainsails": ("number of mainsails", ""),
    "headsails": ("number of headsails", ""),
    "spinnakers": ("number of spinnakers", ""),
    "persons": ("Persons", ""),
    "load": ("Load", " kg"),
    "power": ("Power", " kW"),
    "heel": ("Heel", "°"),
    "wind": ("Wind force", ""),
    "gusts": ("Gusts", " m/s"),
    "waves": ("Significant wave height", " m"),
}
_SUPPORT_FIGURES = {
    "wind_force": "wind force",
    "gust_m_per_s": "speed of the gusts",
    "wave_height_m": "wave height",
    "hull_length_m": "hull length",
    "max_persons": "greatest number of persons",
    "max_load_kg": "greatest load",
    "max_power_kw": "greatest power",
    "buoyancy_m3": "buoyancy",
    "boat_mass_kg": "boat's mass",
    "adults": "number of adults",
    "children": "number of children",
    "gear_kg": "weight of the gear",
    "power_kw": "power",
    "measured_heel_deg": "measured heel",
}


def _certificate(ref_no: str | None) -> str:
    return f"Certificate {ref_no}" if ref_no else "Her certificate"


def _families(families: Sequence[str], conjunction: str = "or") -> str:
    names = sorted(FAMILY_NAMES.get(family.upper(), family) for family in families)
    return f" {conjunction} ".join(names)


@message
def finding_estimate() -> str:
    return "Her rating is a VPP estimate, not an ORC certificate."


@message
def finding_superseded(ref_no: str | None, by: str, on: str | None) -> str:
    when = f" on {on}" if on else ""
    return f"{_certificate(ref_no)} was replaced by {by}{when}. Only her latest is valid."


@message
def finding_expired(ref_no: str | None, expiry: str, last_day: str) -> str:
    return f"{_certificate(ref_no)} runs to {expiry}; the event runs to {last_day}."


@message
def finding_probably_expired(
    ref_no: str | None, expiry: str, last_day: str, vpp_year: int | None, issued_on: str
) -> str:
    basis = f"its issue on {issued_on}" if vpp_year is None else f"its VPP year, {vpp_year}"
    return (
        f"{_certificate(ref_no)} probably expired by {expiry}, a guess from {basis}; "
        f"the event runs to {last_day}. Check the printed date."
    )


@message
def finding_other_vpp_year(
    ref_no: str | None, year: int, guessed_from: str | None, event_year: int, event_guessed: bool
) -> str:
    hers = f"{year} (a guess from its issue on {guessed_from})" if guessed_from else year
    theirs = f"{event_year} (a guess from dates of issue)" if event_guessed else event_year
    return f"{_certificate(ref_no)} is of VPP year {hers}; the event's VPP year is {theirs}."


@message
def finding_family_not_admitted(family: str | None, admitted: Sequence[str]) -> str:
    takes = f"her class takes {_families(admitted)} certificates"
    if not family:
        return f"Her certificate's family is not known; {takes}."
    return f"She has a {_families([family])} certificate; {takes}."


@message
def finding_two_families(families: Sequence[str]) -> str:
    return (
        f"She is entered with {_families(families, 'and')} certificates. "
        "A boat uses one family at an event."
    )


@message
def finding_odd_family(family: str, usual: str, with_usual: int, in_class: int) -> str:
    return (
        f"She has a {_families([family])} certificate; {with_usual} of {in_class} in her class "
        f"are {_families([usual])}. Record the families that the class takes."
    )


@message
def finding_outside_limit(
    kind: str, value: str | None, lowest: str | None, highest: str | None, source: str
) -> str:
    name, unit = _MEASURES[kind]
    bounds = (("at least", lowest), ("at most", highest))
    asked = " and ".join(f"{word} {bound}{unit}" for word, bound in bounds if bound is not None)
    hers = "not known" if value is None else value + unit
    return f"Her {name} is {hers}; it must be {asked} ({source})."


@message
def finding_if_movable_ballast(finding: str) -> str:
    return f"{finding} It applies only to movable ballast."


@message
def finding_crew_maximum_unknown(weighed_kg: str | None) -> str:
    crew = f"Her crew weighs {weighed_kg} kg" if weighed_kg else "No crew is weighed"
    return f"{crew}, and her maximum is not known."


@message
def finding_sail_limit_needs_cdl(kind: str) -> str:
    return f"Her limit of {kind} needs a CDL, and she has none."


@message
def finding_check_certificate(
    kind: str, value: str | None, limit: str, edition: int, vpp_year: int
) -> str:
    name, unit = _MEASURES[kind]
    return (
        f"Her {name} is {'not known' if value is None else value + unit}. Check her certificate, "
        f"and record the limit printed on it: ORC Rating Systems {edition} gives {limit}{unit}, "
        f"but the rule has changed, and her VPP year is {vpp_year}."
    )


@message
def finding_minor_breach() -> str:
    return "Inspection found a minor breach. She must put it right or get a new certificate."


@message
def finding_major_breach() -> str:
    return "Inspection found a major breach. She may not enter."


@message
def finding_barred(difference: str | None) -> str:
    return (
        f"She was remeasured {difference or '0.40% or more'} faster than her "
        "certificate, and may not race until she is back within 0.10%."
    )


@message
def limit_of_edition(edition: int, source: str) -> str:
    return f"ORC Rating Systems {edition}, {source}"


@message
def limit_of_class() -> str:
    return "her class's limits"


@message
def limit_of_notice() -> str:
    return "notice of race"


@message
def limit_of_category(category: int | None) -> str:
    return f"default for category {category}; the notice of race governs"


@message
def limit_of_certificate() -> str:
    return "her certificate"


@message
def limit_of_minimum_crew() -> str:
    return "rule 102 and the notice of race"


@message
def limit_of_non_spinnaker() -> str:
    return "non-spinnaker certificate"


@message
def limit_of_sails(cdl_m: float | None, confirmed: bool) -> str:
    if cdl_m is None:
        return "rule 206"
    doubt = "" if confirmed else "; this band is unconfirmed, so check the rule"
    return f"for CDL {cdl_m:.3f}{doubt}"


@message
def offshore_category_out_of_range(category: int | None) -> str:
    return f"The offshore category must be from 0 to 4, not {category}."


@message
def class_limits_swapped(name: str, lowest: float, highest: float) -> str:
    return f"The least {name}, {lowest}, is above the greatest, {highest}. Swap them."


@message
def support_boat_comparison(kind: str, value: str | None, limit: str | None) -> str:
    name, unit = _MEASURES[kind]
    hers, most = ("not known" if figure is None else figure + unit for figure in (value, limit))
    return f"{name} {hers}; limit {most}."


@message
def support_boat_figure_out_of_range(name: str, value: str) -> str:
    figure = term(name, f"The {_SUPPORT_FIGURES.get(name, name)}")
    return f"{figure} must be from 0 to 10,000,000, not {value}."


@message
def design_category_unknown() -> str:
    name = term("design_category", "The design category")
    return f"{name} must be A, B, C or D, as on the builder's plate."


@message
def inflatable_type_unknown() -> str:
    return f"{term('inflatable_type', 'The inflatable type')} must be VII or VIII, or left out."
