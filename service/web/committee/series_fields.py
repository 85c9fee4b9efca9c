"""What the forms of a class and of a series share: the handicap, the boats and the rules."""

from collections.abc import Sequence

from scoring import HANDICAP_TITLES, Handicap
from scoring.codes import spelling
from service.base.documents import Document
from service.base.errors import Fault, InvalidError
from service.base.messages.entry_sheets import entry_column_role
from service.formats.entries.header_words import NAMED_RATING
from service.racing.entries import entries_of
from service.racing.events import class_names
from service.schemas.events import ClassRules
from service.schemas.ratings import HandicapIn
from service.schemas.series import SeriesChoices, SeriesOut
from service.store.tables.events import Event
from service.store.work import Work
from service.web.committee.code_rows import code_fields, typed_code_scores
from service.web.committee.faults import field_of
from service.web.toolkit.forms import Form, validated
from service.web.toolkit.wording import by_number

ORC = "orc"
SYSTEMS = {ORC: "ORC", **HANDICAP_TITLES}
_OPTIONS = {"echo": ("rate",), "phrf_tot": ("a", "b")}
_OF_ANY_RATING = ("rating", "takes_places", "keeps_unrated")
_HANDICAP_BOXES = ("rate", "a", "b", "rating")
_DEFAULTS = Form.of(ClassRules())


def series_fields(stored: SeriesChoices) -> Document:
    """The form's fields for what is stored."""
    return (
        stored.model_dump(exclude={"code_scores"})
        | code_fields(stored.code_scores)
        | {
            "handicap": stored.handicap.model_dump() if stored.handicap else {"system": ORC},
            "boats": "all" if stored.entry_ids is None else "ticked",
            "races": "all" if stored.race_ids is None else "ticked",
        }
    )


def typed_rules(form: Form) -> Document:
    """Whole, so that an option that was blanked goes back to its default."""
    scores = typed_code_scores(form)
    return form.parse(ClassRules, code_scores=scores).model_dump()


def typed_handicap(form: Form) -> HandicapIn | None:
    """None for ORC. The options of other systems are hidden on the page, and are not read."""
    system = form.value("handicap.system", ORC)
    if system == ORC:
        return None
    names = (*_OPTIONS.get(system, ()), *(() if system == "scratch" else _OF_ANY_RATING))
    typed = {name: text for name in names if (text := form.value(f"handicap.{name}").strip())}
    try:
        return validated(HandicapIn, {"system": system} | typed)
    except InvalidError as error:
        faults = [Fault(field=_handicap_box(each), detail=each.detail) for each in error.faults]
        raise InvalidError.of(faults) from None


def _handicap_box(fault: Fault) -> str:
    return f"handicap.{fault.field}" if fault.field in _HANDICAP_BOXES else "handicap"


def typed_boats(form: Form) -> list[str] | None:
    """None for every boat. An empty list can be filled from an entry list later."""
    return form.chosen("entry_ids[]") if form.value("boats") == "ticked" else None


def placed(form: Form) -> Form:
    """Puts each fault beside its field, and one about a code in that code's row."""
    rows = {spelling(form.value(f"codes[{n}].code")): f"codes[{n}]" for n in form.rows("codes")}

    def place(fault: Fault) -> str | None:
        values = getattr(fault.detail, "values", {})
        code = values.get("code") or values.get("text") or next(iter(values.get("circle", ())), "")
        if fault.field == "code_scores":
            return "codes"
        if not fault.field and code and code in rows:
            return f"{rows[code]}.code"
        return fault.field or field_of(fault)

    return form.placed(place)


def lacking_rating(series: SeriesOut) -> str:
    """What the boats that are left out of the series lack."""
    name = Handicap(**series.handicap.stored()).rating_name if series.handicap else None
    return entry_column_role(NAMED_RATING + name) if name else "ORC certificate or rating"


def form_context(work: Work, event: Event, form: Form, class_ids: Sequence[int] = ()) -> Document:
    """For `committee/series_fields.html`. `class_ids` limits the boats that are offered."""

    def is_set(*names: str) -> bool:
        """Whether a fold has something to show: a fault, or other than the default."""
        faulty = {fault.field for fault in form.faults}
        return any(n in faulty or form.value(n) not in ("", _DEFAULTS.value(n)) for n in names)

    entries = by_number(entries_of(work, event))
    fleets = {
        class_id: (name, [each for each in entries if each.class_id == class_id])
        for class_id, name in class_names(work, event).items()
        if class_id in class_ids or not class_ids
    }
    return {
        "form": form,
        "is_set": is_set,
        "fleets": fleets,
        "SYSTEMS": SYSTEMS,
        "lacking_rating": lacking_rating,
    }
