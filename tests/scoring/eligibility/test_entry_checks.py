from datetime import date

import pytest

from scoring.eligibility import (
    CertificateFacts,
    ClassLimits,
    EntryFacts,
    Sails,
    check_entries,
    minimum_crew_kg,
)

LAST_DAY = date(2026, 7, 12)


def findings(certificate=None, limits=None, last_day=LAST_DAY, vpp_year=None, **entry):
    facts = EntryFacts(
        key="A",
        certificate=CertificateFacts(**certificate or {}),
        limits=ClassLimits(**limits or {}),
        **{"movable_ballast": False} | entry,
    )
    return check_entries([facts], last_day, vpp_year)


def found(*arguments, **options):
    return {finding.kind: finding.status for finding in findings(*arguments, **options)}


def fleet(*certificates, last_day=LAST_DAY, **entry):
    entries = [
        EntryFacts(key=key, certificate=CertificateFacts(**certificate), **entry)
        for key, certificate in enumerate(certificates)
    ]
    return [(each.entry, each.kind, each.status) for each in check_entries(entries, last_day)]


def test_a_certificate_runs_through_its_last_day():
    assert found({"expires_on": LAST_DAY}) == {}
    assert found({"expires_on": date(2026, 7, 11)}) == {"expired": "fails"}


@pytest.mark.parametrize(
    ("authority", "issued_on", "last_good_day", "next_day"),
    [
        ("IRL", date(2025, 3, 1), date(2025, 12, 31), date(2026, 1, 1)),
        ("AUS", date(2025, 5, 23), date(2026, 6, 30), date(2026, 7, 1)),
        ("AUS", date(2026, 4, 30), date(2026, 6, 30), date(2026, 7, 1)),
    ],
)
def test_a_guessed_expiry(authority, issued_on, last_good_day, next_day):
    certificate = {"authority": authority, "issued_on": issued_on}
    assert found(certificate, last_day=last_good_day) == {}
    assert found(certificate, last_day=next_day) == {"expired": "unknown"}


def test_superseded_only_by_the_end_of_the_event():
    assert found({"superseded_by": "B2"}) == {"superseded": "fails"}
    assert found({"superseded_by": "B2", "superseded_on": LAST_DAY}) == {"superseded": "fails"}
    assert found({"superseded_by": "B2", "superseded_on": date(2026, 7, 13)}) == {}


def test_only_the_boat_out_of_line_is_named():
    stated, guessed = {"vpp_year": 2026}, {"issued_on": date(2026, 2, 1)}
    old = {"vpp_year": 2025, "expires_on": LAST_DAY}
    assert fleet(stated, guessed, {}) == []
    assert fleet(stated, old, guessed) == [(1, "vpp_year", "fails")]
    assert fleet(old, stated) == [(0, "vpp_year", "fails")]
    assert fleet(old, old, guessed) == [(2, "vpp_year", "unknown")]


def test_the_event_may_state_its_year():
    assert found({"vpp_year": 2026}, vpp_year=2026) == {}
    assert found({"vpp_year": 2026}, vpp_year=2027) == {"vpp_year": "fails"}


def test_an_australian_season_spans_new_year():
    days = [date(2025, 6, 1), date(2025, 12, 1), date(2026, 4, 30), date(2026, 5, 21)]
    certificates = [{"authority": "AUS", "issued_on": day} for day in days]
    assert fleet(*certificates, last_day=date(2026, 5, 30)) == [(3, "vpp_year", "unknown")]


def test_an_estimate_is_no_certificate():
    assert found({"estimate": True, "vpp_year": 2020}) == {"estimate": "fails"}


def test_family():
    double_handed = {"families": ("DH",)}
    assert found({"family": "DH"}, double_handed) == found({"family": "NS"}) == {}
    assert found({"family": "ORC"}, double_handed) == {"wrong_family": "fails"}
    assert found({}, double_handed) == {"wrong_family": "unknown"}


def test_one_boat_with_two_families():
    regular, double_handed = {"family": "ORC"}, {"family": "DH"}
    assert fleet(regular, regular, boat="X") == fleet(regular, double_handed) == []
    assert fleet(regular, double_handed, boat="X") == [(n, "two_families", "fails") for n in (0, 1)]


