"""The answer to importing an event: how it compares with the file that it came from."""

from typing import Literal

from pydantic import Field

from service.base.errors import Worded
from service.base.fields import Output
from vpp.message import code_of

ImportOutcome = Literal["agrees", "differs", "pending", "nothing_to_compare", "nothing_scored"]
_LATER_CAUSES = {
    "cause_follows_boats": 1,
    "cause_follows_races": 2,
    "cause_follows_series_scores": 3,
    "cause_later_certificate": 4,
}


class Difference(Output):
    """One thing that is not here as it is in the file."""

    kind: Literal["result", "standing", "rating", "certificate"]
    detail: Worded
    cause: Worded | None = Field(None, description="The likely one.")
    series_id: int | None = None
    race_id: int | None = None
    entry_id: int | None = None
    sail_number: str | None = None
    name: str | None = None
    field: str
    in_file: int | float | str | None
    here: int | float | str | None = Field(description="For a rating: what her certificate says.")


class Agreement(Output):
    agree: int
    of: int = Field(description="How many the file states.")


class Agreements(Output):
    times: Agreement = Field(title="Corrected times")
    points: Agreement = Field(title="Race scores")
    series_scores: Agreement = Field(title="Net series scores")
    ranks: Agreement = Field(title="Ranks")

    def stated(self) -> list[tuple[str, Agreement]]:
        """Each kind of figure that the file has, under its title."""
        titled = ((Agreements.model_fields[name].title or name, each) for name, each in self)
        return [(title, each) for title, each in titled if each.of]


class Imported(Output):
    id: int
    name: str


class ImportedEvent(Imported):
    program: str = Field(description="That wrote the file.", examples=["Sailwave"])
    outcome: ImportOutcome = Field(description="`pending`: some results could not be scored.")
    summary: Worded
    agreement: Agreements
    pending: int = Field(description="The results that wait for a code, method or rating.")
    races: list[Imported]
    classes: list[Imported]
    series: list[Imported]
    differences: list[Difference]
    assumptions: list[Worded] = Field(description="What was chosen where the file does not say.")
    unread: list[Worded] = Field(description="What the file holds and was not taken.")

    def differences_by_cause(self) -> list[tuple[str | None, list[Difference]]]:
        """First the causes that are not just the consequence of another difference."""
        groups: dict[str | None, list[Difference]] = {}
        for each in self.differences:
            groups.setdefault(each.cause, []).append(each)
        return sorted(groups.items(), key=lambda group: _LATER_CAUSES.get(code_of(group[0]), 0))
