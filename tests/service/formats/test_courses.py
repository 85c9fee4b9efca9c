import io
import json

import pytest
import xlsxwriter

from service.base.file_errors import FormatError, TooLarge
from service.formats.courses import (
    Mark,
    legs_from_marks,
    parse_position,
    read_course,
    shorten,
    split_leg,
)

LEGS = [(2.09, 162, 160), (0.06, 60, 155), (1.91, 340, 155)]
ROWS = "2.09,162,160\n0.06,60,155\n1.91,340,155\n"
EUROPEAN = ROWS.replace(",", ";").replace(".", ",")

# On the equator a minute of latitude is 1842.9 m and one of longitude 1855.3 m.
ROUND_THE_MARKS = [(0.995, 0, None), (1.002, 270, None)]


def read(text, encoding="utf-8", **options):
    return read_course(text.encode(encoding), **options)


def figures(course):
    return [(leg.distance_nm, leg.bearing_deg, leg.wind_direction_deg) for leg in course.legs]


def workbook(**sheets):
    out = io.BytesIO()
    with xlsxwriter.Workbook(out) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for number, row in enumerate(rows, 1):
                sheet.write_row(number, 1, row)
    return out.getvalue()


@pytest.mark.parametrize(
    ("header", "encoding"),
    [
        ("Distance (NM);Bearing;True wind direction", "utf-16"),
        ("distance_nm;bearing_deg;wind_direction_deg", "utf-8"),
        ("LENGTH;COURSE;TWD", "utf-8"),
        ("distance;course;windDirection", "utf-8"),
        ("Länge (sm);Kurs;Windrichtung", "cp1252"),
        ("Longueur (M);Cap;Direction du vent", "cp1252"),
        ("Distanza;Rotta;Direzione del vento", "utf-8"),
        ("Longitud;Rumbo;Dirección del viento", "cp1252"),
        ("Afstand;Koers;Windrichting", "utf-8"),
        ("Дистанция;Курс;Направление ветра", "cp1251"),
    ],
)
def test_headers_in_seven_languages(header, encoding):
    course = read(f"Race 3, 13 June\n\n{header}\n{EUROPEAN}", encoding)
    assert (figures(course), course.north, course.warnings) == (LEGS, None, ())


@pytest.mark.parametrize(
    "text",
    [
        ROWS,
        EUROPEAN,
        "Race 3 2026\n13.06.2026\n" + ROWS.replace(",", " "),
        EUROPEAN.replace(";", " "),
        "(2.09, 162, 160), (0.06, 60, 155),\n(1.91, 340, 155).",
        "1,2.09,162,160\n2,0.06,60,155\n3,1.91,340,155",
        "162,2.09,160\n60,0.06,155\n340,1.91,155",
        "First beat 2.09 nm 162° 160°\nOffset 0.06nm 060° 155°\nRun 1.91 NM 340° 155°",
        "Leg Distance (NM) Bearing Wind direction\n1 2.09 162 160\n2 0.06 60 155\n3 1.91 340 155",
        "Wind,Course,Brg,NM,Total NM\n160,7,162,2.09,2.09\n155,7,60,.06,2.15\n155,7,340,1.91,4",
        "Distance,Bearing,Wind\nNM,°,°\n" + ROWS + "4.06,,\nSet by the race officer",
        "Mark,NM,Brg,Wind\nStart,,,\n1,2.09,162,160\n2,0.06,60,155\n3,1.91,340,155\nTotal,4.06,,",
        "Distance,Bearing,Wind\n-,deg,deg\n" + ROWS.replace("2.09", "２．０９") + "4.06,562,470",
        "Mark,NM,Brg,Wind\nA,2.09,162,160\nB,0.06,60,155\nTotal,1.91,340,155",
        "Distance (m),Bearing,Wind\n3870.68,162,160\n111.12,60,155\n3537.32,340,155",
        json.dumps(
            [{"distance_nm": d, "bearing_deg": b, "wind_direction_deg": w} for d, b, w in LEGS]
        ),
    ],
)
def test_legs_as_people_write_them(text):
    assert figures(read(text)) == LEGS


def test_wind_speed_current_and_names():
    course = read("From,To,Dist,Brg,Wind (m/s),Wind,Set,Drift\nStart,A,1.5,10,5,NE,90,0.8")
    assert course.document()["legs"] == [
        {
            "distance_nm": 1.5,
            "bearing_deg": 10,
            "wind_direction_deg": 45,
            "wind_speed_kt": pytest.approx(5 * 3600 / 1852, abs=1e-4),
            "current_speed_kt": 0.8,
            "current_direction_deg": 90,
            "name": "Start – A",
        }
    ]


def test_the_wind_may_come_later():
    assert figures(read("0.24 105\n0.23 123")) == [(0.24, 105, None), (0.23, 123, None)]
    course = read("0.24 105\n0.23 123", wind_direction_deg=100, wind_speed_kt=9)
    assert {(leg.wind_direction_deg, leg.wind_speed_kt) for leg in course.legs} == {(100, 9)}


