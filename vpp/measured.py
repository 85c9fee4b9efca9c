"""The certificate's figures that follow, by the measurement rules, from raw measurements."""

import numpy as np

from vpp import measurement as rules
from vpp import messages
from vpp.measurement.values import or_default
from vpp.model import Columns, Flags
from vpp.polar import Floats
from vpp.reading import BoatError, refuse

_MAIN = ("P", "E", "MHB", "MUW", "MTW", "MHW", "MQW")
_GAFF = ("QFL", "QCD", "QLM", "QLE", "QHL")
_MIZZEN = tuple(f"{name}Y" for name in _MAIN)
_JIB = ("HLU", "HLP", "HHB", "HUW", "HTW", "HHW", "HQW")
_SPINNAKER = ("SLU", "SLE", "SHW", "SFL")
_SECOND = tuple(f"Asym_{name}" for name in _SPINNAKER)
_DEFLECTIONS = ("PD1", "PD2", "PD3", "PD4")
_WEIGHTS = ("W1", "W2", "W3", "W4")
_INCLINING = ("W1", *_DEFLECTIONS, "WD", "PLM", "GSA", "RSA")
_LENGTHS = ("LSM1", "LSM2", "LSM4")

SOURCES = {
    "Area_Main": (*_MAIN, *_GAFF),
    "Area_Jib": _JIB,
    "Area_Sym": _SPINNAKER,
    "Area_Asym": (*_SPINNAKER, *_SECOND),
    "IMSL": _LENGTHS,
    "RM": (*_INCLINING, *_WEIGHTS[1:]),
    "Stability_Index": ("LPS",),
}
"""The measurements from which a figure is worked out when it is not given itself."""


def apply_rules(given: Columns) -> dict[str, Floats]:
    """The same columns, with each figure that is missing worked out if its measurements allow."""
    _check_sets(given)
    with np.errstate(all="ignore"):
        righting = or_default(given["RM"], _inclined(given)) + _boards(given)
        hoist = rules.rated_mainsail_hoist_m(
            given["P"], or_default(given["BAS"], 0.105 * given["P"]), given["IG"], given["ISP"]
        )
        outrigger, width = (
            or_default(given["GO"], given["MW"]),
            or_default(given["MW"], given["GO"]),
        )
        im = rules.foretriangle_height_m(
            given["IG"], given["J"], np.nan_to_num(outrigger), np.nan_to_num(width), hoist
        )
        im = np.where(np.isnan(given["IG"]), np.nan, im)
        symmetric, asymmetric = _spinnakers(given)
        worked_out = {
            "IMSL": rules.sailing_length_m(*(given[name] for name in _LENGTHS)),
            "Area_Main": _mainsail(given, righting),
            "Area_Jib": rules.rated_headsail_area_m2(
                rules.headsail_area_m2(*(given[name] for name in _JIB)), im, given["J"]
            ),
            "Area_Sym": symmetric,
            "Area_Asym": asymmetric,
        }
        mizzen = rules.rated_mainsail_area_m2(*(given[name] for name in _MIZZEN))
    refuse(
        _any(given, _MIZZEN) & ~np.greater(mizzen, 0),
        "PY",
        lambda _: messages.mizzen_makes_no_sail(),
    )
    refuse(
        _any(given, _INCLINING) & ~(righting > 0),
        "PD1",
        lambda _: messages.deflections_do_not_grow(),
    )
    return {
        **given,
        **{name: or_default(given[name], value) for name, value in worked_out.items()},
        "RM": righting,
        "mizzen_m2": np.nan_to_num(mizzen),
    }


def _any(given: Columns, names: tuple[str, ...]) -> Flags:
    return np.asarray(~np.isnan([given[name] for name in names]).all(axis=0))


