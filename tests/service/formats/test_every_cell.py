"""Every column, heading and remark of a finish sheet is used, harmless, or asked about."""

import dataclasses
import datetime as dt
import io

import pytest
import xlsxwriter

from scoring.series_rules import SeriesRules
from service.base.file_errors import FormatError, TooLarge
from service.formats.courses import read_course
from service.formats.finishes.reading import RowFix, Starter, read_finish_sheet
from service.formats.sheets.tables import read_tables
from service.formats.text import limits
from tests.service.formats.sheets import ZONE, xlsx
from tests.shared_data import shared

BOATS = [
    ("k", "IRL 4107", "Kittiwake", None, "Class 1"),
    ("b", "GBR 862R", "Black Sun", None, "Class 1"),
    ("m", "NED 93", "Moewe", None, "Class 1"),
    ("i", "IRL 2507", "Impetuous", None, "Class 2"),
    ("s", "FRA 515", "Skua", None, "Class 2"),
]
SATURDAY, FRIDAY, WEDNESDAY = "2026-06-13 12:00", "2026-06-12 10:00", "2026-06-10 19:00"
# From 12:00:00, 13:23:20 is 5,000 s and 13:20:05 is 4,805 s.
ROWS = "4107,13:23:20\n862,13:20:05\n"
TWO = {"k": 5000, "b": 4805}
# From Friday 10:00: Saturday 15:00 and 16:10, and Sunday 14:00.
LONG = {"k": 29 * 3600, "b": 30 * 3600 + 600, "m": 52 * 3600}


def read(data, start=SATURDAY, method="tot", distance_nm=None, **options):
    gun = dt.datetime.fromisoformat(start).replace(tzinfo=ZONE)
    starters = [
        Starter(
            *boat,
            start_time=gun + dt.timedelta(minutes=5 * (boat[4] == "Class 2")),
            method=method,
            distance_nm=distance_nm,
        )
        for boat in BOATS
    ]
    data = data.encode() if isinstance(data, str) else data
    return read_finish_sheet(data, starters, ZONE, race_name="Race 2", **options)


def facts(data, *args, **options):
    """For each boat, her time, code, penalty, laps and position; a lone one stands by itself."""
    sheet = read(data, *args, **options)
    assert [str(error.detail) for error in sheet.errors] == []
    found = {}
    for row in sheet.rows:
        known = [x for x in (row.elapsed_s, row.code, row.penalty, row.laps, row.position) if x]
        found[row.key] = known[0] if len(known) == 1 else tuple(known)
    return found


def column(header, first, second=""):
    return f"Sail,Finish,{header}\n4107,13:23:20,{first}\n862,13:20:05,{second}"


def penalised(code, size, unit):
    return {"k": (5000, code, (size, unit)), "b": 4805}


