"""Shows what a change would move, and confirms it only if that is still what it moves."""

from pydantic import BaseModel

from service.base.errors import ConflictError
from service.base.etags import etag_of
from service.base.messages import protests as words
from service.racing.protests.moves import Change, moved_by
from service.schemas.protests import Preview, SeriesMoves
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.forms import Form


def preview(work: Work, event: Event, change: Change) -> Preview:
    with work.trial():
        return moved_by(work, event, change)


def confirm(work: Work, event: Event, change: Change, form: Form) -> None:
    """Call it inside `form.attempt`, which undoes the change if it is refused."""
    if seal(moved_by(work, event, change)) != form.value("_previewed"):
        raise ConflictError(words.decision_preview_stale())


def seal(moves: Preview) -> str:
    """Of the figures alone: a new revision that moves none of them is no reason to look again."""
    parts: list[BaseModel] = []
    everything: list[Preview | SeriesMoves] = [moves, *moves.series]
    for each in everything:
        parts += [*(table for race in each.races for table in race.classes), *each.standings]
    return etag_of("".join(part.model_dump_json() for part in parts).encode())
