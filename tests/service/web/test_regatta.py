"""A three-day regatta with real certificates, through the pages of a new server.

Races 1 and 4, and race 2 of Class 2, are races for which ORC published the corrected times.
The arithmetic of the others stands beside their results.
"""

import io
import re
from contextlib import ExitStack
from datetime import datetime, timedelta
from html import unescape
from types import SimpleNamespace

import pytest
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.service.server import polarscore, serving
from tests.service.web.browsing import club_website
from tests.service.web.committee.filling import press
from tests.service.web.reading import api_names, link, option, tables
from tests.service.web.visitors import Visitor, text_of
from tests.shared_data import shared, shared_json

shared("races")

ENTRY_LIST = """Sail,Boat
GBR251,Resolute
IRL15455,Prince of Tides
IRL5109,Jalapeno
IRL1842,Ejine
IRL2507,Impetuous
IRL1551,Mojo
IRL1972,No Excuse
IRL7495,Maximus
IRL4263,Jambalya"""
CLASS_1 = {"Resolute", "Prince of Tides", "Jalapeno", "Ejine"}
CLASS_2 = {"Impetuous", "Mojo", "No Excuse", "Maximus", "Jambalya"}


def hms(seconds):
    return str(timedelta(seconds=seconds))


def official(name, fleet, start):
    """One of ORC's races: its legs, and these boats' finishes and corrected times."""
    race, named = shared_json(f"races/{name}.json"), {each.upper(): each for each in fleet}
    sheet, corrected = "", {}
    for boat in race["boats"]:
        if boat_name := named.get(boat["certificate"]["YachtName"]):
            finish = datetime.strptime(start, "%H:%M") + timedelta(seconds=boat["elapsed_s"])
            sheet += f"{boat['certificate']['SailNo']},{finish:%H:%M:%S}\n"
            corrected[boat_name] = boat["expected"]["corrected_s"]
    assert corrected.keys() == fleet
    return SimpleNamespace(legs=race["course"].get("legs"), sheet=sheet, corrected=corrected)


def assert_results(club, race, *classes):
    """Each class's corrected times as the public sees them, the shortest first."""
    page = club.public.get(race.removeprefix("/manage"))
    shown = [[(row["Boat"], row["Corrected"]) for row in t if row["Place"]] for t in _scores(page)]
    assert shown == [[(b, hms(each[b])) for b in sorted(each, key=each.get)] for each in classes]
    assert not api_names(page)


def _scores(page):
    return [table for table in tables(page) if "Corrected" in table[0]]


def join(visitor, invitation, username):
    account = {"name": username.title(), "username": username, "password": "three blue buoys"}
    press(visitor, re.search(r"/join/[\w-]+", invitation)[0], "Create account", account)


def open_the_club(club):
    join(club.admin, club.server.log.read_text(), "ada")
    for visitor, role in ((club.scorer, "scorer"), (club.juror, "jury")):
        invited = press(club.admin, "/admin/people", "Make an invitation link", {"role": role})
        join(visitor, invited.text, role)


def enter_the_fleet(club):
    """At each step the Manage page says what comes next."""
    scorer = club.scorer
    event = {"name": "Cork Autumn", "timezone": "Europe/Dublin", "classes": "Class 1, Class 2"}
    page = press(scorer, link(scorer.get("/"), "New event"), "Create the event", event)
    club.event = page.url.path.removeprefix("/manage")
    assert "Next: Load the ORC certificates" in text_of(page)
    file = {"file": ("IRL.json", shared("certificates/2026-IRL.json").read_bytes())}
    page = press(scorer, link(page, "Load certificates"), "Load the file", files=file)
    page = press(scorer, link(page, "Entry list"), "Preview", {"text": ENTRY_LIST})
    club.one, club.two = option(page, "Class 1"), option(page, "Class 2")
    page = press(scorer, page, "Use this class", {"class_id": club.one})
    page = press(scorer, page, "Enter boats")
    limits = {f"bands[{club.one}].minimum": "8", f"bands[{club.two}].maximum": "8"}
    page = press(scorer, link(page, "Split into classes"), "Move the boats", limits)
    assert [{row["Boat"] for row in table} for table in tables(page)] == [CLASS_1, CLASS_2]
    discard = {"discards[0].from_races": "4", "discards[0].count": "1"}
    press(scorer, link(page, "Handicap and rules of Class 2"), "Save", discard)


