"""The club's own site: the server's name, logo and colour, and each event's profile."""

import hashlib

from sqlalchemy import update
from sqlalchemy.orm import Session

from service.base.errors import ForbiddenError, InvalidError
from service.base.etags import etag_of
from service.base.fields import given
from service.base.messages import branding as words
from service.formats.images.logos import read_logo
from service.schemas.branding import ImageOut, Profile, SiteProfile
from service.store.database import insert_new
from service.store.tables.branding import EventProfile, Image, Site
from service.store.tables.events import Event, new_stamp
from service.store.work import Work

_ONLY_SITE = 1


def image_path(image_id: str) -> str:
    return f"/images/{image_id}.png"


def store_image(work: Work, data: bytes) -> ImageOut:
    logo = read_logo(data)
    image_id = hashlib.blake2b(logo.png, digest_size=16).hexdigest()
    work.session.execute(insert_new(work.session, Image).values(id=image_id, png=logo.png))
    size = {"width_px": logo.width_px, "height_px": logo.height_px}
    return ImageOut(id=image_id, path=image_path(image_id), **size)


def png_of(work: Work, image_id: str | None) -> bytes | None:
    image = work.session.get(Image, image_id) if image_id else None
    return image.png if image else None


def site_profile(session: Session) -> SiteProfile:
    return SiteProfile.model_validate(session.get(Site, _ONLY_SITE) or {})


def require_whole_server(work: Work) -> None:
    if work.official.event_id is not None:
        raise ForbiddenError(words.site_needs_server_admin())


def update_site(work: Work, request: SiteProfile) -> SiteProfile:
    require_whole_server(work)
    _require_stored(work, request.logo, "logo")
    changes = given(request)
    work.session.merge(Site(id=_ONLY_SITE, **site_profile(work.session).model_dump() | changes))
    work.session.execute(update(Event).values(stamp=new_stamp()))  # Cached pages show the site.
    work.record("site.update", None, None, **changes)
    return site_profile(work.session)


def profile_of(session: Session, event: Event) -> Profile:
    return Profile.model_validate(session.get(EventProfile, event.id) or {})


def update_profile(work: Work, event_id: int, request: Profile) -> Profile:
    event = work.find(Event, event_id)
    before = profile_of(work.session, event)
    work.require_unchanged(etag_of(before), "profile")
    _require_stored(work, request.logo, "logo")
    for index, sponsor in enumerate(request.sponsors):
        _require_stored(work, sponsor.logo, f"sponsors[{index}].logo")
    changes = given(request)
    work.session.merge(EventProfile(event_id=event.id, **before.model_dump() | changes))
    work.record("profile.update", event.id, event.id, fields=sorted(changes))
    return profile_of(work.session, event)


def _require_stored(work: Work, image_id: str | None, field: str) -> None:
    if image_id is not None and png_of(work, image_id) is None:
        raise InvalidError.at(field, words.logo_not_stored())
