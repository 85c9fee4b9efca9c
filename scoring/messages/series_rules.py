"""Why a series' rules, a scoring code or a committee's decision is refused."""

from collections.abc import Sequence

from vpp.message import message, term

_FOR_PEOPLE = {
    "all_races": "her average in all other races",
    "earlier_races": "her average in earlier races",
    "minimum_races": "the number of races that make a series",
    "no_worse_than_finish": "“no worse than her finish”",
    "penalty_basis": "the basis of the DNF score",
    "penalty_percent": "the percentage",
    "penalty_points": "the points",
    "tle_basis": "the basis of the TLE score",
    "tle_plus": "what TLE adds",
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
