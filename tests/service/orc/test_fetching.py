"""Fetching certificates, from a stand-in for ORC on loopback."""

import gzip
import json
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit

import pytest

from service.base.settings import Settings
from service.exchange.certificates import fetching
from service.exchange.certificates.downloading import Limits
from service.schemas.orc import FetchIn
from tests.service.entry_lists.boats import awkward_fleet
from tests.service.server import polarscore

pytestmark = pytest.mark.sqlite_only
IRELAND = {"country": "irl"}


def fleet_file():
    return json.dumps({"rms": awkward_fleet()}, ensure_ascii=False).encode("utf-8-sig")


def answer(body=b"", status=200, **headers):
    def write(handler):
        handler.send_response(status)
        for name, value in ({"Content_Length": len(body)} | headers).items():
            handler.send_header(name.replace("_", "-"), str(value))
        handler.end_headers()
        handler.wfile.write(body)

    return write


class Orc(ThreadingHTTPServer):
    """Gives its `answers` in turn, and the last one from then on."""

    def __init__(self):
        self.answers, self.queries, self.over = [answer(fleet_file())], [], threading.Event()
        super().__init__(("127.0.0.1", 0), Handler)
        self.url = f"http://127.0.0.1:{self.server_port}/WPub.dll"
        threading.Thread(target=self.serve_forever, args=[0.01], daemon=True).start()

    def close(self):
        self.over.set()
        self.shutdown()
        self.server_close()


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        orc = self.server
        orc.queries.append(dict(parse_qsl(urlsplit(self.path).query)))
        with suppress(OSError):
            (orc.answers.pop(0) if len(orc.answers) > 1 else orc.answers[0])(self)

    def log_message(self, *_):
        pass


@pytest.fixture
def orc():
    with closing(Orc()) as server:
        yield server


@pytest.fixture
def settings(database_url, orc, monkeypatch):
    monkeypatch.setattr(fetching, "LIMITS", Limits(first_pause_s=0.01, most_bytes=100_000))
    return Settings(database_url=database_url, orc_url=orc.url)


def fetch(api, status=200, body=IRELAND, **options):
    return api.post("/certificates/fetch", body, status, **options)


def test_a_country_a_family_and_one_boat(api, orc):
    assert fetch(api)["imported"] == 5
    assert fetch(api, body=IRELAND | {"family": "DH"})["unchanged"] == 5
    fetch(api, body={"ref_no": "00000000003"})
    assert orc.queries == [
        {"action": "DownRMS", "CountryId": "IRL", "ext": "json"},
        {"action": "DownRMS", "CountryId": "IRL", "Family": "DH", "ext": "json"},
        {"action": "DownBoatRMS", "RefNo": "00000000003", "ext": "json"},
    ]
    assert api.get("/certificates/00000000003")["YachtName"] == "Σειρήνα"


def test_nothing_is_downloaded_for_a_bad_request(api, orc):
    fetch(api.public, 401)
    fetch(api.as_role("jury"), 403)
    for body in ({}, {"country": "IRL&x=1"}, IRELAND | {"url": orc.url}, {"ref_no": "../x"}):
        fetch(api, 422, body)
    assert orc.queries == []


def test_retries_are_bounded(api, orc):
    orc.answers[:0] = [answer(status=503), answer(b"{", Content_Length=99)]
    assert fetch(api)["imported"] == 5
    orc.answers, orc.queries = [answer(status=500)], []
    assert "HTTP 500" in fetch(api, 503)["detail"]
    assert len(orc.queries) == 3


@pytest.mark.parametrize(
    ("reply", "status", "words"),
    [
        (answer(status=404), 503, "refused"),
        (answer(b"<html>Sign in to the marina's wifi</html>"), 503, "sign-in"),
        (answer(b'{"rms": []}'), 404, "no certificate for IRL"),
        (answer(), 404, "no certificate for IRL"),
        (answer(b" " * 100_001), 413, "larger"),
        (answer(gzip.compress(b" " * 200_000), Content_Encoding="gzip"), 413, "larger"),
    ],
)
def test_a_bad_answer_is_explained_and_not_asked_for_again(api, orc, reply, status, words):
    orc.answers = [reply]
    assert words in fetch(api, status)["detail"]
    assert len(orc.queries) == 1


def test_redirects_stay_on_the_server(api, orc):
    orc.answers.insert(0, answer(status=302, Location="/moved"))
    assert fetch(api)["imported"] == 5
    with closing(Orc()) as other:
        for target in (other.url, orc.url):
            orc.answers = [answer(status=302, Location=target)]
            assert "redirects" in fetch(api, 503)["detail"]
        assert other.queries == []


def test_offline(api, orc):
    orc.close()
    assert "offline" in fetch(api, 503)["detail"]


def test_silence_and_a_trickle_both_end(api, orc, monkeypatch):
    def trickle(handler):
        answer(Content_Length=10_000)(handler)
        while not orc.over.wait(0.02):
            handler.wfile.write(b" ")

    monkeypatch.setattr(fetching, "LIMITS", Limits(silence_s=0.1, tries=1))
    orc.answers = [lambda _: orc.over.wait(30), trickle]
    assert "sent nothing" in fetch(api, 503)["detail"]
    monkeypatch.setattr(fetching, "LIMITS", Limits(overall_s=0.3))
    assert "not finished" in fetch(api, 503)["detail"]


def test_no_writer_waits_for_a_download_even_with_an_idempotency_key(api, orc, database_url):
    asked, go_on = threading.Event(), threading.Event()

    def slow(handler):
        asked.set()
        go_on.wait(30)
        answer(fleet_file())(handler)

    orc.answers, key = [slow], {"Idempotency-Key": "one"}
    with ThreadPoolExecutor() as pool:
        first = pool.submit(fetch, api, headers=key)
        assert asked.wait(30)
        with closing(sqlite3.connect(database_url.removeprefix("sqlite:///"), timeout=0)) as other:
            other.execute("BEGIN IMMEDIATE")  # Fails at once if the write lock is held.
        go_on.set()
    assert first.result()["imported"] == fetch(api, headers=key)["imported"] == 5


def test_progress_is_reported(settings):
    seen = []
    fetching.fetch(settings, FetchIn(country="IRL"), lambda *step: seen.append(step))
    assert seen[-1] == (len(fleet_file()),) * 2


def test_the_command(database_url, orc):
    def run():
        return polarscore(
            "certificates", "fetch", "irl", database_url=database_url, orc_url=orc.url
        )

    assert run().stdout == "IRL: 5 imported, 0 unchanged, 0 rejected\n"
    orc.close()
    offline = run()
    assert offline.returncode == 1
    assert "offline" in offline.stderr
    assert "Traceback" not in offline.stderr
