"""What the readers of ORC's polar curve requests and of ORC Scorer files say."""

from collections.abc import Sequence

from service.base.messages.quoting import quoted
from vpp.message import message


@message
def pcs_start_attribute() -> str:
    return "The race's start"


@message
def pcs_start_missing() -> str:
    return 'The race has no start. Add one, as start="2026-08-22T14:00:00Z".'


@message
def pcs_boats_missing() -> str:
    return "The race has no boats. List each as <boat> inside <boats>."


@message
def pcs_too_many_boats(limit: int) -> str:
    return f"The race has more than the limit of {limit:,} boats."


@message
def pcs_distance_attribute() -> str:
    return "The race's distance"


@message
def pcs_race_type_unknown(text: str) -> str:
    return (
        f"The race's type is {quoted(text)}. Use 0 (constructed), 1 (windward/leeward), 2 (ocean) "
        "or 4 (all-purpose)."
    )


@message
def pcs_leg_attribute(leg: int, attribute: str) -> str:
    return f"Leg {leg}, {attribute}"


@message
def leg_course_model_unknown(leg: int, field: str, value: float) -> str:
    return (
        f"Leg {leg}: {field} is {value:g}. Use 0 (a plain leg), 1 (windward/leeward), 2 (ocean) "
        "or 4 (all-purpose)."
    )


@message
def pcs_current_applied() -> str:
    return (
        "The current on the legs was applied. ORC's own service may ignore it, and so give other "
        "times. Leave out currentSpeed to score in still water."
    )


@message
def pcs_leg_incomplete(leg: int) -> str:
    return f"Leg {leg} needs a distance and a course."


@message
def pcs_certificate_missing() -> str:
    return "rms must hold the certificate's JSON, with its Allowances, or its fixed-width line."


@message
def pcs_finish_before_start() -> str:
    return "finish is not after the start."


@message
def scorer_event_row_missing() -> str:
    return "The file has no Event row. Save it again from ORC Scorer."


@message
def scorer_extra_event_row() -> str:
    return "a file holds one event, so this row was left out."


@message
def scorer_offset_without_zone() -> str:
    return "no time zone has this UTCOffset, so times are shown in UTC."


@message
def scorer_key_empty(field: str) -> str:
    return f"{field} is empty, so the row was left out."


@message
def scorer_key_repeated(field: str, key: str) -> str:
    return f"{field} {quoted(key)} is used by an earlier row, so this one was left out."


@message
def scorer_class_created(key: str) -> str:
    return f"ClassId {quoted(key)} is not in table Cls. A class was made for it."


@message
def scorer_certificate_unreadable(cause: str) -> str:
    return f"her certificate was left out. {cause}"


@message
def scorer_scoring_type_unknown(scoring_type: str) -> str:
    return (
        f"ScoringType {quoted(scoring_type)} is not known. The race is pending until you choose a "
        "method and course."
    )


@message
def scorer_distance_missing() -> str:
    return "there is no Distance, which its ScoringType needs."


@message
def scorer_start_missing() -> str:
    return "there is no StartTime, so no elapsed time is known."


@message
def scorer_result_repeated() -> str:
    return "she has an earlier row for this race, so this one was left out."


@message
def scorer_result_in_other_class() -> str:
    return "she is not in this race's class, so the row was left out."


@message
def scorer_leg_unreadable(cause: str) -> str:
    return f"the course was left out. {cause}"


@message
def scorer_legs_missing() -> str:
    return "its course has no legs that could be read. The race is pending until you enter them."


@message
def scorer_rating_missing(scoring_type: str) -> str:
    return f"the file has no {scoring_type} rating for her."


@message
def scorer_finish_status_unknown(status: str) -> str:
    return f"Finish {quoted(status)} is not known. Her result is pending until you enter her code."


@message
def scorer_finish_missing() -> str:
    return "she has neither a finish time nor a code."


@message
def scorer_finish_implausible() -> str:
    return "her FinishTime is before the start, or years after it. It was left out."


@message
def scorer_number_out_of_range(field: str, value: float, low: float, high: float) -> str:
    return f"{field} is {value:g}, outside {low:g} to {high:g}. It was left out."


@message
def scorer_number_not_whole(field: str, value: float) -> str:
    return f"{field} is {value:g}, not a whole number. It was left out."


@message
def scorer_value_unreadable(cause: str) -> str:
    return f"{cause} It was left out."


@message
def scorer_too_many_rows(limit: int) -> str:
    return f"The event has more than the limit of {limit:,} rows."


@message
def scorer_result_key_unknown(field: str) -> str:
    return f"its {field} is not in the file, so it was left out."


@message
def scorer_row_note(table: str, row: int, names: Sequence[str], cause: str) -> str:
    named = f" ({', '.join(names)})" if names else ""
    return f"{table} row {row}{named}: {cause}"


@message
def scorer_table_unread(table: str, rows: int) -> str:
    return f"Table {quoted(table)} has {rows} row{'s' * (rows > 1)}, not read."


@message
def scorer_fields_unread(table: str, fields: Sequence[str], total: int) -> str:
    more = f" and {total - len(fields)} more" if total > len(fields) else ""
    return f"Table {quoted(table)}: the fields {', '.join(fields)}{more} were not read."
