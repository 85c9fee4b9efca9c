"""The committee's forms for starts, courses and a race's status."""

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
