"""Every route and page, against every kind of caller."""

from contextlib import contextmanager

import pytest
from sqlalchemy import event, update

from service.http.routing import GuardedRoute, api_router
from service.store.tables.accounts import Account
from service.web.toolkit.cookies import CSRF
from tests.service.access.walking import (
    SECRET_NAME,
    address,
    furnished_event,
    leads_into_an_event,
    query_for,
    who_may,
)
from tests.service.web.visitors import Visitor, sign_in_cookies

pytestmark = pytest.mark.sqlite_only
ROLES = ("admin", "scorer", "jury")
WHO_MAY = who_may()


class Caller:
    """One person, with a token for the API and a cookie for the pages."""

    def __init__(self, api, settings, role=None, event_id=None):
        self.token = role and api.post("/tokens", {"role": role, "event_id": event_id})
        cookies = role and sign_in_cookies(settings, role, event_id)
        self.api, self.pages = api.client, Visitor(api.client.app, cookies).client

    def send(self, method, path, values):
        options = {"params": query_for(path), "follow_redirects": False}
        if path.startswith(("/api/", "/metrics")):
            client = self.api
            headers = {"Authorization": f"Bearer {self.token['token']}"} if self.token else {}
        else:
            client, headers = self.pages, {"X-CSRF-Token": self.pages.cookies[CSRF]}
        return client.request(method, address(path, values), headers=headers, **options)

    def statuses(self, routes, values):
        return {route: self.send(*route, values).status_code for route in routes}


def other_than(statuses, *expected):
    assert statuses, "no route was walked"
    return {route: status for route, status in statuses.items() if status not in expected}


def guarded(role=None):
    """The routes that take a role; with `role`, those that do not take that one."""
    return [route for route, roles in WHO_MAY.items() if roles and role not in roles]


@contextmanager
def nothing_changes(api):
    before = api.get("/audit", limit=1)
    yield
    assert api.get("/audit", limit=1) == before


def test_every_route_has_a_rule_and_it_is_the_listed_one(client):
    routes = [route for route in client.app.routes if isinstance(route, GuardedRoute)]
    found = {(method, each.path): each.rule.roles for each in routes for method in each.methods}
    assert found == WHO_MAY
    others = [route.path for route in client.app.routes if not isinstance(route, GuardedRoute)]
    assert [path for path in others if not path.startswith("/static")] == ["/openapi.json"]


def test_a_route_without_a_rule_cannot_be_added():
    with pytest.raises(TypeError, match="who may call it"):
        api_router("New").get("/new")(lambda: None)


def test_the_only_api_writes_without_a_token_store_nothing():
    open_to_all = {
        path for (method, path), roles in WHO_MAY.items() if method != "GET" and not roles
    }
    assert {path.removeprefix("/api/v1") for path in open_to_all if path.startswith("/api/")} == {
        "/score",
        "/vpp/predict",
        "/vpp/what-if",
        "/orc/pcs",
    }


@pytest.mark.parametrize("revoked", [False, True])
def test_no_one_gets_in_without_valid_credentials(api, client, settings, revoked):
    values = furnished_event(api, public=True)
    caller = Caller(api, settings, "admin" if revoked else None)
    if revoked:
        api.delete(f"/tokens/{caller.token['id']}")
        with client.app.state.runtime.database.writing_engine.begin() as connection:
            connection.execute(update(Account).values(suspended_at=Account.created_at))
    with nothing_changes(api):
        assert other_than(caller.statuses(guarded(), values), 401) == {}


@pytest.mark.parametrize("role", ROLES)
def test_a_role_reaches_its_own_routes_and_no_others(api, settings, role):
    values = furnished_event(api, public=False)
    caller = Caller(api, settings, role)
    if role != "admin":
        with nothing_changes(api):
            assert other_than(caller.statuses(guarded(role), values), 403) == {}
    allowed = [route for route, roles in WHO_MAY.items() if role in roles or not roles]
    reads = [(m, path) for m, path in allowed if m == "GET" and leads_into_an_event(path)]
    reads = [(method, path) for method, path in reads if not path.startswith("/embed/")]
    assert other_than(caller.statuses(reads, values), 200, 303) == {}
    # On ids that nothing has, so that no write takes away what the next one needs.
    writes = [route for route in allowed if route[0] != "GET" and WHO_MAY[route]]
    assert other_than(caller.statuses(writes, {}), 404, 422) == {}


def test_an_admin_of_another_event_is_turned_away(api, settings):
    values = furnished_event(api, public=True)
    caller = Caller(api, settings, "admin", api.regatta([]).id)
    with nothing_changes(api):
        routes = [route for route in guarded() if leads_into_an_event(route[1])]
        assert other_than(caller.statuses(routes, values), 403) == {}


@pytest.mark.parametrize("role", [None, "admin"])
def test_a_private_event_shows_nowhere(api, settings, role):
    values = furnished_event(api, public=False)
    caller = Caller(api, settings, role, role and api.regatta([]).id)
    for method, path in WHO_MAY:
        if method == "GET":
            response = caller.send(method, path, values)
            assert SECRET_NAME not in response.text, path
            assert not leads_into_an_event(path) or response.status_code in (401, 403, 404), path


def test_no_pages_number_of_queries_grows_with_the_fleet(api, client, settings):
    caller, queries = Caller(api, settings, "admin"), []
    engine = client.app.state.runtime.database.engine
    event.listen(engine, "before_cursor_execute", lambda *_: queries.append(1))

    def counts(values):
        found = {}
        for method, path in WHO_MAY:
            if method == "GET" and leads_into_an_event(path) and not path.endswith("/live"):
                queries.clear()
                caller.send(method, path, values)
                found[path] = len(queries)
        return found

    furnished_event(api, public=True)  # Both then have an earlier event to take boats from.
    small, large = (counts(furnished_event(api, boats, public=True)) for boats in (3, 15))
    assert min(small.values()) > 0
    assert {
        path: (small[path], count) for path, count in large.items() if count > small[path]
    } == {}
