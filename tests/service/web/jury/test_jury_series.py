"""The jury's pages where a finish counts in several series."""

import pytest

from tests.service.series.seasons import add_series, rated
from tests.service.web.committee.filling import press
from tests.service.web.visitors import text_of

pytestmark = pytest.mark.sqlite_only

# A is first across the line, and last under IRC: 1000 x 1.5, 1100 x 1.1 and 1200 x 0.9.
IRC = {"A": 1.5, "B": 1.1, "C": 0.9}
TIMES = {"A": 1000, "B": 1100, "C": 1200}


@pytest.fixture
def regatta(api):
    return api.regatta(rated(irc=IRC), discards=[{"from_races": 3, "count": 1}])


def preview(official, regatta, code, **fields):
    typed = {"entry_id": regatta.entries["A"], "code": code, "reason": "Case 1"} | fields
    return press(official, f"/jury/races/{regatta.races[-1]}", "Preview", typed)


def test_a_preview_shows_every_series_and_is_stale_if_one_moves(api, visit, regatta):
    series, race_id, jury = add_series(regatta, "irc"), regatta.race(TIMES), visit("jury")
    page = preview(jury, regatta, "DSQ")
    own, further = text_of(page).split("Race 1, irc")
    assert "was 1 now 4 DSQ" in own and "was 3 now 4 DSQ" in further
    api.patch(f"/entries/{regatta.entries['A']}", {"ratings": {"irc": 1}})
    page = press(jury, page, "Confirm DSQ", status=409)
    assert api.get(f"/races/{race_id}/decisions")["items"] == []
    press(jury, page, "Confirm DSQ")
    assert series.results(race_id, "points") == {"C": 1, "B": 2, "A": 4}


# Her other scores are 1, 3 and DNC (4).
@pytest.mark.parametrize(
    ("redress", "points"), [("without_discards", 2), ("without_dnc", 2), ("named_races", 3.5)]
)
def test_redress_by_each_further_average(api, visit, regatta, redress, points):
    for finish in (900, 1300, "DNC", "RET"):
        regatta.race(TIMES | {"A": finish})
    jury, named = visit("jury"), regatta.races[1:3] if redress == "named_races" else []
    page = preview(jury, regatta, "RDG", **{"_redress": redress, "race_ids[]": named})
    page = press(jury, page, "Confirm RDG")
    assert ("Averaged: Race 2, Race 3." in text_of(page)) == bool(named)
    assert api.get(f"/races/{regatta.races[3]}/decisions")["items"][0]["redress"] == redress
    standing = regatta.standings()["A"]
    assert standing["races"][3]["points"] == points


def test_points_are_stated_by_series_with_a_warning_where_she_loses(visit, regatta):
    series, race_id, jury = add_series(regatta, "irc"), regatta.race(TIMES), visit("jury")
    add_series(regatta, name="Cup", handicap={"system": "irc"}, points_system="high_point")
    stated = {"_redress": "points", "points": "2", f"points_by_series.{series.id}": "1,5"}
    page = preview(jury, regatta, "RDG", **stated)
    assert "worse in Class 1: 2 points in place of 1" in text_of(page)
    assert text_of(page).count("makes her score worse") == 1  # In the Cup, 2 beats her 1.
    assert "In irc: scored 1.5 points." in text_of(press(jury, page, "Confirm RDG"))
    assert regatta.results(race_id, "points")["A"] == 2
    assert series.results(race_id, "points")["A"] == 1.5


def test_a_scorer_records_a_duty_and_the_clubs_own_codes(visit, regatta):
    own = {"TEA": {"points": 2.5, "meaning": "Made the tea"}}
    series, scorer = add_series(regatta, "irc", code_scores=own), visit("scorer")
    race_id = regatta.race(TIMES)
    text = scorer.text(f"/jury/races/{race_id}")
    assert "OOD: " in text and "TEA: Made the tea" in text and "DSQ: " not in text
    page = press(scorer, preview(scorer, regatta, "TEA"), "Confirm TEA")
    assert "TEA Made the tea. Case 1" in text_of(page)
    assert series.results(race_id, "points")["A"] == regatta.results(race_id, "points")["A"] == 2.5
