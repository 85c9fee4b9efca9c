"""The committee's forms for series, their rules and their ratings, and the Manage page."""

from datetime import UTC, datetime, timedelta

import pytest

from tests.service.series.seasons import MOVING, TIMES, add_series, own_series, rated
from tests.service.web.committee.filling import errors, press
from tests.service.web.reading import api_names, link, tables
from tests.service.web.visitors import NASTY, text_of

pytestmark = pytest.mark.sqlite_only

EVERY_RULE = {
    "discards": [{"from_races": 4, "count": 1}, {"from_races": 8, "count": 2}],
    "penalty_basis": "starting_area",
    "minimum_races": 3,
    "penalty_percent": 30,
    "penalty_points": 2,
    "tle_basis": "finishers",
    "tle_plus": 2,
    "tle_counts_disqualified": True,
    "round_weighted": False,
    "division_scoring": "rescored",
    "count_entries": "raced",
    "qualifying_races": 2,
    "points_system": "average",
    "discard_basis": "discardable_races",
    "minimum_inshore_races": 2,
    "minimum_offshore_races": 1,
    "series_ties": "last_race",
    "race_counts_if": "attended",
    "code_scores": {
        "DNC": {"basis": "came", "plus": 2},
        "DNF": {"basis": "finishers"},
        "RET": {"like": "DNF"},
        "UNREAD": {"by_hand": True},
        "OOD": {"average": "without_dnc"},
        "DSQ": {"finished": True},
        "TEA": {"points": 0, "discardable": False, "came": False, "meaning": NASTY},
        "RIB": {"average": "all_races", "started": False},
        "LATE": {"penalty_points": 1.5, "capped": False, "round_down": True},
        "TURN": {"penalty_percent": 30, "percent_of": "starters", "whole_points": True},
    },
}


@pytest.fixture
def scorer(visit):
    return visit("scorer")


@pytest.fixture
def regatta(api):
    return api.regatta(rated(echo=MOVING, irc={"A": 1.0, "B": 0.9}))


def test_saving_a_form_untouched_keeps_every_rule(scorer, api, regatta):
    choices = {
        "handicap": {"system": "phrf_tot", "rating": "spinnaker", "a": 600, "b": 480}
        | {"takes_places": True, "keeps_unrated": True},
        "entry_ids": [regatta.entries["A"]],
    }
    further = add_series(regatta, name=NASTY, race_ids=[regatta.race()], **EVERY_RULE, **choices)
    api.patch(own_series(regatta).path, EVERY_RULE | choices)
    for series in (further, own_series(regatta)):
        before, page = api.get(series.path), scorer.get(f"/manage{series.path}")
        assert NASTY not in page.text and not api_names(page)
        assert NASTY not in press(scorer, page, "Save").text
        assert api.get(series.path) == before


def test_a_series_is_made_changed_and_deleted(scorer, api, regatta):
    races = [regatta.race(TIMES) for _ in range(3)]
    new = link(scorer.get(f"/manage/events/{regatta.id}"), "Add a series")
    typed = {"name": "Spring", "handicap.system": "echo", "handicap.rate": "0,5", "also[]": ["irc"]}
    typed |= {"races": "range", "first_race": races[1], "last_race": races[0]}
    page = press(scorer, new, "Add the series", typed, 422)
    assert "Race 1 comes before Race 2" in errors(page)["last_race"]
    hub = press(scorer, page, "Add the series", {"last_race": races[2]})
    _, echo, irc = api.get(f"/events/{regatta.id}/series")["items"]
    assert [(s["name"], s["handicap"], s["race_ids"]) for s in (echo, irc)] == [
        ("Spring ECHO", {"system": "echo", "rate": 0.5}, races[1:]),
        ("Spring IRC", {"system": "irc"}, races[1:]),
    ]
    assert "3 boats left out, with no IRC rating" in text_of(hub)
    assert tables(hub)[0][1] == {"Boat": "B", "Type": "", "ECHO": "0.950", "IRC": "0.900"}
    page = scorer.get(link(hub, "Spring IRC"))
    assert link(page, "D") == f"/manage/entries/{regatta.entries['D']}"

    code = {"codes[0].code": "d.n.c", "codes[0].score": "points", "codes[0].amount": "7,5"}
    press(scorer, page, "Save", code | {"races": "all", "duty": "without_discards"})
    stored = api.get(f"/series/{irc['id']}")
    assert stored["race_ids"] is None
    assert stored["code_scores"] == {"OOD": {"average": "without_discards"}, "DNC": {"points": 7.5}}
    assert "Someone else changed this" in text_of(press(scorer, page, "Save", status=412))

    api.patch(f"/races/{races[0]}", {"status": "final"})
    page = press(scorer, f"/manage/series/{irc['id']}", "Delete the series", status=422)
    press(scorer, page, "Delete the series", {"reason": "Too few boats"})
    api.get(f"/series/{irc['id']}", 404)


