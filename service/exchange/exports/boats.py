"""The entry list, and one boat's polar, as files."""

from collections.abc import Callable
from operator import attrgetter

from scoring import Certificate
from service.base.errors import NotFoundError
from service.base.messages import exports as words
from service.base.messages.entry_sheets import entry_column_role
from service.certificates.reading import certificate_document
from service.exchange.exports import wording
from service.exchange.exports.files import ExportedFile, named_file, report_file
from service.exchange.exports.letterhead import headed
from service.formats.entries.header_words import NAMED_RATING, SYSTEM_WORDS
from service.formats.exports import Cell, Report, Section, to_expedition, to_opencpn
from service.formats.exports.cells import rating_cell
from service.formats.sheets.own_notes import NO_CERTIFICATE_NOTE, OWN_RATING_NOTE
from service.racing.entries import entries_of, entries_out
from service.racing.entry_details import shown_details
from service.racing.events import classes_of
from service.schemas.events import EntryOut
from service.schemas.exports import Format, PolarFormat
from service.store.tables.events import Event, RacingClass
from service.store.work import Work


def export_entries(
    work: Work, event_id: int, format: Format, *, class_id: int | None = None
) -> ExportedFile:
    """Those who have not withdrawn. The CSV and XLSX can be imported as an entry list."""
    event = work.find(Event, event_id)
    classes = classes_of(work, event)
    if class_id is not None:
        classes = [work.part_of(event, RacingClass, class_id, "class_id")]
    entries = entries_out(work, [e for e in entries_of(work, event, class_id) if not e.withdrawn])
    shown, importable = shown_details(work, event), format in ("csv", "xlsx")
    sections = [
        _section(each.name, [e for e in entries if e.class_id == each.id], shown, importable)
        for each in classes
    ]
    report = headed(
        work, event, Report("Entry list", [], sections), format, f"/events/{event.id}/entries"
    )
    return report_file(report, format, event.name, "entries")


def _section(
    class_name: str, entries: list[EntryOut], shown: dict[int, dict[str, str]], importable: bool
) -> Section:
    def named_rating(name: str) -> Callable[[EntryOut], Cell]:
        return lambda entry: rating_cell(entry.latest_ratings.get(name), name)

    names = sorted({name for entry in entries for name in entry.latest_ratings})
    estimates = any(entry.is_estimate for entry in entries)
    return wording.table(
        class_name,
        [f"Entries: {len(entries)}.", words.export_has_estimates() if estimates else None],
        entries,
        {
            "Sail number": lambda entry: entry.sail_number,
            "Boat": lambda entry: entry.name,
            "Bow": lambda entry: entry.bow_number,
            "Type": lambda entry: shown[entry.id].get("boat_type") or entry.boat_class,
            "Division": lambda entry: ", ".join(entry.divisions),
            "Certificate": lambda entry: entry.in_use.certificate_ref,
            "APH": lambda entry: wording.figure(entry.aph, 1),
            "CDL": lambda entry: wording.figure(entry.cdl, 3),
            "Rating": lambda entry: entry.in_use.rating,
            **{_rating_header(name): named_rating(name) for name in names},
            **wording.detail_columns(shown, attrgetter("id")),
            "Other sail numbers": lambda entry: "; ".join(entry.other_sail_numbers),
            "Note": lambda entry: _note(entry, importable),
        },
        key_columns=2,
    )


def _rating_header(name: str) -> str:
    club_system = name in SYSTEM_WORDS.values()
    return entry_column_role(NAMED_RATING + name) if club_system else f"Rating: {name}"


def _note(entry: EntryOut, importable: bool) -> str:
    rated, how = entry.in_use, None
    if importable and not rated.certificate_ref:
        how = NO_CERTIFICATE_NOTE
    elif importable and rated.rating:
        how = OWN_RATING_NOTE
    return wording.remarks(wording.ESTIMATE if entry.is_estimate else None, how)


def export_polar(work: Work, ref_no: str, format: PolarFormat) -> ExportedFile:
    """Boat speeds for a routing program."""
    certificate = Certificate.from_orc(certificate_document(work, ref_no))
    if certificate.polar is None:
        raise NotFoundError(words.export_lacks_polar(ref_no))
    names = [certificate.sail_number, certificate.name, ref_no]
    if certificate.is_estimate:
        names.append(wording.ESTIMATE)
    if format == "opencpn":
        return named_file(to_opencpn(certificate.polar), "pol", *names)
    return named_file(
        to_expedition(certificate.polar, " ".join(filter(None, names))), "txt", *names
    )
