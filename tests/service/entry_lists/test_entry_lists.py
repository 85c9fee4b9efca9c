"""Entry lists through the routes."""

import json

import pytest
from sqlalchemy import event

from service.exchange.entry_lists.importing import read_entries
from service.schemas.entry_lists import ListOptions
from service.store.tables.events import RacingClass
from service.store.work import working
from tests.service.entry_lists.boats import AWKWARD_NAMES, awkward_fleet, certificate

STORED = [
    certificate("OLD", "IRL 2507", "PETREL", issued="2025-04-01", BIN="P"),
    certificate("NEW", "IRL 2507", "PETREL", issued="2026-04-01", BIN="P"),
    certificate("NEWDH", "IRL 2507", "PETREL", issued="2026-05-01", BIN="P", Family="DH"),
    certificate("BRITISH", "GBR 2507", "CURLEW"),
    certificate("TERN", "IRL-0042", "TERN & TIDE"),
    certificate("SKUA", "IRL 77", "SKUA", Family="NS"),
]


@pytest.fixture
def regatta(api):
    api.import_certificates(STORED)
    return api.regatta([])


def send(regatta, text, status=200, fixes=None, to=None, **params):
    form = {"text": text} | ({"fixes": json.dumps(fixes)} if fixes else {})
    path = f"{to or f'/classes/{regatta.class_id}'}/entries/import"
    return regatta.api.post(path, status=status, data=form, params=params)


def entered(regatta, *fields):
    entries = regatta.api.get(f"/events/{regatta.id}/entries")["items"]
    return [tuple(entry[name] for name in fields or ["certificate_ref"]) for entry in entries]


def offers(problem):
    return {e["row"]: [s["key"] for s in e["suggestions"]] for e in problem["errors"]}


@pytest.mark.parametrize(
    ("row", "ref_no"),
    [
        ("irl2507,", "NEW"),
        ("2507,Petrel", "NEW"),
        ("2507,Curlew", "BRITISH"),
        (",petrel", "NEW"),
        ("IRL 2507,Petrell", "NEW"),
        ("42,", "TERN"),
        (",Tern and Tide", "TERN"),
    ],
)
@pytest.mark.sqlite_only
def test_a_boat_gets_her_latest_certificate(regatta, row, ref_no):
    send(regatta, f"Sail number,Boat name\n{row}\n")
    assert entered(regatta) == [(ref_no,)]


def test_the_family_comes_from_the_row_the_option_or_the_class(regatta):
    pairs = regatta.add_class("Double-handed", [])
    for text, params, expected in [
        ("Sail number,Family\nIRL 2507,DH", {}, "NEWDH"),
        ("Sail number\nIRL 2507", {"family": "dh"}, "NEWDH"),
        ("Sail number\nIRL 2507", {"to": f"/classes/{pairs}"}, "NEWDH"),
        ("Sail number,Certificate\nIRL 2507,old", {}, "OLD"),
    ]:
        (row,) = send(regatta, text, dry_run=True, **params)["rows"]
        assert row["certificate_ref"] == expected
    assert "newer" in row["notes"][0]
    assert entered(regatta) == []


UNCLEAR = "Sail number,Boat name\n2507,\nIRL 77,Skua\nIRL 9,Nobody\nIRL 42,Albatross\n,Petrel\n"
FIXES = {
    2: {"certificate_ref": "BRITISH"},
    3: {"family": "NS"},
    4: {"certificate_ref": "none", "rating": 0.95},
    5: {"skip": True},
}


def test_every_unclear_row_is_reported_and_nothing_stored(regatta):
    assert offers(send(regatta, UNCLEAR, 422)) == {
        2: ["NEW", "BRITISH", "none"],
        3: ["SKUA", "none"],
        4: ["none"],
        5: ["TERN", "none"],
    }
    assert entered(regatta) == []


def test_fixes_answer_them(regatta):
    answer = send(regatta, UNCLEAR, fixes=FIXES)
    assert (answer["entered"], answer["skipped"]) == (4, 1)
    assert entered(regatta, "sail_number", "certificate_ref", "rating") == [
        ("GBR 2507", "BRITISH", None),
        ("IRL 77", "SKUA", None),
        ("IRL 9", None, 0.95),
        ("IRL 2507", "NEW", None),
    ]


def test_the_same_list_again_changes_nothing_even_with_a_newer_certificate(regatta):
    text = "Sail number,Boat name,Rating\n2507,Petrel,\nIRL 42,Tern & Tyde,\n,Club one,1.012\n"
    assert send(regatta, text)["entered"] == 3
    regatta.api.import_certificates(
        [
            certificate("LATER", "IRL 2507", "PETREL", issued="2026-06-01", BIN="P"),
            certificate("TERN2", "IRL-0042", "TERN & TIDE", issued="2026-06-01", BIN="BTERN"),
        ]
    )
    audit = regatta.api.get(f"/events/{regatta.id}/audit")
    again = send(regatta, text)
    assert (again["entered"], again["unchanged"]) == (0, 3)
    assert "LATER" in again["rows"][0]["notes"][0]
    assert entered(regatta) == [("NEW",), ("TERN",), (None,)]
    assert regatta.api.get(f"/events/{regatta.id}/audit") == audit


