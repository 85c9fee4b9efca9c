"""The forms for the site's name, logo and colour, and for an event's profile."""

from fastapi import Request, Response

from service.base.errors import InvalidError
from service.base.etags import etag_of
from service.base.fields import Id
from service.base.file_errors import FormatError
from service.base.roles import ADMIN, SCORER
from service.http.routing import allow
from service.racing import branding
from service.schemas.branding import MOST_SPONSORS, Profile, SiteProfile
from service.store.tables.events import Event
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()
_SITE = "/admin/site"
_PROFILE = "/manage/events/{event_id}/profile"


def _logo(work: Work, form: Form, name: str) -> str | None:
    """The newly chosen file for a logo field, or else the one it had unless that is removed."""
    if file := form.file(f"_new.{name}"):
        try:
            return branding.store_image(work, file[1]).id
        except FormatError as error:
            raise InvalidError.at(f"_new.{name}", error.detail) from None
    return None if form.value(f"_remove.{name}") == "true" else form.value(name) or None


@router.get(_SITE)
@allow(ADMIN)
def site_form(work: Work, request: Request) -> Response:
    branding.require_whole_server(work)
    return render(request, "committee/site.html", form=Form.of(branding.site_profile(work.session)))


@router.post(_SITE)
@allow(ADMIN)
def save_site(work: Work, request: Request, form: SentForm) -> Response:
    with form.attempt(work):
        chosen = {"logo": _logo(work, form, "logo"), "colour": form.value("colour")}
        branding.update_site(work, form.parse(SiteProfile, clear_blanks=True, **chosen))
        return form.done(_SITE, "Saved.")
    return render(request, "committee/site.html", form=form)


def _profile_page(work: Work, request: Request, event: Event, form: Form | None) -> Response:
    profile = branding.profile_of(work.session, event)
    rows = len(form.rows("sponsors")) if form else len(profile.sponsors) + 2
    return render(
        request,
        "committee/profile.html",
        event=event,
        form=form or Form.of(profile),
        revision=etag_of(profile),
        sponsor_rows=min(rows, MOST_SPONSORS),
    )


@router.get(_PROFILE)
@allow(SCORER)
def profile_form(work: Work, request: Request, event_id: Id) -> Response:
    return _profile_page(work, request, work.find(Event, event_id, officials_only=True), None)


@router.post(_PROFILE)
@allow(SCORER)
def save_profile(work: Work, request: Request, event_id: Id, form: SentForm) -> Response:
    event = work.find(Event, event_id)
    with form.attempt(work):
        sponsors = [
            {
                "name": form.value(f"{row}.name"),
                "url": form.value(f"{row}.url").strip() or None,
                "logo": _logo(work, form, f"{row}.logo"),
            }
            for row in (f"sponsors[{index}]" for index in form.rows("sponsors"))
            if form.value(f"{row}.name").strip() or form.file(f"_new.{row}.logo")
        ]
        logo = _logo(work, form, "logo")
        profile = form.parse(Profile, clear_blanks=True, logo=logo, sponsors=sponsors)
        branding.update_profile(work, event.id, profile)
        return form.done(f"/events/{event.id}", "Saved.")
    return _profile_page(work, request, event, form)