def new_race(club, day, starts):
    """`starts` has each class's time, method, course and distance. Gives the race's page."""
    fields = {"together": "false", f"class{club.one}.starts": "false"}
    for class_id, start in starts.items():
        parts = dict(zip(("start_time", "method", "course.model"), start[:3], strict=True))
        parts |= {"starts": "true", "day": day, "course.distance_nm": "".join(start[3:])}
        fields |= {f"class{class_id}.{name}": value for name, value in parts.items()}
    page = press(club.scorer, f"/manage{club.event}/races/new", "Create the race", fields)
    club.races.append(page.url.path.removesuffix("/course"))
    return club.races[-1]


def lay_course(club, race, class_id, legs):
    typed = {f"course.legs[{n}].{name}": leg[name] for n, leg in enumerate(legs) for name in leg}
    editor = f"{race}/course?class_id={class_id}"
    press(club.scorer, editor, "Save the course", typed | {"class_ids[]": [class_id]})
    return editor


def take_sheet(club, race, text, answers=None):
    page = press(club.scorer, f"{race}/finishes", "Preview", {"text": text})
    return press(club.scorer, page, "Save finishes", answers)


def friday(club):
    """Two classes, two courses and one sheet. On Class 2's legs 2 and 3 the wind backs 5°."""
    one = official("orc-scorer-cork-2026-race-1", CLASS_1, "11:00")
    two = official("orc-service-constructed", CLASS_2, "11:05")
    starts = {club.one: ("11:00", "constructed_tot", "legs"), club.two: ("11:05", "pcs", "legs")}
    race = new_race(club, "2026-09-11", starts)
    lay_course(club, race, club.one, one.legs)
    steady = [leg | {"wind_direction_deg": 160} for leg in two.legs]
    shift = {"wind.wind_direction_deg": 155, "wind.from_leg": 2, "wind.to_leg": 3}
    press(club.scorer, lay_course(club, race, club.two, steady), "Set the wind and save", shift)

    # No Excuse finished at 12:32:20, but is typed ten minutes late.
    page = take_sheet(club, race, one.sheet + two.sheet.replace("12:32:20", "12:42:20"))
    last = _scores(club.public.get(race.removeprefix("/manage")))[1][-1]
    assert (last["Boat"], last["Finish"]) == ("No Excuse", "12:42:20")
    page = press(club.scorer, link(page, "IRL1972"), "Save", {"time": "123220"})
    assert "12:32:20. It was 12:42:20." in text_of(page)
    assert_results(club, race, one.corrected, two.corrected)


def saturday(club):
    """A windward/leeward race, shortened from 5.2 to 3.9 NM."""
    two, course = official("orc-service-windward-leeward", CLASS_2, "10:05"), "windward_leeward"
    starts = {club.one: ("10:00", "tod", course, "5.2"), club.two: ("10:05", "pcs", course, "5.2")}
    race = new_race(club, "2026-09-12", starts)
    sheet = "251,10:50:00\n15455,10:52:00\n5109,10:53:00\n1842,10:52:10\n"
    take_sheet(club, race, sheet + two.sheet)
    shortened = {f"class{class_id}.course.distance_nm": "3,9" for class_id in starts}
    press(club.scorer, f"{race}/starts", "Save", shortened)
    one = {
        "Resolute": 3000,  # The scratch boat, at 654.9 s/NM.
        "Prince of Tides": 3073,  # 3120 - (666.9 - 654.9) x 3.9 = 3073.2
        "Jalapeno": 3125,  # 3180 - (668.9 - 654.9) x 3.9 = 3125.4
        "Ejine": 2986,  # 3130 - (691.8 - 654.9) x 3.9 = 2986.09
    }
    assert_results(club, race, one, two.corrected)


