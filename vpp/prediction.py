"""A fleet's estimates, rounded and laid out as a certificate is."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from vpp import messages
from vpp.allowances import on_two_boards
from vpp.error_range import describe, error_percent
from vpp.estimate import Estimate, checked, estimate_in_chunks
from vpp.fields import FIELD_NAMED
from vpp.message import Message
from vpp.model import MODEL, MODEL_VERSION, WIND_SPEEDS_KT
from vpp.physics.aero import SAILS
from vpp.plausibility import warnings_for
from vpp.polar import ALLOWANCE_ROWS, WIND_ANGLES_DEG, Floats
from vpp.polar.printing import printed_decimals, round_as_printed

# The dimensions that an answer repeats, with the decimals of one that we worked out.
_DIMENSIONS = {
    **dict.fromkeys(("LOA", "IMSL", "MB", "Draft"), 3),
    **dict.fromkeys(("Dspl_Measurement", "Dspl_Sailing", "CrewWT", "Age_Year"), 0),
    **dict.fromkeys(("WSS", "Area_Main", "Area_Jib", "Area_Sym", "Area_Asym"), 2),
    "Dynamic_Allowance": 3,
    "Stability_Index": 1,
}
_ESTIMATED = ("IMSL", "Dspl_Measurement", "Dspl_Sailing", "WSS", "CrewWT", "Dynamic_Allowance")
_SAIL_NAMES = np.array([*(name.removesuffix("_on_pole") for name in SAILS), None], dtype=object)


def predict(boats: Sequence[Mapping[str, object]]) -> list[dict[str, Any]]:
    """Estimate each boat's allowances and ratings from her dimensions, by ORC's field names.

    Keys that are not in `FIELDS` are ignored. Raises `BoatError` before anything is solved.
    """
    return [each for part in estimate_in_chunks(checked(boats), MODEL) for each in answers(part)]


def answers(estimate: Estimate) -> list[dict[str, Any]]:
    """One JSON-ready answer a boat. What did not converge is None, and has a warning."""
    numbers = {
        name: printed(value, printed_decimals(name)) for name, value in estimate.numbers.items()
    }
    rows = {name: printed(row, 1) for name, row in estimate.rows.items()}
    dimensions, trim = _dimensions(estimate), _trim(estimate)
    warnings = warnings_for(estimate.given, estimate.boats, MODEL)
    _report_unsolved(np.stack([estimate.rows[name] for name in ALLOWANCE_ROWS], axis=1), warnings)
    errors = error_percent(estimate.given, estimate.boats, MODEL).tolist()
    return [
        {
            "Estimate": True,
            "model_version": MODEL_VERSION,
            **_of(boat, dimensions),
            **_of(boat, numbers),
            "Allowances": {
                "WindSpeeds": list(WIND_SPEEDS_KT),
                "WindAngles": list(WIND_ANGLES_DEG),
                **_of(boat, rows),
            },
            "trim": {
                name: dict(zip(ALLOWANCE_ROWS, table, strict=True))
                for name, table in _of(boat, trim).items()
            },
            "error_range": describe(numbers["APHD"][boat], *errors[boat]),
            "warnings": warnings[boat],
        }
        for boat in range(len(errors))
    ]


def printed(values: Floats, decimals: int) -> Any:
    """Nested lists of these values rounded with halves up, with None for NaN."""
    rounded = round_as_printed(values, decimals)
    missing = np.isnan(rounded)
    return (np.where(missing, np.array(None), rounded) if missing.any() else rounded).tolist()


def _of(boat: int, columns: Mapping[str, Sequence[Any]]) -> dict[str, Any]:
    return {name: column[boat] for name, column in columns.items()}


def _dimensions(estimate: Estimate) -> dict[str, list[Any]]:
    given = estimate.given
    boats = {**estimate.boats, "Area_Main": given["Area_Main"]}
    for name in ("Area_Sym", "Area_Asym"):
        boats[name] = np.where(boats[name] > 0, boats[name], np.nan)
    columns = {name: printed(boats[name], decimals) for name, decimals in _DIMENSIONS.items()}
    for name, decimals in _DIMENSIONS.items():
        if decimals == 0:
            columns[name] = [None if value is None else int(value) for value in columns[name]]
    for name, unknown in (("Division", None), ("Family", "ORC")):
        choices = np.array([*FIELD_NAMED[name].choices, unknown], dtype=object)
        columns[name] = choices[np.nan_to_num(given[name], nan=-1).astype(int)].tolist()
    lacking = np.isnan([given[name] for name in _ESTIMATED]).T
    columns["estimated_fields"] = [np.array(_ESTIMATED)[row].tolist() for row in lacking]
    columns["RM_Rated"] = printed(estimate.yacht.righting_kg_m_per_deg, 1)
    return columns


def _trim(estimate: Estimate) -> dict[str, list[Any]]:
    """Beyond a best angle she tacks or gybes, so the trim there is the beat's or the run's."""
    sailing = estimate.sailing
    row = np.indices(sailing.speed_kt.shape)[1]
    beyond = on_two_boards(estimate.rows)[1].swapaxes(0, 1) <= 0
    ends = np.where(np.array(WIND_ANGLES_DEG) < 90, 0, -1)[:, None]
    row[:, 1:-1] = np.where(beyond, ends, row[:, 1:-1])
    settings = np.array([sailing.heel_deg, sailing.flat, sailing.reef, sailing.sail])
    settings = np.where(np.isnan(sailing.speed_kt), np.nan, settings)
    heel_deg, flat, reef, sail = np.take_along_axis(settings, row[None], axis=2)
    return {
        "heel_deg": printed(heel_deg, 1),
        "flat": printed(flat, 2),
        "reef": printed(reef, 2),
        "sail": _SAIL_NAMES[np.nan_to_num(sail, nan=-1).astype(int)].tolist(),
    }


def _report_unsolved(table: Floats, warnings: list[list[Message]]) -> None:
    for boat in np.flatnonzero(np.isnan(table).any(axis=(1, 2))):
        cells = [
            (ALLOWANCE_ROWS[row], WIND_SPEEDS_KT[wind])
            for row, wind in np.argwhere(np.isnan(table[boat]))
        ]
        warnings[boat].append(messages.forces_did_not_converge(cells))
