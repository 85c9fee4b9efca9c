"""Who is sailing: what may be shown of it, and correcting or erasing a person's name.

These details are stored on the entry alone. Revisions, the audit record and the receipts of
retried requests never hold them, so a change here reaches all of those and makes no revision.
"""

import re
from collections.abc import Mapping

from sqlalchemy import or_, select

from service.base.errors import InvalidError
from service.base.messages import entries as words
from service.formats.text.boat_keys import name_key
from service.formats.text.contacts import name_alone
from service.schemas.entry_details import DETAILS, PEOPLE, SailorEntries, SailorEntry
from service.store.tables.cases import Case
from service.store.tables.events import Entry, Event
from service.store.work import Work

_BETWEEN_NAMES = re.compile(r"(\s*(?:[,;/&+|]|\b(?:and|und|et)\b)\s*)")


def shown_details(work: Work, event: Event) -> dict[int, dict[str, str]]:
    """What the event publishes of each entry, by her id, whoever asks.

    Each has only the details that are published and filled in, in the order of `DETAILS`.
    """
    names = event.published_details
    query = select(Entry.id, *(getattr(Entry, name) for name in names))
    return {
        entry_id: {name: value for name, value in zip(names, values, strict=True) if value}
        for entry_id, *values in work.session.execute(query.where(Entry.event_id == event.id))
    }


def hidden_details(work: Work, event: Event) -> list[str]:
    """The details that the caller may not see."""
    if work.officiates(event.id):
        return []
    return [name for name in DETAILS if name not in event.published_details]


def for_the_record(fields: Mapping[str, object]) -> dict[str, object]:
    """An entry's fields as the audit record keeps them: it names her details, without values."""
    details = [name for name in DETAILS if name in fields]
    kept = {name: value for name, value in fields.items() if name not in DETAILS}
    return kept | {"details": details} if details else kept


def forget_people(entry: Entry) -> None:
    entry.skipper = entry.owner = None


def rename_sailor(
    work: Work, name: str, new_name: str | None, *, dry_run: bool = False
) -> SailorEntries:
    """Correct a name, or erase it with None, in every event that the official officiates."""
    if new_name is not None and not (new_name := name_alone(new_name)):
        raise InvalidError.at("new_name", words.sailor_name_is_only_contacts())
    named = or_(Entry.skipper.is_not(None), Entry.owner.is_not(None))
    query = select(Entry).join(Entry.event).where(named, ~Entry.deleted, ~Event.deleted)
    if work.official.event_id is not None:
        query = query.where(Entry.event_id == work.official.event_id)
    theirs = [
        entry.id
        for entry in work.session.scalars(query.order_by(Entry.event_id, Entry.id))
        if any(_renamed(getattr(entry, field), name, None)[0] for field in PEOPLE)
    ]
    found = []
    for entry_id in theirs:
        entry, fields = work.find(Entry, entry_id), []
        for field in PEOPLE:
            holds, text = _renamed(getattr(entry, field), name, new_name)
            fields += [field] * holds
            if holds and not dry_run:
                setattr(entry, field, text)
        if not dry_run:
            action = "entry.correct_name" if new_name else "entry.erase_name"
            work.record(action, entry.id, entry.event_id, details=fields)
        where = {"entry_id": entry.id, "event_id": entry.event_id, "event_name": entry.event.name}
        found.append(SailorEntry.model_validate(where | {"boat": entry.label, "fields": fields}))
    if not dry_run:
        _rename_in_panels(work, name, new_name)
    return SailorEntries(entries=found)


def _rename_in_panels(work: Work, name: str, new_name: str | None) -> None:
    query = select(Case).join(Case.event).where(~Event.deleted, ~Case.deleted)
    for case in work.session.scalars(query).all():
        members = [_renamed(member, name, new_name) for member in case.panel]
        if work.officiates(case.event_id) and any(holds for holds, _ in members):
            work.find(Case, case.id).panel = [text for _, text in members if text]
            work.record("case.update", case.id, case.event_id, number=case.number, fields=["panel"])


def _renamed(text: str | None, name: str, new_name: str | None) -> tuple[bool, str | None]:
    """Whether a field holds the name, alone or as in "Ann Roe & Bo Li", and its new text."""
    key = name_key(name) or name
    if not text or (name_key(text) or text) == key:
        return bool(text), new_name
    parts = ["", *_BETWEEN_NAMES.split(text)]
    pairs = [
        (joint, new_name if name_key(part) == key else part)
        for joint, part in zip(parts[::2], parts[1::2], strict=True)
    ]
    kept = [piece for joint, part in pairs if part for piece in (joint, part)]
    return key in map(name_key, parts[1::2]), "".join(kept[1:]) or None
