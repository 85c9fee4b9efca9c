"""The measurement rules, on the rule book's sample certificate and by arithmetic."""

import numpy as np
import pytest
from pytest import approx

from vpp import measurement as rules

SAMPLE_MAIN = (17.25, 6.20, 0.58, 1.44, 2.36, 3.91, 5.14)


def test_sample_mainsail():
    assert rules.mainsail_area_m2(*SAMPLE_MAIN) == approx(63.76, abs=0.005)
    assert rules.rated_mainsail_area_m2(*SAMPLE_MAIN) == approx(65.06, abs=0.005)


def test_mainsail_default_widths():
    # 10/8 x 4 x (1 + 2 x .85 + 2 x .66 + 1.5 x .41 + .25 + .5 x .05) = 5 x 4.91
    assert rules.mainsail_area_m2(10, 4) == approx(24.55)
    assert rules.rated_mainsail_area_m2(10, 4) == approx(
        rules.rated_mainsail_area_m2(10, 4, 0.2, 1.0, 1.64, 2.64, 3.4)
    )


def test_a_straight_leech_rates_as_a_triangle():
    assert rules.rated_mainsail_area_m2(10, 4, 0, 0.5, 1, 2, 3) == approx(20)


def test_only_deep_spars_add_area():
    assert rules.spar_excess_area_m2(17.25, 6.20, bd=0.275) == 0
    # 2 x 4 x (0.30 - 0.24) + 10 x (0.25 - 0.20)
    assert rules.spar_excess_area_m2(10, 4, bd=0.30, mdl1=0.25, mdl1_max=0.20) == approx(0.98)
    # (16 x 2025 / 25) ^ 0.25 = 6
    assert rules.greatest_mast_depth_m(16, 2025) == approx(0.216)


def test_sample_headsail():
    area = rules.headsail_area_m2(18.08, 6.05, 0.12, 0.92, 1.70, 3.11, 4.53)
    assert area == approx(56.03, abs=0.015)


def test_headsail_defaults_and_minimum():
    # Widths .1, .7125, 1.325, 2.55, 3.775: 1.125 x (7.225 + 7.55 + 5.1 + 1.9875 + .7125 + .05)
    assert rules.headsail_area_m2(10, 5) == approx(1.125 * 22.625)
    assert rules.rated_headsail_area_m2(20, im=12, j=5) == approx(0.405 * 5 * 13)
    assert rules.rated_headsail_area_m2(30, im=12, j=5) == 30


def test_sample_spinnakers():
    assert rules.spinnaker_area_m2(21.86, 11.32, 11.43, 19.09) == approx(194.65, abs=0.005)
    assert rules.spinnaker_area_m2(21.14, 9.79, 8.35, 18.14) == approx(141.38, abs=0.005)


def test_symmetric_defaults_and_minimum():
    # The stay is 13: luff 12.35 and widths 9 give 12.35 x 45 / 6.
    assert rules.rated_symmetric_area_m2(12, 5) == approx(92.625)
    small = {"slu": 10, "sfl": 6, "shw": 6}
    assert rules.rated_symmetric_area_m2(12, 5, 4, **small) == approx(1.14 * 13 * 5)
    assert rules.rated_symmetric_area_m2(12, 5, 6, **small) == approx(1.14 * 13 * 6)


def test_asymmetric_defaults_and_minima():
    # W = 1.6 x 7.5 = 12
    assert rules.rated_asymmetric_area_m2(12, 5, tps=7.5) == approx(12.35 * 60 / 6)
    small = {"tps": 7.5, "slu": 10, "sle": 9, "sfl": 5}
    assert rules.rated_asymmetric_area_m2(12, 5, shw=4.25, **small) == approx(0.6333 * 13 * 12)
    assert rules.rated_asymmetric_area_m2(12, 5, shw=4, **small) == approx(2 * (30 * 0.8 + 7.5))


def test_other_sails():
    assert rules.no_spinnaker_area_m2(50) == approx(53.2)
    assert rules.mizzen_staysail_area_m2(4, 6) == approx(4 * (2 + 1.5))
    # Triangles (3, 4, 5), (4, 3, 5) and (4, 3, 5), each of area 6.
    assert rules.quadrilateral_area_m2(p=3, qfl=4, qcd=5, qlm=4, qle=6, qhl=5) == approx(18)
    assert np.isnan(rules.quadrilateral_area_m2(p=3, qfl=4, qcd=9, qlm=4, qle=6, qhl=5))


