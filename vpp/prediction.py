"""A fleet's estimates, rounded and laid out as a certificate is."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from vpp import messages
from vpp.allowances import on_two_boards
from vpp.error_range import WIDEST_PERCENT, describe, error_percent, sister_grade, sister_scale
from vpp.estimate import Estimate, estimate_in_chunks
from vpp.fields import FIELD_NAMED
from vpp.measured import apply_rules
from vpp.message import Message
from vpp.model import MODEL, MODEL_VERSION, WIND_SPEEDS_KT, Columns, some
from vpp.physics.aero import SAILS
from vpp.plausibility import check_given, warnings_for
from vpp.polar import ALLOWANCE_ROWS, WIND_ANGLES_DEG, Floats
from vpp.polar.printing import printed_decimals, round_as_printed
from vpp.reading import read_boats
from vpp.sisters import PRINTED, UNPRINTED, Kinship, read_sisters, with_sisters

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
    """Estimate each boat's time allowances and ratings from her dimensions.

    Nothing is looked up: the same input always gives the same answer from one `MODEL_VERSION`.

    Args:
        boats: One mapping a boat, with the fields of `FIELDS` in metres, square metres and
            kilograms; other keys are ignored. Raw measurements stand in for areas by ORC 108 to
            116. A boat may also have `sisters`, a list of ORC certificates of her design. They
            correct the model by its error on them, and fill in any figure that she lacks.

    Returns:
        For each boat, in order, an answer laid out as a certificate is: `Allowances` in seconds a
        nautical mile, the single numbers (ORC 403), the dimensions used, `trim`, `error_range`,
        `sisters_used` (their `RefNo`, the most alike first) and `warnings`.

    Raises:
        BoatError: A dimension is missing or impossible. No boat is answered.
    """
    stated = apply_rules(read_boats(boats))
    kinships, warnings = read_sisters(boats, stated, MODEL)
    given, by_sisters = with_sisters(stated, kinships)
    check_given(given)
    found: list[dict[str, Any]] = []
    for part in estimate_in_chunks(given, MODEL, by_sisters=by_sisters):
        for row, answer in enumerate(answers(part)):
            position = len(found)
            if position in kinships:
                her = some(part.boats, slice(row, row + 1))
                _add_sisters(answer, kinships[position], her, some(stated, np.array([position])))
            answer["warnings"] += warnings[position]
            found.append(answer)
    return found


def _add_sisters(answer: dict[str, Any], kinship: Kinship, boat: Columns, stated: Columns) -> None:
    """Name her sisters and what they gave her, and give the range that goes with them."""
    followed, doubt = np.array([[kinship.shares.sum()], [kinship.doubt_percent]])
    errors = MODEL["sister_error_percent"][sister_grade(kinship.filled)]
    errors = np.minimum(errors * sister_scale(boat, followed, doubt, MODEL), WIDEST_PERCENT)
    answer["error_range"] = describe(answer["APHD"], *errors.tolist())
    answer["sisters_used"] = kinship.names
    answer["sister_shares"] = printed(kinship.shares, 3)
    answer["estimated_fields"] = [
        name for name in PRINTED if name in kinship.filled or name in answer["estimated_fields"]
    ]
    if telling := [name for name in PRINTED if name in kinship.filled and sister_grade([name])]:
        answer["warnings"].append(messages.dimensions_from_sisters(telling))
    if unused := [name for name in (*UNPRINTED, "PY", "EY") if stated[name][0] > 0]:
        answer["warnings"].append(messages.measurements_left_to_sisters(unused))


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
            "sisters_used": [],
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
