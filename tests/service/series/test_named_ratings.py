"""Each way of giving a rating by name. An APH of 612.3 is a ToT of 0.9799: 3528 s for an hour."""

import pytest

from tests.invented import certificate

pytestmark = pytest.mark.sqlite_only
APH = {"ratings": {"aph": 612.3}}


def test_an_aph_is_scored_on_time_however_it_was_entered(api):
    regatta = api.regatta([{"sail_number": "A", **APH}, {"sail_number": "B", "rating": 590, **APH}])
    sheet = b"Sail No,Boat,APH\nIRL 7,Tern,612.3\n"
    api.upload(f"/classes/{regatta.class_id}/entries/import", sheet)
    times = dict.fromkeys(["A", "B", "IRL 7"], 3600)
    on_time = regatta.race(times, method="tot")
    on_distance = regatta.race(times, method="tod", course={"distance_nm": 5})
    assert regatta.results(on_time, "corrected_s") == dict.fromkeys(times, 3528)
    assert regatta.results(on_distance, "tod") == {"A": 612.3, "B": 590, "IRL 7": 612.3}


@pytest.mark.parametrize(
    ("scoring", "own", "corrected_s"),
    [
        ({"method": "tot"}, None, 3528),
        ({"method": "tot"}, 590, 3528),
        ({"method": "tot"}, 0.9, 3240),
        ({"handicap": {"system": "tcf", "rating": "Club"}}, None, 3960),
        ({"handicap": {"system": "phrf_tot"}}, None, 4254),  # 650 / 550 = 1.1818
        ({"handicap": {"system": "phrf_tot"}}, 100, 3600),
    ],
)
def test_a_race_document_takes_named_ratings(api, scoring, own, corrected_s):
    boat = {"ratings": {"aph": 612.3, "club": 1.1, "phrf": 0}, "rating": own, "elapsed_s": 3600}
    assert api.post("/score", scoring | {"boats": [boat]})["boats"][0]["corrected_s"] == corrected_s


def test_a_listed_aph_beside_a_certificate_is_no_rating_of_hers(api):
    boat, regatta = certificate(), api.regatta([])
    api.import_certificates([boat])
    sheet = f"Sail No,APH\nINV 1,{boat['APHD']}\n".encode()
    for action in ("entered", "unchanged"):
        assert api.upload(f"/classes/{regatta.class_id}/entries/import", sheet)[action] == 1
    assert api.get(f"/events/{regatta.id}/entries")["items"][0]["ratings"] == {}
