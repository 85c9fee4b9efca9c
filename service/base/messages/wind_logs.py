"""Reading instrument logs, and putting their wind on the legs."""

import datetime as dt
from collections.abc import Sequence

from service.base.messages.quoting import quoted
from vpp.message import message, term

_SOURCES = {
    "direction": "the log's own wind direction",
    "true_angle": "the true wind's angle and the heading",
    "apparent": "the apparent wind, the heading and the boat's motion",
}
_VARIATION_SOURCES = {
    "log": "from the log",
    "model": "from the World Magnetic Model at the log's position and date",
    "given": "as given",
}


def _east_or_west(degrees: float) -> str:
    return f"{abs(degrees):.1f}° {'W' if degrees < 0 else 'E'}"


def _period(first: dt.datetime, last: dt.datetime) -> str:
    until = f"{last:%H:%M}" if last.date() == first.date() else f"{last:%Y-%m-%d %H:%M}"
    return f"{first:%Y-%m-%d %H:%M} to {until}"


@message
def log_unknown() -> str:
    return (
        "No wind was found in this file. Give a log of NMEA 0183 sentences, a log from Expedition, "
        "or a table with the columns Time, Direction and Speed."
    )


@message
def log_is_a_track() -> str:
    return (
        "This is a GPX file, which has no wind. Load a wind log first, and add this as its track."
    )


@message
def log_has_no_wind(damaged: int = 0) -> str:
    skipped = f" Damaged lines skipped: {damaged:,}." if damaged else ""
    return (
        f"The log has no wind direction or wind angle that can be used.{skipped} Give a log with "
        "the sentences MWD, MWV or VWR, or a table with a column such as Direction or TWD."
    )


@message
def log_has_no_clock() -> str:
    return (
        "The log has wind but no clock, so its readings cannot be put on the legs. "
        "Give a log with the time from a GPS (RMC or ZDA), or a table with a column Time."
    )


@message
def log_has_no_heading() -> str:
    return (
        "The log has the wind's angle from the bow but no heading, so the wind's direction is not "
        "known. Give a log that has the compass too (HDG, HDM, HDT or VHW)."
    )


@message
def log_has_no_motion() -> str:
    return (
        "The log has only the apparent wind, and no speed or positions by which to take the boat's "
        "motion out of it. Give a log that has the boat's speed too (VHW, RMC or VTG)."
    )


@message
def log_too_long(most: int) -> str:
    return f"The log has more than {most:,} times. Cut it down to the day of the race."


@message
def gpx_without_track() -> str:
    return "This GPX file has no track with times. Export the boat's recorded track, not a route."


@message
def gpx_of_several_boats() -> str:
    return (
        "This GPX file has tracks in different places at the same time, as those of several boats "
        "are. Export one boat's track alone."
    )


@message
def log_channels_missing(line: int) -> str:
    return (
        f"Line {line} has Expedition's channel numbers, but the line that explains them is "
        'missing. Keep both lines that begin with "!Boat" at the top of the log.'
    )


@message
def log_time_unreadable(line: int, text: str) -> str:
    return (
        f"No line of the log can be read. The time on line {line} is {quoted(text)}, as a "
        "spreadsheet may have rewritten it. Give the log as Expedition wrote it."
    )


@message
def log_values_left_out(line: int, text: str) -> str:
    return (
        f"{quoted(text)} on line {line} is no possible reading for its column. "
        "It is left out, as is any other such value there."
    )


@message
def log_wind_sources(sources: Sequence[str]) -> str:
    listed = "; where that is missing, from ".join(_SOURCES[each] for each in sources)
    return f"The wind is from {listed}."


@message
def log_lines_damaged(count: int, first: Sequence[int]) -> str:
    listed = ", ".join(map(str, first)) + (" and others" if count > len(first) else "")
    if count == 1:
        return f"1 damaged line was skipped: line {listed}."
    return f"{count:,} damaged lines were skipped: lines {listed}."


@message
def log_has_no_date(day: dt.date) -> str:
    return f"The log has times but no date. It is taken to be from the day of the race, {day}."


@message
def log_dates_rolled_over() -> str:
    return "The log's dates are 1,024 weeks early, as those of an old GPS are. They are corrected."


@message
def log_times_taken_as_local(zone: str) -> str:
    return f"The log does not state its time zone. Its times are taken to be in {zone}."


@message
def log_columns_taken_in_order() -> str:
    return "The table has no header. Its columns are taken to be time, direction and speed."


@message
def log_speed_unit(unit: str | None) -> str:
    if unit:
        return f"Wind speeds in {unit} are too coarse to score by, and are left out."
    return "The log does not state a unit for the wind's speed. It is taken to be knots."


@message
def log_variation(degrees: float, source: str) -> str:
    return f"The magnetic variation is {_east_or_west(degrees)}, {_VARIATION_SOURCES[source]}."


