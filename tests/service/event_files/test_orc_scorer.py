"""Importing an ORC Scorer event."""

import re
from xml.etree import ElementTree

import pytest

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
def test_what_cannot_be_read_is_listed_and_owners_are_dropped(api, sample):
    text = sample.replace("<Legs/>", "<Legs><ROW><Distance>1</Distance></ROW></Legs>")
    text = text.replace(">TN_Inshore_Low</Scoring", ">Mystery</Scoring")
    text = text.replace("<Owner/>", "<Owner>A. Person</Owner>")
    text = re.sub("<RMS>.*?</RMS>", "<RMS/>", text, count=1, flags=re.DOTALL)
    answer = imported(api, text, public=False)
    for words in ("Legs", "Mystery", "neither in the file nor stored"):
        assert any(words in line for line in answer["unread"])
    assert lines(api, answer)["Race 1", "IMPETUOUS"]["corrected_s"] == 5978
    assert "Person" not in api.send("GET", f"/events/{answer['id']}/export").text
    api.public.get(f"/events/{answer['id']}", 404)


def test_it_moves_on_in_our_own_file(api, sample):
    text = sample.replace("Club boat one", "=Чайка").replace("051800048LU", "")
    first = imported(api, text)
    data = api.send("GET", f"/events/{first['id']}/export").content
    second = api.upload("/events/import", data, 201)
    assert second["differences"] == []
    assert lines(api, second)["Race 1", "=Чайка"]["corrected_s"] == 7001


@pytest.mark.parametrize(("field", "value"), [("Penalty", "20"), ("Penalty_ET", "0.5")])
def test_a_penalty_is_listed_for_the_scorer_to_record(api, sample, field, value):
    answer = imported(
        api, sample.replace("<CorrDelay>65", f"<{field}>{value}</{field}><CorrDelay>65")
    )
    (line,) = answer["unread"]
    assert f'(MOJO, Race 1): {field} is "{value}"' in line
