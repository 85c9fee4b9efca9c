"""Sailwave's records of boats as entries, each in one class."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field

from scoring import Handicap
from service.base.documents import Document
from service.exchange.other_programs.conversion import as_label, as_name
from service.exchange.other_programs.sailwave.fleet import Fleet
from service.formats.programs.sailwave import SailwaveBoat

_DETAILS = {
    **dict.fromkeys(("name", "skipper", "owner", "club"), as_name),
    **dict.fromkeys(("sail_number", "bow_number", "nation", "boat_type"), as_label),
}
_MOST_SAIL_NUMBERS = 10


@dataclass(eq=False)
class Entry:
    """One boat, with her record in each of her fleets. An excluded boat has none."""

    id: int
    main: SailwaveBoat
    records: dict[Fleet, SailwaveBoat] = field(default_factory=dict)
    racing_class: Fleet | None = None
    ratings: dict[str, float] = field(default_factory=dict)

    def document(self, class_id: int) -> Document:
        boats = [self.main, *self.records.values()]
        details = {
            name: cut(next(filter(None, (getattr(boat, name) for boat in boats)), None))
            for name, cut in _DETAILS.items()
        }
        if not (details["sail_number"] or details["name"]):
            details["name"] = as_name(self.main.label)
        divisions = {as_label(boat.division): None for boat in boats if boat.division}
        others = self.main.other_sail_numbers[:_MOST_SAIL_NUMBERS]
        return details | {
            "id": self.id,
            "class_id": class_id,
            "other_sail_numbers": list(map(as_label, others)),
            "divisions": list(divisions),
            "ratings": self.ratings,
            "withdrawn": not self.records,
        }


def entries_of(boats: Sequence[SailwaveBoat], fleets: Sequence[Fleet]) -> list[Entry]:
    """An alias is her main record's boat, unless both are in one fleet."""
    fleet_of = {boat.key: fleet for fleet in fleets for boat in fleet.boats}
    entries: dict[str, Entry] = {}
    for boat in sorted(boats, key=lambda boat: boat.key != boat.main_key):
        entry, fleet = entries.get(boat.main_key), fleet_of.get(boat.key)
        if entry is None or fleet in entry.records:
            entry = entries[boat.key] = Entry(len(entries) + 1, boat)
        if fleet:
            entry.records[fleet] = boat
    return list(entries.values())


def choose_classes(entries: Sequence[Entry], fleets: Sequence[Fleet]) -> list[Fleet]:
    """The fleets that become classes share no boat. Any other boat joins those she races with."""
    members = {fleet: [each for each in entries if fleet in each.records] for fleet in fleets}

    def main_records(fleet: Fleet) -> int:
        return sum(boat.key == boat.main_key for boat in fleet.boats)

    classes = set()
    for fleet in sorted(fleets, key=lambda fleet: (-main_records(fleet), -len(fleet.boats))):
        if not any(each.racing_class for each in members[fleet]):
            classes.add(fleet)
            for entry in members[fleet]:
                entry.racing_class = fleet
    for fleet in fleets:
        taken = Counter(each.racing_class for each in members[fleet] if each.racing_class)
        for entry in members[fleet]:
            entry.racing_class = entry.racing_class or taken.most_common(1)[0][0]
    return [fleet for fleet in fleets if fleet in classes]


def name_ratings(entries: Sequence[Entry], fleet: Fleet) -> str | None:
    """Give the fleet's boats their ratings, under its system's name if that is still free."""
    if fleet.system is None or (usual := Handicap(fleet.system).rating_name) is None:
        return None
    members = [entry for entry in entries if fleet in entry.records]
    name, number = usual, 1
    while any(name in entry.ratings for entry in members):
        number += 1
        name = f"{usual}_{number}"
    for entry in members:
        if (rating := fleet.rating(entry.records[fleet])) is not None:
            entry.ratings[name] = rating
    return name
