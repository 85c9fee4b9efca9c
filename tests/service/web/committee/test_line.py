"""Check-in, starting signals, times without a boat and closing, as the line page sends them."""

import json
from contextlib import closing
from datetime import UTC, datetime, timedelta

import pytest

from service.results.races.state import race_states
from service.store.database import Database
from service.store.tables.events import Event
from service.store.work import working
from tests import invented
from tests.service.web.committee.filling import errors, press, shown
from tests.service.web.visitors import text_of

NOON, ONE = "2026-06-13T11:00:00Z", "2026-06-13T12:00:00Z"  # Dublin is an hour ahead.


@pytest.fixture
def scorer(visit):
    return visit("scorer")


@pytest.fixture
def regatta(api, scorer):
    own_code = {"HLP": {"points": 2, "meaning": "Gave help"}}
    regatta = api.regatta(["IRL 1", "IRL 2", "IRL 3"], code_scores=own_code)
    regatta.race_id = regatta.race()
    regatta.line = f"/manage/races/{regatta.race_id}/line"
    regatta.send = lambda kind, status=200, **body: scorer.send(
        f"{regatta.line}/{kind}", body, status
    ).json()
    return regatta


def outcomes(regatta):
    boats = regatta.results(regatta.race_id).values()
    return {boat["sail_number"]: boat["code"] or boat["elapsed_s"] for boat in boats}


@pytest.mark.parametrize("closing", [{"finishing_closed": True}, {"status": "final"}])
def test_a_boat_that_came_is_dnf_however_the_finish_is_closed(api, regatta, closing):
    path, entries = f"/races/{regatta.race_id}", regatta.entries
    api.patch(f"{path}/check-ins", {"entry_ids": [entries["IRL 1"], entries["IRL 2"]]})
    regatta.finish(regatta.race_id, {"IRL 1": 3000})
    assert regatta.results(regatta.race_id, "racing")["IRL 2"]
    api.patch(path, closing)
    assert outcomes(regatta) == {"IRL 1": 3000, "IRL 2": "DNF", "IRL 3": "DNC"}
    swap = {"entry_ids": [entries["IRL 3"]], "remove_entry_ids": [entries["IRL 2"]]}
    if "status" in closing:
        api.patch(f"{path}/check-ins", swap, 422)
    api.patch(f"{path}/check-ins", swap | {"reason": "Wrong boat ticked"})
    assert outcomes(regatta) == {"IRL 1": 3000, "IRL 2": "DNC", "IRL 3": "DNF"}
    api.patch(f"{path}/check-ins", {"entry_ids": [api.regatta(["X 1"]).entries["X 1"]]}, 422)


def test_closing_gives_its_code_only_to_boats_that_came(regatta):
    regatta.send("check-ins", entry_id=regatta.entries["IRL 2"], came=True)
    regatta.finish(regatta.race_id, {"IRL 1": 3000})
    regatta.send("closing", closed=True, code="TLE")
    assert outcomes(regatta) == {"IRL 1": 3000, "IRL 2": "TLE", "IRL 3": "DNC"}


def test_a_time_goes_to_one_boat_and_holds_the_finish_open_until_then(regatta):
    regatta.send("times", key="a", at=ONE)
    assert "13:00:00" in regatta.send("closing", 409, closed=True)["detail"]
    naming = {"finish": {"finish_time": ONE}, "replaces": {}, "names": "a"}
    regatta.send("taps", entry_id=regatta.entries["IRL 1"], **naming)
    regatta.send("taps", 412, entry_id=regatta.entries["IRL 2"], **naming)
    regatta.send("closing", closed=True)
    assert outcomes(regatta) == {"IRL 1": 3600, "IRL 2": "DNC", "IRL 3": "DNC"}


def test_a_refused_finish_leaves_its_time_to_be_named(scorer, regatta):
    regatta.finish(regatta.race_id, {"IRL 1": 3000})
    regatta.send("times", key="a", at=ONE)
    naming = {"finish": {"finish_time": ONE}, "replaces": {}, "names": "a"}
    regatta.send("taps", 412, entry_id=regatta.entries["IRL 1"], **naming)
    assert scorer.get(f"{regatta.line}/boats").json()["times"] == [{"key": "a", "at": ONE}]


def test_a_postponed_class_needs_a_start_and_no_unseen_start_is_replaced(api, regatta):
    scheduled, fleet = {"start_time": NOON}, {"class_id": regatta.class_id}
    regatta.send("starts", **fleet, start=scheduled | {"signal": "postponed"}, replaces=scheduled)
    assert "was postponed" in regatta.send("closing", 409, closed=True)["detail"]
    sheet = f"Sail number,Finish\n{next(iter(regatta.entries))},14:00:00".encode()
    refusal = api.upload(f"/races/{regatta.race_id}/finishes/import", sheet, 409)
    assert refusal["code"] == "start_not_recorded"
    started = {"start_time": ONE, "signal": "started"}
    refusal = regatta.send("starts", 412, **fleet, start=started, replaces=scheduled)
    assert "now postponed" in refusal["detail"]
    api.patch(f"/races/{regatta.race_id}", {"starts": [fleet | {"start_time": ONE}]})
    regatta.send("closing", closed=True)


