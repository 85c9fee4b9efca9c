"""Why a certificate or an estimate cannot be stored, found or fetched from ORC."""

from collections.abc import Sequence

from vpp.message import message, term

_RETRY = "Try again later, or import a certificate file that was downloaded elsewhere."


@message
def estimate_input_unknown() -> str:
    return "the VPP has no such input"


@message
def estimate_not_raceable(reason: str) -> str:
    return f"This estimate cannot be raced on. {reason}"


@message
def too_many_sisters(most: int, sisters: int) -> str:
    return (
        f"This request may have {most} sisters in all, and it has {sisters}. "
        "Send fewer boats at a time, or only each boat's most alike sisters."
    )


@message
def certificate_not_stored(ref_no: str) -> str:
    return f"No certificate with the reference {ref_no} is stored. Check it, or import it first."


@message
def certificate_differs_from_stored() -> str:
    return (
        "this reference is already stored with other time allowances, and a certificate never "
        "changes. If she was rated again, import the certificate with its new reference."
    )


@message
def certificate_rated_otherwise(field: str, stored: float, other: float, more: int) -> str:
    others = f", and {more} more of its ratings differ" if more else ""
    return (
        f"this copy has {field} {other:g} where the stored one has {stored:g}{others}. If the "
        "stored one is wrong, an admin can replace it."
    )


@message
def certificates_for_own_event(count: int) -> str:
    return (
        f"{'This certificate serves' if count == 1 else f'These {count} certificates serve'} your "
        "event alone, until an admin accepts what you imported for every event."
    )


@message
def event_uses_other_copy(event: str, ref_no: str) -> str:
    return (
        f"{event} has its own copy of {ref_no}, which rates her differently. It keeps that copy "
        "until an admin discards it."
    )


@message
def certificates_need_server_admin() -> str:
    return "Certificates serve every event, so this takes an admin of the whole server."


@message
def event_has_no_such_certificate(ref_no: str) -> str:
    return f"This event has no certificate {ref_no} of its own."


@message
def own_certificate_in_use(ref_no: str, boats: Sequence[str]) -> str:
    return (
        f"{', '.join(boats)} would be left with no certificate. Import the right copy of {ref_no} "
        "for every event first, or give her another certificate."
    )


@message
def file_lacks_certificate(ref_no: str) -> str:
    return f"this file has no sound certificate with the reference {ref_no}; choose another file"


@message
def certificate_rejected(ref_no: str, reason: str) -> str:
    return f"{ref_no}: {reason}"


@message
def orc_url_invalid() -> str:
    return "The setting POLARSCORE_ORC_URL is not an http or https address."


@message
def orc_download_too_slow(seconds: float) -> str:
    return f"The download from ORC was not finished after {seconds:g} s. {_RETRY}"


@message
def orc_unreachable() -> str:
    return "cannot be reached: this computer seems to be offline"


@message
def orc_silent(silence_s: float) -> str:
    return f"sent nothing for {silence_s:g} s"


@message
def orc_broke_off() -> str:
    return "broke off the download"


@message
def orc_download_failed(host: str, cause: str) -> str:
    return f"ORC's server ({host}) {cause}. {_RETRY}"


@message
def orc_redirect_not_followed() -> str:
    return (
        "ORC's server redirects the download to another server, or without end, which is not "
        "followed. If ORC has moved, set POLARSCORE_ORC_URL to its new address."
    )


@message
def orc_not_working(status_code: int) -> str:
    return f"is not working at the moment (HTTP {status_code})"


@message
def orc_refused_download(status_code: int) -> str:
    return (
        f"ORC's server refused the download (HTTP {status_code}). Check the country or reference, "
        "and the setting POLARSCORE_ORC_URL."
    )


@message
def orc_answer_too_large(megabytes: float) -> str:
    return (
        f"ORC's answer is larger than the limit of {megabytes:g} MB, so nothing was stored. Fetch "
        "the boats by their references."
    )


@message
def orc_has_no_certificate(label: str, by_reference: bool) -> str:
    return (
        f"ORC has no certificate for {label}. Check the "
        f"{'reference' if by_reference else 'country and family'}."
    )


@message
def orc_answer_not_certificates(label: str) -> str:
    return (
        f"The answer for {label} is not a certificate file. If this network has a sign-in page, "
        "open that first; otherwise check the setting POLARSCORE_ORC_URL."
    )


@message
def newer_certificate_imported(
    boat: str, event_name: str, certificate_ref: str | None, ref_no: str
) -> str:
    return (
        f"{boat} is entered in {event_name} with certificate {certificate_ref}; {ref_no} is "
        "newer. Nothing was changed: give it to her entry if it should apply."
    )


@message
def not_a_country_code() -> str:
    return "give the country's three letters, such as IRL or GER"


@message
def not_a_certificate_reference() -> str:
    return "give the reference printed on the certificate: letters and digits only"


@message
def fetch_needs_country_or_reference() -> str:
    return f"give either a country or one certificate's {term('ref_no', 'reference')}"
