"""The polar type, the leg allowance and the numbers derived from a polar."""

import copy
import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.polar_curve import plain_leg_allowance
from tests.scoring.fleets import allowances
from tests.shared_data import certificates, shared_json
from vpp.polar import (
    COURSE_ROWS,
    ROW_NAMES,
    TOT_FIELDS,
    Polar,
    PolarError,
    course_rows,
    leg_allowance,
    single_numbers,
)


def fleet_rows(records):
    polars = [Polar.from_allowances(record["Allowances"]) for record in records]
    table = np.stack([polar.table for polar in polars], axis=1)
    return dict(zip(ROW_NAMES, table, strict=True)), polars[0].wind_speeds_kt


@pytest.mark.parametrize("year", ["2025", "2026"])
def test_single_numbers_agree_with_every_printed_certificate(year):
    records = certificates(f"{year}-*")
    derived = single_numbers(*fleet_rows(records), [record["IMSL"] for record in records])

    assert set(derived) == {*TOT_FIELDS, *TOT_FIELDS.values(), "CDL"}
    for field, values in derived.items():
        tolerance = 0.2 if field in TOT_FIELDS else 0.02 if field == "CDL" else 0.0004
        printed = [record[field] for record in records]
        np.testing.assert_allclose(values, printed, rtol=0, atol=tolerance, err_msg=field)


def test_course_rows_agree_with_the_printed_ones():
    rows, winds_kt = fleet_rows(certificates("2026-*"))
    error = {name: np.abs(row - rows[name]) for name, row in course_rows(rows, winds_kt).items()}

    assert error["WL"].max() < 0.11
    assert error["OC"].max() < 0.11
    # ORC averages a finer polar than it prints, which shows on the boats that plane.
    assert np.percentile(error["CR"], 99) < 1


def test_leg_allowances_of_impetuous_add_up_to_her_official_curve():
    boat = shared_json("races/orc-service-constructed.json")["boats"][0]
    polar = Polar.from_allowances(boat["certificate"]["Allowances"])
    by_leg = leg_allowance(polar.rows, [2, 95, 175, 1, 100, 180, 156])
    weights = [2.09, 0.06, 1.91, 1.89, 0.06, 1.91, 0.19]

    assert np.average(by_leg, 0, weights) == pytest.approx(boat["expected"]["curve"], abs=1e-9)


@pytest.mark.parametrize(
    ("beat_angle", "gybe_angle"), [(40, 160), (52, 150), (54, 135), (62, 128), (50, 180), (80, 100)]
)
def test_tabulated_angles_outside_the_beat_and_gybe_angles_drop_out(beat_angle, gybe_angle):
    table = allowances() | {"BeatAngle": [beat_angle] * 9, "GybeAngle": [gybe_angle] * 9}
    rows = {name: np.array(row, dtype=float) for name, row in table.items()}
    angles = np.arange(0, 180.5, 0.5)
    expected = [[plain_leg_allowance(table, wind, twa) for wind in range(9)] for twa in angles]

    np.testing.assert_allclose(leg_allowance(rows, angles), expected, rtol=1e-11)


def test_angles_may_differ_by_boat_and_wind():
    tables = [allowances(), allowances(1.2, 0.1)]
    rows = {name: np.array([table[name] for table in tables]) for name in tables[0]}
    angles = np.random.default_rng(1).uniform(0, 180, (2, 3, 9))
    result = leg_allowance(rows, angles)

    for (boat, leg, wind), twa in np.ndenumerate(angles):
        assert result[boat, leg, wind] == pytest.approx(
            plain_leg_allowance(tables[boat], wind, twa)
        )


def test_course_rows_are_derived_only_where_they_are_absent():
    polar = Polar.from_allowances(allowances() | {"OC": [777] * 9})

    assert polar.rows["OC"].tolist() == [777] * 9
    assert polar.rows["WL"][0] == (1400 + 1320) / 2
    assert polar.single_numbers()["TND_Inshore_Low"] == (1000 + 910 + 820 + 726) / 4
    assert polar.single_numbers()["TN_Inshore_Low"] == 0.6944  # 600 / 864


def test_a_number_that_needs_a_missing_wind_is_left_out():
    numbers = Polar.from_allowances(allowances(winds=slice(0, 7))).single_numbers(imsl_m=10)

    assert {"TND_Offshore_Low", "OSN", "CDL"} <= set(numbers)
    assert "APHD" not in numbers


def test_a_polar_survives_a_round_trip_and_cannot_be_changed():
    polar = Polar.from_allowances(allowances())

    assert set(COURSE_ROWS) <= set(polar.to_allowances())
    assert {polar} == {Polar.from_allowances(polar.to_allowances()), copy.deepcopy(polar)}
    assert polar != Polar.from_allowances(allowances(1.01))
    with pytest.raises(ValueError, match="read-only"):
        polar.rows["Beat"][0] = 1


@pytest.mark.parametrize(
    ("name", "row"),
    [
        ("Beat", None),
        ("Beat", [700] * 8),
        ("Run", [math.nan] * 9),
        ("Run", [10**400] * 9),
        ("R52", [0] * 9),
        ("R60", [-500] * 9),
        ("R75", ["500"] * 9),
        ("R90", [True] * 9),
        ("R110", "123456789"),
        ("WL", [math.inf] * 9),
        ("BeatAngle", [90] * 9),
        ("GybeAngle", [181] * 9),
        ("WindSpeeds", [4, 6, 8, 8, 12, 14, 16, 20, 24]),
        ("WindSpeeds", []),
        ("WindAngles", [50, 60]),
    ],
)
def test_a_bad_row_is_named(name, row):
    with pytest.raises(PolarError, match=f"Allowances.{name}"):
        Polar.from_allowances(allowances() | {name: row})


JUNK = st.recursive(
    st.none() | st.booleans() | st.floats() | st.integers() | st.text(max_size=3),
    lambda inner: st.lists(inner, max_size=9) | st.dictionaries(st.text(max_size=2), inner),
    max_leaves=10,
)


@given(st.sampled_from(list(allowances())), JUNK.filter(lambda junk: junk is not None))
def test_junk_gives_a_polar_error(name, junk):
    for table in (junk, allowances() | {name: [junk]}):
        with pytest.raises(PolarError):
            Polar.from_allowances(table)