def test_a_later_list_brings_bow_numbers(regatta):
    send(regatta, "Sail number\nIRL 2507")
    assert send(regatta, "Sail number,Bow,Division\nIRL 2507,7,Corinthian")["updated"] == 1
    assert entered(regatta, "bow_number", "divisions") == [("7", ["Corinthian"])]


def test_scratch_boats_need_the_option(regatta):
    text = "Sail number\nIRL 2507\nIRL 9"
    for certificates, expected in {"optional": ["NEW", None], "none": [None, None]}.items():
        rows = send(regatta, text, dry_run=True, certificates=certificates)["rows"]
        assert [row["certificate_ref"] for row in rows] == expected


def test_a_listed_rating_never_silently_outranks_a_certificate(regatta):
    def rating(figure, **params):
        text = f"Sail number,Rating\nIRL 2507,{figure}"
        return send(regatta, text, dry_run=True, **params)

    assert rating("1.0000")["rows"][0]["rating"] is None  # Her printed APHT.
    assert offers(rating("0.912", status=422)) == {2: ["NEW", "none"]}
    assert rating("0.912", ratings="use")["rows"][0]["rating"] == 0.912
    assert rating("0.912", ratings="ignore")["rows"][0]["rating"] is None


def test_a_reference_of_another_boat_is_queried(regatta):
    problem = send(regatta, "Sail number,Boat name,Certificate\nIRL 42,Tern & Tide,NEW", 422)
    assert offers(problem) == {2: ["TERN", "NEW", "none"]}


def test_a_number_without_letters_is_not_taken_for_another_country(regatta):
    regatta.api.import_certificates([certificate("BARE", "555", "BARE", NatAuth="GBR")])
    assert offers(send(regatta, "Sail number\nIRL 555", 422)) == {2: ["BARE", "none"]}
    assert send(regatta, "Sail number\nGBR 555")["rows"][0]["certificate_ref"] == "BARE"


def test_one_boat_on_two_rows_is_queried(regatta):
    text = "Sail number,Boat name\nIRL 2507,\n,Petrel\n"
    assert "row 2" in send(regatta, text, 422)["errors"][0]["detail"]


def test_an_event_list_sorts_boats_into_classes(regatta):
    text, to = "Sail number;Class\nIRL 2507;1\nIRL 42;Cruisers\n", f"/events/{regatta.id}"
    assert offers(send(regatta, text, 422, to=to)) == {3: [regatta.class_id]}
    send(regatta, text, to=to, create_classes=True, dry_run=True)
    assert len(regatta.api.get(f"{to}/classes")["items"]) == 1
    send(regatta, text, to=to, create_classes=True)
    first, second = regatta.api.get(f"{to}/classes")["items"]
    assert second["name"] == "Cruisers"
    assert entered(regatta, "class_id") == [(first["id"],), (second["id"],)]
    assert send(regatta, text, to=to)["unchanged"] == 2


def test_a_boat_that_was_moved_does_not_come_back(regatta):
    (row,) = send(regatta, "Sail number\nIRL 2507")["rows"]
    regatta.api.patch(f"/entries/{row['entry_id']}", {"class_id": regatta.add_class("Two", [])})
    assert offers(send(regatta, "Sail number\nIRL 2507", 422)) == {2: ["skip", "enter"]}
    assert send(regatta, "Sail number\nIRL 2507", elsewhere="skip")["skipped"] == 1


@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_an_exported_list_enters_the_same_boats_elsewhere(api, format):
    first, second = api.regatta(awkward_fleet()), api.regatta([])
    first.enter({"sail_number": "CLUB 9", "name": "=1+1", "rating": 0.912, "bow_number": "9"})
    data = api.send("GET", f"/events/{first.id}/entries/export", params={"format": format}).content
    api.upload(f"/classes/{second.class_id}/entries/import", data)
    fields = ("sail_number", "name", "certificate_ref", "rating", "bow_number")
    assert entered(second, *fields) == entered(first, *fields)
    assert [name for (name,) in entered(second, "name")] == [*AWKWARD_NAMES, "=1+1"]


@pytest.mark.sqlite_only
def test_finding_certificates_takes_no_more_queries_for_more_boats(api, client):
    api.import_certificates([certificate(f"R{n}", f"DEM {n}", f"Boat {n}") for n in range(1, 31)])
    regatta, runtime, counts = api.regatta([]), client.app.state.runtime, []
    event.listen(runtime.database.engine, "before_cursor_execute", lambda *_: counts.append(size))
    for size in (3, 30):
        text = "Sail number,Rating\n" + "".join(f"DEM {n},1.0\n" for n in range(1, size + 1))
        with working(runtime.database, runtime.settings, writes=False) as work:
            target = work.find(RacingClass, regatta.class_id)
            assert not read_entries(work, target, text.encode(), ListOptions()).errors
    assert counts.count(30) == counts.count(3)


@pytest.mark.sqlite_only
def test_bad_requests(regatta):
    path = f"/classes/{regatta.class_id}/entries/import"
    regatta.api.public.post(path, status=401, data={"text": "IRL 42"})
    regatta.api.post(path, status=422)
    regatta.api.upload(path, b"\0\1\2", 422)
    assert "fixes" in send(regatta, "IRL 42", 422, fixes={"1": {"skipp": True}})["detail"]
    assert "bow_number" in send(regatta, f"Sail number,Bow\nIRL 42,{'7' * 70}", 422)["detail"]
