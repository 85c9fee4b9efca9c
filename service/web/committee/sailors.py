"""Correcting or erasing a person's name in every event."""

from fastapi import Request, Response

from service.base.roles import SCORER
from service.http.routing import allow
from service.racing.entry_details import rename_sailor
from service.schemas.entry_details import Sailor, SailorCorrection
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


@router.get("/manage/sailors")
@allow(SCORER)
def sailor_form(work: Work, request: Request) -> Response:
    return render(request, "committee/sailors.html", event=None, form=Form(), found=None)


@router.post("/manage/sailors")
@allow(SCORER)
def change_sailor(work: Work, request: Request, form: SentForm) -> Response:
    """The search is a POST too, which keeps the name out of addresses and logs."""
    action, found = form.value("_do"), None
    with form.attempt(work):
        name = form.parse(Sailor).name
        found = rename_sailor(work, name, None, dry_run=True).entries
        if found and action == "correct":
            rename_sailor(work, name, form.parse(SailorCorrection).new_name)
            return form.done("/manage/sailors", "The name is corrected.")
        if found and action == "erase":
            rename_sailor(work, name, None)
            return form.done("/manage/sailors", "The name is erased.")
    return render(request, "committee/sailors.html", event=None, form=form, found=found)