def test_rig():
    assert rules.foretriangle_height_m(17.795, 5.76, 0.245, 0.235) == approx(17.795 * 5.76 / 5.75)
    assert rules.foretriangle_height_m(10, 4, mainsail_hoist_m=20) == approx(13)
    assert rules.rated_mainsail_hoist_m(17.25, 1.81, 17.795, 19.645) == approx(19.06)
    assert rules.rated_mainsail_hoist_m(15, 1.5, 17, 20) == approx(19.2)
    assert rules.rated_pole_length_m(3.5, 4) == 4
    assert rules.rated_tack_point_m(4.1, 4, 0.3) == approx(4.3)


def test_crew_weight():
    assert rules.default_crew_weight_kg(10) == approx(25.8 * 26.681, abs=0.02)
    assert rules.minimum_crew_weight_kg(851) == approx(638, abs=0.5)
    assert rules.minimum_crew_weight_kg(300) == 215


def test_age_allowance():
    years = np.array([2027, 2026, 2024, 2011, 1980])
    assert rules.age_allowance_percent(years, 2026) == approx([0, 0, 0.065, 0.4875, 0.4875])


@pytest.mark.parametrize(
    ("sheets", "rig", "cruiser", "crew_kg", "percent"),
    [
        (False, False, True, 800, 0),
        (True, False, False, 800, 0.25),
        (True, False, True, 900, 0.375),
        (False, True, False, 800, 0.25),
        (False, True, True, 800, 0.125),
        (True, True, True, 400, 0.5 / 4),
    ],
)
def test_powered_winches(sheets, rig, cruiser, crew_kg, percent):
    penalty = rules.powered_winch_penalty_percent(
        sheets=sheets, rig_controls=rig, cruiser_racer=cruiser, crew_kg=crew_kg, default_crew_kg=800
    )
    assert penalty == approx(percent)


def test_sample_inclining():
    moment = rules.righting_moment_by_mean(103.7, [472.6, 470.8, 476.5, 475.0], 15.33, 9000, 1, 1)
    assert moment == approx(264.3, abs=0.05)


@pytest.mark.parametrize(
    "deflections", [[100, 200, 300, 400], [100, 230, 300, 400], [120, 220, 320, 420]]
)
def test_inclining_one_by_one_leaves_out_the_worst_point(deflections):
    # The straight four rise 4 mm a kilogram; PL = 2200 / 1.1.
    moment = rules.righting_moment_by_slope([25, 50, 75, 100], deflections, 10, 2200, 1, 10)
    assert moment == approx(0.0175 * 10 * 2000 / 4)


def test_default_righting_moment():
    # 8 m3 has a side of 2 m: a0 + 5 a1 + 0.2 a2 + (64 x 8 / 64) a3 + 2 a4
    shape = -0.0041048186 - 0.00019995 - 0.0000340176 + 0.0001534651 + 0.0072054795
    moment = rules.default_righting_moment(
        dspm_kg=8 * 1025.3, imsl=10, beam_m=4, btr=5, sail_area_m2=64, arm_m=8
    )
    assert moment == approx(1.025 * shape * 8202.4 * 10)


def test_rated_righting_moment():
    assert rules.rated_righting_moment(264.3, 294.5) == approx((2 * 264.3 + 294.5) / 3)
    assert rules.rated_righting_moment(300, np.array([100, 900])) == approx([270, 330])
    assert rules.rated_righting_moment(300, np.array([100, 900]), True) == approx([290, 300])
    assert rules.rated_righting_moment(np.nan, 200) == approx(206)
    assert rules.board_righting_moment(200, 1.5, 100, 1) == approx(7)


def test_stability_index():
    assert rules.stability_index(118.0, 4.26, 9498, 12.051) == approx(121.0, abs=0.05)
    # A narrow 30-tonner earns both increments in full.
    assert rules.stability_index(120, 3.5, 30_000, 20) == 135


def test_recovery_index():
    index = rules.ballast_leeward_recovery_index
    # FR = arm x 8000 / (2 x 100 x 10)
    assert index(np.array([0.25, 0.5]), 8000, 100, 10, 120) == approx([0.833, 1.041])
    assert index(0.5, 8000, 100, 10, 89) == 0.5
    lengths = np.array([8, 8.1, 16, 16.1])
    assert rules.minimum_displacement_kg(1000, 50, lengths) == approx([1125, 1200, 1200, 1275])
    area = rules.knockdown_sail_area_m2(
        main_m2=50, p=15, bas=2, tl=2, mdl1=0.2, mdl2=0.1, ig=16, j=5, mizzen_m2=7
    )
    assert area == approx(50 + 3 + 0.3 + 40 + 7)


def test_lengths():
    assert rules.sailing_length_m(12, 12.5, 13.5) == approx(0.3194 * 38)
    assert rules.class_division_length(653.3, 12.271) == approx(11.359, abs=0.001)
