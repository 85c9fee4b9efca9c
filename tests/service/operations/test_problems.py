"""What the server itself refuses has a code, and a page says it without the API's terms."""

import pytest
from fastapi.testclient import TestClient
from sqlalchemy.exc import OperationalError

from service.app import create_app
from service.base.settings import Settings
from service.store.work import Work

pytestmark = pytest.mark.sqlite_only
EVENT = {"name": "Harbour League", "timezone": "Europe/Dublin"}


def test_each_refusal_has_its_code(api):
    public, key = api.public, {"Idempotency-Key": "one"}
    api.post("/events", EVENT, headers=key)
    answers = {
        "address_unknown": public.get("/nowhere", 404),
        "address_id_invalid": public.get("/events/first", 404),
        "address_not_text": public.get("/events", 422, q="\0"),
        "record_not_found": public.get("/events/999", 404),
        "http_method_not_allowed": public.delete("/score", 405),
        "authorization_not_bearer": public.post("/score", {}, 401, headers={"Authorization": "a"}),
        "anonymous_request_too_large": public.post("/score", status=413, content=b" " * 2**24),
        "request_too_large": api.post("/events", status=413, headers={"Content-Length": "9" * 9}),
        "request_not_json": api.post(
            "/events", status=422, content="a", headers={"Content-Type": "text/plain"}
        ),
        "request_unreadable": api.post(
            "/certificates/import", status=400, files=[("file", ("a", b""))] * 51
        ),
        "idempotency_key_reused": api.post("/events", EVENT | {"name": "B"}, 422, headers=key),
        "idempotency_key_too_long": api.post(
            "/events", EVENT, 422, headers={"Idempotency-Key": "k" * 256}
        ),
        "record_changed_meanwhile": api.patch("/events/1", EVENT, 412, headers={"If-Match": "x"}),
    }
    assert [answer["code"] for answer in answers.values()] == list(answers)


def test_a_lost_database_has_its_code(api, monkeypatch):
    def lost(*_, **__):
        raise OperationalError(None, None, OSError("gone"))

    monkeypatch.setattr(Work, "find", lost)
    assert api.get("/events/1", 503)["code"] == "database_unavailable"


def test_the_rate_limit_tells_a_program_of_tokens_and_a_person_of_signing_in(database_url):
    settings = Settings(database_url=database_url, anonymous_rate="1/hour")
    with TestClient(create_app(settings)) as client:
        client.post("/api/v1/score", json={})
        export = "/races/1/results/export"
        program = client.post("/api/v1/score", json={}).json()
        script = client.get(export, headers={"Accept": "application/json"}).json()
        page = client.get(export)
    assert program["code"] == script["code"] == "rate_limit_reached"
    assert "send a token" in program["detail"]
    assert "token" not in script["detail"]
    assert script["detail"] in page.text
