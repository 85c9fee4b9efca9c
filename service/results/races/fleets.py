"""The groups of boats that a race's inputs rank: classes, overall groups and divisions."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeVar

import orjson

from scoring import Boat, Certificate
from scoring.codes import PENALTIES, REDRESS, UNPLACED
from scoring.decisions import time_redress_s
from service.schemas.races import decision_of
from service.store.documents.facts import (
    PointsRules,
    StoredSetup,
)
from service.store.documents.inputs import BoatInputs, RaceInputs, StartInputs
from service.store.documents.results import (
    BoatIdentity,
)

Member = TypeVar("Member", BoatInputs, BoatIdentity)


@dataclass(frozen=True)
class Fleet:
    """Boats ranked together. Its first start gives the course, the method and the rules."""

    starts: Sequence[StartInputs]
    boats: Sequence[BoatInputs]
    division: str | None = None

    @property
    def class_ids(self) -> list[int]:
        return [start["class_id"] for start in self.starts]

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
    return [Fleet([start], start["boats"]) for start in inputs["starts"]]


def overall_fleets(inputs: RaceInputs) -> list[Fleet]:
    """Classes that have the same course and the same method."""
    alike = defaultdict(list)
    for start in inputs["starts"]:
        if start["boats"] and not start["abandoned"]:
            alike[orjson.dumps(start["scoring"], option=orjson.OPT_SORT_KEYS)].append(start)
    return [
        Fleet(starts, [boat for start in starts for boat in start["boats"]])
        for starts in alike.values()
        if len(starts) > 1
    ]


def division_fleets(inputs: RaceInputs) -> Iterator[Fleet]:
    """The divisions of those classes that score each as a class of its own."""
    for start in inputs["starts"]:
        if start["rules"]["division_scoring"] == "rescored":
            for division, boats in by_division(start["boats"]).items():
                yield Fleet([start], boats, division)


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


def points_rules(rules: PointsRules) -> PointsRules:
    """Only those rules that turn a place or a code into points."""
    return {
        "penalty_basis": rules["penalty_basis"],
        "penalty_percent": rules["penalty_percent"],
        "penalty_points": rules["penalty_points"],
        "tle_basis": rules["tle_basis"],
        "tle_plus": rules["tle_plus"],
        "tle_counts_disqualified": rules["tle_counts_disqualified"],
    }


def redress_s(boat: BoatInputs) -> float:
    """The seconds that the redress in force takes off her time."""
    return float(time_redress_s([decision_of(terms) for terms in boat.get("decisions", ())]))


def scoring_boat(
    boat: BoatInputs, certificates: Mapping[str, Certificate], *, with_redress: bool = False
) -> Boat:
    """A boat of the inputs, as `score_race` takes her.

    Redress in seconds counts only `with_redress`, or if the jury said that it moves others (A6.2),
    and not once a disqualification or other redress has taken its place.
    """
    code, elapsed_s = boat.get("code"), boat.get("elapsed_s")
    adjustments, disqualified = {"elapsed": 0.0, "corrected": 0.0}, False
    credited = "decisions" in boat and redress_s(boat) > 0
    for terms in boat.get("decisions", ()):
        disqualified |= terms["code"] in UNPLACED
        seconds, time = terms.get("seconds", 0), terms.get("seconds_on", "elapsed")
        if terms["code"] in PENALTIES:
            adjustments[time] += seconds
        elif terms["code"] == REDRESS and credited and (with_redress or terms.get("moves_others")):
            adjustments[time] -= seconds
    if code in PENALTIES and elapsed_s is not None:
        code = None
    return Boat(
        sail_number=boat.get("sail_number"),
        name=boat.get("name"),
        certificate=certificates.get(boat.get("certificate", "")),
        rating=boat.get("rating"),
        elapsed_s=elapsed_s,
        code=code,
        predicted_s=boat.get("predicted_s"),
        disqualified=disqualified and code not in UNPLACED,
        sets_scoring_wind=boat.get("sets_scoring_wind", True),
        wind_certificate=certificates.get(boat.get("wind_certificate", "")),
        elapsed_adjustment_s=adjustments["elapsed"],
        corrected_adjustment_s=adjustments["corrected"],
    )
