"""Penalties and redress: facts of their own, which outlive a new finish sheet."""

from sqlalchemy import select

from scoring.codes import CODES, WITHOUT_HEARING, UnknownCodeError
from scoring.decisions import DecisionError
from service.base.errors import ConflictError, ForbiddenError, InvalidError
from service.base.messages import protests as words
from service.base.messages import series as series_words
from service.racing.races import race_to_change, races_of
from service.results.races.reading import readable_race
from service.results.races.roster import event_codes
from service.results.rescoring import rescore
from service.schemas.races import DecisionIn, DecisionOut, DecisionTerms
from service.store.documents.facts import (
    StoredTerms,
)
from service.store.tables.events import Entry
from service.store.tables.races import Finish, Race, RecordedDecision
from service.store.tables.series import Series
from service.store.work import Work
from vpp.message import message_of


def decision_out(decision: RecordedDecision) -> DecisionOut:
    names = DecisionOut.model_fields.keys() - DecisionTerms.model_fields.keys()
    return DecisionOut(**decision.terms, **{name: getattr(decision, name) for name in names})


def list_decisions(work: Work, race_id: int) -> list[DecisionOut]:
    """Withdrawn ones too, oldest first."""
    race = readable_race(work, race_id)
    query = select(RecordedDecision).filter_by(race_id=race.id).order_by(RecordedDecision.id)
    return [decision_out(each) for each in work.session.scalars(query)]


def decide(work: Work, race_id: int, request: DecisionIn) -> RecordedDecision:
    race = race_to_change(work, race_id)
    _require_known(work, race, request)
    if work.official.role == "scorer" and _needs_hearing(request.code):
        raise ForbiddenError(words.decision_needs_hearing(request.code))
    entry = work.part_of(race.event, Entry, request.entry_id, "entry_id")
    _require_applicable(work, race, entry, request)
    decision = add_decision(work, race, entry.id, request.terms(), request.reason)
    rescore(work, race.event, request.reason, race=race)
    return decision


def _needs_hearing(code: str) -> bool:
    """A club's own codes do not."""
    return code in CODES - WITHOUT_HEARING


def _require_known(work: Work, race: Race, request: DecisionIn) -> None:
    book = event_codes(work.session, race.event_id)
    try:
        book.normalise(request.code)
        request.check(book)
    except (UnknownCodeError, DecisionError) as error:
        raise InvalidError.at("code", message_of(error)) from None
    for series_id in request.points_by_series or ():
        work.part_of(race.event, Series, series_id, "points_by_series")


def add_decision(
    work: Work,
    race: Race,
    entry_id: int,
    terms: StoredTerms,
    reason: str,
    protest_id: int | None = None,
) -> RecordedDecision:
    """Without rescoring, for a caller that has more to add first."""
    race.has_sheet = True
    decision = work.add(
        RecordedDecision(
            event_id=race.event_id,
            race_id=race.id,
            entry_id=entry_id,
            terms=terms,
            reason=reason,
            protest_id=protest_id,
            by_jury=work.official.role == "jury" or _needs_hearing(terms["code"]),
            decided_by=work.official.name,
            decided_at=work.now,
        )
    )
    detail = {"race_id": race.id, "entry_id": entry_id, "reason": reason, **terms}
    work.record("decision.create", decision.id, race.event_id, **detail)
    return decision


def _require_applicable(work: Work, race: Race, entry: Entry, request: DecisionIn) -> None:
    if race.start_of(entry.class_id) is None:
        raise InvalidError.at(
            "entry_id", words.decision_on_boat_without_start(entry.label, race.name)
        )
    if request.seconds is not None:
        finish = work.session.get(Finish, (race.id, entry.id))
        if finish is None or (finish.finish_time is None and finish.elapsed_s is None):
            raise InvalidError.at(
                "seconds", words.decision_on_time_without_finish(entry.label, race.name)
            )
    for race_id in request.race_ids or ():
        named = work.part_of(race.event, Race, race_id, "race_ids")
        if named is race:
            raise InvalidError.at("race_ids", series_words.named_race_is_the_same(race.name))
        if named.start_of(entry.class_id) is None:
            detail = series_words.named_race_without_her_class(named.name, entry.label)
            raise InvalidError.at("race_ids", detail)
    if request.redress == "earlier_races":
        sailed = [each for each in races_of(work, race.event) if each.start_of(entry.class_id)]
        if race is min(sailed, key=lambda each: each.order(entry.class_id)):
            raise InvalidError.at("redress", words.decision_without_earlier_races(race.name))


def withdraw(work: Work, decision_id: int, reason: str) -> RecordedDecision:
    decision = work.find(RecordedDecision, decision_id)
    race = race_to_change(work, decision.race_id)
    if decision.by_jury and work.official.role == "scorer":
        raise ForbiddenError(words.decision_is_the_jurys())
    if decision.withdrawn_at is not None:
        raise ConflictError(words.decision_already_withdrawn(decision.withdrawn_by))
    if decision.protest_id is not None:
        raise ConflictError(words.decision_is_part_of_protest(decision.protest_id))
    mark_withdrawn(work, decision, reason)
    rescore(work, race.event, reason, race=race)
    return decision


def mark_withdrawn(work: Work, decision: RecordedDecision, reason: str) -> None:
    decision.withdrawn_by, decision.withdrawn_at = work.official.name, work.now
    decision.withdrawn_reason = reason
    work.record("decision.withdraw", decision.id, decision.event_id, reason=reason)
