"""Events, classes and entries, and what changing them does to results."""

import pytest

from tests import invented
from tests.service.api import by_sail


def test_a_time_zone_is_checked_and_a_likely_one_offered(api):
    refusal = api.post("/events", {"name": "Cup", "timezone": "Europe/Dublinn"}, 422)
    assert "Europe/Dublin" in refusal["detail"].rpartition("such as")[2]
    event = api.post("/events", {"name": "Cup", "timezone": "europe/dublin"})
    assert event["timezone"] == "Europe/Dublin"


def test_the_protest_limit_is_local_time(api):
    event = api.regatta([], event={"protests_close_at": "2026-06-14T18:00:00"})
    assert api.get(f"/events/{event.id}")["protests_close_at"] == "2026-06-14T17:00:00Z"


def test_a_private_event_is_for_its_officials(api):
    private, public = api.regatta(["A"], event={"public": False}), api.regatta([])
    race = private.race({"A": 100})
    outsider, insider = api.as_role("scorer", public.id), api.as_role("jury", private.id)
    for caller in (api.public, outsider):
        assert [event["id"] for event in caller.get("/events")["items"]] == [public.id]
        caller.get(f"/races/{race}/results", 404)
    assert insider.get(f"/races/{race}/results")["revision"] == 2


def test_a_boat_cannot_be_entered_twice_but_sail_numbers_may_repeat(api):
    regatta = api.regatta(["IRL 1", {"sail_number": "IRL 1", "name": "Other"}])
    refusal = api.post(f"/classes/{regatta.class_id}/entries", {"sail_number": "irl1"}, 409)
    assert "already entered" in refusal["detail"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [({}, "sail_number"), ({"certificate_ref": "NONE"}, "NONE"), ({"sail_number": " "}, "empty")],
)
def test_a_bad_entry_is_refused(api, body, cause):
    regatta = api.regatta([])
    assert cause in api.post(f"/classes/{regatta.class_id}/entries", body, 422)["detail"]
    assert api.get(f"/events/{regatta.id}/entries")["items"] == []


def test_a_late_entry_raises_the_score_for_dnf_in_earlier_races(api):
    regatta = api.regatta(["A", "B"])
    race = regatta.race({"A": 100, "B": "DNF"})
    assert regatta.results(race, "points") == {"A": 1, "B": 3}
    regatta.enter("C")
    assert regatta.results(race, "points") == {"A": 1, "B": 4, "C": 4}
    assert regatta.results(race, "code")["C"] == "DNC"


def test_a_corrected_rating_rescores(api):
    regatta = api.regatta([{"sail_number": "A", "rating": 1.0}])
    race = regatta.race({"A": 1000}, method="tot")
    api.patch(f"/entries/{regatta.entries['A']}", {"rating": 0.95, "sail_number": "A1"})
    assert regatta.results(race, "corrected_s") == {"A1": 950}


def test_a_moved_entry_takes_her_finish_to_her_new_start(api):
    regatta = api.regatta(["A", "B"])
    later = regatta.add_class("Class 2", ["C"])
    race = regatta.race({"A": "13:00:00", "B": "13:01:00"}, class_ids=[regatta.class_id, later])
    api.patch(f"/races/{race}", {"starts": [{"class_id": later, "start_time": "2026-06-13T12:10"}]})
    api.patch(f"/entries/{regatta.entries['A']}", {"class_id": later})
    first, second = api.get(f"/races/{race}/results")["classes"]
    assert by_sail(first, "points") == {"B": 1}
    assert by_sail(second, "elapsed_s") == {"A": 3000, "C": None}


def test_an_entry_cannot_move_to_another_event(api):
    regatta, other = api.regatta(["A"]), api.regatta([])
    api.patch(f"/entries/{regatta.entries['A']}", {"class_id": other.class_id}, 422)


def test_a_withdrawn_boat_leaves_unless_she_has_raced(api):
    regatta = api.regatta(["A", "B", "C", "D"])
    race = regatta.race({"A": 100, "B": 200, "C": "DNF"})
    for sail_number in "AD":
        api.patch(f"/entries/{regatta.entries[sail_number]}", {"withdrawn": True})
    assert regatta.results(race, "points") == {"A": 1, "B": 2, "C": 4}
    api.patch(f"/entries/{regatta.entries['D']}", {"withdrawn": False})
    assert regatta.standings("net_points") == {"A": 1, "B": 2, "C": 5, "D": 5}


def test_only_what_has_no_results_can_be_deleted(api):
    regatta = api.regatta(["A", "B"])
    sailed, unsailed = regatta.race({"A": 100}), regatta.race()
    kept = [f"/entries/{regatta.entries['A']}", f"/races/{sailed}", f"/classes/{regatta.class_id}"]
    for path in [*kept, f"/events/{regatta.id}"]:
        api.delete(path, 409)
    empty_class = regatta.add_class("Empty", [])
    gone = [f"/entries/{regatta.entries['B']}", f"/races/{unsailed}", f"/classes/{empty_class}"]
    for path in [*gone, f"/events/{api.regatta([]).id}"]:
        api.delete(path, 204)
        api.get(path, 404)
    assert regatta.standings("net_points") == {"A": 1}


