"""The wording of the VPP's errors and warnings."""

from collections.abc import Sequence

from vpp.fields import FIELD_NAMED
from vpp.message import message, term

# A sail's or a rig's measurement keeps the letters that a measurer's form gives it.
_PLAIN_NAMES = {
    "LOA": "length overall",
    "IMSL": "sailing length",
    "MB": "beam",
    "Draft": "draft",
    "Dspl_Measurement": "displacement",
    "CrewWT": "crew weight",
    "WSS": "wetted area",
    "Family": "type of certificate",
} | {
    name: field.label.lower()
    for name, field in FIELD_NAMED.items()
    if "_" in name and name != "Dspl_Measurement" and field.group != "spinnaker"
}
UNIT_ADVICE = {
    "m": "give metres, not feet or millimetres",
    "m²": "give square metres, not square feet",
    "kg": "give kilograms, not tonnes or pounds",
}
_WHAT_TO_GIVE = {
    "LOA": "the length overall in metres",
    "MB": "the maximum beam in metres",
    "Draft": "the draft in metres",
    "Area_Main": "the mainsail's area in square metres, or its luff P and foot E",
    "Area_Jib": "the headsail's area in square metres, or its HLU and HLP",
}
_WORKED_OUT = {
    "mainsail": "the mainsail's area",
    "gaff": "the gaff sail's area",
    "mizzen": "the mizzen's area",
    "headsail": "the headsail's area",
    "spinnaker": "the spinnaker's area",
    "asymmetric": "the asymmetric's area",
    "length": "the sailing length",
    "moment": "the righting moment",
}


def _name(field: str) -> str:
    return term(field, _PLAIN_NAMES.get(field, field.replace("Asym_", "asymmetric's ")))


def _subject(field: str) -> str:
    """A field's name at the start of a sentence."""
    name = _name(field)
    return term(name, name[:1].upper() + name[1:])


def _rough(limit: float) -> str:
    return f"{float(f'{limit:.3g}'):g}"


@message
def boat_in_list_refused(position: int, problem: str) -> str:
    return f"Boat {position + 1}{term(f' (boats[{position}])', '')}: {problem}"


@message
def boats_not_a_list() -> str:
    return f"{term('boats', 'The boats')} must be a list, with one object for each boat."


@message
def boat_not_an_object(shown: str) -> str:
    return (
        f"each {term('of boats', 'boat')} must be an object with {_name('LOA')}, {_name('MB')} "
        f"and so on, not {shown}."
    )


@message
def dimension_not_a_number(field: str, shown: str) -> str:
    return (
        f"{_subject(field)} is {shown}; give the {FIELD_NAMED[field].label.lower()} as a number, "
        "without quotes or a unit."
    )


@message
def dimension_out_of_range(field: str, shown: str, *, positive: bool) -> str:
    limits = FIELD_NAMED[field]
    span = f"{limits.low:g} to {limits.high:g} {limits.unit}".strip()
    advice = f": {UNIT_ADVICE[limits.unit]}" if positive and limits.unit in UNIT_ADVICE else ""
    return f"{_subject(field)} is {shown}; it must be from {span}{advice}."


@message
def dimension_not_a_choice(field: str, shown: str) -> str:
    choices, label = ", ".join(FIELD_NAMED[field].choices), FIELD_NAMED[field].label.lower()
    return f"{_subject(field)} is {shown}; it must be one of {choices} ({label})."


@message
def dimension_not_a_flag(field: str, shown: str) -> str:
    return f"{_subject(field)} is {shown}; it must be true or false."


@message
def dimension_missing(field: str) -> str:
    return f"{_subject(field)} is missing; give {_WHAT_TO_GIVE[field]}."


@message
def displacement_missing() -> str:
    return (
        f"{_subject('Dspl_Measurement')} is missing; give it, or {_name('Dspl_Sailing')}, "
        "in kilograms."
    )


@message
def measurement_set_incomplete(field: str, figure: str) -> str:
    return f"{_subject(field)} is missing; {_WORKED_OUT[figure]} needs it."


@message
def mizzen_makes_no_sail() -> str:
    return "PY and the mizzen's widths make no sail."


@message
def gaff_sides_do_not_meet() -> str:
    return "QCD and the gaff sail's other sides do not meet."


@message
def deflections_do_not_grow() -> str:
    return "PD1 to PD4 must grow with W1 to W4."


@message
def second_asymmetric_given() -> str:
    return "SLE makes a second asymmetric; give only the larger one."


@message
def length_does_not_fit_weight(loa_m: float, mass_kg: float) -> str:
    return (
        f"{_subject('LOA')} is {loa_m:g}, which cannot go with a displacement of {mass_kg:g} kg; "
        "give every length in metres, not feet, and every weight in kilograms."
    )


@message
def dimensions_do_not_fit(
    field: str, value: float, against: str, against_value: float, least: float, most: float
) -> str:
    unit = FIELD_NAMED[field].unit
    return (
        f"{_subject(field)} is {value:g}; with {_name(against)} {against_value:g} it must be from "
        f"{_rough(least)} to {_rough(most)} {unit}: "
        f"{UNIT_ADVICE.get(unit, 'check the inclining test and its units')}."
    )


@message
def proportion_outside_fit(ratio: str, value: float, low: float, high: float) -> str:
    return (
        f"Her {ratio} ({value:.3g}) is outside the range of the boats that the model was fitted "
        f"on ({low:.3g} to {high:.3g}); check her dimensions, and expect a larger error."
    )


