"""Routes for the site's name, logo and colour, and for an event's profile."""

from fastapi import UploadFile

from service.base.fields import Id
from service.base.roles import ADMIN, ANYONE, SCORER
from service.http.bodies import uploaded
from service.http.routing import allow, api_router
from service.racing import branding
from service.schemas.branding import ImageOut, Profile, SiteProfile
from service.store.tables.events import Event
from service.store.work import Work

router = api_router("The club's site")


@router.post("/images", status_code=201)
@allow(SCORER)
def upload_image(work: Work, file: UploadFile) -> ImageOut:
    """A logo: PNG, JPEG, WebP or GIF, up to 2 MB and 4,096 pixels a side. It is public."""
    return branding.upload_image(work, uploaded(file))


@router.get("/site")
@allow(ANYONE)
def get_site(work: Work) -> SiteProfile:
    return branding.site_profile(work.session)


@router.patch("/site")
@allow(ADMIN)
def update_site(work: Work, body: SiteProfile) -> SiteProfile:
    return branding.update_site(work, body)


@router.get("/events/{event_id}/profile")
@allow(ANYONE)
def get_profile(work: Work, event_id: Id) -> Profile:
    """Its description, logo, sponsors and links."""
    return branding.profile_of(work.session, work.find(Event, event_id))


@router.patch("/events/{event_id}/profile")
@allow(SCORER)
def update_profile(work: Work, event_id: Id, body: Profile) -> Profile:
    return branding.update_profile(work, event_id, body)
