"""In Chromium: the club's marks, and the course editor's ways to save typing."""

from playwright.sync_api import expect

from tests.service.web.browsing import PHONE
from tests.service.web.committee.test_committee_browser import arrive, press
from tests.service.web.visitors import NASTY


def box(page, leg, name):
    return page.locator(f"[name='course.legs[{leg}].{name}']")


def legs(site, race, name):
    return [leg[name] for leg in site.api.get(f"/races/{race}")["starts"][0]["course"]["legs"]]


def test_from_the_clubs_marks_to_a_course_that_can_be_scored(site):
    page = site.page("scorer", viewport=PHONE)
    page.goto("/manage/marks")
    page.get_by_label("Names and positions").fill("Pier 53 00.0N 6 00.0W\nApex 53 01.0N 6 00.0W")
    press(page, "Save the marks")
    arrive(page, "53°01.000′N 6°00.000′W")
    press(page, "Apex", "link")
    page.get_by_label("Name").fill(NASTY)
    arrive(page, "Standard courses follow the mark")
    press(page, "Save")
    page.get_by_label("Name", exact=True).fill("Sausage")
    page.get_by_label("Marks in the order sailed").fill(f"Pier, {NASTY}, Pier")
    press(page, "Save the course")
    press(page, "Sausage", "link")
    arrive(page, f"Pier – {NASTY}")

    regatta = site.api.regatta([])
    race = regatta.race(method="pcs")
    page = site.page("scorer", regatta.id, viewport=PHONE)
    page.goto(f"/manage/races/{race}/course")
    for mark in ("Pier", NASTY, "Pier"):
        press(page, mark)
    press(page, "Use it and save")
    arrive(page, "cannot be scored yet")
    expect(page.locator("main > *").first).to_contain_text("needs the wind")
    page.get_by_text("Repeat a lap").click()
    press(page, "Repeat and save")
    arrive(page, "4 legs")
    box(page, 0, "wind_direction_deg").press_sequentially("25")
    expect(page.locator("#wind-carried")).to_have_text("Legs 2 to 4 have that wind too.")
    box(page, 3, "wind_direction_deg").fill("2")
    box(page, 1, "wind_direction_deg").fill("")
    box(page, 1, "wind_direction_deg").press_sequentially("20")  # It passes 2, and leg 4 stays.
    press(page, "Save the course")
    arrive(page, "The course is saved.")
    assert legs(site, race, "bearing_deg") == [0, 180, 0, 180]
    assert legs(site, race, "wind_direction_deg") == [25, 20, 20, 2]
