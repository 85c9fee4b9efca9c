"""Installed outside the checkout, by the Dockerfile's steps or from git, it serves and scores."""

import json
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import closing, contextmanager
from pathlib import Path

import pytest
import yaml

from service.base.errors import RefusedError
from service.store.database import Database
from service.store.migrating import migrate
from tests.service.api import Api
from tests.service.server import Server, environment, free_port, serving

ROOT = Path(__file__).resolve().parents[3]
DOCKERFILE = [
    line.split(maxsplit=1)
    for line in (ROOT / "Dockerfile").read_text().replace("\\\n", "").splitlines()
    if line
]
# 3600 s at 1.02 is 3672 s, and 3700 s at 0.99 is 3663 s.
RACE = {
    "method": "tot",
    "boats": [
        {"sail_number": "A 1", "rating": 1.02, "elapsed_s": 3600},
        {"sail_number": "B 2", "rating": 0.99, "elapsed_s": 3700},
    ],
}


def instructions(name):
    return [words for instruction, words in DOCKERFILE if instruction == name]


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=900, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def preinstall(venv, *requirements):
    """Saves minutes, as uv links files from its cache. Pip still installs whatever is missing."""
    command = (sys.executable, "-m", "uv", "pip", "install", "--python", venv / "bin/python")
    subprocess.run([*command, *requirements], capture_output=True, timeout=900)


def copy_build_context(folder):
    for name in re.findall(r"^!(.+)", (ROOT / ".dockerignore").read_text(), re.MULTILINE):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        if (ROOT / name).is_dir():
            shutil.copytree(
                ROOT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__")
            )
        else:
            shutil.copy(ROOT / name, folder / name)
    return folder


@pytest.fixture(scope="module")
def image(tmp_path_factory):
    """The environment that the build stage makes. Its last step builds and installs the wheel."""
    folder = tmp_path_factory.mktemp("image")
    source = copy_build_context(folder / "source")
    for step in instructions("RUN")[:-1]:  # The last adds the image's user.
        words = shlex.split(step.replace("/opt/polarscore", str(folder / "venv")))
        words = [sys.executable if word == "python" else word for word in words]
        if "--requirement" in words:
            preinstall(folder / "venv", "--no-deps", "--requirement", source / words[-1])
        # Two savings of time that change no file that runs.
        quick = os.environ | {"PIP_NO_COMPILE": "0", "PIP_DISABLE_PIP_VERSION_CHECK": "1"}
        run(*(word for word in words if word != "--no-cache-dir"), cwd=source, env=quick)
    shutil.rmtree(source)
    return folder / "venv"


def assert_serves_and_scores(server, command, database_url, folder):
    (folder / "race.json").write_text(json.dumps(RACE))
    options = {"cwd": folder, "env": environment(database_url)}
    printed = json.loads(run(command, "score", "race.json", "--format", "json", **options))
    assert [boat["corrected_s"] for boat in printed["boats"]] == [3672, 3663]
    token = run(command, "token", "create", "--role", "admin", **options).strip()
    with server.client() as client:
        api = Api(client, token)
        assert api.post("/score", RACE) == printed
        regatta = api.regatta([{"sail_number": "A 1", "rating": 1.02}])
        race_id = regatta.race({"A 1": 3600}, method="tot")
        assert regatta.results(race_id, "corrected_s") == {"A 1": 3672}
        for page in ("/", f"/races/{race_id}", "/docs"):
            text = client.get(page).raise_for_status().text
            files = re.findall(r'(?:src|href)="(/static[^"]+)"', text)
            assert files
            for file in files:
                client.get(file).raise_for_status()


@contextmanager
def container(image, folder, command, settings):
    """The image's start, with its /data in `folder`, and on a free port of loopback."""
    port = str(free_port())

    def local(words):
        swaps = {"0.0.0.0": "127.0.0.1", "8000": port, "/opt/polarscore": image, "/data": folder}
        pattern = "|".join(map(re.escape, swaps))
        return [re.sub(pattern, lambda found: str(swaps[found[0]]), word) for word in words]

    variables = dict(os.path.expandvars(each).split("=", 1) for each in local(instructions("ENV")))
    variables |= settings
    url, log = variables["POLARSCORE_DATABASE_URL"], folder / "log"
    options = {"cwd": folder, "env": environment(url) | variables}
    (check,) = instructions("HEALTHCHECK")
    health_check = local(json.loads(check.partition("CMD")[2]))
    with log.open("wb") as output:
        process = subprocess.Popen(local(command), stdout=output, stderr=output, **options)
    try:
        server = Server(f"http://127.0.0.1:{port}", process, log)
        server.wait_until_ready()
        run(*health_check, **options)
        yield server, url
    finally:
        process.terminate()
        process.wait(60)
    assert subprocess.run(health_check, capture_output=True, **options).returncode == 1
    assert '"route":"/healthz"' in log.read_text()


