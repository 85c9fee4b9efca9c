"""Computing every stored revision again from its inputs."""

from collections.abc import Iterator
from dataclasses import dataclass

import orjson
from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from scoring import ScoringError
from service.base.documents import Document
from service.certificates.copies import parsed_certificates
from service.results.races.changes import boat_label
from service.results.races.computing import compute
from service.results.races.fleets import certificate_digests
from service.results.rescoring import stored_tables
from service.store.tables.results import Revision

_SAME = 1e-9  # Another processor or NumPy may differ in a float's last digits.
_WORDS = ("warnings", "points_working", "unscored")  # A later release may put these better.


@dataclass(frozen=True)
class Verdict:
    race_id: int
    revision: int
    differences: list[str]


def verify(session: Session) -> Iterator[Verdict]:
    keys = select(Revision.race_id, Revision.number).order_by(Revision.race_id, Revision.number)
    for race_id, number in session.execute(keys).all():
        revision = session.get_one(Revision, (race_id, number), options=[undefer("*")])
        yield Verdict(race_id, number, list(_differences(session, revision)))
        session.expunge(revision)


def _differences(session: Session, revision: Revision) -> Iterator[str]:
    inputs = orjson.loads(revision.inputs)
    try:
        tables = compute(inputs, parsed_certificates(session, certificate_digests(inputs))).tables
    except ScoringError as error:
        yield f"its inputs can no longer be scored: {error}"
        return
    stored = stored_tables(revision).tables
    if len(stored) != len(tables):
        yield f"{len(stored)} tables are stored, but {len(tables)} are computed"
    for old, new in zip(stored, tables, strict=False):
        yield from _fields(old["class_name"], old, new)
        computed = {boat["entry_id"]: boat for boat in new["boats"]}
        for boat in old["boats"]:
            yield from _fields(boat_label(boat), boat, computed.pop(boat["entry_id"], {}))
        for boat in computed.values():
            yield f"{boat_label(boat)} is missing from the stored results"


def _fields(subject: str, stored: Document, computed: Document) -> Iterator[str]:
    for name in sorted(stored.keys() - {"boats", *_WORDS}):
        old, new = stored[name], computed.get(name)
        numbers = isinstance(old, float) and isinstance(new, float)
        if abs(old - new) > _SAME if numbers else old != new:
            yield f"{subject}: {name} is stored as {old}, but computed as {new}"