HARMLESS = [
    column("Owner", "A. Murphy", "B. Dunne"),
    column("TCC", "1.012", "0.998"),
    column("PY", "1020", "998"),
    column("Sailing club", "RAF YC", "HYC"),
    column("Crew", "7", "5"),
    column("Notes", "Elan 340", "SYDNEY 32OD"),
    column("Whatever", "AST. DEL ESTUARIO", "Benateau"),
    column("createdAt", "2026-06-13T14:02:11Z", "2026-06-13T14:02:12Z"),
    column("Timestamp", "2026/06/13 3:11:33 PM GMT+1", "2026/06/13 3:12:30 PM GMT+1"),
    column("ResultID", "70412", "70431"),
    column("Battery %", "76", "79"),
    column("Insurance expiry", "31/03/2027", "01/04/2027"),
    column("OOD", "T. Quill", "T. Quill"),
    column("Note", "[1]") + "\n[1] Visiting from Wales",
    "Sail,Finish ETA,Finished\n4107,13:30,13:23:20\n862,13:15,13:20:05",
    "Sent: Saturday 13 June 2026 21:42\nSorry for the delay\n" + ROWS + "Bar closes 23:00",
    "Kittiwake finished at 13:23:20.\nBlack Sun finished at 13:20:05.",
    "Sail,Finish\n" + ROWS + "Codes: DNS did not start; DNF did not finish",
    "Start time,Completion time,Sail,Finish\n14:31:12,14:33:40,4107,13:23:20\n,,862,13:20:05",
    "Sail,Boat,Finish\n4107,,13:23:20\n862,,13:20:05\nHigh water,10:42",
    "Purjenumero,Vene,Maaliaika\n4107,Kittiwake,13:23:20\n862,Black Sun,13:20:05",
    column("Berekende tijd (club)", "1:21:00", "1:22:10"),
    "Sail,Finish\n" + ROWS + "Thanks to Pat for doing OOD.\nWatch keeper: Una Prendiville",
    column("Last week", "DNF", "1st"),
    column("Notes", '"protest dismissed, no DSQ"'),
    "Vela,Fecha y hora de llegada\n4107,2026-06-13 13:23:20\n862,2026-06-13 13:20:05",
    "Sail,Finish,am/pm\n4107,1:23:20,pm\n862,1:20:05,PM",
    column("Home town", "Carrigmore"),
    column("Protest against", "Black Sun"),
    column("Protesting", "NED 93"),
    "Sail,Finish,,Conditions,\n4107,13:23:20,,Wind,NW 4\n862,13:20:05,,OOD,Hugh Devane",
    "Sail,Boat,Finish\n4107,,13:23:20\n862,,13:20:05\nRecorded by,Ann Roe,Checked",
    "Sail,Finish\n" + ROWS + '"Use these codes: DNC, DNS, OCS, DNF"',
    "4107 Sat 13 June 13:23:20\n862 sáb 13/06 13:20:05",
    column("Suppers", "7", "5"),
    column("No. on board", "7", "5"),
    "Boat,Sail,Finish\nKittiwake,4107,13:23:20\nBlack Sun,862,13:20:05\nBoats finished:,2",
    "Sail,Time ashore,Crossed line\n4107,14:10,13:23:20\n862,14:02,13:20:05",
    "Sail,Finish\n" + ROWS + "Recorded by Eimear Costigan\nTimes taken from the GPS clock by Ruth",
    column("Notes", "Tired but happy", "boa largada"),
    column("Paid", "x"),
    column("Protest", "yes"),
    column("Mark 1", "12:31:00", "12:29:10"),
    column("Lap 1", "12:31:00", "12:29:10"),
    column("Notes", "started 5 min late"),
    "Race,Date,Start\n2,13/06/2026,12:00:00\n\nSail,Finish\n" + ROWS,
    column("Corrected", "1:21:00", "1:22:10"),
    column("Points", "2", "1"),
    column("Placing", "2", "1"),
    column("Whatever", "3.4", "3.3"),
    column("Whatever", "1.012", "0.998"),
    column("Whatever", "612.4", "590.1"),
    column("Whatever", "2.0", "1.0"),
    column("Whatever", "5000", "4805"),
    column("Whatever", "navy", "beige"),
    column("Allowance", "12.5", "14.0"),
    column("Notes", "line honours", "no spinnaker"),
    column("Bemerkung", "Protestflagge", "Anna de Vries"),
    "4107 13:23:20 Kittiwake\n862 13:20:05 HYC",
    "Sail,Finish\n" + ROWS + "Thanks to the mark layers\nRace officer: Ann Roe",
    "Timed by stopwatch\nSail,Elapsed\n4107,1:23:20\n862,1:20:05",
    column("Whatever", "J/109", "First 31.7"),
    column("Time", "1:23:20", "1:20:05"),
    column("Finish (check)", "13:23:20"),
    column("Notes", "protest lodged 15:02", "new mainsail"),
    column("Notes", "took her penalty turns"),
    column("Penalty", "0", "-"),
    column("Time penalty", "0:00:00"),
    column("Day", "1", "1"),
    column("Started", "Y", "Y"),
    column("Date", "13/06/2026"),
    column("OCS", "no", "0"),
    column("Status", "AOK", "Finished"),
    "Sail,Start date,Start time,Finish\n4107,13/06/2026,12:00,13:23:20\n862,,,13:20:05",
    "Sail,Finish (local),Finish (UTC)\n4107,13:23:20,12:23:20\n862,13:20:05,12:20:05",
    "Sail,Finish (IST)\n" + ROWS,
    "Sail,Finish\nNo,Time\n" + ROWS,
    "Sail,Finish\n,(hh:mm:ss)\n" + ROWS,
    "Race 2,Class 1\nSail,Finish\n" + ROWS,
    "Summer Regatta 12-14 June 2026\nSail,Finish\n" + ROWS,
    "Wednesday Series, Race 2, 13.06.26\n" + ROWS,
    "Warning signal 11:55, start 12:00, time limit 16:00\nSail,Finish\n" + ROWS,
    "Start 1200\nWind 12 kt SW\nCourse: 3 laps\nSail,Finish\n" + ROWS,
    "Class 1 start 12:00\nClass 2 start 12:05\nSail,Finish\n" + ROWS,
    "Sail,Finish\n" + ROWS + "Printed 14/06/2026 09:00\nProtest time ends 15:30",
    "DNF = did not finish; OCS = over early\nSail,Finish\n" + ROWS,
    "Sail,Finish\n" + ROWS + "DNF: none",
    "Arrivées (heure française)\nVoile,Arrivée\n4107,14:23:20\n862,14:20:05",
    "Sail,Finish (French time)\n4107,14:23:20\n862,14:20:05",
    "Italian Time on Time Cup, UK time\nSail,Finish\n" + ROWS,
    "Sail,Finish\n" + ROWS + "Firma del oficial de regata:\nTidtaker i dag: Kari Nordmann",
    "Sail,Finish,Sec\n4107,13:23,20\n862,13:20,5",
    "Seilnr,Boat,Finish\n4107,Kittiwake,13:23:20\n862,Black Sun,13:20:05",
    "All times local\n" + ROWS,
    "All times UTC\n4107,12:23:20\n862,12:20:05",
    "Sail,Finish (UTC+2)\n4107,14:23:20\n862,14:20:05",
    "Sail Finish (UTC)\n4107 12:23:20\n862 12:20:05",
    "Sail,Race 1,,Race 2,\n,Finish,Code,Finish,Code\n4107,,DNF,13:23:20,\n862,13:00:00,,13:20:05,",
    ",Race 1,,Race 2,\nSail,Start,Finish,Start,Finish\n4107,10:00,11:00:00,12:00,13:23:20\n"
    "862,10:00,11:01:00,12:00,13:20:05",
    "Sail,Race 1,,,Race 2,,\n,h,m,s,h,m,s\n4107,13,0,0,13,23,20\n862,13,1,0,,20,5",
    "Sail,Start,,Finish,\n,Date,Time,Date,Time\n4107,13/06/2026,12:00,13/06/2026,13:23:20\n"
    "862,13/06/2026,12:00,13/06/2026,13:20:05",
    'Sail,Start,Finish\n4107,12:00,13:23:20\n862,",13:20:05',
    "Sail,Min,Sec\n4107,83,20\n862,80,05",
    "Sail,Elapsed (mm:ss)\n4107,83:20:00\n862,80.05",
    "Sail,Seconds\n4107,5000\n862,4805",
    "Sail,Finish\n" + ROWS + "Prizegiving 18:30",
    "Sail,Finish\n" + ROWS + "Please return trackers to the office\nAll times are local",
    "Sail,Finish\n" + ROWS + "Le comité remercie les bénévoles",
    "Sail,Finish\n" + ROWS + '"DNF = did not finish, RET = retired"',
    "Sail,Finish\n" + ROWS + "Green = line honours",
    "Red Fleet\nCourse: yellow marks to port\nSail,Finish\n" + ROWS,
    "No general recall\nSail,Finish\n" + ROWS,
    "Time limit 2 hours\nSail,Finish\n" + ROWS,
    "Time limit 30 min after the first boat\nSail,Finish\n" + ROWS,
    "All times French local time\n4107,14:23:20\n862,14:20:05",
    column("Order over the line", "2", "1"),
    column("Place", "1", "2"),
    ROWS + "Great day on the water, see you all in the bar\nPointage : Maëlle et Yann",
    column("Notes", "", "First over the line"),
    "Sail,Finish\n" + ROWS + '"Codes: DNF = did not finish, RET = retired"',
    "Voile,Arrivée (TU)\n4107,12:23:20\n862,12:20:05",
    "Started Saturday 13 June 2026 12:00\nClass 2 start 12:05, all clear\n" + ROWS,
    ROWS + "OOD Ann Roe\nSupper from 21:00",
    "Sail,Finish,,,\n4107,13:23:20,,Course,Triangle\n862,13:20:05,,,",
    "Winter Series 2025/26\nSail,Finish\n" + ROWS,
    column("Notes", "protest against Moewe at the second mark with flag shown"),
]


