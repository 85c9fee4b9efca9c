"""The public pages of a series, a race's state, a boat's season and the prize list."""

import re

import pytest

from service.web.public.race_labels import race_labels
from tests.service.web.reading import link, tables
from tests.service.web.regatta import sail
from tests.service.web.season import start_at
from tests.service.web.visitors import NASTY, text_of

pytestmark = pytest.mark.sqlite_only


def add_series(regatta, name, system=None, **choices):
    body = {"name": name, "class_ids": [regatta.class_id], **choices}
    body["handicap"] = system and {"system": system}
    return f"/series/{regatta.api.post(f'/events/{regatta.id}/series', body)['id']}"


def columns(page, *headings):
    return [tuple(row[each] for each in headings) for row in tables(page)[0]]


@pytest.mark.parametrize(
    ("names", "labels"),
    [
        (["Race 7", "Race 8b", "Lambay Cup", "12"], ["R7", "R8b", "LC", "R12"]),
        (["Wednesday Race 3, 2026", "Autumn 1"], ["R3", "A1"]),
        (["Spring Race 1", "Summer Race 1"], ["Sp1", "Su1"]),
        (["Κούρσα 1", "Pursuit"], ["Κ1", "P"]),
        (["Race 1", "Race 1", "⛵"], ["#1", "#2", "#3"]),
    ],
)
def test_races_have_short_labels_that_keep_their_numbers(names, labels):
    assert race_labels(names) == labels


def test_a_race_is_to_come_then_under_way_then_finished(api, visit):
    regatta, public = api.regatta(["A", "B"]), visit()
    regatta.race({"A": 100, "B": 200})
    later, now = regatta.race(start_time=start_at(60)), regatta.race(start_time=start_at(-60))
    standings = f"/classes/{regatta.class_id}/standings"
    assert "Race 2 To come" in public.text(f"/races/{later}")
    regatta.finish(now, {"B": 1800})
    page = public.get(f"/races/{now}")
    assert "Race 3 Under way" in text_of(page)
    assert columns(page, "Boat", "Points") == [("B", "1"), ("A", "Racing")]
    assert "DNC" not in text_of(page)
    assert "Points Racing" in public.text(f"/races/{now}/entries/{regatta.entries['A']}")
    assert columns(public.get(standings), "Boat", "Net") == [("A", "1"), ("B", "2")]
    assert "Race 3 is under way" in public.text(standings)
    assert "Race 3" not in public.get(link(public.get(standings), "CSV")).text
    regatta.finish(now, {"B": 1800}, close_finishing=True)
    page = public.get(f"/races/{now}")
    assert "Race 3 Provisional" in text_of(page)
    assert columns(page, "Boat", "Points") == [("B", "1"), ("A", "DNC 3")]
    assert columns(public.get(standings), "Boat", "Net") == [("B", "3"), ("A", "4")]


def test_an_old_race_that_nobody_closed_is_not_live(api, visit):
    regatta = api.regatta(["A", "B"])
    page = visit().get(f"/races/{regatta.race({'A': 100}, start_time='2025-05-07T19:00')}")
    assert columns(page, "Boat", "Points") == [("A", "1"), ("B", "DNC 3")]
    assert not re.search("To lead|Racing|Under way|data-live-state", page.text)


def test_the_public_sees_no_insides_and_no_negative_time_behind(api, visit):
    sailed, public = sail(api), visit()
    regatta, course = sailed.regatta, {"model": "windward_leeward", "distance_nm": 6}
    race_id = regatta.race({"IRL 1": 3000, "IRL 2": 4000}, method="tot", course=course)
    regatta.decide(race_id, "IRL 1", "DSQ")
    page = public.get(f"/races/{race_id}")
    assert [row["Behind"] for row in tables(page)[0]] == ["", "", ""]
    assert "Rating Windward/leeward Course" in text_of(page)
    for path in (
        f"/races/{race_id}",
        f"/races/{sailed.race_id}",
        f"/events/{regatta.id}/standings",
    ):
        assert not re.search(r"(?i)TMF_|\brev\.|revision|\d\.\d{5}|-\d:\d\d", public.text(path))
    assert "TMF_Inshore" in public.text(f"/races/{race_id}/entries/{regatta.entries['IRL 2']}")
    assert "Revision 2" in public.text(link(page, "Updated"))


