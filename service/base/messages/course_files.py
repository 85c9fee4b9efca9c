"""What is wrong with a course file, a list of marks, a position or an edit to the legs."""

from collections.abc import Sequence

from service.base.messages.file_reading import encoding_guessed
from service.base.messages.quoting import quoted
from vpp.message import message, term

_POSITION_EXAMPLE = "Write it as 53°24.075'N 6°05.048'W, or as 53.40125, -6.08413."


def _spoken(field: str) -> str:
    """`wind_speed_kt` as "wind speed"."""
    return field.rpartition("_")[0].replace("_", " ") or field


@message
def course_header_incomplete(row: int) -> str:
    return (
        f"Row {row} does not name both a distance and a bearing. Head the columns Distance, "
        "Bearing and Wind direction."
    )


@message
def course_legs_or_positions() -> str:
    return (
        "The figures could be legs or positions. Head the columns Distance and Bearing, or "
        "Latitude and Longitude."
    )


@message
def course_json_without_legs() -> str:
    return 'The JSON has no "legs". A course file lists them, in the order sailed.'


@message
def course_json_field_unread(field: str) -> str:
    return f"The legs' field {quoted(field)} was not read."


@message
def course_json_format_unknown(format_name: str) -> str:
    return f'The JSON\'s "format" is not a course; we read "{format_name}".'


@message
def course_json_version_unknown(format_name: str) -> str:
    return f"Only version 1 of {format_name} can be read. Save it as that."


@message
def course_json_north_invalid() -> str:
    return 'The course\'s "north" must be "true" or "magnetic".'


@message
def split_leg_without_wind_speeds() -> str:
    return "The legs have no wind speed. Give every leg one, or none."


@message
def course_edit_without_legs() -> str:
    return "The course has no legs. Change its distance instead."


@message
def course_edit_leg_unknown(leg: int, legs: int) -> str:
    return f"There is no leg {leg}: the course has legs 1 to {legs}."


@message
def course_edit_outside_leg(leg: int, distance_nm: float) -> str:
    return (
        f"Leg {leg} is {distance_nm:g} NM long. Give a distance from its start that is above 0 and "
        "less than that."
    )


@message
def course_cell_not_a_number(field: str, text: str) -> str:
    return f"The {_spoken(field)} is {quoted(text)}, which is not a number."


@message
def course_cell_not_a_direction(field: str, text: str) -> str:
    return f"The {_spoken(field)} is {quoted(text)}, which is no direction."


@message
def course_cell_in_degrees(field: str) -> str:
    return f"The {_spoken(field)} is in degrees. Check the columns' order."


@message
def course_wind_in_beaufort() -> str:
    return "The wind is in Beaufort, which is too coarse. Give it in knots."


@message
def gpx_without_route() -> str:
    return (
        "The GPX file has no route or waypoints; a recorded track is not a course. Export the "
        "marks as a route."
    )


@message
def gpx_waypoints_taken_in_order() -> str:
    return "The file has no route, so its waypoints were taken in order. Check the legs."


@message
def gpx_point_attribute(point: int, attribute: str) -> str:
    return f"Point {point}, {attribute}"


@message
def gpx_point_without_position(point: int) -> str:
    return f"Point {point} has no lat and lon. Export the route again."


@message
def course_title_unread(row: int) -> str:
    return f"Row {row} speaks of wind or north, but was not read."


@message
def course_header_repeated(row: int) -> str:
    return f"Row {row} repeats the header. All is one course."


@message
def course_column_unread(heading: str) -> str:
    return f"The column {quoted(heading)} was not read."


@message
def course_file_too_many_legs(limit: int) -> str:
    return f"The course has more than the limit of {limit} legs. Join some."


@message
def course_figure_missing(field: str) -> str:
    return f"The {_spoken(field)} is missing."


@message
def course_current_incomplete() -> str:
    return "A current needs both its speed and the direction it flows to."


@message
def mark_list_needs_header(limit: int) -> str:
    return f"A list of over {limit} marks needs a header: Name, Latitude, Longitude."


@message
def course_row_without_position(row: int) -> str:
    return f"Row {row} holds no position, and was passed by."


@message
def mark_line_hemisphere_ambiguous() -> str:
    return "O is east in German and Dutch, west in French, Spanish and Italian. Write E or W."


@message
def mark_line_without_position(text: str) -> str:
    return f"{quoted(text)} holds no position. Write it as: Start 53°24.075'N 6°05.048'W."


@message
def course_needs_two_marks() -> str:
    return "A course needs at least two marks: the start and the finish."


@message
def mark_position_out_of_range(mark: str) -> str:
    return f"Mark {quoted(mark)} has a position that is out of range."


@message
def marks_at_same_position(first: str, second: str) -> str:
    return (
        f"Marks {quoted(first)} and {quoted(second)} follow each other at the same position. "
        "Correct or remove one."
    )


