import json
from datetime import datetime, timedelta
from xml.etree.ElementTree import Element, SubElement, fromstring, tostring

import pytest

from scoring import Boat, Certificate, score_race
from service.base.file_errors import FormatError, TooLarge
from service.formats.certificates import embedded_certificate, read_certificates
from service.formats.programs.orc_pcs import read_pcs_request, write_pcs_response
from tests import invented
from tests.shared_data import OFFICIAL_RACES, shared, shared_json

LEG_ATTRIBUTES = {
    "distance_nm": "distance",
    "bearing_deg": "course",
    "wind_direction_deg": "windDirection",
    "wind_speed_kt": "windSpeed",
}


def answer(data):
    request = read_pcs_request(data)
    boats = [
        Boat(certificate=Certificate.from_orc(boat.certificate), elapsed_s=boat.elapsed_s)
        for boat in request.boats
        if not boat.error
    ]
    result = score_race(boats, request.course, request.method, strict=False)
    return fromstring(write_pcs_response(request, result.boats))


@pytest.fixture
def official():
    return shared("other-software/pcs-request.xml").read_bytes()


def invented_request():
    """One boat, in a request with the attributes that ORC's example has."""
    race = Element("race", name="wl-2026", start="2026-08-22T14:00:00.000Z", distance="3.9")
    race.set("type", "1")
    boat = {"finish": "2026-08-22T14:50:00.000Z", "rms": json.dumps(invented.certificate())}
    SubElement(SubElement(race, "boats"), "boat", boat)
    return tostring(race)


def test_the_answer_is_the_official_one_attribute_for_attribute(official):
    theirs = fromstring(shared("other-software/pcs-response.xml").read_bytes())
    for our, their in zip(answer(official).iter(), theirs.iter(), strict=True):
        assert (our.tag, list(our.attrib)) == (their.tag, list(their.attrib))
        for name, value in their.attrib.items():
            # ORC's figures carry the noise of times held as fractions of a day.
            if name in ("velocity", "correctedSeconds", "tod"):
                assert float(our.get(name)) == pytest.approx(float(value), rel=1e-9)
            else:
                assert our.get(name) == value


@pytest.mark.parametrize("name", [name for name in OFFICIAL_RACES if "service" in name])
def test_official_races_sent_as_xml(name):
    race = shared_json(f"races/{name}.json")
    start = datetime(2026, 8, 22, 23, 30)
    course = race["course"]
    root = Element("race", start=start.isoformat(), distance=str(course.get("distance_nm", 1)))
    root.set("type", "0" if "legs" in course else "1")
    root.set("useboatiw", str(int(race["method"] == "pcs_implied_wind")))
    legs, boats = SubElement(root, "legs"), SubElement(root, "boats")
    for leg in course.get("legs", ()):
        given = {LEG_ATTRIBUTES[key]: str(value) for key, value in leg.items()}
        SubElement(legs, "leg", given, predefinedCourse="0", currentSpeed="0")
    for boat in race["boats"]:
        finish = start + timedelta(seconds=boat["elapsed_s"])
        SubElement(boats, "boat", finish=finish.isoformat(), rms=json.dumps(boat["certificate"]))
    answered = answer(tostring(root))
    assert answered.get("boatiwused") == str(race["method"] == "pcs_implied_wind").lower()
    for our, boat in zip(answered.iter("boat"), race["boats"], strict=True):
        expected = boat["expected"]
        assert float(our.get("correctedSeconds")) == expected["corrected_s"]
        assert float(our.get("impliedWind")) == expected["implied_wind_kt"]
        assert float(our.get("tod")) == pytest.approx(expected.get("tod") or 0)
        curve = [float(each) for each in our.get("constructedCourseVector").split(",")]
        assert curve == pytest.approx(expected["curve"])


