"""Runs the server, its pages, every export and every command once. `make floors` calls this.

It imports only runtime dependencies. Routes and commands are discovered, so that a new one is
tried without being listed here.
"""

import json
import os
import re
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from tests.service.server import environment, mock_orc_url, serving

EXAMPLES = Path(__file__).resolve().parents[3] / "examples"
COMMAND = [str(Path(sys.executable).with_name("polarscore"))]
RUN_IN_FULL = [
    "serve",
    "score",
    "vpp",
    "certificates",
    "token",
    "account",
    "verify",
    "backup",
    "restore",
]
PASSWORD = "an invented password for this run"


def run(folder, *words, **settings):
    done = subprocess.run(
        [*COMMAND, *map(str, words)],
        env=environment(f"sqlite:///{folder}/polarscore.db") | settings,
        cwd=folder,
        capture_output=True,
        encoding="utf-8",
        timeout=300,
    )
    assert done.returncode == 0, f"polarscore {words}:\n{done.stdout}{done.stderr}"
    return done.stdout


def succeeded(answer):
    assert answer.is_success, f"{answer.url}: {answer.status_code} {answer.text[:2000]}"
    return answer


def read_every_route(client):
    """Each GET in each of its formats. An export must succeed, and nothing may be a 5xx."""
    document = succeeded(client.get("/openapi.json")).json()
    # The third class of the demo is the one with polars.
    entry = succeeded(client.get("/api/v1/classes/3/entries")).json()["items"][0]
    known = {"event_id": 1, "class_id": 3, "race_id": 1, "number": 1, "other": 1}
    known |= {"entry_id": entry["id"], "ref_no": entry["certificate_ref"]}
    exports = 0
    for template, operations in document["paths"].items():
        if "get" not in operations:
            continue
        names = re.findall(r"{(\w+)}", template)
        path = template.format_map({name: known.get(name, 1) for name in names})
        parameters = {each["name"]: each for each in operations["get"].get("parameters", [])}
        query = {"follow": False} if "follow" in parameters else {}
        if "pursuit" in template:  # A class on a club's handicap would need a duration.
            query["class_id"] = known["class_id"]
        formats = parameters.get("format", {}).get("schema", {}).get("enum", [])
        answerable = {name for name, each in parameters.items() if each["required"]} <= set(known)
        for choice in [{"format": each} for each in formats] or [{}]:
            answer = client.get(path, params=query | choice)
            assert answer.status_code < 500, f"{answer.url}: {answer.text}"
            if formats and answerable:
                assert succeeded(answer).content
                exports += 1
    assert exports >= 30, f"Only {exports} exports were found."


def send_files(client):
    race, boat = (json.loads((EXAMPLES / name).read_bytes()) for name in ("race.json", "boat.json"))
    succeeded(client.post("/api/v1/score", json=race))
    succeeded(client.post("/api/v1/vpp/predict", json={"boats": [boat]}))
    one_class = {"format": "xlsx", "class_id": 3}
    workbook = client.get("/api/v1/events/1/entries/export", params=one_class).content
    event_file = succeeded(client.get("/api/v1/events/1/export")).content
    succeeded(client.post("/api/v1/events/import", files={"file": ("event.json", event_file)}))
    event = {"name": "Smoke", "timezone": "Europe/Dublin"}
    event_id = succeeded(client.post("/api/v1/events", json=event)).json()["id"]
    class_id = client.post(f"/api/v1/events/{event_id}/classes", json={"name": "A"}).json()["id"]
    files = {"file": ("entries.xlsx", workbook)}
    succeeded(client.post(f"/api/v1/classes/{class_id}/entries/import", files=files))
    with client.stream("GET", "/api/v1/races/1/live") as stream:
        assert "event: revision" in stream.iter_lines()


def browse(browser, invitation):
    """Join as an admin, then open one page of each kind that links lead to."""
    path = "/join/" + invitation.strip().rpartition("/")[2]
    token = re.search(r'name="_csrf" value="([^"]+)"', browser.get(path).text)[1]
    form = {"_csrf": token, "username": "pat", "name": "Pat", "password": PASSWORD}
    assert browser.post(path, data=form).status_code == 303
    waiting, kinds = ["/", "/docs", "/events/1"], set()
    while waiting:
        path = waiting.pop(0)
        if (kind := re.sub(r"[^/]*\d[^/]*", "1", path)) in kinds or path.endswith("/live"):
            continue
        kinds.add(kind)
        answer = browser.get(path)
        assert answer.status_code < 500, f"{path}: {answer.text}"
        if answer.is_success and answer.headers["Content-Type"].startswith("text/html"):
            waiting += re.findall(r'(?:href|src)="(/(?!api/)[^"?#]*)', answer.text)
    assert len(kinds) > 30, kinds


def use_the_server(folder):
    url = f"sqlite:///{folder}/polarscore.db"
    with serving(url, folder, "--demo", command=COMMAND) as server:
        token = run(folder, "token", "create", "--role", "admin").strip()
        try:
            with server.client(headers={"Authorization": f"Bearer {token}"}) as client:
                read_every_route(client)
                send_files(client)
                succeeded(client.get("/metrics"))
            with server.client() as browser:
                browse(browser, run(folder, "account", "invite", "--role", "admin"))
        except AssertionError as error:
            error.add_note(server.log.read_text()[-2500:])
            raise
    run(folder, "account", "reset", "pat")
    assert "0 with differences" in run(folder, "verify")


def use_the_commands(folder):
    certificates = EXAMPLES / "certificates.json"
    for name in re.findall(r"^  ([a-z-]+)  ", run(folder, "--help"), re.MULTILINE):
        if name not in RUN_IN_FULL:
            run(folder, name, "--help")
    run(folder, "score", EXAMPLES / "race.json")
    sheet = ("--finishes", EXAMPLES / "finishes.csv", "--start", "2026-06-13T12:00:00")
    run(folder, "score", "--certificates", certificates, *sheet, "--method", "tot")
    run(folder, "vpp", EXAMPLES / "boat.json")
    run(folder, "certificates", "import", certificates)
    orc = mock_orc_url(200, certificates.read_bytes())
    run(folder, "certificates", "fetch", "IRL", POLARSCORE_ORC_URL=orc)
    run(folder, "token", "create", "--role", "jury")
    run(folder, "token", "revoke", "1")
    assert "jury" in run(folder, "token", "list")
    run(folder, "account", "list")
    run(folder, "backup", "all.backup")
    run(folder, "restore", "all.backup", "--force")


def in_new_folder(job):
    with tempfile.TemporaryDirectory(prefix="polarscore-") as folder:
        job(folder)


if __name__ == "__main__":
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)  # Or each command compiles every library.
    with ThreadPoolExecutor() as threads:
        list(threads.map(in_new_folder, (use_the_server, use_the_commands)))
    print("The server, its pages and exports, and the commands work.")