@message
def dimension_estimated(field: str) -> str:
    return (
        f"{_subject(field)} is estimated from her other dimensions; giving it narrows the error "
        "range."
    )


@message
def no_spinnaker_listed() -> str:
    return (
        "She lists no spinnaker, so she is rated with a flying headsail of the usual size, as "
        "nearly all such boats carry one. If you know its area, give it as "
        f"{_name('Area_Asym')}. If she races without a spinnaker or flying headsail, "
        f"{term('set Family to NS', 'choose non-spinnaker')} (ORC 115)."
    )


@message
def sailing_weight_below_empty() -> str:
    return (
        f"{_subject('Dspl_Sailing')} is less than {_name('Dspl_Measurement')}, though it includes "
        "crew and gear."
    )


@message
def series_year_in_future(rating_year: int) -> str:
    return f"{_subject('Age_Year')} is after the rating year, {rating_year}."


@message
def mizzen_not_validated() -> str:
    return "Her mizzen is counted as mainsail area, which has not been validated."


@message
def ballast_not_moved() -> str:
    return "The model does not move ballast: she will be faster than this in a breeze."


@message
def forces_did_not_converge(cells: Sequence[tuple[str, int]]) -> str:
    listed = ", ".join(f"{row} at {wind_kt} kt" for row, wind_kt in cells)
    return (
        f"The forces did not converge for {listed}. Those cells, and the ratings that need "
        "them, are left empty; check her dimensions."
    )


@message
def what_if_part_not_an_object(part: str) -> str:
    return f"{term(part, f'The {part}')} must be an object of ORC's fields and values."


@message
def certificate_lacks_dimensions() -> str:
    return (
        f"The certificate lacks {_name('LOA')}, {_name('Area_Main')} or {_name('Area_Jib')}, "
        "which a change would need."
    )


@message
def change_measured_from_estimate(fields: Sequence[str]) -> str:
    return (
        f"The certificate does not state {', '.join(map(_name, fields))}, so the change is "
        "measured from the model's estimate. Add the present value to the certificate for a "
        "surer answer."
    )


@message
def weight_change_too_large(field: str, problem: str) -> str:
    consequence = term(problem, problem[:1].lower() + problem[1:])
    return f"{_subject(field)} cannot change so far, for then {consequence}"


@message
def dimension_unknown(name: str, closest: str | None) -> str:
    fix = (
        f"did you mean {_name(closest)}?"
        if closest
        else f"try {_name('Area_Main')} or {_name('CrewWT')}."
    )
    return f"{name!r} is not a dimension that can be changed; {fix}"


@message
def rig_taken_as_present(fields: Sequence[str]) -> str:
    return (
        f"The certificate does not state {', '.join(fields)}, so what you gave is taken as her "
        "present rig and changes nothing. To try another rig, change her sail areas"
        f"{term(', or add the present measurements to the certificate', '')}."
    )


@message
def proportions_extreme() -> str:
    return (
        "She has far more sail, draft or beam for her weight than most boats. Such boats often "
        "have a canting keel, water ballast or foils, which the model leaves out, so the error "
        "range is wider."
    )


@message
def may_be_a_foiler() -> str:
    return (
        "She has the sail area for her weight of a foiling boat. If she flies on foils she may be "
        "a third faster than this, whatever the error range says: do not rate her by it."
    )


@message
def beam_unusually_wide(beam_m: float, loa_m: float) -> str:
    return (
        f"A beam of {beam_m:g} m is very wide for a length of {loa_m:g} m. Check it; if it "
        "includes wings or racks, or she is a multihull, the model does not describe her well."
    )


@message
def sisters_not_a_list() -> str:
    return f"{term('sisters', 'Her sisters')} must be a list of certificates, each an object."


@message
def sister_unusable(sister: str, reason: str) -> str:
    return f"The sister {sister} is left out. {reason}"


@message
def sister_is_an_estimate() -> str:
    return "She is an estimate, and only a certificate can correct the model."


@message
def sister_unsolved() -> str:
    return "The model cannot be compared with her allowances."


@message
def sister_of_another_hull(sister: str, field: str, hers: float, expected: float) -> str:
    unit = FIELD_NAMED[field].unit
    return (
        f"The sister {sister} is left out, as she has another hull: her {_name(field)} is "
        f"{hers:g} {unit}, against {expected:g} {unit}."
    )


@message
def sisters_of_another_year(sisters: Sequence[str], rating_year: int) -> str:
    return (
        f"Some sisters' certificates are from before {rating_year} ({', '.join(sisters)}). ORC "
        "revises its ratings every year, so the error may be larger than the range says."
    )


@message
def dimensions_from_sisters(fields: Sequence[str]) -> str:
    return (
        f"Taken from her sisters: {', '.join(map(_name, fields))}. Giving her own narrows the "
        "error range."
    )


@message
def measurements_left_to_sisters(fields: Sequence[str]) -> str:
    return (
        "Her sisters' certificates already show the effect of her design's rig and stability, so "
        f"these count only towards a sail area that she does not give: {', '.join(fields)}."
    )


@message
def polar_on_other_angles(angles_deg: Sequence[int]) -> str:
    return f"{term('Allowances.WindAngles', 'Her wind angles')} must be {list(angles_deg)}."
