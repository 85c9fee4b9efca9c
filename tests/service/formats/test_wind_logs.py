"""Reading instrument logs: real ones against a separate calculation, and invented ones."""

import functools
import io
import math
import random
import statistics
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from operator import xor
from zoneinfo import ZoneInfo

import numpy as np
import pytest
import xlsxwriter

from service.base.file_errors import FormatError
from service.formats.logs import read_track, read_wind_log
from service.formats.logs.variation import model_variation_deg
from tests import simulated_race
from tests.shared_data import shared
from tests.simulated_race import sentence, turn

ZONE = ZoneInfo("Europe/Berlin")
START = datetime(2026, 6, 13, 13, 0, tzinfo=ZONE)
RMC = "GPRMC,110000,A,5450.0,N,00930.0,E,,,130626,,"
# Each log's day, and windows in its own clock.
REAL = {
    "regatta-day.nmea": ("2013-08-02", ["102000-104000", "111000-113000", "130000-131500"]),
    "lake-race.nmea": ("2008-06-18", ["170500-171500", "172000-173000"]),
    "moored.nmea": ("2014-04-16", ["195730-195930"]),
    "coach-boat.log": ("2018-02-15", ["104000-105500", "111500-113000"]),
}


def moment(name, clock):
    zone = UTC if name.endswith(".nmea") else ZONE
    return datetime.strptime(REAL[name][0] + clock, "%Y-%m-%d%H%M%S").replace(tzinfo=zone)


@functools.cache
def real(name, without=()):
    lines = shared(f"instrument-logs/{name}").read_bytes().splitlines(keepends=True)
    kept = [line for line in lines if not any(kind(line) for kind in without)]
    return read_wind_log(b"".join(kept), moment(name, "120000").astimezone(ZONE))


def by_hand(name):
    """(hhmmss, direction, speed) of each reading of true wind, with none of the reader's code."""
    clock = heading = None
    for line in shared(f"instrument-logs/{name}").read_text("latin-1").splitlines():
        if name == "coach-boat.log":
            if line.startswith("15/02/18"):
                cells = line.split("\t")
                yield cells[1].replace(":", ""), float(cells[9]), float(cells[8])
            continue
        body, _, checksum = line[1:].partition("*")
        if checksum != f"{functools.reduce(xor, body.encode(), 0):02X}":
            continue
        kind, *cells = body.split(",")
        if kind in ("IIRMC", "GPRMC"):
            clock = cells[0]
        elif kind == "IIHDG":
            heading = float(cells[0])
        elif kind == "WIMWD":
            yield clock, float(cells[0]), float(cells[4])
        elif kind == "IIMWV" and cells[1] == "T" and cells[0] and clock and heading is not None:
            yield clock, heading + float(cells[0]), float(cells[2])


def mean_of(log, name, window):
    return log.series.mean(*(moment(name, clock).timestamp() for clock in window.split("-")))


@pytest.mark.parametrize("name", REAL)
def test_means_of_real_logs_agree_with_a_separate_calculation(name):
    readings = list(by_hand(name))
    for window in REAL[name][1]:
        inside = [each for each in readings if window[:6] <= each[0] < window[7:]]
        east, north = (sum(f(math.radians(e[1])) for e in inside) for f in (math.sin, math.cos))
        mean = mean_of(real(name), name, window)
        assert abs(turn(math.degrees(math.atan2(east, north)), mean.direction_deg)) < 1
        assert mean.speed_kt == pytest.approx(statistics.mean(e[2] for e in inside), abs=0.2)


def true_wind_sentence(line):
    return line[3:6] == b"MWD" or (line[3:6] == b"MWV" and b",T," in line)


@pytest.mark.parametrize("name", REAL)
def test_the_direction_from_apparent_wind_agrees_with_the_logs_own(name):
    if name.endswith(".nmea"):
        apparent = real(name, (true_wind_sentence,))
    else:
        data = shared(f"instrument-logs/{name}").read_bytes().replace(b"TWA\tTWS\tTWD", b"A\tB\tC")
        apparent = read_wind_log(data, moment(name, "120000"))
    assert apparent.sources == ["apparent"]
    for window in REAL[name][1]:
        own, found = (mean_of(log, name, window).direction_deg for log in (real(name), apparent))
        assert abs(turn(own, found)) < 5


