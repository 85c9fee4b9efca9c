"""A boat after a change: the fields that were changed, and those that must follow them."""

from collections.abc import Mapping
from difflib import get_close_matches
from typing import Any

import numpy as np

from vpp import messages
from vpp.dimensions import complete, default_crew_kg
from vpp.estimate import checked
from vpp.fields import FIELD_NAMED
from vpp.measured import SOURCES
from vpp.message import Message
from vpp.model import MODEL, Columns
from vpp.reading import BoatError, read_boats
from vpp.response import sinkage
from vpp.rig import RIG

_WEIGHTS = ("Dspl_Measurement", "Dspl_Sailing", "CrewWT")
_DOUBLE_HANDED = FIELD_NAMED["Family"].choices.index("DH")
_SPARS = (*RIG, "GO", "MW", "SFJ", "BD", "MDL1", "PY", "EY", "MHBY", "MUWY", "MTWY", "MHWY", "MQWY")
# Mainsail area over P times E, which runs from 0.46 to 0.81 on real certificates.
_MAINSAIL_FULLNESS = (0.4, 0.95)
_HELD = ("IMSL", "WSS", "CrewWT", "Dynamic_Allowance")


def before_and_after(
    certificate: Mapping[str, object], changes: Mapping[str, object]
) -> tuple[Columns, list[Message]]:
    """The unchanged and the changed boat as a fleet of two, and warnings about the changes."""
    _check_names(changes)
    certificate, changes, warnings = _with_present_rig(certificate, changes)
    given = checked([certificate])
    new = {name: column[0] for name, column in read_boats([changes]).items() if name in changes}
    was = {name: column[0] for name, column in complete(given, MODEL).items()}
    # What we had to estimate is the same for both boats, so that only the change tells.
    before = {**certificate, **{name: was[name] for name in _HELD if np.isnan(given[name][0])}}
    after = {**before, **changes}
    if new.keys() & {*_WEIGHTS, "Family"}:
        before |= {name: was[name] for name in _WEIGHTS}
        after |= _weights_after(was, new)
        after |= _afloat_after(before, after, new)
    for figure in _remeasured(after, new):
        after[figure] = None
        # Work it out the same way for both boats, if the certificate has the measurements.
        if not any(np.isnan(given[name][0]) for name in new if name in SOURCES[figure]):
            before[figure] = None
    try:
        boats = checked([before, after])
    except BoatError as error:
        raise _blame(error, changes) from None
    unstated = [
        name
        for name, value in new.items()
        if FIELD_NAMED[name].group != "certificate" or name in (*_HELD, "Stability_Index")
        if FIELD_NAMED[name].kind == "number" and np.isnan(given[name][0]) and not np.isnan(value)
    ]
    if unstated:
        warnings.append(messages.change_measured_from_estimate(unstated))
    return boats, warnings


def _with_present_rig(
    certificate: Mapping[str, object], changes: Mapping[str, object]
) -> tuple[Mapping[str, object], Mapping[str, object], list[Message]]:
    """Move to the certificate the spars that it does not state, and drop what neither states.

    Her official speeds already come from her true rig, so to learn of it is no change.
    """
    was, new = ({n: c[0] for n, c in read_boats([each]).items()} for each in (certificate, changes))
    present = [name for name in _SPARS if np.isnan(was[name]) and not np.isnan(new[name])]
    fullness = was["Area_Main"] / (new["P"] * new["E"])
    if fullness < _MAINSAIL_FULLNESS[0] or fullness > _MAINSAIL_FULLNESS[1]:
        # Her printed mainsail could not be set on these spars, so they are new.
        present = [name for name in present if name not in ("P", "E")]
    return (
        {**certificate, **{name: changes[name] for name in present}},
        {
            name: value
            for name, value in changes.items()
            if name not in present and not (np.isnan(was[name]) and np.isnan(new[name]))
        },
        [messages.rig_taken_as_present(present)] if present else [],
    )


def _blame(error: BoatError, changes: Mapping[str, object]) -> BoatError:
    """Name the weight that was changed, not one that only followed it."""
    changed = [name for name in _WEIGHTS if name in changes]
    if error.field in _WEIGHTS and changed and error.field not in changed:
        problem = messages.weight_change_too_large(changed[0], error.problem)
        return BoatError(None, changed[0], problem)
    return error


def _check_names(changes: Mapping[str, object]) -> None:
    by_lower_case = {name.lower(): name for name in FIELD_NAMED}
    for key in changes:
        if key not in FIELD_NAMED:
            name = key[:40] if isinstance(key, str) else type(key).__name__
            close = get_close_matches(name.lower(), by_lower_case, n=1)
            closest = by_lower_case[close[0]] if close else None
            raise BoatError(None, name, messages.dimension_unknown(name, closest))


def _weights_after(was: Mapping[str, float], new: Mapping[str, float]) -> dict[str, float]:
    """The sailing displacement is the empty boat, the crew and the gear: they move together."""
    crew = new.get("CrewWT", was["CrewWT"])
    to_double_handed = new.get("Family") == _DOUBLE_HANDED != was["Family"]
    if (to_double_handed and "CrewWT" not in new) or np.isnan(crew):
        crew = float(default_crew_kg({k: np.array(v) for k, v in {**was, **new}.items()}))
    empty, sailing = (new.get(name, np.nan) for name in _WEIGHTS[:2])
    aboard = was["Dspl_Sailing"] - was["Dspl_Measurement"] + crew - was["CrewWT"]
    if np.isnan(empty):
        empty = was["Dspl_Measurement"] if np.isnan(sailing) else sailing - aboard
    sailing = empty + aboard if np.isnan(sailing) else sailing
    return dict(zip(_WEIGHTS, (empty, sailing, crew), strict=True))


def _afloat_after(
    before: Mapping[str, Any], after: Mapping[str, Any], new: Mapping[str, float]
) -> dict[str, float]:
    """A heavier boat floats deeper, and so is longer and has more wetted area."""
    ratio = np.clip(after["Dspl_Sailing"] / before["Dspl_Sailing"], 0.5, 2)
    factors = sinkage(ratio, MODEL)
    return {
        name: float(before[name]) * float(by) for name, by in factors.items() if name not in new
    }


def _remeasured(after: Mapping[str, object], new: Mapping[str, float]) -> list[str]:
    """The printed figures that new measurements replace."""
    figures = [
        figure
        for figure, sources in SOURCES.items()
        if figure not in new and any(not np.isnan(new.get(name, np.nan)) for name in sources)
    ]
    lopsided = after.get("SLE") not in (None, 0, after.get("SLU"))
    if not any(name.startswith("Asym_") for name in new):
        return [name for name in figures if name != ("Area_Sym" if lopsided else "Area_Asym")]
    return figures
