"""Computing every stored revision again from its inputs."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from sqlalchemy import select
from sqlalchemy.orm import Session, undefer

from scoring import ScoringError
from service.base.messages import revisions as words
from service.certificates.copies import parsed_certificates
from service.results.races.changes import boat_label
from service.results.races.computing import compute
from service.results.races.fleets import certificate_digests
from service.results.rescoring import stored_tables
from service.results.stored import inputs_of
from service.store.tables.results import Revision
from vpp.message import message_of

_SAME = 1e-9  # Another processor or NumPy may differ in a float's last digits.
_WORDS = ("warnings", "messages", "points_working", "unscored")  # A release may reword these.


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
    inputs = inputs_of(revision)
    try:
        tables = compute(inputs, parsed_certificates(session, certificate_digests(inputs))).tables
    except ScoringError as error:
        yield words.revision_no_longer_scorable(message_of(error))
        return
    stored = stored_tables(revision).tables
    if len(stored) != len(tables):
        yield words.revision_differs_in_tables(len(stored), len(tables))
    for old, new in zip(stored, tables, strict=False):
        yield from _fields(old["class_name"], old, new)
        computed = {boat["entry_id"]: boat for boat in new["boats"]}
        for boat in old["boats"]:
            again = computed.pop(boat["entry_id"], None)
            yield from _fields(boat_label(boat), boat, again or {})
        for boat in computed.values():
            yield words.revision_lacks_boat(boat_label(boat))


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
