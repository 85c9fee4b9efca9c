"""How a boat's result arose and how firm it is, and the race under every method."""

from contextlib import suppress

from fastapi import Request, Response

from scoring import ScoringError
from service.base.errors import ConflictError
from service.base.fields import Id
from service.base.roles import ANYONE_RATIONED
from service.http.routing import allow
from service.racing.wind.records import recorded_winds
from service.results.races import explaining
from service.results.races.reading import readable_race, series_with
from service.store.work import Work
from service.web.public.charts import curves_chart
from service.web.public.event_view import EventView
from service.web.public.race_view import RaceView
from service.web.public.wind_chart import wind_chart
from service.web.toolkit.forms import SentForm
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/races/{race_id}/entries/{entry_id}")
@router.get("/series/{series_id}/races/{race_id}/entries/{entry_id}")
@allow(ANYONE_RATIONED)
def working_page(
    work: Work,
    request: Request,
    race_id: Id,
    entry_id: Id,
    form: SentForm,
    revision: Id | None = None,
    series_id: Id | None = None,
) -> Response:
    race = readable_race(work, race_id)
    series = None if series_id is None else series_with(work, series_id, race)
    shown = RaceView(EventView(work, race.event), race, series, revision)
    number, further_id = shown.revision.number, shown.further_id
    found = explaining.explain(work, race_id, entry_id, number, series_id=further_id)
    index, class_id = found.entry_ids.index(entry_id), found.class_id
    table = next(each for each in shown.results.classes if class_id in each.class_ids)
    chart = firmness = wind = None
    if table.handicap is None:
        wind = recorded_winds(work, race_id, shown.race_revision).get(class_id)
    # Curves, firmness and other methods are worked out for a class under an ORC method.
    of_class = table.handicap is None and further_id is None
    if of_class and found.working is not None:
        with suppress(ConflictError, ScoringError):  # Such as legs without their wind.
            chart = curves_chart(explaining.curves(work, race_id, class_id, number).curves, index)
        with form.attempt(work):
            tolerances = form.parse(explaining.Tolerances, revision=number)
            firmness = explaining.firmness(work, race_id, class_id, tolerances).firmness
    return shown.render(
        request,
        "working.html",
        table=table,
        of_class=of_class,
        boat=found.result,
        index=index,
        working=found.working,
        chart=chart,
        wind=wind,
        wind_chart=wind and wind_chart(wind.evidence, race.event.zone),
        firmness=firmness,
        form=form,
        usual=explaining.Tolerances(),
        revision=revision,
    )


@router.get("/races/{race_id}/methods")
@allow(ANYONE_RATIONED)
def methods_page(
    work: Work,
    request: Request,
    race_id: Id,
    class_id: Id | None = None,
    revision: Id | None = None,
) -> Response:
    race = readable_race(work, race_id)
    shown = RaceView(EventView(work, race.event), race, None, revision)
    class_id = shown.results.classes[0].class_id if class_id is None else class_id
    found = explaining.methods(work, race_id, class_id, shown.revision.number)
    return shown.render(
        request,
        "methods.html",
        table=next(each for each in shown.results.classes if each.class_id == class_id),
        indexes={entry_id: index for index, entry_id in enumerate(found.entry_ids)},
        methods=sorted(found.methods, key=lambda each: not each.is_as_scored),
        revision=revision,
    )
