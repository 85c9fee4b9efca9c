"""Using the pages without a browser, as the public or as a signed-in official."""

import re
import secrets
from contextlib import closing
from html import unescape

from fastapi.testclient import TestClient

from service.access.sign_ins import admit
from service.store.database import Database
from service.store.tables.accounts import Account
from service.store.work import working
from service.web.toolkit.cookies import CSRF, SIGN_IN

NASTY = "<script>alert(1)</script>"


def sign_in_cookies(settings, role, event_id=None):
    """Of a new account. It has no password, which spares each test the time of Argon2."""
    with (
        closing(Database(settings.database_url)) as database,
        working(database, settings, writes=True) as work,
    ):
        account = Account(
            username=secrets.token_hex(4),
            name=f"Alex {role.title()}",
            password_hash="",
            role=role,
            event_id=event_id,
            created_at=work.now,
        )
        return {SIGN_IN: admit(work, work.add(account)), CSRF: secrets.token_urlsafe()}


def text_of(response):
    """The words of a page, with single spaces."""
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


class Visitor:
    """Each call follows redirects and asserts the last status. `client` is the raw client."""

    def __init__(self, app, cookies=None):
        self.client = TestClient(app)
        for name, value in ({CSRF: secrets.token_urlsafe()} | (cookies or {})).items():
            self.client.cookies.set(name, value, domain="testserver.local")

    @classmethod
    def through(cls, client):
        """Of a real server, by an httpx client that follows redirects."""
        visitor = cls.__new__(cls)
        visitor.client = client
        return visitor

    def get(self, path, status=200, **params):
        return _checked(self.client.get(path, params=params or None), status)

    def text(self, path, status=200, **params):
        return text_of(self.get(path, status, **params))

    def post(self, path, data=None, status=200, **options):
        data = {"_csrf": self.client.cookies[CSRF]} | (data or {})
        return _checked(self.client.post(path, data=data, **options), status)

    def send(self, path, body, status=200, method="POST", headers=None):
        """As `polarscore.send` does in a page's script."""
        headers = {"X-CSRF-Token": self.client.cookies[CSRF]} | (headers or {})
        return _checked(self.client.request(method, path, json=body, headers=headers), status)


def _checked(response, status):
    assert response.status_code == status, f"{response.url}: {text_of(response)[:2000]}"
    return response