@message
def course_leg_unusually_long(leg: int, distance_nm: float) -> str:
    return f"Leg {leg} is {distance_nm:g} NM, far longer than the others. Check its marks."


@message
def mark_name_ambiguous(name: str) -> str:
    return f"Several marks are named {quoted(name)}. Give each its own name."


@message
def mark_wind_ambiguous() -> str:
    return (
        "A wind beside a mark could be that of the leg to it or from it. List the marks in the "
        "order sailed, and leave the wind empty beside either the start or the finish."
    )


@message
def position_hemisphere_ambiguous(text: str) -> str:
    return (
        f"In {quoted(text)}, O is east in German and Dutch but west in French, Spanish and "
        "Italian. Write E or W."
    )


@message
def position_out_of_range(text: str, axis: str, limit_deg: int) -> str:
    return f"{quoted(text)} is out of range: a {axis} goes to {limit_deg}°, and minutes to 59."


@message
def course_variation_out_of_range() -> str:
    return "The variation must be from -180 (west) to 180 (east) degrees."


@message
def mark_order_given_for_legs() -> str:
    return "The file lists legs, not marks, so an order of marks does not apply."


@message
def course_header_without_legs() -> str:
    return "The file has a header but no legs. List them below it."


@message
def course_leg_of_ocean_length(limit_nm: int) -> str:
    return f"A leg is over {limit_nm} NM. Check the units."


@message
def course_own_figure_kept(field: str, legs: int) -> str:
    return f"The file's own {_spoken(field)} was kept on {legs} of the legs."


@message
def mark_winds_unread() -> str:
    return "The wind was not read. Divide the columns by semicolons."


@message
def course_row_without_leg(row: int) -> str:
    return f"Row {row} holds no leg, and was passed by."


@message
def course_row_too_wide() -> str:
    return (
        "It has more figures than there are columns. Give each column a heading; with decimal "
        "commas, divide the cells by semicolons."
    )


@message
def course_row_taken_for_total(row: int) -> str:
    return f"Row {row} was taken for a total, and passed by."


@message
def file_without_course() -> str:
    return (
        "The file holds no course. List legs as distance, bearing and wind direction, or marks as "
        "name, latitude and longitude; or send course JSON or GPX."
    )


@message
def course_choice_needed(names: Sequence[str]) -> str:
    return f"Choose one of the file's courses: {', '.join(map(quoted, names))}."


@message
def course_encoding_guessed(encoding: str) -> str:
    return f"{encoding_guessed(encoding)} Check the names."


@message
def course_columns_unclear() -> str:
    return (
        "It is not clear what the columns hold. Add a header row, such as: Distance, Bearing, Wind "
        "direction."
    )


@message
def course_columns_assumed(fields: Sequence[str]) -> str:
    return f"There is no header, so the columns were read as {', '.join(map(_spoken, fields))}."


@message
def course_column_ambiguous(field: str, first: str, second: str) -> str:
    return (
        f"Both {quoted(first)} and {quoted(second)} could be the {_spoken(field)}. Rename or "
        "remove one."
    )


@message
def course_figure_out_of_range(field: str, value: float | None, low: float, high: float) -> str:
    found = "" if value is None else f" is {value:g}; it"
    return f"The {_spoken(field)}{found} must be a number from {low:g} to {high:g}."


@message
def course_rows_invalid(unit: str, first_row: int | None, cause: str, faults: int) -> str:
    more = f" There are {faults} such faults." if faults > 1 else ""
    return f"{unit} {first_row}: {cause}{more}"


@message
def course_north_option_invalid() -> str:
    return term('north must be "true" or "magnetic".', "North must be true or magnetic.")


@message
def course_file_north_unstated(stated_field: str, north: str, unstated_field: str) -> str:
    return (
        f"The {_spoken(stated_field)} is {north}, but nothing says whether the "
        f"{_spoken(unstated_field)} is true or magnetic. "
        f"{term('Set north to say which', 'Choose the north')}."
    )


@message
def course_variation_needed(field: str, north: str | None, wanted: str | None) -> str:
    return (
        f"The {_spoken(field)} is {north}, but the course is to be {wanted}. Give the variation in "
        "degrees, east positive and west negative."
    )


@message
def mark_name_unknown(name: str, names: Sequence[str]) -> str:
    return f"No mark is named {quoted(name)}. The file has: {', '.join(names)}."


@message
def position_forms_differ(text: str) -> str:
    return f"{quoted(text)} has its two halves in different forms. {_POSITION_EXAMPLE}"


@message
def position_unreadable(text: str) -> str:
    return f"{quoted(text)} is not a position. {_POSITION_EXAMPLE}"


@message
def position_without_hemisphere(text: str, letters: Sequence[str]) -> str:
    return f"{quoted(text)} has no hemisphere. Add {' or '.join(letters)}."
