"""Why an event file is refused, what was left out of it, and where it differs from ours."""

from vpp.message import message


@message
def event_file_names_missing_record(noun: str, old_id: int) -> str:
    return f"it names {noun} {old_id}, which is not in the file"


@message
def event_file_reference_invalid(longest: int) -> str:
    return f"RefNo must be a reference of up to {longest} characters."


@message
def event_file_estimate_reference_invalid(prefix: str) -> str:
    return f"An estimate's reference starts with {prefix}."


@message
def event_file_rating_differs(ref_no: str, field: str, in_file: float, here: float) -> str:
    return (
        f"Certificate {ref_no} has {field} {in_file:g} in the file, but {here:g} as stored here. "
        "This event is scored with the file's."
    )


@message
def event_file_result_differs(subject: str, boat: str, figure: str, in_file: str, here: str) -> str:
    return f"{subject}, {boat}: {figure} {in_file} in the file, but {here} here."


@message
def not_an_event_file() -> str:
    return (
        "This is not an event file. Send the JSON that Polarscore's event export writes, an "
        "ORC Scorer event (.orcsc), or a Sailwave series (.blw)."
    )


@message
def event_not_imported(source: str, detail: str) -> str:
    return f"Nothing was imported from {source}. {detail}"


@message
def event_file_version_unknown(version: int) -> str:
    return (
        f"this server reads version {version} of the event file; if the file is newer, update "
        "Polarscore"
    )


@message
def event_file_record_missing(key: object) -> str:
    return f"the file has no such record as {key}"


@message
def event_file_record_repeated(key: object) -> str:
    return f"{key} is listed twice"


@message
def entry_on_protest_estimate() -> str:
    return "no boat can race on the estimate made for a protest"


@message
def scored_with_rating_of_file(
    race: str, boat: str, field: str | None, rating: float | None, printed: float | None
) -> str:
    return (
        f"{race}, {boat}: scored, as in the file, with {field} {rating:g}; her certificate has "
        f"{printed:g}."
    )


@message
def certificate_of_file_left_out(label: str, reason: str) -> str:
    return f"{label}: the file's certificate was left out. {reason}"


@message
def certificate_of_file_missing(boat: str, ref_no: str) -> str:
    return (
        f"{boat}: certificate {ref_no} is neither in the file nor stored here. Import it, and "
        "give it to her entry."
    )


@message
def weightless_race_abandoned(race: str) -> str:
    return f"{race}: its Coeff is 0, so it was marked as abandoned."


@message
def protested_certificate_differs() -> str:
    return "this is not the certificate that was protested"


@message
def decided_protest_incomplete() -> str:
    return "a decided protest needs its sequence, decided_by and decided_at"
