"""What is wrong with a file of ORC certificates, or with one certificate in it.

Field names such as `RefNo` are the file's own, so they stay in the text for pages too.
"""

from service.base.messages.file_reading import encoding_guessed
from service.base.messages.quoting import quoted
from vpp.message import message


@message
def certificate_json_not_an_object() -> str:
    return "A certificate must be a JSON object with ORC's field names."


@message
def certificate_too_many_fields(limit: int) -> str:
    return f"The certificate has more than {limit:,} fields."


@message
def certificate_field_not_text(field: str) -> str:
    return f"{field} must be text."


@message
def certificate_field_too_long(field: str, limit: int) -> str:
    return f"{field} is longer than {limit} characters."


@message
def certificate_date_invalid(field: str, text: str) -> str:
    return f"{field} is {quoted(text)}; write it as 2026-03-20T10:56:01Z."


@message
def certificate_figure_unreadable(field: str, text: str) -> str:
    return f"{field} is {quoted(text)}; it must be a number."


@message
def certificate_figure_not_a_number(field: str) -> str:
    return f"{field} must be a number."


@message
def certificate_figure_not_finite(field: str) -> str:
    return f"{field} must be a finite number of an ordinary size, or null."


@message
def rms_line_misaligned() -> str:
    return "The line does not fit the header's columns. Import the file as it came from ORC."


@message
def rms_header_damaged() -> str:
    return "The header line is cut off or damaged. Download the file again."


@message
def certificate_file_empty() -> str:
    return "The file is empty. Download it from ORC again."


@message
def embedded_certificate_too_long() -> str:
    return "The certificate's JSON is far longer than any certificate."


@message
def certificate_json_without_list() -> str:
    return 'The JSON has no "rms" list of certificates. Send the file ORC serves.'


@message
def certificate_file_too_many(limit: int) -> str:
    return f"The file has more than the limit of {limit:,} certificates. Split it."


@message
def certificate_reference_missing() -> str:
    return "RefNo is missing. Certificates are kept by ORC's reference: download this one again."


@message
def certificate_allowances_missing() -> str:
    return "Allowances is missing. Download the whole certificate from ORC."


@message
def certificate_column_repeated(header: str) -> str:
    return f"The header has {quoted(header)} twice. Remove one."


@message
def certificate_cell_invalid(header: str, cause: str) -> str:
    return f"Column {quoted(header)}: {cause}"


@message
def certificate_reference_became_number(text: str) -> str:
    return (
        f"A spreadsheet has turned ReferenceNo into the number {text}. Import the file as it came "
        "from ORC, or type the reference again as text."
    )


@message
def certificate_file_cut_off(row: int) -> str:
    return f"The file is cut off in row {row}. Download or save it again."


@message
def file_without_certificates() -> str:
    return (
        "The file holds no ORC certificates. Send ORC's JSON, its CSV with the header row "
        "(SAILNUMB, ReferenceNo, UP6 and so on) or an .rms file."
    )


@message
def certificate_row_too_wide(cells: int, columns: int) -> str:
    return (
        f"The row has {cells} cells for {columns} columns. Put quotes round any name that holds "
        "the separator."
    )


@message
def certificate_row_too_short() -> str:
    return "The row has too few cells to be a certificate."


@message
def certificate_encoding_guessed(encoding: str) -> str:
    return f"{encoding_guessed(encoding)} Check the boats' names."


@message
def certificate_of_boat_rejected(boat: str, cause: str) -> str:
    return f"{quoted(boat)}: {cause}"


@message
def certificate_issue_date_invalid(text: str) -> str:
    return f"The date of issue is {quoted(text)}; write it as 20 03 2026 10:56:01."


@message
def rms_line_cut_off(length: int) -> str:
    return f"The fixed-width certificate ends after {length} characters, inside its allowances."


@message
def embedded_certificate_unknown() -> str:
    return "The certificate is neither JSON nor a fixed-width .rms line."
