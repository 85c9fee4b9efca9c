"""All that one revision of a race is scored from. A boat has only the keys that apply to her."""

from typing import NotRequired, TypedDict

from service.store.documents.facts import RaceRules, Status, StoredSetup, StoredTerms

# Average points for redress as exact fractions, by fleet key and then by entry id.
Averages = dict[str, dict[str, str | None]]


class BoatInRace(TypedDict, total=False):
    """How she is rated and judged in one race. Certificates are named by their digests."""

    certificate: str
    certificate_ref: str
    rating: float
    predicted_s: float
    decisions: list[StoredTerms]
    wind_certificate: str
    sets_scoring_wind: bool


class BoatInputs(BoatInRace):
    entry_id: int
    sail_number: NotRequired[str]
    name: NotRequired[str]
    bow_number: NotRequired[str]
    divisions: NotRequired[list[str]]
    finish_time: NotRequired[str]
    elapsed_s: NotRequired[float]
    code: NotRequired[str]


class StartInputs(TypedDict):
    class_id: int
    class_name: str
    start_time: str
    abandoned: bool
    scoring: StoredSetup
    rules: RaceRules
    boats: list[BoatInputs]


class RaceInputs(TypedDict):
    format: int
    name: str
    status: Status
    weight: float
    discardable: bool
    finishing_closed: bool
    abandoned: bool
    starts: list[StartInputs]
    averages: NotRequired[Averages]
