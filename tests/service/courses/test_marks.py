"""The club's marks and standard courses, and repeated laps."""

import pytest

# A minute of latitude is 1.0015 NM at 53 degrees north.
MARKS = "Start;53 00.0 N;006 00.0 W\nNorth;53 01.0 N;006 00.0 W\n"
OUT_AND_BACK = {"name": "Course 1", "marks": ["start", "North", "Start"]}


@pytest.fixture
def marks(api):
    return {
        each["name"]: each["id"] for each in api.upload("/marks/import", MARKS.encode())["added"]
    }


def legs(race):
    return [
        (round(leg["distance_nm"], 1), leg["bearing_deg"], leg["wind_direction_deg"])
        for leg in race["starts"][0]["course"]["legs"]
    ]


def test_a_standard_course_follows_a_mark_and_a_race_keeps_its_copy(api, marks):
    course = api.post("/standard-courses", OUT_AND_BACK, 201)
    race = f"/races/{api.regatta([]).race()}"
    use = {"standard_course_id": course["id"], "wind_direction_deg": 10}
    assert legs(api.post(f"{race}/course/standard", use)) == [(1, 0, 10), (1, 180, 10)]
    loaded = api.upload("/marks/import", MARKS.replace("01.0", "02.0").encode())
    assert ([each["name"] for each in loaded["moved"]], loaded["added"]) == (["North"], [])
    assert api.get("/standard-courses")["items"][0]["distance_nm"] == pytest.approx(4, abs=0.01)
    assert legs(api.get(race)) == [(1, 0, 10), (1, 180, 10)]
    magnetic = {"marks": ["Start", "North"], "north": "magnetic"}
    api.post(f"{race}/course/standard", magnetic, 422)
    # With 3 degrees of westerly variation, true north is 003 magnetic.
    turned = api.post(f"{race}/course/standard", magnetic | {"variation_deg": -3})
    assert (legs(turned), turned["starts"][0]["course"]["north"]) == ([(2, 3, None)], "magnetic")


def test_an_official_of_one_event_uses_them_and_changes_none(api, marks):
    course = api.post("/standard-courses", OUT_AND_BACK, 201)["id"]
    regatta = api.regatta([])
    own, before = api.as_role("admin", regatta.id), api.get("/standard-courses")
    own.post(f"/races/{regatta.race()}/course/standard", {"standard_course_id": course})
    mark = {"name": "East", "latitude_deg": 53, "longitude_deg": -5}
    own.post("/marks", mark, 403)
    own.put(f"/marks/{marks['North']}", mark, 403)
    own.delete(f"/marks/{marks['North']}", 403)
    own.upload("/marks/import", MARKS.encode(), 403)
    own.post("/standard-courses", OUT_AND_BACK | {"name": "Mine"}, 403)
    own.put(f"/standard-courses/{course}", OUT_AND_BACK, 403)
    own.delete(f"/standard-courses/{course}", 403)
    assert own.get("/standard-courses") == before


def test_what_would_break_a_course_is_refused(api, marks):
    course = api.post("/standard-courses", OUT_AND_BACK, 201)["id"]
    north = f"/marks/{marks['North']}"
    assert "Course 1" in api.delete(north, 409)["detail"]
    api.put(north, {"name": "North", "latitude_deg": 53, "longitude_deg": -6}, 422)
    api.put(north, {"name": "START", "latitude_deg": 54, "longitude_deg": -6}, 422)
    api.post("/standard-courses", {"name": "2", "marks": ["Start", "Nowhere"]}, 422)
    api.post("/standard-courses", {"name": "2", "course": {}}, 422)
    api.upload("/marks/import", (MARKS + "north;54 00.0 N;006 00.0 W").encode(), 422)
    api.upload("/marks/import", b"Distance;Bearing\n2;180", 422)
    api.delete(f"/standard-courses/{course}")
    api.delete(north)
    assert [each["name"] for each in api.get("/marks")["items"]] == ["Start"]


@pytest.mark.sqlite_only
def test_a_repeated_lap_comes_before_the_leg_to_the_finish(api):
    course = {"legs": [{"distance_nm": 1, "bearing_deg": each} for each in (90, 0, 180, 270)]}
    path = f"/races/{api.regatta([]).race(course=course)}/course/repeat"
    api.post(path, {"to_leg": 5}, 422)
    sailed = legs(api.post(path, {"from_leg": 2, "to_leg": 3, "laps": 3}))
    assert [leg[1] for leg in sailed] == [90, 0, 180, 0, 180, 0, 180, 270]
