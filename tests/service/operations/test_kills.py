"""kill -9 loses nothing that was acknowledged, and leaves nothing half written."""

import itertools
import random
import signal
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress

import httpx
import pytest

from service.results.verifying import verify
from service.store.database import Database
from tests.service.api import Api, by_sail
from tests.service.operations.killing import doomed_server
from tests.service.operations.regattas import (
    certificate_file,
    finish_sheet,
    regatta_rows,
    sailed_regatta,
)

KILLS = 50
BOATS = range(1, 7)


class Scorer:
    """Writes ever later times to one race, and remembers which of them were acknowledged."""

    def __init__(self, race_id, write):
        self.race_id, self._write = race_id, write
        self._times = itertools.count(4000)
        self.acknowledged = {}  # The first boat's time, by revision.

    def work(self, api, begun):
        with suppress(httpx.TransportError):
            for first_s in itertools.islice(self._times, 1000):
                answer = self._write(api, self.race_id, first_s)
                self.acknowledged[answer["revision"]] = first_s
                begun.set()


def put_finishes(api, race_id, first_s):
    finishes = [{"sail_number": f"INV {n}", "elapsed_s": first_s + n} for n in BOATS]
    return api.put(f"/races/{race_id}/finishes", {"finishes": finishes})


def upload_finishes(api, race_id, first_s):
    return api.upload(f"/races/{race_id}/finishes/import", finish_sheet(BOATS, first_s))


def first_time(api, race_id, **revision):
    """Of a sheet that is whole: every boat's time comes from the same write."""
    table = api.get(f"/races/{race_id}/results", **revision)["classes"][0]
    elapsed = by_sail(table, "elapsed_s")
    (first_s,) = {elapsed[f"INV {number}"] - number for number in BOATS}
    return first_s


def test_fifty_kills_at_random_moments_lose_no_acknowledged_finish(api, database_url):
    regatta = api.regatta([f"INV {number}" for number in BOATS])
    scorers = [Scorer(regatta.race(), write) for write in (put_finishes, upload_finishes)]
    luck = random.Random(7)
    for _ in range(KILLS):
        with doomed_server(database_url) as (process, client), ThreadPoolExecutor() as threads:
            begun = threading.Event()
            working = [threads.submit(each.work, Api(client, api.token), begun) for each in scorers]
            begun.wait(60)
            time.sleep(luck.uniform(0, 0.1))
            process.kill()
            for each in working:
                each.result()

    assert sum(len(each.acknowledged) for each in scorers) >= KILLS
    for scorer in scorers:
        for revision, first_s in scorer.acknowledged.items():
            assert first_time(api, scorer.race_id, revision=revision) == first_s
        latest = first_time(api, scorer.race_id)
        assert latest >= max(scorer.acknowledged.values())
        sheet = api.get(f"/races/{scorer.race_id}/finishes")["finishes"]
        assert sorted(row["elapsed_s"] for row in sheet) == [latest + n for n in BOATS]
    with closing(Database(database_url)) as database, database.session(writes=False) as session:
        assert [each.differences for each in verify(session) if each.differences] == []


def import_request(regatta):
    return "/certificates/import", {"files": {"file": ("a", certificate_file(range(100, 400)))}}


def upload_request(regatta):
    path = f"/races/{regatta.races[0]}/finishes/import"
    return path, {"files": {"file": ("a.csv", finish_sheet(range(1, 5), 4500))}}


def protest_request(regatta):
    return f"/protests/{regatta.protest_id}/decision", {"body": {"reason": "Measured again"}}


@pytest.mark.parametrize("request_for", [import_request, upload_request, protest_request])
def test_an_interrupted_write_leaves_all_of_it_or_none(api, database_url, request_for):
    regatta = sailed_regatta(api)
    path, content = request_for(regatta)
    content["headers"] = {"Idempotency-Key": "first try"}
    before = regatta_rows(database_url)

    def interrupt(moment):
        with doomed_server(database_url, dies=moment) as (process, client):
            with pytest.raises(httpx.TransportError):
                Api(client, api.token).send("POST", path, **content)
            process.join()
            assert process.exitcode == -signal.SIGKILL
        return regatta_rows(database_url)

    assert interrupt("half way") == before
    assert interrupt("before the commit") == before
    after = interrupt("after the commit")

    retry = api.send("POST", path, **content)
    assert retry.headers["Idempotent-Replayed"] == "true"
    assert regatta_rows(database_url) == after
    if request_for is import_request:
        assert len(after["certificates"]) - len(before["certificates"]) == 300
    else:
        assert len(after["revisions"]) > len(before["revisions"])
    if request_for is protest_request:
        assert api.get(f"/protests/{regatta.protest_id}")["status"] == "decided"
