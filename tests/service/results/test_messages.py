"""Stored results keep their messages' codes and plain wording, and one format for each cell."""

import io
import pickle
from datetime import UTC, datetime
from types import SimpleNamespace

import orjson
import pytest
from pypdf import PdfReader

from service.base.stored_messages import StoredMessage
from service.base.time_text import date_and_time
from service.results.storage.stored import results_of, served
from service.schemas import events, protests, race_documents, races, results, standings
from service.store.documents import facts
from service.store.documents import results as stored
from tests.service.web.visitors import Visitor
from vpp.message import plain


def pdf_text(response):
    pages = PdfReader(io.BytesIO(response.content)).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


def test_a_boat_keeps_her_name_in_warnings_and_changes(api, client):
    regatta = api.regatta([{"sail_number": "A", "name": "Team MB"}, {"sail_number": "B"}])
    api.patch(f"/entries/{regatta.entries['B']}", {"rating": 1.0})
    race = regatta.race({"A": 3600, "B": 3700}, method="tot", rating_field="APHT")
    public = Visitor(client.app, None)
    page, revisions = public.text(f"/races/{race}"), public.text(f"/races/{race}/revisions")
    assert "Team MB is unscored" in page
    assert "A Team MB: elapsed 1:00:00" in revisions
    assert "beam" not in page + revisions


def test_the_api_names_its_fields_and_pages_and_files_do_not(api, client):
    regatta = api.regatta(["A", "B"])
    race = regatta.race({"A": 3600, "B": 3700})
    ratings = [{"entry_id": regatta.entries["B"], "predicted_s": 3500}]
    api.put(f"/races/{race}/ratings", {"ratings": ratings})
    start = {"class_id": regatta.class_id, "method": "weather_routing"}
    api.patch(f"/races/{race}", {"starts": [start | {"course": {"distance_nm": 6}}]})

    answer = api.get(f"/races/{race}/results")
    (table,) = answer["classes"]
    assert answer.keys() == results.Results.model_fields.keys()
    assert "predicted_s" in regatta.results(race, "unscored")["A"]
    assert [each["text"] for each in table["messages"]] == table["warnings"] != []
    assert "uncoded" not in [each["code"] for each in table["messages"]]
    change = api.get(f"/races/{race}/revisions")["items"][-1]["changes"][0]
    assert change == "Class 1: method scratch → weather_routing"

    public = Visitor(client.app, None)
    pdf = pdf_text(api.send("GET", f"/races/{race}/results/export", params={"format": "pdf"}))
    for text in (pdf, public.text(f"/races/{race}")):
        assert "she has no predicted time" in text
        assert "predicted_s" not in text
    assert "method Scratch → Weather routing" in public.text(f"/races/{race}/revisions")


def test_standings_and_a_stateless_score_give_codes(api):
    regatta = api.regatta(["A"], minimum_races=3)
    regatta.race({"A": 3600})
    text = "A series takes 3 races; 1 completed."
    own = api.get(f"/classes/{regatta.class_id}/standings")
    assert own["messages"] == [{"code": "series_lacks_races", "text": text}]
    assert api.get(f"/events/{regatta.id}/standings")["classes"] == [own]

    boats = [{"sail_number": sail, "rating": 1.0, "elapsed_s": 3600} for sail in "AB"]
    boats[0]["elapsed_s"] = 36
    score = api.post("/score", {"method": "tot", "course": {"distance_nm": 6}, "boats": boats})
    assert [each["text"] for each in score["messages"]] == score["warnings"] != []
    assert "uncoded" not in [each["code"] for each in score["messages"]]


def test_results_of_release_1_keep_their_text_without_a_code():
    text = 'Give the distance_nm of ,"wordings":'
    data = orjson.dumps({"classes": [{"warnings": [text], "boats": []}]})
    (table,) = orjson.loads(served(data))["classes"]
    assert table["messages"] == [{"code": "uncoded", "text": text}]
    assert plain(results_of(SimpleNamespace(results=data))["classes"][0]["warnings"][0]) == text


def test_a_stored_message_can_be_sent_to_another_process():
    sent = pickle.loads(pickle.dumps(StoredMessage("code", "for the API", "for people")))
    assert (sent.code, sent, sent.plain) == ("code", "for the API", "for people")


def test_tenths_of_a_second_show_alike_everywhere(api, client):
    regatta = api.regatta(["A"])
    race = regatta.race({"A": "13:10:05.6"})
    working = f"/races/{race}/entries/{regatta.entries['A']}"
    pages = [f"/races/{race}", working, f"/races/{race}/revisions"]
    texts = [Visitor(client.app, None).text(path) for path in pages]
    for text in [*texts, api.send("GET", f"/races/{race}/results/export").text]:
        assert "13:10:05.6" in text
        assert "13:10:05.60" not in text


def test_a_time_rounds_to_the_millisecond_across_midnight():
    moment = datetime(2000, 6, 13, 23, 59, 59, 999_600, UTC)
    assert date_and_time(moment, UTC) == "2000-06-14 00:00:00"


@pytest.mark.parametrize(
    ("document", "schema"),
    [
        (facts.StoredLeg, race_documents.LegIn),
        (facts.StoredCourse, race_documents.CourseIn),
        (facts.StoredSetup, race_documents.ScoringSetup),
        (facts.StoredRules, events.ClassRules),
        (facts.StoredTerms, races.DecisionTerms),
        (facts.StoredRuling, protests.RulingOut),
        (stored.StoredResults, results.Results),
        (stored.StoredRegrouped, results.Regrouped),
        (stored.ResultTable, results.FleetResults),
        (stored.ResultLine, results.BoatLine),
        (stored.StandingsTable, standings.Standings),
        (stored.StandingLine, standings.BoatStanding),
        (stored.CountedRace, standings.SeriesRaceOut),
        (stored.SeriesScore, standings.RacePoints),
        (stored.StoredTieBreak, standings.TieBreakOut),
    ],
)
def test_a_stored_document_has_the_fields_of_its_schema(document, schema):
    assert document.__annotations__.keys() == schema.model_fields.keys()
