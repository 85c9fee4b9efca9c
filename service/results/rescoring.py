"""After any change to an event: a new revision of each race it touched, and new standings."""

import hashlib
from dataclasses import dataclass

import orjson
from sqlalchemy import insert, select
from sqlalchemy.orm import Session, undefer

from scoring import ScoringError
from service.base.documents import to_json, utc_text
from service.base.errors import InvalidError
from service.base.messages import results as words
from service.certificates.copies import parsed_certificates
from service.results.races.changes import describe_changes
from service.results.races.computing import Computed, compute
from service.results.races.fleets import certificate_digests
from service.results.races.inputs import EventFacts
from service.results.standings.computing import ScoredRace, redress_averages
from service.results.standings.storing import store_standings
from service.results.stored import inputs_of, packed, regrouped_of, results_of
from service.store.documents.facts import Status
from service.store.documents.inputs import RaceInputs
from service.store.documents.results import (
    StoredHeading,
    StoredRegrouped,
    StoredResults,
)
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.tables.results import Revision
from service.store.work import Work
from vpp.message import message_of


@dataclass
class _Pending:
    """One race on its way through rescoring."""

    race: Race
    inputs: RaceInputs
    digest: str
    latest: Revision | None
    computed: Computed
    changed: bool

    @property
    def scored(self) -> ScoredRace:
        return ScoredRace(self.race, self.computed.tables)


def rescore(work: Work, event: Event, reason: str | None = None) -> None:
    """Every write that could move a result ends here. Races whose inputs are the same stay."""
    session = work.session
    facts = EventFacts(session, event)
    latest = _latest_revisions(session, event)
    pending = [_first_pass(session, facts, race, latest.get(race.id)) for race in facts.races]
    for each in pending:
        if each.changed and each.latest is not None:
            require_reason_if_final(each.race.name, each.latest.status, reason)

    # An average for redress rests on other races, so it is known only now (RRS A9).
    averages = redress_averages([each.scored for each in pending])
    for each in pending:
        own = averages.get(each.race.id)
        if own:
            each.inputs["averages"] = own
            if each.changed or each.latest is None or inputs_of(each.latest).get("averages") != own:
                each.computed, each.changed = _compute(session, each.race, each.inputs), True

    if revisions := [_revision(work, event, each, reason) for each in pending if each.changed]:
        session.flush()
        session.connection().execute(insert(Revision), revisions)
    store_standings(work, facts, [each.scored for each in pending])


def require_reason_if_final(race_name: str, status: Status, reason: str | None) -> None:
    if status == "final" and not reason:
        raise InvalidError.at("reason", words.results_final_without_reason(race_name))


def _latest_revisions(session: Session, event: Event) -> dict[int, Revision]:
    query = (
        select(Revision)
        .join(Race, (Race.id == Revision.race_id) & (Race.revision == Revision.number))
        .where(Race.event_id == event.id, ~Race.deleted)
        .options(undefer("*"))
    )
    return {revision.race_id: revision for revision in session.scalars(query)}


def _first_pass(
    session: Session, facts: EventFacts, race: Race, latest: Revision | None
) -> _Pending:
    inputs = facts.inputs(race)
    data = orjson.dumps(inputs, option=orjson.OPT_SORT_KEYS)
    digest = hashlib.sha256(data).hexdigest()
    if latest is not None and latest.facts_digest == digest:
        return _Pending(race, inputs, digest, latest, stored_tables(latest), changed=False)
    return _Pending(race, inputs, digest, latest, _compute(session, race, inputs), changed=True)


def _compute(session: Session, race: Race, inputs: RaceInputs) -> Computed:
    try:
        return compute(inputs, parsed_certificates(session, certificate_digests(inputs)))
    except ScoringError as error:
        raise InvalidError(
            words.change_leaves_race_unscorable(race.name, message_of(error))
        ) from None


def stored_tables(revision: Revision) -> Computed:
    regrouped = regrouped_of(revision)
    classes = results_of(revision)["classes"]
    return Computed(classes, regrouped["overall"], regrouped["divisions"])


def _revision(work: Work, event: Event, pending: _Pending, reason: str | None) -> dict[str, object]:
    """The row of the race's next revision."""
    race, computed = pending.race, pending.computed
    race.revision += 1
    heading: StoredHeading = {
        "race_id": race.id,
        "name": race.name,
        "revision": race.revision,
        "status": race.status,
        "updated_at": utc_text(work.now),
    }
    earlier = None if pending.latest is None else inputs_of(pending.latest)
    results: StoredResults = {**heading, "classes": computed.classes}
    regrouped: StoredRegrouped = {
        **heading,
        "overall": computed.overall,
        "divisions": computed.divisions,
    }
    return {
        "race_id": race.id,
        "number": race.revision,
        "status": race.status,
        "created_at": work.now,
        "actor": work.official.name,
        "reason": reason or "",
        "changes": describe_changes(earlier, pending.inputs, event.zone),
        "facts_digest": pending.digest,
        "inputs": to_json(pending.inputs),
        "results": packed(results),
        "regrouped": packed(regrouped),
    }
