"""Reading stored results and revisions. Nothing is scored here.

Without a `series_id`, or with that of a class's own series, they are the race's: every class.
"""

from sqlalchemy import select

from service.base.errors import NotFoundError
from service.base.fields import Page, Paging
from service.base.messages import revisions as words
from service.base.messages.results import results_lack_class, results_not_published
from service.base.messages.series import race_not_in_series
from service.results.races.changes import class_moves, describe_changes
from service.results.storage.history import key_of, latest_number, revision_numbered, table_of
from service.results.storage.stored import heading_of, inputs_of, packed, regrouped_of, results_of
from service.schemas.results import (
    Comparison,
    Regrouped,
    Results,
    RevisionOut,
    SeriesResults,
    WholeRevision,
)
from service.store.tables.races import Race
from service.store.tables.results import AnyRevision, SeriesRevision
from service.store.tables.series import Series
from service.store.work import Work


def readable_race(work: Work, race_id: int) -> Race:
    """A race whose results the caller may see."""
    race = work.find(Race, race_id)
    if race.status == "draft" and not work.officiates(race.event_id):
        raise NotFoundError(results_not_published(race.name))
    return race


def series_with(work: Work, series_id: int, race: Race) -> Series:
    """The series, if the race is one of its own."""
    series = work.find(Series, series_id)
    if series.event_id != race.event_id or not series.takes(race):
        raise NotFoundError(race_not_in_series(race.name, series.title))
    return series


def further_id(work: Work, series_id: int | None, race: Race) -> int | None:
    """The id under which the series' revisions are kept: None for a class's own."""
    return None if series_id is None or series_with(work, series_id, race).is_own else series_id


def find_revision(
    work: Work, race_id: int, number: int | None = None, *, series_id: int | None = None
) -> AnyRevision:
    """By default the latest. Drafts stay hidden from the public even after publication."""
    race = readable_race(work, race_id)
    series_id = further_id(work, series_id, race)
    latest = latest_number(work.session, race, series_id)
    wanted = latest if number is None else number
    revision = revision_numbered(work.session, race.id, series_id, wanted)
    if revision is None or (revision.status == "draft" and not work.officiates(race.event_id)):
        raise NotFoundError(words.revision_not_found(race.name, number, latest))
    return revision


def results(
    work: Work, race_id: int, number: int | None = None, *, series_id: int | None = None
) -> Results:
    revision = find_revision(work, race_id, number, series_id=series_id)
    return Results.model_validate(results_of(revision))


def regrouped(work: Work, revision: AnyRevision) -> Regrouped:
    """Divisions and, unless the committee hides them, the overall results."""
    shown = regrouped_of(revision)
    if not work.find(Race, revision.race_id).event.show_overall:
        shown["overall"] = []
    return Regrouped.model_validate(shown)


def packed_series_results(work: Work, series_id: int, revision: AnyRevision) -> bytes:
    """The stored bytes or, for a class's own series, its table taken out of the race's."""
    if isinstance(revision, SeriesRevision):
        return revision.results
    class_id, stored = work.find(Series, series_id).class_id, results_of(revision)
    for table in stored["classes"]:
        if table["class_id"] == class_id:
            return packed({"series_id": series_id, **heading_of(stored), **table})
    raise NotFoundError(results_lack_class(class_id, stored["name"]))


def series_results(
    work: Work, series_id: int, race_id: int, number: int | None = None
) -> SeriesResults:
    stored = results_of(find_revision(work, race_id, number, series_id=series_id))
    class_id = work.find(Series, series_id).class_id
    for table in stored["classes"]:
        if class_id in (None, table["class_id"]):
            return SeriesResults.model_validate({"series_id": series_id, **stored, **table})
    raise NotFoundError(results_lack_class(class_id, stored["name"]))


def list_revisions(
    work: Work, race_id: int, paging: Paging, *, series_id: int | None = None
) -> Page[RevisionOut]:
    """Oldest first."""
    race = readable_race(work, race_id)
    series_id = further_id(work, series_id, race)
    table = table_of(series_id)
    query = select(table).filter_by(**key_of(race.id, series_id)).order_by(table.number)
    if not work.officiates(race.event_id):
        query = query.where(table.status != "draft")
    rows = work.session.scalars(query.offset(paging.cursor).limit(paging.limit + 1))
    hidden = _hidden_numbers(work, race, series_id)
    return paging.page([_revision_out(row, hidden) for row in rows])


def whole_revision(
    work: Work, race_id: int, number: int, *, series_id: int | None = None
) -> WholeRevision:
    revision = find_revision(work, race_id, number, series_id=series_id)
    race = work.find(Race, race_id)
    summary = _revision_out(
        revision, _hidden_numbers(work, race, further_id(work, series_id, race))
    )
    return WholeRevision(
        number=revision.number,
        **summary.model_dump(exclude={"revision"}),
        inputs=inputs_of(revision),
        results=Results.model_validate(results_of(revision)),
    )


def _hidden_numbers(work: Work, race: Race, series_id: int | None) -> set[int]:
    if work.officiates(race.event_id):
        return set()
    query = select(table_of(series_id).number)
    return set(work.session.scalars(query.filter_by(**key_of(race.id, series_id), status="draft")))


def _revision_out(revision: AnyRevision, hidden: set[int]) -> RevisionOut:
    line = RevisionOut.model_validate(revision)
    if revision.number - 1 in hidden:  # Its changes would quote the draft.
        line.changes = [words.revision_publishes_race()]
    return line


def compare(
    work: Work, race_id: int, first: int, second: int | None = None, *, series_id: int | None = None
) -> Comparison:
    before, after = (find_revision(work, race_id, n, series_id=series_id) for n in (first, second))
    return comparison(work.find(Race, race_id), before, after)


def comparison(race: Race, before: AnyRevision, after: AnyRevision) -> Comparison:
    inputs = inputs_of(before), inputs_of(after)
    return Comparison(
        race_id=race.id,
        name=race.name,
        from_revision=before.number,
        to_revision=after.number,
        changes=describe_changes(*inputs, race.event.zone),
        classes=class_moves(*(results_of(each)["classes"] for each in (before, after))),
    )
