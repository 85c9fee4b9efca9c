import re

import pytest
from playwright.sync_api import expect

from tests.service.server import serving
from tests.service.web.browsing import PHONE, assert_accessible

pytestmark = pytest.mark.sqlite_only
PASSWORD = "spinnaker halyard 42"


def join(page, link, name):
    page.goto(link)
    page.get_by_label("Your name").fill(name)
    page.get_by_label("User name").fill(name.split()[0])
    page.get_by_label("Password").fill("short")
    page.get_by_role("button", name="Create account").click()
    expect(page.get_by_text("Use at least 10 characters")).to_be_visible()
    expect(page.get_by_label("Your name")).to_have_value(name)
    assert_accessible(page)
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Create account").click()
    expect(page.get_by_role("status")).to_contain_text(f"Welcome, {name}")


def test_first_run(site, database_url, tmp_path):
    with serving(database_url, tmp_path, "--workers", "2") as server:
        (link,) = re.findall(r"http://\S+/join/\S+", server.log.read_text())
        admin = site.page(viewport=PHONE)
        join(admin, link, "Maeve Keane")
        assert site.page().goto(link).status == 404

        admin.get_by_role("link", name="Account").click()
        admin.get_by_role("link", name="People").click()
        admin.get_by_label("Jury").check()
        admin.get_by_role("button", name="Make an invitation link").click()
        juror = site.page()
        join(juror, admin.locator("#secret").inner_text(), "Tom Ward")
        assert juror.goto(f"{server.url}/admin/tokens").status == 403

        admin.goto(f"{server.url}/account")
        admin.get_by_role("button", name="Sign out").click()
        expect(admin.get_by_role("status")).to_have_text("You are signed out.")
        admin.goto(f"{server.url}/admin/tokens")
        admin.get_by_label("User name").fill("Maeve ")
        admin.get_by_label("Password").fill(PASSWORD)
        admin.get_by_role("button", name="Sign in").click()
        admin.get_by_role("button", name="Make token").click()
        bearer = {"Authorization": f"Bearer {admin.locator('#secret').inner_text()}"}
        with server.client(headers=bearer) as client:
            assert client.get("/api/v1/events").status_code == 200
            admin.get_by_role("button", name="Revoke").click()
            expect(admin.get_by_role("status")).to_have_text("The token is revoked.")
            assert client.get("/api/v1/events").status_code == 401
