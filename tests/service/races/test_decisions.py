"""Penalties and redress, in the results and in the series."""

import pytest


@pytest.fixture
def regatta(api):
    return api.regatta(list("ABCD"))


@pytest.fixture
def race(regatta):
    return regatta.race({"A": 1000, "B": 1010, "C": 1020, "D": 1030})


@pytest.mark.parametrize(
    ("basis", "penalised", "came", "absent"), [("entries", 5.6, 8, 8), ("starting_area", 5.4, 7, 8)]
)
def test_moving_up_a_tie_and_a_penalty(api, basis, penalised, came, absent):
    regatta = api.regatta(list("ABCEFGH"), penalty_basis=basis)
    race = regatta.race({"A": 100, "B": 200, "C": 300, "E": 300, "F": 400, "G": "DNF"})
    regatta.decide(race, "B", "DSQ")
    regatta.decide(race, "F", "SCP", percent=20)
    expected = {"A": 1, "C": 2.5, "E": 2.5, "F": penalised, "B": came, "G": came, "H": absent}
    assert regatta.results(race, "points") == expected
    assert [regatta.results(race, "place")[each] for each in "ACEFB"] == [1, 2, 2, 4, None]


def test_a_decision_survives_a_new_sheet_until_it_is_withdrawn(api, regatta, race):
    decision = regatta.decide(race, "A", "DSQ")
    regatta.finish(race, {"A": 900, "B": 1010})
    assert regatta.results(race, "points") == {"B": 1, "A": 5, "C": 5, "D": 5}
    path = f"/decisions/{decision['id']}/withdrawal"
    api.post(path, {"reason": "Hearing reopened"}, 200)
    assert regatta.results(race, "place")["A"] == 1
    api.post(path, {"reason": "Again"}, 409)
    (kept,) = api.public.get(f"/races/{race}/decisions")["items"]
    assert (kept["reason"], kept["withdrawn_reason"]) == ("Hearing 1", "Hearing reopened")


def test_a_time_penalty_ranks_the_fleet_anew(regatta, race):
    regatta.decide(race, "A", "DPI", seconds=15)
    assert regatta.results(race, "points") == {"B": 1, "A": 2, "C": 3, "D": 4}
    assert regatta.results(race)["A"]["elapsed_s"] == 1000


@pytest.mark.parametrize(("seconds_on", "corrected_s"), [("elapsed", 550), ("corrected", 600)])
def test_seconds_count_before_or_after_the_handicap(api, seconds_on, corrected_s):
    regatta = api.regatta([{"sail_number": "A", "rating": 0.5}])
    race = regatta.race({"A": 1000}, method="tot")
    regatta.decide(race, "A", "DPI", seconds=100, seconds_on=seconds_on)
    assert regatta.results(race, "corrected_s") == {"A": corrected_s}


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({"seconds": 25}, {"A": 1, "B": 2, "C": 3, "D": 2}),
        ({"seconds": 20}, {"A": 1, "B": 2, "C": 3, "D": 2.5}),
        ({"seconds": 25, "moves_others": True}, {"A": 1, "D": 2, "B": 3, "C": 4}),
        ({"points": 1.5}, {"A": 1, "B": 2, "C": 3, "D": 1.5}),
        ({"redress": "position", "place": 1}, {"A": 1, "B": 2, "C": 3, "D": 1}),
    ],
)
def test_redress_changes_no_other_score_unless_the_jury_says_so(regatta, race, terms, expected):
    regatta.decide(race, "D", "RDG", **terms)
    assert regatta.results(race, "points") == expected
    assert regatta.results(race, "code")["D"] == "RDG"


@pytest.mark.parametrize(
    ("form", "points", "net"), [("all_races", 4.3, 11.3), ("earlier_races", 2.5, 9.5)]
)
def test_average_redress_follows_later_races(api, form, points, net):
    """She scores 2, 3, RDG, DNC (10) and 2 in a fleet of nine."""
    regatta = api.regatta(["X", *"ABCDEFGH"], discards=[{"from_races": 4, "count": 1}])
    for her_time in (150, 250, "DNF"):
        race = regatta.race({"A": 100, "B": 200, "X": her_time})
    regatta.decide(race, "X", "RDG", redress=form)
    api.patch(f"/races/{race}", {"status": "final"})
    regatta.race({"A": 100})
    regatta.race({"A": 100, "X": 150})
    assert regatta.results(race, "points")["X"] == points
    assert regatta.standings("net_points")["X"] == net


