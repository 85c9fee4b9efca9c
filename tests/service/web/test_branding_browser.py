"""Giving an event its logo, links and a sponsor, on a phone."""

import pytest
from playwright.sync_api import expect

from tests.service.branding.pictures import picture
from tests.service.web.browsing import PHONE, assert_accessible
from tests.service.web.visitors import NASTY

pytestmark = pytest.mark.sqlite_only


def test_a_scorer_gives_the_event_a_logo_and_a_sponsor(site):
    event_id = site.api.regatta(["A 1"]).id
    page = site.page("scorer", event_id, viewport=PHONE)
    page.goto(f"/manage/events/{event_id}/settings")
    page.get_by_role("link", name="Logo, description").click()
    logo = {"name": "logo.png", "mimeType": "image/png", "buffer": picture()}
    page.get_by_label("The event’s logo").set_input_files(logo)
    page.get_by_label("Link to the notice of race").fill("https://club.example/nor.pdf")
    page.get_by_label("Name", exact=True).first.fill(NASTY)
    assert_accessible(page)
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_label("Sponsors")).to_contain_text(NASTY)
    expect(page.get_by_role("link", name="Notice of race")).to_be_visible()
    expect(page.locator(".event-name img")).to_have_js_property("naturalWidth", 40)
    assert_accessible(page)
