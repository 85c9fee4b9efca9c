"""Importing an event from our own file, ORC Scorer's or Sailwave's, told apart by content."""

from pydantic import TypeAdapter, ValidationError

from service.base.errors import InvalidError, as_refusal
from service.base.messages import event_import as words
from service.exchange.event_files.reporting import report
from service.exchange.event_files.restoring import restore
from service.exchange.other_programs.conversion import Conversion
from service.exchange.other_programs.orc_scorer.converting import convert_orc_scorer
from service.exchange.other_programs.sailwave.converting import convert_sailwave
from service.formats.programs.sailwave import looks_like_sailwave
from service.formats.text.json_document import read_json
from service.schemas.event_files import FORMAT, VERSION, EventFile
from service.schemas.events import TimeZone
from service.schemas.import_reports import ImportedEvent
from service.store.work import Work

_BEFORE_THE_TEXT = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # Byte-order marks, and white space.


def import_event(
    work: Work,
    data: bytes,
    source: str = "a file",
    *,
    public: bool | None = None,
    timezone: str | None = None,
) -> ImportedEvent:
    """Always makes a new event, with all of the file or none of it.

    `public` overrides the file; another program's event is public unless it says otherwise.
    `timezone` is for a file that states none.
    """
    conversion = _converted(work, data, _known_zone(timezone) if timezone else None)
    try:
        file = EventFile.model_validate(
            {"format": FORMAT, "version": VERSION} | conversion.document
        )
    except ValidationError as error:
        refusal = as_refusal(error)
        detail = words.event_not_imported(source, refusal.detail)
        raise InvalidError(detail, refusal.faults) from None
    if public is not None:
        file.event.public = public
    event, links, of_certificates = restore(work, file, source)
    return report(work, event, file, links, conversion, of_certificates)


def _known_zone(name: str) -> str:
    try:
        return TypeAdapter[str](TimeZone).validate_python(name)
    except ValidationError as error:
        raise InvalidError.at("timezone", as_refusal(error).faults[0].detail) from None


def _converted(work: Work, data: bytes, timezone: str | None) -> Conversion:
    start = data.lstrip(_BEFORE_THE_TEXT)[:1]
    if start == b"<":
        return convert_orc_scorer(work, data, timezone)
    if start != b"{" and looks_like_sailwave(data):
        return convert_sailwave(data, timezone, work.now)
    document = read_json(data) if start == b"{" else None
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InvalidError(words.not_an_event_file())
    if document.get("version") not in (1, VERSION):
        raise InvalidError.at("version", words.event_file_version_unknown(VERSION))
    return Conversion("Polarscore", document)
