"""The working, firmness, comparison of methods, times to lead, scratch sheet and pursuit."""

from dataclasses import replace

import pytest

from scoring import (
    METHOD_NAMES,
    Boat,
    Course,
    IncompleteCourse,
    Leg,
    Method,
    ScoringError,
    compare_methods,
    explain_boat,
    firmness,
    fleet_curves,
    pursuit_starts,
    score_race,
    scratch_sheet,
    times_to_lead,
)
from tests.scoring.fleets import (
    TRIANGLE,
    WINDY_TRIANGLE,
    certificate,
    column,
    fleet,
    method_named,
    official,
)

PCS = Method("pcs")


def place_with(boats, index, elapsed_s, course, method):
    """Her place, and whether she shares it."""
    changed = [*boats[:index], replace(boats[index], elapsed_s=elapsed_s), *boats[index + 1 :]]
    places = column(score_race(changed, course, method), "place")
    return places[index], places.count(places[index]) > 1


def test_the_working_of_the_official_winner():
    document, *race = official("orc-service-constructed")
    explained = explain_boat(*race, 0)
    steps = {step.title: step.text for step in explained.steps}

    assert [leg.wind_angle_deg for leg in explained.legs] == [2, 95, 175, 1, 100, 180, 156]
    assert sum(leg.distance_nm * leg.allowances[3] for leg in explained.legs) / 8.11 == (
        pytest.approx(document["boats"][0]["expected"]["curve"][3])
    )
    assert "MOJO" in explained.scratch_boat
    assert "18.06372 kt" in steps["Implied wind"]
    assert "652.405103 × 8.11 NM" in steps["Allowance"]
    assert steps["Corrected time"] == "5291 − 282 = 5009 s (1:23:29)."
    assert explained.seconds_to_gain_a_place is None


def test_the_working_shows_the_rounding_and_a_penalty():
    boats = [Boat(rating=1.025, elapsed_s=2020, corrected_adjustment_s=30)]
    steps = explain_boat(boats, None, Method("tot"), 0).steps

    assert steps[-2].text == (
        "1.025 × 2020 + 30 (penalty) = 2100.5, which rounds to 2101 s (0:35:01)."
    )


@pytest.mark.parametrize("name", METHOD_NAMES)
def test_the_seconds_to_gain_a_place_are_true_under_rescoring(name):
    boats, method = fleet(4500, 4620.4, 4990, 5500), method_named(name)
    for index, boat in enumerate(boats):
        explained = explain_boat(boats, WINDY_TRIANGLE, method, index)
        place, seconds = explained.boat.place, explained.seconds_to_gain_a_place

        assert f"{explained.boat.corrected_s} s" in explained.steps[-2].text
        assert (seconds is None) == (place == 1)
        if seconds:
            gained, tied = place_with(
                boats, index, boat.elapsed_s - seconds, WINDY_TRIANGLE, method
            )
            short, _ = place_with(
                boats, index, boat.elapsed_s - seconds + 1, WINDY_TRIANGLE, method
            )
            assert gained < place <= short
            assert explained.gains_by_a_tie == tied


def test_boats_without_a_result_are_explained_too():
    boats = [*fleet(4500), Boat(elapsed_s=4000), Boat(certificate=certificate(), code="DNF")]

    assert "no certificate" in explain_boat(boats, TRIANGLE, PCS, 1).steps[-1].text
    assert "DNF" in explain_boat(boats, TRIANGLE, PCS, 2).steps[-1].text
    with pytest.raises(ScoringError, match="no boat at index 3"):
        explain_boat(boats, TRIANGLE, PCS, 3)


def test_drawn_curves_pass_through_each_boats_own_table():
    boats = [Boat(), Boat(certificate=certificate(winds=slice(1, -1))), *fleet(7000)]
    short, full = fleet_curves(boats, Course(10, "windward_leeward"), PCS).boats

    assert (short.index, short.winds_kt[0], short.winds_kt[-1], len(short.winds_kt)) == (
        1,
        6,
        20,
        57,
    )
    assert short.allowances[short.winds_kt.index(12)] == pytest.approx((700 + 562) / 2)
    assert (full.winds_kt[-1], full.sailed_allowance) == (24, 700)


@pytest.mark.parametrize("name", ["pcs", "pcs_implied_wind", "constructed_tot"])
def test_every_variation_is_what_rescoring_gives(name):
    _, boats, course, _ = official("orc-service-fixed-wind")
    method = Method(name)
    found = firmness(boats, course, method)
    places = column(score_race(boats, course, method), "place")

    assert len(found.variations) == 7 * 6 + 2
    for variation in found.variations:
        legs = tuple(
            replace(leg, **{variation.input: getattr(leg, variation.input) + variation.change})
            if variation.leg in (None, number)
            else leg
            for number, leg in enumerate(course.legs, start=1)
        )
        rescored = column(score_race(boats, Course(legs=legs), method), "place")
        assert {change.index: change.new_place for change in variation.place_changes} == {
            index: new for index, new in enumerate(rescored) if new != places[index]
        }
        assert len(variation.place_changes) <= len(found.matters_most.place_changes)


