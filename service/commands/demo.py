"""An invented club's season, two thirds sailed, to try the product on."""

import random
from datetime import UTC, date, datetime, time, timedelta
from statistics import fmean
from typing import NamedTuple

from sqlalchemy import select

from scoring import Boat, Certificate, Method, score_race
from service.base.documents import Document
from service.certificates.estimates import store_estimate
from service.commands import demo_fleet, demo_logos
from service.commands.demo_fleet import DemoBoat
from service.formats.finishes.reading import Finish
from service.racing import branding
from service.racing.cases import create_case
from service.racing.decisions import decide
from service.racing.entries import add_entries
from service.racing.events import create_class, create_event
from service.racing.finishes import store_finishes
from service.racing.races import add_race
from service.racing.series import add_series, update_series
from service.results.rescoring import rescore
from service.results.standings.reading import own_series
from service.schemas.branding import Profile, SiteProfile, Sponsor
from service.schemas.cases import CaseIn
from service.schemas.estimates import EstimateIn
from service.schemas.events import ClassIn, EntryIn, EventIn
from service.schemas.race_documents import ScoringSetup, course_of
from service.schemas.races import DecisionIn, RaceIn
from service.schemas.ratings import HandicapIn
from service.schemas.series import SeriesIn, SeriesPatch
from service.store.database import take_turn
from service.store.tables.events import Entry, Event
from service.store.tables.races import Race
from service.store.work import Work

_COLOUR = "#0b4f5c"
_DESCRIPTION = (
    "Twelve Saturdays of racing in Gannet Sound. Cruisers race under IRC and ECHO, and White Sails "
    "under ECHO. The Performance class is scored on polar curves. Races 1 to 6 count for the "
    "Commodore’s Cup, and the rest for the Gannet Trophy.\n\n"
    "This is a demonstration. The club and its boats, people, sponsors and ratings are invented. "
    "The polars are Polarscore’s own estimates: no certificate here was issued by ORC."
)
_SPONSORS = (("Oakum Chandlery", "#8a3b12", 6), ("Luff Sailmakers", "#1d4f91", 4))
_SEASON_RULES = {
    "discards": [{"from_races": 4, "count": 1}, {"from_races": 8, "count": 2}],
    "penalty_basis": "starting_area",
}
_CUP_RULES = _SEASON_RULES | {"discards": [{"from_races": 4, "count": 1}]}
_RACES = 12
_SATURDAY = 5
# Legs as (NM, bearing, wind direction).
_LOOP = [(1.6, 225, 228), (0.1, 130, 228), (1.6, 43, 228)]
_TRIANGLE = [(1.5, 310, 305), (1.1, 175, 305), (1.1, 85, 310), (1.5, 310, 315), (1.5, 130, 315)]
_COASTAL = [(3.2, 250, 245), (4.1, 150, 245), (5.4, 35, 255), (2.3, 300, 265)]
# The races sailed so far: the wind in knots, the legs, and the codes of boats without a time.
_SAILED: tuple[tuple[float, list[tuple[float, int, int]], dict[str, str]], ...] = (
    (9, _LOOP * 2, {"Last Orders": "DNC"}),
    (13, _TRIANGLE, {"Overdraft": "OCS"}),
    (16, _LOOP * 2, {"Marmalade": "OOD", "Puffin": "RET"}),
    (15, _COASTAL, {"Wild Goose": "DNC", "Tall Order": "RET"}),
    (7, _TRIANGLE, {"Slow Boat Home": "DNF"}),
    (11, _LOOP * 2, {"Curlew": "OOD", "Plan B": "DNC"}),
    (18, _TRIANGLE, {"Small Change": "DNC"}),
    (12, _LOOP * 2, {}),
)
# A time-on-time rating is about this many s/NM over her all-purpose handicap.
_FACTOR_S_PER_NM = 560


class _Sailor(NamedTuple):
    """`form` is how much longer than her rating says that she usually takes."""

    entry: Entry
    factor: float
    form: float
    certificate: Certificate | None


