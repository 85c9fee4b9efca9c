"""A Sailwave scoring system's codes as our code scores."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from itertools import product
from typing import Literal

from scoring import codes
from scoring.rule_checks import MOST_POINTS
from service.base.documents import Document
from service.exchange.other_programs.conversion import UNREAD, stated
from service.formats.programs.sailwave import SailwaveCode, SailwaveSystem, values

Kind = Literal["score", "average", "penalty", "by_hand", "unknown"]

_LIKE, _BY_HAND = "score like", "set points by hand"
_COUNTS = {
    "boats in series +": "entries",
    "boats in race +": "came",
    "starters +": "starters",
    "finishers +": "finishers",
}
_AVERAGES = {
    "average (all)": "all_races",
    "average (before)": "earlier_races",
    "average (all except discards)": "without_discards",
    "average (all except dnc)": "without_dnc",
}
_NEED_A_NUMBER = ("DNC", "DNF")
_PENDING: Document = {"by_hand": True}


@dataclass(frozen=True)
class Code:
    """One of the file's codes.

    Attributes:
        name: Ours for it.
        form: The fields of a `CodeScore` that say how it scores, past any chain of `like`.
        like: The code that it follows, so that a later change of that one reaches it.
    """

    name: str
    kind: Kind
    form: Document
    given: SailwaveCode | None = None
    like: str | None = None

    @property
    def keeps_place(self) -> bool:
        return self.kind == "penalty" or bool(self.given and self.given.keeps_place)

    def score(self) -> Document:
        """RDG has only its flags, since each decision says what her redress is."""
        given = self.given
        names = ("discardable", "came", "started", "finished")
        flags = stated({name: getattr(given, name) for name in names}) if given else {}
        if self.name == codes.REDRESS:
            return flags
        return ({"like": self.like} if self.like else self.form) | flags


class SailwaveCodes:
    """The codes of one fleet. Of two that we spell alike, such as RAF and RET, a used one holds."""

    def __init__(self, system: SailwaveSystem, used: Iterable[str]) -> None:
        self._tenths = system.options.get("rrs2025") == "Yes"
        self._given = {code.name.casefold(): code for code in system.codes}
        used = sorted({name.casefold() for name in used})
        self.by_name = {code.name: code for code in map(self.get, [*self._given, *used])}

    def get(self, typed: str) -> Code:
        """A code that the file does not define is unknown, unless the racing rules score it."""
        given, name = self._given.get(typed.casefold()), _our_name(typed)
        if given is None and name in codes.UNPLACED - {codes.DUTY}:
            is_usual = name in _NEED_A_NUMBER or "dnf" not in self._given
            if is_usual or self.get("DNF").kind == "score":
                return Code(name, "score", {}, like=None if is_usual else "DNF")
        kind, form = self._form(self._source(given))
        if name in _NEED_A_NUMBER and kind != "score":
            name += "X"
        follows = given and given.method.lower() == _LIKE and kind in ("score", "average")
        like = _our_name(given.value) if given and follows else None
        return Code(name, kind, form, given, None if like in (name, codes.REDRESS) else like)

    def scores(self, has_unread: bool) -> dict[str, Document]:
        scores = {name: code.score() for name, code in self.by_name.items()}
        return {name: score for name, score in scores.items() if score} | (
            {UNREAD: _PENDING} if has_unread else {}
        )

    def _source(self, code: SailwaveCode | None) -> SailwaveCode | None:
        for _ in self._given:
            if code is None or code.method.lower() != _LIKE:
                return code
            code = self._given.get(code.value.casefold())
        return None

    def _form(self, code: SailwaveCode | None) -> tuple[Kind, Document]:
        method = code.method.lower() if code else ""
        amount = values.number(code.value or "0") if code else None
        if method in _AVERAGES:
            return "average", {"average": _AVERAGES[method]}
        if method == _BY_HAND:
            return "by_hand", _PENDING
        if amount is None or not 0 <= amount <= MOST_POINTS:
            return "unknown", _PENDING
        if method in _COUNTS:
            return "score", {"basis": _COUNTS[method], "plus": amount}
        if method == "fixed points of":
            return "score", {"points": amount}
        if method == "fixed penalty":
            rounding: Document = {"capped": False, "round_down": amount.is_integer() or None}
            return "penalty", {"penalty_points": amount, **stated(rounding)}
        if method.startswith("percentage penalty") and amount <= 100:
            base = None if "dnf" in method else "came" if "race" in method else "entries"
            terms: Document = {"percent_of": base, "whole_points": not self._tenths}
            return "penalty", {"penalty_percent": amount, **stated(terms)}
        return "unknown", _PENDING


def penalty_readings(score: Document) -> list[Document]:
    """The ways in which Sailwave's versions may work a penalty, the nearest to the given first."""
    choices: dict[str, tuple[object, ...]] = {"capped": (None, False), "round_down": (None, True)}
    if "penalty_percent" in score:
        choices["percent_of"] = (None, "entries", "came", "starters", "finishers")
        choices["whole_points"] = (True, False)
    readings = (
        stated(score | dict(zip(choices, chosen, strict=True)))
        for chosen in product(*choices.values())
    )
    return sorted(readings, key=lambda each: sum(each.get(k) != score.get(k) for k in choices))


def _our_name(typed: str) -> str:
    name = re.sub(r"\W", "", codes.spelling(typed.replace("%", "PC").replace("*", "X")))
    return (name if name[:1].isalpha() else f"X{name}")[:12]
