"""What an uploaded finish sheet does to a race."""

import pytest

from tests.service.api import by_sail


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
