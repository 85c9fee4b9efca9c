"""What is wrong with a field or a row, and how several such faults are put together."""

from collections.abc import Sequence

from scoring.messages.terms import field_term
from vpp.message import message, term


@message
def invalid_input(faults: Sequence[str], more: int = 0) -> str:
    shown = [fault.rstrip(".") + "." for fault in faults]
    return " ".join([*shown, f"And {more} more."] if more else shown)


@message
def fault_in_row(row: int, detail: str) -> str:
    return f"Row {row}: {detail}"


@message
def fault_in_field(field: str, detail: str) -> str:
    return f"{field_term(field)}: {detail}"


@message
def field_required() -> str:
    return "this is required"


@message
def field_unknown() -> str:
    return "there is no such field; check its spelling or leave it out"


@message
def field_empty() -> str:
    return "this must not be empty"


@message
def field_too_small(least: object) -> str:
    return f"{term('Input should be greater than or equal to', 'This must be at least')} {least}"


@message
def field_too_large(most: object) -> str:
    return f"{term('Input should be less than or equal to', 'This must be at most')} {most}"


@message
def field_not_above(limit: object) -> str:
    return f"{term('Input should', 'This must')} be greater than {limit}"


@message
def field_not_below(limit: object) -> str:
    return f"{term('Input should', 'This must')} be less than {limit}"


@message
def field_too_long(most: int) -> str:
    return f"{term('String should', 'This must')} have at most {most} characters"


@message
def field_not_a_choice(choices: str) -> str:
    return f"{term('Input should', 'This must')} be {choices}"


@message
def field_not_a_number(text: str) -> str:
    return term(text, "give a number, such as 12.5")


@message
def field_not_a_whole_number(text: str) -> str:
    return term(text, "give a whole number")


@message
def field_not_a_time(text: str) -> str:
    return term(text, "give a date and time, such as 2026-06-13 12:00")


@message
def field_not_a_date(text: str) -> str:
    return term(text, "give a date, such as 2026-06-13")


@message
def field_invalid(text: str) -> str:
    """Any other fault that Pydantic finds, in its words."""
    return text


@message
def nothing_stored(source: str, faults: str) -> str:
    return f"Nothing was stored from {source}. {faults}"
