"""What heads an event's printed papers."""

from service.formats.exports import Letterhead
from service.store.tables.events import Event
from service.store.work import Work


def letterhead(work: Work, event: Event, page: str) -> Letterhead:
    """`page` is the path of the live page, linked if the public can reach it."""
    address = work.settings.public_url if event.public else None
    return Letterhead(event.name, link=address and address + page)
