"""Search and results with 100,000 certificates and 1,000 events, against a tenth of each."""

import json
import random
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack, closing
from pathlib import Path

from benchmarks.loopback import BOATS, database_kinds, served
from service.base.settings import Settings
from service.exchange.certificates.importing import import_certificates
from service.racing.entries import create_entries
from service.racing.events import create_class, create_event
from service.racing.finishes import record_finishes
from service.racing.races import create_race
from service.schemas.events import ClassIn, EntryIn, EventIn
from service.schemas.races import RaceIn, SheetIn
from service.store.backups.restoring import restore
from service.store.backups.saving import back_up
from service.store.database import Database
from service.store.work import working
from tests.service.databases import Databases
from tests.service.operations.regattas import COURSE, certificate

SYLLABLES = ("an", "bel", "cor", "da", "el", "fi", "gal", "hu", "is", "ka", "lo", "mar", "no", "ri")
COUNTRIES = ("ITA", "ESP", "GER", "GRE", "NED", "USA", "FIN", "IRL", "AUS", "EST")
CLASSES = ("Harbour 36", "Harbour 40", "Petrel 31", "Skua 44", "Tern 28", "Gannet 52")
SEARCHES = ("ITA 1230", "1230", "marlo", "harbour", "harbour 40", "esp skua", "TEST0001230", "zzz")
SEARCHES += ("", "ka petrel")
# Two common words that no boat has together: every boat with the first must be looked at.
FRUITLESS = "/certificates?q=skua 28"
PATHS = [f"/certificates?q={text}" for text in SEARCHES]
PATHS += ["/races/1/results", "/classes/1/standings", FRUITLESS]


def named_certificate(number):
    luck = random.Random(number)
    name = " ".join("".join(luck.choices(SYLLABLES, k=3)) for _ in range(luck.randint(1, 2)))
    sail_number = f"{COUNTRIES[number % 10]} {number}"
    return certificate(number, SailNo=sail_number, YachtName=name, Class=luck.choice(CLASSES))


def add_event(work, numbers):
    event = create_event(work, EventIn(name="Regatta", timezone="UTC"))
    class_id = create_class(work, event.id, ClassIn(name="Class 1")).id
    requests = [(class_id, EntryIn(certificate_ref=f"TEST{number:07}")) for number in numbers]
    finishes = [
        {"entry_id": entry.id, "elapsed_s": 4000 + index}
        for index, entry in enumerate(create_entries(work, requests))
    ]
    start = {"class_id": class_id, "start_time": "2026-06-13T12:00:00", "method": "pcs"}
    race = create_race(work, event.id, RaceIn(name="Race 1", starts=[start | {"course": COURSE}]))
    record_finishes(work, race.id, SheetIn(finishes=finishes))


def grow(database, tenths):
    """A tenth is 10,000 certificates and 100 events. The first has 200 boats, the others 10."""
    for tenth in tenths:
        numbers = range(10_000 * tenth, 10_000 * (tenth + 1))
        data = json.dumps({"rms": [named_certificate(number) for number in numbers]}).encode()
        with working(database, Settings(), writes=True) as work:
            assert import_certificates(work, data, "invented").imported == len(numbers)
        for first in numbers[::100]:
            with working(database, Settings(), writes=True) as work:
                add_event(work, range(first, first + 10) if first else BOATS)


def median_ms(apis, path):
    """Each server in turn, so that a busy machine slows both alike."""
    times = [[] for _ in apis]
    for _ in range(60):
        for api, own in zip(apis, times, strict=True):
            began = time.perf_counter()
            api.client.get(f"/api/v1{path}").raise_for_status()
            own.append(1000 * (time.perf_counter() - began))
    return [statistics.median(own) for own in times]


def measure(kind, databases, backups):
    with ExitStack() as stack:
        apis = []
        for backup in backups:
            with closing(Database(url := databases.empty(kind))) as database:
                restore(database, backup)
            apis.append(stack.enter_context(served(url))[1])
        times = {path: median_ms(apis, path) for path in PATHS}
    for path, (small, large) in times.items():
        print(f"  {path:32} {small:5.1f} ms, then {large:5.1f} ms: {large / small:.2f} times")
    ratios = {path: large / small for path, (small, large) in times.items()}
    fruitless = ratios.pop(FRUITLESS)
    print(
        f"{kind}: ten times the data takes {fruitless:.2f} times as long for the fruitless search, "
        f"and at most {max(ratios.values()):.2f} times for the rest (target 2)."
    )
    return max(fruitless, *ratios.values()) <= 2


def main():
    kinds = database_kinds(__doc__)
    with closing(Databases()) as databases, tempfile.TemporaryDirectory() as folder:
        backups = [Path(folder, "small"), Path(folder, "large")]
        with closing(Database(databases.migrated("sqlite"))) as database:
            for backup, tenths in zip(backups, (range(1), range(1, 10)), strict=True):
                grow(database, tenths)
                back_up(database, backup)
        met = [measure(kind, databases, backups) for kind in kinds]
    sys.exit(not all(met))


if __name__ == "__main__":
    main()
