"""A titled set of tables, from which every export is written."""

import math
import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass

from scoring import format_duration

_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]+")


@dataclass(frozen=True)
class Number:
    """A figure. Without `decimals` it shows as many as it needs, up to six.

    A score in a series may carry its `code` (DNF) and be `discarded`.
    """

    value: float
    decimals: int | None = None
    code: str | None = None
    discarded: bool = False

    @property
    def digits(self) -> str:
        if self.decimals is not None:
            return f"{self.value:z.{self.decimals}f}"
        return f"{self.value:z.6f}".rstrip("0").rstrip(".")

    def shown(self, brackets: str = "()") -> str:
        text = f"{self.digits} {printable(self.code or '')}".strip()
        return f"{brackets[0]}{text}{brackets[1]}" if self.discarded else text


@dataclass(frozen=True)
class Duration:
    """A length of time, which a workbook holds as a time and the other formats as text."""

    seconds: float

    def shown(self) -> str:
        return format_duration(self.seconds)


Cell = str | int | float | Number | Duration | None


@dataclass(frozen=True)
class Section:
    """One table, such as a class's results.

    The first `key_columns` columns say whose row it is. They stay in view in a workbook, and are
    repeated where a table is too wide for one sheet of paper. `notes` are small print above the
    table, and `text` is paragraphs of prose, for HTML and PDF.
    """

    heading: str = ""
    notes: Sequence[str] = ()
    columns: Sequence[str] = ()
    rows: Sequence[Sequence[Cell]] = ()
    key_columns: int = 3
    text: Sequence[str] = ()
    to_sign: bool = False  # It ends with a line for a signature and a date.

    def __post_init__(self) -> None:
        for number, row in enumerate(self.rows, 1):
            if len(row) != len(self.columns):
                raise ValueError(f"Row {number} has {len(row)} cells, not {len(self.columns)}.")

    def right_aligned(self) -> list[bool]:
        """For each column, whether it holds figures, even with a code such as DNF among them."""
        return [
            any(not isinstance(row[index], str | None) for row in self.rows)
            for index in range(len(self.columns))
        ]


@dataclass(frozen=True)
class Letterhead:
    """What stands above a report's title in HTML and PDF.

    Attributes:
        name: The event's.
        logo: A PNG image.
        link: The address of the live page, which a PDF also gives as a QR code.
    """

    name: str
    logo: bytes | None = None
    link: str | None = None


@dataclass(frozen=True)
class Report:
    """`section_label` heads the column that tells sections apart in a CSV file."""

    title: str
    subtitle: Sequence[str] = ()
    sections: Sequence[Section] = ()
    section_label: str = "Class"
    letterhead: Letterhead | None = None


def printable(text: str) -> str:
    """The text on one line, with accents composed and without control characters."""
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", text)).strip()


def typed(cell: Cell) -> str | Number | Duration:
    """A cell as one of the three kinds that writers know. No value is empty text."""
    if cell is None or isinstance(cell, str):
        return printable(cell or "")
    if isinstance(cell, Duration):
        return cell if math.isfinite(cell.seconds) else ""
    number = cell if isinstance(cell, Number) else Number(cell)
    return number if math.isfinite(number.value) else ""


def shown(cell: Cell) -> str:
    value = typed(cell)
    return value if isinstance(value, str) else value.shown()
