"""What the words of a finish sheet can name in one race: its boats, codes, days and clock."""

import datetime as dt
import re
from collections.abc import Sequence
from zoneinfo import ZoneInfo

from scoring.code_scores import CodeBook
from service.formats.finishes.matching import Matcher
from service.formats.finishes.time_candidates import Starter
from service.formats.text.word_lists import Words

_HOURS_EAST = {
    **dict.fromkeys(("UTC", "UT", "TU", "TUC", "GMT", "Z", "ZULU", "WET"), 0),
    **dict.fromkeys(("BST", "CET", "MEZ"), 1),
    **dict.fromkeys(("CEST", "MESZ", "EET"), 2),
    **dict.fromkeys(("EEST", "MSK"), 3),
    "EDT": -4,
    "EST": -5,
    "CDT": -5,
    "CST": -6,
    "MDT": -6,
    "MST": -7,
    "PDT": -7,
    "PST": -8,
    "AEST": 10,
    "AEDT": 11,
    "NZST": 12,
    "NZDT": 13,
}
_ZONE = re.compile(
    r"(?<![^\W_])(?:(?i:(utc|gmt|zulu))(?: ?([+-]) ?(\d\d?)(?::?([0-5]\d))?(?!\d))?"
    rf"|((?<=\()Z(?=\))|{'|'.join(name for name in _HOURS_EAST if len(name) > 1)}))(?![^\W_])"
)
# A race between two countries is timed on the clock of one: "UK time", "heure française".
_COUNTRIES = {
    "Europe/London": "uk|british|english|irish|portuguese|canary|anglaise|britannique|canaria"
    "|portuguesa|englische|engelse",
    "Europe/Paris": "french|german|dutch|belgian|spanish|italian|danish|swedish|norwegian|polish"
    "|central european|fran[cç]aise|deutsche|italiana|espa[nñ]ola|peninsular|nederlandse",
    "Europe/Helsinki": "finnish|estonian|greek|eastern european",
    "Europe/Moscow": "moscow|московское",
}
_TIME_WORD = (
    r"(?:(?:local |summer )?times?(?![ -](?:on|limit|trial|allowance))|heure|zeit|h?ora|tijd|время)"
)
_COUNTRY_CLOCKS = {
    name: re.compile(rf"\b(?:(?:{each}) {_TIME_WORD}|(?:heure|h?ora|время) (?:{each}))\b", re.I)
    for name, each in _COUNTRIES.items()
}
# People write these for a summer clock too, so abroad they may be an hour out.
_WINTER_NAMES = {"CET": "Europe/Paris", "MEZ": "Europe/Berlin", "EET": "Europe/Helsinki"}
_WINTER_NAMES |= {"WET": "Europe/Lisbon", "EST": "America/New_York", "CST": "America/Chicago"}
_WINTER_NAMES |= {"MST": "America/Denver", "PST": "America/Los_Angeles"}
_WINTER_NAMES |= {"AEST": "Australia/Sydney", "NZST": "Pacific/Auckland"}
_HOSTS_CLOCK = Words(r"(?:their|host)_(?:\w+_){0,2}local_time")
_SPELLINGS = {"MEZ": "CET", "MESZ": "CEST"}


class Vocabulary(Matcher[Starter]):
    """`names` are the event's and the race's, which a title may hold whatever they look like."""

    def __init__(
        self,
        starters: Sequence[Starter],
        zone: ZoneInfo,
        book: CodeBook,
        noun: str = "entry",
        names: Sequence[str] = (),
    ) -> None:
        super().__init__(starters, noun)
        self.starters = {str(each.key): each for each in starters}
        self.zone, self.book, self.names = zone, book, names
        self.starts = sorted({each.start_time.astimezone(zone) for each in starters})
        self.takes_positions = any(each.method == "scratch" for each in starters)

    @property
    def first_day(self) -> dt.date:
        return self.starts[0].date() if self.starts else dt.date(2000, 1, 1)

    def zone_in(self, text: str) -> dt.tzinfo | None:
        """The clock that a text names: the event's own zone, or a fixed offset."""
        if not self.starts:
            return None
        if not (found := _ZONE.search(text)):
            return self._country_clock_in(text)
        name, start = (found[1] or found[5]).upper(), self.starts[0]
        offset = dt.timedelta(hours=_HOURS_EAST[name])
        if found[2]:
            size = dt.timedelta(hours=min(int(found[3]), 23), minutes=int(found[4] or 0))
            offset = size if found[2] == "+" else -size
        # People write CET all the year round, and mean their own clocks.
        seasons = {start.replace(month=month, day=1).tzname() for month in (1, 7)}
        is_local = not found[1] and _SPELLINGS.get(name, name) in seasons
        return self.zone if is_local or offset == start.utcoffset() else dt.timezone(offset)

    def names_unsure_clock(self, text: str) -> bool:
        """Whether a text gives the hosts' time, or a zone's winter time in its summer."""
        if _HOSTS_CLOCK.within(text):
            return not self.zone_in(text)
        found = _ZONE.search(text)
        if not (found and self.starts and found[5] in _WINTER_NAMES):
            return False
        start = self.starts[0]
        seasons = {start.replace(month=month, day=1).tzname() for month in (1, 7)}
        is_local = _SPELLINGS.get(found[5], found[5]) in seasons
        return not is_local and bool(start.astimezone(ZoneInfo(_WINTER_NAMES[found[5]])).dst())

    def _country_clock_in(self, text: str) -> dt.tzinfo | None:
        """In "French time (an hour ahead of Irish time)", the first is the sheet's."""
        found = {
            x.start(): name for name, each in _COUNTRY_CLOCKS.items() if (x := each.search(text))
        }
        if not found:
            return None
        name = found[min(found)]
        there = self.starts[0].astimezone(ZoneInfo(name))
        return self.zone if there.utcoffset() == self.starts[0].utcoffset() else there.tzinfo


def without_zone(text: str) -> str:
    return _ZONE.sub(" ", text)
