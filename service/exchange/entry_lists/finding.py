"""Finding the certificate that a row of an entry list means, for all rows in a few queries."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from datetime import UTC, datetime

from rapidfuzz import fuzz
from sqlalchemy import select

from service.base.messages import entry_import as doubts
from service.certificates.copies import parsed_certificates
from service.certificates.reading import event_certificates, newer_certificates, stored_certificates
from service.certificates.search import LONGEST_TERM, words
from service.formats.entries.reading import EntryRow
from service.formats.text.boat_keys import (
    loose_name_keys,
    name_key,
    sail_digits,
    sail_key,
    sail_letters,
    short_sail_keys,
)
from service.store.tables.certificates import (
    ListedCertificate,
    SearchTerm,
    StoredCertificate,
)
from service.store.work import Work

_ALIKE_PERCENT = 80
_UNDATED = datetime.min.replace(tzinfo=UTC)


@dataclass(frozen=True)
class Found:
    """A certificate, or else a `doubt` with the `choices` there are."""

    certificate: ListedCertificate | None = None
    matched_by: str | None = None
    doubt: str = ""
    choices: Sequence[ListedCertificate] = field(default_factory=list)


def describe(certificate: ListedCertificate) -> str:
    issued = certificate.issued_at
    parts = [
        " ".join(filter(None, [certificate.sail_number, certificate.name])),
        certificate.boat_class,
        "VPP estimate" if certificate.is_estimate else certificate.family,
        f"issued {issued:%Y-%m-%d}" if issued else None,
    ]
    return f"{', '.join(filter(None, parts))} ({certificate.ref_no})"


def same_sail(listed: str | None, known: str | None) -> bool:
    """Whether two sail numbers match. Either may lack the country, and the list a last letter."""
    key = sail_key(listed)
    if not key or not known:
        return False
    if key == sail_key(known) or key in short_sail_keys(known):
        return True
    return not sail_letters(known) and sail_key(known) in short_sail_keys(listed)


def same_name(listed: str | None, known: str | None) -> bool:
    if not listed or not known:
        return False
    if name_key(listed) and name_key(listed) == name_key(known):
        return True
    return listed == known or bool(loose_name_keys(listed) & loose_name_keys(known))


def alike_names(listed: str | None, known: str | None) -> bool:
    """Nothing speaks against one boat: a name is missing, mistyped or has a sponsor's added."""
    one, other = name_key(listed), name_key(known)
    if not one or not other or same_name(listed, known):
        return True
    contained = min(len(one), len(other)) > 3 and (one in other or other in one)
    return contained or fuzz.ratio(one, other) >= _ALIKE_PERCENT


class Finder:
    def __init__(self, work: Work, rows: Sequence[EntryRow], refs: Iterable[str | None]) -> None:
        """`refs` are the references that will be asked for by name."""
        self._by_digits = defaultdict[str, list[ListedCertificate]](list)
        self._by_name_key = defaultdict[str, list[ListedCertificate]](list)
        for certificate in _indexed(work, rows):
            self._by_digits[_number(certificate.sail_number)].append(certificate)
            for key in _name_keys(certificate.name):
                self._by_name_key[key].append(certificate)
        spellings = {each for ref_no in filter(None, refs) for each in (ref_no, ref_no.upper())}
        self._by_ref = stored_certificates(work, spellings)
        self._fits = {row.row: self._fitting(row) for row in rows}
        fitting = {each.ref_no for certificates, _ in self._fits.values() for each in certificates}
        self._newer = newer_certificates(work, [*fitting, *self._by_ref])
        self._by_ref |= stored_certificates(work, self._newer.values())
        rated = [row for row in rows if row.rating]
        quoted = [self.by_reference(row.certificate_ref or "") for row in rated]
        quoted += [each for row in rated for each in _latest(self._fits[row.row][0])]
        self._parsed = parsed_certificates(work.session, (each.digest for each in quoted if each))

    def prints(self, certificate: ListedCertificate, rating: float) -> bool:
        """Whether a row's rating only quotes a figure of the certificate that was found for it."""
        parsed = self._parsed.get(certificate.digest)
        figures = parsed.ratings.values() if parsed else ()
        return rating in (*figures, certificate.aph, certificate.cdl)

    def by_reference(self, ref_no: str) -> ListedCertificate | None:
        return self._by_ref.get(ref_no) or self._by_ref.get(ref_no.upper())

    def newer_than(self, ref_no: str) -> ListedCertificate | None:
        return self._by_ref.get(self._newer.get(ref_no, ""))

    def find(self, row: EntryRow, family: str) -> Found:
        """Find her latest certificate of the family, by sail number and name."""
        fitting, matched_by = self._fits[row.row]
        right = _latest(c for c in fitting if c.family == family and not c.is_estimate)
        if not fitting:
            near = _latest([*self._by_sail(row), *self._by_name(row)])
            near.sort(key=lambda each: each.family != family)
            if near:
                return Found(doubt=doubts.no_certificate_fits_row(), choices=near)
            return Found(doubt=doubts.no_certificate_for_boat())
        if not right:
            doubt = doubts.no_certificate_of_family(family)
            return Found(doubt=doubt, choices=_latest(fitting))
        if len(right) > 1:
            return Found(doubt=doubts.several_certificates_fit(len(right)), choices=right)
        newer = self.newer_than(right[0].ref_no)
        if newer and newer.vpp_year != right[0].vpp_year:
            doubt = doubts.latest_certificate_renamed()
            return Found(doubt=doubt, choices=[newer, *right])
        return Found(right[0], matched_by)

    def _fitting(self, row: EntryRow) -> tuple[list[ListedCertificate], str]:
        by_sail, by_name = self._by_sail(row), self._by_name(row)
        if not sail_key(row.sail_number):
            return _closest(by_name, row), "name"
        # The same digits are on boats of many countries, so they alone never outvote a name.
        exact = [
            each for each in by_sail if sail_key(each.sail_number) == sail_key(row.sail_number)
        ]
        if not row.name:
            if letters := sail_letters(row.sail_number):
                by_sail = exact or [
                    each
                    for each in by_sail
                    if letters in (sail_letters(each.sail_number), each.country)
                ]
            return by_sail, "sail number"
        if both := [each for each in by_sail if same_name(row.name, each.name)]:
            return _closest(both, row), "sail number and name"
        if alike := [each for each in exact if alike_names(row.name, each.name)]:
            return alike, "sail number"
        return [], ""

    def _by_sail(self, row: EntryRow) -> list[ListedCertificate]:
        near = self._by_digits.get(_number(row.sail_number), ()) if row.sail_number else ()
        return [each for each in near if same_sail(row.sail_number, each.sail_number)]

    def _by_name(self, row: EntryRow) -> list[ListedCertificate]:
        named = {each for key in _name_keys(row.name) for each in self._by_name_key.get(key, ())}
        return sorted(named, key=lambda each: each.ref_no)


