from dataclasses import replace

import pytest

from scoring.eligibility import Forecast, PlannedLoad, Plate, check_support_boat, heel_limit_deg

WITHIN = "within the plate's limits"
PLATE = Plate(design_category="C", hull_length_m=8, max_persons=8, max_load_kg=900, max_power_kw=90)
LOAD = PlannedLoad(adults=2, gear_kg=250, power_kw=90)
CALM = Forecast(wind_force=2, gust_m_per_s=4, wave_height_m=0.1)


def exceeded(plate=PLATE, load=LOAD, forecast=CALM):
    report = check_support_boat(plate, load, forecast)
    kinds = [each.kind for each in report.comparisons if each.verdict == "exceeds"]
    assert report.verdict == ("exceeds" if kinds else WITHIN)
    return kinds


@pytest.mark.parametrize(
    ("plate", "force", "gust", "wave"),
    [
        ({"design_category": "A"}, 10, 28, 7),
        ({"design_category": "B"}, 8, 21, 4),
        ({"design_category": "C"}, 6, 17, 2),
        ({"design_category": "D"}, 4, 13, 0.3),
        ({"design_category": "A", "inflatable_type": "VIII"}, 8, 28, 4),
    ],
)
def test_weather(plate, force, gust, wave):
    plate = replace(PLATE, **plate)
    at_limit = Forecast(wind_force=force, gust_m_per_s=gust, wave_height_m=wave)
    beyond = Forecast(wind_force=force + 1, gust_m_per_s=gust + 0.1, wave_height_m=wave + 0.1)
    assert exceeded(plate, forecast=at_limit) == []
    assert exceeded(plate, forecast=beyond) == ["wind", "gusts", "waves"]


@pytest.mark.parametrize(
    ("kind", "within", "beyond"),
    [
        ("persons", {"adults": 6, "children": 2}, {"adults": 6, "children": 3}),
        # 2 x 75 + 37.5 + 712.5 = 900
        ("load", {"children": 1, "gear_kg": 712.5}, {"children": 1, "gear_kg": 712.6}),
        ("power", {"power_kw": 90}, {"power_kw": 90.1}),
        ("heel", {"measured_heel_deg": 19.4}, {"measured_heel_deg": 19.5}),
    ],
)
def test_load(kind, within, beyond):
    assert exceeded(load=replace(LOAD, **within)) == []
    assert exceeded(load=replace(LOAD, **beyond)) == [kind]


def test_type_vii_is_also_limited_by_buoyancy():
    # 0.75 x 1.4 x 1000 - 350 = 700 kg, which is less than the plate's 900.
    plate = replace(PLATE, inflatable_type="VII", buoyancy_m3=1.4, boat_mass_kg=350)
    assert exceeded(plate, replace(LOAD, gear_kg=550)) == []
    assert exceeded(plate, replace(LOAD, gear_kg=551)) == ["load"]


def test_heel_limit():
    lengths_m = [5.9, 6, 8, 10, 12, 24, 24.1]
    assert list(map(heel_limit_deg, lengths_m)) == [None, 22.7, 19.4, 16.8, 14.8, 11.5, None]


@pytest.mark.parametrize(("gear_kg", "spare"), [(0, 6), (450, 4), (451, 3), (800, 0), (None, None)])
def test_room_for_people_from_the_water(gear_kg, spare):
    assert check_support_boat(PLATE, replace(LOAD, gear_kg=gear_kg), CALM).spare_persons == spare


def test_a_missing_figure_is_unknown_unless_another_exceeds():
    assert check_support_boat(Plate(), LOAD, CALM).verdict == "unknown"
    assert check_support_boat(PLATE, PlannedLoad(), CALM).verdict == "unknown"
    assert check_support_boat(PLATE, LOAD, Forecast(wind_force=6)).verdict == "unknown"
    assert check_support_boat(PLATE, LOAD, Forecast(wind_force=7)).verdict == "exceeds"


def test_impossible_figures_are_refused():
    with pytest.raises(ValueError, match="design_category"):
        Plate(design_category="E")
    with pytest.raises(ValueError, match="adults"):
        PlannedLoad(adults=-1)
