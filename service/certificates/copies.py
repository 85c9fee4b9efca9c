"""Copies of certificates, named by their content and therefore safe to keep parsed in memory."""

import hashlib
from collections.abc import Iterable
from typing import Any

import orjson
from sqlalchemy import select
from sqlalchemy.orm import Session

from scoring import Certificate
from scoring.rounding import as_fraction, round_fraction
from service.base.documents import Document
from service.store.tables.certificates import CertificateCopy

# How the reference of a VPP estimate begins if it is stored, and ends if made for a protest.
STORED_ESTIMATE = "EST-"
PROTEST_ESTIMATE = " (estimate)"

_KEPT_PARSED = 4000
_parsed: dict[str, Certificate] = {}


def copy_row(document: Document) -> dict[str, Any]:
    data = orjson.dumps(document, option=orjson.OPT_SORT_KEYS)
    digest = hashlib.blake2b(data, digest_size=16).hexdigest()
    return {"digest": digest, "ref_no": document["RefNo"], "document": data}


def documents(session: Session, digests: Iterable[str]) -> dict[str, Document]:
    query = select(CertificateCopy.digest, CertificateCopy.document)
    rows = session.execute(query.where(CertificateCopy.digest.in_(set(digests))))
    return {digest: orjson.loads(data) for digest, data in rows}


def parsed_certificates(session: Session, digests: Iterable[str]) -> dict[str, Certificate]:
    wanted = set(digests)
    found = {digest: known for digest in wanted if (known := _parsed.get(digest))}
    if missing := wanted - found.keys():
        for digest, document in documents(session, missing).items():
            found[digest] = Certificate.from_orc(document)
        if len(_parsed) > _KEPT_PARSED:
            _parsed.clear()
        _parsed.update(found)
    return found


def all_purpose_handicap(certificate: Certificate) -> float | None:
    """Her APH in s/NM: as printed, or else derived from her polar."""
    if printed := certificate.ratings.get("APHD"):
        return printed
    derived = certificate.derived_ratings.get("APHD")
    return derived and float(round_fraction(as_fraction(derived), 1))
