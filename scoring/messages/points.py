"""How a boat's points in a race arose, and how a series tie was broken.

Points are given as text, such as "2.5", so that they stay exact.
"""

from collections.abc import Sequence

from vpp.message import message

_COUNTED = {
    "entries": "entered",
    "came": "at the starting area",
    "starters": "started",
    "finishers": "finished",
}
_AVERAGES = {
    "all_races": "average of her other races",
    "earlier_races": "average of her earlier races",
    "without_discards": "average of her other races without discards",
    "without_dnc": "average of the other races to which she came",
    "named_races": "average of the races that the jury named",
}
_REDRESS = _AVERAGES | {
    "all_races": "average of her other races (A9(a))",
    "earlier_races": "average of her earlier races (A9(b))",
    "position": "position at the incident (A9(c))",
    "points": "points stated",
}


@message
def points_for_place(place: int) -> str:
    return f"place {place}"


@message
def points_for_shared_places(first: int, last: int, points: str) -> str:
    return f"places {first} to {last} shared = {points}"


@message
def points_from_count(basis: str, count: int, plus: str, points: str) -> str:
    return f"{count} {_COUNTED[basis]} + {plus} = {points}"


@message
def points_after_last_finisher(last: str, plus: int, points: str) -> str:
    return f"last finisher's {last} + {plus} = {points}"


@message
def points_for_code(code: str, working: str) -> str:
    return f"{code}: {working}"


@message
def points_like_code(code: str, like: str, working: str) -> str:
    return f"{code}, scored as {like}: {working}"


@message
def points_fixed(points: str) -> str:
    return f"fixed at {points}"


@message
def points_as_average(form: str, points: str | None) -> str:
    return _AVERAGES[form] + (", pending" if points is None else f" = {points}")


@message
def points_for_race_missed() -> str:
    return "no points for a race that she did not start"


@message
def points_earned(working: str, starters: int, points: str, out_of: int | None) -> str:
    most = "" if out_of is None else f" of {out_of}"
    return f"{working}; with {starters} starting, that earns {points}{most}"


@message
def points_less_penalties(working: str, penalties: Sequence[str], points: str) -> str:
    return f"{working}; less {' and '.join(penalties)} leaves {points}"


@message
def points_lack_rating() -> str:
    return "not scored: she has no usable rating"


@message
def points_lack_place() -> str:
    return "not scored: she has no finishing place"


@message
def points_await_redress() -> str:
    return "RDG: pending until the redress is recorded"


@message
def points_await_hand() -> str:
    return "pending until her points are stated as redress, or the code is given a score"


@message
def points_await_penalty(code: str) -> str:
    return f"{code}: pending until the penalty's size is recorded"


@message
def points_without_redress(working: str) -> str:
    return f"{working}; her redress does not apply"


@message
def points_as_redress(form: str, credit_s: str, points: str | None) -> str:
    basis = f"place with {credit_s} s off her time" if form == "seconds" else _REDRESS[form]
    return f"RDG: {basis}, pending" if points is None else f"RDG: {basis} = {points}"


@message
def points_better_than_redress(working: str, own: str) -> str:
    return f"{working}, but her own {own} is kept"


@message
def points_with_time_penalty(working: str, seconds: str) -> str:
    return f"{working}, with {seconds} s added to her time"


@message
def points_penalty_share(percent: str, dnf_points: str, rounded: str | None) -> str:
    return f"{percent}% of {dnf_points}" + (f" (rounds to {rounded})" if rounded else "")


@message
def points_with_penalties(
    working: str | None, before: str, penalties: Sequence[str], total: str, cap: str | None
) -> str:
    lead, capped = f"{working}; " if working else "", f", capped at {cap}" if cap else ""
    return f"{lead}{' + '.join([before, *penalties])} = {total}{capped}"


@message
def points_rounded_down(working: str, points: int) -> str:
    return f"{working}, rounded down to {points}"


@message
def series_tie_stands() -> str:
    return "The tie stands: the same score in every race."


@message
def series_tie_on_best_scores(ahead: bool, hers: Sequence[str], other: Sequence[str]) -> str:
    return (
        f"{'Ahead' if ahead else 'Behind'} on A8.1, counted scores from the best: "
        f"{', '.join(hers)} against {', '.join(other)}."
    )


@message
def series_tie_on_last_race(ahead: bool, race: str, hers: str, other: str) -> str:
    return (
        f"{'Ahead' if ahead else 'Behind'} on A8.2, the last race in which they differ ({race}): "
        f"{hers} against {other}."
    )


@message
def series_tie_not_broken() -> str:
    return "The tie stands: the series' rules do not break it."


@message
def series_tie_on_all_scores(ahead: bool, hers: Sequence[str], other: Sequence[str]) -> str:
    return (
        f"{'Ahead' if ahead else 'Behind'} on A8.1, all scores from the best, discards too: "
        f"{', '.join(hers)} against {', '.join(other)}."
    )


@message
def series_no_score() -> str:
    return "no score"


@message
def series_score_as_mean(points: str, races: str, score: str) -> str:
    return f"Her counted points over her counted races: {points} / {races} = {score}."


@message
def series_score_as_percentage(points: str, out_of: str, score: str) -> str:
    return f"Her counted points against the winners': 100 x {points} / {out_of} = {score}."


@message
def series_boat_not_qualified(started: int, needed: int) -> str:
    return f"Not ranked: a boat must start {_races(needed)}, and she started {started}."


@message
def series_lacks_races(kind: str | None, needed: int, completed: int) -> str:
    return f"A series takes {_races(needed, kind)}; {completed} completed."


@message
def series_quotient_reading() -> str:
    return (
        "Races that a boat did not start are left out. She discards those whose removal helps "
        "her most, and ties are broken on her race scores, as in RRS A8."
    )


def _races(count: int, kind: str | None = None) -> str:
    return f"{count} {f'{kind} ' if kind else ''}race{'' if count == 1 else 's'}"


@message
def series_score_lacks_out_of() -> str:
    return "A percentage needs each race's winning points. Score the races with the series' rules."
