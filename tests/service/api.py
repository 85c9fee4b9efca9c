"""Calling the API in tests, and setting up events through it."""

import json
from contextlib import closing
from dataclasses import dataclass, field

from service.access.tokens import create_token
from service.schemas.tokens import TokenIn
from service.store.database import Database
from service.store.work import working

START = "2026-06-13T12:00:00"


def new_token(settings, role="admin", event_id=None):
    with (
        closing(Database(settings.database_url)) as database,
        working(database, settings, writes=True) as work,
    ):
        return create_token(work, TokenIn(role=role, event_id=event_id)).token


@dataclass
class Api:
    """Each call asserts its status, by default that it succeeded, and gives the JSON."""

    client: object
    token: str | None = None

    @classmethod
    def admin(cls, client, settings):
        return cls(client, new_token(settings))

    @property
    def public(self):
        return Api(self.client)

    def as_role(self, role, event_id=None):
        return Api(self.client, self.post("/tokens", {"role": role, "event_id": event_id})["token"])

    def send(self, method, path, body=None, headers=None, **options):
        """The raw response."""
        own = {"Authorization": f"Bearer {self.token}"} if self.token else {}
        headers = own | (headers or {})
        return self.client.request(method, f"/api/v1{path}", json=body, headers=headers, **options)

    def call(self, method, path, body=None, status=None, **options):
        response = self.send(method, path, body, **options)
        expected = response.status_code == status if status else response.is_success
        assert expected, f"{method} {path}: {response.status_code} {response.text[:2000]}"
        return response.json() if response.content else None

    def get(self, path, status=None, **params):
        return self.call("GET", path, status=status, params=params or None)

    def post(self, path, body=None, status=None, **options):
        return self.call("POST", path, body, status, **options)

    def put(self, path, body, status=None, **options):
        return self.call("PUT", path, body, status, **options)

    def patch(self, path, body, status=None, **options):
        return self.call("PATCH", path, body, status, **options)

    def delete(self, path, status=None):
        return self.call("DELETE", path, status=status)

    def upload(self, path, data, status=None, name="upload", **params):
        return self.post(path, status=status, files={"file": (name, data)}, params=params or None)

    def import_certificates(self, certificates):
        return self.upload("/certificates/import", json.dumps({"rms": certificates}).encode())

    def regatta(self, boats, *, event=None, **rules):
        """An event with one class. A boat is a sail number, a certificate or an entry's body."""
        body = {"name": "Harbour League", "timezone": "Europe/Dublin"} | (event or {})
        regatta = Regatta(self, self.post("/events", body, 201)["id"])
        regatta.class_id = regatta.add_class("Class 1", boats, **rules)
        return regatta


@dataclass
class Regatta:
    api: Api
    id: int
    class_id: int = 0
    entries: dict = field(default_factory=dict)  # Entry ids by sail number.
    races: list = field(default_factory=list)

    def add_class(self, name, boats, **rules):
        class_id = self.api.post(f"/events/{self.id}/classes", {"name": name, **rules}, 201)["id"]
        if certificates := [boat for boat in boats if isinstance(boat, dict) and "RefNo" in boat]:
            self.api.import_certificates(certificates)
        for boat in boats:
            self.enter(boat, class_id)
        return class_id

    def enter(self, boat, class_id=None):
        if isinstance(boat, str):
            boat = {"sail_number": boat}
        elif "RefNo" in boat:
            boat = {"certificate_ref": boat["RefNo"]}
        entry = self.api.post(f"/classes/{class_id or self.class_id}/entries", boat, 201)
        self.entries[entry["sail_number"]] = entry["id"]
        return entry["id"]

    def race(self, finishes=None, *, class_ids=None, race=None, **start):
        """A race, by default scratch and a day after the one before, with these finishes."""
        day = 13 + len(self.races)
        start = {"method": "scratch", "start_time": f"2026-06-{day}T12:00:00"} | start
        starts = [start | {"class_id": each} for each in class_ids or [self.class_id]]
        body = {"name": f"Race {len(self.races) + 1}", "starts": starts} | (race or {})
        self.races.append(self.api.post(f"/events/{self.id}/races", body, 201)["id"])
        if finishes is not None:
            self.finish(self.races[-1], finishes)
        return self.races[-1]

    def finish(self, race_id, finishes, status=None, **body):
        """`finishes` maps sail numbers to elapsed seconds, a code or a finish time."""
        rows = [{"sail_number": sail, _kind(value): value} for sail, value in finishes.items()]
        return self.api.put(f"/races/{race_id}/finishes", {"finishes": rows, **body}, status)

    def decide(self, race_id, sail_number, code, status=201, **terms):
        body = {"entry_id": self.entries[sail_number], "code": code, "reason": "Hearing 1"} | terms
        return self.api.post(f"/races/{race_id}/decisions", body, status)

    def results(self, race_id, column=None, **params):
        """The first class's boats, or one column of them, by sail number."""
        return by_sail(self.api.get(f"/races/{race_id}/results", **params)["classes"][0], column)

    def standings(self, column=None, **params):
        return by_sail(self.api.get(f"/classes/{self.class_id}/standings", **params), column)


def by_sail(table, column=None):
    return {boat["sail_number"]: boat[column] if column else boat for boat in table["boats"]}


def _kind(value):
    if not isinstance(value, str):
        return "elapsed_s"
    return "code" if value.isalpha() else "finish_time"
