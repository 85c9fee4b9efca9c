"""A race's results as they hang on the notice board: the page's columns, course and decisions."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any
from zoneinfo import ZoneInfo

from service.base.time_text import day, time_in_race, time_of_day
from service.exchange.exports import wording
from service.formats.exports import Cell, Number, Section
from service.formats.exports.cells import RACING, column, rating_columns
from service.racing.decisions import list_decisions
from service.racing.entry_details import shown_details
from service.results.storage.stored import inputs_of
from service.schemas.results import BoatLine, FleetResults
from service.store.documents.facts import StoredCourse
from service.store.tables.races import Race
from service.store.tables.results import AnyRevision
from service.store.work import Work

Details = Mapping[int, Mapping[str, str]]
_LEG_COLUMNS = (
    ("distance_nm", "Length, NM", 2),
    ("bearing_deg", "Bearing, °", 0),
    ("wind_direction_deg", "Wind from, °", 0),
    ("wind_speed_kt", "Wind, kt", 1),
    ("current_speed_kt", "Current, kt", 1),
    ("current_direction_deg", "Current to, °", 0),
)


@dataclass(frozen=True)
class _Board:
    zone: ZoneInfo
    details: Details
    under_way: bool


def notice_sections(
    work: Work, race: Race, revision: AnyRevision, fleets: Sequence[FleetResults], under_way: bool
) -> Iterator[Section]:
    """Each fleet's table, then the decisions in force at this revision, then each course."""
    event = race.event
    board = _Board(event.zone, shown_details(work, event), under_way)
    courses = {
        start["class_id"]: start["scoring"].get("course", {})
        for start in inputs_of(revision)["starts"]
    }
    yield from (_results(board, fleet, courses[fleet.class_id]) for fleet in fleets)
    yield from _decisions(work, race, revision, fleets)
    sailed_by: dict[str, tuple[StoredCourse, list[str]]] = {}
    for fleet in fleets:
        if (course := courses[fleet.class_id]).get("legs"):
            sailed_by.setdefault(repr(course), (course, []))[1].append(fleet.class_name)
    for course, names in sailed_by.values():
        yield _course(course, names if len(sailed_by) > 1 else [])


def who_columns(details: Details) -> dict[str, Callable[[wording.Boat], Cell]]:
    """Who sails each boat, as far as the event publishes it."""

    def first_of(*names: str) -> Callable[[wording.Boat], Cell]:
        return lambda boat: next(filter(None, map(details.get(boat.entry_id, {}).get, names)), None)

    return {
        "Skipper": first_of("skipper", "owner"),
        "Club": first_of("club", "nation"),
        "Type": first_of("boat_type"),
    }


def _results(board: _Board, fleet: FleetResults, course: StoredCourse) -> Section:
    zone, start, by_handicap = board.zone, fleet.start_time, fleet.handicap is not None
    racing = {boat.entry_id for boat in fleet.boats if board.under_way and boat.racing}

    def points(boat: BoatLine) -> Cell:
        if boat.entry_id in racing:
            return RACING
        return boat.code if boat.points is None else Number(boat.points, code=boat.code)

    def behind(boat: BoatLine) -> Cell:
        return column("corrected_delta_s")(boat) if boat.place and boat.corrected_delta_s else None

    ratings = rating_columns(by_handicap=by_handicap)
    system = fleet.handicap.system if fleet.handicap else ""
    if any(boat.tot for boat in fleet.boats):
        ratings.pop("ToD", None)
    model = wording.COURSE_NAMES.get(course.get("model", ""))
    when = f"Start {day(start.astimezone(zone))}, {time_of_day(start, zone)}."
    codes = (boat.code for boat in fleet.boats if boat.entry_id not in racing)
    return wording.table(
        wording.fleet_heading(fleet),
        wording.fleet_notes(
            fleet, f"{when} {model} course." if model else when, codes, wording.rating_title
        ),
        fleet.boats,
        {
            "Place": lambda boat: boat.place,
            "Boat": lambda boat: boat.name,
            "Sail number": lambda boat: boat.sail_number,
            **who_columns(board.details),
            "Start": lambda boat: time_in_race(boat.start_time, start, zone),
            "Finish": lambda boat: time_in_race(boat.finish_time, start, zone),
            "Laps": lambda boat: boat.laps,
            "Elapsed": column("elapsed_s"),
            **{title: column(figure, system) for title, figure in ratings.items()},
            "Corrected": column("corrected_s"),
            "Behind": behind,
            "Points": points,
            "Note": lambda boat: wording.boat_note(boat, by_handicap=by_handicap),
        },
    )


def _decisions(
    work: Work, race: Race, revision: AnyRevision, fleets: Sequence[FleetResults]
) -> Iterator[Section]:
    boats = {
        boat.entry_id: " ".join(filter(None, [boat.name, boat.sail_number]))
        for fleet in fleets
        for boat in fleet.boats
    }
    lines = [
        f"{boats[each.entry_id]}: {wording.decision_line(each)}. {each.reason}"
        for each in list_decisions(work, race.id)
        if each.entry_id in boats and each.decided_at <= revision.created_at
        if each.withdrawn_at is None or each.withdrawn_at > revision.created_at
    ]
    if lines:
        yield Section("Penalties and redress", text=lines)


def _course(course: StoredCourse, class_names: Sequence[str]) -> Section:
    legs: list[Mapping[str, Any]] = list(course["legs"])
    used = [each for each in _LEG_COLUMNS if any(each[0] in leg for leg in legs)]
    rows = [
        [
            f"{number} {leg.get('name', '')}",
            *(wording.figure(leg.get(name), decimals) for name, _, decimals in used),
        ]
        for number, leg in enumerate(legs, start=1)
    ]
    heading = f"The course of {', '.join(class_names)}" if class_names else "The course"
    notes = [f"In degrees {course['north']}."] if "north" in course else []
    return Section(heading, notes, ["Leg", *(title for _, title, _ in used)], rows, 1)