def test_real_logs_say_what_they_rest_on():
    regatta, moored = real("regatta-day.nmea"), real("moored.nmea")
    assert (regatta.north, regatta.variation.source) == ("magnetic", "model")
    assert regatta.damaged_lines > 1000  # Mostly spliced, with sound checksums.
    assert (moored.north, moored.variation.source) == ("true", "log")
    assert real("coach-boat.log").north is None


def test_the_model_agrees_with_a_real_instrument_and_knows_east_from_west():
    # The moored boat's plotter gives 0.7 E. Charts give about 13 E at Sydney and 14 W at Boston.
    assert model_variation_deg(53.18, 5.43, datetime(2014, 4, 16)) == pytest.approx(0.7, abs=0.3)
    assert model_variation_deg(-33.85, 151.25, START) == pytest.approx(13, abs=0.5)
    assert model_variation_deg(42.35, -71.0, START) == pytest.approx(-14, abs=0.5)


def read(text):
    return read_wind_log(text if isinstance(text, bytes) else text.encode(), START)


def first(log):
    series = log.series
    return series.time_s[0] - START.timestamp(), series.direction_deg[0], series.speed_kt[0]


@pytest.mark.parametrize(
    ("bodies", "north", "direction_deg", "speed_kt"),
    [
        ([RMC, "WIMWD,245,T,241,M,,N,5,M"], "true", 245, 9.72),
        ([RMC, "WIMWD,,T,241,M,12,N,,M"], "magnetic", 241, 12),
        ([RMC, "IIMWV,350,T,18.52,K,A", "IIHDT,5,T"], "true", 355, 10),
        ([RMC, "IIHDG,100,2,W,,", "IIVWT,40,L,12,N,,,,"], "magnetic", 58, 12),
        ([RMC, "IIVHW,,,100,M,6,N,,", "IIVWR,53.13,L,10,N,,,,"], "magnetic", 10, 8),
        ([RMC, "IIHDT,0,T", "GPVTG,90,T,,M,3,N,,K", "IIMWV,36.87,R,5,N,A"], "true", 0, 4),
        (["GPZDA,110000,13,06,2026,,", "WIMDA,,,,,,,,,,,,,245,T,,M,12,N,,M"], "true", 245, 12),
        (["GPGLL,5450.0,N,00930.0,E,110000,A", "WIMWD,245,T,,M,12,N,,M"], "true", 245, 12),
        ([RMC.replace("130626", "281006"), "WIMWD,245,T,,M,12,N,,M"], "true", 245, 12),
    ],
)
def test_the_wind_is_found_from_whatever_sentences_there_are(
    bodies, north, direction_deg, speed_kt
):
    log = read("".join(map(sentence, bodies)))
    at_s, found_deg, found_kt = first(log)
    assert (log.north, at_s, turn(direction_deg, found_deg), found_kt) == pytest.approx(
        (north, 0, 0, speed_kt), abs=0.01
    )


def test_a_current_from_the_other_north_is_converted():
    bodies = [RMC[:-1] + "10,W", "IIVDR,,T,100,M,1.5,N", "WIMWD,245,T,,M,12,N,,M"]
    series = read("".join(map(sentence, bodies))).series
    assert (series.current_direction_deg[0], series.current_speed_kt[0]) == pytest.approx((90, 1.5))


def test_damaged_sentences_are_counted_and_skipped():
    good, bad = sentence("WIMWD,245,T,,M,12,N,,M"), sentence("WIMWD,145,T,,M,12,N,,M")
    lines = [sentence(RMC), "1781348400;N;" + good, bad.replace("145", "45"), bad[:9] + "\n"]
    lines += ["\x00\xff\x03\n", sentence("WIMWD,999,T,,M,12,N,,M"), sentence("IIMWV,9,T,9,N,V")]
    log = read("".join(lines).encode("latin-1"))
    assert (log.damaged_lines, first(log)) == (4, pytest.approx((0, 245, 12)))
    assert log.notes[-1].values == {"count": 4, "first": [3, 4, 5, 6]}


