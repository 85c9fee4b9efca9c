"""The results PDF, as it hangs on the notice board."""

import io
from datetime import UTC, datetime, timedelta

import pytest
from pypdf import PdfReader

from service.base.settings import Settings
from tests.service.branding.pictures import picture
from tests.service.operations.regattas import certificate

pytestmark = pytest.mark.sqlite_only
LEGS = [{"distance_nm": 2.5, "bearing_deg": each, "wind_direction_deg": 5} for each in (10, 190)]


@pytest.fixture
def settings(database_url):
    return Settings(database_url=database_url, public_url="https://results.example.org")


def printed(api, race_id, format="pdf", **params):
    answer = api.send("GET", f"/races/{race_id}/results/export", params={"format": format} | params)
    return PdfReader(io.BytesIO(answer.content)).pages[0] if format == "pdf" else answer.text


def words_of(page):
    return " ".join(page.extract_text().split())


def test_it_has_the_event_first_then_the_pages_columns_the_reasons_and_the_course(api):
    regatta = api.regatta([certificate(n) for n in (1, 2)])
    api.patch(f"/entries/{regatta.entries['INV 1']}", {"skipper": "Ann Roe", "club": "QYC"})
    api.patch(f"/events/{regatta.id}/profile", {"logo": api.upload("/images", picture())["id"]})
    race = regatta.race({"INV 1": 3600, "INV 2": 3000}, method="pcs", course={"legs": LEGS})
    regatta.decide(race, "INV 2", "DSQ", reason="She broke rule 10.")
    page = printed(api.public, race)
    text = words_of(page)
    order = [
        "Harbour League",
        "Race 1: results",
        "Latest version",
        "Start Sat 13 Jun 2026, 12:00:00",
        "Place Boat Sail number Skipper Club Finish Elapsed",
        "INV 1 Ann Roe QYC 13:00:00 1:00:00",
        "INV 2: DSQ",
        "She broke rule 10.",
        "The course",
        "2 2.50 190 5",
    ]
    assert sorted(order, key=lambda each: text.index(each, text.index(order[0], 20))) == order
    assert len(page.images) == 1
    assert "-0:" not in text  # She was quicker than the winner, but has no place to be behind.
    assert f'href="https://results.example.org/races/{race}"' in printed(api, race, "html")
    assert "rule 10" not in words_of(printed(api, race, revision=2))

    api.patch(f"/events/{regatta.id}", {"public": False})
    assert "Latest version" not in words_of(printed(api, race))


def test_a_boat_on_the_water_is_racing(api):
    regatta = api.regatta(["A 1", "A 2"])
    start = (datetime.now(UTC) - timedelta(hours=1)).isoformat()
    race = regatta.race(start_time=start)
    api.patch(f"/races/{race}/finishes", {"finishes": [{"sail_number": "A 1", "elapsed_s": 3000}]})
    text = words_of(printed(api, race))
    assert "A 2 Racing" in text
    assert "DNC" not in text
