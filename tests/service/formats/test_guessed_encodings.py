"""A reader that has to guess a code page says which it took."""

import json

import pytest

from service.formats.certificates import read_certificates
from service.formats.courses import read_course
from tests.scoring.fleets import allowances

NAMES = [("海风追月", "gbk"), ("바람의노래", "cp949"), ("Søstjernen", "cp1252")]


def taken_as(notes):
    (note,) = notes
    return note.partition("was read as ")[2].partition(".")[0]


@pytest.mark.parametrize(("name", "encoding"), NAMES)
def test_certificates(name, encoding):
    boat = {"RefNo": "A1", "YachtName": name, "Allowances": allowances()}
    text = json.dumps({"rms": [boat]}, ensure_ascii=False)
    file = read_certificates(text.encode(encoding))
    read_as = name.encode(encoding).decode(taken_as(file.notes))
    assert file.certificates[0].document["YachtName"] == read_as
    assert read_certificates(text.encode()).notes == []


@pytest.mark.parametrize(("name", "encoding"), NAMES)
def test_courses(name, encoding):
    text = f"Name,Distance,Bearing,Wind direction\n{name},2.1,160,155\n"
    course = read_course(text.encode(encoding))
    assert course.legs[0].name == name.encode(encoding).decode(taken_as(course.warnings))
    assert read_course(text.encode()).warnings == ()
