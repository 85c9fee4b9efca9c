"""What-if, anchored on official certificates."""

from collections import defaultdict
from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

import vpp
from tests.shared_data import certificates
from tests.vpp.boats import CRUISER, estimates, real_fleet, without
from vpp.polar import Polar


@pytest.fixture
def certificate():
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


def test_the_official_figures_move_by_the_model_s_ratio(certificate):
    changes = {"Area_Sym": 1.2 * certificate["Area_Sym"]}
    before, after = vpp.predict([certificate, certificate | changes])
    answer = vpp.what_if(certificate, changes)
    ratio = after["APHD"] / before["APHD"]
    assert answer["APHD"] == approx(certificate["APHD"] * ratio, abs=0.2)
    assert answer["aph_change_percent"] == approx(100 * (ratio - 1), abs=0.03)
    assert answer["aph_change_percent"] < 0
    run = np.array([each["Allowances"]["Run"] for each in (certificate, after, before)])
    assert answer["Allowances"]["Run"] == approx(run[0] * run[1] / run[2], abs=0.25)
    derived = Polar.from_allowances(answer["Allowances"]).single_numbers(certificate["IMSL"])
    assert {name: answer[name] for name in derived} == approx(derived, rel=5e-4)


def test_a_national_rating_follows_its_own_winds(certificate):
    """A bigger mainsail pays in light air; Ireland's ToT is 600 over its ToD."""
    answer = vpp.what_if(certificate, {"Area_Main": 1.2 * certificate["Area_Main"]})
    light, heavy = (answer[name] / certificate[name] for name in ("IRL_AP_L_TOD", "IRL_AP_H_TOD"))
    assert light < heavy - 0.01
    assert answer["IRL_AP_L_TOT"] == approx(600 / answer["IRL_AP_L_TOD"], abs=3e-4)


def test_weights_move_together(certificate):
    empty, sailing, crew = (certificate[n] for n in ("Dspl_Measurement", "Dspl_Sailing", "CrewWT"))
    heavier = vpp.what_if(certificate, {"Dspl_Measurement": empty + 300})
    assert heavier == vpp.what_if(certificate, {"Dspl_Sailing": sailing + 300})
    assert (heavier["Dspl_Measurement"], heavier["Dspl_Sailing"]) == (empty + 300, sailing + 300)
    assert heavier["aph_change_percent"] > 0

    crewed = vpp.what_if(certificate, {"CrewWT": crew + 160})
    assert (crewed["Dspl_Measurement"], crewed["Dspl_Sailing"]) == (empty, sailing + 160)
    assert crewed["Allowances"]["Beat"][7] < certificate["Allowances"]["Beat"][7]
    assert crewed["Allowances"]["Run"][1] > certificate["Allowances"]["Run"][1]

    two = vpp.what_if(certificate, {"Family": "DH"})
    assert (two["CrewWT"], two["Dspl_Sailing"]) == (170, sailing - crew + 170)


def test_leaving_the_spinnaker_ashore_is_slower(certificate):
    answer = vpp.what_if(certificate, {"Area_Sym": None, "Area_Asym": 0})
    assert 2 < answer["aph_change_percent"] < 9


def test_new_measurements_replace_the_printed_area():
    boat = CRUISER | {"Allowances": vpp.predict([CRUISER])[0]["Allowances"]}
    answer = vpp.what_if(boat, {"HLU": 14, "HLP": 6})
    assert answer["Area_Jib"] == approx(0.1125 * 14 * 6 * 4.525, abs=0.005)
    assert "does not state HLU, HLP" in answer["warnings"][-1]
    # With P and E on record the ratio is of like with like, whatever roach the printed area has.
    longer = vpp.what_if(boat | {"P": 13, "E": 4}, {"E": 4.1})
    assert -0.5 < longer["aph_change_percent"] < 0


def test_it_beats_copying_a_sister_s_rating():
    """Over every pair by the model's ratio, which a few real what-ifs are shown to apply."""
    classes = defaultdict(list)
    for position, each in enumerate(real_fleet()):
        classes[each["Class"], each["LOA"]].append(position)
    first, second = np.array([pair for each in classes.values() for pair in pairwise(each)]).T
    official, ours = (np.array([b["APHD"] for b in boats]) for boats in (real_fleet(), estimates()))
    changed = official[first] * ours[second] / ours[first]
    error, copying = (np.abs(aph / official[second] - 1) for aph in (changed, official[first]))
    assert len(error) > 1000
    assert error.mean() < 2 / 3 * copying.mean()
    for pair in range(0, len(first), 100):
        boat, sister = real_fleet()[first[pair]], real_fleet()[second[pair]]
        answer = vpp.what_if(boat, {field.name: sister.get(field.name) for field in vpp.FIELDS})
        assert answer["APHD"] == approx(changed[pair], abs=0.2)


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
