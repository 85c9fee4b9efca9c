"""The eligibility pages."""

import pytest
from playwright.sync_api import expect

from tests.service.eligibility.fleet import (
    certificate,
    check,
    disqualify,
    findings,
    raced,
    report,
    require,
)
from tests.service.web.browsing import PHONE, assert_accessible
from tests.service.web.visitors import NASTY, text_of

pytestmark = pytest.mark.sqlite_only


def test_no_page_is_public_and_a_jury_only_reads(api, visit):
    regatta = raced(api, certificate("A"))
    home, stranger = f"/events/{regatta.id}", visit("scorer", api.regatta([]).id)
    boat = api.post(f"{home}/support-boats", {"name": "Rib"})
    forms = [
        f"{home}/requirements",
        f"/classes/{regatta.class_id}/requirements",
        f"/entries/{regatta.entries['A']}/eligibility",
    ]
    scorers = [f"{home}/forecast", f"{home}/support-boats/new", f"/support-boats/{boat['id']}"]
    jury = visit("jury")
    for path in [f"{home}/eligibility", f"{home}/eligibility/boats", *forms, *scorers]:
        assert visit().get(path).url.path == "/sign-in"
        stranger.get(path, 403)
        jury.get(path, 403 if path in scorers else 200)
    for path in forms + scorers:
        jury.post(path, {"name": "Rib"}, 403)
        stranger.post(path, {"name": "Rib"}, 403)


def test_emptying_a_field_clears_it_and_a_slip_is_kept(api, visit):
    regatta, scorer = raced(api, certificate("A")), visit("scorer")
    require(regatta, families=["DH"], category=0)
    scorer.post(f"/events/{regatta.id}/requirements", {"category": ""})
    assert findings(regatta) == []
    path = f"/classes/{regatta.class_id}/requirements"
    assert 'value="9.x"' in scorer.post(path, {"max_cdl_m": "9.x"}, 422).text
    assert "at most 9.4 m" in text_of(scorer.post(path, {"max_cdl_m": "9,4"}))


def test_a_finding_that_changed_meanwhile_is_not_waived(api, visit):
    regatta = raced(api, certificate("A"))
    check(regatta, "A", crew_kg=601)
    sent = {"kind": "crew_maximum", "_for": "waive-crew_maximum", "reason": "Wet gear"}
    sent["figures"] = report(regatta)["findings"][0]["figures"]
    check(regatta, "A", crew_kg=680)
    page = visit("jury").post(f"/entries/{regatta.entries['A']}/eligibility/waivers", sent, 409)
    assert "Wet gear" in page.text
    assert findings(regatta) == [("A", "crew_maximum", "fails")]


def test_clearing_a_barred_boat(api, visit):
    regatta, jury = raced(api, certificate("A")), visit("jury")
    disqualify(regatta, "A")
    path = f"/entries/{regatta.entries['A']}/eligibility"
    assert "Clear her to race" in jury.text(path)
    assert "Cleared after" in text_of(jury.post(f"{path}/clearance", {"reason": "Lead is back"}))
    assert findings(regatta) == []
    assert "may not race" in text_of(jury.post(f"{path}/clearance", {"_undo": "1"}))


def test_from_the_notice_of_race_to_a_waiver_in_a_browser(site):
    regatta = raced(site.api, certificate("W1", YachtName=NASTY))
    page = site.page("scorer", regatta.id, viewport=PHONE)

    def follow(name):
        page.get_by_role("link", name=name).last.click()

    def save(button, fields):
        for label, value in fields.items():
            page.get_by_label(label, exact=True).fill(value)
        assert_accessible(page)
        page.get_by_role("button", name=button, exact=True).click()

    page.goto(f"/events/{regatta.id}/eligibility")
    follow("Requirements")
    page.get_by_label("Every crew is weighed").check()
    save("Save requirements", {"VPP year": "2026"})
    expect(page.locator(".finding")).to_contain_text("crew weight is not known")
    follow("Boat checks")
    expect(page.get_by_role("table")).to_contain_text(NASTY)
    assert_accessible(page)
    follow(NASTY)
    save("Save checks", {"Crew weighed, kg": "601,5"})
    expect(page.locator(".finding")).to_contain_text("601.5 kg; it must be at most 600 kg")
    page.get_by_text("Waive this finding").click()
    save("Waive", {"Reason": NASTY})
    page.get_by_text("Withdraw the waiver").click()
    assert findings(regatta) == []
    save("Withdraw", {"Reason": "Weighed again"})
    expect(page.locator(".finding")).to_contain_text("Fails")

    follow("Eligibility")
    follow("Set the forecast")
    save("Save forecast", {"Beaufort force": "7"})
    follow("Add a support boat")
    page.get_by_label("Design category").select_option("C")
    save("Save boat", {"Name": NASTY})
    expect(page.get_by_role("heading", name=NASTY)).to_contain_text("exceeds")
    assert_accessible(page)
    follow(NASTY)
    page.get_by_role("button", name="Remove").click()
    expect(page.locator("main")).to_contain_text("No committee or safety boat")
