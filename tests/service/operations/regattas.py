"""Invented fleets and events to load, kill, back up and fuzz a server with."""

import json
from contextlib import closing

from sqlalchemy import select

from service.store.backups.copying import stored_tables
from service.store.database import Database
from tests.scoring.fleets import allowances

COURSE = {"model": "windward_leeward", "distance_nm": 6}


def regatta_rows(database_url):
    """Without the set-up link, which a server makes anew whenever it starts."""
    return every_row(database_url, without=["invitations"])


def certificate(number, **fields):
    return {
        "RefNo": f"TEST{number:07}",
        "SailNo": f"INV {number}",
        "YachtName": f"Σειρήνα {number}",
        "IssueDate": "2026-03-01T10:00:00Z",
        "Allowances": allowances(1 + number % 97 / 500, (number % 5 - 2) / 50),
    } | fields


def certificate_file(numbers):
    return json.dumps({"rms": [certificate(number) for number in numbers]}).encode()


def finish_sheet(numbers, first_s):
    """CSV in which each boat takes `first_s` plus her number of seconds."""
    clock = "{0[0]}:{0[1]:02}:{1:02}"
    times = {number: divmod(first_s + number, 60) for number in numbers}
    rows = [f"INV {n},{clock.format(divmod(m, 60), s)}" for n, (m, s) in times.items()]
    return "\n".join(["Sail number,Elapsed", *rows]).encode()


def sailed_regatta(api, boats=4):
    """Two races, a penalty, and an open protest, whose id is `protest_id`."""
    numbers = range(1, boats + 1)
    regatta = api.regatta([certificate(number) for number in numbers])
    for first_s in (4000, 4300):
        finishes = {f"INV {number}": first_s + 40 * number for number in numbers}
        regatta.race(finishes, method="pcs", course=COURSE)
    regatta.decide(regatta.races[0], "INV 2", "ZFP")
    faster = certificate(1, RefNo="TEST-REMEASURED", Allowances=allowances(0.998, -0.02))
    api.import_certificates([faster | {"IssueDate": "2026-06-15T10:00:00Z"}])
    protest = {"kind": "measurement", "remeasured_ref": "TEST-REMEASURED"}
    regatta.protest_id = api.post(f"/entries/{regatta.entries['INV 1']}/protests", protest)["id"]
    return regatta


def every_row(database_url, without=()):
    """The whole database, in a form that compares across SQLite and PostgreSQL."""
    with closing(Database(database_url)) as database, database.engine.connect() as connection:
        return {
            table.name: sorted(map(repr, connection.execute(select(table))))
            for table in stored_tables(connection)
            if table.name not in without
        }
