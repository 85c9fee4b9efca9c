"""Visitors without a browser, and a real server with one."""

from contextlib import contextmanager

import httpx
import pytest
from playwright.sync_api import expect, sync_playwright

from service.base.settings import Settings
from tests.service.api import Api
from tests.service.server import serving
from tests.service.web.browsing import Site, chromium_path
from tests.service.web.visitors import Visitor, sign_in_cookies


@pytest.fixture
def visit(client, settings):
    """`visit()` is the public; `visit("scorer", event_id)` is signed in. Shares `api`'s data."""

    def visitor(role=None, event_id=None):
        return Visitor(client.app, role and sign_in_cookies(settings, role, event_id))

    return visitor


@pytest.fixture(scope="module")
def browser():
    """For one module only: while Playwright is open, its event loop holds the main thread."""
    expect.set_options(timeout=20_000)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(playwright))
        yield browser
        browser.close()


@contextmanager
def new_server(folder):
    settings = Settings(database_url=f"sqlite:///{folder}/polarscore.db")
    with serving(settings.database_url, folder) as server:
        yield server, settings


@contextmanager
def site_of(browser, server, settings):
    """Fails the test on a script error, an alert or anything that the security policy blocked."""
    with httpx.Client(base_url=server.url, trust_env=False, timeout=60) as client:
        site = Site(server.url, settings, Api.admin(client, settings), browser)
        yield site
    for context in site.contexts:
        context.close()
    assert not site.faults


@pytest.fixture(scope="session")
def shared_server(tmp_path_factory):
    """One for all browser tests, since it is slow to start. Each test makes its own event."""
    with new_server(tmp_path_factory.mktemp("site")) as started:
        yield started


@pytest.fixture
def site(browser, shared_server):
    with site_of(browser, *shared_server) as site:
        yield site


@pytest.fixture
def empty_site(browser, tmp_path):
    """On a server of its own, without the certificates and events that other tests leave."""
    with new_server(tmp_path) as started, site_of(browser, *started) as site:
        yield site
