import re

from playwright.sync_api import expect

from tests.service.server import serving
from tests.service.web.browsing import PHONE, assert_accessible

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
