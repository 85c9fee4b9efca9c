"""What officials record of each entry: weigh-in, sails, printed figures and inspection."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime

from sqlalchemy import select

from scoring.compliance import judge_protest
from service.base.errors import ConflictError
from service.base.etags import etag_of
from service.base.fields import given
from service.base.messages import eligibility_records as words
from service.racing.eligibility.requirements import as_stored
from service.racing.entries import entries_out
from service.schemas.eligibility import EntryChecks, PrintedFigures
from service.schemas.events import EntryOut
from service.store.tables.eligibility import EntryCheck
from service.store.tables.events import Entry
from service.store.tables.protests import Protest
from service.store.work import Work


@dataclass(frozen=True)
class CheckedEntry:
    """`certificate_ref` is her latest; `barred_by` the 305.2(d) decision that keeps her ashore."""

    entry: EntryOut
    certificate_ref: str | None
    checks: EntryChecks
    cleared_at: datetime | None
    barred_by: Protest | None


def checked_entries(work: Work, entries: Sequence[Entry]) -> list[CheckedEntry]:
    ids = [entry.id for entry in entries]
    rows = work.session.scalars(select(EntryCheck).where(EntryCheck.entry_id.in_(ids)))
    stored = {row.entry_id: row for row in rows}
    decided = select(Protest).where(Protest.entry_id.in_(ids), Protest.status == "decided")
    bars = {
        protest.entry_id: protest
        for protest in work.session.scalars(decided.order_by(Protest.sequence))
        if not protest.ruling["may_race"]
    }
    return [
        _checked(entry, stored.get(entry.id), bars.get(entry.id))
        for entry in entries_out(work, entries)
    ]


def checked_entry(work: Work, entry_id: int) -> CheckedEntry:
    return checked_entries(work, [work.find(Entry, entry_id, officials_only=True)])[0]


def _checked(entry: EntryOut, row: EntryCheck | None, bar: Protest | None) -> CheckedEntry:
    ref_no = entry.in_use.certificate_ref
    checks, cleared_at = (row.checks, row.cleared_at) if row else ({}, None)
    if row is not None and row.certificate_ref != ref_no:
        checks = {name: checks[name] for name in checks.keys() - PrintedFigures.model_fields.keys()}
    if bar is not None and _is_lifted(bar, entry, cleared_at):
        bar = None
    return CheckedEntry(entry, ref_no, EntryChecks(**checks), cleared_at, bar)


def _is_lifted(bar: Protest, entry: EntryOut, cleared_at: datetime | None) -> bool:
    """She was found back within 305.2(a), or has a certificate that matches her as remeasured."""
    if cleared_at and bar.decided_at and cleared_at >= bar.decided_at:
        return True
    if entry.aph is None or entry.is_estimate:
        return False
    return judge_protest(entry.aph, bar.ruling["remeasured_aph"]).outcome == "dismissed"


def update_checks(work: Work, entry_id: int, request: EntryChecks) -> EntryChecks:
    earlier, changes = checked_entry(work, entry_id), given(request)
    work.require_unchanged(etag_of(earlier.checks), "entry's checks")
    updated = EntryChecks(**dict(earlier.checks) | changes)
    _store(work, earlier, updated, earlier.cleared_at)
    work.record("entry.checks", entry_id, earlier.entry.event_id, **changes)
    return updated


def clear_to_race(work: Work, entry_id: int, reason: str) -> None:
    """She is back within 305.2(a). A later decision bars her again."""
    checked = checked_entry(work, entry_id)
    if checked.barred_by is None:
        raise ConflictError(words.boat_not_barred())
    _store(work, checked, checked.checks, max(work.now, checked.barred_by.decided_at or work.now))
    work.record("entry.clear_to_race", entry_id, checked.entry.event_id, reason=reason)


def undo_clearance(work: Work, entry_id: int) -> None:
    checked = checked_entry(work, entry_id)
    if checked.cleared_at is None:
        raise ConflictError(words.boat_not_cleared())
    _store(work, checked, checked.checks, None)
    work.record("entry.undo_clearance", entry_id, checked.entry.event_id)


def _store(
    work: Work, checked: CheckedEntry, checks: EntryChecks, cleared_at: datetime | None
) -> None:
    work.session.merge(
        EntryCheck(
            entry_id=checked.entry.id,
            checks=as_stored(checks),
            certificate_ref=checked.certificate_ref,
            cleared_at=cleared_at,
        )
    )
