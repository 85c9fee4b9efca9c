"""One boat for a row, or the likely ones."""

import pytest

from service.formats.finishes.matching import Candidate, Matcher, sail_digits, sail_key

MATCHER = Matcher(
    [
        Candidate("tern", "IRL 4107", "Tern", "7", "Class 1"),
        Candidate("skua", "GBR-862R", "The Skua II - SEC", "8", "Class 1"),
        Candidate("auk", "IR 2090", "Möwe", None, "Class 1"),
        Candidate("bare", "515", "Petrel", None, "Class 1"),
        Candidate("french", "FRA 515", "Fulmar", None, "Class 2"),
        Candidate("one", "NED 300", "Gannet", None, "Class 1"),
        Candidate("two", "NED300", "Shag", None, "Class 2"),
        Candidate("seven", "DEN 007", "Eider", None, "Class 2"),
        Candidate("none", None, "Чайка", None, "Class 2"),
        Candidate("suffix", "7215C", None),
    ]
)


@pytest.mark.parametrize("text", ["IRL 42", "irl-0042", " I.R.L.\xa042 ", "ＩＲＬ４２"])
def test_sail_key(text):
    assert sail_key(text) == "IRL42"


def test_sail_digits():
    texts = ["GBR 4947R", "B25 0140", "2507.0", "AUT", None]
    assert [sail_digits(text) for text in texts] == ["4947", "140", "2507", "", ""]


@pytest.mark.parametrize(
    ("clues", "key", "by"),
    [
        ({"sail_number": "04107"}, "tern", "sail_number"),
        ({"sail_number": "862"}, "skua", "sail_number"),
        ({"sail_number": "862r"}, "skua", "sail_number"),
        ({"sail_number": "GBR 862"}, "skua", "sail_number"),
        ({"sail_number": "IRL 2090"}, "auk", "sail_number"),
        ({"sail_number": "515"}, "bare", "sail_number"),
        ({"sail_number": "515", "name": "Fulmar"}, "french", "sail_number"),
        ({"sail_number": "515", "class_name": "2"}, "french", "sail_number"),
        ({"sail_number": "300", "class_name": "class 2"}, "two", "sail_number"),
        ({"sail_number": "7"}, "seven", "sail_number"),
        ({"sail_number": "IRL 7215С"}, "suffix", "sail_number"),  # a Cyrillic С
        ({"sail_number": "4107", "name": "Turn"}, "tern", "sail_number"),
        ({"sail_number": "tern"}, "tern", "name"),
        ({"sail_number": "8"}, "skua", "bow_number"),
        ({"sail_number": "RUS 99", "name": "ЧАЙКА"}, "none", "name"),
        ({"name": "skua 2"}, "skua", "name"),
        ({"name": "Moewe"}, "auk", "name"),
        ({"name": "MOWE"}, "auk", "name"),
        ({"bow_number": "07"}, "tern", "bow_number"),
    ],
)
def test_one_boat(clues, key, by):
    match = MATCHER.match(**clues)
    assert (match.candidate.key, match.matched_by) == (key, by)


@pytest.mark.parametrize(
    ("clues", "likely"),
    [
        ({"sail_number": "IRL 4170"}, ["tern"]),
        ({"sail_number": "GBR 4107"}, ["tern"]),
        ({"sail_number": "862T"}, ["skua"]),
        ({"sail_number": "NED 300"}, ["one", "two"]),
        ({"sail_number": "4107", "name": "Gannet"}, ["tern", "one"]),
        ({"sail_number": "4107", "name": "Ganet"}, ["tern", "one"]),
        ({"sail_number": "4107", "bow_number": "8"}, ["tern", "skua"]),
        ({"sail_number": "9999", "name": "Tern"}, ["tern"]),
        ({"name": "Fullmar"}, ["french"]),
        ({"sail_number": "-"}, []),
    ],
)
def test_no_guess(clues, likely):
    match = MATCHER.match(**clues)
    assert match.candidate is None
    assert [each.key for each in match.suggestions] == likely
    assert all(each.label in match.detail for each in match.suggestions)


def test_a_bare_number_that_is_one_boat_s_bow_and_another_s_sail_is_ambiguous():
    match = MATCHER.match("7")
    assert (match.ambiguous, {boat.key for boat in match.likely}) == (True, {"tern", "seven"})


def test_another_name_beside_the_right_number_is_noted():
    assert "name differs" in MATCHER.match(sail_number="4107", name="Sponsor One").note
