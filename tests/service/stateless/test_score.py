"""POST /score: what it answers, and what it refuses."""

import json

import pytest

from tests.shared_data import shared_json

LEG = {"distance_nm": 2, "bearing_deg": 0, "wind_direction_deg": 0}


def club_race(**fields):
    boats = [
        {"sail_number": "A", "rating": 1.025, "elapsed_s": 2020},
        {"sail_number": "B", "rating": 0.9, "finish_code": "dnf"},
        {"sail_number": "A", "rating": 1.0, "elapsed_s": 2000},
    ]
    return {"method": "tot", "boats": boats} | fields


def test_boats_keep_their_order_and_halves_round_up(api):
    boats = api.public.post("/score", club_race(), 200)["boats"]
    # 1.0250 x 2020 = 2070.5 (rule 401.2).
    assert [(boat["place"], boat["corrected_s"], boat["code"]) for boat in boats] == [
        (2, 2071, None),
        (None, None, "DNF"),
        (1, 2000, None),
    ]


def test_the_rule_books_time_on_distance(api):
    boats = [{"rating": 681.7, "elapsed_s": 2811}, {"rating": 621.8, "elapsed_s": 2600}]
    race = {"method": "tod", "course": {"distance_nm": 5.15}, "boats": boats}
    assert [boat["corrected_s"] for boat in api.post("/score", race)["boats"]] == [2503, 2600]


@pytest.mark.parametrize(
    ("fields", "cause"),
    [
        ({"method": "fastest"}, "method"),
        ({"method": "tod", "course": {"distance_nm": 5}}, "Boat 1"),
        ({"method": "triple_number"}, "wind_band"),
        ({"method": "pcs"}, "needs a course"),
        ({"course": {"distance_nm": 0}}, "no length"),
        ({"course": {"legs": []}}, "no length"),
        ({"course": {"legs": [LEG, LEG | {"wind_speed_kt": 9}]}}, "only some legs"),
        ({"course": {"legs": [LEG] * 201}}, "200"),
        ({"rating_feld": "APHT"}, "rating_feld"),
        ({"boats": []}, "boats"),
        ({"boats": [{"rating": 1, "elapsed_s": -5}]}, "boats[0].elapsed_s"),
        ({"boats": [{"rating": 1, "elapsed_s": True}]}, "boats[0].elapsed_s"),
        ({"boats": [{"rating": 1}]}, "elapsed_s"),
        ({"boats": [{"rating": 1, "finish_code": "LOST"}]}, "not a scoring code"),
        ({"boats": [{"sail_number": "X 1", "elapsed_s": 60}]}, "X 1"),
        ({"boats": [{"certificate": {"Allowances": {"Beat": 1}}, "elapsed_s": 9}]}, "boats[0]"),
    ],
)
def test_bad_input_is_refused_by_name(api, fields, cause):
    response = api.public.send("POST", "/score", club_race(**fields))
    assert response.status_code == 422
    assert response.headers["content-type"] == "application/problem+json"
    assert cause in response.json()["detail"]


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (json.dumps(club_race()).replace("2020", "NaN"), "boats[0].elapsed_s is NaN"),
        (json.dumps(club_race()).replace("2020", "1e999"), "boats[0].elapsed_s is Infinity"),
        (json.dumps(club_race()).replace('"B"', r'"\u0000"'), "boats[1].sail_number"),
        (json.dumps(club_race()).replace('"B"', r'"\ud800"'), "boats[1].sail_number"),
        (json.dumps(club_race())[:-30], "cut off"),
        ("[" * 100 + "]" * 100, "nested"),
        ("[" * 100_000, "nested"),
    ],
    ids=["NaN", "infinity", "NUL", "surrogate", "cut off", "deep", "very deep"],
)
def test_json_that_could_not_be_stored_is_refused(api, body, cause):
    headers = {"Content-Type": "application/json"}
    assert cause in api.post("/score", status=422, content=body, headers=headers)["detail"]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_document_saved_on_windows_scores(api, encoding):
    body = json.dumps(club_race()).encode(encoding)
    headers = {"Content-Type": "application/json"}
    assert api.post("/score", content=body, headers=headers)["boats"][0]["corrected_s"] == 2071


def test_a_token_lifts_the_limit_of_100_boats(api):
    boats = [{"rating": 1, "elapsed_s": 1000 + number} for number in range(101)]
    api.public.post("/score", club_race(boats=boats[:100]), 200)
    assert "100 boats" in api.public.post("/score", club_race(boats=boats), 413)["detail"]
    assert api.as_role("jury").post("/score", club_race(boats=boats))["boats"][-1]["place"] == 101


def test_official_answers_in_the_document_are_not_used(api):
    race = shared_json("races/orc-service-constructed.json")
    official_kt = race["scoring_wind_kt"]
    assert api.post("/score", race | {"scoring_wind_kt": 6})["scoring_wind_kt"] == official_kt
