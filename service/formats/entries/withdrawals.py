"""Find the boats that an entry list marks as not racing. Each would raise every DNC score."""

import re
from collections import Counter
from collections.abc import Sequence

from service.base.messages import entry_sheets as messages
from service.formats.entries.columns import Columns, cells_of
from service.formats.entries.header_words import kind_of
from service.formats.sheets.legends import legend_meanings
from service.formats.sheets.prose import (
    BOAT,
    Context,
    Threshold,
    is_sentence,
    may_matter,
    threshold_for,
    with_boats_masked,
)
from service.formats.sheets.tables import Row
from service.formats.text.boat_keys import name_key, words


def _pattern(text: str) -> re.Pattern[str]:
    """Phrases as `words` spells them. A star stands for any ending."""
    phrases = [
        " ".join(words(each)) + (r"\w*" if each.endswith("*") else "") for each in text.split(",")
    ]
    return re.compile(rf"\b(?:{'|'.join(phrases)})\b")


# Wherever these stand, they say that she does not race.
_OUT = _pattern(
    """withdr*, wdn, cancel, cancelled, canceled, cancellation, cancellato, cancellata, cancelado,
    cancelada, on reserve, retired from, scratched,
    wait list*, waitlist*, waiting list*, reserve list,
    not racing, not sailing, not coming, not entered, not entering, not attending, not competing,
    not taking part, not accepted, will not race, won't race, won't be racing, no longer racing,
    pulled out, dropped out, refunded, rejected, declined, zurückgezogen, abgemeldet, abmeldung*,
    storno, storniert, abgesagt, warteliste, annulé*, annull*, désist*, liste d'attente, ritirat*,
    lista d'attesa, lista di attesa, lista de espera, anulad*, retirad*, afgemeld, geannuleerd,
    teruggetrokken, wachtlijst, reservelijst, снят*, отмен*, отказ*, лист ожидания"""
)
# These do so only as the whole of a cell or a heading: she may be "waiting for her certificate".
_OUT_IF_ALONE = _pattern(
    """committee boat*, committee vessel*, mark boat*, safety boat*, support boat*, start boat*,
    finish boat*, waiting, reserve, reserves, standby, wd, w/d, wl, deleted, removed, excluded,
    exclude, inactive, refund, duplicate, void, sold, forfait, baja, резерв"""
)
_IN = _pattern(
    """paid, unpaid, pay*, owes, owing, due, deposit, invoice*, fee*, confirm*, accept*, approv*,
    enter*, entry, regist*, activ*, complet*, receiv*, valid, ok, okay, yes, y, x, true, 1, in,
    racing, member*, visitor*, guest*, new, late, checked, measured, amateur, pro, corinthian,
    bezahlt, gemeldet, bestätigt, ja, payé*, inscrit*, validé*, oui, pagat*, pagad*, iscritt*, si,
    betaald, bevestigd, ingeschreven, оплач*, допущ*, заявлен*, да"""
)
_NEGATED = re.compile(r"\b(?:not|non|no|nicht|niet|не) (?!paid|yet paid|pay|bezahlt|betaald|memb)")
_RACING = _pattern(
    """racing, sailing, entered, entering, confirmed, accepted, active, attending, coming, starting,
    competing, participating, taking part, include, included, in"""
)
_ENTERED_FOR = re.compile(r"(?:enter\w+|racing) (?:\w+ ){0,3}(?:regatta|event|league|cup|20\d\d)")
_REPLACES = _pattern("replac*, instead, supersed*")
# A column with such a cell says what each boat is there for.
_TAKES_PART = _pattern("racing, competitor, competing, participant, entrant")
_OUT_AS_STATUS = _pattern("out, no, retired, scratch, dnc, dns, maybe")
_EVENT = _pattern("event, event name, regatta, regate, regata, veranstaltung, evento, evenement")
_TICK = re.compile(r"[xyj1]|yes|true|ja|oui|si|да|ok|")
_NO = re.compile(r"no?|false|0|nein|non|nee|нет")
_PEOPLE = ("skipper", "owner", "club", "boat_type", "nation")


def says_out(text: str, *, alone: bool = True) -> bool:
    """Whether a text says that a boat does not race. A name cannot say so with a word `alone`."""
    parts = re.split(r"[(\[,;]| [-–—] ", text[:500])[0 if alone else 1 :]
    bare = (" ".join(word for word in words(part) if not word.isdigit()) for part in parts)
    return bool(_OUT.search(" ".join(words(text[:500]))) or any(map(_OUT_IF_ALONE.fullmatch, bare)))


def is_tick(cell: str) -> bool:
    """A yes, an x, or a mark that is no letter, such as ✓."""
    return cell not in ("", "-") and bool(_TICK.fullmatch(" ".join(words(cell))))


def without_marks(text: str) -> str:
    """The words of a heading that do not say that boats are out."""
    return _OUT_IF_ALONE.sub("", _OUT.sub("", " ".join(words(text[:500]))))


def asks_if_racing(header: str) -> bool:
    """Whether the column is ticked for a boat that races, or for one that does not."""
    return _is_out_column(header) or _is_in_column(header)


def _is_out_column(header: str) -> bool:
    return len(words(header)) <= 3 and says_out(header) and "policy" not in words(header)