@pytest.mark.parametrize(
    ("kind", "field", "limits", "within", "beyond"),
    [
        ("cdl", "cdl_m", {"min_cdl_m": 9.77}, 9.77, 9.769),
        ("cdl", "cdl_m", {"min_cdl_m": 9.77, "max_cdl_m": 11.59}, 11.59, 11.591),
        ("aph", "aph_s_per_nm", {"min_aph_s_per_nm": 480}, 480, 479.9),
        ("aph", "aph_s_per_nm", {"max_aph_s_per_nm": 540}, 540, 540.1),
        ("stability_index", "stability_index", {"category": 0}, 120, 119.9),
        ("stability_index", "stability_index", {"category": 1}, 115, 114.9),
        ("stability_index", "stability_index", {"category": 2}, 110, 109.9),
        ("stability_index", "stability_index", {"category": 3}, 103, 102.9),
        ("stability_index", "stability_index", {"category": 0, "min_stability_index": 99}, 99, 98),
    ],
)
def test_each_side_of_a_limit(kind, field, limits, within, beyond):
    assert found({field: within}, limits) == {}
    assert found({field: beyond}, limits) == {kind: "fails"}
    for missing in (None, 0, -1, float("nan")):
        assert found({field: missing}, limits) == {kind: "unknown"}


@pytest.mark.parametrize(
    ("limits", "least"),
    [
        ({"category": 0}, 0.9),
        ({"category": 1}, 0.8),
        ({"category": 2}, 0.8),
        ({"category": 3}, 0.7),
        ({"category": 3, "min_blri": 0.75}, 0.75),
    ],
)
def test_blri(limits, least):
    def with_blri(blri, movable_ballast=True):
        certificate = {"stability_index": 130, "blri": blri}
        return found(certificate, limits, movable_ballast=movable_ballast)

    assert with_blri(least) == with_blri(None, movable_ballast=False) == {}
    assert with_blri(least - 0.001) == {"blri": "fails"}
    assert with_blri(None) == with_blri(None, movable_ballast=None) == {"blri": "unknown"}


def test_a_finding_names_its_rule_and_figures():
    (finding,) = findings({"stability_index": 108.4}, {"min_stability_index": 110})
    assert (finding.entry, finding.rule) == ("A", "106.1")
    assert finding.detail == (
        "Her stability index is 108.4; it must be at least 110 (notice of race)."
    )


def test_crew_weight():
    # The rule book's sample certificate prints 851 and 638 kg.
    certificate, minimum = {"max_crew_kg": 851}, {"crew_minimum": True}
    assert found(certificate, crew_kg=851) == found(certificate, crew_kg=400) == {}
    assert found(certificate, crew_kg=851.1) == {"crew_maximum": "fails"}
    assert found(certificate, minimum, crew_kg=638) == {}
    assert found(certificate, minimum, crew_kg=637.9) == {"crew_minimum": "fails"}
    assert found(certificate) == {}
    assert found(certificate, {"weigh_in": True}) == {"crew_maximum": "unknown"}
    assert found({}, crew_kg=600) == {"crew_maximum": "unknown"}


def test_a_light_crew_may_be_85_kg_under():
    assert minimum_crew_kg(300) == 215


@pytest.mark.parametrize(
    ("cdl_m", "headsails", "spinnakers"),
    [(9.780, 5, 4), (9.781, 6, 4), (11.610, 6, 4), (11.611, 7, 5), (16.4, 7, 5), (16.401, 8, 6)],
)
def test_sails_by_cdl(cdl_m, headsails, spinnakers):
    assert found({"cdl_m": cdl_m}, sails=Sails(1, headsails, spinnakers)) == {}
    one_more = Sails(2, headsails + 1, spinnakers + 1)
    assert found({"cdl_m": cdl_m}, sails=one_more) == dict.fromkeys(Sails._fields, "fails")


def test_other_sail_limits():
    own = {"max_sails": Sails(headsails=3)}
    assert found({"cdl_m": 10}, own, sails=Sails(1, 3, 4)) == {}
    assert found({"cdl_m": 10}, own, sails=Sails(1, 4, 4)) == {"headsails": "fails"}
    assert found({"family": "NS"}, sails=Sails(spinnakers=0)) == {}
    assert found({"family": "NS"}, sails=Sails(spinnakers=1)) == {"spinnakers": "fails"}
    assert found({}, sails=Sails(1, 3)) == {"headsails": "unknown"}
    undeclared = found({"cdl_m": 10}, {"sail_declaration": True}, sails=Sails(1, 3))
    assert undeclared == {"spinnakers": "unknown"}


def test_inspection_and_bar():
    assert found(inspection="passed") == found(inspection="minor_corrected") == {}
    assert found(inspection="minor") == found(inspection="major") == {"inspection": "fails"}
    (bar,) = findings(barred=True, barred_difference="0.52%")
    assert (bar.rule, "0.52%" in bar.detail) == ("305.2(d)", True)


@pytest.mark.parametrize("limits", [{"category": 7}, {"min_cdl_m": 11, "max_cdl_m": 10}])
def test_impossible_limits_are_refused(limits):
    with pytest.raises(ValueError, match=r"category must|Swap them"):
        ClassLimits(**limits)
