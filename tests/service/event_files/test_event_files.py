"""An event moved to another server."""

import copy
import json
from contextlib import closing

import pytest
from fastapi.testclient import TestClient
from hypothesis import HealthCheck, given
from hypothesis import settings as hypothesis_settings
from hypothesis import strategies as st

from service.app import create_app
from service.base.settings import Settings
from service.results.verifying import verify
from service.store.database import Database
from tests.service.api import Api
from tests.service.entry_lists.boats import AWKWARD_NAMES, MEASUREMENTS, awkward_fleet, certificate
from tests.service.series.seasons import add_series, rated
from tests.vpp.boats import certified

COURSE = {"model": "windward_leeward", "distance_nm": 6}
FINISHES = {"DEM 1": 4700, "DEM 2": 4300, "DEM 3": 4900, "DEM 4": "13:25:07.5", "DEM 5": "DNF"}
REASON = {"reason": "Remeasured ashore"}
LOCAL = {"updated_at", "revision", "from_revision", "to_revision", "created_at"}


@pytest.fixture
def other(databases):
    """A second server, on which every id is already taken by another event."""
    url = databases.migrated("sqlite")
    with TestClient(create_app(Settings(database_url=url))) as client:
        api = Api.admin(client, Settings(database_url=url))
        api.regatta(["X 1", "X 2", "X 3"]).race({"X 1": 100})
        yield api
    with closing(Database(url)) as database, database.session(writes=False) as session:
        assert [each.differences for each in verify(session) if each.differences] == []
    databases.drop(url)


@pytest.fixture
def regatta(api):
    """With every kind of fact that can move a result."""
    rules = {"discards": [{"from_races": 3, "count": 1}], "penalty_basis": "starting_area"}
    regatta = api.regatta(awkward_fleet(), event={"venue": "Πειραιάς"}, **rules)
    entries, jury = regatta.entries, api.as_role("jury")
    api.import_certificates([certified(MEASUREMENTS, "SISTER") | {"Class": "Tern 33"}])
    boat = {"sail_number": "DEM 6", "boat_class": "Tern 33", "measurements": MEASUREMENTS}
    estimate = api.post("/certificates/estimates", boat)
    regatta.enter({"certificate_ref": estimate["id"], "divisions": ["Corinthian"]})
    api.delete(f"/entries/{regatta.enter('MISTAKE 1')}")
    api.patch(f"/entries/{regatta.enter('STAYED HOME')}", {"withdrawn": True})
    club = regatta.add_class("Club", [{"sail_number": "CLUB 1", "rating": 0.9}])
    first = regatta.race(FINISHES | {"DEM 6": 5000}, method="pcs", course=COURSE)
    both = [regatta.class_id, club]
    second = regatta.race(
        FINISHES | {"CLUB 1": 4000}, method="tot", class_ids=both, race={"weight": 1.5}
    )
    third = regatta.race(FINISHES, method="tod", course=COURSE, race={"status": "draft"})
    regatta.race(method="pcs")
    api.put(f"/races/{second}/ratings", {"ratings": [{"sail_number": "DEM 3", "rating": 0.8}]})
    change = {"from_race_id": third, "rating": 700}
    api.post(f"/entries/{entries['DEM 4']}/rating-changes", change)
    api.patch(f"/entries/{entries['DEM 5']}", {"withdrawn": True})
    redress = {"entry_id": entries["DEM 5"], "code": "RDG", "redress": "all_races"} | REASON
    jury.post(f"/races/{second}/decisions", redress)
    wrong = regatta.decide(first, "DEM 1", "DSQ")
    api.post(f"/decisions/{wrong['id']}/withdrawal", {"reason": "Reopened"})
    regatta.decide(second, "DEM 1", "SCP", percent=30)
    api.import_certificates(
        [
            certificate("FASTER2", "DEM 2", "Fjärde Vinden", aph=608.0, BIN="B00000000002"),
            certificate("FASTER3", "DEM 3", "Σειρήνα", aph=619.0, BIN="B00000000003"),
        ]
    )
    for sail, ref_no in (("DEM 2", "FASTER2"), ("DEM 3", "FASTER3")):
        protest = jury.post(f"/entries/{entries[sail]}/protests", {"remeasured_ref": ref_no})
        jury.post(f"/protests/{protest['id']}/decision", REASON)
    jury.post(f"/entries/{entries['DEM 6']}/protests", {"changes": {"Area_Main": 36}})
    api.patch(f"/classes/{regatta.class_id}/requirements", {"max_headsails": 3})
    api.patch(f"/entries/{entries['DEM 1']}/checks", {"headsails": 5})
    api.patch(f"/races/{first}", {"status": "final", "finishing_closed": True})
    return regatta


