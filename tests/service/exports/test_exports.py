"""Downloads through the routes. The fleet's ToT are 600/APH: 1, 0.9836, 0.9677, 0.9524, 0.9375."""

import csv
import html
import io
import re
from datetime import UTC, datetime, timedelta
from urllib.parse import unquote

import pypdf
import pytest
from python_calamine import CalamineWorkbook

from tests.service.entry_lists.boats import AWKWARD_NAMES, MEASUREMENTS, awkward_fleet
from tests.service.series.seasons import add_series, rated, record
from tests.service.web.committee.filling import press
from tests.service.web.visitors import Visitor, sign_in_cookies

FORMATS = ["csv", "xlsx", "html", "pdf"]
FINISHES = {"DEM 1": 3600, "DEM 2": 3600, "DEM 3": 3600, "DEM 4": 4000, "DEM 5": "DNF"}
COURSE = {"model": "windward_leeward", "distance_nm": 6}


@pytest.fixture
def regatta(api):
    return api.regatta(awkward_fleet(), discards=[{"from_races": 2, "count": 1}])


def get(api, path, **params):
    response = api.send("GET", path, params=params)
    assert response.status_code == 200, response.text
    return response


def rows(api, path, **params):
    text = get(api, path, **params).text.removeprefix("\ufeff")
    return list(csv.DictReader(io.StringIO(text)))


def text_of(api, path, format, **params):
    data = get(api, path, format=format, **params).content
    if format == "pdf":
        pages = pypdf.PdfReader(io.BytesIO(data)).pages
        return " ".join(" ".join(page.extract_text() for page in pages).split())
    if format == "xlsx":
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        table = [
            row for name in book.sheet_names for row in book.get_sheet_by_name(name).to_python()
        ]
    elif format == "html":
        return html.unescape(re.sub("<[^>]*>", "", data.decode()))
    else:
        table = csv.reader(io.StringIO(data.decode("utf-8-sig")))
    return " ".join(str(cell) for row in table for cell in row)


@pytest.mark.sqlite_only
@pytest.mark.parametrize("format", FORMATS)
def test_names_survive_every_export(regatta, format):
    race = regatta.race(FINISHES, method="tod", course={"distance_nm": 6})
    for path in [
        f"/races/{race}/results",
        f"/events/{regatta.id}/results",
        f"/classes/{regatta.class_id}/standings",
        f"/events/{regatta.id}/standings",
        f"/events/{regatta.id}/entries",
        f"/races/{race}/scratch-sheet",
        f"/races/{race}/pursuit-starts",
    ]:
        text = text_of(regatta.api.public, f"{path}/export", format)
        assert [name for name in AWKWARD_NAMES if name not in text] == [], path


def test_results_hold_the_figures(regatta):
    race = regatta.race(FINISHES, method="tot")
    table = rows(regatta.api, f"/races/{race}/results/export")
    shown = ("Place", "Sail number", "Finish", "Elapsed", "ToT", "Corrected", "Points")
    # 3600 x 0.9677 = 3483.72 s.
    assert [table[0][name] for name in shown] == (
        ["1", "DEM 3", "13:00:00", "1:00:00", "0.9677", "0:58:04", "1"]
    )
    assert (table[2]["Boat"], table[4]["Code"], table[4]["Points"]) == ("'=SUM(A1:A9)", "DNF", "6")


@pytest.mark.sqlite_only
@pytest.mark.parametrize("format", ["xlsx", "html", "pdf"])
def test_results_say_how_they_were_scored(regatta, format):
    api = regatta.api
    estimate = api.post(
        "/certificates/estimates", {"sail_number": "DEM 6", "measurements": MEASUREMENTS}
    )
    regatta.enter({"certificate_ref": estimate["id"]})
    finishes = FINISHES | {"DEM 6": 3700}
    banded = regatta.race(finishes, method="triple_number", wind_band="low", course=COURSE)
    text = text_of(api, f"/races/{banded}/results/export", format)
    for_programs = ["TN_Inshore_Low", "2026-06-13 12:00:00 IST", "20"]
    for_people = ["Inshore, low wind", "Sat 13 Jun 2026, 12:00:00. Windward/leeward course.", ""]
    rating, start, year = for_programs if format == "xlsx" else for_people
    for words in [
        f"Triple number, low wind band, rating {rating}",
        f"Provisional results, revision 2 of {year}",
        f"Start {start}",
        "DNF: Did not finish",
        "not on a certificate issued by ORC",
    ]:
        assert words in text
    curved = regatta.race(finishes, method="pcs", course=COURSE, wind_override_kt=11)
    assert "Scoring wind 11.00 kt" in text_of(api, f"/races/{curved}/results/export", format)
    assert "Superseded" in text_of(api, f"/races/{curved}/results/export", format, revision=1)
    for path in (f"/races/{curved}/results", f"/classes/{regatta.class_id}/standings"):
        notes = {row["Sail number"]: row["Note"] for row in rows(api, f"{path}/export")}
        assert [sail for sail, note in notes.items() if "VPP estimate" in note] == ["DEM 6"]


