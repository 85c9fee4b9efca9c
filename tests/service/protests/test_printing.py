"""The printed rule 305 decision."""

import io

import pytest
from pypdf import PdfReader

from tests.service.web.jury.official_race import FOURTH, WINNER, lodge, official_regatta, sail_again
from tests.service.web.visitors import NASTY, text_of

pytestmark = pytest.mark.sqlite_only


@pytest.fixture
def regatta(api):
    return official_regatta(api)


def printed(api, protest, format="html"):
    response = api.send("GET", f"/protests/{protest['id']}/decision", params={"format": format})
    assert response.status_code == 200, response.text
    if format == "html":
        return text_of(response)
    pages = PdfReader(io.BytesIO(response.content)).pages
    return " ".join(" ".join(page.extract_text() for page in pages).split())


@pytest.mark.parametrize("format", ["html", "pdf"])
def test_a_decision_has_the_figures_the_rule_and_the_before_and_after(api, regatta, format):
    protest = lodge(regatta, FOURTH, 0.32)
    decided = api.post(f"/protests/{protest['id']}/decision", {"reason": f"Lead out {NASTY}"})
    text = printed(api.public, protest, format)
    before, after = protest["certificate_aph"], protest["remeasured_aph"]
    for expected in [
        "Rule 305 decision",
        f"({before} − {after}) / {before} = {protest['difference_text']}",
        "Scoring penalty, rule 305.2(c)",
        "The protestee pays",
        "May she race on? Yes",
        "percentage of the APH on the certificate she raced with",
        "RRS 44.3(c)",
        f"Reason Lead out {NASTY}",
        f"Decided by {decided['decided_by']}",
        "The scoring wind stays at 18.06 kt",
        "* 4 4 1:26:46 1:26:46 4 6 SCP",  # 5206 s; 4 + 3 points is held to DNF's 6.
        "Series, Class 1",
        "* 4 5 4 6 4 6",
    ]:
        assert expected in text
    assert "not a decision" not in text


def test_a_preview_is_marked_and_for_officials_only(api, regatta):
    protest = lodge(regatta, WINNER, 0.5)
    text = printed(api, protest)
    assert "Rule 305 preview: not a decision" in text
    assert "The scoring wind goes from 18.06 kt to" in text
    assert "Not until she is back within 0.10%" in text
    assert "Decided by" not in text
    api.public.get(f"/protests/{protest['id']}/decision", 404)
    api.get(f"/protests/{protest['id']}/decision", 422, format="docx")


def test_an_estimate_is_marked(api, regatta):
    path = f"/entries/{regatta.entries[FOURTH]}/protests"
    text = printed(api, api.post(path, {"changes": {"CrewWT": 900}}), "pdf")
    assert "Rule 305 estimate: not a decision" in text
    assert "not a figure issued by ORC" in text


def test_a_reversal_is_shown_and_a_draft_is_not(api, regatta):
    sail_again(regatta, name="Unpublished", status="draft")
    protest = lodge(regatta, FOURTH, 0.5)
    api.post(f"/protests/{protest['id']}/decision", {"reason": "Lead out"})
    api.post(f"/protests/{protest['id']}/reversal", {"reason": "Scales were wrong"})
    text = printed(api.public, protest)
    assert "Rule 305 decision, reversed" in text
    assert "Reason: Scales were wrong" in text
    assert "Unpublished" not in text
    assert "Unpublished" in printed(api, protest)
    api.patch(f"/events/{regatta.id}", {"public": False})
    api.public.get(f"/protests/{protest['id']}/decision", 404)


def test_a_printed_preview_names_no_field_of_the_api(api, regatta):
    aph = api.get(f"/entries/{regatta.entries[FOURTH]}")["aph"]
    path = f"/entries/{regatta.entries[FOURTH]}/protests"
    protest = api.post(path, {"remeasured_aph": round(aph * 0.998, 1)})  # In the band of 305.2(b).
    assert "remeasured_ref" in protest["obstacle"]
    text = printed(api, protest, "pdf")
    assert "choose it for this protest" in text
    assert "remeasured_ref" not in text
