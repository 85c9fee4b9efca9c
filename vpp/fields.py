"""The inputs that describe a boat, as a table from which forms and schemas can be built."""

from dataclasses import dataclass
from typing import Literal

from vpp.model import RATING_YEAR


@dataclass(frozen=True)
class Field:
    """One input, by ORC's name. A number must lie from `low` to `high`.

    An optional number that is null or 0 counts as not given, unless `low` is 0. Of the two
    displacements one is enough, and a sail's measurements may stand in for its area.

    Attributes:
        name: The key in a boat, as on ORC's certificates and in its measurement rules.
        label: What a form calls it.
        unit: Of a number, and of `low` and `high`; empty for a year or an index.
        required: A boat without sisters must give it.
        group: `"certificate"` for a figure that ORC publishes, or the part that is measured.
        kind: A number, one of `choices`, or true or false.
    """

    name: str
    label: str
    unit: str = ""
    low: float = 0.0
    high: float = 1.0
    required: bool = False
    group: str = "certificate"
    kind: Literal["number", "choice", "flag"] = "number"
    choices: tuple[str, ...] = ()


def _lengths(group: str, low: float, high: float, **labels: str) -> list[Field]:
    return [Field(name, label, "m", low, high, group=group) for name, label in labels.items()]


def _girths(group: str, sail: str, *names: str) -> list[Field]:
    places = ("top", "upper", "three-quarter", "half", "quarter")
    labels = {name: f"{sail} {place} width" for name, place in zip(names, places, strict=True)}
    return _lengths(group, 0.005, 40, **labels)


def _spinnaker(prefix: str, sail: str) -> list[Field]:
    parts = {"SLU": "luff", "SLE": "leech", "SHW": "half width", "SFL": "foot"}
    labels = {prefix + name: f"{sail} {part}" for name, part in parts.items()}
    return _lengths("spinnaker", 0.5, 100, **labels)


def _readings(name: str, label: str, unit: str, high: float) -> list[Field]:
    return [Field(f"{name}{n}", f"{label} {n}", unit, 0.1, high, group="stability") for n in "1234"]


FIELDS: tuple[Field, ...] = (
    Field("LOA", "Length overall", "m", 2, 70, required=True),
    Field("IMSL", "Sailing length", "m", 1.5, 70),
    Field("MB", "Maximum beam", "m", 0.5, 15, required=True),
    Field("Draft", "Draft", "m", 0.2, 12, required=True),
    Field("Dspl_Measurement", "Displacement, empty", "kg", 40, 800_000, required=True),
    Field("Dspl_Sailing", "Displacement with crew and gear", "kg", 70, 800_000),
    Field("WSS", "Wetted area", "m²", 1, 1000),
    Field("CrewWT", "Crew weight", "kg", 30, 6000),
    Field("Area_Main", "Mainsail area", "m²", 1, 1500, required=True),
    Field("Area_Jib", "Headsail area", "m²", 0.5, 1500, required=True),
    Field("Area_Sym", "Symmetric spinnaker area", "m²", 2, 4000),
    Field("Area_Asym", "Asymmetric spinnaker area", "m²", 2, 4000),
    Field("Age_Year", "Year of the series", "", 1800, RATING_YEAR + 10),
    Field("Dynamic_Allowance", "Dynamic allowance", "%", 0, 3),
    Field("Stability_Index", "Stability index", "", 40, 220),
    Field("Division", "Cruiser/racer, racer or sportboat", kind="choice", choices=("C", "R", "S")),
    Field(
        "Family",
        "Regular, double-handed or non-spinnaker",
        kind="choice",
        choices=("ORC", "DH", "NS"),
    ),
    *_lengths("mainsail", 0.5, 90, P="Mainsail luff", E="Mainsail foot"),
    *_girths("mainsail", "Mainsail", "MHB", "MUW", "MTW", "MHW", "MQW"),
    *_lengths("mainsail", 0.02, 2, BD="Boom depth", MDL1="Mast depth, fore and aft"),
    *_lengths(
        "mainsail",
        0.5,
        60,
        QFL="Gaff sail foot",
        QCD="Gaff sail throat to clew",
        QLM="Gaff sail throat to mid leech",
        QLE="Gaff sail leech",
        QHL="Gaff sail head",
    ),
    *_lengths("mizzen", 0.5, 60, PY="Mizzen luff", EY="Mizzen foot"),
    *_girths("mizzen", "Mizzen", "MHBY", "MUWY", "MTWY", "MHWY", "MQWY"),
    *_lengths("headsail", 0.3, 90, HLU="Headsail luff", HLP="Headsail perpendicular"),
    *_girths("headsail", "Headsail", "HHB", "HUW", "HTW", "HHW", "HQW"),
    *_spinnaker("", "Spinnaker"),
    *_spinnaker("Asym_", "Second, asymmetric spinnaker"),
    *_lengths("rig", 1, 90, IG="Forestay height", ISP="Spinnaker hoist"),
    *_lengths("rig", 0.3, 45, J="Foretriangle base", SPL="Pole length", TPS="Mast to tack point"),
    *_lengths("rig", 0.05, 6, BAS="Boom above sheer"),
    *_lengths("rig", 0, 3, GO="Forestay outrigger", MW="Mast width", SFJ="Stem to forestay"),
    Field("Powered_Sheets", "Powered sheet winches", group="rig", kind="flag"),
    Field("Powered_Rig", "Powered backstay, vang or outhaul", group="rig", kind="flag"),
    *_lengths("hull", 1.5, 75, **{f"LSM{n}": f"Second-moment length {n}" for n in "0124"}),
    Field("RM", "Measured righting moment", "kg·m/°", 0.2, 40_000, group="stability"),
    Field("LPS", "Limit of positive stability", "°", 40, 180, group="stability"),
    *_readings("W", "Inclining weight", "kg", 10_000),
    *_readings("PD", "Deflection", "mm", 3000),
    Field("WD", "Distance between the weights", "m", 1, 80, group="stability"),
    Field("PLM", "Manometer length", "mm", 300, 20_000, group="stability"),
    Field("GSA", "Gauge surface area", "mm²", 0.01, 1e6, group="stability"),
    Field("RSA", "Reservoir surface area", "mm²", 0.01, 1e6, group="stability"),
    *(Field(f"WCB{n}", f"Weight of board {n}", "kg", 0, 50_000, group="stability") for n in "AB"),
    *_lengths("stability", 0, 10, CBDA="Drop of board A", CBDB="Drop of board B"),
    Field("Movable_Ballast", "Canting keel or water ballast", group="stability", kind="flag"),
)
FIELD_NAMED = {field.name: field for field in FIELDS}
