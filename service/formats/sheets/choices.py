"""The error that asks which sheet, race or route of a file to read."""

from collections.abc import Callable, Sequence

from service.base.file_errors import FormatError, RowError, Suggestion


class ChoiceNeededError(FormatError):
    """Its one row error offers `keys` as values for `field`, each labelled by `label_of`."""

    def __init__(
        self, detail: str, field: str, keys: Sequence[str], label_of: Callable[[str], str] = str
    ) -> None:
        offers = tuple(Suggestion(key, label_of(key)) for key in keys)
        super().__init__(detail, [RowError(None, detail, offers, field)])