def test_a_clock_without_dates_runs_past_midnight():
    wind = "WIMWD,245,T,,M,12,N,,M"
    bodies = [RMC.replace("110000", "235959"), wind, "GPZDA,000001,,,,,", wind]
    assert np.diff(read("".join(map(sentence, bodies))).series.time_s) == [2]


NAMES = "!Boat,Utc,BSP,AWA,AWS,TWA,TWS,TWD,Course,HDG\n"
NUMBERS = "!boat,0,1,2,3,4,5,6,9,13\n"
# 11:00 UTC on 13 June 2026, in days since 30 December 1899 and in 100 ns since 1601.
DAYS = (START - datetime(1899, 12, 30, tzinfo=UTC)) / timedelta(days=1)
FILETIME = (START - datetime(1601, 1, 1, tzinfo=UTC)) // timedelta(seconds=1) * 10**7


@pytest.mark.parametrize(
    "text",
    [
        f"{NAMES}{NUMBERS}!v12.7.16\n0,{DAYS:.6f},5,12,6,245\n1,{DAYS:.6f},5,3,6,90\n",
        f"{NAMES}{NUMBERS}!log=v3\n0,{FILETIME},163,43.1\n0,{FILETIME + 9},4,-45,5,12,13,290\n",
        f"{NAMES}!boat,0,9,8,7,6,5,4,3,2\n{NAMES}{NUMBERS}0,{DAYS:.6f},6,245,5,12,\n",
        f"{NAMES[1:]}0,{DAYS:.6f},6,,,,12,245,,\n2,{DAYS:.6f},6,,,,3,90,,\n",
        f"{NAMES}{NUMBERS}0,{DAYS:.6f},6.1,,,,12,245,,\n",
        f"{NAMES}{NUMBERS}0,{DAYS:.6f},4,−45,5,12,13,290\n",
        f"Boat;Utc;Tws;Twd\r\n0;{DAYS:.6f};12.0;245.0\r\n".replace(".", ","),
    ],
)
def test_expeditions_logs(text):
    log = read(text)
    assert (log.format, log.damaged_lines) == ("expedition", 0)
    assert first(log) == pytest.approx((0, 245, 12))


PAIRS = f"{NAMES}{NUMBERS}0,{DAYS:.6f},1,6.5,4,-45.5,5,12,6,245\n1,{DAYS:.6f},5,3,6,90\n"
COLUMNS = f"Boat,Utc,TWS,TWD\n0,{DAYS:.6f},12,245\n1,{DAYS:.6f},3,90\n"


def resaved(text, change, separator=","):
    return "\n".join(separator.join(change(line.split(","))) for line in text.splitlines())


@pytest.mark.parametrize("text", [PAIRS, COLUMNS], ids=["pairs", "columns"])
@pytest.mark.parametrize("separator", ",;\t")
@pytest.mark.parametrize(
    "change",
    [
        lambda cells: cells + [""] * (10 - len(cells)),
        lambda cells: cells + [""] * (15 - len(cells)),
        lambda cells: [f'"{cell}"' for cell in cells],
        lambda cells: [f" {cell} " for cell in cells],
        lambda cells: [f"{cell}.0" if cell.isdecimal() else cell for cell in cells],
        lambda cells: [f"{float(cell):.12E}" if "." in cell else cell for cell in cells],
    ],
    ids=["as wide as the header", "wider", "quotes", "spaces", "points", "exponents"],
)
def test_expeditions_log_saved_again_by_another_program(text, separator, change):
    log = read(resaved(text + ",,,\n", change, separator))
    assert (log.format, log.damaged_lines, len(log.series.time_s)) == ("expedition", 0, 1)
    assert first(log) == pytest.approx((0, 245, 12))


def test_expeditions_log_saved_as_a_workbook():
    with xlsxwriter.Workbook(data := io.BytesIO(), {"strings_to_numbers": True}) as book:
        sheet = book.add_worksheet()
        for number, line in enumerate(PAIRS.splitlines()):
            sheet.write_row(number, 0, line.split(","))
    log = read(data.getvalue())
    assert (log.format, first(log)) == ("expedition", pytest.approx((0, 245, 12)))


