"""Why a table of allowances is refused. Rows are named as ORC's files name them."""

from vpp.message import message


@message
def polar_not_an_object() -> str:
    return "Allowances must be an object with WindSpeeds, Beat, Run and so on."


@message
def polar_rows_too_uneven() -> str:
    return "Allowances.CR cannot be derived: rows R52 to R150 are too uneven."


@message
def polar_wind_count_wrong(count: int, most: int) -> str:
    return f"Allowances.WindSpeeds has {count} values; it needs 2 to {most}."


@message
def polar_winds_do_not_rise() -> str:
    return "Allowances.WindSpeeds must rise from the lightest wind to the strongest."


@message
def polar_angles_wrong(most: int) -> str:
    return f"Allowances.WindAngles must be 2 to {most} whole degrees that rise, from 1 to 179."


@message
def polar_angle_not_listed(angle_deg: int) -> str:
    return f"Allowances.WindAngles does not list {angle_deg}, but there is a row R{angle_deg}."


@message
def polar_row_missing(row: str) -> str:
    return f"Allowances.{row} is missing."


@message
def polar_row_not_a_list(row: str) -> str:
    return f"Allowances.{row} must be a list of numbers."


@message
def polar_row_length_wrong(row: str, count: int, winds: int) -> str:
    return f"Allowances.{row} has {count} values for {winds} wind speeds."


@message
def polar_value_out_of_range(
    row: str, position: int, shown: str, low: float, high: float, unit: str
) -> str:
    return (
        f"Allowances.{row}: value {position} is {shown}; "
        f"it must be a number from {low:g} to {high:g} {unit}."
    )