def exported(regatta):
    return regatta.api.get(f"/events/{regatta.id}/export")


def imported(api, document, status=201):
    return api.upload("/events/import", json.dumps(document).encode(), status, name="event.json")


def without_ids(value):
    if isinstance(value, list):
        return [without_ids(each) for each in value]
    if not isinstance(value, dict):
        return value
    local = {name for name in value if name in LOCAL or name.endswith(("id", "_ids"))}
    return {name: without_ids(value[name]) for name in value.keys() - local}


def everything(api, event_id):
    event = f"/events/{event_id}"
    paths = [event, *(f"{event}/{part}" for part in ("classes", "entries", "races", "standings"))]
    paths.append(f"{event}/eligibility")
    paths += [f"/protests/{each['id']}" for each in api.get(f"{event}/protests")["items"]]
    for race in api.get(f"{event}/races")["items"]:
        parts = ("results", "results/overall", "decisions", "finishes", "ratings")
        paths += [f"/races/{race['id']}/{part}" for part in parts]
    seen = [api.get(path) for path in paths] + [api.get(f"{event}/standings", drafts=True)]
    return without_ids(seen)


def test_another_server_gives_the_same_results(regatta, other):
    document = exported(regatta)
    assert [each["ruling"]["outcome"] for each in document["protests"][:2]] == (
        ["penalized", "rescored"]
    )
    assert all(each["wind_effects"] for each in document["protests"][:2])
    answer = imported(other, document)
    assert (answer["differences"], answer["unread"]) == ([], [])
    assert (len(answer["races"]), len(answer["classes"])) == (4, 2)
    assert everything(other, answer["id"]) == everything(regatta.api, regatta.id)
    entries = other.get(f"/events/{answer['id']}/entries")["items"]
    assert [entry["name"] for entry in entries[:5]] == AWKWARD_NAMES
    assert [entry["is_estimate"] for entry in entries[4:6]] == [False, True]
    again = other.get(f"/events/{answer['id']}/export")
    assert again["certificates"] == document["certificates"]
    assert again["races"][0]["history"][:-1] == document["races"][0]["history"]


def test_it_can_be_imported_where_it_came_from(regatta):
    answer = imported(regatta.api, exported(regatta))
    assert answer["id"] != regatta.id
    assert everything(regatta.api, answer["id"]) == everything(regatta.api, regatta.id)


@pytest.mark.sqlite_only
def test_a_protest_can_be_reversed_after_the_move(regatta, other):
    event_id = imported(other, exported(regatta))["id"]
    for api, each in ((regatta.api, regatta.id), (other, event_id)):
        for protest in api.get(f"/events/{each}/protests")["items"][:2]:
            api.post(f"/protests/{protest['id']}/reversal", {"reason": "Appeal"})
            assert api.public.get(f"/protests/{protest['id']}")["status"] == "reversed"
    here, there = (
        without_ids(api.get(f"/events/{each}/standings", drafts=True))
        for api, each in ((regatta.api, regatta.id), (other, event_id))
    )
    assert here == there


@pytest.mark.sqlite_only
def test_results_in_the_file_are_compared_not_believed(regatta, other):
    document = exported(regatta)
    winner = document["races"][1]["results"][0]
    true_s = winner["corrected_s"]
    winner["corrected_s"] -= 1
    document["standings"][0]["rank"] = 9
    result, standing = imported(other, document)["differences"]
    assert (result["field"], result["in_file"], result["here"]) == (
        ("corrected_s", true_s - 1, true_s)
    )
    assert (standing["kind"], standing["in_file"], standing["here"]) == ("standing", 9, 1)


