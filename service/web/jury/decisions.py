"""Entering or withdrawing a penalty or redress, each after a look at what it would move."""

from collections.abc import Sequence
from functools import partial
from typing import get_args

from fastapi import Request, Response

from scoring.codes import PENALTIES, REDRESS
from scoring.decisions import NO_DEFAULT_AMOUNT
from scoring.points_systems import HIGHEST_WINS
from service.base.fields import MAX_ID, Id
from service.base.roles import JURY, OFFICIAL
from service.http.routing import allow
from service.racing import decisions
from service.racing.cases import add_consequence
from service.racing.entries import entries_of
from service.racing.events import class_names
from service.racing.races import races_of
from service.racing.series import series_of
from service.results.races.roster import event_codes
from service.schemas.protests import Preview
from service.schemas.races import DecisionIn, Justification
from service.schemas.results import Comparison
from service.store.documents.facts import Redress
from service.store.tables.events import Entry, Event
from service.store.tables.races import Race, RecordedDecision
from service.store.tables.series import Series
from service.store.work import Work
from service.web.jury.pages import jury_page
from service.web.jury.previews import confirm, preview
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import by_number

router = page_router()


def boat_options(work: Work, event: Event, entries: Sequence[Entry]) -> list[tuple[int, str]]:
    """For a select. Sail numbers can repeat, so the bow number and the class go with them."""
    classes = class_names(work, event)

    def label(entry: Entry) -> str:
        bow = entry.bow_number and f"bow {entry.bow_number}"
        parts = [entry.label, bow, classes[entry.class_id] if len(classes) > 1 else None]
        return " · ".join(filter(None, parts))

    return [(each.id, label(each)) for each in by_number(entries)]


def _typed(form: Form) -> DecisionIn:
    basis = form.value("_redress")
    return form.parse(DecisionIn, redress=basis if basis in get_args(Redress) else None)


def _race_page(work: Work, request: Request, race: Race, form: Form, **context: object) -> Response:
    entries = entries_of(work, race.event)
    starters = [entry for entry in entries if race.start_of(entry.class_id)]
    book = event_codes(work.session, race.event_id)
    may_record = book.meanings.keys() if work.official.role in JURY.roles else book.without_hearing
    return jury_page(
        request,
        "race",
        race.event,
        race=race,
        form=form,
        blank=Form(),
        decisions=decisions.list_decisions(work, race.id),
        entries={entry.id: entry for entry in entries},
        boats=boat_options(work, race.event, starters),
        codes={code: f"{code}: {book.meanings[code]}" for code in sorted(may_record)},
        other_races={each.id: each.name for each in races_of(work, race.event) if each is not race},
        series={each.id: each.title for each in series_of(work, race.event) if each.takes(race)},
        MEANINGS=book.meanings,
        kinds={
            "penalty": sorted(PENALTIES),
            "unsized": sorted(NO_DEFAULT_AMOUNT),
            "redress": [REDRESS],
        },
        **context,
    )


@router.get("/jury/races/{race_id}")
@allow(OFFICIAL)
def jury_race(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    return _race_page(work, request, race, form, moves=None)


@router.post("/jury/races/{race_id}")
@allow(OFFICIAL)
def enter_decision(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    """Previews it. The preview's own form comes back with `_previewed`, and confirms it."""
    race, typed, moves = work.find(Race, race_id), None, None
    if form.value("_previewed"):
        with form.attempt(work):
            recorded: list[RecordedDecision] = []
            terms = _typed(form)
            confirm(
                work,
                race.event,
                lambda: recorded.append(decisions.decide(work, race_id, terms)),
                form,
            )
            if form.value("_case").isdecimal() and work.official.role in JURY.roles:
                case_id = min(int(form.value("_case")[:12]), MAX_ID)
                add_consequence(work, case_id, recorded[-1])
                return form.done(f"/cases/{case_id}", "Recorded. The results have been rescored.")
            return form.done(f"/jury/races/{race_id}", "Recorded. The results have been rescored.")
    with form.attempt(work):
        typed = _typed(form)
        moves = preview(work, race.event, partial(decisions.decide, work, race_id, typed))
    worse = _made_worse(work, race, typed, moves) if typed and moves else []
    return _race_page(work, request, race, form, typed=typed, moves=moves, worse=worse)


def _made_worse(
    work: Work, race: Race, typed: DecisionIn, moves: Preview
) -> list[tuple[str, float, float]]:
    """Each series in which redress leaves her worse off, with her points before and after."""
    everything = series_of(work, race.event)
    by_id, own = {s.id: s for s in everything}, {s.class_id: s for s in everything}
    compared: list[tuple[Series | None, Comparison]] = [(None, each) for each in moves.races]
    compared += [(by_id[s.series_id], each) for s in moves.series for each in s.races]
    scores = [
        (series or own[table.class_id], boat.before.points, boat.after.points)
        for series, each in compared
        if typed.code == REDRESS and each.race_id == race.id
        for table in each.classes
        for boat in table.boats
        if boat.entry_id == typed.entry_id and boat.before and boat.after
    ]
    return [
        (series.title, before, after)
        for series, before, after in scores
        if before is not None and after is not None and after != before
        if (after < before) == (series.stored_rules.get("points_system") in HIGHEST_WINS)
    ]


def _withdrawal(work: Work, request: Request, decision: RecordedDecision, form: Form) -> Response:
    event = decision.event
    return jury_page(
        request,
        "withdrawal",
        event,
        form=form,
        moves=preview(work, event, partial(decisions.withdraw, work, decision.id, "Preview")),
        decision=decisions.decision_out(decision),
        MEANINGS=event_codes(work.session, event.id).meanings,
        race=work.find(Race, decision.race_id),
        entry=work.session.get_one(Entry, decision.entry_id),
    )


@router.get("/jury/decisions/{decision_id}/withdrawal")
@allow(OFFICIAL, writes=True)  # Its preview writes, and undoes it.
def withdrawal_page(work: Work, request: Request, decision_id: Id) -> Response:
    return _withdrawal(work, request, work.find(RecordedDecision, decision_id), Form())


@router.post("/jury/decisions/{decision_id}/withdrawal")
@allow(OFFICIAL)
def confirm_withdrawal(work: Work, request: Request, decision_id: Id, form: SentForm) -> Response:
    decision = work.find(RecordedDecision, decision_id)
    with form.attempt(work):
        reason = form.parse(Justification).reason
        confirm(work, decision.event, partial(decisions.withdraw, work, decision_id, reason), form)
        return form.done(
            f"/jury/races/{decision.race_id}", "Withdrawn. The results have been rescored."
        )
    return _withdrawal(work, request, decision, form)
