"""Boats for the VPP's tests."""

import functools

import vpp
from tests.shared_data import certificates
from vpp.polar import ALLOWANCE_ROWS

CRUISER = {
    "LOA": 10.8,
    "IMSL": 9.8,
    "MB": 3.5,
    "Draft": 2.05,
    "Dspl_Measurement": 5400,
    "Dspl_Sailing": 6240,
    "WSS": 26.6,
    "CrewWT": 600,
    "Area_Main": 38.0,
    "Area_Jib": 31.0,
    "Area_Sym": 90.0,
    "Age_Year": 2016,
    "Dynamic_Allowance": 0.2,
    "Division": "C",
}
REQUIRED = ("LOA", "MB", "Draft", "Dspl_Measurement", "Area_Main", "Area_Jib")
BARE = {name: CRUISER[name] for name in REQUIRED}


def without(boat, *names):
    return {name: value for name, value in boat.items() if name not in names}


def scaled(boat, factor, *names):
    return boat | {name: boat[name] * factor for name in names if boat.get(name)}


def certified(boat, ref_no, slower=1.03):
    """An invented certificate on which every allowance is `slower` times the model's."""
    rows = vpp.predict([boat])[0]["Allowances"]
    rows |= {name: [slower * cell for cell in rows[name]] for name in ALLOWANCE_ROWS}
    return boat | {"RefNo": ref_no, "Allowances": without(rows, "WL", "CR", "OC")}


def real_fleet():
    """Every certificate of 2026 but the few gaff-rigged ones, which print no mainsail area."""
    return [each for each in certificates("2026-*") if each["Area_Main"]]


@functools.cache
def estimates():
    """The answers for `real_fleet`. Do not change them."""
    return vpp.predict(real_fleet())


def varied_fleet(count):
    """Real boats: the most extreme in each proportion, then an even spread of the rest."""
    fleet = real_fleet()
    proportions = (
        lambda b: b["LOA"],
        lambda b: b["MB"] / b["LOA"],
        lambda b: b["Draft"] / b["LOA"],
        lambda b: b["IMSL"] / b["LOA"],
        lambda b: b["Dspl_Sailing"] / b["LOA"] ** 3,
        lambda b: b["Area_Main"] / b["Area_Jib"],
        lambda b: (b["Area_Main"] + b["Area_Jib"]) / b["Dspl_Sailing"] ** (2 / 3),
        lambda b: b["CrewWT"] / b["Dspl_Sailing"],
    )
    extremes = [pick(fleet, key=key) for key in proportions for pick in (min, max)]
    return extremes + fleet[:: len(fleet) // (count - len(extremes))]
