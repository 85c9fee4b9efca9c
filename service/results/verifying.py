"""Computing every stored revision again from its inputs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import orjson
from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from scoring import ScoringError
from service.base.documents import to_json
from service.base.messages import revisions as words
from service.certificates.copies import parsed_certificates
from service.results.races.changes import boat_label
from service.results.races.computing import compute
from service.results.races.fleets import certificate_digests
from service.results.storage.stored import inputs_of, tables_as_stored
from service.store.tables.results import AnyRevision, Revision, SeriesRevision
from vpp.message import message_of

_SAME = 1e-9  # Another processor or NumPy may differ in a float's last digits.
# A release may reword these.
_WORDS = ("warnings", "messages", "points_working", "unscored", "code_meanings")


@dataclass(frozen=True)
class Verdict:
    race_id: int
    revision: int
    differences: list[str]
    series_id: int | None = None


def verify(session: Session) -> Iterator[Verdict]:
    for table in (Revision, SeriesRevision):
        columns = list(table.__table__.primary_key)
        for key in session.execute(select(*columns).order_by(*columns)).mappings().all():
            revision = session.get_one(table, dict(key), options=[undefer("*")])
            differences = list(_differences(session, revision))
            yield Verdict(revision.race_id, revision.number, differences, key.get("series_id"))
            session.expunge(revision)


def _differences(session: Session, revision: AnyRevision) -> Iterator[str]:
    inputs = inputs_of(revision)
    try:
        computed = compute(inputs, parsed_certificates(session, certificate_digests(inputs)))
    except ScoringError as error:
        yield words.revision_no_longer_scorable(message_of(error))
        return
    stored = tables_as_stored(revision)
    if len(stored) != len(computed.tables):
        yield words.revision_differs_in_tables(len(stored), len(computed.tables))
    for old, new in zip(stored, computed.tables, strict=False):
        yield from _fields(old["class_name"], old, new)
        lines = {boat["entry_id"]: boat for boat in new["boats"]}
        for boat in old["boats"]:
            again = lines.pop(boat["entry_id"], None)
            yield from _fields(boat_label(boat), boat, again or {})
        for boat in lines.values():
            yield words.revision_lacks_boat(boat_label(boat))
    if revision.scores and orjson.loads(revision.scores) != orjson.loads(to_json(computed.scores)):
        yield words.revision_differs_in_scores()


def _fields(
    subject: str, stored: Mapping[str, object], computed: Mapping[str, object]
) -> Iterator[str]:
    for name in sorted(stored.keys() - {"boats", *_WORDS}):
        old, new = stored[name], computed.get(name)
        if isinstance(old, float) and isinstance(new, float):
            differs = abs(old - new) > _SAME
        else:
            differs = old != new
        if differs:
            yield words.revision_differs_in_figure(subject, name, old, new)
