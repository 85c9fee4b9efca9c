"""A rule 305 protest: its preview, its decision and its reversal."""

from functools import partial

from fastapi import Request, Response

from scoring.compliance import BANDS
from service.base.errors import ConflictError
from service.base.etags import etag_of
from service.base.fields import Id
from service.base.messages import protests as words
from service.base.messages.exports import export_of_estimated_aph
from service.base.roles import ANYONE, ANYONE_RATIONED, JURY
from service.exchange.exports import protests as printed
from service.http.downloads import download
from service.http.routing import allow
from service.racing.cases import case_of_protest
from service.racing.protests import lifecycle
from service.schemas.races import Justification
from service.store.tables.protests import Protest
from service.store.work import Work
from service.web.jury.pages import jury_page
from service.web.jury.previews import confirm, preview
from service.web.jury.scale import scale_position
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router

router = page_router()


def _protest_page(work: Work, request: Request, row: Protest, form: Form) -> Response:
    protest = lifecycle.protest_out(work, row)
    return jury_page(
        request,
        "protest",
        row.event,
        form=form,
        protest=protest,
        previewed=etag_of(protest),
        stale=lifecycle.is_stale(work, row),
        title=printed.title_of(protest),
        particulars=printed.particulars(work, row.event, protest),
        what_moves=printed.what_moves(protest, work.officiates(row.event_id)),
        estimate_caution=export_of_estimated_aph(),
        case=case_of_protest(work, row.id),
        bands=BANDS,
        position=scale_position(protest.difference_percent),
    )


@router.get("/protests/{protest_id}")
@allow(ANYONE)
def protest_page(work: Work, request: Request, protest_id: Id) -> Response:
    return _protest_page(work, request, lifecycle.readable_protest(work, protest_id), Form())


@router.get("/protests/{protest_id}/decision.pdf")
@allow(ANYONE_RATIONED)
def protest_pdf(work: Work, protest_id: Id) -> Response:
    return download(printed.print_decision(work, protest_id, "pdf"))


@router.post("/protests/{protest_id}")
@allow(JURY)
def confirm_protest(work: Work, request: Request, protest_id: Id, form: SentForm) -> Response:
    """Decides it or, with `_again`, previews it again and keeps the reason that was typed."""
    row = work.find(Protest, protest_id)
    with form.attempt(work):
        if form.value("_again"):
            lifecycle.preview_again(work, protest_id)
        else:
            _require_as_read(work, row, form)
            lifecycle.decide(work, protest_id, form.parse(Justification).reason)
            return form.done(f"/protests/{protest_id}", "Decided and published.")
    return _protest_page(work, request, row, form)


def _require_as_read(work: Work, row: Protest, form: Form) -> None:
    shown = etag_of(lifecycle.protest_out(work, row))
    if row.status == "open" and shown != form.value("_previewed"):
        raise ConflictError(words.protest_previewed_again())


@router.post("/jury/protests/{protest_id}/discard")
@allow(JURY)
def discard_open_protest(work: Work, request: Request, protest_id: Id, form: SentForm) -> Response:
    row = work.find(Protest, protest_id)
    with form.attempt(work):
        lifecycle.discard(work, protest_id)
        return form.done(f"/jury/events/{row.event_id}", f"Protest {protest_id} was discarded.")
    return _protest_page(work, request, row, form)


def _reversal(work: Work, request: Request, row: Protest, form: Form) -> Response:
    moves = preview(work, row.event, partial(lifecycle.reverse, work, row.id, "Preview"))
    protest = lifecycle.protest_out(work, row)
    return jury_page(request, "reversal", row.event, form=form, protest=protest, moves=moves)


@router.get("/jury/protests/{protest_id}/reversal")
@allow(JURY, writes=True)  # Its preview writes, and undoes it.
def reversal_page(work: Work, request: Request, protest_id: Id) -> Response:
    return _reversal(work, request, work.find(Protest, protest_id), Form())


@router.post("/jury/protests/{protest_id}/reversal")
@allow(JURY)
def confirm_reversal(work: Work, request: Request, protest_id: Id, form: SentForm) -> Response:
    row = work.find(Protest, protest_id)
    with form.attempt(work):
        reason = form.parse(Justification).reason
        confirm(work, row.event, partial(lifecycle.reverse, work, protest_id, reason), form)
        return form.done(f"/protests/{protest_id}", "The decision has been reversed.")
    return _reversal(work, request, row, form)
