"""An event's series, and the decisions that name series or races, to and from an event file."""

from collections import defaultdict
from collections.abc import Container, Sequence

from sqlalchemy import select

from service.base.documents import Document
from service.base.errors import InvalidError, RefusedError
from service.exchange.event_files.links import Links, require_distinct
from service.racing.races import races_of
from service.racing.series import add_series, series_of, series_out
from service.results.standings.reading import further_standings, own_series
from service.results.storage.history import latest_revisions
from service.results.storage.stored import results_of
from service.schemas.event_files import FileResult, FileSeries, FileSeriesRating, FileStanding
from service.schemas.events import ClassRules
from service.schemas.series import SeriesIn
from service.store.documents.facts import StoredTerms
from service.store.tables.events import Event
from service.store.tables.series import Series, SeriesRating
from service.store.work import Work


def series_documents(work: Work, event: Event, entry_ids: Container[int]) -> list[Document]:
    """In the form of `FileSeries`. A class's own has its name and rules in the class."""
    every, race_ids = series_of(work, event), {race.id for race in races_of(work, event)}
    ratings = defaultdict[int, list[Document]](list)
    query = select(SeriesRating).where(SeriesRating.series_id.in_([each.id for each in every]))
    for row in work.session.scalars(query.order_by(SeriesRating.race_id, SeriesRating.entry_id)):
        if row.race_id in race_ids and row.entry_id in entry_ids:
            fields = FileSeriesRating.model_fields
            ratings[row.series_id].append({name: getattr(row, name) for name in fields})
    standings, documents = series_standing_lines(work, event), []
    for series, out in zip(every, series_out(work, every), strict=True):
        choices = {"id", "class_id", "class_ids", "race_ids", "entry_ids", "handicap"}
        document = out.model_dump(include=choices, exclude_none=True)
        document["races_without_update"] = sorted(race_ids & set(series.races_without_update))
        document["ratings"] = ratings[series.id]
        if not series.is_own:
            document |= {"name": series.title, **series.stored_rules}
            document["results"] = series_result_lines(work, series)
            document["standings"] = standings[series.id]
        documents.append(document)
    return documents


def series_standing_lines(work: Work, event: Event) -> dict[int | None, list[Document]]:
    """By series id, with drafts counted."""
    return {
        table["series_id"]: [
            {name: value for name, value in boat.items() if name in FileStanding.model_fields}
            for boat in table["boats"]
        ]
        for table in further_standings(work, event, drafts=True)
        if not table["division"]
    }


def series_result_lines(work: Work, series: Series) -> list[Document]:
    races = [race for race in races_of(work, series.event) if series.takes(race)]
    return [
        {"race_id": race_id} | {k: v for k, v in boat.items() if k in FileResult.model_fields}
        for race_id, revision in sorted(latest_revisions(work.session, races, series.id).items())
        for boat in results_of(revision)["classes"][0]["boats"]
    ]


def restore_series(work: Work, event: Event, series: Sequence[FileSeries], links: Links) -> None:
    require_distinct((f"class {each.class_id}" for each in series if each.class_id), "series")
    for index, in_file in enumerate(series):
        where = f"series[{index}]"
        try:
            row = links.series[in_file.id] = _series(work, event, in_file, links, where)
        except RefusedError as error:
            raise InvalidError.at(where, error.detail) from None
        frozen = (links.races.named(each, where).id for each in in_file.races_without_update)
        row.races_without_update = sorted(frozen)
        where += ".ratings"
        require_distinct((f"race {r.race_id}, entry {r.entry_id}" for r in in_file.ratings), where)
        for rating in in_file.ratings:
            linked = {
                "race_id": links.races.named(rating.race_id, where).id,
                "entry_id": links.entries.named(rating.entry_id, where).id,
            }
            work.session.add(SeriesRating(series_id=row.id, **dict(rating) | linked))


def _series(work: Work, event: Event, in_file: FileSeries, links: Links, where: str) -> Series:
    entry_ids = in_file.entry_ids and [links.entries.named(e, where).id for e in in_file.entry_ids]
    if in_file.class_id is not None:
        series = own_series(work, links.classes.named(in_file.class_id, where).id)
        series.handicap = in_file.handicap.stored() if in_file.handicap else None
    else:
        races = in_file.race_ids and [links.races.named(r, where).id for r in in_file.race_ids]
        request = SeriesIn(
            **in_file.model_dump(include={*ClassRules.model_fields, "name", "handicap"}),
            class_ids=[links.classes.named(each, where).id for each in in_file.class_ids],
            race_ids=races,
        )
        series = add_series(work, event, request)
    # Not checked against its classes, since a chosen boat may have changed class.
    series.entry_ids = entry_ids and sorted(entry_ids)
    return series


def written_terms(
    terms: StoredTerms, race_id: int, race_ids: Container[int], series_ids: Container[int]
) -> StoredTerms:
    """Without the races and series that were deleted since the decision."""
    terms = terms.copy()
    if "race_ids" in terms:
        # No average takes in its own race, so one whose races are all gone stays pending.
        terms["race_ids"] = [each for each in terms["race_ids"] if each in race_ids] or [race_id]
    if "points_by_series" in terms:
        stated = terms["points_by_series"].items()
        terms["points_by_series"] = {key: each for key, each in stated if int(key) in series_ids}
    return terms


def relinked_terms(terms: StoredTerms, links: Links, where: str) -> StoredTerms:
    terms = terms.copy()
    if "race_ids" in terms:
        terms["race_ids"] = [links.races.named(each, where).id for each in terms["race_ids"]]
    if "points_by_series" in terms:
        terms["points_by_series"] = {
            str(links.series.named(int(key), where).id): points
            for key, points in terms["points_by_series"].items()
        }
    return terms
