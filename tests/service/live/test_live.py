import asyncio
import json
import re
from contextlib import aclosing

import pytest
from sqlalchemy import event
from sqlalchemy.exc import OperationalError

from service.http.live.watching import Watcher
from tests.service.server import serving


def heard(api, path, last_id=None):
    """The race and revision of each message, and the last id."""
    headers = {"Last-Event-ID": last_id} if last_id else {}
    text = api.send("GET", f"{path}/live?follow=false", headers=headers).text
    data = map(json.loads, re.findall(r"event: revision\nid: .*\ndata: (.*)", text))
    ids = re.findall(r"^id: (.*)", text, re.MULTILINE)
    return [(each["race_id"], each["revision"]) for each in data], ids[-1] if ids else None


def test_a_stream_resumes_where_it_left_off(api):
    regatta = api.regatta(["A"])
    first, second = regatta.race({"A": 100}), regatta.race()
    revisions, last_id = heard(api.public, f"/events/{regatta.id}")
    assert revisions == [(first, 2), (second, 1)]
    for race_id, seconds in [(second, 1), (first, 2), (second, 3)]:
        regatta.finish(race_id, {"A": seconds})
    missed = [(second, 2), (first, 3), (second, 3)]
    assert heard(api.public, f"/events/{regatta.id}", last_id)[0] == missed
    assert heard(api.public, f"/races/{first}", "1") == ([(first, 2), (first, 3)], "3")
    assert (
        api.send("GET", f"/races/{first}/live", headers={"Last-Event-ID": "x"}).status_code == 422
    )


def test_only_officials_hear_of_drafts(api):
    regatta = api.regatta(["A"])
    race_id = regatta.race({"A": 100}, race={"status": "draft"})
    assert heard(api.public, f"/events/{regatta.id}") == ([], "0:0")
    api.patch(f"/races/{race_id}", {"status": "provisional"})
    assert heard(api.public, f"/races/{race_id}", "0")[0] == [(race_id, 3)]
    assert len(heard(api, f"/races/{race_id}", "0")[0]) == 3
    api.patch(f"/events/{regatta.id}", {"public": False})
    api.public.get(f"/races/{race_id}/live", 404)


def test_many_viewers_share_one_poll_and_outlast_the_database(api, client):
    regatta, database = api.regatta(["A"]), client.app.state.runtime.database
    race_id, queries, outages = regatta.race(), [], []

    @event.listens_for(database.engine, "before_cursor_execute")
    def note(_connection, _cursor, statement, *_):
        if outages:
            raise OperationalError(statement, None, outages.pop())
        queries.append(statement)

    async def watch():
        watcher, served = Watcher(database), []

        async def viewer():
            async with aclosing(watcher.follow(regatta.id)) as states:
                async for state in states:
                    served.append(state)
                    if len(state.notices[race_id]) == 2:
                        return True
            return False

        viewers = asyncio.gather(*(viewer() for _ in range(1000)))
        while len(served) < 1000:
            await asyncio.sleep(0.05)
        assert 0 < len(queries) < 20
        outages.append(OSError("gone"))
        while outages:
            await asyncio.sleep(0.05)
        await asyncio.to_thread(regatta.finish, race_id, {"A": 100})
        return await viewers

    assert all(asyncio.run(asyncio.wait_for(watch(), 60)))


@pytest.mark.sqlite_only
def test_another_process_s_writes_arrive_and_streams_end_when_they_should(api, settings, tmp_path):
    regatta = api.regatta(["A"])
    race_id, token = regatta.race(), api.post("/tokens", {"role": "jury"})
    path, bearer = f"/api/v1/races/{race_id}/live", {"Authorization": f"Bearer {token['token']}"}
    with (
        serving(settings.database_url, tmp_path) as server,
        server.client() as client,
        client.stream("GET", path) as public,
        client.stream("GET", path, headers=bearer) as juror,
    ):
        ids, jurors = (
            (line for line in each.iter_lines() if line.startswith("id: "))
            for each in (public, juror)
        )
        assert next(ids) == next(jurors) == "id: 1"
        api.delete(f"/tokens/{token['id']}")
        for seconds in range(1, 6):
            regatta.finish(race_id, {"A": seconds})
        assert [next(ids) for _ in range(5)] == [f"id: {number}" for number in range(2, 7)]
        assert list(jurors) == []
        server.process.terminate()
        server.process.wait(15)
        assert "Traceback" not in server.log.read_text()
