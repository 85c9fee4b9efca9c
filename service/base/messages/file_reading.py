"""What any reader says about a file's size, encoding, JSON, XML, numbers and sheets."""

from collections.abc import Sequence

from service.base.messages.quoting import quoted
from vpp.message import message

_OTHER_KINDS = {
    "sailwave": ("a Sailwave series", "Import it as an event, or export the table as CSV."),
    "orc_scorer": ("an ORC Scorer event", "Import it as an event, or export the table as CSV."),
    "certificates": ("a list of ORC certificates", "Import it under Certificates."),
    "route": ("a course", "Give it to the race as its course."),
    "instrument_log": ("an instrument log", "Check that it is the right file."),
    "calendar": ("a calendar", "Check that it is the right file."),
    "json": ("a JSON document", "Send CSV, XLSX, XLS or ODS, or paste the text."),
}


@message
def file_not_text() -> str:
    return "The file is not text or a spreadsheet. Save it as CSV or XLSX."


@message
def line_not_in_encoding(line: int, encoding: str) -> str:
    return (
        f"Line {line} is not valid {encoding} text. Save the file again as UTF-8, or name the "
        "encoding it is in."
    )


@message
def encoding_unknown(encoding: str) -> str:
    return f"{quoted(encoding)} is not a known encoding. Use a name such as utf-8 or cp1252."


@message
def json_too_many_containers(limit: int) -> str:
    return (
        f"The JSON has more than the limit of {limit:,} lists and objects. Check that it is the "
        "right file, or split it."
    )


@message
def json_too_complex() -> str:
    return (
        "The JSON is nested too deeply, or holds a number thousands of digits long. Check that it "
        "is the right file."
    )


@message
def json_cut_off() -> str:
    return "The JSON is cut off before its end. Download or save it again."


@message
def json_invalid(line: int, column: int, problem: str) -> str:
    return (
        f"The JSON is not valid at line {line}, column {column} ({problem}). Correct it there, or "
        "download it again."
    )


@message
def file_too_large(limit_mb: int) -> str:
    return (
        f"The file is larger than the limit of {limit_mb} MB. Check that it is the right file, or "
        "split it."
    )


@message
def text_not_a_number(text: str) -> str:
    return f"{quoted(text)} is not a number."


@message
def number_ambiguous(text: str, small: float, large: float) -> str:
    return f"{quoted(text)} could be {small:g} or {large:.0f}. Write {small:.4f} or {large:.0f}."


@message
def xml_too_deep(limit: int) -> str:
    return f"The XML is nested deeper than the limit of {limit} levels."


@message
def file_not_xml(format_name: str, root: str) -> str:
    return f"This is not {format_name}: that is XML which starts with <{root}>."


@message
def xml_too_many_elements(limit: int) -> str:
    return f"The XML has more than the limit of {limit:,} elements or attributes."


@message
def xml_wrong_root(format_name: str, found: str, root: str) -> str:
    return f"This is not {format_name}: it starts with {quoted(found)}, not {root}."


@message
def xml_has_doctype() -> str:
    return "The XML has a DOCTYPE, which is not allowed. Remove it."


@message
def xml_cut_off() -> str:
    return "The XML is cut off before its end. Save or send it again."


@message
def xml_number_invalid(name: str, cause: str) -> str:
    return f"{name}: {cause}"


@message
def xml_flag_invalid(name: str, text: str) -> str:
    return f"{name} is {quoted(text)}; it must be true or false."


@message
def cell_too_long(row: int) -> str:
    return f"Row {row} has a cell too long to be part of a table."


@message
def file_not_a_table(kind: str) -> str:
    return f"The file is {kind}, not a table. Send CSV, XLSX, XLS or ODS, or paste the text."


@message
def file_is_markup() -> str:
    return (
        "The file is a web page or XML, not a table. Open it in a spreadsheet and save it as XLSX "
        "or CSV, or paste the table."
    )


@message
def table_file_empty() -> str:
    return "The file is empty. Check that it was saved, and send it again."


@message
def row_too_many_columns(row: int, limit: int) -> str:
    return (
        f"Row {row} has more than the limit of {limit:,} columns. Check that it is the right file."
    )


@message
def workbook_unpacks_too_large(limit_mb: int) -> str:
    return (
        f"The workbook unpacks to more than the limit of {limit_mb} MB. Save just the sheet as CSV."
    )


@message
def archive_not_a_workbook() -> str:
    return (
        "The file is an archive or a document, not a spreadsheet that can be read. Save the table "
        "as XLSX or CSV, or paste it."
    )


@message
def workbook_too_many_sheets(limit: int) -> str:
    return f"The workbook has more than the limit of {limit} sheets. Copy the sheet to a new file."


@message
def workbook_has_password() -> str:
    return "The workbook has a password. Save a copy without one."


@message
def encoding_guessed(encoding: str) -> str:
    return f"The file does not name its encoding, and was read as {encoding}."


@message
def json_too_deep(limit: int) -> str:
    return f"The JSON is nested more than {limit} deep; no document here needs that."


@message
def json_character_not_text(path: str) -> str:
    return f"{path or 'The document'} holds a character that is not text. Remove it."


@message
def json_number_not_finite(path: str, text: str) -> str:
    return f"{path or 'The document'} is {text}. Give a finite number."


@message
def json_number_too_large(path: str) -> str:
    return f"{path or 'The document'} is too large a number."


@message
def xml_invalid(problem: str) -> str:
    return f"The XML is not valid: {problem}. Save or send it again."


@message
def xml_time_invalid(name: str, text: str) -> str:
    return f"{name} is {quoted(text)}; write it as 2026-08-22T14:00:00Z."


@message
def workbook_damaged() -> str:
    return "The file is damaged, or is not a spreadsheet. Save it again as XLSX or CSV."


@message
def sheet_too_many_rows(limit: int, sheet: str | None) -> str:
    where = f'Sheet "{sheet}"' if sheet else "The sheet"
    return (
        f"{where} has more than the limit of {limit:,} rows. Check that it is the right file, or "
        "split it."
    )


@message
def text_too_many_lines(limit: int) -> str:
    return (
        f"The text has more than the limit of {limit:,} lines, empty ones included. Delete the "
        "empty rows, or copy the table to a new file."
    )


@message
def sheet_too_large(sheet: str | None, max_rows: int, max_columns: int) -> str:
    where = f'Sheet "{sheet}"' if sheet else "A sheet of the workbook"
    return (
        f"{where} reaches far past the limit of {max_rows:,} rows and {max_columns:,} columns. "
        "Delete any stray cells, or copy the table to a new file."
    )


@message
def choice_needed(part: str, labels: Sequence[str], asked: str | None = None) -> str:
    cause = f"has no {part} {quoted(asked)}" if asked else f"holds more than one {part}"
    return f"The file {cause}. Choose the {part} to read: {', '.join(map(quoted, labels))}."


@message
def file_of_another_kind(kind: str, wanted: str) -> str:
    name, advice = _OTHER_KINDS[kind]
    expected = "a finish sheet" if wanted == "finishes" else "an entry list"
    return f"The file is {name}, not {expected}. {advice}"
