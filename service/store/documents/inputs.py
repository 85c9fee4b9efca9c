"""All that one revision of a race is scored from. A boat has only the keys that apply to her."""

from typing import NotRequired, TypedDict

from service.store.documents.facts import (
    RaceRules,
    Status,
    StoredHandicap,
    StoredSetup,
    StoredTerms,
)
from service.store.documents.results import Averages, LeftOut


class OrcRatingInputs(TypedDict, total=False):
    """How an ORC method or a time limit rates her. Certificates are named by their digests."""

    certificate: str
    certificate_ref: str
    rating: float
    aph: float
    phrf: float
    predicted_s: float
    wind_certificate: str
    sets_scoring_wind: bool


class SeriesRatingInputs(TypedDict, total=False):
    """How a club's handicap rates her in one race."""

    series_rating: float
    base_rating: float
    rating_set_by_hand: bool
    moves_rating: bool


class BoatInputs(OrcRatingInputs, SeriesRatingInputs):
    entry_id: int
    sail_number: NotRequired[str]
    name: NotRequired[str]
    bow_number: NotRequired[str]
    divisions: NotRequired[list[str]]
    start_time: NotRequired[str]
    finish_time: NotRequired[str]
    elapsed_s: NotRequired[float]
    laps: NotRequired[int]
    position: NotRequired[int]
    code: NotRequired[str]
    decisions: NotRequired[list[StoredTerms]]


class StartInputs(TypedDict):
    class_id: int
    class_name: str
    start_time: str
    abandoned: bool
    scoring: StoredSetup
    handicap: NotRequired[StoredHandicap]
    rules: RaceRules
    most_laps: NotRequired[int]  # In her whole class, of which a series may hold only some.
    left_out: NotRequired[list[LeftOut]]  # On the sheet, but without the series' rating.
    boats: list[BoatInputs]


class RaceInputs(TypedDict):
    """Format 1 is scored by the rules of release 1.0, and format 2 by today's."""

    format: int
    name: str
    status: Status
    weight: float
    discardable: bool
    offshore: NotRequired[bool]
    finishing_closed: bool
    abandoned: bool
    starts: list[StartInputs]
    # A further series ranks all its starts as one fleet, named by the series' classes.
    series_id: NotRequired[int]
    class_ids: NotRequired[list[int]]
    # By fleet key: the boats of its series, where some of them are not in this race.
    entries: NotRequired[dict[str, int]]
    # These two rest on other races, and are no part of the revision's digest.
    raced_entries: NotRequired[dict[str, int]]
    averages: NotRequired[Averages]
