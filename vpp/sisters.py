"""Sister ships' certificates: what they say of a boat's hull, and of the model's error on it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Self

import numpy as np

from vpp import messages
from vpp.dimensions import is_choice
from vpp.estimate import checked, estimate_in_chunks
from vpp.fields import FIELDS
from vpp.message import Message
from vpp.model import RATING_YEAR, WIND_SPEEDS_KT, Columns, Model, joined, some
from vpp.polar import ALLOWANCE_ROWS, ANGLE_ROWS, Floats, Polar
from vpp.reading import BoatError, read_polar
from vpp.response import HULL_TOLERANCES, SPINNAKERS, sinkage
from vpp.rig import RIG

PRINTED = tuple(field.name for field in FIELDS if field.group == "certificate")
"""The dimensions that are read from a sister's certificate."""
# The sisters' speeds already show these, so to count them again would count them twice.
UNPRINTED = (*RIG, "RM")

_TOLERANCES = {**HULL_TOLERANCES, "Dspl_Measurement": 0.3}
# How fast likeness falls with the log of the ratio of two boats' figures. These are rounded from
# a fit on the certificates of 2026, whose error hardly changes if any is halved or doubled.
_UNLIKENESS = {
    **dict.fromkeys(("LOA", "MB", "IMSL", "WSS", "CrewWT", *SPINNAKERS), 7.0),
    "Draft": 11.0,
    "Dspl_Measurement": 16.0,
    "Area_Main": 19.0,
    "Area_Jib": 4.0,
}
_PER_YEAR, _OTHER_KIND, _ONE_INCLINED = 0.15, 1.2, 3.0
# The weight of the model's own answer, where an identical sister has 1.
_MODEL_WEIGHT = 0.02
_AVERAGED = ("LOA", "MB", "Draft", "Area_Main", "Area_Jib", "Dynamic_Allowance")


@dataclass(frozen=True)
class Sisters:
    """Certificates, a row each. `errors` are shaped as `vpp.allowances.correction` gives them."""

    names: list[str]
    given: Columns
    errors: Floats
    aph_errors: Floats

    def __getitem__(self, which: Sequence[int]) -> Self:
        rows = np.array(which, dtype=np.intp)
        names = [self.names[row] for row in rows]
        return type(self)(names, some(self.given, rows), self.errors[rows], self.aph_errors[rows])


@dataclass(frozen=True)
class Kinship:
    """What one boat takes from her sisters.

    Attributes:
        names: The sisters used, the most alike first.
        shares: Each one's share of the correction. What is left of 1 stays with the model.
        filled: The figures that she did not give, as theirs suggest.
        correction: To add to the model's own.
        doubt_percent: How far the sisters disagree on APH, or were not followed.
    """

    names: list[str]
    shares: Floats
    filled: dict[str, float]
    correction: Floats
    doubt_percent: float


def read_sisters(
    boats: Sequence[Mapping[str, object]], given: Columns, model: Model
) -> tuple[dict[int, Kinship], dict[int, list[Message]]]:
    """By position in `boats`: what each takes from her `sisters`, and warnings about them."""
    listed = {position: _listed(position, boat) for position, boat in enumerate(boats)}
    # Boats of one class may share their sisters' certificates, which are then solved once.
    distinct = {id(each): each for certificates in listed.values() for each in certificates}
    read = {key: _read(each) for key, each in distinct.items()}
    usable = {key: each for key, each in read.items() if not isinstance(each, str)}
    row = {key: number for number, key in enumerate(usable)}
    if usable:
        pool = _compared([_name(distinct[key]) for key in usable], list(usable.values()), model)
    kinships: dict[int, Kinship] = {}
    warnings: dict[int, list[Message]] = {}
    for position, certificates in listed.items():
        said = warnings[position] = []
        rows = []
        for each in certificates:
            if isinstance(reason := read[id(each)], str):
                said.append(messages.sister_unusable(_name(each), reason))
            elif np.isnan(pool.errors[row[id(each)]]).any():
                said.append(messages.sister_unusable(_name(each), messages.sister_unsolved()))
            else:
                rows.append(row[id(each)])
        if not rows:
            continue
        boat = {name: float(given[name][position]) for name in PRINTED}
        sisters, others = of_her_hull(boat, pool[rows])
        said += others
        if sisters.names:
            kinships[position] = kinship(boat, sisters, model, _states_spinnakers(boats[position]))
            if older := [
                _name(c) for c in certificates if _is_old(c) and _name(c) in sisters.names
            ]:
                said.append(messages.sisters_of_another_year(older, RATING_YEAR))
    return kinships, warnings