@pytest.mark.parametrize("text", HARMLESS)
def test_what_changes_nothing_brings_no_question(text):
    assert facts(text) == TWO


READ = [
    (column("Penalty", "20%"), penalised("SCP", 20, "percent")),
    (column("Penalty (%)", "30"), penalised("SCP", 30, "percent")),
    (column("Penalty points", "2"), penalised("SCP", 2, "points")),
    (column("Penalty (min)", "5"), penalised("SCP", 300, "seconds")),
    (column("Zeitstrafe", "5:00"), penalised("SCP", 300, "seconds")),
    (column("Penalty", "+2 min"), penalised("SCP", 120, "seconds")),
    (column("Code", "DPI 10%"), penalised("DPI", 10, "percent")),
    (column("ZFP", "40%"), penalised("ZFP", 40, "percent")),
    (column("Notes", "30% penalty"), penalised("SCP", 30, "percent")),
    ("4107 13:23:20 SCP 50%\n862 13:20:05", penalised("SCP", 50, "percent")),
    ("4107 13:23:20 +5 min penalty\n862 13:20:05", penalised("SCP", 300, "seconds")),
    ("Sail,Finish\n4107,13:23:20 (STP 2 pts)\n862,13:20:05", penalised("STP", 2, "points")),
    (column("Retired?", "✓"), {"k": (5000, "RET"), "b": 4805}),
    (column("Code", "DSQ"), {"k": (5000, "DSQ"), "b": 4805}),
    ("4107 12:20:00 RET\n862 13:20:05", {"k": "RET", "b": 4805}),
    (column("Laps", "3", "2"), {"k": (5000, 3), "b": (4805, 2)}),
    ("4107 3 laps 13:23:20\n862 13:20:05 2 laps", {"k": (5000, 3), "b": (4805, 2)}),
    ("Sail Laps Finish\n4107 3 13:23:20\n862 2 13:20:05", {"k": (5000, 3), "b": (4805, 2)}),
    ("3 laps\n4107 13:23:20\n2 laps\n862 13:20:05", {"k": (5000, 3), "b": (4805, 2)}),
    ("Sail,Finish\n4107,13:23:20\n862,ditto", {"k": 5000, "b": 5000}),
    ("4107 13:23:20\n862 same", {"k": 5000, "b": 5000}),
    ("4107 & 862 13:23:20 (dead heat)", {"k": 5000, "b": 5000}),
    ("13:23:20 Kittiwake and Black Sun", {"k": 5000, "b": 5000}),
    ("Sail,Boat,Finish\n4107/862,Kittiwake / Black Sun,13:23:20", {"k": 5000, "b": 5000}),
    (ROWS + "DNF,93,2507", TWO | {"m": "DNF", "i": "DNF"}),
    (ROWS + "Retired: Moewe and Skua", TWO | {"m": "RET", "s": "RET"}),
    (ROWS + "DNF: NED 93 Moewe (mast); DNS: 515", TWO | {"m": "DNF", "s": "DNS"}),
    (ROWS + "93 2507 dnf", TWO | {"m": "DNF", "i": "DNF"}),
    (ROWS + "Did not start:\n93\nSkua", TWO | {"m": "DNS", "s": "DNS"}),
    (ROWS + "OCS: 862", {"k": 5000, "b": (4805, "OCS")}),
    ("Sail,Finish\n" + ROWS + "OCS,515", TWO | {"s": "OCS"}),
    (ROWS + "Moewe and Skua,DNS", TWO | {"m": "DNS", "s": "DNS"}),
    (column("FinishStatus", "Finished", "Finished"), TWO),
    (
        "Sail,Finish,Tick if so,\n,,OCS,DNF\n4107,13:23:20,x,\n862,13:20:05,,",
        {"k": (5000, "OCS"), "b": 4805},
    ),
    ("4107 13:23:20\n862 13:20:05\nMoewe and Skua - DNS", TWO | {"m": "DNS", "s": "DNS"}),
    (ROWS + "93,DNF †\n† Motored home", TWO | {"m": "DNF"}),
    ("Sail,Finish\n4107,23:59:50\n862,00:00:00", {"k": 43_190, "b": 43_200}),
    ("4107 13:23:20\n93 DNF †\n† Motored home", {"k": 5000, "m": "DNF"}),
    (column("Observaciones", "Descalificado"), {"k": (5000, "DSQ"), "b": 4805}),
    (column("Lap 2", "12:53:00", "12:52:15") + "\n515,13:05:00,-", TWO | {"s": 3600}),
    (ROWS + "93,OOD", TWO | {"m": "OOD"}),
    ("Class 1,Start 12:00\n" + ROWS + "Class 2 start 12:05\n515,13:05:00", TWO | {"s": 3600}),
    ("Sail,Own start,Finish\n4107,12:10,13:23:20\n862,,13:20:05", {"k": 4400, "b": 4805}),
]


