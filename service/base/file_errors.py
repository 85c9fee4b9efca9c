"""What a reader says when a file, or some rows of it, cannot be read."""

from collections.abc import Iterable
from dataclasses import dataclass


@dataclass(frozen=True, slots=True)
class Suggestion:
    """One likely fix: `key` is what a program sends back, `label` what a person sees."""

    key: int | str
    label: str


@dataclass(frozen=True, slots=True)
class RowError:
    """Why one row is unclear. Rows count from 1, as in a spreadsheet; None is the whole file.

    `field` says what the suggestions would replace, where a reader knows: "boat", "time",
    "race", "sheet" or "time_kind".
    """

    row: int | None
    detail: str
    suggestions: tuple[Suggestion, ...] = ()
    field: str | None = None


class FormatError(ValueError):
    """The file cannot be read. `detail` says why and what to do; `errors` lists the rows."""

    def __init__(self, detail: str, errors: Iterable[RowError] = ()) -> None:
        super().__init__(detail)
        self.detail = detail
        self.errors = list(errors)


class TooLarge(FormatError):  # noqa: N818 (named after HTTP 413)
    """The file is past one of the stated limits."""
