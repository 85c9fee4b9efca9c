"""Importing an ORC Scorer event."""

import json
import re
from xml.etree import ElementTree

import pytest

from service.web.toolkit.wording import course_model
from tests import invented
from tests.scoring.fleets import multihull
from tests.shared_data import shared

shared("other-software/sample.orcsc")


@pytest.fixture
def sample():
    return shared("other-software/sample.orcsc").read_text(encoding="utf-8-sig")


def imported(api, text, **params):
    return api.upload("/events/import", text.encode(), 201, name="event.orcsc", **params)


def lines(api, answer):
    """By the race's name and the boat's."""
    return {
        (race["name"], boat["name"]): boat
        for race in answer["races"]
        for table in api.get(f"/races/{race['id']}/results")["classes"]
        for boat in table["boats"]
    }


def test_the_sample_gives_the_results_it_holds(api, sample):
    answer = imported(api, sample)
    assert [each["name"] for each in answer["races"]] == ["Race 1", "Race 2"]
    assert [each["name"] for each in answer["classes"]] == ["ORC A", "Club"]
    root, ours = ElementTree.fromstring(sample), lines(api.public, answer)
    races = {row.findtext("RaceId"): row.findtext("RaceName") for row in root.find("Race")}
    boats = {row.findtext("YID"): row.findtext("YachtName") for row in root.find("Fleet")}
    assert len(ours) == len(root.find("Rslt"))
    for row in root.find("Rslt"):
        line = ours[races[row.findtext("RaceId")], boats[row.findtext("YID")]]
        assert line["points"] == float(row.findtext("PtsOvl"))
        if corrected := row.findtext("CorrectedSeconds"):
            assert (line["corrected_s"], line["place"]) == (
                (int(corrected), int(row.findtext("PosOvl")))
            )
    assert ours["Race 1", "IMPETUOUS"]["finish_time"] == "2026-06-13T12:43:27Z"
    assert answer["unread"] == []


def test_a_rating_that_is_not_the_certificates_is_used_and_shown(api, sample):
    answer = imported(api, sample)
    (difference,) = answer["differences"]
    assert [difference[name] for name in ("kind", "name", "field", "in_file", "here")] == (
        ["rating", "NO EXCUSE", "APHT", 0.9885, 0.987]
    )
    ours = lines(api, answer)
    assert ours["Race 1", "NO EXCUSE"]["tot"] == 0.9885
    assert ours["Race 2", "NO EXCUSE"]["rating_source"] == "printed"


@pytest.mark.sqlite_only
def test_a_result_that_differs_is_shown(api, sample):
    answer = imported(api, sample.replace(">5978<", ">5979<"))
    assert answer["differences"][-1]["detail"] == (
        "Race 1, IRL 2507 IMPETUOUS: corrected time 1:39:39 in the file, but 1:39:38 here."
    )


@pytest.mark.sqlite_only
def test_what_cannot_be_read_is_listed(api, sample):
    text = sample.replace("<Legs/>", "<Legs><ROW><Distance>1</Distance></ROW></Legs>")
    text = text.replace(">TN_Inshore_Low</Scoring", ">Mystery</Scoring")
    text = re.sub("<RMS>.*?</RMS>", "<RMS/>", text, count=1, flags=re.DOTALL)
    answer = imported(api, text, public=False)
    for words in ("Legs", "Mystery", "neither in the file nor stored"):
        assert any(words in line for line in answer["unread"])
    assert lines(api, answer)["Race 1", "IMPETUOUS"]["corrected_s"] == 5978
    assert lines(api, answer)["Race 2", "MOJO"]["points"] is None
    assert answer["outcome"] == "pending"
    api.public.get(f"/events/{answer['id']}", 404)


def test_it_moves_on_in_our_own_file(api, sample):
    text = sample.replace("Club boat one", "=Чайка").replace("051800048LU", "")
    first = imported(api, text)
    start = {
        "class_id": first["classes"][0]["id"],
        "start_time": "2026-06-15T12:00",
        "method": "tot",
    }
    race = api.post(f"/events/{first['id']}/races", {"name": "Race 3", "starts": [start]})
    finishes = [{"sail_number": "IRL-1551", "elapsed_s": 10_000}]
    api.put(f"/races/{race['id']}/finishes", {"finishes": finishes})
    data = api.send("GET", f"/events/{first['id']}/export").content
    second = api.upload("/events/import", data, 201)
    assert second["differences"] == []
    assert lines(api, second)["Race 3", "MOJO"]["corrected_s"] == 10_089
    assert lines(api, second)["Race 1", "=Чайка"]["corrected_s"] == 7001


def with_result(sample, **fields):
    """MOJO's in race 1. She is third of four in 5990 s x 1.0089 = 6043 s, and DNF scores 5."""
    root = ElementTree.fromstring(sample)
    row = root.find("Rslt")[1]
    for name, value in fields.items():
        field = row.find(name)
        (ElementTree.SubElement(row, name) if field is None else field).text = str(value)
    return ElementTree.tostring(root, encoding="unicode")