@pytest.mark.parametrize(
    "text",
    [
        f"{COLUMNS}0,{DAYS:.6f},12,5,245\n",  # A decimal comma.
        f"{PAIRS}0,{DAYS:.6f},1,6.5,5,9,5,20,6,90\n",  # Spliced, and as wide as the header.
    ],
)
def test_a_row_of_expeditions_whose_values_are_out_of_place_is_damaged(text):
    log = read(text)
    assert (log.damaged_lines, first(log)) == (1, pytest.approx((0, 245, 12)))


def test_an_unreadable_value_beside_the_wind_is_noted_once():
    log = read("time,twd,tws (kt),lon\n13:00,245,12,9.5\n13:05,245,12,(9.5)\n13:10,245,12,9.5-")
    assert len(log.series.time_s) == 3
    noted = [note.values for note in log.notes if note.code == "log_values_left_out"]
    assert noted == [{"line": 3, "text": "(9.5)"}]


def test_sentences_without_line_ends_keep_their_own_times():
    bodies = []
    for minute in range(60):
        bodies += [RMC.replace("110000", f"11{minute:02}00")]
        bodies += [f"WIMWD,{200 + minute},T,,M,12,N,,M"] * 20
    log = read("".join(sentence(body).strip() for body in bodies))
    assert log.series.time_s - START.timestamp() == pytest.approx(range(0, 3600, 60))
    assert log.series.direction_deg == pytest.approx(range(200, 260))


