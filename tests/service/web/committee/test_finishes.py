"""Finishes by file, by hand and by tap."""

import pytest

from tests.service.web.committee.filling import errors, press, shown
from tests.service.web.visitors import text_of
from tests.shared_data import certificates, shared, shared_json

ONE = {"finish_time": "2026-06-13T12:00:00Z"}  # 13:00:00 in Dublin, an hour after the start.


@pytest.fixture
def scorer(visit):
    return visit("scorer")


@pytest.fixture
def regatta(api):
    regatta = api.regatta(["IRL 2507", "IRL 1551", "GBR 251"])
    regatta.home = f"/manage/races/{regatta.race()}"
    return regatta


def outcomes(regatta):
    boats = regatta.results(regatta.races[0])
    return {sail: boat["code"] or boat["elapsed_s"] for sail, boat in boats.items()}


def tap(visitor, regatta, sail, finish, replaces=None, status=200, key=None):
    body = {"entry_id": regatta.entries[sail], "finish": finish, "replaces": replaces or {}}
    headers = {"Idempotency-Key": key} if key else None
    return visitor.send(f"{regatta.home}/line/taps", body, status, headers=headers).json()


def test_unclear_rows_are_fixed_over_several_previews(scorer, regatta):
    rows = b"Sail,Finish\nIRL 2570,13:00:00\nIRL 1551,13:61:00\nFRA 9,13:20:00\n"
    page = press(scorer, f"{regatta.home}/finishes", "Preview", files={"file": ("r.csv", rows)})
    assert "3 questions" in text_of(page)
    answers = {"fixes.r2.boat.suggested": regatta.entries["IRL 2507"], "fixes.r4.skip": "true"}
    page = press(scorer, page, "Save finishes", answers)
    assert "1 question " in text_of(page)
    page = press(scorer, page, "Check again", {"fixes.r3.time": "131600"})
    assert not outcomes(regatta)
    press(scorer, page, "Save finishes")
    assert outcomes(regatta) == {"IRL 2507": 3600, "IRL 1551": 4560, "GBR 251": "DNC"}


@pytest.mark.parametrize(("box", "elapsed_s"), [("13:61:00", 3660), ("13:02:00", 3720)])
def test_a_ticked_suggestion_yields_only_to_a_time_typed_with_it(scorer, regatta, box, elapsed_s):
    page = press(scorer, f"{regatta.home}/finishes", "Preview", {"text": "2507 13:61:00"})
    answers = {"fixes.r1.time": ["13:61:00", box], "fixes.r1.time.suggested": "13:01:00"}
    press(scorer, page, "Save finishes", answers)
    assert outcomes(regatta)["IRL 2507"] == elapsed_s


@pytest.mark.parametrize(("changes", "kept"), [({}, 3000), ({"mode": "replace"}, "DNC")])
def test_rows_add_to_the_sheet_unless_told_to_replace_it(scorer, regatta, changes, kept):
    regatta.finish(regatta.races[0], {"GBR 251": 3000})
    page = press(scorer, f"{regatta.home}/finishes", "Preview", {"text": "2507 13:00:00"})
    press(scorer, page, "Save finishes", changes)
    assert outcomes(regatta) == {"IRL 2507": 3600, "IRL 1551": "DNC", "GBR 251": kept}


def test_a_preview_that_another_scorer_overtook_shows_their_time(scorer, regatta):
    page = press(scorer, f"{regatta.home}/finishes", "Preview", {"text": "2507 13:00:09"})
    assert shown(press(scorer, page, "Back"), "Preview")["text"] == "2507 13:00:09"
    tap(scorer, regatta, "IRL 2507", ONE)
    page = press(scorer, page, "Save finishes", status=412)
    assert "<del>13:00:00</del>" in page.text
    press(scorer, page, "Save finishes")
    assert outcomes(regatta)["IRL 2507"] == 3609


def test_one_time_is_corrected_while_other_boats_finish(scorer, regatta):
    regatta.finish(regatta.races[0], {"IRL 2507": "2026-06-14T02:00:00"})
    path = f"{regatta.home}/finishes/{regatta.entries['IRL 2507']}"
    page, stale = scorer.get(path), scorer.get(path)
    assert shown(page, "Save")["time"] == "2026-06-14 02:00:00"
    tap(scorer, regatta, "GBR 251", ONE)
    page = press(scorer, page, "Save", {"time": "25:61"}, 422)
    assert list(errors(page)) == ["time"]
    press(scorer, page, "Save", {"time": "2026-06-14 02:00:05"})
    assert outcomes(regatta)["IRL 2507"] == 14 * 3600 + 5
    page = press(scorer, stale, "Save", {"code": "RET"}, 412)
    assert "now has: 2026-06-14 02:00:05" in text_of(page)
    press(scorer, page, "Save")
    assert outcomes(regatta) == {"GBR 251": 3600, "IRL 2507": "RET", "IRL 1551": "DNC"}


def test_a_tap_sent_again_does_not_bring_back_an_undone_time(scorer, regatta):
    tap(scorer, regatta, "IRL 2507", ONE, key="first")
    tap(scorer, regatta, "IRL 2507", {}, ONE, key="undo")
    tap(scorer, regatta, "IRL 2507", ONE, key="first")
    assert outcomes(regatta)["IRL 2507"] == "DNC"