def _indexed(work: Work, rows: Sequence[EntryRow]) -> Sequence[ListedCertificate]:
    """The index holds each word of a certificate, and its sail number and name run together."""
    terms = set()
    for row in rows:
        name = words(row.name or "")
        terms |= {"".join(words(row.sail_number or "")), sail_key(row.sail_number).lower()}
        terms |= {"".join(name), name_key(row.name), "".join(w for w in name if w != "and")}
        if not name:  # Digits such as 40 are a word of thousands, so only where nothing else tells.
            terms.add(sail_digits(row.sail_number))
    terms = {term[:LONGEST_TERM] for term in terms} - {""}
    refs = select(SearchTerm.ref_no).where(SearchTerm.term.in_(terms))
    shared = work.session.scalars(
        select(StoredCertificate).where(StoredCertificate.ref_no.in_(refs))
    )
    found = {each.ref_no: each for each in (*shared, *event_certificates(work))}
    return [found[ref_no] for ref_no in sorted(found)]


def _number(sail_number: str | None) -> str:
    """What two spellings of a sail number share. Leading zeros and dashes may be in any place."""
    return re.sub(r"[^1-9]", "", sail_key(sail_number))


def _name_keys(name: str | None) -> set[str]:
    return {name_key(name), *loose_name_keys(name)} - {""}


def _closest(certificates: list[ListedCertificate], row: EntryRow) -> list[ListedCertificate]:
    """In each family, those with just this name if there are any: MOJO before MOJO - SEC."""
    exact = [each for each in certificates if name_key(each.name) == name_key(row.name)]
    families = {each.family for each in exact}
    return exact + [each for each in certificates if each.family not in families]


def _latest(certificates: Iterable[ListedCertificate]) -> list[ListedCertificate]:
    """Each boat's latest in each family, newest first.

    A hull with two names in one year has two configurations, and both are kept.
    """
    newest_first = sorted(
        dict.fromkeys(certificates), key=lambda each: each.issued_at or _UNDATED, reverse=True
    )
    hulls = defaultdict[object, list[ListedCertificate]](list)
    for each in newest_first:
        hull = each.boat_id or (sail_key(each.sail_number), name_key(each.name))
        kept = hulls[each.country, each.family, each.is_estimate, hull]
        if all(_is_rival(each, later) for later in kept):
            kept.append(each)
    latest = {each for kept in hulls.values() for each in kept}
    return [each for each in newest_first if each in latest]


def _is_rival(earlier: ListedCertificate, later: ListedCertificate) -> bool:
    other_name = name_key(earlier.name) != name_key(later.name)
    return earlier.issued_at == later.issued_at or (
        earlier.vpp_year == later.vpp_year and other_name
    )
