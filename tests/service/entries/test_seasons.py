"""A season without retyping, an entry list's series, and a change of time zone."""

import pytest

from tests.service.entry_lists.boats import awkward_fleet, certificate

pytestmark = pytest.mark.sqlite_only
# The example of docs/club-handicaps.md: H + 0.25 x (Q - H), with k = 3669.291.
ECHO = {"A 1": 1.000, "A 2": 0.950, "A 3": 1.050, "A 4": 0.900, "A 5": 0.980}
ELAPSED = dict(zip(ECHO, (3600, 3700, 3500, 4500, 3650), strict=True))
MOVED = [1.005, 0.960, 1.050, 0.879, 0.986]


def items(api, event_id, part):
    return api.get(f"/events/{event_id}/{part}")["items"]


def add_series(regatta, name, **fields):
    body = {"name": name, "class_ids": [regatta.class_id]} | fields
    return regatta.api.post(f"/events/{regatta.id}/series", body)["id"]


@pytest.fixture
def season(api):
    boats = [
        {"sail_number": s, "ratings": {"echo": h}, "skipper": "Bo Li"} for s, h in ECHO.items()
    ]
    season = api.regatta([*boats, "A 6"], discard_every=4)
    api.patch(f"/entries/{season.entries['A 6']}", {"withdrawn": True})
    race = season.race(ELAPSED, method="tod", course={"distance_nm": 6})
    add_series(season, "ECHO", handicap={"system": "echo"}, qualifying_races=1)
    add_series(season, "Spring", race_ids=[race], entry_ids=list(season.entries.values())[3:])
    return season


def test_weekly_races_keep_their_local_time_when_the_clocks_change(api):
    regatta = api.regatta([])
    start = {"class_id": regatta.class_id, "start_time": "2026-10-14T19:00:00+01:00"}
    body = {"name": "Race 9 (Wed)", "starts": [start], "count": 3, "skip_dates": ["2026-10-21"]}
    made = api.post(f"/events/{regatta.id}/races/repeat", body, 201)["items"]
    # Irish summer time ends on 25 October.
    assert [(race["name"], race["starts"][0]["start_time"]) for race in made] == [
        ("Race 9 (Wed)", "2026-10-14T18:00:00Z"),
        ("Race 10 (Wed)", "2026-10-28T19:00:00Z"),
        ("Race 11 (Wed)", "2026-11-04T19:00:00Z"),
    ]
    start["start_time"] = "2026-10-18T01:30:00"  # A week later that time comes twice.
    api.post(f"/events/{regatta.id}/races/repeat", body, 422)
    assert len(items(api, regatta.id, "races")) == 3


def test_a_copy_has_the_set_up_and_no_results(api, season):
    copy = api.post(f"/events/{season.id}/copy", {"name": "Next year"}, 201)
    boats = items(api, copy["id"], "entries")
    assert {boat["sail_number"]: boat["ratings"]["echo"] for boat in boats} == ECHO
    assert (copy["name"], boats[0]["skipper"], items(api, copy["id"], "races")) == (
        "Next year",
        "Bo Li",
        [],
    )
    own, echo, spring = items(api, copy["id"], "series")
    assert (own["discard_every"], echo["qualifying_races"], echo["handicap"]) == (
        4,
        1,
        {"system": "echo"},
    )
    assert (spring["race_ids"], spring["entry_ids"]) == ([], [boat["id"] for boat in boats[3:]])
    api.as_role("scorer", season.id).post(f"/events/{season.id}/copy", {"name": "Mine"}, 403)


def test_a_copy_can_carry_the_ratings_and_the_races(api, season):
    body = {"name": "Next year", "carry_ratings": True, "first_race_on": "2027-01-09"}
    copy = api.post(f"/events/{season.id}/copy", body)["id"]
    assert [boat["ratings"]["echo"] for boat in items(api, copy, "entries")] == MOVED
    (race,) = items(api, copy, "races")
    (start,) = race["starts"]
    assert (race["has_sheet"], start["method"], start["course"]) == (False, "tod", None)
    assert start["start_time"] == "2027-01-09T12:00:00Z"
    assert items(api, copy, "series")[2]["race_ids"] == [race["id"]]
    assert [boat["ratings"]["echo"] for boat in items(api, season.id, "entries")[:5]] == [
        *ECHO.values()
    ]


def test_boats_are_ticked_from_an_earlier_event(api, season):
    api.import_certificates([certificate("OLD", "DEM 7", "Auk", BIN="B")])
    ids = [season.entries["A 2"], season.enter({"certificate_ref": "OLD"})]
    api.import_certificates([certificate("NEW", "DEM 7", "Auk", BIN="B", issued="2026-09-01")])
    api.patch(f"/events/{season.id}", {"published_details": []})
    new = api.regatta([])
    scorer, path = api.as_role("scorer", new.id), f"/events/{new.id}/entries/copy"
    first, second = scorer.post(path, {"entry_ids": ids, "carry_ratings": True})["entered"]
    assert (first["ratings"], first["skipper"]) == ({"echo": 0.96}, None)
    assert second["certificate_ref"] == "NEW"
    again = api.post(path, {"entry_ids": [*ids, season.entries["A 1"]]})
    assert ([each["skipper"] for each in again["entered"]], len(again["notes"])) == (["Bo Li"], 2)
    api.patch(f"/events/{season.id}", {"public": False})
    scorer.post(path, {"entry_ids": [season.entries["A 3"]]}, 422)


@pytest.mark.parametrize("header", ["Series", "Fleet", "Class", "Division"])
def test_a_cell_puts_her_in_both_series(api, header):
    api.import_certificates(awkward_fleet())
    regatta = api.regatta([])
    orc = add_series(regatta, "ORC", entry_ids=[])
    club = add_series(regatta, "Club", handicap={"system": "tcf", "rating": "club"})
    text = f"Sail,{header},Club\nDEM 1,ORC|Club,0.95\nDEM 2,ORC,0.96\nDEM 9,Club,0.97"
    rows = api.upload(f"/events/{regatta.id}/entries/import", text.encode())["rows"]
    both, orc_only, club_only = (row["entry_id"] for row in rows)
    assert api.get(f"/series/{orc}")["boat_ids"] == [both, orc_only]
    assert api.get(f"/series/{club}")["boat_ids"] == [both, club_only]


def test_a_series_that_the_event_lacks_is_asked_about(api):
    regatta = api.regatta([])
    add_series(regatta, "Club")
    path = f"/events/{regatta.id}/entries/import"
    for header, field in (("Series", "series_id"), ("Class", "class_id")):
        text = f"Sail,{header}\nIRL 11,Class 1|Clubb".encode()
        assert api.upload(path, text, 422, certificates="none")["errors"][0]["field"] == field


def test_a_new_time_zone_says_so_or_keeps_the_clock_times(api):
    regatta = api.regatta(["A 1"])
    race, home = regatta.race({"A 1": "13:00:00"}), f"/events/{regatta.id}"

    def start():
        return api.get(f"/races/{race}")["starts"][0]["start_time"]

    (warning,) = api.patch(home, {"timezone": "Europe/Paris"})["warnings"]
    assert "13:00, not 12:00" in warning
    assert start() == "2026-06-13T11:00:00Z"
    api.patch(home, {"timezone": "Europe/Dublin", "keep_clock_times": False})
    api.patch(home, {"timezone": "Europe/Paris", "keep_clock_times": True})
    assert (start(), regatta.results(race, "elapsed_s")) == ("2026-06-13T10:00:00Z", {"A 1": 3600})