@pytest.mark.parametrize(("text", "expected"), READ)
def test_what_changes_a_score_is_read(text, expected):
    assert facts(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Sail,Day,Finish\n4107,Sat,15:00:00\n862,,16:10:00\n93,Sun,14:00:00",
        "Sail,Days,Elapsed\n4107,1,5:00:00\n862,1,6:10:00\n93,2,4:00:00",
        "Sail,Days,Finish\n4107,1,15:00:00\n862,1,16:10:00\n93,2,14:00:00",
        "Sail,Elapsed,,,\n,D,H,M,S\n4107,1,5,0,0\n862,1,6,10,0\n93,2,4,0,0",
        "Sail,Finish Sat,Finish Sun\n4107,15:00:00,\n862,16:10:00,\n93,,14:00:00",
        "Sail,Finish\nSaturday\n4107,15:00:00\n862,16:10:00\nSun 14\n93,14:00:00",
        "12 June\nSail,Finish\n13/06/26,\n4107,15:00:00\n862,16:10:00\n14/06/2026,\n93,14:00:00",
        "Sail,Fri 12th,Sat 13th,Sun 14th\n4107,,15:00:00,\n862,,16:10:00,\n93,,,14:00:00",
        "Sail,Finish (+ days)\n4107,15:00:00 +1\n862,16:10:00 +1\n93,14:00:00 +2",
        "Sail,Elapsed\n4107,29:00:00\n862,30:10:00\n93,52:00:00",
    ],
)
def test_the_day_of_a_long_race(text):
    assert facts(text, FRIDAY) == LONG


