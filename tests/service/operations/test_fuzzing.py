"""Schemathesis finds no 500 and no answer off the schema, on a database with a regatta in it."""

import json
import subprocess
import sys

import pytest
import schemathesis

from tests.service.api import Api
from tests.service.operations.killing import doomed_server
from tests.service.operations.regattas import (
    COURSE,
    certificate,
    certificate_file,
    finish_sheet,
    sailed_regatta,
)
from tests.service.server import mock_orc_url

SEEDS = {"sqlite": "6", "postgresql": "10"}  # Two, so that the second run tries other requests.
CHECKS = (
    "not_a_server_error,status_code_conformance,content_type_conformance,"
    "response_headers_conformance,response_schema_conformance"
)


def configuration(document):
    """Addresses name stored records, or nearly every request would end in a 404."""
    known = {"ref_no": "TEST0000002", "other": 2, "token_id": 2}
    names = {
        parameter["name"]
        for path in document["paths"].values()
        for operation in path.values()
        for parameter in operation.get("parameters", ())
        if parameter["in"] == "path" and parameter["schema"].get("type") == "integer"
    }
    values = dict.fromkeys(sorted(names), 1) | known
    lines = [f'"path.{name}" = {json.dumps(value)}' for name, value in values.items()]
    # A stream of live updates would never end.
    return "\n".join(["[parameters]", '"query.follow" = false', *lines])


def test_no_fault_and_nothing_off_the_schema(api, database_url, database_kind, tmp_path):
    sailed_regatta(api)
    api.as_role("jury")
    orc_url = mock_orc_url(200, certificate_file([50, 51]))
    with doomed_server(database_url, orc_url=orc_url) as (_, client):
        (tmp_path / "schemathesis.toml").write_text(
            configuration(client.get("/openapi.json").json())
        )
        # Deleting comes last, so that the other routes have something to work on.
        for selection, seconds in (("--exclude-method", 150), ("--include-method", 20)):
            done = subprocess.run(
                [
                    *(sys.executable, "-m", "schemathesis.cli", "run"),
                    f"{client.base_url}/openapi.json",
                    *("--header", f"Authorization: Bearer {api.token}", "--checks", CHECKS),
                    *("--seed", SEEDS[database_kind], "--max-examples", "10"),
                    *("--phases", "examples,fuzzing", "--generation-database", "none"),
                    *(selection, "DELETE", "--exclude-path-regex", "/live$"),
                    *("--suppress-health-check", "all", "--no-shrink", "--max-redirects", "0"),
                ],
                cwd=tmp_path,
                capture_output=True,
                text=True,
                timeout=5 * seconds,
            )
            assert done.returncode == 0, done.stdout + done.stderr
            if selection == "--exclude-method":
                actions = {each["action"] for each in Api(client, api.token).get("/audit")["items"]}
                assert "event.update" in actions, "the fuzzing reached no stored record"


@pytest.mark.sqlite_only
def test_answers_that_random_requests_seldom_earn_are_on_the_schema(database_url, settings):
    with doomed_server(database_url) as (_, client):
        schema, checked = schemathesis.openapi.from_dict(client.get("/openapi.json").json()), set()

        def check(response):
            response.read()
            request = response.request
            request.read()
            operation = schema.find_operation_by_path(request.method, request.url.path)
            operation.validate_response(response)
            checked.add(operation.label)

        client.event_hooks["response"] = [check]
        api = Api.admin(client, settings)
        regatta = sailed_regatta(api)
        api.upload("/races/1/finishes/import", finish_sheet(range(1, 5), 4500))
        for step in ("preview", "decision", "reversal"):
            body = None if step == "preview" else {"reason": "Measured again"}
            api.post(f"/protests/{regatta.protest_id}/{step}", body)
        boats = [{"certificate": certificate(n), "elapsed_s": 4000 + n} for n in range(3)]
        api.post("/score", {"method": "pcs", "course": COURSE, "boats": boats})
        boat = {"LOA": 10.1, "MB": 3.35, "Draft": 1.95, "Dspl_Measurement": 4700}
        boat |= {"Area_Main": 35, "Area_Jib": 30}
        api.post("/vpp/predict", {"boats": [boat]})
        estimate = api.post("/certificates/estimates", {"sail_number": "E 1", "measurements": boat})
        api.post("/vpp/what-if", {"certificate": estimate, "changes": {"Area_Main": 36}})
    assert len(checked) >= 15
