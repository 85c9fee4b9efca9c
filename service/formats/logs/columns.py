"""Which column of a table of wind holds what, from which north and in which unit."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from service.formats.courses import North
from service.formats.text.boat_keys import words

WIND = ("twd", "twa", "awa")
_DIRECTION = "dir|dirn|direction|richtung|direzione|direccion|richting|направление"
_SPEED = (
    "speed|spd|strength|velocity|geschwindigkeit|starke|vitesse|force|velocita|intensita"
    "|velocidad|intensidad|snelheid|скорость"
)
_WIND = "wind|truewind|vent|vento|viento|ветер|ветра"
_CURRENT = "current|curr|tide|strom|courant|corrente|corriente|stroom"
# Without spaces, units or north. Of two columns for one quantity, the earlier pattern wins.
_NAMES = [
    (quantity, re.compile(pattern))
    for quantity, pattern in (
        ("time", "|(date|gps|local)?(and)?time(stamp|ofday)?|datetimestamp|epoch|unixtime"),
        ("time", "(datum)?(uhr)?zeit|(date)?heure|ora|orario|hora|tijd|время|clock|hhmm(ss)?|when"),
        ("date", "date|day|datum|data|fecha|jour|дата"),
        ("twd", f"twd|({_WIND})({_DIRECTION}|from|bearing)|({_DIRECTION})({_WIND})|wdir|wd"),
        ("twd", f"gwd|groundwind({_DIRECTION})"),
        ("twd", f"{_DIRECTION}|from"),
        ("tws", f"tws|({_WIND})({_SPEED})|({_SPEED})({_WIND})|wspd|ws"),
        ("tws", f"gws|groundwind({_SPEED})"),
        ("tws", _SPEED),
        ("wind", _WIND),
        ("twa", "twa|truewindangle"),
        ("awa", "awa|app(arent)?windangle"),
        ("aws", "aws|app(arent)?windspeed"),
        ("heading", "hdg|hdt|hdm|heading|compass"),
        ("bsp", "bsp|bs|stw|boatspeed|speedthroughwater|waterspeed"),
        ("sog", "sog|speedoverground"),
        ("cog", "cog|courseoverground"),
        ("set", f"({_CURRENT})?set|({_CURRENT})({_DIRECTION}|to)"),
        ("drift", f"({_CURRENT})?drift|({_CURRENT})({_SPEED}|rate)"),
        ("latitude", "lat|latitude"),
        ("longitude", "lon|long|lng|longitude"),
        ("variation", "var|variation|declination|magvar"),
    )
]
_UNITS = {
    **dict.fromkeys(("kt", "kts", "kn", "knot", "knots", "knoten", "noeuds", "nds"), "kt"),
    **dict.fromkeys(("nodi", "nudos", "knopen", "узлы", "уз"), "kt"),
    **dict.fromkeys(("ms", "mps", "мс"), "m/s"),
    **dict.fromkeys(("kmh", "kph", "kmph"), "km/h"),
    "mph": "mph",
    **dict.fromkeys(("bft", "beaufort"), "Beaufort"),
}
_NORTHS: dict[str, North] = {
    **dict.fromkeys(("t", "true", "degt", "hdt", "rw", "vrai"), "true"),
    **dict.fromkeys(("m", "mag", "magn", "magnetic", "degm", "hdm", "mw"), "magnetic"),
}
_UTC = {"utc", "gmt", "z"}
_FILLERS = {"deg", "degree", "degrees", "grad", "avg", "average", "mean", "in", "of", "north"}
_FILLERS |= {"de", "du", "del", "lt", "local", "cet", "cest", "bst", "s"}


@dataclass(frozen=True)
class Column:
    index: int
    north: North | None = None
    unit: str | None = None
    is_utc: bool = False


def unit_of(text: str) -> str | None:
    return _UNITS.get("".join(words(text)))


def columns_of(header: Sequence[str]) -> dict[str, Column]:
    """The columns that a row names, by quantity. Others are left out."""
    named = sorted(
        filter(None, (_named(index, cell[:80]) for index, cell in enumerate(header))),
        key=lambda each: each[0],
    )
    columns: dict[str, Column] = {}
    for _, quantity, column in named:
        if quantity == "wind":
            is_speed = column.unit or ("twd" in columns and not column.north)
            quantity = "tws" if is_speed else "twd"
        columns.setdefault(quantity, column)
    if "date" in columns and "time" not in columns:
        columns["time"] = columns.pop("date")
    elif "date" in columns and columns["date"].is_utc:
        columns["time"] = replace(columns["time"], is_utc=True)
    return columns


def _named(index: int, cell: str) -> tuple[int, str, Column] | None:
    text = " ".join(words(re.sub(r"(?<=[a-z])(?=[A-Z][a-z])", " ", cell)))
    # The "true" of "true wind" is the opposite of apparent, and says nothing of north.
    text = re.sub(r"\b(true) (wind)|\b(k?m|м) ([shс])\b", r"\1\2\3\4", text)
    parts = re.sub(r"\b(yyyy|yy|dd|hh) .*|\b\d+ ?(m|min)\b", "", text).split()
    north = next((_NORTHS[part] for part in parts if part in _NORTHS), None)
    unit = next((_UNITS[part] for part in parts if part in _UNITS), None)
    column = Column(index, north, unit, is_utc=bool(_UTC & {*parts}))
    beside = _FILLERS | _UTC | _UNITS.keys() | _NORTHS.keys() - {"hdt", "hdm"}
    name = "".join(part for part in parts if part not in beside)
    if not name and not column.is_utc:
        return (len(_NAMES), "tws", column) if unit else None
    for rank, (quantity, pattern) in enumerate(_NAMES):
        if pattern.fullmatch(name):
            return rank, quantity, column
    return None
