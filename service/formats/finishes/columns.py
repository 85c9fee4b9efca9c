"""What each column of a finish sheet holds: by its header, or because the scorer has said so."""

import datetime as dt
import re
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise

from service.formats.finishes import column_words
from service.formats.finishes.codes import code_in
from service.formats.finishes.headings import days_in
from service.formats.finishes.vocabulary import Vocabulary, without_zone
from service.formats.sheets.headers import (
    exact_role_of,
    race_number_in,
    role_of,
    spaced_out,
    without_race,
)
from service.formats.text.boat_keys import words

BOAT_ROLES = frozenset({"sail", "bow", "boat_name", "boat", "name", "number"})
TIME_ROLES = frozenset({"finish", "elapsed", "time"})
PARTS = ("day", "hour", "minute", "second")
AUTOMATIC = "auto"

# What a scorer can say that a column holds, as its role and unit. A scoring code may be said too.
MEANINGS = {
    "sail": ("sail", ""),
    "boat_name": ("boat_name", ""),
    "bow": ("bow", ""),
    "boat": ("boat", ""),
    "class": ("class", ""),
    "race": ("race", ""),
    "finish": ("finish", ""),
    "finish_utc": ("finish", ""),
    "elapsed": ("elapsed", ""),
    "elapsed_seconds": ("elapsed", "seconds"),
    "elapsed_minutes": ("elapsed", "minutes"),
    "elapsed_hours": ("elapsed", "hours"),
    "elapsed_mm_ss": ("elapsed", "ms"),
    "time": ("time", ""),
    "hours": ("hour", ""),
    "minutes": ("minute", ""),
    "seconds": ("second", ""),
    "date": ("date", ""),
    "days": ("days", ""),
    "start": ("start", ""),
    "own_start": ("own_start", ""),
    "laps": ("laps", ""),
    "position": ("place", ""),
    "code": ("code", ""),
    "penalty": ("penalty", ""),
    "penalty_percent": ("penalty", "percent"),
    "penalty_points": ("penalty", "points"),
    "penalty_seconds": ("penalty", "seconds"),
    "penalty_minutes": ("penalty", "minutes"),
    "note": ("note", ""),
    "ignore": ("ignore", ""),
}

_SAME_ROLES: dict[str | None, str] = {
    "elapsed_s": "elapsed",
    "corrected": "aside",
    **dict.fromkeys(("person", "certificate", "family", "boat_type"), "ignore"),
    **dict.fromkeys(("rating", "named_rating"), "ignore"),
}
_SHOWN_AS = {"name": "boat", "number": "boat", "country": "sail", "aside": "ignore"}
_SHOWN_AS |= {"fleet": "class", "division": "class"}


@dataclass(frozen=True)
class Column:
    """Without a `role`, nothing says what it holds, and its cells must prove harmless.

    The role "aside" is for figures that change no score, among which a code still counts.
    """

    index: int
    header: str = ""
    role: str | None = None
    unit: str = ""
    part: str = ""  # one of PARTS, if a time is spread over several columns
    race: str = ""
    code: str = ""  # the code that a tick gives
    zone: dt.tzinfo | None = None
    day: dt.date | None = None
    is_a_span: bool = False  # its header is a unit of time, of no time that is known
    stated: bool = False

    @property
    def letter(self) -> str:
        letters, rest = "", self.index + 1
        while rest > 0:
            rest, at = divmod(rest - 1, 26)
            letters = chr(65 + at) + letters
        return letters

    @property
    def key(self) -> str:
        """What names it in a scorer's answer."""
        return self.header or f"column {self.letter}"

    @property
    def meaning(self) -> str | None:
        """A key of `MEANINGS`, or a code."""
        if self.role == "tick":
            return self.code
        if self.part and self.role != "aside":
            return f"{self.part}s"
        if self.role == "finish" and self.zone == dt.UTC:
            return "finish_utc"
        role = _SHOWN_AS.get(self.role or "", self.role)
        names = {value: name for name, value in reversed(MEANINGS.items())}
        return names.get((role or "", self.unit)) or names.get((role or "", ""))


def answer_key(text: str) -> str:
    return " ".join(text.casefold().split())


