"""What changed from one revision to the next, and where a stored one fails to verify."""

from scoring import format_duration
from scoring.messages.terms import FIELD_WORDS, METHOD_TITLES
from vpp.message import message, term

# The values of these fields are the API's identifiers. Any other text is a user's own.
_CHOICES = (
    *("method", "model", "tot_constant", "current_model", "rounding"),
    *("penalty_basis", "tle_basis", "redress", "scratch_boat", "points_system"),
)
_CHOICE_WORDS = {**FIELD_WORDS, **METHOD_TITLES}
_FIELD_WORDS = {
    **FIELD_WORDS,
    "penalty_percent": "penalty percentage",
    "penalty_points": "penalty points",
    "tle_basis": "TLE basis",
    "tle_plus": "TLE points added",
    "tle_counts_disqualified": "TLE counts disqualified boats",
}
_BOAT_FIELD_WORDS = {
    "certificate_ref": "certificate",
    "predicted_s": "predicted time",
    "series_rating": "rating",
    "aph": "APH",
    "phrf": "PHRF rating",
    "start_time": "own start",
}


def _spaced(name: str) -> str:
    return name.replace("_", " ")


def _value(field: str, value: object) -> str:
    match value:
        case None:
            return "none"
        case bool():
            return "yes" if value else "no"
        case float():
            return f"{value:.10g}"
        case str() if field in _CHOICES:
            return term(value, _CHOICE_WORDS.get(value, _spaced(value)))
        case list():
            return ", ".join(_value(field, each) for each in value)
        case dict():
            keys = [key for key in value if key != "code"]
            terms = ", ".join(f"{_spaced(key)} {_value(key, value[key])}" for key in keys)
            code = value.get("code")
            return f"{code} ({terms})" if code and terms else code or terms
    return str(value)


def _from_to(field: str, before: object, after: object) -> str:
    return f"{_value(field, before)} → {_value(field, after)}"


@message
def revision_not_found(race: str, number: int | None, latest: int) -> str:
    return f"{race} has no revision {number} to show. The latest is {latest}."


@message
def revision_creates_race() -> str:
    return "Race created"


@message
def revision_publishes_race() -> str:
    return "Published"


@message
def revision_changes_more() -> str:
    return "And more"


@message
def revision_changes_field(subject: str, field: str, before: object, after: object) -> str:
    name = term(_spaced(field), _FIELD_WORDS.get(field, _spaced(field)))
    return f"{subject}: {name} {_from_to(field, before, after)}"


@message
def revision_adds_start(class_name: str) -> str:
    return f"{class_name}: start added"


@message
def revision_moves_start(class_name: str, before: str, after: str) -> str:
    return f"{class_name}: start {before} → {after}"


@message
def revision_removes_start(class_name: str) -> str:
    return f"{class_name}: start removed"


@message
def revision_changes_averages() -> str:
    return "Average points for redress worked out again"


@message
def revision_recounts_entries() -> str:
    return "The series' entries counted again"


@message
def revision_takes_todays_rules() -> str:
    return "Scored by this release's rules, and no longer by those of release 1.0"


@message
def revision_changes_left_out(class_name: str, boats: list[str]) -> str:
    return f"{class_name}: left out for lack of a rating, {', '.join(boats) or 'no boat'}"


@message
def revision_course_subject(class_name: str, leg: int | None = None) -> str:
    return f"{class_name}, {'course' if leg is None else f'leg {leg}'}"


@message
def revision_changes_leg_count(class_name: str, before: int, after: int) -> str:
    return f"{class_name}, course: {before} legs → {after} legs"


@message
def revision_outcome(
    finish: str | None, elapsed_s: float | None, code: str | None, position: int | None = None
) -> str:
    elapsed = None if elapsed_s is None else f"elapsed {format_duration(elapsed_s)}"
    time = f"finish {finish}" if finish else elapsed
    return (
        " ".join(filter(None, [time, f"position {position}" if position else None, code]))
        or "not on the sheet"
    )


@message
def revision_adds_boat(boat: str, entered_in: str | None, outcome: str) -> str:
    return f"{boat}: {f'entered in {entered_in}, ' if entered_in else ''}{outcome}"


@message
def revision_changes_outcome(boat: str, before: str, after: str) -> str:
    return f"{boat}: {before} → {after}"


@message
def revision_changes_boat(boat: str, field: str, before: object, after: object) -> str:
    name = _BOAT_FIELD_WORDS.get(field, _spaced(field))
    return f"{boat}: {name} {_from_to(field, before, after)}"


@message
def revision_changes_certificate_copy(boat: str) -> str:
    return f"{boat}: another copy of her certificate"


@message
def revision_changes_part_in_wind(boat: str) -> str:
    return f"{boat}: her part in the scoring wind, under rule 402.11"


@message
def revision_removes_boat(boat: str, class_name: str) -> str:
    return f"{boat}: no longer in {class_name}"


@message
def revision_no_longer_scorable(cause: str) -> str:
    return f"its inputs can no longer be scored: {cause}"


@message
def revision_differs_in_tables(stored: int, computed: int) -> str:
    return f"{stored} tables are stored, but {computed} are computed"


@message
def revision_lacks_boat(boat: str) -> str:
    return f"{boat} is missing from the stored results"


@message
def revision_differs_in_figure(subject: str, field: str, stored: object, computed: object) -> str:
    return f"{subject}: {field} is stored as {stored}, but computed as {computed}"


@message
def revision_differs_in_scores() -> str:
    return "the scores stored for the standings are not those that its inputs give"
