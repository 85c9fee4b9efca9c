"""ORC's own results, to the second, through the route, the command and a stored race."""

import json
from datetime import datetime, timedelta

import pytest

from tests.service.api import START
from tests.service.server import polarscore
from tests.shared_data import OFFICIAL_RACES, shared, shared_json

shared("races")

WITH_REFERENCES = [name for name in OFFICIAL_RACES if name != "orc-service-example-2024"]


def assert_official(race, answer, boats):
    expected = [boat["expected"] for boat in race["boats"]]
    assert [boat["corrected_s"] for boat in boats] == [each["corrected_s"] for each in expected]
    times = [each["corrected_s"] for each in expected]
    for boat, official in zip(boats, expected, strict=True):
        ahead = sum(time < official["corrected_s"] for time in times)
        assert boat["place"] == official.get("place", ahead + 1)
        for name in {"implied_wind_kt", "tod", "tot"} & official.keys():
            assert boat[name] == pytest.approx(official[name], abs=1e-6)
        if "warning" in official:
            assert any(official["warning"] in warning for warning in answer["warnings"])
    if "scoring_wind_kt" in race:
        assert answer["scoring_wind_kt"] == pytest.approx(race["scoring_wind_kt"], abs=1e-6)


@pytest.mark.parametrize("name", OFFICIAL_RACES)
def test_post_score(api, name):
    race = shared_json(f"races/{name}.json")
    answer = api.public.post("/score", race, 200)
    assert_official(race, answer, answer["boats"])


@pytest.mark.parametrize("name", WITH_REFERENCES)
def test_stored_race(api, name):
    race = shared_json(f"races/{name}.json")
    regatta = api.regatta([boat["certificate"] for boat in race["boats"]])
    start = datetime.fromisoformat(START)
    finishes = {
        boat["certificate"]["SailNo"]: (start + timedelta(seconds=boat["elapsed_s"])).isoformat()
        for boat in race["boats"]
    }
    race_id = regatta.race(finishes, method=race["method"], course=race["course"])
    (table,) = api.public.get(f"/races/{race_id}/results")["classes"]
    boats = {boat["sail_number"]: boat for boat in table["boats"]}
    assert_official(race, table, [boats[sail_number] for sail_number in finishes])
    assert [boat["points"] for boat in table["boats"]] == [1, 2, 3, 4, 5]


def test_the_command_prints_the_json_of_the_route(api):
    path = shared("races/orc-service-constructed.json")
    printed = polarscore("score", path, "--format", "json")
    assert json.loads(printed.stdout) == api.post("/score", json.loads(path.read_text()))
