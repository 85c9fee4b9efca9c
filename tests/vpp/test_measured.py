"""Raw measurements stand in for the areas and for the model's estimates."""

import pytest
from pytest import approx

import vpp
from tests.vpp.boats import CRUISER, without

# The sample certificate of ORC's rule book.
HULL = {"LOA": 13.395, "IMSL": 12.271, "MB": 4.26, "Draft": 2.397, "Dspl_Measurement": 9498}
MAIN = {"P": 17.25, "E": 6.2, "MHB": 0.58, "MUW": 1.44, "MTW": 2.36, "MHW": 3.91, "MQW": 5.14}
JIB = {"HLU": 18.08, "HLP": 6.05, "HHB": 0.12, "HUW": 0.92, "HTW": 1.7, "HHW": 3.11, "HQW": 4.53}
ASYMMETRIC = {"SLU": 21.86, "SLE": 19.09, "SHW": 11.43, "SFL": 11.32}
RIG = {"IG": 17.795, "J": 5.76, "ISP": 19.645, "BAS": 1.81, "TPS": 7.35, "GO": 0.245, "MW": 0.235}
INCLINING = {"W1": 103.7, "WD": 15.33, "PLM": 9000, "GSA": 1, "RSA": 1} | {
    "PD1": 472.6,
    "PD2": 470.8,
    "PD3": 476.5,
    "PD4": 475.0,
}
SAMPLE = HULL | MAIN | JIB | ASYMMETRIC | RIG | {"WSS": 38.99, "CrewWT": 851, "Age_Year": 2020}


def rate(boat):
    return vpp.predict([boat])[0]


def test_the_sample_certificate_from_her_measurements():
    answer = rate(SAMPLE | INCLINING | {"LPS": 118.0, "LSM0": 12.051, "BD": 0.275, "MDL1": 0.235})
    areas = [answer[name] for name in ("Area_Main", "Area_Jib", "Area_Asym", "Area_Sym")]
    assert areas == [65.06, 56.04, 194.65, None]
    assert answer["Stability_Index"] == approx(121.0, abs=0.2)
    # Her certificate is of 2022, and ORC has revised its VPP since.
    assert answer["APHD"] == approx(491.6, rel=0.02)


def test_the_rated_moment_is_two_thirds_the_measured_one():
    """The other third is the default, which rests on our estimate of her waterline beam."""
    inclined, stiffer = vpp.predict([SAMPLE | {"RM": 264.3}, SAMPLE | {"RM": 294.3}])
    assert 0.9 * 264.3 <= inclined["RM_Rated"] <= 1.1 * 264.3
    assert stiffer["RM_Rated"] - inclined["RM_Rated"] == approx(20, abs=0.11)


def test_an_inclining_test_counts_as_the_moment_it_gives():
    by_test, stated = vpp.predict([SAMPLE | INCLINING, SAMPLE | {"RM": 264.3}])
    assert by_test["RM_Rated"] == approx(stated["RM_Rated"], abs=0.11)
    steps = {
        f"{name}{n}": n * size for name, size in (("W", 25), ("PD", 100)) for n in (1, 2, 3, 4)
    }
    by_slope, stated = vpp.predict(
        [SAMPLE | INCLINING | steps | {"PD2": 230}, SAMPLE | {"RM": 0.0175 * 15.33 * 4500 / 4}]
    )
    assert by_slope["RM_Rated"] == stated["RM_Rated"]


def test_a_stiffer_boat_beats_faster_in_a_breeze():
    tender, stiff = vpp.predict([SAMPLE | {"RM": 220}, SAMPLE | {"RM": 320}])
    assert stiff["Allowances"]["Beat"][7] < 0.98 * tender["Allowances"]["Beat"][7]


def test_a_taller_rig_of_the_same_area_beats_faster_in_light_air():
    short, tall = vpp.predict([CRUISER | {"P": p, "BAS": 1.5} for p in (12, 15)])
    assert tall["Area_Main"] == CRUISER["Area_Main"]
    assert tall["Allowances"]["Beat"][1] < 0.98 * short["Allowances"]["Beat"][1]


def test_both_spinnakers_and_the_rule_s_minimum():
    second = {f"Asym_{name}": value for name, value in ASYMMETRIC.items()}
    answer = rate(without(SAMPLE, "SLE") | second | {"SLU": 15, "SHW": 7, "SFL": 7})
    assert answer["Area_Asym"] == 194.65
    assert answer["Area_Sym"] == approx(1.14 * (19.645**2 + 5.76**2) ** 0.5 * 5.76, abs=0.005)


def test_a_gaff_sail_and_a_mizzen():
    gaff = {"P": 6, "QFL": 8, "QCD": 10, "QLM": 8, "QLE": 12, "QHL": 10}
    assert rate(without(CRUISER, "Area_Main") | gaff)["Area_Main"] == 72
    sloop, ketch = vpp.predict([CRUISER, CRUISER | {"PY": 7, "EY": 2.4}])
    assert ketch["APHD"] < sloop["APHD"]
    assert "mizzen" in ketch["warnings"][0]


def test_lengths_give_imsl_and_the_default_crew():
    lengths = {"LSM0": 10, "LSM1": 10, "LSM2": 10, "LSM4": 11}
    answer = rate(without(CRUISER, "IMSL", "CrewWT") | lengths)
    assert (answer["IMSL"], answer["CrewWT"]) == (9.901, 688)


def test_powered_winches_cost_what_the_rule_says():
    plain, powered = vpp.predict(
        [CRUISER | {"CrewWT": 700, "Powered_Sheets": on} for on in (False, True)]
    )
    assert powered["APHD"] == approx(plain["APHD"] * (1 - 0.00375), abs=0.11)


@pytest.mark.parametrize("missing", ["E", "HLP", "PD3", "WD"])
def test_half_a_set_of_measurements_is_refused(missing):
    with pytest.raises(vpp.BoatError) as refusal:
        rate(without(SAMPLE | INCLINING, missing))
    assert refusal.value.field == missing
