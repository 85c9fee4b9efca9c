"""Certificates by ORC reference, the copies of them, and the index for search."""

from datetime import datetime

from sqlalchemy import ForeignKey, Index
from sqlalchemy.orm import Mapped, mapped_column

from service.store.tables.columns import Base, SortableText


class CertificateCopy(Base):
    """A certificate exactly as it once stood. Results name a copy, so they can be recomputed."""

    __tablename__ = "certificate_copies"

    digest: Mapped[str] = mapped_column(primary_key=True)
    ref_no: Mapped[str]
    document: Mapped[bytes]


class ListedCertificate(Base):
    """The fullest copy of a certificate, with the fields that lists show."""

    __abstract__ = True

    ref_no: Mapped[str] = mapped_column(SortableText, primary_key=True)
    digest: Mapped[str] = mapped_column(ForeignKey("certificate_copies.digest"))
    sail_number: Mapped[str | None]
    name: Mapped[str | None]
    boat_class: Mapped[str | None]
    boat_id: Mapped[str | None] = mapped_column(index=True)  # ORC's BIN.
    country: Mapped[str | None]
    family: Mapped[str]
    issued_at: Mapped[datetime | None]
    vpp_year: Mapped[int | None]
    vpp_year_guessed: Mapped[bool]
    aph: Mapped[float | None]
    cdl: Mapped[float | None]
    is_estimate: Mapped[bool]
    imported_at: Mapped[datetime]


class StoredCertificate(ListedCertificate):
    """A certificate that every event may use."""

    __tablename__ = "certificates"


class EventCertificate(ListedCertificate):
    """A certificate for one event alone, where it takes the place of the server's."""

    __tablename__ = "event_certificates"

    event_id: Mapped[int] = mapped_column(ForeignKey("events.id"), primary_key=True, sort_order=-1)
    imported_by: Mapped[str]


class SearchTerm(Base):
    """A word or number of a certificate's sail number, name, class or reference."""

    __tablename__ = "search_terms"
    __table_args__ = (Index(None, "ref_no", "term"),)

    term: Mapped[str] = mapped_column(SortableText, primary_key=True)
    ref_no: Mapped[str] = mapped_column(
        SortableText, ForeignKey("certificates.ref_no"), primary_key=True
    )


class ScoringOption(Base):
    """What ORC or a national authority calls a rating field."""

    __tablename__ = "scoring_options"

    field: Mapped[str] = mapped_column(primary_key=True)
    country: Mapped[str] = mapped_column(primary_key=True)
    kind: Mapped[str]
    name: Mapped[str]
