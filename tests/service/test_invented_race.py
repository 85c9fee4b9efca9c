"""A polar curve race with figures from plain arithmetic, which needs no shared data."""

import pytest

from benchmarks.polar_curve import plain_scoring
from scoring import Leg
from tests import invented

pytestmark = pytest.mark.sqlite_only


def both_ways(api, race):
    """The race scored without an event, and stored in one."""
    regatta = api.regatta([boat["certificate"] for boat in race["boats"]])
    finishes = {boat["certificate"]["SailNo"]: boat["elapsed_s"] for boat in race["boats"]}
    race_id = regatta.race(finishes, method="pcs", course=race["course"])
    for table in api.post("/score", race), api.get(f"/races/{race_id}/results")["classes"][0]:
        yield table["scoring_wind_kt"], sorted(table["boats"], key=lambda b: b["sail_number"])


def test_the_figures_worked_out_from_the_rule(api):
    race = invented.polar_curve_race()
    for wind_kt, boats in both_ways(api, race):
        assert wind_kt == 14
        assert [boat["place"] for boat in boats] == [1, 2, 3, 4, 5]
        for boat, given in zip(boats, race["boats"], strict=True):
            assert boat["corrected_s"] == given["expected"]["corrected_s"]
            assert boat["tod"] == pytest.approx(given["expected"]["tod"])


def test_reaching_legs_and_a_wind_between_columns_agree_with_a_separate_implementation(api):
    race = invented.polar_curve_race()
    race["course"]["legs"] = [
        {"distance_nm": length, "bearing_deg": bearing, "wind_direction_deg": 20}
        for length, bearing in ((4.1, 15), (2.3, 117), (1.4, 250), (2.9, 190))
    ]
    expected = plain_scoring(
        [boat["certificate"]["Allowances"] for boat in race["boats"]],
        [boat["elapsed_s"] for boat in race["boats"]],
        tuple(Leg(**leg) for leg in race["course"]["legs"]),
    )
    for wind_kt, boats in both_ways(api, race):
        assert wind_kt == expected[0].implied_wind_kt != round(wind_kt)
        assert [boat["corrected_s"] for boat in boats] == [each.corrected_s for each in expected]
