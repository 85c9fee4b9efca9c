"""Invented certificates in ORC's form, and a race of them, for tests that need only some boats."""

from tests.scoring.fleets import allowances
from tests.vpp.boats import CRUISER
from vpp.polar import Polar

NAMES = ("Sandpiper", "Turnstone", "Dunlin", "Curlew", "Redshank", "Whimbrel", "Godwit")


def certificate(number=1, scale=None):
    """Boat `INV number`. Her allowances are those of `fleets.allowances` times `scale`."""
    table = allowances(scale or 1 + number / 200)
    table["WindAngles"] = [52, 60, 75, 90, 110, 120, 135, 150]
    polar = Polar.from_allowances(table)
    return {
        "RefNo": f"0999{number:06}A",
        "BIN": f"INV{number:06}",
        "NatAuth": "IRL",
        "SailNo": f"INV {number}",
        "YachtName": f"{NAMES[number % len(NAMES)]} {number}",
        "Class": "Invented 36",
        "Family": "ORC",
        "IssueDate": "2026-03-01T10:00:00Z",
        **CRUISER,
        **polar.single_numbers(CRUISER["IMSL"]),
        "Allowances": table,
    }


def certificates(count):
    return [certificate(number) for number in range(1, count + 1)]


def polar_curve_race():
    """A race in the form of an official one, with figures worked out here from rule 402.

    The course is 5 NM dead to windward and 5 NM back, so a boat's allowance is the mean of her
    Beat and Run. At 14 kt that is (680 + 528) / 2 = 604 s/NM times her scale. INV 1 takes just her
    14 kt time and the rest take longer than theirs, so the scoring wind is 14 kt. INV 3 is the
    scratch boat, and corrected time = elapsed - 10 x ToD + 6040.
    """
    boats = [
        # Scale, elapsed, ToD, corrected.
        (1.05, 6342, 634.2, 6040),
        (1.075, 6643, 649.3, 6190),
        (1.0, 6255, 604.0, 6255),
        (1.025, 6426, 619.1, 6275),
        (1.1, 7074, 664.4, 6470),
    ]
    legs = [{"distance_nm": 5, "bearing_deg": each, "wind_direction_deg": 20} for each in (20, 200)]
    return {
        "method": "pcs",
        "course": {"legs": legs},
        "scoring_wind_kt": 14,
        "boats": [
            {
                "certificate": certificate(number, scale),
                "elapsed_s": elapsed_s,
                "expected": {"tod": tod, "corrected_s": corrected_s},
            }
            for number, (scale, elapsed_s, tod, corrected_s) in enumerate(boats, start=1)
        ],
    }
