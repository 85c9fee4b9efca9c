"""The jury's pages without a browser."""

import re
from html import unescape

import pytest

from service.web.jury.scale import scale_position
from tests.service.eligibility.fleet import certificate
from tests.service.web.jury.official_race import FOURTH, WINNER, lodge, official_regatta, sail_again
from tests.service.web.visitors import text_of

TIMES = {"A": 100, "B": 200, "C": 300}


@pytest.fixture
def regatta(api):
    regatta = api.regatta(list(TIMES))
    regatta.race(TIMES)
    return regatta


def previewed(response):
    return {"_previewed": unescape(re.search(r'"_previewed" value="([^"]*)"', response.text)[1])}


def typed(regatta, code, **fields):
    return {"entry_id": regatta.entries["A"], "code": code, "reason": "Rule 10"} | fields


def test_a_preview_changes_nothing_until_it_is_confirmed(api, visit, regatta):
    jury, race_id = visit("jury"), regatta.races[0]
    revision = api.get(f"/races/{race_id}")["revision"]
    preview = jury.post(f"/jury/races/{race_id}", typed(regatta, "DSQ"))
    assert "was 1 now 4 DSQ" in text_of(preview)
    assert "Series, Class 1" in text_of(preview)
    assert api.get(f"/races/{race_id}")["revision"] == revision
    assert api.get(f"/races/{race_id}/decisions")["items"] == []

    confirmed = typed(regatta, "DSQ", _once="x") | previewed(preview)
    for _ in range(2):
        jury.post(f"/jury/races/{race_id}", confirmed)
    assert regatta.results(race_id, "points") == {"B": 1, "C": 2, "A": 4}
    (decision,) = api.get(f"/races/{race_id}/decisions")["items"]

    path = f"/jury/decisions/{decision['id']}/withdrawal"
    preview = jury.get(path)
    assert "was 4 DSQ now 1" in text_of(preview)
    assert regatta.results(race_id, "points")["A"] == 4
    jury.post(path, previewed(preview), 422)
    assert "Withdrawn by Alex Jury" in text_of(
        jury.post(path, {"reason": "Reopened"} | previewed(preview))
    )
    assert regatta.results(race_id, "points")["A"] == 1


def test_an_outdated_preview_is_shown_again_instead(visit, regatta):
    jury, path = visit("jury"), f"/jury/races/{regatta.races[0]}"
    preview = jury.post(path, typed(regatta, "DSQ"))
    regatta.finish(regatta.races[0], TIMES | {"A": 250})
    again = jury.post(path, typed(regatta, "DSQ") | previewed(preview), 409)
    assert "was 2 now 4 DSQ" in text_of(again)
    assert regatta.results(regatta.races[0], "code")["A"] is None
    jury.post(path, typed(regatta, "DSQ") | previewed(again))
    assert regatta.results(regatta.races[0], "code")["A"] == "DSQ"


@pytest.mark.sqlite_only
def test_a_mistake_keeps_what_was_typed(visit, regatta):
    path = f"/jury/races/{regatta.races[0]}"
    page = visit("jury").post(path, typed(regatta, "SCP", percent="twenty"), 422)
    assert 'value="twenty" aria-invalid="true"' in page.text
    assert "Rule 10" in page.text
    early = visit("jury").post(path, typed(regatta, "RDG", _redress="earlier_races"), 422)
    assert "her first race" in text_of(early)


@pytest.mark.sqlite_only
def test_a_scorer_gets_only_the_codes_that_need_no_hearing(visit, regatta):
    scorer, path = visit("scorer"), f"/jury/races/{regatta.races[0]}"
    assert "ZFP:" in scorer.text(path)
    assert not re.search("DSQ|DNE|RDG|DPI", scorer.text(path))
    scorer.post(path, typed(regatta, "DSQ"), 403)
    scorer.get(
        f"/jury/decisions/{regatta.decide(regatta.races[0], 'B', 'DSQ')['id']}/withdrawal", 403
    )
    scorer.get(f"/jury/entries/{regatta.entries['A']}/protest", 403)
    assert "Lodge" not in scorer.text(f"/jury/events/{regatta.id}")


@pytest.mark.sqlite_only
def test_a_protest_is_not_decided_on_figures_the_juror_never_saw(api, visit):
    regatta, jury = official_regatta(api), visit("jury")
    path = f"/protests/{lodge(regatta, FOURTH, 0.05)['id']}"
    read = jury.get(path)
    api.post(f"{path}/preview", {"remeasured_aph": 400})
    refused = jury.post(path, {"reason": "Within tolerance"} | previewed(read), 409)
    assert "Within tolerance" in refused.text
    assert api.get(path)["status"] == "open"