@dataclass
class Answers:
    """What the scorer has said of columns, by `answer_key`. `used` gathers the keys that fitted."""

    meanings: Mapping[str, str] = field(default_factory=dict)
    used: set[str] = field(default_factory=set)

    def by_header(self, header: str) -> str | None:
        return self._take(answer_key(header))

    def by_letter(self, column: Column, headers: set[str]) -> str | None:
        """A bare letter names a column unless it is also a header, as H, M and S may be."""
        letter = column.letter.lower()
        return self._take(f"column {letter}") or (None if letter in headers else self._take(letter))

    def _take(self, key: str) -> str | None:
        if meaning := self.meanings.get(key):
            self.used.add(key)
        return None if meaning == AUTOMATIC else meaning


def columns_of(
    labels: Sequence[Sequence[str]], vocabulary: Vocabulary, races: Mapping[int, str] = {}
) -> list[Column]:
    """The columns under these labels, of which each has one for every row of the header."""
    # "Course" is the race only in French.
    english = any(re.search("sail|finish", " ".join(each).lower()) for each in labels)
    seen = Counter[str]()
    columns = []
    for at, stack in enumerate(labels):
        column = _column(at, stack, vocabulary)
        if english and column.header.lower() == "course":
            column = replace(column, role="aside")
        seen[key := answer_key(column.header)] += 1
        header = f"{column.header} #{seen[key]}" if key and seen[key] > 1 else column.header
        columns.append(replace(column, header=header, race=races.get(at, column.race)))
    return columns


def with_answers(columns: Sequence[Column], answers: Answers, *, lettered: bool) -> list[Column]:
    """The columns as the scorer has described them, and as they bear on one another."""
    headers = {answer_key(column.header) for column in columns}
    answered = []
    for column in columns:
        meaning = answers.by_letter(column, headers) if lettered else None
        meaning = meaning or answers.by_header(column.header)
        answered.append(_stated(column, meaning) if meaning else column)
    return _one_of_a_kind(_with_parts(answered))


def _stated(column: Column, meaning: str) -> Column:
    role, unit = MEANINGS.get(meaning, ("tick", ""))
    part = "day" if role == "days" else role if role in PARTS else ""
    if role in PARTS and column.role in (*TIME_ROLES, "start"):
        role = column.role or role
    zone = dt.UTC if meaning == "finish_utc" else column.zone
    code = meaning if role == "tick" else ""
    return replace(column, role=role, unit=unit, part=part, zone=zone, code=code, stated=True)


def _column(index: int, stack: Sequence[str], vocabulary: Vocabulary) -> Column:
    header = " ".join(" ".join(stack).split())
    zone, number = vocabulary.zone_in(header), race_number_in(header)
    days, text = days_in(without_zone(header), vocabulary.first_day, weekdays=True)
    if exact_role_of(header):  # A Finnish "Vene" is no Italian Friday.
        days, text = [], header
    text = without_race(text) if number else text
    column = Column(index, header, zone=zone, unit=_unit(text), part=_part(text))
    # The upper row of a header may say "Tick if applicable" above several codes.
    if code := code_in(text, vocabulary.book) or code_in("".join(stack[-1:]), vocabulary.book):
        return replace(column, role="tick", code=code, race=str(number or ""))
    roles = (_role(each) for each in (text, *reversed(stack)))
    role = next(filter(None, roles), None)
    if column.part and role in (None, "elapsed", *PARTS):
        role = _role(" ".join(words(text)[:-1])) or role
    if (number or days) and not words(re.sub(r"\b\d\d?(?:st|nd|rd|th)\b", "", text)):
        role = "time"
    numbered = re.fullmatch(r"\D+(\d\d?)", text.strip()) if role in TIME_ROLES else None
    race = str(number or (numbered and int(numbered[1])) or "")
    day = days[0] if len(days) == 1 and role in TIME_ROLES else None
    return replace(column, role=role, race="" if role in BOAT_ROLES else race, day=day)


