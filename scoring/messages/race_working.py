"""The steps of a boat's working, and the titles of what-ifs."""

from collections.abc import Sequence

from scoring.messages.terms import METHOD_TITLES, boat_list
from scoring.rounding import format_duration, round_half_up
from vpp.message import message

_VARIED_WORDS = {
    "distance_nm": "length",
    "bearing_deg": "bearing",
    "wind_direction_deg": "wind direction",
}


@message
def step_elapsed_time(sailed_s: float, adjustment_s: float, scored_s: float) -> str:
    text = f"She sailed for {time_text(sailed_s)}."
    if not adjustment_s:
        return text
    change = "a penalty" if adjustment_s > 0 else "redress"
    seconds = number_text(abs(adjustment_s))
    return f"{text} With {change} of {seconds} s she is scored on {time_text(scored_s)}."


@message
def step_average_laps(elapsed_s: float, most_laps: int, laps: int, scored_s: float) -> str:
    return (
        f"She sailed {laps} of {most_laps} laps: {number_text(elapsed_s)} × {most_laps} ÷ {laps} = "
        f"{time_text(scored_s)}."
    )


@message
def step_position(position: int) -> str:
    return f"She was recorded in position {position} across the line."


@message
def step_no_rating(reason: str) -> str:
    return f"She cannot be scored: {reason}."


@message
def step_no_result(code: str | None) -> str:
    why = f"She is scored {code}" if code else "She has not finished"
    return f"{why}, so there is no time to correct."


@message
def step_speed(distance_nm: float, elapsed_s: float) -> str:
    return (
        f"3600 × {number_text(distance_nm)} NM ÷ {number_text(elapsed_s)} s = "
        f"{number_text(3600 * distance_nm / elapsed_s, 5)} kt over the course."
    )


@message
def step_implied_wind(wind_kt: float) -> str:
    return f"Her course curve gives that speed in {number_text(wind_kt)} kt of wind."


@message
def step_implied_wind_held(wind_kt: float) -> str:
    return (
        f"That speed is off her course curve, so it is held at the end: {number_text(wind_kt)} kt."
    )


@message
def step_implied_wind_adjusted(wind_kt: float) -> str:
    return f"With the jury's change to her corrected time it counts as {number_text(wind_kt)} kt."


@message
def step_committee_wind(wind_kt: float) -> str:
    return f"The race committee set it at {number_text(wind_kt)} kt."


@message
def step_committee_wind_held(given_kt: float, held_kt: float) -> str:
    return (
        f"The race committee set it at {number_text(given_kt)} kt, which is held at the end of "
        f"the tables: {number_text(held_kt)} kt."
    )


@message
def step_scoring_wind_stays(wind_kt: float) -> str:
    return f"It stays at {number_text(wind_kt)} kt, as it was before a certificate was replaced."


@message
def step_scoring_wind(
    wind_kt: float, set_by: Sequence[str], rescored: Sequence[str], left_out: Sequence[str]
) -> str:
    text = (
        f"{number_text(wind_kt)} kt, the implied wind of {boat_list(set_by)}, "
        "is the highest that counts."
    )
    if rescored:
        text += f" The new certificate of {boat_list(rescored)} does not move it."
    if left_out:
        text += f" After the protest, that of {boat_list(left_out)} is left out."
    return text


@message
def step_time_on_distance(tod: float, origin: str) -> str:
    return f"{number_text(tod)} s/NM: {origin}."


@message
def step_time_on_time(tot: float, origin: str) -> str:
    return f"{number_text(tot)}: {origin}."


@message
def step_tot_from_tod(constant: float, tod: float, tot: float) -> str:
    formula = "600 ÷ ToD" if constant == 600 else "The fleet's mean ToD ÷ hers"
    return f"{formula}: {_quotient(constant, tod, tot)}"


@message
def step_tot_from_scratch_time(scratch_s: float, predicted_s: float, tot: float) -> str:
    return (
        "The scratch boat's predicted time, by the others' factors, ÷ hers: "
        f"{_quotient(scratch_s, predicted_s, tot)}"
    )


@message
def step_tot_from_predicted_time(fastest_s: float, predicted_s: float, tot: float) -> str:
    return f"The fastest predicted time ÷ hers: {_quotient(fastest_s, predicted_s, tot)}"


@message
def rating_from_course_curve() -> str:
    return "her course curve at the scoring wind"


@message
def rating_from_leg_winds() -> str:
    return "the mean, by distance, of her allowance on each leg in that leg's wind"


@message
def rating_is_her_own() -> str:
    return "her own rating"


@message
def rating_is_her_aph() -> str:
    return "her APH"


@message
def rating_from_routing() -> str:
    return "her weather routing factor"


@message
def rating_from_own_tot() -> str:
    return "600 ÷ her own rating"


@message
def rating_from_wind_distribution(weights: Sequence[tuple[float, float]]) -> str:
    listed = ", ".join(f"{weight * 100:.4g}% at {wind_kt:g} kt" for wind_kt, weight in weights)
    return f"her course allowances, weighted {listed}"


@message
def rating_as_printed(rating_field: str) -> str:
    return f"{rating_field} as printed on her certificate"


