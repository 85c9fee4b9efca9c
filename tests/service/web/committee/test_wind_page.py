"""The page for wind from a log, where things go wrong."""

import pytest

from tests import simulated_race as simulated
from tests.service.courses.test_wind_from_log import LEGS, NOTES, load, sailed_race
from tests.service.web.visitors import NASTY, text_of

pytestmark = pytest.mark.sqlite_only


def test_each_refusal_says_why_and_keeps_what_was_typed(api, visit):
    regatta, scorer = (
        sailed_race(api, LEGS[:2], north=None, finishes={"W 1": 2400}),
        visit("scorer"),
    )
    page, before = f"/manage{regatta.home}/wind", api.get(regatta.home)["revision"]
    assert "No wind was found" in text_of(scorer.post(page, {"_do": "load", "text": "Hello"}, 422))

    files = {"file": (NASTY, NOTES.replace("direction", "direction (M)"))}
    asked = scorer.post(page, {"_do": "load"}, 422, files=files)
    assert "true or magnetic; choose which" in text_of(asked)
    assert NASTY not in scorer.get(page).text

    log_id = api.get(f"{regatta.home}/wind-logs")["items"][0]["id"]
    form = {"log_id": log_id, "class_ids[]": regatta.class_id, "north": "magnetic"}
    mistyped = scorer.post(page, form | {"_end1": "12:75"}, 422)
    assert 'id="_end1-error"' in mistyped.text
    assert 'value="12:75"' in mistyped.text

    stale = scorer.post(page, form | {"_do": "save", "_seen": before - 1}, 412)
    assert "Someone else changed this" in text_of(stale)
    assert api.get(regatta.home)["revision"] == before

    scorer.post(page, form | {"_do": "save", "_seen": before, "_end1": "122000"})
    legs = api.get(regatta.home)["starts"][0]["course"]["legs"]
    assert [leg["wind_direction_deg"] for leg in legs] == [10, 30]


def test_a_gpx_track_gives_the_roundings(api, visit):
    regatta = sailed_race(api)
    form = {"log_id": load(regatta, NOTES)["id"], "class_ids[]": regatta.class_id}
    files = {"track": ("boat.gpx", simulated.gpx())}
    shown = visit("scorer").post(f"/manage{regatta.home}/wind", form, files=files)
    assert "From a boat’s track" in text_of(shown)
