"""What was released goes on working: its databases, and programs written against its API."""

import copy
import json
import sqlite3
from contextlib import closing

import pytest
from fastapi.testclient import TestClient

from service.app import create_app
from service.base.settings import Settings
from service.results.verifying import verify
from service.store.backups.restoring import restore
from service.store.database import Database
from service.store.migrating import differences, known_schemas
from tests.service.api import Api, Regatta
from tests.service.operations.compatibility import breaks
from tests.service.operations.release import DATABASES, DESCRIPTIONS


def in_order(column):
    return [column[f"INV {number}"] for number in (1, 2, 3)]


def test_the_first_release_is_kept():
    assert (DATABASES / f"{known_schemas()[0]}.sql").exists()
    assert (DESCRIPTIONS / "1.0.0.json").exists()


@pytest.mark.parametrize("dump", sorted(DATABASES.glob("*.sql")), ids=lambda path: path.stem)
def test_a_released_database_keeps_its_results(dump, databases, database_kind, tmp_path):
    with closing(sqlite3.connect(tmp_path / "old.db")) as connection:
        connection.executescript(dump.read_text(encoding="utf-8"))
    url = f"sqlite:///{tmp_path}/old.db"
    if database_kind == "postgresql":
        with closing(Database(url := databases.empty(database_kind))) as database:
            restore(database, tmp_path / "old.db")
    settings = Settings(database_url=url)
    with TestClient(create_app(settings)) as client, closing(Database(url)) as database:
        assert differences(database) == []
        regatta = Regatta(Api.admin(client, settings), id=1, class_id=1)
        # Time on time: 3000 x 1.0, 2700 x 1.1, 3400 x 0.9; at first 2800 x 1.1 and 3300 x 0.9.
        assert in_order(regatta.results(1, "corrected_s")) == [3000, 2970, 3060]
        assert in_order(regatta.results(1, "corrected_s", revision=2)) == [3000, 3080, 2970]
        # Time on distance: 6000 - (600 - 550) x 10 NM, and the scratch boat's own 5600.
        assert in_order(regatta.results(2, "corrected_s")) == [5500, 5600, None]
        # Scratch: 12:00 to 13:00 beats 3700 s, and DSQ scores three entries plus one.
        assert in_order(regatta.results(3, "points")) == [1, 4, 2]
        # (2) + 1 + 1, 1 + 2 + (4), 3 + (4) + 2.
        assert in_order(regatta.standings("net_points")) == [2, 3, 5]
        with database.session(writes=False) as session:
            assert [each.differences for each in verify(session) if each.differences] == []

        # Only the first release's texts lack codes. A change that moves nothing makes no revision.
        api, paths = regatta.api, [f"/races/{race}/results" for race in (1, 2, 3)]
        stored = [api.get(path) for path in paths]
        tables = [each["classes"][0] for each in stored] + [api.get("/classes/1/standings")]
        assert [[said["text"] for said in each["messages"]] for each in tables] == [
            each["warnings"] for each in tables
        ]
        uncoded = {said["code"] == "uncoded" for each in tables for said in each["messages"]}
        assert uncoded <= {dump.stem == "0001"}
        api.patch("/classes/1", {"minimum_races": 2, "reason": "Amendment 1"})
        assert [api.get(path) for path in paths] == stored

        # It can be scored on: 6700 - 100 x 10 is 5700, a third place, so she has 3 + 3 + 2.
        regatta.finish(2, {"INV 1": 6000, "INV 2": 5600, "INV 3": 6700})
        assert in_order(regatta.results(2, "corrected_s")) == [5500, 5600, 5700]
        assert in_order(regatta.standings("total_points")) == [4, 7, 8]


@pytest.mark.parametrize("path", sorted(DESCRIPTIONS.glob("*.json")), ids=lambda path: path.stem)
def test_the_api_drops_and_narrows_nothing_released(path):
    current = create_app(Settings(database_url="sqlite:///unused")).openapi()
    assert breaks(json.loads(path.read_text(encoding="utf-8")), current) == []


def as_json(name):
    return {"content": {"application/json": {"schema": {"$ref": f"#/components/schemas/{name}"}}}}


OPERATION = {
    "parameters": [{"in": "query", "name": "limit", "schema": {"type": "integer", "maximum": 9}}],
    "requestBody": as_json("In"),
    "responses": {"201": as_json("Out")},
}
IN = {
    "name": {"anyOf": [{"type": "string", "maxLength": 60}, {"type": "null"}]},
    "method": {"type": "string", "enum": ["tod", "tot"], "default": "tod"},
    "legs": {"type": "array", "items": {"type": "number"}},
}
OUT = {"place": {"type": "integer"}, "ahead": {"$ref": "#/components/schemas/Out"}}
SMALL_API = {
    "paths": {"/races": {"post": OPERATION}},
    "components": {
        "schemas": {
            "In": {"type": "object", "properties": IN},
            "Out": {"type": "object", "properties": OUT, "required": ["place"]},
        }
    },
}


@pytest.mark.parametrize(
    ("place", "value", "words"),
    [
        ("paths /races", None, "POST /races: dropped"),
        ("post security", [{"token": []}], "needs a token"),
        ("post parameters", [], "query limit: dropped"),
        ("post parameters 0 required", True, "query limit: now required"),
        ("post parameters 0 schema maximum", 8, "maximum is tighter"),
        ("post parameters 0 schema minimum", 1, "minimum is tighter"),
        ("post responses 201", None, "201: dropped"),
        ("post requestBody content application/json", None, "application/json: dropped"),
        ("In required", ["name"], "body.name: now required"),
        ("In additionalProperties", False, "no further fields"),
        ("In properties legs", None, "body.legs: dropped"),
        ("In properties legs items type", "integer", "legs[]: number became integer"),
        ("In properties name anyOf 1", None, "null became string"),
        ("In properties name anyOf 0 maxLength", 59, "maxLength is tighter"),
        ("In properties name anyOf 0 pattern", "^A", "pattern changed"),
        ("In properties method enum", ["tod"], "fewer values"),
        ("In properties method default", "tot", "default changed"),
        ("Out properties ahead", None, "201.ahead: dropped"),
        ("Out required", [], "place: may now be missing"),
        ("Out properties place type", "number", "integer became number"),
        ("Out properties place", {"anyOf": [OUT["place"], {"type": "null"}]}, "became null"),
        ("paths /events", {"get": {"responses": {}}}, None),
        ("post parameters 0 schema", {"type": "number", "maximum": 10}, None),
        ("In properties method enum", ["tod", "tot", "pcs"], None),
        ("In properties venue", {"type": "string"}, None),
        ("Out properties points", {"type": "number"}, None),
        ("Out required", ["place", "ahead"], None),
    ],
)
def test_the_check_itself(place, value, words):
    document = copy.deepcopy(SMALL_API)
    parent = document | document["paths"]["/races"] | document["components"]["schemas"]
    *steps, last = (int(step) if step in "01" else step for step in place.split())
    for step in steps:
        parent = parent[step]
    if value is None:
        del parent[last]
    else:
        parent[last] = value
    found = breaks(SMALL_API, document)
    assert any(words in each for each in found) if words else found == []
