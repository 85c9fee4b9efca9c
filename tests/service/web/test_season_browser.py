"""The public pages at a season's size, in a browser."""

import re

import httpx
import pytest
from playwright.sync_api import expect

from tests.service.api import Api
from tests.service.operations.regattas import certificate
from tests.service.web.browsing import DESK, PHONE, assert_accessible
from tests.service.web.season import sail_season, start_at

TABLET = {"width": 760, "height": 900}

# The cells of the first boat that another cell covers, or that lie outside the window.
HIDDEN_CELLS = """() => [...document.querySelectorAll(
  "table.results tbody tr:first-child > :is(.place, .name, .score)")].filter((cell) => {
    scrollBy(0, cell.getBoundingClientRect().top - 200);
    const { left, right, top } = cell.getBoundingClientRect();
    return [left + 2, right - 2].some((x) => !cell.contains(document.elementFromPoint(x, top + 9)));
  }).map((cell) => cell.className)"""
# The words of boats' and people's names that run over two lines.
BROKEN_WORDS = """() => [...document.querySelectorAll(".name .boat > a, .who")].flatMap((name) =>
  [...name.textContent.matchAll(/\\p{L}+/gu)].filter(({ 0: word, index }) => {
    const range = new Range();
    range.setStart(name.firstChild, index);
    range.setEnd(name.firstChild, index + word.length);
    return new Set([...range.getClientRects()].map((box) => box.top)).size > 1;
  }).map(([word]) => word))"""


@pytest.fixture(scope="module")
def season(shared_server):
    server, settings = shared_server
    with httpx.Client(base_url=server.url, trust_env=False, timeout=120) as client:
        yield sail_season(Api.admin(client, settings), boats=5, races=40)


def test_rank_boat_and_score_stay_in_view_and_no_name_breaks(site, season):
    page, series = site.page(), f"/series/{season.echo_id}"
    for path in (f"{series}/standings", f"/embed{series}/standings", f"{series}/latest"):
        page.goto(path)
        for width in (320, 375, 705, 760, 1024, 1280):
            page.set_viewport_size({"width": width, "height": 800})
            for left in (0, 500, 9999):
                page.locator(".scroller").first.evaluate("(box, x) => box.scrollLeft = x", left)
                assert page.evaluate(HIDDEN_CELLS) == [], (path, width, left)
            assert page.evaluate(BROKEN_WORDS) == [], (path, width)


def test_a_mouse_reaches_the_later_races(site, season):
    page = site.page()
    page.goto(f"/series/{season.irc_id}/standings")
    last = page.get_by_role("link", name="R40", exact=True)
    expect(last).not_to_be_in_viewport()
    expect(page.get_by_role("button", name="Earlier races")).to_be_disabled()
    for _ in range(2):
        page.get_by_role("button", name="Later races").click()
    expect(last).to_be_in_viewport()


def test_a_phone_labels_each_score_without_javascript(site, season):
    page = site.page(viewport=PHONE, java_script_enabled=False)
    page.goto(f"/series/{season.irc_id}/standings")
    labels = page.get_by_role("row").nth(1).locator(".scores small:visible")
    expect(labels).to_have_text([f"R{number}" for number in range(36, 41)])
    page.get_by_text("Show all 40 races").click()
    expect(labels).to_have_text([f"R{number}" for number in range(1, 41)])


def test_a_sailor_finds_her_way_through_the_season_without_javascript(site, season):
    page = site.page(viewport=PHONE, java_script_enabled=False)
    page.goto(f"/events/{season.regatta.id}")
    page.get_by_role("link", name="Wednesday Evening Race 40").first.click()
    page.get_by_role("link", name="Cruisers ECHO").click()
    page.get_by_role("link", name="Previous race").click()
    expect(page).to_have_title("Wednesday Evening Race 39, Cruisers ECHO · Harbour League")
    expect(page.locator(".place .medal")).to_have_text(["1", "2", "3"])
    page.get_by_role("link", name="Jelly Baby").click()
    page.get_by_role("link", name="Her season").click()
    expect(page.get_by_role("img", name="Her rank after each race")).to_be_visible()
    expect(page.get_by_role("img", name="Her rating in each race")).to_be_visible()
    page.get_by_role("link", name="Standings of Cruisers ECHO").click()
    leader = page.get_by_role("row").nth(1).get_by_role("link").inner_text()
    page.get_by_role("link", name="Prize list").click()
    expect(page.locator(".podium .winner").first).to_contain_text(leader)


def test_the_seasons_pages_are_accessible(site, season):
    series, event = f"/series/{season.echo_id}", f"/events/{season.regatta.id}"
    boat = f"/entries/{season.regatta.entries['IRL 1037']}?series_id={season.echo_id}"
    on_phone = [f"{series}/standings", event, f"{series}/prizes", boat]
    for viewport, paths in (PHONE, on_phone), (TABLET, [f"{series}/standings"]):
        page = site.page(viewport=viewport)
        for path in paths:
            page.goto(path)
            assert_accessible(page)


def test_a_series_follows_a_race_from_the_water_to_the_standings(site):
    season = sail_season(site.api, boats=3, races=1)
    regatta, series = season.regatta, f"/series/{season.echo_id}"
    race_id = regatta.race({"IRL 1000": 3000}, start_time=start_at(-60))
    results, standings = site.page(viewport=PHONE), site.page(viewport=DESK)
    results.goto(f"{series}/races/{race_id}")
    standings.goto(f"/embed{series}/standings")
    expect(results.locator("td.score")).to_have_text(["1", "Racing", "Racing"])
    expect(results.get_by_text("Live", exact=True)).to_be_visible()
    expect(standings.locator("th.race a")).to_have_text(["R1"])
    assert_accessible(results)
    regatta.finish(race_id, {"IRL 1000": 3000, "IRL 1037": 4000}, close_finishing=True)
    expect(results.locator("td.score")).to_have_text(["1", "2", "DNC 4"])
    expect(results.get_by_text("Live", exact=True)).to_have_count(0)
    expect(standings.locator("th.race a")).to_have_text(["R1", "R2"])


def test_an_old_race_is_over_and_shows_no_insides(site):
    regatta = site.api.regatta([certificate(n) for n in (901, 902, 903)])
    course = {"model": "windward_leeward", "distance_nm": 6}
    race = regatta.race({"INV 901": 4000, "INV 902": 4400}, method="tot", course=course)
    regatta.decide(race, "INV 901", "DSQ")
    page = site.page()
    for path in (f"/events/{regatta.id}", f"/events/{regatta.id}/standings", f"/races/{race}"):
        page.goto(path)
        expect(page.locator("main")).not_to_contain_text(
            re.compile(r"Live|To lead|Racing|rev\.|TMF_Inshore|-0:")
        )
    expect(page.locator("table.results")).to_contain_text(re.compile("DSQ.*DNC", re.DOTALL))
