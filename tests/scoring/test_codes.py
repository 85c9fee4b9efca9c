import pytest

from scoring import codes


@pytest.mark.parametrize(
    ("typed", "code"),
    [("dnf", "DNF"), (" D.N.F. ", "DNF"), ("o c s", "OCS"), ("raf", "RET"), ("DGM", "DNE")],
)
def test_typed_and_obsolete_codes(typed, code):
    assert codes.normalise_code(typed) == code


@pytest.mark.parametrize("typed", ["", "DN", "DNFF", "12:30:00"])
def test_other_text_is_no_code(typed):
    assert codes.read_code(typed) is None
    with pytest.raises(codes.UnknownCodeError, match="Use one of BFD, DNC"):
        codes.normalise_code(typed)


def test_each_code_has_one_effect():
    assert sorted([*codes.UNPLACED, *codes.PENALTIES, codes.REDRESS]) == sorted(codes.MEANINGS)


def test_a5_1_codes_need_no_hearing():
    listed = {"DNC", "DNS", "OCS", "ZFP", "UFD", "BFD", "SCP", "NSC", "DNF", "RET"}
    assert listed | {"TLE", "STP", "PRP", "OOD"} == codes.WITHOUT_HEARING
