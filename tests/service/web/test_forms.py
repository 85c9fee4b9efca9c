import pytest
from fastapi import Request, Response
from starlette.datastructures import ImmutableMultiDict

from service.base.errors import InvalidError
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing.events import create_event
from service.racing.races import update_race
from service.schemas.events import EventIn
from service.schemas.race_documents import CourseIn
from service.schemas.races import RacePatch
from service.web.toolkit.cookies import CSRF
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router


@pytest.fixture
def scorer(client, visit):
    """With a form that creates an event and then, if asked, renames a race."""
    router = page_router()

    @router.post("/trial")
    @allow(SCORER)
    def trial(work, request: Request, form: SentForm, race_id: int = 0) -> Response:
        with form.attempt(work):
            create_event(work, form.parse(EventIn, timezone="UTC"))
            if race_id:
                update_race(work, race_id, form.parse(RacePatch))
            return form.done("/", "Saved it.")
        return Response(form.refusal.detail, form.refusal.status)

    client.app.include_router(router)
    return visit("scorer")


def names(api):
    return [event["name"] for event in api.get("/events")["items"]]


def test_a_form_sent_twice_counts_once(api, scorer):
    for name in ("One", "One", "Two"):
        assert "Saved it." in scorer.post("/trial", {"name": name, "_once": "x"}).text
    assert names(api) == ["Two", "One"]
    assert "Saved it." not in scorer.text("/")


def test_a_conflict_undoes_the_whole_form(api, scorer):
    race_id = api.regatta(["A"]).race({"A": 100})
    scorer.post(f"/trial?race_id={race_id}", {"name": "Late", "_revision": "1"}, 412)
    assert names(api) == ["Harbour League"]


def test_a_form_from_elsewhere_is_refused(api, scorer):
    for token in ("", "wrong", "é"):
        scorer.post("/trial", {"name": "X", "_csrf": token}, 403)
    for headers in ({"Origin": "http://other.test"}, {"Sec-Fetch-Site": "same-site"}):
        scorer.post("/trial", {"name": "X"}, 403, headers=headers)
    scorer.client.cookies.delete(CSRF)
    assert scorer.client.post("/trial", data={"name": "X", "_csrf": ""}).status_code == 403
    assert names(api) == []


def test_a_fault_finds_its_row_past_blank_ones():
    typed = {"legs[0].distance_nm": "", "legs[1].distance_nm": "1,5", "legs[1].bearing_deg": "9"}
    assert Form(ImmutableMultiDict(typed)).parse(CourseIn).legs[0].distance_nm == 1.5
    form = Form(ImmutableMultiDict(typed | {"legs[4].distance_nm": "far"}))
    with pytest.raises(InvalidError) as refusal:
        form.parse(CourseIn)
    form.refuse(refusal.value)
    assert [each.field for each in form.faults] == ["legs[4].distance_nm", "legs[4].bearing_deg"]


@pytest.mark.parametrize("names", [["[0]"], ["legs", "legs.x"], ["a." * 99], ["legs[0]", "legs.x"]])
def test_nonsense_names_are_refused(names):
    with pytest.raises(InvalidError):
        Form(ImmutableMultiDict(dict.fromkeys(names, "1"))).parse(CourseIn)
