"""The forms for the day's forecast and for a support boat."""

from fastapi import Request, Response

from service.base.fields import Id
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing.eligibility import support_boats
from service.schemas.eligibility import DayForecast, SupportBoatIn
from service.store.tables.eligibility import SupportBoat
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


def _saved(form: Form, event_id: int, message: str) -> Response:
    return form.done(f"/events/{event_id}/eligibility#support-boats", message)


def _boat_page(request: Request, event: Event, form: Form, boat: SupportBoat | None) -> Response:
    return render(request, "eligibility/support_boat.html", event=event, form=form, boat=boat)


@router.get("/events/{event_id}/forecast")
@allow(SCORER)
def forecast_page(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    form = Form.of(support_boats.forecast_of(work, event))
    return render(request, "eligibility/forecast.html", event=event, form=form)


@router.post("/events/{event_id}/forecast")
@allow(SCORER)
def save_forecast(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        support_boats.set_forecast(work, event_id, form.parse(DayForecast))
        return _saved(form, event_id, "Forecast saved.")
    return render(request, "eligibility/forecast.html", event=event, form=form)


@router.get("/events/{event_id}/support-boats/new")
@allow(SCORER)
def new_support_boat_page(work: Work, request: Request, event_id: Id) -> Response:
    return _boat_page(request, work.find(Event, event_id, officials_only=True), Form(), None)


@router.post("/events/{event_id}/support-boats/new")
@allow(SCORER)
def save_new_support_boat(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        support_boats.add_support_boat(work, event_id, form.parse(SupportBoatIn))
        return _saved(form, event_id, "Support boat added.")
    return _boat_page(request, event, form, None)


@router.get("/support-boats/{boat_id}")
@allow(SCORER)
def support_boat_page(work: Work, request: Request, boat_id: Id) -> Response:
    boat = work.find(SupportBoat, boat_id, officials_only=True)
    return _boat_page(request, boat.event, Form.of(boat.particulars), boat)


@router.post("/support-boats/{boat_id}")
@allow(SCORER)
def save_support_boat(work: Work, request: Request, boat_id: Id, form: SentForm) -> Response:
    boat = work.find(SupportBoat, boat_id)
    with form.attempt(work):
        if form.value("_remove"):
            support_boats.delete_support_boat(work, boat_id)
            return _saved(form, boat.event_id, "Support boat removed.")
        support_boats.replace_support_boat(work, boat_id, form.parse(SupportBoatIn))
        return _saved(form, boat.event_id, "Support boat saved.")
    return _boat_page(request, boat.event, form, boat)
