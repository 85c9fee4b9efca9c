"""What each row of an entry list would do to an event. Nothing is stored here."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace

from pydantic import ValidationError, model_validator

from service.base.errors import Choice, Fault, as_refusal
from service.base.messages import entry_import as words
from service.certificates.reading import stored_certificates
from service.exchange.entry_lists.classes import named_class, usual_family
from service.exchange.entry_lists.entered import Entered, refs_of
from service.exchange.entry_lists.finding import Finder, alike_names, describe, same_sail
from service.formats.entries.reading import EntryRow
from service.formats.text.boat_keys import name_key, sail_key, sail_letters
from service.racing.entries import entries_of, entries_out
from service.racing.events import classes_of
from service.schemas.entry_lists import NO_CERTIFICATE, Elsewhere, EntryFix, ListedRow, ListOptions
from service.schemas.events import EntryIn, EntryOut
from service.store.tables.certificates import ListedCertificate
from service.store.tables.events import Event, RacingClass
from service.store.work import Work

_MOST_CHOICES = 12


class ListedEntry(EntryIn):
    @model_validator(mode="after")
    def _names_a_boat(self) -> "ListedEntry":
        """On a list a name is enough: club boats often have no sail number."""
        if not (self.certificate_ref or self.sail_number or self.name):
            raise ValueError(words.listed_boat_unnamed())
        return self


class _UnclearError(Exception):
    def __init__(self, field: str | None, detail: str, choices: Sequence[Choice] = ()) -> None:
        self.field, self.detail, self.choices = field, detail, list(choices)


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
        self.only_class = target if isinstance(target, RacingClass) else None
        self.options, self.fixes = options, fixes
        self.classes = {each.id: each for each in classes_of(work, event)}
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
        row = replace(row, family=fix.family or row.family, rating=fix.rating or row.rating)
        fields = ("row", "sail_number", "name", "bow_number", "divisions", "rating")
        line = ListedRow(text=text, **{name: getattr(row, name) for name in fields})
        try:
            if fix.skip or not self._place(line, row, fix):
                line.action = "skip"
            else:
                self._resolve(line, row, fix)
        except _UnclearError as unclear:
            line.action = "unclear"
            detail, choices = words.listed_boat_unclear(text, unclear.detail), unclear.choices
            fault = Fault(row=row.row, field=unclear.field, detail=detail, suggestions=choices)
            self.errors.append(fault)
        return line

    def _place(self, line: ListedRow, row: EntryRow, fix: EntryFix) -> bool:
        """Give the line its class. False if the row is for another class than the one asked."""
        classes = list(self.classes.values())
        # In one class's list, a column "Class" more often holds the type of boat.
        found = named_class(row.class_name, classes, exactly=self.only_class is not None)
        if fix.class_id is not None:
            found = self.classes.get(fix.class_id)
        elif self.only_class is not None and found not in (None, self.only_class):
            line.notes.append(words.listed_for_another_class(row.class_name))
            return False
        elif self.only_class is not None or (len(classes) == 1 and not row.class_name):
            found = self.only_class or classes[0]
        elif found is None and row.class_name and self.options.create_classes:
            line.class_name = row.class_name
            return True
        if found is None:
            raise _UnclearError(
                "class_id",
                words.listed_class_unknown(row.class_name or str(fix.class_id))
                if row.class_name or fix.class_id is not None
                else words.listed_class_missing(),
                [Choice(key=each.id, label=each.name) for each in classes],
            )
        line.class_id, line.class_name = found.id, found.name
        return True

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
            raise _UnclearError(None, as_refusal(error).detail) from None
        boat = (line.certificate_ref or name_key(line.name), sail_key(line.sail_number))
        key = entry.id if entry else (name_key(line.class_name), *boat, line.bow_number)
        if (first := self.taken.setdefault(key, row.row)) != row.row:
            raise _UnclearError("skip", words.listed_boat_repeated(first))
        if entry is not None:
            self._keep(line, row, entry)
        else:
            line.action = self._unless_elsewhere(line, fix)

    def _certificate(
        self, line: ListedRow, row: EntryRow, fix: EntryFix
    ) -> ListedCertificate | None:
        if fix.certificate_ref == NO_CERTIFICATE:
            return None
        if self.options.certificates == "none" and not fix.certificate_ref:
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
        if not found.choices and (row.rating or self.options.certificates == "optional"):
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
        fuller = sail_letters(certificate.sail_number) or not sail_letters(row.sail_number)
        if not row.sail_number or (fuller and same_sail(row.sail_number, certificate.sail_number)):
            line.sail_number = certificate.sail_number
        if certificate.vpp_year:
            self.years[row.row] = certificate.vpp_year
        if row.rating is None or fix.rating or self.options.ratings == "use":
            return
        # A rating of her own would take the place of every figure on the certificate.
        line.rating = None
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
        line.bow_number = line.bow_number or entry.bow_number
        line.divisions = line.divisions or entry.divisions
        same = (line.bow_number, line.divisions) == (entry.bow_number, entry.divisions)
        line.action = "unchanged" if same else "update"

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
        raise _UnclearError(
            "elsewhere",
            words.second_class_in_doubt(others[0], line.class_name),
            [
                Choice(key="skip", label="Leave her there"),
                Choice(key="enter", label="Both classes"),
            ],
        )


def _certificate_question(
    detail: str, choices: Sequence[ListedCertificate], row: EntryRow
) -> _UnclearError:
    without = f"Her own rating of {row.rating:g}" if row.rating else "No certificate"
    offers = [Choice(key=each.ref_no, label=describe(each)) for each in choices[:_MOST_CHOICES]]
    return _UnclearError(
        "certificate_ref", detail, [*offers, Choice(key=NO_CERTIFICATE, label=without)]
    )


def _could_be(row: EntryRow, certificate: ListedCertificate) -> bool:
    if same_sail(row.sail_number, certificate.sail_number):
        return True
    return alike_names(row.name, certificate.name) and bool(row.name or not row.sail_number)
