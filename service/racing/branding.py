"""The club's own site: the server's name, logo and colour, and each event's profile."""

import hashlib
from collections.abc import Iterable
from datetime import timedelta

from sqlalchemy import delete, select, update
from sqlalchemy.orm import Session

from service.base.errors import ForbiddenError, InvalidError
from service.base.etags import etag_of
from service.base.fields import given
from service.base.messages import branding as words
from service.formats.images.logos import read_logo
from service.schemas.branding import ImageOut, Profile, SiteProfile
from service.store.database import insert_new, take_turn
from service.store.tables.audit import AuditRecord
from service.store.tables.branding import EventProfile, Image, Site
from service.store.tables.events import Event, new_stamp
from service.store.work import Work

_ONLY_SITE = 1
_UPLOAD_ACTION = "image.upload"
_UPLOAD_WAITS = timedelta(days=1)


def image_path(image_id: str) -> str:
    return f"/images/{image_id}.png"


def store_image(work: Work, data: bytes) -> ImageOut:
    logo = read_logo(data)
    image_id = hashlib.blake2b(logo.png, digest_size=16).hexdigest()
    _take_turn(work)
    work.session.execute(insert_new(work.session, Image).values(id=image_id, png=logo.png))
    size = {"width_px": logo.width_px, "height_px": logo.height_px}
    return ImageOut(id=image_id, path=image_path(image_id), **size)


def upload_image(work: Work, data: bytes) -> ImageOut:
    """Store a logo that a later request will put to use."""
    image = store_image(work, data)
    work.record(_UPLOAD_ACTION, None, None, image=image.id)
    _delete_unused(work)
    return image


def _take_turn(work: Work) -> None:
    """Events share images, so none may be deleted while another event is taking it up."""
    take_turn(work.session.connection(), "logos")


def _delete_unused(work: Work, replaced: Iterable[str | None] = ()) -> None:
    """A recent upload is spared, unless it has had its use and is among the `replaced`."""
    session = work.session
    uploads = select(AuditRecord.detail).filter_by(event_id=None, action=_UPLOAD_ACTION)
    recent = session.scalars(uploads.where(AuditRecord.at > work.now - _UPLOAD_WAITS))
    kept = {each["image"] for each in recent}.difference(replaced) | {site_profile(session).logo}
    for profile in session.execute(select(EventProfile.logo, EventProfile.sponsors)):
        kept |= {profile.logo, *(each.get("logo") for each in profile.sponsors)}
    for image_id in set(session.scalars(select(Image.id))) - kept:
        session.execute(delete(Image).filter_by(id=image_id))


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
    _take_turn(work)
    _require_stored(work, request.logo, "logo")
    before, changes = site_profile(work.session), given(request)
    work.session.merge(Site(id=_ONLY_SITE, **before.model_dump() | changes))
    _delete_unused(work, [before.logo])
    work.session.execute(update(Event).values(stamp=new_stamp()))  # Cached pages show the site.
    work.record("site.update", None, None, **changes)
    return site_profile(work.session)


def profile_of(session: Session, event: Event) -> Profile:
    return Profile.model_validate(session.get(EventProfile, event.id) or {})


def update_profile(work: Work, event_id: int, request: Profile) -> Profile:
    event = work.find(Event, event_id)
    before = profile_of(work.session, event)
    work.require_unchanged(etag_of(before), "profile")
    _take_turn(work)
    _require_stored(work, request.logo, "logo")
    for index, sponsor in enumerate(request.sponsors):
        _require_stored(work, sponsor.logo, f"sponsors[{index}].logo")
    changes = given(request)
    work.session.merge(EventProfile(event_id=event.id, **before.model_dump() | changes))
    _delete_unused(work, before.logos())
    work.record("profile.update", event.id, event.id, fields=sorted(changes))
    return profile_of(work.session, event)


def delete_profile(work: Work, event: Event) -> None:
    _take_turn(work)
    logos = profile_of(work.session, event).logos()
    work.session.execute(delete(EventProfile).filter_by(event_id=event.id))
    _delete_unused(work, logos)


def _require_stored(work: Work, image_id: str | None, field: str) -> None:
    if image_id is not None and png_of(work, image_id) is None:
        raise InvalidError.at(field, words.logo_not_stored())
