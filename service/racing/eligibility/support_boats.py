"""Committee and safety boats, against the day's forecast and their planned load."""

from collections.abc import Sequence
from dataclasses import fields
from typing import TypeVar

from sqlalchemy import select

from scoring.eligibility import Forecast, PlannedLoad, Plate, check_support_boat
from service.base.fields import Input
from service.racing.eligibility.requirements import as_stored
from service.schemas.eligibility import DayForecast, PlateComparison, SupportBoatIn, SupportBoatOut
from service.store.tables.eligibility import EventTerms, SupportBoat
from service.store.tables.events import Event
from service.store.work import Work

Record = TypeVar("Record", Forecast, PlannedLoad, Plate)


def forecast_of(work: Work, event: Event) -> DayForecast:
    terms = work.session.get(EventTerms, event.id)
    return DayForecast(**terms.forecast if terms else {})


def set_forecast(work: Work, event_id: int, forecast: DayForecast) -> DayForecast:
    event = work.find(Event, event_id)
    work.session.merge(EventTerms(event_id=event.id, forecast=as_stored(forecast)))
    work.record("event.forecast", event.id, event.id, **as_stored(forecast))
    return forecast


def support_boats_of(work: Work, event: Event) -> Sequence[SupportBoat]:
    query = select(SupportBoat).filter_by(event_id=event.id, deleted=False)
    return work.session.scalars(query.order_by(SupportBoat.id)).all()


def support_boats_out(work: Work, event: Event) -> list[SupportBoatOut]:
    forecast = forecast_of(work, event)
    return [_compared(boat, forecast) for boat in support_boats_of(work, event)]


def support_boat_out(work: Work, boat: SupportBoat) -> SupportBoatOut:
    return _compared(boat, forecast_of(work, boat.event))


def _compared(boat: SupportBoat, forecast: DayForecast) -> SupportBoatOut:
    particulars = SupportBoatIn(**boat.particulars)
    report = check_support_boat(
        _part(Plate, particulars), _part(PlannedLoad, particulars), _part(Forecast, forecast)
    )
    return SupportBoatOut(
        id=boat.id,
        **dict(particulars),
        verdict=report.verdict,
        comparisons=[PlateComparison.model_validate(each) for each in report.comparisons],
        heel_limit_deg=report.heel_limit_deg,
        spare_persons=report.spare_persons,
    )


def _part(record: type[Record], schema: Input) -> Record:
    return record(**{field.name: getattr(schema, field.name) for field in fields(record)})


def add_support_boat(work: Work, event_id: int, request: SupportBoatIn) -> SupportBoat:
    event = work.find(Event, event_id)
    boat = work.add(SupportBoat(event=event, particulars=as_stored(request)))
    work.record("support_boat.create", boat.id, event.id, **boat.particulars)
    return boat


def replace_support_boat(work: Work, boat_id: int, request: SupportBoatIn) -> SupportBoat:
    boat = work.find(SupportBoat, boat_id)
    boat.particulars = as_stored(request)
    work.record("support_boat.update", boat.id, boat.event_id, **boat.particulars)
    return boat


def delete_support_boat(work: Work, boat_id: int) -> None:
    boat = work.find(SupportBoat, boat_id)
    boat.deleted = True
    work.record("support_boat.delete", boat.id, boat.event_id, name=boat.particulars["name"])
