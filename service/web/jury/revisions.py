"""A race's revisions, and any two of them side by side."""

from typing import Annotated

from fastapi import Query, Request, Response

from service.base.fields import Id, Paging
from service.base.roles import ANYONE
from service.http.routing import allow
from service.results.races import reading
from service.store.work import Work
from service.web.jury.pages import jury_page
from service.web.toolkit.forms import SentForm
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/races/{race_id}/revisions")
@allow(ANYONE)
def revisions_page(
    work: Work,
    request: Request,
    race_id: Id,
    form: SentForm,
    first: Annotated[Id | None, Query(alias="from")] = None,
    to: Id | None = None,
    cursor: Id = 0,
) -> Response:
    race = reading.readable_race(work, race_id)
    return jury_page(
        request,
        "revisions",
        race.event,
        race=race,
        form=form,
        revisions=reading.list_revisions(work, race_id, Paging(limit=1000, cursor=cursor)),
        compared=None if first is None else reading.compare(work, race_id, first, to),
    )