ASKED = [
    ("All in ship's time\nSail,Finish\n" + ROWS, "heading_may_change_score"),
    ("Sail,Finish\n" + ROWS + "NB our watch was 40 seconds fast", "heading_may_change_score"),
    (column("Bemerkung", "Motor benutzt"), "remark_may_change_score"),
    (column("Note", "ha saltato la boa 2", "ok"), "remark_may_change_score"),
    (column("Notes", "good start, but never rounded the gate"), "remark_may_change_score"),
    (column("Huomautus", "keskeytti"), "remark_may_change_score"),
    ("4107 13:23:20 brøt løpet\n862 13:20:05", "remark_may_change_score"),
    (column("Whatever", "12.5", "3.5"), "column_unexplained"),
    (column("Hyvitys", "120", "45"), "column_unexplained"),
    (column("Allowance", "12.5", "0.0"), "column_unexplained"),
    ("Sail,Finish\n" + ROWS + "Uret gikk litt for fort", "heading_may_change_score"),
    (
        "Times from the first gun\nSail,Elapsed\n4107,1:23:20\n515,1:30:00",
        "heading_may_change_score",
    ),
    (column("Körök", "3", "2"), "column_unexplained"),
    (column("Recalled", "x"), "column_unexplained"),
    (column("Adjustment", "120"), "column_unexplained"),
    (column("Amended", "13:25:00"), "column_unexplained"),
    (column("Time correction", "0:02:00"), "column_unexplained"),
    (column("Corrected finish", "13:25:00"), "column_unexplained"),
    (column("Day", "2", "1"), "column_unexplained"),
    (column("Secs", "40", "45"), "column_unexplained"),
    (column("Finish", "13:25:00"), "columns_disagree"),
    (column("Penalty", "20"), "penalty_without_unit"),
    (column("Penalty", "✓"), "text_not_a_scoring_code"),
    (column("Penalty", "05:00:00"), "penalty_impossible"),
    (column("Notes", "OCS and did not return"), "remark_may_change_score"),
    (column("Notes", "really finished at 13:25:00"), "remark_may_change_score"),
    (column("Notes", "one lap short"), "remark_may_change_score"),
    (column("Notes", "Sunday"), "remark_may_change_score"),
    (column("Protest", "DSQ by the jury"), "remark_may_change_score"),
    ("4107,3,13:23:20\n862,2,13:20:05", "column_unexplained"),
    ("4107 13:23:20 3\n862 13:20:05 2", "remark_may_change_score"),
    ("Boat,Finish\nKittiwake (OCS),13:23:20", "remark_may_change_score"),
    ("Sail,Result\n" + ROWS, "time_or_code_missing"),
    (column("Lap 3", "13:00:00"), "column_unexplained"),
    (ROWS + "DNF: 862", "finish_rows_disagree"),
    ("Race,Date,Start\n2,13/06/2026,12:10:00\n\nSail,Finish\n" + ROWS, "heading_start_differs"),
    ("Watch started at the 5 minute gun\nSail,Elapsed\n4107,1:28:20", "heading_may_change_score"),
    ("Start 12.10\n" + ROWS, "heading_start_differs"),
    ("Race 2 12:10\nSail,Finish\n" + ROWS, "heading_start_differs"),
    ("General recall, restarted at 12:10\nSail,Finish\n" + ROWS, "heading_start_differs"),
    ("Class 1 start,12:05\nSail,Finish\n" + ROWS, "heading_start_differs"),
    ("Sail,Finish\n" + ROWS + "Start,12:10:00", "heading_start_differs"),
    ("Sail,Finish,Start:,12:10:00\n" + ROWS, "heading_start_differs"),
    ("Sail,Finish (start 12:10)\n" + ROWS, "heading_start_differs"),
    ("Race 2, June 6th 2026\n" + ROWS, "sheet_date_differs"),
    ("Sunday 14 June\n" + ROWS, "sheet_date_differs"),
    ("Sail,Date,Elapsed\n4107,06/06/2026,1:23:20", "elapsed_on_other_day"),
    ("Race 1\n" + ROWS, "sheet_is_for_other_race"),
    (ROWS + "Note: 4107 was OCS", "heading_may_change_score"),
    (ROWS + "The watch was fast", "heading_may_change_score"),
    ("Corrected times\n4107 1:23:20", "heading_may_change_score"),
    (ROWS + "DNF: 93, 2570", "boat_not_matched"),
    (ROWS + "Retired\n93,13:30:00", "remark_may_change_score"),
    ("Place,Sail\n1,4107\n2,862", "position_needs_scratch"),
    ("Red = OCS\nSail,Finish\n" + ROWS, "legend_may_change_score"),
    ("Sail,Finish\n" + ROWS + "Boats in red were over early", "legend_may_change_score"),
    ("Sail,Finish\n" + ROWS + "Shaded rows finished on Sunday", "legend_may_change_score"),
    ("Boat,Finish\nKittiwake*,13:23:20\n* = DSQ", "legend_may_change_score"),
    ("Time limit 13:22\nSail,Finish\n" + ROWS, "finish_after_time_limit"),
    ("Time limit: 82 minutes\nSail,Finish\n" + ROWS, "finish_after_time_limit"),
    (column("Order over the line", "1", "2"), "places_contradict_times"),
    (column("Notes", "Skipper rang, they cut inside the island"), "remark_may_change_score"),
    ("Sail,Finish,Start line,Returned?\n4107,13:23:20,OCS,yes", "column_unexplained"),
    ("Sail,Finish,Code,Notes\n4107,13:23:20,OCS,came back", "remark_may_change_score"),
    ("Sail,Finish\n" + ROWS + "Black Sun cut inside the island", "heading_may_change_score"),
    (ROWS + "High Tide 13:30:00", "boat_not_matched"),
    ("Whit Trophy 2025\nSail,Finish\n" + ROWS, "heading_may_change_score"),
    ("13:23:20 4107 93 (dead heat)", "boat_clues_conflict"),
    ("Any boat not home by 13:22 is DNF\nSail,Finish\n" + ROWS, "finish_after_time_limit"),
    (column("Anmärkning", "Utgått efter målgång"), "remark_may_change_score"),
    ("Sail,Finish,Elapsed\n4107,13:23:20,1:23:20\n862,,12:00:00", "finish_may_be_a_blank"),
    ("Sail,Finish\n4107,22:04:45\n862,00:00:00", "finish_may_be_a_blank"),
    ("Sail,Race day,Finish\n4107,2,14:31:20\n515,3,13:18:05", "column_unexplained"),
    ("Sail,Finish,Note\n4107,13:23:20,[1]\n[1] Motored at the end", "legend_may_change_score"),
    ("Sail,Finish\n" + ROWS + "Blue Moon,13:45", "boat_not_matched"),
    (column("Notes", "returned to harbour under tow"), "remark_may_change_score"),
    (column("Notes", "estimated", "estimated"), "remark_may_change_score"),
    ("Sail,Finish (DDHHMM)\n4107,131542", "time_unreadable"),
    (column("Turned out to be", "2507 Impetuous"), "column_unexplained"),
    (column("Hull", "Kittiwake", "Moewe (with a borrowed main)"), "column_unexplained"),
    (column("Our night", "6 June", "13 June"), "column_unexplained"),
    (column("Points to add", "1"), "column_unexplained"),
    (column("Engine (mins) - penalty TBC", "95"), "column_unexplained"),
    (column("Notes", "did a turn and re-finished 13:25:10 - use that"), "remark_may_change_score"),
    (column("Score as", "NED 93 (borrowed main)"), "column_unexplained"),
    (column("Sailed the course", "û", "ü"), "column_unexplained"),
    ("Sail,Day,Finish\n4107,'',13:23:20", "column_unexplained"),
    ("862 58:41\n-- 13 o'clock --\n4107 54:20", "heading_may_change_score"),
    ("Sail,Finish,,,\n4107,13:23:20,,DNF,1\n862,13:20:05", "column_unexplained"),
    ("4107 Sun 13 June 13:23:20", "date_impossible"),
    ("Sail,Date,Finish\n4107,Sun 13/06/2026,13:23:20", "date_impossible"),
    ("Sail,Date,Finish\n4107,31/06/2026,13:23:20", "date_impossible"),
    ("Sail,Left,At the gate\n4107,48:12,13:23:20", "remark_may_change_score"),
    ("Pursuit race\nSail,Finish\n" + ROWS, "heading_may_change_score"),
    ("We went ten minutes late\nSail,Finish\n" + ROWS, "heading_may_change_score"),
    (ROWS + "On the video the first boat is a length behind Moewe", "heading_may_change_score"),
    (column("Note", "this is Moewe with the old mainsail of Skua"), "remark_may_change_score"),
    (column("Observations", "a abandonné après l'arrivée"), "remark_may_change_score"),
    (column("Source", "she had not yet got to the line", "line"), "remark_may_change_score"),
    ("Sail,Elapsed from Class 1 gun\n4107,1:23:20\n515,1:30:00", "column_clock_unsure"),
    ("Sail,Finish / ETA\n" + ROWS, "column_may_hold_forecasts"),
    ("Class 1 (got away at 12.15 pm)\n" + ROWS, "heading_start_differs"),
    ("Sail,Finish\n" + ROWS + "Class 1 had a general recall", "heading_may_change_score"),
    ("Sail,Finish\n" + ROWS + "The marks were taken in reverse", "heading_may_change_score"),
    ("Their clocks are one hour ahead\nSail,Finish\n" + ROWS, "heading_may_change_score"),
]