@pytest.mark.sqlite_only
def test_certificates_cannot_be_passed_off(regatta, other):
    document = exported(regatta)
    by_ref = {each["RefNo"][:4]: each for each in document["certificates"].values()}
    for each in document["certificates"].values():
        each.pop("Estimate", None)
        each["Owner"] = "A. Person"
    entries = other.get(f"/events/{imported(other, document)['id']}/entries")["items"]
    assert entries[5]["is_estimate"]
    assert "Owner" not in other.get("/certificates/00000000001")
    by_ref["FAST"]["APHT"] = 0.5
    assert "certificate" in [each["kind"] for each in imported(other, document)["differences"]]
    by_ref["FAST"]["Allowances"]["Beat"][0] += 5
    assert "other time allowances" in imported(other, document, 422)["detail"]


def test_a_faulty_file_stores_nothing(regatta):
    document, api = exported(regatta), regatta.api
    document["certificates"]["new"] = certificate("UNSEEN", "DEM 9", "Unseen")
    document["entries"] = document["entries"][1:]  # Her id is still in this server's database.
    assert "races[0].finishes" in imported(api, document, 422)["detail"]
    assert len(api.get("/events")["items"]) == 1
    api.get("/certificates/UNSEEN", 404)
    assert "update" in imported(api, document | {"version": 3}, 422)["detail"]
    for data in (b"", b"[]", b'{"rms": []}', b"Sail,Finish", b"<gpx/>", b"{"):
        api.upload("/events/import", data, 422)


@pytest.mark.sqlite_only
def test_who_may_move_an_event(api):
    regatta, elsewhere = api.regatta(["DEM 1"]), api.regatta([])
    api.public.get(f"/events/{regatta.id}/export", 401)
    scorer = api.as_role("scorer", elsewhere.id)
    scorer.get(f"/events/{regatta.id}/export", 403)
    imported(scorer, exported(regatta), 403)
    imported(api.as_role("jury"), exported(regatta), 403)


def places(value, path=()):
    """Every field, and the first and last member of every list."""
    yield path
    if isinstance(value, dict) and path[-1:] not in [("Allowances",), ("trim",), ("preview",)]:
        for name in list(value)[:40]:
            yield from places(value[name], (*path, name))
    elif isinstance(value, list) and value:
        for index in {0, len(value) - 1}:
            yield from places(value[index], (*path, index))


@pytest.mark.sqlite_only
def test_a_damaged_file_ends_in_an_event_or_a_refusal(regatta):
    whole = exported(regatta)
    paths = [path for path in places(whole) if path and path[0] != "certificates"]
    values = [None, 0, 1, 2, -1, 1e300, "", "x", "DSQ", True, [], {}, "2026-06-13T11:00:00Z"]

    @hypothesis_settings(max_examples=80, deadline=None, suppress_health_check=list(HealthCheck))
    @given(st.sampled_from(paths), st.sampled_from(values))
    def check(path, value):
        parent = document = copy.deepcopy(whole)
        for step in path[:-1]:
            parent = parent[step]
        parent[path[-1]] = value
        files = {"file": ("event.json", json.dumps(document))}
        assert regatta.api.send("POST", "/events/import", files=files).status_code in (201, 422)

    check()


def test_a_further_series_keeps_its_history_from_server_to_server(api, other):
    regatta = api.regatta(rated(irc={"A": 1.0, "B": 0.9}))
    irc = add_series(regatta, "irc")
    race = regatta.race({"A": 3600, "B": 3900})
    regatta.finish(race, {"A": 3600, "B": 4100}, reason="Misread")
    document = exported(regatta)
    history = document["series"][1]["history"]
    revisions = api.get(f"{irc.path}/races/{race}/revisions")["items"]
    assert [each["changes"] for each in history] == [each["changes"] for each in revisions]
    # The race was made, given its sheet, and corrected.
    assert [each["revision"] for each in history] == [1, 2, 3]
    assert history[-1]["reason"] == "Misread"

    moved = imported(other, document)
    *earlier, latest = other.get(f"/events/{moved['id']}/export")["series"][1]["history"]
    assert earlier == [each | {"race_id": moved["races"][0]["id"]} for each in history]
    assert latest["reason"] == "Imported from event.json."
    next_year = api.post(f"/events/{regatta.id}/copy", {"name": "Next year"})
    assert api.get(f"/events/{next_year['id']}/export")["series"][1]["history"] == []

    history[0]["race_id"] = 999
    assert imported(other, document, 422)["errors"][0]["field"] == "series[1].history"
