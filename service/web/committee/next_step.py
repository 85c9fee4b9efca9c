"""What an event's committee should do next."""

from collections.abc import Sequence
from dataclasses import dataclass

from sqlalchemy import exists, select

from service.certificates.reading import event_certificates
from service.racing.readiness import missing_for_scoring
from service.results.races.reading import results
from service.results.races.state import RaceState
from service.schemas.events import EntryOut
from service.schemas.series import SeriesOut
from service.store.tables.certificates import StoredCertificate
from service.store.tables.events import Event
from service.store.tables.races import Race
from service.store.work import Work
from service.web.toolkit.wording import local


@dataclass(frozen=True)
class Step:
    advice: str
    label: str
    href: str


def next_step(
    work: Work,
    event: Event,
    series: Sequence[SeriesOut],
    entries: Sequence[EntryOut],
    races: Sequence[Race],
    states: dict[int, RaceState],
) -> Step:
    """The race on the water comes first, then what is amiss, then the next race."""
    live = [race for race in races if not race.abandoned]
    due = [race for race in live if race.has_sheet or race.first_start <= work.now]
    return (
        _setting_up(work, event, series, entries, races)
        or next((_on_the_water(race) for race in live if states[race.id] == "under_way"), None)
        or _scored_nowhere(series, entries)
        or next(filter(None, (_lacking(work, race) for race in due)), None)
        or next((_to_come(event, race) for race in live if race not in due), None)
        or _between_races(event, races)
    )


def _setting_up(
    work: Work,
    event: Event,
    series: Sequence[SeriesOut],
    entries: Sequence[EntryOut],
    races: Sequence[Race],
) -> Step | None:
    home, own = f"/manage/events/{event.id}", [each for each in series if each.class_id]
    if not own:
        return Step("Every boat races in a class.", "Add a class", f"{home}/classes/new")
    # Estimates, such as the demo's, are no fleet to choose from.
    loaded = select(exists().where(~StoredCertificate.is_estimate))
    on_orc = any(each.handicap is None for each in series)
    if on_orc and not (entries or work.session.scalar(loaded) or event_certificates(work)):
        advice = (
            "Load the ORC certificates of your fleet. For IRC, ECHO, PHRF or Portsmouth alone, "
            "choose that handicap for each class instead."
        )
        return Step(advice, "Load certificates", f"/manage/certificates?event_id={event.id}")
    if not entries:
        return Step("Enter the boats, by search or from a list.", "Add boats", f"{home}/boats")
    in_one_class = len(own) > 1 and len({entry.class_id for entry in entries}) == 1
    if not races and in_one_class and any(entry.aph for entry in entries):
        advice = "All the boats are in one class. Share them out, or add the others."
        return Step(advice, "Split into classes", f"{home}/split")
    return None


def _on_the_water(race: Race) -> Step:
    return Step(f"{race.name} is under way.", "Go to the line", f"/manage/races/{race.id}/line")


def _scored_nowhere(series: Sequence[SeriesOut], entries: Sequence[EntryOut]) -> Step | None:
    """Not every boat holds every rating, but each should be in some series."""
    scored = {entry_id for each in series for entry_id in each.boat_ids}
    unscored = {boat.entry_id for each in series for boat in each.left_out} - scored
    for entry in entries:
        if entry.id in unscored and not entry.withdrawn:
            advice = f"{entry.name or entry.sail_number} is in no series, for lack of a rating."
            return Step(advice, "Give her a rating", f"/manage/entries/{entry.id}")
    return None


def _lacking(work: Work, race: Race) -> Step | None:
    page = f"/manage/races/{race.id}"
    if race.status == "final":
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


def _to_come(event: Event, race: Race) -> Step:
    advice = f"{race.name} starts on {local(race.first_start, event)}."
    return Step(advice, f"Open {race.name}", f"/manage/races/{race.id}")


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
