"""Finding a boat's sister ships among the stored certificates, by the name of her class."""

from collections import Counter

from sqlalchemy import func, select
from sqlalchemy.orm import Session

from service.base.documents import Document
from service.certificates.copies import documents
from service.certificates.search import LONGEST_TERM, words
from service.store.tables.certificates import SearchTerm, StoredCertificate
from vpp.sisters import PRINTED

_MOST_SISTERS = 60
_MOST_CLASSES = 2000
_KEPT = ("RefNo", "SailNo", "YachtName", "IssueDate", "Allowances", *PRINTED)


def find_sisters(session: Session, boat_class: str, family: object) -> list[Document]:
    """One certificate a boat, of the class's latest VPP year, cut down to what the VPP reads.

    A boat with several gives her latest of this family, or else her latest regular one.
    """
    key = _class_key(boat_class)
    query = select(StoredCertificate).join(SearchTerm)
    query = query.where(SearchTerm.term == key[:LONGEST_TERM], ~StoredCertificate.is_estimate)
    found = [each for each in session.scalars(query) if _class_key(each.boat_class or "") == key]
    year = max((each.vpp_year or 0 for each in found), default=0)
    found.sort(key=lambda each: (str(each.issued_at or ""), each.ref_no), reverse=True)
    found.sort(key=lambda each: (each.family != family, each.family != "ORC"))
    by_boat: dict[tuple[str | None, str], str] = {}
    for each in found:
        if (each.vpp_year or 0) == year:
            by_boat.setdefault((each.country, each.boat_id or each.ref_no), each.digest)
    digests = list(by_boat.values())[:_MOST_SISTERS]
    stored = documents(session, digests)
    return [{key: stored[each][key] for key in _KEPT if key in stored[each]} for each in digests]


def class_names(session: Session) -> list[str]:
    """The commonest classes that have a certificate here, each in its commonest spelling."""
    name, count = StoredCertificate.boat_class, func.count()
    query = select(name, count).where(~StoredCertificate.is_estimate, name.is_not(None))
    spelling: dict[str, str] = {}
    boats = Counter[str]()
    for text, number in session.execute(query.group_by(name).order_by(count.desc(), name)):
        if text and (key := _class_key(text)):
            spelling.setdefault(key, text)
            boats[key] += number
    return [spelling[key] for key in sorted(key for key, _ in boats.most_common(_MOST_CLASSES))]


def _class_key(boat_class: str) -> str:
    """The same for J/109, J-109 and j 109. It is also one of a certificate's search terms."""
    return "".join(words(boat_class))
