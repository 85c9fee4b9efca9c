"""Limits on what a caller may send, the headers on every answer, and bad settings."""

import asyncio
import logging
import re
import shutil
import socket
import subprocess
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from pathlib import Path

import pytest
import uvicorn
from fastapi import Response
from fastapi.testclient import TestClient
from playwright.sync_api import sync_playwright

from service.app import create_app
from service.base.errors import RefusedError
from service.base.file_errors import FormatError
from service.base.settings import Settings, read_settings
from service.exchange.certificates.downloading import Limits
from service.formats.text.json_document import read_json
from service.http import admission, bodies, connections
from service.http.shared_reads import SharedReads
from service.results import stateless
from service.store.work import Work
from tests.service.api import Api
from tests.service.operations.killing import doomed_server
from tests.service.server import environment, polarscore

pytestmark = pytest.mark.sqlite_only
RACE = {"method": "scratch", "boats": [{"sail_number": "A 1", "elapsed_s": 100}]}


@contextmanager
def api_with(database_url, caller="192.0.2.1", **changes):
    settings = Settings(database_url=database_url, **changes)
    with TestClient(create_app(settings), client=(caller, 1)) as client:
        yield Api.admin(client, settings)


def test_a_body_is_limited_whether_or_not_it_declares_its_length(api):
    large = b" " * (8 * 2**20 + 1)
    for content in (large, iter([large])):
        assert "8 MB" in api.public.post("/score", status=413, content=content)["detail"]
    api.post("/score", status=422, content=large)
    api.post("/events", status=413, content=large * 5)
    assert api.client.post("/sign-in", data={"name": "x" * 300_000}).status_code == 413


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])  # Each has its own parser.
@pytest.mark.parametrize("innermost", ["[]", "[1]", '{"a": 1}'])
def test_json_may_be_nested_32_deep_and_no_more(encoding, innermost):
    def nested(depth):
        return ("[" * (depth - 1) + innermost + "]" * (depth - 1)).encode(encoding)

    assert read_json(nested(32))
    with pytest.raises(FormatError, match="more than 32 deep"):
        read_json(nested(33))


def test_signing_in_counts_towards_the_rate_limit(database_url):
    with api_with(database_url, anonymous_rate="2/hour") as api:
        statuses = [api.client.post(path).status_code for path in ("/sign-in", "/join/a") * 2]
    assert statuses == [403, 403, 429, 429]


def test_the_manuals_proxy_waits_longer_than_a_download_from_orc_may_take():
    manual = (Path(__file__).parents[3] / "docs/server.md").read_text(encoding="utf-8")
    assert int(re.search(r"proxy_read_timeout (\d+)s;", manual)[1]) > Limits().overall_s


def test_nesting_and_form_parts_are_limited(api):
    assert "nested" in api.public.post("/score", status=422, content="[" * 40 + "]" * 40)["detail"]
    files = [("file", ("a", b"{}"))] * 51
    assert "50" in api.post("/certificates/import", status=400, files=files)["detail"]


@pytest.mark.parametrize(("proxies", "statuses"), [("", [429, 429]), ("192.0.2.0/24", [429, 200])])
def test_the_rate_limit_follows_forwarded_addresses_only_from_a_trusted_proxy(
    database_url, proxies, statuses
):
    with api_with(database_url, anonymous_rate="1/hour", trusted_proxies=proxies) as api:
        answers = [
            api.public.send(
                "POST", "/score", RACE, {"X-Forwarded-For": address, "X-Forwarded-Proto": "https"}
            )
            for address in ("2001:db8:0:1::1", "2001:db8:0:1::2", "2001:db8:0:2::1")
        ]
        api.post("/score", RACE, 200)
    assert [answer.status_code for answer in answers] == [200, *statuses]
    assert ("Strict-Transport-Security" in answers[0].headers) == bool(proxies)


def test_a_full_queue_refuses_the_public_and_holds_up_nobody_else(database_url, monkeypatch):
    begun, release, score = threading.Event(), threading.Event(), stateless.score_document

    def slow(document):
        if document.name == "slow":
            begun.set()
            release.wait(60)
        return score(document)

    monkeypatch.setattr(stateless, "score_document", slow)
    with api_with(database_url, anonymous_queue=1) as api, ThreadPoolExecutor() as threads:
        first = threads.submit(api.public.post, "/score", RACE | {"name": "slow"})
        try:
            assert begun.wait(60)
            assert api.public.post("/score", RACE, 503)["code"] == "server_busy"
            assert api.client.post("/sign-in", data={"name": "a"}).status_code == 403  # No form.
            api.public.get("/events")
            answer = api.post("/score", RACE)
        finally:
            release.set()
        assert first.result() == answer == api.public.post("/score", RACE)


