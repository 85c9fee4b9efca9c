"""Every table, a file for each subject. Importing this package declares them all."""

from service.store.tables import (
    accounts,
    audit,
    branding,
    cases,
    certificates,
    eligibility,
    events,
    line,
    marks,
    protests,
    races,
    results,
    series,
    tokens,
    wind,
)

__all__ = [
    "accounts",
    "audit",
    "branding",
    "cases",
    "certificates",
    "eligibility",
    "events",
    "line",
    "marks",
    "protests",
    "races",
    "results",
    "series",
    "tokens",
    "wind",
]
