"""Starts and finishes: recording them, and correcting them afterwards."""

import pytest

from tests.service.api import by_sail
from tests.shared_data import shared_json


def correct_start(regatta, race, status=None, **fields):
    starts = [{"class_id": regatta.class_id, **fields}]
    return regatta.api.patch(f"/races/{race}", {"starts": starts}, status)


def test_one_sheet_serves_classes_with_their_own_starts(api):
    regatta = api.regatta(["101", "A"])
    second = regatta.add_class("Class 2", ["101"])
    race = regatta.race(class_ids=[regatta.class_id, second])
    api.patch(
        f"/races/{race}", {"starts": [{"class_id": second, "start_time": "2026-06-13T12:05"}]}
    )

    refusal = regatta.finish(race, {"101": "13:00:00"}, 422)
    assert "Class 1" in refusal["detail"] and "Class 2" in refusal["detail"]
    finishes = [
        {"sail_number": "101", "class_id": class_id, "finish_time": "2026-06-13T12:00:00Z"}
        for class_id in (regatta.class_id, second)
    ]
    classes = api.put(f"/races/{race}/finishes", {"finishes": finishes})["classes"]
    assert [by_sail(each, "elapsed_s") for each in classes] == [
        {"101": 3600, "A": None},
        {"101": 3300},
    ]


@pytest.mark.parametrize(
    ("start", "finish", "elapsed_s"),
    [
        ("2026-06-13T23:30:00", "2026-06-14T00:30:00", 3600),
        ("2026-10-24T22:00:00", "2026-10-25T04:00:00", 7 * 3600),  # The clocks go back.
        ("2026-03-28T22:00:00", "2026-03-29T04:00:00", 5 * 3600),  # They go forward.
        ("2026-06-13T12:00:00", "2026-06-13T13:00:00.4", 3600.4),
    ],
)
def test_elapsed_time_is_a_difference_of_instants(api, start, finish, elapsed_s):
    regatta = api.regatta(["A"])
    race = regatta.race({"A": finish}, start_time=start)
    assert regatta.results(race, "elapsed_s") == {"A": elapsed_s}


@pytest.mark.parametrize(
    ("start_time", "cause"),
    [
        ("2026-10-25T01:30:00", "happens twice"),
        ("2026-03-29T01:30:00", "does not exist"),
        ("2026-06-13", "date and time"),
        (120000, "date and time"),
    ],
)
def test_an_unclear_start_time_is_refused(api, start_time, cause):
    regatta = api.regatta([])
    body = {"name": "R", "starts": [{"class_id": regatta.class_id, "start_time": start_time}]}
    assert cause in api.post(f"/events/{regatta.id}/races", body, 422)["detail"]


def test_every_bad_row_is_named_and_nothing_is_stored(api):
    regatta = api.regatta(["IRL 2507", "IRL 1551", "IRL 9"])
    race = regatta.race({"IRL 9": 500})
    before = api.get(f"/races/{race}/results")
    finishes = [
        {"sail_number": "IRL 2570", "elapsed_s": 100},
        {"sail_number": "IRL 1551", "finish_time": "2026-06-13T11:59:00"},
        {"sail_number": "IRL 9", "elapsed_s": 100},
        {"entry_id": regatta.entries["IRL 9"], "elapsed_s": 101},
        {"entry_id": 999, "code": "DNF"},
        {"sail_number": "IRL 2507", "code": "ZFP"},
    ]
    errors = api.put(f"/races/{race}/finishes", {"finishes": finishes}, 422)["errors"]
    causes = {1: "IRL 2507", 2: "before the start", 4: "twice", 5: "999", 6: "finish_time"}
    assert [error["row"] for error in errors] == list(causes)
    assert all(causes[error["row"]] in error["detail"] for error in errors)
    assert api.get(f"/races/{race}/results") == before


