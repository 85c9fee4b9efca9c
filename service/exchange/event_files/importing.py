"""Importing an event from our own file or from ORC Scorer's, told apart by content."""

from pydantic import ValidationError

from service.base.errors import InvalidError, as_refusal
from service.base.messages import event_import as words
from service.exchange.event_files.comparing import result_differences
from service.exchange.event_files.orc_scorer import Conversion
from service.exchange.event_files.restoring import restore
from service.formats.programs.orc_scorer import read_orc_scorer
from service.formats.text.json_document import read_json
from service.schemas.event_files import FORMAT, VERSION, EventFile, Imported, ImportedEvent
from service.store.work import Work

_BEFORE_THE_TEXT = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"  # Byte-order marks, and white space.


def import_event(
    work: Work, data: bytes, source: str = "a file", *, public: bool | None = None
) -> ImportedEvent:
    """Always makes a new event, with all of the file or none of it.

    `public` overrides the file; an ORC Scorer event is public unless it says otherwise.
    """
    start = data.lstrip(_BEFORE_THE_TEXT)[:1]
    if start not in (b"<", b"{"):
        raise InvalidError(words.not_an_event_file())
    conversion = Conversion(work, read_orc_scorer(data)) if start == b"<" else None
    try:
        file = conversion.file() if conversion else _our_file(data)
    except ValidationError as error:
        refusal = as_refusal(error)
        detail = words.event_not_imported(source, refusal.detail)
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
        raise InvalidError(words.not_an_event_file())
    if document.get("version") not in (1, VERSION):
        raise InvalidError.at("version", words.event_file_version_unknown(VERSION))
    return EventFile.model_validate(document)
