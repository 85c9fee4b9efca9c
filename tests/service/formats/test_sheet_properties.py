"""Any bytes end in a result or a FormatError, and what is written is read back."""

import contextlib
import datetime as dt

from hypothesis import given, settings
from hypothesis import strategies as st

from service.base.file_errors import FormatError
from service.formats.entries.reading import read_entry_list
from service.formats.finishes.reading import read_finish
from service.formats.text.numbers import parse_number
from tests.service.formats.sheets import ZONE, fleet, read, xls, xlsx

PIECES = """Sail Finish Elapsed Time Start Date Code Race R1 R2 Boat Class Rating No h m s 4107 862
93 IRL Kittiwake Cruisers DNF ZFP 13:43:27 1:43 0.5718 134327 2026-06-13 13/06 0001-01-01 9999 2d
PM Sun +1 Z 0 1 2 24 ² ٣ é Я sep= " ( ) - . : ' # ="""
GAPS = [",", ",", ";", "\t", " ", " ", "  ", "\n", "\n", "\r", "|", ""]
pieces = st.tuples(st.sampled_from(PIECES.split()), st.sampled_from(GAPS)).map("".join)
sheet_like = st.lists(pieces, max_size=25).map("".join)


def check(data):
    with contextlib.suppress(FormatError):
        sheet = read(data)
        assert sheet.rows or sheet.errors
        unclear = {error.row for error in sheet.errors}
        for row in sheet.rows:
            assert row.row in unclear or (row.key and (row.code or row.elapsed_s > 0))
    with contextlib.suppress(FormatError):
        entries = read_entry_list(data)
        assert entries.rows or entries.errors


@settings(max_examples=200)
@given(st.binary(max_size=200) | st.text().map(str.encode) | sheet_like.map(str.encode))
def test_any_bytes(data):
    check(data)


@settings(max_examples=12)
@given(st.booleans(), st.lists(st.tuples(st.integers(8, 1900), st.integers(0, 255)), max_size=6))
def test_a_damaged_workbook(old, changes):
    cells = {(0, 0): 4107, (0, 1): 0.57}
    data = bytearray(xls(cells) if old else xlsx({"A": [list(cells.values())]}))
    for at, byte in changes:
        data[at] = byte
    check(bytes(data))


@settings(max_examples=200)
@given(st.lists(pieces, max_size=4).map("".join) | st.text("0123456789:., -+hmdpTZ/", max_size=25))
def test_any_cell(text):
    with contextlib.suppress(FormatError):
        finish = read_finish(text, fleet()[0], ZONE)
        assert finish.code or finish.elapsed_s > 0
    with contextlib.suppress(FormatError):
        assert abs(parse_number(text)) < float("inf")


@settings(max_examples=200)
@given(
    st.datetimes(dt.datetime(2026, 4, 1), dt.datetime(2026, 10, 1)),
    st.integers(2400, 17_000),
    st.sampled_from(
        [
            "%H:%M:%S",
            "%H.%M.%S",
            "%H%M%S",
            "%I:%M:%S %p",
            "%Hh%Mm%S",
            "%d/%m/%Y %H:%M:%S",
            "%m/%d/%y %I:%M:%S %p",
            "%d %b %Y %H:%M:%S",
            "%a %H:%M:%S",
        ]
    ),
    st.sampled_from([",", ";", "\t", " "]),
    st.sampled_from([10, None]),
)
def test_a_finish_at_any_hour_is_read_back(start, elapsed_s, spelling, gap, distance_nm):
    start = start.replace(second=0, microsecond=0, fold=0)
    finish = start + dt.timedelta(seconds=elapsed_s)
    sheet = read(f"Sail{gap}Finish\n4107{gap}{finish:{spelling}}", str(start), distance_nm)
    assert (sheet.rows[0].elapsed_s, sheet.errors) == (elapsed_s, [])