def test_finishes_can_come_before_the_course_and_wind(api):
    official = shared_json("races/orc-service-constructed.json")
    regatta = api.regatta([boat["certificate"] for boat in official["boats"]])
    elapsed = {boat["certificate"]["SailNo"]: boat["elapsed_s"] for boat in official["boats"]}
    race = regatta.race(elapsed, method="pcs")
    windless = [leg | {"wind_direction_deg": None} for leg in official["course"]["legs"]]
    for course, lack in [(None, "needs a course"), ({"legs": windless}, "needs the wind")]:
        correct_start(regatta, race, course=course)
        (table,) = api.get(f"/races/{race}/results")["classes"]
        assert lack in table["warnings"][0]
        assert by_sail(table, "elapsed_s") == elapsed
        assert set(by_sail(table, "place").values()) == {None}
        assert api.get(f"/classes/{regatta.class_id}/standings")["races"] == []
    correct_start(regatta, race, course=official["course"])
    assert regatta.results(race, "corrected_s") == {
        boat["certificate"]["SailNo"]: boat["expected"]["corrected_s"] for boat in official["boats"]
    }


def test_a_boat_without_the_rating_keeps_her_finish_unscored(api):
    regatta = api.regatta([{"sail_number": "A", "rating": 1.1}, "B"])
    race = regatta.race({"A": 1000, "B": 900}, method="tot")
    (table,) = api.get(f"/races/{race}/results")["classes"]
    boats = by_sail(table)
    assert (boats["A"]["place"], boats["A"]["points"]) == (1, 1)
    assert [boats["B"][name] for name in ("elapsed_s", "place", "points")] == [900, None, None]
    assert any("B is unscored" in warning for warning in table["warnings"])


def test_a_corrected_start_moves_clock_times_but_not_elapsed_times(api):
    regatta = api.regatta(["A", "B"])
    race = regatta.race({"A": "13:00:00", "B": 3500})
    correct_start(regatta, race, start_time="2026-06-13T12:05:00")
    assert regatta.results(race, "elapsed_s") == {"A": 3300, "B": 3500}


def test_a_start_cannot_be_moved_past_a_finish_unless_the_finishes_move_too(api):
    regatta = api.regatta(["A"])
    race = regatta.race({"A": "13:00:00"})
    refusal = correct_start(regatta, race, 422, start_time="2026-06-14T12:00:00")
    assert "before" in refusal["detail"]
    assert api.get(f"/races/{race}")["starts"][0]["start_time"] == "2026-06-13T11:00:00Z"
    correct_start(regatta, race, start_time="2026-06-14T12:00:00", move_finishes=True)
    assert regatta.results(race, "finish_time") == {"A": "2026-06-14T12:00:00Z"}


def test_a_new_method_keeps_the_course_and_drops_the_old_options(api):
    regatta = api.regatta(
        [{"sail_number": "A", "rating": 600}, {"sail_number": "B", "rating": 660}]
    )
    race = regatta.race(
        {"A": 3000, "B": 3200}, method="tot", rating_field="APHT", course={"distance_nm": 5}
    )
    (start,) = correct_start(regatta, race, method="tod")["starts"]
    assert (start["rating_field"], start["course"]["distance_nm"]) == (None, 5)
    assert regatta.results(race, "corrected_s") == {"B": 3200 - 60 * 5, "A": 3000}


@pytest.mark.parametrize(
    "fields", [{"course": {"distance_nm": 0}}, {"method": "triple_number"}, {"class_id": 999}]
)
def test_a_wrong_start_is_refused(api, fields):
    regatta = api.regatta(["A"])
    race = regatta.race()
    assert "starts[0]" in correct_start(regatta, race, 422, **fields)["detail"]
    assert api.get(f"/races/{race}")["revision"] == 1


def test_a_patch_changes_only_the_boats_it_names(api):
    regatta = api.regatta(["A", "B", "C"])
    race = regatta.race({"A": 100, "B": 200})
    body = {
        "finishes": [{"sail_number": "C", "elapsed_s": 50}],
        "remove_entry_ids": [regatta.entries["B"]],
    }
    api.patch(f"/races/{race}/finishes", body)
    assert regatta.results(race, "elapsed_s") == {"C": 50, "A": 100, "B": None}


