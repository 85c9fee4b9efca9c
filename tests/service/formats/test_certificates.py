import copy
import json

import pytest

from service.base.file_errors import FormatError, TooLarge
from service.formats.certificates import (
    clean_certificate,
    merge_copies,
    read_certificates,
    same_allowances,
)
from tests import invented

REF_NO = invented.certificate()["RefNo"]


def documents(data):
    file = read_certificates(data)
    assert file.rejected == []
    return {each.document["RefNo"]: each.document for each in file.certificates}


def as_json(*listed):
    return json.dumps({"rms": listed}).encode()


@pytest.fixture
def boat():
    return invented.certificate()


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
@pytest.mark.parametrize("wrap", [lambda c: c, lambda c: [c], lambda c: {"rms": [c]}])
def test_json_in_any_shape_and_encoding(boat, wrap, encoding):
    boat["YachtName"] = "Möwe"
    data = json.dumps(wrap(boat), ensure_ascii=False).encode(encoding)
    assert documents(data)[REF_NO]["YachtName"] == "Möwe"


def test_personal_details_are_dropped(boat):
    boat |= {"Owner": "Ann Secret", "Address3": "Secret St", "Phone": 5551234, "Club": "+905551234"}
    boat |= {"Notes": "Secret", "Crew": [{"Name": "Secret"}], "XYZ_Coastal": 612.3}
    boat["Allowances"]["Owner"] = "Secret"
    cleaned = clean_certificate(boat)
    assert "Secret" not in json.dumps(cleaned) and "5551234" not in json.dumps(cleaned)
    assert cleaned["XYZ_Coastal"] == 612.3


def test_keywords_and_dates_get_orcs_spelling():
    cleaned = clean_certificate({"family": "dh", "IssueDate": "2026-02-05 02:02:11.597+05:30"})
    assert cleaned == {"Family": "DH", "IssueDate": "2026-02-04T20:32:11.597Z"}


def test_characters_that_no_database_holds_are_removed(boat):
    boat |= {"YachtName": "MO\x00JO\ud800", "Bad\x00Key": 1, "Bad\udc00": 2}
    document = documents(as_json(boat))[REF_NO]
    assert document["YachtName"] == "MOJO"
    assert not any(key.startswith("Bad") for key in document)


@pytest.mark.parametrize(
    ("change", "named"),
    [
        ({"RefNo": None}, "RefNo is missing"),
        ({"Allowances": None}, "Allowances is missing"),
        ({"Allowances": {"WindSpeeds": [6, 8]}}, "Allowances.Beat"),
        ({"Allowances": {"DW150": [float("nan")]}}, "Allowances.DW150"),
        ({"APHT": float("nan")}, "APHT"),
        ({"Anything": float("inf")}, "Anything"),
        ({"LOA": 10**400}, "LOA"),
        ({"APHD": "fast"}, "APHD"),
        ({"IssueDate": "last week"}, "IssueDate"),
        ({"SailNo": ["IRL", 1]}, "SailNo"),
    ],
)
def test_a_bad_certificate_is_rejected_and_the_rest_kept(boat, change, named):
    file = read_certificates(as_json(boat, boat | change, 7, boat))
    assert [each.row for each in file.certificates] == [1, 4]
    assert [each.row for each in file.rejected] == [2, 3]
    assert named in file.rejected[0].detail


@pytest.mark.parametrize(
    "data", [b"", b"{}", b'{"rms": 3}', b"Sail,Finish\n1,12:00", b"[" * 100_000, b"<html></html>"]
)
def test_other_files_are_refused(data):
    with pytest.raises(FormatError):
        read_certificates(data)


@pytest.mark.parametrize("item", [b"0," * 50_001, b"[]," * 1_000_001], ids=["rows", "lists"])
def test_endless_lists_are_too_large(item):
    with pytest.raises(TooLarge):
        read_certificates(b"[" + item + b"0]")


def test_other_allowances_are_not_the_same(boat):
    for row, step, same in [
        ("R90", 0.1, False),
        ("BeatAngle", 0.1, True),
        ("GybeAngle", 0.2, False),
    ]:
        other = copy.deepcopy(boat)
        other["Allowances"][row][3] += step
        assert same_allowances(boat, other) is same


def test_a_fuller_copy_replaces_no_rating(boat):
    other = boat | {"APHT": 1.009, "LOA": 9, "YachtName": "Other", "XYZ_TOT": 1.1}
    assert merge_copies(boat, other) == boat | {"XYZ_TOT": 1.1}