@pytest.mark.parametrize(("text", "code"), ASKED)
def test_what_could_change_a_score_is_asked_about(text, code):
    assert code in {error.detail.code for error in read(text).errors}


@pytest.mark.parametrize(
    ("text", "answer", "expected"),
    [
        (column("Körök", "3", "2"), "Körök:laps", {"k": (5000, 3), "b": (4805, 2)}),
        (column("Körök", "3", "2"), "Körök:ignore", TWO),
        (column("Recalled", "x"), "Recalled:OCS", {"k": (5000, "OCS"), "b": 4805}),
        (column("Finish", "13:25:00"), "Finish #2:finish", {"k": 5100, "b": 4805}),
        (column("Penalty", "20"), "Penalty:penalty_percent", penalised("SCP", 20, "percent")),
        ("4107,3,13:23:20\n862,2,13:20:05", "column B:laps", {"k": (5000, 3), "b": (4805, 2)}),
        (column("Start", "12:10", "12:00"), "Start:own_start", {"k": 4400, "b": 4805}),
        ("Start 12.10\n" + ROWS, "1:keep", TWO),
        ("Sunday 14 June\n" + ROWS, "1:skip", TWO),
        (column("Notes", "one lap short"), "2:keep", TWO),
    ],
)
def test_an_offered_answer_settles_the_question(text, answer, expected):
    offers = {each.key: error.field for error in read(text).errors for each in error.suggestions}
    assert facts(text, **{offers[answer]: [answer]}) == expected


def test_any_column_can_be_named_and_is_described():
    text = "Hajó,Körök,Befutás\n4107,3,12:23:20\n862,2,12:20:05"
    said = ["hajó:sail", "B:laps", "Befutás:finish_utc"]
    assert facts(text, columns=said) == {"k": (5000, 3), "b": (4805, 2)}
    sheet = read(text, columns=said[:1], remembered={"körök": "laps"})
    assert [dataclasses.astuple(each) for each in sheet.columns] == [
        ("Hajó", "A", "Hajó", "sail", "answer", "4107"),
        ("Körök", "B", "Körök", "laps", "remembered", "3"),
        ("Befutás", "C", "Befutás", None, "header", "12:23:20"),
    ]
    assert "column_as_remembered" in [note.code for note in sheet.notes]
    assert facts("Sail,Result\n" + ROWS, columns=["Result:finish"]) == TWO
    assert read(ROWS, columns=["Laps:laps"]).errors[0].detail.code == "column_not_in_sheet"
    for wrong in ({"columns": ["laps"]}, {"columns": ["B:lapse"]}, {"rows": ["two:skip"]}):
        with pytest.raises(FormatError):
            read(ROWS, **wrong)


@pytest.mark.parametrize(
    "text",
    [
        "Place,Sail\n2,4107\n1,862\nDNF,93",
        "Sail,Finish\n4107,2\n862,1\n93,DNF",
        "1. Black Sun\n2. IRL 4107\n93 DNF",
        "1,862\n2,4107\n3,93,DNF",
        "4107 2\n862 1\n93 DNF",
    ],
)
def test_places_alone_in_a_scratch_race(text):
    assert facts(text, method="scratch") == {"k": 2, "b": 1, "m": "DNF"}


def test_places_beside_corrected_times_alone_are_asked_about():
    text = "Place,Sail,Corrected\n1,862,1:10:00\n2,4107,1:12:00"
    (error,) = read(text, method="scratch").errors
    assert error.detail.code == "places_may_be_corrected"
    assert facts(text, method="scratch", columns=["Corrected:ignore"]) == {"b": 1, "k": 2}


def test_the_event_s_own_codes():
    book = SeriesRules(code_scores={"AVG": {"average": "all_races"}}).codes
    assert facts(ROWS + "93,avg", codes=book) == TWO | {"m": "AVG"}
    assert read(ROWS + "93,avg").errors


def test_a_start_with_tenths_is_the_sheet_s_start():
    assert read("Start 12:00:00\n" + ROWS, "2026-06-13 12:00:00.4").errors == []


def test_a_distance_is_checked_where_it_counts():
    text = "Distance: 6.2 NM\n" + ROWS
    assert facts(text, distance_nm=8) == facts(text, method="tod", distance_nm=6.2) == TWO
    assert read(text, method="tod", distance_nm=8).errors[0].detail.code == "sheet_distance_differs"


