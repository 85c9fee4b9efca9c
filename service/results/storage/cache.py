"""What readers have worked out from an event, kept until the event changes."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable

from service.store.tables.events import Event
from service.store.work import Work

Documents = dict[str, bytes]

_MOST_BYTES = 64 * 2**20
_OVERHEAD_BYTES = 1000
_lock = threading.Lock()
_kept = OrderedDict[Hashable, Documents]()
_size = 0


def cached(work: Work, event: Event, key: Hashable, build: Callable[[], Documents]) -> Documents:
    """Never stale, on any number of servers: the key holds the stamp that each change renews.

    A writer may have changed the event since it was stamped, and may yet roll back, so it
    neither reads nor fills the cache.
    """
    global _size
    if work.writes:
        return build()
    key = event.id, event.stamp, key
    with _lock:
        if key in _kept:
            _kept.move_to_end(key)
            return _kept[key]
    documents = build()
    with _lock:
        if key not in _kept:
            _kept[key] = documents
            _size += _size_of(documents)
        while _size > _MOST_BYTES:
            _size -= _size_of(_kept.popitem(last=False)[1])
    return documents


def _size_of(documents: Documents) -> int:
    return _OVERHEAD_BYTES + sum(map(len, documents.values()))
