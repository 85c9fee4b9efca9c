"""All that a change moves, in every race and in the standings."""

from collections.abc import Callable

from service.racing.races import races_of
from service.results.races.reading import comparison
from service.results.standings.reading import all_standings, standings_moves
from service.schemas.protests import Preview
from service.store.tables.events import Event
from service.store.tables.results import Revision
from service.store.work import Work

Change = Callable[[], object]


def moved_by(work: Work, event: Event, change: Change) -> Preview:
    """Makes the change. Inside `work.trial()`, that is a preview."""
    standings = all_standings(work, event, drafts=True)
    earlier = {race: race.revision for race in races_of(work, event)}
    change()
    races = []
    for race, number in earlier.items():
        if race.revision != number:
            pair = (work.session.get_one(Revision, (race.id, n)) for n in (number, race.revision))
            moves = comparison(race, *pair)
            moves.classes = [
                table
                for table in moves.classes
                if table.scoring_wind_before_kt != table.scoring_wind_after_kt
                or any(boat.moved for boat in table.boats)
            ]
            races.append(moves)
    return Preview(
        races=[each for each in races if each.classes],
        standings=standings_moves(standings, all_standings(work, event, drafts=True)),
        includes_drafts=any(race.status == "draft" and race.has_sheet for race in earlier),
    )
