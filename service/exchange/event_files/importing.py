"""Importing an event from our own file or from ORC Scorer's, told apart by content."""

from pydantic import ValidationError

from service.base.errors import InvalidError, as_refusal
from service.exchange.event_files.comparing import result_differences
from service.exchange.event_files.orc_scorer import Conversion
from service.exchange.event_files.restoring import restore
from service.formats.programs.orc_scorer import read_orc_scorer
from service.formats.text.json_document import read_json
from service.schemas.event_files import FORMAT, VERSION, EventFile, Imported, ImportedEvent
from service.store.work import Work

_OTHER_FILE = (
    "This is not an event file. Send the JSON that Polarscore's event export writes, "
    "or an ORC Scorer event (.orcsc)."
)
_BEFORE_THE_TEXT = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # Byte-order marks, and white space.


def import_event(
    work: Work, data: bytes, source: str = "a file", *, public: bool | None = None
) -> ImportedEvent:
    """Always makes a new event, with all of the file or none of it.

    `public` overrides the file; an ORC Scorer event is public unless it says otherwise.
    """
    start = data.lstrip(_BEFORE_THE_TEXT)[:1]
    if start not in (b"<", b"{"):
        raise InvalidError(_OTHER_FILE)
    conversion = Conversion(work, read_orc_scorer(data)) if start == b"<" else None
    try:
        file = conversion.file() if conversion else _our_file(data)
    except ValidationError as error:
        refusal = as_refusal(error)
        detail = f"Nothing was imported from {source}. {refusal.detail}"
        raise InvalidError(detail, refusal.faults) from None
    if public is not None:
        file.event.public = public
    event, links, differences = restore(work, file, source)
    differences += conversion.rating_differences(links) if conversion else ()
    differences += result_differences(work, event, file, links)
    return ImportedEvent(
        id=event.id,
        name=event.name,
        races=[Imported.model_validate(race) for race in links.races.values()],
        classes=[Imported.model_validate(each) for each in links.classes.values()],
        differences=differences,
        unread=conversion.unread if conversion else [],
    )


def _our_file(data: bytes) -> EventFile:
    document = read_json(data)
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InvalidError(_OTHER_FILE)
    if document.get("version") != VERSION:
        raise InvalidError.at(
            "version",
            f"this server reads version {VERSION} of the event file; if the file is newer, "
            "update Polarscore",
        )
    return EventFile.model_validate(document)
