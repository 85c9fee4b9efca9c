"""Loading certificates from a file or from ORC."""

from typing import Annotated

from fastapi import Depends, Request, Response

from service.base.errors import BAD_INPUT
from service.base.fields import Id
from service.base.roles import SCORER
from service.exchange.certificates.fetching import Fetched, fetch, store_fetched
from service.exchange.certificates.importing import import_certificates
from service.exchange.certificates.reviewing import events_with_own_certificates
from service.http.routing import allow
from service.http.runtime import runtime_of
from service.schemas.certificates import ImportReport
from service.schemas.orc import FetchIn
from service.store.tables.events import Event
from service.store.work import Work
from service.web.committee.uploads import chosen_file
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


def event_in_hand(work: Work, event_id: int | None) -> Event | None:
    """Certificates belong to no event, but the page leads back to the one being set up."""
    return None if event_id is None else work.find(Event, event_id, officials_only=True)


def _page(
    work: Work,
    request: Request,
    event: Event | None,
    report: ImportReport | None = None,
    **sent: Form,
) -> Response:
    forms = {"file_form": Form(), "fetch_form": Form()} | sent
    waiting = events_with_own_certificates(work)
    return render(
        request, "committee/certificates.html", event=event, report=report, waiting=waiting, **forms
    )


@router.get("/manage/certificates")
@allow(SCORER)
def certificates_form(work: Work, request: Request, event_id: Id | None = None) -> Response:
    return _page(work, request, event_in_hand(work, event_id))


def _downloaded(request: Request, form: SentForm) -> Fetched | None:
    """A dependency runs before the transaction, so no other writer waits for ORC."""
    if form.value("_do") == "fetch":
        try:
            return fetch(runtime_of(request).settings, form.parse(FetchIn))
        except BAD_INPUT as error:
            form.refuse(error)
    return None


@router.post("/manage/certificates")
@allow(SCORER)
def load_certificates(
    work: Work,
    request: Request,
    form: SentForm,
    fetched: Annotated[Fetched | None, Depends(_downloaded)],
    event_id: Id | None = None,
) -> Response:
    report, fetching = None, form.value("_do") == "fetch"
    with form.attempt(work):
        if fetched:
            report = store_fetched(work, fetched)
        elif not fetching:
            source, data = chosen_file(form)
            report = import_certificates(work, data, source)
    sent = {"fetch_form" if fetching else "file_form": form}
    return _page(work, request, event_in_hand(work, event_id), report, **sent)
