"""Fills the jury's templates, with the words that they share with the printed decision."""

from typing import Any

from fastapi import Request, Response

from service.exchange.exports.cases import KIND_NAMES
from service.exchange.exports.protests import OUTCOME_NAMES, wind_line
from service.exchange.exports.wording import decision_line
from service.store.tables.events import Event
from service.web.jury.previews import seal
from service.web.toolkit.rendering import render


def jury_page(request: Request, name: str, event: Event, **context: Any) -> Response:
    shared = {
        "OUTCOME_NAMES": OUTCOME_NAMES,
        "wind_line": wind_line,
        "seal": seal,
        "CASE_KINDS": KIND_NAMES,
        "decision_line": decision_line,
    }
    return render(request, f"jury/{name}.html", event=event, **shared | context)
