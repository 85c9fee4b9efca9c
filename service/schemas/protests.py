"""Rule 305 protests as the API takes and gives them."""

from datetime import datetime
from typing import Self, cast

from pydantic import Field, model_validator

from scoring.compliance import Outcome, Payer, ProtestKind
from service.base.documents import Document
from service.base.errors import Worded
from service.base.fields import Id, Input, Label, Moment, Output
from service.base.messages import protests as words
from service.schemas.race_documents import Number
from service.schemas.results import Comparison
from service.schemas.standings import StandingsMoves
from service.store.documents.facts import (
    StoredRuling,
)
from service.store.tables.protests import ProtestStatus


class Remeasurement(Input):
    """One of the three."""

    remeasured_ref: Label | None = Field(None, description="Her new certificate, once imported.")
    remeasured_aph: Number | None = Field(None, description="In s/NM, if no new polar is needed.")
    changes: Document | None = Field(
        None,
        description="Measurements, for a VPP estimate that can be previewed but never applied.",
        examples=[{"Area_Main": 38.2}],
    )

    @model_validator(mode="after")
    def _is_one(self) -> Self:
        if [self.remeasured_ref, self.remeasured_aph, self.changes].count(None) != 2:
            raise ValueError(words.remeasurement_not_one())
        return self


class ProtestIn(Remeasurement):
    kind: ProtestKind = "measurement"
    race_ids: list[Id] | None = Field(
        None,
        min_length=1,
        max_length=1000,
        description="The races sailed with the wrong rating. By default, all that she has sailed "
        "on her present certificate.",
    )
    lodged_at: Moment | None = Field(None, description="By default, now.")


class SeriesMoves(Output):
    series_id: int
    name: str
    races: list[Comparison]
    standings: list[StandingsMoves]


class Preview(Output):
    races: list[Comparison] = Field(description="The races in which something moves.")
    standings: list[StandingsMoves] = Field(description="The standings in which something moves.")
    series: list[SeriesMoves] = Field([], description="The same, in each further series.")
    includes_drafts: bool = False


class RulingOut(Output):
    certificate_aph: float
    remeasured_aph: float
    remeasured_ref: str | None
    difference_percent: float = Field(description="Of the certificate's APH. Positive is faster.")
    difference_text: str
    outcome: Outcome
    rule: str
    costs: Payer | None = Field(description="Who pays for the measurement.")
    may_race: bool
    finding: Worded
    readings: list[Worded] = Field(description="What we take the rule to mean where it is silent.")
    is_estimate: bool = Field(description="The new APH is our VPP's estimate, not ORC's figure.")
    obstacle: Worded | None = Field(description="Why it cannot be decided as it stands.")
    warnings: list[Worded]

    def stored(self) -> StoredRuling:
        return cast(StoredRuling, dict(self))


class ProtestSummary(RulingOut):
    id: int
    event_id: int
    entry_id: int
    boat: str
    kind: ProtestKind
    status: ProtestStatus
    lodged_at: datetime
    certificate_ref: str
    race_ids: list[int]
    decided_by: str | None
    decided_at: datetime | None
    decision_reason: str | None
    reversed_by: str | None
    reversed_at: datetime | None
    reversal_reason: str | None


class ProtestOut(ProtestSummary):
    preview: Preview = Field(description="Once decided: what the decision moved.")
