"""What-if, anchored on official certificates."""

import json
from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import vpp
from calibration.fitting import predicted
from calibration.pairs import read_pairs
from tests.shared_data import certificates, shared_json
from tests.vpp.boats import CRUISER, certified, real_fleet, without
from vpp.change_range import change_error_percent
from vpp.dimensions import complete
from vpp.model import MODEL
from vpp.polar import Polar
from vpp.rig import RIG


@pytest.fixture
def certificate():
    return certified(CRUISER, "0999000001A") | {"APHD": 600.0}


@pytest.fixture
def real_certificate():
    return next(
        each for each in certificates("2026-IRL") if each["Area_Sym"] and each["Division"] == "C"
    )


def in_winds(certificate, winds):
    rows = {name: row[winds] for name, row in certificate["Allowances"].items()}
    return certificate | {
        "Allowances": rows | {"WindAngles": certificate["Allowances"]["WindAngles"]}
    }


def ratings(certificate):
    parts = ("TOD", "TOT", "TN_", "TND_", "TMF", "APH", "GPH", "OSN", "ILCWA", "CDL")
    return {k: v for k, v in certificate.items() if v and any(part in k for part in parts)}


def test_no_change_gives_the_printed_figures():
    gaff_rigged = [each for each in certificates() if not each["Area_Main"]]
    for each in certificates()[::400] + gaff_rigged:
        answer = vpp.what_if(each, {})
        assert answer["Allowances"] == each["Allowances"]
        assert ratings(answer) == ratings(each)
        assert (answer["aph_change_percent"], answer["Estimate"]) == (0, True)


def test_restating_the_dimensions_changes_nothing(certificate):
    same = {field.name: certificate.get(field.name) for field in vpp.FIELDS}
    assert vpp.what_if(certificate, same) == vpp.what_if(certificate, {})


@pytest.mark.parametrize("winds", [slice(1, 8), slice(1, 9)])
def test_older_certificates_keep_their_own_winds(certificate, winds):
    changes = {"Area_Jib": 1.1 * certificate["Area_Jib"]}
    older = vpp.what_if(in_winds(certificate, winds), changes)
    assert older["Allowances"] == in_winds(vpp.what_if(certificate, changes), winds)["Allowances"]
    assert len(older["trim"]["flat"]["Beat"]) == len(older["Allowances"]["Beat"])


def test_the_official_figures_move_together(real_certificate):
    answer = vpp.what_if(real_certificate, {"Area_Sym": 1.2 * real_certificate["Area_Sym"]})
    percent = answer["aph_change_percent"]
    assert answer["APHD"] == approx(real_certificate["APHD"] * (1 + percent / 100), abs=0.06)
    low, high = answer["aph_change_range_percent"]
    assert low < percent < high < 0
    assert answer["error_range"]["aph_percent"] == approx(high - percent, abs=0.006)
    # A spinnaker is in its bag on the beat.
    assert answer["Allowances"]["Beat"] == real_certificate["Allowances"]["Beat"]
    derived = Polar.from_allowances(answer["Allowances"]).single_numbers(real_certificate["IMSL"])
    assert {name: answer[name] for name in derived} == approx(derived, rel=5e-4)


def test_a_national_rating_follows_its_own_winds(real_certificate):
    """A bigger mainsail pays in light air; Ireland's ToT is 600 over its ToD."""
    answer = vpp.what_if(real_certificate, {"Area_Main": 1.2 * real_certificate["Area_Main"]})
    light, heavy = (
        answer[name] / real_certificate[name] for name in ("IRL_AP_L_TOD", "IRL_AP_H_TOD")
    )
    assert light < heavy - 0.01
    assert answer["IRL_AP_L_TOT"] == approx(600 / answer["IRL_AP_L_TOD"], abs=3e-4)


def test_weights_move_together(real_certificate):
    empty, sailing, crew = (
        real_certificate[n] for n in ("Dspl_Measurement", "Dspl_Sailing", "CrewWT")
    )
    heavier = vpp.what_if(real_certificate, {"Dspl_Measurement": empty + 300})
    assert heavier == vpp.what_if(real_certificate, {"Dspl_Sailing": sailing + 300})
    assert (heavier["Dspl_Measurement"], heavier["Dspl_Sailing"]) == (empty + 300, sailing + 300)
    assert heavier["aph_change_percent"] > 0
    assert heavier["WSS"] > real_certificate["WSS"]

    crewed = vpp.what_if(real_certificate, {"CrewWT": crew + 160})
    assert (crewed["Dspl_Measurement"], crewed["Dspl_Sailing"]) == (empty, sailing + 160)
    assert crewed["Allowances"]["Beat"][7] < real_certificate["Allowances"]["Beat"][7]
    assert crewed["Allowances"]["Run"][1] > real_certificate["Allowances"]["Run"][1]

    two = vpp.what_if(real_certificate, {"Family": "DH"})
    assert (two["CrewWT"], two["Dspl_Sailing"]) == (170, sailing - crew + 170)


def test_leaving_the_spinnaker_ashore_is_slower(real_certificate):
    answer = vpp.what_if(real_certificate, {"Area_Sym": None, "Area_Asym": 0})
    assert 2 < answer["aph_change_percent"] < 9
    # A regular certificate may then have a flying headsail, which cannot make her slower.
    low, high = answer["aph_change_range_percent"]
    certain = vpp.what_if(real_certificate, {"Family": "NS"})["aph_change_range_percent"]
    assert (low < certain[0] - 2, high) == (True, approx(certain[1], abs=0.01))