def test_every_faulty_row_is_named():
    with pytest.raises(FormatError) as refusal:
        read("Distance,Bearing,Wind\n2.O9,162,160\n1,400,155\n1,,155\n1,10,20\n1,91,340,155\n0,1,1")
    assert [error.row for error in refusal.value.errors] == [2, 3, 4, 6, 7]


@pytest.mark.parametrize(
    ("text", "named"),
    [
        ("", "empty"),
        ("Good morning", "no course"),
        ("2.O9,162,160\n0.06,60,155\n1.91,340,155", "Row 1"),
        ("Distance,TWA,Wind\n" + ROWS, "distance and a bearing"),
        ("Distance,Bearing,Heading\n" + ROWS, "Both"),
        ("Distance,Bearing,Wind (Bft)\n1,10,4", "Beaufort"),
        ("Distance,Bearing,TWS\n1,10,4\n1,190,", "only some legs"),
        ('{"format": "orc-constructed-course", "version": 2, "legs": [{}]}', "version 1"),
        ('{"legs": [{"distance": NaN, "course": 1}]}', "Leg 1"),
        ("Distance,Bearing", "no legs"),
        ("Lat,Lon\n53.4,(6.1)\n53.5,(6.2)", "Row 2"),
        ("A 53.41 6.12\nB 53.52 6.13", "legs or positions"),
        ("A 53.4012 -6.0841\nB 53 -6\nC 53.4212 -6.0841", "Row 2"),
        ("Beat,2.O9,162\nOffset,0.06,60\nRun,1.91,340", "Row 1"),
        ("Beat 2.09 162 160\n0.06 60 155\n1.91 340 155", "columns|Row 1"),
        ("<gpx><trk/></gpx>", "track"),
        ("Start 53 24.075N 6 05.048W\nA 53 64.075N 6 05.048W\nB 53 25.0N 6 05.0W", "Row 2"),
        ("Start 54 24.075N 10 05.048O\nA 54 25.075N 10 05.048O", "Write E or W"),
    ],
)
def test_what_is_unclear_is_refused(text, named):
    with pytest.raises(FormatError, match=named):
        read(text)


def test_the_limit_on_legs():
    assert len(read("1.5,10,20\n" * 200).legs) == 200
    with pytest.raises(TooLarge):
        read("1.5,10,20\n" * 201)


def test_true_and_magnetic_are_never_mixed():
    mixed = "Distance,Bearing °T,Wind °M\n1.5,358,2"
    with pytest.raises(FormatError, match="variation"):
        read(mixed)
    assert figures(read(mixed, variation_deg=-3)) == [(1.5, 358, 359)]
    assert figures(read(mixed, variation_deg=-3, north="magnetic")) == [(1.5, 1, 2)]
    with pytest.raises(FormatError, match="Set north"):
        read("Distance,Bearing,Wind\n1.5,358M,2")
    assert read("Distanz;Kurs (mw);Wind (mw)\n1,5;358;2").north == "magnetic"
    assert figures(read("Dist,Brg (T),Brg (M),Wind (M)\n1.5,358,1,2")) == [(1.5, 1, 2)]


def test_course_files_and_race_documents():
    legs = [{"distance": d, "course": b, "windDirection": w, "windSpeed": 9} for d, b, w in LEGS]
    file = {"format": "orc-constructed-course", "version": 1, "north": "magnetic", "legs": legs}
    course = read(json.dumps(file))
    assert (figures(course), course.north, course.legs[0].wind_speed_kt) == (LEGS, "magnetic", 9)
    assert read(f"```json\n{json.dumps(file)}\n```\n") == course
    assert read(json.dumps({"method": "pcs", "course": course.document()})) == course


def test_workbooks():
    legs = [("Distance", "Bearing", "Wind"), *LEGS]
    assert figures(read_course(workbook(Times=[(1, 2), (3, 4)], Legs=legs))) == LEGS
    assert figures(read_course(workbook(Legs=LEGS))) == LEGS
    two = workbook(Long=legs, Short=legs[:2])
    with pytest.raises(FormatError, match='"Long", "Short"'):
        read_course(two)
    assert figures(read_course(two, sheet_name="short")) == LEGS[:1]


@pytest.mark.parametrize(
    "text",
    [
        "53°24.075'N 6°05.048'W",
        "N53 24.075 W006 05.048",
        "53° 24,075′ N, 006° 05,048′ W",
        "53°24'.075N 6°05'.048W",
        "53°24'04.5\"N 6°05'02.88\"W",
        "53-24.075n 6-05.048w",
        "5324.075,N,00605.048,W",
        "6 05.048 W 53 24.075 N",
        "53 24.075, -6 05.048",
        "53.40125, -6.084133",
        "53,40125; −6,084133",
        "Lat: 53.40125 N Long: 6.084133 W",
        "53°24.075' с.ш. 6°05.048' з.д.",
    ],
)
def test_positions(text):
    assert parse_position(text) == pytest.approx((53 + 24.075 / 60, -6 - 5.048 / 60), abs=1e-6)


