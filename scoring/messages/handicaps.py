"""Club handicaps: impossible ratings, and the working of corrected times and next ratings."""

from scoring.messages.race_working import corrected_text, number_text
from scoring.messages.terms import HANDICAP_TITLES, field_term
from vpp.message import message, term


@message
def rating_impossible(title: str, shown: str, low: float, high: float, meant: float | None) -> str:
    hint = "" if meant is None else f" Did you mean {meant:.3f}?"
    return f"The {title} is {shown}; it must be a number from {low:g} to {high:g}.{hint}"


@message
def phrf_rating_is_a_factor(value: float) -> str:
    return (
        f"The PHRF rating is {value:g}, which looks like a time on time factor. "
        "Give the rating in seconds a mile, such as 120."
    )


@message
def rating_of_boat_refused(boat: str, problem: str) -> str:
    return f"{boat}: {problem}"


@message
def option_of_handicap(system: str, option: str) -> str:
    return f"The option {option} of {_system(system)}"


@message
def handicap_option_misplaced(option: str, belongs_to: str, system: str) -> str:
    return (
        f"The option {option} goes with {_system(belongs_to)}, and this handicap is "
        f"{_system(system)}. Leave it out."
    )


@message
def handicap_needs_distance(system: str) -> str:
    return (
        f"{_system(system)} needs the length of the course: give its {field_term('distance_nm')}."
    )


@message
def pursuit_needs_duration(system: str) -> str:
    return (
        f"A pursuit race under {_system(system)} needs a {field_term('duration_s')}: "
        "how long the slowest boat is to sail."
    )


@message
def unrated_in_system(title: str) -> str:
    return f"she has no {title}"


@message
def unrated_by_phrf_constant(rating: float, b: float) -> str:
    return f"her PHRF rating of {rating:g} gives no factor with b = {b:g}; raise b"


@message
def next_rating_held(boat: str, rating: float) -> str:
    return (
        f"{boat}: her next rating is held at {rating:.3f}, the end of the system's range. "
        "Check the finish times, or leave her out of the update."
    )


@message
def step_club_rating(title: str, rating: float, decimals: int, by_hand: bool) -> str:
    how = ", set by the committee for this race" if by_hand else ""
    return f"Her {title} is {_rating(rating, decimals)}{how}."


@message
def step_phrf_factor(a: float, b: float, rating: float, factor: float) -> str:
    sign = "−" if rating < 0 else "+"
    return f"{a:g} ÷ ({b:g} {sign} {abs(rating):g}) = {factor:.4f}, to four decimals."


@message
def step_phrf_allowance(rating: float, distance_nm: float, allowance_s: float) -> str:
    return (
        f"{number_text(rating)} s/NM × {number_text(distance_nm)} NM = "
        f"{number_text(allowance_s)} s."
    )


@message
def step_corrected_by_yardstick(
    elapsed_s: float, rating: float, adjustment_s: float, unrounded_s: float, corrected_s: float
) -> str:
    terms = [number_text(elapsed_s), "× 1000 ÷", number_text(rating)]
    return corrected_text(terms, adjustment_s, unrounded_s, corrected_s)


@message
def step_rating_stays_left_out(rating: float) -> str:
    return f"The committee left this result out of the update, so she keeps {_rating(rating)}."


@message
def step_rating_stays_without_place(rating: float) -> str:
    return f"She has no place in this race, so she keeps {_rating(rating)}."


@message
def step_rating_stays_few_finishers(rating: float, fewest: int) -> str:
    return f"Fewer than {fewest} finishers count, so she keeps {_rating(rating)}."


@message
def step_achieved_rating(boats: int, constant: float, elapsed_s: float, achieved: float) -> str:
    return (
        f"Over the {boats} finishers that count, the sum of the ratings ÷ the sum of 1 ÷ elapsed "
        f"time is {constant:.3f}. {constant:.3f} ÷ {number_text(elapsed_s)} s = {achieved:.5f}."
    )


@message
def step_nhc_outlier(ratio: float, low: float, high: float) -> str:
    return (
        f"Achieved ÷ rating is {ratio:.4f}, outside {low:.4f} to {high:.4f}, so she is an outlier: "
        "her target is her achieved rating, and she moves at half the rate."
    )


@message
def step_nhc_target(ratio: float, low: float, high: float, elapsed_s: float, target: float) -> str:
    return (
        f"Achieved ÷ rating is {ratio:.4f}, within {low:.4f} to {high:.4f}. Worked out again "
        f"without outliers, her target is {target * elapsed_s:.3f} ÷ {number_text(elapsed_s)} s = "
        f"{target:.5f}."
    )


@message
def step_rating_moved(rating: float, rate: float, target: float, moved: float) -> str:
    return f"{_rating(rating)} + {rate:g} × ({target:.5f} − {_rating(rating)}) = {moved:.5f}."


@message
def step_nhc_realigned(moved: float, base_sum: float, moved_sum: float) -> str:
    return (
        f"These boats' ratings summed to {base_sum:.3f} at the start of the series, and the moved "
        f"ones sum to {moved_sum:.5f}. {moved:.5f} × {base_sum:.3f} ÷ {moved_sum:.5f} = "
        f"{moved * base_sum / moved_sum:.5f}."
    )


@message
def step_next_rating(rating: float, is_held: bool) -> str:
    how = "held at the end of the system's range" if is_held else "to three decimals"
    return f"{rating:.3f}, {how}, from the series' next race."


def _system(system: str) -> str:
    return term(system, HANDICAP_TITLES[system])


def _rating(value: float, decimals: int = 3) -> str:
    """As the system prints it, or with all the decimals that it was given."""
    return f"{value:.{decimals}f}" if round(value, decimals) == value else number_text(value)
