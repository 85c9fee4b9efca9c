"""Local time at an event to instants."""

from datetime import UTC, datetime
from zoneinfo import ZoneInfo

from service.base.errors import InvalidError
from service.base.messages import fields as words


def now() -> datetime:
    return datetime.now(UTC)


def instant(moment: datetime, zone: ZoneInfo, field: str) -> datetime:
    """`moment` in UTC. A local time that a change of the clocks skips or repeats is refused."""
    if moment.tzinfo is not None:
        return moment.astimezone(UTC)
    early, late = (moment.replace(tzinfo=zone, fold=fold) for fold in (0, 1))
    if early.utcoffset() == late.utcoffset():
        return early.astimezone(UTC)
    skipped = early.astimezone(UTC) > late.astimezone(UTC)
    raise InvalidError.at(
        field,
        words.local_time_unclear(moment, zone.key, skipped, early.isoformat(), late.isoformat()),
    )
