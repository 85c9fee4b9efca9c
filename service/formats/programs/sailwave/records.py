"""What a Sailwave series holds. Every `key` is the file's own."""

from dataclasses import dataclass

from service.formats.text.dates import Day


@dataclass(frozen=True)
class SailwaveCode:
    """One scoring code, with Sailwave's own words for its `method`. An unstated flag is None.

    With `keeps_place` the boats behind her do not move up (RRS A6.2).
    """

    name: str
    method: str
    value: str
    discardable: bool | None
    came: bool | None
    started: bool | None
    finished: bool | None
    keeps_place: bool | None


@dataclass(frozen=True)
class SailwaveSystem:
    """A fleet's scoring system, with all that it inherits.

    Attributes:
        discards: After 1, 2, 3... races. None if the profile could not be read.
        options: Every setting, by its key without `scr`.
    """

    discards: tuple[int, ...] | None
    has_discard_formula: bool
    codes: tuple[SailwaveCode, ...]
    options: dict[str, str]


@dataclass(frozen=True)
class SailwaveBoat:
    """A boat in one fleet. In a second fleet she is another record with the same `main_key`.

    Attributes:
        rating: Her rating now or, where ratings move, at the start of the series.
        rank: As the file has it, like `total`, `net` and `next_rating`.
        added_points: Carried forward or added to her total by hand.
    """

    key: str
    main_key: str
    excluded: bool
    sail_number: str | None
    other_sail_numbers: tuple[str, ...]
    name: str | None
    bow_number: str | None
    boat_type: str | None
    division: str | None
    club: str | None
    nation: str | None
    skipper: str | None
    owner: str | None
    rating: float | None
    next_rating: float | None
    rank: int | None
    total: float | None
    net: float | None
    added_points: float

    @property
    def label(self) -> str:
        return " ".join(filter(None, [self.sail_number, self.name])) or f"Boat {self.key}"


@dataclass(frozen=True)
class SailwaveFleet:
    """Boats that are scored against each other. One without a name has an empty one."""

    name: str
    system: SailwaveSystem
    boats: list[SailwaveBoat]


@dataclass(frozen=True)
class SailwaveFinish:
    """One boat in one race.

    Attributes:
        start_s: Her start, in seconds after midnight.
        position: Her place across the line, which may count the boats of other fleets.
        unreadable: The file has a result for her, and it could not be read.
        rating: For this race, where the file gives one.
        corrected_s: As the file has it, like `points` and `discarded`.
    """

    start_s: int | None = None
    elapsed_s: float | None = None
    position: int | None = None
    code: str | None = None
    laps: int | None = None
    unreadable: bool = False
    rating: float | None = None
    corrected_s: float | None = None
    points: float | None = None
    discarded: bool = False

    @property
    def has_crossed(self) -> bool:
        return self.elapsed_s is not None or self.position is not None

    @property
    def is_recorded(self) -> bool:
        return self.has_crossed or self.code is not None or self.unreadable


@dataclass(frozen=True)
class SailwaveRace:
    """`finishes` has every boat, by her key. A `day` may lack its year."""

    key: str
    name: str
    day: Day | None
    finishes: dict[str, SailwaveFinish]

    @property
    def is_sailed(self) -> bool:
        return any(finish.is_recorded for finish in self.finishes.values())


@dataclass(frozen=True)
class SailwaveSeries:
    """Races are in the series' order. `unread` is sentences for the scorer."""

    name: str
    venue: str | None
    fleets: list[SailwaveFleet]
    races: list[SailwaveRace]
    unread: list[str]
