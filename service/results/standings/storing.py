"""Keeping every class's, division's and overall standings ready to be served."""

from collections.abc import Iterator, Sequence
from datetime import datetime

from sqlalchemy import select

from service.results.races.fleets import by_division, fleet_key
from service.results.races.inputs import EventFacts
from service.results.standings.computing import (
    ScoredRace,
    Series,
    extract,
    series_by_fleet,
    series_standings,
)
from service.results.stored import packed
from service.schemas.events import ClassRules
from service.store.documents.results import (
    BoatIdentity,
    FleetHeading,
    StandingsTable,
)
from service.store.tables.standings import StoredStandings
from service.store.work import Work

# Standings are rewritten only if something before this, their last field, differs.
_STAMP = b',"updated_at":'


def store_standings(work: Work, facts: EventFacts, races: Sequence[ScoredRace]) -> None:
    """One set from the published races and, while there are drafts, a second for officials."""
    published = [each for each in races if each.race.status != "draft"]
    sets = {False: published} | ({True: races} if len(published) < len(races) else {})
    query = select(StoredStandings).filter_by(event_id=facts.event.id)
    stale = {(row.key, row.with_drafts): row for row in work.session.scalars(query)}
    for with_drafts, counted in sets.items():
        for document in _all_standings(facts, series_by_fleet(counted), work.now):
            key = fleet_key(document["class_ids"], document["division"])
            data = packed(document)
            row = stale.pop((key, with_drafts), None)
            if row is None:
                where = {"event_id": facts.event.id, "key": key, "with_drafts": with_drafts}
                work.session.add(StoredStandings(**where, document=data))
            elif row.document.rpartition(_STAMP)[0] != data.rpartition(_STAMP)[0]:
                row.document = data
    for row in stale.values():
        work.session.delete(row)
    work.session.flush()


def _all_standings(
    facts: EventFacts, series: dict[str, Series], now: datetime
) -> Iterator[StandingsTable]:
    for class_id, racing_class in facts.classes.items():
        boats = _boats(facts, [class_id])
        divisions = by_division(boats)
        whole_class = _standings(facts, series, now, [class_id], boats) | {
            "divisions": list(divisions)
        }
        yield whole_class
        for division, members in divisions.items():
            if racing_class.rules["division_scoring"] == "rescored":
                own = _standings(facts, series, now, [class_id], members, division)
            else:
                own = extract(whole_class, {boat["entry_id"] for boat in members})
            yield own | {"division": division, "divisions": list(divisions)}
    for races in series.values():
        if len(class_ids := races[0][1]["class_ids"]) > 1:
            yield _standings(facts, series, now, class_ids, _boats(facts, class_ids))


def _boats(facts: EventFacts, class_ids: Sequence[int]) -> list[BoatIdentity]:
    return [
        {
            "entry_id": entry.id,
            "class_id": entry.class_id,
            "sail_number": entry.sail_number,
            "name": entry.name,
            "bow_number": entry.bow_number,
            "divisions": entry.divisions,
        }
        for class_id in class_ids
        for entry in facts.entries[class_id]
    ]


def _standings(
    facts: EventFacts,
    series: dict[str, Series],
    now: datetime,
    class_ids: list[int],
    boats: Sequence[BoatIdentity],
    division: str | None = None,
) -> StandingsTable:
    """Several classes together follow the rules of the first."""
    rules = ClassRules(**facts.classes[class_ids[0]].rules).series_rules()
    heading: FleetHeading = {
        "class_id": class_ids[0],
        "class_ids": class_ids,
        "class_name": " + ".join(facts.classes[class_id].name for class_id in class_ids),
        "division": division,
    }
    return series_standings(
        heading, series.get(fleet_key(class_ids, division), []), boats, rules, now
    )
