"""Shows what a change would move, and confirms it only if that is still what it moves."""

from collections.abc import Callable

from service.errors import ConflictError
from service.events.tables import Event
from service.http.answers import etag_of
from service.protests.schemas import Preview
from service.races.logic import races_of
from service.results.reading import comparison
from service.results.tables import Revision
from service.standings.logic import all_standings, standings_moves
from service.web.forms import Form
from service.work import Work

Change = Callable[[], object]


def preview(work: Work, event: Event, change: Change) -> Preview:
    with work.trial():
        return _moves(work, event, change)


def confirm(work: Work, event: Event, change: Change, form: Form) -> None:
    """Call it inside `form.attempt`, which undoes the change if it is refused."""
    if seal(_moves(work, event, change)) != form.value("_previewed"):
        raise ConflictError(
            "The results changed after your preview, so nothing was saved. "
            "This is the preview as it stands now: check it, and confirm again."
        )


def seal(moves: Preview) -> str:
    """Of the figures alone: a new revision that moves none of them is no reason to look again."""
    parts = [table for race in moves.races for table in race.classes]
    return etag_of("".join(part.model_dump_json() for part in [*parts, *moves.standings]).encode())


def _moves(work: Work, event: Event, change: Change) -> Preview:
    standings = all_standings(work, event, drafts=True)
    earlier = {race: race.revision for race in races_of(work, event)}
    change()
    races = []
    for race, number in earlier.items():
        if race.revision != number:
            pair = (work.session.get_one(Revision, (race.id, n)) for n in (number, race.revision))
            moves = comparison(race, *pair)
            moves.classes = [each for each in moves.classes if any(b.moved for b in each.boats)]
            races.append(moves)
    return Preview(
        races=[each for each in races if each.classes],
        standings=standings_moves(standings, all_standings(work, event, drafts=True)),
    )
