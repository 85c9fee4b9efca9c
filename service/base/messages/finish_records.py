"""Why a finish cannot be recorded."""

from datetime import datetime

from vpp.message import message, term


@message
def entry_does_not_start(entry_id: int, race: str, class_id: int | None) -> str:
    within = "" if class_id is None else f" with class {class_id}"
    return f"Entry {entry_id} does not start in {race}{within}."


@message
def boat_needs_class_or_entry(doubt: str) -> str:
    return f"{doubt} Here: {term('class_id or entry_id', 'class or boat')}."


@message
def finish_given_twice(boat: str, other_row: int) -> str:
    return f"{boat} is on the sheet twice: also on row {other_row}. Keep the right one."


@message
def entry_and_sail_number_differ(entry_id: int | str, boat: str, sail_number: str | None) -> str:
    return (
        f"Entry {entry_id} is {boat}, not {sail_number}. Correct the "
        f"{term('entry_id or the sail_number', 'boat or the sail number')}, or give only one."
    )


@message
def code_given_as_finish_time(boat: str, code: str | None) -> str:
    return f"{boat}: {code} goes in code, not in {term('finish_time', 'finish time')}."


@message
def penalty_code_needs_finish(boat: str, code: str | None) -> str:
    return (
        f"{boat}: {code} is a penalty on top of her place, so she needs her "
        f"{term('finish_time or elapsed_s', 'finish time or elapsed time')} too."
    )


@message
def finish_in_clock_change(boat: str, detail: str) -> str:
    return f"{boat}: {detail}."


@message
def recorded_finish_before_start(boat: str, finish: datetime, start: datetime, zone: str) -> str:
    return (
        f"{boat}: the finish {finish.isoformat()} is before the start at "
        f"{start:%Y-%m-%d %H:%M:%S} ({zone}). Correct the one or the other."
    )


@message
def race_has_no_entries(race: str) -> str:
    return f"No boat is entered in the classes of {race}. Enter them first."


@message
def finish_has_two_times() -> str:
    return f"give {term('finish_time or elapsed_s', 'a finish time or an elapsed time')}, not both"


@message
def stored_finish_empty() -> str:
    return f"give {term('a finish_time, an elapsed_s', 'a finish time, an elapsed time')} or a code"


@message
def finish_needs_boat() -> str:
    boat = term("the boat's sail_number or entry_id", "the boat or her sail number")
    return f"give {boat}"


@message
def finish_empty() -> str:
    return (
        f"give {term('her finish_time, her elapsed_s', 'her finish time, her elapsed time')}, or "
        "a code such as DNF"
    )


@message
def boat_does_not_start(race: str) -> str:
    return f"That boat does not start in {race}."


@message
def finish_changed_by_another(now: str) -> str:
    done = f"recorded {now} for" if now else "cleared"
    return f"Someone else has {done} this boat."


@message
def own_start_unreadable(boat: str, text: str) -> str:
    return f"{boat}: her start {text} is not a time; write it as 19:05:00 or 2026-06-13T19:05:00"
