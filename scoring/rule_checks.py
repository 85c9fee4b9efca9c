"""The error for series rules that cannot be scored, and the checks that all options share."""

from typing import get_args

from scoring.messages import series_rules as say
from scoring.rounding import Figure, is_within

MOST_POINTS = 100_000
"""No fleet is this large, so a greater figure is a typing slip."""


class SeriesRulesError(ValueError):
    """The options contradict each other, or one is out of range."""


def check_choice(name: str, value: object, choices: object) -> None:
    """Raise `SeriesRulesError` unless the option `name` is a value of the Literal `choices`."""
    if value not in get_args(choices):
        raise SeriesRulesError(say.scoring_option_not_a_choice(name, get_args(choices)))


def check_range(name: str, value: object, highest: int) -> None:
    """Raise `SeriesRulesError` unless the option `name` is None or from 0 to `highest`."""
    if value is not None and not (isinstance(value, Figure) and is_within(value, 0, highest)):
        raise SeriesRulesError(say.scoring_option_out_of_range(name, 0, highest, str(value)))