@message
def rating_from_twin_field(rating_field: str) -> str:
    return f"the ToD that goes with {rating_field}"


@message
def rating_from_polar(rating_field: str) -> str:
    return f"{rating_field}, derived from her polar"


@message
def step_scratch_boat(boat: str, tod: float, wind_kt: float | None) -> str:
    where = "" if wind_kt is None else f" in {number_text(wind_kt)} kt"
    return f"{boat}, with {number_text(tod)} s/NM{where}."


@message
def step_scratch_boat_by_gph(scratch_boat: str, gph: float) -> str:
    return f"{scratch_boat} She has the lowest GPH, {number_text(gph)}."


@message
def step_scratch_boat_time(tod: float, distance_nm: float) -> str:
    return f"In her implied wind it would be {_over_the_course(tod, distance_nm)}."


@message
def step_no_allowance() -> str:
    return "She is the scratch boat, so she has none."


@message
def step_allowance(tod: float, scratch_tod: float, distance_nm: float, allowance_s: float) -> str:
    return (
        f"({number_text(tod)} − {number_text(scratch_tod)}) × {number_text(distance_nm)} NM = "
        f"{number_text(allowance_s)} s."
    )


@message
def step_allowance_rounded_separately(
    tod: float, scratch_tod: float, distance_nm: float, allowance_s: float
) -> str:
    return (
        f"Hers: {_over_the_course(tod, distance_nm)}. The scratch boat's: "
        f"{_over_the_course(scratch_tod, distance_nm)}. "
        f"The difference is {number_text(allowance_s)} s."
    )


@message
def step_corrected_time(
    elapsed_s: float | None,
    factor: float | None,
    allowance_s: float | None,
    adjustment_s: float,
    unrounded_s: float,
    corrected_s: float,
) -> str:
    terms = [] if factor is None else [number_text(factor), "×"]
    if elapsed_s is None:
        terms.append(number_text(-(allowance_s or 0.0)))
    else:
        terms.append(number_text(elapsed_s))
        terms += [] if allowance_s is None else [added_text(-allowance_s)]
    return corrected_text(terms, adjustment_s, unrounded_s, corrected_s)


@message
def step_disqualified() -> str:
    return "She is disqualified and takes no place."


@message
def step_place(place: int, placed: int, by_wind: bool, tied_with: Sequence[str]) -> str:
    by = "implied wind, highest first" if by_wind else "corrected time"
    tie = f", tied with {boat_list(tied_with)}" if tied_with else ""
    return f"{place} of {placed} by {by}{tie}."


@message
def step_place_by_position(place: int, placed: int, tied_with: Sequence[str]) -> str:
    tie = f", tied with {boat_list(tied_with)}" if tied_with else ""
    return f"{place} of {placed} by position across the line{tie}."


@message
def course_variation(leg: int | None, varied: str, change: float) -> str:
    where = "The whole course" if leg is None else f"Leg {leg}"
    return (
        f"{where}: {_VARIED_WORDS[varied]} {change:+g}{' NM' if varied == 'distance_nm' else '°'}"
    )


@message
def compared_method_title(
    method: str,
    rating_field: str | None,
    wind_band: str | None,
    has_distribution: bool,
    has_committee_wind: bool,
) -> str:
    option = rating_field or (wind_band and f"{wind_band} wind")
    if has_distribution:
        option = "own wind distribution"
    if has_committee_wind:
        option = "wind set by the committee"
    return f"{METHOD_TITLES[method]}, {option}" if option else METHOD_TITLES[method]


def corrected_text(
    terms: Sequence[str], adjustment_s: float, unrounded_s: float, corrected_s: float
) -> str:
    """The sum of these terms and a jury's adjustment, and what it rounds to."""
    if adjustment_s:
        kind = "penalty" if adjustment_s > 0 else "redress"
        terms = [*terms, f"{added_text(adjustment_s)} ({kind})"]
    text = f"{' '.join(terms)} = " if len(terms) > 1 else ""
    if number_text(unrounded_s) != number_text(corrected_s):
        text += f"{number_text(unrounded_s)}, which rounds to "
    return f"{text}{time_text(corrected_s)}."


def number_text(value: float, decimals: int = 6) -> str:
    """A number without trailing zeros."""
    return f"{value:z.{decimals}f}".rstrip("0").rstrip(".")


def time_text(seconds: float) -> str:
    """Seconds, and the same on the clock."""
    return f"{number_text(seconds)} s ({format_duration(seconds)})"


def added_text(seconds: float) -> str:
    """A term of a sum, with its sign."""
    return f"{'+' if seconds > 0 else '−'} {number_text(abs(seconds))}"


def _quotient(constant: float, divisor: float, tot: float) -> str:
    return f"{number_text(constant)} ÷ {number_text(divisor)} = {tot:.4f}, to four decimals."


def _over_the_course(tod: float, distance_nm: float) -> str:
    seconds = tod * distance_nm
    product = f"{number_text(tod)} × {number_text(distance_nm)} NM = {number_text(seconds, 3)}"
    return f"{product}, or {number_text(float(round_half_up(seconds)))} s"
