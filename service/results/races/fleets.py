"""The groups of boats that a race's inputs rank: classes or a series, overall groups, divisions."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import TypeVar

import orjson

from service.store.documents.facts import StoredSetup
from service.store.documents.inputs import BoatInputs, RaceInputs, StartInputs
from service.store.documents.results import BoatIdentity

Member = TypeVar("Member", BoatInputs, BoatIdentity)


@dataclass(frozen=True)
class Fleet:
    """Boats ranked together. Its first start gives the course, the method and the rules."""

    class_ids: list[int]
    starts: Sequence[StartInputs]
    boats: Sequence[BoatInputs]
    division: str | None = None

    @classmethod
    def of(cls, starts: Sequence[StartInputs], class_ids: list[int] | None = None) -> "Fleet":
        boats = [boat for start in starts for boat in start["boats"]]
        return cls(class_ids or [start["class_id"] for start in starts], starts, boats)

    @property
    def key(self) -> str:
        return fleet_key(self.class_ids, self.division)

    @property
    def setup(self) -> StoredSetup:
        return self.starts[0]["scoring"]


def fleet_key(class_ids: Sequence[int], division: str | None = None) -> str:
    """Names a fleet from race to race: "3", "3+4" overall, "3/corinthian"."""
    return "+".join(map(str, class_ids)) + (f"/{division.casefold()}" if division else "")


def class_fleets(inputs: RaceInputs) -> list[Fleet]:
    """Each class or, in the inputs of a further series, all its classes as one."""
    if "series_id" in inputs:
        return [Fleet.of(inputs["starts"], inputs["class_ids"])]
    return [Fleet.of([start]) for start in inputs["starts"]]


def overall_fleets(inputs: RaceInputs) -> list[Fleet]:
    """Classes that have the same course and the same ORC method."""
    alike = defaultdict(list)
    for start in () if "series_id" in inputs else inputs["starts"]:
        if start["boats"] and not start["abandoned"] and "handicap" not in start:
            alike[orjson.dumps(start["scoring"], option=orjson.OPT_SORT_KEYS)].append(start)
    return [Fleet.of(starts) for starts in alike.values() if len(starts) > 1]


def division_fleets(inputs: RaceInputs) -> Iterator[Fleet]:
    """The divisions of those fleets that score each as a class of its own."""
    for fleet in class_fleets(inputs):
        if fleet.starts[0]["rules"]["division_scoring"] == "rescored":
            for division, boats in by_division(fleet.boats).items():
                yield replace(fleet, boats=boats, division=division)


def by_division(boats: Sequence[Member]) -> dict[str, list[Member]]:
    """The boats of each division, under the first spelling of its name."""
    names: dict[str, str] = {}
    members = defaultdict(list)
    for boat in boats:
        for division in boat.get("divisions", ()):
            members[names.setdefault(division.casefold(), division)].append(boat)
    return members


def certificate_digests(inputs: RaceInputs) -> set[str]:
    boats = [boat for start in inputs["starts"] for boat in start["boats"]]
    pairs = ((boat.get("certificate"), boat.get("wind_certificate")) for boat in boats)
    return {digest for pair in pairs for digest in pair if digest}
