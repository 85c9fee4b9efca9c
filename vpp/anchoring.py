"""What a change would do: the official figures times the model's ratio of changed to unchanged."""

import re
from collections.abc import Mapping
from typing import Any

import numpy as np

from vpp import fitted, messages
from vpp.allowances import easing, on_two_boards
from vpp.change_range import CHANGE_CONFIDENCE, cannot_be_slower_by, change_error_percent
from vpp.changes import before_and_after
from vpp.error_range import describe
from vpp.estimate import Estimate, estimate
from vpp.model import MODEL, MODEL_VERSION, WIND_SPEEDS_KT, some
from vpp.polar import ALLOWANCE_ROWS, ANGLE_ROWS, COURSE_ROWS, Floats, Polar
from vpp.prediction import answers, printed
from vpp.reading import BoatError, read_boats, read_polar

RATING_NAME = re.compile(r"(^|_)(TO[DT]|TND?|TMF)(_|$)|^(APH[DT]|ILCWA|OSN|GPH|CDL)$")
WEIGHTED_ROWS = (*ALLOWANCE_ROWS, "CR")

# Some certificates also print the time sailing straight at deep angles.
_DEEP_ROWS = {"DW150": "R150", "DW165": "Run", "DW180": "Run"}
_GREATEST_TOT = 10


def what_if(certificate: Mapping[str, object], changes: Mapping[str, object]) -> dict[str, Any]:
    """Estimate what some changes would do to a certificate's own figures.

    Args:
        certificate: One of ORC's records, or an answer of `predict`, with its `Allowances`.
        changes: New values of any of `FIELDS`, in metres, square metres and kilograms. `Family`
            `"DH"` takes her double-handed (ORC 301) and `"NS"` takes her spinnakers (ORC 115).
            A spar that the certificate does not state is taken as the one she has now.

    Returns:
        An answer as `predict` gives, with her printed ratings changed; `aph_change_percent`,
        negative if she is faster; and `aph_change_range_percent`, the least and greatest change
        to expect. With no changes the printed figures come back exactly.

    Raises:
        BoatError: A change is unknown or impossible, or the certificate lacks what it needs.
    """
    for name, value in (("certificate", certificate), ("changes", changes)):
        if not isinstance(value, Mapping):
            raise BoatError(None, name, messages.what_if_part_not_an_object(name))
    polar = read_polar(certificate)
    try:
        if not changes and _lacks_dimensions(certificate):
            return _as_printed(certificate, polar)
        given, notes = before_and_after(certificate, changes)
    except BoatError as error:
        raise BoatError(None, error.field, error.problem) from None

    pair = estimate(given, MODEL, before=some(given, np.array([0, 0])))
    answer = answers(pair)[1]
    ratings = polar.single_numbers(pair.boats["IMSL"][0]) | _printed_ratings(certificate)
    for name in pair.numbers:
        del answer[name]
    answer |= {name: _rating_after(name, value, pair) for name, value in ratings.items()}
    answer["Allowances"] = _allowances_after(certificate, polar, pair)
    answer["trim"] = _trim_at(answer["trim"], polar.wind_speeds_kt)
    answer["warnings"] += notes
    return answer | _change_and_range(pair, answer.get("APHD"))


def _change_and_range(pair: Estimate, aph: float | None) -> dict[str, Any]:
    percent = 100 * (_ratio(pair.numbers["APHD"]) - 1)
    was, now = (some(pair.boats, slice(row, row + 1)) for row in (0, 1))
    ratio = pair.table[1:, :-2] / pair.table[:1, :-2]
    either_way, in_a_cell = change_error_percent(was, now, percent[None], ratio, MODEL)[0].tolist()
    span = percent + np.array([-either_way, either_way - cannot_be_slower_by(was, now, MODEL)[0]])
    return {
        "error_range": describe(aph, either_way, in_a_cell) | {"confidence": CHANGE_CONFIDENCE},
        "aph_change_percent": printed(percent, 3),
        "aph_change_range_percent": None if np.isnan(percent) else printed(span, 3),
    }


def _lacks_dimensions(certificate: Mapping[str, object]) -> bool:
    """ORC prints no Area_Main for a gaff sail, and a rating file may hold the polar alone."""
    given = read_boats([certificate])
    return bool(np.isnan([given[name] for name in ("LOA", "Area_Main", "Area_Jib")]).any())


