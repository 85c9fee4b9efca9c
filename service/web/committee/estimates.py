"""Rating a boat that has no certificate, storing the estimate and entering her."""

from fastapi import Request, Response
from sqlalchemy import select

import vpp
from service.base.fields import Id
from service.base.roles import SCORER
from service.certificates.estimates import store_estimate
from service.certificates.sisters import class_names
from service.http.routing import allow
from service.racing.entries import create_entry
from service.schemas.estimates import EstimateIn
from service.schemas.events import EntryIn
from service.store.tables.events import Event, RacingClass
from service.store.work import Work
from service.web.committee.certificates import event_in_hand
from service.web.committee.entries import Target
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.measurements import typed_measurements
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import rating

router = page_router()
_MOST_CLASSES = 200


def _page(work: Work, request: Request, event_id: int | None, form: Form) -> Response:
    event = event_in_hand(work, event_id)
    query = select(RacingClass.id, Event.name, RacingClass.name).join(RacingClass.event)
    query = query.where(~Event.deleted, ~RacingClass.deleted).limit(_MOST_CLASSES)
    if only := event_id or work.official.event_id:
        query = query.where(Event.id == only)
    rows = work.session.execute(query.order_by(Event.id.desc(), RacingClass.id))
    classes = {key: name if event else f"{event_name}: {name}" for key, event_name, name in rows}
    context = {"event": event, "classes": classes, "fields": vpp.FIELDS}
    return render(
        request,
        "committee/estimate.html",
        form=form,
        class_names=class_names(work.session),
        **context,
    )


@router.get("/manage/certificates/estimate")
@allow(SCORER)
def estimate_form(
    work: Work, request: Request, form: SentForm, event_id: Id | None = None
) -> Response:
    """The public form hands its figures on in the address."""
    return _page(work, request, event_id, form)


@router.post("/manage/certificates/estimate")
@allow(SCORER)
def store_and_enter(
    work: Work, request: Request, form: SentForm, event_id: Id | None = None
) -> Response:
    with form.attempt(work):
        stored = store_estimate(work, form.parse(EstimateIn, measurements=typed_measurements(form)))
        ref_no = stored["RefNo"]
        if not form.value("class_id"):
            return form.done(f"/certificates/{ref_no}", "The estimate is stored.")
        boat = form.parse(EntryIn, certificate_ref=ref_no)
        entry = create_entry(work, form.parse(Target).class_id, boat)
        message = f"Entered {entry.label} on an estimated APH of {rating(stored['APHD'])} s/NM."
        return form.done(f"/manage/events/{entry.event_id}", message)
    return _page(work, request, event_id, form)
