"""A regatta of invented boats, rated by the VPP, to try the product on."""

import random
from datetime import datetime, time, timedelta

from sqlalchemy import select

from scoring import Boat, Certificate, Method, score_race
from service.base.documents import Document
from service.certificates.estimates import store_estimate
from service.racing.decisions import decide
from service.racing.entries import create_entries
from service.racing.events import create_class, create_event
from service.racing.finishes import record_finishes
from service.racing.races import create_race
from service.schemas.estimates import EstimateIn
from service.schemas.events import ClassIn, Discards, EntryIn, EventIn
from service.schemas.race_documents import course_of
from service.schemas.races import DecisionIn, RaceIn, SheetIn
from service.store.database import take_turn
from service.store.tables.events import Event
from service.store.work import Work

_DIMENSIONS = ("LOA", "MB", "Draft", "Dspl_Measurement", "Area_Main", "Area_Jib", "Area_Asym")
_FLEETS = {
    "Class A": {
        ("DEM 401", "Northern Petrel"): (12.2, 3.75, 2.45, 6300, 55, 44, 150),
        ("DEM 412", "Quiet Riot"): (11.9, 3.8, 2.3, 6900, 51, 42, 135),
        ("DEM 37", "Σειρήνα"): (11.3, 3.55, 2.25, 5400, 46, 37, 125),
        ("DEM 4400", "Long Division"): (13.3, 4.15, 2.55, 9200, 62, 53, 180),
        ("DEM 388", "Marmalade"): (11.6, 3.7, 2.15, 7100, 45, 39, 118),
        ("DEM 42", "Fjärde Vinden"): (12.7, 3.95, 2.4, 8000, 57, 47, 160),
    },
    "Class B": {
        ("DEM 310", "Pocket Rocket"): (9.5, 3.1, 2.0, 3200, 32, 25, 85),
        ("DEM 33", "Second Breakfast"): (10.1, 3.35, 1.95, 4700, 35, 30, 88),
        ("DEM 291", "Чайка"): (8.9, 3.0, 1.75, 3400, 26, 24, 62),
        ("DEM 345", "Tern & Tide"): (10.5, 3.45, 2.05, 5200, 38, 32, 98),
        ("DEM 27", "Small Change"): (8.2, 2.8, 1.7, 2300, 23, 18, 55),
        ("DEM 325", "Curlew"): (9.8, 3.3, 1.9, 4400, 31, 29, 78),
    },
}
# Name, day, hour, the wind in knots, the method, and legs as (NM, bearing, wind direction).
_LOOP = [(1.6, 225, 228), (0.1, 130, 228), (1.6, 43, 228)]
_COASTAL = [(3.2, 250, 245), (4.1, 150, 245), (5.4, 35, 255), (2.3, 300, 265)]
_RACES = (
    ("Race 1", 0, 11, 9, "pcs", _LOOP * 2),
    ("Race 2", 0, 14, 13, "pcs", [*_LOOP, (1.6, 225, 240), (1.7, 48, 245)]),
    ("Coastal race", 1, 10, 15, "pcs", _COASTAL),
    ("Race 4", 2, 11, 11, "tot", _LOOP * 2),
)


def load_demo(work: Work) -> Event | None:
    """Only into a database that has never had an event."""
    take_turn(work.session.connection(), "demo")
    if work.session.scalar(select(Event.id).limit(1)) is not None:
        return None
    event = create_event(
        work, EventIn(name="Demo Regatta", venue="Invented boats", timezone="Europe/Dublin")
    )
    fleets = dict(_enter(work, event, name) for name in _FLEETS)
    luck = random.Random(4)
    first_day = work.now.astimezone(event.zone).date() - timedelta(days=3)
    races = []
    for name, day, hour, wind_kt, method, legs in _RACES:
        start = datetime.combine(first_day + timedelta(days=day), time(hour))
        course = {
            "legs": [
                {"distance_nm": length, "bearing_deg": bearing, "wind_direction_deg": wind}
                for length, bearing, wind in legs
            ]
        }
        starts = [
            {"class_id": class_id, "start_time": start + timedelta(minutes=10 * index)}
            | {"method": method, "course": course}
            | ({"rating_field": "TMF_Inshore"} if method == "tot" else {})
            for index, class_id in enumerate(fleets)
        ]
        race = create_race(work, event.id, RaceIn.model_validate({"name": name, "starts": starts}))
        finishes = [
            finish
            for fleet in fleets.values()
            for finish in _sail(fleet, course, wind_kt, luck, one_retires=name == "Coastal race")
        ]
        races.append(record_finishes(work, race.id, SheetIn.model_validate({"finishes": finishes})))
    early = list(next(iter(fleets.values())))[1]
    penalty = DecisionIn(entry_id=early, code="ZFP", reason="Over the line under the Z flag.")
    decide(work, races[1].id, penalty)
    return event


def _enter(work: Work, event: Event, class_name: str) -> tuple[int, dict[int, Certificate]]:
    rules = ClassIn(name=class_name, discards=[Discards(from_races=4, count=1)])
    class_id = create_class(work, event.id, rules).id
    estimates = [
        store_estimate(
            work,
            EstimateIn(
                sail_number=sail_number,
                name=name,
                measurements=dict(zip(_DIMENSIONS, figures, strict=True)),
            ),
        )
        for (sail_number, name), figures in _FLEETS[class_name].items()
    ]
    requests = [
        (class_id, EntryIn(certificate_ref=each["RefNo"], divisions=["Corinthian"] * (index % 2)))
        for index, each in enumerate(estimates)
    ]
    entries = create_entries(work, requests)
    pairs = zip(entries, estimates, strict=True)
    return class_id, {entry.id: Certificate.from_orc(estimate) for entry, estimate in pairs}


def _sail(
    fleet: dict[int, Certificate],
    course: Document,
    wind_kt: float,
    luck: random.Random,
    *,
    one_retires: bool,
) -> list[Document]:
    """Each boat takes a little longer than her polar allows."""
    windy = course_of(
        {"course": {"legs": [leg | {"wind_speed_kt": wind_kt} for leg in course["legs"]]}}
    )
    boats = [Boat(certificate=certificate) for certificate in fleet.values()]
    rated = score_race(boats, windy, Method("constructed_tod"))
    finishes: list[Document] = [
        {
            "entry_id": entry_id,
            "elapsed_s": round((boat.tod or 0) * (windy.length_nm or 0) * luck.uniform(1, 1.05)),
        }
        for entry_id, boat in zip(fleet, rated.boats, strict=True)
    ]
    if one_retires:
        finishes[-2] = {"entry_id": finishes[-2]["entry_id"], "code": "RET"}
    return finishes
