"""What heads an event's printed papers."""

from service.formats.exports import Letterhead
from service.racing.branding import png_of, profile_of, site_profile
from service.store.tables.events import Event
from service.store.work import Work


def letterhead(work: Work, event: Event, page: str) -> Letterhead:
    """`page` is the path of the live page, linked if the public can reach it."""
    address = work.settings.public_url if event.public else None
    logo = profile_of(work.session, event).logo or site_profile(work.session).logo
    return Letterhead(event.name, png_of(work, logo), address and address + page)