@message
def log_variation_doubtful(own_deg: float, modelled_deg: float) -> str:
    return (
        f"The log's own variation of {_east_or_west(own_deg)} is far from the "
        f"{_east_or_west(modelled_deg)} expected there. Check the instrument's setting."
    )


@message
def log_wind_jumps_at_tacks(jump_deg: float, tacks: int) -> str:
    return (
        f"The wind's direction jumps by about {abs(jump_deg):.0f}° at each tack ({tacks} tacks), "
        f"and reads further {'right' if jump_deg > 0 else 'left'} on starboard. This boat's "
        "instruments need calibrating. Prefer the committee boat's log, or check each leg."
    )


@message
def log_misses_the_race(first: dt.datetime, last: dt.datetime, start: dt.datetime) -> str:
    is_same_day = first.date() <= start.date() <= last.date()
    return (
        f"The log {'does not cover the race' if is_same_day else 'is from another day'}: it runs "
        f"from {_period(first, last)}, and the start is at {start:%Y-%m-%d %H:%M}. "
        "Check the file, its time zone and the start time."
    )


@message
def log_covers_no_leg(causes: Sequence[str]) -> str:
    each = "; ".join(f"leg {leg}: {cause}" for leg, cause in enumerate(causes[:4], 1))
    return f"The log gives no wind for any leg ({each}). Check its time zone and the roundings."


@message
def log_of_another_race(log_id: int, race_name: str) -> str:
    return f"{race_name} has no wind log {log_id}; load the log for this race first"


@message
def log_north_taken(north: str | None, is_usual: bool) -> str:
    if north is None:
        return "Neither the log nor the course says which north it uses. They are taken to agree."
    why = "as Expedition writes them" if is_usual else "like the course's"
    return (
        f"The log does not say whether its directions are true or magnetic. They are taken to be "
        f"{north}, {why}. If they are not, {term('give log_north', 'say so under Settings')}."
    )


@message
def log_north_converted(log_north: str, north: str) -> str:
    return f"The log's directions are {log_north}, and are converted to {north} like the course's."


@message
def log_needs_course_north(log_north: str) -> str:
    return (
        f"the log's directions are {log_north}, and the course does not say whether its bearings "
        f"are true or magnetic; {term('give north', 'choose which')}"
    )


@message
def log_needs_variation(log_north: str, north: str) -> str:
    return (
        f"the log's directions are {log_north} and the course's are {north}, and the log has "
        f"neither a variation nor a position; give {term('variation_deg', 'the variation')}"
    )


@message
def leg_left_without_wind(leg: int, cause: str, is_kept: bool) -> str:
    outcome = "keeps the wind it had" if is_kept else "is left without a wind"
    return f"Leg {leg} {outcome}: {cause}."


@message
def leg_partly_covered(leg: int, coverage: float) -> str:
    return f"The log covers only {int(100 * coverage)}% of leg {leg}. Its wind is from that part."


@message
def leg_split_proposed(leg: int, at_nm: Sequence[float], winds_deg: Sequence[float]) -> str:
    places = " and ".join(f"{each:g}" for each in at_nm)
    winds = " to ".join(f"{round(each) % 360:03d}°" for each in winds_deg)
    return (
        f"On leg {leg} the wind shifted from {winds} and stayed there. Rule 402.5 would split the "
        f"leg at {places} NM{term('; name it in split_legs to do so', '')}."
    )


@message
def leg_has_no_proposed_split(leg: int) -> str:
    return f"no split is proposed for leg {leg}; leave it out, or split it in the course"


@message
def correction_names_no_leg(leg: int, part: int) -> str:
    return f"the course has no leg {leg}{f' with a part {part}' if part > 1 else ''} to correct"


@message
def corrected_split_outside_leg(leg: int, distance_nm: float) -> str:
    return f"each split of leg {leg} must lie after the one before, within its {distance_nm:g} NM"


@message
def log_lacks_speeds(legs: Sequence[int]) -> str:
    return (
        f"No leg gets a wind speed, since the log has none for leg {', '.join(map(str, legs))}, "
        "and a course has speeds on all its legs or on none."
    )


@message
def log_lacks_current(legs: Sequence[int]) -> str:
    return f"The log has no current for leg {', '.join(map(str, legs))}."


@message
def track_misses_the_marks() -> str:
    return (
        "The track does not go round this course's marks in the time of the race, so it is not "
        "used. Check that it is from this race, and check the legs' lengths and bearings."
    )


@message
def time_shared_by_distance() -> str:
    return "There is no polar for the first finisher, so time is shared among the legs by distance."


@message
def classes_start_apart(minutes: int) -> str:
    return (
        f"These classes start up to {minutes} minutes apart, and all get the wind of the first to "
        "start. For the wind that each sailed in, take one class at a time."
    )


@message
def rounding_names_no_leg(leg: int, legs: int) -> str:
    return f"there is no leg {leg} in a course of {legs}; load the page again"


@message
def rounding_not_a_time(text: str) -> str:
    return f'"{text[:40]}" is not a time of day; write it as 13:43:27'
