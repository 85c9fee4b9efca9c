"""Rule 305 and rule 402.11, on the invented polar curve race.

As sailed: INV 1 6040 s (her 14 kt is the scoring wind), INV 2 6190, INV 3 6255 (the scratch
boat), INV 4 6275 and INV 5 6470. Five entries, so DNF scores 6.
"""

import copy
import math
from concurrent.futures import ThreadPoolExecutor

import pytest

from benchmarks.polar_curve import plain_scoring
from scoring import Leg
from service.results.verifying import verify
from tests import invented
from tests.service.api import by_sail
from tests.service.series.seasons import add_series
from tests.shared_data import shared_json

WINNER, SECOND, MID_FLEET = "INV 1", "INV 2", "INV 4"
WIND_KT = 14
REASON = {"reason": "Remeasured ashore"}


@pytest.fixture
def sailed():
    return invented.polar_curve_race()


def wind_without_the_winner_kt():
    """By the separate implementation that the benchmarks use."""
    race = invented.polar_curve_race()
    others = race["boats"][1:]
    return plain_scoring(
        [boat["certificate"]["Allowances"] for boat in others],
        [boat["elapsed_s"] for boat in others],
        tuple(Leg(**leg) for leg in race["course"]["legs"]),
    )[0].implied_wind_kt


@pytest.fixture
def regatta(api, sailed):
    regatta = api.regatta([boat["certificate"] for boat in sailed["boats"]])
    regatta.race(elapsed(sailed), method="pcs", course=sailed["course"])
    return regatta


def elapsed(sailed):
    return {boat["certificate"]["SailNo"]: boat["elapsed_s"] for boat in sailed["boats"]}


def boat_of(sailed, sail_number):
    return next(boat for boat in sailed["boats"] if boat["certificate"]["SailNo"] == sail_number)


def remeasured(api, sailed, sail_number, percent):
    """Her certificate with every allowance this much shorter, imported."""
    certificate = copy.deepcopy(boat_of(sailed, sail_number)["certificate"])
    factor = 1 - percent / 100
    for name, row in certificate["Allowances"].items():
        if not name.startswith("Wind") and not name.endswith("Angle"):
            row[:] = [value * factor for value in row]
    certificate["APHD"] = round(certificate["APHD"] * factor, 1)
    certificate["APHT"] = round(600 / certificate["APHD"], 4)
    certificate["RefNo"] += f"R{percent}"
    api.import_certificates([certificate])
    return certificate


def lodge(regatta, sail_number, status=201, **body):
    path = f"/entries/{regatta.entries[sail_number]}/protests"
    return regatta.api.post(path, {"kind": "measurement"} | body, status)


def protest_and_decide(regatta, sailed, sail_number, percent, **body):
    certificate = remeasured(regatta.api, sailed, sail_number, percent)
    protest = lodge(regatta, sail_number, remeasured_ref=certificate["RefNo"], **body)
    regatta.api.post(f"/protests/{protest['id']}/decision", REASON, 200)
    return protest, certificate


def table(regatta, race=0):
    return regatta.api.get(f"/races/{regatta.races[race]}/results")["classes"][0]


def scored_afresh(api, sailed, certificate):
    """The race as if she had held this certificate from the start."""
    race = copy.deepcopy(sailed)
    boat_of(race, certificate["SailNo"])["certificate"] = certificate
    return api.post("/score", race)


def sailed_times(sailed):
    return {b["certificate"]["SailNo"]: b["expected"]["corrected_s"] for b in sailed["boats"]}


