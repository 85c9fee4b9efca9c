"""The line page in Chromium: a lost connection, a reload, two scorers and a wrong clock."""

from datetime import UTC, datetime, timedelta

import pytest
from playwright.sync_api import expect

from tests.service.web.browsing import PHONE, assert_accessible
from tests.service.web.committee.relay import relay_to
from tests.service.web.visitors import NASTY

FLEET = {"IRL 1": NASTY, "IRL 22": "Tern", "GBR 333": "Skua", "FRA 4444": "Fulmar"}


@pytest.fixture
def regatta(site):
    regatta = site.api.regatta([{"sail_number": sail, "name": FLEET[sail]} for sail in FLEET])
    regatta.start = datetime.now(UTC).replace(microsecond=0) - timedelta(hours=1)
    regatta.race_id = regatta.race(start_time=regatta.start.isoformat())
    return regatta


@pytest.fixture
def network(site):
    with relay_to(site.url) as relay:
        yield relay


def open_line(site, network, regatta, elapsed_s, **options):
    page = site.page("scorer", viewport=PHONE, **options)
    set_clock(page, regatta, elapsed_s)
    page.goto(f"{network.url}/manage/races/{regatta.race_id}/line")
    return page


def set_clock(page, regatta, elapsed_s):
    page.clock.set_fixed_time(regatta.start + timedelta(seconds=elapsed_s))


def tap(page, sail):
    page.locator(".tap", has_text=sail).click()


def says(page, text):
    expect(page.locator(".bar")).to_contain_text(text)


def sheet(regatta):
    boats = regatta.results(regatta.race_id).items()
    return {sail: boat["code"] or boat["elapsed_s"] for sail, boat in boats if boat["on_sheet"]}


def test_taps_outlive_a_lost_connection_and_a_reload(site, network, regatta):
    page = open_line(site, network, regatta, 3000.9)
    expect(page.locator("#reloading")).to_contain_text("can be reloaded")
    tap(page, "IRL 1")
    says(page, "All saved.")
    network.cut = True
    set_clock(page, regatta, 3010)
    tap(page, "IRL 22")
    tap(page, "GBR 333")
    page.locator("#undo").click()
    page.get_by_label("Next tap records").select_option("RET")
    tap(page, "FRA 4444")
    says(page, "No connection. 2 taps kept")
    assert_accessible(page)

    page.reload()
    says(page, "No connection. 2 taps kept")
    expect(page.locator(".tap")).to_have_count(1)
    expect(page.locator("#finished")).to_contain_text(NASTY)
    expect(page.get_by_role("button", name="Close the finish")).to_be_disabled()
    set_clock(page, regatta, 3020)
    tap(page, "GBR 333")
    assert sheet(regatta) == {"IRL 1": 3000}
    set_clock(page, regatta, 3500)
    network.cut = False
    says(page, "All saved.")
    assert sheet(regatta) == {"IRL 1": 3000, "IRL 22": 3010, "GBR 333": 3020, "FRA 4444": "RET"}
    assert site.api.get(f"/races/{regatta.race_id}")["revision"] == 1 + 4


def test_a_tap_whose_answer_was_lost_is_not_taken_twice(site, network, regatta):
    page = open_line(site, network, regatta, 3000, service_workers="block")
    expect(page.locator("#reloading")).to_contain_text("cannot reload this page")

    def lose_the_answer(route):
        route.fetch()
        regatta.finish(regatta.race_id, {"IRL 22": 2990})  # Corrected ashore meanwhile.
        route.abort()

    page.route("**/taps", lose_the_answer, times=1)
    with page.expect_event("requestfailed"):
        tap(page, "IRL 22")
    page.reload()
    says(page, "All saved.")
    assert sheet(regatta) == {"IRL 22": 2990}


def test_a_refused_tap_is_kept_and_holds_up_no_other(site, network, regatta):
    page = open_line(site, network, regatta, 3005)
    expect(page.locator("#reloading")).to_contain_text("can be reloaded")
    network.cut = True
    regatta.finish(regatta.race_id, {"IRL 22": 3000, "IRL 1": 2900})
    tap(page, "IRL 22")
    tap(page, "GBR 333")
    tap(page, "IRL 1")
    network.cut = False
    says(page, "2 not saved")
    expect(page.locator("#undo")).to_be_disabled()  # It would undo the other scorer's time.
    page.get_by_role("button", name="Discard mine").last.click()
    expect(page.locator("#connection")).to_have_text("")
    assert sheet(regatta) == {"IRL 1": 2900, "IRL 22": 3000, "GBR 333": 3005}
    page.reload()
    expect(page.locator("#refused")).to_contain_text("Someone else has recorded")
    assert_accessible(page)
    page.get_by_role("button", name="Use mine instead").click()
    says(page, "All saved.")
    assert sheet(regatta) == {"IRL 1": 2900, "IRL 22": 3005, "GBR 333": 3005}


def test_a_time_given_to_the_wrong_boat_moves_to_the_right_one(site, network, regatta):
    page = open_line(site, network, regatta, 3000)
    tap(page, "IRL 22")
    says(page, "All saved.")
    set_clock(page, regatta, 3030)
    page.locator("#undo").click()
    page.get_by_label("Next tap records").select_option(index=1)
    tap(page, "GBR 333")
    tap(page, "IRL 1")
    says(page, "All saved.")
    assert sheet(regatta) == {"GBR 333": 3000, "IRL 1": 3030}
    expect(page.locator(".tap")).to_have_count(4)
    page.get_by_role("button", name="Hide finished").click()
    expect(page.locator(".tap b")).to_have_text(["IRL 22", "FRA 4444"])


def test_a_wrong_clock_is_pointed_out_and_the_servers_can_be_used(site, regatta):
    page = site.page("scorer", viewport=PHONE)
    page.clock.set_system_time(datetime.now(UTC) + timedelta(minutes=10))
    page.goto(f"/manage/races/{regatta.race_id}/line")
    expect(page.locator("#clock-warning")).to_contain_text("s ahead of the server’s")
    page.get_by_role("button", name="Use the server’s clock").click()
    page.get_by_label("Find a boat").fill("sku")
    expect(page.locator(".tap")).to_have_count(1)
    tap(page, "GBR 333")
    says(page, "All saved.")
    sailed_s = (datetime.now(UTC) - regatta.start).total_seconds()
    assert sheet(regatta) == {"GBR 333": pytest.approx(sailed_s, abs=30)}
