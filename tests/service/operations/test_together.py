"""Several servers and workers on one database, and several scorers on one race."""

import json
import re
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, closing
from types import SimpleNamespace

import psutil
import pytest

from service.base.settings import Settings
from service.store.database import Database
from service.store.migrating import differences, migrate
from tests.service.api import Api, new_token
from tests.service.databases import KINDS
from tests.service.operations.regattas import COURSE, certificate, certificate_file
from tests.service.server import serving

METRICS_TOKEN = "only-for-this-test"


@pytest.fixture(scope="module", params=KINDS)
def pair(request, databases, tmp_path_factory):
    """Two servers, one with two workers, started at the same moment on an empty database."""
    url, folder = databases.empty(request.param), tmp_path_factory.mktemp("servers")
    settings = {"wait": False, "log_format": "json", "metrics_token": METRICS_TOKEN}
    with ExitStack() as stack:
        servers = [
            stack.enter_context(serving(url, folder, "--demo", "--workers", workers, **settings))
            for workers in ("2", "1")
        ]
        for server in servers:
            server.wait_until_ready()
        token = new_token(Settings(database_url=url))
        # A connection for each request, so that both workers get some.
        clients = [each.client(headers={"Connection": "close"}) for each in servers]
        apis = [Api(stack.enter_context(client), token) for client in clients]
        yield SimpleNamespace(servers=servers, apis=apis)
        family = [
            child for each in servers for child in psutil.Process(each.process.pid).children(True)
        ]
        for server in servers:
            server.process.kill()
        deadline = time.monotonic() + 30
        while any(map(is_running, family)) and time.monotonic() < deadline:
            time.sleep(0.05)
        assert not any(map(is_running, family)), "kill -9 left workers behind"


def is_running(process):
    try:
        return process.status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False


def at_once(count, function):
    barrier = threading.Barrier(count)

    def run(index):
        barrier.wait()
        return function(index)

    with ThreadPoolExecutor(count) as threads:
        return list(threads.map(run, range(count)))


def log_lines(server):
    return [json.loads(line) for line in server.log.read_text().splitlines() if line[:1] == "{"]


def test_one_of_many_migrates(databases, database_kind):
    url = databases.empty(database_kind)

    def start(_):
        with closing(Database(url)) as database:
            return migrate(database)

    assert sorted(at_once(6, start)) == [False] * 5 + [True]
    with closing(Database(url)) as database:
        assert differences(database) == []


def test_servers_that_start_together_load_one_demo(pair):
    for api, server in zip(pair.apis, pair.servers, strict=True):
        names = [event["name"] for event in api.get("/events")["items"]]
        assert names.count("Demo Saturday League") == 1
        assert "Traceback" not in server.log.read_text()


def test_of_scorers_who_read_the_same_revision_one_wins(pair):
    regatta = pair.apis[0].regatta(["A 1"])
    path = f"/races/{regatta.race()}/finishes"
    headers = {"If-Match": pair.apis[0].send("GET", path).headers["ETag"]}

    def write(index):
        body = {"finishes": [{"sail_number": "A 1", "elapsed_s": 100 + index}]}
        return pair.apis[index % 2].send("PUT", path, body, headers).status_code

    statuses = at_once(8, write)
    assert sorted(statuses) == [200] + [412] * 7
    assert regatta.results(regatta.races[0], "elapsed_s") == {"A 1": 100 + statuses.index(200)}


def test_scorers_who_add_different_boats_lose_none(pair):
    regatta = pair.apis[0].regatta([f"A {index}" for index in range(8)])
    race_id = regatta.race()

    def write(index):
        body = {"finishes": [{"sail_number": f"A {index}", "elapsed_s": 100 + index}]}
        return pair.apis[index % 2].patch(f"/races/{race_id}/finishes", body)["revision"]

    assert sorted(at_once(8, write)) == list(range(2, 10))
    assert regatta.results(race_id, "elapsed_s") == {f"A {n}": 100 + n for n in range(8)}
    assert regatta.standings("rank") == {f"A {n}": n + 1 for n in range(8)}


def test_twin_requests_apply_once(pair):
    body = {"name": "Sent eight times", "timezone": "UTC"}
    answers = at_once(
        8, lambda n: pair.apis[n % 2].send("POST", "/events", body, {"Idempotency-Key": "twins"})
    )
    assert {(each.status_code, each.content) for each in answers} == {(201, answers[0].content)}
    assert sum("Idempotent-Replayed" in each.headers for each in answers) == 7
    assert [each["name"] for each in pair.apis[0].get("/events")["items"]].count(body["name"]) == 1


