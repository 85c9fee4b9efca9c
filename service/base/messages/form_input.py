"""What is missing from a form on a page."""

from vpp.message import message


@message
def split_needs_limits() -> str:
    return "give the limits of at least one class"


@message
def split_needs_classes() -> str:
    return "tick the classes whose boats may move"


@message
def course_form_needs_leg() -> str:
    return "give at least one leg, with distance and bearing"


@message
def course_form_needs_classes() -> str:
    return "tick the classes that sail this course"


@message
def no_boat_ticked() -> str:
    return "tick at least one boat"


@message
def rating_change_needs_races() -> str:
    return "choose the races in which it applies"


@message
def predicted_time_unreadable() -> str:
    return "Give a time, such as 26:15:00."


@message
def no_class_ticked() -> str:
    return "tick at least one class"


@message
def upload_has_file_and_text() -> str:
    return "give a file or text, not both; clear one of them"


@message
def carried_file_damaged() -> str:
    return "the file was damaged; choose it again"


@message
def upload_empty() -> str:
    return "choose a file, or paste or type the rows"


@message
def no_file_chosen() -> str:
    return "choose a file first"


@message
def form_field_unknown() -> str:
    return "this form has no such field"


@message
def no_race_ticked() -> str:
    return "tick at least one race"


@message
def race_range_incomplete() -> str:
    return "choose its first race and its last"


@message
def race_range_backwards(first: str, last: str) -> str:
    return f"{last} comes before {first}; choose a later race"


@message
def code_row_without_code() -> str:
    return "give the code, such as DNC, or clear this row"


@message
def code_row_without_score(code: str) -> str:
    return f"say what {code} scores, or clear this row"


@message
def code_row_without_amount(code: str) -> str:
    return f"give the number for {code}"


@message
def code_row_without_like(code: str) -> str:
    return f"give the code whose score {code} takes, such as DNF"