def test_sailwave_numbers_the_races(regatta):
    regatta.race(FINISHES, method="tot")
    race = regatta.race(FINISHES, method="tot")
    first, *_, last = rows(regatta.api, f"/races/{race}/results/export", format="sailwave")
    assert (first["RaceNo"], first["SailNo"], first["Elapsed"]) == ("2", "DEM 3", "1:00:00")
    assert (last["Elapsed"], last["Code"]) == ("", "DNF")
    path = f"/events/{regatta.id}/results/export"
    table = rows(regatta.api, path, format="sailwave", by_place=True)
    assert [row["RaceNo"] + row["Place"] for row in table[::5]] == ["11", "21"]


def test_standings_of_a_class_a_division_and_overall(regatta):
    api = regatta.api
    api.patch(f"/entries/{regatta.entries['DEM 4']}", {"divisions": ["Corinthian"]})
    other = regatta.add_class("Class 2", [{"sail_number": "CLUB 1", "rating": 0.5}])
    both = [regatta.class_id, other]
    race = regatta.race(FINISHES | {"CLUB 1": 3600}, method="tot", class_ids=both)
    regatta.race(FINISHES | {"DEM 5": 3000}, method="tot")
    path = f"/classes/{regatta.class_id}/standings/export"
    first = rows(api, path)[0]
    assert [first[name] for name in ("Sail number", "Race 1", "Race 2", "Total", "Net")] == (
        ["DEM 5", "[6 DNF]", "1", "7", "1"]  # Level with DEM 3, and better in the last race.
    )
    for each in (path, f"/races/{race}/results/export"):
        assert [row["Sail number"] for row in rows(api, each, division="corinthian")] == ["DEM 4"]
    for each in (f"/events/{regatta.id}/standings", f"/races/{race}/results"):
        assert rows(api, f"{each}/export", overall=True)[0]["Sail number"] == "CLUB 1"


def test_a_scratch_sheet_before_the_race(regatta):
    race = regatta.race(method="tod", course={"distance_nm": 6})
    regatta.api.patch(f"/entries/{regatta.entries['DEM 5']}", {"withdrawn": True})
    ratings = [{"sail_number": "DEM 4", "rating": 650}]
    regatta.api.put(f"/races/{race}/ratings", {"ratings": ratings})
    (sheet,) = regatta.api.public.get(f"/races/{race}/scratch-sheet")["classes"]
    assert [boat["allowance_s"] for boat in sheet["boats"]] == [0, 60, 120, 300]  # s/NM x 6.
    assert sheet["boats"][1]["gives_s"] == [-60, 0, 60, 240]
    path = f"/races/{race}/scratch-sheet/export"
    assert rows(regatta.api, path)[1]["To DEM 4"] == "240.0"
    own = rows(regatta.api, path, entry_id=regatta.entries["DEM 2"])
    assert [row["From DEM 2"] for row in own] == ["-60.0", "0.0", "60.0", "240.0"]


def test_pursuit_starts_before_the_race(regatta):
    race = regatta.race(method="tod", course={"distance_nm": 6})
    table = rows(regatta.api.public, f"/races/{race}/pursuit-starts/export")
    assert [(row["Sail number"], row["Start"]) for row in table[::2]] == [
        ("DEM 5", "12:00:00"),
        ("DEM 3", "12:02:00"),
        ("DEM 1", "12:04:00"),
    ]
    (starts,) = regatta.api.get(f"/races/{race}/pursuit-starts")["classes"]
    assert starts["boats"][-1]["start_time"] == "2026-06-13T11:04:00Z"


