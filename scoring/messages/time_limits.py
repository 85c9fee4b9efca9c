"""A boat's own time limit."""

from scoring.messages.race_working import number_text, time_text
from scoring.messages.terms import field_term
from vpp.message import message


@message
def field_of_time_limit(field: str) -> str:
    return f"The time limit's {field_term(field)}"


@message
def time_limit_field_not_tod(shown: str) -> str:
    return (
        f"The time limit's {field_term('rating_field')} is {shown}; it must be a time on distance "
        "of an ORC certificate, such as OSN, APHD or GPH."
    )


@message
def time_limit_needs_distance() -> str:
    return (
        "A time limit from each boat's rating needs the length of the course: "
        f"give its {field_term('distance_nm')}."
    )


@message
def no_time_limit(reason: str) -> str:
    return f"She has no time limit of her own: {reason}."


@message
def step_time_limit(
    tod: float,
    multiplier: float,
    added_s_per_nm: float,
    distance_nm: float,
    added_s: float,
    limit_s: int,
) -> str:
    pace = number_text(tod) if multiplier == 1 else f"{multiplier:g} × {number_text(tod)}"
    if added_s_per_nm:
        pace = f"({pace} + {number_text(added_s_per_nm)})"
    added = f" + {number_text(added_s)} s" if added_s else ""
    return f"{pace} s/NM × {number_text(distance_nm)} NM{added} gives {time_text(limit_s)}."
