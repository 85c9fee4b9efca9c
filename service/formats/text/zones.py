"""The time zone for a file or a command that gives only an offset from UTC."""

from datetime import timedelta


def fixed_zone_name(offset: timedelta) -> str | None:
    """The IANA zone that always has this offset. Only whole hours from -12 to 14 have one."""
    hours, rest = divmod(offset, timedelta(hours=1))
    if rest or not -12 <= hours <= 14:
        return None
    return f"Etc/GMT{-hours:+d}" if hours else "UTC"  # The signs of these zones are reversed.
