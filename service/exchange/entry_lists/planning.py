"""What each row of an entry list would do to an event. Nothing is stored here."""

from collections import defaultdict
from collections.abc import Mapping, Sequence

from pydantic import ValidationError, model_validator

from service.base.errors import Choice, Fault, as_refusal
from service.base.messages import entry_import as words
from service.certificates.reading import stored_certificates
from service.exchange.entry_lists.classes import usual_family
from service.exchange.entry_lists.entered import Entered, refs_of
from service.exchange.entry_lists.finding import Finder, alike_names, describe, same_sail
from service.exchange.entry_lists.placing import Placer
from service.exchange.entry_lists.questions import UnclearError
from service.exchange.entry_lists.series import SeriesNames
from service.formats.entries.reading import EntryRow
from service.formats.text.boat_keys import name_key, sail_key, sail_letters
from service.formats.text.boat_keys import words as words_of
from service.racing.entries import entries_of, entries_out
from service.racing.events import classes_of
from service.racing.series import series_of
from service.schemas.entry_details import DETAILS
from service.schemas.entry_lists import NO_CERTIFICATE, Elsewhere, EntryFix, ListedRow, ListOptions
from service.schemas.events import EntryIn, EntryOut
from service.store.tables.certificates import ListedCertificate
from service.store.tables.events import Event, RacingClass
from service.store.work import Work

_MOST_CHOICES = 12
# What a list may change of a boat that is entered already. It may also add a named rating.
UPDATED_FIELDS = ("bow_number", "divisions", "other_sail_numbers", *DETAILS)


class ListedEntry(EntryIn):
    @model_validator(mode="after")
    def _names_a_boat(self) -> "ListedEntry":
        """On a list a name is enough: club boats often have no sail number."""
        if not (self.certificate_ref or self.sail_number or self.name):
            raise ValueError(words.listed_boat_unnamed())
        return self


def entry_request(line: ListedRow) -> ListedEntry:
    return ListedEntry(**line.model_dump(include=set(EntryIn.model_fields)))


