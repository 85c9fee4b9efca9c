"""Why the club's marks or standard courses cannot be changed or used."""

from collections.abc import Sequence

from vpp.message import message, term


@message
def club_courses_need_all_events() -> str:
    return (
        "Every event uses the club's marks and standard courses, so only a scorer or an admin of "
        "all events can change them."
    )


@message
def club_name_taken(noun: str, name: str) -> str:
    return f"there is already a {noun} called {name}; choose another name"


@message
def mark_name_has_comma() -> str:
    return "a mark's name cannot hold a comma, since commas divide the marks of a course"


@message
def club_mark_unknown(name: str) -> str:
    return f"the club has no mark called {name}; correct the name, or add the mark first"


@message
def club_mark_in_use(name: str, courses: Sequence[str]) -> str:
    return f"{name} is a mark of {', '.join(courses)}. Change or delete those courses first."


@message
def standard_course_needs_one_form() -> str:
    return f"give {term('marks or course', 'its marks or its legs')}, and not both"


@message
def club_course_needs_one_source() -> str:
    return f"give {term('standard_course_id or marks', 'a standard course or marks')}, and not both"


@message
def club_course_needs_variation(north: str, wanted: str) -> str:
    return f"its bearings are {north}; give the variation to make them {wanted}"


@message
def file_without_marks() -> str:
    return "No marks were found here. Give each with a name and a position."


@message
def mark_listed_at_two_positions(name: str) -> str:
    return f"{name} is listed twice, at different positions. Keep the right one."


@message
def lap_names_unknown_legs(legs: int) -> str:
    return f"a lap runs from one leg to the same or a later one, and the course has {legs}"