def of_her_hull(boat: Mapping[str, float], supposed: Sisters) -> tuple[Sisters, list[Message]]:
    """Those that have her hull, and why the others have not.

    Where she does not give a dimension, that of the most typical of them stands for hers.
    """
    theirs = np.log([supposed.given[name] for name in _TOLERANCES]).T
    hers, tolerances = np.log([boat[name] for name in _TOLERANCES]), list(_TOLERANCES.values())
    possible = ~(np.abs(theirs - hers) > tolerances).any(axis=1)
    if possible.any():
        middle = np.median(np.nan_to_num(theirs[possible]), axis=0)
        typical = np.nansum(np.abs(theirs[possible] - middle), axis=1).argmin()
        hers = np.where(np.isnan(hers), theirs[possible][typical], hers)
    differs = np.abs(theirs - hers) > tolerances
    warnings = [
        messages.sister_of_another_hull(
            supposed.names[row],
            list(_TOLERANCES)[column],
            float(np.exp(theirs[row, column])),
            float(np.exp(hers[column])),
        )
        for row in np.flatnonzero(differs.any(axis=1))
        for column in [differs[row].argmax()]
    ]
    return supposed[np.flatnonzero(~differs.any(axis=1)).tolist()], warnings


def kinship(
    boat: Mapping[str, float], sisters: Sisters, model: Model, states_spinnakers: bool
) -> Kinship:
    """Weigh the sisters by likeness. `boat` has the fields of `PRINTED`, NaN where not given."""
    weights = _likeness(boat, sisters.given)
    shares = weights / (weights.sum() + _MODEL_WEIGHT)
    mean = np.average(sisters.aph_errors, weights=weights)
    spread = np.sqrt(np.average((sisters.aph_errors - mean) ** 2, weights=weights))
    order = np.argsort(-weights, kind="stable")
    return Kinship(
        names=[sisters.names[row] for row in order],
        shares=shares[order],
        filled=_filled(boat, sisters.given, weights, model, states_spinnakers),
        correction=np.tensordot(shares, sisters.errors, 1),
        doubt_percent=float(100 * np.hypot(spread, mean * (1 - shares.sum()))),
    )


def with_sisters(
    given: Columns, kinships: Mapping[int, Kinship]
) -> tuple[dict[str, Floats], Floats]:
    """The fleet with what her sisters fill in for each boat, and each boat's correction."""
    filled = {name: column.copy() for name, column in given.items()}
    shape = (len(given["LOA"]), len(ALLOWANCE_ROWS) + len(ANGLE_ROWS), len(WIND_SPEEDS_KT))
    corrections = np.zeros(shape)
    for position, each in kinships.items():
        corrections[position] = each.correction
        for name, value in (dict.fromkeys(UNPRINTED, np.nan) | each.filled).items():
            filled[name][position] = value
        filled["mizzen_m2"][position] = 0.0
    return filled, corrections


def table_errors(official: Floats, ours: Floats) -> Floats:
    """The log of ORC's allowances over ours, then ORC's two best angles less ours."""
    cells, angles = np.s_[..., :-2, :], np.s_[..., -2:, :]
    parts = [np.log(official[cells] / ours[cells]), official[angles] - ours[angles]]
    return np.concatenate(parts, axis=-2)


def _listed(position: int, boat: Mapping[str, object]) -> list[Mapping[str, object]]:
    sisters = boat.get("sisters")
    if sisters is None:
        return []
    if not isinstance(sisters, list | tuple) or not all(isinstance(s, Mapping) for s in sisters):
        raise BoatError(position, "sisters", messages.sisters_not_a_list())
    # A certificate that is listed twice is still one sister.
    by_reference = {
        each["RefNo"] if isinstance(each.get("RefNo"), str) and each["RefNo"] else id(each): each
        for each in sisters
    }
    return list(by_reference.values())


def _name(certificate: Mapping[str, object]) -> str:
    names = (certificate.get(key) for key in ("RefNo", "SailNo", "YachtName", "Class"))
    return next((name[:80] for name in names if isinstance(name, str) and name), "unnamed")


def _is_old(certificate: Mapping[str, object]) -> bool:
    year = str(certificate.get("IssueDate"))[:4]
    return year.isdecimal() and int(year) < RATING_YEAR


def _states_spinnakers(boat: Mapping[str, object]) -> bool:
    """A certificate says that she has none by null or 0; an owner who does not know omits them."""
    return any(name in boat for name in SPINNAKERS)


def _read(certificate: Mapping[str, object]) -> tuple[Columns, Polar] | str:
    """Her dimensions and polar, or why they cannot be used."""
    if certificate.get("Estimate"):
        return messages.sister_is_an_estimate()
    try:
        polar = read_polar(certificate)
        return checked([{name: certificate.get(name) for name in PRINTED}]), polar
    except BoatError as error:
        return error.problem


