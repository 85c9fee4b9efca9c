"""Reading courses and changing a race's, through the routes."""

import pytest

from tests.service.entry_lists.boats import awkward_fleet
from tests.shared_data import shared_json

LEGS = "Distance;Bearing;Wind direction\n2,0;180;180\n1,5;0;180\n0,5;90;180\n"
MARKS = "Start;53 00.0 N;006 00.0 W\nΒόρειος;53 01.0 N;006 00.0 W\n"


@pytest.fixture
def regatta(api):
    regatta = api.regatta(awkward_fleet()[:2])
    regatta.race({"DEM 1": 3000, "DEM 2": 3100}, method="pcs")
    return regatta


def paste(regatta, text=LEGS, status=200, race=0, **params):
    path = f"/races/{regatta.races[race]}/course/import"
    return regatta.api.post(path, status=status, data={"text": text}, params=params)


def change(regatta, action, status=200, race=0, **body):
    return regatta.api.post(f"/races/{regatta.races[race]}/course/{action}", body, status)


def legs(race, *fields, start=0):
    return [tuple(leg[name] for name in fields) for leg in race["starts"][start]["course"]["legs"]]


def test_an_official_race_from_its_legs_as_a_sheet(api):
    official = shared_json("races/orc-service-constructed.json")
    regatta = api.regatta([boat["certificate"] for boat in official["boats"]])
    times = {boat["certificate"]["SailNo"]: boat["elapsed_s"] for boat in official["boats"]}
    race = regatta.race(times, method="pcs")
    lines = [
        f"{leg['distance_nm']}\t{leg['bearing_deg']}\t{leg['wind_direction_deg']}"
        for leg in official["course"]["legs"]
    ]
    api.upload(f"/races/{race}/course/import", "\r\n".join(lines).encode("utf-16"))
    assert regatta.results(race, "corrected_s") == {
        boat["certificate"]["SailNo"]: boat["expected"]["corrected_s"] for boat in official["boats"]
    }


@pytest.mark.sqlite_only
def test_reading_marks_needs_a_token_and_a_north(api):
    def read(caller, status, **params):
        return caller.post("/courses/read", status=status, data={"text": MARKS}, params=params)

    read(api.public, 401)
    assert "north" in read(api, 422, wind_direction_deg=10)["detail"]
    marks = ["Start", "Βόρειος", "Start"]
    course = read(api, 200, north="magnetic", variation_deg=-3, marks=marks)["course"]
    assert [leg["bearing_deg"] for leg in course["legs"]] == [3, 183]
    assert course["legs"][0]["distance_nm"] == pytest.approx(1, abs=0.005)  # A minute of latitude.
    assert course["north"] == "magnetic"


def test_a_dry_run_stores_nothing(regatta):
    before = regatta.api.get(f"/races/{regatta.races[0]}")
    tried = paste(regatta, dry_run=True)
    assert (tried["distance_nm"], tried["race"]["revision"]) == (4, before["revision"])
    assert regatta.api.get(f"/races/{regatta.races[0]}") == before


def test_splitting_and_shortening_rescore(regatta):
    paste(regatta)
    race = change(regatta, "split", leg=2, at_nm=0.6, wind_direction_deg=200, later_legs=True)
    assert legs(race, "distance_nm", "wind_direction_deg") == (
        [(2, 180), (0.6, 180), (0.9, 200), (0.5, 200)]
    )
    change(regatta, "shorten", leg=3, at_nm=0.4)
    assert regatta.api.get(f"/races/{race['id']}/results")["classes"][0]["distance_nm"] == 3
    assert "legs 1 to 3" in change(regatta, "shorten", 422, leg=4)["detail"]
    change(regatta, "shorten", 422, distance_nm=2)


def test_true_and_magnetic_cannot_be_mixed(regatta):
    paste(regatta, north="true")
    wind = {"wind_direction_deg": 2, "from_leg": 2, "to_leg": 2}
    assert "true or magnetic" in change(regatta, "wind", 422, **wind)["detail"]
    assert "variation" in change(regatta, "wind", 422, **wind, north="magnetic")["detail"]
    race = change(regatta, "wind", **wind, north="magnetic", variation_deg=-5)
    assert legs(race, "wind_direction_deg") == [(180,), (357,), (180,)]
    assert "every leg" in change(regatta, "wind", 422, wind_speed_kt=9, to_leg=1)["detail"]
    change(regatta, "wind", 422, wind_speed_kt=9, from_leg=4)


def test_a_reused_course_waits_for_its_own_wind(regatta):
    paste(regatta)
    second = regatta.race({"DEM 1": 3000}, method="pcs")
    (used,) = regatta.api.public.get(f"/events/{regatta.id}/courses")["items"]
    race = change(regatta, "reuse", race=1, from_race_id=used["race_id"])
    assert legs(race, "bearing_deg", "wind_direction_deg") == [(180, None), (0, None), (90, None)]
    assert regatta.results(second, "place")["DEM 1"] is None
    change(regatta, "wind", race=1, wind_direction_deg=175)
    assert regatta.results(second, "place")["DEM 1"] == 1
    elsewhere = regatta.api.regatta([]).race(course={"distance_nm": 3})
    change(regatta, "reuse", 422, from_race_id=elsewhere)


def test_classes_on_different_courses_are_changed_one_at_a_time(regatta):
    other = regatta.add_class("Class 2", [])
    regatta.race(method="pcs", class_ids=[regatta.class_id, other])
    paste(regatta, race=1)
    race = change(regatta, "shorten", race=1, leg=2, class_ids=[other])
    assert [len(start["course"]["legs"]) for start in race["starts"]] == [3, 2]
    assert "different courses" in change(regatta, "shorten", 422, race=1, leg=1)["detail"]


def test_final_results_need_a_reason(regatta):
    paste(regatta)
    regatta.api.patch(f"/races/{regatta.races[0]}", {"status": "final"})
    assert "reason" in change(regatta, "shorten", 422, leg=2)["detail"]
    change(regatta, "shorten", leg=2, reason="Shortened at the gate")