def test_new_measurements_replace_the_printed_area():
    boat = CRUISER | {"Allowances": vpp.predict([CRUISER])[0]["Allowances"]}
    answer = vpp.what_if(boat, {"HLU": 14, "HLP": 6})
    assert answer["Area_Jib"] == approx(0.1125 * 14 * 6 * 4.525, abs=0.005)
    assert "does not state HLU, HLP" in answer["warnings"][-1]
    # With P and E on record the ratio is of like with like, whatever roach the printed area has.
    longer = vpp.what_if(boat | {"P": 13, "E": 4}, {"E": 4.1})
    assert -0.5 < longer["aph_change_percent"] < 0


def test_it_beats_copying_a_sister_s_rating():
    classes = defaultdict(list)
    for each in real_fleet():
        classes[each["Class"], each["LOA"]].append(each)
    errors = []
    for boat, sister in [pair for each in classes.values() for pair in pairwise(each)][::20]:
        answer = vpp.what_if(boat, {field.name: sister.get(field.name) for field in vpp.FIELDS})
        errors.append(np.array([answer["APHD"], boat["APHD"]]) / sister["APHD"] - 1)
    ours, copying = np.abs(errors).mean(axis=0)
    assert len(errors) > 50
    assert ours < 2 / 3 * copying


def is_simple(pair):
    """Leaves out the re-issues that changed many things, which only take time here."""
    before, after = (pair.get(side, {}) for side in ("before", "after"))
    return sum(before.get(each.name) != after.get(each.name) for each in vpp.FIELDS) <= 3


@pytest.fixture(scope="module")
def real_changes(tmp_path_factory):
    """By kind: the real change in APH, ours, and our range. They were in the fit."""
    folder = tmp_path_factory.mktemp("pairs")
    for name, step in (("reissued-2025.json", 1), ("families-2024.json", 8)):
        some = [each for each in shared_json(f"vpp/{name}")["pairs"][::step] if is_simple(each)]
        (folder / name).write_text(json.dumps({"pairs": some}))
    pairs = read_pairs(folder)
    before = predicted(pairs.before, MODEL)
    after = predicted(pairs.after, MODEL, pairs.before)
    ours = 100 * (after.aph / before.aph - 1)
    was, now = complete(pairs.before, MODEL), complete(pairs.after, MODEL)
    ratio = (after.table / before.table)[:, :-2]
    either_way = change_error_percent(was, now, ours, ratio, MODEL)[:, 0]
    found = np.array([100 * np.expm1(pairs.official[:, -1] / 100), ours, either_way])
    return {kind: found[:, pairs.kind == kind] for kind in set(pairs.kind)} | {"all": found}


@pytest.mark.parametrize(
    ("kind", "most"),
    [
        ("spinnaker, over 5%", 0.10),
        ("headsail", 0.10),
        ("crew", 0.10),
        ("non-spinnaker", 0.25),
        ("double-handed", 0.40),
    ],
)
def test_it_matches_real_certificates(real_changes, kind, most):
    real, ours, _ = real_changes[kind]
    assert np.median(np.abs(real - ours)) < most
    assert 0.8 < np.median((real / ours)[np.abs(ours) > 0.05]) < 1.25


def test_the_change_s_range_holds_and_says_something(real_changes):
    real, ours, either_way = real_changes["all"]
    assert np.mean(np.abs(real - ours) <= either_way) > 0.9
    assert np.mean((either_way < np.abs(ours))[np.abs(ours) > 0.3]) > 0.5


def test_stating_her_present_rig_changes_nothing():
    by_reference = {each["RefNo"]: each for each in real_fleet()}
    for rig in shared_json("vpp/rigs.json")["boats"][::100]:
        boat, spars = by_reference[rig["RefNo"]], {n: rig[n] for n in (*RIG, "MDL1") if n in rig}
        for answer in (vpp.what_if(boat, spars), vpp.what_if(boat | spars, spars)):
            assert answer["Allowances"] == boat["Allowances"]
            assert (answer["APHD"], answer["aph_change_range_percent"]) == (boat["APHD"], [0, 0])
        assert vpp.what_if(boat, spars)["warnings"][-1].code == "rig_taken_as_present"


def test_spars_that_her_mainsail_cannot_fit_are_new(certificate):
    luff = 1.2 * certificate["LOA"]
    answer = vpp.what_if(certificate, {"P": luff, "E": certificate["Area_Main"] / luff / 0.37})
    assert answer["Area_Main"] > 1.4 * certificate["Area_Main"]


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        ({"area_main": 40}, "area_main", "did you mean Area_Main"),
        ({"APHD": 500}, "APHD", "not a dimension"),
        ({"Draft": -1}, "Draft", "must be from"),
        ({"Area_Main": None}, "Area_Main", "missing"),
        ({"Dspl_Sailing": 300}, "Dspl_Sailing", "Dspl_Sailing"),
        ([], "changes", "must be an object"),
    ],
)
def test_a_bad_change_is_refused_by_name(certificate, changes, field, words):
    with pytest.raises(vpp.BoatError, match=words) as refusal:
        vpp.what_if(certificate, changes)
    assert (refusal.value.field, refusal.value.position) == (field, None)


def test_it_needs_the_official_polar(certificate):
    with pytest.raises(vpp.BoatError, match="Allowances"):
        vpp.what_if(without(certificate, "Allowances"), {})