def test_a_faulty_boat_gets_an_error_and_the_others_their_results(official):
    race = fromstring(official)
    boats = list(race.iter("boat"))
    boats[0].set("rms", "{broken")
    boats[3].set("finish", "2026-08-22T13:00:00.000Z")
    boats[4].set("finish", "")
    answered = list(answer(tostring(race)).iter("boat"))
    assert [bool(boat.get("error")) for boat in answered] == [True, False, False, True, False]
    assert "not after the start" in answered[3].get("errorMessage")
    assert [boat.get("correctedSeconds") for boat in answered] == ["0", "3390", "3211", "0", "0"]


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        (b'type="1"', b'type="3"', "type"),
        (b'type="1"', b'type="0"', "legs"),
        (b'distance="3.9"', b'distance="far"', "distance"),
        (b'distance="3.9"', b"", "distance"),
        (b'start="2026-08-22T14:00:00.000Z"', b'start="noon"', "start"),
        (b"</boats></race>", b"", "cut off"),
        (b"<race ", b'<!DOCTYPE r [<!ENTITY a "aaaa">]><race ', "DOCTYPE"),
    ],
)
def test_a_faulty_race_is_refused(old, new, named):
    with pytest.raises(FormatError, match=named):
        read_pcs_request(invented_request().replace(old, new))


@pytest.mark.parametrize(
    "inside",
    [b"<a>" * 40 + b"</a>" * 40, b"<a/>" * 500_001, b"<legs>" + b"<leg/>" * 201 + b"</legs>"],
    ids=["depth", "elements", "legs"],
)
def test_limits(inside):
    with pytest.raises(TooLarge):
        read_pcs_request(b'<race start="2026-08-22T14:00:00Z">' + inside + b"</race>")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "windows-1253"])
def test_declared_encodings(encoding):
    text = f'<?xml version="1.0" encoding="{encoding}"?>' + invented_request().decode()
    assert answer(text.replace("wl-2026", "Αίολος").encode(encoding)).get("name") == "Αίολος"


def with_legs(*legs):
    race = fromstring(invented_request())
    race.set("type", "0")
    listed = SubElement(race, "legs")
    for leg in legs:
        SubElement(listed, "leg", leg)
    return tostring(race)


def test_a_leg_of_a_course_model_is_that_course():
    (as_leg,) = answer(with_legs({"distance": "3.9", "predefinedCourse": "1"})).iter("boat")
    (as_race,) = answer(invented_request()).iter("boat")
    assert as_leg.get("impliedWind") == as_race.get("impliedWind") != "0"
    with pytest.raises(FormatError, match="Leg 1: predefinedCourse is 3"):
        read_pcs_request(with_legs({"distance": "3.9", "predefinedCourse": "3"}))


def test_the_answer_says_when_a_current_was_applied():
    leg = {"distance": "3.9", "course": "0", "windDirection": "0", "currentDirection": "0"}
    still, tidal = (answer(with_legs(leg | {"currentSpeed": speed})) for speed in "01")
    assert (still.get("currentApplied"), tidal.get("currentApplied")) == (None, "true")
    assert "current" in tidal.get("warning")


@pytest.mark.parametrize("length", [1360, 1444, 1500])
def test_a_fixed_width_certificate_is_read_as_under_its_header(length):
    data = shared("other-software/2019.rms").read_bytes()
    for line, listed in zip(
        data.decode().splitlines()[1:], read_certificates(data).certificates, strict=True
    ):
        race = fromstring(invented_request())
        next(race.iter("boat")).set("rms", (line + " 1.0000" * 8)[:length])
        (boat,) = read_pcs_request(tostring(race)).boats
        assert boat.certificate.items() <= listed.document.items()
        assert {"Allowances", "RefNo", "Area_Jib", "TMF_Offshore"} <= boat.certificate.keys()
        assert length == 1360 or boat.certificate == listed.document


def test_a_fixed_width_certificate_may_be_shifted_but_not_cut_off():
    line = shared("other-software/2019.rms").read_text().splitlines()[1]
    shifted = line[:150] + line[153:]
    assert embedded_certificate(shifted) == embedded_certificate(line)
    with pytest.raises(FormatError, match="ends after"):
        embedded_certificate(line[:1100])
