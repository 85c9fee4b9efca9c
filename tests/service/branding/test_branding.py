"""The club's own site: its name, logo and colour, an event's profile, and the front page."""

import io
from contextlib import closing
from datetime import timedelta

import pytest
from PIL import Image

from service.racing.branding import update_site
from service.schemas.branding import SiteProfile
from service.store.database import Database
from service.store.work import working
from service.web.public.branding import readable
from tests.service.branding.pictures import picture
from tests.service.web.visitors import NASTY, Visitor, sign_in_cookies, text_of


def test_a_logo_is_kept_as_a_small_png_without_its_metadata(api, client):
    stored = api.upload("/images", picture((1200, 300), "JPEG", comment=b"taken at 12 Quay St"))
    assert (stored["width_px"], stored["height_px"]) == (600, 150)
    answer = client.get(stored["path"])
    assert Image.open(io.BytesIO(answer.content)).format == "PNG"
    assert b"Quay" not in answer.content


@pytest.mark.sqlite_only
def test_what_is_no_sound_raster_image_is_refused(api):
    svg = b'<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>'
    for data, status, code in [
        (svg, 422, "logo_not_an_image"),
        (picture((900, 900))[:200], 422, "logo_not_an_image"),
        (picture(format="TIFF"), 422, "logo_not_an_image"),
        (picture((4097, 1)), 413, "logo_too_many_pixels"),
        (picture() + bytes(2 * 1024 * 1024), 413, "logo_file_too_large"),
    ]:
        assert api.upload("/images", data, status)["code"] == code


def test_pages_show_the_site_and_the_events_profile_as_text(api, client):
    regatta, public = api.regatta(["A 1"]), Visitor(client.app)
    home = f"/events/{regatta.id}"
    public.get(home)  # It is now cached.
    logo = api.upload("/images", picture())
    api.as_role("admin", regatta.id).patch("/site", {"name": "Mine"}, 403)
    api.patch("/site", {"name": "Quay Yacht Club", "colour": "#FFD700", "logo": logo["id"]})
    assert "Quay Yacht Club" in public.text(home)

    sponsor = {"name": f'Rope "&" Co {NASTY}', "url": "https://rope.example/?a=1&b=2"}
    profile = {"description": f'Twelve "Wednesdays" {NASTY}', "sponsors": [sponsor]}
    api.patch(f"{home}/profile", profile | {"notice_of_race_url": "https://club.example/nor.pdf"})
    page = public.get(home)
    assert NASTY not in page.text
    assert all(each in text_of(page) for each in (profile["description"], sponsor["name"]))
    for expected in [
        '<meta property="og:description" content="Twelve &#34;Wednesdays&#34; &lt;script&gt;',
        f'<meta property="og:image" content="http://testserver{logo["path"]}">',
        'href="https://club.example/nor.pdf"',
        'href="/themes/ffd700.css"',
    ]:
        assert expected in page.text


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    "body",
    [
        {"notice_of_race_url": "javascript:alert(1)"},
        {"sailing_instructions_url": "club.example"},
        {"logo": "0" * 32},
    ],
)
def test_a_bad_link_or_logo_is_refused_by_field(api, body):
    refusal = api.patch(f"/events/{api.regatta([]).id}/profile", body, 422)
    assert [each["field"] for each in refusal["errors"]] == list(body)


def test_a_light_colour_is_darkened_only_as_far_as_needed():
    """WCAG's own example: #767676 is the lightest grey with a contrast of 4.5 on white."""
    assert readable("0c2740", 7) == "0c2740"
    assert readable("ffffff", 4.5) == "757575"  # 46% of 255; 47% is 0x77.


@pytest.mark.sqlite_only
def test_the_profile_form_keeps_a_logo_until_it_is_removed(api, client, settings):
    regatta = api.regatta([])
    scorer = Visitor(client.app, sign_in_cookies(settings, "scorer", regatta.id))
    path, stored = f"/manage/events/{regatta.id}/profile", f"/events/{regatta.id}/profile"
    fields = {"sponsors[0].name": "Rope Co", "sponsors[0].url": "", "sponsors[1].name": ""}
    refused = scorer.post(path, fields, 422, files={"_new.logo": ("logo.png", b"text")})
    assert "not a whole PNG" in text_of(refused)
    scorer.post(path, fields, files={"_new.sponsors[0].logo": ("rope.png", picture())})
    [sponsor] = api.get(stored)["sponsors"]
    assert sponsor["logo"] in scorer.get(path).text
    fields["sponsors[0].logo"] = sponsor["logo"]
    scorer.post(path, fields)
    assert api.get(stored)["sponsors"] == [sponsor]
    scorer.post(path, fields | {"_remove.sponsors[0].logo": "true"})
    assert api.get(stored)["sponsors"] == [{"name": "Rope Co", "url": None, "logo": None}]


def test_the_front_page_leads_with_the_latest_results_and_the_next_race(api, client):
    regatta = api.regatta(["A 1", "A 2", "A 3", "A 4"])
    regatta.race({"A 1": 3000})
    regatta.race({"A 4": 3000, "A 3": 3100, "A 2": 3200, "A 1": 3300})
    regatta.race({"A 1": 3000}, race={"name": "Secret race", "status": "draft"})
    regatta.race(start_time="2099-06-10T19:00:00", race={"name": "Far off"})
    private = api.regatta(["B 1"], event={"name": "Hidden cup", "public": False})
    private.race({"B 1": 3000}, start_time="2026-09-01T12:00:00")
    text = Visitor(client.app).text("/")
    assert "Latest results Race 2" in text
    assert "Class 1 A 4 A 3 A 2 Full results" in text
    assert "Next race Far off" in text
    assert not any(each in text for each in ("Secret race", "Hidden cup"))


@pytest.mark.sqlite_only
def test_the_profile_travels_in_the_event_file_and_to_next_year(api):
    home, logo = f"/events/{api.regatta([]).id}", api.upload("/images", picture())["id"]
    body = {"description": "Wednesdays", "logo": logo, "sponsors": [{"name": "Co", "logo": logo}]}
    profile = api.patch(f"{home}/profile", body)
    imported = api.upload("/events/import", api.send("GET", f"{home}/export").content)
    for event in (imported, api.post(f"{home}/copy", {"name": "Next year"})):
        assert api.get(f"/events/{event['id']}/profile") == profile


def test_a_logo_is_deleted_when_its_last_use_ends(api, client, settings):
    logos = {name: api.upload("/images", picture((at + 9, 9))) for at, name in enumerate("abcde")}
    a, b, c, d, _ = (each["id"] for each in logos.values())

    def stored():
        return "".join(name for name, each in logos.items() if client.get(each["path"]).is_success)

    first, second = (f"/events/{api.regatta([]).id}" for _ in range(2))
    api.patch("/site", {"logo": a})
    api.patch(f"{first}/profile", {"logo": a, "sponsors": [{"name": "Co", "logo": b}]})
    api.patch(f"{second}/profile", {"logo": c, "sponsors": [{"name": "Co", "logo": b}]})
    api.patch(f"{first}/profile", {"logo": None, "sponsors": []})
    assert stored() == "abcde"  # The site has a, the second event b and c; d and e are new.
    api.patch("/site", {"logo": d})
    assert stored() == "bcde"
    api.patch(f"{second}/profile", {"logo": d})
    assert stored() == "bde"
    api.delete(second)
    assert stored() == "de"
    with (
        closing(Database(settings.database_url)) as database,
        working(database, settings, writes=True) as work,
    ):
        work.now += timedelta(hours=25)
        update_site(work, SiteProfile(name="Quay Yacht Club"))
    assert stored() == "d"
