"""Invented boats, and official races read into the scoring library's types."""

from dataclasses import replace

from scoring import Boat, Certificate, Course, Leg, Method
from tests.shared_data import shared_json

WINDS_KT = [4, 6, 8, 10, 12, 14, 16, 20, 24]
MULTIHULL_ANGLES = [60, 75, 90, 110, 125, 150]
_ROWS = {
    "Beat": [1400, 1000, 820, 740, 700, 680, 668, 655, 650],
    "R52": [900, 660, 560, 520, 500, 488, 480, 470, 465],
    "R60": [850, 630, 540, 505, 485, 472, 464, 454, 448],
    "R75": [810, 610, 528, 495, 474, 458, 446, 432, 424],
    "R90": [830, 600, 520, 486, 466, 450, 436, 412, 398],
    "R110": [820, 596, 506, 470, 446, 428, 412, 388, 366],
    "R120": [850, 610, 512, 472, 444, 420, 400, 366, 338],
    "R135": [950, 672, 548, 492, 460, 432, 404, 350, 304],
    "R150": [1140, 790, 630, 540, 494, 466, 440, 390, 330],
    "Run": [1320, 910, 726, 620, 562, 528, 500, 448, 380],
}
_ANGLES = {
    "BeatAngle": [45, 43, 41, 39, 38, 37, 37, 37, 38],
    "GybeAngle": [140, 144, 148, 152, 156, 162, 170, 175, 172],
}

TRIANGLE = Course(legs=(Leg(2.1, 10, 5), Leg(1.5, 130, 10), Leg(1.4, 255, 0), Leg(2.0, 185, 355)))
WINDY_TRIANGLE = Course(legs=tuple(replace(leg, wind_speed_kt=11) for leg in TRIANGLE.legs))


def method_named(name, **options):
    return Method(name, wind_band="medium" if name == "triple_number" else None, **options)


def allowances(scale=1.0, light_air=0.0, winds=slice(None)):
    """An invented polar. `scale` slows her everywhere, and `light_air` more in less wind."""
    factors = [scale * (1 + light_air * (12 - wind) / 12) for wind in WINDS_KT]
    rows = {
        name: [round(value * factor, 1) for value, factor in zip(row, factors, strict=True)]
        for name, row in _ROWS.items()
    }
    return {name: row[winds] for name, row in {"WindSpeeds": WINDS_KT, **rows, **_ANGLES}.items()}


def multihull():
    """An invented polar on a multihull's angles."""
    table = allowances(0.8) | {"WindAngles": MULTIHULL_ANGLES}
    table["R125"] = table["R120"]
    return {name: row for name, row in table.items() if name not in ("R52", "R120", "R135")}


def certificate(scale=1.0, light_air=0.0, winds=slice(None), **fields):
    return Certificate.from_orc({"Allowances": allowances(scale, light_air, winds), **fields})


def with_row(row, winds_kt=WINDS_KT, **fields):
    """A certificate whose windward/leeward row is as given."""
    first = WINDS_KT.index(winds_kt[0])
    table = allowances(winds=slice(first, first + len(winds_kt)))
    return Certificate.from_orc({"Allowances": table | {"WL": row}, **fields})


def fleet(*elapsed_s):
    """Boats that differ in speed and in their liking for light air, named A, B, C and so on."""
    return [
        Boat(
            chr(ord("A") + index),
            certificate=certificate(1 + 0.04 * index, 0.08 * (index % 3 - 1)),
            elapsed_s=seconds,
            predicted_s=4000 + 150 * index,
        )
        for index, seconds in enumerate(elapsed_s)
    ]


def official(name):
    """The race document, and its boats, course and method."""
    document = shared_json(f"races/{name}.json")
    boats = [
        Boat(certificate=Certificate.from_orc(boat["certificate"]), elapsed_s=boat["elapsed_s"])
        for boat in document["boats"]
    ]
    legs = tuple(Leg(**leg) for leg in document["course"].get("legs", ()))
    return (
        document,
        boats,
        Course(**document["course"] | {"legs": legs}),
        Method(document["method"]),
    )


def column(result, field):
    return [getattr(boat, field) for boat in result.boats]