def test_own_ratings_are_marked_and_their_doubt_shows(api, visit):
    regatta, public = sail(api).regatta, visit()
    regatta.enter({"sail_number": "Own", "rating": 1.0})
    course = {"model": "windward_leeward", "distance_nm": 6}
    race_id = regatta.race({"IRL 1": 3000, "Own": 3000}, method="tot", course=course)
    (table,) = api.get(f"/races/{race_id}/results")["classes"]
    assert "own_ratings_on_other_scale" in [each["code"] for each in table["messages"]]
    page = public.get(f"/races/{race_id}")
    assert text_of(page).count("Own Own rating") == page.text.count(">Own rating<") == 1
    assert not re.search("TMF_|APHT", text_of(page))
    assert "scale" in re.search(r"notice warn small.*?</div>", page.text, re.DOTALL)[0]
    alone = api.regatta([{"sail_number": "A", "rating": 1.0}]).race({"A": 100}, method="tot")
    assert "Rating Own ratings" in public.text(f"/races/{alone}")


@pytest.fixture
def echo(api):
    """In race 1, k = 3669.291, and the next ratings are 1.005, 0.960, 1.050, 0.879 and 0.986."""
    ratings = {"A": 1.0, "B": 0.95, "C": 1.05, "D": 0.9, "E": 0.98}
    boats = [{"sail_number": sail, "ratings": {"echo": each}} for sail, each in ratings.items()]
    boats[1] |= {"skipper": NASTY, "club": "HYC", "boat_type": "J/109", "divisions": ["Old"]}
    regatta = api.regatta([*boats, "Unrated"])
    regatta.path = add_series(regatta, f"ECHO {NASTY}", "echo")
    regatta.race({"A": 3600, "B": 3700, "C": 3500, "D": 4500, "E": 3650, "Unrated": 3000})
    regatta.race({"A": 3000, "B": 4000, "C": 3100, "D": "DNF", "E": 3400})
    return regatta


def test_a_series_shows_its_ratings_their_working_and_who_is_left_out(echo, visit):
    public = visit()
    page = public.get(link(public.get(f"/races/{echo.races[0]}"), "ECHO"))
    assert columns(page, "Boat", "Rating", "Corrected", "Next") == [
        ("B", "0.950", "0:58:35", "0.960"),
        ("E", "0.980", "0:59:37", "0.986"),
        ("A", "1.000", "1:00:00", "1.005"),
        ("C", "1.050", "1:01:15", "1.050"),
        ("D", "0.900", "1:07:30", "0.879"),
    ]
    assert f"B {NASTY} · HYC · J/109" in text_of(page)
    assert "for lack of a rating: Unrated" in text_of(page)
    working = public.text(f"{echo.path}/races/{echo.races[0]}/entries/{echo.entries['B']}")
    assert "Next rating 0.960" in working
    assert "3669.29" in working
    following = public.get(link(page, "Next race"))
    assert ("B", "0.960") in columns(following, "Boat", "Rating")
    assert link(following, "Previous race") == page.url.path
    assert tables(public.get(f"{echo.path}/latest")) == tables(following)


def test_a_series_has_its_own_history(echo, visit):
    public, race = visit(), f"{echo.path}/races/{echo.races[0]}"
    first = echo.api.get(f"{race}/results")["revision"]
    echo.decide(echo.races[0], "B", "DSQ", reason="Port and starboard")
    assert "Port and starboard" in public.text(race)
    history = public.get(f"{race}/revisions")
    assert "5 of 5 boats changed" in public.text(f"{race}/revisions{link(history, 'What moved')}")
    old = public.get(link(history, f"Revision {first}"))
    assert columns(old, "Boat", "Rating")[0] == ("B", "0.950")
    assert "has been replaced" in text_of(old)
    assert "Port and starboard" not in text_of(old)


def test_every_page_of_a_series_keeps_text_as_text_and_links_somewhere(echo, visit):
    race, public = f"{echo.path}/races/{echo.races[0]}", visit()
    embeddable = [race, *(f"{echo.path}/{each}" for each in ("standings", "latest", "prizes"))]
    paths = [*embeddable, *(f"/embed{each}" for each in embeddable), f"{race}/revisions"]
    paths += [f"{race}/entries/{echo.entries['B']}", f"/entries/{echo.entries['B']}"]
    paths += [f"/events/{echo.id}{each}" for each in ("", "/entries", "/prizes", "/standings")]
    links = set()
    for path in paths:
        page = public.get(path)
        assert NASTY not in page.text, path
        assert NASTY in text_of(page), path
        links.update(re.findall(r'<a [^>]*href="(/[^"]*)"', page.text))
    scorer = visit("scorer")
    for each in links - set(paths):
        scorer.get(each.replace("&amp;", "&"))
    echo.api.patch(f"/events/{echo.id}", {"public": False})
    for path in paths:
        public.get(path, 404)


