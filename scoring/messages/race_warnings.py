"""What a race committee should look at before it publishes a result."""

from collections.abc import Sequence

from scoring.messages.terms import boat_list, field_term, method_term, opening_field_term
from scoring.rounding import format_duration
from vpp.message import message, term


@message
def finisher_is_unscored(boat: str, reason: str) -> str:
    return f"{boat} is unscored: {reason}."


@message
def time_implausible_for_distance(
    boat: str, elapsed_s: float, speed_kt: float, distance_nm: float, too_fast: bool
) -> str:
    return (
        f"{boat}: her elapsed time of {format_duration(elapsed_s)} means {speed_kt:.1f} kt over "
        f"{distance_nm:g} NM, too {'fast' if too_fast else 'slow'} to be plausible for a boat of "
        "her rating. Check her finish time, the start and the distance."
    )


@message
def time_implausible_beside_fleet(boat: str, elapsed_s: float, too_fast: bool) -> str:
    return (
        f"{boat}: her elapsed time of {format_duration(elapsed_s)} is too "
        f"{'fast' if too_fast else 'slow'} to be plausible beside the rest of the fleet. "
        "Check her finish time."
    )


@message
def time_far_from_fleet(
    boat: str, elapsed_s: float, others_from_s: float, others_to_s: float, percent: int
) -> str:
    return (
        f"{boat}: her elapsed time of {format_duration(elapsed_s)} is far from her fleet's "
        f"({format_duration(others_from_s)} to {format_duration(others_to_s)}), and scores "
        f"{abs(percent)}% {'slower' if percent > 0 else 'faster'} than the middle boat. "
        "Check her finish time, her start and her rating."
    )


@message
def own_ratings_on_other_scale(
    boats: Sequence[str], rating_field: str | None, all_purpose_field: str, percent: int
) -> str:
    scale = term(rating_field, "this race's rating") if rating_field else "this wind distribution"
    choice = term(all_purpose_field, "all-purpose")
    side, fate = ("slower", "lose") if percent > 0 else ("faster", "gain")
    return (
        f"Own ratings are scored against certificates on {scale}, which rates boats "
        f"{abs(percent)}% {side} than all-purpose ratings do. If theirs are all-purpose, these "
        f"boats {fate} about that much: {boat_list(boats)}. Choose {choice} as the "
        f"start's {field_term('rating_field')}, or give them ratings on that scale for this race."
    )


@message
def own_tod_taken_as_aph(boats: Sequence[str]) -> str:
    named = term("`aph` in her `ratings`", "her APH")
    return (
        f"This race is scored on time, so the own rating in s/NM of {boat_list(boats)} is taken as "
        f"an APH and turned into a factor. Enter it as {named} to confirm that."
    )


@message
def laps_not_recorded(boats: Sequence[str]) -> str:
    return (
        f"No laps are recorded for {boat_list(boats)}, who are taken to have sailed the most. "
        "Record their laps if they sailed fewer."
    )


@message
def positions_mixed_with_times(boats: Sequence[str]) -> str:
    return (
        "Places go by position across the line. These boats have only a time, and take the free "
        f"positions in its order: {boat_list(boats)}. Give every boat a position, or a time."
    )


@message
def seconds_without_effect(boats: Sequence[str]) -> str:
    return (
        "Places go by position across the line, so a penalty or redress in seconds changes "
        f"nothing for {boat_list(boats)}. Give it in points or places."
    )


@message
def scratch_boat_without_gph(boats: Sequence[str]) -> str:
    return (
        "The scratch boat is to be the one with the lowest GPH, but the certificates of "
        f"{boat_list(boats)} print none. If no boat has one, the lowest ToD decides."
    )


@message
def committee_wind_held(given_kt: float, held_kt: float) -> str:
    return (
        f"The committee's wind of {given_kt:g} kt is outside the tables of the whole fleet, "
        f"and is held at their end: {held_kt:g} kt."
    )


@message
def method_option_unused(option: str, goes_with: Sequence[str], method: str) -> str:
    return (
        f"{opening_field_term(option)} is not used: it goes with the method "
        f"{' or '.join(map(method_term, goes_with))}, "
        f"and this race is scored by {method_term(method)}."
    )


@message
def legs_differ_from_stated_distance(length_nm: float, stated_nm: float) -> str:
    return f"The legs add up to {length_nm:g} NM, which is scored, not the stated {stated_nm:g}."


@message
def leg_wind_speeds_unused() -> str:
    methods = term("constructed_tod or constructed_tot", "a constructed-course method")
    return (
        "Polar curve scoring does not use the wind speeds on the legs. "
        f"To score on them, choose {methods}."
    )


@message
def leg_wind_outside_tables(wind_kt: float, boats: Sequence[str]) -> str:
    return (
        f"A leg's wind of {wind_kt:g} kt is outside the table of {boat_list(boats)}, "
        "and is held at the end of the table."
    )


@message
def race_has_mixed_vpp_years(
    others: Sequence[tuple[int, Sequence[str]]], usual_year: int, guessed: bool
) -> str:
    listed = "; ".join(f"{year} for {boat_list(boats)}" for year, boats in others)
    return (
        f"The certificates are of mixed VPP years (ORC 303.4): {listed}; "
        f"{usual_year} for the rest."
        + (" Years are guessed from dates of issue." if guessed else "")
    )


@message
def boats_rated_on_estimates(boats: Sequence[str]) -> str:
    return f"Rated on a VPP estimate, not on an ORC certificate: {boat_list(boats)}."


@message
def curve_not_monotonic() -> str:
    return "Curve is not monotonic"


@message
def curve_spline_not_monotonic(wind_kt: float, speed_kt: float) -> str:
    return f"Curve spline is not monotonic at W={wind_kt:.2f}, V={speed_kt:.2f}"


@message
def boat_curve_turns_back(boat: str, warning: str) -> str:
    return f"{boat}: {warning}"


@message
def implied_wind_held(boat: str, wind_kt: float, is_lightest: bool) -> str:
    return (
        f"{boat}: her implied wind is held at {wind_kt:g} kt, "
        f"the {'lightest' if is_lightest else 'strongest'} wind at the end of her table "
        "(ORC 402.8)."
    )


@message
def implied_wind_not_found(boat: str, wind_kt: float) -> str:
    return (
        f"{boat}: her curve turns back, and ORC's search finds no implied wind on it. "
        f"She is given {wind_kt:.2f} kt, where the curve first reaches her speed."
    )


@message
def winds_left_out_of_curve(boat: str, winds_kt: Sequence[float]) -> str:
    winds = ", ".join(f"{wind:g}" for wind in winds_kt)
    return (
        f"{boat}: she cannot make every leg good against the current in {winds} kt of "
        "wind, which is left out of her curve."
    )


@message
def scoring_wind_outside_tables(wind_kt: float, boats: Sequence[str]) -> str:
    return (
        f"The scoring wind of {wind_kt:.2f} kt is outside the table of {boat_list(boats)}; "
        "the curve is read beyond the end of the table."
    )


@message
def corrected_times_in_other_order() -> str:
    return "Places go by implied wind (ORC 402.10), and the corrected times are in another order."


@message
def current_models_disagree(used: str, other: str, boats: Sequence[str]) -> str:
    return (
        f"The two current models give different places: under {other}, "
        f"not {used}, they would change for {boat_list(boats)}."
    )
