import re
from datetime import timedelta

import pytest
from sqlalchemy import select, update

from service.access.first_run import sign_in_advice
from service.base import times
from service.store.tables.accounts import Account, Invitation, PasswordTry, SignIn
from service.store.work import working
from tests.service.server import polarscore
from tests.service.web.visitors import Visitor, sign_in_cookies

PASSWORD = "spinnaker halyard 42"


def link_in(text):
    return re.search(r"/join/[\w-]+", text)[0]


@pytest.fixture
def work(client, settings):
    return lambda: working(client.app.state.runtime.database, settings, writes=True)


@pytest.fixture
def join(client):
    def join(link, username="maeve", status=200, password=PASSWORD):
        visitor = Visitor(client.app)
        visitor.post(link, {"name": "Maeve", "username": username, "password": password}, status)
        return visitor

    return join


@pytest.fixture
def sign_in(client):
    def sign_in(password=PASSWORD, status=200, username="maeve", **more):
        typed = {"username": username, "password": password} | more
        return Visitor(client.app).post("/sign-in", typed, status)

    return sign_in


@pytest.fixture
def admin(work, join):
    with work() as each:
        link = link_in(sign_in_advice(each, ""))
    return join(link)


def is_signed_in(visitor):
    return visitor.get("/account").url.path == "/account"


def test_the_first_admin_ends_every_first_link_and_no_secret_is_stored(work, join):
    with work() as each:
        links = [link_in(sign_in_advice(each, "")) for _ in range(2)]
        assert not any(row.sha256 in str(links) for row in each.session.scalars(select(Invitation)))
    join(links[0], status=422, password="1234567890")
    assert is_signed_in(join(links[0]))
    for link in links:
        join(link, "other", 404)
    with work() as each:
        assert "/join/" not in sign_in_advice(each, "")
        assert each.session.scalar(select(Account.password_hash)).startswith("$argon2id$")


def test_guessing_is_throttled_for_a_while(admin, sign_in, work):
    for _ in range(5):
        sign_in("wrong", 401)
    sign_in(status=429)
    with work() as each:
        each.session.execute(update(PasswordTry).values(at=times.now() - timedelta(minutes=16)))
    sign_in()


@pytest.mark.sqlite_only
def test_signing_in_leads_back_to_this_site_only(admin, sign_in):
    back = sign_in(next="/admin/tokens")
    assert back.url.path == "/admin/tokens"
    assert re.search("HttpOnly.*SameSite=lax", back.history[0].headers["set-cookie"])
    for elsewhere in ("//other.test", "/\\other.test", "http://other.test"):
        assert sign_in(next=elsewhere).history[0].headers["location"] == "/"


@pytest.mark.sqlite_only
def test_cookies_are_secure_over_https_and_never_open_the_api(admin):
    assert "Secure" in admin.get("https://testserver/account").headers["set-cookie"]
    admin.get("/api/v1/tokens", 401)


def test_an_invitation_gives_its_role_and_event_once(admin, api, join):
    own, other = api.regatta(["A"]), api.regatta(["B"])
    link = link_in(admin.post("/admin/people", {"role": "admin", "event_id": own.id}).text)
    join(link, "MAEVE", 422)
    local = join(link, "tom")
    join(link, "ann", 404)
    local.get(f"/events/{own.id}/record")
    local.get(f"/events/{other.id}/record", 403)
    local.post("/admin/people", {"role": "admin"}, 403)
    local.post("/admin/people", {"role": "jury", "event_id": other.id}, 403)
    local.post("/admin/people/1/reset", status=404)


def test_a_new_password_signs_other_devices_out(admin, join, sign_in):
    new = {"current_password": "wrong", "password": "another long phrase"}
    admin.post("/account", new, 422)
    forgetful = join(link_in(admin.post("/admin/people/1/reset").text), password="second phrase!")
    assert not is_signed_in(admin)
    forgetful.post("/account", new | {"current_password": "second phrase!"})
    assert is_signed_in(forgetful)
    sign_in(PASSWORD, 401)
    sign_in(new["password"])


def test_suspending_ends_the_sign_ins_and_the_links_of_a_person(admin, client, settings, join):
    other = Visitor(client.app, sign_in_cookies(settings, "admin"))
    link = link_in(admin.post("/admin/people", {"role": "admin"}).text)
    admin.post("/admin/people/1/suspend", status=409)
    other.post("/admin/people/1/suspend")
    assert not is_signed_in(admin)
    join(link, "again", 404)


def test_links_and_sign_ins_expire(admin, work, join):
    link = link_in(admin.post("/admin/people", {"role": "jury"}).text)
    with work() as each:
        for table in (Invitation, SignIn):
            each.session.execute(update(table).values(expires_at=times.now() - timedelta(hours=1)))
    join(link, "late", 404)
    assert not is_signed_in(admin)


@pytest.mark.sqlite_only
def test_a_locked_out_admin_gets_back_in_from_the_command_line(admin, join, database_url):
    printed = polarscore("account", "reset", "Maeve", database_url=database_url)
    assert is_signed_in(join(link_in(printed.stdout), password="a fresh long phrase"))