def _check_sets(given: Columns) -> None:
    """Half a set of measurements is a slip; guessing the rest would hide it."""
    no_main, no_jib = np.isnan(given["Area_Main"]), np.isnan(given["Area_Jib"])
    no_rig = np.isnan(given["ISP"] + given["J"])
    gaff = _any(given, _GAFF)
    for started, needed, figure in (
        (no_main & ~gaff & _any(given, _MAIN), ("P", "E"), "mainsail"),
        (no_main & gaff, ("P", *_GAFF), "gaff"),
        (_any(given, _MIZZEN), ("PY", "EY"), "mizzen"),
        (no_jib & _any(given, _JIB), ("HLU", "HLP"), "headsail"),
        (no_rig & _any(given, _SPINNAKER), ("SLU", "SHW", "SFL"), "spinnaker"),
        (no_rig & _any(given, _SECOND), _SECOND, "asymmetric"),
        (np.isnan(given["IMSL"]) & _any(given, _LENGTHS), _LENGTHS, "length"),
        (np.isnan(given["RM"]) & _any(given, SOURCES["RM"]), _INCLINING, "moment"),
    ):
        for name in needed if started.any() else ():
            if (missing := started & np.isnan(given[name])).any():
                problem = messages.measurement_set_incomplete(name, figure)
                raise BoatError(int(missing.argmax()), name, problem)


def _mainsail(given: Columns, righting: Floats) -> Floats:
    deepest = rules.greatest_mast_depth_m(given["IG"], 25 * righting)
    spars = rules.spar_excess_area_m2(given["P"], given["E"], given["BD"], given["MDL1"], deepest)
    bermudan = rules.rated_mainsail_area_m2(*(given[name] for name in _MAIN)) + spars
    gaff = rules.quadrilateral_area_m2(given["P"], *(given[name] for name in _GAFF))
    is_gaff, wanted = _any(given, _GAFF), np.isnan(given["Area_Main"])
    refuse(
        wanted & is_gaff & ~np.greater(gaff, 0),
        "QCD",
        lambda _: messages.gaff_sides_do_not_meet(),
    )
    return np.where(is_gaff, gaff, bermudan)


def _spinnakers(given: Columns) -> tuple[Floats, Floats]:
    """A spinnaker is asymmetric if it has a leech that differs from its luff."""
    isp, j, spl = given["ISP"], given["J"], given["SPL"]
    tps = rules.rated_tack_point_m(given["TPS"], j, np.nan_to_num(given["SFJ"]))
    lopsided = ~np.isnan(given["SLE"]) & (given["SLE"] != given["SLU"])
    second = _any(given, _SECOND)
    refuse(lopsided & second, "SLE", lambda _: messages.second_asymmetric_given())
    symmetric = rules.rated_symmetric_area_m2(
        isp, j, spl, slu=given["SLU"], sfl=given["SFL"], shw=given["SHW"]
    )
    sail = {
        name.lower(): np.where(second, given[f"Asym_{name}"], given[name]) for name in _SPINNAKER
    }
    asymmetric = rules.rated_asymmetric_area_m2(isp, j, spl, tps, **sail)
    return (
        np.where(_any(given, _SPINNAKER) & ~lopsided, symmetric, np.nan),
        np.where(lopsided | second, asymmetric, np.nan),
    )


def _inclined(given: Columns) -> Floats:
    """Weights that grow from reading to reading were moved one by one (ORC 107.2)."""
    weights = np.stack([or_default(given[name], given["W1"]) for name in _WEIGHTS], axis=-1)
    deflections = np.stack([given[name] for name in _DEFLECTIONS], axis=-1)
    test = (weights, deflections, given["WD"], given["PLM"], given["GSA"], given["RSA"])
    one_by_one = weights[:, -1] > 1.5 * weights[:, 0]
    return np.where(
        one_by_one, rules.righting_moment_by_slope(*test), rules.righting_moment_by_mean(*test)
    )


def _boards(given: Columns) -> Floats:
    boards = np.nan_to_num([given[name] for name in ("WCBA", "CBDA", "WCBB", "CBDB")])
    return np.asarray(rules.board_righting_moment(*boards))
