"""Sheets as committees write them, through the API: read rightly, or asked about."""

import orjson
import pytest

from tests.service.api import by_sail
from tests.shared_data import shared, shared_json

PENALTY = b"Sail,Finish,Penalty\nA 1,13:00:00,50%\nB 2,13:01:00,\nC 3,13:02:00,"


def lines(results):
    return {sail: boat for table in results["classes"] for sail, boat in by_sail(table).items()}


def sample_event(api, answers):
    """An event as answers.json describes one, and its races' ids by name."""
    event = api.post("/events", {"name": "Samples", "timezone": "Europe/Dublin"})["id"]
    classes = {
        name: api.post(f"/events/{event}/classes", {"name": name})["id"]
        for name in ("Class 1", "Class 2")
    }
    for sail, name, class_name in answers["boats"]:
        boat = {"sail_number": sail, "name": name, "rating": 1.0}
        api.post(f"/classes/{classes[class_name]}/entries", boat)
    races = {}
    for name, start in answers["races"].items():
        times = (start, start.replace(":00:00", ":05:00"))
        starts = [
            {"class_id": each, "start_time": time, "method": "tot"}
            for each, time in zip(classes.values(), times, strict=True)
        ]
        races[name] = api.post(f"/events/{event}/races", {"name": name, "starts": starts})["id"]
    return event, classes, races


def test_each_sample_has_its_stated_outcome(api):
    answers = shared_json("awkward-sheets/answers.json")
    (_, classes, races), files = sample_event(api, answers), answers["files"]
    for name, answer in ((name, each) for name, each in files.items() if "race" in each):
        data, race = shared(f"awkward-sheets/{name}").read_bytes(), races[answer["race"]]
        query = {"dry_run": "net_points" not in answer}
        sent = api.send(
            "POST", f"/races/{race}/finishes/import", files={"file": data}, params=query
        )
        allowed = {"read": [200], "ask": [422], "read or ask": [200, 422]}[answer["outcome"]]
        assert sent.status_code in allowed, (name, sent.text)
        if sent.status_code == 422:
            continue
        boats = lines(sent.json())
        for sail, boat in boats.items() if "finishes" in answer else ():
            assert (boat["code"] or boat["elapsed_s"]) == answer["finishes"].get(sail, "DNC"), name
        for sail, points in answer.get("points", {}).items():
            assert boats[sail]["points"] == points, name
        if "net_points" in answer:
            table = api.get(f"/classes/{classes['Class 1']}/standings")
            assert by_sail(table, "net_points") == answer["net_points"]


def test_a_penalty_counts_once_and_leaves_with_its_sheet(api):
    regatta = api.regatta(["A 1", "B 2", "C 3"])
    race = regatta.race()

    def upload(data):
        api.upload(f"/races/{race}/finishes/import", data)
        return regatta.results(race, "points")["A 1"], regatta.results(race, "code")["A 1"]

    # DNF scores 4, so 50% adds 2 points and 25% adds 1.
    assert upload(PENALTY) == upload(PENALTY) == (3, "SCP")
    assert len(api.get(f"/races/{race}/decisions")["items"]) == 1
    assert upload(PENALTY.replace(b"50%", b"25%")) == (2, "SCP")
    assert upload(PENALTY.replace(b"50%", b"")) == (1, None)
    regatta.decide(race, "A 1", "SCP", percent=50)
    assert upload(PENALTY) == upload(PENALTY.replace(b"50%", b"")) == (3, "SCP")


def test_the_event_remembers_a_column_and_so_does_its_file(api):
    regatta = api.regatta(["A 1", "B 2", "C 3"])
    path = f"/races/{regatta.race()}/finishes/import"
    data = PENALTY.replace(b"Penalty", b"Zuschlag").replace(b"%", b"")
    (question,) = api.upload(path, data, 422)["errors"]
    assert (question["field"], question["code"]) == ("columns", "column_unexplained")
    said = "Zuschlag:penalty_percent"
    assert said in [each["key"] for each in question["suggestions"]]
    api.upload(path, data, columns=said, dry_run=True)
    api.upload(path, data, 422)
    api.upload(path, data, columns=said)
    again = api.upload(path, data)
    assert (again["columns"][2]["source"], lines(again)["A 1"]["points"]) == ("remembered", 3)
    file = api.send("GET", f"/events/{regatta.id}/export").content
    assert orjson.loads(file)["event"]["sheet_columns"] == ["zuschlag:penalty_percent"]
    copy = api.upload("/events/import", file)["races"][0]["id"]
    assert lines(api.upload(f"/races/{copy}/finishes/import", data))["A 1"]["points"] == 3
    api.upload(path, data, 422, columns="Zuschlag:auto")


@pytest.mark.parametrize("format", ["csv", "xlsx", "sailwave"])
def test_our_own_exports_import_again_with_no_question(api, format):
    numbers = {"Class 1": (4107, 862, 93), "Class 2": (2507, 515)}
    boats = [(f"INV {at}", f"Tern {at}", name) for name in numbers for at in numbers[name]]
    starts = {"Race 2": "2026-06-13T12:00:00", "Offshore": "2026-06-12T10:00:00"}
    event, _, races = sample_event(api, {"boats": boats, "races": starts})
    sheets = {
        "Race 2": "4107 13:23:20 SCP 30%\n862 13:20:05 DSQ\n93 13:25:00.4\n2507 16:00:00\n515 DNF",
        "Offshore": "4107 Sat 15:00:00\n862 Sun 16:10:00 ZFP\n2507 Sun 14:00:00",
    }
    for name, text in sheets.items():
        api.upload(f"/races/{races[name]}/finishes/import", text.encode())
    for race in (races[name] for name in sheets):
        before = api.get(f"/races/{race}/results")
        for source in (f"/races/{race}", f"/events/{event}"):
            data = api.send("GET", f"{source}/results/export", params={"format": format}).content
            after = lines(api.upload(f"/races/{race}/finishes/import", data, dry_run=True))
            for sail, boat in lines(before).items():
                kept = ("place", "points", "code") + ("elapsed_s",) * (format != "sailwave")
                assert [after[sail][key] for key in kept] == [boat[key] for key in kept], source
