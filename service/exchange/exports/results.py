"""A race's results, or those of every race, as a file."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from operator import attrgetter
from zoneinfo import ZoneInfo

from service.base.errors import NotFoundError
from service.base.messages import exports as words
from service.base.time_text import stamp, time_in_race
from service.exchange.exports import wording
from service.exchange.exports.files import ExportedFile, named_file, report_file
from service.exchange.exports.letterhead import PRINTED, headed, written_time
from service.exchange.exports.notice_board import notice_sections
from service.formats.exports import Report, SailwaveResult, Section, to_sailwave_csv
from service.formats.exports.cells import RACING, cell, column, rating_columns
from service.racing.entry_details import shown_details
from service.racing.races import races_of
from service.results.races import reading
from service.results.races.reading import find_revision
from service.results.races.state import race_states
from service.results.storage.stored import results_of
from service.schemas.exports import Format, ResultsFormat
from service.schemas.results import FleetResults, Results, RevisionHeading
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.results import AnyRevision
from service.store.tables.series import Series
from service.store.work import Work


def export_results(
    work: Work,
    race_id: int,
    format: ResultsFormat,
    *,
    class_id: int | None = None,
    division: str | None = None,
    overall: bool = False,
    revision: int | None = None,
    by_place: bool = False,
    series_id: int | None = None,
    show_racing: bool = False,
) -> ExportedFile:
    """Every class, or one, or a series; or with `overall` the classes that sailed as one fleet.

    `by_place` gives Sailwave our places instead of elapsed times. Without `show_racing`, a
    spreadsheet gives a boat still racing the DNC that release 1.0 gave her.
    """
    stored = find_revision(work, race_id, revision, series_id=series_id)
    latest = find_revision(work, race_id, series_id=series_id).number
    series = None if series_id is None else work.find(Series, series_id)
    class_id = series.class_id if series else class_id
    race = work.find(Race, race_id)
    event, results = race.event, Results.model_validate(results_of(stored))
    fleets = results.classes
    if overall or division:
        regrouped = reading.regrouped(work, stored)
        fleets = regrouped.overall if overall else fleets
        fleets = _of_division(fleets, regrouped.divisions, division) if division else fleets
    fleets = [each for each in fleets if class_id is None or class_id in each.class_ids]
    if not fleets:
        raise NotFoundError(words.export_lacks_results(race.name))
    if series is not None:
        fleets = [each.model_copy(update={"class_name": series.title}) for each in fleets]
    name = (
        event.name,
        series.title if series else None,
        results.name,
        f"results-rev-{results.revision}-{results.status}",
    )
    under_way = race.id in _under_way(work, event, format, show_racing)
    if format == "sailwave":
        lines = _for_sailwave(races_of(work, event).index(race) + 1, fleets, under_way)
        return _sailwave_file(lines, by_place, *name, "sailwave")
    subtitle = [_status_line(results, event.zone, format)]
    if revision not in (None, latest):
        subtitle.append(words.export_is_superseded(latest))
    sections = _sections(work, race, stored, fleets, format, under_way)
    report = Report(f"{results.name}: results", subtitle, sections)
    page = f"/races/{race.id}" if series is None else f"/series/{series.id}/races/{race.id}"
    return report_file(headed(work, event, report, format, page), format, *name)


def export_event_results(
    work: Work,
    event_id: int,
    format: ResultsFormat,
    *,
    by_place: bool = False,
    show_racing: bool = False,
) -> ExportedFile:
    """Every race that has been sailed and is not a draft, in the order of their starts."""
    event = work.find(Event, event_id)
    sailed = {
        number: (
            race,
            stored := find_revision(work, race.id),
            Results.model_validate(results_of(stored)),
        )
        for number, race in enumerate(races_of(work, event), start=1)
        if race.has_sheet and race.status != "draft"
    }
    under_way = _under_way(work, event, format, show_racing)
    if format == "sailwave":
        lines = [
            line
            for at, (race, _, each) in sailed.items()
            for line in _for_sailwave(at, each.classes, race.id in under_way)
        ]
        return _sailwave_file(lines, by_place, event.name, "results-sailwave")
    sections = [
        replace(
            section,
            heading=f"{results.name}: {section.heading}",
            notes=[_status_line(results, event.zone, format), *section.notes],
        )
        for race, revision, results in sailed.values()
        for section in _sections(
            work, race, revision, results.classes, format, race.id in under_way
        )
    ]
    report = Report(
        "Race results", [] if sailed else [words.export_has_no_races()], sections, "Race"
    )
    report = headed(work, event, report, format, f"/events/{event.id}")
    return report_file(report, format, event.name, "results")


def _under_way(work: Work, event: Event, format: ResultsFormat, show_racing: bool) -> set[int]:
    """The races in which this file shows boats as racing."""
    states = race_states(work, event) if show_racing or format in PRINTED else {}
    return {race_id for race_id, state in states.items() if state == "under_way"}


def _sections(
    work: Work,
    race: Race,
    revision: AnyRevision,
    fleets: Sequence[FleetResults],
    format: Format,
    under_way: bool,
) -> list[Section]:
    """Programs read the spreadsheets, so those keep one plain table for each fleet."""
    if format in PRINTED:
        return list(notice_sections(work, race, revision, fleets, under_way))
    shown = shown_details(work, race.event)
    return [_section(fleet, race.event.zone, shown, under_way) for fleet in fleets]


def _of_division(
    fleets: Sequence[FleetResults], rescored: Sequence[FleetResults], division: str
) -> list[FleetResults]:
    """Its own results where a class scores it on its own, else its boats' lines of the class's."""
    wanted = division.casefold()
    own = {tuple(f.class_ids): f for f in rescored if (f.division or "").casefold() == wanted}
    found = []
    for fleet in fleets:
        boats = [boat for boat in fleet.boats if wanted in map(str.casefold, boat.divisions)]
        warnings = [words.export_has_fleet_places(), *fleet.warnings]
        part = fleet.model_copy(update={"boats": boats, "division": division, "warnings": warnings})
        if boats:
            found.append(own.get(tuple(fleet.class_ids), part))
    return found


def _status_line(results: RevisionHeading, zone: ZoneInfo, format: Format) -> str:
    when = written_time(results.updated_at, zone, format)
    return f"{results.status.capitalize()} results, revision {results.revision} of {when}."


def _section(
    fleet: FleetResults, zone: ZoneInfo, shown: dict[int, dict[str, str]], under_way: bool
) -> Section:
    racing = {boat.entry_id for boat in fleet.boats if under_way and boat.racing}
    ratings = rating_columns(by_handicap=fleet.handicap is not None)
    system = fleet.handicap.system if fleet.handicap else ""
    codes = (boat.code for boat in fleet.boats if boat.entry_id not in racing)
    return wording.table(
        wording.fleet_heading(fleet),
        wording.fleet_notes(fleet, f"Start {stamp(fleet.start_time, zone)}.", codes),
        fleet.boats,
        {
            "Place": lambda boat: boat.place,
            "Sail number": lambda boat: boat.sail_number,
            "Boat": lambda boat: boat.name,
            "Corrected": column("corrected_s"),
            "Code": lambda boat: RACING if boat.entry_id in racing else boat.code,
            "Points": lambda boat: None if boat.entry_id in racing else cell(boat, "points"),
            "Behind": column("corrected_delta_s"),
            "Finish": lambda boat: time_in_race(boat.finish_time, fleet.start_time, zone),
            "Elapsed": column("elapsed_s"),
            "Start": lambda boat: time_in_race(boat.start_time, fleet.start_time, zone),
            "Laps": lambda boat: boat.laps,
            "Position": lambda boat: boat.position,
            **{title: column(figure, system) for title, figure in ratings.items()},
            "Bow": lambda boat: boat.bow_number,
            "Division": lambda boat: ", ".join(boat.divisions),
            **wording.detail_columns(shown, attrgetter("entry_id")),
            "Note": lambda boat: wording.boat_note(boat, by_handicap=fleet.handicap is not None),
        },
    )


def _sailwave_file(
    lines: Iterable[SailwaveResult], by_place: bool, *name: str | None
) -> ExportedFile:
    file = named_file(to_sailwave_csv(lines, by_place=by_place), "csv", *name)
    return replace(file, charset="windows-1252")


def _for_sailwave(
    number: int, fleets: Sequence[FleetResults], under_way: bool
) -> Iterator[SailwaveResult]:
    """Sailwave has no code for a boat still racing, so she gets no line."""
    for fleet in fleets:
        for boat in () if fleet.abandoned else fleet.boats:
            if under_way and boat.racing:
                continue
            names = boat.sail_number or "", boat.name or "", fleet.class_name
            yield SailwaveResult(number, *names, boat.elapsed_s, boat.place, boat.code)
