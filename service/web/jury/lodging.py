"""Lodging a rule 305 protest, or giving an open one another remeasurement."""

from typing import Annotated, Any, Literal

from fastapi import Query, Request, Response
from fastapi.responses import RedirectResponse

import vpp
from service.base.errors import InvalidError
from service.base.fields import Id
from service.base.messages import protests as words
from service.base.roles import JURY
from service.certificates.reading import certificate_document, search_certificates
from service.http.routing import allow
from service.racing.entries import entry_out
from service.racing.protests import lifecycle
from service.racing.races import races_of
from service.schemas.certificates import CertificateSearch
from service.schemas.protests import ProtestIn, Remeasurement
from service.store.tables.events import Entry, Event
from service.store.tables.protests import Protest
from service.store.work import Work
from service.web.jury.pages import jury_page
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.measurements import typed_measurements
from service.web.toolkit.routing import page_router

router = page_router()
_LONGEST_SEARCH = 200


class Source(CertificateSearch):
    """What the jury has in hand, and its search for the new certificate."""

    by: Literal["certificate", "aph", "measurements"] = "certificate"


SourceQuery = Annotated[Source, Query()]


def _remeasurement(form: Form, source: Source) -> dict[str, Any]:
    """What to add to the form's own fields. Each tab asks for its one thing in its own words."""
    if source.by == "measurements":
        if changes := typed_measurements(form):
            return {"changes": changes}
        raise InvalidError(words.remeasurement_lacks_measurements())
    if source.by == "aph" and not form.value("remeasured_aph").strip():
        raise InvalidError.at("remeasured_aph", words.remeasurement_lacks_aph())
    if source.by == "certificate" and not form.value("remeasured_ref"):
        raise InvalidError.at("remeasured_ref", words.remeasurement_lacks_certificate())
    return {}


def _page(
    work: Work,
    request: Request,
    entry: Entry,
    source: Source,
    form: Form,
    protest: Protest | None = None,
) -> Response:
    line = entry_out(work, entry)
    latest = line.in_use.certificate_ref
    ref_no = protest.certificate_ref if protest else latest
    query = source.q or (entry.name or entry.sail_number or "")[:_LONGEST_SEARCH]
    found = search_certificates(work, CertificateSearch(q=query, limit=12))
    return jury_page(
        request,
        "lodge",
        entry.event,
        form=form,
        entry=line,
        protest=protest,
        by=source.by,
        search=Form.of({"q": query}),
        found=[each for each in found.items if each.ref_no != ref_no],
        more=found.next is not None,
        ref_no=ref_no,
        present=certificate_document(work, ref_no) if ref_no else None,
        fields=vpp.FIELDS,
        races=[
            (race.id, race.name)
            for race in races_of(work, entry.event)
            if race.has_sheet and race.start_of(entry.class_id)
        ],
    )


@router.get("/jury/events/{event_id}/protest")
@allow(JURY)
def choose_protested_boat(work: Work, event_id: Id, entry_id: Id | None = None) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    if entry_id is None:
        return RedirectResponse(f"/jury/events/{event.id}#lodge", 303)
    entry = work.part_of(event, Entry, entry_id, "entry_id")
    return RedirectResponse(f"/jury/entries/{entry.id}/protest", 303)


@router.get("/jury/entries/{entry_id}/protest")
@allow(JURY)
def lodging_page(work: Work, request: Request, entry_id: Id, source: SourceQuery) -> Response:
    return _page(work, request, work.find(Entry, entry_id, officials_only=True), source, Form())


@router.post("/jury/entries/{entry_id}/protest")
@allow(JURY)
def lodge(
    work: Work, request: Request, entry_id: Id, source: SourceQuery, form: SentForm
) -> Response:
    entry = work.find(Entry, entry_id)
    with form.attempt(work):
        protest = lifecycle.lodge(
            work, entry_id, form.parse(ProtestIn, **_remeasurement(form, source))
        )
        return form.done(f"/protests/{protest.id}")
    return _page(work, request, entry, source, form)


@router.get("/jury/protests/{protest_id}/remeasurement")
@allow(JURY)
def remeasurement_page(
    work: Work, request: Request, protest_id: Id, source: SourceQuery
) -> Response:
    protest = work.find(Protest, protest_id, officials_only=True)
    if protest.status != "open":
        return RedirectResponse(f"/protests/{protest.id}", 303)
    return _page(work, request, work.find(Entry, protest.entry_id), source, Form(), protest)


@router.post("/jury/protests/{protest_id}/remeasurement")
@allow(JURY)
def remeasure(
    work: Work, request: Request, protest_id: Id, source: SourceQuery, form: SentForm
) -> Response:
    protest = work.find(Protest, protest_id)
    with form.attempt(work):
        remeasured = form.parse(Remeasurement, **_remeasurement(form, source))
        lifecycle.preview_again(work, protest_id, remeasured)
        return form.done(f"/protests/{protest_id}", "Previewed with the new figures.")
    return _page(work, request, work.find(Entry, protest.entry_id), source, form, protest)
