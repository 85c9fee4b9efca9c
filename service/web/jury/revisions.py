"""A race's revisions, and any two of them side by side."""

from typing import Annotated

from fastapi import Query, Request, Response

from service.base.fields import Id, Paging
from service.base.roles import ANYONE
from service.http.routing import allow
from service.results.races import reading
from service.results.storage.history import latest_number
from service.store.tables.series import Series
from service.store.work import Work
from service.web.jury.pages import jury_page
from service.web.toolkit.forms import SentForm
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/races/{race_id}/revisions")
@router.get("/series/{series_id}/races/{race_id}/revisions")
@allow(ANYONE)
def revisions_page(
    work: Work,
    request: Request,
    race_id: Id,
    form: SentForm,
    first: Annotated[Id | None, Query(alias="from")] = None,
    to: Id | None = None,
    cursor: Id = 0,
    series_id: Id | None = None,
) -> Response:
    race = reading.readable_race(work, race_id)
    series_id = reading.further_id(work, series_id, race)
    paging = Paging(limit=1000, cursor=cursor)
    compared = None
    if first is not None:
        compared = reading.compare(work, race_id, first, to, series_id=series_id)
    return jury_page(
        request,
        "revisions",
        race.event,
        race=race,
        form=form,
        revisions=reading.list_revisions(work, race_id, paging, series_id=series_id),
        compared=compared,
        series=series_id and work.find(Series, series_id),
        latest=latest_number(work.session, race, series_id),
    )
