"""In Chromium: roundings tapped on the line, and a dropped log taken through to public results."""

from datetime import timedelta

from playwright.sync_api import expect

from tests import simulated_race as simulated
from tests.service.courses.test_wind_from_log import sailed_race
from tests.service.web.browsing import PHONE, assert_accessible
from tests.service.web.committee.test_committee_browser import DROP, arrive, press


def test_from_a_dropped_log_to_published_results(site):
    regatta = sailed_race(site.api, race={"status": "draft"})
    page, home = site.page("scorer", viewport=PHONE), f"/manage{regatta.home}"

    page.clock.set_fixed_time(simulated.START + timedelta(seconds=simulated.sailed()[1][0]))
    page.goto(f"{home}/line")
    page.get_by_text("Mark roundings").click()
    expect(page.locator("#roundings li")).to_have_count(3)
    page.context.set_offline(True)
    press(page, "Now: End of leg 1")
    expect(page.locator("#roundings .badge").first).to_be_visible()
    page.context.set_offline(False)
    expect(page.locator("#roundings .badge").first).to_be_hidden()
    tapped = page.locator("#roundings b").first.inner_text()
    assert_accessible(page)

    page.goto(home)
    press(page, "Wind from a log", "link")
    page.evaluate(DROP, simulated.nmea().decode())
    press(page, "Read the wind")
    arrive(page, "Not saved yet.")
    expect(page.get_by_label("Ended at").first).to_have_value(tapped)
    expect(page.get_by_role("region", name="Places that would change")).to_contain_text("W 3")
    page.get_by_label("Split this leg").check()
    press(page, "Update")
    page.get_by_label("Split at, NM").fill("0,9")
    page.get_by_label("Wind from °").last.fill("999")
    press(page, "Save the wind")
    arrive(page, "Nothing was saved")
    page.get_by_label("Wind from °").last.fill("25")
    press(page, "Update")
    press(page, "Save the wind")
    arrive(page, "The wind is on the legs, and saved.")
    legs = site.api.get(regatta.home)["starts"][0]["course"]["legs"]
    assert [leg["distance_nm"] for leg in legs] == [1.5, 1.5, 0.9, 0.6, 1.5]
    assert [round(leg["wind_direction_deg"]) for leg in legs] == [358, 358, 358, 20, 25]

    page.get_by_label("Provisional").check()
    press(page, "Save")
    press(page, "Wind from a log", "link")
    press(page, "Delete")
    arrive(page, "The log is deleted.")

    public = site.page(viewport=PHONE)
    public.goto(regatta.home)
    expect(public.locator(".facts")).to_contain_text("Measured wind")
    public.locator("table.results .boat a").first.click()
    arrive(public, "Where the wind came from")
    expect(public.locator(".chart.wind line.mean")).to_have_count(10)
    expect(public.get_by_text("saved as 025°")).to_be_visible()
