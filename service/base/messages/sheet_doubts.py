"""What the reader of finish sheets asks about columns, headings and remarks, and the answers."""

from collections.abc import Sequence
from datetime import date, datetime

from service.base.messages.quoting import quoted
from vpp.message import message, term

COLUMN_MEANINGS = {
    "sail": "Sail number",
    "boat_name": "Boat's name",
    "bow": "Bow number",
    "boat": "Number or name",
    "class": "Class",
    "race": "Race",
    "finish": "Finish time",
    "finish_utc": "Finish time in UTC",
    "elapsed": "Elapsed time",
    "elapsed_seconds": "Elapsed seconds",
    "elapsed_minutes": "Elapsed minutes",
    "elapsed_hours": "Elapsed hours",
    "elapsed_mm_ss": "Elapsed minutes and seconds",
    "time": "Finish or elapsed time",
    "hours": "Hours of the time",
    "minutes": "Minutes of the time",
    "seconds": "Seconds of the time",
    "date": "Date of the finish",
    "days": "Days after the start",
    "start": "Her class's start",
    "own_start": "Her own start time",
    "laps": "Laps",
    "position": "Place across the line",
    "code": "Scoring code",
    "penalty": "Penalty, as written",
    "penalty_percent": "Penalty in percent",
    "penalty_points": "Penalty in points",
    "penalty_seconds": "Penalty in seconds",
    "penalty_minutes": "Penalty in minutes",
    "note": "Remarks",
    "ignore": "Not used for scoring",
}


def _column(key: str) -> str:
    return key if key.startswith("column ") else f"column {quoted(key)}"


def _say(key: str) -> str:
    return term(f"Say what it holds, with columns={key}:MEANING.", "Say what it holds.")


def _keep_or_skip(advice: str) -> str:
    return term(f"{advice} To go on, send one of the suggestions as rows.", advice)


@message
def column_meaning(meaning: str) -> str:
    return COLUMN_MEANINGS.get(meaning, f"A tick means {meaning}")


@message
def answer_leave_row_out() -> str:
    return "Leave the row out"


@message
def answer_take_row() -> str:
    return "It counts: take it as it stands"


@message
def answer_ignore_remark() -> str:
    return "The remark changes nothing"


@message
def answer_rows_are_right() -> str:
    return "The sheet is for this race, and its rows are right"


@message
def column_unexplained(key: str, row: int, text: str) -> str:
    return (
        f"Nothing was made of {_column(key)}, which could change a score: row {row} has "
        f"{quoted(text)}. {_say(key)}"
    )


@message
def columns_disagree(key: str, first_key: str, row: int, text: str) -> str:
    return (
        f"In row {row}, {_column(key)} has {quoted(text)}, which differs from "
        f"{_column(first_key)}. {_say(key)} If it is the same thing, it counts wherever it is "
        "filled in."
    )


@message
def column_hidden(key: str, row: int, text: str) -> str:
    return f"The hidden {_column(key)} has {quoted(text)} in row {row}. {_say(key)}"


@message
def penalty_without_unit(key: str, row: int, size: float) -> str:
    return (
        f"The penalty of {size:g} in row {row} has no unit, and nor has {_column(key)}. {_say(key)}"
    )


@message
def column_clock_unsure(key: str) -> str:
    return (
        f"The header of {_column(key)} suggests that its times do not count from the start, or "
        f"are on a clock an hour out. If so, correct them. {_say(key)}"
    )


@message
def column_may_hold_forecasts(key: str) -> str:
    return (
        f"The header of {_column(key)} suggests that some of its times are forecasts. Leave out "
        f"the boats that have not finished. {_say(key)}"
    )


@message
def starts_vary(key: str) -> str:
    return (
        f"Boats of one class have different starts in {_column(key)}. {_say(key)} If they are her "
        "own, each boat is timed from hers."
    )


@message
def minutes_may_be_hours(key: str, text: str) -> str:
    return (
        f"A spreadsheet takes typed minutes and seconds for hours and minutes, so {quoted(text)} "
        f"in {_column(key)} could be either. {_say(key)}"
    )


@message
def column_answer_malformed(text: str) -> str:
    return (
        f"{quoted(text)} is not a column's header or letter, a colon and a meaning, as in D:laps."
    )


@message
def column_meaning_unknown(meaning: str, known: Sequence[str]) -> str:
    listed = ", ".join(known)
    return f"A column cannot hold {quoted(meaning)}. Give a scoring code, or one of {listed}."


@message
def column_not_in_sheet(key: str) -> str:
    return f"The sheet has no column {quoted(key)}. Give its header as written, or its letter."


@message
def row_answer_malformed(text: str) -> str:
    return f"{quoted(text)} is not a row's number, a colon and keep or skip, as in 4:skip."


@message
def column_as_remembered(key: str, meaning: str) -> str:
    return f"As on an earlier sheet of this event, {_column(key)} was taken as: {meaning}."


@message
def places_may_be_corrected(key: str) -> str:
    return (
        f"The sheet has places and corrected times, in {_column(key)}, but no finish times, so the "
        f"places may not be the order across the line. {_say(key)}"
    )


@message
def remark_may_change_score(text: str) -> str:
    return _keep_or_skip(
        f"{quoted(text)} was not applied, and could change her score. If it should, write it as a "
        "time, code or penalty, such as 14:03:27 SCP 20%."
    )


