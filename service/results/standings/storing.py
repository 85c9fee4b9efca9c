"""Keeping every class's, division's and overall standings ready to be served."""

from collections.abc import Iterator, Sequence

from sqlalchemy import select

from service.base.documents import Document, to_json
from service.results.races.fleets import by_division, fleet_key
from service.results.races.inputs import EventFacts
from service.results.standings.computing import (
    ScoredRace,
    Series,
    extract,
    series_by_fleet,
    series_standings,
)
from service.schemas.events import ClassRules
from service.store.tables.standings import StoredStandings
from service.store.work import Work

_STAMP = b',"updated_at":'


def store_standings(work: Work, facts: EventFacts, races: Sequence[ScoredRace]) -> None:
    """One set from the published races and, while there are drafts, a second for officials."""
    published = [each for each in races if each.race.status != "draft"]
    sets = {False: published} | ({True: races} if len(published) < len(races) else {})
    query = select(StoredStandings).filter_by(event_id=facts.event.id)
    stale = {(row.key, row.with_drafts): row for row in work.session.scalars(query)}
    for with_drafts, counted in sets.items():
        for document in _all_standings(facts, series_by_fleet(counted)):
            key = fleet_key(document["class_ids"], document["division"])
            data = to_json(document | {"updated_at": work.now})
            row = stale.pop((key, with_drafts), None)
            if row is None:
                where = {"event_id": facts.event.id, "key": key, "with_drafts": with_drafts}
                work.session.add(StoredStandings(**where, document=data))
            elif row.document.rpartition(_STAMP)[0] != data.rpartition(_STAMP)[0]:
                row.document = data
    for row in stale.values():
        work.session.delete(row)
    work.session.flush()


def _all_standings(facts: EventFacts, series: dict[str, Series]) -> Iterator[Document]:
    for class_id, racing_class in facts.classes.items():
        boats = _boats(facts, [class_id])
        divisions = by_division(boats)
        whole_class = _standings(facts, series, [class_id], boats) | {"divisions": list(divisions)}
        yield whole_class
        for division, members in divisions.items():
            if racing_class.rules["division_scoring"] == "rescored":
                own = _standings(facts, series, [class_id], members, division)
            else:
                own = extract(whole_class, {boat["entry_id"] for boat in members})
            yield own | {"division": division, "divisions": list(divisions)}
    for races in series.values():
        if len(class_ids := races[0][1]["class_ids"]) > 1:
            yield _standings(facts, series, class_ids, _boats(facts, class_ids))


def _boats(facts: EventFacts, class_ids: Sequence[int]) -> list[Document]:
    names = ("class_id", "sail_number", "name", "bow_number", "divisions")
    return [
        {"entry_id": entry.id} | {name: getattr(entry, name) for name in names}
        for class_id in class_ids
        for entry in facts.entries[class_id]
    ]


def _standings(
    facts: EventFacts,
    series: dict[str, Series],
    class_ids: list[int],
    boats: Sequence[Document],
    division: str | None = None,
) -> Document:
    """Several classes together follow the rules of the first."""
    rules = ClassRules(**facts.classes[class_ids[0]].rules).series_rules()
    return {
        "class_id": class_ids[0],
        "class_ids": class_ids,
        "class_name": " + ".join(facts.classes[class_id].name for class_id in class_ids),
        "division": division,
        "divisions": [],
    } | series_standings(series.get(fleet_key(class_ids, division), []), boats, rules)
