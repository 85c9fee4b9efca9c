"""Series standings as a file."""

from collections.abc import Callable, Sequence
from operator import attrgetter

from service.base.errors import NotFoundError
from service.base.messages import exports as words
from service.exchange.exports import wording
from service.exchange.exports.files import ExportedFile, report_file
from service.exchange.exports.letterhead import PRINTED, headed, written_time
from service.exchange.exports.notice_board import Details, who_columns
from service.formats.exports import Cell, Number, Report, Section
from service.formats.exports.cells import column
from service.racing.entry_details import shown_details
from service.results.standings.reading import event_standings, own_series, series_standings
from service.schemas.exports import Format
from service.schemas.standings import BoatStanding, SeriesRaceOut, Standings
from service.store.tables.events import Event
from service.store.tables.series import Series
from service.store.work import Work


def export_standings(
    work: Work,
    class_id: int,
    format: Format,
    division: str | None = None,
    *,
    drafts: bool = False,
    finished_only: bool = False,
) -> ExportedFile:
    """Of a class, or of one of its divisions. Only officials can have them with `drafts`."""
    series = own_series(work, class_id, officials_only=drafts)
    return export_series_standings(
        work, series.id, format, division, drafts=drafts, finished_only=finished_only
    )


def export_series_standings(
    work: Work,
    series_id: int,
    format: Format,
    division: str | None = None,
    *,
    drafts: bool = False,
    finished_only: bool = False,
) -> ExportedFile:
    standings = series_standings(
        work, series_id, division, drafts=drafts, finished_only=finished_only
    )
    event = work.find(Series, series_id).event
    return _file(work, event, [standings], format, standings.series_name, standings.division)


def export_event_standings(
    work: Work,
    event_id: int,
    format: Format,
    *,
    overall: bool = False,
    drafts: bool = False,
    finished_only: bool = False,
) -> ExportedFile:
    """Every class and series or, with `overall`, the classes that sailed as one fleet."""
    standings = event_standings(work, event_id, drafts=drafts, finished_only=finished_only)
    event = work.find(Event, event_id)
    if not overall:
        return _file(work, event, [*standings.classes, *standings.series], format)
    if not standings.overall:
        raise NotFoundError(words.export_lacks_overall_standings(event.name))
    return _file(work, event, standings.overall, format, "overall")


def _file(
    work: Work, event: Event, tables: Sequence[Standings], format: Format, *name_parts: str | None
) -> ExportedFile:
    details = shown_details(work, event)
    sections = [_section(event, standings, format, details) for standings in tables]
    report = Report("Series standings", [], sections)
    report = headed(work, event, report, format, f"/events/{event.id}/standings")
    return report_file(report, format, event.name, *name_parts, "standings")


def _section(event: Event, standings: Standings, format: Format, details: Details) -> Section:
    printed, when = format in PRINTED, written_time(standings.updated_at, event.zone, format)
    boats, races = standings.boats, standings.races
    system = standings.handicap.system if standings.handicap else ""
    revisions = ", ".join(f"{race.name}: {race.revision}" for race in races)
    notes = [
        f"{standings.status.capitalize()} standings of {when}.",
        f"Races completed: {len(races)}. Discards, shown in brackets: {standings.discards}.",
        f"From these revisions of the results: {revisions}." if races and not printed else None,
        *(_weight_line(race) for race in races),
        wording.handicap_line(standings.handicap) if standings.handicap else None,
        *standings.warnings,
        wording.legend((s.code for boat in boats for s in boat.races), standings.code_meanings),
        words.export_has_estimates() if any(boat.is_estimate for boat in boats) else None,
    ]
    names: list[tuple[str, Callable[[BoatStanding], Cell]]] = [
        ("Sail number", lambda boat: boat.sail_number),
        ("Boat", lambda boat: boat.name),
    ]
    columns: list[tuple[str, Callable[[BoatStanding], Cell]]] = [
        ("Rank", lambda boat: boat.rank),
        *(names[::-1] if printed else names),
        *(who_columns(details).items() if printed else ()),
        ("Net", column("net_points")),
        ("Total", column("total_points")),
        *((race.name, _score_in(race.race_id)) for race in races),
        ("Next rating", column("next_rating", system)),
        ("Bow", lambda boat: boat.bow_number),
        ("Division", lambda boat: ", ".join(boat.divisions)),
        *(() if printed else wording.detail_columns(details, attrgetter("entry_id")).items()),
        ("Note", _note),
    ]
    heading = ", ".join(filter(None, [standings.series_name, standings.division]))
    return wording.table(heading, notes, boats, columns)


def _weight_line(race: SeriesRaceOut) -> str | None:
    terms = [
        f"counts {race.weight:g} times" if race.weight != 1 else None,
        None if race.discardable else "cannot be discarded",
    ]
    return f"{race.name} {' and '.join(filter(None, terms))}." if any(terms) else None


def _score_in(race_id: int) -> Callable[[BoatStanding], Cell]:
    def cell(boat: BoatStanding) -> Cell:
        score = next((each for each in boat.races if each.race_id == race_id), None)
        if score is None:
            return None
        if score.points is None:
            return " ".join(filter(None, [score.code, "pending"]))
        return Number(score.points, code=score.code, discarded=score.discarded)

    return cell


def _note(boat: BoatStanding) -> str:
    notes = [wording.ESTIMATE] if boat.is_estimate else []
    if tie := boat.tie_break:
        notes.append("Tied" if tie.rule == "tie" else f"Tie broken by {tie.rule}")
    return wording.remarks(*notes, *(() if boat.qualified else boat.notes[-1:]))