def test_one_file_imported_by_several_is_stored_once(pair):
    data = certificate_file(range(1000, 1040))
    reports = at_once(4, lambda n: pair.apis[n % 2].upload("/certificates/import", data))
    assert sorted(report["imported"] for report in reports) == [0, 0, 0, 40]


def test_a_reader_in_a_crowd_sees_the_write_that_was_just_acknowledged(pair):
    writer, reader = pair.apis
    regatta = writer.regatta(["A 1"])
    race_id = regatta.race()

    def act(index):
        for turn in range(8):
            written = 0 if index else regatta.finish(race_id, {"A 1": 100 + turn})["revision"]
            assert reader.public.get(f"/races/{race_id}/results")["revision"] >= written

    at_once(5, act)


def test_a_viewer_on_one_server_hears_of_each_write_through_the_other(pair):
    writer, viewer = pair.apis
    regatta = writer.regatta(["A 1"])
    race_id = regatta.race()
    with viewer.client.stream("GET", f"/api/v1/races/{race_id}/live") as stream:
        data = (line[5:] for line in stream.iter_lines() if line.startswith("data:"))
        revisions = (json.loads(each)["revision"] for each in data)
        assert next(revisions) == 1
        for elapsed_s in (100, 101, 102):
            regatta.finish(race_id, {"A 1": elapsed_s})
        assert [next(revisions) for _ in range(3)] == [2, 3, 4]
    head = viewer.client.head(f"/api/v1/races/{race_id}/live")
    assert (head.status_code, head.content) == (200, b"")


def test_metrics_are_the_sum_over_the_workers(pair):
    client, route = pair.apis[0].client, "/api/v1/scoring-options"
    asked, deadline = 0, time.monotonic() + 60

    def workers():
        return {line["pid"] for line in log_lines(pair.servers[0]) if line.get("route") == route}

    while len(workers()) < 2 and time.monotonic() < deadline:
        asked += len(at_once(4, lambda _: client.get(route)))
    assert len(workers()) == 2
    counted = rf'requests_total{{method="GET",route="{route}",status="200"}} (\d+)'
    for _ in range(4):
        text = client.get("/metrics", headers={"Authorization": f"Bearer {METRICS_TOKEN}"}).text
        assert re.findall(counted, text) == [str(asked)]


def test_the_log_is_json_with_the_request_id_and_no_secret(pair):
    api, server = pair.apis[1], pair.servers[1]
    made = api.send("POST", "/tokens", {"role": "jury"}, {"X-Request-ID": "from-the-proxy"})
    for path in ("/join/hush1", "/nothing/hush2", "/api/v1/events?token=hush3"):
        api.client.get(path, headers={"Cookie": "session=hush4", "Referer": "http://a/hush5"})
    api.client.get("/api/v1/events", headers={"Authorization": "Bearer hush6"})

    (line,) = [each for each in log_lines(server) if each.get("request_id") == "from-the-proxy"]
    assert (line["method"], line["route"], line["status"]) == ("POST", "/api/v1/tokens", 201)
    assert line["actor"].startswith("token:")
    log = server.log.read_text()
    assert [word for word in ("hush", api.token, made.json()["token"]) if word in log] == []


def test_a_computing_process_gives_the_answers_of_a_thread_and_is_replaced(pair):
    public, server = pair.apis[1].public, psutil.Process(pair.servers[1].process.pid)
    boats = [{"certificate": certificate(n), "elapsed_s": 4000 + n} for n in range(5)]
    races = [{"method": "pcs", "course": COURSE, "boats": each} for each in (boats, [{}])]

    def ask():
        answers = [public.send("POST", "/score", each, {"Origin": "http://a"}) for each in races]
        shown = ("content-type", "access-control-allow-origin", "x-content-type-options")
        return [(each.status_code, each.content, *map(each.headers.get, shown)) for each in answers]

    in_thread, deadline = ask(), time.monotonic() + 60
    assert [answer[0] for answer in in_thread] == [200, 422]
    while not (ready := [each for each in server.children() if each.nice() > server.nice()]):
        assert time.monotonic() < deadline
        time.sleep(0.1)
    time.sleep(0.5)
    assert ask() == in_thread

    ready[0].kill()
    public.post("/score", races[0], 503)
    assert ask() == in_thread
