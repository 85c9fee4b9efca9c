"""Race results and standings: their warnings, their working, and why they cannot be had."""

from vpp.message import message, term


@message
def overall_course_assumed() -> str:
    return "No course is recorded, so this result assumes that these classes sailed the same one."


@message
def results_lack_method() -> str:
    return "No scoring method has been chosen."


@message
def class_not_scored_yet(missing: str) -> str:
    return f"Not scored yet. {missing}"


@message
def unscored_until_race_is() -> str:
    return "the race cannot be scored yet"


@message
def points_when_abandoned() -> str:
    return "abandoned"


@message
def working_keeps_place(credited_place: int | None, place: int | None) -> str:
    return (
        f"Her credited time would take place {credited_place}, which gives her points. "
        f"She stays in place {place}, since redress moves no other boat (RRS A6.2)."
    )


@message
def working_loses_place(code: str | None) -> str:
    return f"A decision has taken her place away, and she is scored {code}."


@message
def working_time_limit_title() -> str:
    return "Time limit"


@message
def working_lacks_method() -> str:
    return "No scoring method has been chosen for this class yet."


@message
def results_lack_class(class_id: int | None, race: str) -> str:
    return f"Class {class_id} has no start in {race}."


@message
def results_lack_entry(entry_id: int) -> str:
    return f"Entry {entry_id} has no result in this race."


@message
def results_not_published(race: str) -> str:
    return f"The results of {race} have not been published yet."


@message
def results_final_without_reason(race: str) -> str:
    return f"the results of {race} are final; give a reason for changing them"


@message
def change_leaves_race_unscorable(race: str, cause: str) -> str:
    return f"{race} could not be scored after this change. {cause}"


@message
def change_puts_finish_before_start(boat: str, race: str, finish: str, start: str) -> str:
    return (
        f"{boat} finished {race} at {finish}, which would be before her start at {start}. "
        "Correct the one or the other; if the whole race was on another day, move the finishes "
        f"with the start{term(' (move_finishes)', '')}"
    )


@message
def standings_omit_abandoned_race(race: str) -> str:
    return f"{race} was abandoned and does not count."


@message
def standings_omit_unscored_race(race: str) -> str:
    return f"{race} cannot be scored yet, so it does not count."


@message
def standings_omit_race_without_finisher(race: str) -> str:
    return f"{race} has no finisher, so it does not count."


@message
def standings_await_scores(race: str, pending: int) -> str:
    return (
        f"In {race}, {pending} of the scores {'is' if pending == 1 else 'are'} pending. "
        "A boat with a pending score has no rank."
    )


@message
def standings_lack_division(class_name: str, division: str | None) -> str:
    return f"No boat of {class_name} is in a division {division}."


@message
def too_many_boats_without_token(most: int, boats: int) -> str:
    return (
        f"Without a token a request takes at most {most} boats, and this has {boats}. "
        "Send a token of any role."
    )


@message
def elapsed_time_too_short() -> str:
    return "this puts her finish at or before the start; give the seconds she sailed"


@message
def course_given_without_length() -> str:
    distance = term("distance_nm", "distance")
    return f"the course has no length: give at least one leg, or a {distance}"


@message
def boat_given_without_outcome() -> str:
    elapsed, code = term("elapsed_s", "elapsed time"), term("finish_code", "code")
    return f"give her {elapsed}, or a {code} such as DNF"


@message
def figures_give_no_speed() -> str:
    return (
        "She cannot be rated from these figures: in some winds the model finds no speed "
        "for her. Check her dimensions."
    )
