"""What entering the boats of a list asks about a row, or notes beside it."""

from collections.abc import Sequence

from service.base.messages.entry_sheets import entry_column_role
from service.base.messages.quoting import quoted
from vpp.message import message, term


@message
def no_certificate_fits_row() -> str:
    return "No certificate fits all that the row says of her."


@message
def no_certificate_for_boat() -> str:
    return "No certificate is stored for her."


@message
def no_certificate_of_family(family: str) -> str:
    return f"She has no certificate of the family {family}."


@message
def several_certificates_fit(count: int) -> str:
    return f"{count} certificates fit her."


@message
def latest_certificate_renamed() -> str:
    return "Her latest certificate has another sail number or name."


@message
def certificate_of_earlier_year(year: int, newest: int) -> str:
    return f"Her certificate is of {year}; others on the list are of {newest}."


@message
def listed_boat_unnamed() -> str:
    return "give the boat's sail number or name"


@message
def listed_for_another_class(class_name: str | None) -> str:
    return f"Passed over, as she is listed for {class_name}."


@message
def listed_class_unknown(name: str) -> str:
    return (
        f"The event has no class {quoted(name)}. Choose one, or have the list's classes created "
        f"{term('(create_classes)', 'under Options')}."
    )


@message
def listed_class_missing() -> str:
    return "The list gives her no class. Choose one."


@message
def listed_boat_repeated(first_row: int) -> str:
    return f"This is the boat of row {first_row} again. Skip one of them."


@message
def entered_without_certificate() -> str:
    return "Entered without a certificate, as none is stored for her."


@message
def certificate_in_doubt(doubt: str, has_choices: bool) -> str:
    return f"{doubt} {'Choose' if has_choices else 'Import or fetch it, or enter her without one'}."


@message
def certificate_of_other_family(family: str) -> str:
    return f"The certificate's family is {family}."


@message
def newer_certificate_not_chosen(certificate: str) -> str:
    return f"A newer certificate is stored and not used: {certificate}."


@message
def listed_reference_not_stored(ref_no: str) -> str:
    return f"No certificate {quoted(ref_no)} is stored. Import or fetch it, or choose."


@message
def listed_reference_of_another_boat(certificate: str) -> str:
    return f"The reference is that of another boat: {certificate}. Choose."


@message
def listed_rating_not_on_certificate(rating: float) -> str:
    return (
        f"The list rates her {rating:g}, which is not on her certificate. Choose what she races "
        f"on, or {term('set `ratings` to use or ignore', 'answer under Options')} for the whole "
        "list."
    )


@message
def entry_keeps_certificate(wanted: str) -> str:
    return f"Her entry was not given {wanted}: change it there if it applies."


@message
def newer_certificate_not_in_use(newer_certificate_ref: str | None) -> str:
    return f"A newer certificate is not in use: {newer_certificate_ref}."


@message
def entry_keeps_rating(rating: float) -> str:
    return f"Her rating was not changed to {rating:g}: do so in her entry."


@message
def entry_stays_withdrawn() -> str:
    return "She has withdrawn, and stays withdrawn."


@message
def entered_in_another_class(class_name: str) -> str:
    return f"She is already entered in {class_name}."


@message
def second_class_in_doubt(other_class: str, class_name: str | None) -> str:
    return f"She is already entered in {other_class}. Enter her in {class_name} too, or skip."


@message
def listed_boat_unclear(boat: str, doubt: str) -> str:
    """A page shows this under the boat's name, so it leaves the name out."""
    return term(f"{boat}: {doubt}", doubt)


@message
def listed_boat_may_be_out(mark: str) -> str:
    return (
        f"{mark} A boat that does not race would raise every DNC score. Choose, or "
        f"{term('set `marked`', 'answer under Options')} for the whole list."
    )


@message
def listed_boat_stays_entered() -> str:
    return "She is entered already, and stays so."


@message
def entry_keeps_named_rating(name: str, held: float, listed: float) -> str:
    title = entry_column_role(f"ratings.{name}")
    return f"Her {title} stays {held:g}, not {listed:g}: change it in her entry."


@message
def listed_heading_not_used(heading: str) -> str:
    return f"She is listed under {quoted(heading)}, which is no class of the event."


@message
def listed_in_several_classes(names: Sequence[str]) -> str:
    return (
        f"She is listed for the classes {' and '.join(map(quoted, names))}, but can start in one "
        "alone. Choose it. To score her finish twice, add a series."
    )


@message
def listed_class_or_series_unknown(name: str) -> str:
    return f"The event has no class or series {quoted(name)}. Add it first, or choose her class."


@message
def listed_series_unknown(name: str) -> str:
    return f"The event has no series {quoted(name)}. Add it first, or choose."


@message
def listed_series_not_in_event(name: str) -> str:
    return f"The event has no series {quoted(name)}."


@message
def listed_series_of_other_classes(series: str, class_name: str) -> str:
    return (
        f"The series {quoted(series)} does not take boats of {class_name}. Add that class to it, "
        "or enter her without it."
    )


@message
def listed_without_series_rating(series: str) -> str:
    return f"{series} leaves her out until she has its rating."


@message
def listed_outside_open_series(series: str) -> str:
    return f"She is not in {series}, which from now on takes only the boats that are put in it."


@message
def listed_remark_names_class(name: str) -> str:
    return f"A remark on her row speaks of {name}. Choose her class."


@message
def listed_boat_not_racing() -> str:
    return "The list marks her as not racing."
