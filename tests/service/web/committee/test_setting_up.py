"""The committee's forms for events, classes, entries and certificates."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest

from tests.service.web.committee.filling import errors, press, shown
from tests.service.web.visitors import NASTY, text_of
from tests.shared_data import certificates, shared

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def scorer(visit):
    return visit("scorer")


def irish(*names):
    found = {
        each["YachtName"]: each for each in certificates("2026-IRL") if each["Family"] == "ORC"
    }
    return [found[name] for name in names]


def entries(api, regatta):
    return {each["name"]: each for each in api.get(f"/events/{regatta.id}/entries")["items"]}


def test_a_new_event_keeps_what_was_typed_and_then_has_its_classes(scorer, api):
    typed = {"name": NASTY, "timezone": "Europe/Dubln", "classes": "IRC Zero, Cruisers"}
    page = press(scorer, "/manage/events/new", "Create the event", typed, 422)
    assert "Europe/Dublin" in errors(page)["timezone"]
    assert shown(page, "Create the event").items() >= typed.items()
    hub = press(scorer, page, "Create the event", {"timezone": "Europe/Dublin"})
    assert "Next: Load the ORC certificates" in text_of(hub)
    assert NASTY not in hub.text
    (event,) = api.get("/events")["items"]
    classes = api.get(f"/events/{event['id']}/classes")["items"]
    assert [each["name"] for each in classes] == ["IRC Zero", "Cruisers"]


def test_only_an_events_own_scorers_reach_its_pages(visit, api):
    regatta, other = api.regatta([{"sail_number": "IRL 1", "rating": 1}]), api.regatta([])
    race, entry = regatta.race(method="tot"), regatta.entries["IRL 1"]
    event_pages = ["settings", "export", "boats", "entry-list", "split", "classes/new", "races/new"]
    race_pages = f"starts course ratings finishes finishes/{entry} line line/boats".split()
    paths = [f"/manage/events/{regatta.id}/{page}" for page in event_pages]
    paths += [f"/manage/races/{race}/{page}" for page in [*race_pages, "scratch-sheet"]]
    paths += [f"/manage/events/{regatta.id}", f"/manage/races/{race}", f"/manage/entries/{entry}"]
    paths += [f"/manage/classes/{regatta.class_id}", f"/manage/certificates?event_id={regatta.id}"]
    own, outsider, juror = visit("scorer", regatta.id), visit("scorer", other.id), visit("jury")
    for path in paths:
        own.get(path)
        outsider.get(path, 403)
        juror.get(path, 403)
        assert visit().get(path).url.path == "/sign-in"


def test_an_exported_event_imports_and_an_orc_scorer_file_reports(scorer, api):
    regatta = api.regatta(["IRL 1"], event={"public": False})
    regatta.race({"IRL 1": 3600})
    file = {"file": ("event.json", scorer.get(f"/manage/events/{regatta.id}/export").content)}
    report = text_of(press(scorer, "/manage/events/new", "Import the event", files=file))
    assert "1 class, 1 series and 1 race" in report
    assert "agree with the file" in report

    data = shared("other-software/sample.orcsc").read_bytes()
    expected = api.upload("/events/import", data)
    file = {"file": ("sample.orcsc", data)}
    report = text_of(press(scorer, "/manage/events/new", "Import the event", files=file))
    lines = expected["unread"] + [each["detail"] for each in expected["differences"]]
    assert lines
    assert all(" ".join(line.split()) in report for line in lines)


def test_discards_are_set_and_cleared_and_a_second_editor_is_told(scorer, api):
    regatta = api.regatta([], discard_every=3)
    path = f"/manage/classes/{regatta.class_id}"
    first, second = scorer.get(path), scorer.get(path)
    table = {"discards[1].from_races": "4", "discards[1].count": "1"}
    page = press(scorer, first, "Save", table, 422)
    assert "not both" in errors(page)["discards"]
    press(scorer, page, "Save", {"discard_every": ""})
    stored = api.get(f"/classes/{regatta.class_id}")
    assert (stored["discards"], stored["discard_every"]) == ([{"from_races": 4, "count": 1}], None)
    page = press(scorer, second, "Save", {"name": "Mine"}, 412)
    assert "Someone else changed this" in text_of(page)
    assert shown(page, "Save")["name"] == "Mine"


def test_boats_are_entered_by_search_and_split_by_cdl(scorer, api):
    boats = irish("MOJO", "NO EXCUSE", "IMPETUOUS")  # CDL 7.125, 7.838 and 6.989.
    api.import_certificates(boats)
    regatta = api.regatta([])
    small = regatta.add_class("Class 2", [])
    home = f"/manage/events/{regatta.id}"
    assert "IMPETUOUS" not in scorer.text(f"{home}/boats", q="mojo")
    assert "refs" in errors(press(scorer, f"{home}/boats", "Enter ticked boats", status=422))
    ticked = {"refs[]": [boat["RefNo"] for boat in boats], "q": "nothing like it"}
    press(scorer, press(scorer, f"{home}/boats", "Search", ticked), "Enter ticked boats")
    limits = {f"bands[{regatta.class_id}].minimum": "7,125", f"bands[{small}].maximum": "7.125"}
    page = press(scorer, f"{home}/split", "Preview", limits)
    assert "1 boat would move" in text_of(page)
    assert entries(api, regatta)["IMPETUOUS"]["class_id"] == regatta.class_id
    press(scorer, page, "Move the boats")
    moved = [name for name, entry in entries(api, regatta).items() if entry["class_id"] == small]
    assert moved == ["IMPETUOUS"]


def test_an_entry_list_asks_about_unclear_rows_and_stores_nothing_meanwhile(scorer, api):
    api.import_certificates(boats := irish("MOJO", "NO EXCUSE"))
    regatta = api.regatta([])
    file = {"file": ("list.csv", b"Sail,Name\nIRL 1551,Mojo\nIRL 1927,No Excuse\nGBR 9,Ghost\n")}
    page = press(scorer, f"/manage/events/{regatta.id}/entry-list", "Preview", files=file)
    assert boats[1]["RefNo"] in page.text
    page = press(scorer, page, "Enter boats", {"fixes.r3.certificate_ref": boats[1]["RefNo"]})
    assert "1 question to answer" in text_of(page)
    assert not entries(api, regatta)
    press(scorer, page, "Enter boats", {"fixes.r4.skip": "true"})
    refs = [entry["certificate_ref"] for entry in entries(api, regatta).values()]
    assert refs == [boat["RefNo"] for boat in boats]


def test_a_newer_certificate_is_pointed_out_and_applies_from_the_chosen_race(scorer, api):
    (old,) = irish("MOJO")
    regatta = api.regatta([old])
    races = [regatta.race({old["SailNo"]: 3600}, method="tot") for _ in range(2)]
    api.import_certificates(
        [old | {"RefNo": "NEW123", "IssueDate": "2026-12-01T10:00:00", "APHT": 1.1}]
    )
    assert "Newer certificate" in scorer.text(f"/manage/events/{regatta.id}")
    path = f"/manage/entries/{regatta.entries[old['SailNo']]}"
    change = {"certificate_ref": "NEW123", "from_race_id": races[1]}
    page = press(scorer, path, "Change her rating", change)

    def ratings():
        return [regatta.results(race, "tot")[old["SailNo"]] for race in races]

    assert ratings() == [old["APHT"], 1.1]
    press(scorer, page, "Take back")
    assert ratings() == [old["APHT"]] * 2


def test_an_entry_is_moved_and_withdrawn_and_keeps_her_rating(scorer, api):
    regatta = api.regatta([{"sail_number": "IRL 1", "name": "Auk", "rating": 0.95}])
    other = regatta.add_class("Class 2", [])
    changes = {"class_id": other, "withdrawn": "true", "divisions": "Corinthian, Youth"}
    press(scorer, f"/manage/entries/{regatta.entries['IRL 1']}", "Save", changes)
    auk = entries(api, regatta)["Auk"]
    assert (auk["class_id"], auk["withdrawn"], auk["rating"]) == (other, True, 0.95)
    assert auk["divisions"] == ["Corinthian", "Youth"]


def test_a_boat_is_rated_from_her_dimensions_and_entered(scorer, api):
    regatta = api.regatta([])
    boat = {"sail_number": "IRL 7", "name": "Tern", "LOA": "100", "MB": "3,3", "Draft": "2"}
    boat |= {"Dspl_Measurement": "4600", "Area_Main": "36", "Area_Jib": "30"}
    path = f"/manage/certificates/estimate?event_id={regatta.id}"
    page = press(scorer, path, "Rate and store her", boat, 422)
    assert list(errors(page)) == ["LOA"]
    press(scorer, page, "Rate and store her", {"LOA": "10"})
    assert entries(api, regatta)["Tern"]["is_estimate"]


@pytest.fixture
def orc(settings, monkeypatch):
    """A loopback stand-in for ORC, which has Irish certificates alone."""
    body = json.dumps({"rms": irish("MOJO")}).encode()

    class Orc(BaseHTTPRequestHandler):
        def do_GET(self):
            self.send_response(200)
            self.end_headers()
            self.wfile.write(body if "CountryId=IRL" in self.path else b"")

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Orc) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        monkeypatch.setitem(vars(settings), "orc_url", f"http://127.0.0.1:{server.server_port}/")
        yield
        server.shutdown()


def test_certificates_are_fetched_from_orc(orc, scorer):
    page = press(scorer, "/manage/certificates", "Fetch", {"country": "I"}, 422)
    assert "three letters" in errors(page)["country"]
    assert "no certificate for GER" in text_of(
        press(scorer, page, "Fetch", {"country": "ger"}, 404)
    )
    assert "Loaded 1 new certificate." in text_of(press(scorer, page, "Fetch", {"country": "irl"}))
