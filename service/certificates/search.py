"""Finding certificates by the beginnings of words, through an index."""

import re
from collections.abc import Iterable

from sqlalchemy import ColumnElement, and_, exists, func, select
from sqlalchemy.orm import Session, aliased

from service.formats.text.boat_keys import without_accents
from service.store.tables.certificates import ListedCertificate, SearchTerm, StoredCertificate

LONGEST_TERM = 40
_MOST_WORDS = 8
_COMMON = 300  # Counting a word's matches stops here; beyond it, any word is as good a start.


def words(text: str) -> list[str]:
    """Runs of letters or digits, without case, accents or leading zeros: IRL-0251 is irl, 251."""
    plain = without_accents(text)
    return [
        (word.lstrip("0") or "0")[:LONGEST_TERM] for word in re.findall(r"\d+|[^\W\d_]+", plain)
    ]


def search_terms(ref_no: str, *texts: str | None) -> set[str]:
    """Each word, and each text run together, so that "noexcuse" finds NO EXCUSE."""
    terms = {ref_no.casefold()}
    for each in map(words, filter(None, texts)):
        terms.update(each, ["".join(each)[:LONGEST_TERM]])
    return terms - {""}


def search(session: Session, text: str, *, offset: int, limit: int) -> list[StoredCertificate]:
    """Certificates with a term that starts with each word of `text`, whole words first."""
    query = select(StoredCertificate).offset(offset).limit(limit)
    if not text.strip():
        return list(session.scalars(query.order_by(StoredCertificate.ref_no)))
    # A reference is one term, however its letters and digits alternate.
    is_reference = re.fullmatch(r"\s*(\d{6}\w*|est-\w+)\s*", text, re.IGNORECASE)
    if is_reference and _matches(session, text.strip().casefold()):
        wanted = [text.strip().casefold()]
    else:
        wanted = list(dict.fromkeys(words(text)))[:_MOST_WORDS]
    if not wanted:
        return []
    if len(wanted) > 1:
        wanted.sort(key=lambda word: (_matches(session, word), not word.isdigit()))
    lead, earlier = aliased(SearchTerm), aliased(SearchTerm)
    query = query.join(lead, lead.ref_no == StoredCertificate.ref_no).where(
        _starts(lead, wanted[0]),
        # A certificate with two such terms is listed once.
        ~exists().where(
            earlier.ref_no == lead.ref_no, earlier.term >= wanted[0], earlier.term < lead.term
        ),
    )
    for word in wanted[1:]:
        other = aliased(SearchTerm)
        query = query.where(exists().where(other.ref_no == lead.ref_no, _starts(other, word)))
    return list(session.scalars(query.order_by(lead.term, lead.ref_no)))


def search_among(certificates: Iterable[ListedCertificate], text: str) -> list[ListedCertificate]:
    """As `search`, among the few certificates of one event, which have no index."""
    wanted, as_reference = words(text)[:_MOST_WORDS], text.strip().casefold()

    def fits(each: ListedCertificate) -> bool:
        terms = search_terms(each.ref_no, each.sail_number, each.name, each.boat_class)
        starts = all(any(term.startswith(word) for term in terms) for word in wanted)
        return each.ref_no.casefold().startswith(as_reference) or (bool(wanted) and starts)

    return list(filter(fits, certificates))


def _starts(table: type[SearchTerm], word: str) -> ColumnElement[bool]:
    return and_(table.term >= word, table.term < word + "\U0010ffff")


def _matches(session: Session, word: str) -> int:
    some = select(SearchTerm.term).where(_starts(SearchTerm, word)).limit(_COMMON).subquery()
    return session.scalar(select(func.count()).select_from(some)) or 0
