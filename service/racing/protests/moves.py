"""All that a change moves, in every race and in the standings of every series."""

from collections.abc import Callable, Sequence

from service.racing.races import races_of
from service.results.races.reading import comparison
from service.results.races.roster import event_series
from service.results.standings.reading import all_standings, further_standings, standings_moves
from service.results.storage.history import latest_revisions, revision_numbered
from service.schemas.protests import Preview, SeriesMoves
from service.schemas.results import Comparison
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work

Change = Callable[[], object]


def moved_by(work: Work, event: Event, change: Change) -> Preview:
    """Makes the change. Inside `work.trial()`, that is a preview."""
    races = races_of(work, event)
    names = {s.id: s.title for s in event_series(work.session, event.id) if not s.is_own}
    numbers = {
        series_id: {
            race_id: revision.number
            for race_id, revision in latest_revisions(work.session, races, series_id).items()
        }
        for series_id in (None, *names)
    }
    standings = all_standings(work, event, drafts=True)
    further_before = further_standings(work, event, drafts=True)
    change()
    further = further_before, further_standings(work, event, drafts=True)
    series = [
        SeriesMoves(
            series_id=series_id,
            name=name,
            races=_race_moves(work, races, series_id, numbers[series_id]),
            standings=standings_moves(
                *([each for each in side if each["series_id"] == series_id] for side in further)
            ),
        )
        for series_id, name in names.items()
    ]
    return Preview(
        races=_race_moves(work, races, None, numbers[None]),
        standings=standings_moves(standings, all_standings(work, event, drafts=True)),
        series=[each for each in series if each.races or each.standings],
        includes_drafts=any(race.status == "draft" and race.has_sheet for race in races),
    )


def _race_moves(
    work: Work, races: Sequence[Race], series_id: int | None, earlier: dict[int, int]
) -> list[Comparison]:
    latest, found = latest_revisions(work.session, races, series_id), []
    for race in races:
        if race.id in earlier and latest[race.id].number != earlier[race.id]:
            before = revision_numbered(work.session, race.id, series_id, earlier[race.id])
            assert before is not None
            moves = comparison(race, before, latest[race.id])
            moves.classes = [
                table
                for table in moves.classes
                if table.scoring_wind_before_kt != table.scoring_wind_after_kt
                or any(boat.moved for boat in table.boats)
            ]
            found.append(moves)
    return [each for each in found if each.classes]
