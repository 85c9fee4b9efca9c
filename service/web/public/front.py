"""The front page: the latest results, the next race, and the events."""

from fastapi import Request, Response
from sqlalchemy import ColumnExpressionArgument, Select, func, select

from service.base.roles import ANYONE
from service.http.routing import PageQuery, allow
from service.racing.events import list_events
from service.results.races.reading import find_revision
from service.results.storage.stored import results_of
from service.store.tables.branding import EventProfile
from service.store.tables.events import Event
from service.store.tables.races import Race, Start
from service.store.work import Work
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/")
@allow(ANYONE)
def front_page(work: Work, request: Request, paging: PageQuery) -> Response:
    session, events = work.session, list_events(work, paging)
    listed = [each.id for each in events.items]
    first, last = func.min(Start.start_time), func.max(Start.start_time)
    spans = session.execute(
        select(Race.event_id, first, last, func.count(Race.id.distinct()))
        .join(Race.starts)
        .where(Race.event_id.in_(listed), ~Race.deleted)
        .group_by(Race.event_id)
    )
    logos = select(EventProfile.event_id, EventProfile.logo).where(
        EventProfile.event_id.in_(listed)
    )
    sailed = _published(listed, Race.has_sheet).order_by(Start.start_time.desc())
    to_come = _published(listed, ~Race.has_sheet & (Start.start_time > work.now))
    latest = session.scalar(sailed)
    return render(
        request,
        "front.html",
        events=events,
        spans={row[0]: row[1:] for row in spans},
        logos=dict(session.execute(logos).all()),
        latest=latest,
        tables=results_of(find_revision(work, latest.id))["classes"] if latest else [],
        coming=session.scalar(to_come.order_by(Start.start_time)),
    )


def _published(event_ids: list[int], condition: ColumnExpressionArgument[bool]) -> Select[Race]:
    return (
        select(Race)
        .join(Race.starts)
        .join(Race.event)
        .where(Event.id.in_(event_ids), Event.public, condition)
        .where(~Race.deleted, ~Race.abandoned, Race.status != "draft")
        .limit(1)
    )
