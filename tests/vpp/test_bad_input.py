"""Impossible boats are refused by field and position; unusual ones are answered."""

import json
import pickle

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import vpp
from tests.vpp.boats import BARE, CRUISER, REQUIRED, real_fleet, scaled, varied_fleet, without
from vpp.estimate import checked
from vpp.message import message_of

pytestmark = pytest.mark.filterwarnings("error")

FEET = 1 / 0.3048
JUNK = st.one_of(
    st.floats(),
    st.floats(0, 30),
    st.sampled_from([None, True, "", "12", "ten", [], {}, 0, 10**400, 1e308, 1e-320]),
)
EDITS = st.dictionaries(st.sampled_from([field.name for field in vpp.FIELDS]), JUNK, max_size=3)


def refusal(*boats):
    with pytest.raises(vpp.BoatError) as caught:
        vpp.predict(boats)
    assert caught.value.field in str(caught.value)
    assert message_of(caught.value).code and caught.value.problem.code
    return caught.value


@pytest.mark.parametrize("name", REQUIRED)
def test_a_missing_dimension(name):
    assert refusal(without(BARE, name)).field == name
    assert name in {field.name for field in vpp.FIELDS if field.required}


@pytest.mark.parametrize(
    "value", [-1, float("nan"), float("inf"), 10**5000, "9.5", True, [9.5]], ids=type
)
@pytest.mark.parametrize("name", ["LOA", "WSS", "Dynamic_Allowance", "Division"])
def test_junk_in_a_field(name, value):
    assert refusal(CRUISER | {name: value}).field == name


def test_a_refusal_names_no_field_of_the_api_to_a_person():
    error = refusal(CRUISER | {"LOA": 10, "IMSL": 9, "MB": 11})
    assert error.problem.startswith("MB is 11; with LOA 10 it must be")
    assert message_of(error).plain.startswith("Boat 1: Beam is 11; with length overall 10 it must")


def test_the_bad_boat_is_named_by_her_position():
    error = refusal(CRUISER, CRUISER, CRUISER | {"Draft": 0})
    assert (error.position, error.field) == (2, "Draft")
    assert str(error).startswith("Boat 3 (boats[2]): Draft is 0")
    assert str(pickle.loads(pickle.dumps(error))) == str(error)
    assert refusal(CRUISER, "a boat").position == 1


@pytest.mark.parametrize(
    ("factor", "names", "advice"),
    [
        (FEET, ("LOA",), "feet"),
        (FEET, ("LOA", "IMSL", "MB", "Draft"), "feet"),
        (FEET, ("IMSL",), "feet"),
        (FEET, ("MB",), "feet"),
        (FEET, ("Draft",), "feet"),
        (FEET**2, ("Area_Main",), "square feet"),
        (FEET**2, ("Area_Sym",), "square feet"),
        (FEET**2, ("WSS",), "square feet"),
        (0.001, ("Dspl_Measurement", "Dspl_Sailing"), "tonnes"),
        (0.001, ("Dspl_Sailing",), "tonnes"),
        (2.2046, ("Dspl_Sailing",), "pounds"),
    ],
)
def test_unit_slips(factor, names, advice):
    error = refusal(scaled(CRUISER, factor, *names))
    assert error.field == names[0]
    assert advice in str(error)


def test_a_real_boat_given_wholly_in_feet_is_refused():
    for boat in varied_fleet(60):
        in_feet = scaled(boat, FEET, "LOA", "IMSL", "MB", "Draft")
        in_feet = scaled(in_feet, FEET**2, "WSS", "Area_Main", "Area_Jib", "Area_Sym", "Area_Asym")
        error = refusal(in_feet)
        assert error.field in ("LOA", "MB", "Draft")
        assert "not feet" in str(error)


def test_every_real_boat_is_accepted():
    assert len(checked(real_fleet())["LOA"]) == len(real_fleet())


@pytest.mark.parametrize(
    "dimensions",
    [
        (4.2, 0.8, 1.0, 245, 4.4, 3.1),
        (4.9, 1.9, 1.2, 130, 14, 5),
        (7.0, 2.5, 0.45, 1100, 13, 9),
        (41.0, 6.6, 4.7, 165_000, 450, 320),
    ],
)
def test_an_unusual_boat_gets_a_warning_and_an_answer(dimensions):
    (answer,) = vpp.predict([dict(zip(REQUIRED, dimensions, strict=True))])
    assert 250 < answer["APHD"] < 1100
    assert any("outside the range" in warning for warning in answer["warnings"])
    assert not any("converge" in warning for warning in answer["warnings"])


def test_a_very_wide_boat_gets_a_warning_and_an_answer():
    boat = dict(zip(REQUIRED, (9.14, 5.12, 2.2, 1300, 38, 20), strict=True), Area_Asym=100)
    (answer,) = vpp.predict([boat])
    assert 350 < answer["APHD"] < 650
    assert "beam_unusually_wide" in [warning.code for warning in answer["warnings"]]


@settings(max_examples=150)
@given(EDITS)
def test_any_input_gives_json_or_a_boat_error(edits):
    try:
        answers = vpp.predict([CRUISER | edits])
    except vpp.BoatError as error:
        assert error.field in str(error)
    else:
        json.dumps(answers, allow_nan=False)


@pytest.fixture(scope="module")
def rated():
    return vpp.predict([CRUISER])[0]


@settings(max_examples=100)
@given(edits=EDITS, printed=st.dictionaries(st.sampled_from(["APHD", "CDL", "X_TOT", "LOA"]), JUNK))
def test_any_what_if_gives_json_or_a_boat_error(rated, edits, printed):
    try:
        answer = vpp.what_if(rated | printed, edits)
    except vpp.BoatError as error:
        assert error.field in str(error)
    else:
        json.dumps(answer, allow_nan=False)
