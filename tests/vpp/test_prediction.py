"""What `predict` answers, and how it agrees with ORC's certificates."""

import json
import subprocess
import sys

import numpy as np
import pytest
from pytest import approx

import vpp
from tests.shared_data import shared_json
from tests.vpp.boats import BARE, CRUISER, estimates, real_fleet, without
from vpp.allowances import CORRECTION_LIMITS
from vpp.estimate import checked, estimate
from vpp.model import MODEL
from vpp.physics import equilibrium
from vpp.polar import ALLOWANCE_ROWS, Polar
from vpp.rig import RIG


@pytest.fixture(scope="module")
def answer():
    return vpp.predict([CRUISER])[0]


def table(boats, rows):
    return np.array([[boat["Allowances"][row] for row in rows] for boat in boats], dtype=float)


def test_an_answer_reads_as_a_certificate_marked_as_an_estimate(answer):
    assert json.loads(json.dumps(answer, allow_nan=False)) == answer
    assert (answer["Estimate"], answer["model_version"]) == (True, vpp.MODEL_VERSION)
    assert answer["warnings"] == answer["estimated_fields"] == []
    assert {name: answer[name] for name in CRUISER} == CRUISER
    derived = Polar.from_allowances(answer["Allowances"]).single_numbers(CRUISER["IMSL"])
    assert {name: answer[name] for name in derived} == approx(derived, rel=3e-4)


def test_she_is_sailed_as_a_crew_would_sail_her(answer):
    trim = answer["trim"]
    assert set(trim["sail"]["Beat"]) == {"jib"}
    assert set(trim["sail"]["Run"]) == {"symmetric"}
    assert (trim["sail"]["R110"][1], trim["sail"]["R90"][-1]) == ("symmetric", "jib")
    assert trim["flat"]["Beat"][0] == trim["reef"]["Beat"][0] == 1
    assert trim["flat"]["Beat"][-1] < 0.8
    assert trim["heel_deg"]["Beat"][0] < 5 < 18 < trim["heel_deg"]["Beat"][-1] < 32


def test_beyond_the_gybe_angle_a_cell_is_the_gybing_time(answer):
    rows = answer["Allowances"]
    assert rows["GybeAngle"][1] < 150
    assert rows["R150"][1] == approx(rows["Run"][1] * np.cos(np.radians(30)), abs=0.1)
    assert answer["trim"]["heel_deg"]["R150"][1] == answer["trim"]["heel_deg"]["Run"][1]


def test_the_allowances_are_the_rule_s_percentages():
    new = CRUISER | {"Age_Year": 2026, "Dynamic_Allowance": 0}
    plain, old, sluggish = (
        each["APHD"]
        for each in vpp.predict([new, new | {"Age_Year": 2011}, new | {"Dynamic_Allowance": 0.5}])
    )
    assert (old, sluggish) == approx((plain * 1.004875, plain * 1.005), abs=0.11)


def test_the_required_fields_are_enough(answer):
    empty, sailing = vpp.predict([BARE, without(BARE, "Dspl_Measurement") | {"Dspl_Sailing": 6240}])
    for each in (empty, sailing):
        assert {"IMSL", "WSS", "CrewWT"} < set(each["estimated_fields"])
        assert (each["IMSL"], each["WSS"]) == approx((9.8, 26.6), rel=0.06)
        assert each["error_range"]["aph_percent"] > answer["error_range"]["aph_percent"]


def test_families(answer):
    bare, non_spinnaker, two = vpp.predict(
        [
            CRUISER | {"Area_Sym": 0, "Area_Asym": None},
            CRUISER | {"Family": "NS"},
            without(CRUISER, "CrewWT", "Dspl_Sailing") | {"Family": "DH"},
        ]
    )
    assert bare["APHD"] < 0.98 * non_spinnaker["APHD"]
    assert [warning.code for warning in bare["warnings"]] == ["no_spinnaker_listed"]
    assert non_spinnaker["warnings"] == []
    assert 1.02 < non_spinnaker["APHD"] / answer["APHD"] < 1.08
    assert non_spinnaker["trim"]["sail"]["Run"][0] == "poled_out_jib"
    assert two["CrewWT"] == 170


def test_a_certificate_s_own_ratings_and_name_are_not_inputs():
    certificate = real_fleet()[0]
    dimensions = {field.name: certificate.get(field.name) for field in vpp.FIELDS}
    whole, stripped = vpp.predict([certificate, dimensions])
    assert whole == stripped


def test_a_boat_s_answer_does_not_depend_on_her_company():
    fleet, answers = real_fleet(), estimates()
    assert [vpp.predict([boat])[0] for boat in fleet[::500]] == answers[::500]
    assert vpp.predict([]) == []


