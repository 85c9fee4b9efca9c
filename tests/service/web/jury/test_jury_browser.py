"""A protest committee's whole job in Chromium, on a real race."""

import pytest
from playwright.sync_api import expect

from tests.service.web.browsing import PHONE, assert_accessible
from tests.service.web.jury.official_race import (
    FOURTH,
    WINNER,
    faster_certificate,
    official_regatta,
)
from tests.service.web.visitors import NASTY

pytestmark = pytest.mark.sqlite_only


def press(page, name):
    page.get_by_role("button", name=name).last.click()


def shows_her_name(page):
    expect(page.locator("main")).to_contain_text(NASTY)
    assert_accessible(page)


@pytest.fixture
def regatta(site):
    regatta = official_regatta(site.api)
    site.api.patch(f"/entries/{regatta.entries[WINNER]}", {"name": NASTY})
    return regatta


@pytest.fixture
def page(site, regatta):
    page = site.page("jury", regatta.id, viewport=PHONE)
    page.goto(f"/jury/events/{regatta.id}")
    return page


def test_redress_and_its_withdrawal(regatta, page):
    race_id = regatta.races[0]
    shows_her_name(page)
    page.get_by_role("link", name="Enter a decision in Race 1").click()
    page.get_by_label("Boat", exact=True).select_option(str(regatta.entries[FOURTH]))
    page.get_by_label("Decision").select_option("DPI")
    page.get_by_label("Percent", exact=True).fill("30")
    expect(page.get_by_label("Redress given")).to_be_hidden()
    page.get_by_label("Decision").select_option("RDG")
    expect(page.get_by_label("Percent", exact=True)).to_be_hidden()
    page.get_by_label("Redress given").select_option("position")
    page.get_by_label("Place she held").fill("2")
    page.get_by_label("Reason").fill("Stood by a capsized dinghy")
    shows_her_name(page)
    press(page, "Preview")

    expect(page.locator("td.moved ins").first).to_have_text("2 RDG")
    shows_her_name(page)
    assert regatta.results(race_id, "points")[FOURTH] == 4
    press(page, "Confirm RDG")
    page.get_by_role("link", name="Withdraw RDG").click()
    assert regatta.results(race_id, "points")[FOURTH] == 2
    page.get_by_label("Reason").fill("Reopened")
    shows_her_name(page)
    press(page, "Confirm withdrawal")
    expect(page.get_by_role("status")).to_contain_text("Withdrawn")
    assert regatta.results(race_id, "points")[FOURTH] == 4


def test_a_protest_against_the_winner_to_its_reversal(site, regatta, page):
    race_id, ref_no = regatta.races[0], faster_certificate(site.api, WINNER, 0.5)
    page.get_by_label("Protested boat").select_option(str(regatta.entries[WINNER]))
    press(page, "Continue")
    page.get_by_role("searchbox").fill("2507")
    press(page, "Search")
    page.get_by_role("radio", name=ref_no).check()
    shows_her_name(page)
    press(page, "Preview the outcome")

    expect(page.locator(".scale [aria-current]")).to_contain_text("305.2(d)")
    expect(page.locator("main")).to_contain_text("The scoring wind goes from 18.06 kt")
    shows_her_name(page)
    page.get_by_label("Reason").fill("Ballast removed")
    regatta.decide(race_id, FOURTH, "RET")
    press(page, "Confirm: disqualified")
    expect(page.locator("main")).to_contain_text("results have changed since this preview")
    assert regatta.results(race_id, "place")[WINNER] == 1
    press(page, "Preview again")
    expect(page.get_by_label("Reason")).to_have_value("Ballast removed")
    press(page, "Confirm: disqualified")
    expect(page.get_by_role("heading", level=1)).to_have_text("Rule 305 decision")
    assert regatta.results(race_id, "code")[WINNER] == "DSQ"
    with page.expect_download() as download:
        page.get_by_role("link", name="PDF").click()
    assert download.value.path().read_bytes().startswith(b"%PDF")

    public = site.page(java_script_enabled=False)
    public.goto(f"/events/{regatta.id}/protests")
    public.get_by_role("link", name=NASTY).click()
    expect(public.locator("main")).to_contain_text("Ballast removed")

    page.get_by_role("link", name="Reverse").click()
    page.get_by_label("Reason").fill("Appeal upheld")
    shows_her_name(page)
    press(page, "Confirm reversal")
    expect(page.locator("main")).to_contain_text("no longer stands")
    assert regatta.results(race_id, "corrected_s")[WINNER] == 5009

    page.goto(f"/events/{regatta.id}/protests")
    shows_her_name(page)
    page.goto(f"/races/{race_id}/revisions")
    press(page, "Compare")
    expect(page.locator("td.moved del", has_text="6 DSQ")).to_be_visible()
    shows_her_name(page)


def test_a_case_from_the_notice_board_to_its_penalty(site, regatta, page):
    page.get_by_role("link", name="New case").click()
    page.get_by_label("Race", exact=True).select_option(label="Race 1")
    page.get_by_label("Brought by").select_option(str(regatta.entries[FOURTH]))
    page.get_by_label("Against", exact=True).select_option(str(regatta.entries[WINNER]))
    page.get_by_label("Time of the hearing").fill("2026-06-13T18:30")
    page.get_by_label("Panel").fill("Ada Marsh\nBen Ode")
    assert_accessible(page)
    press(page, "Save")
    page.get_by_role("link", name="Record the decision").click()
    page.get_by_label("Facts found").fill("On port, she hit the other boat.")
    page.get_by_label("Decision", exact=True).fill("She is disqualified.")
    page.get_by_label("Decided").check()
    press(page, "Save")
    page.get_by_role("link", name="Enter its penalty or redress").click()
    page.get_by_label("Decision").select_option("DSQ")
    press(page, "Preview")
    press(page, "Confirm DSQ")
    expect(page.locator("main")).to_contain_text("Race 1: DSQ")
    shows_her_name(page)
    assert regatta.results(regatta.races[0], "code")[WINNER] == "DSQ"

    public = site.page(viewport=PHONE, java_script_enabled=False)
    public.goto(f"/events/{regatta.id}/protests")
    public.get_by_role("link", name="Case 1").last.click()
    expect(public.locator("main")).to_contain_text("Ada Marsh, Ben Ode")
    expect(public.locator("main")).to_contain_text("18:30")
