"""Why something tapped on the line cannot be taken."""

from collections.abc import Sequence

from vpp.message import message


@message
def start_changed_by_another(class_name: str, start: str) -> str:
    return f"Someone else has changed the start of {class_name}: it is now {start}."


@message
def unnamed_time_taken_by_another() -> str:
    return "Someone else has given this time to a boat, or discarded it."


@message
def closing_with_unnamed_times(times: Sequence[str]) -> str:
    return (
        f"No boat has the time {', '.join(times)}. Name her or discard it, then close the finish."
    )


@message
def start_not_recorded(class_name: str, signal: str) -> str:
    return (
        f"The start of {class_name} was {signal}, and no new one is recorded, so elapsed times "
        "would count from the old one. Set its start time."
    )


@message
def closing_without_start(class_name: str, signal: str) -> str:
    return (
        f"The start of {class_name} was {signal}, and no new one is recorded. Set its start time, "
        "or abandon its race, then close the finish."
    )


@message
def checked_in_and_out(entry_id: int) -> str:
    return f"Entry {entry_id} is listed both as having come and as absent. Keep the right one."
