"""One finish scored in several series."""

import json

import pytest
from sqlalchemy import delete, update
from sqlalchemy.exc import IntegrityError

from service.results.verifying import verify
from service.store.database import Database
from service.store.tables.results import SeriesRevision
from tests.service.api import Regatta, by_sail
from tests.service.series.seasons import Series, add_series, codes, own_series, rated, record

BOATS = rated(irc={"A": 1.0, "B": 0.855, "C": 1.1}, portsmouth={"A": 1026, "B": 1100, "D": 900})
TIMES = {"A": 3600, "B": 4090, "C": 3400, "D": 3000}
sqlite_only = pytest.mark.sqlite_only


@pytest.fixture
def regatta(api):
    return api.regatta(BOATS)


def test_each_series_has_its_own_boats_places_and_revisions(regatta, settings):
    race = regatta.race(TIMES)
    before = regatta.api.get(f"/races/{race}/results")
    irc, yardstick = add_series(regatta, "irc"), add_series(regatta, "portsmouth")
    assert regatta.api.get(f"/races/{race}/results") == before
    # 4090 x 0.855 = 3496.95; 3600 x 1000 / 1026 = 3508.8.
    assert irc.results(race, "corrected_s") == {"B": 3497, "A": 3600, "C": 3740}
    assert irc.results(race, "rating") == {"B": 0.855, "A": 1.0, "C": 1.1}
    assert yardstick.results(race, "corrected_s") == {"D": 3333, "A": 3509, "B": 3718}
    for path in (irc.path, f"{irc.path}/standings", f"{irc.path}/races/{race}/results"):
        assert [boat["sail_number"] for boat in regatta.api.get(path)["left_out"]] == ["D"]

    regatta.decide(race, "A", "DSQ")
    assert regatta.results(race, "points")["A"] == 5
    assert irc.standings("net_points") == {"B": 1, "C": 2, "A": 4}
    assert yardstick.standings("net_points") == {"D": 1, "B": 2, "A": 4}
    revisions = f"{irc.path}/races/{race}/revisions"
    assert [each["reason"] for each in regatta.api.get(revisions)["items"]] == ["", "Hearing 1"]
    moves = regatta.api.get(f"{revisions}/1/compare/2")["classes"][0]["boats"]
    assert [boat["sail_number"] for boat in moves if boat["moved"]] == ["C", "A"]
    assert irc.results(race, "place", revision=1)["A"] == 2

    database = Database(settings.database_url)
    with database.session(writes=True) as session:
        assert [each.differences for each in verify(session)] == [[]] * 7
        for statement in (update(SeriesRevision).values(actor="other"), delete(SeriesRevision)):
            with pytest.raises(IntegrityError, match="append-only"):
                session.execute(statement)
            session.rollback()
    database.close()


@sqlite_only
def test_a_class_has_its_own_series_which_can_take_a_handicap(regatta):
    race, own, api = regatta.race(TIMES), own_series(regatta), regatta.api
    assert api.get(f"{own.path}/standings") == api.get(f"/classes/{regatta.class_id}/standings")
    assert own.results(race) == regatta.results(race)
    api.patch(own.path, api.get(own.path) | {"handicap": {"system": "irc"}, "name": "IRC 1"})
    assert regatta.results(race, "corrected_s") == {"B": 3497, "A": 3600, "C": 3740}
    assert api.get(f"/classes/{regatta.class_id}")["name"] == "IRC 1"
    assert api.patch(own.path, {"race_ids": [race]}, 422)["code"] == "own_series_is_its_class"
    api.delete(own.path, 409)


@sqlite_only
def test_a_sub_series_discards_on_its_own_races(regatta):
    races = [regatta.race(TIMES), regatta.race(TIMES | {"B": "DNF"}), regatta.race(TIMES)]
    discards = [{"from_races": 3, "count": 1}]
    spring = add_series(regatta, "irc", name="Spring", race_ids=races[:2], discards=discards)
    season = add_series(regatta, "irc", discards=discards)
    assert (spring.standings("net_points")["B"], season.standings("net_points")["B"]) == (5, 2)
    assert spring.table(races[2], status=404)["code"] == "race_not_in_series"
    assert season.table(regatta.race())["boats"] == []
    regatta.api.patch(spring.path, {"race_ids": races})
    assert spring.standings("net_points")["B"] == 2
    regatta.api.delete(spring.path)
    assert [each["series_name"] for each in regatta.api.get("/events/1/standings")["series"]] == [
        "irc"
    ]


@sqlite_only
def test_a_series_over_two_classes(regatta):
    other = regatta.add_class("Class 2", rated(irc={"X": 0.9}))
    both = [regatta.class_id, other]
    first, second = regatta.race(TIMES | {"X": 3000}, class_ids=both), regatta.race(TIMES)
    series = add_series(regatta, "irc", class_ids=both)
    assert list(series.results(first)) == ["X", "B", "A", "C"]
    assert "series_class_without_start" in codes(series.table(second))
    assert series.standings("net_points")["X"] == 1 + 5

    assert regatta.api.get("/events/1/standings")["overall"]
    regatta.api.patch("/events/1", {"show_overall": False})
    assert regatta.api.get("/events/1/standings")["overall"] == []
    assert regatta.api.get(f"/races/{first}/results/overall")["overall"] == []

    scratch = add_series(regatta, class_ids=both)
    starts = [{"class_id": other, "course": {"distance_nm": 4}}]
    regatta.api.patch(f"/races/{first}", {"starts": starts})
    assert not scratch.table(first)["completed"]


