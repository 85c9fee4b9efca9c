"""A club's rules and kinds of finish, as the service records and scores them."""

from datetime import UTC, datetime, timedelta

import pytest

from service.results.races.state import race_states
from service.store.database import Database
from service.store.tables.events import Event
from service.store.work import working
from tests.service.series.seasons import add_series, codes, rated, record

pytestmark = pytest.mark.sqlite_only
TIMES = {"A": 100, "B": 200, "C": 300, "D": 400}


@pytest.fixture
def regatta(api):
    return api.regatta(rated(irc=dict.fromkeys("ABC", 1.0), tcf=dict.fromkeys("ABCD", 1.0)))


def test_duty_is_an_average_within_each_series(regatta):
    irc = add_series(regatta, "irc", code_scores={"OOD": {"average": "without_dnc"}})
    duty = regatta.race(TIMES | {"B": "OOD"})
    regatta.race(TIMES)
    regatta.race({"A": 100})
    assert regatta.results(duty, "points")["B"] == (2 + 5) / 2
    assert irc.results(duty, "points")["B"] == 2
    body = {"entry_id": regatta.entries["C"], "code": "OOD", "reason": "Rota"}
    regatta.api.as_role("scorer").post(f"/races/{duty}/decisions", body, 201)
    assert irc.results(duty, "points")["C"] == 3


def test_a_clubs_own_code_reaches_every_series_and_cannot_be_removed_in_use(regatta):
    api, race = regatta.api, regatta.race()
    refusal = regatta.finish(race, {"A": "RES"}, 422)
    assert refusal["errors"][0]["field"] == "finishes[0].code"
    scores = {"RES": {"points": 2.5, "meaning": "Rescue duty"}}
    irc = add_series(regatta, "irc", code_scores={"res": scores["RES"]})
    assert api.get(irc.path)["code_scores"] == scores
    regatta.finish(race, TIMES | {"A": "RES"})
    assert regatta.standings("net_points")["A"] == irc.standings("net_points")["A"] == 2.5
    assert irc.table(race)["code_meanings"] == {"RES": "Rescue duty"}
    assert api.patch(irc.path, {"code_scores": {}}, 422)["code"] == "code_in_use_is_not_defined"
    assert api.delete(irc.path, 422)["code"] == "code_in_use_is_not_defined"


def test_only_boats_that_have_raced_are_counted(regatta):
    regatta.api.patch(f"/classes/{regatta.class_id}", {"count_entries": "raced"})
    first = regatta.race({"A": 100, "B": "DNF"})
    regatta.api.patch(f"/races/{first}", {"status": "final"})
    assert regatta.results(first, "points")["B"] == 3
    regatta.race({"C": 100})
    assert regatta.results(first, "points") == {"A": 1, "B": 4, "C": 4, "D": 4}


def test_qualification_percentages_and_kinds_of_race(regatta):
    rules = {"points_system": "high_point_percent", "qualifying_races": 2}
    series = add_series(regatta, "tcf", **rules, minimum_offshore_races=1)
    regatta.race(TIMES)
    second = regatta.race({"B": 100, "A": 200, "C": 300})
    # A has 4 of 4 and 2 of 3, B 3 and 3, and C 2 and 1. B won the last race.
    assert series.standings("net_points") == pytest.approx(
        {"B": 600 / 7, "A": 600 / 7, "C": 300 / 7, "D": 25}
    )
    assert series.standings("rank")["D"] is None
    assert not regatta.api.get(f"{series.path}/standings")["minimum_reached"]
    regatta.api.patch(f"/races/{second}", {"offshore": True})
    assert regatta.api.get(f"{series.path}/standings")["minimum_reached"]


def test_a_jury_names_races_and_states_points_by_series(regatta):
    irc = add_series(regatta, "irc")
    races = [regatta.race(TIMES), regatta.race(TIMES | {"C": 50}), regatta.race({"A": 100})]
    regatta.decide(races[2], "C", "RDG", 422, race_ids=races[2:])
    regatta.decide(races[2], "C", "RDG", race_ids=races[:1], points_by_series={irc.id: 1.5})
    assert regatta.results(races[2], "points")["C"] == 3
    assert irc.results(races[2], "points")["C"] == 1.5


