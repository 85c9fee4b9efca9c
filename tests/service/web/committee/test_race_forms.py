"""The committee's forms for starts, courses and a race's status."""

import re

import pytest

from tests import invented
from tests.service.web.committee.filling import errors, press, shown
from tests.service.web.visitors import text_of

pytestmark = pytest.mark.sqlite_only
LEGS = [
    {"distance_nm": 2, "bearing_deg": 10, "wind_direction_deg": 5},
    {"distance_nm": 2, "bearing_deg": 190, "wind_direction_deg": 5},
    {"distance_nm": 1, "bearing_deg": 10, "wind_direction_deg": 5},
]


@pytest.fixture
def scorer(visit):
    return visit("scorer")


@pytest.fixture
def regatta(api):
    regatta = api.regatta([{"sail_number": "IRL 1", "rating": 1.0}])
    regatta.both = [regatta.class_id, regatta.add_class("Class 2", ["IRL 2"])]
    return regatta


def starts(api, race_id):
    return api.get(f"/races/{race_id}")["starts"]


def legs(api, race_id):
    columns = ("distance_nm", "bearing_deg", "wind_direction_deg")
    return [
        [tuple(leg[name] for name in columns) for leg in start["course"]["legs"]]
        for start in starts(api, race_id)
    ]


def test_one_method_serves_all_classes_and_hidden_options_are_left_out(scorer, api, regatta):
    typed = {"all.method": "triple_number", "all.wind_override_kt": "12", "all.rating_tot": "APHT"}
    typed |= {"all.course.model": "windward_leeward", "all.course.distance_nm": "7,5"}
    for class_id, time in zip(regatta.both, ("12:00", "12:05:30"), strict=True):
        typed |= {f"class{class_id}.day": "2026-06-13", f"class{class_id}.start_time": time}
    page = press(scorer, f"/manage/events/{regatta.id}/races/new", "Create the race", typed, 422)
    assert errors(page) == {
        "all.wind_band": "The triple number needs a wind band: low, medium or high."
    }
    page = press(scorer, page, "Create the race", {"all.wind_band": "low"})
    first, second = starts(api, page.url.path.rpartition("/")[2])
    assert (first["start_time"], second["start_time"]) == (
        "2026-06-13T11:00:00Z",
        "2026-06-13T11:05:30Z",
    )
    assert first["course"] == second["course"]
    assert (second["course"]["distance_nm"], second["wind_override_kt"]) == (7.5, None)


@pytest.mark.parametrize(
    "setup",
    [
        {"method": "pcs", "course": {"legs": LEGS, "north": "true"}, "current_model": "vector"},
        {"method": "pcs", "course": {"model": "ocean", "distance_nm": 90}, "wind_override_kt": 9},
        {
            "method": "tot",
            "wind_distribution": {"8": 0.25, "12": 0.75},
            "tot_constant": "fleet_mean",
        },
        {"method": "tod", "rating_field": "ILCWA", "rounding": "orc_scorer"},
        {"method": "triple_number", "wind_band": "high", "basis": "tod"},
        {"method": "tod", "rating_field": "TND_Inshore_Low", "scratch_boat": "lowest_gph"},
        {"time_limit": {"multiplier": 2, "code": "TLE"}, "race": {"offshore": True}},
        {"method": None, "start_time": "2026-10-25T01:30:00+00:00"},  # The hour that comes twice.
    ],
)
def test_saving_the_starts_untouched_changes_nothing(scorer, api, regatta, setup):
    api.import_certificates(invented.certificates(1))
    regatta.enter(invented.certificate())
    race = regatta.race(**setup)
    before = api.get(f"/races/{race}")
    press(scorer, f"/manage/races/{race}/starts", "Save")
    assert api.get(f"/races/{race}") == before


def test_a_class_gets_its_own_method_and_another_is_taken_out(scorer, api, regatta):
    race = regatta.race(class_ids=regatta.both)
    first, second = regatta.both
    path = f"/manage/races/{race}/starts"
    press(scorer, path, "Save", {"together": "false", f"class{first}.method": "tot"})
    assert [start["method"] for start in starts(api, race)] == ["tot", "scratch"]
    press(scorer, path, "Save", {f"class{second}.starts": "false"})
    assert [start["method"] for start in starts(api, race)] == ["tot"]


