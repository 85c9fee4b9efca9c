"""Whatever a certificate, course or XML reader is given, it ends in a result or a FormatError."""

import contextlib
import dataclasses
import json
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from service.base.file_errors import FormatError
from service.formats.certificates import read_certificates
from service.formats.courses import parse_position, read_course
from service.formats.programs.orc_pcs import read_pcs_request
from service.formats.programs.orc_scorer import read_orc_scorer
from service.formats.programs.sailwave import read_sailwave
from tests import invented
from tests.invented_sailwave import blw, coded, placed, timed
from tests.shared_data import shared

READERS = [read_certificates, read_course, read_pcs_request, read_orc_scorer, read_sailwave]
AWKWARD = [
    *(b"", b"0", b"-1", b"1e999", b"NaN", b"9" * 400, b"null", b"true", b"[]", b"{}", b'"', b'""'),
    *(b"\\u0000", b"\\ud800", b"\x00", b"\xff", b"\n", b",", b";", b" ", b"<", b"<a/>", b"&#0;"),
    *(b"0001", b"9999", b"1,234", b"N", b"km", "²".encode(), "٣".encode(), "°".encode()),
]
COURSES = {
    "legs": "Leg,Dist (m),Brg °M,Wind °M,TWS,Set °M,Drift\nA,2090,162,160,9,90,1\nB,60,6,1,9,,\n",
    "bare": "1 2.09 nm 162 160\n2 0.06 60 155\n",
    "marks": "Mark;Lat;Lon;Wind T\nA;53°24.075'N;6°05.048'W;\nB;53.5;-6.1;200\n",
    "lines": "Start 53 24.075 N 6 05.048 W\nA 53.4123, -6.1234\n",
    "json": '{"format":"orc-constructed-course","version":1,"north":"magnetic","legs":'
    '[{"name":"A","distance":1.5,"course":10,"windDirection":20,"windSpeed":9}]}',
    "gpx": '<?xml version="1.0" encoding="latin1"?><gpx><rte><rtept lat="53.4" lon="-6.1">'
    '<name>A</name></rtept><rtept lat="53.5" lon="-6.2"/></rte></gpx>',
}


def without_certificates(name):
    """So that changes fall on the XML's own fields, not on the long JSON inside it."""
    return re.sub(rb'\{"APHD".*?"metric":true\}', b'{"APHT":1}', shared(name).read_bytes())


def one_certificate():
    return json.dumps({"rms": [invented.certificate()]}).encode()


SAMPLES = {
    "certificate-json": (read_certificates, one_certificate),
    "certificate-csv": (
        read_certificates,
        lambda: b"".join(shared("certificates/2026-IRL.csv").read_bytes().splitlines(True)[:2]),
    ),
    "rms": (read_certificates, lambda: shared("other-software/2019.rms").read_bytes()),
    "pcs": (read_pcs_request, lambda: without_certificates("other-software/pcs-request.xml")),
    "orcsc": (read_orc_scorer, lambda: without_certificates("other-software/sample.orcsc")),
    "blw": (
        read_sailwave,
        lambda: blw(
            [{"rating": 1100, "rank": 1}, {"alias": 1, "fleet": "B"}, {}],
            [{1: timed("10:40:00", lps=2), 2: coded("DNF"), 3: placed(1), "date": "1/2/25"}],
            system={"discardlist": "0,1"},
        ),
    ),
    **{name: (read_course, text.encode) for name, text in COURSES.items()},
}


def check(reader, data):
    """What comes out, a result or a message, can be stored and sent as JSON."""
    try:
        outcome = dataclasses.asdict(reader(data))
    except FormatError as error:
        outcome = [error.detail, *(each.detail for each in error.errors)]
    text = json.dumps(outcome, allow_nan=False, ensure_ascii=False, default=str)
    assert not re.search(rb"(?<!\\)\\u0000", text.encode())


def mutated(data, changes):
    pieces = re.split(rb"([\w.]+)", data)
    for where, new in changes:
        pieces[where % len(pieces)] = new
    return b"".join(pieces)


@pytest.mark.parametrize("reader", READERS)
@given(data=st.binary(max_size=300) | st.lists(st.sampled_from(AWKWARD), max_size=20).map(b"".join))
def test_any_bytes(reader, data):
    check(reader, data)


@pytest.mark.parametrize("name", SAMPLES)
def test_damaged_files(name):
    reader, load = SAMPLES[name]
    data = load()
    reader(data)
    change = st.tuples(st.integers(0, 10_000), st.sampled_from(AWKWARD))

    @settings(max_examples=80)
    @given(st.lists(change, max_size=3), st.none() | st.integers(0, len(data)))
    def run(changes, end):
        check(reader, mutated(data, changes)[:end])

    run()


@given(st.text("0123456789 .,;-°'\"NSEWO", max_size=30))
def test_any_position_is_on_the_globe(text):
    with contextlib.suppress(FormatError):
        latitude, longitude = parse_position(text)
        assert abs(latitude) <= 90 and abs(longitude) <= 180