def _role(text: str) -> str | None:
    text = re.sub(r"(?i)\btimes\b", "time", text)  # Its letters are those of "Time (s)".
    role, exact = role_of(text.strip()), exact_role_of(text)
    if column_words.PAST.within(text):
        return "ignore"
    if column_words.PENALTY.within(text) and role not in ("finish", "elapsed", "corrected"):
        if column_words.UNDECIDED.within(text):
            return None
        return "aside" if "turn" in text.lower() else "penalty"
    if column_words.LAPS.within(text) and not exact:
        is_count = not re.search(r"\d|time|per\b|av(?:era)?g|zeit", text.lower())
        return "laps" if is_count else "aside" if re.search(r"per\b|av", text.lower()) else None
    if role == "corrected" and (column_words.CORRECTION.within(text) or "finish" in text.lower()):
        return None  # It may as well put the finish right as be her corrected time.
    if role == "start" and column_words.OWN.within(text):
        return "own_start"
    if role in (None, "place") and column_words.POINTS.within(text):
        return None if column_words.INSTRUCTS.within(text) else "aside"
    if role is None and column_words.DAYS.fill(text):
        return "days"
    if role is None and column_words.NAMES.within(text):
        return "ignore"
    if role is None and column_words.ASIDES.within(spaced_out(text)):
        return "aside"
    return _SAME_ROLES.get(role, role)


def _unit(text: str) -> str:
    units = (name for name, each in column_words.UNITS.items() if each.within(text))
    return "percent" if "%" in text else next(units, "")


def _part(text: str) -> str:
    last = "".join(words(text)[-1:])
    if _unit(text) in ("hms", "hm", "ms"):
        return ""
    role = "day" if column_words.DAYS.fill(last) else exact_role_of(last)
    return role if role in PARTS else ""


def _with_parts(columns: list[Column]) -> list[Column]:
    """Mark each run of columns such as h, m, s as one time, of the kind that their headers give."""
    parts = ["", *(each.part if each.role != "penalty" else "" for each in columns), "", ""]
    joined = [_alone(column, columns) for column in columns]
    for at in (at for at in range(len(columns)) if parts[at + 1] == "minute"):
        has_seconds = parts[at + 2] == "second"
        may_be_hours = at and columns[at - 1].role in (None, "start", "aside", *TIME_ROLES)
        has_hours = parts[at] == "hour" or bool(has_seconds and may_be_hours and not parts[at])
        first = at - has_hours - (has_hours and parts[at - 1] == "day")
        run = columns[first : at + 1 + has_seconds]
        if len(run) < 2:
            continue
        kinds = (each.role for each in run if each.role in (*TIME_ROLES, "start", "own_start"))
        is_corrected = any(each.role == "aside" for each in run)
        kind = "aside" if is_corrected else next(kinds, "time")
        if kind == "time" and (not has_hours or first < at - 1):
            kind = "elapsed"
        for column in run:
            part = PARTS[2 + column.index - at]
            race = column.race or run[0].race
            joined[column.index] = replace(column, role=kind, part=part, unit="", race=race)
    return joined


def _alone(column: Column, columns: Sequence[Column]) -> Column:
    """A column such as "Minutes" that is no part of a run."""
    role = "days" if column.part == "day" and column.role in TIME_ROLES else column.role
    if role in PARTS:
        if any(each.role in TIME_ROLES for each in columns):
            return replace(column, role=None, part="", is_a_span=True)
        role = "time"
    return replace(column, role=role, part="")


def _one_of_a_kind(columns: list[Column]) -> list[Column]:
    """Beside a sail number, "No" is a count; beside "Yacht", "Name" is her owner's."""
    present = {column.role for column in columns}
    roles: dict[str | None, str] = {}
    if present & {"sail", "bow"}:
        roles = {"number": "aside", "boat": "boat_name", "name": "boat_name"}
    if present & {"boat", "boat_name"}:
        roles["name"] = "ignore"
    if {"sail", "boat_name"} <= present:
        roles["boat"] = "ignore"
    if "fleet" in present:
        roles["class"] = "ignore"
    if present & {"class", "fleet"}:
        roles["division"] = "ignore"
    spare = _spare_times(columns)
    return [
        x if x.stated else replace(x, role="aside" if x in spare else roles.get(x.role, x.role))
        for x in columns
    ]


def _spare_times(columns: list[Column]) -> list[Column]:
    """Beside the real finish: a forecast of it, and when a Microsoft form was filled in."""
    spare = [x for x in columns if x.role == "finish" and column_words.FORECAST.within(x.header)]
    for pair in pairwise(columns):
        if [answer_key(each.header) for each in pair] == ["start time", "completion time"]:
            spare += pair
    return spare * any(each.role == "finish" and each not in spare for each in columns)
