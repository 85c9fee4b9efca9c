"""The line page in Chromium: a lost connection, a reload, two scorers and a wrong clock."""

from datetime import UTC, datetime, timedelta
from zoneinfo import ZoneInfo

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
    says(page, "No connection. 5 taps kept")  # The undo is two: her finish goes, the time stays.
    assert_accessible(page)

    page.reload()
    says(page, "No connection. 5 taps kept")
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
    assert site.api.get(f"/races/{regatta.race_id}")["revision"] == 1 + 6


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
    page.locator("#unnamed button").click()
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


def press(page, name):
    page.get_by_role("button", name=name).first.click()


def pick(page, sail):
    page.locator(".pick", has_text=sail).click()


def test_a_whole_race_is_run_without_a_connection(site, network, regatta):
    regatta.enter("NED 55")
    page = open_line(site, network, regatta, -600)
    expect(page.locator("#reloading")).to_contain_text("can be reloaded")
    network.cut = True
    for sail in FLEET:
        pick(page, sail)
    expect(page.locator("#came-count")).to_have_text("4 of 5")
    press(page, "Postpone")
    set_clock(page, regatta, 300)
    press(page, "Start now")
    page.get_by_label("A tap at the start records").select_option("OCS")
    pick(page, "IRL 22")
    press(page, "General recall")
    expect(page.locator(".coded")).to_have_count(0)
    assert_accessible(page)
    set_clock(page, regatta, 600)
    press(page, "Start now")
    pick(page, "GBR 333")
    pick(page, "IRL 1")
    pick(page, "IRL 1")  # She came back and started.

    set_clock(page, regatta, 3600)
    page.reload()
    for elapsed_s in (3600, 3601, 3601, 3605):
        set_clock(page, regatta, elapsed_s)
        press(page, "Time now")
    set_clock(page, regatta, 3700)
    assert_accessible(page)
    for sail in ("IRL 22", "GBR 333", "IRL 1"):
        tap(page, sail)
    expect(page.get_by_role("button", name="Close the finish")).to_be_disabled()
    press(page, "Discard this time")
    press(page, "Close the finish")
    page.reload()
    expect(page.locator("#closing h2")).to_have_text("The finish is closed")
    assert not site.api.get(f"/races/{regatta.race_id}")["has_sheet"]

    network.cut = False
    says(page, "All saved.")
    # The race started 600 s late.
    assert sheet(regatta) == {"IRL 22": 3000, "IRL 1": 3001, "GBR 333": "OCS", "FRA 4444": "DNF"}
    boats = regatta.results(regatta.race_id)
    assert (boats["NED 55"]["code"], boats["GBR 333"]["elapsed_s"]) == ("DNC", 3001)
    assert site.api.get(f"/races/{regatta.race_id}")["finishing_closed"]


def test_laps_places_and_a_start_that_is_set_by_hand(site, network, regatta):
    page = open_line(site, network, regatta, 5)
    press(page, "Start now")
    page.get_by_text("Set the time").click()
    local = (regatta.start + timedelta(seconds=2)).astimezone(ZoneInfo("Europe/Dublin"))
    page.get_by_label("Time of the starting signal").fill(f"{local:%H:%M:%S}".removesuffix(":00"))
    page.get_by_role("button", name="Set", exact=True).click()
    page.get_by_label("A tap at the start records").select_option("start")
    set_clock(page, regatta, 100)
    pick(page, "IRL 22")
    page.get_by_role("button", name="Finish", exact=True).click()
    page.get_by_label("Next tap records").select_option("lap")
    for elapsed_s, sail in ((1000, "IRL 1"), (1100, "IRL 22"), (2000, "IRL 1"), (2001, "IRL 1")):
        set_clock(page, regatta, elapsed_s)
        tap(page, sail)
    says(page, "Not counted")
    page.get_by_label("Next tap records").select_option("place")
    tap(page, "FRA 4444")
    tap(page, "GBR 333")
    says(page, "All saved.")
    boats = regatta.results(regatta.race_id).items()
    assert {sail: (b["elapsed_s"], b["laps"], b["position"]) for sail, b in boats} == {
        "IRL 1": (1998, 2, None),
        "IRL 22": (1000, 1, None),
        "FRA 4444": (None, None, 1),
        "GBR 333": (None, None, 2),
    }


def test_twelve_boats_fit_a_small_phone_soonest_first_under_the_clock(site, network):
    fleet = [
        {"sail_number": f"IRL {n}", "name": "Long Name " * 4, "ratings": {"irc": 0.9 + n / 200}}
        for n in range(1, 25)
    ]
    regatta = site.api.regatta(fleet)
    regatta.start = datetime.now(UTC) - timedelta(hours=1)
    legs = [{"distance_nm": 2, "bearing_deg": each} for each in (0, 180)]
    race_id = regatta.race(start_time=regatta.start.isoformat(), course={"legs": legs})
    page = site.page("scorer", viewport={"width": 375, "height": 640})
    page.goto(f"/manage/races/{race_id}/line")
    expect(page.locator(".tap b")).to_have_text([f"IRL {n}" for n in range(24, 0, -1)])
    twelfth = page.locator(".tap").nth(11).bounding_box()
    assert twelfth["y"] + twelfth["height"] <= page.locator(".bar").bounding_box()["y"]
    press(page, "Time now")
    assert page.locator(".tap").nth(11).bounding_box() == twelfth
    page.locator("#closing").scroll_into_view_if_needed()
    expect(page.locator("#clock")).to_be_in_viewport(ratio=1)
    press(page, "By number")
    expect(page.locator(".tap b").first).to_have_text("IRL 1")