@pytest.mark.parametrize(
    "text",
    [
        "53 24.075 6 05.048",
        "91N 6W",
        "53 60.0N 6 5.0W",
        "53N 6S",
        "-53.4N 6.1W",
        "53.24.04N 6.05.02W",
    ],
)
def test_unclear_positions(text):
    with pytest.raises(FormatError):
        parse_position(text)


@pytest.mark.parametrize(
    "text",
    [
        "Start 0°00.000'N 0°00.000'E\nA 0°01.000'N 0°00.000'E\nB 0°01.000'N 0°01.000'W",
        "Course 7\n1 00 00,0 N 000 00,0 E\n2 00 01,0 N 000 00,0 E\n3 00 01,0 N 000 01,0 W",
        "Mark Lat Lon\nStart 0 00.0 N 0 00.0 E\nMark 1 0 01.0 N 0 00.0 E\nB 0 01.0 N 0 01.0 W",
        "Start,0.00000,0.00000\nA,0.016667,0.00000\nB,0.016667,-0.016667",
        "Tonne;Breite;Länge\nStart;0;0\nA;0,016667;0\nB;0,016667;-0,016667",
        "Start 0.0 0.0\nA 0.016667 0.0\nB 0.016667 -0.016667",
        "Lat (N),Long (W)\n0,0\n0.016667,0\n0.016667,0.016667",
        "Lat,NS,Lon,EW\n0 0.0,N,0 0.0,W\n0 1.0,N,0 0.0,W\n0 1.0,N,0 1.0,W",
        "Lon,Lat\n0,0\n0,0.016667\n-0.016667,0.016667",
        "Mark;Position\nStart;0 0.0N 0 0.0E\nA;0 1.0N 0 0.0E\nB;0 1.0N 0 1.0W",
        '<gpx xmlns="http://www.topografix.com/GPX/1/1"><wpt lat="9" lon="9"/><rte>'
        '<rtept lat="0" lon="0"/><rtept lat="0.016667" lon="0"/>'
        '<rtept lat="0.016667" lon="-0.016667"/></rte></gpx>',
    ],
)
def test_marks(text):
    course = read(text)
    assert (figures(course), course.north) == (ROUND_THE_MARKS, "true")


def test_marks_by_name_with_a_magnetic_wind():
    marks = "Name,Lat,Lon\nA,0.016667,0\nStart,0,0"
    options = {"marks": ["start", "A", "Start"], "wind_direction_deg": 5}
    with pytest.raises(FormatError, match="Set north"):
        read(marks, **options)
    with pytest.raises(FormatError, match="variation"):
        read(marks, north="magnetic", **options)
    course = read(marks, north="magnetic", variation_deg=-4, **options)
    assert figures(course) == [(0.995, 4, 5), (0.995, 184, 5)]
    assert course.legs[1].name == "A – Start"


def test_winds_beside_marks():
    marks = "Lat,Lon,Wind (T)\n0,0,{}\n0.01,0,10\n0,0,{}"
    assert [leg.wind_direction_deg for leg in read(marks.format("", 20)).legs] == [10, 20]
    assert [leg.wind_direction_deg for leg in read(marks.format(5, "")).legs] == [5, 10]
    with pytest.raises(FormatError, match="to it or from it"):
        read(marks.format(5, 20))


def test_a_leg_across_the_date_line():
    (leg,) = legs_from_marks([Mark("A", 0, 179.5), Mark("B", 0, -179.5)])
    assert (leg.distance_nm, leg.bearing_deg) == (60.108, 90)  # 111,319.5 m


def test_split_and_shorten():
    course = read(ROWS, north="true").document()
    split = split_leg(course, 1, 0.8, wind_direction_deg=175)
    assert [tuple(leg.values()) for leg in split["legs"]] == [
        (0.8, 162, 160),
        (1.29, 162, 175),
        *LEGS[1:],
    ]
    assert shorten(course, 2) == {"legs": course["legs"][:2], "north": "true"}
    assert [leg["distance_nm"] for leg in shorten(course, 3, 1.0)["legs"]] == [2.09, 0.06, 1.0]
    assert course == read(ROWS, north="true").document()


@pytest.mark.parametrize("edit", [split_leg, shorten])
@pytest.mark.parametrize(("leg", "at_nm"), [(0, 1), (4, 1), (2, 0.07), (1, 0), (1, float("nan"))])
def test_edits_outside_the_course_are_refused(edit, leg, at_nm):
    with pytest.raises(FormatError):
        edit(read(ROWS).document(), leg, at_nm)
