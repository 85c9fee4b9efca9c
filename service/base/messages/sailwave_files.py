"""What the reader of Sailwave series says."""

from collections.abc import Sequence

from service.base.messages.quoting import quoted
from vpp.message import message

_LACKING = {
    "row": "ends in the middle of a row, so it is cut off",
    "boats": "has no boats, so it is empty or cut off",
    "scoring": "lacks all or part of its scoring system, so it is cut off",
    "results": "has series scores and no race results, so it is cut off",
    "end": "ends before its last section, so it is cut off",
}


@message
def not_a_sailwave_file() -> str:
    return "This is not a Sailwave series. Choose the .blw file that Sailwave saves."


@message
def sailwave_file_cut_off(lacking: str) -> str:
    return f"The Sailwave file {_LACKING[lacking]}. Copy it again, or save it again from Sailwave."


@message
def sailwave_row_damaged(line: int) -> str:
    return (
        f"Line {line} of the Sailwave file is damaged or cut off: each has a key, a value, a boat "
        "and a race. Save it again from Sailwave."
    )


@message
def sailwave_series_too_large(boats: int, races: int) -> str:
    return f"A series of {boats:,} boats and {races:,} races is too large. Split it in Sailwave."


@message
def sailwave_rating_unreadable(boat: str, text: str) -> str:
    return f"{boat}: her rating {quoted(text)} is not a number. Enter it."


@message
def sailwave_date_unreadable(race: str, text: str) -> str:
    return f"{race}: the date {quoted(text)} could not be read."


@message
def sailwave_result_note(race: str, boat: str, cause: str) -> str:
    return f"{race}, {boat}: {cause}"


@message
def sailwave_result_unreadable(kind: str, text: str) -> str:
    result = f" {quoted(text)}" if text else ""
    return (
        f"her result{result} of type {quoted(kind)} is no time, place or code. "
        "It is pending until you enter it."
    )


@message
def sailwave_times_disagree(finish: str, elapsed: str) -> str:
    return (
        f"her finish at {quoted(finish)} does not give the file's elapsed time of "
        f"{quoted(elapsed)}. The elapsed time was taken."
    )


@message
def sailwave_keys_unread(keys: Sequence[str], total: int) -> str:
    more = f" and {total - len(keys)} more" if total > len(keys) else ""
    return f"Rows of these kinds were not read: {', '.join(keys)}{more}."


@message
def sailwave_crew_not_kept() -> str:
    return "The names of crews are not kept."