@pytest.mark.sqlite_only
def test_a_ruling_reaches_only_series_scored_on_her_certificate(regatta, sailed):
    spring, scratch = add_series(regatta, name="Spring"), add_series(regatta, "scratch")
    protest, _ = protest_and_decide(regatta, sailed, MID_FLEET, 0.5)
    (moves,) = protest["preview"]["series"]
    assert (moves["series_id"], len(moves["races"]), len(moves["standings"])) == (spring.id, 1, 1)
    assert spring.results(regatta.races[0], "code")[MID_FLEET] == "DSQ"
    assert scratch.results(regatta.races[0], "code")[MID_FLEET] is None
    path, public = f"/protests/{protest['id']}", regatta.api.public
    assert public.get(path)["preview"]["series"] == [moves]
    printed = public.send("GET", f"{path}/decision", params={"format": "html"}).text
    assert "Race 1, Spring" in printed and "Series, Spring" in printed
    regatta.api.patch(f"/races/{regatta.races[0]}", {"status": "draft", "reason": "To check"})
    assert public.get(path)["preview"]["series"] == []


def test_the_edges_are_exact(api, sailed):
    certificate = sailed["boats"][0]["certificate"] | {"APHD": 600.0}
    regatta = api.regatta([certificate])
    for aph, outcome, costs in [
        (612.0, "dismissed", "protestor"),
        (599.4, "dismissed", "protestor"),
        (599.3, "rescored", "protestee"),
        (598.5, "rescored", "protestee"),
        (598.4, "penalized", "protestee"),
        (597.7, "penalized", "protestee"),
        (597.6, "disqualified", "protestee"),
    ]:
        protest = lodge(regatta, WINNER, remeasured_aph=aph)
        assert (protest["outcome"], protest["costs"]) == (outcome, costs)
        assert protest["may_race"] == (outcome != "disqualified")
        assert protest["difference_percent"] == pytest.approx((600 - aph) / 6)


def test_a_mid_fleet_boat_is_rescored_in_the_wind_that_stood(regatta, sailed):
    protest, _ = protest_and_decide(regatta, sailed, MID_FLEET, 0.2)
    assert protest["outcome"] == "rescored"
    # Her ToD was 619.1 and is 0.2% less; the scratch boat's 6040 s stays.
    hers = 6426 - math.floor(619.1 * 0.998 * 10 + 0.5) + 6040
    assert table(regatta)["scoring_wind_kt"] == WIND_KT
    assert by_sail(table(regatta), "corrected_s") == sailed_times(sailed) | {MID_FLEET: hers}


def test_the_wind_stays_even_if_an_office_error_makes_her_the_best_boat(api, regatta, sailed):
    _, certificate = protest_and_decide(regatta, sailed, MID_FLEET, -5, kind="office_error")
    assert scored_afresh(api, sailed, certificate)["scoring_wind_kt"] > WIND_KT
    assert table(regatta)["scoring_wind_kt"] == WIND_KT
    assert table(regatta)["boats"][0]["sail_number"] == MID_FLEET

    # It still follows a corrected finish time, and a later race is scored on the new certificate.
    regatta.finish(regatta.races[0], elapsed(sailed) | {WINNER: 6660})
    assert table(regatta)["scoring_wind_kt"] == wind_without_the_winner_kt()
    regatta.race(elapsed(sailed), method="pcs", course=sailed["course"])
    assert table(regatta, 1)["scoring_wind_kt"] > WIND_KT


@pytest.mark.parametrize(("percent", "kind"), [(0.2, "measurement"), (3, "office_error")])
def test_the_winners_new_certificate_moves_the_wind(api, regatta, sailed, percent, kind):
    _, certificate = protest_and_decide(regatta, sailed, WINNER, percent, kind=kind)
    afresh = scored_afresh(api, sailed, certificate)
    assert table(regatta)["scoring_wind_kt"] == afresh["scoring_wind_kt"] < WIND_KT
    assert by_sail(table(regatta), "corrected_s") == by_sail(afresh, "corrected_s")
    assert api.get(f"/entries/{regatta.entries[WINNER]}")["certificate_ref"] == certificate["RefNo"]


