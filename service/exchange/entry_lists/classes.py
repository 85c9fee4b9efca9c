"""Which class a row of an entry list belongs to, and which certificate family that class takes."""

import re
from collections.abc import Sequence

from service.formats.text.boat_keys import name_key, words
from service.store.tables.events import RacingClass

_FAMILY_NAMES = {
    "DH": re.compile(r"\b(dh|2h|(double|two|2) ?handed|zweihand)\b"),
    "NS": re.compile(r"\b(ns|(non|no) ?spi(n|nnaker)?|white ?sails?)\b"),
}


def named_class(
    text: str | None, classes: Sequence[RacingClass], *, exactly: bool = False
) -> RacingClass | None:
    """The one class with this name or, unless `exactly`, whose name ends so: 1 is Class 1."""
    wanted = words(text or "")
    if not wanted:
        return None
    fitting = [each for each in classes if each.name.casefold() == (text or "").casefold()]
    fitting = fitting or [each for each in classes if name_key(each.name) == name_key(text)]
    if not fitting and not exactly:
        fitting = [each for each in classes if words(each.name)[-len(wanted) :] == wanted]
    return fitting[0] if len(fitting) == 1 else None


def usual_family(class_name: str, entered_families: set[str]) -> str:
    """The one that its name states, else the one that all its entries have, else ORC."""
    name = " ".join(words(class_name))
    stated = {family for family, pattern in _FAMILY_NAMES.items() if pattern.search(name)}
    for families in (stated, entered_families):
        if len(families) == 1:
            return min(families)
    return "ORC"
