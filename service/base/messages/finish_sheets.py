"""What the reader of finish sheets says about a sheet, its rows and their times."""

from collections.abc import Sequence
from datetime import datetime

from service.base.messages.quoting import quoted
from vpp.message import message

TIME_KIND_NAMES = {"finish": "times of day", "elapsed": "elapsed times"}
_MOST_ROWS_LISTED = 12


def race_title(label: str) -> str:
    return f"Race {label}" if label.isdecimal() else label


def _course(distance_nm: float | None) -> str:
    return f"{distance_nm:g} NM" if distance_nm else "this race"


def _ambiguous(text: str, doubt: str, choices: Sequence[str], advice: str) -> str:
    return f"{quoted(text)} {doubt}: {' or '.join(choices)}. {advice}."


@message
def finish_sheet_empty() -> str:
    return (
        "No finishes were found in the file. Each row needs a boat and her time or code, such as "
        '"IRL 2507, 14:03:27" or "IRL 2507, DNF".'
    )


@message
def finish_sheet_chosen(sheet: str, sheets: int) -> str:
    return f"Sheet {quoted(sheet)} was read, of {sheets} sheets."


@message
def finish_sheet_names_other_race(race: int) -> str:
    return f"The sheet says race {race}. Check that it is the right one."


@message
def finish_tables_side_by_side(row: int) -> str:
    return f"Row {row} heads two tables side by side. Put one below the other."


@message
def finish_row_left_out() -> str:
    return "Left out, as asked."


@message
def chosen_boat_not_in_race(key: str) -> str:
    return f"The boat chosen for this row, {quoted(key)}, is not in the race."


@message
def text_not_time_or_code(text: str) -> str:
    return f"{quoted(text)} is not a time or a scoring code."


@message
def time_kind_needed() -> str:
    return "Say whether the sheet holds times of day or elapsed times."


@message
def finish_row_repeated(boat: str, first_row: int) -> str:
    return f"{boat} is on row {first_row} too, with the same result."


@message
def finish_rows_disagree(boat: str, first_row: int, first_time: str, time: str) -> str:
    return (
        f"{boat} is also on row {first_row}, with {quoted(first_time)} there and {quoted(time)} "
        "here. Leave one row out, or correct its boat."
    )


@message
def text_not_a_scoring_code(text: str) -> str:
    return f"{quoted(text)} is not a scoring code such as DNF, RET or OCS."


@message
def time_unused_beside_code(code: str) -> str:
    return f"She is scored {code}, so her time is not used."


@message
def code_needs_finish_time(code: str) -> str:
    return f"{code} needs her finish time too, as in 14:03:27 {code}."


@message
def finish_and_elapsed_disagree(finish: str, elapsed: str, start: datetime) -> str:
    return (
        f"The finish {quoted(finish)} and the elapsed time {quoted(elapsed)} do not agree with the "
        f"start at {start:%H:%M:%S}. Correct one of the three."
    )


@message
def sheet_start_differs(text: str, start: datetime) -> str:
    return (
        f"The sheet has her start at {quoted(text)}, but her class started at {start:%H:%M:%S} on "
        f"{start:%d %b %Y}. Correct the race's start, or the sheet."
    )


@message
def remark_code_not_applied(code: str) -> str:
    return f"The remark mentions {code}, which was not applied."


@message
def finish_sheet_race_chosen(race: str, races: int) -> str:
    return f"{race_title(race)} was read, of {races} races."


@message
def note_on_rows(rows: Sequence[int], note: str) -> str:
    listed = ", ".join(map(str, rows[:_MOST_ROWS_LISTED]))
    more = " and more" if len(rows) > _MOST_ROWS_LISTED else ""
    return f"{'Rows' if len(rows) > 1 else 'Row'} {listed}{more}: {note}"


@message
def row_without_finish() -> str:
    return "Passed over, as no boat's finish is there."


