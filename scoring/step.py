"""One line of a boat's working."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Step:
    """One line of the working.

    Attributes:
        title: What it finds, such as "Corrected time".
        text: How, with the figures: a coded message.
        rule: The number of the ORC rule, if one applies.
    """

    title: str
    text: str
    rule: str | None = None