def test_drafts_and_private_events_stay_hidden(regatta):
    api, public = regatta.api, regatta.api.public
    race = regatta.race(FINISHES, method="pcs", course=COURSE, race={"status": "draft"})
    public.get(f"/races/{race}/results/export", 404)
    public.get(f"/classes/{regatta.class_id}/standings/export", 404, drafts=True)
    assert rows(public, f"/events/{regatta.id}/results/export") == []
    assert "wind_kt" in public.get(f"/races/{race}/scratch-sheet", 422)["detail"]
    assert api.get(f"/races/{race}/scratch-sheet")["classes"][0]["wind_kt"] > 0
    assert public.get(f"/races/{race}/scratch-sheet", wind_kt=9)["classes"][0]["wind_kt"] == 9
    api.patch(f"/events/{regatta.id}", {"public": False})
    public.get(f"/events/{regatta.id}/entries/export", 404)
    public.get(f"/races/{race}/scratch-sheet", 404, wind_kt=9)


@pytest.mark.sqlite_only
def test_an_event_without_boats_or_races_exports(api):
    regatta = api.regatta([])
    race = regatta.race(method="tod", course={"distance_nm": 6})
    for format in FORMATS:
        for kind in ("results", "standings", "entries"):
            assert get(api, f"/events/{regatta.id}/{kind}/export", format=format).content
        for kind in ("results", "scratch-sheet", "pursuit-starts"):
            assert get(api, f"/races/{race}/{kind}/export", format=format).content


@pytest.mark.sqlite_only
def test_the_file_name_is_safe(api):
    regatta = api.regatta(["DEM 1"], event={"name": 'Κύπελλο "Été"\r\nSet-Cookie: x/../y'})
    headers = get(api, f"/events/{regatta.id}/entries/export", format="pdf").headers
    plain, whole = re.fullmatch(
        r"attachment; filename=\"([\w.-]+)\"; filename\*=UTF-8''([\w%.-]+)",
        headers["Content-Disposition"],
    ).groups()
    assert plain == "Ete-Set-Cookie-x-y-entries.pdf"
    assert unquote(whole) == "Κύπελλο-Été-Set-Cookie-x-y-entries.pdf"
    assert headers["Content-Type"] == "application/pdf"


@pytest.mark.sqlite_only
def test_polars_for_routers(regatta):
    boat = awkward_fleet()[0]
    path = f"/certificates/{boat['RefNo']}/polar"
    grid = [line.split(";") for line in get(regatta.api, path, format="opencpn").text.splitlines()]
    abeam = next(line for line in grid if line[0] == "90")
    assert abeam[1:] == [f"{3600 / each:.2f}" for each in boat["Allowances"]["R90"]]
    assert get(regatta.api.public, path).text.startswith("!Expedition")
    regatta.api.get("/certificates/UNKNOWN/polar", 404)


@pytest.mark.sqlite_only
@pytest.mark.parametrize("format", ["csv", "xlsx"])
def test_the_notes_of_our_exports_draw_no_question(api, format):
    estimate = {"sail_number": "DEM 6", "measurements": MEASUREMENTS}
    boats = [{"certificate_ref": api.post("/certificates/estimates", estimate)["id"]}]
    first, second = api.regatta([*boats, {"sail_number": "DEM 7", "rating": 1}]), api.regatta([])
    entries = get(api, f"/events/{first.id}/entries/export", format=format).content
    assert api.upload(f"/classes/{second.class_id}/entries/import", entries)["entered"] == 2
    race = first.race({"DEM 6": 3600, "DEM 7": 3700}, method="tot")
    results = get(api, f"/races/{race}/results/export", format=format).content
    api.upload(f"/races/{race}/finishes/import", results)
    assert first.results(race, "elapsed_s") == {"DEM 6": 3600, "DEM 7": 3700}


@pytest.mark.sqlite_only
def test_a_rating_has_its_systems_decimals_whatever_its_size(api, client):
    """PHRF is in whole seconds a mile, and an IRC rating has three decimals."""
    regatta = api.regatta(rated(phrf={"A": 1, "B": 2, "C": 1.5}, irc={"A": 1, "B": 2, "C": 1.0625}))
    race = regatta.race({"A": 3000, "B": 3600, "C": 9000})
    for system, expected in (
        ("phrf_tot", ["1", "2", "1.5"]),
        ("irc", ["1.000", "2.000", "1.0625"]),
    ):
        path = f"{add_series(regatta, system).path}/races/{race}"
        assert [row["Rating"] for row in rows(api, f"{path}/results/export")] == expected
        for page in (client.get(path), get(api, f"{path}/results/export", format="html")):
            assert (">2.000<" in page.text) == (system == "irc")