def test_a_penalty_leaves_a_mid_fleet_boats_rating_and_is_capped(regatta, sailed):
    protest, _ = protest_and_decide(regatta, sailed, MID_FLEET, 0.3)
    assert protest["outcome"] == "penalized"
    assert by_sail(table(regatta), "corrected_s") == sailed_times(sailed)
    assert list(by_sail(table(regatta), "points").values()) == [1, 2, 3, 6, 5]  # 4 + 3, at most 6.


def test_a_penalised_winner_is_rescored_in_the_race_she_won_alone(api, regatta, sailed):
    regatta.race(elapsed(sailed), method="tot")
    before = by_sail(table(regatta, 1))[WINNER]
    _, certificate = protest_and_decide(regatta, sailed, WINNER, 0.3)
    afresh = scored_afresh(api, sailed, certificate)
    assert by_sail(table(regatta), "corrected_s") == by_sail(afresh, "corrected_s")
    assert by_sail(table(regatta), "points")[WINNER] == 1 + 3
    after = by_sail(table(regatta, 1))[WINNER]
    assert (after["tot"], after["points"]) == (before["tot"], min(before["points"] + 3, 6))


@pytest.mark.parametrize(
    ("boat", "wind_kt"), [(WINNER, wind_without_the_winner_kt()), (MID_FLEET, WIND_KT)]
)
def test_only_a_disqualified_winner_stops_setting_the_wind(api, regatta, boat, wind_kt):
    protest = lodge(regatta, boat, remeasured_aph=500)
    api.post(f"/protests/{protest['id']}/decision", REASON)
    assert table(regatta)["scoring_wind_kt"] == wind_kt
    assert [each["points"] for each in table(regatta)["boats"]] == [1, 2, 3, 4, 6]
    assert by_sail(table(regatta), "code")[boat] == "DSQ"


def test_on_orcs_own_race_the_figures_follow_from_the_official_ones(api):
    """IRL 2507 sets the wind, 18.06372 kt. IRL-1551 is next, with 16.61642 kt."""
    race = shared_json("races/orc-service-constructed.json")
    regatta = api.regatta([boat["certificate"] for boat in race["boats"]])
    regatta.race(elapsed(race), method="pcs", course=race["course"])
    protest_and_decide(regatta, race, "IRL1972", 0.2)
    # Her ToD was 621.7829 and is 0.2% less; the scratch boat's 5009 s stays.
    hers = 5240 - math.floor(621.78289266749 * 0.998 * 8.11 + 0.5) + 5009
    assert table(regatta)["scoring_wind_kt"] == 18.06372
    assert by_sail(table(regatta), "corrected_s") == sailed_times(race) | {"IRL1972": hers}
    api.post(f"/protests/{lodge(regatta, 'IRL 2507', remeasured_aph=500)['id']}/decision", REASON)
    assert table(regatta)["scoring_wind_kt"] == 16.61642


def test_an_ordinary_disqualification_leaves_the_wind(regatta):
    regatta.decide(regatta.races[0], WINNER, "DSQ")
    assert table(regatta)["scoring_wind_kt"] == WIND_KT


def test_only_races_sailed_with_the_wrong_rating_are_penalised(api, regatta, sailed):
    regatta.race(elapsed(sailed))
    regatta.race({WINNER: 5000})
    protest = lodge(regatta, MID_FLEET, remeasured_aph=500, race_ids=regatta.races[1:])
    api.post(f"/protests/{protest['id']}/decision", REASON)
    assert [race["code"] for race in regatta.standings("races")[MID_FLEET]] == [None, "DSQ", "DNC"]


def test_two_protests_of_one_fault_penalise_her_once(api, regatta, sailed):
    for _ in range(2):
        protest_and_decide(regatta, sailed, SECOND, 0.3)
    assert by_sail(table(regatta), "points")[SECOND] == 2 + 3


