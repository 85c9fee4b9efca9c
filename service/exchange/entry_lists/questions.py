"""The question that stops a row of an entry list until the scorer answers it."""

from collections.abc import Sequence

from service.base.errors import Choice


class UnclearError(Exception):
    """`field` is the one of `EntryFix` that takes the answer."""

    def __init__(self, detail: str, field: str | None, choices: Sequence[Choice] = ()) -> None:
        self.field, self.detail, self.choices = field, detail, list(choices)
