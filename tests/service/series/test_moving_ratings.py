"""ECHO and NHC, from race to race."""

import pytest

from tests.service.api import by_sail
from tests.service.series.seasons import MOVING, TIMES, add_series, own_series, rated, record

pytestmark = pytest.mark.sqlite_only
ECHO = {"A": 1.005, "B": 0.960, "C": 1.050, "D": 0.879, "E": 0.986}
NHC = {"A": 1.000, "B": 0.957, "C": 1.047, "D": 0.894, "E": 0.982}


@pytest.fixture
def regatta(api):
    return api.regatta(rated(echo=MOVING, nhc=MOVING))


@pytest.mark.parametrize(("system", "expected"), [("echo", ECHO), ("nhc", NHC)])
def test_the_next_race_is_scored_on_the_next_ratings(regatta, system, expected):
    series, first = add_series(regatta, system), regatta.race(TIMES)
    assert series.results(first, "next_rating") == series.standings("next_rating") == expected
    second = regatta.race()
    sheet = regatta.api.get(f"/races/{second}/scratch-sheet", series_id=series.id)["classes"][0]
    assert by_sail(sheet, "tot") == expected
    regatta.finish(second, TIMES)
    assert series.results(second, "rating") == expected
    path = f"{series.path}/races/{first}/entries/{regatta.entries['D']}/explain"
    assert regatta.api.get(path)["working"]["steps"][-1]["title"] == "Next rating"


def test_a_correction_reaches_later_races_and_a_final_one_needs_a_reason(regatta):
    series = add_series(regatta, "echo")
    first, second = regatta.race(TIMES | {"D": 4000}), regatta.race(TIMES)
    regatta.api.patch(f"/races/{second}", {"status": "final"})
    correction = {"sail_number": "D", "elapsed_s": 4500}
    assert "Race 2" in record(regatta, first, correction, status=422)["detail"]
    assert series.results(first, "elapsed_s")["D"] == 4000
    record(regatta, first, correction, reason="Misread")
    assert series.results(second, "rating") == ECHO
    latest = regatta.api.get(f"{series.path}/races/{second}/revisions")["items"][-1]
    assert latest["reason"] == "Misread"
    assert any(line.startswith("D: rating") and "0.879" in line for line in latest["changes"])


def test_the_committee_sets_a_rating_or_leaves_a_boat_or_race_out(regatta):
    series, api = add_series(regatta, "echo"), regatta.api
    first, second = regatta.race(TIMES), regatta.race(TIMES)
    path, entry = f"{series.path}/races/{first}/ratings", regatta.entries["D"]
    api.put(path, {"moves_ratings": False})
    assert series.results(second, "rating") == MOVING
    api.put(path, {"ratings": [{"entry_id": entry, "rating": 0.8, "moves_rating": False}]})
    assert series.results(first, "corrected_s")["D"] == 3600
    assert series.results(second, "rating")["D"] == 0.8
    assert api.get(path)["moves_ratings"]
    api.put(path, {"ratings": [{"entry_id": entry, "rating": 800}]}, 422)
    api.put(path, {})
    assert series.results(second, "rating") == ECHO


@pytest.mark.parametrize("change", [{"status": "draft"}, {"abandoned": True}])
def test_a_draft_or_abandoned_race_moves_no_published_rating(regatta, change):
    series = add_series(regatta, "echo")
    first, second = regatta.race(TIMES), regatta.race(TIMES)
    regatta.api.patch(f"/races/{first}", change)
    assert series.results(second, "rating") == MOVING


def test_a_race_document_takes_a_handicap(api):
    boats = [{"sail_number": s, "rating": MOVING[s], "elapsed_s": TIMES[s]} for s in MOVING]
    scored = api.post("/score", {"handicap": {"system": "echo"}, "boats": boats})["boats"]
    assert {boat["sail_number"]: boat["next_rating"] for boat in scored} == ECHO
    phrf = {"handicap": {"system": "phrf_tod"}, "boats": [{"rating": -12, "elapsed_s": 7200}]}
    assert api.post("/score", phrf, 422)["code"] == "handicap_needs_distance"
    assert (
        api.post("/score", phrf | {"course": {"distance_nm": 10}})["boats"][0]["corrected_s"]
        == 7320
    )
    for wrong in ({"method": "tot"}, {"handicap": {"system": "irc"}}, {"rating_field": "APHT"}):
        api.post("/score", phrf | {"course": {"distance_nm": 10}} | wrong, 422)
    assert api.post("/score", {"boats": boats}, 422)["errors"][0]["field"] == "method"


@pytest.mark.parametrize("is_own", [False, True])
def test_ratings_move_in_the_order_in_which_her_class_sailed(regatta, is_own):
    api, classes = regatta.api, [regatta.class_id, regatta.add_class("Class 2", ["Z"])]
    series = own_series(regatta) if is_own else add_series(regatta, "echo")
    api.patch(series.path, {"handicap": {"system": "echo"}})
    first = regatta.race({"Z": 3000}, class_ids=classes)
    second = regatta.race(TIMES | {"D": 4000}, class_ids=classes)
    resail = {"class_id": regatta.class_id, "start_time": "2026-06-20T12:00"}
    api.patch(f"/races/{first}", {"starts": [resail]})
    record(regatta, second, {"sail_number": "D", "elapsed_s": 4500})
    sheet = api.get(f"/races/{first}/scratch-sheet", series_id=series.id)["classes"][0]
    assert by_sail(sheet, "tot") == series.standings("next_rating") == ECHO
    assert series.results(second, "rating") == MOVING
    assert series.results(first, "rating") == ECHO


def test_ratings_set_for_a_draft_race_are_not_public(regatta):
    series, race = add_series(regatta, "echo"), regatta.race(TIMES, race={"status": "draft"})
    path = f"{series.path}/races/{race}/ratings"
    regatta.api.put(path, {"ratings": [{"entry_id": regatta.entries["A"], "rating": 1.1}]})
    assert regatta.api.get(path)["ratings"][0]["rating"] == 1.1
    regatta.api.public.get(path, 404)