def test_the_preview_changes_nothing_and_is_what_the_decision_does(api, regatta, sailed):
    certificate = remeasured(api, sailed, WINNER, 0.3)
    before, standings = api.get(f"/races/{regatta.races[0]}/results"), regatta.standings()
    protest = lodge(regatta, WINNER, remeasured_ref=certificate["RefNo"])
    assert api.get(f"/races/{regatta.races[0]}/results") == before
    assert regatta.standings() == standings
    api.public.get(f"/protests/{protest['id']}", 404)

    decided = api.post(f"/protests/{protest['id']}/decision", REASON)
    assert decided["preview"] == protest["preview"]
    (moves,) = protest["preview"]["races"][0]["classes"]
    for sail_number, boat in by_sail(table(regatta)).items():
        assert by_sail(moves, "after")[sail_number].items() <= boat.items()
    ranks = by_sail(protest["preview"]["standings"][0])[WINNER]
    # 1 + 3 points put her behind the boats with 2 and 3, level with the one that has 4.
    assert (ranks["before"]["rank"], ranks["after"]["rank"]) == (1, 3)
    assert api.public.get(f"/protests/{protest['id']}")["decision_reason"] == REASON["reason"]


@pytest.mark.parametrize("boat", [WINNER, MID_FLEET])
@pytest.mark.parametrize("percent", [0.2, 0.3, 0.5])
def test_a_reversal_restores_the_results_as_a_new_revision(api, regatta, sailed, boat, percent):
    before, standings = table(regatta), regatta.standings()
    protest, _ = protest_and_decide(regatta, sailed, boat, percent)
    assert table(regatta) != before
    api.post(f"/protests/{protest['id']}/reversal", {"reason": "Appeal upheld"}, 200)
    assert (table(regatta), regatta.standings()) == (before, standings)
    assert api.get(f"/races/{regatta.races[0]}")["revision"] == 4
    for step in ("reversal", "decision"):
        api.post(f"/protests/{protest['id']}/{step}", REASON, 409)
    with api.client.app.state.runtime.database.session(writes=False) as session:
        assert [verdict.differences for verdict in verify(session)] == [[]] * 4


def test_a_decision_is_refused_if_the_results_changed_since_the_preview(api, regatta, sailed):
    protest = lodge(regatta, MID_FLEET, remeasured_aph=500)
    regatta.finish(regatta.races[0], elapsed(sailed) | {WINNER: 6350})
    assert "changed" in api.post(f"/protests/{protest['id']}/decision", REASON, 409)["detail"]
    api.post(f"/protests/{protest['id']}/preview")
    api.post(f"/protests/{protest['id']}/decision", REASON, 200)


@pytest.mark.parametrize("same_protest", [True, False])
def test_two_juries_deciding_at_once_cannot_both_apply(api, regatta, same_protest):
    first = lodge(regatta, MID_FLEET, remeasured_aph=500)
    second = first if same_protest else lodge(regatta, WINNER, remeasured_aph=500)
    hearings = [(api.as_role("jury"), protest["id"]) for protest in (first, second)]

    def decide(hearing):
        return hearing[0].send("POST", f"/protests/{hearing[1]}/decision", REASON).status_code

    with ThreadPoolExecutor(2) as juries:
        assert sorted(juries.map(decide, hearings)) == [200, 409]
    assert len(api.get(f"/races/{regatta.races[0]}/decisions")["items"]) == 1


def test_a_late_protest_changes_nothing(api, regatta):
    api.patch(f"/events/{regatta.id}", {"protests_close_at": "2026-06-14T18:00:00"})
    on_time = lodge(regatta, WINNER, remeasured_aph=500, lodged_at="2026-06-14T18:00:00")
    late = lodge(regatta, WINNER, remeasured_aph=500, lodged_at="2026-06-14T18:00:01")
    assert (on_time["outcome"], late["outcome"]) == ("disqualified", "out_of_time")
    api.post(f"/protests/{late['id']}/decision", REASON, 200)
    assert api.get(f"/races/{regatta.races[0]}")["revision"] == 2