@pytest.mark.parametrize("code", ["DSQ", "RET", "OCS", "DNF"])
def test_a_code_beside_a_time_is_the_same_as_a_decision(regatta, code):
    irc, figures = add_series(regatta, "irc"), ("place", "corrected_s", "points", "code")
    on_sheet, decided = regatta.race(TIMES), regatta.race(TIMES)
    record(regatta, on_sheet, {"sail_number": "A", "elapsed_s": 100, "code": code})
    regatta.decide(decided, "A", code)
    for source in (regatta, irc):
        for figure in figures:
            assert source.results(on_sheet, figure) == source.results(decided, figure)


def test_laps_are_scaled_to_the_most_in_her_class(api):
    regatta = api.regatta([*rated(portsmouth={"A": 1434}), "B"])
    series, race = add_series(regatta, "portsmouth"), regatta.race()
    rows = [{"sail_number": "A", "elapsed_s": 1400, "laps": 1}]
    record(regatta, race, *rows, {"sail_number": "B", "elapsed_s": 2500, "laps": 2})
    record(regatta, race, {"sail_number": "A", "elapsed_s": 1421})
    assert series.results(race, "corrected_s") == {"A": 1982}


def test_positions_and_own_starts(regatta):
    race = regatta.race()
    record(regatta, race, *({"sail_number": s, "position": n} for n, s in enumerate("CAB", 1)))
    assert regatta.standings("net_points") == {"C": 1, "A": 2, "B": 3, "D": 5}
    race = regatta.race()
    record(regatta, race, {"sail_number": "A", "start_time": "12:10:00"})
    assert not regatta.api.get(f"/races/{race}")["has_sheet"]
    record(regatta, race, {"sail_number": "A", "finish_time": "2026-06-14T12:05:00"}, status=422)
    record(regatta, race, {"sail_number": "A", "finish_time": "13:00:00"})
    hers = regatta.results(race)["A"]
    assert (hers["elapsed_s"], hers["finish_time"]) == (3000, "2026-06-14T12:00:00Z")
    sheet = regatta.api.get(f"/races/{race}/finishes")
    assert regatta.api.put(f"/races/{race}/finishes", sheet)["classes"][0]["boats"][0] == hers


def test_an_aph_serves_on_time_and_sets_her_time_limit(api):
    regatta = api.regatta(rated(aph={"A": 600, "B": 750}, irc={"A": 1.0, "B": 1.0}))
    irc, limit = add_series(regatta, "irc"), {"rating_field": "APHD", "added_s_per_nm": 600}
    times = {"A": 12_001, "B": 13_500}
    race = regatta.race(times, method="tot", course={"distance_nm": 10}, time_limit=limit)
    assert regatta.results(race, "time_limit_s") == {"A": 12_000, "B": 13_500}
    assert regatta.results(race, "corrected_s") == {"B": 13_500 * 600 / 750, "A": None}
    assert regatta.results(race, "code") == irc.results(race, "code") == {"A": "DNF", "B": None}


def test_only_a_rating_for_the_race_is_a_routing_factor(api):
    regatta = api.regatta([{"sail_number": sail, "rating": 1.2} for sail in "AB"])
    race = regatta.race({"A": 10_000, "B": 10_000}, method="weather_routing")
    api.put(f"/races/{race}/ratings", {"ratings": [{"sail_number": "A", "rating": 0.9512}]})
    assert regatta.results(race, "corrected_s") == {"A": 9512, "B": None}


def test_standings_can_wait_for_a_race_under_way(regatta, settings):
    def states():
        database = Database(settings.database_url)
        with working(database, settings, writes=False) as work:
            found = list(race_states(work, work.find(Event, regatta.id)).values())
        database.close()
        return found

    now = datetime.now(UTC)
    old, today, _ = (
        regatta.race(finishes, start_time=(now + timedelta(hours=hours)).isoformat())
        for finishes, hours in (({"A": 100}, -100), ({"B": 100}, -1), (None, 24))
    )
    assert states() == ["finished", "under_way", "to_come"]
    assert regatta.results(today, "racing") == {"B": False, "A": True, "C": True, "D": True}
    path = f"/classes/{regatta.class_id}/standings"
    assert len(regatta.api.get(path)["races"]) == 2
    waiting = regatta.api.get(path, finished_only=True)
    assert ([each["race_id"] for each in waiting["races"]], codes(waiting)) == (
        [old],
        ["standings_await_race"],
    )
    record(regatta, today, close_finishing=True)
    assert not any(regatta.results(today, "racing").values())
    assert len(regatta.api.get(path, finished_only=True)["races"]) == 2
