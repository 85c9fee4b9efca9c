"""A command loads only the libraries that it needs. benchmarks/command_start.py has the times."""

import json
import subprocess
import sys

SLOW = {
    "fastapi",
    "jinja2",
    "rich.console",
    "scipy",
    "scoring.sensitivity",
    "sqlalchemy",
    "xlsxwriter",
}


def imported_by(*arguments):
    command = [sys.executable, "-X", "importtime", "-m", "service.cli", *arguments]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    return {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}


def test_scoring_a_document_loads_no_database_server_or_report_writer(tmp_path):
    race = tmp_path / "race.json"
    race.write_text(json.dumps({"method": "tot", "boats": [{"rating": 1, "elapsed_s": 2020}]}))

    imported = imported_by("score", str(race))

    assert "scoring.race" in imported
    assert imported & SLOW == set()


def test_the_version_loads_no_other_library():
    assert imported_by("--version") & {"numpy", "pydantic", "typer"} == set()
