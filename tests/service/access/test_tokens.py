"""Tokens: hashed, scoped and revocable."""

from sqlalchemy import select

from service.store.tables.audit import AuditRecord
from service.store.tables.tokens import Receipt, Token
from tests.service.api import Api


def test_no_table_holds_a_tokens_secret(api, client):
    secret = api.post("/tokens", {"role": "jury"}, headers={"Idempotency-Key": "1"})["token"]
    with client.app.state.runtime.database.session(writes=False) as session:
        for table in (Token, Receipt, AuditRecord):
            rows = [tuple(row) for row in session.execute(select(table.__table__))]
            assert rows and secret not in repr(rows)


def test_a_revoked_token_stops_working(api):
    token = api.post("/tokens", {"role": "scorer"}, 201)
    scorer = Api(api.client, token["token"])
    scorer.regatta([])
    api.delete(f"/tokens/{token['id']}", 204)
    scorer.post("/events", {"name": "Cup", "timezone": "UTC"}, 401)


def test_a_write_answers_401_before_it_looks_at_the_id_or_the_body(api):
    headers = {"Content-Type": "application/json"}
    response = api.public.send("PUT", "/races/none/finishes", content="{", headers=headers)
    assert (response.status_code, response.headers["WWW-Authenticate"]) == (401, "Bearer")


def test_an_admin_of_one_event_cannot_reach_beyond_it(api):
    own, other = api.regatta([]), api.regatta([])
    admin = api.as_role("admin", own.id)
    admin.post("/tokens", {"role": "admin"}, 403)
    admin.post("/tokens", {"role": "scorer", "event_id": other.id}, 403)
    admin.post("/events", {"name": "Cup", "timezone": "UTC"}, 403)
    admin.delete("/tokens/1", 403)
    admin.post("/tokens", {"role": "scorer", "event_id": own.id}, 201)
    assert {each["event_id"] for each in admin.get("/tokens")["items"]} == {own.id}
    assert {each["event_id"] for each in admin.get("/audit")["items"]} == {own.id}
