"""Series standings, on their own pages and embedded in another site."""

from collections.abc import Callable

from fastapi import Request, Response

from service.base.fields import Id, Label
from service.base.roles import ANYONE
from service.http.routing import allow
from service.racing.races import races_of
from service.results.standings.reading import all_standings, class_standings
from service.schemas.standings import Standings
from service.store.tables.events import Event, RacingClass
from service.store.work import Work
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import EmbeddedRoute, page_router

router = page_router()
embeds = page_router(EmbeddedRoute)


@router.get("/events/{event_id}/standings")
@embeds.get("/embed/events/{event_id}/standings")
@allow(ANYONE, shared=True)
def event_standings_page(
    work: Work, request: Request, event_id: Id, overall: bool = False, drafts: bool = False
) -> Response:
    event = work.find(Event, event_id, officials_only=drafts)

    def choose(every: list[Standings]) -> list[Standings]:
        whole = [each for each in every if not each.division]
        return [each for each in whole if (len(each.class_ids) > 1) == overall]

    return _page(work, request, event, choose, drafts, class_id=None, overall=overall)


@router.get("/classes/{class_id}/standings")
@embeds.get("/embed/classes/{class_id}/standings")
@allow(ANYONE, shared=True)
def class_standings_page(
    work: Work, request: Request, class_id: Id, division: Label | None = None, drafts: bool = False
) -> Response:
    event = work.find(RacingClass, class_id, officials_only=drafts).event

    def choose(_: list[Standings]) -> list[Standings]:
        return [class_standings(work, class_id, division, drafts=drafts)]

    return _page(work, request, event, choose, drafts, class_id=class_id, overall=False)


def _page(
    work: Work,
    request: Request,
    event: Event,
    choose: Callable[[list[Standings]], list[Standings]],
    drafts: bool,
    **context: object,
) -> Response:
    every = [Standings.model_validate(each) for each in all_standings(work, event, drafts=drafts)]
    has_drafts = work.officiates(event.id) and any(
        race.status == "draft" for race in races_of(work, event)
    )
    return render(
        request,
        "standings.html",
        event=event,
        every=every,
        tables=choose(every),
        drafts=drafts,
        has_drafts=has_drafts,
        **context,
    )
