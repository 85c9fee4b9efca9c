"""What a number shows on the screen, where its format changes the meaning."""

import re

from service.formats.text.numbers import NumberCell

_SAIL_LETTERS = re.compile(r"([A-Z]{1,3}) ?(?:[0#]+|General)")
_CLOCK_MASK = re.compile(r"[0#]{1,2}[:.]00[:.]00")
_UNIT = re.compile(r"[0#.,]+ ?(?:(h|hrs?|hours?)|(mins?|minutes)|s|secs?|seconds)", re.IGNORECASE)
_QUOTED_WORDS = re.compile(r'"([^"]*[^\W\d_]{3}[^"]*)"')


def as_shown(cell: str, number_format: str) -> tuple[str, str]:
    """The cell's text, and any other words that its format shows beside it."""
    if number_format == "=NOW()":  # The cell shows when the file was saved.
        return number_format, ""
    code = number_format.partition(";")[0]
    plain = re.sub(r'["\\]', "", code)
    if isinstance(cell, NumberCell):
        if plain.endswith("0%"):
            return f"{float(cell) * 100:.10g}%", ""
        if cell.isdecimal() and (letters := _SAIL_LETTERS.fullmatch(plain)):
            return f"{letters[1]} {cell}", ""
        if cell.isdecimal() and _CLOCK_MASK.fullmatch(plain):
            digits = cell.zfill(6)
            return f"{digits[:-4]}:{digits[-4:-2]}:{digits[-2:]}", ""
        if unit := _UNIT.fullmatch(plain):
            seconds = float(cell) * (3600 if unit[1] else 60 if unit[2] else 1)
            return f"{round(seconds, 2):.10g} s", ""
    words = _QUOTED_WORDS.search(code)
    return cell, words[1] if words else ""
