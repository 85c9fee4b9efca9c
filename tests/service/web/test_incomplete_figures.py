"""Pages on which a figure is missing, or is stored but not used."""

from tests.service.web.committee.filling import press
from tests.service.web.regatta import sail
from tests.service.web.visitors import text_of
from tests.vpp.boats import BARE
from vpp.physics import equilibrium


def test_an_estimate_that_does_not_converge_says_so_on_every_page(api, visit, monkeypatch):
    ref_no = sail(api).refs[0]
    monkeypatch.setattr(equilibrium, "_STEEPEST", 0.15)
    for page in (
        visit().text("/estimate", 422, **BARE),
        visit().text(f"/certificates/{ref_no}/what-if", 422, Area_Main=40),
    ):
        assert "She cannot be rated from these figures" in page
    typed = BARE | {"sail_number": "IRL 9"}
    refused = press(
        visit("scorer"), "/manage/certificates/estimate", "Rate and store her", typed, 422
    )
    assert "cannot be raced on" in text_of(refused)


def test_results_do_not_show_an_option_of_another_method(api, visit):
    regatta = api.regatta([{"certificate_ref": sail(api).refs[0]}])
    unused = {"wind_override_kt": 9, "wind_distribution": {"8": 1}}
    course = {"model": "windward_leeward", "distance_nm": 6}
    race_id = regatta.race({"IRL 1": 4300}, method="pcs_implied_wind", course=course, **unused)
    page = visit().text(f"/races/{race_id}")
    assert "Scoring wind is not used" in page
    assert "set by the committee" not in page
    assert "For winds of" not in page
