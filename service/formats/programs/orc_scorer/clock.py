"""Which clock an ORC Scorer file's times are on."""

import zoneinfo
from dataclasses import dataclass
from datetime import UTC, datetime, time, timedelta, timezone

from service.formats.text.zones import fixed_zone_name


@dataclass(frozen=True)
class Clock:
    """`zone` is that of a file which states no offset."""

    offset: timedelta
    first_day: datetime | None
    zone: zoneinfo.ZoneInfo | None = None

    @property
    def writes_utc(self) -> bool:
        """Times end in Z even when local. The first day's midnight shows which they are."""
        return self.first_day is not None and (self.first_day + self.offset).time() == time()

    def local(self, written: datetime | None) -> datetime | None:
        if written is None:
            return None
        if self.zone:
            aware = written.utcoffset()
            return written.astimezone(self.zone) if aware else written.replace(tzinfo=self.zone)
        if self.writes_utc or written.utcoffset():
            return written.astimezone(timezone(self.offset))
        return written.replace(tzinfo=timezone(self.offset))

    def zone_name(self) -> str | None:
        """The file gives only an offset, so where possible this is a zone that never changes."""
        if self.zone:
            return self.zone.key
        if fixed := fixed_zone_name(self.offset):
            return fixed
        day = self.first_day or datetime(2026, 1, 1, tzinfo=UTC)
        for name in sorted(zoneinfo.available_timezones()):
            if "/" in name and day.astimezone(zoneinfo.ZoneInfo(name)).utcoffset() == self.offset:
                return name
        return None
