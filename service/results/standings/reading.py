"""Reading stored standings."""

from collections.abc import Sequence
from operator import itemgetter

from sqlalchemy import select

from service.base.errors import NotFoundError
from service.base.messages import results as words
from service.results.races.changes import move_of, paired
from service.results.races.fleets import fleet_key
from service.results.stored import standings_of
from service.schemas.standings import (
    EventStandings,
    RankMove,
    SeriesFigures,
    Standings,
    StandingsMoves,
)
from service.store.documents.results import (
    StandingsTable,
)
from service.store.tables.events import Event, RacingClass
from service.store.tables.standings import StoredStandings
from service.store.work import Work


def class_standings(
    work: Work, class_id: int, division: str | None = None, *, drafts: bool = False
) -> Standings:
    stored = stored_standings(work, class_id, division, drafts=drafts)
    return Standings.model_validate(standings_of(stored))


def stored_standings(
    work: Work, class_id: int, division: str | None = None, *, drafts: bool = False
) -> bytes:
    """Only officials can have them with `drafts`."""
    racing_class = work.find(RacingClass, class_id, officials_only=drafts)
    document = work.session.scalar(
        select(StoredStandings.document)
        .filter_by(event_id=racing_class.event_id, key=fleet_key([class_id], division))
        .where(StoredStandings.with_drafts.in_({False, drafts}))
        .order_by(StoredStandings.with_drafts.desc())
    )
    if document is None:
        raise NotFoundError(words.standings_lack_division(racing_class.name, division))
    return document


def all_standings(work: Work, event: Event, *, drafts: bool = False) -> list[StandingsTable]:
    """Classes, each followed by its divisions, and then the overall standings."""
    rows = work.session.scalars(select(StoredStandings).filter_by(event_id=event.id)).all()
    with_drafts = drafts and any(row.with_drafts for row in rows)
    return sorted(
        (standings_of(row.document) for row in rows if row.with_drafts == with_drafts),
        key=lambda each: (len(each["class_ids"]), each["class_ids"], each["division"] or ""),
    )


def event_standings(work: Work, event_id: int, *, drafts: bool = False) -> EventStandings:
    event = work.find(Event, event_id, officials_only=drafts)
    tables = [each for each in all_standings(work, event, drafts=drafts) if not each["division"]]
    return EventStandings.model_validate(
        {
            "classes": [each for each in tables if len(each["class_ids"]) == 1],
            "overall": [each for each in tables if len(each["class_ids"]) > 1],
        }
    )


def standings_moves(
    before: Sequence[StandingsTable], after: Sequence[StandingsTable]
) -> list[StandingsMoves]:
    """The standings in which a rank or a total differs."""
    earlier = {fleet_key(each["class_ids"], each["division"]): each["boats"] for each in before}
    moves = [
        StandingsMoves(
            class_ids=table["class_ids"],
            class_name=table["class_name"],
            division=table["division"],
            boats=[
                RankMove.model_validate(move_of(SeriesFigures, *boats))
                for boats in paired(
                    earlier.get(fleet_key(table["class_ids"], table["division"]), []),
                    table["boats"],
                    itemgetter("entry_id"),
                )
            ],
        )
        for table in after
    ]
    return [each for each in moves if any(boat.moved for boat in each.boats)]
