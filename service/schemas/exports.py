"""What an export can be asked for, and the time allowances as the API gives them."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from scoring import MethodName, WindBand
from service.base.errors import Worded
from service.base.fields import Id, Input, Label, Output
from service.schemas.ratings import HandicapIn

Format = Literal["csv", "xlsx", "html", "pdf"]
ResultsFormat = Literal["csv", "xlsx", "html", "pdf", "sailwave"]
PolarFormat = Literal["expedition", "opencpn"]


SHOW_RACING = "In CSV and XLSX, a boat still racing has Racing and no points in place of DNC."


class EventResultsExport(Input):
    format: ResultsFormat = "csv"
    by_place: bool = Field(False, description="For sailwave: our places, not elapsed times.")
    show_racing: bool = Field(False, description=SHOW_RACING)


class ResultsExport(EventResultsExport):
    class_id: Id | None = None
    division: Label | None = None
    overall: bool = Field(False, description="The classes that sailed as one fleet.")
    revision: Id | None = None


class AllowanceOptions(Input):
    class_id: Id | None = Field(None, description="By default, every class of the race.")
    series_id: Id | None = Field(None, description="On its ratings; by default each class's own.")
    wind_kt: float | None = Field(
        None,
        ge=0.1,
        le=100,
        description="For polar curve scoring. By default the race's scoring wind, once known.",
    )


class ScratchOptions(AllowanceOptions):
    entry_id: Id | None = Field(None, description="One boat's own sheet: what she gives the rest.")


class PursuitOptions(AllowanceOptions):
    duration_s: float | None = Field(
        None, ge=1, le=10_000_000, description="For time on time: how long the slowest boat sails."
    )


class ScratchExport(ScratchOptions):
    format: Format = "csv"


class PursuitExport(PursuitOptions):
    format: Format = "csv"


class RatedBoat(Output):
    entry_id: int
    sail_number: str | None
    name: str | None
    bow_number: str | None
    is_estimate: bool
    unrated: Worded | None = Field(description="Why she has no figures.")


class ScratchBoat(RatedBoat):
    tod: float | None
    tot: float | None
    allowance_s: float | None = Field(description="What the scratch boat gives her.")
    gives_s: list[float | None] | None = Field(
        description="What she gives each boat, in the sheet's order; negative if she receives. "
        "In a class of over 100 boats, only for the boat named by `entry_id`."
    )


class PursuitBoat(RatedBoat):
    start_time: datetime | None
    delay_s: int | None = Field(description="After the class's start, which is the slowest boat's.")
    expected_elapsed_s: int | None


class RatedClass(Output):
    class_id: int
    class_name: str
    start_time: datetime
    method: MethodName = Field(description="Under a `handicap`, the one that corrects as it does.")
    handicap: HandicapIn | None
    rating_field: str | None
    wind_band: WindBand | None
    distance_nm: float | None
    wind_kt: float | None


class ScratchClass(RatedClass):
    per: Literal["course", "mile", "hour"] = Field(description="What the seconds are for.")
    boats: list[ScratchBoat] = Field(description="Fastest first.")


class PursuitClass(RatedClass):
    boats: list[PursuitBoat] = Field(description="In the order of their starts.")


class ScratchSheets(Output):
    race_id: int
    name: str
    classes: list[ScratchClass]


class PursuitStarts(Output):
    race_id: int
    name: str
    classes: list[PursuitClass]
