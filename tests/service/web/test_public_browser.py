import re
import subprocess
import sys
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.service.web.browsing import PHONE, assert_accessible, club_website
from tests.service.web.regatta import sail
from tests.service.web.season import start_at
from tests.service.web.visitors import NASTY

MANUAL = Path(__file__).parents[3] / "docs" / "club-websites.md"


def example(number, site, race_id):
    code = re.findall(r"```\w+\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[number]
    code = code.replace("https://results.example.org", site.url)
    return code.replace("/races/1", f"/races/{race_id}")


@pytest.fixture
def club_page(site, tmp_path):
    with club_website(site.page, tmp_path) as open_page:
        yield open_page


def test_a_sailor_follows_her_result_to_her_certificate(site):
    sail(site.api, name="Journey Cup")
    page = site.page(viewport=PHONE)
    page.goto("/")
    page.get_by_role("link", name="Journey Cup").click()
    page.get_by_role("link", name="Race 1").click()
    winner = page.get_by_role("row").nth(1)
    expect(winner).to_contain_text(NASTY)
    corrected = winner.locator(".key").bounding_box()
    assert corrected["x"] + corrected["width"] <= PHONE["width"]
    winner.locator(".key").click()
    expect(page.locator("svg .hers title")).to_contain_text(NASTY)
    page.get_by_label("Angle, degrees").fill("200")
    page.get_by_role("button", name="Test again").click()
    expect(page.get_by_label("Angle, degrees")).to_have_attribute("aria-invalid", "true")
    page.get_by_role("link", name="estimate EST-").click()
    page.get_by_role("link", name="Compare").click()
    page.get_by_label("Compare her with").fill("Curlew")
    page.get_by_role("button", name="Search").click()
    page.get_by_role("link", name="Curlew").first.click()
    expect(page.get_by_role("img", name=f"Polar diagram of {NASTY} and Curlew")).to_be_visible()
    page.get_by_role("link", name="What if").click()
    page.get_by_label("Mainsail area").fill("40")
    page.get_by_role("button", name="Estimate the change").click()
    expect(page.locator(".lead")).to_contain_text("faster")


def test_every_page_is_accessible_on_a_phone(site):
    sailed, page = sail(site.api), site.page("admin", viewport=PHONE)
    others = [
        "/",
        "/estimate",
        "/sign-in",
        "/account",
        "/nothing",
        f"/embed/races/{sailed.race_id}",
    ]
    officials = ["/admin/people", "/admin/tokens", f"/events/{sailed.regatta.id}/record"]
    for path in [*sailed.event_pages, *sailed.certificate_pages, *others, *officials]:
        page.goto(path)
        assert_accessible(page)


def test_results_update_in_place_until_the_event_is_made_private(site):
    regatta = site.api.regatta(["A", "B", "Still racing"])
    race_id = regatta.race({"A": 3700}, race={"status": "draft"}, start_time=start_at(-90))
    page = site.page()
    page.goto(f"/races/{race_id}")
    expect(page.get_by_text("No results are published yet")).to_be_visible()
    site.api.patch(f"/races/{race_id}", {"status": "provisional"})
    page.get_by_text("Put this on your club").click()
    regatta.finish(race_id, {"A": 3700, "B": 3600})
    expect(page.get_by_role("row").nth(1)).to_contain_text("1:00:00")
    expect(page.locator("#embed-line")).to_be_visible()
    expect(page.get_by_text("Live", exact=True)).to_be_visible()
    site.api.patch(f"/events/{regatta.id}", {"public": False})
    expect(page.get_by_role("heading", name="Not found")).to_be_visible()


def test_results_are_readable_without_javascript(site):
    sailed, page = sail(site.api), site.page(java_script_enabled=False)
    for path in sailed.event_pages:
        page.goto(path)
        expect(page.locator("main")).to_contain_text("IRL 1", use_inner_text=True)


def test_embeds_are_live_and_fit_even_when_there_are_many(site, club_page):
    regatta = site.api.regatta([f"S{number}" for number in range(12)])
    race_id = regatta.race({"S0": 3700})
    page = club_page(example(0, site, race_id) * 7)
    frames = [page.locator("iframe").nth(number) for number in range(7)]
    expect(frames[-1].content_frame.get_by_role("row").nth(1)).to_contain_text("1:01:40")
    regatta.finish(race_id, {"S0": 3700, "S1": 3600})
    for frame in frames:
        expect(frame.content_frame.get_by_role("row").nth(1)).to_contain_text("1:00:00")
    height = frames[0].content_frame.locator("body").bounding_box()["height"]
    assert height > 500
    expect(frames[0]).to_have_css("height", re.compile(rf"^({int(height)}|{int(height) + 1})px"))


def test_the_fetch_example(site, club_page):
    regatta = site.api.regatta([{"sail_number": "A", "name": NASTY}, "B"])
    race_id = regatta.race({"A": 3700})
    items = club_page(example(1, site, race_id)).get_by_role("listitem")
    expect(items).to_have_text([f"{NASTY}: 3700 s"])
    regatta.finish(race_id, {"A": 3700, "B": 3600})
    expect(items).to_have_text(["B: 3600 s", f"{NASTY}: 3700 s"])


def test_the_httpx_example(site, monkeypatch):
    monkeypatch.setenv("no_proxy", "127.0.0.1")
    regatta = site.api.regatta(["A", "B"])
    race_id = regatta.race({"A": 3700})
    command = [sys.executable, "-c", example(2, site, race_id)]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as program:
        try:
            assert program.stdout.readline() == "2 Class 1 A\n"
            regatta.finish(race_id, {"A": 3700, "B": 3600})
            site.api.patch(f"/races/{race_id}", {"status": "final"})
            assert program.communicate(timeout=60)[0] == "3 Class 1 B\n4 Class 1 B\n"
        finally:
            program.kill()
