"""A certificate with other wind angles, from its import to its pages, files and results."""

import pytest

from tests.scoring.fleets import allowances, multihull


def test_a_multihull_is_imported_drawn_and_scored(api, visit):
    boats = [
        {"RefNo": ref_no, "SailNo": sail_number, "YachtName": name, "Allowances": table}
        for ref_no, sail_number, name, table in (
            ("0000000MULT", "FRA 2", "Two Hulls", multihull()),
            ("0000000MONO", "FRA 1", "One Hull", allowances()),
        )
    ]
    regatta = api.regatta(boats)
    legs = [{"distance_nm": 8, "bearing_deg": 0, "wind_direction_deg": 125}]
    race_id = regatta.race({"FRA 2": 3021, "FRA 1": 4200}, method="pcs", course={"legs": legs})

    page = visit().text("/certificates/0000000MULT")
    compared = visit().text("/certificates/0000000MULT/compare/0000000MONO")
    grid = api.send("GET", "/certificates/0000000MULT/polar", params={"format": "opencpn"}).text

    assert ("125°" in page, "52°" in page) == (True, False)
    assert ("150° +" in compared, "125° +" in compared) == (True, False)  # Only shared angles.
    assert "\n125;" in grid
    # Her table has 377.6 s/NM at 125 degrees in 10 kt, which is 3021 s for the 8 NM.
    assert regatta.results(race_id, "implied_wind_kt")["FRA 2"] == pytest.approx(10, abs=0.01)
