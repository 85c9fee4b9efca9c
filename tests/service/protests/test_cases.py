"""The register of cases, which is the public notice board."""

import io

import pytest
from pypdf import PdfReader

from tests.service.operations.regattas import certificate
from tests.service.web.visitors import NASTY, Visitor, text_of

FINDINGS = {
    "facts_found": f"On port, INV 2 hit INV 1.\n{NASTY}",
    "rules": "She broke rule 10.",
    "decision": "INV 2 is disqualified.",
    "panel": ["Ada Marsh", "Ben Ode"],
}


@pytest.fixture
def regatta(api):
    regatta = api.regatta([certificate(n, APHD=600.0, APHT=1.0) for n in (1, 2, 3)])
    regatta.race({"INV 1": 3000, "INV 2": 3100, "INV 3": 3200}, method="tot")
    return regatta


def lodge(regatta, answer=201, **fields):
    body = {
        "race_id": regatta.races[-1],
        "by_entry_id": regatta.entries["INV 1"],
        "against_entry_ids": [regatta.entries["INV 2"]],
        "hearing_at": "2026-06-13T18:30:00",
    }
    return regatta.api.post(f"/events/{regatta.id}/cases", body | fields, answer)


def pdf_pages(api, path):
    pages = PdfReader(io.BytesIO(api.send("GET", path, params={"format": "pdf"}).content)).pages
    return [" ".join(page.extract_text().split()) for page in pages]


def test_a_case_from_its_hearing_to_its_signed_decision(api, regatta):
    case = lodge(regatta, **FINDINGS)
    path = f"/cases/{case['id']}"
    assert (case["number"], case["hearing_at"]) == (1, "2026-06-13T17:30:00Z")  # Irish summer time.
    shown = api.public.get(path)
    assert (shown["against"], shown["facts_found"]) == (["INV 2 Σειρήνα 2"], None)

    penalty = regatta.decide(regatta.races[0], "INV 2", "DSQ")
    api.patch(path, {"status": "decided", "decision_ids": [penalty["id"]]})
    assert [each["code"] for each in api.public.get(path)["consequences"]] == ["DSQ"]
    [page] = pdf_pages(api.public, f"{path}/decision")
    for expected in [
        "Harbour League Case 1: decision",
        "Hearing: Sat 13 Jun 2026, 18:30",
        f"Facts found On port, INV 2 hit INV 1. {NASTY}",
        "She broke rule 10.",
        "INV 2 Σειρήνα 2, Race 1: DSQ",
        "Ada Marsh (chair), Ben Ode",
        "Signed ___",
    ]:
        assert expected in page
    api.delete(path, 409)
    assert lodge(regatta)["number"] == 2


@pytest.mark.sqlite_only
def test_a_case_that_cannot_be_right_is_refused_by_field(api, regatta):
    penalty = regatta.decide(regatta.races[0], "INV 2", "DSQ")["id"]
    lodge(regatta, decision_ids=[penalty])
    stranger = api.regatta(["X 1"]).entries["X 1"]
    for fields in [
        {"number": 1},
        {"by_committee": "race"},
        {"by_entry_id": None},
        {"decision": None, "status": "decided"},
        {"against_entry_ids": [stranger]},
        {"decision_ids": [penalty]},
    ]:
        assert lodge(regatta, 422, **fields)["errors"][0]["field"] == next(iter(fields))


@pytest.mark.sqlite_only
def test_the_notice_board_lists_penalties_and_redress_but_no_draft(api, client, regatta):
    regatta.decide(regatta.races[0], "INV 2", "DSQ")
    regatta.decide(regatta.races[0], "INV 3", "RDG", points=1, reason=NASTY)
    draft = regatta.race({"INV 1": 3000}, race={"name": "Secret race", "status": "draft"})
    hidden = regatta.decide(draft, "INV 1", "DNE")["id"]
    case = lodge(regatta, decision_ids=[hidden])
    board = Visitor(client.app).get(f"/events/{regatta.id}/protests")
    assert NASTY not in board.text
    text = text_of(board)
    assert all(each in text for each in ("DSQ", "RDG", "Case 1", "To be heard", NASTY))
    assert not any(each in text for each in ("No protest has been", "Secret race", "DNE"))
    shown = api.public.get(f"/cases/{case['id']}")
    assert (shown["race_id"], shown["decision_ids"]) == (None, [])


@pytest.mark.sqlite_only
def test_a_rule_305_decision_takes_the_same_form(api, regatta):
    protest = api.post(f"/entries/{regatta.entries['INV 2']}/protests", {"remeasured_aph": 590})
    case = lodge(regatta, protest_id=protest["id"], panel=FINDINGS["panel"])
    assert api.public.get(f"/cases/{case['id']}")["protest_id"] is None
    api.post(f"/protests/{protest['id']}/decision", {"reason": "Lead was taken out"})
    shown = api.public.get(f"/cases/{case['id']}")
    assert (shown["status"], shown["rules"]) == ("decided", "ORC 305.2(d)")  # 10 / 600 is 1.7%.
    first_page = pdf_pages(api.public, f"/protests/{protest['id']}/decision")[0]
    for expected in ("Case 1", "Brought by INV 1", "Ada Marsh (chair)", "Signed ___"):
        assert expected in first_page


@pytest.mark.sqlite_only
def test_a_case_travels_in_the_event_file_and_a_panels_name_can_be_erased(api, regatta):
    penalty = regatta.decide(regatta.races[0], "INV 2", "DSQ")["id"]
    case = lodge(regatta, status="decided", decision_ids=[penalty], **FINDINGS)
    file = api.send("GET", f"/events/{regatta.id}/export").content
    copy = api.upload("/events/import", file)["id"]
    [again] = api.get(f"/events/{copy}/cases")["items"]
    kept = (*FINDINGS, "number", "race", "brought_by", "against", "hearing_at", "decided_at")
    assert {name: again[name] for name in kept} == {name: case[name] for name in kept}
    assert [(each["code"], each["race_id"]) for each in again["consequences"]] == [
        ("DSQ", again["race_id"])
    ]
    api.post("/sailors/erase", {"name": "Ben Ode"})
    assert api.get(f"/cases/{case['id']}")["panel"] == ["Ada Marsh"]
    assert "Ben Ode" not in api.send("GET", "/audit").text