@pytest.mark.sqlite_only
@pytest.mark.parametrize(
    ("fields", "code", "points"),
    [
        ({"Finish": 7, "CorrectedSeconds": "", "PtsOvl": 5}, "DSQ", 5),
        ({"Penalty": 15, "PtsOvl": 4}, "SCP", 4),  # 15% of 5 is 0.75, and 1 as a whole number.
        ({"Finish": 14, "PtsOvl": 3.5}, "DPI", 3.5),
        ({"Finish": 13, "PtsOvl": 1.7}, "RDG", 1.7),
        ({"Finish": 13, "CorrectedSeconds": "", "PtsOvl": 1.7}, "RDG", 1.7),
        ({"Penalty_ET": 60, "CorrectedSeconds": 6104}, "SCP", 4),  # 6050 s x 1.0089
        ({"Penalty_ET": 2, "CorrectedSeconds": 6164}, "SCP", 4),  # 5990 s x 1.02 x 1.0089
        ({"Penalty_ET": 30}, "DPI", None),
        ({"Finish": 9}, "FINISH9", None),
    ],
)
def test_codes_and_penalties_keep_her_finish(api, sample, fields, code, points):
    answer = imported(api, with_result(sample, **fields))
    line = lines(api, answer)["Race 1", "MOJO"]
    assert (line["code"], line["points"], line["elapsed_s"]) == (code, points, 5990)
    assert bool(answer["unread"]) == (points is None)


@pytest.mark.sqlite_only
def test_a_championship_of_2016_differs_only_through_its_two_edited_rows(api):
    text = shared("other-software/europeans-2016.orcsc").read_text(encoding="utf-8-sig")
    answer = imported(api, text, timezone="Europe/Athens")
    assert answer["agreement"]["times"] == {"agree": 634, "of": 634}
    assert any("rounded once" in line and "lowest GPH" in line for line in answer["assumptions"])
    first = answer["races"][0]["id"]
    assert {each["race_id"] for each in answer["differences"]} == {first, None}
    roots = {each["name"] for each in answer["differences"] if "contradicts" in each["cause"]}
    assert roots == {"EQUINOX", "KATARIINA II"}
    assert not any("No cause" in each["cause"] for each in answer["differences"])

    mended = re.sub("<Finish>1[01]<", "<Finish>0<", text).replace("<Penalty>20.22<", "<Penalty>0<")
    answer = imported(api, mended)
    assert answer["summary"] == "634 of 634 times and 73 of 73 series scores agree with the file."
    assert (answer["outcome"], answer["agreement"]["points"]["agree"]) == ("agrees", 657)
    again = api.upload("/events/import", api.send("GET", f"/events/{answer['id']}/export").content)
    assert again["differences"] == []


@pytest.mark.sqlite_only
@pytest.mark.parametrize("states_angles", [True, False])
def test_a_multihull_is_imported_scored_and_drawn(api, client, sample, states_angles):
    """She sails 10 NM of the ocean course at her 12 kt allowance."""
    table = multihull() | {"OC": [900, 700, 560, 480, 420, 390, 370, 340, 320]}
    if not states_angles:
        del table["WindAngles"]
    certificate = invented.certificate() | {"Allowances": table, "Family": "Mu"}
    root = ElementTree.fromstring(with_result(sample, FinishTime="2026-06-13T13:10:00.000Z"))
    root.find("Fleet")[1].find("RMS").text = json.dumps(certificate)
    race = root.find("Race")[0]
    race.find("ScoringType").text, race.find("Distance").text = "3", "10"
    answer = imported(api, ElementTree.tostring(root, encoding="unicode"))
    assert lines(api, answer)["Race 1", "MOJO"]["implied_wind_kt"] == pytest.approx(12, abs=1e-3)
    assert "125°" in client.get(f"/certificates/{certificate['RefNo']}").text


@pytest.mark.sqlite_only
def test_a_leg_of_a_course_model_is_scored_and_named(api, client, sample):
    leg = "<Distance>10</Distance><PDCourse>2</PDCourse><CourseId>1</CourseId>"
    text = sample.replace("<Legs/>", f"<Legs><ROW>{leg}</ROW></Legs>")
    text = text.replace("<CourseId/>", "<CourseId>1</CourseId>", 1)
    as_leg = imported(api, text.replace(">APHT</Scoring", ">0</Scoring"))
    text = sample.replace("<Distance/>", "<Distance>10</Distance>", 1)
    as_race = imported(api, text.replace(">APHT</Scoring", ">3</Scoring"))
    line, same = (lines(api, each)["Race 1", "MOJO"] for each in (as_leg, as_race))
    assert line["implied_wind_kt"] == same["implied_wind_kt"] > 0
    race = as_leg["races"][0]["id"]
    for path in (f"/races/{race}", f"/races/{race}/entries/{line['entry_id']}"):
        assert course_model("ocean") in client.get(path).text