def load_demo(work: Work) -> Event | None:
    """Only into a database that has never had an event."""
    take_turn(work.session.connection(), "demo")
    if work.session.scalar(select(Event.id).limit(1)) is not None:
        return None
    named = EventIn(name="Demo Saturday League", venue="Invented boats", timezone="Europe/Dublin")
    event, luck = create_event(work, named), random.Random(4)
    _brand(work, event)
    class_ids = [
        _add_class(work, event, "Cruisers", HandicapIn(system="irc")),
        _add_class(work, event, "White Sails", HandicapIn(system="echo")),
        _add_class(work, event, "Performance", None),
    ]
    fleets = demo_fleet.CRUISERS, demo_fleet.WHITE_SAILS, demo_fleet.PERFORMANCE
    sailors = {
        boat.name: _enter(work, class_id, boat, luck)
        for class_id, fleet in zip(class_ids, fleets, strict=True)
        for boat in fleet
    }
    yesterday = work.now.astimezone(event.zone).date() - timedelta(days=1)
    latest = yesterday - timedelta(days=(yesterday.weekday() - _SATURDAY) % 7)
    races = [
        _add_race(work, event, index, latest + timedelta(weeks=index + 1 - len(_SAILED)), class_ids)
        for index in range(_RACES)
    ]
    for race, (wind_kt, legs, codes) in zip(races, _SAILED, strict=False):
        times = _elapsed_s(list(sailors.values()), _course(legs, wind_speed_kt=wind_kt), luck)
        _finish(work, race, times, codes)
    _add_series(work, event, class_ids, [race.id for race in races])
    rescore(work, event)
    _hear_protest(work, races[len(_SAILED) - 1], sailors["Plan B"], sailors["Tern & Tide"])
    return event


def _brand(work: Work, event: Event) -> None:
    def stored(png: bytes) -> str:
        return branding.store_image(work, png).id

    if branding.site_profile(work.session) == SiteProfile():
        logo = stored(demo_logos.burgee(_COLOUR))
        site = SiteProfile(name="Gannet Sound YC (demo)", colour=_COLOUR, logo=logo)
        branding.update_site(work, site)
    profile = Profile(
        description=_DESCRIPTION,
        logo=stored(demo_logos.roundel(_COLOUR)),
        sponsors=[Sponsor(name=s[0], logo=stored(demo_logos.wordmark(*s))) for s in _SPONSORS],
    )
    branding.update_profile(work, event.id, profile)


def _add_class(work: Work, event: Event, name: str, handicap: HandicapIn | None) -> int:
    rules = ClassIn.model_validate({"name": name} | _SEASON_RULES)
    class_id = create_class(work, event.id, rules).id
    if handicap:
        update_series(work, own_series(work, class_id).id, SeriesPatch(handicap=handicap))
    return class_id


def _enter(work: Work, class_id: int, boat: DemoBoat, luck: random.Random) -> _Sailor:
    factor, estimate = boat.factor, None
    if figures := demo_fleet.MEASURED.get(boat.sail_number):
        measured = EstimateIn(
            sail_number=boat.sail_number,
            name=boat.name,
            boat_class=boat.boat_type,
            measurements=dict(zip(demo_fleet.DIMENSIONS, figures, strict=True)),
        )
        estimate = store_estimate(work, measured)
        factor = round(_FACTOR_S_PER_NM / estimate["APHD"], 3)
    ratings = {"echo": round(round(factor * 200) / 200, 3)}
    request = EntryIn(
        sail_number=boat.sail_number,
        name=boat.name,
        boat_type=boat.boat_type,
        skipper=boat.skipper,
        club=boat.club,
        certificate_ref=estimate["RefNo"] if estimate else None,
        ratings=ratings if boat in demo_fleet.WHITE_SAILS else ratings | {"irc": factor},
    )
    (entry,) = add_entries(work, [(class_id, request)])
    certificate = Certificate.from_orc(estimate) if estimate else None
    return _Sailor(entry, factor, luck.uniform(1, 1.035), certificate)


def _course(legs: list[tuple[float, int, int]], **each_leg: float) -> Document:
    names = "distance_nm", "bearing_deg", "wind_direction_deg"
    return {"legs": [dict(zip(names, leg, strict=True)) | each_leg for leg in legs]}