@pytest.fixture
def afloat(api):
    """A race that began two hours ago, in which B 2 is still racing. Release 1.0 could make it."""
    regatta = api.regatta(rated(irc={"A 1": 1.0, "B 2": 0.9, "C 3": 0.95}))
    regatta.gun = datetime.now(UTC).replace(microsecond=0) - timedelta(hours=2)
    regatta.race({"A 1": 3000, "C 3": "DNC"}, start_time=regatta.gun.isoformat())
    return regatta


@pytest.mark.sqlite_only
def test_a_boat_is_racing_in_the_pages_downloads_and_dnc_as_released(api, client, afloat):
    def scores(text):
        table = csv.DictReader(io.StringIO(text.removeprefix("\ufeff")))
        return {row["Sail number"]: (row["Code"], row["Points"]) for row in table}

    def download(page, format):
        link = re.search(rf'"([^"]*/results/export\?format={format}[^"]*)"', client.get(page).text)
        return client.get(html.unescape(link[1])).text

    race, irc = f"/races/{afloat.races[0]}", add_series(afloat, "irc")
    # The event's page offers its results once a race is finished. This one's rows come first.
    afloat.race({"A 1": 3300, "B 2": 3200, "C 3": 3100}, start_time="2020-06-13T12:00:00")
    dnc = {"A 1": ("", "1"), "B 2": ("DNC", "4"), "C 3": ("DNC", "4")}  # RRS A5.2: 3 entries + 1.
    for page in (race, f"/events/{afloat.id}", irc.path + race):
        assert scores(download(page, "csv")) == dnc | {"B 2": ("Racing", "")}
        assert scores(get(api, f"{page}/results/export").text) == dnc
    assert "B 2" not in download(race, "sailwave")
    assert "B 2" in get(api, f"{race}/results/export", format="sailwave").text
    api.patch(race, {"finishing_closed": True})
    assert scores(download(race, "csv")) == dnc


@pytest.mark.sqlite_only
@pytest.mark.parametrize("format", ["csv", "xlsx"])
@pytest.mark.parametrize("has_own_start", [False, True])
def test_a_boat_is_still_racing_after_her_export_is_imported(api, afloat, format, has_own_start):
    race = afloat.races[0]
    if has_own_start:
        start = (afloat.gun + timedelta(minutes=5)).isoformat()
        record(afloat, race, {"sail_number": "B 2", "start_time": start})
    before = afloat.results(race)
    for home in (f"/races/{race}", f"/events/{afloat.id}"):
        path = f"{home}/results/export"
        assert "Racing" in text_of(api, path, format, show_racing=True)
        file = get(api, path, format=format, show_racing=True).content
        api.upload(f"/races/{race}/finishes/import", file)
        assert afloat.results(race, "racing") == {"A 1": False, "B 2": True, "C 3": False}
        assert afloat.results(race) == before


@pytest.mark.sqlite_only
def test_saving_a_sheet_with_a_boat_racing_leaves_the_finish_open(api, client, settings, afloat):
    scorer, race = Visitor(client.app, sign_in_cookies(settings, "scorer")), afloat.races[0]
    text = get(api, f"/races/{race}/results/export", show_racing=True).text
    preview = press(scorer, f"/manage/races/{race}/finishes", "Preview", {"text": text})
    press(scorer, preview, "Save finishes")
    assert afloat.results(race, "racing")["B 2"]


@pytest.mark.sqlite_only
@pytest.mark.parametrize("format", ["csv", "xlsx", "sailwave"])
def test_a_whole_class_still_racing_draws_no_question(regatta, format):
    api = regatta.api
    start = (datetime.now(UTC) - timedelta(hours=2)).isoformat(timespec="seconds")
    both = [regatta.class_id, regatta.add_class("Class 2", [{"sail_number": "X 9", "rating": 1}])]
    race = regatta.race({"DEM 1": 3600}, method="tot", class_ids=both, start_time=start)
    file = get(api, f"/races/{race}/results/export", format=format, show_racing=True).content
    tables = api.upload(f"/races/{race}/finishes/import", file)["classes"]
    home = [boat for table in tables for boat in table["boats"] if not boat["racing"]]
    assert [(boat["sail_number"], boat["elapsed_s"]) for boat in home] == [("DEM 1", 3600)]
