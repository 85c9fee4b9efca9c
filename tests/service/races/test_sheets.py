"""Finish sheets as committees have them, by upload, by paste and on the command line."""

import json

import pytest

from tests.service.api import by_sail
from tests.service.server import polarscore
from tests.shared_data import certificates, shared, shared_json


@pytest.fixture
def answers():
    return shared_json("finish-sheets/answers.json")


@pytest.fixture
def regatta(api, answers):
    refs = {boat["ref_no"] for boat in answers["boats"]}
    return api.regatta([each for each in certificates("2026-IRL") if each["RefNo"] in refs])


def race_for(regatta, answers, name):
    setup = {key: answers[key] for key in ("method", "rating_field", "course")}
    start_time = answers["files"][name]["start_time"]
    return regatta.race(start_time=start_time, race={"name": "Race 1"}, **setup)


def outcomes(boats):
    names = ("elapsed_s", "corrected_s", "code")
    return {boat["sail_number"]: [boat.get(name) for name in names] for boat in boats}


def test_every_sample_gives_its_stated_answer(api, regatta, answers):
    for name, expected in answers["files"].items():
        race = race_for(regatta, answers, name)
        data = shared(f"finish-sheets/{name}").read_bytes()
        if "refused" in expected:
            refusal = api.upload(f"/races/{race}/finishes/import", data, 422, name)
            assert [each["row"] for each in refusal["errors"]] == [expected["refused"]["row"]]
            assert name in refusal["detail"]
            assert api.get(f"/races/{race}/finishes")["finishes"] == []
        else:
            api.upload(f"/races/{race}/finishes/import", data, 200, name)
            assert outcomes(regatta.results(race).values()) == outcomes(answers["boats"]), name


def test_pasted_text_gives_the_same(api, regatta, answers):
    race = race_for(regatta, answers, "russian.csv")
    text = shared("finish-sheets/russian.csv").read_text(encoding="cp1251")
    (table,) = api.post(f"/races/{race}/finishes/import", data={"text": text})["classes"]
    assert outcomes(table["boats"]) == outcomes(answers["boats"])


@pytest.mark.parametrize("name", ["german-excel.csv", "past-midnight.csv", "workbook.xlsx"])
def test_the_command_line_gives_the_same(answers, name):
    printed = polarscore(
        *("score", "--certificates", shared("certificates/2026-IRL.json")),
        *("--finishes", shared(f"finish-sheets/{name}"), "--method", "tot", "--rating", "APHT"),
        *("--start", answers["files"][name]["start_time"], "--distance", 10, "--format", "json"),
    )
    assert outcomes(json.loads(printed.stdout)["boats"]) == outcomes(answers["boats"])


def test_a_dry_run_shows_each_row_and_stores_nothing(api, regatta, answers):
    race = race_for(regatta, answers, "typed-on-a-phone.txt")
    record = api.get(f"/events/{regatta.id}/audit")
    data = shared("finish-sheets/typed-on-a-phone.txt").read_bytes()
    preview = api.upload(f"/races/{race}/finishes/import", data, dry_run=True)
    first = preview["rows"][0]
    assert (first["boat_text"], first["entry_id"]) == ("2507", regatta.entries["IRL 2507"])
    assert outcomes(preview["classes"][0]["boats"]) == outcomes(answers["boats"])
    assert (preview["revision"], regatta.results(race)) == (1, {})
    assert api.get(f"/events/{regatta.id}/audit") == record


@pytest.mark.parametrize(("mode", "kept"), [("replace", None), ("add", 100)])
def test_an_upload_replaces_the_sheet_or_adds_to_it(api, mode, kept):
    regatta = api.regatta(["A 1", "B 2"])
    race = regatta.race({"A 1": 100})
    answer = api.upload(f"/races/{race}/finishes/import", b"Sail,Finish\nB 2,13:00:00", mode=mode)
    assert by_sail(answer["classes"][0], "elapsed_s") == {"A 1": kept, "B 2": 3600}


@pytest.mark.parametrize(
    ("sheet", "elapsed_s"), [("Finish\nA 1,13", 3300), ("Elapsed\nA 1,1", 3600)]
)
def test_what_the_sheet_wrote_stands_when_the_start_is_corrected(api, sheet, elapsed_s):
    regatta = api.regatta(["A 1"])
    race = regatta.race()
    api.upload(f"/races/{race}/finishes/import", f"Sail,{sheet}:00:00".encode())
    start = {"class_id": regatta.class_id, "start_time": "2026-06-13T12:05:00"}
    api.patch(f"/races/{race}", {"starts": [start]})
    assert regatta.results(race, "elapsed_s") == {"A 1": elapsed_s}