@pytest.mark.sqlite_only
def test_an_aph_then_the_certificate_and_an_estimate(api, visit):
    regatta, jury = official_regatta(api), visit("jury")
    form = f"/jury/entries/{regatta.entries[FOURTH]}/protest"
    real = lodge(regatta, FOURTH, 0.2)
    aph = str(real["remeasured_aph"]).replace(".", ",")
    page = jury.post(f"{form}?by=aph", {"remeasured_aph": aph})
    assert "Choose her new certificate" in text_of(page)
    assert "Confirm" not in text_of(page)
    own = f"/jury{page.url.path}"
    assert real["remeasured_ref"] in jury.text(f"{own}/remeasurement")
    page = jury.post(f"{own}/remeasurement", {"remeasured_ref": real["remeasured_ref"]})
    assert "Confirm: rescored" in text_of(page)
    assert "was discarded" in text_of(jury.post(f"{own}/discard"))

    for by in ("certificate", "aph", "measurements"):
        jury.post(f"{form}?by={by}", status=422)
    page = text_of(jury.post(f"{form}?by=measurements", {"CrewWT": "900"}))
    assert "Rule 305 estimate: not a decision" in page
    assert "Confirm" not in page


@pytest.mark.sqlite_only
def test_what_the_public_and_other_events_officials_see(api, visit):
    regatta, public = official_regatta(api), visit()
    draft = sail_again(regatta, name="Unpublished", status="draft")
    protest = f"/protests/{lodge(regatta, WINNER, 0.5)['id']}"
    listing, revisions = f"/events/{regatta.id}/protests", f"/races/{regatta.races[0]}/revisions"
    for path in (protest, f"{protest}/decision.pdf", f"/races/{draft}/revisions"):
        public.get(path, 404)
    assert WINNER not in public.text(listing)

    api.post(f"{protest}/decision", {"reason": "Lead out"})
    assert WINNER in public.text(listing)
    assert "Lead out" in public.text(protest)
    assert not re.search("Unpublished|Reverse|Series", public.text(protest))
    assert "Unpublished" in visit("jury").text(protest)

    stranger = visit("jury", api.regatta([]).id)
    for path in (
        f"/jury/events/{regatta.id}",
        f"/jury/races/{draft}",
        f"/jury/entries/{regatta.entries[WINNER]}/protest",
        f"/jury{protest}/reversal",
        f"/jury{protest}/remeasurement",
    ):
        stranger.get(path, 403)
        assert public.get(path).url.path == "/sign-in"
    api.patch(f"/events/{regatta.id}", {"public": False})
    for path in (protest, f"{protest}/decision.pdf", listing, revisions):
        public.get(path, 404)
        stranger.get(path, 404)


@pytest.mark.sqlite_only
def test_revisions_are_compared_but_never_with_a_draft(api, visit, regatta):
    race_id = regatta.race(TIMES | {"A": 777}, race={"status": "draft"})
    regatta.finish(race_id, TIMES)
    api.patch(f"/races/{race_id}", {"status": "provisional"})
    regatta.finish(race_id, TIMES | {"A": 250}, reason="Misread")
    path = f"/races/{race_id}/revisions"
    text = visit().text(path, **{"from": 4, "to": 5})
    assert "was 0:01:40 now 0:04:10" in text
    assert "Misread" in text
    assert "0:12:57" not in text
    visit().get(path, 404, **{"from": 2})
    assert "was 0:12:57 now 0:04:10" in visit("jury").text(path, **{"from": 2})
    assert "was – now 0:04:10" in visit("jury").text(path, **{"from": 1})


def test_the_scale_puts_each_edge_between_its_bands():
    assert [scale_position(each) for each in (-3, 0.1, 0.25, 0.4, 9)] == [2, 25, 50, 75, 98]


@pytest.mark.sqlite_only
def test_an_open_protest_can_be_discarded_after_its_boat_and_class_are_gone(api, visit):
    regatta, jury = api.regatta([certificate("A")]), visit("jury")
    entry = f"/entries/{regatta.entries['A']}"
    path = f"/protests/{api.post(f'{entry}/protests', {'remeasured_aph': 499})['id']}"
    api.delete(entry)
    api.delete(f"/classes/{regatta.class_id}")
    assert "Discard" in jury.text(path)
    assert "was discarded" in text_of(jury.post(f"/jury{path}/discard"))
