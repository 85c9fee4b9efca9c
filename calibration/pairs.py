"""Certificates of one boat before and after a change, and boats' measured rigs."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from numpy.typing import NDArray

from calibration.fleet import designs
from calibration.trait_fit import WINDS_KT, figures
from vpp.changes import before_and_after
from vpp.estimate import checked
from vpp.fields import FIELD_NAMED
from vpp.model import Columns, Indices, joined, some
from vpp.polar import ALLOWANCE_ROWS, Floats, Polar
from vpp.response import SPINNAKERS

_KINDS = {
    frozenset({"CrewWT"}): "crew",
    frozenset({"Area_Jib"}): "headsail",
    frozenset({"Area_Main"}): "mainsail",
}
_FAMILIES = {"NS": "non-spinnaker", "DH": "double-handed"}


@dataclass(frozen=True)
class Pairs:
    """A row a change. `official` is what it did to `figures` of the certificate."""

    before: Columns
    after: Columns
    official: Floats
    kind: NDArray[np.str_]
    country: NDArray[np.str_]
    design: Indices


def read_pairs(folder: Path) -> Pairs:
    """The pairs in `reissued-*.json` and `families-*.json`."""
    rows = []
    for path in sorted([*folder.glob("reissued-*.json"), *folder.glob("families-*.json")]):
        with _blaming(path):
            rows += [_pair(each) for each in json.loads(path.read_bytes())["pairs"]]
    if not rows:
        raise ValueError(
            f"{folder} has no pairs in files named reissued-*.json or families-*.json."
        )
    boats, official, kind, country, classes = zip(*rows, strict=True)
    before, after = (some(joined(boats), slice(first, None, 2)) for first in (0, 1))
    design = designs(list(classes), before)
    return Pairs(before, after, np.array(official), np.array(kind), np.array(country), design)


def read_rigs(folder: Path, records: list[dict[str, Any]]) -> dict[str, Columns]:
    """By RefNo, each certificate that `rigs.json` has a rig for, with that rig."""
    path, by_reference = folder / "rigs.json", {each.get("RefNo"): each for each in records}
    with _blaming(path):
        rigs = [r for r in json.loads(path.read_bytes())["boats"] if r["RefNo"] in by_reference]
        boats = checked([by_reference[rig["RefNo"]] | rig for rig in rigs])
    if not rigs:
        raise ValueError(f"{path} has no rig for any of the certificates.")
    return {rig["RefNo"]: some(boats, slice(row, row + 1)) for row, rig in enumerate(rigs)}


@contextmanager
def _blaming(path: Path) -> Iterator[None]:
    try:
        yield
    except (OSError, ValueError) as error:
        raise ValueError(f"{path}: {error}") from None
    except (KeyError, TypeError, AttributeError) as error:
        raise ValueError(f"{path} is not laid out as docs/vpp.md says: {error!r}") from None


def _pair(pair: dict[str, Any]) -> tuple[Columns, Floats, str, str, str]:
    if "family" in pair:
        before, after, changes = pair["regular"], pair["other"], {"Family": pair["family"]}
    else:
        before, after = pair["before"], pair["after"]
        changes = {n: after.get(n) for n in FIELD_NAMED if after.get(n) != before.get(n)}
    official = _figures(after) - _figures(before)
    name = str(before.get("Class") or before["LOA"])
    boats = before_and_after(before, changes)[0]
    return boats, official, _kind(before, changes), pair["country"], name


def _figures(certificate: dict[str, Any]) -> Floats:
    polar = Polar.from_allowances(certificate["Allowances"])
    winds = [polar.wind_speeds_kt.index(wind) for wind in WINDS_KT]
    cells = np.array([polar.rows[name][winds] for name in ALLOWANCE_ROWS])
    return np.asarray(figures(cells[None], np.array([polar.single_numbers()["APHD"]]))[0])


def _kind(before: dict[str, Any], changes: dict[str, Any]) -> str:
    """The one thing that changed. Wetted area follows any weight, so it does not count."""
    if "Family" in changes:
        return _FAMILIES[changes["Family"]]
    names = frozenset(changes) - {"WSS"}
    if names and all(name in SPINNAKERS and before.get(name) and changes[name] for name in names):
        large = any(abs(changes[name] / before[name] - 1) > 0.05 for name in names)
        return "spinnaker, over 5%" if large else "spinnaker, up to 5%"
    return _KINDS.get(names, "other re-issues")
