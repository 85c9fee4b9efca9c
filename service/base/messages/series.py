"""Series: setting them up, their ratings, and the boats and races that they leave out."""

from collections.abc import Sequence

from vpp.message import message, term

_MOST_NAMED = 20


def _listed(boats: Sequence[str]) -> str:
    more = f" and {len(boats) - _MOST_NAMED} more" if len(boats) > _MOST_NAMED else ""
    return ", ".join(boats[:_MOST_NAMED]) + more


@message
def rating_named_twice(name: str) -> str:
    return f"the rating {name} is given twice; keep one"


@message
def rating_impossible_in_series(boat: str, series: str, cause: str) -> str:
    return f"{boat} cannot race in {series} on this rating. {cause}"


@message
def boat_rated_twice(boat: str) -> str:
    return f"{boat} is given twice; keep one of her rows"


@message
def boat_not_in_series(boat: str, series: str) -> str:
    return f"{boat} is not among the boats of {series}"


@message
def boat_not_in_series_classes(boat: str) -> str:
    return f"{boat} is in none of the series' classes; add her class, or leave her out"


@message
def boats_lack_series_rating(boats: Sequence[str]) -> str:
    return f"Left out, for lack of this series' rating: {_listed(boats)}."


@message
def boats_without_time_limit(boats: Sequence[str]) -> str:
    return f"No time limit is applied to {_listed(boats)}, for lack of the rating that sets it."


@message
def time_limit_not_applied(missing: str) -> str:
    return f"The time limit is not applied yet. {missing}"


@message
def series_name_taken(name: str) -> str:
    return f"This event already has a series named {name}. Choose another name."


@message
def own_series_is_its_class(name: str) -> str:
    return (
        f"{name} is a class's own series, which keeps its class and takes all its races; "
        "make another series for a different choice"
    )


@message
def own_series_goes_with_its_class(name: str) -> str:
    return f"{name} is a class's own series, and is deleted only with the class."


@message
def class_in_series(class_name: str, series: str) -> str:
    return f"{class_name} is scored in the series {series}. Take it out of that series first."


@message
def race_not_in_series(race: str, series: str) -> str:
    return f"{race} is not a race of {series}."


@message
def series_cannot_score_race(race: str, missing: str) -> str:
    return f"{race} cannot be scored on this handicap. {missing}"


@message
def series_has_no_ratings(series: str) -> str:
    where = term(" (PUT /races/{id}/ratings)", "")
    return f"{series} is not scored on a club's ratings. Set an ORC rating on the race{where}."


@message
def series_ratings_do_not_move(series: str) -> str:
    return f"Ratings do not move in {series}, so there is no update to leave anything out of."


@message
def series_starts_differ() -> str:
    return (
        "The classes of this series have different courses or methods in this race. Give them "
        "the same, or take the race out of the series."
    )


@message
def series_courses_differ() -> str:
    return (
        "The classes of this series sailed different distances, so their times do not compare. "
        "Correct the courses, or take the race out of the series."
    )


@message
def series_class_without_start() -> str:
    return "A class of this series did not start in this race, so its boats score DNC (RRS A2.2)."


@message
def standings_await_race(race: str) -> str:
    return f"{race} is under way, and counts once it is finished."


@message
def code_in_use_is_not_defined(code: str, boat: str, race: str) -> str:
    return (
        f"{boat} has the code {code} in {race}, and no class or series says what it scores; "
        "define it, or change her code first"
    )


@message
def named_races_need_their_form() -> str:
    both = term('redress "named_races" and race_ids', "the average of named races and those races")
    return f"give {both} together"


@message
def named_race_is_the_same(race: str) -> str:
    return f"{race} is the race for which she gets redress; name only other races to average"


@message
def named_race_without_her_class(race: str, boat: str) -> str:
    return f"the class of {boat} has no start in {race}; name races that she could sail"


@message
def handicap_or_method() -> str:
    return "give either a method or a handicap, not both"


@message
def option_beside_handicap(option: str) -> str:
    return f"{term(option, option.replace('_', ' '))} belongs to an ORC method, not to a handicap"


@message
def series_in_file_incomplete() -> str:
    return "a series needs a name and its classes, unless it is a class's own"