def test_the_publics_bodies_share_a_budget_that_is_given_back(api, monkeypatch):
    monkeypatch.setattr(admission, "HELD_BYTES", 150)
    api.public.post("/score", RACE | {"name": "x" * 150}, 503)
    for _ in range(3):
        api.public.post("/score", RACE, 200)


def test_a_sender_who_stops_is_given_up(monkeypatch):
    monkeypatch.setattr(bodies, "BODY_PAUSE_S", 0.01)
    silent = bodies.Request({"type": "http", "headers": []}, asyncio.Event().wait)
    with ThreadPoolExecutor() as threads, pytest.raises(RefusedError, match="Only part"):
        threads.submit(asyncio.run, bodies.BoundedRequest(silent, official=False).body()).result()


def test_callers_share_a_read_but_never_one_that_has_begun():
    async def crowd():
        reads, begun, release = SharedReads(), [], asyncio.Event()

        async def read():
            begun.append(len(begun) + 1)
            answer = Response(str(begun[-1]))
            await release.wait()
            return answer

        callers = [asyncio.create_task(reads.answer("race 1", read))]
        while not begun:
            await asyncio.sleep(0)
        callers += [asyncio.create_task(reads.answer("race 1", read)) for _ in range(3)]
        await asyncio.sleep(0)
        callers.pop().cancel()
        release.set()
        return [answer.body for answer in await asyncio.gather(*callers)]

    with ThreadPoolExecutor() as threads:  # A browser test may have left a loop in this thread.
        assert threads.submit(asyncio.run, crowd()).result() == [b"1", b"2", b"2"]


def test_a_shared_read_is_not_shared_between_officials_and_the_public(api):
    regatta = api.regatta(["A 1"], event={"public": False})
    path = f"/races/{regatta.race()}/results"
    with ThreadPoolExecutor(8) as threads:
        answers = threads.map(lambda caller: caller.send("GET", path), [api, api.public] * 20)
        assert [answer.status_code for answer in answers] == [200, 404] * 20


@pytest.mark.parametrize(
    "path", ["/healthz", "/api/v1/events", "/api/v1/tokens", "/x", "/", "/docs"]
)
def test_security_headers_and_head(client, path):
    got, head = client.get(path), client.head(path, headers={"X-Request-ID": "two words"})
    assert got.headers["X-Content-Type-Options"] == "nosniff"
    assert got.headers["Referrer-Policy"] == "same-origin"
    (policy,) = got.headers.get_list("Content-Security-Policy")
    assert "frame-ancestors 'none'" in policy
    assert (head.status_code, head.content) == (got.status_code, b"")
    assert head.headers["Content-Length"] == str(len(got.content))
    assert head.headers["X-Request-ID"] not in ("two words", got.headers["X-Request-ID"])


def test_a_fault_names_its_request_in_the_answer_and_the_log(settings, monkeypatch, caplog):
    monkeypatch.setattr(stateless, "score_document", lambda _: 1 / 0)
    with TestClient(create_app(settings), raise_server_exceptions=False) as client:
        answer = client.post("/api/v1/score", json=RACE)
        monkeypatch.setattr(Work, "find", lambda *_, **__: 1 / 0)
        page = client.get("/events/1")
    assert answer.headers["X-Request-ID"] in answer.json()["detail"]
    assert answer.json()["code"] == "server_failed"
    assert (page.status_code, page.headers["Content-Type"]) == (500, "text/html; charset=utf-8")
    assert page.headers["X-Request-ID"] in page.text
    assert ("polarscore", logging.ERROR, "POST /api/v1/score 500") in caplog.record_tuples


def test_metrics_are_for_the_servers_admins(database_url):
    with api_with(database_url, metrics_token="only-for-this-test") as api:
        event_admin = api.as_role("admin", api.regatta([]).id).token
        tokens = [api.token, "only-for-this-test", api.as_role("scorer").token, event_admin, "x"]
        statuses = [
            api.client.get("/metrics", headers={"Authorization": f"Bearer {token}"}).status_code
            for token in tokens
        ]
        assert statuses == [200, 200, 403, 403, 401]
        assert api.client.get("/metrics").status_code == 401
        Api(api.client, "only-for-this-test").get("/tokens", 401)


def _status_line(port, data):
    with socket.create_connection(("127.0.0.1", port), timeout=20) as connection:
        connection.sendall(data)
        return connection.recv(1000)


