"""An entry's people, club and other sail numbers: who sees them, and that a name can be erased."""

import json
import zlib

import pytest
from sqlalchemy import text

from service.formats.text.contacts import club_on_certificate, name_alone, without_contacts
from service.store.tables.columns import Base

TERN = {
    "sail_number": "IRL 42",
    "name": "Tern",
    "skipper": "Zoë Quill",
    "owner": "Bo Li & Zoë Quill",
    "club": "Harbour SC",
    "nation": "IRL",
    "boat_type": "First 31.7",
    "other_sail_numbers": ["GBR 7007"],
}


def everything_stored(client):
    """The text of every cell of the database, unpacked."""
    with client.app.state.runtime.database.session(writes=False) as session:
        rows = (session.execute(text(f'SELECT * FROM "{name}"')) for name in Base.metadata.tables)
        cells = [cell for table in rows for row in table for cell in row]
    packed = [bytes(cell) for cell in cells if isinstance(cell, bytes | memoryview)]
    return repr(cells) + repr([zlib.decompress(each) for each in packed if each])


def test_the_event_chooses_what_the_public_sees(api):
    regatta = api.regatta([TERN])
    path = f"/entries/{regatta.entries['IRL 42']}"
    assert api.public.get(path).items() >= TERN.items()
    api.patch(f"/events/{regatta.id}", {"published_details": ["club"]})
    (listed,) = api.public.get(f"/events/{regatta.id}/entries")["items"]
    for shown in (listed, api.public.get(path)):
        assert (shown["skipper"], shown["owner"], shown["club"]) == (None, None, "Harbour SC")
    assert api.get(path).items() >= TERN.items()
    for export in (
        f"/races/{regatta.race({'IRL 42': 3600})}/results",
        f"/events/{regatta.id}/entries",
    ):
        file = api.send("GET", f"{export}/export?format=csv").text
        assert "Harbour SC" in file
        assert "Quill" not in file


def test_an_erased_name_is_stored_nowhere_and_makes_no_revision(api, client):
    regatta, key = api.regatta([]), {"Idempotency-Key": "k"}
    path = f"/classes/{regatta.class_id}/entries"
    first = api.post(path, TERN, headers=key)
    assert api.post(path, TERN, headers=key) == first
    other = api.regatta([TERN | {"skipper": "Al Day", "owner": "ZOE QUILL"}, TERN | {"name": "X"}])
    api.delete(f"/entries/{other.entries['IRL 42']}")
    race = regatta.race({"IRL 42": 3600})
    api.patch(f"/races/{race}", {"status": "final"})
    revisions = api.get(f"/races/{race}/revisions")
    api.patch(f"/entries/{first['id']}", {"skipper": "Zoe Quill"}, headers={"Idempotency-Key": "p"})
    assert "Quill" in everything_stored(client)

    assert len(api.post("/sailors/erase", {"name": "zoe quill"})["entries"]) == 2
    again = api.post(path, TERN, headers=key)
    assert (again["skipper"], again["owner"]) == (None, "Bo Li")
    assert "quill" not in everything_stored(client).lower()
    assert api.get(f"/races/{race}/revisions") == revisions


@pytest.mark.sqlite_only
def test_a_scorer_corrects_a_name_in_their_own_event_alone(api):
    mine, other = api.regatta([TERN]), api.regatta([TERN])
    body = {"name": "Zoe Quill", "new_name": "Zoë Quinn"}
    api.post("/sailors/correct", body | {"dry_run": True})
    api.as_role("scorer", mine.id).post("/sailors/correct", body)
    owners = [api.get(f"/entries/{each.entries['IRL 42']}")["owner"] for each in (mine, other)]
    assert owners == ["Bo Li & Zoë Quinn", "Bo Li & Zoë Quill"]


@pytest.mark.sqlite_only
def test_contacts_are_never_stored(api, client):
    typed = {
        "name": "Tern (bo@example.org)",
        "skipper": "Bo Li <bo@example.org>, +353 86 555 0199",
        "owner": "bo@example.org",
        "club": "Harbour SC, 12 Pier Road, Howth",
    }
    regatta = api.regatta([TERN | typed])
    entry = api.get(f"/entries/{regatta.entries['IRL 42']}")
    assert [entry[name] for name in typed] == ["Tern", "Bo Li", None, "Harbour SC"]
    assert not [
        each for each in ("example.org", "555 0199", "Pier") if each in everything_stored(client)
    ]


@pytest.mark.parametrize(
    "rest",
    [
        " (ann.roe@example.org)",
        " - Tel: 086 555 0199",
        " 0865550199",
        " / (212) 555-0199 / ann@example.org",
        ", 12 Main Street, Howth",
        " 12 Main Street",
        ", Seaview, Harbour Road, Howth",
        "\nHauptstraße 12\n24103 Kiel",
        " Hauptstr. 12",
        ", Via Roma 12, Genova",
        ", 8 rue de la Paix",
        ", Cowes PO31 7AJ",
        "; PO Box 12",
        ", Ballyhack, Co. Wexford",
    ],
)
def test_a_name_is_kept_without_what_follows_it(rest):
    assert name_alone(f"Ann Roe{rest}") == "Ann Roe"


def test_a_certificates_club_is_dropped_if_it_may_be_part_of_an_address():
    for part in ["Harbour Road", "Via Roma", "24103 Kiel", "555 0199", "ann@example.org"]:
        assert club_on_certificate(part) == ""
    assert club_on_certificate("Royal St George YC") == "Royal St George YC"
    assert club_on_certificate("Bay SC, ann(at)example.org") == "Bay SC"


def test_names_that_look_like_addresses_stay():
    for person in ["Ann Lane", "Della Street", "Roe, Ann", "Ann Roe & Bo Li", "Skipper 12"]:
        assert name_alone(person) == person
    for club in ["1. Kieler Yacht Club", "SV 1928 Wannsee e.V.", "Royal St George YC"]:
        assert name_alone(club, person=False) == club
    for boat in ["Sun Odyssey 40.3 2004", "Boats@Sea", "007"]:
        assert without_contacts(boat) == boat


@pytest.mark.sqlite_only
def test_a_finish_may_name_her_by_another_sail_number(api):
    regatta = api.regatta([TERN, "IRL 9"])
    race = regatta.race({"GBR 7007": 3600})
    assert regatta.results(race, "elapsed_s")["IRL 42"] == 3600
    api.upload(f"/races/{race}/finishes/import", b"Sail,Elapsed\n7007,1:01:00\nIRL 9,1:02:00")
    assert regatta.results(race, "elapsed_s") == {"IRL 42": 3660, "IRL 9": 3720}
    regatta.finish(race, {"IRL 7007": 3600}, 422)
    regatta.enter("GBR 7007")
    regatta.finish(race, {"GBR 7007": 3600}, 422)


@pytest.mark.sqlite_only
def test_the_event_file_carries_them(api):
    regatta = api.regatta([TERN], event={"published_details": ["skipper"]})
    file = json.dumps(api.get(f"/events/{regatta.id}/export")).encode()
    home = f"/events/{api.upload('/events/import', file)['id']}"
    assert api.get(home)["published_details"] == ["skipper"]
    assert api.get(f"{home}/entries")["items"][0].items() >= TERN.items()
