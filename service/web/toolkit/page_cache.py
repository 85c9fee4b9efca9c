"""A cache of public pages, since after a finish every viewer asks for the same one."""

import threading
import time
from collections import OrderedDict
from collections.abc import Callable

from fastapi import Request, Response
from fastapi.responses import HTMLResponse

from service.base.etags import etag_of
from service.store.tables.events import Event
from service.web.toolkit.cookies import FLASH

_MOST_PAGES = 64
_KEPT_S = 30  # A restored backup can bring a version number back with other contents.
_lock = threading.Lock()


def public_copy(request: Request, event: Event, build: Callable[[], Response]) -> Response:
    """For a page that depends on nothing but its address and the event. Check access first."""
    if request.state.actor or FLASH in request.cookies:
        return build()
    key = (str(request.url), event.id, event.version, time.monotonic() // _KEPT_S)
    with _lock:
        if not hasattr(request.app.state, "public_pages"):
            request.app.state.public_pages = OrderedDict()
        pages = request.app.state.public_pages
        kept = pages.get(key)
    if kept is None:
        page = build()
        kept = bytes(page.body), page.status_code, {"ETag": etag_of(bytes(page.body))}
        with _lock:
            pages[key] = kept
            if len(pages) > _MOST_PAGES:
                pages.popitem(last=False)
    return HTMLResponse(*kept)
