"""The scratch sheet and the starts of a pursuit race as files."""

from collections.abc import Callable, Sequence
from zoneinfo import ZoneInfo

from service.base.messages import exports as words
from service.base.time_text import stamp, time_in_race
from service.exchange.exports import wording
from service.exchange.exports.allowances import MOST_BOATS_IN_A_GRID, pursuit_starts, scratch_sheet
from service.exchange.exports.files import ExportedFile, report_file
from service.exchange.exports.wording import figure
from service.formats.exports import Cell, Report, Section
from service.formats.exports.cells import column
from service.schemas.exports import (
    Format,
    PursuitClass,
    PursuitOptions,
    RatedBoat,
    RatedClass,
    ScratchBoat,
    ScratchClass,
    ScratchOptions,
)
from service.store.tables.races import Race
from service.store.work import Work

_Column = tuple[str, Callable[[ScratchBoat], Cell]]
_PER = {
    "course": "for the whole course",
    "mile": "for each nautical mile",
    "hour": "for each hour that the boat who gives them sails",
}


def export_scratch_sheet(
    work: Work, race_id: int, format: Format, options: ScratchOptions | None = None
) -> ExportedFile:
    entry_id = options.entry_id if options else None
    sheets = scratch_sheet(work, race_id, options).classes
    sections = [_scratch_section(sheet, entry_id) for sheet in sheets]
    return _file(work.find(Race, race_id), "scratch sheet", sections, format)


def export_pursuit_starts(
    work: Work, race_id: int, format: Format, options: PursuitOptions | None = None
) -> ExportedFile:
    race = work.find(Race, race_id)
    classes = pursuit_starts(work, race_id, options).classes
    sections = [_pursuit_section(each, race.event.zone) for each in classes]
    return _file(race, "pursuit starts", sections, format)


def _file(race: Race, kind: str, sections: Sequence[Section], format: Format) -> ExportedFile:
    report = Report(f"{race.name}: {kind}", [wording.event_line(race.event)], sections)
    return report_file(report, format, race.event.name, race.name, kind)


def _notes(rated: RatedClass, boats: Sequence[RatedBoat]) -> list[str | None]:
    return [
        wording.handicap_line(rated.handicap)
        if rated.handicap
        else wording.method_line(rated.method, rated.rating_field, rated.wind_band),
        wording.course_line(rated.distance_nm, "For a wind of", rated.wind_kt),
        words.export_has_estimates() if any(boat.is_estimate for boat in boats) else None,
    ]


def _note(boat: RatedBoat) -> str:
    unrated = boat.unrated and words.export_boat_unrated(boat.unrated)
    return wording.remarks(wording.ESTIMATE if boat.is_estimate else None, unrated)


def _scratch_section(sheet: ScratchClass, entry_id: int | None) -> Section:
    boats = sheet.boats
    between, how_to_read = _between_boats(boats, entry_id)
    columns: list[_Column] = [
        ("Sail number", lambda boat: boat.sail_number),
        ("Boat", lambda boat: boat.name),
        ("Bow", lambda boat: boat.bow_number),
        ("ToD", column("tod")),
        ("ToT", column("tot")),
        ("From scratch boat", lambda boat: figure(boat.allowance_s, 1)),
        *between,
        ("Note", _note),
    ]
    notes = [*_notes(sheet, boats), f"Allowances are seconds {_PER[sheet.per]}. {how_to_read}"]
    return wording.table(sheet.class_name, notes, boats, columns, key_columns=2)


def _between_boats(boats: Sequence[ScratchBoat], entry_id: int | None) -> tuple[list[_Column], str]:
    if own := next((boat for boat in boats if boat.entry_id == entry_id), None):
        given = dict(zip((boat.entry_id for boat in boats), own.gives_s or (), strict=True))
        given_by: _Column = f"From {_short_name(own)}", lambda boat: figure(given[boat.entry_id], 1)
        return [given_by], f"A minus means that {_short_name(own)} receives the time."
    if len(boats) > MOST_BOATS_IN_A_GRID:
        return [], "For the allowances between two boats, export the sheet of one of them."

    def to_boat(at: int) -> _Column:
        def cell(boat: ScratchBoat) -> Cell:
            return None if boat is boats[at] or not boat.gives_s else figure(boat.gives_s[at], 1)

        return f"To {_short_name(boats[at])}", cell

    return (
        [to_boat(at) for at in range(len(boats))],
        "The boat of a row gives them to the boat of a column; a minus means that she receives.",
    )


def _short_name(boat: RatedBoat) -> str:
    return boat.sail_number or boat.name or f"entry {boat.entry_id}"


def _pursuit_section(starts: PursuitClass, zone: ZoneInfo) -> Section:
    first = f"First start {stamp(starts.start_time, zone)}."
    return wording.table(
        starts.class_name,
        [first, *_notes(starts, starts.boats)],
        starts.boats,
        {
            "Start": lambda boat: time_in_race(boat.start_time, starts.start_time, zone),
            "Sail number": lambda boat: boat.sail_number,
            "Boat": lambda boat: boat.name,
            "Bow": lambda boat: boat.bow_number,
            "After first start": column("delay_s"),
            "Expected time": column("expected_elapsed_s"),
            "Note": _note,
        },
    )