def test_average_redress_takes_nothing_from_a_draft(api, regatta, race):
    second = regatta.race({"A": 100, "D": "DNF"})
    regatta.decide(second, "D", "RDG", redress="all_races")
    draft = regatta.race({"D": 100}, race={"status": "draft"})
    assert regatta.results(second, "points")["D"] == 4
    api.patch(f"/races/{draft}", {"status": "provisional"})
    assert regatta.results(second, "points")["D"] == 2.5


@pytest.mark.parametrize(
    ("code", "terms", "cause"),
    [
        ("RDG", {}, "what the redress is"),
        ("RDG", {"redress": "earlier_races"}, "first race"),
        ("RDG", {"seconds": 5000}, "nothing of her elapsed time"),
        ("DSQ", {"percent": 20}, "takes no percent"),
        ("DSQ", {"reason": " "}, "reason"),
        ("XYZ", {}, "not a scoring code"),
        ("DSQ", {"entry_id": 999}, "no entry 999"),
    ],
)
def test_a_decision_that_cannot_be_scored_is_refused(api, regatta, race, code, terms, cause):
    assert cause in regatta.decide(race, "A", code, 422, **terms)["detail"]
    assert api.get(f"/races/{race}/decisions")["items"] == []


def test_a_scorer_records_only_what_needs_no_hearing(api, regatta, race):
    scorer, jury = api.as_role("scorer"), api.as_role("jury")
    body = {"entry_id": regatta.entries["A"], "reason": "Seen from the line"}
    own = scorer.post(f"/races/{race}/decisions", body | {"code": "ZFP"}, 201)
    for terms in [{"code": "DSQ"}, {"code": "DNE"}, {"code": "RDG", "points": 1}]:
        scorer.post(f"/races/{race}/decisions", body | terms, 403)
    jurys = jury.post(f"/races/{race}/decisions", body | {"code": "SCP"}, 201)
    scorer.post(f"/decisions/{jurys['id']}/withdrawal", {"reason": "No"}, 403)
    scorer.post(f"/decisions/{own['id']}/withdrawal", {"reason": "Another boat"}, 200)
    jury.put(f"/races/{race}/finishes", {"finishes": []}, 403)


def explained(regatta, race, sail_number):
    answer = regatta.api.get(f"/races/{race}/entries/{regatta.entries[sail_number]}/explain")
    row, working = answer["result"], answer["working"]
    for name in ("place", "corrected_s", "corrected_delta_s", "code"):
        assert working["boat"][name] == row[name], name
    return row, {step["title"]: step["text"] for step in working["steps"]}


def test_the_working_tells_her_place_from_that_of_her_credited_time(regatta, race):
    regatta.decide(race, "C", "RDG", seconds=25)
    row, steps = explained(regatta, race, "C")
    assert (row["place"], row["corrected_s"], row["points"]) == (3, 995, 1)
    assert "would take place 1" in steps["Place"]
    assert "stays in place 3" in steps["Place"]


@pytest.mark.parametrize("moves_others", [False, True])
@pytest.mark.parametrize(("code", "terms", "points"), [("RDG", {"points": 2}, 2), ("DSQ", {}, 5)])
def test_seconds_lapse_with_their_redress(regatta, race, code, terms, points, moves_others):
    regatta.decide(race, "C", "RDG", seconds=25, moves_others=moves_others)
    regatta.decide(race, "C", code, **terms)
    row, steps = explained(regatta, race, "C")
    assert (row["corrected_s"], row["points"]) == (1020, points)
    assert steps["Corrected time"] == "1020 s (0:17:00)."
    assert regatta.results(race, "points")["A"] == 1


def test_the_working_does_not_call_a_retired_boat_disqualified(regatta, race):
    regatta.decide(race, "C", "RET")
    assert explained(regatta, race, "C")[1]["Place"].endswith("scored RET.")


def test_a_start_with_a_decision_cannot_be_removed(api, regatta):
    other = regatta.add_class("Other", ["Z"])
    race = regatta.race({"Z": 900}, class_ids=[regatta.class_id, other])
    regatta.decide(race, "A", "DNE")
    api.patch(f"/races/{race}", {"starts": [{"class_id": regatta.class_id, "remove": True}]}, 409)
