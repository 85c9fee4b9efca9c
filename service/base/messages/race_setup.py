"""Why a change to an event, a class, an entry, a race or its course is refused."""

from collections.abc import Sequence

from vpp.message import message, term


@message
def shortening_needs_leg() -> str:
    return "this course has legs; give the last leg sailed"


@message
def wind_needs_legs() -> str:
    where = term("the start's wind_override_kt", "it under Starts")
    return f"The course has no legs to put a wind on. To fix the scoring wind instead, set {where}."


@message
def wind_names_unknown_legs(legs: int) -> str:
    return f"the course has legs 1 to {legs}; name those"


@message
def class_has_no_start_in_race(class_id: int, race: str) -> str:
    return f"class {class_id} has no start in {race}"


@message
def race_has_no_course(race: str) -> str:
    return f"{race} has no course yet. Give it one first."


@message
def classes_sail_different_courses(race: str) -> str:
    return f"the classes of {race} sail different courses; name one"


@message
def course_north_unstated() -> str:
    return (
        "the course does not say whether its bearings are true or magnetic; state that on the "
        "course, or leave north out and give the direction as the bearings are"
    )


@message
def wind_north_unstated(north: str) -> str:
    return f"the course's bearings are {north}; say if this direction is true or magnetic"


@message
def wind_needs_variation(course_north: str, wind_north: str | None) -> str:
    return (
        f"the course is {course_north} and this direction {wind_north}; give the variation, east "
        "positive and west negative"
    )


@message
def wind_change_empty() -> str:
    return (
        f"give {term('a wind_direction_deg, a wind_speed_kt', 'a wind direction, a wind speed')} "
        "or a current"
    )


@message
def shortening_empty() -> str:
    return (
        "give the last leg sailed or, for a course without legs, "
        f"{term('distance_nm', 'the distance')}"
    )


@message
def entries_need_one_event() -> str:
    return "Give at least one boat, and classes of one event only."


@message
def entry_given_twice(boat: str) -> str:
    return f"{boat} is given twice for one class. Keep one."


@message
def boat_already_entered(boat: str, entry_id: int, withdrawn: bool) -> str:
    return (
        f"{boat} is already entered in this class, as entry {entry_id}. "
        f"{'Take her withdrawal back' if withdrawn else 'Change that entry'}, or give this boat a "
        "sail number or bow number of her own."
    )


@message
def entry_needs_identity() -> str:
    return "an entry needs a sail number or a name"


@message
def entry_has_raced(boat: str, races: Sequence[str]) -> str:
    return (
        f"{boat} has a finish or a decision in {', '.join(races)}. Withdraw her "
        f"instead{term(' (set `withdrawn`)', '')}, or take her off those finish sheets first."
    )


@message
def rating_bands_overlap(boat: str, figure: float) -> str:
    return f"{boat} ({figure}) fits two bands; make sure they do not overlap"


@message
def entry_needs_certificate_or_sail_number() -> str:
    return (
        "give the boat's "
        f"{term('certificate_ref or her sail_number', 'certificate or her sail number')}"
    )


@message
def rating_change_empty() -> str:
    return f"give her new {term('certificate_ref', 'certificate')} or rating"


@message
def event_has_results() -> str:
    return "This event has results, which are kept. Make it private instead."


@message
def class_not_empty(class_name: str) -> str:
    return f"{class_name} still has entries or starts. Move or remove them first."


@message
def class_name_taken(class_name: str) -> str:
    return f"This event already has a class {class_name}. Use another name."


@message
def race_needs_a_start() -> str:
    return "a race needs a start; to drop it, delete or abandon it"


@message
def race_has_finishes(race: str) -> str:
    return f"{race} has finishes or decisions. Abandon it instead, or clear them first."


@message
def race_starts_rating_change(race: str) -> str:
    return f"A boat's rating changes from {race} on. Move that to another race first."


@message
def class_starts_twice(class_id: int) -> str:
    return f"class {class_id} is given twice; it has one start"


@message
def first_start_needs_time() -> str:
    return "a class's first start needs its time"


@message
def start_has_finishes(race: str) -> str:
    return (
        f"That class has finishes or decisions in {race}. Abandon its start, or clear them first."
    )


@message
def scoring_method_not_chosen() -> str:
    return "No scoring method has been chosen."


@message
def moves_others_needs_seconds() -> str:
    return f"{term('moves_others', 'ranking the fleet again')} goes with redress in seconds"
