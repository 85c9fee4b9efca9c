"""Short headings for the races of a series, so that forty fit in a table."""

import re
from collections.abc import Sequence

_NUMBER = re.compile(r"(?<!\d)\d{1,3}[a-z]?\b", re.IGNORECASE)
_WORD = re.compile(r"[^\W\d_]+")


def race_labels(names: Sequence[str]) -> list[str]:
    """R12 for "Race 12", S2 for "Spring 2" and LC for "Lambay Cup".

    A label keeps the number in the race's name. If labels would be alike, the races are counted.
    """
    for letters in (1, 2, 3):
        labels = [_label(name, letters) for name in names]
        if all(labels) and len(set(labels)) == len(labels):
            return labels
    return [f"#{number}" for number in range(1, len(names) + 1)]


def _label(name: str, letters: int) -> str:
    numbers, words = _NUMBER.findall(name), _WORD.findall(_NUMBER.sub(" ", name))
    if not numbers:
        return "".join(word[:letters].capitalize() for word in words[: 4 - letters])
    first = words[0].casefold() if words else "race"
    is_race = first == "race" or (letters == 1 and "race" in map(str.casefold, words))
    return f"{'R' if is_race else first[:letters].capitalize()}{numbers[-1]}"