def _as_printed(certificate: Mapping[str, object], polar: Polar) -> dict[str, Any]:
    ratings = polar.single_numbers() | _printed_ratings(certificate)
    return {
        "Estimate": True,
        "model_version": MODEL_VERSION,
        **ratings,
        "Allowances": polar.to_allowances() | _deep_rows(certificate, polar),
        "trim": {},
        "sisters_used": [],
        "error_range": describe(ratings.get("APHD"), 0.0, 0.0),
        "warnings": [messages.certificate_lacks_dimensions()],
        "aph_change_percent": 0.0,
        "aph_change_range_percent": [0.0, 0.0],
    }


def _is_positive(value: object) -> bool:
    return isinstance(value, int | float) and not isinstance(value, bool) and 0 < value < 1e6


def _printed_ratings(certificate: Mapping[str, Any]) -> dict[str, float]:
    return {
        name: value
        for name, value in certificate.items()
        if isinstance(name, str) and RATING_NAME.search(name) and _is_positive(value)
    }


def _deep_rows(certificate: Mapping[str, Any], polar: Polar) -> dict[str, list[float]]:
    rows = {name: certificate["Allowances"].get(name) for name in _DEEP_ROWS}
    return {
        name: list(row)
        for name, row in rows.items()
        if isinstance(row, list) and len(row) == len(polar.wind_speeds_kt)
        if all(map(_is_positive, row))
    }


def _ratio(before_and_after: Floats) -> Floats:
    """Exactly 1 where the two agree to rounding error, so that printed figures survive."""
    ratio = before_and_after[1] / before_and_after[0]
    return np.where(np.abs(ratio - 1) < 1e-8, 1.0, ratio)


def _rating_after(name: str, value: float, pair: Estimate) -> float | None:
    is_tot = value < _GREATEST_TOT and name != "CDL"
    if name in pair.numbers:
        ratio = _ratio(pair.numbers[name])
    else:
        ratio = _ratio(_national_tod(name, pair)) ** (-1 if is_tot else 1)
    return (
        value if ratio == 1 else printed(value * ratio, 4 if is_tot else 3 if name == "CDL" else 1)
    )


def _national_tod(name: str, pair: Estimate) -> Floats:
    """A national rating up to a factor; one that the calibration never saw moves with APH."""
    if name not in fitted.RATING_WEIGHTS:
        return pair.numbers["APHD"]
    cell, weight = np.array(fitted.RATING_WEIGHTS[name].split(), dtype=int).reshape(-1, 2).T
    return np.asarray(np.hstack([pair.rows[row] for row in WEIGHTED_ROWS])[:, cell] @ weight)


def _allowances_after(
    certificate: Mapping[str, object], polar: Polar, pair: Estimate
) -> dict[str, Any]:
    def at_her_winds(values: Floats) -> Floats:
        return np.interp(polar.wind_speeds_kt, WIND_SPEEDS_KT, values)

    official = polar.rows | {k: np.array(v) for k, v in _deep_rows(certificate, polar).items()}
    rows = {
        name: official[name] * at_her_winds(_ratio(pair.rows[_DEEP_ROWS.get(name, name)]))
        for name in official
        if name not in ANGLE_ROWS
    }
    for name, greatest in zip(ANGLE_ROWS, (80, 180), strict=True):
        turned = np.round(pair.rows[name][1] - pair.rows[name][0], 1)
        rows[name] = np.minimum(official[name] + at_her_winds(turned), greatest)
    rows |= _near_best_angles(official, rows)
    unchanged = all(np.all(_ratio(pair.rows[name]) == 1) for name in COURSE_ROWS)
    return polar.to_allowances() | {
        name: official[name].tolist() if unchanged else printed(row, 1)
        for name, row in rows.items()
    }


def _near_best_angles(
    official: Mapping[str, Floats], rows: Mapping[str, Floats]
) -> dict[str, Floats]:
    """A cell must meet the beat or run as its best angle nears, or legs between would be wild."""
    reaches = ALLOWANCE_ROWS[1:-1]
    (boards_before, inside_before), (boards, inside) = on_two_boards(official), on_two_boards(rows)
    detour = np.array([official[name] for name in reaches]) / boards_before - 1
    kept = np.where(inside_before > 0, np.clip(inside / np.maximum(inside_before, 1e-9), 0, 1), 1)
    meeting = boards * (1 + detour * kept)
    scaled = np.array([rows[name] for name in reaches])
    eased = np.where(easing(inside) < 1, meeting + easing(inside) * (scaled - meeting), scaled)
    return dict(zip(reaches, eased, strict=True))


def _trim_at(trim: dict[str, Any], winds_kt: tuple[float, ...]) -> dict[str, Any]:
    nearest = np.abs(np.subtract.outer(winds_kt, WIND_SPEEDS_KT)).argmin(axis=1)
    return {
        name: {row: [cells[wind] for wind in nearest] for row, cells in table.items()}
        for name, table in trim.items()
    }