@sqlite_only
def test_a_rating_holds_from_its_race_on(regatta):
    first, second = regatta.race(TIMES), regatta.race(TIMES)
    irc, api = add_series(regatta, "irc"), regatta.api
    for sail, rating in (("A", 0.9), ("D", 1.0)):
        change = {"from_race_id": second, "ratings": {"IRC": rating}}
        api.post(f"/entries/{regatta.entries[sail]}/rating-changes", change)
    assert [irc.results(race, "rating")["A"] for race in (first, second)] == [1.0, 0.9]
    assert "D" not in irc.results(first)
    assert [each["points"] for each in irc.standings()["D"]["races"]] == [5, 1]


@sqlite_only
def test_impossible_ratings_and_missing_distances_are_refused(regatta):
    api, entries = regatta.api, f"/classes/{regatta.class_id}/entries"
    for ratings, words in (({"irc": 985}, "IRC"), ({"portsmouth": 0.98}, "Portsmouth")):
        assert words in api.post(entries, {"sail_number": "Z", "ratings": ratings}, 422)["detail"]
    regatta.enter({"sail_number": "Z", "ratings": {"spring": 985, "phrf": -12}})
    refusal = add_series(regatta, "echo", 422, handicap={"rating": "spring"})
    assert refusal["code"] == "rating_impossible_in_series"
    race = regatta.race({"Z": 7200})
    assert add_series(regatta, "phrf_tod", 422)["code"] == "series_cannot_score_race"
    starts = [{"class_id": regatta.class_id, "course": {"distance_nm": 10}}]
    api.patch(f"/races/{race}", {"starts": starts})
    assert add_series(regatta, "phrf_tod").results(race, "corrected_s") == {"Z": 7320}
    circle = add_series(regatta, status=422, code_scores={"DNF": {"like": "DNF"}})
    assert circle["code"] == "code_defined_by_itself"


@sqlite_only
def test_a_final_race_needs_a_reason_only_if_it_is_touched(regatta):
    final = regatta.race(TIMES)
    regatta.api.patch(f"/races/{final}", {"status": "final"})
    irc = add_series(regatta, "irc")
    regatta.race(TIMES)
    entry = f"/entries/{regatta.entries['A']}"
    regatta.api.patch(entry, {"ratings": {"irc": 1.0, "ytc": 900}})
    regatta.api.patch(entry, {"ratings": {"irc": 0.9}}, 422)
    regatta.api.patch(irc.path, {"discard_every": 2}, 422)
    regatta.api.delete(irc.path, 422)
    regatta.api.patch(entry, {"ratings": {"irc": 0.9}, "reason": "Typed wrongly"})
    assert irc.results(final, "corrected_s")["A"] == 3240


@sqlite_only
def test_drafts_stay_with_officials(regatta):
    irc, race = add_series(regatta, "irc"), regatta.race(TIMES, race={"status": "draft"})
    public = Series(regatta.api.public, irc.id)
    public.table(race, status=404)
    assert public.standings("rank") == dict.fromkeys("ABC")
    assert irc.standings("rank", drafts=True) == {"B": 1, "A": 2, "C": 3}
    live = f"{irc.path}/live?follow=false"
    assert "event: revision" not in public.api.send("GET", live).text
    regatta.api.patch(f"/races/{race}", {"status": "provisional"})
    assert '"revision":3' in public.api.send("GET", live).text
    assert public.standings("rank") == {"B": 1, "A": 2, "C": 3}


@sqlite_only
def test_exports_and_working(regatta):
    race, irc = regatta.race(TIMES), add_series(regatta, "irc")
    csv = regatta.api.send("GET", f"{irc.path}/races/{race}/results/export").text
    assert "Rating" in csv and "0.855" in csv and "0:58:17" in csv
    assert "1,B," in regatta.api.send("GET", f"{irc.path}/standings/export").text
    found = regatta.api.get(f"{irc.path}/races/{race}/entries/{regatta.entries['B']}/explain")
    assert (found["working"]["method"], found["working"]["boat"]["corrected_s"]) == ("irc", 3497)


def test_the_event_file_carries_series(regatta):
    api = regatta.api
    irc = add_series(regatta, "irc", code_scores={"AVG": {"average": "all_races"}})
    races = [regatta.race(TIMES, race={"offshore": True}), regatta.race(TIMES | {"C": "AVG"})]
    record(regatta, races[0], {"sail_number": "B", "elapsed_s": 2000, "laps": 1})
    record(regatta, races[0], {"sail_number": "A", "finish_time": "13:05", "start_time": "12:05"})
    moving = add_series(regatta, "echo", handicap={"rating": "irc"}, race_ids=races)
    by_hand = {"entry_id": regatta.entries["A"], "rating": 0.7}
    api.put(f"{moving.path}/races/{races[0]}/ratings", {"ratings": [by_hand]})
    regatta.decide(races[1], "A", "RDG", race_ids=races[:1], points_by_series={irc.id: 2.5})
    file = api.get("/events/1/export")
    copy = api.upload("/events/import", json.dumps(file).encode())
    assert copy["differences"] == []
    assert [each["offshore"] for each in api.get(f"/events/{copy['id']}/races")["items"]] == [
        True,
        False,
    ]
    tables = (api.get(f"/events/{each}/standings") for each in (1, copy["id"]))
    before, after = ([by_sail(t, "net_points") for t in e["classes"] + e["series"]] for e in tables)
    assert before == after and len(after) == 3
    assert Regatta(api, copy["id"]).results(copy["races"][0]["id"], "laps")["B"] == 1

    file["series"][1]["results"][0]["points"] = 9
    (difference,) = api.upload("/events/import", json.dumps(file).encode())["differences"]
    assert (difference["field"], difference["in_file"]) == ("points", 9)
