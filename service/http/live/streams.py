"""One viewer's stream: every revision that they may see, once and in order."""

import heapq
import re
from collections.abc import AsyncIterator
from contextlib import aclosing
from dataclasses import dataclass

from fastapi import Request, Response
from sqlalchemy import select
from sse_starlette import EventSourceResponse

from service.base.errors import InvalidError, RefusedError
from service.base.messages import requests as words
from service.http.live.snapshots import Notice, Snapshot, snapshot
from service.http.live.watching import watcher_of
from service.http.problems import DATABASE_DOWN
from service.results.storage.history import latest_number
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.series import Series
from service.store.work import Work

MEDIA_TYPE = "text/event-stream"
_RETRY = b"retry: 2000\n\n"
_STALLED_S = 60


@dataclass
class Viewer:
    """`seen` is the last revision sent of each race. Written out, it is the message's id."""

    event_id: int
    race_id: int | None
    official: bool
    seen: dict[int, int]
    series_id: int | None = None

    def news(self, state: Snapshot) -> bytes:
        notices = state.notices if self.series_id is None else state.series.get(self.series_id, {})
        unseen = (self._unseen(state, *each) for each in notices.items())
        messages = []
        for notice in heapq.merge(*unseen, key=lambda each: each.heading.updated_at):
            self.seen[notice.heading.race_id] = notice.heading.revision
            messages.append(self._message("revision", notice.data))
        if self.race_id is None:
            messages.append(self._message("change", f'{{"event_id":{self.event_id}}}'))
        return "".join(messages).encode()

    def _unseen(self, state: Snapshot, race_id: int, notices: tuple[Notice, ...]) -> list[Notice]:
        hidden = race_id in state.draft_race_ids and not self.official
        if hidden or self.race_id not in (None, race_id):
            return []
        later = notices[self.seen.get(race_id, 0) :]
        return [each for each in later if self.official or each.heading.status != "draft"]

    def _message(self, kind: str, data: str) -> str:
        if self.race_id is None:
            place = ",".join(f"{race}:{number}" for race, number in self.seen.items()) or "0:0"
        else:
            place = str(self.seen[self.race_id])
        return f"event: {kind}\nid: {place}\ndata: {data}\n\n"


def stream(
    work: Work,
    request: Request,
    event: Event,
    race_id: int | None = None,
    *,
    series: Series | None = None,
    follow: bool = True,
) -> Response:
    official = work.officiates(event.id)
    if last_id := request.headers.get("last-event-id"):
        seen = _resumed(last_id, race_id)
    else:
        query = select(Race).filter_by(event_id=event.id, deleted=False)
        shown = [race for race in work.session.scalars(query) if official or race.status != "draft"]
        further_id = None if series is None or series.is_own else series.id
        latest = {race.id: latest_number(work.session, race, further_id) for race in shown}
        seen = {race_id: number - 1 for race_id, number in latest.items() if number}
    viewer = Viewer(event.id, race_id, official, seen, series.id if series else None)
    if not follow:
        return Response(_RETRY + viewer.news(snapshot(work.session, event)), media_type=MEDIA_TYPE)
    return EventSourceResponse(_messages(request, viewer), sep="\n", send_timeout=_STALLED_S)


def _resumed(last_id: str, race_id: int | None) -> dict[int, int]:
    pairs = last_id if race_id is None else f"{race_id}:{last_id}"
    if not re.fullmatch(r"(?:[0-9]{1,10}:[0-9]{1,10}(?:,|$))+", pairs):
        raise InvalidError.at("Last-Event-ID", words.last_event_id_invalid())
    return {int(race): int(number) for race, number in re.findall(r"(\d+):(\d+)", pairs)}


async def _messages(request: Request, viewer: Viewer) -> AsyncIterator[bytes]:
    yield _RETRY
    async with aclosing(watcher_of(request).follow(viewer.event_id)) as states:
        async for state in states:
            admitted = await _still_official(request, viewer) if viewer.official else state.public
            if state.version is None or not admitted:
                return
            if news := viewer.news(state):
                yield news


async def _still_official(request: Request, viewer: Viewer) -> bool:
    """A revoked token or an ended sign-in must not go on hearing of drafts."""
    try:
        actor = await request.scope["route"].identify(request)
    except (RefusedError, *DATABASE_DOWN):
        return False
    return actor is not None and bool(actor.officiates(viewer.event_id))
