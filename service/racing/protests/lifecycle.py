"""Lodging, previewing, deciding and reversing a rule 305 protest."""

import hashlib

import orjson
from sqlalchemy import select

from service.base import times
from service.base.errors import ConflictError, NotFoundError
from service.base.etags import etag_of
from service.base.messages import protests as words
from service.base.messages.storage import record_not_found
from service.racing.protests import applying
from service.racing.protests.judging import judge
from service.racing.protests.moves import moved_by
from service.racing.races import races_of
from service.results.races.inputs import EventFacts
from service.results.rescoring import rescore
from service.results.storage.history import revision_numbered
from service.schemas.protests import (
    Preview,
    ProtestIn,
    ProtestOut,
    ProtestSummary,
    Remeasurement,
    SeriesMoves,
)
from service.schemas.results import Comparison
from service.schemas.standings import StandingsMoves
from service.store.tables.events import Entry, Event
from service.store.tables.protests import Protest
from service.store.tables.races import Race
from service.store.work import Work


def lodge(work: Work, entry_id: int, request: ProtestIn) -> Protest:
    """Work out the ruling and its preview. No result changes."""
    entry = work.find(Entry, entry_id)
    lodged_at = times.instant(request.lodged_at or work.now, entry.event.zone, "lodged_at")
    protest = Protest(
        event_id=entry.event_id,
        entry_id=entry.id,
        kind=request.kind,
        lodged_at=lodged_at,
        status="open",
        preview=b"{}",
        previewed_state="",
    )
    _preview(work, entry, request, protest)
    work.record("protest.lodge", protest.id, entry.event_id, entry_id=entry.id, **protest.request)
    return protest


def preview_again(work: Work, protest_id: int, remeasured: Remeasurement | None = None) -> Protest:
    """After the results have changed, or when her new certificate has come."""
    protest = _open_protest(work, protest_id)
    request = ProtestIn(**protest.request | (remeasured.model_dump() if remeasured else {}))
    entry = _protested_entry(work, protest)
    if request.race_ids is not None:
        request.race_ids = _races_still_sailed(work, entry, request.race_ids)
    _preview(work, entry, request, protest)
    work.record("protest.preview", protest.id, protest.event_id, **protest.request)
    return protest


def _protested_entry(work: Work, protest: Protest) -> Entry:
    entry = work.session.get_one(Entry, protest.entry_id)
    if entry.deleted:
        raise ConflictError(words.protest_entry_deleted(entry.label))
    return entry


def _races_still_sailed(work: Work, entry: Entry, race_ids: list[int]) -> list[int]:
    """Since the protest was lodged, a race may have been deleted, or she may have changed class."""
    class_races = {race.id for race in races_of(work, entry.event) if race.start_of(entry.class_id)}
    if kept := [race_id for race_id in race_ids if race_id in class_races]:
        return kept
    raise ConflictError(words.protest_races_gone(entry.label))


def _preview(work: Work, entry: Entry, request: ProtestIn, protest: Protest) -> None:
    facts = EventFacts(work.session, entry.event)
    with work.session.no_autoflush:
        judge(work, facts, entry, request, protest)
    protest.request = request.model_dump(mode="json", exclude_none=True)
    protest.previewed_state = _state(facts, entry)
    work.add(protest)
    with work.trial():
        preview = _carry_out(work, facts, protest, "Preview")
    protest.preview = preview.model_dump_json().encode()


def _carry_out(work: Work, facts: EventFacts, protest: Protest, reason: str) -> Preview:
    def change() -> None:
        applying.apply(work, facts, protest, reason)
        rescore(work, facts.event, f"Rule {protest.ruling['rule']}, protest {protest.id}. {reason}")

    return moved_by(work, facts.event, change)


def _state(facts: EventFacts, entry: Entry) -> str:
    """All that a preview rests on."""
    state: list[object] = [
        [(race.id, race.revision) for race in facts.races if _concerns(race, entry)],
        [(rated.id, rated.certificate_digest) for rated in facts.ratings_of(entry)],
        facts.classes[entry.class_id].rules,
        entry.class_id,
        facts.event.protests_close_at,
    ]
    further = [each for each in facts.series if not (each.is_own or each.handicap)]
    state += [facts.digest(each) for each in further if entry.class_id in each.class_ids]
    return hashlib.sha256(orjson.dumps(state, option=orjson.OPT_SORT_KEYS)).hexdigest()


def _concerns(race: Race, entry: Entry) -> bool:
    return race.has_sheet and race.start_of(entry.class_id) is not None


def is_stale(work: Work, protest: Protest, facts: EventFacts | None = None) -> bool:
    """Whether an open protest's preview no longer shows what deciding it would do."""
    if protest.status != "open":
        return False
    entry = work.session.get_one(Entry, protest.entry_id)
    facts = facts or EventFacts(work.session, protest.event)
    return entry.deleted or _state(facts, entry) != protest.previewed_state


