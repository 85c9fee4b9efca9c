"""An event's Manage page, which says what to do next."""

from collections.abc import Sequence
from dataclasses import dataclass

from fastapi import Request, Response
from sqlalchemy import exists, select

from service.base.fields import Id
from service.base.roles import SCORER
from service.certificates.reading import event_certificates
from service.http.routing import allow
from service.racing import events
from service.racing.entries import entries_of, entries_out
from service.racing.races import races_of
from service.racing.readiness import missing_for_scoring
from service.results.races.reading import results
from service.schemas.events import EntryOut
from service.store.tables.certificates import StoredCertificate
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router

router = page_router()


@dataclass(frozen=True)
class Step:
    advice: str
    label: str
    href: str


@router.get("/manage/events/{event_id}")
@allow(SCORER)
def event_hub(work: Work, request: Request, event_id: Id) -> Response:
    event = work.find(Event, event_id, officials_only=True)
    classes = [events.class_out(each) for each in events.classes_of(work, event)]
    entries, races = entries_out(work, entries_of(work, event)), races_of(work, event)
    step = (
        _setting_up(work, event, len(classes), entries, races)
        or next(filter(None, (_lacking(work, race) for race in races)), None)
        or _between_races(event, races)
    )
    context = {"classes": classes, "entries": entries, "races": races, "step": step}
    return render(request, "committee/event.html", event=event, **context)


def _setting_up(
    work: Work, event: Event, class_count: int, entries: Sequence[EntryOut], races: Sequence[Race]
) -> Step | None:
    home = f"/manage/events/{event.id}"
    if not class_count:
        return Step("Every boat races in a class.", "Add a class", f"{home}/classes/new")
    # Estimates, such as the demo's, are no fleet to choose from.
    loaded = select(exists().where(~StoredCertificate.is_estimate))
    if not (entries or work.session.scalar(loaded) or event_certificates(work)):
        advice = "Load the ORC certificates of your fleet."
        return Step(advice, "Load certificates", f"/manage/certificates?event_id={event.id}")
    if not entries:
        return Step("Enter the boats, by search or from a list.", "Add boats", f"{home}/boats")
    if not races and class_count > 1 and len({entry.class_id for entry in entries}) == 1:
        advice = "All the boats are in one class. Share them out, or add the others."
        return Step(advice, "Split into classes", f"{home}/split")
    return None


def _lacking(work: Work, race: Race) -> Step | None:
    page = f"/manage/races/{race.id}"
    if race.abandoned or race.status == "final":
        return None
    if missing_for_scoring(work, race):
        return Step(f"{race.name} cannot be scored yet.", "See what is missing", page)
    if not race.has_sheet:
        return Step(f"{race.name} has no finishes yet.", "Record finishes", f"{page}/finishes")
    if any(boat.unscored for table in results(work, race.id).classes for boat in table.boats):
        return Step(f"A finisher in {race.name} has no result.", "See why", page)
    if race.status == "draft":
        return Step(f"Only officials can see {race.name}.", "Publish it", f"{page}#status")
    return None


def _between_races(event: Event, races: Sequence[Race]) -> Step:
    sailed = [race for race in races if not race.abandoned]
    if sailed and all(race.status == "final" for race in sailed):
        advice = "Every result is final. Print the standings, or set up another race."
        return Step(advice, "See the standings", f"/events/{event.id}/standings")
    advice = (
        "Set up another race, or open a race to make its results final."
        if sailed
        else "Set the starts and the scoring method."
    )
    return Step(advice, f"Set up race {len(races) + 1}", f"/manage/events/{event.id}/races/new")