@pytest.mark.parametrize(("boat", "percent"), [(MID_FLEET, 0.2), (WINNER, 0.3)])
def test_an_aph_alone_is_not_enough_where_a_polar_is_needed(api, regatta, sailed, boat, percent):
    certificate = remeasured(api, sailed, boat, percent)
    protest = lodge(regatta, boat, remeasured_aph=certificate["APHD"])
    refusal = api.post(f"/protests/{protest['id']}/decision", REASON, 409)
    assert "remeasured_ref" in refusal["detail"]
    api.post(f"/protests/{protest['id']}/preview", {"remeasured_ref": certificate["RefNo"]})
    api.post(f"/protests/{protest['id']}/decision", REASON, 200)


@pytest.mark.parametrize("kind", ["measurement", "office_error"])
def test_an_estimate_is_previewed_but_never_applied(api, regatta, sailed, kind):
    area = boat_of(sailed, WINNER)["certificate"]["Area_Main"]
    protest = lodge(regatta, WINNER, kind=kind, changes={"Area_Main": area * 1.3})
    assert protest["is_estimate"] and protest["difference_percent"] > 0.4
    assert protest["preview"]["races"]
    assert "estimate" in api.post(f"/protests/{protest['id']}/decision", REASON, 409)["detail"]
    assert by_sail(table(regatta), "corrected_s") == sailed_times(sailed)


def test_a_scorer_can_neither_lodge_nor_decide(api, regatta):
    protest, scorer = lodge(regatta, WINNER, remeasured_aph=500), api.as_role("scorer")
    scorer.post(f"/entries/{regatta.entries[WINNER]}/protests", {"remeasured_aph": 500}, 403)
    scorer.post(f"/protests/{protest['id']}/decision", REASON, 403)


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ({}, "one of"),
        ({"remeasured_aph": 500, "remeasured_ref": "X"}, "one of"),
        ({"remeasured_aph": 0.98}, "seconds per mile"),
        ({"remeasured_ref": "NONE"}, "NONE"),
        ({"remeasured_aph": 500, "race_ids": [999]}, "no race 999"),
        ({"changes": {"Colour": 3}}, "Colour"),
    ],
)
def test_a_bad_protest_is_refused(api, regatta, body, cause):
    assert cause in lodge(regatta, WINNER, 422, **body)["detail"]
    assert api.get(f"/events/{regatta.id}/protests")["items"] == []


def scoring_wind_step(regatta, sail_number):
    path = f"/races/{regatta.races[0]}/entries/{regatta.entries[sail_number]}/explain"
    steps = regatta.api.get(path)["working"]["steps"]
    return next(step for step in steps if step["title"] == "Scoring wind")


@pytest.mark.parametrize(
    ("boat", "percent", "kind"), [(MID_FLEET, -6, "office_error"), (WINNER, 1, "measurement")]
)
def test_the_working_says_why_a_higher_wind_does_not_count(regatta, sailed, boat, percent, kind):
    assert scoring_wind_step(regatta, boat)["rule"] == "402.9"
    protest_and_decide(regatta, sailed, boat, percent, kind=kind)
    assert by_sail(table(regatta), "implied_wind_kt")[boat] > table(regatta)["scoring_wind_kt"]
    step = scoring_wind_step(regatta, boat)
    assert step["rule"] == "402.11"
    assert boat in step["text"].partition("counts.")[2]


@pytest.mark.parametrize("still_won", [True, False])
def test_a_corrected_certificate_replaces_that_of_a_penalty(api, regatta, sailed, still_won):
    if not still_won:  # She then wins by a few seconds, which 0.3% of 6342 s takes away.
        regatta.finish(regatta.races[0], elapsed(sailed) | {WINNER: 6480})
        margin = sorted(by_sail(table(regatta), "corrected_delta_s").values())[1]
        assert 0 < margin < 15
    protest_and_decide(regatta, sailed, WINNER, 0.3)
    penalised = table(regatta)
    assert (by_sail(penalised, "place")[WINNER] == 1) == still_won
    protest, corrected = protest_and_decide(regatta, sailed, WINNER, -1, kind="office_error")
    assert by_sail(table(regatta), "certificate_ref")[WINNER] == corrected["RefNo"]
    afresh_kt = scored_afresh(api, sailed, corrected)["scoring_wind_kt"]
    expected_kt = afresh_kt if still_won else penalised["scoring_wind_kt"]
    assert table(regatta)["scoring_wind_kt"] == expected_kt
    api.post(f"/protests/{protest['id']}/reversal", REASON)
    assert table(regatta) == penalised