class Planner:
    """Takes the rows in order: each entry and each certificate of a class goes to one row."""

    def __init__(
        self,
        work: Work,
        target: Event | RacingClass,
        rows: Sequence[EntryRow],
        options: ListOptions,
        fixes: Mapping[int, EntryFix],
    ) -> None:
        event = target if isinstance(target, Event) else target.event
        only_class = target if isinstance(target, RacingClass) else None
        self.options, self.fixes = options, fixes
        self.classes = {each.id: each for each in classes_of(work, event)}
        self.series = SeriesNames(series_of(work, event), rows)
        self.placer = Placer(
            list(self.classes.values()),
            only_class,
            rows,
            self.series,
            create_classes=options.create_classes,
        )
        entries = entries_out(work, entries_of(work, event))
        self.entered = Entered(entries)
        held = stored_certificates(work, (entry.certificate_ref for entry in entries))
        self.families = defaultdict[int | None, set[str]](set)
        for entry in entries:
            if entry.certificate_ref:
                self.families[entry.class_id].add(held[entry.certificate_ref].family)
        named = [row.certificate_ref for row in rows]
        named += [fix.certificate_ref for fix in fixes.values()]
        self.finder = Finder(work, rows, named)
        self.taken: dict[object, int] = {}
        self.years: dict[int, int] = {}
        self.errors: list[Fault] = []

    def plan(self, row: EntryRow) -> ListedRow:
        fix = self.fixes.get(row.row, EntryFix())
        text = " ".join(filter(None, [row.sail_number, row.name])) or row.certificate_ref or ""
        fields = ("row", "sail_number", "name", "bow_number", "divisions", "rating", "ratings")
        given = {name: getattr(row, name) for name in (*fields, "other_sail_numbers")}
        line = ListedRow(text=text, **given | row.details)
        try:
            wanted = not fix.skip and self._is_racing(line, row, fix)
            if wanted and self.placer.place(line, row, fix):
                self._resolve(line, row, fix)
                self.series.choose(line, row, fix)
            elif line.action == "unclear":
                line.action = "skip"
        except UnclearError as unclear:
            line.action = "unclear"
            detail, choices = words.listed_boat_unclear(text, unclear.detail), unclear.choices
            fault = Fault(row=row.row, field=unclear.field, detail=detail, suggestions=choices)
            self.errors.append(fault)
        return line

    def _is_racing(self, line: ListedRow, row: EntryRow, fix: EntryFix) -> bool:
        """Whether to go on with a row. One that the list marks as out needs an answer."""
        answer = fix.marked or self.options.marked
        if row.doubt is None or answer == "enter":
            return True
        try:
            if not self.placer.place(line, row, fix):
                return False
        except UnclearError:  # Her class matters only if she is entered.
            line.class_id = None
        classes = [line.class_id] if line.class_id else self.classes
        entries = (self.entered.named_by(row, class_id, self.taken) for class_id in classes)
        entry = next(filter(None, entries), None)
        if entry is not None and entry.withdrawn:
            line.notes.append(words.entry_stays_withdrawn())
            return False
        if answer is None:
            offers = {"withdraw": "Withdraw her", "skip": "She stays entered"} if entry else None
            offers = offers or {"skip": "Leave her out", "enter": "Enter her"}
            choices = [Choice(key=key, label=label) for key, label in offers.items()]
            raise UnclearError(words.listed_boat_may_be_out(row.doubt), "marked", choices)
        # A receipt stores the notes, so they do not quote a remark, which may name a person.
        line.notes.append(words.listed_boat_not_racing())
        if entry is not None and answer == "withdraw":
            line.action, line.entry_id, line.withdrawn = "update", entry.id, True
        elif entry is not None:
            line.notes.append(words.listed_boat_stays_entered())
        return False

    def _resolve(self, line: ListedRow, row: EntryRow, fix: EntryFix) -> None:
        entry = self.entered.named_by(row, line.class_id, self.taken)
        if entry is None:
            certificate = self._certificate(line, row, fix)
            if certificate is not None:
                self._certify(line, row, fix, certificate)
            entry = self.entered.holder(line)
        try:
            line.divisions = entry_request(line).divisions
        except ValidationError as error:
            raise UnclearError(as_refusal(error).detail, None) from None
        boat = (line.certificate_ref or name_key(line.name), sail_key(line.sail_number))
        key = entry.id if entry else (name_key(line.class_name), *boat, line.bow_number)
        if (first := self.taken.setdefault(key, row.row)) != row.row:
            raise UnclearError(words.listed_boat_repeated(first), "skip")
        if entry is not None:
            self._keep(line, row, entry)
        else:
            line.action = self._unless_elsewhere(line, fix)

    def _certificate(
        self, line: ListedRow, row: EntryRow, fix: EntryFix
    ) -> ListedCertificate | None:
        if fix.certificate_ref == NO_CERTIFICATE:
            return None
        if (self.options.certificates == "none" or row.uncertified) and not fix.certificate_ref:
            return None
        usual = usual_family(line.class_name or "", self.families[line.class_id])
        family = row.family or self.options.family or usual
        if fix.certificate_ref or row.certificate_ref:
            line.matched_by = "choice" if fix.certificate_ref else "reference"
            return self._referenced(line, row, fix, family)
        found = self.finder.find(row, family)
        line.matched_by = found.matched_by
        if found.certificate is not None:
            return found.certificate
        # A club rating will do, unless the list says that she races under ORC too.
        under_orc = "orc" in words_of(" ".join([row.class_name or "", *row.series]))
        rated = row.rating or (row.ratings and not under_orc)
        if not found.choices and (rated or self.options.certificates == "optional"):
            line.notes.append(words.entered_without_certificate())
            return None
        raise _certificate_question(
            words.certificate_in_doubt(found.doubt, bool(found.choices)), found.choices, row
        )

    def _referenced(
        self, line: ListedRow, row: EntryRow, fix: EntryFix, family: str
    ) -> ListedCertificate:
        ref_no = fix.certificate_ref or row.certificate_ref or ""
        certificate = self.finder.by_reference(ref_no)
        if certificate is not None and (fix.certificate_ref or _could_be(row, certificate)):
            if certificate.family != family:
                line.notes.append(words.certificate_of_other_family(certificate.family))
            if newer := self.finder.newer_than(certificate.ref_no):
                line.notes.append(words.newer_certificate_not_chosen(describe(newer)))
            return certificate
        found = self.finder.find(row, family)
        choices = list(
            dict.fromkeys(filter(None, [found.certificate, *found.choices, certificate]))
        )
        if certificate is None:
            cause = words.listed_reference_not_stored(ref_no)
        else:
            cause = words.listed_reference_of_another_boat(describe(certificate))
        raise _certificate_question(cause, choices, row)

    def _certify(
        self, line: ListedRow, row: EntryRow, fix: EntryFix, certificate: ListedCertificate
    ) -> None:
        line.certificate_ref, line.certificate = certificate.ref_no, describe(certificate)
        line.name = row.name or certificate.name
        _number_from(certificate.sail_number, line)
        if certificate.vpp_year:
            self.years[row.row] = certificate.vpp_year
        if (
            row.rating is None
            or fix.rating
            or (self.options.ratings or row.own_rating) in ("use", True)
        ):
            return
        # A rating of her own would take the place of every figure on the certificate.
        line.rating = None
        _drop_quoted_aph(line, row)
        if fix.certificate_ref or self.options.ratings == "ignore":
            return
        if not self.finder.prints(certificate, row.rating):
            raise _certificate_question(
                words.listed_rating_not_on_certificate(row.rating),
                [certificate],
                row,
            )

    def _keep(self, line: ListedRow, row: EntryRow, entry: EntryOut) -> None:
        """A list never changes what an entered boat is rated by."""
        in_use = entry.in_use
        wanted = row.certificate_ref or line.certificate_ref
        if wanted and wanted not in refs_of(entry):
            line.notes.append(words.entry_keeps_certificate(wanted))
        elif entry.newer_certificate_ref:
            line.notes.append(words.newer_certificate_not_in_use(entry.newer_certificate_ref))
        if row.rating not in (None, in_use.rating) and (in_use.rating or not refs_of(entry)):
            line.notes.append(words.entry_keeps_rating(row.rating))
        if entry.withdrawn:
            line.notes.append(words.entry_stays_withdrawn())
        line.entry_id, line.sail_number, line.name = entry.id, entry.sail_number, entry.name
        line.certificate_ref, line.rating = in_use.certificate_ref, in_use.rating
        line.certificate, line.matched_by = None, "entry"
        if in_use.certificate_ref:
            _drop_quoted_aph(line, row)
        held = entry.latest_ratings
        for name, rating in line.ratings.items():
            if held.get(name, rating) != rating:
                line.notes.append(words.entry_keeps_named_rating(name, held[name], rating))
        line.ratings |= held
        numbers = [*entry.other_sail_numbers, *line.other_sail_numbers]
        line.other_sail_numbers = list({sail_key(each): each for each in numbers}.values())
        for name in UPDATED_FIELDS:
            setattr(line, name, getattr(line, name) or getattr(entry, name))
        same = all(getattr(line, name) == getattr(entry, name) for name in UPDATED_FIELDS)
        line.action = "unchanged" if same and line.ratings == held else "update"

    def _unless_elsewhere(self, line: ListedRow, fix: EntryFix) -> Elsewhere:
        """A boat that was moved to another class must not come back with the old list."""
        others = [
            self.classes[each.class_id].name
            for each in self.entered.in_other_classes(line)
            if each.id not in self.taken
        ]
        if not others:
            return "enter"
        line.notes.append(words.entered_in_another_class(others[0]))
        if answer := fix.elsewhere or self.options.elsewhere:
            return answer
        raise UnclearError(
            words.second_class_in_doubt(others[0], line.class_name),
            "elsewhere",
            [
                Choice(key="skip", label="Leave her there"),
                Choice(key="enter", label="Both classes"),
            ],
        )