def test_each_mistake_is_shown_beside_its_box(scorer, api, regatta):
    def row(code, score, **more):
        return {f"codes[0].{k}": v for k, v in ({"code": code, "score": score} | more).items()}

    page = scorer.get(f"/manage/events/{regatta.id}/series/new")
    for typed, box, advice in [
        (row("DNC", "like", like="dnc"), "codes[0].code", "defined by itself"),
        (row("DNC", "points"), "codes[0].amount", "number for DNC"),
        (row("DNC", "points", amount="six"), "codes[0].amount", "number"),
        (row("DNC", "points", amount="-1"), "codes[0].code", "cannot be used"),
        (row("TEA", ""), "codes[0].score", "what TEA scores"),
        (row("", "basis:came"), "codes[0].code", "Give the code"),
        (row("OOD", "points", amount="3") | {"duty": "without_dnc"}, "codes[0].code", "Two scores"),
        ({"handicap.system": "echo", "handicap.rate": "25"}, "handicap", "25"),
        ({"class_ids[]": []}, "class_ids[]", "at least one class"),
        ({"qualifying_races": "many"}, "qualifying_races", "number"),
    ]:
        answer = press(scorer, page, "Add the series", {"name": "Cup"} | typed, 422)
        assert advice in errors(answer).get(box, ""), (typed, errors(answer))
    assert len(api.get(f"/events/{regatta.id}/series")["items"]) == 1


def test_a_class_has_a_handicap_of_its_own(scorer, api, regatta):
    race_id = regatta.race({"A": 1000, "B": 1100})
    hub = press(scorer, f"/manage/classes/{regatta.class_id}", "Save", {"handicap.system": "irc"})
    assert regatta.results(race_id, "corrected_s") == {"B": 990, "A": 1000}  # 1100 x 0.9
    assert "Next: C is in no series, for lack of a rating." in text_of(hub)
    assert link(hub, "Give her a rating") == f"/manage/entries/{regatta.entries['C']}"
    press(scorer, link(hub, "Add a class"), "Add the class", {"name": "Class 2"})
    _, second = api.get(f"/events/{regatta.id}/series")["items"]
    assert second["handicap"] == {"system": "irc"}


def test_ratings_are_set_by_hand_and_kept_from_moving(scorer, regatta):
    series = add_series(regatta, "echo")
    first, second, _ = regatta.race(TIMES), regatta.race(TIMES), regatta.race()
    page = scorer.get(f"/manage{series.path}")
    one, two, three = (link(page, f"Race {number}") for number in (1, 2, 3))
    assert "A 1.000 next 1.005" in scorer.text(one)
    boat = {sail: f"boat{entry_id}" for sail, entry_id in regatta.entries.items()}

    typed = {f"{boat['A']}.left_out": "true", f"{boat['D']}.rating": "985"}
    page = press(scorer, one, "Save", typed, 422)
    assert list(errors(page)) == [f"{boat['D']}.rating"]
    press(scorer, page, "Save", {f"{boat['D']}.rating": ""})
    moved = series.results(first, "next_rating")
    assert moved["A"] == 1 and moved["D"] != MOVING["D"]

    press(scorer, one, "Save", {"race_left_out": "true"})
    press(scorer, two, "Save", {f"{boat['D']}.rating": "0,8", "race_left_out": "true"})
    assert series.results(second, "rating") == MOVING | {"D": 0.8}
    assert "D 0.800" in scorer.text(three)


def test_the_manage_page_follows_the_season(scorer, api):
    regatta, now = api.regatta(["A", "B"], event={"timezone": "UTC"}), datetime.now(UTC)

    def race(hours, finishes=None):
        start = (now + timedelta(hours=hours)).replace(microsecond=0).isoformat()
        return regatta.race(finishes, start_time=start)

    for week in (-4, -3, -2, -1, 1, 2, 3):
        race(168 * week, {"A": 100, "B": 200} if week < -1 else None)
    hub = f"/manage/events/{regatta.id}"
    assert "Next: Race 4 has no finishes yet." in scorer.text(hub)
    regatta.finish(regatta.races[3], {"A": 100, "B": 200})
    text = scorer.text(hub)
    assert "Next: Race 5 starts on" in text
    assert "2 earlier races" in text and "1 later race" in text
    today = race(-1)
    assert link(scorer.get(hub), "Go to the line") == f"/manage/races/{today}/line"