def overnight(club):
    """The sheet has no header and no dates. Maximus retires to stand by another boat."""
    starts = {club.one: ("18:00", "tot", ""), club.two: ("18:10", "tot", "")}
    race = new_race(club, "2026-09-12", starts)
    sheet = "251 23:58:00\n15455 00:12:00\n5109 00:20:30\n1842 00:41:00\n"
    sheet += "2507 01:30:00\n1551 01:10:00\n1972 01:15:00\n4263 02:00:00\n7495 RET"
    take_sheet(club, race, sheet, {"time_kind": "finish"})
    one = {
        "Resolute": 24646,  # 21480 x 1.1474 = 24646.15
        "Prince of Tides": 24762,  # 22320 x 1.1094 = 24761.81
        "Jalapeno": 25122,  # 22830 x 1.1004 = 25122.13
        "Ejine": 25520,  # 24060 x 1.0607 = 25520.44
    }
    two = {
        "No Excuse": 25169,  # 25500 x 0.9870 = 25168.5, and a half goes up.
        "Mojo": 25424,  # 25200 x 1.0089 = 25424.28
        "Impetuous": 25426,  # 26400 x 0.9631 = 25425.84
        "Jambalya": 25989,  # 28200 x 0.9216 = 25989.12
    }
    assert_results(club, race, one, two)


def sunday(club):
    """Class 2 alone. The last leg is not sailed, and the wind's speed is given afterwards."""
    two = official("orc-service-fixed-wind", CLASS_2, "13:00")
    race = new_race(club, "2026-09-13", {club.two: ("13:00", "constructed_tod", "legs")})
    planned = [*two.legs, {"distance_nm": 2, "bearing_deg": 160, "wind_direction_deg": 160}]
    editor = lay_course(club, race, club.two, [leg | {"wind_speed_kt": ""} for leg in planned])
    press(club.scorer, editor, "Shorten and save", {"shorten.leg": 7})
    assert "Race 4 cannot be scored yet" in text_of(take_sheet(club, race, two.sheet))
    waiting = club.public.text(race.removeprefix("/manage"))
    assert "This method needs the wind speed: give the wind speed on every leg." in waiting
    press(club.scorer, editor, "Set the wind and save", {"wind.wind_speed_kt": 9})
    assert_results(club, race, two.corrected)


def hearings(club):
    juror = club.juror
    page = juror.get(club.races[2].replace("/manage", "/jury"))
    redress = {"entry_id": option(page, "Maximus"), "code": "RDG", "_redress": "all_races"}
    page = press(juror, page, "Preview", redress | {"reason": "Stood by a dismasted boat"})
    press(juror, page, "Confirm RDG")

    # (594.7 - 592.8) / 594.7 = 0.319%, which is over 0.25% and under 0.40%.
    lodging = f"/jury/entries/{option(juror.get(f'/jury{club.event}'), 'Mojo')}/protest?by=aph"
    page = press(juror, lodging, "Preview the outcome", {"remeasured_aph": "592.8"})
    assert "0.319% faster" in text_of(page)
    page = press(juror, page, "Confirm: scoring penalty", {"reason": "Remeasured on Sunday"})
    assert "Scoring penalty, rule 305.2(c)" in club.public.text(page.url.path)


def publish(club):
    for race in club.races:
        press(club.scorer, race, "Save", {"status": "final"})
    assert "Every result is final" in club.scorer.text(f"/manage{club.event}")


@pytest.fixture(scope="module")
def club(tmp_path_factory):
    """The regatta, sailed to its final results."""
    shared("certificates/2026-IRL.json")
    folder = tmp_path_factory.mktemp("regatta")
    database_url = f"sqlite:///{folder}/polarscore.db"
    with serving(database_url, folder) as server, ExitStack() as clients:
        people = {
            name: Visitor.through(clients.enter_context(server.client(follow_redirects=True)))
            for name in ("admin", "scorer", "juror", "public")
        }
        club = SimpleNamespace(server=server, database_url=database_url, races=[], **people)
        for step in (open_the_club, enter_the_fleet, friday, saturday, overnight, sunday):
            step(club)
        hearings(club)
        publish(club)
        yield club


