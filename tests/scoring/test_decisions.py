from decimal import Decimal

import pytest

from scoring.decisions import (
    Decision,
    DecisionError,
    check_decision,
    takes_out_of_places,
    time_penalty_s,
    time_redress_s,
)


@pytest.mark.parametrize(
    ("decision", "message"),
    [
        (Decision("XYZ"), "'XYZ' is not a scoring code"),
        (Decision("DSQ", percent=0), "DSQ takes no percent"),
        (Decision("DNF", redress="all_races"), "DNF takes no redress"),
        (Decision("SCP", percent=20, points=2), "both percent and points"),
        (Decision("SCP", redress="all_races"), "SCP takes no redress"),
        (Decision("SCP", percent=100.1), "percent must be from 0 to 100"),
        (Decision("SCP", points=-1), "points must be from 0"),
        (Decision("SCP", points=float("nan")), "points must be from 0"),
        (Decision("SCP", points=Decimal("NaN")), "points must be from 0"),
        (Decision("SCP", seconds=float("inf")), "seconds must be from 0"),
        (Decision("SCP", points=2, whole_points=True), "rounds a percentage"),
        (Decision("DPI"), "Give percent, points or seconds"),
        (Decision("STP"), "Give percent, points or seconds"),
        (Decision("RDG"), "Say what the redress is"),
        (Decision("RDG", percent=10), "RDG takes no percent"),
        (Decision("RDG", redress="best"), "redress must be one of"),
        (Decision("RDG", redress="position"), "needs the place"),
        (Decision("RDG", redress="position", place=0), "place must be from 1"),
        (Decision("RDG", redress="all_races", points=3), "both redress all_races and points"),
        (Decision("RDG", points=3, seconds=60), "both points and seconds"),
        (Decision("RDG", points=0), "more than 0"),
    ],
)
def test_refused(decision, message):
    with pytest.raises(DecisionError, match=message):
        check_decision(decision)


def test_who_loses_her_place():
    redress = Decision("RDG", points=2)
    assert not takes_out_of_places([Decision("ZFP"), redress], "SCP")
    assert takes_out_of_places([Decision("raf"), redress])
    assert takes_out_of_places([redress], "ocs")


def test_times_add_up_by_kind():
    decisions = [
        Decision("SCP", seconds=60),
        Decision("RDG", seconds=100),
        Decision("DPI", seconds=30),
        Decision("RDG", seconds=20),
    ]
    assert time_penalty_s(decisions) == 90
    assert time_redress_s(decisions) == 120
    assert time_redress_s([*decisions, Decision("RDG", points=2)]) == 0
    assert time_redress_s([*decisions, Decision("DSQ")]) == 0
