"""Finish sheets as committees have them, by upload, by paste and on the command line."""

import json

import pytest

from tests.service.server import polarscore
from tests.shared_data import certificates, shared, shared_json

shared("finish-sheets")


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
