"""The README's walk-through, run as it is written; and the links of the manual."""

import json
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.service.server import environment, serving

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


@pytest.mark.skipif(os.name == "nt" or not shutil.which("curl"), reason="needs sh and curl")
def test_from_certificates_to_results_with_curl(tmp_path):
    section = (ROOT / "README.md").read_text("utf-8").partition("with curl")[2]
    script = re.search(r"```sh\n(.*?)```", section, re.DOTALL)[1]
    (tmp_path / ".venv").symlink_to(sys.prefix)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    url = f"sqlite:///{tmp_path}/polarscore.db"
    with serving(url, tmp_path, "--demo") as server:
        done = subprocess.run(
            ["sh", "-ec", script.replace("http://127.0.0.1:8000", server.url)],
            cwd=tmp_path,
            env=environment(url),
            capture_output=True,
            encoding="utf-8",
        )
    assert done.returncode == 0, done.stdout + done.stderr
    (table,) = json.loads(done.stdout.splitlines()[-1])["classes"]
    # 1.0724 x 5000 s = 5362, and 1.1421 x 4800 s = 5482.08.
    assert [(boat["name"], boat["corrected_s"], boat["points"]) for boat in table["boats"]] == [
        ("Sandpiper", 5362, 1),
        ("Kittiwake", 5482, 2),
        ("Dunlin", None, 4),
    ]


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text("utf-8")):
        target = page.parent / path if path else page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text("utf-8"), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}