def test_only_published_details_are_shown(echo, visit):
    echo.api.patch(f"/events/{echo.id}", {"published_details": ["club"]})
    hers = f"/entries/{echo.entries['B']}"
    for path in (f"/races/{echo.races[0]}", f"/events/{echo.id}/entries", hers):
        text = visit().text(path)
        assert "HYC" in text
        assert "J/109" not in text


def test_a_boats_season(echo, visit):
    public = visit()
    page = public.get(link(public.get(f"{echo.path}/standings"), "B"))
    # Race 2 corrects to A 3015, C 3255, E 3352, B 3840: A has 3 + 1, B 1 + 4 and E 2 + 3 points.
    assert "Rank 2nd of 5" in text_of(page)
    assert columns(page, "Place", "Rating", "Rank after") == [
        ("4", "0.960", "2"),
        ("1", "0.950", "1"),
    ]
    rank, rating = re.findall(r'<g class="hers">.*?</g>', page.text)
    assert re.findall("<title>(.*?)<", rank) == ["R1: 1", "R2: 2"]
    assert re.findall("<title>(.*?)<", rating) == ["R1: 0.950", "R2: 0.960"]
    first_y, second_y = map(float, re.findall(r'cy="([\d.]+)"', rank))
    assert first_y < second_y
    echo.api.patch(f"/races/{echo.races[1]}", {"status": "draft"})
    assert "Race 2" not in public.text(str(page.url))


def test_a_race_under_way_has_not_moved_a_rating_yet(echo, visit):
    before = columns(visit().get(f"{echo.path}/standings"), "Boat", "Next rating")
    echo.race({"A": 3000, "B": 2000, "C": 2500}, start_time=start_at(-60))
    assert columns(visit().get(f"{echo.path}/standings"), "Boat", "Next rating") == before


def test_a_prize_list_has_divisions_and_race_winners(echo, visit):
    page = visit().get(f"{echo.path}/prizes")
    podiums = re.findall(r'<ol class="podium">.*?</ol>', page.text, re.DOTALL)
    places = [re.findall(r'value="(\d)".*?<a [^>]*>(\w+)<', each, re.DOTALL) for each in podiums]
    assert places == [[("1", "A"), ("2", "B"), ("3", "E")], [("1", "B")]]
    assert columns(page, "Boat", "Races won") == [("A", "R2"), ("B", "R1")]


def test_a_boat_that_never_came_gets_no_prize(api, visit):
    regatta = api.regatta(["Came", "Stayed"])
    regatta.race({"Came": 100})
    text = visit().text(f"/events/{regatta.id}/prizes")
    assert "Came" in text
    assert "Stayed" not in text


def test_laps_and_places_without_times(api, visit):
    boats = [{"sail_number": sail, "ratings": {"portsmouth": 1434}} for sail in "AB"]
    regatta, public = api.regatta(boats), visit()
    path, lapped, placed = add_series(regatta, "PY", "portsmouth"), regatta.race(), regatta.race()
    rows = [{"sail_number": "A", "elapsed_s": 1421, "laps": 1}]
    rows += [{"sail_number": "B", "elapsed_s": 2868, "laps": 2}]
    api.put(f"/races/{lapped}/finishes", {"finishes": rows})
    # 1421 x 2 x 1000 / 1434 = 1982 s, and 2868 x 1000 / 1434 = 2000 s.
    assert columns(public.get(f"{path}/races/{lapped}"), "Laps", "Rating", "Corrected") == [
        ("1", "1434", "0:33:02"),
        ("2", "1434", "0:33:20"),
    ]
    rows = [{"sail_number": "B", "position": 1}, {"sail_number": "A", "position": 2}]
    api.put(f"/races/{placed}/finishes", {"finishes": rows})
    assert tables(public.get(f"/races/{placed}"))[0] == [
        {"Place": "1", "Boat": "B", "Points": "1"},
        {"Place": "2", "Boat": "A", "Points": "2"},
    ]
    assert "Her working" in public.text(f"/races/{placed}/entries/{regatta.entries['A']}")


