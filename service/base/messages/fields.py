"""What a request's field or a setting must hold."""

from datetime import datetime

from vpp.message import message


@message
def number_is_a_boolean() -> str:
    return "give a number, not true or false"


@message
def text_has_control_characters() -> str:
    return "remove the control characters"


@message
def not_a_date_and_time() -> str:
    return "give a date and time, such as 2026-06-13T12:00:00"


@message
def year_out_of_range(year: int) -> str:
    return f"the year {year} cannot be right"


@message
def field_cannot_be_cleared() -> str:
    return "this cannot be empty; give a value or leave it out"


@message
def setting_not_an_address() -> str:
    return "write a whole address, such as https://results.example.org"


@message
def setting_not_a_rate() -> str:
    return "write a rate such as 300/minute"


@message
def public_url_has_a_path() -> str:
    return "leave out the path: Polarscore is served from the root of a host"


@message
def setting_not_a_list_of_networks() -> str:
    return "list addresses or networks with commas, such as 127.0.0.1,10.0.0.0/8, or give *"


@message
def local_time_unclear(moment: datetime, zone: str, skipped: bool, early: str, late: str) -> str:
    return (
        f"{moment:%Y-%m-%d %H:%M:%S} {'does not exist' if skipped else 'happens twice'} in "
        f"{zone}, because the clocks change; write it with its offset, as {early} or {late}"
    )


@message
def not_a_date() -> str:
    return "give a date, such as 2026-12-31"


@message
def time_without_offset() -> str:
    return "give the time with its offset, such as 2026-06-13T11:00:00Z"


@message
def not_a_time_zone(name: str, example: str) -> str:
    return f"{name!r} is not a time zone; give an IANA name such as {example}"
