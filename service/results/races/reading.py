"""Reading stored results and revisions. Nothing is scored here."""

from sqlalchemy import select

from service.base.errors import NotFoundError
from service.base.fields import Page, Paging
from service.base.messages import revisions as words
from service.base.messages.results import results_not_published
from service.results.races.changes import class_moves, describe_changes
from service.results.stored import inputs_of, results_of
from service.schemas.results import Comparison, Results, RevisionOut, WholeRevision
from service.store.tables.races import Race
from service.store.tables.results import Revision
from service.store.work import Work


def readable_race(work: Work, race_id: int) -> Race:
    """A race whose results the caller may see."""
    race = work.find(Race, race_id)
    if race.status == "draft" and not work.officiates(race.event_id):
        raise NotFoundError(results_not_published(race.name))
    return race


def find_revision(work: Work, race_id: int, number: int | None = None) -> Revision:
    """By default the latest. Drafts stay hidden from the public even after publication."""
    race = readable_race(work, race_id)
    revision = work.session.get(Revision, (race.id, race.revision if number is None else number))
    if revision is None or (revision.status == "draft" and not work.officiates(race.event_id)):
        raise NotFoundError(words.revision_not_found(race.name, number, race.revision))
    return revision


def results(work: Work, race_id: int, number: int | None = None) -> Results:
    return Results.model_validate(results_of(find_revision(work, race_id, number)))


def list_revisions(work: Work, race_id: int, paging: Paging) -> Page[RevisionOut]:
    """Oldest first."""
    race = readable_race(work, race_id)
    query = select(Revision).filter_by(race_id=race.id).order_by(Revision.number)
    official = work.officiates(race.event_id)
    if not official:
        query = query.where(Revision.status != "draft")
    rows = work.session.scalars(query.offset(paging.cursor).limit(paging.limit + 1))
    drafts = set() if official else _draft_numbers(work, race_id)
    return paging.page([_revision_out(row, drafts) for row in rows])


def whole_revision(work: Work, race_id: int, number: int) -> WholeRevision:
    revision = find_revision(work, race_id, number)
    official = work.officiates(work.find(Race, race_id).event_id)
    summary = _revision_out(revision, set() if official else _draft_numbers(work, race_id))
    return WholeRevision(
        number=revision.number,
        **summary.model_dump(exclude={"revision"}),
        inputs=inputs_of(revision),
        results=Results.model_validate(results_of(revision)),
    )


def _draft_numbers(work: Work, race_id: int) -> set[int]:
    query = select(Revision.number).filter_by(race_id=race_id, status="draft")
    return set(work.session.scalars(query))


def _revision_out(revision: Revision, hidden: set[int]) -> RevisionOut:
    line = RevisionOut.model_validate(revision)
    if revision.number - 1 in hidden:  # Its changes would quote the draft.
        line.changes = [words.revision_publishes_race()]
    return line


def compare(work: Work, race_id: int, first: int, second: int | None = None) -> Comparison:
    before, after = find_revision(work, race_id, first), find_revision(work, race_id, second)
    return comparison(work.find(Race, race_id), before, after)


def comparison(race: Race, before: Revision, after: Revision) -> Comparison:
    inputs = inputs_of(before), inputs_of(after)
    return Comparison(
        race_id=race.id,
        name=race.name,
        from_revision=before.number,
        to_revision=after.number,
        changes=describe_changes(*inputs, race.event.zone),
        classes=class_moves(*(results_of(each)["classes"] for each in (before, after))),
    )
