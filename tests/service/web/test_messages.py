import pytest
from pydantic import ValidationError

from scoring.messages import race_input
from service.base.errors import Fault, InvalidError, as_refusal
from service.base.messages import entry_import, finish_records, race_setup
from service.schemas.courses import LegSplit
from service.web.committee.faults import field_of, leg_of
from tests.service.web.committee.filling import press
from tests.service.web.reading import api_names, option
from tests.service.web.regatta import sail
from tests.service.web.visitors import text_of
from vpp import messages as vpp_messages
from vpp.message import plain


@pytest.mark.parametrize(
    ("message", "for_the_api", "for_people"),
    [
        (
            race_input.method_needs_distance("pcs"),
            "The method pcs needs the length of the course: give its distance_nm.",
            "This method needs the length of the course: give its distance.",
        ),
        (vpp_messages.dimension_missing("MB"), "MB is missing", "Beam is missing"),
        (
            race_setup.entry_needs_certificate_or_sail_number(),
            "give the boat's certificate_ref or her sail_number",
            "give the boat's certificate or her sail number",
        ),
        (
            entry_import.listed_boat_unclear("IRL 1", entry_import.listed_class_missing()),
            "IRL 1: The list gives her no class.",
            "The list gives her no class.",
        ),
    ],
)
def test_a_message_loses_the_names_of_the_api(message, for_the_api, for_people):
    assert message.startswith(for_the_api)
    assert plain(message).startswith(for_people)


def test_a_fault_that_pydantic_finds_is_worded_for_people():
    with pytest.raises(ValidationError) as raised:
        LegSplit(leg=1, at_nm=1, wind_direction_deg=400)
    detail = as_refusal(raised.value).detail
    assert detail == "wind_direction_deg: Input should be less than or equal to 360."
    assert plain(detail) == "wind direction: This must be at most 360."


@pytest.mark.parametrize(
    "message",
    [
        entry_import.listed_reference_not_stored("wind_band"),
        finish_records.finish_given_twice("Team MB", 2),
        finish_records.race_has_no_entries("the method pcs"),
        InvalidError.of([Fault(field="races[0].distance_nm", detail="is missing")]).detail,
        InvalidError.of_upload("finish_time.csv", [Fault(row=1, detail="No.")]).detail,
        "The file is larger than 32 MB.",
    ],
)
def test_what_a_user_wrote_stays(message):
    assert plain(message) == message


def test_a_refusal_knows_which_faults_its_detail_leaves_out():
    faults = [Fault(row=n, detail=finish_records.finish_given_twice("A", n)) for n in range(7)]
    refusal = InvalidError.of_upload("a.csv", faults)
    assert refusal.detail.endswith("And 2 more.")
    assert refusal.unmentioned_faults() == faults[5:]


@pytest.mark.parametrize(
    ("message", "field", "leg"),
    [
        (race_input.leg_current_has_no_speed(3), "current_speed_kt", 3),
        (race_input.wind_speed_on_some_legs([2, 4]), "wind_speed_kt", 2),
        (
            race_input.scoring_number_out_of_range(
                race_input.field_of_leg(5, "bearing_deg"), "400", 0, 360
            ),
            "bearing_deg",
            5,
        ),
        (race_input.scoring_number_out_of_range("tot_constant", "0", 1, 2), "tot_constant", None),
        (finish_records.finish_given_twice("Leg 2 wind_band", 1), None, None),
    ],
)
def test_a_fault_is_placed_by_its_code_and_values(message, field, leg):
    fault = Fault(detail=message)
    assert (field_of(fault), leg_of(fault)) == (field, leg)


def test_a_stored_estimate_keeps_the_wording_of_the_pages(api, visit):
    hull = {"LOA": 10, "MB": 3.3, "Draft": 2, "Dspl_Measurement": 4600}
    measurements = hull | {"Area_Main": 36, "Area_Jib": 30}
    stored = api.post(
        "/certificates/estimates", {"sail_number": "X 1", "measurements": measurements}
    )
    assert "Wetted area is estimated" in visit().text(f"/certificates/{stored['RefNo']}")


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
