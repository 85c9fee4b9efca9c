"""The lines and columns that several exports share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from scoring import HANDICAP_TITLES, METHOD_TITLES
from scoring.codes import MEANINGS, REDRESS
from service.formats.exports import Cell, Number, Section
from service.schemas.entry_details import DETAIL_TITLES, DETAILS
from service.schemas.races import DecisionTerms
from service.schemas.ratings import HandicapIn
from service.store.tables.events import Event
from vpp.message import plain

Line = TypeVar("Line")

ESTIMATE = "VPP estimate"

_RULES = {"pcs": "402.9", "pcs_implied_wind": "402.10", "tod": "403.2", "tot": "403.3"}
_AVERAGED = {
    "earlier_races": "her earlier races",
    "without_discards": "her other races, less her discards",
    "without_dnc": "the other races to which she came",
    "named_races": "the races that the jury named",
}
_ALWAYS_SHOWN = ("Place", "Rank", "Sail number", "Boat", "Points", "Total", "Net")


def method_line(method: str | None, rating_field: str | None, wind_band: str | None) -> str:
    rule = f" (ORC {_RULES[method]})" if method in _RULES else ""
    parts = [
        METHOD_TITLES[method] + rule if method else "not chosen yet",
        wind_band and f"{wind_band} wind band",
        rating_field and f"rating {rating_field}",
    ]
    return f"Method: {', '.join(filter(None, parts))}."


def course_line(distance_nm: float | None, wind: str, wind_kt: float | None) -> str:
    parts = [
        distance_nm and f"Distance {Number(distance_nm).digits} NM.",
        wind_kt and f"{wind} {wind_kt:.2f} kt.",
    ]
    return " ".join(part for part in parts if part)


def handicap_line(handicap: HandicapIn) -> str:
    return f"Handicap: {HANDICAP_TITLES[handicap.system]}."


def legend(codes: Iterable[str | None], club_meanings: Mapping[str, str] | None = None) -> str:
    meanings = {**MEANINGS, **(club_meanings or {})}
    used = sorted({code for code in codes if code and code in meanings})
    return " ".join(f"{code}: {meanings[code].rstrip('.')}." for code in used)


def effect(terms: DecisionTerms) -> str:
    """What a penalty or redress does, beyond what its code says."""
    is_redress, parts = terms.code == REDRESS, []
    if terms.percent is not None:
        parts.append(f"{terms.percent:g}% of the score for DNF")
    if terms.points is not None:
        parts.append(f"{'scored ' if is_redress else '+'}{terms.points:g} points")
    if terms.seconds is not None:
        way = "off" if is_redress else "added to"
        parts.append(f"{terms.seconds:g} s {way} her {terms.seconds_on} time")
    if terms.place is not None:
        parts.append(f"the points for place {terms.place}")
    elif terms.redress is not None:
        parts.append(f"the average of {_AVERAGED.get(terms.redress, 'her other races')}")
    return ", ".join(parts)


def decision_line(terms: DecisionTerms) -> str:
    """Such as "SCP (Scoring penalty): 30% of the score for DNF"."""
    meaning = f" ({MEANINGS[terms.code]})" if terms.code in MEANINGS else ""
    return ": ".join(filter(None, [terms.code + meaning, effect(terms)]))


def event_line(event: Event) -> str:
    return ", ".join(filter(None, [event.name, event.venue]))


def figure(value: float | None, decimals: int | None = None) -> Number | None:
    return None if value is None else Number(value, decimals)


def remarks(*notes: str | None) -> str:
    """The cell of notes on one boat."""
    return "; ".join(plain(note) for note in notes if note)


def detail_columns(
    shown: Mapping[int, Mapping[str, str]], entry_id: Callable[[Line], int]
) -> dict[str, Callable[[Line], Cell]]:
    """Her people, club and nation, as far as `shown_details` gives them."""

    def column(name: str) -> Callable[[Line], Cell]:
        return lambda line: shown.get(entry_id(line), {}).get(name)

    return {DETAIL_TITLES[name]: column(name) for name in DETAILS if name != "boat_type"}


def table(
    heading: str,
    notes: Iterable[str | None],
    lines: Sequence[Line],
    columns: Mapping[str, Callable[[Line], Cell]] | Sequence[tuple[str, Callable[[Line], Cell]]],
    key_columns: int = 3,
) -> Section:
    """A section without the columns that no boat has anything in."""
    named = columns.items() if isinstance(columns, Mapping) else columns
    cells = [(name, [cell_of(line) for line in lines]) for name, cell_of in named]
    kept = [
        (name, column)
        for name, column in cells
        if name in _ALWAYS_SHOWN or any(cell not in (None, "") for cell in column)
    ]
    rows = list(zip(*(column for _, column in kept), strict=True))
    headings = [name for name, _ in kept]
    return Section(heading, [plain(note) for note in notes if note], headings, rows, key_columns)