def decide(work: Work, protest_id: int, reason: str) -> Protest:
    protest = _open_protest(work, protest_id)
    work.require_unchanged(etag_of(protest_out(work, protest)), "protest")
    _protested_entry(work, protest)
    if obstacle := protest.ruling["obstacle"]:
        raise ConflictError(obstacle)
    facts = EventFacts(work.session, protest.event)
    if is_stale(work, protest, facts):
        raise ConflictError(words.protest_preview_stale(protest.id))
    protest.preview = _carry_out(work, facts, protest, reason).model_dump_json().encode()
    protest.decided_by, protest.decided_at = work.official.name, work.now
    protest.decision_reason = reason
    outcome = protest.ruling["outcome"]
    work.record("protest.decide", protest.id, protest.event_id, outcome=outcome, reason=reason)
    return protest


def reverse(work: Work, protest_id: int, reason: str) -> Protest:
    """On appeal. The earlier results come back as a new revision of each race."""
    protest = work.find(Protest, protest_id)
    if protest.status != "decided":
        raise ConflictError(words.protest_not_decided(protest.status))
    later = work.session.scalars(
        select(Protest)
        .filter_by(entry_id=protest.entry_id, status="decided")
        .where(Protest.sequence > protest.sequence)
    )
    for other in later:
        if other.ruling["outcome"] not in ("dismissed", "out_of_time"):
            raise ConflictError(words.protest_has_later_one(other.id))
    applying.undo(work, protest, reason)
    protest.reversed_by, protest.reversed_at = work.official.name, work.now
    protest.reversal_reason = reason
    work.record("protest.reverse", protest.id, protest.event_id, reason=reason)
    rescore(work, protest.event, f"Protest {protest.id} reversed. {reason}")
    return protest


def discard(work: Work, protest_id: int) -> None:
    protest = _open_protest(work, protest_id)
    protest.deleted = True
    work.record("protest.discard", protest.id, protest.event_id)


def _open_protest(work: Work, protest_id: int) -> Protest:
    protest = work.find(Protest, protest_id)
    if protest.status != "open":
        raise ConflictError(words.protest_already_decided(protest.decided_by))
    return protest


def readable_protest(work: Work, protest_id: int) -> Protest:
    """The public sees a protest once it is decided."""
    protest = work.find(Protest, protest_id)
    if protest.status == "open" and not work.officiates(protest.event_id):
        raise NotFoundError(record_not_found("protest", protest_id))
    return protest


def list_protests(work: Work, event_id: int) -> list[ProtestSummary]:
    event = work.find(Event, event_id)
    query = select(Protest, Entry).join(Entry).where(Protest.event_id == event.id, ~Protest.deleted)
    if not work.officiates(event.id):
        query = query.where(Protest.status != "open")
    return [_summary(work, *row) for row in work.session.execute(query.order_by(Protest.id))]


def _summary(work: Work, protest: Protest, entry: Entry) -> ProtestSummary:
    names = ProtestSummary.model_fields.keys() - protest.ruling.keys() - {"boat"}
    fields = {name: getattr(protest, name) for name in names}
    summary = ProtestSummary(**protest.ruling, **fields, boat=entry.label)
    if not work.officiates(protest.event_id):
        drafts = {race.id for race in races_of(work, entry.event) if race.status == "draft"}
        if drafts.intersection(summary.race_ids):
            summary.race_ids = [each for each in summary.race_ids if each not in drafts]
            summary.warnings = []  # They are advice to the jury, and may name a race.
    return summary


def protest_out(work: Work, protest: Protest) -> ProtestOut:
    preview = Preview.model_validate_json(protest.preview)
    if not work.officiates(protest.event_id):
        preview = _published_part(work, preview)
    summary = _summary(work, protest, work.session.get_one(Entry, protest.entry_id))
    return ProtestOut(**dict(summary), preview=preview)


def _published_part(work: Work, preview: Preview) -> Preview:
    def is_draft(moves: Comparison, series_id: int | None) -> bool:
        revision = revision_numbered(work.session, moves.race_id, series_id, moves.to_revision)
        race = work.session.get_one(Race, moves.race_id)
        return revision is None or "draft" in (race.status, revision.status)

    def published(
        moves: Preview | SeriesMoves, series_id: int | None
    ) -> tuple[list[Comparison], list[StandingsMoves]]:
        races = [race for race in moves.races if not is_draft(race, series_id)]
        hidden = preview.includes_drafts or len(races) < len(moves.races)
        return races, [] if hidden else moves.standings

    series = [
        SeriesMoves(series_id=each.series_id, name=each.name, races=races, standings=standings)
        for each in preview.series
        for races, standings in [published(each, each.series_id)]
        if races or standings
    ]
    races, standings = published(preview, None)
    return Preview(races=races, standings=standings, series=series)