def test_an_hour_left_out_is_offered():
    text = "862 13:20:05\n4107 23:20"
    (error,) = read(text).errors
    fixes = {2: RowFix(time_text=error.suggestions[0].key)}
    assert facts(text, fixes=fixes) == TWO
    assert facts("862 13:20:05\n4107 13:25") == {"b": 4805, "k": 5100}


def test_minutes_that_a_spreadsheet_took_for_hours():
    text = "Sail,Elapsed\n4107,48:20:00\n862,59:05:00"
    assert read(text, WEDNESDAY).errors[0].detail.code == "minutes_may_be_hours"
    assert facts(text, WEDNESDAY, columns=["Elapsed:elapsed_mm_ss"]) == {"k": 2900, "b": 3545}


def workbook(mark):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out, {"in_memory": True}) as book:
        sheet = book.add_worksheet()
        for at, line in enumerate(column("Penalty", "").splitlines()):
            sheet.write_row(at, 0, line.split(","))
        mark(sheet, book.add_format)
    return out.getvalue()


@pytest.mark.parametrize(
    ("mark", "code"),
    [
        (
            lambda s, f: s.write("B2", "13:23:20", f({"font_strikeout": 1})),
            "finish_cell_struck_out",
        ),
        (lambda s, f: s.set_row(1, options={"hidden": True}), "finish_row_hidden"),
        (lambda s, f: s.write_comment("B2", "Ann: she was OCS"), "remark_may_change_score"),
        (lambda s, f: s.write("A2", 4107, f({"font_color": "red"})), "finish_cell_coloured"),
        (lambda s, f: s.write("A2", 4107, f({"font_color": "#A6A6A6"})), "finish_cell_coloured"),
        (
            lambda s, f: s.write("B2", "13:23:20", f({"bg_color": "#FFC7CE"})),
            "finish_cell_coloured",
        ),
        (
            lambda s, f: s.write("B2", dt.time(13, 23, 20), f({"num_format": 'h:mm:ss "OCS"'})),
            "remark_may_change_score",
        ),
    ],
)
def test_a_workbook_s_marks_are_asked_about(mark, code):
    book = workbook(mark)
    assert [(error.row, error.detail.code) for error in read(book).errors] == [(2, code)]
    assert facts(book, rows=["2:skip"]) == {"b": 4805}


@pytest.mark.parametrize(
    "mark",
    [
        lambda s, f: s.write("A2", 4107, f({"bg_color": "yellow", "font_color": "#333333"})),
        lambda s, f: s.write("A2", 4107, f({"bg_color": "#D9D9D9"})),
        lambda s, f: s.write_column("A2", [4107, 862], f({"font_color": "red"})),
        lambda s, f: s.write_column("A2", [4107, 862], f({"num_format": '"No. "0'})),
        lambda s, f: (
            s.write("A2", 4107, f({"font_color": "red"})),
            s.write("A5", "Red = fee not paid"),
        ),
    ],
)
def test_decoration_brings_no_question(mark):
    assert facts(workbook(mark)) == TWO


@pytest.mark.parametrize(
    "mark",
    [
        lambda sheet, _: sheet.insert_textbox("E2", "Kittiwake retired after the race"),
        lambda sheet, _: sheet.set_footer("&LPage &P&ROur watch was a minute slow"),
    ],
)
def test_prose_outside_a_workbook_s_cells_is_asked_about(mark):
    book = workbook(mark)
    assert [(x.row, x.detail.code) for x in read(book).errors] == [(4, "heading_may_change_score")]
    assert facts(book, rows=["4:skip"]) == TWO


@pytest.mark.parametrize(
    ("cell", "value", "number_format", "expected"),
    [
        ("C2", 0.2, "0%", penalised("SCP", 20, "percent")),
        ("C2", 2.5, '0.0" min"', penalised("SCP", 150, "seconds")),
        ("A2", 4107, '"IRL "0', TWO),
        ("B2", 1507, r"00\:00\:00", None),  # 00:15:07, and not 15:07
    ],
)
def test_a_number_means_what_its_format_shows(cell, value, number_format, expected):
    book = workbook(lambda s, style: s.write(cell, value, style({"num_format": number_format})))
    assert facts(book) == expected if expected else read(book).rows[0].time_text == "00:15:07"


def test_a_sheet_for_each_class_is_read_as_one():
    first, second = [["Sail", "Finish"], [4107, "13:23:20"]], [["Sail", "Finish"], [515, "13:05"]]
    assert facts(xlsx({"Big": first, "Small": second})) == {"k": 5000, "s": 3600}
    assert read(xlsx({"Race 2": first, "Race 2 amended": first})).errors[0].field == "sheet"


def test_a_list_that_runs_into_the_night_is_asked_about():
    (error,) = read("862 22:48:10\n4107 14:15:42", FRIDAY).errors
    assert (error.row, error.detail.code) == (2, "time_on_either_of_two_days")
    assert facts("862 22:00:00\n515 14:05:00", FRIDAY) == {"b": 12 * 3600, "s": 4 * 3600}


def test_of_two_clocks_in_a_title_the_first_is_the_sheet_s():
    text = "French time (an hour ahead of Irish time)\n4107,14:23:20\n862,14:20:05"
    assert facts(text, rows=["1:keep"]) == TWO


def test_a_finish_that_follows_the_clock_is_refused():
    def finish(formula):
        clock = {"num_format": "hh:mm:ss"}
        return workbook(lambda s, f: s.write_formula("B2", formula, f(clock), 48_200 / 86_400))

    assert "=NOW()" in read(finish("=NOW()")).errors[0].detail
    assert facts(finish('=IF(B2="",NOW(),B2)')) == TWO


