"""Measured wind, and the times at which legs were sailed."""

from vpp.message import message


@message
def wind_covers_too_little(coverage: float, needed: float) -> str:
    if not coverage:
        return "the log has no wind direction for that time"
    return f"the log covers only {int(100 * coverage)}% of that time, and {needed:.0%} is needed"


@message
def wind_has_no_mean_direction() -> str:
    return "the wind went round the compass in that time, so it has no mean direction"


@message
def roundings_miscounted(count: int, legs: int) -> str:
    return (
        f"The number of roundings is {count}, and of legs {legs}. "
        "Give the time at which each leg ended."
    )


@message
def rounding_out_of_order(leg: int, earlier_leg: int) -> str:
    earlier = f"the end of leg {earlier_leg}" if earlier_leg else "the start"
    return f"Leg {leg} must end after {earlier}. Correct one of the two times."


@message
def roundings_lack_finish() -> str:
    return (
        "No boat has finished, so it is not known when the legs were sailed. "
        "Record a finish, or give the roundings with the time at which the last leg ended."
    )


@message
def scoring_wind_far_from_measured(scoring_wind_kt: float, measured_kt: float) -> str:
    return (
        f"The scoring wind of {scoring_wind_kt:.1f} kt is far from the measured mean of "
        f"{measured_kt:.1f} kt. That usually means a wrong distance or start time: check both."
    )
