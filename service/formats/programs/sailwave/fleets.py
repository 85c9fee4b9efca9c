"""Which boats are scored together, and under which scoring system."""

import re
from collections import defaultdict
from collections.abc import Sequence

from service.formats.programs.sailwave import values
from service.formats.programs.sailwave.discards import listed_discards, worked_discards
from service.formats.programs.sailwave.records import (
    SailwaveBoat,
    SailwaveCode,
    SailwaveFleet,
    SailwaveSystem,
)
from service.formats.programs.sailwave.rows import Fields, Rows

# The settings that a fleet's own system takes from the main one while `scrfollow<name>` is 1.
_FOLLOWED = {
    "ratingsystem": ("ratingsystem",),
    "ratingmode": ("ratingvalue",),
    "pointssystem": ("pointssystem",),
    "overallpoints": ("pointsaccumulation",),
    "pointsplaces": ("pointsplaces",),
    "discards": ("discardlist",),
    "raceties": ("raceties",),
    "seriesties": ("tie0", "tie1", "tie2", "tie3", "tie2back", "tie2starts", "includediscards"),
    "flights": ("flights", "finals"),
    "medal": ("medal",),
}
# Those, and the ones that choose boats, belong to the screen, or matter only with a followed one.
KNOWN_SETTING = re.compile(
    "|".join(setting for settings in _FOLLOWED.values() for setting in settings)
    + r"|name|parent|value|s?field2?|hotkey|rrs2025|lowweight|backcalcpercent|windstrengths"
    r"|tiefinals|(follow|medal|finals).*"
)
_CODE_FLAGS = (3, 4, 11, 12, 13)
# A fleet's name is stored and published, so it never comes from a field about a person.
_GROUPING_FIELDS = frozenset(
    {"fleet", "class", "division", "flight", "group", "rig", "platform", "helmagegroup", "helmsex"}
)


def read_fleets(rows: Rows, boats: Sequence[SailwaveBoat]) -> list[SailwaveFleet]:
    main = rows.main_system or ""
    groups = _groups(rows, rows.systems[main], boats)
    return [
        SailwaveFleet(name, _system(rows, main, _own_system(rows, main, members)), members)
        for name, members in groups.items()
    ]


def _groups(
    rows: Rows, main: Fields, boats: Sequence[SailwaveBoat]
) -> dict[str, list[SailwaveBoat]]:
    """The file names a grouping field even if all were scored as one, so its ranks decide."""
    first, second = (main.get(key, "").lower() for key in ("sfield", "sfield2"))
    stated = [[first], [first, second], [main.get("field", "").lower()]]
    usable = [fields for fields in stated if _GROUPING_FIELDS.issuperset(fields)]
    groupings = [
        _grouped(rows, boats, fields)
        for fields in (*usable, ["fleet"], [], ["class"], ["division"], ["fleet", "division"])
    ]
    return min(groupings, key=lambda groups: sum(map(_misranked, groups.values())))


def _grouped(
    rows: Rows, boats: Sequence[SailwaveBoat], fields: Sequence[str]
) -> dict[str, list[SailwaveBoat]]:
    spellings: dict[str, str] = {}
    groups = defaultdict(list)
    for boat in boats:
        parts = (rows.boats[boat.key].get(name) for name in dict.fromkeys(fields))
        name = " ".join(filter(None, parts))
        groups[spellings.setdefault(name.casefold(), name)].append(boat)
    return dict(sorted(groups.items()))


def _misranked(boats: Sequence[SailwaveBoat]) -> int:
    """How many ranks could not be those of one table."""
    ranked = sorted((boat.rank, boat.net or 0) for boat in boats if boat.rank and not boat.excluded)
    return sum(
        rank != place and (place == 1 or (rank, net) != ranked[place - 2])
        for place, (rank, net) in enumerate(ranked, start=1)
    )


def _own_system(rows: Rows, main: str, boats: Sequence[SailwaveBoat]) -> str:
    for key, system in rows.systems.items():
        field, value = system.get("field", "Fleet").lower(), system.get("value", "").casefold()
        held = {rows.boats[boat.key].get(field, "").casefold() for boat in boats}
        if system.get("parent") == main and held == {value}:
            return key
    return main


def _system(rows: Rows, main: str, key: str) -> SailwaveSystem:
    own, options = rows.systems[key], dict(rows.systems[main])
    if own.get("followcoefficients") != "1" or own.get("followcustomexprs") != "1":
        options |= {name: each for name, each in own.items() if not KNOWN_SETTING.fullmatch(name)}
    for name, settings in _FOLLOWED.items():
        if own.get(f"follow{name}") != "1":
            options |= {setting: own[setting] for setting in settings if setting in own}
    codes = rows.codes.get(key) if own.get("followcodes") != "1" else None
    codes = codes or rows.codes.get(main) or rows.codes.get("", [])
    profile = options.get("discardlist", "")
    listed = listed_discards(profile)
    return SailwaveSystem(
        discards=worked_discards(profile, len(rows.races)) if listed is None else listed,
        has_discard_formula=listed is None,
        codes=tuple(_code(parts) for parts in codes if parts[0]),
        options=options,
    )


def _code(parts: Sequence[str]) -> SailwaveCode:
    padded = [*parts, *[""] * max(_CODE_FLAGS)]
    name, method, value = padded[:3]
    return SailwaveCode(name, method, value, *(values.flag(padded[at]) for at in _CODE_FLAGS))
