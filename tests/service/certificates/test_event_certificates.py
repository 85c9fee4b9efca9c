"""One event's officials cannot change another's ratings; an admin can mend a bad certificate."""

import json
from contextlib import closing

import pytest

from service.results.verifying import verify
from service.store.database import Database
from tests.scoring.fleets import allowances
from tests.service.operations.regattas import certificate
from tests.service.web.visitors import Visitor, sign_in_cookies

REAL = certificate(1, APHT=1.0, APHD=600.0)
EDITED = REAL | {"APHT": 0.9}
REF = REAL["RefNo"]


def corrected_s(regatta):
    """Her corrected time for an hour on her all-purpose time on time: 3600 x APHT."""
    if not regatta.races:
        regatta.enter({"certificate_ref": REF})
        regatta.race({"INV 1": 3600}, method="tot", rating_field="APHT")
    return regatta.results(regatta.races[0], "corrected_s")["INV 1"]


def assert_verifies(settings):
    with closing(Database(settings.database_url)) as database, database.session(writes=False) as s:
        assert {tuple(verdict.differences) for verdict in verify(s)} == {()}


@pytest.fixture
def two_events(api):
    own, other = api.regatta([]), api.regatta([], event={"name": "Other"})
    return own, other, api.as_role("scorer", own.id)


@pytest.mark.parametrize("edited", [EDITED, REAL | {"APHT": 0.9, "Allowances": allowances(1.2, 0)}])
def test_what_an_events_scorer_imports_serves_that_event_alone(api, two_events, edited, settings):
    own, other, scorer = two_events
    assert scorer.import_certificates([edited])["imported"] == 1
    assert [each["ref_no"] for each in scorer.get("/certificates", q="inv 1")["items"]] == [REF]
    assert api.get("/certificates", q="inv 1")["items"] == []
    api.post(f"/classes/{other.class_id}/entries", {"certificate_ref": REF}, 422)

    report = api.import_certificates([REAL])
    assert (report["imported"], report["rejected"]) == (1, [])
    assert f"Harbour League has its own copy of {REF}" in report["notices"][0]
    assert (corrected_s(own), corrected_s(other)) == (3240, 3600)
    assert api.public.get(f"/certificates/{REF}")["APHT"] == 1.0
    assert api.public.get(f"/certificates/{REF}", event_id=own.id)["APHT"] == 0.9

    assert len(api.post(f"/events/{own.id}/certificates/acceptance")["rejected"]) == 1
    assert api.get(f"/events/{own.id}/certificates")["items"][0]["difference"]
    api.delete(f"/events/{own.id}/certificates/{REF}?reason=Edited")
    assert corrected_s(own) == 3600
    assert_verifies(settings)


def test_an_events_scorer_cannot_add_a_rating_to_the_servers_copy(api, two_events):
    _, _, scorer = two_events
    api.import_certificates([REAL])
    assert scorer.import_certificates([REAL | {"TMF_Inshore": 0.5}])["completed"] == 1
    assert scorer.get(f"/certificates/{REF}")["TMF_Inshore"] == 0.5
    assert "TMF_Inshore" not in api.get(f"/certificates/{REF}")


def test_an_admin_of_the_whole_server_accepts_them_for_every_event(api, two_events):
    own, other, scorer = two_events
    scorer.import_certificates([REAL])
    api.as_role("admin", own.id).post(f"/events/{own.id}/certificates/acceptance", status=403)
    assert api.post(f"/events/{own.id}/certificates/acceptance")["imported"] == 1
    assert api.get(f"/events/{own.id}/certificates")["items"] == []
    assert corrected_s(other) == 3600


@pytest.mark.sqlite_only
def test_an_entry_list_finds_the_events_own_certificates(two_events):
    own, _, scorer = two_events
    scorer.import_certificates([REAL])
    scorer.upload(f"/classes/{own.class_id}/entries/import", b"Sail number\nINV 1\n")
    assert scorer.get(f"/events/{own.id}/entries")["items"][0]["certificate_ref"] == REF


@pytest.mark.sqlite_only
def test_a_copy_with_other_ratings_is_reported(api):
    api.import_certificates([REAL])
    report = api.import_certificates([EDITED])
    assert report["unchanged"] == 0
    assert "APHT 0.9 where the stored one has 1" in report["rejected"][0]["reason"]


def test_an_admin_replaces_a_bad_certificate(api, two_events, settings):
    own, _, _ = two_events
    api.import_certificates([EDITED])
    assert corrected_s(own) == 3240
    api.patch(f"/races/{own.races[0]}", {"status": "final"})
    send = {"files": {"file": ("real.json", json.dumps({"rms": [REAL]}))}}
    path = f"/certificates/{REF}?reason=Wrong+file"
    api.as_role("admin", own.id).put(path, None, 403, **send)
    uses = api.put(path, None, **send)["items"]
    assert [each["entry_id"] for each in uses] == [own.entries["INV 1"]]
    assert corrected_s(own) == 3600
    assert_verifies(settings)


def test_a_removed_certificate_stays_only_with_the_events_that_used_it(api, two_events, settings):
    own, other, _ = two_events
    api.import_certificates([EDITED])
    assert corrected_s(own) == 3240
    assert len(api.delete(f"/certificates/{REF}?reason=Edited")["items"]) == 1
    api.get(f"/certificates/{REF}", 404)
    api.delete(f"/events/{own.id}/certificates/{REF}?reason=Edited", 409)
    api.import_certificates([REAL])
    assert (corrected_s(own), corrected_s(other)) == (3240, 3600)
    assert_verifies(settings)


@pytest.mark.sqlite_only
def test_the_admins_pages(api, client, two_events, settings):
    own, other, scorer = two_events
    scorer.import_certificates([REAL])
    admin = Visitor(client.app, sign_in_cookies(settings, "admin"))
    page = f"/manage/events/{own.id}/certificates"
    assert page in admin.client.get("/manage/certificates").text
    assert (
        "serves that event alone" in admin.client.get(f"/certificates/{REF}?event_id={own.id}").text
    )
    assert REF in admin.client.get(page).text
    admin.post(f"{page}/acceptance", {})
    assert corrected_s(other) == 3600
    assert "INV 1" in admin.client.get(f"/admin/certificates/{REF}").text
    admin.post(f"/admin/certificates/{REF}", {"_do": "remove", "reason": "Edited"})
    api.get(f"/certificates/{REF}", 404)


@pytest.mark.sqlite_only
def test_an_events_own_certificate_stays_its_own_in_a_copy_and_in_its_file(api, two_events):
    own, _, scorer = two_events
    scorer.import_certificates([EDITED])
    assert corrected_s(own) == 3240
    file = api.send("GET", f"/events/{own.id}/export").content
    for event in (
        api.upload("/events/import", file),
        api.post(f"/events/{own.id}/copy", {"name": "Next"}),
    ):
        assert api.get(f"/events/{event['id']}/entries")["items"][0]["certificate_ref"] == REF
        assert api.get(f"/certificates/{REF}", event_id=event["id"])["APHT"] == 0.9
    api.get(f"/certificates/{REF}", 404)
