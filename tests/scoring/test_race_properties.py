"""What must hold for any race."""

import json
from dataclasses import asdict, replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import scoring
from scoring import METHOD_NAMES, Boat, Certificate, Course, Leg, Method, ScoringError, score_race
from tests.scoring.fleets import allowances, certificate, column, method_named

pytestmark = pytest.mark.filterwarnings("error::RuntimeWarning")

DIRECTIONS = st.integers(0, 359)
TABLES = st.sampled_from([slice(None), slice(1, None), slice(1, -1)])
CERTIFICATES = st.builds(
    certificate, st.sampled_from([0.8, 1, 1.03, 1.2]), st.sampled_from([-0.1, 0, 0.1]), TABLES
)
METHODS = st.builds(
    method_named, st.sampled_from(METHOD_NAMES), current_model=st.sampled_from(["orc", "vector"])
)


@st.composite
def races(draw, currents_kt=(None, None, 0.4, 1.5)):
    legs = []
    for _ in range(draw(st.integers(1, 4))):
        current_kt = draw(st.sampled_from(currents_kt))
        leg = Leg(draw(st.integers(10, 300)) / 100, draw(DIRECTIONS), draw(DIRECTIONS))
        legs.append(
            replace(
                leg,
                wind_speed_kt=draw(st.integers(5, 25)),
                current_speed_kt=current_kt,
                current_direction_deg=None if current_kt is None else draw(DIRECTIONS),
            )
        )
    course = Course(legs=tuple(legs))
    times_s = st.integers(round(400 * course.length_nm), round(1300 * course.length_nm))
    finisher = st.builds(Boat, certificate=CERTIFICATES, elapsed_s=times_s, predicted_s=times_s)
    retired = st.builds(Boat, certificate=CERTIFICATES, code=st.just("DNF"))
    return [draw(finisher), *draw(st.lists(finisher | retired, max_size=4))], course


def outcome(boats, course, method):
    result = score_race(boats, course, method, strict=False)
    return [(boat.place, boat.corrected_s, boat.implied_wind_kt, boat.tot) for boat in result.boats]


@given(races(), METHODS, st.randoms())
def test_the_order_of_boats_changes_nothing(race, method, chance):
    boats, course = race
    order = chance.sample(range(len(boats)), len(boats))
    given_order = score_race(boats, course, method, strict=False).boats
    shuffled = score_race([boats[index] for index in order], course, method, strict=False).boats

    assert list(shuffled) == [given_order[index] for index in order]


@given(races(), METHODS, st.integers(1, 9))
def test_splitting_a_leg_changes_nothing(race, method, hundredths):
    boats, course = race
    first, *others = course.legs
    lengths_nm = hundredths / 100, round(first.distance_nm - hundredths / 100, 2)
    split = Course(legs=(*(replace(first, distance_nm=nm) for nm in lengths_nm), *others))

    assert outcome(boats, split, method) == outcome(boats, course, method)


@given(races(), METHODS, st.floats(0, 360))
def test_turning_the_whole_chart_changes_nothing(race, method, turn_deg):
    boats, course = race

    def turned(leg):
        directions = {k: v for k, v in asdict(leg).items() if k.endswith("_deg") and v is not None}
        return replace(leg, **{name: (deg + turn_deg) % 360 for name, deg in directions.items()})

    assert outcome(boats, Course(legs=tuple(map(turned, course.legs))), method) == outcome(
        boats, course, method
    )


@given(races(currents_kt=[0]), METHODS)
def test_zero_current_equals_none(race, method):
    boats, course = race
    still = [replace(leg, current_speed_kt=None, current_direction_deg=None) for leg in course.legs]

    assert score_race(boats, course, method) == score_race(boats, Course(legs=tuple(still)), method)


@given(races(currents_kt=[None]), st.sampled_from(["orc", "vector"]))
def test_a_trickle_of_current_is_nearly_none(race, model):
    boats, course = race
    legs = [replace(leg, current_speed_kt=1e-6, current_direction_deg=40) for leg in course.legs]
    trickle = score_race(boats, Course(legs=tuple(legs)), Method("pcs", current_model=model))

    assert trickle.boats[0].curve == pytest.approx(
        score_race(boats, course, Method("pcs")).boats[0].curve, rel=1e-5
    )


@given(races(currents_kt=[None]), st.sampled_from(METHOD_NAMES[2:]), st.integers(1, 39))
def test_under_a_single_number_a_shorter_time_never_worsens_her_place(race, name, seconds):
    (her, *others), course = race
    sooner = replace(her, elapsed_s=her.elapsed_s - seconds)
    before, after = (
        column(score_race([boat, *others], course, method_named(name)), "place")[0]
        for boat in (her, sooner)
    )

    assert after <= before


