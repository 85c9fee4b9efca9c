"""Read a number as people and spreadsheets of any country write it."""

import math
import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

from service.base.file_errors import FormatError
from service.base.messages import file_reading as messages

DecimalMark = Literal[".", ","]

_MARKS: tuple[DecimalMark, ...] = (".", ",")
_SPELLINGS = {
    mark: re.compile(
        rf"[+-]?(?:\d+|[1-9]\d{{0,2}}(?P<gap>[{group} '])\d{{3}}(?:(?P=gap)\d{{3}})*"
        rf"|(?=[{mark}]\d))(?:[{mark}]\d*)?(?:[eE][+-]?\d{{1,3}})?",
        re.ASCII,
    )
    for mark, group in ((".", ","), (",", "."))
}
_LOOKALIKES = str.maketrans("−–’", "--'")


class NumberCell(str):
    """The text of a cell that a workbook stores as a number: its point is a decimal point."""

    __slots__ = ()


def parse_number(
    text: str, *, decimal: DecimalMark | None = None, within: tuple[float, float] | None = None
) -> float:
    """The value of `2.09`, `2,09`, `612.`, `1 234,5`, `1,234.5` or `1.5E+3`.

    `1.234` and `1,234` each have two readings. `within`, the range that the quantity can have,
    settles that if just one reading is in it; then `decimal`, the file's own mark (see
    `decimal_mark`). If neither does, or the text is no number, this raises FormatError.
    `within` does not refuse a number with one reading: range checks are the caller's.
    """
    readings = _readings(text)
    values = set(readings.values())
    if not values:
        raise FormatError(messages.text_not_a_number(text))
    if len(values) > 1 and within:
        values = {value for value in values if within[0] <= value <= within[1]} or values
    if len(values) == 1:
        return values.pop()
    if decimal:
        return readings[decimal]
    small, large = sorted(values, key=abs)
    raise FormatError(messages.number_ambiguous(text, small, large))


def restore_whole_number(text: str, group_marks: str = ".,") -> str:
    """`2507` for a spreadsheet's `2507.0` or `2,507`. Any other text stays as it is."""
    pattern = rf"(\d+)[.,]00?|([1-9]\d{{0,2}})[{group_marks}](\d{{3}})(?:[.,]00?)?"
    number = re.fullmatch(pattern, text)
    return "".join(filter(None, number.groups())) if number else text


def is_number(text: str) -> bool:
    return bool(_readings(text))


def decimal_mark(texts: Iterable[str]) -> DecimalMark | None:
    """The decimal mark that a file's unambiguous numbers agree on, if they do."""
    marks: set[DecimalMark] = set()
    for text in texts:
        if not isinstance(text, NumberCell) and len(readings := _readings(text)) == 1:
            marks.update(readings)
    return marks.pop() if len(marks) == 1 else None


def _readings(text: str) -> dict[DecimalMark, float]:
    if len(text) > 60:
        return {}
    marks = _MARKS[:1] if isinstance(text, NumberCell) else _MARKS
    plain = unicodedata.normalize("NFKC", text).translate(_LOOKALIKES).strip().removeprefix("'")
    values = {
        mark: float(re.sub(rf"[^\deE+\-{mark}]", "", plain).replace(",", "."))
        for mark in marks
        if _SPELLINGS[mark].fullmatch(plain)
    }
    return {mark: value for mark, value in values.items() if math.isfinite(value)}
