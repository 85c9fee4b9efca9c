"""`POST /orc/pcs` against an exchange with ORC's own service."""

from xml.etree import ElementTree

import pytest

from service.base.settings import Settings
from tests.service.formats.test_orc_pcs import invented_request
from tests.shared_data import shared

pytestmark = pytest.mark.sqlite_only
WAYS = {
    "xml": lambda xml: {"content": xml, "headers": {"Content-Type": "text/xml"}},
    "untyped": lambda xml: {"content": xml},
    "utf-16": lambda xml: {"content": xml.decode().encode("utf-16")},
    "as curl types it": lambda xml: {
        "content": xml,
        "headers": {"Content-Type": "application/x-www-form-urlencoded"},
    },
    "form field": lambda xml: {"data": {"action": "score", "xml": xml.decode()}},
    "file": lambda xml: {"files": {"race": ("race.xml", xml)}},
}


@pytest.fixture
def settings(database_url):
    return Settings(database_url=database_url, anonymous_boats=5)


@pytest.fixture
def xml():
    return shared("other-software/pcs-request.xml").read_bytes()


@pytest.mark.parametrize("way", WAYS)
def test_each_way_of_sending_gets_the_same_answer(api, way):
    expected = api.public.send("POST", "/orc/pcs", **WAYS["xml"](invented_request()))
    response = api.public.send("POST", "/orc/pcs", **WAYS[way](invented_request()))
    assert b'correctedSeconds="3000"' in response.content
    assert response.content == expected.content


def test_the_official_answer(api, xml):
    response = api.public.send("POST", "/orc/pcs", **WAYS["xml"](xml))
    assert response.headers["Content-Type"].startswith("application/xml")
    ours = ElementTree.fromstring(response.content)
    official = ElementTree.parse(shared("other-software/pcs-response.xml")).getroot()
    assert ours.attrib == official.attrib
    for boat, expected in zip(ours.iter("boat"), official.iter("boat"), strict=True):
        assert boat.keys() == expected.keys()
        for name in ("correctedTime", "constructedCourseVector", "warning", "error"):
            assert boat.get(name) == expected.get(name)
        for name in ("impliedWind", "velocity", "correctedSeconds", "tod"):
            assert float(boat.get(name)) == pytest.approx(float(expected.get(name)), abs=1e-4)


def test_more_boats_take_a_token(api, xml):
    six = xml.replace(b"</boats>", b'<boat rms="{}"/></boats>')
    api.public.post("/orc/pcs", status=413, content=six)
    boats = ElementTree.fromstring(api.send("POST", "/orc/pcs", content=six).content).iter("boat")
    assert [bool(boat.get("error")) for boat in boats] == [False] * 5 + [True]


def test_a_fleet_of_faulty_boats_is_answered(api):
    xml = b'<race start="2026-08-22T14:00:00Z" distance="3" type="1"><boats><boat/></boats></race>'
    assert b"rms must hold" in api.public.send("POST", "/orc/pcs", content=xml).content


@pytest.mark.parametrize("body", [b"", b"{}", b"<race", b"<race/>", b"a=b"])
def test_a_bad_request_is_explained(api, body):
    assert api.public.post("/orc/pcs", status=422, content=body)["detail"]