# Maximus's redress is (2 + 5 + 2) / 3 = 3. Mojo was 3rd, 2nd, 2nd and 5th, and takes half the
# 6 points of a DNF in each race, but no worse than that 6. Class 2 discards one score.
# Impetuous (1, 3, 3) beats Maximus (2, 2, 3) on RRS A8.1.
STANDINGS = [
    [("Resolute", 4, 4), ("Prince of Tides", 7, 7), ("Ejine", 9, 9), ("Jalapeno", 10, 10)],
    [
        ("No Excuse", 4 + 1 + 1 + 1, 3),
        ("Impetuous", 1 + 3 + 3 + 3, 7),
        ("Maximus", 2 + 5 + 3 + 2, 7),
        ("Jambalya", 5 + 4 + 4 + 4, 12),
        ("Mojo", 6 + 5 + 5 + 6, 16),
    ],
]


def test_the_final_standings_and_their_pdf(club):
    page = club.public.get(f"{club.event}/standings")
    shown = [[(r["Boat"], r["Rank"][0], r["Total"], r["Net"]) for r in t] for t in tables(page)]
    assert shown == [
        [(boat, str(rank), str(total), str(net)) for rank, (boat, total, net) in enumerate(t, 1)]
        for t in STANDINGS
    ]
    printed = pdf_text(club, link(page, "PDF"))
    assert printed.count("Final standings") == 2
    for boat, total, net in STANDINGS[0] + STANDINGS[1]:
        assert re.search(rf"{boat} [A-Z]{{3}} ?\d+ {net} {total} ", printed), boat
    every_race = pdf_text(club, link(club.public.get(club.event), "PDF"))
    assert all(hms(seconds) in every_race for seconds in (5655, 3211, 25169, 4856))


def pdf_text(club, address):
    pages = PdfReader(io.BytesIO(club.public.get(address).content)).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_the_eligibility_report_finds_a_heavy_crew(club):
    report = f"{club.event}/eligibility"
    assert "Boats checked 9 Fails 0" in club.juror.text(report)
    hers = link(club.scorer.get(f"{report}/boats"), "Impetuous")
    press(club.scorer, hers, "Save checks", {"crew_kg": "511"})  # Her certificate allows 510.
    assert re.search(r"Fails 1 .* Impetuous .* Fails Rule 200.*511", club.juror.text(report))
    assert club.public.get(report).url.path == "/sign-in"


def test_no_page_of_the_regatta_names_the_api(club):
    pages = [f"{club.event}/{name}" for name in ("record", "standings", "eligibility", "entries")]
    for race in (each.removeprefix("/manage") for each in club.races):
        working = link(club.public.get(race), "Mojo")
        pages += [f"/manage{race}", f"{race}/methods", f"{race}/revisions", working]
    assert {page: names for page in pages if (names := api_names(club.admin.get(page)))} == {}


def test_the_standings_embedded_in_the_clubs_page(club, browser, tmp_path):
    offered = club.public.get(f"{club.event}/standings").text
    line = unescape(re.search(r'<pre id="embed-line">(.*?)</pre>', offered)[1])
    with browser.new_context() as context, club_website(context.new_page, tmp_path) as open_page:
        boats = open_page(line).frame_locator("iframe").locator("tbody .boat > :first-child")
        expect(boats).to_have_text([boat for boat, _, _ in STANDINGS[0] + STANDINGS[1]])


def test_every_revision_computes_again_to_the_same_result(club):
    verified = polarscore("verify", database_url=club.database_url)
    checked, differing = re.findall(r"\d+", verified.stdout)
    assert (verified.returncode, differing) == (0, "0")
    assert int(checked) >= 3 * len(club.races)  # Each was set up, finished and made final.
