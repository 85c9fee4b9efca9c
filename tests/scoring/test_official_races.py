"""ORC's own results, to the second."""

import pytest

from scoring import score_race
from tests.scoring.fleets import official
from tests.shared_data import OFFICIAL_RACES, shared

shared("races")


@pytest.mark.parametrize("name", OFFICIAL_RACES)
def test_every_official_figure_is_reproduced(name):
    document, boats, course, method = official(name)
    result = score_race(boats, course, method)

    if "scoring_wind_kt" in document:
        assert result.scoring_wind_kt == document["scoring_wind_kt"]
    for boat, given in zip(result.boats, document["boats"], strict=True):
        expected = {"warning": None} | given["expected"]
        for field, value in expected.items():
            wanted = pytest.approx(value, abs=1e-8) if field in ("tod", "curve") else value
            assert getattr(boat, field) == wanted, f"{field} of {boat.name}"


@pytest.mark.parametrize("name", OFFICIAL_RACES)
def test_places_follow_the_official_corrected_times(name):
    document, boats, course, method = official(name)
    times_s = [boat["expected"]["corrected_s"] for boat in document["boats"]]
    result = score_race(boats, course, method)

    assert [boat.place for boat in result.boats] == [sorted(times_s).index(t) + 1 for t in times_s]
    assert [boat.corrected_delta_s for boat in result.boats] == [t - min(times_s) for t in times_s]


@pytest.mark.parametrize("name", [name for name in OFFICIAL_RACES if "2024" not in name])
def test_an_ordinary_race_has_no_warnings(name):
    assert score_race(*official(name)[1:]).warnings == ()


def test_the_2024_example_warns_of_its_curves_and_its_2023_certificate():
    document, *race = official("orc-service-example-2024")
    warnings = score_race(*race).warnings

    assert "2023 for GRE-70" in warnings[0]
    for boat in document["boats"]:
        if words := boat["expected"].get("warning"):
            sail_number = boat["certificate"]["SailNo"]
            assert any(sail_number in line and words in line for line in warnings)