def test_a_tap_never_replaces_a_time_that_its_scorer_has_not_seen(scorer, visit, regatta):
    tap(visit("scorer"), regatta, "IRL 2507", ONE)
    later = {"finish_time": "2026-06-13T12:00:02Z"}
    assert "13:00:00" in tap(scorer, regatta, "IRL 2507", later, status=412)["detail"]
    tap(scorer, regatta, "IRL 2507", {}, later, status=412)
    assert outcomes(regatta)["IRL 2507"] == 3600
    tap(scorer, regatta, "IRL 2507", later, ONE)
    assert outcomes(regatta)["IRL 2507"] == 3602


def test_closing_the_finish_codes_only_the_boats_still_racing(scorer, api, regatta):
    page = scorer.get(f"{regatta.home}/line")
    tap(scorer, regatta, "IRL 2507", ONE)
    tap(scorer, regatta, "GBR 251", {"code": "OCS"})
    press(scorer, page, "Close the finish", {"code": "DNF"})
    assert outcomes(regatta) == {"IRL 2507": 3600, "GBR 251": "OCS", "IRL 1551": "DNF"}
    assert api.get(f"/races/{regatta.races[0]}")["finishing_closed"]
    press(scorer, f"{regatta.home}/line", "Open it again")
    assert not api.get(f"/races/{regatta.races[0]}")["finishing_closed"]


@pytest.mark.sqlite_only
def test_every_sample_sheet_gives_its_answer_through_the_preview(scorer, api):
    answers = shared_json("finish-sheets/answers.json")
    stored = {each["RefNo"]: each for each in certificates("2026-IRL")}
    regatta = api.regatta([stored[boat["ref_no"]] for boat in answers["boats"]])
    expected = {boat["sail_number"]: boat.get("corrected_s") for boat in answers["boats"]}
    for name, about in answers["files"].items():
        race = regatta.race(method="tot", start_time=about["start_time"], race={"name": "Race 1"})
        file = {"file": (name, shared(f"finish-sheets/{name}").read_bytes())}
        page = press(scorer, f"/manage/races/{race}/finishes", "Preview", files=file)
        press(scorer, page, "Save finishes")
        refused = name.startswith("refuse")
        assert ("to answer below" in page.text) == refused, name
        assert regatta.results(race, "corrected_s") == ({} if refused else expected), name


def test_one_question_settles_a_sheet_whose_times_could_be_of_either_kind(api, visit):
    regatta = api.regatta([{"sail_number": f"IRL {n}", "rating": 1.0} for n in (1, 2)])
    race_id, scorer = regatta.race(method="tot"), visit("scorer")
    # After a start at noon, 12:40 is 40 minutes as a time of day, and else 12 minutes 40 seconds.
    sheet = {"text": "IRL 1 12:40\nIRL 2 12:45"}
    asked = press(scorer, f"/manage/races/{race_id}/finishes", "Preview", sheet)
    assert "1 question to answer" in text_of(asked)
    read = press(scorer, asked, "Check again", {"time_kind": "finish"})
    assert "0:40:00 elapsed" in text_of(read)
    changed = press(scorer, read, "Check again", {"time_kind": "elapsed"})
    assert "Times without a header are" in text_of(changed)
    assert "0:40:00 elapsed" not in text_of(changed)


def test_a_column_and_a_title_are_answered_in_the_preview(scorer, regatta, api):
    text = "Start 12:10\nSail,Finish,Extra\n2507,13:00:00,5\n1551,13:01:00,"
    page = press(scorer, f"{regatta.home}/finishes", "Preview", {"text": text})
    assert "Nothing was made of column" in text_of(page)
    answers = {"_offer.1": "Extra:penalty_points", "fixes.r1.rows": "1:keep"}
    page = press(scorer, page, "Check again", answers)
    assert "SCP 5 points" in text_of(page)
    page = press(scorer, page, "Check again", {"_meaning.3": "penalty_minutes"})
    press(scorer, page, "Save finishes")
    race = regatta.races[0]
    assert regatta.results(race, "place") == {"IRL 1551": 1, "IRL 2507": 2, "GBR 251": None}
    assert api.get(f"/races/{race}")["finishing_closed"]


def test_a_sheet_of_some_boats_can_leave_the_finish_open(scorer, regatta, api):
    page = press(scorer, f"{regatta.home}/finishes", "Preview", {"text": "2507 13:00:00"})
    press(scorer, page, "Save finishes", {"close_finishing": "false"})
    assert outcomes(regatta)["IRL 2507"] == 3600
    assert not api.get(f"/races/{regatta.races[0]}")["finishing_closed"]


def test_a_time_far_from_her_fleet_is_doubted_before_and_after_saving(scorer, regatta):
    regatta.enter("FRA 9")
    text = "2507 13:23:00\n9 13:27:00\n1551 13:32:00\n251 14:21:00"
    page = press(scorer, f"{regatta.home}/finishes", "Preview", {"text": text})
    assert "Every row is clear" not in text_of(page)
    press(scorer, page, "Save finishes")
    for shown_page in (page, scorer.get(regatta.home)):
        assert "GBR 251" in text_of(shown_page).partition("2:21:00")[0][-80:]
