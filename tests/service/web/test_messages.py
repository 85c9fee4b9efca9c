import pytest

from service.web.toolkit.messages import plain
from tests.service.web.committee.filling import press
from tests.service.web.reading import api_names, option
from tests.service.web.regatta import sail
from tests.service.web.visitors import text_of


@pytest.mark.parametrize(
    ("message", "words"),
    [
        (
            "The method pcs needs the length of the course: give its distance_nm.",
            "This method needs the length of the course: give its distance.",
        ),
        (
            "wind_band is not used: it goes with the method tod or tot, not one scored by pcs.",
            "Wind band is not used: it goes with the method “Time on distance” or “Time on time”, "
            "not one scored by “Polar curve scoring”.",
        ),
        (
            "Preview the protest again (POST /protests/3/preview), and decide.",
            "Preview the protest again, and decide.",
        ),
        ("A: method none → tot", "A: method none → Time on time"),
        ("A, leg 2: wind direction deg 160 → 155", "A, leg 2: wind direction 160 → 155"),
        ("MB is missing.", "Beam is missing."),
        ("Input should be less than or equal to 360", "This must be at most 360"),
        ("Area_Main is missing.", "Mainsail area is missing."),
        ("give the boat's certificate_ref", "give the boat's certificate"),
    ],
)
def test_a_message_loses_the_names_of_the_api(message, words):
    assert plain(message) == words


@pytest.mark.parametrize(
    "message",
    [
        'No entry fits "wind_band".',
        "The file is larger than 32 MB.",
        "IRL 1 pcs has no finish.",
        "races[0].distance_nm is missing.",
        "Nothing was stored from finish_time.csv.",
    ],
)
def test_what_a_user_wrote_stays(message):
    assert plain(message) == message


def test_an_estimate_and_its_refusals_use_the_forms_own_labels(visit):
    hull = {"LOA": 10, "MB": 3.3, "Draft": 2, "Dspl_Measurement": 4600}
    assert "Mainsail area is missing" in visit().text("/estimate", 422, **hull)
    assert "Wetted area is estimated" in visit().text(
        "/estimate", **hull, Area_Main=36, Area_Jib=30
    )


def test_a_wrong_address_shows_the_part_to_correct(api, visit):
    page = visit().text(f"/races/{sail(api).race_id}", 422, class_id="x")
    assert "This part of the address is not right: class_id=x" in page


def test_redress_that_would_cost_her_points_is_pointed_out(api, visit):
    juror = visit("jury")
    page = juror.get(f"/jury/races/{sail(api).race_id}")
    redress = {"entry_id": option(page, "IRL 1"), "code": "RDG", "reason": "Hit by a rescue boat"}
    worse, same = (press(juror, page, "Preview", redress | {"points": n}) for n in (2, 1))
    assert "makes her score worse: 2 points in place of 1" in text_of(worse)
    assert "worse:" not in text_of(same)
    assert not api_names(press(juror, page, "Preview", redress, 422))
