"""Waivers, who may do what, and carrying it all to another event."""

from contextlib import closing

import pytest

from service.base.errors import InvalidError
from service.racing.eligibility.transfer import EligibilityFacts, export_facts, import_facts
from service.store.database import Database
from service.store.tables.events import Event
from service.store.work import working
from tests.service.eligibility.fleet import (
    certificate,
    check,
    findings,
    raced,
    report,
    require,
    require_of_class,
    waive,
)

HEAVY = [("A", "crew_maximum", "fails")]


@pytest.fixture
def regatta(api):
    regatta = raced(api, certificate("A"))
    check(regatta, "A", crew_kg=602)
    return regatta


def test_a_waiver_is_recorded_and_can_be_withdrawn(api, regatta):
    waive(regatta, "A", "crew_maximum", 422, reason=" ")
    waive(regatta, "A", "expired", 422)
    waiver = waive(regatta, "A", "crew_maximum")
    waive(regatta, "A", "crew_maximum", 409)
    assert findings(regatta) == []
    assert report(regatta)["waived"][0]["waiver"]["reason"] == "NoR 4.2"

    api.post(f"/waivers/{waiver['id']}/withdrawal", {"reason": "Wrong boat"}, 200)
    api.post(f"/waivers/{waiver['id']}/withdrawal", {"reason": "Again"}, 409)
    assert findings(regatta) == HEAVY
    (kept,) = api.get(f"/events/{regatta.id}/waivers")["items"]
    assert (kept["reason"], kept["withdrawn_reason"]) == ("NoR 4.2", "Wrong boat")


def test_a_waiver_does_not_cover_another_figure(regatta):
    as_read = report(regatta)["findings"][0]["figures"]
    waive(regatta, "A", "crew_maximum", figures=as_read)
    check(regatta, "A", crew_kg=650)
    assert findings(regatta) == HEAVY
    assert "602 kg" in report(regatta)["findings"][0]["lapsed_waiver"]["detail"]
    assert "650 kg" in waive(regatta, "A", "crew_maximum", 409, figures=as_read)["detail"]


def test_a_waived_expiry_outlasts_the_next_race(regatta):
    check(regatta, "A", crew_kg=None, expires_on="2026-06-01")
    waive(regatta, "A", "expired")
    regatta.race()
    assert findings(regatta) == []


def test_who_may_read_record_and_waive(api, regatta):
    jury, stranger = api.as_role("jury"), api.as_role("scorer", api.regatta([]).id)
    home, entry = f"/events/{regatta.id}", f"/entries/{regatta.entries['A']}"
    patched = [
        f"{home}/requirements",
        f"/classes/{regatta.class_id}/requirements",
        f"{entry}/checks",
    ]
    for path in [f"{home}/eligibility", f"{home}/waivers", *patched]:
        api.public.get(path, 401)
        stranger.get(path, 403)
        jury.get(path, 200)
    for outsider in (jury, stranger):
        for path in patched:
            outsider.patch(path, {}, 403)
        outsider.put(f"{home}/forecast", {}, 403)
        outsider.post(f"{home}/support-boats", {"name": "Rib"}, 403)
    waive(regatta, "A", "crew_maximum", 403, stranger)
    waive(regatta, "A", "crew_maximum", 201, jury)


def test_the_facts_travel_to_another_event(api, settings, regatta):
    require(regatta, category=3, last_day="2026-06-20")
    require_of_class(regatta, max_cdl_m=9)
    waive(regatta, "A", "crew_maximum")
    api.put(f"/events/{regatta.id}/forecast", {"wind_force": 7, "day": "2026-06-13"})
    api.post(f"/events/{regatta.id}/support-boats", {"name": "Rib", "design_category": "C"})
    ref_no = api.get(f"/entries/{regatta.entries['A']}")["certificate_ref"]
    copy = raced(api, {"certificate_ref": ref_no})
    classes, entries = {regatta.class_id: copy.class_id}, {regatta.entries["A"]: copy.entries["A"]}
    with (
        closing(Database(settings.database_url)) as database,
        working(database, settings, writes=True) as work,
    ):
        file = export_facts(work, work.find(Event, regatta.id)).model_dump_json()
        facts, event = EligibilityFacts.model_validate_json(file), work.find(Event, copy.id)
        with pytest.raises(InvalidError, match="not in the file"), work.trial():
            import_facts(work, event, facts, classes, {})
        import_facts(work, event, facts, classes, entries)
    assert [kind for _, kind, _ in findings(copy)] == ["cdl", "stability_index", "blri"]
    carried = report(copy)
    assert carried["last_day"] == "2026-06-20"
    assert carried["waived"][0]["waiver"]["reason"] == "NoR 4.2"
    assert carried["support_boats"][0]["verdict"] == "exceeds"