def _is_in_column(header: str) -> bool:
    filler = ("are", "you", "will", "be", "still", "entry", "is", "she", "this", "year", "y", "n")
    gist = " ".join(word for word in words(header) if word not in filler)
    return bool(_RACING.fullmatch(gist) or _ENTERED_FOR.fullmatch(gist))


def _is_understood(remark: str) -> bool:
    """Whether it is harmless, or a plain word that she is entered."""
    spelt = " ".join(words(remark[:500]))
    if not spelt or _IN.fullmatch(spelt) or _NO.fullmatch(spelt):
        return True
    threshold = (
        Threshold.LOW if BOAT in remark or _REPLACES.search(spelt) else threshold_for(remark)
    )
    return not may_matter(remark, Context.ENTRY, threshold)


def is_telling_legend(text: str) -> bool:
    """Whether a line gives a colour or a mark a meaning that is not known to be harmless."""
    return any(says_out(each) or not _is_understood(each) for each in legend_meanings(text))


class Withdrawals:
    """The marks on the rows under one header."""

    def __init__(self, columns: Columns, rows: Sequence[Row]) -> None:
        self._boats = {
            name_key(columns.text(row, x)) for row in rows for x in ("name", "sail_number")
        }
        self._columns, used = columns, set(columns.roles.values())
        self._skipped = columns.said - used
        self._names = {columns.roles.get(role) for role in ("name", "class", *_PEOPLE)}
        self._telling = used - {columns.roles.get(role) for role in _PEOPLE}
        headers = dict(enumerate(columns.headers))
        self._out = {at for at, header in headers.items() if _is_out_column(header)}
        self._in = {at for at, header in headers.items() if _is_in_column(header)}
        self._ticked = {at for at in self._in if any(map(is_tick, cells_of(rows, at)))}
        self._notes = {at for at, header in headers.items() if kind_of(header)[0] == "harmless"}
        self._remarks = {at for at, header in headers.items() if kind_of(header)[0] == "note"}
        # A question that only some have answered, such as "Anything else?", holds remarks too.
        self._unknown = {
            at
            for at in range(max(len(row.cells) for row in rows))
            if at not in used and kind_of(columns.header(at))[0] is None
            if len(cells_of(rows, at)) < len(rows)
        }
        self._parts = {
            at
            for at in headers.keys() - used
            if any(_TAKES_PART.fullmatch(" ".join(words(x[:50]))) for x in cells_of(rows, at))
        }
        events = (
            at
            for at in headers.keys() - used - self._skipped
            if _EVENT.fullmatch(" ".join(words(headers[at])))
            if len({name_key(cell) for cell in cells_of(rows, at)}) > 1
        )
        self._event = min(events, default=None)
        statuses = Counter(each.casefold() for each in cells_of(rows, columns.roles.get("status")))
        # With no word that we know, the status that most boats have is taken to mean entered.
        known = any(_IN.search(" ".join(words(status))) for status in statuses)
        self._usual = {
            each for each, count in statuses.items() if count > len(rows) / 2 and not known
        }

    def of(self, row: Row, *, names_a_class: bool) -> str | None:
        """Why she may not be racing, or None. A remark on her class has its own question."""
        if row.hidden:
            return messages.entry_row_hidden()
        if row.struck & self._telling:
            return messages.entry_row_struck_out()
        for at in range(max(len(row.cells), len(self._columns.headers))):
            if at not in self._skipped and self._is_marked(at, row.cell(at)):
                return messages.entry_row_marked(self._columns.header(at), row.cell(at))
        if self._event is not None:
            header = self._columns.header(self._event)
            return messages.entry_row_of_other_event(header, row.cell(self._event))
        if comment := next((text for _, text in row.comments if says_out(text)), None):
            return messages.entry_row_marked("", comment)
        if names_a_class:
            return None
        remarks = [row.cell(at) for at in sorted(self._remarks - self._skipped)]
        remarks += [text for _, text in row.comments]
        remarks += filter(is_sentence, map(row.cell, sorted(self._unknown - self._skipped)))
        unknown = next(filter(self._may_matter, remarks), None)
        return messages.entry_remark_not_understood(unknown) if unknown else None

    def _may_matter(self, remark: str) -> bool:
        masked = with_boats_masked(remark, lambda x: not x.islower() and name_key(x) in self._boats)
        return not _is_understood(masked)

    def _is_marked(self, at: int, cell: str) -> bool:
        spelt = " ".join(words(cell[:500]))
        if at in self._out:
            return cell not in ("", "-") and not _NO.fullmatch(spelt)
        if at in self._in and (_NO.fullmatch(spelt) or (not cell and at in self._ticked)):
            return True
        if at in self._parts and spelt and not (_TAKES_PART.search(spelt) or _IN.search(spelt)):
            return True
        if "@" not in cell and says_out(cell, alone=at not in self._names | self._notes):
            return True
        if at != self._columns.roles.get("status") or not spelt:
            return False
        if _OUT_IF_ALONE.search(spelt) or _OUT_AS_STATUS.fullmatch(spelt):
            return True
        # An address has a state too.
        usual = cell.casefold() in self._usual or self._columns.header(at).lower() == "state"
        return bool(_NEGATED.search(spelt)) or not (usual or _IN.search(spelt))
