"""The certificates to fit: read from a folder, and grouped into designs."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.csgraph import connected_components

from vpp.estimate import checked
from vpp.model import WIND_SPEEDS_KT, Columns
from vpp.polar import ALLOWANCE_ROWS, ANGLE_ROWS, Floats, Polar, PolarError
from vpp.reading import BoatError

DEEP_ANGLES_DEG = (165, 180)
_NEEDED = ("LOA", "IMSL", "MB", "Draft", "Dspl_Measurement", "Dspl_Sailing", "WSS", "CrewWT")
_NAMES = ("RefNo", "Class", "NatAuth")
_NEEDED_SAILS = ("Area_Main", "Area_Jib")


@dataclass(frozen=True)
class Certificates:
    """Inputs and official answers, a row for each boat. Sister ships share a `design` number."""

    boats: Columns
    table: Floats  # allowance rows, then beat and gybe angle, by wind
    deep: Floats  # allowances sailing straight at DEEP_ANGLES_DEG
    aph: Floats
    design: NDArray[np.intp]
    names: NDArray[np.str_]  # RefNo, class and country

    def __len__(self) -> int:
        return len(self.aph)

    def __getitem__(self, which: Any) -> Self:
        boats = {name: column[which] for name, column in self.boats.items()}
        rest = (self.table, self.deep, self.aph, self.design, self.names)
        return type(self)(boats, *(each[which] for each in rest))


def read_folder(folder: Path, year: int) -> list[dict[str, Any]]:
    """The complete certificates in ORC's JSON files named `YEAR-*.json`."""
    records = [each for path in sorted(folder.glob(f"{year}-*.json")) for each in _read_file(path)]
    if not records:
        raise ValueError(f"{folder} has no complete certificates in files named {year}-*.json.")
    return records


def by_design(records: list[dict[str, Any]]) -> Certificates:
    """The certificates as arrays, with sister ships side by side."""
    tables = [record["Allowances"] for record in records]
    boats = checked(records)
    certificates = Certificates(
        boats=boats,
        table=np.array([[each[row] for row in (*ALLOWANCE_ROWS, *ANGLE_ROWS)] for each in tables]),
        deep=np.array([[each[f"DW{angle}"] for angle in DEEP_ANGLES_DEG] for each in tables]),
        aph=np.array([record["APHD"] for record in records], dtype=float),
        design=designs([str(record.get("Class") or "") for record in records], boats),
        names=np.array([[str(each.get(key) or "") for key in _NAMES] for each in records]),
    )
    return certificates[np.argsort(certificates.design, kind="stable")]


def class_numbers(classes: list[str]) -> NDArray[np.intp]:
    """One number for each class name, whatever its case, spaces and punctuation."""
    names = [re.sub(r"[\W_]", "", name.casefold()) for name in classes]
    return np.unique(names, return_inverse=True)[1]


def designs(classes: list[str], boats: Columns) -> NDArray[np.intp]:
    """Boats are one design if a chain of shared class names or shared hull dimensions joins them.

    Names alone would not do: one hull goes by many, and a sister left out of its group would leak.
    """
    name = class_numbers(classes)
    length, beam, weight = (
        np.abs(np.log(boats[field][:, None] / boats[field]))
        for field in ("LOA", "MB", "Dspl_Measurement")
    )
    same_name = (name[:, None] == name) & (length < 0.03) & (beam < 0.03)
    same_hull = ((beam < 0.0005) & (length < 0.015)) | ((length < 0.001) & (beam < 0.003))
    labels = connected_components(same_name | (same_hull & (weight < 0.2)), directed=False)[1]
    return labels.astype(np.intp)


def _read_file(path: Path) -> list[dict[str, Any]]:
    try:
        records = json.loads(path.read_bytes())["rms"]
        complete = [each for each in records if _is_complete(each)]
        checked(complete)
        for record in complete:
            Polar.from_allowances(record["Allowances"])
    except (BoatError, PolarError) as error:
        raise ValueError(f"{path}: {error}") from None
    except (OSError, ValueError) as error:
        raise ValueError(f"{path} cannot be read as JSON in UTF-8: {error}") from None
    except (KeyError, TypeError, AttributeError):
        problem = "must list certificates under rms, with their figures as numbers"
        raise ValueError(f"{path} {problem}.") from None
    return complete


def _is_complete(record: dict[str, Any]) -> bool:
    allowances = record.get("Allowances") or {}
    return (
        all(record.get(name) for name in (*_NEEDED, *_NEEDED_SAILS))
        and 0 < (record.get("APHD") or 0) < np.inf
        and allowances.get("WindSpeeds") == list(WIND_SPEEDS_KT)
        and all(_is_row(allowances.get(f"DW{angle}")) for angle in DEEP_ANGLES_DEG)
        and _is_row(allowances.get("CR"))
    )


def _is_row(row: Any) -> bool:
    return bool(row) and len(row) == len(WIND_SPEEDS_KT) and all(0 < cell < np.inf for cell in row)
