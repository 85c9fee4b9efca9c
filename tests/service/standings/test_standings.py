"""Series standings by class, by division and overall."""

import pytest

from tests.service.api import by_sail

ONE_DISCARD = [{"from_races": 3, "count": 1}]


def sail(regatta, order, **options):
    """A race that the boats finish in this order."""
    return regatta.race({boat: 100 * (n + 1) for n, boat in enumerate(order)}, **options)


def test_a_dne_and_both_tie_breaks(api):
    regatta = api.regatta(list("PQRTUV"), discards=ONE_DISCARD)
    first = sail(regatta, "TPQRUV")
    regatta.decide(first, "T", "DNE")
    for order in ("RPTQUV", "QTRPUV", "TURVPQ"):
        sail(regatta, order)
    boats = regatta.standings()
    # P 1 2 4 (5), Q 2 4 1 (6), R (3) 1 3 3, T 7 (3) 2 1.
    assert [(boat["rank"], boat["net_points"]) for boat in map(boats.get, "PQRT")] == [
        (1, 7),
        (2, 7),
        (3, 7),
        (4, 10),
    ]
    assert [boats[each]["tie_break"]["rule"] for each in "PQR"] == ["A8.2", "A8.2", "A8.1"]
    assert [race["discarded"] for race in boats["T"]["races"]] == [False, True, False, False]


def test_weighted_and_non_discardable_races(api):
    regatta = api.regatta(list("AB"), discards=ONE_DISCARD)
    sail(regatta, "AB")
    sail(regatta, "AB")
    sail(regatta, "BA", race={"weight": 1.5, "discardable": False})
    assert regatta.standings("net_points") == {"B": 2 + 1.5, "A": 1 + 3}


def test_abandoned_unsailed_and_unfinished_races_do_not_count(api):
    regatta = api.regatta(list("AB"), discards=ONE_DISCARD, minimum_races=3)
    sail(regatta, "AB")
    sail(regatta, "AB")
    api.patch(f"/races/{sail(regatta, 'BA')}", {"abandoned": True})
    regatta.race({"A": "DNF", "B": "DNF"})
    regatta.race()
    standings = api.get(f"/classes/{regatta.class_id}/standings")
    assert by_sail(standings, "net_points") == {"A": 2, "B": 4}
    assert (standings["discards"], standings["minimum_reached"]) == (0, False)


def test_races_count_in_the_order_of_their_starts(api):
    regatta = api.regatta(list("AB"))
    sail(regatta, "AB", start_time="2026-06-20T12:00:00")
    sail(regatta, "BA")
    assert regatta.standings("rank") == {"A": 1, "B": 2}  # A won the last race (A8.2).


def test_a_draft_counts_only_for_officials_who_ask(api):
    regatta = api.regatta(list("AB"))
    sail(regatta, "AB")
    sail(regatta, "AB", race={"status": "draft"})
    assert regatta.standings("net_points") == {"A": 1, "B": 2}
    assert regatta.standings("net_points", drafts=True) == {"A": 2, "B": 4}
    api.public.get(f"/classes/{regatta.class_id}/standings", 404, drafts=True)


def test_new_discards_under_final_results_need_a_reason(api):
    regatta = api.regatta(list("AB"))
    for order in ("AB", "AB", "BA"):
        api.patch(f"/races/{sail(regatta, order)}", {"status": "final"})
    assert api.get(f"/classes/{regatta.class_id}/standings")["status"] == "final"
    api.patch(f"/classes/{regatta.class_id}", {"discards": ONE_DISCARD}, 422)
    api.patch(f"/classes/{regatta.class_id}", {"discards": ONE_DISCARD, "reason": "SI 12"})
    assert regatta.standings("net_points") == {"A": 2, "B": 3}


@pytest.mark.parametrize(
    ("scoring", "expected"), [("extracted", {"B": 2, "D": 4}), ("rescored", {"B": 1, "D": 2})]
)
def test_a_division(api, scoring, expected):
    boats = ["A", {"sail_number": "B", "divisions": ["Corinthian"]}, "C"]
    boats.append({"sail_number": "D", "divisions": ["corinthian"]})
    regatta = api.regatta(boats, division_scoring=scoring)
    sail(regatta, "ABCD")
    assert regatta.standings("net_points", division="CORINTHIAN") == expected
    assert regatta.standings("rank", division="Corinthian") == {"B": 1, "D": 2}
    api.get(f"/classes/{regatta.class_id}/standings", 404, division="Youth")


def test_classes_on_one_course_have_an_overall_result(api):
    regatta = api.regatta([{"sail_number": "A", "rating": 600}])
    slow = regatta.add_class("Slow", [{"sail_number": "B", "rating": 700}, "C"])
    race = regatta.race(
        {"A": 6000, "B": 6900},
        class_ids=[regatta.class_id, slow],
        method="tod",
        course={"distance_nm": 10},
    )
    (overall,) = api.public.get(f"/races/{race}/results/overall")["overall"]
    assert by_sail(overall, "corrected_s") == {"B": 6900 - 100 * 10, "A": 6000, "C": None}
    (series,) = api.public.get(f"/events/{regatta.id}/standings")["overall"]
    assert by_sail(series, "net_points") == {"B": 1, "A": 2, "C": 4}

    shorter = {"class_id": slow, "course": {"distance_nm": 8}}
    api.patch(f"/races/{race}", {"starts": [shorter]})
    assert api.get(f"/events/{regatta.id}/standings")["overall"] == []


def test_standings_are_not_final_while_a_race_is_still_to_come(api):
    regatta = api.regatta(list("AB"))
    api.patch(f"/races/{sail(regatta, 'AB')}", {"status": "final"})
    last, path = regatta.race(), f"/classes/{regatta.class_id}/standings"
    assert api.get(path)["status"] == "provisional"
    api.patch(f"/races/{last}", {"abandoned": True})
    assert api.get(path)["status"] == "final"
