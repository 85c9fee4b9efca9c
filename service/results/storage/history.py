"""Finding and adding revisions: of a race's classes or, by `series_id`, of a further series."""

from collections.abc import Sequence
from typing import Any

from sqlalchemy import insert, select
from sqlalchemy.orm import Session, undefer

from service.store.tables.races import Race
from service.store.tables.results import AnyRevision, Revision, SeriesHead, SeriesRevision


def table_of(series_id: int | None) -> type[Revision] | type[SeriesRevision]:
    return Revision if series_id is None else SeriesRevision


def key_of(race_id: int, series_id: int | None) -> dict[str, int]:
    """The columns that all of this race's revisions share."""
    return {"race_id": race_id} | ({} if series_id is None else {"series_id": series_id})


def latest_number(session: Session, race: Race, series_id: int | None) -> int:
    """0 before the first."""
    if series_id is None:
        return race.revision
    head = session.get(SeriesHead, (series_id, race.id))
    return head.revision if head else 0


def revision_numbered(
    session: Session, race_id: int, series_id: int | None, number: int
) -> AnyRevision | None:
    return session.get(table_of(series_id), key_of(race_id, series_id) | {"number": number})


def latest_revisions(
    session: Session, races: Sequence[Race], series_id: int | None, *, inputs: bool = False
) -> dict[int, AnyRevision]:
    """By race id, with their scores and, if asked, their inputs."""
    table = table_of(series_id)
    query = select(table).options(undefer(table.scores))
    query = query.options(undefer(table.inputs)) if inputs else query
    race_ids = [race.id for race in races]
    if series_id is None:
        query = query.join(Race, (Race.id == table.race_id) & (Race.revision == table.number))
        query = query.where(Race.id.in_(race_ids))
    else:
        query = query.join(
            SeriesHead,
            (SeriesHead.series_id == SeriesRevision.series_id)
            & (SeriesHead.race_id == table.race_id)
            & (SeriesHead.revision == table.number),
        ).where(SeriesHead.series_id == series_id, SeriesHead.race_id.in_(race_ids))
    return {revision.race_id: revision for revision in session.scalars(query)}


def add_revisions(
    session: Session, series_id: int | None, rows: Sequence[tuple[Race, dict[str, Any]]]
) -> None:
    """Each row has a revision's columns, and becomes the latest of its race."""
    for race, row in rows:
        if series_id is None:
            race.revision = row["number"]
        else:
            session.merge(SeriesHead(series_id=series_id, race_id=race.id, revision=row["number"]))
    session.flush()
    if keyed := [row | key_of(race.id, series_id) for race, row in rows]:
        session.connection().execute(insert(table_of(series_id)), keyed)
