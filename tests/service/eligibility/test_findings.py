"""Each check through the API, on both sides of its limit."""

import pytest
from sqlalchemy import event

from tests.service.eligibility.fleet import (
    certificate,
    check,
    disqualify,
    findings,
    raced,
    report,
    require,
    require_of_class,
)
from tests.shared_data import certificates


def test_a_fleet_of_real_current_certificates_gives_no_findings(api):
    regatta = raced(api, *certificates("2026-IRL")[:12])
    assert report(regatta)["findings"] == []
    assert report(regatta)["entries_checked"] == 12


def test_last_years_certificate_is_named_and_no_other(api):
    old = certificate("OLD", IssueDate="2025-07-01T10:00:00Z")
    regatta = raced(api, certificate("A"), old, certificate("B", VPPYEAR=2026), "SCRATCH")
    assert findings(regatta) == [("OLD", "expired", "unknown"), ("OLD", "vpp_year", "unknown")]
    first = report(regatta)["findings"][0]
    assert (first["rule"], first["entry_id"]) == ("303.4", regatta.entries["OLD"])
    assert "2025-12-31" in first["detail"]

    api.patch(f"/entries/{regatta.entries['OLD']}", {"withdrawn": True})
    assert findings(regatta) == []


def test_a_certificate_runs_to_its_last_day(api):
    regatta = raced(api, certificate("A"))
    check(regatta, "A", expires_on="2026-06-13")
    assert findings(regatta) == []
    check(regatta, "A", expires_on="2026-06-12")
    assert findings(regatta) == [("A", "expired", "fails")]
    require(regatta, last_day="2026-06-12")
    assert findings(regatta) == []


def test_an_expiry_that_the_file_states(api):
    regatta = raced(
        api, certificate("A", Expiry="2026-06-13"), certificate("B", Expiry="2026-06-12")
    )
    assert findings(regatta) == [("B", "expired", "fails")]


def test_the_events_own_vpp_year(api):
    regatta = raced(api, certificate("A", VPPYEAR=2026))
    require(regatta, vpp_year=2026)
    assert findings(regatta) == []
    require(regatta, vpp_year=2027)
    assert findings(regatta) == [("A", "vpp_year", "fails")]


def test_only_her_latest_certificate_is_valid(api):
    regatta = raced(api, certificate("A"))
    api.import_certificates([certificate("A", Family="DH", IssueDate="2026-05-01T10:00:00Z")])
    assert findings(regatta) == []
    newer = certificate("A", IssueDate="2026-06-20T10:00:00Z")
    api.import_certificates([newer])
    assert findings(regatta) == [("A", "superseded", "fails")]  # More races may follow.
    require(regatta, last_day="2026-06-19")
    assert findings(regatta) == []
    require(regatta, last_day="2026-06-20")
    assert findings(regatta) == [("A", "superseded", "fails")]
    api.patch(f"/entries/{regatta.entries['A']}", {"certificate_ref": newer["RefNo"]})
    assert findings(regatta) == []


def test_families(api):
    regatta = raced(api, certificate("A"), certificate("B"), certificate("N", Family="NS"))
    assert findings(regatta) == [("N", "wrong_family", "unknown")]
    require(regatta, families=["ORC"])
    assert findings(regatta) == [("N", "wrong_family", "fails")]
    require_of_class(regatta, families=["ORC", "NS"])
    assert findings(regatta) == []


def test_one_boat_with_two_families(api):
    regatta = raced(api, certificate("A"))
    regatta.add_class("Two-handed", [certificate("A", Family="DH", BIN="another boat")])
    assert findings(regatta) == []
    regatta.add_class("White sails", [certificate("A", Family="NS")])
    assert findings(regatta) == [("A", "two_families", "fails")] * 2


