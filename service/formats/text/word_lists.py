"""Lists of words to look for in a text.

They are matched against `boat_keys.words`, so they are in lower case and without accents. A `*`
stands for any letters.
"""

import re

from service.formats.text.boat_keys import words


class Words:
    """A list of words, any of which may stand in a text. `_` joins the words of a phrase."""

    def __init__(self, listed: str) -> None:
        choices = "|".join(listed.replace("*", r"\w*").split()).replace("_", " ")
        self._pattern = re.compile(rf"\b(?:{choices})\b")

    def within(self, text: str) -> bool:
        return bool(self._pattern.search(" ".join(words(text))))

    def fill(self, text: str) -> bool:
        """Whether a text has these words and no others."""
        return self.within(text) and not self.removed_from(text)

    def removed_from(self, text: str) -> str:
        return " ".join(self._pattern.sub("", " ".join(words(text))).split())