@pytest.mark.parametrize("signal", ["postponed", "recalled"])
def test_every_way_in_waits_for_the_new_start(api, scorer, regatta, signal):
    scheduled, fleet = {"start_time": NOON}, {"class_id": regatta.class_id}
    regatta.send("starts", **fleet, start=scheduled | {"signal": signal}, replaces=scheduled)
    path = f"/races/{regatta.race_id}"
    clocked = {"finishes": [{"sail_number": "IRL 1", "finish_time": "14:00:00"}]}
    for send in (api.put, api.patch):
        assert send(f"{path}/finishes", clocked, 409)["code"] == "start_not_recorded"
    by_hand = f"/manage{path}/finishes/{regatta.entries['IRL 1']}"
    assert f"was {signal}" in text_of(scorer.post(by_hand, {"time": "14:00:00"}, 409))
    for refusal in (
        api.patch(path, {"finishing_closed": True}, 409),
        api.patch(path, {"status": "final"}, 409),
        regatta.finish(regatta.race_id, {"IRL 2": 3000}, 409, close_finishing=True),
        api.upload(f"{path}/finishes/import", b"Sail,Code\nIRL 3,DNS", 409, close_finishing=True),
    ):
        assert refusal["code"] == "closing_without_start"
    regatta.finish(regatta.race_id, {"IRL 2": 3000, "IRL 3": "DNS"})  # These need no start.
    api.patch(path, {"starts": [fleet | {"start_time": ONE}], "finishing_closed": True})
    api.patch(f"{path}/finishes", clocked)
    assert outcomes(regatta) == {"IRL 1": 3600, "IRL 2": 3000, "IRL 3": "DNS"}  # 13:00 to 14:00.


def test_a_postponed_class_holds_up_no_other_and_can_be_abandoned(api, regatta):
    late = regatta.add_class("Class 2", ["GBR 9"])
    race = regatta.race(class_ids=[regatta.class_id, late], start_time=NOON)
    regatta.line, scheduled = f"/manage/races/{race}/line", {"start_time": NOON}
    postponed = scheduled | {"signal": "postponed"}
    regatta.send("starts", class_id=late, start=postponed, replaces=scheduled)
    assert regatta.finish(race, {"IRL 1": ONE})["classes"][0]["boats"][0]["elapsed_s"] == 3600
    api.patch(f"/races/{race}", {"abandoned": True, "status": "final"})


@pytest.mark.sqlite_only
def test_a_postponed_race_is_not_under_way(api, scorer, settings, regatta):
    due = {"start_time": (datetime.now(UTC) - timedelta(minutes=5)).isoformat()}
    race_id = regatta.race(**due)

    def state():
        with (
            closing(Database(settings.database_url)) as database,
            working(database, settings, writes=False) as work,
        ):
            return race_states(work, work.find(Event, regatta.id))[race_id]

    assert state() == "under_way"
    tap = {"class_id": regatta.class_id, "start": due | {"signal": "postponed"}, "replaces": due}
    scorer.send(f"/manage/races/{race_id}/line/starts", tap)
    assert state() == "to_come"


def test_the_lines_notes_travel_in_the_event_file(api, scorer, regatta):
    regatta.send("check-ins", entry_id=regatta.entries["IRL 2"], came=True)
    regatta.send("times", key="a", at=ONE)
    start = {"start_time": NOON, "signal": "started"}
    regatta.send("starts", class_id=regatta.class_id, start=start, replaces={"start_time": NOON})
    file = json.dumps(api.get(f"/events/{regatta.id}/export")).encode()
    (race,) = api.upload("/events/import", file)["races"]
    line = scorer.get(f"/manage/races/{race['id']}/line/boats").json()
    assert [boat["sail_number"] for boat in line["boats"] if boat["came"]] == ["IRL 2"]
    assert ([each["at"] for each in line["times"]], line["classes"][0]["start"]) == ([ONE], start)


@pytest.mark.sqlite_only
def test_paces_come_from_certificates_and_from_a_series_own_ratings(api, scorer):
    certificate = invented.certificates(1)[0] | {"APHD": 610}
    regatta = api.regatta([certificate, {"sail_number": "IRL 2", "ratings": {"spring": 0.75}}, "X"])
    series = {"name": "Spring", "class_ids": [regatta.class_id]}
    handicap = {"system": "echo", "rating": "spring"}
    api.post(f"/events/{regatta.id}/series", series | {"handicap": handicap})
    boats = scorer.get(f"/manage/races/{regatta.race()}/line/boats").json()["boats"]
    assert {boat["pace_s_per_nm"] for boat in boats} == {610, 600 / 0.75, None}


@pytest.mark.sqlite_only
def test_a_correction_takes_laps_a_place_her_own_start_and_the_events_codes(scorer, regatta):
    assert "HLP: Gave help" in scorer.text(regatta.line)
    path = f"/manage/races/{regatta.race_id}/finishes/{regatta.entries['IRL 1']}"

    def hers():
        boat = regatta.results(regatta.race_id)["IRL 1"]
        return boat["elapsed_s"], boat["laps"], boat["position"], boat["code"]

    typed = {"time": "130000", "laps": "0", "start_time": "12:10"}
    page = press(scorer, path, "Save", typed, 422)
    assert list(errors(page)) == ["laps"]
    assert "13:00:00, 3 laps, start 12:10:00" in text_of(press(scorer, page, "Save", {"laps": "3"}))
    assert hers() == (3000, 3, None, None)
    assert shown(scorer.get(path), "Save")["start_time"] == "12:10:00"
    press(scorer, path, "Save", {"laps": "", "start_time": ""})
    assert hers() == (3600, None, None, None)
    press(scorer, path, "Save", {"time": "", "position": "1"})
    assert hers() == (None, None, 1, None)
    for code in ("OOD", "HLP"):
        assert f'<option value="{code}"' in scorer.get(path).text
        press(scorer, path, "Save", {"position": "", "code": code})
        assert hers() == (None, None, None, code)
    press(scorer, path, "Save", {"time": "hlp", "position": "", "code": ""})
    assert hers()[3] == "HLP"
