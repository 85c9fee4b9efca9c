"""What a ruling changes in the facts of an event, and how that is undone."""

from dataclasses import asdict

from sqlalchemy import select

from scoring.compliance import Outcome, RaceEffect, race_effect
from scoring.method import POLAR_CURVE_METHODS
from service.certificates.reading import stored_certificates
from service.racing.decisions import add_decision, mark_withdrawn
from service.results.races.inputs import EventFacts
from service.results.storage.stored import results_of
from service.schemas.race_documents import method_of
from service.schemas.races import DecisionTerms
from service.store.documents.facts import (
    ReplacedCertificate,
)
from service.store.documents.results import (
    ResultLine,
)
from service.store.tables.certificates import CertificateCopy
from service.store.tables.events import Entry, RatingChange
from service.store.tables.protests import Protest, WindEffect
from service.store.tables.races import Race, RecordedDecision
from service.store.tables.results import Revision
from service.store.work import Work


def effects(
    work: Work, facts: EventFacts, protest: Protest, outcome: Outcome
) -> dict[Race, RaceEffect]:
    """For each sailed race that she was rated in with the protested certificate."""
    entry = work.session.get_one(Entry, protest.entry_id)
    found = {}
    for race in facts.races:
        start = race.start_of(entry.class_id)
        if start is None or not race.has_sheet:
            continue
        if facts.rating_in(race, entry).certificate_ref != protest.certificate_ref:
            continue
        line = result_line(work, race, entry)
        found[race] = race_effect(
            outcome,
            polar_curve=start.scoring.get("method") in POLAR_CURVE_METHODS
            and method_of(start.scoring).wind_override_kt is None,
            won=line is not None and line["place"] == 1,
            sailed_with_wrong_rating=race.id in protest.race_ids,
        )
    return found


def result_line(work: Work, race: Race, entry: Entry) -> ResultLine | None:
    """Her row in the latest results."""
    results = results_of(work.session.get_one(Revision, (race.id, race.revision)))
    lines = (boat for table in results["classes"] for boat in table["boats"])
    return next((boat for boat in lines if boat["entry_id"] == entry.id), None)


def apply(work: Work, facts: EventFacts, protest: Protest, reason: str) -> None:
    """The preview and the decision both do this; only the decision is committed."""
    session, outcome = work.session, protest.ruling["outcome"]
    entry = session.get_one(Entry, protest.entry_id)
    new_digest = protest.remeasured_digest
    for race, effect in effects(work, facts, protest, outcome).items():
        # Where the new polar is lacking, the preview shows the rest and the decision is refused.
        known = new_digest is not None or not effect.new_certificate
        holds = outcome == "rescored" and not effect.recompute_scoring_wind
        disqualified = effect.penalty is not None and outcome == "disqualified"
        wind = WindEffect(
            protest_id=protest.id,
            race_id=race.id,
            recomputed=effect.recompute_scoring_wind,
            stops_setting=disqualified,
        )
        # An earlier 305.2(c) ruling may have scored this race on a certificate of its own.
        by_ruling = facts.certificate_by_ruling(race, entry)
        if holds and _has_finished(facts, race, entry):
            wind.held_with_digest = by_ruling or facts.rating_in(race, entry).certificate_digest
        if effect.new_certificate and (outcome == "penalized" or by_ruling):
            wind.scored_with_digest = new_digest
        digests = wind.held_with_digest or wind.scored_with_digest
        if known and (wind.recomputed or wind.stops_setting or digests):
            session.add(wind)
        if effect.penalty is not None and not _penalised_before(work, race, entry, effect):
            terms = DecisionTerms(**asdict(effect.penalty)).terms()
            because = f"Rule {protest.ruling['rule']}. {reason}"
            add_decision(work, race, entry.id, terms, because, protest.id)
    if outcome == "rescored" and new_digest is not None:
        _replace_certificate(work, facts, protest, entry, new_digest)
    decided = select(Protest.sequence).filter_by(event_id=protest.event_id)
    protest.sequence = max(filter(None, session.scalars(decided)), default=0) + 1
    protest.status = "decided"


def _has_finished(facts: EventFacts, race: Race, entry: Entry) -> bool:
    row = facts.sheets[race.id].get(entry.id)
    return row is not None and bool(row.finish_time or row.elapsed_s)


def _penalised_before(work: Work, race: Race, entry: Entry, effect: RaceEffect) -> bool:
    """Two protests of one fault do not penalise her twice."""
    earlier = work.session.scalars(
        select(RecordedDecision.terms)
        .filter_by(race_id=race.id, entry_id=entry.id, withdrawn_at=None)
        .where(RecordedDecision.protest_id.is_not(None))
    )
    return effect.penalty is not None and any(
        terms["code"] == effect.penalty.code for terms in earlier
    )


def _replace_certificate(
    work: Work, facts: EventFacts, protest: Protest, entry: Entry, digest: str
) -> None:
    """Wherever she has the protested certificate, in races to come too."""
    ref_no = work.session.get_one(CertificateCopy, digest).ref_no
    is_stored = ref_no in stored_certificates(work, [ref_no])  # An estimate is not.
    replaced: list[ReplacedCertificate] = []
    for rated in facts.ratings_of(entry):
        if rated.certificate_ref == protest.certificate_ref:
            change_id = rated.id if isinstance(rated, RatingChange) else None
            replaced.append({"rating_change_id": change_id, "digest": rated.certificate_digest})
            rated.certificate_digest = digest
            rated.certificate_ref = ref_no if is_stored else rated.certificate_ref
    protest.replaced = replaced


def undo(work: Work, protest: Protest, reason: str) -> None:
    """Its wind effects lapse with its status."""
    session = work.session
    for decision in session.scalars(
        select(RecordedDecision).filter_by(protest_id=protest.id)
    ).all():
        mark_withdrawn(work, decision, reason)
    for place in protest.replaced:
        change_id = place["rating_change_id"]
        rated: Entry | RatingChange = (
            session.get_one(Entry, protest.entry_id)
            if change_id is None
            else session.get_one(RatingChange, change_id)
        )
        if rated.certificate_ref == protest.ruling["remeasured_ref"]:
            rated.certificate_ref = protest.certificate_ref
            rated.certificate_digest = place["digest"]
    protest.status = "reversed"
