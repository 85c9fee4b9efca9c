"""Tell a certificate file's kind by its content, and keep every certificate that is sound."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeVar

from service.base.file_errors import FormatError, RowError, TooLarge
from service.base.messages import certificate_files as messages
from service.formats.certificates import fixed_width, sheet
from service.formats.certificates.cleaning import clean_certificate, plain_text
from service.formats.sheets import delimited, workbooks
from service.formats.text import limits
from service.formats.text.decoding import decode_and_tell
from service.formats.text.json_text import looks_like_json, parse_json

MAX_CERTIFICATES = 50_000

_LONGEST_REFERENCE = 40
_LONGEST_EMBEDDED = 1_000_000
_OPTION_TEXTS = ("Fieldname", "Name", "Kind", "CountryId")

_Source = TypeVar("_Source")


@dataclass(frozen=True)
class ReadCertificate:
    """`row` counts from 1: the place in a JSON list, or the row of a sheet or text file."""

    row: int
    document: dict[str, Any]


@dataclass(frozen=True)
class CertificateFile:
    certificates: list[ReadCertificate] = field(default_factory=list)
    rejected: list[RowError] = field(default_factory=list)
    scoring_options: list[dict[str, Any]] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)


def read_certificates(data: bytes) -> CertificateFile:
    """Read ORC's JSON, its CSV (also as saved by a spreadsheet) or a fixed-width `.rms` file.

    A faulty certificate is listed in `rejected`. A faulty file raises FormatError.
    """
    limits.check_file_size(data)
    if workbooks.is_workbook(data):
        return _collect(sheet.workbook_records(data, MAX_CERTIFICATES), sheet.Record.document)
    text, guessed = decode_and_tell(data)
    file = _from_text(text)
    if guessed:
        file.notes.append(messages.certificate_encoding_guessed(guessed))
    return file


def _from_text(text: str) -> CertificateFile:
    if not text or text.isspace():
        raise FormatError(messages.certificate_file_empty())
    if looks_like_json(text):
        return _from_json(parse_json(text))
    if delimited.is_too_long(text):
        raise limits.too_many_rows(MAX_CERTIFICATES)
    if fixed_width.has_header(text):
        return _collect(fixed_width.records(text), sheet.Record.document)
    return _collect(sheet.text_records(text), sheet.Record.document)


def embedded_certificate(text: str) -> dict[str, Any] | None:
    """The cleaned certificate that another file holds as JSON or a fixed-width line, if any."""
    if len(text) > _LONGEST_EMBEDDED:
        raise FormatError(messages.embedded_certificate_too_long())
    line = text.lstrip("\ufeff\r\n")
    if not (text := line.strip()):
        return None
    if fixed_width.is_line(text):
        return clean_certificate(fixed_width.line_record(line).document())
    if not looks_like_json(text):
        raise FormatError(messages.embedded_certificate_unknown())
    value: Any = parse_json(text)
    listed = value.get("rms") if isinstance(value, dict) else None
    return clean_certificate(listed[0] if isinstance(listed, list) and len(listed) == 1 else value)


def _from_json(value: object) -> CertificateFile:
    top = {key.lower(): each for key, each in value.items()} if isinstance(value, dict) else {}
    listed = top.get("rms", value)
    if "refno" in top or "allowances" in top or isinstance(top.get("rms"), dict):
        listed = [listed]
    if not isinstance(listed, list):
        raise FormatError(messages.certificate_json_without_list())
    file = _collect(enumerate(listed, 1), lambda each: each)
    file.scoring_options.extend(_scoring_options(top.get("scoringoptions")))
    return file


def _collect(
    sources: Iterable[tuple[int, _Source]], fields_of: Callable[[_Source], Any]
) -> CertificateFile:
    file = CertificateFile()
    for count, (row, source) in enumerate(sources, 1):
        if count > MAX_CERTIFICATES:
            raise TooLarge(messages.certificate_file_too_many(MAX_CERTIFICATES))
        fields = None
        try:
            fields = fields_of(source)
            file.certificates.append(ReadCertificate(row, _importable(fields)))
        except FormatError as error:
            name = _boat_name(fields)
            detail = (
                messages.certificate_of_boat_rejected(name, error.detail) if name else error.detail
            )
            file.rejected.append(RowError(row, detail))
    return file


def _importable(fields: Any) -> dict[str, Any]:
    document = clean_certificate(fields)
    if not document.get("RefNo"):
        raise FormatError(messages.certificate_reference_missing())
    if len(document["RefNo"]) > _LONGEST_REFERENCE:
        raise FormatError(messages.certificate_field_too_long("RefNo", _LONGEST_REFERENCE))
    if "Allowances" not in document:
        raise FormatError(messages.certificate_allowances_missing())
    return document


def _boat_name(fields: object) -> str:
    if isinstance(fields, Mapping):
        for key in ("YachtName", "SailNo", "RefNo"):
            if isinstance(name := fields.get(key), str) and (name := plain_text(name[:200])):
                return name
    return ""


def _scoring_options(listed: object) -> list[dict[str, Any]]:
    """The names ORC gives its rating fields. They are labels only, so a faulty one is skipped."""
    options = []
    for each in listed if isinstance(listed, list) else ():
        if isinstance(each, dict) and all(isinstance(each.get(key), str) for key in _OPTION_TEXTS):
            families = each["Families"] if isinstance(each.get("Families"), list) else ()
            option: dict[str, Any] = {key: plain_text(each[key][:200]) for key in _OPTION_TEXTS}
            option["Families"] = [plain_text(f[:20]) for f in families[:20] if isinstance(f, str)]
            options.append(option)
    return options
