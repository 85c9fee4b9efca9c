"""The single-number ratings on the starts form: a few at first, and the rest on request."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from scoring.certificate import rating_kind
from service.certificates.copies import documents, parsed_certificates
from service.certificates.reading import scoring_options
from service.exchange.exports.wording import RATING_NAMES
from service.store.tables.events import Entry
from service.store.work import Work
from service.web.toolkit.wording import rating_name
from vpp.polar import TOT_FIELDS

Groups = dict[str, dict[str, str]]  # By heading, the label of each field.

_ORC = "ORC"
_USED = "Used in this event"
# A national field starts with its country's letters. These countries' fields start otherwise.
_PREFIXES = {"USA": "US", "CAN": "US", "KOR": "KR"}
_WIND_BAND = re.compile(r"_(?:L|LM|M|MH|H|Low|Medium|High)(?=_TO[DT]$|$)")
_ORCS_OWN = [field for tod in RATING_NAMES for field in (tod, TOT_FIELDS.get(tod)) if field]


@dataclass(frozen=True)
class RatingChoices:
    usual: Groups
    more: Groups


def rating_choices(
    work: Work, entries: Collection[Entry], used: Iterable[str]
) -> dict[str, RatingChoices]:
    """By kind. `used` are the fields of the event's races; one wind band brings its fellows."""
    digests = set(filter(None, (entry.certificate_digest for entry in entries)))
    fleet = parsed_certificates(work.session, digests).values()
    printed = {field for certificate in fleet for field in certificate.ratings}
    home, used = _home_country(work, digests, entries), list(dict.fromkeys(used))
    offered = _offered(work, home, printed, used)
    families = {_WIND_BAND.sub("_*", field) for field in used}
    choices = {kind: RatingChoices(defaultdict(dict), defaultdict(dict)) for kind in ("tod", "tot")}
    by_turn = sorted(offered.items(), key=lambda item: (item[1][0] != home, item[1][0] != _ORC))
    for field, (country, label) in by_turn:
        if (kind := rating_kind(field)) is None:
            continue
        if _WIND_BAND.sub("_*", field) in families:
            choices[kind].usual[_USED][field] = label
        elif country in (home, _ORC) and not _WIND_BAND.search(field):
            choices[kind].usual[country][field] = label
        else:
            choices[kind].more[country][field] = label
    return {
        kind: RatingChoices(
            dict(sorted(each.usual.items(), key=lambda g: g[0] != _USED)), each.more
        )
        for kind, each in choices.items()
    }


def _home_country(work: Work, digests: set[str], entries: Iterable[Entry]) -> str | None:
    """The authority that issued most of the certificates, else the usual national letters."""
    issuers = [each.get("NatAuth") for each in documents(work.session, digests).values()]
    sails = (re.match(r"[A-Z]{3}", (entry.sail_number or "").upper()) for entry in entries)
    countries = [each for each in issuers if isinstance(each, str) and each not in ("", _ORC)]
    counted = Counter(countries or [letters[0] for letters in sails if letters])
    return min(counted, key=lambda country: (-counted[country], country), default=None)


def _offered(
    work: Work, home: str | None, printed: set[str], used: list[str]
) -> dict[str, tuple[str, str]]:
    """Each field's country and label. Where the server knows no name, the field gives both."""
    offered = {field: (_ORC, rating_name(field)) for field in _ORCS_OWN}
    for option in sorted(scoring_options(work), key=lambda each: each.country not in (_ORC, home)):
        offered.setdefault(option.field, (option.country, f"{option.name} ({option.field})"))
    for field in [*sorted(printed), *used]:
        prefix = field.partition("_")[0]
        if home and prefix == _PREFIXES.get(home, home):
            offered.setdefault(field, (home, field))
        else:
            offered.setdefault(field, (prefix if "_" in field else "Other", field))
    wanted = printed or {field for field, (country, _) in offered.items() if country != _ORC}
    wanted = wanted | {*used, *([] if printed else _ORCS_OWN)}
    return {field: about for field, about in offered.items() if field in wanted}
