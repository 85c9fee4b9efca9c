"""Why boats, a course or a method are refused."""

from collections.abc import Sequence

from scoring.messages.terms import field_term, method_term, opening_field_term
from vpp.message import message, term


@message
def scoring_number_out_of_range(name: str, shown: str, low: float, high: float) -> str:
    return (
        f"{opening_field_term(name)} is {shown}; "
        f"it must be a number from {low:,.10g} to {high:,.10g}."
    )


@message
def scoring_choice_unknown(name: str, shown: str, choices: Sequence[str]) -> str:
    listed = ", ".join(map(field_term, choices))
    return f"{opening_field_term(name)} is {shown}; it must be one of: {listed}."


@message
def scoring_number_not_whole(name: str, value: float) -> str:
    return f"{opening_field_term(name)} is {value:g}; it must be a whole number."


@message
def laps_exceed_most_laps(boat: str, laps: int, most_laps: int) -> str:
    return f"{boat} sailed {laps} laps, but the most in her class is given as {most_laps}."


@message
def field_of_boat(boat: str, field: str) -> str:
    return f"{boat}: {field_term(field)}"


@message
def field_of_leg(leg: int, field: str) -> str:
    return f"Leg {leg}: {field_term(field)}"


@message
def field_of_course(field: str) -> str:
    return f"The course's {field_term(field)}"


@message
def field_of_tolerance(field: str) -> str:
    return f"The tolerance {field_term(field)}"


@message
def total_distance_of_legs() -> str:
    return f"The legs' total {field_term('distance_nm')}"


@message
def weight_of_wind(wind_kt: float) -> str:
    return f"{opening_field_term('wind_distribution')}: the weight of {wind_kt:g} kt"


@message
def certificate_not_an_object() -> str:
    return "A certificate must be an object with ORC's field names."


@message
def redress_exceeds_elapsed_time(boat: str, redress_s: float) -> str:
    return f"{boat}: redress of {redress_s:g} s leaves nothing of her elapsed time."


@message
def finisher_cannot_be_scored(boat: str, reason: str) -> str:
    return f"{boat} cannot be scored: {reason}."


@message
def no_finisher_can_be_scored(boat: str, reason: str) -> str:
    return f"No finisher can be scored. {boat}: {reason}."


@message
def no_boat_at_index(shown: str, boats: int) -> str:
    return f"There is no boat at index {shown} of these {boats}."


@message
def course_has_legs_and_model(model: str) -> str:
    return f"The course has both legs and the model {field_term(model)}; keep one."


@message
def course_has_no_length() -> str:
    return f"The course has no length: give a {field_term('distance_nm')} of 0.01 or more."


@message
def wind_speed_on_some_legs(legs: Sequence[int]) -> str:
    return (
        f"There is a wind speed on only some legs: {term('wind_speed_kt', 'it')} is missing on "
        f"{_legs(legs)}. Give it on every leg or on none."
    )


@message
def leg_has_no_length(leg: int) -> str:
    return f"Leg {leg} has no length: give its {field_term('distance_nm')}, or remove the leg."


@message
def leg_current_has_no_direction(leg: int) -> str:
    direction = field_term("current_direction_deg")
    return f"Leg {leg} has a current but no {direction} (where it flows to)."


@message
def leg_current_has_no_speed(leg: int) -> str:
    return f"Leg {leg} has a current direction but no {field_term('current_speed_kt')}."


@message
def wind_distribution_not_a_mapping() -> str:
    name = opening_field_term("wind_distribution")
    return f'{name} must map winds to weights, as {{"8": 0.5, "10": 0.5}}.'


@message
def wind_distribution_repeats_wind(wind_kt: float) -> str:
    return f"{opening_field_term('wind_distribution')} gives {wind_kt:g} kt twice."


@message
def wind_distribution_sum_wrong(total: float) -> str:
    name = term("wind_distribution", "the wind distribution")
    return f"The weights of {name} sum to {total:g}; they must sum to 1."


@message
def wind_distribution_wind_not_tabulated(shown: str, winds_kt: Sequence[int]) -> str:
    return (
        f"{opening_field_term('wind_distribution')}: {shown} is not a tabulated wind. "
        f"Use {', '.join(map(str, winds_kt))} kt."
    )


@message
def basis_contradicts_method(method: str) -> str:
    basis = term("basis is tod", "The basis is time on distance")
    return f"{basis}, but the method {method_term(method)} is time on time."


@message
def triple_number_needs_wind_band() -> str:
    return f"The triple number needs a {field_term('wind_band')}: low, medium or high."


@message
def rating_field_with_wind_distribution() -> str:
    return f"Give a {field_term('rating_field')} or a {field_term('wind_distribution')}, not both."


@message
def rating_field_unknown(shown: str, method: str) -> str:
    examples = "APHD or ILCWA" if method == "tod" else "APHT or TMF_Inshore"
    return (
        f"{opening_field_term('rating_field')} {shown} is not a ToD or ToT field of an ORC "
        f"certificate. Spell it as ORC does, such as {examples}."
    )


@message
def rating_field_of_other_kind(rating_field: str, kind: str) -> str:
    return (
        f"{opening_field_term('rating_field')} {rating_field} is a time on "
        f"{'distance' if kind == 'tod' else 'time'} rating. "
        f"Use the method {method_term(kind)}, or another field."
    )


@message
def method_needs_legs(method: str) -> str:
    return f"{_needs(method)} a course of legs, each with its wind direction and speed."


@message
def method_needs_course(method: str) -> str:
    models = f"{field_term('windward_leeward')}, {field_term('all_purpose')} or ocean"
    return (
        f"{_needs(method)} a course: legs, or a model ({models}) "
        f"with its {field_term('distance_nm')}."
    )


@message
def method_needs_distance(method: str) -> str:
    return f"{_needs(method)} the length of the course: give its {field_term('distance_nm')}."


@message
def method_needs_wind_direction(method: str, legs: Sequence[int]) -> str:
    direction = term("wind_direction_deg", "the wind direction")
    return f"{_needs(method)} the wind: give {direction} on {_legs(legs)}."


@message
def method_needs_wind_speed(method: str) -> str:
    speed = term("wind_speed_kt", "the wind speed")
    return f"{_needs(method)} the wind speed: give {speed} on every leg."


@message
def curves_need_wind_direction() -> str:
    direction = term("wind_direction_deg", "the wind direction")
    return f"Curves need the wind: give {direction} on every leg."


@message
def allowances_need_wind() -> str:
    wind = field_term("wind_kt")
    return f"Polar curve allowances depend on the wind: give the {wind} that you expect."


@message
def pursuit_on_distance_has_duration() -> str:
    duration = term("duration_s", "the duration")
    return f"Time on distance goes by the course's length; remove {duration}."


@message
def pursuit_needs_distance_or_duration() -> str:
    return (
        f"A pursuit race needs the course's {field_term('distance_nm')}, "
        f"or a {field_term('duration_s')}."
    )


@message
def pursuit_on_factors_needs_duration() -> str:
    return f"A pursuit race on weather routing factors needs a {field_term('duration_s')}."


def _needs(method: str) -> str:
    return term(f"The method {method} needs", "This method needs")


def _legs(numbers: Sequence[int]) -> str:
    return f"leg{'s' if len(numbers) > 1 else ''} {', '.join(map(str, numbers))}"
