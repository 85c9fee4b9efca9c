"""The `scoring` library of release 1.0, loaded beside today's so that one run can time both."""

import importlib
import io
import subprocess
import sys
import tarfile
import tempfile
from pathlib import Path
from types import ModuleType

COMMIT = "f2e90b0"

_PACKAGES = ("scoring", "vpp")


def load_scoring() -> ModuleType:
    """Import the old source from this repository's history. Today's modules stay as they are."""
    archive = subprocess.run(
        ["git", "archive", COMMIT, *_PACKAGES],
        cwd=Path(__file__).resolve().parents[1],
        stdout=subprocess.PIPE,
        check=True,
    )
    todays = _take_out_modules()
    with tempfile.TemporaryDirectory() as folder:
        with tarfile.open(fileobj=io.BytesIO(archive.stdout)) as files:
            for member in files:
                if source := files.extractfile(member):
                    target = Path(folder, member.name)
                    target.parent.mkdir(parents=True, exist_ok=True)
                    target.write_bytes(source.read())
        sys.path.insert(0, folder)
        try:
            return importlib.import_module("scoring")
        finally:
            sys.path.remove(folder)
            _take_out_modules()
            sys.modules.update(todays)


def _take_out_modules() -> dict[str, ModuleType]:
    names = [name for name in sys.modules if name.partition(".")[0] in _PACKAGES]
    return {name: sys.modules.pop(name) for name in names}