@message
def finish_row_has_several_codes(codes: Sequence[str]) -> str:
    return f"The row has both {' and '.join(codes)}. Keep one."


@message
def finish_row_has_several_times(times: Sequence[str]) -> str:
    listed = " and ".join(map(quoted, times))
    return (
        f'The row has more than one time: {listed}. Head the one that counts "Finish" or "Elapsed".'
    )


@message
def time_or_code_missing(in_sheet: bool) -> str:
    return f"There is no time or code. Give one{', or leave the row out' if in_sheet else ''}."


@message
def time_kind_inferred(kind: str) -> str:
    return f"No header says what the times are. They fit as {TIME_KIND_NAMES[kind]}."


@message
def time_read_as_later_day() -> str:
    return "Read as a finish on a later day than the start."


@message
def time_read_as_afternoon() -> str:
    return "Read as a time after noon."


@message
def time_read_without_seconds() -> str:
    return "No seconds are given, so 00 was taken."


@message
def time_read_as_minutes_and_seconds() -> str:
    return "Read as minutes and seconds."


@message
def time_read_as_decimal_hours() -> str:
    return "Read as decimal hours."


@message
def time_read_as_decimal_minutes() -> str:
    return "Read as decimal minutes."


@message
def time_far_from_class(elapsed: str) -> str:
    return f"An elapsed time of {elapsed} is far from the rest of her class. Check it."


@message
def time_unusual_for_course(elapsed: str, distance_nm: float | None) -> str:
    return f"An elapsed time of {elapsed} is unusual for {_course(distance_nm)}. Check it."


@message
def time_unreadable(text: str) -> str:
    return (
        f"{quoted(text)} is not a time or a scoring code. Write it as 14:03:27, or as a code such "
        "as DNF."
    )


@message
def time_not_of_day(text: str) -> str:
    return f"{quoted(text)} is not a time of day. Write it as 14:03:27."


@message
def time_before_start(
    text: str, start: datetime, distance_nm: float | None, *, next_day_tried: bool
) -> str:
    later = f", and a day later is not plausible for {_course(distance_nm)}"
    return (
        f"{quoted(text)} is before the start at {start:%H:%M:%S} on "
        f"{start:%d %b %Y}{later if next_day_tried else ''}. Correct the time, its date, or the "
        "race's start."
    )


@message
def time_implausible(text: str, start: datetime, distance_nm: float | None) -> str:
    return (
        f"{quoted(text)} is not a plausible time for {_course(distance_nm)} from a start at "
        f"{start:%H:%M:%S} on {start:%d %b %Y}. Correct the time or its date."
    )


@message
def time_kind_ambiguous(text: str, choices: Sequence[str], advice: str) -> str:
    return _ambiguous(text, "could be a time of day or an elapsed time", choices, advice)


@message
def time_in_skipped_hour(text: str, choices: Sequence[str], advice: str) -> str:
    return _ambiguous(
        text, "is in the hour that was left out when the clocks went forward", choices, advice
    )


@message
def time_in_repeated_hour(text: str, choices: Sequence[str], advice: str) -> str:
    return _ambiguous(text, "came twice, because the clocks went back", choices, advice)


@message
def time_spelling_ambiguous(text: str, choices: Sequence[str], advice: str) -> str:
    return _ambiguous(text, "can be read in more than one way", choices, advice)


@message
def time_day_ambiguous(text: str, choices: Sequence[str], advice: str) -> str:
    return _ambiguous(text, "could be on more than one day", choices, advice)


@message
def time_on_either_of_two_days(text: str, choices: Sequence[str], advice: str) -> str:
    return _ambiguous(text, "could be on either of two days", choices, advice)


@message
def advice_write_time_in_full(example: str) -> str:
    return f"Write it in full, such as {example}"


@message
def advice_head_time_column() -> str:
    return 'Head the column "Finish" or "Elapsed"'


@message
def advice_say_time_kind() -> str:
    return "Say which it is"