def _add_race(work: Work, event: Event, index: int, day: date, class_ids: list[int]) -> Race:
    """The fastest class starts first. A race to come has no course yet."""
    cruisers, white_sails, performance = class_ids
    course = _course(_SAILED[index][1]) if index < len(_SAILED) else None
    starts = [
        {"class_id": cruisers, "start_time": datetime.combine(day, time(11, 5))},
        {"class_id": white_sails, "start_time": datetime.combine(day, time(11, 10))},
        {"class_id": performance, "start_time": datetime.combine(day, time(11)), "method": "pcs"},
    ]
    request = {
        "name": f"Race {index + 1}",
        "starts": [start | {"course": course} for start in starts],
        "status": "final" if index < len(_SAILED) - 2 else "provisional",
    }
    return add_race(work, event, RaceIn.model_validate(request))


def _elapsed_s(sailors: list[_Sailor], course: Document, luck: random.Random) -> dict[Entry, int]:
    """A boat with a polar sails to it, and the others keep pace with those by their ratings."""
    windy = course_of(ScoringSetup.model_validate({"course": course}).stored())
    measured = [each for each in sailors if each.certificate]
    boats = [Boat(certificate=each.certificate) for each in measured]
    rated = score_race(boats, windy, Method("constructed_tod")).boats
    polar_s = {
        each.entry: (boat.tod or 0) * (windy.length_nm or 0)
        for each, boat in zip(measured, rated, strict=True)
    }
    par_s = fmean(polar_s[each.entry] * each.factor for each in measured)
    return {
        each.entry: round(
            polar_s.get(each.entry, par_s / each.factor) * each.form * luck.uniform(1, 1.05)
        )
        for each in sailors
    }


def _finish(work: Work, race: Race, elapsed_s: dict[Entry, int], codes: dict[str, str]) -> None:
    starts = {start.class_id: start.start_time.astimezone(UTC) for start in race.starts}
    sheet = {
        entry.id: Finish(code=code)
        if (code := codes.get(entry.name or ""))
        else Finish(finish_time=starts[entry.class_id] + timedelta(seconds=seconds))
        for entry, seconds in elapsed_s.items()
    }
    store_finishes(work, race, sheet, ())
    race.finishing_closed = True


def _add_series(work: Work, event: Event, class_ids: list[int], race_ids: list[int]) -> None:
    cruisers, _, performance = class_ids
    for name, system, classes, races, rules in (
        ("Cruisers ECHO", "echo", [cruisers], None, _SEASON_RULES),
        ("Commodore’s Cup", "irc", [cruisers, performance], race_ids[:6], _CUP_RULES),
        ("Gannet Trophy", "echo", class_ids, race_ids[6:], _CUP_RULES),
    ):
        choices = {"class_ids": classes, "race_ids": races, "handicap": {"system": system}}
        add_series(work, event, SeriesIn.model_validate({"name": name} | choices | rules))


def _hear_protest(work: Work, race: Race, on_port: _Sailor, on_starboard: _Sailor) -> None:
    port, starboard = on_port.entry, on_starboard.entry
    reason = "Case 1: on port tack, she did not keep clear (RRS 10)."
    penalty = decide(work, race.id, DecisionIn(entry_id=port.id, code="DSQ", reason=reason))
    case = CaseIn(
        status="decided",
        race_id=race.id,
        by_entry_id=starboard.id,
        against_entry_ids=[port.id],
        hearing_at=race.first_start + timedelta(hours=5),
        hearing_place="The chart room",
        facts_found=(
            f"On the second beat, in 12 knots of wind, {port.name} on port tack and "
            f"{starboard.name} on starboard tack were on a collision course. {starboard.name} bore "
            f"away at one length and passed astern. There was no contact, and {port.name} took no "
            "penalty."
        ),
        rules=f"{port.name}, on port tack, did not keep clear, and broke RRS 10.",
        decision=f"{port.name} is disqualified from {race.name}.",
        panel=["Helen Arkwright", "Pádraig Sorrel", "Yusuf Denholm"],
        decision_ids=[penalty.id],
    )
    create_case(work, race.event_id, case)
