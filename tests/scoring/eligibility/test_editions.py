from datetime import date

import pytest

from scoring.eligibility import CertificateFacts, ClassLimits, EntryFacts, Sails, check_entries

# In 2022, CDL 10 allowed 1, 6 and 4 sails, and a maximum of 240 kg gave 240 - 85 = 155 kg.
BEYOND_2022 = {"sails": Sails(2, 6, 5), "crew_kg": 140}
KINDS = ("crew_minimum", "mainsails", "spinnakers")


def findings(year, printed=None, notice=None, **entry):
    certificate = CertificateFacts(vpp_year=year, cdl_m=10, max_crew_kg=240, **printed or {})
    limits = ClassLimits(crew_minimum=True, **notice or {})
    facts = EntryFacts(key="A", certificate=certificate, limits=limits, **BEYOND_2022 | entry)
    return check_entries([facts], date(year or 2026, 7, 1), by_edition=True)


def found(*arguments, **options):
    return {finding.kind: finding.status for finding in findings(*arguments, **options)}


@pytest.mark.parametrize(
    ("year", "status"), [(2022, "fails"), (2023, "unknown"), (None, "unknown")]
)
def test_the_limits_of_2022_are_no_breach_later(year, status):
    assert found(year) == dict.fromkeys(KINDS, status)
    for finding in findings(year):
        assert finding.edition == 2022
        assert "ORC Rating Systems 2022" in finding.detail
        assert (finding.detail.code == "finding_check_certificate") == (status == "unknown")


def test_a_later_boat_within_the_old_limits_has_no_finding():
    assert found(2026, sails=Sails(1, 6, 4), crew_kg=155) == {}


def test_a_limit_that_was_typed_in_binds():
    printed = {"min_crew_kg": 130, "max_sails": Sails(2, 6, 5)}
    assert found(2026, printed) == {}
    assert found(2026, printed, sails=Sails(3, 6, 6), crew_kg=129) == dict.fromkeys(KINDS, "fails")
    assert found(2026, printed, {"max_sails": Sails(mainsails=1)}) == {"mainsails": "fails"}


def test_a_double_handed_boat_has_a_maximum_crew_and_no_minimum():
    assert found(2022, {"family": "DH"}, sails=Sails(), crew_kg=100) == {}
    assert found(2026, {"family": "DH"}, sails=Sails(), crew_kg=241) == {"crew_maximum": "fails"}
