"""The same facts give the same results by sheet, by JSON, on the line page and as decisions."""

import datetime as dt
import random

import pytest

from tests.invented import certificates
from tests.service.web.committee.filling import press
from tests.service.web.visitors import text_of

GUN = dt.datetime(2026, 6, 13, 12)
CODES = [None, None, "DSQ", "RET", "DNE", "UFD", "BFD", "OCS", "DNF", "ZFP", "SCP"]
FIGURES = ("place", "corrected_s", "implied_wind_kt", "points", "code")
COURSE = {"model": "windward_leeward", "distance_nm": 8}


def by_sheet(api, scorer, regatta, race, facts):
    rows = [f"{sail},{time:%H:%M:%S},{code or ''}" for sail, time, code in facts]
    api.upload(f"/races/{race}/finishes/import", "\n".join(["Sail,Finish,Code", *rows]).encode())


def by_pasted_text(api, scorer, regatta, race, facts):
    text = "\n".join(f"{sail} {time:%H.%M.%S} {code or ''}" for sail, time, code in facts)
    page = press(scorer, f"/manage/races/{race}/finishes", "Preview", {"text": text})
    press(scorer, page, "Save finishes")


def by_json(api, scorer, regatta, race, facts):
    rows = [{"sail_number": s, "finish_time": t.isoformat(), "code": c} for s, t, c in facts]
    api.put(f"/races/{race}/finishes", {"finishes": rows})


def on_the_line(api, scorer, regatta, race, facts):
    for sail, time, code in facts:
        finish = {"finish_time": f"{time.isoformat()}+01:00", "code": code}
        tap = {"entry_id": regatta.entries[sail], "finish": finish, "replaces": {}}
        scorer.send(f"/manage/races/{race}/line/taps", tap, 200)


def by_decisions(api, scorer, regatta, race, facts):
    by_json(api, scorer, regatta, race, [(sail, time, None) for sail, time, _ in facts])
    for sail, _, code in facts:
        if code:
            regatta.decide(race, sail, code)


@pytest.mark.parametrize("seed", range(3))
def test_a_fact_means_the_same_however_it_arrives(api, visit, seed):
    draw, scorer = random.Random(seed), visit("scorer")
    regatta = api.regatta(certificates(15)[seed * 5 :][:5])
    # The first boat is disqualified and the fastest, so she would set the scoring wind.
    codes = ["DSQ", *draw.choices(CODES, k=4)]
    times_s = [4_800, *(draw.randrange(5_400, 6_200) for _ in range(4))]
    times = [GUN + dt.timedelta(seconds=each) for each in times_s]
    facts = list(zip(regatta.entries, times, codes, strict=True))
    outcomes = {}
    for way in (by_decisions, by_json, by_sheet, by_pasted_text, on_the_line):
        race = regatta.race(method="pcs", course=COURSE, start_time=GUN.isoformat())
        way(api, scorer, regatta, race, facts)
        table = api.get(f"/races/{race}/results")["classes"][0]
        boats = {boat["sail_number"]: [boat[key] for key in FIGURES] for boat in table["boats"]}
        outcomes[way.__name__] = table["scoring_wind_kt"], boats
    assert outcomes["by_decisions"][0] is not None
    assert outcomes == dict.fromkeys(outcomes, outcomes["by_decisions"])


def test_laps_places_and_own_starts_mean_on_a_sheet_what_they_do_in_json(api):
    regatta = api.regatta(["A 1", "B 2"], code_scores={"AVG": {"points": 1.5}})
    for text, rows in [
        ("Laps,Finish\nA 1,3,13:00:00\nB 2,2,12:50:00", [(3600, "laps", 3), (3000, "laps", 2)]),
        ("Place\nA 1,2\nB 2,1", [(None, "position", 2), (None, "position", 1)]),
        ("Finish\nA 1,avg\nB 2,13:00:00", [(None, "code", "AVG"), (3600, "code", None)]),
        (
            "Own start,Finish\nA 1,12:20,13:10:00\nB 2,,13:00:00",
            [(3000, "start_time", "12:20:00"), (3600, "code", None)],
        ),
    ]:
        first, second = regatta.race(), regatta.race()
        api.upload(f"/races/{first}/finishes/import", f"Sail,{text}".encode())
        finishes = [
            {"sail_number": sail, "elapsed_s": elapsed_s, name: value}
            for sail, (elapsed_s, name, value) in zip(regatta.entries, rows, strict=True)
        ]
        api.put(f"/races/{second}/finishes", {"finishes": finishes})
        for figure in ("place", "corrected_s", "points", "code"):
            assert regatta.results(first, figure) == regatta.results(second, figure), text


def test_own_ratings_on_another_scale_are_doubted_before_and_after_saving(api, visit):
    fleet = certificates(3)
    regatta, scorer = (
        api.regatta([*fleet, {"sail_number": "FRA 9", "rating": 1.0}]),
        visit("scorer"),
    )
    race = regatta.race(method="tot", course=COURSE)
    text = "\n".join(f"{sail} 13:3{at}:00" for at, sail in enumerate(regatta.entries))
    preview = press(scorer, f"/manage/races/{race}/finishes", "Preview", {"text": text})
    table = api.upload(f"/races/{race}/finishes/import", text.encode())["classes"][0]
    assert "own_ratings_on_other_scale" in [each["code"] for each in table["messages"]]
    assert "Every row is clear" not in text_of(preview)
    for page in (preview, scorer.get(f"/manage/races/{race}")):
        assert "FRA 9" in text_of(page)
        assert "scale" in text_of(page)