@message
def remark_taken_as_harmless(text: str) -> str:
    return f"The remark {quoted(text)} was taken to change nothing."


@message
def finish_cell_struck_out(text: str) -> str:
    return _keep_or_skip(f"{quoted(text)} is struck out. Say whether the row counts.")


@message
def finish_cell_coloured(text: str) -> str:
    return _keep_or_skip(
        f"{quoted(text)} is marked in red or grey, and nothing says why. If that stands for a "
        "code, write the code in her row."
    )


@message
def finish_row_hidden() -> str:
    return _keep_or_skip("The row is hidden. Say whether it counts.")


@message
def heading_may_change_score(text: str) -> str:
    return _keep_or_skip(
        f"{quoted(text, 120)} was not applied, and could change a score. Put what it says into the "
        "boats' rows."
    )


@message
def legend_may_change_score(text: str) -> str:
    return _keep_or_skip(
        f"{quoted(text, 120)} explains a colour or a mark, and those are not read. Put what it "
        "means into the rows of the marked boats."
    )


@message
def finish_after_time_limit(text: str, row: int) -> str:
    return _keep_or_skip(
        f"The finish in row {row} is later than {quoted(text, 120)} allows. If the limit applies "
        "to her, give her the code for it, such as DNF or TLE."
    )


@message
def places_contradict_times(key: str, row: int, other_row: int) -> str:
    return (
        f"In {_column(key)}, row {row} is ahead of row {other_row}, but its time is later. Boats "
        f"are scored by their times, so check those. {_say(key)}"
    )


@message
def sheet_date_differs(text: str, written: date, start: date) -> str:
    return _keep_or_skip(
        f"{quoted(text)} gives the date {written:%d %b %Y}, but the race starts on "
        f"{start:%d %b %Y}. Check that it is this race's sheet, or correct the race's start."
    )


@message
def heading_start_differs(text: str, starts: Sequence[datetime]) -> str:
    stored = " and ".join(f"{start:%H:%M:%S}" for start in starts)
    return _keep_or_skip(
        f"The sheet has a start at {quoted(text)}, but the race has {stored}, from which the boats "
        "would be timed. Correct the race's start, or the sheet."
    )


@message
def sheet_distance_differs(written_nm: float, stored_nm: float) -> str:
    return _keep_or_skip(
        f"The sheet has a distance of {written_nm:g} NM, but the race is scored over "
        f"{stored_nm:g} NM. Correct the race's course, or the sheet."
    )


@message
def sheet_is_for_other_race(written: int, race: str) -> str:
    return f"The sheet says race {written}, and this is {quoted(race)}. Choose it if it is right."


@message
def sheets_read_together(sheet: str, first_row: int) -> str:
    return f"Sheet {quoted(sheet)} holds another class, and its rows are counted from {first_row}."


@message
def sheet_holds_rulings(sheet: str, first_row: int) -> str:
    return f"Sheet {quoted(sheet)} is not applied, and its rows are counted from {first_row}."


@message
def hour_may_be_left_out(text: str, choices: Sequence[str], advice: str) -> str:
    return (
        f"{quoted(text)} may be minutes and seconds with the hour left out: "
        f"{' or '.join(choices)}. {advice}."
    )


@message
def time_too_far_from_class(text: str, choices: Sequence[str], advice: str) -> str:
    return (
        f"{quoted(text)} is many times as long as her class's times: "
        f"{' or '.join(choices)}. {advice}."
    )


@message
def time_taken_as_retirement(code: str) -> str:
    return f"The time beside {code} is too early to be a finish, so it is not kept."


@message
def position_needs_scratch() -> str:
    return "There is a place but no time. Places alone can be scored only in a scratch race."


@message
def penalty_impossible(size: float, unit: str) -> str:
    return (
        f"A penalty of {size:g} {unit} is too large to be right. Write it with her time, such as "
        "14:03:27 SCP 20% or 14:03:27 SCP 5 min."
    )


@message
def sheet_start_unreadable(text: str) -> str:
    return f"Her start {quoted(text)} is not a time of day. Write it as 14:03:00."


@message
def finish_may_be_a_blank(text: str) -> str:
    return _keep_or_skip(
        f"{quoted(text)} has her finish exactly at midnight, which is what a formula makes of an "
        "empty cell. If she did not finish, give her a code."
    )


@message
def date_impossible(text: str) -> str:
    return f"In {quoted(text)} there is no such date, or it falls on another weekday. Correct it."


@message
def elapsed_on_other_day(text: str, start: datetime) -> str:
    return (
        f"The row has the date {quoted(text)}, but the race starts on {start:%d %b %Y}. Check that "
        "it is this race's sheet, or correct the race's start."
    )


@message
def sheet_penalty_already_recorded(boat: str, code: str) -> str:
    return f"{boat} already has {code} under Penalties, so it is not counted a second time."


@message
def time_penalty_needs_an_event(seconds: float) -> str:
    return (
        f"This command cannot apply her penalty of {seconds:g} s. Add it to her time on the sheet, "
        "or score the race in an event."
    )


@message
def penalty_is_on_the_sheet() -> str:
    return "On the finish sheet."


@message
def penalty_is_off_the_sheet() -> str:
    return "No longer on the finish sheet."