def test_a_sheet_sent_back_as_it_was_read_makes_no_revision(api):
    regatta = api.regatta(["A", "B", "C"])
    race = regatta.race({"A": "13:00:00", "B": 200, "C": "OCS"})
    sheet = api.get(f"/races/{race}/finishes")
    assert api.put(f"/races/{race}/finishes", sheet)["revision"] == 2


def test_predicted_times_outlive_a_new_sheet(api):
    regatta = api.regatta(["A", "B"])
    race = regatta.race(method="weather_routing")
    predicted = [
        {"sail_number": "A", "predicted_s": 8000},
        {"sail_number": "B", "predicted_s": 1e4},
    ]
    api.put(f"/races/{race}/ratings", {"ratings": predicted})
    regatta.finish(race, {"A": 9000, "B": 11_000})
    assert regatta.results(race, "corrected_s") == {"B": 8800, "A": 9000}  # 8000 / 10000 = 0.8.


def test_a_boat_still_racing_is_told_when_she_must_finish(api):
    regatta = api.regatta([{"sail_number": "A", "rating": 1}, {"sail_number": "B", "rating": 0.8}])
    race = regatta.race({"A": 4000}, method="tot")
    # 0.8 x 4999 = 3999.2, but 0.8 x 5000 would only tie.
    assert regatta.results(race, "to_lead_s") == {"A": None, "B": 4999}
    assert regatta.results(race, "to_lead_by")["B"] == "2026-06-13T12:23:19Z"
    api.patch(f"/races/{race}", {"finishing_closed": True})
    assert regatta.results(race, "to_lead_s")["B"] is None


def test_a_second_scorer_cannot_overwrite_the_first_unawares(api):
    regatta = api.regatta(["A"])
    race = regatta.race({"A": 100})
    read = {"If-Match": api.send("GET", f"/races/{race}/results").headers["ETag"]}
    for elapsed_s, status in [(101, 200), (102, 412)]:
        sheet = {"finishes": [{"sail_number": "A", "elapsed_s": elapsed_s}]}
        api.put(f"/races/{race}/finishes", sheet, status, headers=read)
    assert regatta.results(race, "elapsed_s") == {"A": 101}


def test_an_entry_id_and_a_sail_number_must_be_of_one_boat(api):
    regatta = api.regatta(["IRL 12", "GBR 7"])
    path, entry_id = f"/races/{regatta.race()}/finishes", regatta.entries["IRL 12"]
    row = {"entry_id": entry_id, "elapsed_s": 3600}
    refusal = api.put(path, {"finishes": [row | {"sail_number": "GBR 7"}]}, 422)
    assert "is IRL 12, not GBR 7" in refusal["detail"]
    results = api.put(path, {"finishes": [row | {"sail_number": "12"}]})
    assert results["classes"][0]["boats"][0]["entry_id"] == entry_id


def test_another_methods_option_is_not_printed_as_used(api):
    regatta = api.regatta([{"sail_number": "A", "rating": 1.0}])
    race = regatta.race({"A": 3600}, method="tot", wind_band="low")
    (table,) = api.get(f"/races/{race}/results")["classes"]
    assert (table["wind_band"], table["boats"][0]["corrected_s"]) == (None, 3600)
    assert table["warnings"][0].startswith("wind_band is not used")


@pytest.mark.parametrize("others", ["13:43:27", "2026-06-13T13:43:27"])
@pytest.mark.parametrize("slip", ["11:39:50", "01:39:50"])
def test_times_of_day_are_judged_beside_the_rest_of_the_sheet(api, others, slip):
    regatta = api.regatta(list("ABC"))
    race = regatta.race()
    refusal = regatta.finish(race, {"A": others, "B": slip, "C": others}, 422)
    (error,) = refusal["errors"]
    assert error["row"] == 2
    assert "before the start" in error["detail"]
    regatta.finish(race, {"A": others, "B": "13:39:50", "C": others})
    assert regatta.results(race, "elapsed_s") == {"B": 5990, "A": 6207, "C": 6207}