def extreme(low, high):
    return st.sampled_from([low, high]) | st.floats(low, high)


@st.composite
def wild_certificates(draw):
    table = allowances(winds=draw(TABLES | st.just(slice(3, 5))))
    count = len(table["WindSpeeds"])
    table |= {name: [600] * count for name in ("WL", "CR", "OC")}
    for name in draw(st.sets(st.sampled_from(sorted(set(table) - {"WindSpeeds"})), max_size=4)):
        limits = {"BeatAngle": (10, 80), "GybeAngle": (100, 180)}.get(name, (36, 36_000))
        table[name] = draw(st.lists(extreme(*limits), min_size=count, max_size=count))
    return Certificate.from_orc({"Allowances": table})


WILD_RATINGS = st.sampled_from(
    [
        scoring.Rating(name, value)
        for name in ("nhc", "phrf", "portsmouth", "aph", "wrs")
        for value in (scoring.RATING_SYSTEMS[name].lowest, scoring.RATING_SYSTEMS[name].highest)
    ]
)
WILD_BOATS = st.builds(
    Boat,
    certificate=st.none() | wild_certificates(),
    wind_certificate=st.sampled_from([None, None, Certificate(), certificate()]),
    rating=st.none() | extreme(0.01, 36_000) | WILD_RATINGS,
    elapsed_s=st.none() | st.integers(300, 9000) | extreme(0.001, 1e8),
    predicted_s=st.none() | extreme(1, 1e8),
    code=st.sampled_from([None, None, None, "DNF", "DSQ"]),
    laps=st.sampled_from([None, None, 1, 1000]),
    position=st.sampled_from([None, None, None, 1, 7]),
    disqualified=st.sampled_from([False, False, True]),
    sets_scoring_wind=st.sampled_from([True, True, False]),
    elapsed_adjustment_s=st.sampled_from([0, 0, 60.5]),
    corrected_adjustment_s=st.sampled_from([0, 0, -1e8, 30]),
)
WILD_LEGS = st.builds(
    Leg,
    st.sampled_from([0.01, 2, 10_000]),
    st.floats(0, 360),
    st.floats(0, 360),
    extreme(0.1, 100),
    st.just(0) | extreme(0, 20),
    st.floats(0, 360),
)
WILD_COURSES = st.builds(Course, legs=st.lists(WILD_LEGS, min_size=1, max_size=2).map(tuple)) | (
    st.builds(Course, st.none() | extreme(0.01, 50_000), st.sampled_from([None, "ocean"]))
)
WILD_METHODS = METHODS | st.sampled_from(
    [
        Method("pcs", wind_override_kt=100),
        Method("pcs", wind_override_kt=0.1),
        Method("pcs_implied_wind"),
        Method("tod", rounding="orc_scorer"),
        Method("tot", tot_constant="fleet_mean"),
        Method("tot", wind_distribution={4: 0.5, 12: 0.5}),
        Method("pcs_implied_wind", rounding="once", scratch_boat="lowest_gph"),
        Method("pcs", wind_override_kt=100, first_release_rules=True),
        *map(scoring.Handicap, ["nhc", "phrf_tod", "portsmouth", "scratch"]),
        scoring.Handicap("phrf_tot", b=400),
    ]
)
CALLS = [
    lambda *race: score_race(*race, strict=False),
    lambda *race: scoring.explain_boat(*race, 0),
    scoring.firmness,
    scoring.compare_methods,
    scoring.fleet_curves,
    scoring.times_to_lead,
    scoring.scratch_sheet,
    scoring.pursuit_starts,
]


@settings(max_examples=100)
@given(st.lists(WILD_BOATS, max_size=3), WILD_COURSES, WILD_METHODS)
def test_any_race_ends_in_plain_finite_values_or_a_scoring_error(boats, course, method):
    for call in CALLS:
        try:
            answer = call(boats, course, method)
        except ScoringError as error:
            answer = str(error)
        text = json.dumps(answer, default=asdict, allow_nan=False)
        assert not {"nan", "inf"} & set(text.replace(".", " ").split())
        assert "np." not in repr(answer)
        if isinstance(answer, scoring.RaceResult):
            is_released = Method.of(method).first_release_rules
            for boat, result in zip(boats, answer.boats, strict=True):
                finished = boat.finished_in_first_release if is_released else boat.finished
                has_no_time = not finished or boat.elapsed_s is None
                assert (result.corrected_s is None) == (has_no_time or bool(result.unscored))