def test_standings_in_every_points_system_with_qualification_and_own_codes(api, visit):
    codes = {"HELP": {"points": 2, "meaning": "Stood by a boat in trouble"}}
    regatta, public = api.regatta(list("ABCDE"), code_scores=codes), visit()
    regatta.race({"A": 100, "B": 200, "C": 300, "D": 400, "E": 500})
    regatta.race({"A": 100, "C": 200, "B": 300, "D": 400})
    # B is 2nd of 5 and 3rd of 4.
    for system, heading, score in [
        ("low_point", "Net", "5"),
        ("average", "Mean", "2.50"),
        ("high_point", "Net", "6"),
        ("high_point_percent", "Percent", "66.67"),
        ("cox_sprague", "Percent", "83.16"),
    ]:
        path = add_series(regatta, system, "scratch", points_system=system, qualifying_races=2)
        page = public.get(f"{path}/standings")
        assert ("B", score) in columns(page, "Boat", heading)
        assert columns(page, "Rank", "Boat")[-1] == ("", "E")
        assert "E Not qualified" in text_of(page)
    race_id = regatta.race({"A": 100, "B": "HELP"})
    for path in (f"/races/{race_id}", f"/events/{regatta.id}/standings"):
        assert "HELP Stood by a boat in trouble" in public.text(path)


def test_the_overall_table_can_be_hidden(api, visit):
    regatta, public = api.regatta(["A"]), visit()
    both = [regatta.class_id, regatta.add_class("Class 2", ["B"])]
    race_id = regatta.race({"A": 100, "B": 200}, class_ids=both)
    paths = f"/races/{race_id}", f"/events/{regatta.id}/standings"
    assert all(tables(public.get(link(public.get(path), "Overall"))) for path in paths)
    api.patch(f"/events/{regatta.id}", {"show_overall": False})
    for path in paths:
        assert "Overall" not in public.text(path)
        assert not tables(public.get(path, overall=True))


def test_a_series_of_two_classes_where_the_first_missed_a_race(api, visit):
    regatta, public = api.regatta([{"sail_number": "A", "ratings": {"irc": 1.0}}, "Gone"]), visit()
    other = regatta.add_class("Class 2", [{"sail_number": "B", "ratings": {"irc": 0.9}}])
    both = [regatta.class_id, other]
    path = add_series(regatta, "Combined", "irc", class_ids=both)
    api.patch(f"/entries/{regatta.entries['Gone']}", {"withdrawn": True})
    assert "not scored in any series" in public.text(f"/entries/{regatta.entries['Gone']}")
    assert "has been completed yet" in public.text(f"/entries/{regatta.entries['A']}")
    together = regatta.race({"A": 1000, "B": 1100}, class_ids=both)
    alone = regatta.race({"B": 1000}, class_ids=[other])
    assert "B Class 2" in public.text(f"{path}/races/{together}")
    assert columns(public.get(f"{path}/races/{alone}"), "Boat", "Corrected") == [("B", "0:15:00")]
    assert "0.900" in public.text(f"{path}/races/{alone}/entries/{regatta.entries['B']}")
    hers = public.get(f"/entries/{regatta.entries['A']}", series_id=path.split("/")[-1])
    assert columns(hers, "Place", "Rank after") == [("", "2"), ("2", "2")]
    assert columns(public.get(f"{path}/prizes"), "Boat", "Races won") == [("B", "R1 R2")]


def test_the_entry_list_says_from_when_a_new_rating_holds(api, visit):
    regatta = api.regatta([{"sail_number": "A", "rating": 1.0, "ratings": {"irc": 1.0}}])
    change = {"from_race_id": regatta.race(), "rating": 0.98, "ratings": {"irc": 1.012}}
    api.post(f"/entries/{regatta.entries['A']}/rating-changes", change)
    assert "0.9800 from Race 1 1.012 from Race 1" in visit().text(f"/events/{regatta.id}/entries")


def test_a_series_with_a_draft_an_abandoned_race_and_one_to_come(echo, visit):
    public, scorer = visit(), visit("scorer")
    draft = echo.race({"A": 3723, "B": 4000, "C": 4100}, race={"status": "draft"})
    abandoned = echo.race({"A": 3000}, abandoned=True)
    to_come = echo.race(start_time=start_at(600))
    assert "1:02:03" not in public.text(f"{echo.path}/races/{draft}", 404)
    assert "1:02:03" in scorer.text(f"{echo.path}/races/{draft}")
    assert "R3" in tables(scorer.get(f"{echo.path}/standings", drafts=True))[0][0]
    assert "R3" not in tables(public.get(f"{echo.path}/standings"))[0][0]
    assert "Abandoned" in public.text(f"{echo.path}/races/{abandoned}")
    assert "Race 5 To come" in public.text(f"{echo.path}/races/{to_come}")
    following = link(public.get(f"{echo.path}/races/{echo.races[1]}"), "Next race")
    assert following == f"{echo.path}/races/{abandoned}"
    assert "Next race Race 5" in public.text(f"/events/{echo.id}")
    assert "After 2 races, with 1 still to finish" in public.text(f"{echo.path}/prizes")
