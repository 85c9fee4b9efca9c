"""Estimates that start from sister ships, and the range of a what-if."""

import pytest
from pytest import approx

from tests.service.web.committee.filling import press
from tests.vpp.boats import BARE, CRUISER, certified, scaled


def sister(ref_no, slower=1.03, boat=CRUISER, **fields):
    identity = {"Class": "Tern 36", "YachtName": f"Boat {ref_no}", "SailNo": ref_no, "BIN": ref_no}
    return certified(boat, ref_no, slower) | identity | {"IssueDate": "2026-03-01"} | fields


def store(api, **body):
    body = {"sail_number": "CLUB 1", "boat_class": "tern-36", "measurements": BARE} | body
    return api.post("/certificates/estimates", body)


@pytest.fixture
def alone(api):
    return api.post("/vpp/predict", {"boats": [CRUISER]})["boats"][0]


def test_predict_uses_the_sisters_it_is_given_and_looks_none_up(api, alone):
    api.import_certificates([sister("A")])
    boats = [CRUISER | {"Class": "Tern 36"}, CRUISER | {"sisters": [sister("B")]}]
    plain, helped = api.public.post("/vpp/predict", {"boats": boats})["boats"]
    assert plain == alone
    assert (helped["sisters_used"], helped["APHD"]) == (["B"], approx(1.03 * alone["APHD"], 1e-3))
    refusal = api.post("/vpp/predict", {"boats": [CRUISER | {"sisters": "A"}]}, 422)
    assert refusal["errors"][0]["field"] == "boats[0].sisters"
    api.public.post("/vpp/predict", {"boats": [CRUISER | {"sisters": [{}] * 501}]}, 413)


def test_each_boat_of_the_class_gives_her_latest_certificate(api, alone):
    api.import_certificates(
        [
            sister("NOW"),
            sister("EARLIER", 0.9, BIN="NOW", IssueDate="2026-02-01"),
            sister("TWO", 0.9, BIN="NOW", IssueDate="2026-04-01", Family="DH"),
            sister("OLD", 0.9, IssueDate="2024-06-01"),
            sister("NAMED", 0.9, Class="Skua 10", YachtName="Tern 36"),
            sister("WIDE", 0.9, scaled(CRUISER, 1.1, "MB")),
        ]
    )
    store(api, sail_number="AN ESTIMATE")
    estimate = store(api)
    assert estimate["sisters_used"] == ["NOW"]
    assert (estimate["APHD"], estimate["WSS"]) == (approx(1.03 * alone["APHD"], 1e-3), 26.6)
    assert any("WIDE" in each and "another hull" in each for each in estimate["warnings"])
    assert store(api, use_sisters=False)["sisters_used"] == []


def test_a_stored_estimate_can_be_computed_again_and_never_moves(api):
    api.import_certificates([sister(f"S{n}", 1 + n / 500) for n in range(14)])
    estimate = store(api, measurements={})
    stored = api.get(f"/certificates/{estimate['id']}")
    assert len(stored["sisters_used"]) == len(stored["inputs"]["sisters"]) == 12
    api.import_certificates([sister("LATER", 0.9, IssueDate="2026-05-01")])
    assert store(api, measurements={})["id"] != estimate["id"]
    assert api.get(f"/certificates/{estimate['id']}") == stored
    (again,) = api.post("/vpp/predict", {"boats": [stored["inputs"]]})["boats"]
    assert again == {name: stored[name] for name in again}


def test_the_forms_need_only_her_class(api, visit):
    api.import_certificates([sister("A"), sister("B", Class="TERN-36")])
    assert visit().get("/estimate").text.casefold().count('<option value="tern') == 1
    page = visit().text("/estimate", boat_class="Tern 36", Area_Jib="25")
    assert "It starts from 2 sister ships" in page
    assert "Boat A" in page
    assert "Taken from her sisters: length overall" in page
    assert "No certificate of the type" in visit().text("/estimate", boat_class="Skua", **BARE)
    typed = {"sail_number": "CLUB 1", "boat_class": "Tern 36"}
    press(visit("scorer"), "/manage/certificates/estimate", "Rate and store her", typed)
    (stored,) = api.get("/certificates", q="club 1")["items"]
    assert "Boat B" in visit().text(f"/certificates/{stored['ref_no']}")


def test_a_what_if_gives_the_range_of_the_change(api, visit):
    api.import_certificates([certificate := sister("A")])
    body = {"certificate": certificate, "changes": {"Area_Sym": 110}}
    low, high = api.public.post("/vpp/what-if", body)["aph_change_range_percent"]
    page = visit().text("/certificates/A/what-if", Area_Sym=110)
    assert f"from {-high:.2f}% faster to {-low:.2f}% faster" in page
    assert "±" not in page
