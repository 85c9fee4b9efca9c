"""Marks and words that repeat the cell above."""

from service.formats.text.word_lists import Words

_MARKS = frozenset({'"', "''", "〃", "“", "”", "„", '-"-', ",,", "^", "do."})
_WORDS = Words("ditto dito dto idem то_же")


def is_ditto(text: str) -> bool:
    return text.lower() in _MARKS or _WORDS.fill(text)