def test_a_new_certificate_part_way_leaves_earlier_races_alone(api):
    old, new = invented.certificates(2)
    regatta = api.regatta([old])
    api.import_certificates([new])
    (sail_number, entry_id), *_ = regatta.entries.items()
    races = [regatta.race({sail_number: 10_000}, method="tot") for _ in range(3)]
    first = api.get(f"/races/{races[0]}/results")
    body = {"from_race_id": races[1], "certificate_ref": new["RefNo"]}
    change = api.post(f"/entries/{entry_id}/rating-changes", body, 201)

    def ratings():
        return [regatta.results(race, "tot")[sail_number] for race in races]

    assert ratings() == [old["APHT"], new["APHT"], new["APHT"]]
    assert api.get(f"/races/{races[0]}/results") == first
    api.delete(f"/rating-changes/{change['id']}")
    assert ratings() == [old["APHT"]] * 3


def test_boats_are_split_into_classes_by_cdl(api):
    fleet = invented.certificates(12)
    regatta = api.regatta([*fleet, "NO RATING"])
    big = regatta.add_class("Big", [])
    edge = sorted(each["CDL"] for each in fleet)[6]
    bands = [{"class_id": big, "minimum": edge}, {"class_id": regatta.class_id, "maximum": edge}]
    answer = api.post(f"/events/{regatta.id}/entries/split", {"by": "cdl", "bands": bands})
    in_big = {each["certificate_ref"] for each in api.get(f"/classes/{big}/entries")["items"]}
    assert in_big == {each["RefNo"] for each in fleet if each["CDL"] >= edge}
    assert [each["sail_number"] for each in answer["unplaced"]] == ["NO RATING"]


def test_every_change_is_on_record_with_its_author(api):
    regatta = api.regatta(["A"])
    token = api.post("/tokens", {"role": "scorer", "name": "Committee boat"})["token"]
    type(api)(api.client, token).patch(f"/entries/{regatta.entries['A']}", {"name": "Tern"})
    latest, *earlier = api.get(f"/events/{regatta.id}/audit")["items"]
    assert (latest["actor"], latest["action"]) == ("Committee boat", "entry.update")
    assert (latest["detail"]["before"], latest["detail"]["after"]) == (
        {"name": None},
        {"name": "Tern"},
    )
    assert [each["action"] for each in earlier] == ["entry.create", "class.create", "event.create"]


def test_what_was_read_can_be_changed_and_sent_back(api):
    regatta = api.regatta(invented.certificates(1), discards=[{"from_races": 4, "count": 1}])
    race = regatta.race(method="tot")
    (entry,) = regatta.entries.values()
    paths = f"/events/{regatta.id}", f"/classes/{regatta.class_id}", f"/entries/{entry}"
    for path in (*paths, f"/races/{race}"):
        changed = api.get(path) | {"name": "Renamed"}
        assert api.patch(path, changed) | {"revision": 0} == changed | {"revision": 0}
        assert "nmae" in api.patch(path, changed | {"nmae": "x"}, 422)["detail"]


def test_null_is_an_empty_list(api):
    regatta = api.regatta([{"sail_number": "A", "divisions": None}], discards=None)
    entry = f"/entries/{regatta.entries['A']}"
    api.patch(entry, {"divisions": ["Corinthian"]})
    assert api.patch(entry, {"name": "Auk"})["divisions"] == ["Corinthian"]
    assert api.patch(entry, {"divisions": None})["divisions"] == []
    assert api.get(f"/classes/{regatta.class_id}")["discards"] == []


def test_a_withdrawn_boat_stays_while_she_has_a_decision(api):
    regatta = api.regatta(list("ABC"))
    race = regatta.race({"A": 100, "B": 110})
    decision = regatta.decide(race, "C", "RDG", points=1.5)
    api.patch(f"/entries/{regatta.entries['C']}", {"withdrawn": True})
    assert regatta.standings("net_points") == {"A": 1, "C": 1.5, "B": 2}
    regatta.finish(race, {"A": 100, "B": 110, "C": "DNC"})
    api.post(f"/decisions/{decision['id']}/withdrawal", {"reason": "Wrong boat"})
    assert regatta.standings("net_points") == {"A": 1, "B": 2}


def test_rows_of_boats_that_left_do_not_keep_a_race_from_being_deleted(api):
    regatta = api.regatta(list("ABC"))
    race = regatta.race({"A": 100, "B": 110, "C": "DNC"})
    api.patch(f"/entries/{regatta.entries['B']}", {"class_id": regatta.add_class("Other", [])})
    api.delete(f"/entries/{regatta.entries['C']}")
    api.delete(f"/races/{race}", 409)
    regatta.finish(race, {})
    api.delete(f"/races/{race}")
    api.get(f"/races/{race}", 404)
