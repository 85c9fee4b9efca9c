import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import UTC, datetime, timedelta

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.base import times
from service.http import public_cache
from service.web.public import event_view
from tests.service.web.visitors import Visitor, sign_in_cookies


@pytest.fixture
def renders(monkeypatch):
    """Each rendering of a race's page. The clock stands still, but a test can move it."""

    class Renders(list):
        now = datetime(2026, 12, 1, 12, 0, 30, tzinfo=UTC)

    made, render, source = Renders(), event_view.render, public_cache.Source
    monkeypatch.setattr(event_view, "render", lambda *a, **k: made.append(1) or render(*a, **k))
    monkeypatch.setattr(times, "now", lambda: made.now)
    monkeypatch.setattr("service.http.routing.Source", lambda *of: source(*of[:2], made.now))
    return made


@pytest.mark.sqlite_only
def test_a_crowd_has_a_page_rendered_once_for_each_change_and_minute(api, client, renders):
    regatta = api.regatta(["A", "B"])
    race_id, together = regatta.race({"A": 3723}), threading.Barrier(12)

    def read(_):
        together.wait()
        return client.get(f"/races/{race_id}").text

    with ThreadPoolExecutor(12) as crowd:
        assert all("1:02:03" in page for page in crowd.map(read, range(12)))
        assert len(renders) == 1
        regatta.finish(race_id, {"A": 3724})
        assert all("1:02:04" in page for page in crowd.map(read, range(12)))
        assert len(renders) == 2
        renders.now += timedelta(seconds=30)
        assert all("1:02:04" in page for page in crowd.map(read, range(12)))
        assert len(renders) == 3


def test_another_worker_serves_no_old_result_draft_or_private_event(api, settings):
    regatta = api.regatta(["A", "B"])
    race_id = regatta.race({"A": 3723})
    race = f"/races/{race_id}"
    with TestClient(create_app(settings)) as worker:

        def read():
            return [worker.get(path) for path in (race, f"/embed{race}", f"/api/v1{race}/results")]

        assert read()[2].json()["classes"][0]["boats"][0]["elapsed_s"] == 3723
        regatta.finish(race_id, {"A": 3724})
        page, embed, document = read()
        assert "1:02:04" in page.text
        assert "1:02:04" in embed.text
        assert document.json()["classes"][0]["boats"][0]["elapsed_s"] == 3724
        for path, hidden, shown in [
            (race, {"status": "draft"}, {"status": "provisional"}),
            (f"/events/{regatta.id}", {"public": False}, {"public": True}),
        ]:
            api.patch(path, hidden)
            assert [each.status_code for each in read()] == [404] * 3
            api.patch(path, shown)
            assert [each.status_code for each in read()] == [200] * 3


@pytest.mark.sqlite_only
def test_officials_and_the_public_never_get_each_others_copy(api, client, settings):
    race = f"/races/{api.regatta(['A']).race({'A': 3723}, race={'status': 'draft'})}"
    scorer = Visitor(client.app, sign_in_cookies(settings, "scorer"))
    for _ in range(2):
        assert "1:02:03" in scorer.text(race)
        assert client.get(race).status_code == 404
        assert api.get(f"{race}/results")["status"] == "draft"
        api.public.get(f"{race}/results", 404)


@pytest.mark.sqlite_only
def test_a_kept_answer_is_conditional_and_open_to_any_origin(api, client):
    path = f"/api/v1/races/{api.regatta(['A']).race({'A': 100})}/results"
    etag = api.send("GET", path.removeprefix("/api/v1")).headers["etag"]
    assert client.get(path, headers={"If-None-Match": etag}).status_code == 304
    first, second = (client.get(path, headers={"Origin": "https://club.example"}) for _ in "12")
    assert first.json()["classes"]
    assert second.headers.get_list("access-control-allow-origin") == ["*"]
    assert first.headers["x-request-id"] != second.headers["x-request-id"]


@pytest.mark.sqlite_only
def test_the_least_used_page_makes_room(api, client, renders, monkeypatch):
    race = f"/races/{api.regatta(['A']).race({'A': 100})}"
    monkeypatch.setattr(public_cache, "MOST_BYTES", 2.5 * (len(client.get(race).content) + 2000))
    for query in ("?a", "", "?b", ""):
        client.get(race + query)
    assert len(renders) == 3
    client.get(race + "?a")
    assert len(renders) == 4
