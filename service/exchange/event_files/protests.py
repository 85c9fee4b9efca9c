"""Restoring an event file's protests, with what the decided ones did to each race's wind."""

from collections.abc import Sequence
from typing import TypeVar

from service.base.errors import InvalidError
from service.base.messages import event_import as words
from service.exchange.event_files.links import Links, require_distinct
from service.schemas.event_files import FileProtest
from service.schemas.protests import Preview, SeriesMoves
from service.schemas.results import BoatMove
from service.schemas.standings import RankMove
from service.store.documents.facts import (
    ReplacedCertificate,
)
from service.store.tables.events import Event
from service.store.tables.protests import Protest, WindEffect
from service.store.work import Work

Move = TypeVar("Move", BoatMove, RankMove)

_AS_THEY_ARE = (
    *("kind", "status", "lodged_at", "sequence", "decided_by", "decided_at", "decision_reason"),
    *("reversed_by", "reversed_at", "reversal_reason"),
)


def restore_protests(
    work: Work, event: Event, protests: Sequence[FileProtest], links: Links
) -> None:
    for index, in_file in enumerate(protests):
        where = f"protests[{index}]"
        protest = links.protests[in_file.id] = work.add(_protest(event, in_file, links, where))
        where += ".wind_effects"
        require_distinct((f"race {each.race_id}" for each in in_file.wind_effects), where)
        work.session.add_all(
            [
                WindEffect(
                    protest_id=protest.id,
                    race_id=links.races.named(effect.race_id, where).id,
                    held_with_digest=links.digest(effect.held_with, where),
                    scored_with_digest=effect.scored_with
                    and links.raced_on(effect.scored_with, where).digest,
                    recomputed=effect.recomputed,
                    stops_setting=effect.stops_setting,
                )
                for effect in in_file.wind_effects
            ]
        )


def _protest(event: Event, protest: FileProtest, links: Links, where: str) -> Protest:
    def race_ids(in_file: Sequence[int]) -> list[int]:
        return [links.races.named(each, f"{where}.race_ids").id for each in in_file]

    request = protest.request.model_dump(mode="json", exclude_none=True)
    if "race_ids" in request:
        request["race_ids"] = race_ids(request["race_ids"])
    return Protest(
        event_id=event.id,
        entry_id=links.entries.named(protest.entry_id, f"{where}.entry_id").id,
        request=request,
        certificate_ref=links.raced_on(protest.certificate, f"{where}.certificate").ref_no,
        remeasured_digest=links.digest(protest.remeasured, f"{where}.remeasured"),
        race_ids=race_ids(protest.race_ids),
        ruling=protest.ruling.stored(),
        preview=_relinked(protest.preview, links).model_dump_json().encode(),
        previewed_state="",  # So an open protest is previewed again before it is decided.
        replaced=_replaced(protest, links, f"{where}.replaced"),
        **{name: getattr(protest, name) for name in _AS_THEY_ARE},
    )


def _replaced(protest: FileProtest, links: Links, where: str) -> list[ReplacedCertificate]:
    places: list[ReplacedCertificate] = []
    for place in protest.replaced:
        copy, change_id = links.raced_on(place.certificate, where), place.rating_change_id
        if copy.ref_no != links.copies[protest.certificate].ref_no:
            raise InvalidError.at(where, words.protested_certificate_differs())
        change = None if change_id is None else links.changes.named(change_id, where)
        places.append({"rating_change_id": change.id if change else None, "digest": copy.digest})
    return places


def _relinked(preview: Preview, links: Links) -> Preview:
    """What the ruling moved, under the new ids. Whatever was deleted since is left out."""
    preview = preview.model_copy(deep=True)
    preview.series = [each for each in preview.series if each.series_id in links.series]
    for series in preview.series:
        series.series_id = links.series[series.series_id].id
        _relink(series, links)
    _relink(preview, links)
    return preview


def _relink(preview: Preview | SeriesMoves, links: Links) -> None:
    preview.races = [race for race in preview.races if race.race_id in links.races]
    for race in preview.races:
        race.race_id, race.from_revision, race.to_revision = links.races[race.race_id].id, 1, 1
        race.classes = [table for table in race.classes if table.class_id in links.classes]
        for table in race.classes:
            table.class_id = links.classes[table.class_id].id
            table.boats = _boats(table.boats, links)
    preview.standings = [
        moves for moves in preview.standings if set(moves.class_ids) <= links.classes.keys()
    ]
    for moves in preview.standings:
        moves.class_ids = [links.classes[class_id].id for class_id in moves.class_ids]
        moves.boats = _boats(moves.boats, links)


def _boats(boats: list[Move], links: Links) -> list[Move]:
    return [
        boat.model_copy(update={"entry_id": links.entries[boat.entry_id].id})
        for boat in boats
        if boat.entry_id in links.entries
    ]
