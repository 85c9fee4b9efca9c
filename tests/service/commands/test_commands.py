"""The commands, run as a user runs them."""

import csv
import io
import json

import httpx
import pytest

from tests.service.api import Api
from tests.service.server import polarscore, serving
from tests.shared_data import shared, shared_json

BOAT = {"LOA": 10, "MB": 3.3, "Draft": 2, "Dspl_Measurement": 4600, "Area_Main": 36, "Area_Jib": 30}


def written(folder, name, document):
    path = folder / name
    path.write_text(document if isinstance(document, str) else json.dumps(document))
    return path


def assert_refused(done, *causes):
    assert (done.returncode, done.stdout) == (1, "")
    assert "Traceback" not in done.stderr
    assert all(cause in done.stderr for cause in causes), done.stderr


def test_score_prints_a_table_by_place():
    lines = polarscore("score", shared("races/orc-service-constructed.json")).stdout.splitlines()
    assert lines[0] == "Scoring wind: 18.06 kt"
    assert lines[3].split()[:6] == ["1", "IRL", "2507", "IMPETUOUS", "1:28:11", "1:23:29"]


def test_score_as_csv_keeps_a_formula_as_text(tmp_path):
    boats = [{"name": "=1+1", "rating": 1.025, "elapsed_s": 2020}]
    race = written(tmp_path, "race.json", {"method": "tot", "boats": boats})
    (row,) = csv.DictReader(io.StringIO(polarscore("score", race, "--format", "csv").stdout))
    assert (row["name"], row["place"], row["corrected_s"]) == ("'=1+1", "1", "2071")


def test_score_from_a_committees_files_and_a_course_file(tmp_path):
    official = shared_json("races/orc-service-constructed.json")
    legs = [",".join(str(figure) for figure in leg.values()) for leg in official["course"]["legs"]]
    rows = [
        f"{boat['certificate']['SailNo']},1:{boat['elapsed_s'] % 3600 // 60}:"
        f"{boat['elapsed_s'] % 60:02}"
        for boat in official["boats"]
    ]
    done = polarscore(
        *("score", "--certificates", shared("certificates/2026-IRL.json"), "--method", "pcs"),
        *("--finishes", written(tmp_path, "sheet.csv", "\n".join(["Sail,Elapsed", *rows]))),
        *("--course", written(tmp_path, "legs.csv", "\n".join(["Distance,Bearing,Wind", *legs]))),
        *("--start", "12:00", "--format", "json"),
    )
    assert [boat["corrected_s"] for boat in json.loads(done.stdout)["boats"]] == [
        boat["expected"]["corrected_s"] for boat in official["boats"]
    ]


@pytest.mark.parametrize(
    ("text", "cause"), [('{"method": "tot", "boa', "cut off"), ('{"method": "tot"}', "boats")]
)
def test_a_bad_race_document_is_refused_by_file_and_cause(tmp_path, text, cause):
    assert_refused(polarscore("score", written(tmp_path, "race.json", text)), "race.json", cause)


def test_an_unclear_sheet_is_refused_by_row():
    done = polarscore(
        *("score", "--certificates", shared("certificates/2026-IRL.json"), "--method", "tot"),
        *("--finishes", shared("finish-sheets/refuse-mistyped-number.csv")),
        *("--start", "2026-06-13T12:00:00"),
    )
    assert_refused(done, "refuse-mistyped-number.csv", "Row 2", "IRL 2507")


def test_vpp_prints_an_estimate_in_each_format(tmp_path):
    boat = written(tmp_path, "boat.json", BOAT)
    aph = json.loads(polarscore("vpp", boat, "--format", "json").stdout)["APHD"]
    table = polarscore("vpp", boat).stdout
    assert "Not a certificate issued by ORC" in table and str(aph) in table
    assert polarscore("vpp", boat, "--format", "opencpn").stdout.upper().startswith("TWA")
    assert_refused(polarscore("vpp", written(tmp_path, "b.json", BOAT | {"LOA": -1})), "LOA")


def test_one_unreadable_file_stops_the_whole_import(tmp_path):
    url, good = f"sqlite:///{tmp_path}/club.db", shared("certificates/2026-MNE.json")
    failed = polarscore("certificates", "import", good, tmp_path / "none.json", database_url=url)
    assert_refused(failed, "none.json")
    done = polarscore("certificates", "import", good, database_url=url)
    count = len(shared_json("certificates/2026-MNE.json")["rms"])
    assert f"{count} imported, 0 unchanged, 0 rejected" in done.stdout


def test_the_demo_is_served_once_and_verifies(tmp_path):
    url = f"sqlite:///{tmp_path}/club.db"
    token = polarscore("token", "create", "--role", "scorer", database_url=url).stdout
    for _ in range(2):
        with serving(url, tmp_path, "--demo") as server, httpx.Client(base_url=server.url) as web:
            api = Api(web, token.removesuffix("\n"))
            (event,) = api.get("/events")["items"]
            standings = api.get(f"/events/{event['id']}/standings")
            page = web.get(f"/events/{event['id']}").text
    assert server.url in server.log.read_text()
    assert "invented" in page and "no certificate here was issued by ORC" in page
    tables = standings["classes"] + standings["series"]
    assert [len(each["boats"]) for each in tables] == [9, 7, 5, 9, 9 + 5, 9 + 7 + 5]
    assert all(boat["net_points"] for each in tables for boat in each["boats"])
    assert all(boat["is_estimate"] for boat in standings["classes"][2]["boats"])
    done = polarscore("verify", database_url=url)
    # 12 races, 12 + 6 + 6 in the further series, and the DSQ in the race and in two of those.
    assert (done.returncode, done.stdout) == (0, "39 revisions checked, 0 with differences.\n")
    refused = polarscore("token", "create", "--role", "jury", "--event", 99, database_url=url)
    assert_refused(refused, "no event 99")