def test_accuracy_on_real_certificates():
    """These boats were in the fit; `python -m calibration` gives the figures on others."""
    fleet, answers = real_fleet(), estimates()
    aph = np.abs([ours["APHD"] / orc["APHD"] - 1 for ours, orc in zip(answers, fleet, strict=True)])
    assert np.median(aph) < 0.006
    assert np.percentile(aph, 95) < 0.025
    cells = table(answers, ALLOWANCE_ROWS) / table(fleet, ALLOWANCE_ROWS) - 1
    assert not np.isnan(cells).any()
    assert np.abs(cells[:, :, 1:-1]).mean() < 0.012
    assert np.abs(table(answers, ["BeatAngle"]) - table(fleet, ["BeatAngle"])).mean() < 1.5
    ranges = np.array([each["error_range"]["aph_percent"] for each in answers])
    assert 0.93 < np.mean(100 * aph <= ranges) < 0.98


def errors_and_ranges(chosen):
    both = [(a, b) for a, b in zip(estimates(), real_fleet(), strict=True) if chosen(a, b)]
    errors = [100 * abs(ours["APHD"] / orc["APHD"] - 1) for ours, orc in both]
    return np.array([errors, [ours["error_range"]["aph_percent"] for ours, _ in both]])


def test_boats_that_list_no_spinnaker():
    errors, _ = errors_and_ranges(lambda _, orc: not (orc["Area_Sym"] or orc["Area_Asym"]))
    assert len(errors) > 20
    assert np.median(errors) < 2


def test_extreme_boats_are_warned_of_and_fall_in_their_range():
    def warned(code):
        return lambda ours, _: code in [warning.code for warning in ours["warnings"]]

    errors, ranges = errors_and_ranges(warned("proportions_extreme"))
    assert 50 < len(errors) < 0.08 * len(real_fleet())
    assert np.mean(errors <= ranges) > 0.95
    foiler = errors_and_ranges(
        lambda a, b: b["Class"] == "QFX FOILER" and warned("may_be_a_foiler")(a, b)
    )
    assert foiler[0, 0] < foiler[1, 0]
    ballasted = ("Cookson 50", "J 121", "Class 950", "PSAROS 33", "Infiniti 52", "VOR 65")
    boats = [each for each in real_fleet() if str(each["Class"]).startswith(ballasted)]
    answers = vpp.predict([each | {"Movable_Ballast": True} for each in boats])
    for ours, orc in zip(answers, boats, strict=True):
        assert 100 * abs(ours["APHD"] / orc["APHD"] - 1) < ours["error_range"]["aph_percent"]


def test_a_true_rig_does_not_make_it_worse():
    rigs = {each["RefNo"]: each for each in shared_json("vpp/rigs.json")["boats"]}
    boats = [each for each in real_fleet() if each["RefNo"] in rigs]
    without_rig = np.median(errors_and_ranges(lambda _, orc: orc["RefNo"] in rigs)[0])
    for names in (("IG", "J"), (*RIG, "MDL1")):
        answers = vpp.predict([b | {n: rigs[b["RefNo"]].get(n) for n in names} for b in boats])
        errors = [a["APHD"] / b["APHD"] - 1 for a, b in zip(answers, boats, strict=True)]
        assert 100 * np.median(np.abs(errors)) < without_rig + 0.02


def test_the_physics_does_the_work_and_the_correction_is_bounded():
    fleet = real_fleet()[::10]
    muted = {name: 0 * MODEL[name] for name in ("correction_mean", "correction_weights")}
    physics = estimate(checked(fleet), {**MODEL, **muted})
    assert np.median(np.abs(physics.numbers["APHD"] / [b["APHD"] for b in fleet] - 1)) < 0.01
    corrected_by = estimate(checked(fleet), MODEL).corrected_by
    assert np.all(np.abs(corrected_by) < CORRECTION_LIMITS)
    assert np.abs(corrected_by[:, :-2]).mean() < 0.005


def test_a_cell_that_does_not_converge_is_reported_and_has_no_number(monkeypatch):
    monkeypatch.setattr(equilibrium, "_STEEPEST", 0.15)
    (answer,) = vpp.predict([CRUISER])
    assert answer["Allowances"]["Beat"][0] > 0
    assert answer["Allowances"]["Beat"][-1] is answer["trim"]["sail"]["Beat"][-1] is None
    assert answer["APHD"] is answer["error_range"]["APHD"] is None
    assert "Beat at 24 kt" in answer["warnings"][0]
    json.dumps(answer, allow_nan=False)


def test_importing_the_library_does_not_load_scipy():
    code = "import sys, vpp; vpp.predict; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0
