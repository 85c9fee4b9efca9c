"""Certificates as the API gives them. A whole certificate keeps ORC's own field names."""

from datetime import datetime

from pydantic import ConfigDict, Field

from service.base.documents import Document
from service.base.errors import Worded
from service.base.fields import Input, Label, Output, Paging


class Rejection(Output):
    row: int | None
    reason: Worded


class ImportReport(Output):
    imported: int = 0
    unchanged: int = 0
    completed: int = Field(0, description="Of the unchanged, those that gained fields.")
    rejected: list[Rejection]
    notices: list[Worded] = Field(
        [], description="A guessed encoding; entered boats with a newer certificate."
    )


class CertificateSearch(Paging):
    q: str = Field("", max_length=200, description="A sail number, name, class or reference.")
    limit: int = Field(50, ge=1, le=1000)


class CertificateSummary(Output):
    ref_no: str
    sail_number: str | None
    name: str | None
    boat_class: str | None
    country: str | None
    family: str
    issued_at: datetime | None
    vpp_year: int | None
    vpp_year_guessed: bool = Field(description="The year is taken from the date of issue.")
    aph: float | None
    cdl: float | None
    is_estimate: bool = Field(description="A VPP estimate of ours, not issued by ORC.")


class CertificateItem(CertificateSummary):
    """A line of a list: our summary, and the identity under ORC's names too."""

    RefNo: str
    SailNo: str | None
    YachtName: str | None
    Class: str | None


class EventCertificateOut(CertificateSummary):
    imported_by: str
    imported_at: datetime
    difference: Worded | None = Field(description="How it contradicts the server's copy.")

    @property
    def contradicts(self) -> bool:
        return self.difference is not None


class Acceptance(Input):
    ref_nos: list[Label] | None = Field(None, max_length=50_000, description="By default, all.")


class CertificateUse(Output):
    event_id: int
    event_name: str
    entry_id: int
    boat: str


class CertificateOut(Output):
    """Every field that the certificate was imported with, less personal details."""

    model_config = ConfigDict(extra="allow")

    RefNo: str
    Allowances: Document | None = None


class ScoringOptionOut(Output):
    field: str
    country: str
    kind: str
    name: str
