import re
from datetime import UTC, datetime, timedelta

import pytest
from sqlalchemy import event

from tests.service.web.regatta import LEGS, sail
from tests.service.web.visitors import NASTY, text_of

pytestmark = pytest.mark.sqlite_only


def test_names_stay_text_on_every_page(api, visit):
    sailed, admin = sail(api), visit("admin")
    embeds = [f"/embed{path}" for path in sailed.embeddable]
    officials = [f"/events/{sailed.regatta.id}/record", "/admin/people", "/admin/tokens"]
    for path in ["/", *sailed.event_pages, *sailed.certificate_pages, *embeds, *officials]:
        page = admin.get(path)
        assert NASTY not in page.text, path
        assert NASTY in text_of(page) or path.endswith("/compare"), path
        assert not re.search(r"\sstyle=|<style|<script>", page.text), path


def test_a_private_event_shows_nowhere(api, visit):
    sailed, other = sail(api, public=False, name="Secret Cup"), api.regatta(["A"])
    event_id, race_id = sailed.regatta.id, sailed.race_id
    paths = [*sailed.event_pages, f"/events/{event_id}/live?follow=false"]
    paths += [f"/races/{race_id}/results/export", f"/events/{event_id}/entries/export"]
    own = visit("jury", event_id)
    for path in paths:
        own.get(path)
    for outsider in (visit(), visit("admin", other.id)):
        assert "Secret" not in outsider.text("/")
        assert all("Secret" not in outsider.text(path, 404) for path in paths)
    assert all("Secret" not in own.text(f"/embed{path}", 404) for path in sailed.embeddable)


def test_a_draft_is_for_officials_even_after_the_public_has_read_the_page(api, visit):
    regatta, public = api.regatta(["A", "B"]), visit()
    race_id = regatta.race({"A": 3723})
    assert "1:02:03" in public.text(f"/races/{race_id}")
    api.patch(f"/races/{race_id}", {"status": "draft"})
    assert "1:02:03" not in public.text(f"/races/{race_id}", 404)
    assert "1:02:03" not in public.text(f"/events/{regatta.id}/latest")
    public.get(f"/races/{race_id}/entries/{regatta.entries['A']}", 404)
    public.get(f"/events/{regatta.id}/standings", 404, drafts=True)
    assert "1:02:03" in visit("scorer").text(f"/races/{race_id}")


def test_results_show_the_rating_the_codes_and_the_time_to_lead(api, visit):
    boats = [{"sail_number": s, "rating": r} for s, r in [("A", 1.0), ("B", 0.5), ("C", 1.1)]]
    start = datetime.now(UTC).replace(microsecond=0) - timedelta(minutes=61)
    regatta = api.regatta(boats, event={"timezone": "UTC"})
    race_id = regatta.race({"A": 3601, "C": "DNF"}, method="tot", start_time=start.isoformat())
    text = visit().text(f"/races/{race_id}")
    assert f"{start + timedelta(seconds=3601):%H:%M:%S} 1:00:01 1.0000 1:00:01" in text
    assert "DNF Did not finish" in text
    # B needs a corrected 3600 s or less: 7200 s at 0.5. The day is named if it is the next.
    deadline = start + timedelta(seconds=7200)
    assert re.search(rf"To lead, finish by (\w+ \d+ \w+ )?{deadline:%H:%M:%S}", text)
    assert "(provisional)" not in text
    by_curve = {"method": "pcs", "course": {"legs": LEGS}, "start_time": start.isoformat()}
    race_id = sail(api).regatta.race({"IRL 1": 3500}, **by_curve)
    assert "(provisional)" in visit().text(f"/races/{race_id}")


def test_an_old_revision_shows_the_decisions_of_its_time(api, visit):
    regatta, public = api.regatta(["A", "B"]), visit()
    race_id = regatta.race({"A": 3600, "B": 3700})
    before = api.get(f"/races/{race_id}")["revision"]
    regatta.decide(race_id, "A", "DSQ", reason="Port and starboard")
    assert "Port and starboard" in public.text(f"/races/{race_id}")
    old = public.text(f"/races/{race_id}", revision=before)
    assert "has been replaced" in old
    assert "Port and starboard" not in old


def test_standings_explain_discards_and_ties(api, visit):
    regatta = api.regatta(["A", "B"], discards=[{"from_races": 3, "count": 1}])
    for finishes in ({"A": 100, "B": 200}, {"A": 200, "B": 100}):
        regatta.race(finishes)
    path = f"/classes/{regatta.class_id}/standings"
    assert regatta.standings("tie_break")["A"]["explanation"] in visit().text(path)
    regatta.race({"A": "RET", "B": 100})
    text = visit().text(path)
    assert "(3 RET ) discarded" in text
    assert "RET Retired" in text