def test_the_images_steps(image, tmp_path):
    with container(image, tmp_path, json.loads(*instructions("CMD")), {}) as (server, url):
        assert_serves_and_scores(server, image / "bin/polarscore", url, tmp_path)
    assert (tmp_path / "polarscore.db").exists()
    assert instructions("USER") == ["10001"]


def test_the_compose_files_start(image, databases, tmp_path):
    service = yaml.safe_load((ROOT / "compose.yaml").read_text())["services"]["polarscore"]
    settings = {
        name: re.sub(r"\$\{.*?\}", "", text) for name, text in service["environment"].items()
    }
    settings["POLARSCORE_DATABASE_URL"] = databases.empty("postgresql")
    with container(image, tmp_path, service["command"], settings) as (server, _):
        assert server.client().get("/api/v1/events").json()["items"] == []


def test_the_wheel_has_every_file_and_the_lock_every_dependency(image):
    (packages,) = image.glob("lib/*/site-packages")
    sources = [path for name in ("service", "scoring", "vpp") for path in (ROOT / name).rglob("*")]
    files = [path for path in sources if path.is_file() and "__pycache__" not in path.parts]
    assert [path for path in files if not (packages / path.relative_to(ROOT)).exists()] == []
    run(image / "bin/pip", "check")


@pytest.mark.parametrize("python", ["3.11", "3.13"])
@pytest.mark.parametrize(
    "platform",
    [
        "aarch64-apple-darwin",
        "aarch64-manylinux_2_28",
        "aarch64-pc-windows-msvc",
        "x86_64-apple-darwin",
        "x86_64-manylinux_2_28",
        "x86_64-pc-windows-msvc",
    ],
)
def test_every_locked_dependency_has_a_wheel(platform, python):
    """So no compiler is needed. PostgreSQL's driver comes along wherever it has one."""
    chosen = run(
        *(sys.executable, "-m", "uv", "pip", "compile", ROOT / "requirements/runtime.txt"),
        *("--no-deps", "--only-binary", ":all:"),
        *("--python-platform", platform, "--python-version", python),
    )
    assert ("psycopg-binary==" in chosen) == (platform != "aarch64-pc-windows-msvc")


def test_without_postgresqls_client_sqlite_works_and_postgresql_says_what_to_do(
    tmp_path, monkeypatch
):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    with closing(Database.in_file(tmp_path / "club.db")) as database:
        assert migrate(database)
    with pytest.raises(RefusedError) as refusal:
        Database("postgresql:///polarscore")
    assert refusal.value.code == "postgresql_client_missing"


def test_an_install_from_git(tmp_path):
    """With only the dependencies that pyproject.toml names, at their locked versions."""
    source, venv = copy_build_context(tmp_path / "source"), tmp_path / "venv"
    shutil.copy(ROOT / ".gitignore", source)
    author = ("-c", "user.name=Test", "-c", "user.email=test@example.org")
    for words in (["init"], ["add", "."], ["commit", "--message", "All", "--no-gpg-sign"]):
        run("git", *author, *words, cwd=source)
    run(sys.executable, "-m", "venv", "--without-pip", venv)
    pip = (sys.executable, "-m", "pip", "--python", venv / "bin/python", "install", "--no-compile")
    locked = ("--constraint", ROOT / "requirements/runtime.txt")
    preinstall(venv, *locked, "--requirement", source / "pyproject.toml")
    run(*pip, *locked, f"git+{source.as_uri()}")
    shutil.rmtree(source)
    command, url = venv / "bin/polarscore", f"sqlite:///{tmp_path}/polarscore.db"
    with serving(url, tmp_path, "--demo", command=[command]) as server:
        assert_serves_and_scores(server, command, url, tmp_path)