def test_the_limit_on_headers_is_64_kb_to_the_byte(database_url):
    def head(size):
        return b"GET /healthz HTTP/1.1\r\nHost: a\r\nX-Filler: ".ljust(size - 4, b"x") + b"\r\n\r\n"

    with doomed_server(database_url) as (_, client):
        port = client.base_url.port
        assert _status_line(port, head(2**16)).startswith(b"HTTP/1.1 200")
        for too_long in (head(2**16 + 1), head(2**17)[: 2**16]):
            answer = _status_line(port, too_long)
            assert answer.startswith(b"HTTP/1.1 400")
            assert b'"code":"request_headers_too_long"' in answer
        # Neither a body nor an earlier request on the connection counts towards it.
        for _ in range(3):
            long = {"headers": {"X-Filler": "x" * 60_000}, "content": " " * 300_000}
            assert client.post("/api/v1/score", **long).status_code == 422


def test_headers_that_never_finish_are_given_up(monkeypatch):
    monkeypatch.setattr(connections, "HEAD_WAIT_S", 0.2)

    async def hello(scope, receive, send):
        await asyncio.sleep(0.4)  # A slow answer is not a slow request.
        await Response("hello")(scope, receive, send)

    config = uvicorn.Config(
        hello, http=connections.BoundedConnection, ws="none", lifespan="off", log_config=None
    )
    server = uvicorn.Server(config)
    with socket.create_server(("127.0.0.1", 0)) as listener, ThreadPoolExecutor() as threads:
        port = listener.getsockname()[1]
        threads.submit(server.run, [listener])
        try:
            assert _status_line(port, b"GET / HTTP/1.1\r\n\r\n").startswith(b"HTTP/1.1 200")
            assert _status_line(port, b"GET / HTTP/1.1\r\n") == _status_line(port, b"") == b""
        finally:
            server.should_exit = True


def test_the_apis_documentation_works_offline_under_its_policy(database_url, tmp_path):
    if not (chromium := shutil.which("chromium")):
        pytest.skip("needs Chromium")

    def look(url):
        with sync_playwright() as playwright:
            page = playwright.chromium.launch(executable_path=chromium).new_page()
            page.on(
                "console", lambda message: message.type == "error" and faults.append(message.text)
            )
            page.on(
                "request",
                lambda request: (
                    request.url.startswith((url, "data:")) or faults.append(request.url)
                ),
            )
            page.set_default_timeout(120_000)  # Swagger UI is slow to draw on a busy machine.
            page.goto(f"{url}/docs#/Server/health")
            page.get_by_role("button", name="Try it out").click()
            page.get_by_role("button", name="Execute").click()
            page.locator(".live-responses-table").get_by_text('"ok"').wait_for()
            page.screenshot(path=tmp_path / "docs.png")

    faults = []
    with doomed_server(database_url) as (_, client), ThreadPoolExecutor() as threads:
        threads.submit(look, str(client.base_url).rstrip("/")).result()
    assert faults == []


@pytest.mark.parametrize(
    "setting",
    [
        "ANONYMOUS_RATE=often",
        "ANONYMOUS_BOATS=0",
        "COMPUTING_PROCESSES=two",
        "LOG_FORMAT=xml",
        "METRICS_TOKEN=hush",
        "ORC_URL=nowhere",
        "PUBLIC_URL=results.example.org",
        "PUBLIC_URL=https://example.org/results",
        "TRUSTED_PROXIES=nginx",
    ],
)
def test_a_bad_setting_is_named(monkeypatch, setting):
    name, value = f"POLARSCORE_{setting}".split("=")
    monkeypatch.setenv(name, value)
    with pytest.raises(RefusedError, match=rf"\A{name}: [^\n]+\Z") as refusal:
        read_settings()
    assert "hush" not in refusal.value.detail


@pytest.mark.parametrize("setting", [{"log_level": "loud"}, {"database_url": "mysql://a:hush@b/c"}])
def test_the_command_says_so_in_one_line(setting):
    done = polarscore("token", "list", **setting)
    assert done.returncode == 1
    assert done.stderr.startswith(f"Error: POLARSCORE_{next(iter(setting)).upper()}: ")
    assert done.stderr.count("\n") == 1
    assert "hush" not in done.stderr


def test_making_a_token_imports_no_server(database_url):
    command = [sys.executable, "-X", "importtime", "-m", "service.cli", "token", "create"]
    done = subprocess.run(
        [*command, "--role", "jury"], env=environment(database_url), capture_output=True, text=True
    )
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "sqlalchemy" in imported
    assert imported & {"alembic", "fastapi", "httpx", "reportlab", "uvicorn"} == set()
