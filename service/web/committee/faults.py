"""Finds the row or the field of a page to which a fault belongs."""

import re
from collections.abc import Iterable

from service.base.errors import Fault


def by_row(faults: Iterable[Fault]) -> dict[int | None, list[Fault]]:
    rows: dict[int | None, list[Fault]] = {}
    for fault in faults:
        rows.setdefault(fault.row, []).append(fault)
    return rows


def named_field(fault: Fault, *fields: str) -> str | None:
    """The first of these fields that the message mentions."""
    return next((word for word in re.findall(r"\w+", fault.detail) if word in fields), None)
