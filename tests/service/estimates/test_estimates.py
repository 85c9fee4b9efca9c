"""The VPP in the product."""

import pytest

from scoring import METHOD_NAMES
from tests.shared_data import certificates

BOAT = {"LOA": 10, "MB": 3.3, "Draft": 2, "Dspl_Measurement": 4600, "Area_Main": 36, "Area_Jib": 30}
LEG = {"distance_nm": 5, "bearing_deg": 0, "wind_direction_deg": 60}
OPTIONS = {
    "triple_number": {"wind_band": "low"},
    "constructed_tod": {"course": {"legs": [LEG | {"wind_speed_kt": 10}]}},
    "constructed_tot": {"course": {"legs": [LEG | {"wind_speed_kt": 10}]}},
}


def test_predict_keeps_the_order_and_marks_each_as_an_estimate(api):
    boats = api.public.post("/vpp/predict", {"boats": [BOAT, BOAT | {"Area_Asym": 90}]})["boats"]
    assert boats[0]["APHD"] > boats[1]["APHD"]
    assert [boat["Estimate"] for boat in boats] == [True, True]
    assert boats[0]["Allowances"]["WindSpeeds"] == [4, 6, 8, 10, 12, 14, 16, 20, 24]


@pytest.mark.parametrize(
    "slip", [{"LOA": -10}, {"Dspl_Measurement": 4.6}, {"Area_Main": None}, {"Draft": "deep"}]
)
def test_a_bad_boat_is_named_by_position_and_field(api, slip):
    refusal = api.post("/vpp/predict", {"boats": [BOAT, BOAT | slip]}, 422)
    assert refusal["errors"][0]["field"] == f"boats[1].{next(iter(slip))}"


def test_predict_has_limits(api):
    api.public.post("/vpp/predict", {"boats": [BOAT] * 101}, 413)
    assert "1000" in api.post("/vpp/predict", {"boats": [BOAT] * 1001}, 422)["detail"]


def test_what_if_with_no_change_gives_the_printed_figures(api):
    certificate = certificates("2026-IRL")[0]
    answer = api.public.post("/vpp/what-if", {"certificate": certificate, "changes": {}})
    assert answer["aph_change_percent"] == 0
    for name in ("Allowances", "APHD", "APHT", "ILCWA", "IRL_APH_TOT"):
        assert answer[name] == certificate[name]


def test_an_estimate_is_entered_and_scored_by_every_method(api):
    body = {"sail_number": "CLUB 1", "measurements": BOAT}
    estimate = api.post("/certificates/estimates", body, 201)
    assert api.post("/certificates/estimates", body)["id"] == estimate["id"]
    stored = api.public.get(f"/certificates/{estimate['id']}")
    assert (stored["Estimate"], stored["model_version"]) == (True, estimate["model_version"])
    assert api.get("/certificates", q="club 1")["items"][0]["is_estimate"]

    regatta = api.regatta([{"certificate_ref": estimate["id"]}])
    for method in METHOD_NAMES:
        race = regatta.race(method=method, **{"course": {"legs": [LEG]}} | OPTIONS.get(method, {}))
        finish = {"sail_number": "CLUB 1", "elapsed_s": 3000, "predicted_s": 3100}
        (boat,) = api.put(f"/races/{race}/finishes", {"finishes": [finish]})["classes"][0]["boats"]
        assert boat["place"] == 1, method
        assert boat["is_estimate"] == (method not in ("scratch", "weather_routing"))
    assert regatta.standings("is_estimate") == {"CLUB 1": True}


def test_an_estimate_stays_one_when_it_is_imported_as_a_file(api):
    (estimate,) = api.post("/vpp/predict", {"boats": [BOAT]})["boats"]
    api.import_certificates([estimate | {"RefNo": "MINE1", "SailNo": "CLUB 1"}])
    stored = api.get("/certificates/MINE1")
    assert (stored["Estimate"], stored["model_version"]) == (True, estimate["model_version"])
