"""`polarscore check`."""

import json
import sys

import pytest

from service import cli
from tests.invented_sailwave import blw, placed


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    def run(data, *options):
        (tmp_path / "series.blw").write_bytes(data)
        monkeypatch.chdir(tmp_path)
        monkeypatch.setattr(sys, "argv", ["polarscore", "check", "series.blw", *options])
        with pytest.raises(SystemExit) as stopped:
            cli.main()
        assert [each.name for each in tmp_path.iterdir()] == ["series.blw"]
        return stopped.value.code, capsys.readouterr().out

    return run


def series(points):
    return blw([{"nett": 1}, {"nett": points}], [{1: placed(1, pts=1), 2: placed(2, pts=points)}])


def test_a_file_that_agrees(check):
    status, out = check(series(2))
    assert status == 0
    assert "2 of 2 race scores and 2 of 2 series scores agree with the file." in out


def test_a_file_that_differs(check):
    status, out = check(series(3), "--format", "json")
    assert status == 1
    assert [(each["in_file"], each["here"]) for each in json.loads(out)["differences"]] == [
        (3, 2)
    ] * 2


def test_a_file_that_is_cut_off(check):
    status, _ = check(series(2)[:-9])
    assert "series.blw" in status
    assert "cut off" in status