def test_the_editor_shifts_the_wind_and_shortens_for_both_classes(scorer, api, regatta):
    race = regatta.race(
        class_ids=regatta.both, method="pcs", course={"legs": LEGS, "north": "true"}
    )
    shift = {"split.leg": "2", "split.at_nm": "3", "split.wind_direction_deg": "30"}
    shift |= {"split.later_legs": "true", "course.legs[0].distance_nm": "2,5"}
    page = press(scorer, f"/manage/races/{race}/course", "Split and save", shift, 422)
    assert "2 NM long" in errors(page)["split.at_nm"]
    assert legs(api, race)[0][0] == (2, 10, 5)
    page = press(scorer, page, "Split and save", {"split.at_nm": "0.5"})
    assert legs(api, race) == [[(2.5, 10, 5), (0.5, 190, 5), (1.5, 190, 30), (1, 10, 30)]] * 2
    press(scorer, page, "Shorten and save", {"shorten.leg": "2", "class_ids[]": regatta.both[1:]})
    assert [len(each) for each in legs(api, race)] == [4, 2]


def test_saving_the_course_untouched_keeps_a_legs_model(scorer, api, regatta):
    race = regatta.race(method="pcs", course={"legs": [LEGS[0] | {"model": "ocean"}, LEGS[1]]})
    before = starts(api, race)
    press(scorer, f"/manage/races/{race}/course", "Save the course")
    assert starts(api, race) == before


def test_a_wrong_leg_is_marked_in_its_own_row(scorer, regatta):
    race = regatta.race(method="pcs", course={"legs": LEGS})
    blanked = {f"course.legs[0].{name}": "" for name in LEGS[0]}
    slip = blanked | {"course.legs[2].distance_nm": "-1"}
    page = press(scorer, f"/manage/races/{race}/course", "Save the course", slip, 422)
    assert list(errors(page)) == ["course.legs[2].distance_nm"]


def test_a_course_is_loaded_for_a_look_and_reused_without_its_wind(scorer, api, regatta):
    race, later = regatta.race(method="pcs"), regatta.race(method="pcs")
    text = "Distance,Bearing,Wind direction\n1.5,20,25\n1.5,200,25"
    page = press(scorer, f"/manage/races/{race}/course", "Load into the editor", {"text": text})
    assert starts(api, race)[0]["course"] is None
    press(scorer, page, "Save the course")
    assert legs(api, race) == [[(1.5, 20, 25), (1.5, 200, 25)]]
    page = press(scorer, f"/manage/races/{later}/course", "Copy and save")
    assert legs(api, later) == [[(1.5, 20, None), (1.5, 200, None)]]
    assert "needs the wind" in scorer.text(f"/manage/races/{later}")
    press(scorer, page, "Set the wind and save", {"wind.wind_direction_deg": "40"})
    assert legs(api, later) == [[(1.5, 20, 40), (1.5, 200, 40)]]


def test_final_results_need_a_reason_and_a_stale_page_cannot_make_them_final(scorer, api, regatta):
    race = regatta.race({"IRL 1": 3600})
    page = scorer.get(f"/manage/races/{race}")
    regatta.finish(race, {"IRL 1": 3700})
    page = press(scorer, page, "Save", {"status": "final"}, 412)
    page = press(scorer, page, "Save")
    page = press(scorer, page, "Save", {"weight": "1.5"}, 422)
    assert list(errors(page)) == ["reason"]
    press(scorer, page, "Save", {"reason": "SI 14.2"})
    stored = api.get(f"/races/{race}")
    assert (stored["status"], stored["weight"]) == ("final", 1.5)


def test_predicted_times_give_the_ratings(scorer, api):
    regatta = api.regatta(["IRL 1", "IRL 2"])
    race = regatta.race({"IRL 1": 90_000, "IRL 2": 100_000}, method="weather_routing")
    fields = [f"boat{entry}.predicted_s" for entry in regatta.entries.values()]
    path = f"/manage/races/{race}/ratings"
    page = press(scorer, path, "Save", {fields[0]: "24:00:00", fields[1]: "soon"}, 422)
    assert list(errors(page)) == fields[1:]
    press(scorer, page, "Save", {fields[1]: "1:06:00:00"})
    assert regatta.results(race, "tot") == {"IRL 1": 1, "IRL 2": 0.8}  # 24 h / 30 h.
    assert shown(scorer.get(path), "Save")[fields[0]] == "1:00:00:00"
    press(scorer, path, "Save")
    assert regatta.results(race, "tot") == {"IRL 1": 1, "IRL 2": 0.8}


def test_pursuit_starts_ask_for_the_duration(scorer, api):
    boats = [{"sail_number": "IRL 1", "rating": 0.9}, {"sail_number": "IRL 2", "rating": 1.0}]
    path = f"/manage/races/{api.regatta(boats).race(method='tot')}/pursuit-starts"
    assert "duration_s" not in text_of(scorer.get(path, 422))
    # The slower boat sails 100 minutes, the faster 90.
    assert "12:10:00" in scorer.get(path, minutes="100", format="csv").text


