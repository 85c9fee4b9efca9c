"""Who may race, and who may go afloat: checks that warn and never block scoring."""

from scoring.eligibility.certificates import guess_expiry, guess_vpp_year
from scoring.eligibility.limits import CATEGORY_MINIMA, minimum_crew_kg, sail_limits
from scoring.eligibility.records import (
    EDITION,
    KINDS,
    CertificateFacts,
    ClassLimits,
    EntryFacts,
    Finding,
    Sails,
)
from scoring.eligibility.report import check_entries
from scoring.eligibility.support_boats import (
    Comparison,
    Forecast,
    PlannedLoad,
    Plate,
    SupportBoatReport,
    check_support_boat,
    heel_limit_deg,
)
from scoring.messages.eligibility import FAMILY_NAMES

__all__ = [
    "CATEGORY_MINIMA",
    "EDITION",
    "FAMILY_NAMES",
    "KINDS",
    "CertificateFacts",
    "ClassLimits",
    "Comparison",
    "EntryFacts",
    "Finding",
    "Forecast",
    "PlannedLoad",
    "Plate",
    "Sails",
    "SupportBoatReport",
    "check_entries",
    "check_support_boat",
    "guess_expiry",
    "guess_vpp_year",
    "heel_limit_deg",
    "minimum_crew_kg",
    "sail_limits",
]