@pytest.mark.parametrize(
    ("text", "north"),
    [
        ("time,direction,speed\n13:00,245,12\n13:05,250,13", None),
        ("13:00 245 12\n13:05 250 13", None),
        ("Race 1, wind\n1300 245°M 12 kn\n1305 250°M 13 kn", "magnetic"),
        ("13.00 245/12\n13.05 250/13", None),
        ("Time Wind direction Wind speed\n1:00 pm 245 10-14\n1:05 pm 250 13", None),
        ("Datum;Uhrzeit;Windrichtung;Windstärke (km/h)\n13.06.2026;13:00:00;245;22,224", None),
        ("Timestamp,Gust,WindSpeed (m/s),Wind Dir (°T)\n2026-06-13T11:00:00Z,9,6.173,245", "true"),
        ("Date,Time UTC,True wind direction,True wind speed\n06/13/26,11:00,245,12", None),
        ("Time\tTWD\tTWS\n\t°M\tmph\n13/06/2026 13:00\t245\t13.81", "magnetic"),
        ("timestamp,wind_direction_deg,wind_speed_kt\n2026-06-13 12:00+01:00,245,12", None),
        (f"epoch,twd,tws\n{START.timestamp():.0f},245,12", None),
        ("2026-06-13 13:00 245 12\n2026-06-13 13:05 250 13", None),
        ('"Time","Wind","Knots","Remarks"\n"13:00","245","12,0","puffy, backing"', None),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
def test_tables_as_people_type_and_export_them(text, north, encoding):
    log = read(text.encode(encoding))
    assert (log.north, log.damaged_lines) == (north, 0)
    assert first(log) == pytest.approx((0, 245, 12), abs=0.01)


def test_a_workbook():
    with xlsxwriter.Workbook(data := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, ["Time", "Direction", "Speed"])
        sheet.write_row(1, 0, [13 / 24, "WSW", 12])
        sheet.write(1, 0, 13 / 24, book.add_format({"num_format": "hh:mm"}))
    assert first(read(data.getvalue())) == pytest.approx((0, 247.5, 12))


def test_a_tables_bad_rows_are_counted_and_a_calm_has_no_direction():
    rows = "13:00,245,12 13:05,2450,12 13:70,245,12 13:15,245,12,5 13:20,90,0 13:25,24"
    log = read("\n".join(["time,twd,tws", *rows.split()]))
    assert log.damaged_lines == 4
    assert log.series.direction_deg == pytest.approx([245, np.nan], nan_ok=True)


def test_one_order_of_day_and_month_holds_for_the_whole_table():
    log = read("time,twd\n06/07/2026 13:00,10\n06/13/2026 13:00,20")
    assert log.series.time_s - START.timestamp() == pytest.approx([-6 * 86_400, 0])


@pytest.mark.parametrize(
    ("text", "code"),
    [
        (sentence(RMC) + sentence("IIHDT,5,T"), "log_has_no_wind"),
        (sentence(RMC) + sentence("IIMWV,350,T,10,N,A"), "log_has_no_heading"),
        (sentence("IIHDT,5,T") + sentence("IIMWV,350,T,10,N,A"), "log_has_no_clock"),
        ("".join(map(sentence, [RMC, "IIHDT,5,T", "IIMWV,35,R,10,N,A"])), "log_has_no_motion"),
        ("Direction,Speed\n245,12", "log_has_no_clock"),
        ("Sail,Time\nIRL 1,13:43:27", "log_has_no_wind"),
        (PAIRS.replace(NUMBERS, ""), "log_channels_missing"),
        (PAIRS.replace(f"{DAYS:.6f}", f"{FILETIME:.5E}"), "log_time_unreadable"),
        ("", "log_unknown"),
        ("<gpx></gpx>", "log_is_a_track"),
    ],
)
def test_a_log_that_cannot_give_a_wind_says_why(text, code):
    with pytest.raises(FormatError) as refusal:
        read(text)
    assert refusal.value.detail.code == code


def test_a_vane_that_reads_too_wide_draws_a_warning():
    def codes(**faults):
        return [each.code for each in read(simulated_race.nmea(**faults)).warnings]

    assert "log_wind_jumps_at_tacks" in codes(vane_error_deg=4)
    assert "log_wind_jumps_at_tacks" not in codes()


def test_a_route_is_no_track():
    with pytest.raises(FormatError, match="no track with times"):
        read_track(b'<gpx><rte><rtept lat="1" lon="2"/></rte></gpx>')


def gpx(*tracks):
    """Each track is a list of (seconds after the start, latitude, longitude)."""
    point = '<trkpt lat="{1}" lon="{2}"><time>2026-06-13T11:00:{0:02}Z</time></trkpt>'
    segments = ("".join(point.format(*each) for each in track) for track in tracks)
    inner = "".join(f"<trk><trkseg>{segment}</trkseg></trk>" for segment in segments)
    return f"<gpx>{inner}</gpx>".encode()


# North at 0.0005 degrees, which is 0.03 NM, in each 10 s.
NORTHWARD = [(10 * step, 54 + step / 2000, 9) for step in range(1, 5)]


@pytest.mark.parametrize(
    "tracks",
    [[[(0, 0, 0), *NORTHWARD]], [NORTHWARD, NORTHWARD], [NORTHWARD[2:], NORTHWARD[:2]]],
    ids=["before the first fix", "a saved copy", "in two parts"],
)
def test_one_boats_tracks_are_joined(tracks):
    assert read_track(gpx(*tracks)).north_nm == pytest.approx([0, 0.03, 0.06, 0.09])


@pytest.mark.parametrize("later_s", [0, 5])
def test_the_tracks_of_two_boats_are_not_mixed(later_s):
    other = [(at_s + later_s, latitude + 0.01, 9) for at_s, latitude, _ in NORTHWARD]
    with pytest.raises(FormatError, match="one boat's track alone"):
        read_track(gpx(NORTHWARD, other))


def test_mangled_logs_are_read_or_refused_and_never_crash():
    samples = [
        simulated_race.nmea()[:600].replace(b"*", b","),
        f"{NAMES}{NUMBERS}0,{DAYS:.6f},5,12,6,245\n0,{FILETIME},4,-45,5,12,13,290\n".encode(),
        b"Date,Time,TWD,TWS,Lat,Lon\n13/06/26,13:00,245,12,54.1,9.2\n13/06/26,13:05,24,1,54.2,9.2\n",
    ]
    chance, read_count = random.Random(7), 0
    for _ in range(300):
        data = bytearray(chance.choice(samples))
        for _ in range(chance.randint(1, 4)):
            at = chance.randrange(len(data))
            data[at : at + chance.randint(0, 3)] = chance.choice(
                [*b', \n - 9999 e9 " . : nan'.split(b" "), b""]
            )
        with suppress(FormatError):
            directions = read(bytes(data)).series.direction_deg
            assert 0 <= np.nanmin(directions) <= np.nanmax(directions) < 360
            read_count += 1
    assert read_count > 100
