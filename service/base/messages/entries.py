"""About who is sailing, an event's time zone, and setting up a season from an earlier one."""

from datetime import datetime

from service.base.messages.quoting import quoted
from vpp.message import message, term


@message
def sailor_name_is_only_contacts() -> str:
    return "Give a name. Addresses and phone numbers are never stored."


@message
def time_zone_shifts_starts(race: str, before: datetime, after: datetime, zone: str) -> str:
    return (
        f"In {zone} the start of {race} reads {after:%H:%M}, not {before:%H:%M}, and every other "
        "start and finish shifts with it. "
        + term(
            "To keep the clock times, change the zone back, then again with `keep_clock_times`.",
            "Choose which is right.",
        )
    )


@message
def earlier_entry_needs_class(boat: str, class_name: str) -> str:
    return f"{boat} raced in {quoted(class_name)}, and this event has no such class. Choose one."


@message
def earlier_ratings_differ(boat: str, rating_name: str, figures: dict[str, float]) -> str:
    each = ", ".join(f"{value:g} in {series}" for series, value in figures.items())
    return f"The {rating_name} rating of {boat} moved to {each}. The first is carried over."


@message
def estimate_for_several_entries(boat: str) -> str:
    return f"Several entries are {boat}. Store the estimate alone, and give it to one of them."


@message
def earlier_boat_entered_already(boat: str) -> str:
    return f"{boat} is entered already."


@message
def estimate_for_certified_boat(boat: str, ref_no: str) -> str:
    return (
        f"{boat} is entered already, on the certificate {ref_no}. To race her on an estimate, "
        "store it alone and give it to her entry."
    )
