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
from service.results.races.reading import readable_race, results
from service.store.work import Work
from service.web.public.charts import curves_chart
from service.web.public.results import decisions_in_force
from service.web.public.wind_chart import wind_chart
from service.web.toolkit.forms import SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/races/{race_id}/entries/{entry_id}")
@allow(ANYONE_RATIONED)
def working_page(
    work: Work,
    request: Request,
    race_id: Id,
    entry_id: Id,
    form: SentForm,
    revision: Id | None = None,
) -> Response:
    race = readable_race(work, race_id)
    found = explaining.explain(work, race_id, entry_id, revision)
    index, number = found.entry_ids.index(entry_id), found.revision
    chart = firmness = None
    if found.working is not None:
        with suppress(ConflictError, ScoringError):  # Such as legs without their wind.
            curves = explaining.curves(work, race_id, found.class_id, number).curves
            chart = curves_chart(curves, index)
        with form.attempt(work):
            tolerances = form.parse(explaining.Tolerances, revision=number)
            firmness = explaining.firmness(work, race_id, found.class_id, tolerances).firmness
    stored = results(work, race_id, number)
    decisions = decisions_in_force(work, race, number)
    wind = recorded_winds(work, race_id, number).get(found.class_id)
    return render(
        request,
        "working.html",
        event=race.event,
        race=race,
        results=stored,
        table=next(each for each in stored.classes if each.class_id == found.class_id),
        boat=found.result,
        index=index,
        working=found.working,
        decisions=[each for each in decisions if each.entry_id == entry_id],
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
    race, stored = readable_race(work, race_id), results(work, race_id, revision)
    class_id = stored.classes[0].class_id if class_id is None else class_id
    found = explaining.methods(work, race_id, class_id, stored.revision)
    return render(
        request,
        "methods.html",
        event=race.event,
        race=race,
        results=stored,
        table=next(each for each in stored.classes if each.class_id == class_id),
        indexes={entry_id: index for index, entry_id in enumerate(found.entry_ids)},
        methods=sorted(found.methods, key=lambda each: not each.is_as_scored),
        revision=revision,
    )
