"""Compare and combine two copies of one certificate, such as its CSV row and its JSON."""

from collections.abc import Mapping
from typing import Any

from service.formats.certificates.cleaning import DIMENSIONS
from vpp.polar import ANGLE_ROWS

_NOISE = 1e-6
_ANGLE_TOLERANCE_DEG = 0.1
_CSV_ROUNDING = 0.05  # The CSV gives areas to a tenth.


def same_allowances(one: Mapping[str, Any], other: Mapping[str, Any]) -> bool:
    """Whether two certificates, or their `Allowances`, rate a boat alike.

    Time allowances must be equal and angles within 0.1 degree. A row that only one has is ignored.
    """
    rows, other_rows = one.get("Allowances", one), other.get("Allowances", other)
    shared = [name for name in rows if rows[name] and other_rows.get(name)]
    return "WindSpeeds" in shared and all(
        _same_row(name, rows[name], other_rows[name]) for name in shared
    )


def _same_row(name: str, row: list[float], other: list[float]) -> bool:
    tolerance = _NOISE + (_ANGLE_TOLERANCE_DEG if name in ANGLE_ROWS else 0)
    return len(row) == len(other) and all(
        a == b or (None not in (a, b) and abs(a - b) <= tolerance)
        for a, b in zip(row, other, strict=True)
    )


def merge_copies(stored: Mapping[str, Any], new: Mapping[str, Any]) -> dict[str, Any]:
    """The stored certificate with what a copy with the `same_allowances` adds to it.

    No rating or time allowance is ever replaced. A copy with more fields also restores what the
    CSV rounds or the fixed-width file cuts short: dimensions, angles, names, the time of issue.
    """
    fuller = len(new) > len(stored)
    merged = dict(stored)
    for name, value in new.items():
        if name == "Allowances" and stored.get(name) and value:
            merged[name] = _merged_rows(stored[name], value, fuller)
        elif stored.get(name) is None or (fuller and _is_finer(name, stored[name], value)):
            merged[name] = value
    return merged


def _merged_rows(stored: Mapping[str, Any], new: Mapping[str, Any], fuller: bool) -> dict[str, Any]:
    angles = {name: new[name] for name in ANGLE_ROWS if fuller and name in new}
    return {**new, **stored, **angles}


def _is_finer(name: str, stored: Any, new: Any) -> bool:
    if isinstance(stored, str) and isinstance(new, str):
        return new.startswith(stored.removesuffix("Z") if name == "IssueDate" else stored)
    return name in DIMENSIONS and new is not None and abs(new - stored) <= _CSV_ROUNDING + _NOISE
