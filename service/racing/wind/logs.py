"""Loading, listing and deleting a race's instrument logs."""

from dataclasses import fields
from datetime import UTC, datetime

import numpy as np
from sqlalchemy import select

from scoring.wind import Track, WindSeries
from service.base.errors import InvalidError
from service.base.messages import wind_logs as words
from service.formats.logs import ScannedLog, read_track, wind_of
from service.schemas.wind import LogOptions, WindLogOut
from service.store.tables.races import Race
from service.store.tables.wind import WindLog
from service.store.work import Work
from vpp.polar import Floats

# A log that ends this long before the first start, or begins this long after it, is pointed out.
_LONGEST_RACE_S = 12 * 3600


def _packed(arrays: WindSeries | Track) -> bytes:
    columns = (np.ascontiguousarray(getattr(arrays, each.name), "<f8") for each in fields(arrays))
    return b"".join(column.data for column in columns)


def _unpacked(data: bytes, kind: type[WindSeries | Track]) -> Floats:
    return np.frombuffer(data, "<f8").reshape(len(fields(kind)), -1)


def series_of(log: WindLog) -> WindSeries:
    return WindSeries(*_unpacked(log.series, WindSeries))


def track_of(log: WindLog) -> Track | None:
    return Track(*_unpacked(log.track, Track)) if log.track else None


def moment(time_s: float) -> datetime:
    return datetime.fromtimestamp(round(time_s), UTC)


def load_log(
    work: Work, race_id: int, scanned: ScannedLog, name: str, options: LogOptions
) -> WindLog:
    """The file itself is not kept. Loading the same wind again renews the log that has it."""
    race = work.find(Race, race_id)
    zone = UTC if options.clock == "utc" else race.event.zone
    read = wind_of(scanned, race.first_start.astimezone(zone))
    series, variation = _packed(read.series), read.variation
    twins = (each for each in logs_of(work, race) if each.name == name and each.series == series)
    log = next(twins, None) or WindLog(event=race.event, race_id=race.id, name=name, series=series)
    log.format, log.north, log.damaged_lines = read.format, read.north, read.damaged_lines
    log.first_at, log.last_at = moment(read.series.time_s[0]), moment(read.series.time_s[-1])
    log.samples, log.notes, log.warnings = len(read.series.time_s), read.notes, read.warnings
    log.variation_deg = variation.degrees if variation else None
    log.variation_source = variation.source if variation else None
    log.track, log.track_source = (_packed(read.track), "log") if read.track else (None, None)
    work.add(log)
    work.record("wind_log.import", log.id, race.event_id, race_id=race.id, samples=log.samples)
    return log


def add_track(work: Work, log_id: int, data: bytes) -> WindLog:
    """A boat's track in GPX takes the place of the log's own positions."""
    log = work.find(WindLog, log_id)
    log.track, log.track_source = _packed(read_track(data)), "gpx"
    work.record("wind_log.update", log.id, log.event_id, race_id=log.race_id, track="GPX")
    return log


def delete_log(work: Work, log_id: int) -> None:
    log = work.find(WindLog, log_id)
    work.record("wind_log.delete", log.id, log.event_id, race_id=log.race_id)
    work.session.delete(log)


def logs_of(work: Work, race: Race) -> list[WindLog]:
    """The latest first."""
    query = select(WindLog).filter_by(race_id=race.id).order_by(WindLog.id.desc())
    return list(work.session.scalars(query))


def log_of_race(work: Work, race: Race, log_id: int) -> WindLog:
    log = work.session.get(WindLog, log_id)
    if log is None or log.race_id != race.id:
        raise InvalidError.at("log_id", words.log_of_another_race(log_id, race.name))
    return log


def misses_the_race(log: WindLog, start: datetime) -> str:
    zone = log.event.zone
    return words.log_misses_the_race(
        *(at.astimezone(zone) for at in (log.first_at, log.last_at, start))
    )


def log_out(work: Work, log: WindLog) -> WindLogOut:
    start = work.session.get_one(Race, log.race_id).first_start
    notes, warnings = list(log.notes), list(log.warnings)
    if log.variation_deg is not None and log.variation_source:
        notes.append(words.log_variation(log.variation_deg, log.variation_source))
    if log.last_at < start or (log.first_at - start).total_seconds() > _LONGEST_RACE_S:
        warnings.insert(0, misses_the_race(log, start))
    own = {name: getattr(log, name) for name in WindLogOut.model_fields}
    return WindLogOut(**own | {"notes": notes + warnings, "warnings": warnings})
