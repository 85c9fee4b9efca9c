"""A real server in a real Chromium."""

import os
import shutil
import threading
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer

import pytest
from axe_playwright_python.sync_playwright import Axe

from tests.service.api import Api
from tests.service.web.visitors import sign_in_cookies

PHONE = {"width": 375, "height": 740}
DESK = {"width": 1280, "height": 800}
_NAMES = ("chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome")


def chromium_path(playwright):
    candidates = (os.environ.get("CHROMIUM"), *_NAMES, playwright.chromium.executable_path)
    if path := next(filter(None, map(shutil.which, filter(None, candidates))), None):
        return path
    advice = (
        "The browser tests need Chromium: install it (apt-get install chromium, or "
        ".venv/bin/playwright install chromium), or set CHROMIUM to the program's path."
    )
    return (pytest.fail if os.environ.get("CI") else pytest.skip)(advice)


@dataclass
class Site:
    url: str
    settings: object
    api: Api
    browser: object
    contexts: list = field(default_factory=list)
    faults: list = field(default_factory=list)

    def page(self, role=None, event_id=None, *, viewport=DESK, **options):
        """A tab in a browser of its own. `page.goto("/events/1")` takes a path."""
        context = self.browser.new_context(base_url=self.url, viewport=viewport, **options)
        context.set_default_timeout(20_000)
        self.contexts.append(context)
        if role:
            cookies = sign_in_cookies(self.settings, role, event_id)
            context.add_cookies(
                [{"name": name, "value": cookies[name], "url": self.url} for name in cookies]
            )
        page = context.new_page()
        page.on("pageerror", lambda error: self.faults.append(str(error)))
        page.on("console", self._note_blocked)
        page.on("dialog", self._answer)
        return page

    def _note_blocked(self, message):
        if "Content Security Policy" in message.text:
            self.faults.append(message.text)

    def _answer(self, dialog):
        if dialog.type == "alert":
            self.faults.append(f"A script ran: alert({dialog.message})")
        dialog.accept()


def assert_accessible(page):
    """Axe finds nothing serious or critical, and the page does not scroll sideways."""
    found = Axe().run(page).response["violations"]
    serious = [
        (each["id"], [node["html"] for node in each["nodes"][:3]])
        for each in found
        if each["impact"] in ("serious", "critical")
    ]
    assert not serious, f"{page.url}: {serious}"
    spare = page.evaluate("innerWidth - document.documentElement.scrollWidth")
    assert spare >= 0, f"{page.url} is {-spare} px too wide"


@contextmanager
def club_website(new_page, folder):
    """Gives a function that opens some HTML as a page of another origin."""
    handler = partial(SimpleHTTPRequestHandler, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()

        def open_page(html):
            (folder / "index.html").write_text(f"<!doctype html><h1>Our club</h1>{html}")
            page = new_page()
            page.goto(f"http://127.0.0.1:{server.server_port}/")
            return page

        try:
            yield open_page
        finally:
            server.shutdown()
