"""The entry list, and one boat's polar, as files."""

from scoring import Certificate
from service.base.errors import NotFoundError
from service.base.messages import exports as words
from service.certificates.reading import certificate_document
from service.exchange.exports import wording
from service.exchange.exports.files import ExportedFile, named_file, report_file
from service.formats.exports import Report, Section, to_expedition, to_opencpn
from service.racing.entries import entries_of, entries_out
from service.racing.events import classes_of
from service.schemas.events import EntryOut
from service.schemas.exports import Format, PolarFormat
from service.store.tables.events import Event, RacingClass
from service.store.work import Work


def export_entries(
    work: Work, event_id: int, format: Format, *, class_id: int | None = None
) -> ExportedFile:
    """Those who have not withdrawn. The CSV can be imported as another event's entry list."""
    event = work.find(Event, event_id)
    classes = classes_of(work, event)
    if class_id is not None:
        classes = [work.part_of(event, RacingClass, class_id, "class_id")]
    entries = entries_out(work, [e for e in entries_of(work, event, class_id) if not e.withdrawn])
    sections = [
        _section(each.name, [entry for entry in entries if entry.class_id == each.id])
        for each in classes
    ]
    report = Report("Entry list", [wording.event_line(event)], sections)
    return report_file(report, format, event.name, "entries")


def _section(class_name: str, entries: list[EntryOut]) -> Section:
    latest = {each.id: each.in_use for each in entries}
    estimates = any(entry.is_estimate for entry in entries)
    return wording.table(
        class_name,
        [f"Entries: {len(entries)}.", words.export_has_estimates() if estimates else None],
        entries,
        {
            "Sail number": lambda entry: entry.sail_number,
            "Boat": lambda entry: entry.name,
            "Bow": lambda entry: entry.bow_number,
            "Type": lambda entry: entry.boat_class,
            "Division": lambda entry: ", ".join(entry.divisions),
            "Certificate": lambda entry: latest[entry.id].certificate_ref,
            "APH": lambda entry: wording.figure(entry.aph, 1),
            "CDL": lambda entry: wording.figure(entry.cdl, 3),
            "Rating": lambda entry: latest[entry.id].rating,
            "Note": lambda entry: wording.ESTIMATE if entry.is_estimate else None,
        },
        key_columns=2,
    )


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