def test_an_estimate(api):
    regatta = raced(api, certificate("A"), certificate("E", Estimate=True))
    assert findings(regatta) == [("E", "estimate", "fails")]


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("name", "kind", "on_it", "past_it"),
    [
        ("min_cdl_m", "cdl", 9.5, 9.501),
        ("max_cdl_m", "cdl", 9.5, 9.499),
        ("min_aph_s_per_nm", "aph", 500, 500.1),
        ("max_aph_s_per_nm", "aph", 500, 499.9),
        ("min_stability_index", "stability_index", 112.3, 112.4),
    ],
)
def test_limits_on_a_certificates_figures(api, name, kind, on_it, past_it):
    regatta = raced(api, certificate("A", Stability_Index=112.3))
    require_of_class(regatta, **{name: on_it})
    assert findings(regatta) == []
    require_of_class(regatta, **{name: past_it})
    assert findings(regatta) == [("A", kind, "fails")]
    assert str(past_it) in report(regatta)["findings"][0]["detail"]


def test_each_offshore_category(api):
    regatta = raced(api, certificate("A"))
    for category, index, blri in [(0, 120, 0.9), (1, 115, 0.8), (2, 110, 0.8), (3, 103, 0.7)]:
        require(regatta, category=category)
        check(regatta, "A", stability_index=index, blri=blri)
        assert findings(regatta) == []
        check(regatta, "A", stability_index=index - 0.1, blri=blri - 0.01)
        assert findings(regatta) == [("A", "stability_index", "fails"), ("A", "blri", "fails")]


def test_missing_stability_is_never_a_pass(api):
    regatta = raced(api, certificate("A"))
    require(regatta, category=3)
    assert findings(regatta) == [("A", "stability_index", "unknown"), ("A", "blri", "unknown")]
    check(regatta, "A", movable_ballast=False)
    assert findings(regatta) == [("A", "stability_index", "unknown")]


def test_a_classs_category_replaces_the_events_figures(api):
    regatta = raced(api, certificate("A", Stability_Index=112))
    check(regatta, "A", movable_ballast=False)
    require(regatta, category=1, min_stability_index=112)
    assert findings(regatta) == []
    require_of_class(regatta, category=0)
    assert findings(regatta) == [("A", "stability_index", "fails")]


def of_2022(regatta, *sail_numbers):
    require(regatta, vpp_year=2022)
    for sail_number in sail_numbers:
        check(regatta, sail_number, vpp_year=2022, expires_on="2026-12-31")


@pytest.mark.sqlite_only
def test_a_later_boat_fails_only_the_limits_that_were_typed_in(api):
    regatta = raced(api, certificate("A"))
    require(regatta, crew_minimum=True)
    check(regatta, "A", mainsails=2, headsails=5, spinnakers=4, crew_kg=400)
    assert findings(regatta) == [("A", "crew_minimum", "unknown"), ("A", "mainsails", "unknown")]
    assert {each["edition"] for each in report(regatta)["findings"]} == {2022}
    check(regatta, "A", max_mainsails=2, max_spinnakers=3, min_crew_kg=400)
    assert findings(regatta) == [("A", "spinnakers", "fails")]


def test_the_weigh_in(api):
    """Her maximum is 600 kg, so her minimum is 600 - 150 (rule 102 of 2022)."""
    regatta = raced(api, certificate("A"))
    of_2022(regatta, "A")
    require(regatta, weigh_in=True)
    assert findings(regatta) == [("A", "crew_maximum", "unknown")]
    for minimum, crew_kg, expected in [
        (False, 600, []),
        (False, 600.1, [("A", "crew_maximum", "fails")]),
        (False, 449.9, []),
        (True, 449.9, [("A", "crew_minimum", "fails")]),
        (True, 450, []),
    ]:
        require(regatta, crew_minimum=minimum)
        check(regatta, "A", crew_kg=crew_kg)
        assert findings(regatta) == expected


def test_declared_sails(api):
    regatta = raced(api, certificate("A", CDL=9.780), certificate("B", CDL=9.781))
    of_2022(regatta, "A", "B")
    for sail_number in "AB":
        check(regatta, sail_number, mainsails=1, headsails=6, spinnakers=4)
    assert findings(regatta) == [("A", "headsails", "fails")]
    check(regatta, "A", mainsails=2, headsails=5, spinnakers=5)
    assert findings(regatta) == [("A", "mainsails", "fails"), ("A", "spinnakers", "fails")]
    require(regatta, max_mainsails=2, max_spinnakers=5, sail_declaration=True)
    check(regatta, "B", headsails=None)
    assert findings(regatta) == [("B", "headsails", "unknown")]