def test_overall_and_division_tables(api, visit):
    regatta = api.regatta(["A1", {"sail_number": "A2", "divisions": ["Corinthian"]}])
    both = [regatta.class_id, regatta.add_class("Class 2", ["B1"])]
    race_id = regatta.race({"A1": 100, "A2": 300, "B1": 200}, class_ids=both)

    def boats(path, **query):
        return re.findall(r'class="boat"><[^>]*>(\w+)<', visit().get(path, **query).text)

    assert boats(f"/races/{race_id}") == ["A1", "A2", "B1"]
    assert boats(f"/races/{race_id}", overall=True) == ["A1", "B1", "A2"]
    assert boats(f"/races/{race_id}", division="corinthian") == ["A2"]
    assert boats(f"/events/{regatta.id}/standings", overall=True) == ["A1", "B1", "A2"]
    assert boats(f"/classes/{regatta.class_id}/standings", division="Corinthian") == ["A2"]


@pytest.mark.parametrize(
    "start",
    [
        {"method": None},
        {"method": "pcs"},
        {"method": "pcs", "course": {"legs": [{"distance_nm": 5, "bearing_deg": 10}]}},
        {"method": "pcs_implied_wind", "course": {"model": "ocean", "distance_nm": 6}},
        {"method": "tod", "course": {"distance_nm": 6}, "wind_distribution": {"8": 1}},
        {"method": "triple_number", "wind_band": "low"},
        {"method": "weather_routing", "course": {"distance_nm": 6}},
        {"method": "scratch", "abandoned": True},
    ],
)
def test_pages_hold_for_races_that_are_unusual_or_half_set_up(api, visit, start):
    regatta, public = sail(api).regatta, visit()
    regatta.enter("No rating")
    race_id = regatta.race(**start)
    for path in (f"/races/{race_id}", f"/races/{race_id}/methods"):
        assert "No finishes yet" in public.text(path)
    regatta.finish(race_id, {"IRL 1": 4000, "IRL 2": "DNF", "No rating": 100_000})
    for entry_id in regatta.entries.values():
        assert "Her working" in public.text(f"/races/{race_id}/entries/{entry_id}")
    event = f"/events/{regatta.id}"
    for path in (f"/races/{race_id}", f"/races/{race_id}/methods", f"{event}/standings"):
        assert "IRL 1" in public.text(path)
    assert "Race 2" in public.text(event)


def test_every_link_on_the_pages_leads_somewhere(api, visit):
    sailed, admin = sail(api), visit("admin")
    pages = [admin.get(path).text for path in (*sailed.event_pages, sailed.certificate_pages[1])]
    links = {link for page in pages for link in re.findall(r'href="(/[^"]*)"', page)}
    assert len(links) > 40
    for link in links:
        admin.get(link.replace("&amp;", "&"))


def test_rating_a_boat_takes_any_countrys_numbers_and_marks_mistakes(api, visit):
    typed = {"LOA": "10,0", "MB": "3.3", "Draft": "2", "Dspl_Measurement": "4,600"}
    typed |= {"Area_Main": "36", "Area_Jib": "30"}
    boat = {"LOA": 10, "MB": 3.3, "Draft": 2, "Dspl_Measurement": 4600}
    boat |= {"Area_Main": 36, "Area_Jib": 30}
    aph = api.post("/vpp/predict", {"boats": [boat]})["boats"][0]["APHD"]
    assert f"All-purpose {aph:.1f}" in visit().text("/estimate", **typed)
    for wrong in ("two", "200", ""):
        page = visit().get("/estimate", 422, **typed | {"Draft": wrong}).text
        assert 'id="Draft-error"' in page
        assert 'value="4,600"' in page


def test_queries_do_not_grow_with_the_fleet(api, client, visit):
    counts, queries, admin = [], [], visit("admin")
    engine = client.app.state.runtime.database.engine
    event.listen(engine, "before_cursor_execute", lambda *_: queries.append(1))
    for extra in (0, 12):
        sailed = sail(api)
        for number in range(extra):
            sailed.regatta.enter({"certificate_ref": sailed.refs[0], "sail_number": f"X{number}"})
        queries.clear()
        for path in sailed.event_pages:
            admin.get(path)
        counts.append(len(queries))
    assert 0 < counts[1] <= counts[0]


def test_headers(api, visit):
    path = f"/races/{api.regatta(['A']).race({'A': 100})}"
    page, embed = visit().get(path), visit("admin").get(f"/embed{path}")
    assert "frame-ancestors 'none'" in page.headers["content-security-policy"]
    assert "frame-ancestors" not in embed.headers["content-security-policy"]
    assert not {"x-frame-options", "set-cookie"} & set(embed.headers)
    assert "set-cookie" not in page.headers
    again = visit().client.get(path, headers={"If-None-Match": page.headers["etag"]})
    assert again.status_code == 304
    assert visit("jury").get(path).headers["cache-control"] == "no-store"


def test_an_unknown_address_is_a_page_except_in_the_api(visit):
    for path in ("/nothing", "/races/x", "/races/99999999999999999999", "/certificates/none"):
        assert "Not found" in visit().text(path, 404)
    assert visit().get("/api/v1/nothing", 404).json()["status"] == 404
