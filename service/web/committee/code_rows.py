"""The rows of a form that say what codes score, and its choice for race duty."""

from typing import Any

from scoring.codes import DUTY, spelling
from scoring.messages.series_rules import code_scored_twice
from service.base.documents import Document
from service.base.errors import Fault, InvalidError
from service.base.messages import form_input as words
from service.schemas.events import CodeScoreIn
from service.web.toolkit.forms import Form, validated

# A row's `score` is a field of `CodeScoreIn`, with its value after a colon if that is a choice.
# The row's `amount` is the value of those that are numbers.
_NUMBERED_WAYS = ("points", "penalty_points", "penalty_percent")
_CHOSEN_WAYS = ("basis", "average")
_WAYS = (*_NUMBERED_WAYS, *_CHOSEN_WAYS, "like", "by_hand")
_OF_ANY_CODE = ("meaning", "discardable", "came", "started", "finished")
_OF_A_WAY = {
    "like": ("like",),
    "basis": ("plus",),
    "penalty_points": ("capped", "round_down"),
    "penalty_percent": ("capped", "round_down", "percent_of", "whole_points"),
}
_DUTY_CHOICES = ("without_discards", "without_dnc", "earlier_races")


def code_fields(scores: dict[str, CodeScoreIn]) -> Document:
    """The form's fields for stored scores. Duty has a row only if its select cannot say it."""
    rows, duty = [], None
    for code, score in scores.items():
        terms = score.model_dump(exclude_none=True)
        if code == DUTY and terms.keys() == {"average"} and score.average in _DUTY_CHOICES:
            duty = score.average
            continue
        way = next((name for name in _WAYS if name in terms), "")
        shown = f"{way}:{terms[way]}" if way in _CHOSEN_WAYS else way
        amount = terms[way] if way in _NUMBERED_WAYS else None
        rows.append(terms | {"code": code, "score": shown, "amount": amount})
    return {"codes": rows, "duty": duty}


def typed_code_scores(form: Form) -> dict[str, CodeScoreIn]:
    scores = {}
    if duty := form.value("duty"):
        scores[DUTY] = _checked({"average": duty}, {"average": "duty"})
    for index in form.rows("codes"):
        row = f"codes[{index}]"
        code = spelling(form.value(f"{row}.code")[:40])
        if not code:
            if form.value(f"{row}.score"):
                raise InvalidError.at(f"{row}.code", words.code_row_without_code())
        elif code in scores:
            raise InvalidError.at(f"{row}.code", code_scored_twice(code))
        else:
            scores[code] = _typed_score(form, row, code)
    return scores


def _typed_score(form: Form, row: str, code: str) -> CodeScoreIn:
    """Boxes that belong to another way of scoring are hidden on the page, and are not read."""
    way, _, choice = form.value(f"{row}.score").partition(":")
    boxes = {name: f"{row}.{name}" for name in (*_OF_ANY_CODE, *_OF_A_WAY.get(way, ()))}
    if way in _NUMBERED_WAYS:
        boxes[way] = f"{row}.amount"
    terms: dict[str, Any] = {
        name: typed for name, box in boxes.items() if (typed := form.value(box).strip())
    }
    if way in _CHOSEN_WAYS:
        terms[way], boxes[way] = choice, f"{row}.score"
    elif way == "by_hand":
        terms[way] = True
    elif way == "like" and way not in terms:
        raise InvalidError.at(f"{row}.like", words.code_row_without_like(code))
    elif way and way not in terms:
        raise InvalidError.at(f"{row}.amount", words.code_row_without_amount(code))
    if not terms:
        raise InvalidError.at(f"{row}.score", words.code_row_without_score(code))
    return _checked(terms, boxes)


def _checked(terms: dict[str, Any], boxes: dict[str, str]) -> CodeScoreIn:
    try:
        return validated(CodeScoreIn, terms)
    except InvalidError as error:
        faults = [Fault(field=boxes.get(f.field or ""), detail=f.detail) for f in error.faults]
        raise InvalidError.of(faults) from None
