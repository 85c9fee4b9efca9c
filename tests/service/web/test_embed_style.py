"""An embedded table looks like the page that holds it."""

import pytest
from playwright.sync_api import expect

from tests.service.web.browsing import club_website

pytestmark = pytest.mark.sqlite_only
HOST = "<style>body { font-family: Georgia; color: #f0f0e6; background: #141e14 }</style>"


def test_the_embed_takes_the_hosts_font_and_colours_unless_told_not_to(site, tmp_path):
    race = site.api.regatta(["A 1"]).race({"A 1": 3000})
    line = f'<script src="{site.url}/static/embed.js" data-show="/races/{race}" %s></script>'
    with club_website(site.page, tmp_path) as open_page:
        page = open_page(HOST + line % "" + line % 'data-style="own"')
        styled, own = (page.frame_locator("iframe").nth(n).locator("body") for n in (0, 1))
        expect(styled).to_have_css("font-family", "Georgia, sans-serif")
        expect(styled).to_have_css("color", "rgb(240, 240, 230)")
        expect(styled).to_have_css("background-color", "rgb(20, 30, 20)")
        expect(own).to_have_css("background-color", "rgb(255, 255, 255)")
