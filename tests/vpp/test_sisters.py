"""Starting from her sisters' certificates."""

import json
from collections import defaultdict

import numpy as np
import pytest
from pytest import approx

import vpp
from tests.vpp.boats import BARE, CRUISER, certified, real_fleet, scaled, without


def rate(boat, *sisters):
    return vpp.predict([boat | {"sisters": list(sisters)}])[0]


def codes(answer):
    return [warning.code for warning in answer["warnings"]]


@pytest.fixture(scope="module")
def alone():
    return vpp.predict([CRUISER])[0]


@pytest.fixture(scope="module")
def twin():
    return certified(CRUISER, "TWIN")


def test_the_model_is_corrected_by_its_error_on_her_twin(alone, twin):
    answer = rate(CRUISER, twin, dict(twin))
    assert answer["APHD"] == approx(1.03 * alone["APHD"], rel=0.001)
    assert (answer["sisters_used"], answer["warnings"]) == (["TWIN"], [])
    assert answer["error_range"]["aph_percent"] < alone["error_range"]["aph_percent"]
    assert json.loads(json.dumps(answer, allow_nan=False)) == answer
    assert rate(CRUISER) == alone


def test_the_more_alike_counts_for_more(alone, twin):
    cousin = certified(scaled(CRUISER, 1.15, "Draft", "Area_Main"), "COUSIN", slower=0.97)
    answer = rate(CRUISER, cousin, twin)
    assert answer["sisters_used"] == ["TWIN", "COUSIN"]
    assert 1.02 < answer["APHD"] / alone["APHD"] < 1.029
    assert answer["error_range"]["aph_percent"] > rate(CRUISER, twin)["error_range"]["aph_percent"]


@pytest.mark.parametrize("known", [BARE, {"Area_Main": 38.0}, {}])
def test_what_she_does_not_know_comes_from_them(alone, twin, known):
    answer = rate(known, twin)
    assert {name: answer[name] for name in CRUISER} == CRUISER
    assert set(answer["estimated_fields"]) == CRUISER.keys() - known.keys()
    assert answer["APHD"] == approx(1.03 * alone["APHD"], rel=0.001)
    assert codes(answer) == ["dimensions_from_sisters"]
    assert answer["error_range"]["aph_percent"] > rate(CRUISER, twin)["error_range"]["aph_percent"]


def test_her_own_figures_are_kept(twin):
    heavier = rate(BARE | {"Dspl_Measurement": 5900, "Area_Sym": 0}, twin)
    assert (heavier["Dspl_Sailing"], heavier["Area_Sym"]) == (6240 + 500, None)
    assert heavier["WSS"] > twin["WSS"]
    two = rate(BARE | {"Family": "DH"}, twin)
    assert two["CrewWT"] == 170


def test_a_rig_is_not_counted_twice(twin):
    answer = rate(CRUISER | {"P": 15, "IG": 15.5}, twin)
    assert answer["Allowances"] == rate(CRUISER, twin)["Allowances"]
    assert codes(answer) == ["measurements_left_to_sisters"]


@pytest.mark.parametrize("names", [("LOA", "IMSL"), ("MB",)])
def test_another_hull_is_left_out(alone, twin, names):
    other = certified(scaled(CRUISER, 1.08, *names), "OTHER")
    answer = rate(CRUISER, other)
    assert (answer["sisters_used"], answer["Allowances"]) == ([], alone["Allowances"])
    assert codes(answer) == ["sister_of_another_hull"]
    assert "OTHER" in answer["warnings"][0]
    # With no hull of her own to go by, the odd one out is left out.
    assert rate({}, other, twin, twin | {"RefNo": "2"})["sisters_used"] == ["TWIN", "2"]


@pytest.mark.parametrize(
    "fault", [{"Estimate": True}, {"Allowances": None}, {"Area_Main": None}, {"MB": "wide"}]
)
def test_a_sister_that_cannot_be_used_is_named(twin, fault):
    answer = rate(CRUISER, twin | fault | {"RefNo": "BAD"}, twin)
    assert (answer["sisters_used"], codes(answer)) == (["TWIN"], ["sister_unusable"])
    assert "BAD" in answer["warnings"][0]


def test_an_older_certificate_with_fewer_winds(alone, twin):
    rows = {name: row[1:8] for name, row in without(twin["Allowances"], "WindAngles").items()}
    answer = rate(CRUISER, twin | {"Allowances": rows, "IssueDate": "2023-04-01"})
    assert answer["Allowances"]["Beat"] == approx(twin["Allowances"]["Beat"], rel=0.001)
    assert answer["APHD"] > alone["APHD"]
    assert codes(answer) == ["sisters_of_another_year"]


@pytest.mark.parametrize("sisters", ["J/99", [1], {"RefNo": "A"}])
def test_sisters_must_be_a_list_of_certificates(sisters):
    with pytest.raises(vpp.BoatError) as refusal:
        vpp.predict([CRUISER, CRUISER | {"sisters": sisters}])
    assert (refusal.value.field, refusal.value.position) == ("sisters", 1)


def test_real_sisters_bring_her_closer():
    """These designs were in the fit; `python -m calibration` gives the figures on others."""
    classes = defaultdict(list)
    for each in real_fleet():
        classes[each["Class"]].append(each)
    groups = [each[:4] for each in classes.values() if len(each) > 3]
    for lacking, most in (((), 0.40), (("IMSL", "WSS", "Dspl_Sailing"), 0.50)):
        answers = vpp.predict([without(b, *lacking) | {"sisters": rest} for b, *rest in groups])
        errors = 100 * np.abs(
            [a["APHD"] / group[0]["APHD"] - 1 for a, group in zip(answers, groups, strict=True)]
        )
        assert np.median(errors) < most
        assert np.mean(errors <= [each["error_range"]["aph_percent"] for each in answers]) > 0.9
