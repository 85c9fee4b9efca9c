"""Support boats through the API, on both sides of each limit."""

from tests.service.eligibility.fleet import report, require

WITHIN = "within the plate's limits"
FORECAST = {"wind_force": 6, "gust_m_per_s": 17, "wave_height_m": 2}  # Category C's limits.
RIB = {
    "name": "Rescue 1",
    "duty": "safety",
    "design_category": "C",
    "inflatable_type": "VII",
    "hull_length_m": 6,
    "max_persons": 8,
    "max_load_kg": 900,
    "max_power_kw": 85,
    "buoyancy_m3": 1.6,
    "boat_mass_kg": 400,  # So her load is at most 0.75 x 1600 - 400 = 800 kg.
    "adults": 2,
    "gear_kg": 250,
    "power_kw": 85,
}


def exceeded(boat):
    return [each["kind"] for each in boat["comparisons"] if each["verdict"] == "exceeds"]


def test_the_forecast(api):
    regatta = api.regatta([])
    assert api.post(f"/events/{regatta.id}/support-boats", RIB, 201)["verdict"] == "unknown"
    for name, kind in zip(FORECAST, ["wind", "gusts", "waves"], strict=True):
        api.put(f"/events/{regatta.id}/forecast", FORECAST | {name: FORECAST[name] + 0.1})
        assert exceeded(report(regatta)["support_boats"][0]) == [kind]
    require(
        regatta, vpp_year=2026
    )  # It shares a row with the forecast; neither may undo the other.
    api.put(f"/events/{regatta.id}/forecast", FORECAST)
    assert api.get(f"/events/{regatta.id}/requirements")["vpp_year"] == 2026
    require(regatta, vpp_year=None)
    (boat,) = report(regatta)["support_boats"]
    # 800 - 2 x 75 - 250 leaves 400 kg: five adults.
    assert (boat["verdict"], boat["spare_persons"], boat["heel_limit_deg"]) == (WITHIN, 5, 22.7)


def test_the_load(api):
    regatta = api.regatta([])
    api.put(f"/events/{regatta.id}/forecast", FORECAST)
    path = f"/support-boats/{api.post(f'/events/{regatta.id}/support-boats', RIB)['id']}"
    for kind, on_it, past_it in [
        ("load", {"gear_kg": 650}, {"gear_kg": 650.1}),
        ("persons", {"children": 6}, {"children": 7}),
        ("power", {"power_kw": 85}, {"power_kw": 85.1}),
        ("heel", {"measured_heel_deg": 22.7}, {"measured_heel_deg": 22.8}),
    ]:
        assert api.put(path, RIB | on_it)["verdict"] == WITHIN
        assert exceeded(api.put(path, RIB | past_it)) == [kind]
    api.put(path, RIB | {"adults": -1}, 422)
    api.delete(path, 204)
    assert report(regatta)["support_boats"] == []
