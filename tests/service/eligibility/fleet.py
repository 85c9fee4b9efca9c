"""Invented certificates, and reading an event's findings."""

import itertools

from tests.scoring.fleets import allowances

_serials = itertools.count(1)


def certificate(sail_number, **fields):
    return {
        "RefNo": f"TEST{next(_serials):06d}",
        "BIN": f"BIN-{sail_number}",
        "NatAuth": "IRL",
        "SailNo": sail_number,
        "YachtName": f"Boat {sail_number}",
        "Family": "ORC",
        "IssueDate": "2026-03-01T10:00:00Z",
        "APHD": 500.0,
        "APHT": 1.2,
        "CDL": 9.5,
        "CrewWT": 600,
        "Allowances": allowances(),
    } | fields


def raced(api, *boats, **options):
    """An event whose only race is on 13 June 2026."""
    regatta = api.regatta(list(boats), **options)
    regatta.race(method="tot")
    return regatta


def report(regatta):
    return regatta.api.get(f"/events/{regatta.id}/eligibility")


def findings(regatta):
    """Each finding as (sail number, kind, status)."""
    return [
        (each["sail_number"], each["kind"], each["status"]) for each in report(regatta)["findings"]
    ]


def check(regatta, sail_number, status=None, **figures):
    return regatta.api.patch(f"/entries/{regatta.entries[sail_number]}/checks", figures, status)


def require(regatta, status=None, **requirements):
    return regatta.api.patch(f"/events/{regatta.id}/requirements", requirements, status)


def require_of_class(regatta, status=None, **requirements):
    return regatta.api.patch(f"/classes/{regatta.class_id}/requirements", requirements, status)


def waive(regatta, sail_number, kind, status=201, api=None, **body):
    body = {"entry_id": regatta.entries[sail_number], "kind": kind, "reason": "NoR 4.2"} | body
    return (api or regatta.api).post(f"/events/{regatta.id}/waivers", body, status)


def disqualify(regatta, sail_number):
    """500.0 to 498.0 s/NM is 0.40%: rule 305.2(d)."""
    path = f"/entries/{regatta.entries[sail_number]}/protests"
    protest = regatta.api.post(path, {"remeasured_aph": 498.0})
    regatta.api.post(f"/protests/{protest['id']}/decision", {"reason": "Remeasured"})
    return protest["id"]