def test_a_course_is_kept_without_its_wind_for_another_event(scorer, visit, api, regatta):
    path = f"/manage/races/{regatta.race(method='pcs', course={'legs': LEGS})}/course"
    assert list(errors(press(scorer, path, "Keep and save", status=422))) == ["keep.name"]
    press(scorer, path, "Keep and save", {"keep.name": "Olympic"})
    other = api.regatta([])
    race, theirs = other.race(method="pcs"), visit("scorer", other.id)
    chosen = {"club.standard_course_id": api.get("/standard-courses")["items"][0]["id"]}
    page = press(theirs, f"/manage/races/{race}/course", "Use it and save", chosen)
    assert legs(api, race) == [[(2, 10, None), (2, 190, None), (1, 10, None)]]
    assert "cannot be scored yet" in text_of(page)
    assert "Keep and save" not in page.text


def offered(page, name):
    options = re.search(rf'name="{name}">(.*?)</select>', page.text, re.DOTALL)[1]
    return re.findall(r'<option value="(\w+)"', options)


def test_a_new_race_offers_this_countrys_ratings_and_those_already_used(scorer, api):
    national = ["BRA_3070_TOT", "IRL_APH_TOT", "IRL_AP_H_TOT", "IRL_AP_L_TOT", "IRL_PREDUP_L_TOT"]
    regatta = api.regatta(
        [invented.certificate() | {"NatAuth": "IRL"} | dict.fromkeys(national, 1)]
    )
    path = f"/manage/events/{regatta.id}/races/new"
    page = scorer.get(path)
    usual, more = offered(page, "all.rating_tot"), offered(page, "all.more_tot")
    assert [each for each in usual if each in national] == ["IRL_APH_TOT"]
    assert [each for each in more if each in national] == [*national[2:], "BRA_3070_TOT"]
    first = page.text.partition("More methods")[0]
    assert re.findall(r'name="all.method" value="(\w+)"', first) == ["pcs", "tot"]

    typed = {f"class{regatta.class_id}.start_time": "12:00", "all.method": "tot"}
    typed |= {"all.rating_tot": "more"}
    assert list(errors(press(scorer, page, "Create the race", typed, 422))) == ["all.more_tot"]
    press(scorer, page, "Create the race", typed | {"all.more_tot": "IRL_AP_L_TOT"})
    page = scorer.get(path)
    assert offered(page, "all.rating_tot")[:3] == ["IRL_AP_H_TOT", "IRL_AP_L_TOT", "IRL_APH_TOT"]
    assert shown(page, "Create the race")["all.rating_tot"] == "IRL_AP_L_TOT"


def test_a_time_limit_and_offshore_are_set_and_cleared(scorer, api):
    regatta = api.regatta([{"sail_number": "IRL 1", "rating": 600}])
    race = regatta.race({"IRL 1": 12_101}, method="tod", course={"distance_nm": 10})
    path = f"/manage/races/{race}/starts"
    typed = {"offshore": "true", "all.has_time_limit": "true", "all.time_limit.added_s": "100"}
    page = press(scorer, path, "Save", typed | {"all.time_limit.multiplier": "0"}, 422)
    assert list(errors(page)) == ["all.time_limit"]
    press(scorer, page, "Save", {"all.time_limit.multiplier": "2"})
    assert regatta.results(race, "code") == {"IRL 1": "DNF"}  # 2 x 600 x 10 + 100 = 12,100 s.
    assert api.get(f"/races/{race}")["offshore"]
    press(scorer, path, "Save", {"all.has_time_limit": "false"})
    assert regatta.results(race, "place") == {"IRL 1": 1}


def test_a_class_on_a_club_handicap_needs_no_orc_method(scorer, api):
    regatta = api.regatta([{"sail_number": "IRL 1", "ratings": {"irc": 1.1}}])
    (own,) = api.get(f"/events/{regatta.id}/series")["items"]
    api.patch(f"/series/{own['id']}", {"handicap": {"system": "irc"}})
    page = scorer.get(f"/manage/events/{regatta.id}/races/new")
    assert "No ORC method is needed" in text_of(page)
    page = press(scorer, page, "Create the race", {f"class{regatta.class_id}.start_time": "12:00"})
    assert "Method IRC" in text_of(page)
    assert "notice warn" not in page.text
    api.post(f"/events/{regatta.id}/series", {"name": "ORC", "class_ids": [regatta.class_id]})
    assert "notice warn" in scorer.get(page.url.path).text


def test_weather_routing_takes_factors(scorer, api):
    regatta = api.regatta(["IRL 1", "IRL 2"])
    race = regatta.race({"IRL 1": 90_000, "IRL 2": 100_000}, method="weather_routing")
    fields = [f"boat{entry}.rating" for entry in regatta.entries.values()]
    press(scorer, f"/manage/races/{race}/ratings", "Save", {fields[0]: "1", fields[1]: "0,8"})
    assert regatta.results(race, "corrected_s") == {"IRL 1": 90_000, "IRL 2": 80_000}
