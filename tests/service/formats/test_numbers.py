"""Numbers in any country's spelling."""

import pytest

from service.base.file_errors import FormatError
from service.formats.text.numbers import NumberCell, decimal_mark, parse_number


@pytest.mark.parametrize(
    ("texts", "value"),
    [
        (["2.09", "2,09", " +2.090000 ", "2.09E+00", "'2,09"], 2.09),
        (["612", "612.", "612,0"], 612),
        (["0.963", "0,963", ".963"], 0.963),
        (["1,234.5", "1.234,5", "1 234,5", "1\u202f234.5", "1'234.5", "1234,500"], 1234.5),
        (["1,234,567", "1.234.567"], 1_234_567),
        (["-3", "−3"], -3),
    ],
)
def test_spellings(texts, value):
    assert [parse_number(text) for text in texts] == [value] * len(texts)


@pytest.mark.parametrize("text", ["", ".", "nan", "inf", "1e999", "1_0", "1,2,3", "12 34", "2 NM"])
def test_no_number(text):
    with pytest.raises(FormatError, match="not a number"):
        parse_number(text)


def test_three_digits_after_one_mark_need_evidence():
    with pytest.raises(FormatError, match=r"could be 1\.234 or 1234"):
        parse_number("1,234")
    assert parse_number("1,234", decimal=",") == 1.234
    assert parse_number("1,234", decimal=".") == 1234
    assert parse_number("1.234", within=(500, 9000)) == 1234
    assert parse_number(NumberCell("1.234"), decimal=",") == 1.234


def test_a_file_s_decimal_mark():
    assert decimal_mark(["1,234", "0,5", "12", "x"]) == ","
    assert decimal_mark(["1,234", "12"]) is None
    assert decimal_mark(["0.5", "0,5"]) is None
