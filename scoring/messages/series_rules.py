"""Why a series' rules, a scoring code or a committee's decision is refused."""

from collections.abc import Sequence

from vpp.message import message, term

_FOR_PEOPLE = {
    "all_races": "her average in all other races",
    "earlier_races": "her average in earlier races",
    "minimum_races": "the number of races that make a series",
    "named_races": "her average in named races",
    "no_worse_than_finish": "“no worse than her finish”",
    "penalty_basis": "the basis of the DNF score",
    "penalty_percent": "the percentage",
    "penalty_points": "the points",
    "tle_basis": "the basis of the TLE score",
    "tle_plus": "what TLE adds",
    "without_discards": "her average without discards",
    "without_dnc": "her average without DNC",
    "whole_points": "rounding to whole points",
}


def _named(name: str) -> str:
    """An option, a term of a decision or one of their values, as the reader knows it."""
    return term(name, _FOR_PEOPLE.get(name, name.replace("_", " ")))


def _opening(name: str) -> str:
    words = _named(name)
    return term(name, words[:1].upper() + words[1:])


@message
def scoring_option_not_a_choice(name: str, choices: Sequence[str]) -> str:
    return f"{_opening(name)} must be one of {', '.join(map(_named, choices))}."


@message
def scoring_option_out_of_range(name: str, lowest: int, highest: int, value: str) -> str:
    return f"{_opening(name)} must be from {lowest} to {highest}, not {value}."


@message
def discards_given_twice() -> str:
    every = term("discard_every", "“one discard for every”")
    return f"Give a table of discards or {every}, not both."


@message
def discard_every_too_small() -> str:
    every = term("discard_every", "“One discard for every”")
    return f"{every} must be 2 or more, or no race would count."


@message
def discard_row_negative() -> str:
    figures = term("from_races and count", "the number of races and the count")
    return f"In discards, {figures} cannot be negative."


@message
def discard_rows_clash() -> str:
    return f"Two rows of discards have the same {term('from_races', 'number of races')}. Keep one."


@message
def race_weight_out_of_range(weight: str) -> str:
    return f"A race's weight must be above 0 and at most 100, not {weight}."


@message
def more_boats_than_entries(boats: int, entries: int) -> str:
    return f"{boats} boats cannot be scored in a series of {entries} entries."


@message
def place_below_first(place: int) -> str:
    return f"A place is 1 or more, not {place}."


@message
def not_a_scoring_code(text: str, known: Sequence[str]) -> str:
    return f"{text!r} is not a scoring code. Use one of {', '.join(known)}."


@message
def decision_terms_not_taken(code: str, terms: Sequence[str]) -> str:
    return (
        f"{code} takes no {' or '.join(map(_named, terms))}. Leave that out, or use a penalty "
        "code such as SCP or DPI for a penalty, and RDG for redress."
    )


@message
def penalty_has_two_amounts(code: str, amounts: Sequence[str]) -> str:
    return f"This {code} has both {' and '.join(amounts)}. Give one, or record a decision for each."


@message
def penalty_has_no_size(code: str) -> str:
    return f"The rules give {code} no size. Give percent, points or seconds."


@message
def whole_points_without_percent() -> str:
    lead = term("whole_points rounds", "Rounding to whole points applies to")
    return f"{lead} a percentage. Give percent, or leave it out."


@message
def redress_position_missing() -> str:
    return "Redress by position needs the place she held at the incident."


@message
def redress_form_missing() -> str:
    average = term("redress all_races or earlier_races for her average", "her average")
    return (
        f"Say what the redress is: {average}, "
        "the place she held, stated points, or seconds off her time."
    )


@message
def redress_has_two_forms(average: str | None, others: Sequence[str]) -> str:
    forms = [term(f"redress {average}", _named(average))] if average else []
    return f"This redress has both {' and '.join([*forms, *others])}. Give one of them."


@message
def redress_of_no_points() -> str:
    return "Redress points are her whole score for the race. Give more than 0."


@message
def redress_names_no_race() -> str:
    return "Name at least one race to average."


@message
def code_score_refused(code: str, reason: str) -> str:
    return f"The score for {code} cannot be used: {reason}"


@message
def code_score_has_two_forms(forms: Sequence[str]) -> str:
    return f"It has both {' and '.join(map(_named, forms))}. Give one of them."


@message
def code_score_term_is_stray(name: str, form: str) -> str:
    return f"{_opening(name)} goes only with {_named(form)}. Give that, or leave it out."


@message
def code_score_term_unknown(name: str, known: Sequence[str]) -> str:
    return f"{name!r} is not known. Use {', '.join(map(_named, known))}."


@message
def code_score_missing(code: str) -> str:
    ways = term(
        "points, like, basis, average, penalty_points or penalty_percent",
        "fixed points, a code to score like, a count, an average or a penalty",
    )
    return f"{code} is not a usual code, so say what it scores: {ways}."


@message
def code_defined_by_itself(circle: Sequence[str]) -> str:
    chain = ", which is scored like ".join([*circle[1:], circle[0]])
    return (
        f"{circle[0]} is defined by itself: it is scored like {chain}. "
        f"Give {'one of them' if circle[1:] else 'it'} points, a count or an average."
    )


@message
def code_like_unknown(code: str, like: str) -> str:
    return f"{code} is scored like {like!r}, which is no code. Name another, or give that a score."


@message
def code_like_redress(code: str) -> str:
    return f"{code} cannot be scored like RDG, which a jury decides. Give it points or an average."


@message
def redress_code_as_penalty() -> str:
    return "RDG cannot be a penalty. Give it points or an average, or leave it to the jury."


@message
def code_needs_a_number(code: str) -> str:
    return (
        f"{code} cannot be an average or a penalty, since other scores rest on it. "
        "Give it points or a count."
    )


@message
def own_code_misspelt(text: str) -> str:
    return f"{text!r} cannot be a code. Use up to 12 letters and digits, a letter first."


@message
def code_scored_twice(code: str) -> str:
    return f"Two scores are given for {code}. Keep one. RAF is read as RET, and DGM as DNE."


@message
def meaning_of_own_code(like: str | None) -> str:
    return f"Scored as {like}" if like else "Scored as the sailing instructions say"
