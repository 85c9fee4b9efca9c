"""The model behaves like a boat: on the real fleet's extremes and a spread of the rest."""

import os

import numpy as np
import pytest

from tests.shared_data import DATA
from tests.vpp.boats import CRUISER, scaled, varied_fleet
from vpp.estimate import checked, estimate
from vpp.model import MODEL, WIND_SPEEDS_KT
from vpp.physics.equilibrium import FLATTENING, LOG_SPEED, REEFING, TWA
from vpp.physics.sailing import Fleet

AREAS = ("Area_Main", "Area_Jib", "Area_Sym", "Area_Asym")
WEIGHTS = ("Dspl_Measurement", "Dspl_Sailing")
NUMBERS = (
    *("LOA", "IMSL", "MB", "Draft", "WSS", "CrewWT", *AREAS, *WEIGHTS),
    *("Age_Year", "Dynamic_Allowance", "Stability_Index"),
)


def solved(boats):
    return estimate(checked(boats), MODEL)


def invented_fleet():
    """The cruiser at three sizes, each also light and heavy."""
    lengths, areas = ("LOA", "IMSL", "MB", "Draft"), (*AREAS, "WSS")
    return [
        scaled(scaled(scaled(CRUISER, size, *lengths), size**2, *areas), size**3 * load, *WEIGHTS)
        for size in (0.85, 1, 1.4)
        for load in (0.8, 1, 1.3)
    ]


@pytest.fixture(scope="module")
def fleet():
    # CI has the shared data. A clone without it still checks the model, on invented boats.
    boats = varied_fleet(64) if DATA.exists() or os.environ.get("CI") else invented_fleet()
    return boats, solved(boats)


@pytest.mark.parametrize(
    ("names", "row", "wind_kt", "sign"),
    [
        (AREAS, "WL", 6, -1),
        (AREAS[:1], "WL", 6, -1),
        (AREAS[1:2], "WL", 6, -1),
        (WEIGHTS, "Run", 14, 1),
        (WEIGHTS[:1], "Run", 14, 1),
        (WEIGHTS[1:], "Run", 14, 1),
        (("WSS",), "Run", 6, 1),
    ],
)
def test_five_percent_more_shows_in_the_printed_allowance(fleet, names, row, wind_kt, sign):
    boats, before = fleet
    after = solved([scaled(boat, 1.05, *names) for boat in boats])
    longer_s = (after.rows[row] - before.rows[row])[:, WIND_SPEEDS_KT.index(wind_kt)]
    assert np.all(sign * longer_s > 0.1)


@pytest.mark.parametrize("name", NUMBERS)
def test_a_thousandth_more_of_anything_moves_aph_by_less(fleet, name):
    boats, before = fleet
    after = solved([scaled(boat, 1.001, name) for boat in boats])
    assert np.abs(after.numbers["APHD"] / before.numbers["APHD"] - 1).max() < 0.001


@pytest.mark.parametrize("name", ["Area_Sym", "IMSL", "MB"])
def test_aph_has_no_steps(name):
    aph = solved([scaled(CRUISER, 1.001**n, name) for n in range(-40, 40)]).numbers["APHD"]
    assert np.abs(np.diff(np.log(aph), 2)).max() < 5e-5


def test_no_other_trim_or_angle_is_faster(fleet):
    """Move each control a little either way, find the balance again, and compare VMG upwind."""
    _, before = fleet
    best = before.sailing.point[:, :, 0].reshape(5, -1)
    plan = before.sailing.plan[:, 0]
    cells = Fleet(before.yacht, MODEL).cells(plan.ravel(), np.indices(plan.shape)[1].ravel())
    assert np.abs(cells.imbalance(best)).max() < 1e-4
    for control in (FLATTENING, REEFING, TWA):
        for step in (-0.01, 0.01):
            point = best.copy()
            point[control] = np.clip(point[control] + step, 0, np.pi if control == TWA else 1)
            for _ in range(5):
                imbalance, cure, _ = cells.linearise(point)
                point[:2] += (cure * imbalance).sum(axis=1)
            gain = (
                point[LOG_SPEED] - best[LOG_SPEED] + np.log(np.cos(point[TWA]) / np.cos(best[TWA]))
            )
            assert gain.max() < 5e-5
