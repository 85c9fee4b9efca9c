"""An event's description, links and logos as they go into an event file, and come out of one."""

import base64

from service.base.documents import Document
from service.base.errors import InvalidError
from service.base.file_errors import FormatError
from service.exchange.event_files.links import Linked
from service.racing.branding import png_of, profile_of, store_image, update_profile
from service.schemas.branding import FileProfile, Profile
from service.store.tables.events import Event
from service.store.work import Work


def export_profile(work: Work, event: Event) -> Document | None:
    profile = profile_of(work.session, event)
    if not any(dict(profile).values()):
        return None
    images = {
        each: base64.b64encode(png_of(work, each) or b"").decode() for each in profile.logos()
    }
    return profile.model_dump() | {"images": images}


def import_profile(work: Work, event: Event, in_file: FileProfile | None) -> None:
    if in_file is None:
        return
    try:
        stored = Linked({key: store_image(work, png).id for key, png in in_file.images.items()})
    except FormatError as error:
        raise InvalidError.at("profile.images", error.detail) from None
    profile = Profile(**in_file.model_dump(exclude={"images"}))
    profile.logo = profile.logo and stored.named(profile.logo, "profile.logo")
    for sponsor in profile.sponsors:
        sponsor.logo = sponsor.logo and stored.named(sponsor.logo, "profile.sponsors")
    update_profile(work, event.id, profile)
