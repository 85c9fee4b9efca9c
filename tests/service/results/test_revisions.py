"""Revisions: kept, compared, hidden while drafts, and computed again."""

import orjson
import pytest
from sqlalchemy import delete, insert, select, update
from sqlalchemy.exc import IntegrityError

from service.results.verifying import verify
from service.store.tables.audit import AuditRecord
from service.store.tables.results import Revision
from tests.service.api import by_sail
from tests.shared_data import shared_json


@pytest.fixture
def regatta(api):
    return api.regatta(["A", "B"])


@pytest.fixture
def session(client):
    with client.app.state.runtime.database.session(writes=True) as session:
        yield session


def test_each_change_is_a_revision_with_who_why_and_what(api, regatta):
    race = regatta.race({"A": "13:00:00", "B": "13:05:00"})
    regatta.finish(race, {"A": "13:10:00", "B": "13:05:00"}, reason="Mistyped")
    revisions = api.public.get(f"/races/{race}/revisions")["items"]
    assert [each["revision"] for each in revisions] == [1, 2, 3]
    assert (revisions[2]["actor"], revisions[2]["reason"]) == ("admin (token 1)", "Mistyped")
    assert revisions[2]["changes"] == ["A: finish 2026-06-13 13:00:00 → finish 2026-06-13 13:10:00"]
    assert regatta.results(race, "place", revision=2) == {"A": 1, "B": 2}
    assert regatta.results(race, "place") == {"B": 1, "A": 2}
    api.get(f"/races/{race}/results", 404, revision=4)

    (table,) = api.public.get(f"/races/{race}/revisions/2/compare/3")["classes"]
    assert [boat["sail_number"] for boat in table["boats"]] == ["B", "A"]
    assert by_sail(table, "moved")["B"] == ["place", "points"]
    assert (by_sail(table, "before")["A"]["place"], by_sail(table, "after")["A"]["place"]) == (1, 2)


def test_a_draft_is_for_officials_even_after_publication(api, regatta):
    race = regatta.race({"A": 1234}, race={"status": "draft"})
    for part in ("results", "results/overall", "finishes", "revisions", "revisions/2", "decisions"):
        api.public.get(f"/races/{race}/{part}", 404)
        api.as_role("jury").get(f"/races/{race}/{part}", 200)
    regatta.finish(race, {"A": 1000})
    api.patch(f"/races/{race}", {"status": "provisional"})
    assert api.public.get(f"/races/{race}/results")["revision"] == 4
    for part in ("results?revision=2", "revisions/2", "revisions/2/compare/4"):
        api.public.get(f"/races/{race}/{part}", 404)
    assert [each["revision"] for each in api.public.get(f"/races/{race}/revisions")["items"]] == [4]


def test_final_results_change_only_with_a_reason(api, regatta):
    race = regatta.race({"A": 100})
    api.patch(f"/races/{race}", {"status": "final"})
    assert "final" in regatta.finish(race, {"A": 101}, 422)["detail"]
    api.patch(f"/races/{race}", {"status": "provisional"}, 422)
    api.post(f"/classes/{regatta.class_id}/entries", {"sail_number": "C"}, 422)
    assert regatta.results(race, "elapsed_s") == {"A": 100, "B": None}
    assert regatta.finish(race, {"A": 101}, reason="Video")["status"] == "final"


def test_results_carry_an_etag_for_any_origin(api, regatta):
    path = f"/races/{regatta.race({'A': 100})}/results"
    first = api.public.send("GET", path, headers={"Origin": "https://club.example"})
    assert first.headers["Access-Control-Allow-Origin"] == "*"
    known = {"If-None-Match": first.headers["ETag"]}
    assert api.public.send("GET", path, headers=known).status_code == 304
    regatta.finish(regatta.races[0], {"A": 101})
    assert api.public.send("GET", path, headers=known).status_code == 200


@pytest.mark.parametrize("table", [Revision, AuditRecord])
def test_the_database_refuses_to_rewrite_history(regatta, session, table):
    regatta.race({"A": 100})
    for statement in (update(table).values(actor="someone else"), delete(table)):
        with pytest.raises(IntegrityError, match="append-only"):
            session.execute(statement)
        session.rollback()


def test_verify_finds_a_result_that_its_inputs_do_not_give(regatta, session):
    first, second = regatta.race({"A": 100, "B": 200}), regatta.race({"A": 100, "B": "DNF"})
    regatta.decide(second, "B", "RDG", redress="all_races")
    regatta.decide(first, "A", "SCP")
    assert [verdict.differences for verdict in verify(session)] == [[]] * 6

    row = session.execute(select(Revision.__table__).filter_by(race_id=first, number=2)).one()
    results = orjson.loads(row.results)
    results["classes"][0]["boats"][0]["corrected_s"] = 99
    forged = row._asdict() | {"number": 9, "results": orjson.dumps(results)}
    session.execute(insert(Revision).values(forged))
    assert [(each.revision, each.differences) for each in verify(session) if each.differences] == [
        (9, ["A: corrected_s is stored as 99, but computed as 100"])
    ]


def test_the_working_of_orcs_worked_example(api):
    official = shared_json("races/orc-service-constructed.json")
    regatta = api.regatta([boat["certificate"] for boat in official["boats"]])
    elapsed = {boat["certificate"]["SailNo"]: boat["elapsed_s"] for boat in official["boats"]}
    race = regatta.race(elapsed, method="pcs", course=official["course"])

    def working(sail_number):
        entry = regatta.entries[sail_number]
        return api.public.get(f"/races/{race}/entries/{entry}/explain")["working"]

    winner = working("IRL 2507")
    assert [leg["wind_angle_deg"] for leg in winner["legs"]] == [2, 95, 175, 1, 100, 180, 156]
    assert winner["boat"]["curve"] == pytest.approx(official["boats"][0]["expected"]["curve"])
    assert "MOJO" in winner["scratch_boat"]
    assert working("IRL1972")["seconds_to_gain_a_place"] == 5206 - 5190

    of_class = f"/races/{race}/classes/{regatta.class_id}"
    firmness = api.public.get(f"{of_class}/firmness")["firmness"]
    assert (firmness["distance_nm"], firmness["angle_deg"]) == (0.05, 5)
    assert not api.get(f"{of_class}/firmness", angle_deg=60, distance_nm=2)["firmness"]["is_firm"]
    assert len(api.public.get(f"{of_class}/curves")["curves"]["boats"]) == 5

    methods = {each["method"]["name"]: each for each in api.get(f"{of_class}/methods")["methods"]}
    by_wind = shared_json("races/orc-service-implied-wind.json")["boats"]
    assert [boat["corrected_s"] for boat in methods["pcs_implied_wind"]["result"]["boats"]] == [
        boat["expected"]["corrected_s"] for boat in by_wind
    ]
    assert api.get(f"/races/{race}")["revision"] == 2