def test_the_inspection(api):
    regatta = raced(api, certificate("A"))
    for outcome, found in [("passed", 0), ("minor", 1), ("minor_corrected", 0), ("major", 1)]:
        check(regatta, "A", inspection=outcome)
        assert findings(regatta) == [("A", "inspection", "fails")] * found


def test_barred_until_cleared_and_again_by_a_later_decision(api):
    regatta = raced(api, certificate("A"), certificate("B"))
    clearance, barred = f"/entries/{regatta.entries['A']}/clearance", [("A", "barred", "fails")]
    for aph in (498.0, 498.1):
        protest = api.post(f"/entries/{regatta.entries['B']}/protests", {"remeasured_aph": aph})
    api.post(f"/protests/{protest['id']}/decision", {"reason": "0.38%; the other stays open"})
    api.post(clearance, {"reason": "Not barred"}, 409)
    first = disqualify(regatta, "A")
    assert findings(regatta) == barred
    api.post(clearance, {"reason": "Lead put back"}, 204)
    assert findings(regatta) == []
    api.delete(clearance, 204)
    assert findings(regatta) == barred
    api.post(clearance, {"reason": "Lead put back"})
    second = disqualify(regatta, "A")
    assert findings(regatta) == barred
    api.delete(clearance)
    for protest_id in (second, first):
        assert findings(regatta) == barred
        api.post(f"/protests/{protest_id}/reversal", {"reason": "Appeal upheld"})
    assert findings(regatta) == []


@pytest.mark.sqlite_only
@pytest.mark.parametrize(("aph", "barred"), [(498.4, 0), (498.5, 1)])
def test_a_certificate_within_a_tenth_of_a_percent_lifts_the_bar(api, aph, barred):
    """Remeasured at 498.0: 0.4 / 498.4 is 0.080%, and 0.5 / 498.5 is 0.1003%."""
    regatta = raced(api, certificate("A"))
    disqualify(regatta, "A")
    new = certificate("A", APHD=aph, IssueDate="2026-06-13T20:00:00Z")
    api.import_certificates([new])
    api.patch(f"/entries/{regatta.entries['A']}", {"certificate_ref": new["RefNo"]})
    assert findings(regatta) == [("A", "barred", "fails")] * barred


def test_printed_figures_lapse_with_their_certificate(api):
    regatta = raced(api, certificate("A"))
    require(regatta, min_stability_index=110)
    check(regatta, "A", stability_index=118, crew_kg=590)
    assert findings(regatta) == []
    new = certificate("A", IssueDate="2026-06-01T10:00:00Z")
    api.import_certificates([new])
    api.patch(f"/entries/{regatta.entries['A']}", {"certificate_ref": new["RefNo"]})
    assert check(regatta, "A", mainsails=1)["crew_kg"] == 590
    assert findings(regatta) == [("A", "stability_index", "unknown")]


def test_bad_figures_are_refused_and_not_stored(api):
    regatta = raced(api, certificate("A"))
    require_of_class(regatta, max_cdl_m=10)
    assert "Swap" in require_of_class(regatta, 422, min_cdl_m=11)["detail"]
    assert api.get(f"/classes/{regatta.class_id}/requirements")["min_cdl_m"] is None
    for bad in ({"category": 5}, {"last_day": 0}, {"families": ["IRC"]}, {"min_cdl_m": 9}):
        require(regatta, 422, **bad)
    for bad in ({"crew_kg": 1.05}, {"mainsails": True}, {"expires_on": "2026-02-30"}):
        check(regatta, "A", 422, **bad)


def test_queries_do_not_grow_with_the_fleet(api, client):
    counts = []
    fleets = [raced(api, *(certificate(f"S{size}{n}") for n in range(size))) for size in (1, 6)]
    for regatta in fleets:
        for sail_number in regatta.entries:
            check(regatta, sail_number, crew_kg=700)
    engine = client.app.state.runtime.database.engine
    event.listen(engine, "before_cursor_execute", lambda *_: counts.append(len(regatta.entries)))
    for regatta in fleets:
        assert len(findings(regatta)) == len(regatta.entries)
    assert counts.count(1) == counts.count(6) > 0