def _compared(names: list[str], read: list[tuple[Columns, Polar]], model: Model) -> Sisters:
    """The model's errors on these certificates, carried to its own winds from theirs."""
    given = joined([each for each, _ in read])
    tables = np.concatenate([part.table for part in estimate_in_chunks(given, model)])
    errors = np.full_like(tables, np.nan)
    for number, (_, polar) in enumerate(read):
        shared = [wind for wind in WIND_SPEEDS_KT if wind in polar.wind_speeds_kt]
        if shared:
            theirs = np.array([polar.rows[name] for name in (*ALLOWANCE_ROWS, *ANGLE_ROWS)])
            found = table_errors(
                theirs[:, [polar.wind_speeds_kt.index(wind) for wind in shared]],
                tables[number][:, [WIND_SPEEDS_KT.index(wind) for wind in shared]],
            )
            errors[number] = [np.interp(WIND_SPEEDS_KT, shared, row) for row in found]
    return Sisters(names, given, errors, mean_error(errors))


def mean_error(errors: Floats) -> Floats:
    """Each boat's mean error from 8 to 16 kt, which is near enough that of her APH."""
    return np.asarray(errors[:, :-2, 2:7].mean(axis=(1, 2)))


def _likeness(boat: Mapping[str, float], theirs: Columns) -> Floats:
    """1 for a sister that is the same in all that both boats state."""
    apart = [rate * np.abs(np.log(theirs[n] / boat[n])) for n, rate in _UNLIKENESS.items()]
    apart.append(_PER_YEAR * np.abs(theirs["Age_Year"] - boat["Age_Year"]))
    apart.append(_OTHER_KIND * np.sign(np.abs(theirs["Division"] - boat["Division"])))
    family = np.nan_to_num(theirs["Family"]) != np.nan_to_num(boat["Family"])
    apart.append(_ONE_INCLINED * family)
    if any(boat[name] > 0 for name in SPINNAKERS):
        apart += [_OTHER_KIND * ((theirs[name] > 0) != (boat[name] > 0)) for name in SPINNAKERS]
    # Only a boat that was inclined has a stability index; the others are rated on a default.
    apart.append(_ONE_INCLINED * ((theirs["Stability_Index"] > 0) != (boat["Stability_Index"] > 0)))
    return np.asarray((1 + np.nansum(apart, axis=0)) ** -2.0)


def _filled(
    boat: Mapping[str, float], theirs: Columns, weights: Floats, model: Model, has_stated: bool
) -> dict[str, float]:
    def mean(values: Floats) -> float:
        known = ~np.isnan(values)
        return float(np.average(values[known], weights=weights[known])) if known.any() else np.nan

    def share_with(name: str) -> float:
        return float(np.average(theirs[name] > 0, weights=weights))

    def lacks(name: str) -> bool:
        return bool(np.isnan(boat[name]))

    found = {name: mean(theirs[name]) for name in _AVERAGED}
    found["Age_Year"] = float(np.rint(mean(theirs["Age_Year"])))
    found["Division"] = float(theirs["Division"][weights.argmax()])
    if share_with("Stability_Index") > 0.5:
        found["Stability_Index"] = mean(theirs["Stability_Index"])
    alike = is_choice(theirs, "Family", "DH") == is_choice(boat, "Family", "DH")
    found["CrewWT"] = mean(np.where(alike, theirs["CrewWT"], np.nan))
    if not has_stated and all(map(lacks, SPINNAKERS)) and not is_choice(boat, "Family", "NS"):
        carried = {name: share_with(name) for name in SPINNAKERS}
        usual = min(0.5, max(carried.values()))
        found |= {name: mean(theirs[name]) for name in SPINNAKERS if carried[name] >= usual}

    crew = found["CrewWT"] if lacks("CrewWT") else boat["CrewWT"]
    aboard = crew + mean(theirs["Dspl_Sailing"] - theirs["Dspl_Measurement"] - theirs["CrewWT"])
    if lacks("Dspl_Sailing"):
        found["Dspl_Measurement"] = mean(theirs["Dspl_Measurement"])
    empty = found.get("Dspl_Measurement") if lacks("Dspl_Measurement") else boat["Dspl_Measurement"]
    found["Dspl_Sailing"] = np.nan if empty is None else empty + aboard
    sailing = found["Dspl_Sailing"] if lacks("Dspl_Sailing") else boat["Dspl_Sailing"]
    for name, factor in sinkage(sailing / theirs["Dspl_Sailing"], model).items():
        found[name] = mean(theirs[name] * np.nan_to_num(factor, nan=1.0))
    return {name: value for name, value in found.items() if lacks(name) and not np.isnan(value)}