def test_a_protest_outlives_the_deletion_of_one_of_its_races(api, regatta, sailed):
    spare = regatta.race(method="tot")
    protest = lodge(regatta, MID_FLEET, remeasured_aph=400, race_ids=regatta.races)
    api.delete(f"/races/{spare}")
    path = f"/protests/{protest['id']}"
    assert api.post(f"{path}/preview")["race_ids"] == regatta.races[:1]
    api.post(f"{path}/decision", REASON)
    assert by_sail(table(regatta), "code")[MID_FLEET] == "DSQ"


@pytest.mark.parametrize("names_races", [False, True])
def test_a_change_of_class_needs_a_new_preview(api, regatta, sailed, names_races):
    other = regatta.add_class("Other", [])
    start = {"class_id": other, "start_time": "2026-06-13T12:00:00", "method": "tot"}
    api.patch(f"/races/{regatta.races[0]}", {"starts": [start]})
    regatta.race(elapsed(sailed), method="tot")  # Her new class has no start in this one.
    race_ids = regatta.races if names_races else None
    path = f"/protests/{lodge(regatta, MID_FLEET, remeasured_aph=400, race_ids=race_ids)['id']}"
    api.patch(f"/entries/{regatta.entries[MID_FLEET]}", {"class_id": other})
    api.post(f"{path}/decision", REASON, 409)
    assert api.post(f"{path}/preview")["race_ids"] == regatta.races[:1]
    api.post(f"{path}/decision", REASON)
    (line,) = api.get(f"/races/{regatta.races[0]}/results")["classes"][1]["boats"]
    assert (line["code"], line["points"]) == ("DSQ", 2)


def test_a_protest_against_a_deleted_entry_can_only_be_discarded(api, sailed):
    regatta = api.regatta([boat_of(sailed, WINNER)["certificate"]])
    path = f"/protests/{lodge(regatta, WINNER, remeasured_aph=400)['id']}"
    api.delete(f"/entries/{regatta.entries[WINNER]}")
    assert "Discard" in api.post(f"{path}/decision", REASON, 409)["detail"]
    assert "Discard" in api.post(f"{path}/preview", None, 409)["detail"]
    api.delete(path)


def test_the_jury_is_told_of_races_that_her_certificate_did_not_rate(regatta, sailed):
    regatta.race(elapsed(sailed), method="scratch")
    warnings = lodge(regatta, MID_FLEET, remeasured_aph=400)["warnings"]
    assert any("did not rate her in Race 2," in warning for warning in warnings)


@pytest.mark.sqlite_only
def test_a_public_protest_names_no_draft_race(api, regatta, sailed):
    draft = regatta.race(elapsed(sailed), race={"name": "Secret race", "status": "draft"})
    protest = api.post(f"/entries/{regatta.entries[MID_FLEET]}/protests", {"remeasured_aph": 300})
    decided = api.post(f"/protests/{protest['id']}/decision", REASON)
    assert draft in decided["race_ids"]
    assert "Secret race" in " ".join(decided["warnings"])
    assert api.public.get(f"/protests/{protest['id']}")["race_ids"] == regatta.races[:1]
    own, listed = f"/protests/{protest['id']}", f"/events/{regatta.id}/protests"
    for path in (f"/api/v1{own}", f"/api/v1{own}/decision", f"/api/v1{listed}", own, listed):
        answer = api.client.get(path)
        assert answer.status_code == 200
        assert "Secret race" not in answer.text
