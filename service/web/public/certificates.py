"""Finding a certificate, reading it, comparing it and changing it; rating a boat without one."""

from typing import Annotated

from fastapi import Query, Request, Response

import vpp
from service.base.fields import Id
from service.base.roles import ANYONE, ANYONE_RATIONED
from service.certificates import reading
from service.certificates.estimates import rate_with_sisters
from service.certificates.sisters import class_names
from service.http.routing import allow
from service.schemas.certificates import CertificateSearch
from service.store.tables.events import Event
from service.store.work import Work
from service.web.public.boat_figures import BoatFigures, polar_difference
from service.web.toolkit.forms import SentForm
from service.web.toolkit.measurements import typed_measurements
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()
SearchQuery = Annotated[CertificateSearch, Query()]


def _figures(work: Work, ref_no: str) -> BoatFigures:
    return BoatFigures.of(reading.certificate_document(work, ref_no))


def _page(work: Work, request: Request, name: str, ref_no: str, **context: object) -> Response:
    stored = reading.find_certificate(work, ref_no)
    return render(request, f"certificates/{name}.html", stored=stored, fields=vpp.FIELDS, **context)


@router.get("/certificates")
@allow(ANYONE)
def search_page(work: Work, request: Request, query: SearchQuery, form: SentForm) -> Response:
    found = reading.search_certificates(work, query)
    return render(request, "certificates/search.html", found=found, form=form)


@router.get("/certificates/{ref_no}")
@allow(ANYONE)
def certificate_page(
    work: Work, request: Request, ref_no: str, event_id: Id | None = None
) -> Response:
    if event_id is not None:
        work.find(Event, event_id)
    boat = _figures(work, ref_no)
    return _page(
        work,
        request,
        "certificate",
        ref_no,
        boat=boat,
        newer=reading.newer_certificates(work, [ref_no]).get(ref_no),
        option_names={each.field: each.name for each in reading.scoring_options(work)},
    )


@router.get("/certificates/{ref_no}/compare")
@allow(ANYONE)
def choose_rival_page(
    work: Work, request: Request, ref_no: str, query: SearchQuery, form: SentForm
) -> Response:
    found = reading.search_certificates(work, query)
    return _page(work, request, "choose", ref_no, found=found, form=form)


@router.get("/certificates/{ref_no}/compare/{other_ref_no}")
@allow(ANYONE)
def comparison_page(work: Work, request: Request, ref_no: str, other_ref_no: str) -> Response:
    boat, other = _figures(work, ref_no), _figures(work, other_ref_no)
    return _page(
        work,
        request,
        "comparison",
        ref_no,
        boat=boat,
        other=other,
        rival=reading.find_certificate(work, other_ref_no),
        difference=polar_difference(boat.polar, other.polar),
    )


@router.get("/certificates/{ref_no}/what-if")
@allow(ANYONE_RATIONED)
def what_if_page(work: Work, request: Request, ref_no: str, form: SentForm) -> Response:
    boat, changed, changes = _figures(work, ref_no), None, {}
    with form.attempt(work):
        if changes := typed_measurements(form):
            changed = BoatFigures.of_prediction(vpp.what_if(boat.document, changes))
    difference = polar_difference(boat.polar, changed.polar) if changed else None
    context = {"changed": changed, "changes": changes, "difference": difference}
    return _page(work, request, "what_if", ref_no, boat=boat, form=form, **context)


@router.get("/estimate")
@allow(ANYONE_RATIONED)
def estimate_page(work: Work, request: Request, form: SentForm) -> Response:
    boat = None
    if form.values:
        with form.attempt(work):
            answer = rate_with_sisters(work, typed_measurements(form), form.value("boat_class"))
            boat = BoatFigures.of_prediction(answer)
    context = {"fields": vpp.FIELDS, "class_names": class_names(work.session)}
    return render(request, "certificates/estimate.html", boat=boat, form=form, **context)
