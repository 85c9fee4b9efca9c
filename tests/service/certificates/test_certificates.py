"""Importing certificates and finding them."""

import copy
import json

import pytest

from tests import invented
from tests.shared_data import certificates, shared

IMPETUOUS = "051800048LU"


def irish(ref_no=IMPETUOUS):
    return copy.deepcopy(next(each for each in certificates("2026-IRL") if each["RefNo"] == ref_no))


def counts(report):
    return report["imported"], report["unchanged"], len(report["rejected"])


def found(api, text):
    return [item["ref_no"] for item in api.public.get("/certificates", q=text)["items"]]


def test_every_real_certificate_imports(api):
    files = sorted(shared("certificates").glob("*.json"))
    reports = [api.upload("/certificates/import", file.read_bytes()) for file in files]
    assert [report["rejected"] for report in reports] == [[]] * len(files)
    assert sum(report["imported"] for report in reports) == len(certificates()) == 3603


def test_importing_twice_changes_nothing(api):
    total = 30
    data = json.dumps({"rms": invented.certificates(total)})
    assert counts(api.upload("/certificates/import", data.encode("utf-8-sig"))) == (total, 0, 0)
    record = api.get("/audit")
    assert counts(api.upload("/certificates/import", data.encode())) == (0, total, 0)
    assert api.get("/audit") == record


def test_a_certificate_keeps_its_figures_and_loses_its_owner(api):
    official = irish()
    api.import_certificates([official | {"Owner": "A. Person", "Address1": "1 Quay", "Phone": 555}])
    stored = api.public.get(f"/certificates/{IMPETUOUS}")
    assert stored["Allowances"] == official["Allowances"]
    assert stored["IRL_5B_WL_M_TOT"] == official["IRL_5B_WL_M_TOT"]
    assert not {"Owner", "Address1", "Phone"} & stored.keys()


def test_a_reference_never_changes_its_allowances(api):
    official, altered = invented.certificate(), invented.certificate()
    altered["Allowances"]["Beat"][3] += 1
    api.import_certificates([official])
    report = api.import_certificates([invented.certificate(2), altered])
    assert counts(report) == (1, 0, 1)
    assert report["rejected"][0]["row"] == 2
    assert api.get(f"/certificates/{official['RefNo']}")["Allowances"] == official["Allowances"]


def test_a_cut_off_file_stores_nothing(api):
    data = json.dumps({"rms": invented.certificates(30)}).encode()
    assert "cut off" in api.upload("/certificates/import", data[:-20_000], 422)["detail"]
    assert api.get("/certificates")["items"] == []


def test_json_after_csv_completes_the_certificate_of_an_entered_boat(api):
    api.upload("/certificates/import", shared("certificates/2026-IRL.csv").read_bytes())
    regatta = api.regatta([{"certificate_ref": IMPETUOUS}])
    race = regatta.race({"IRL 2507": 10_000}, method="tot", rating_field="IRL_5B_WL_M_TOT")
    assert regatta.results(race, "corrected_s") == {"IRL 2507": None}

    report = api.import_certificates([irish()])
    assert (*counts(report), report["completed"]) == (0, 1, 0, 1)
    expected = round(irish()["IRL_5B_WL_M_TOT"] * 10_000)
    assert regatta.results(race, "corrected_s") == {"IRL 2507": expected}


def test_a_scorer_of_one_event_cannot_move_another_through_a_fuller_copy(api):
    bare = {name: invented.certificate()[name] for name in ("RefNo", "SailNo", "Allowances")}
    regatta = api.regatta([bare])
    race = regatta.race({"INV 1": 10_000}, method="tot")
    before = api.get(f"/races/{race}/results")
    outsider = api.as_role("scorer", api.regatta([]).id)
    assert outsider.import_certificates([bare | {"APHT": 0.5}])["completed"] == 1
    regatta.finish(race, {"INV 1": 10_000})
    assert api.get(f"/races/{race}/results") == before


def test_a_newer_certificate_is_pointed_out_and_not_used(api):
    regatta = api.regatta([invented.certificate()])
    newer = invented.certificate() | {
        "RefNo": "0518NEWER01",
        "IssueDate": "2026-11-01T00:00:00Z",
        "APHT": 1.1,
    }
    other_family = newer | {"RefNo": "0518NEWER02", "Family": "DH", "IssueDate": "2026-12-01"}
    (notice,) = api.import_certificates([newer, other_family])["notices"]
    assert "0518NEWER01" in notice
    entry = api.get(f"/entries/{regatta.entries['INV 1']}")
    assert (entry["certificate_ref"], entry["newer_certificate_ref"]) == (
        invented.certificate()["RefNo"],
        "0518NEWER01",
    )


def test_search_by_sail_number_name_class_or_reference(api):
    api.import_certificates(certificates("2026-IRL"))
    for text in ["IRL 2507", "irl2507", "IRL-2507", "2507", "impetuous", "Impet", IMPETUOUS]:
        assert found(api, text) == [IMPETUOUS], text
    assert found(api, "out & about") == found(api, "outabout") == ["051800048F5"]
    assert IMPETUOUS in found(api, irish()["Class"])
    for text in ["%", "_", "' OR 1=1 --", "no such boat"]:
        assert found(api, text) == [], text


@pytest.mark.parametrize("text", ["", "inv"])
def test_pages_hold_each_certificate_once(api, text):
    api.import_certificates(invented.certificates(90))
    everything = api.get("/certificates", q=text, limit=1000)["items"]
    paged, cursor = [], "0"
    while cursor:
        page = api.get("/certificates", q=text, limit=40, cursor=cursor)
        paged, cursor = paged + page["items"], page["next"]
    assert paged == everything
    assert len({item["ref_no"] for item in paged}) == len(paged) > 40
