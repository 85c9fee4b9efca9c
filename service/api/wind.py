"""Routes for instrument logs, roundings, and the wind that is taken from them."""

from typing import Annotated

from fastapi import Query, Response, UploadFile

from service.base.fields import Id, Page
from service.base.roles import ANYONE, SCORER
from service.formats.logs import scan_log
from service.http.answers import json_answer
from service.http.bodies import PastedText, file_or_text, uploaded
from service.http.routing import PageQuery, allow, api_router
from service.racing.races import race_etag
from service.racing.wind import applying, logs, records, roundings
from service.schemas.wind import (
    LogOptions,
    RaceRoundings,
    RecordedWind,
    RoundingTap,
    WindFromLog,
    WindLogOut,
    WindRequest,
)
from service.store.tables.races import Race
from service.store.work import Work

router = api_router("Wind from instruments")


@router.post("/races/{race_id}/wind-logs", status_code=201)
@allow(SCORER)
def load_wind_log(
    work: Work,
    race_id: Id,
    options: Annotated[LogOptions, Query()],
    file: UploadFile | None = None,
    text: PastedText = None,
) -> WindLogOut:
    """NMEA 0183, Expedition's log, or a table of time, direction and speed. No result changes."""
    data, name = file_or_text(file, text)
    scanned = scan_log(data)  # Before the first query, which takes the lock that scorers wait on.
    del data  # It may be 32 MB.
    return logs.log_out(work, logs.load_log(work, race_id, scanned, name, options))


@router.get("/races/{race_id}/wind-logs")
@allow(SCORER)
def list_wind_logs(work: Work, race_id: Id, paging: PageQuery) -> Page[WindLogOut]:
    race = work.find(Race, race_id, officials_only=True)
    return paging.cut([logs.log_out(work, log) for log in logs.logs_of(work, race)])


@router.put("/wind-logs/{log_id}/track")
@allow(SCORER)
def set_wind_log_track(work: Work, log_id: Id, file: UploadFile) -> WindLogOut:
    """A boat's track in GPX, from which to find the roundings. It goes when the wind is saved."""
    return logs.log_out(work, logs.add_track(work, log_id, uploaded(file)))


@router.delete("/wind-logs/{log_id}", status_code=204)
@allow(SCORER)
def delete_wind_log(work: Work, log_id: Id) -> None:
    """The legs keep their wind, and the public working keeps its plot."""
    logs.delete_log(work, log_id)


@router.post("/races/{race_id}/course/wind-from-log", response_model=WindFromLog)
@allow(SCORER)
def wind_from_log(work: Work, race_id: Id, body: WindRequest) -> Response:
    """Give each leg the mean wind of the time in which it was sailed."""
    answer = applying.wind_from_log(work, race_id, body)
    return json_answer(answer, etag=race_etag(answer.revision))


@router.get("/races/{race_id}/roundings")
@allow(SCORER)
def list_roundings(work: Work, race_id: Id) -> RaceRoundings:
    return roundings.race_roundings(work, work.find(Race, race_id, officials_only=True))


@router.post("/races/{race_id}/roundings")
@allow(SCORER)
def record_rounding(work: Work, race_id: Id, body: RoundingTap) -> RaceRoundings:
    """When a class's leading boat ended a leg."""
    return roundings.tap_rounding(work, race_id, body)


@router.get("/races/{race_id}/measured-wind")
@allow(ANYONE)
def list_measured_winds(work: Work, race_id: Id, paging: PageQuery) -> Page[RecordedWind]:
    """For each class whose wind came from a log: the evidence, beside the scoring wind."""
    return paging.cut(list(records.recorded_winds(work, race_id).values()))