def _drop_quoted_aph(line: ListedRow, row: EntryRow) -> None:
    """Beside a certificate, a column headed APH only quotes it."""
    if line.ratings.get("aph") == row.rating:
        line.ratings = {name: value for name, value in line.ratings.items() if name != "aph"}


def _number_from(certified: str | None, line: ListedRow) -> None:
    """A sail number stays as it was typed, unless it lacks the letters of her country."""
    typed = line.sail_number
    if not typed or (
        not sail_letters(typed) and sail_letters(certified) and same_sail(typed, certified)
    ):
        line.sail_number = certified
    elif (
        certified
        and same_sail(typed, certified)
        and len(sail_key(certified)) > len(sail_key(typed))
    ):
        line.other_sail_numbers = [*line.other_sail_numbers, certified]  # GBR 862R for GBR 862.


def _certificate_question(
    detail: str, choices: Sequence[ListedCertificate], row: EntryRow
) -> UnclearError:
    without = f"Her own rating of {row.rating:g}" if row.rating else "No certificate"
    offers = [Choice(key=each.ref_no, label=describe(each)) for each in choices[:_MOST_CHOICES]]
    return UnclearError(
        detail, "certificate_ref", [*offers, Choice(key=NO_CERTIFICATE, label=without)]
    )


def _could_be(row: EntryRow, certificate: ListedCertificate) -> bool:
    if same_sail(row.sail_number, certificate.sail_number):
        return True
    return alike_names(row.name, certificate.name) and bool(row.name or not row.sail_number)
