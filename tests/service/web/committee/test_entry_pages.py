"""The pages for who is sailing, an entry list's questions, and a season without retyping."""

import pytest

from tests.service.web.committee.filling import errors, press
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
