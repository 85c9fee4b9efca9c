"""Whatever another program's file holds, it is imported or clearly refused, without contacts."""

import random
import re
from contextlib import closing, suppress

import pytest
from sqlalchemy import MetaData, create_engine

from service.base.errors import BAD_INPUT
from service.exchange.event_files.importing import import_event
from service.store.database import Database
from service.store.work import working
from tests.invented_sailwave import blw, coded, placed, timed
from tests.shared_data import shared

pytestmark = pytest.mark.sqlite_only

VALUES = [
    *("", "0", "1", "2", "3", "4", "7", "12", "13", "15", "24", "-1", "0.001", "99999", "1e999"),
    *("DNC", "DNF", "RDG", "RDGa", "SCP", "OOD", "Yes", "No", "true", "A", "B", "PY", "NHC1"),
    *("10:00", "23:59:59", "31/12/99", "Feb 29", "Score like", "Fixed penalty", "WL", "é" * 300),
]


def sailwave():
    boats = [{"fleet": "A", "rating": 1 + n / 50, "nett": n, "rank": n} for n in (1, 2, 3)]
    boats.append({"fleet": "B", "alias": 1, "rating": 0.9})
    first = {1: timed("10:40:00", lps=2, pts=1), 2: coded("SCP", **timed("10:50:00"), pts=3)}
    second = {1: coded("RDG", pts=2), 2: placed(1), 3: coded("RDGa", recpos=2), "date": "1/2/25"}
    system = {"ratingsystem": "NHC1", "discardlist": "0,1"}
    return blw(boats, [first | {3: coded("DNF")}, second, {}], system=system).decode("cp1252")


def orc_scorer():
    text = shared("other-software/sample.orcsc").read_text(encoding="utf-8-sig")
    leg = "<Distance>4</Distance><Course>0</Course><WindDirection>10</WindDirection>"
    text = text.replace("<Legs/>", f"<Legs><ROW>{leg}<PDCourse>0</PDCourse></ROW></Legs>")
    text = text.replace(">TN_Inshore_Low</Scoring", ">0</Scoring")
    return text.replace("<CorrDelay>", "<Penalty>0</Penalty><Penalty_ET>0</Penalty_ET><CorrDelay>")


@pytest.mark.parametrize(
    ("load", "value"),
    [
        (sailwave, r'(?<=^"[rcs])(\w+",")[^"|]*|(\|)(?!spare)[^"|]+'),
        (orc_scorer, r"(<\w+>)()[^<{\n]+"),
    ],
    ids=["sailwave", "orc_scorer"],
)
def test_changed_values_end_in_a_report_or_a_refusal(settings, load, value):
    text, seeded, rounds, reports = load(), random.Random(14), 20, 0

    def changed(found):
        before = found[1] or found[2]
        return before + seeded.choice(VALUES) if seeded.random() < 0.025 else found[0]

    with closing(Database(settings.database_url)) as database:
        for _ in range(rounds):
            data = re.sub(value, changed, text, flags=re.MULTILINE).encode()
            with suppress(*BAD_INPUT), working(database, settings, writes=True) as work:
                report = import_event(work, data)
                assert all(each.cause or each.kind == "certificate" for each in report.differences)
                reports += 1
    assert reports > rounds / 2


def test_no_contact_detail_is_stored(api, settings):
    contacts = {"helmemail": "ann@example.org", "helmphone": "+00 555 0199", "notes": "555 0199"}
    contacts |= {"helmaddress": "1 Harbour Road", "club": "2 Harbour Road"}
    boat = contacts | {"helmname": "Ann Lee, +00 555 0199 ann@example.org"}
    api.upload("/events/import", blw([boat], [{1: placed(1)}], series={"email": "rc@example.org"}))
    api.upload("/events/import", shared("other-software/europeans-2016.orcsc").read_bytes())
    engine, tables = create_engine(settings.database_url), MetaData()
    with engine.connect() as connection:
        tables.reflect(connection)
        rows = {name: connection.execute(t.select()).all() for name, t in tables.tables.items()}
    engine.dispose()
    stored = {name: repr([tuple(row) for row in its]).lower() for name, its in rows.items()}
    for name, text in stored.items():
        assert not re.search(r"example\.org|555 01\d\d|harbour road", text), name
    for person in ("ann lee", "skipper 1", "owner 1"):
        assert [name for name, text in stored.items() if person in text] == ["entries"]
