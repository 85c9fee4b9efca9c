"""The lines and columns that several exports share."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import TypeVar

from scoring import HANDICAP_TITLES, METHOD_TITLES
from scoring.codes import MEANINGS, REDRESS
from scoring.messages.race_warnings import boats_rated_on_estimates
from service.base.messages import exports as words
from service.formats.exports import Cell, Number, Section
from service.formats.sheets.own_notes import ESTIMATE_NOTE, OWN_RATING_MARK
from service.schemas.entry_details import DETAIL_TITLES, DETAILS
from service.schemas.races import DecisionTerms
from service.schemas.ratings import HandicapIn
from service.schemas.results import BoatLine, FleetResults
from service.schemas.standings import BoatStanding
from service.store.tables.events import Event
from vpp.message import code_of, plain
from vpp.polar import TOT_FIELDS

Line = TypeVar("Line")
Boat = BoatLine | BoatStanding

ESTIMATE = ESTIMATE_NOTE

COURSE_NAMES = {
    "windward_leeward": "Windward/leeward",
    "all_purpose": "All-purpose",
    "ocean": "Ocean",
}
RATING_NAMES = {
    "APHD": "All-purpose",
    "ILCWA": "Windward/leeward",
    "OSN": "Coastal, long distance",
    "Pred_Up_TOD": "Mostly upwind",
    "Pred_Down_TOD": "Mostly downwind",
    **{
        f"TND_{waters}_{band}": f"{waters}, {band.lower()} wind"
        for waters in ("Inshore", "Offshore")
        for band in ("Low", "Medium", "High")
    },
}
TOD_FIELDS = {tot: tod for tod, tot in TOT_FIELDS.items()}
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


def rating_title(field: str) -> str:
    """For the public, who find the certificate's own name for it in a boat's working."""
    name = RATING_NAMES.get(TOD_FIELDS.get(field, field))
    return name or ("National rating" if "_" in field else field)


def fleet_heading(fleet: FleetResults) -> str:
    return ", ".join(filter(None, [fleet.class_name, fleet.division]))


def fleet_notes(
    fleet: FleetResults,
    start: str,
    codes: Iterable[str | None],
    name_rating: Callable[[str], str] = str,
) -> list[str | None]:
    """How a table was scored, its warnings, and the meaning of its `codes`."""
    boats = fleet.boats
    rated = {boat.rating_source for boat in boats} - {None}
    rating = name_rating(fleet.rating_field) if fleet.rating_field and rated != {"own"} else None
    return [
        words.export_of_abandoned_race() if fleet.abandoned else None,
        None if boats else words.export_has_no_finishes(),
        handicap_line(fleet.handicap)
        if fleet.handicap
        else method_line(fleet.method, rating, fleet.wind_band),
        f"{start} {course_line(fleet.distance_nm, 'Scoring wind', fleet.scoring_wind_kt)}",
        # Each such boat is marked in her own line, so the list of them is left out.
        *(each for each in fleet.warnings if code_of(each) != boats_rated_on_estimates.__name__),
        legend(codes, fleet.code_meanings),
        words.export_has_estimates() if any(boat.is_estimate for boat in boats) else None,
    ]


def boat_note(boat: BoatLine, *, by_handicap: bool) -> str:
    return remarks(
        ESTIMATE if boat.is_estimate else None,
        OWN_RATING_MARK if boat.rating_source == "own" and not by_handicap else None,
        boat.unscored and words.export_boat_unscored(boat.unscored),
    )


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