def test_a_list_of_boats_over_the_line_of_which_some_returned_is_asked_about():
    assert [error.row for error in read("OCS: 4107 (returned), 862\n" + ROWS).errors][:1] == [1]


def test_the_half_of_the_day_and_lost_zeros_count_on_a_later_day():
    halves = "Sail,Date,Finish,\n4107,13/06/2026,3:00:00,pm\n862,13/06/2026,12:15:42,am"
    packed = "Sail,Date,Finish\n4107,13/06/2026,150000\n862,13/06/2026,1542"
    for text in (halves, packed):
        assert facts(text, FRIDAY) == {"k": 29 * 3600, "b": 14 * 3600 + 942}


def test_a_gun_with_tenths_is_the_start_in_a_column():
    assert facts(column("Start", "12:00:00", "12:00:00"), "2026-06-13 12:00:00.4")["k"] == 4999.6


def test_a_sheet_of_tides_or_a_radio_log_is_passed_over():
    finishes = [["Sail", "Finish"], [4107, "13:23:20"], [862, "13:20:05"]]
    tides = [["Time", "Height"], ["13:42:00", 3.8], ["20:14:00", 0.6]]
    assert facts(xlsx({"Today": finishes, "Tides": tides})) == TWO
    log = [["When", "Message"], ["11:30:00", "Radio check"], ["12:40:00", "Forecast read out"]]
    assert facts(xlsx({"Today": finishes, "VHF": log})) == TWO
    assert read(xlsx({"Today": finishes, "VHF": [*log, ["12:06:00", "Class 1 away"]]})).errors
    starts = [["Class", "Gun"], ["Class 1", "12:10:00"]]
    assert read(xlsx({"Today": finishes, "Starts": starts})).errors


def test_a_decision_on_another_sheet_is_asked_about():
    finishes = [["Sail", "Finish"], [4107, "13:23:20"], [862, "13:20:05"]]
    cases = [["Race", "Protestee", "Decision"], [1, "Black Sun", "DSQ"], [2, "Moewe", "Dismissed"]]
    assert facts(xlsx({"Race 2": finishes, "Protests": cases})) == TWO
    book = xlsx({"Race 2": finishes, "Protests": [*cases, [2, "Kittiwake", "Upheld: DSQ"]]})
    assert [(x.row, x.detail.code) for x in read(book).errors] == [
        (1004, "heading_may_change_score")
    ]
    assert facts(book, rows=["1004:skip"]) == TWO


def test_a_list_that_has_run_past_midnight_does_not_go_back():
    text = "Sail Finish\n862 23:42:10\n4107 01:15:00\n515 10:48:20"
    (error,) = read(text, FRIDAY).errors
    # From Friday 10:05 to Saturday 10:48:20 is a day and 2,600 s.
    fixes = {4: RowFix(time_text=error.suggestions[-1].key)}
    assert facts(text, FRIDAY, fixes=fixes)["s"] == 86_400 + 2_600


def test_a_sailwave_series_is_not_read_as_boats():
    with pytest.raises(FormatError, match="Sailwave series"):
        read(shared("other-software/sailwave/portsmouth.blw").read_bytes())


def test_a_long_name_is_no_longitude():
    marks = shared("awkward-sheets/marks-with-long-names.csv").read_bytes()
    (leg,) = read_course(marks).document()["legs"]
    assert leg["distance_nm"] == pytest.approx(1, abs=0.01)  # one minute of latitude


@pytest.mark.parametrize("end", ["\n", "\r", "\r\n"])
def test_the_stated_limit_on_empty_rows_is_the_real_one(end):
    text = "a,b" + end * limits.MAX_LINES
    assert len(read_tables(text.encode())[0].rows) == 1
    with pytest.raises(TooLarge, match="1,100,000 lines, empty ones included"):
        read_tables((text + end).encode())


def test_the_stated_limit_on_a_workbook_s_rows_is_the_real_one():
    last = limits.MAX_WORKBOOK_ROW
    assert read_tables(xlsx({"A": [[]] * (last - 1) + [["a"]]}))[0].rows[0].number == last
    with pytest.raises(TooLarge, match="99,999 rows"):
        read_tables(xlsx({"A": [[]] * last + [["a"]]}))


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("Start postponed 15 mins\nSail,Finish\n" + ROWS, "heading_may_change_score"),
        ("Times in CET\nSail,Finish\n" + ROWS, "heading_may_change_score"),
        ("Sail,Finish (CET)\n" + ROWS, "column_clock_unsure"),
        ("Sail,Stopwatch (from 5 min gun)\n4107,1:28:20\n862,1:25:05", "column_clock_unsure"),
        (column("Helm", "A. Murphy (DSQ)", "B. Dunne"), "remark_may_change_score"),
        (column("Notes", "went home"), "remark_may_change_score"),
    ],
)
def test_an_unsure_clock_or_a_code_beside_a_name_is_asked_about(text, code):
    assert code in {error.detail.code for error in read(text).errors}


@pytest.mark.parametrize(
    "text",
    [
        "Start postponed to 12:00\nSail,Finish\n" + ROWS,
        column("Helm", "A. Murphy (IRL)", "B. Dunne (owner)"),
        column("Notes", "last boat home"),
        column("Observations", "belle course"),
        column("Opmerking", "mooi gezeild"),
        ROWS + "Sent from my iPhone",
    ],
)
def test_praise_a_checked_start_and_a_mail_signature_bring_no_question(text):
    assert facts(text) == TWO
