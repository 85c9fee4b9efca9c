"""Find the one boat that a sail number, name or bow number means, or the likely ones."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Generic, Literal, NamedTuple, TypeVar

from rapidfuzz import fuzz, process
from rapidfuzz.distance import OSA

from service.base.file_errors import Suggestion
from service.base.messages import boat_matching as messages
from service.formats.text.boat_keys import (
    exact_sail_key,
    loose_name_keys,
    name_key,
    sail_digits,
    sail_key,
    sail_letters,
    short_sail_keys,
)

__all__ = ["Candidate", "Match", "MatchedBy", "Matcher", "name_key", "sail_digits", "sail_key"]

MatchedBy = Literal["sail_number", "name", "bow_number"]

_MOST_SUGGESTIONS = 5
_MOST_SEARCHES = 1_000
_MOST_LISTED = 20
_LONGEST_CLUE = 200


@dataclass(frozen=True)
class Candidate:
    """A boat that a row may mean: an entry, or a certificate."""

    key: int | str
    sail_number: str | None
    name: str | None
    bow_number: str | None = None
    class_name: str | None = None
    other_sail_numbers: tuple[str, ...] = field(default=(), kw_only=True)

    @property
    def label(self) -> str:
        """`IRL 2507 Impetuous (Class 1)`"""
        boat = " ".join(f"{self.sail_number or ''} {self.name or ''}".split()) or str(self.key)
        return f"{boat} ({self.class_name})" if self.class_name else boat


Boat = TypeVar("Boat", bound=Candidate)


@dataclass(frozen=True)
class Match(Generic[Boat]):
    """Either `candidate`, or in `detail` why there is none and in `likely` whom to offer."""

    candidate: Boat | None = None
    matched_by: MatchedBy | None = None
    likely: tuple[Boat, ...] = ()
    detail: str = ""
    ambiguous: bool = False  # every one of `likely` fits
    note: str | None = None  # something odd about a match that was taken

    @property
    def suggestions(self) -> tuple[Suggestion, ...]:
        return tuple(Suggestion(boat.key, boat.label) for boat in self.likely)


class _Hit(NamedTuple):
    looseness: int  # 0 as written, 1 but for zeros, 2 in part
    by: MatchedBy


class _Clue(NamedTuple):
    text: str
    hits: dict[int, _Hit]  # by the candidate's position


class Matcher(Generic[Boat]):
    """An index over candidates, built once a file. `noun` is what messages call one."""

    def __init__(self, candidates: Sequence[Boat], noun: str = "entry") -> None:
        self._boats, self._noun = list(candidates), noun
        self._sails = [sail_key(boat.sail_number) for boat in self._boats]
        self._digits = [sail_digits(boat.sail_number) for boat in self._boats]
        self._names = [name_key(boat.name) for boat in self._boats]
        self._classes = [_class_key(boat.class_name) for boat in self._boats]
        self._class_keys = set(self._classes) - {""}
        self._unknown_count = 0
        self._fits: dict[str, set[MatchedBy]] = {"": set()}
        self._index: dict[tuple[str, str], list[int]] = defaultdict(list)
        for position, boat in enumerate(self._boats):
            for kind, keys in _index_keys(boat).items():
                for key in keys - {""}:
                    self._index[kind, key].append(position)

    def match(
        self,
        *texts: str,
        sail_number: str | None = None,
        name: str | None = None,
        bow_number: str | None = None,
        class_name: str | None = None,
    ) -> Match[Boat]:
        """The boat that every clue fits. Each of `texts` may be any of the three kinds."""
        sail, name, bow = (
            (clue or "").strip()[:_LONGEST_CLUE] for clue in (sail_number, name, bow_number)
        )
        clues = [_Clue(text, self._any_hits(text)) for text in texts if name_key(text)]
        if name_key(sail):
            clues.insert(0, _Clue(sail, self._sail_hits(sail) or self._any_hits(sail)))
        if name_key(bow) and ((hits := self._bow_hits(bow)) or not (clues or name)):
            clues.append(_Clue(bow, hits))
        if name_key(name):
            hits = self._name_hits(name) or ({} if clues else self._any_hits(name))
            clues.append(_Clue(name, hits))
        if not clues:
            return Match(detail=messages.boat_not_named())
        return self._settle(clues, _class_key(class_name))

    def fits(self, text: str) -> set[MatchedBy]:
        """The ways in which a text fits any candidate at all."""
        if text not in self._fits:
            self._fits[text] = {hit.by for hit in self._any_hits(text).values()}
        return self._fits[text]

    def resembles(self, text: str) -> bool:
        """Whether a text is a candidate's name but for a slip."""
        key = name_key(text[:_LONGEST_CLUE])
        return bool(
            key and process.extractOne(key, self._names, scorer=fuzz.ratio, score_cutoff=75)
        )

    def is_class(self, text: str) -> bool:
        return _class_key(text) in self._class_keys

    def _settle(self, clues: list[_Clue], class_key: str) -> Match[Boat]:
        known = [clue for clue in clues if clue.hits]
        if not known:
            return self._unknown(clues, [])
        fitting = [at for at in known[0].hits if all(at in clue.hits for clue in known)]
        if not fitting:
            return self._conflict(known)
        # A number that fits nobody is not overruled by a name, unless that boat has no number.
        if not clues[0].hits and any(self._sails[at] for at in fitting):
            return self._unknown(clues[:1], fitting)
        fitting = [at for at in fitting if class_key and self._classes[at] == class_key] or fitting
        for clue in known:
            closest = min(clue.hits[at].looseness for at in fitting)
            fitting = [at for at in fitting if clue.hits[at].looseness == closest]
        if len(fitting) > 1:
            return self._several(clues, fitting)
        return self._confirm(fitting[0], known[0], clues, class_key)

    def _confirm(self, at: int, first: _Clue, clues: list[_Clue], class_key: str) -> Match[Boat]:
        boat, note = self._boats[at], None
        for clue in clues:
            key = name_key(clue.text)
            if clue.hits or not self._names[at] or fuzz.WRatio(key, self._names[at]) >= 75:
                continue
            if others := self._similar_names(key, 85):
                hits = dict.fromkeys(others, _Hit(2, "name"))
                return self._conflict([first, _Clue(clue.text, hits)])
            # "4107 & 93 (dead heat)" must not lose a boat to a name that differs.
            hits = self._any_hits(word := clue.text.split()[0])
            if hits and at not in hits and len(word) > 1:
                return self._conflict([first, _Clue(word, hits)])
            note = messages.boat_name_differs(first.text, boat.label)
        if class_key in self._class_keys and class_key != self._classes[at]:
            note = messages.boat_under_other_class(boat.label)
        return Match(boat, first.hits[at].by, note=note)

    def _unknown(self, clues: list[_Clue], named: list[int]) -> Match[Boat]:
        # So many unknown boats mean the wrong file, and searching for each would take long.
        self._unknown_count += 1
        sought = clues if self._unknown_count <= _MOST_SEARCHES else []
        similar = [at for clue in sought for at in self._similar(clue.text)]
        likely = self._pick(named or similar, _MOST_SUGGESTIONS)
        detail = messages.boat_not_matched(self._noun, _written(clues), _labels(likely))
        return Match(likely=likely, detail=detail)

    def _conflict(self, clues: list[_Clue]) -> Match[Boat]:
        meanings = [(clue.text, _labels(self._pick(clue.hits, 3))) for clue in clues]
        likely = self._pick((at for clue in clues for at in clue.hits), _MOST_LISTED)
        return Match(likely=likely, detail=messages.boat_clues_conflict(meanings))

    def _several(self, clues: list[_Clue], fitting: list[int]) -> Match[Boat]:
        likely = self._pick(fitting, _MOST_LISTED)
        shown = _labels(likely[:_MOST_SUGGESTIONS])
        detail = messages.boat_match_ambiguous(self._noun, _written(clues), shown, len(fitting))
        return Match(likely=likely, detail=detail, ambiguous=True)

    def _pick(self, positions: Iterable[int], most: int) -> tuple[Boat, ...]:
        return tuple(self._boats[at] for at in list(dict.fromkeys(positions))[:most])

    def _find(self, kind: str, key: str) -> list[int]:
        return self._index.get((kind, key), [])

    def _sail_hits(self, text: str) -> dict[int, _Hit]:
        key, letters = sail_key(text), sail_letters(text)
        partial = self._find("short", key)
        if letters and letters != key:
            same_number = self._find("short", key.removeprefix(letters))
            partial = partial + [at for at in same_number if self._has_letters(at, text)]
        tiers = (self._find("exact", exact_sail_key(text)), self._find("sail", key), partial)
        return {at: _Hit(tier, "sail_number") for tier in (2, 1, 0) for at in tiers[tier]}

    def _has_letters(self, at: int, text: str) -> bool:
        """Whether the letters of a row agree with those of her number that has its digits."""
        boat, letters = self._boats[at], sail_letters(text)
        return any(
            _agree(letters, sail_letters(number))
            for number in (boat.sail_number, *boat.other_sail_numbers)
            if sail_key(text).removeprefix(letters) in short_sail_keys(number)
        )

    def _name_hits(self, text: str) -> dict[int, _Hit]:
        loose = (at for key in sorted(loose_name_keys(text)) for at in self._find("loose", key))
        exact = self._find("name", name_key(text))
        return dict.fromkeys(loose, _Hit(2, "name")) | dict.fromkeys(exact, _Hit(0, "name"))

    def _bow_hits(self, text: str) -> dict[int, _Hit]:
        return dict.fromkeys(self._find("bow", sail_key(text)), _Hit(0, "bow_number"))

    def _any_hits(self, text: str) -> dict[int, _Hit]:
        text = text[:_LONGEST_CLUE]
        sails, others = self._sail_hits(text), self._bow_hits(text) | self._name_hits(text)
        if sails and others:
            # 12 may be bow 12 or IRL 12: neither is the closer reading.
            closest = min(hit.looseness for hit in sails.values())
            others = {at: hit._replace(looseness=closest) for at, hit in others.items()}
        return others | sails

    def _similar(self, text: str) -> list[int]:
        """The same number from another country first, then slips of one key, then names."""
        key, digits = sail_key(text[:_LONGEST_CLUE]), sail_digits(text[:_LONGEST_CLUE])
        found = list(self._find("short", digits))
        for written, keys in ((key, self._sails), (digits, self._digits)):
            if len(written) > 1:
                slips = process.extract(written, keys, scorer=OSA.distance, score_cutoff=1)
                slips.sort(key=lambda slip: sorted(slip[0]) != sorted(written))
                found += [at for _, _, at in slips]
        return found + self._similar_names(name_key(text[:_LONGEST_CLUE]), 70)

    def _similar_names(self, key: str, least: int) -> list[int]:
        close = process.extract(key, self._names, scorer=fuzz.ratio, score_cutoff=least)
        if not close and len(key) > 3:
            return [at for at, name in enumerate(self._names) if name.startswith(key)]
        return [at for _, _, at in close]


def _index_keys(boat: Candidate) -> dict[str, set[str]]:
    numbers = (boat.sail_number, *boat.other_sail_numbers)
    return {
        "exact": set(map(exact_sail_key, numbers)),
        "sail": set(map(sail_key, numbers)),
        "short": {key for number in numbers for key in short_sail_keys(number)},
        "name": {name_key(boat.name)},
        "loose": loose_name_keys(boat.name),
        "bow": {sail_key(boat.bow_number)},
    }


def _agree(written: str, entered: str) -> bool:
    """Whether a row's letters can be those of an entry: `IRL` for `IR`, or for none at all."""
    if not entered:
        return len(written) == 3
    short, long = sorted((written, entered), key=len)
    return (len(short), len(long)) == (2, 3) and long.startswith(short)


def _class_key(text: str | None) -> str:
    """`Class 1` and `1` are the same class."""
    key = name_key(text)
    for word in ("classe", "class", "klasse", "clase", "класс", "fleet", "gruppe"):
        if key.startswith(word) and key != word:
            return key.removeprefix(word)
    return key


def _written(clues: list[_Clue]) -> str:
    return " ".join(clue.text for clue in clues)


def _labels(boats: Sequence[Candidate]) -> list[str]:
    return [boat.label for boat in boats]
