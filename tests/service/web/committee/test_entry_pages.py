"""The pages for who is sailing, an entry list's questions, and a season without retyping."""

import pytest

from tests.service.entry_lists.boats import MEASUREMENTS, certificate
from tests.service.web.committee.filling import errors, press, shown
from tests.service.web.visitors import text_of

pytestmark = pytest.mark.sqlite_only


def boats(api, event_id):
    return api.get(f"/events/{event_id}/entries")["items"]


def test_the_entry_form_takes_people_and_named_ratings(api, visit):
    regatta, scorer = api.regatta([]), visit("scorer")
    typed = {"sail_number": "IRL 42", "skipper": "Bo Li", "ratings.irc": "985"}
    page = press(scorer, f"/manage/events/{regatta.id}/boats", "Enter her", typed, 422)
    assert "IRC" in text_of(page)
    press(scorer, page, "Enter her", {"ratings.irc": "0,985", "ratings.phrf": "-12"})
    (boat,) = boats(api, regatta.id)
    assert (boat["skipper"], boat["ratings"]) == ("Bo Li", {"irc": 0.985, "phrf": -12})
    page = f"/manage/entries/{boat['id']}"
    press(scorer, page, "Save", {"ratings.phrf": "", "other_sail_numbers": "7, GBR 8"})
    change = {"from_race_id": regatta.race(), "ratings.irc": "0.99"}
    press(scorer, page, "Change her rating", change)
    (boat,) = boats(api, regatta.id)
    assert (boat["ratings"], boat["other_sail_numbers"]) == ({"irc": 0.985}, ["7", "GBR 8"])
    assert (boat["skipper"], boat["rating_changes"][0]["ratings"]) == ("Bo Li", {"irc": 0.99})
    found = press(scorer, "/manage/sailors", "Find", {"name": "bo li"})
    press(scorer, found, "Erase it")
    assert boats(api, regatta.id)[0]["skipper"] is None


def test_an_entry_lists_questions_are_answered_in_its_preview(api, visit):
    regatta, scorer = api.regatta([]), visit("scorer")
    text = "Sail,Hcap,IRC,Status\nIRL 11,0.955,985,Paid\nIRL 22,0.96,,Withdrawn"
    typed = {"text": text, "certificates": "none"}
    page = press(scorer, f"/manage/events/{regatta.id}/entry-list", "Preview", typed)
    assert "3 questions" in text_of(page)
    page = press(scorer, page, "Check again", {"_column_answer1": "Hcap:ratings.echo"})
    assert "2 questions" in text_of(page)
    answers = {"fixes.r2.ratings_irc": "0.985", "fixes.r3.marked": "skip"}
    press(scorer, page, "Enter boats", answers)
    assert [boat["ratings"] for boat in boats(api, regatta.id)] == [{"echo": 0.955, "irc": 0.985}]


def test_settings_ask_before_a_new_zone_shifts_the_starts(api, visit):
    regatta = api.regatta([], event={"protests_close_at": "2026-06-13T18:00:00"})
    race, scorer = regatta.race(), visit("scorer")
    typed = {"timezone": "Europe/Paris", "published_details[]": [""]}
    page = press(scorer, f"/manage/events/{regatta.id}/settings", "Save", typed, 422)
    assert "13:00, not 12:00" in errors(page)["keep_clock_times"]
    press(scorer, page, "Save", {"keep_clock_times": "true"})
    assert api.get(f"/races/{race}")["starts"][0]["start_time"] == "2026-06-13T10:00:00Z"
    event = api.get(f"/events/{regatta.id}")
    assert (event["published_details"], event["protests_close_at"]) == ([], "2026-06-13T16:00:00Z")


def test_an_event_is_copied_and_its_boats_are_ticked(api, visit):
    regatta, scorer = api.regatta(["A 1", "A 2"], event={"name": "League 2026"}), visit("scorer")
    page = f"/manage/events/{regatta.id}/copy"
    assert shown(scorer.get(page), "Copy the event")["name"] == "League 2027"
    assert "A 2" in text_of(press(scorer, page, "Copy the event"))
    new = api.regatta(["A 1"])
    page = f"/manage/events/{new.id}/earlier-boats?source_id={regatta.id}&all=true"
    press(scorer, page, "Enter ticked boats")
    assert [boat["sail_number"] for boat in boats(api, new.id)] == ["A 1", "A 2"]


def test_a_race_is_repeated_weekly(api, visit):
    regatta = api.regatta([])
    regatta.race(start_time="2026-03-18T19:00:00", method="tod", course={"distance_nm": 6})
    typed = {"count": "3", "skip_dates[2]": "2026-03-25"}
    press(visit("scorer"), f"/manage/events/{regatta.id}/races/repeat", "Create the races", typed)
    races = api.get(f"/events/{regatta.id}/races")["items"]
    # Irish summer time begins on 29 March.
    assert [(race["name"], race["starts"][0]["start_time"]) for race in races] == [
        ("Race 1", "2026-03-18T19:00:00Z"),
        ("Race 2", "2026-04-01T18:00:00Z"),
        ("Race 3", "2026-04-08T18:00:00Z"),
    ]
    assert (races[2]["starts"][0]["method"], races[2]["starts"][0]["course"]) == ("tod", None)


def test_estimating_an_entered_boat_rates_her_entry(api, visit):
    regatta, scorer = api.regatta([certificate("REAL", "IRL 7", "Auk")]), visit("scorer")
    second = regatta.add_class("Class 2", [{"sail_number": "IRL 42", "name": "Tern", "rating": 1}])
    page = f"/manage/certificates/estimate?event_id={regatta.id}"
    figures = dict(MEASUREMENTS)
    press(scorer, page, "Rate and store her", figures | {"sail_number": "irl42"})
    refused = press(scorer, page, "Rate and store her", figures | {"sail_number": "7"}, 409)
    assert "REAL" in text_of(refused)
    _, tern = boats(api, regatta.id)
    assert (tern["is_estimate"], tern["rating"], tern["class_id"]) == (True, None, second)
