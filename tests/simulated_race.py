"""A boat sails two laps in a known wind that shifts once, and her instruments log it."""

import functools
import math
import random
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta
from operator import xor

START = datetime(2026, 6, 13, 11, 0, tzinfo=UTC)  # Noon in Dublin.
LEGS = [(1.5, 0), (1.5, 180), (1.5, 0), (1.5, 180)]  # NM, and degrees true.
SHIFT_S, WIND_BEFORE, WIND_AFTER, WIND_KT = 2640, 358, 20, 12
VARIATION = -8.0
_BEAT_DEG, _BEAT_KT, _RUN_KT, _BOARD_S = 42, 6.5, 6.4, 200


@dataclass(frozen=True)
class Second:
    at_s: int
    north_nm: float
    east_nm: float
    heading_deg: float
    speed_kt: float
    wind_deg: float
    wind_kt: float

    @property
    def position(self):
        return 53.3 + self.north_nm / 60, -6.1 + self.east_nm / 60 / math.cos(math.radians(53.3))


def turn(from_deg, to_deg):
    return (to_deg - from_deg + 180) % 360 - 180


@functools.cache
def sailed():
    """Each second until two minutes after her finish, and the seconds at which she rounded."""
    noise, seconds, roundings = random.Random(1), [], []
    north, east, mark_north, at_s = 0.0, 0.06, 0.0, 0  # She starts at the line's right end.

    def sail(heading_deg, speed_kt):
        nonlocal north, east, at_s
        mean_deg = WIND_BEFORE if at_s < SHIFT_S else WIND_AFTER
        wind_deg = mean_deg + 4 * math.sin(at_s / 20) + noise.gauss(0, 2)
        wind_kt = WIND_KT + noise.gauss(0, 1)
        seconds.append(Second(at_s, north, east, heading_deg % 360, speed_kt, wind_deg, wind_kt))
        north += speed_kt / 3600 * math.cos(math.radians(heading_deg))
        east += speed_kt / 3600 * math.sin(math.radians(heading_deg))
        at_s += 1

    for distance_nm, bearing_deg in LEGS:
        mark_north += distance_nm * math.cos(math.radians(bearing_deg))
        while math.hypot(mark_north - north, east) > 0.003:
            wind_deg = WIND_BEFORE if at_s < SHIFT_S else WIND_AFTER
            direct_deg = math.degrees(math.atan2(-east, mark_north - north))
            if abs(turn(wind_deg, direct_deg)) >= _BEAT_DEG - 1:
                sail(direct_deg, _RUN_KT if bearing_deg else _BEAT_KT)
            else:
                sail(wind_deg + _BEAT_DEG * (1 if at_s // _BOARD_S % 2 else -1), _BEAT_KT)
        roundings.append(at_s)
    for _ in range(120):
        sail(180, _RUN_KT)
    return seconds, roundings


def sentence(body):
    return f"${body}*{functools.reduce(xor, body.encode()):02X}\r\n"


def nmea(*, positions=True, vane_error_deg=0, start=START):
    """Apparent wind, a magnetic compass and the variation: all else has to be worked out."""
    lines = []
    for each in sailed()[0]:
        at, (latitude, longitude) = start + timedelta(seconds=each.at_s), each.position
        angle = math.radians(each.wind_deg - each.heading_deg)
        ahead, abeam = (
            each.wind_kt * math.cos(angle) + each.speed_kt,
            each.wind_kt * math.sin(angle),
        )
        apparent_deg = math.degrees(math.atan2(abeam, ahead)) + math.copysign(vane_error_deg, abeam)
        fix = f"53{(latitude - 53) * 60:07.4f},N,006{(-longitude - 6) * 60:07.4f},W"
        lines += [
            f"GPRMC,{at:%H%M%S},A,{fix if positions else ',,,'},,,{at:%d%m%y},{-VARIATION},W",
            f"IIHDG,{(each.heading_deg - VARIATION) % 360:.1f},,,,",
            f"IIVHW,,,,,{each.speed_kt},N,,",
            f"IIMWV,{apparent_deg % 360:.1f},R,{math.hypot(ahead, abeam):.1f},N,A",
        ]
    return "".join(map(sentence, lines)).encode()


def gpx():
    points = "".join(
        f'<trkpt lat="{each.position[0]:.6f}" lon="{each.position[1]:.6f}">'
        f"<time>{START + timedelta(seconds=each.at_s):%Y-%m-%dT%H:%M:%SZ}</time></trkpt>"
        for each in sailed()[0][::5]
    )
    return f"<gpx><trk><trkseg>{points}</trkseg></trk></gpx>".encode()