@pytest.mark.parametrize(("slower_boat_s", "is_firm"), [(7003, False), (7006, True)])
def test_a_distance_that_could_change_the_winner(slower_boat_s, is_firm):
    # At 100 s/NM, 0.05 NM is worth 5 s.
    boats = [Boat(rating=600, elapsed_s=6000), Boat(rating=700, elapsed_s=slower_boat_s)]
    found = firmness(boats, Course(10), Method("tod"))

    assert (found.is_firm, found.winner_is_firm) == (is_firm, is_firm)
    assert found.boats[1].best_place == (2 if is_firm else 1)
    assert found.matters_most.largest_shift_s == 5


def test_time_on_time_is_always_firm_and_a_long_course_is_bounded():
    long = Course(legs=tuple(Leg(0.01 * n, n, 0) for n in range(1, 201)))
    found = firmness(fleet(120_000, 125_000), long, PCS)

    assert firmness(fleet(4500, 4600), TRIANGLE, Method("tot")).variations == ()
    assert found.legs_not_varied == tuple(range(1, 177))
    assert len(found.variations) == 24 * 6 + 2


def test_methods_side_by_side_say_why_one_cannot_be_used():
    boats = [replace(boat, predicted_s=None) for boat in fleet(4500, 4700)]
    own = Method("tod", "ILCWA")
    compared = compare_methods(boats, TRIANGLE, own)
    unavailable = {each.method.name: each.unavailable for each in compared if not each.result}

    assert {each.method.name for each in compared} == set(METHOD_NAMES)
    assert [each.method for each in compared if each.is_as_scored] == [own]
    assert set(unavailable) == {"constructed_tod", "constructed_tot", "weather_routing"}
    assert "predicted_s" in unavailable["weather_routing"]
    for each in compared:
        assert each.result is None or each.result == score_race(boats, TRIANGLE, each.method)


@pytest.mark.parametrize("leader_s", [2500, 4000, 4517, 6100.5, 12_000])
@pytest.mark.parametrize(
    "method",
    [
        *(method_named(name) for name in METHOD_NAMES if name != "pcs"),
        Method("pcs", wind_override_kt=9),
    ],
)
def test_the_time_to_lead_is_the_last_second_that_wins_outright(method, leader_s):
    boats = fleet(None, leader_s, None, 13_000)
    targets = times_to_lead(boats, WINDY_TRIANGLE, method)

    assert [target.index for target in targets] == [0, 2]
    for target in targets:
        in_time, late = (
            place_with(boats, target.index, target.elapsed_s + extra, WINDY_TRIANGLE, method)
            for extra in (0, 1)
        )
        assert in_time == (1, False) != late
        assert target.is_provisional == (method.name == "pcs_implied_wind")


def test_under_polar_curve_scoring_the_time_to_lead_is_provisional():
    boats = fleet(4500, None)
    (target,) = times_to_lead(boats, TRIANGLE, PCS)

    assert target.is_provisional
    assert place_with(boats, 1, target.elapsed_s - 1, TRIANGLE, PCS) == (1, False)
    assert place_with(boats, 1, target.elapsed_s + 2, TRIANGLE, PCS) == (2, False)
    assert times_to_lead(fleet(None, None), TRIANGLE, PCS) == ()


def test_scratch_sheets():
    on_distance = [Boat(rating=650), Boat(), Boat(rating=600.5)]
    sheet = scratch_sheet(on_distance, Course(10), Method("tod"))
    per_mile = scratch_sheet(on_distance, None, Method("tod"))
    per_hour = scratch_sheet([Boat(rating=0.9), Boat(rating=1.08)], None, Method("tot"))

    assert [(row.index, row.allowance_s) for row in sheet.boats] == [(2, 0), (0, 495), (1, None)]
    assert sheet.boats[1].gives_s == (-495, 0, None)
    assert (per_mile.per, per_mile.boats[1].allowance_s) == ("mile", 49.5)
    assert [row.gives_s for row in per_hour.boats] == [(0, 720), (-600, 0)]


def test_a_polar_curve_scratch_sheet_needs_a_wind():
    boats = [Boat(certificate=certificate(scale)) for scale in (1, 1.1)]
    beat = Course(legs=(Leg(2, 0, 0),))

    assert scratch_sheet(boats, beat, PCS, wind_kt=12).boats[1].allowance_s == 2 * 70
    with pytest.raises(IncompleteCourse, match="wind_kt"):
        scratch_sheet(boats, beat, PCS)


def test_pursuit_starts():
    def delays(ratings, *arguments, **options):
        starts = pursuit_starts([Boat(rating=each) for each in ratings], *arguments, **options)
        return [(start.index, start.delay_s, start.expected_elapsed_s) for start in starts]

    assert delays([600, 650], Course(10), Method("tod")) == [(1, 0, 6500), (0, 500, 6000)]
    assert delays([1.2, 1], Course(10), Method("tot")) == [(1, 0, 6000), (0, 1000, 5000)]
    assert delays([1.2, 0.9], None, Method("tot"), duration_s=7200) == [
        (1, 0, 7200),
        (0, 1800, 5400),
    ]
    with pytest.raises(IncompleteCourse, match="duration_s"):
        delays([1.2], None, Method("tot"))
