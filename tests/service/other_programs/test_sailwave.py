"""Importing a Sailwave series. The invented ones state results that are worked out in comments."""

import csv

import pytest

from tests.invented_sailwave import blw, coded, placed, timed
from tests.service.api import by_sail
from tests.shared_data import shared

sqlite_only = pytest.mark.sqlite_only


def imported(api, data, status=201, **params):
    return api.upload("/events/import", data, status, name="series.blw", **params)


def sample(name):
    return shared(f"other-software/sailwave/{name}.blw").read_bytes()


def series_id(answer, name=None):
    return next(each["id"] for each in answer["series"] if name in (None, each["name"]))


def column(api, answer, name, race=0, series=None):
    path = f"/series/{series_id(answer, series)}/races/{answer['races'][race]['id']}/results"
    return by_sail(api.get(path), name)


def standings(api, answer, name="net_points", series=None):
    return by_sail(api.get(f"/series/{series_id(answer, series)}/standings"), name)


def rows_of(data):
    return list(csv.reader(data.decode("cp1252").splitlines()))


@sqlite_only
@pytest.mark.parametrize("name", ["irc-and-nhc", "nhc-and-scratch", "places-only", "portsmouth"])
def test_a_real_series_gives_its_own_results(api, name):
    rows = rows_of(data := sample(name))
    answer = imported(api, data)
    assert (answer["outcome"], answer["differences"]) == ("agrees", [])
    fleets = {boat: fleet for key, fleet, boat, _ in rows if key == "compfleet"}
    for figure, key in (("times", "rcor"), ("points", "rpts")):
        stated = sum(row[0] == key for row in rows)
        assert answer["agreement"][figure] == {"agree": stated, "of": stated}
    for fleet in set(fleets.values()):
        theirs = [float(row[1]) for row in rows if row[0] == "compnett" and fleets[row[2]] == fleet]
        ours = api.get(f"/series/{series_id(answer, fleet)}/standings")["boats"]
        assert sorted(boat["net_points"] or 0 for boat in ours) == sorted(theirs)


def test_an_alias_is_one_boat_and_a_further_race_goes_on_from_the_files_ratings(api):
    rows = rows_of(data := sample("nhc-and-scratch"))
    answer = imported(api, data, timezone="Europe/Dublin")
    entries = api.get(f"/classes/{answer['classes'][0]['id']}/entries")["items"]
    assert len(entries) == 14
    first = api.get(f"/races/{answer['races'][0]['id']}")
    assert first["starts"][0]["start_time"] == "2025-08-16T10:05:00Z"
    start = {"class_id": answer["classes"][0]["id"], "start_time": "2025-08-23T12:00:00"}
    race = api.post(f"/events/{answer['id']}/races", {"name": "Extra", "starts": [start]})
    finishes = [{"entry_id": each["id"], "elapsed_s": 3000 + each["id"]} for each in entries]
    api.put(f"/races/{race['id']}/finishes", {"finishes": finishes})
    answer["races"].append(race)
    sails = {boat: sail for key, sail, boat, _ in rows if key == "compsailno"}
    next_ratings = {sails[row[2]]: float(row[1]) for row in rows if row[0] == "compnewrating"}
    assert column(api, answer, "rating", -1, "Puppeteer HPH") == next_ratings

    again = imported(api, api.send("GET", f"/events/{answer['id']}/export").content)
    assert (again["outcome"], again["differences"]) == ("agrees", [])
    for name in ("Puppeteer HPH", "Puppeteer Scratch"):
        assert standings(api, again, series=name) == standings(api, answer, series=name)


@sqlite_only
def test_a_series_with_no_results_is_no_success(api):
    answer = imported(api, sample("fleet-with-own-codes"))
    assert answer["outcome"] == "nothing_scored"
    assert answer["summary"].startswith("Nothing was scored")


@sqlite_only
def test_laps_own_starts_and_a_rating_for_one_race(api):
    boats = [{"rating": 1000}, {"rating": 1250}, {"rating": 1000}]
    race = {
        1: timed("10:40:00", lps=2),
        2: timed("10:25:00", lps=1),  # 1500 s x 2 laps x 1000 / 1250
        3: timed("10:45:00", st="10:05:00", lps=2, rat=800),  # 2400 s x 1000 / 800
    }
    answer = imported(api, blw(boats, [race], system={"ratingsystem": "PY"}))
    assert column(api, answer, "corrected_s") == {"1": 2400, "2": 2400, "3": 3000}
    assert answer["outcome"] == "nothing_to_compare"


@sqlite_only
def test_redress_and_duty(api):
    """In race 2, boat 1 keeps her place with her average, and 4 boats came: DNF is 5."""
    first = {1: placed(3), 2: placed(1), 3: placed(2), 4: placed(4), 5: coded("RDG", pts=2.5)}
    second = {1: coded("RDGa", recpos=1), 2: placed(2), 3: coded("RDGa"), 4: coded("DNF")}
    answer = imported(api, blw([{}] * 5, [first, second | {5: coded("OOD")}]))
    assert column(api, answer, "points", 1) == {"1": 3, "2": 2, "3": 2, "4": 5, "5": 2.5}


@sqlite_only
def test_points_set_by_hand_may_differ_between_a_boats_fleets(api):
    boats = [{"fleet": "A"}, {"fleet": "A"}, {"fleet": "B", "alias": 1, "sailno": 1}]
    boats.append({"fleet": "B", "alias": 2, "sailno": 2})
    race = {1: coded("RDG", pts=1.5), 2: placed(1), 3: coded("RDG", pts=2), 4: placed(1)}
    answer = imported(api, blw(boats, [race]))
    assert [column(api, answer, "points", series=each)["1"] for each in "AB"] == [1.5, 2]


@sqlite_only
@pytest.mark.parametrize(("method", "points"), [("DNF", 2.8), ("DNF", 3), ("", 4)])
def test_a_percentage_is_worked_as_the_files_points_show(api, method, points):
    """She is second. 20% of the DNF score of 4 is 0.8, or 1 when whole; of 9 entries it is 2."""
    codes = {"SCP": (f"Percentage penalty {method}".strip(), "20", "Yes Yes Yes Yes Yes")}
    race = {1: placed(1), 2: coded("SCP", recpos=2, pts=points), 3: placed(3)}
    answer = imported(api, blw([{}] * 9, [race], codes=codes))
    assert column(api, answer, "points")["2"] == points


@sqlite_only
@pytest.mark.parametrize(("code", "points"), [("DNF", 2), ("DNC", 3)])
def test_a_race_that_nobody_finished_counts_if_it_does_in_the_file(api, code, points):
    races = [{1: placed(1, pts=1), 2: placed(2, pts=2)}]
    races.append({1: coded(code, pts=points), 2: coded("DNC", pts=3)})
    answer = imported(api, blw([{"total": 1 + points}, {"total": 5}], races))
    assert standings(api, answer) == {"1": 1 + points, "2": 5}
    answer = imported(api, blw([{"total": 1}, {"total": 2}], races))
    assert standings(api, answer) == {"1": 1, "2": 2}


@sqlite_only
def test_a_rated_fleet_with_a_race_by_places_an_unrated_boat_and_an_excluded_one(api):
    """The unrated boat is an entry and the excluded one is not, so DNC is 3 + 1."""
    boats = [{"rating": 1}, {"rating": 0.9}, {}, {"rating": 1, "exclude": 1}]
    races = [{1: timed("11:00:00"), 2: timed("11:01:00"), 4: timed("10:30:00")}]
    races.append({1: placed(1), 2: placed(2)})
    answer = imported(api, blw(boats, races, system={"ratingsystem": "NHC1"}))
    assert standings(api, answer) == {"1": 2 + 1, "2": 1 + 2, "3": 4 + 4}
    entry_id = column(api, answer, "entry_id", 1)["2"]
    path = f"/series/{series_id(answer)}/races/{answer['races'][1]['id']}/entries/{entry_id}"
    api.get(f"{path}/explain")


@sqlite_only
def test_a_fleet_that_takes_boats_of_several_classes(api):
    boats = [{"fleet": "A"}, {"fleet": "B"}, {"fleet": "All"}]
    boats += [{"fleet": "All", "alias": number, "sailno": number} for number in (1, 2)]
    race = {1: timed("11:00:00"), 2: timed("11:00:00", st="10:10:00"), 3: timed("10:55:00")}
    answer = imported(api, blw(boats, [race]))
    tables = [standings(api, answer, series=name) for name in ("A", "B", "All")]
    assert tables == [{"1": 1}, {"2": 1}, {"2": 1, "3": 2, "1": 3}]


@sqlite_only
@pytest.mark.parametrize(
    ("result", "options", "named"),
    [
        (coded("XYZ"), {}, '"XYZ"'),
        (coded("DNF"), {"codes": {"DNF": ("Custom", "s+2", "Yes Yes Yes No No")}}, '"Custom"'),
        (coded("RDGa"), {"codes": {"RDGa": ("Best race", "", "Yes Yes Yes Yes Yes")}}, "Best race"),
        (timed("late"), {}, '"late"'),
        (timed("11:00:00"), {"system": {"ratingsystem": "Texel"}}, '"Texel"'),
        (timed("11:00:00"), {"system": {"pointssystem": "Rinderle B"}}, "Rinderle"),
    ],
)
def test_what_is_not_known_is_pending_and_listed(api, result, options, named):
    race = {1: timed("10:50:00"), 2: result | {"pts": 2}}
    answer = imported(api, blw([{"rating": 100}] * 2, [race], **options))
    assert column(api, answer, "points")["2"] is None
    assert column(api, answer, "code")["2"] != "DNC"
    assert answer["outcome"] in ("pending", "nothing_scored")
    assert any(named in line for line in answer["unread"])
    assert "No cause" not in answer["differences"][0]["cause"]


@sqlite_only
@pytest.mark.parametrize(
    ("profile", "net", "listed_in"),
    [("(s-1) * 0.8", 2, "assumptions"), ("s - 1", 1, "assumptions"), ("half", 4, "unread")],
)
def test_a_discard_formula(api, profile, net, listed_in):
    """She wins 4 races. 3 x 0.8 is 2.4, so 2 are discarded; or 3; or, if it is unread, none."""
    answer = imported(api, blw([{}], [{1: placed(1)}] * 4, system={"discardlist": profile}))
    assert standings(api, answer) == {"1": net}
    assert any(profile in line for line in answer[listed_in])


@sqlite_only
def test_a_formula_with_more_steps_than_a_table_holds(api):
    """Of 120 races, 2 are sailed and 1 is discarded."""
    races = [{1: placed(1)}] * 2 + [{}] * 118
    answer = imported(api, blw([{}], races, system={"discardlist": "s-1"}))
    assert standings(api, answer) == {"1": 1}
    assert any("up to 101 races" in line for line in answer["assumptions"])


def corrected_in_an_hour(ratings, times, **system):
    race = {
        at: timed("11:00:00", cor=time, pts=1 + sorted(times).index(time))
        for at, time in enumerate(times, 1)
    }
    return blw([{"rating": each} for each in ratings], [race], system=system)


@sqlite_only
@pytest.mark.parametrize(
    ("system", "ratings", "times", "said"),
    [
        # 3600 x 650 / 550 = 4254.5, and 3600 x 650 / 650
        ({"ratingsystem": "PHRFTOT"}, (0, 100), (4254, 3600), "650 / (550 + rating)"),
        # 3600 x 600 / 480, and 3600 x 600 / 600
        ({"ratingsystem": "PHRFTOT", "x": 480, "y": 600}, (0, 120), (4500, 3600), "600 / (480"),
        # 3600 + 12 x 6.25, 3600 - 0, and 3600 - 120 x 6.25
        ({"ratingsystem": "PHRFTOD"}, (-12, 0, 120), (3675, 3600, 2850), "distance"),
        # 3600 x 0.9, and 3600 x 1.1
        ({"ratingsystem": "Custom"}, (0.9, 1.1), (3240, 3960), '"Custom"'),
        # 3600 x 1000 / 900, and 3600 x 1000 / 1200
        ({"ratingsystem": "Custom"}, (900, 1200), (4000, 3000), "Portsmouth"),
    ],
)
def test_the_files_times_show_how_they_were_corrected(api, system, ratings, times, said):
    answer = imported(api, corrected_in_an_hour(ratings, times, **system))
    assert column(api, answer, "corrected_s") == {str(at): t for at, t in enumerate(times, 1)}
    assert answer["differences"] == []
    assert any(said in line for line in answer["assumptions"])


@sqlite_only
def test_a_second_lost_to_the_rounded_phrf_factor_is_explained(api):
    """3600 x 650 / 550 is 4254.55, and 3600 x 1.1818 is 4254.48."""
    answer = imported(api, corrected_in_an_hour((0, 100), (4255, 3600), ratingsystem="PHRFTOT"))
    assert ["four decimals" in each["cause"] for each in answer["differences"]] == [True]


@sqlite_only
@pytest.mark.parametrize(
    ("system", "named"), [("PHRFTOT", "PHRFTOT"), ("PHRFTOD", "distance"), ("Custom", "Custom")]
)
def test_times_that_fit_no_system_are_pending(api, system, named):
    answer = imported(api, corrected_in_an_hour((60, 120), (3000, 3500), ratingsystem=system))
    assert answer["outcome"] in ("pending", "nothing_scored")
    assert any(named in line for line in answer["unread"])
    assert all(named in each["cause"] for each in answer["differences"])


@sqlite_only
@pytest.mark.parametrize(("bonus", "outcome"), [(0, "agrees"), (1, "nothing_scored")])
def test_high_point_is_taken_only_if_it_gives_the_files_points(api, bonus, outcome):
    """Three start the first race, for 3, 2 and 0 points, and two the second, for 2 and 1."""
    codes = {"DNC": ("Fixed points of", "0", "Yes No No No No")}
    codes["DNF"] = ("Fixed points of", "0", "Yes Yes Yes No No")
    races = [
        {1: placed(1, pts=3 + bonus), 2: placed(2, pts=2 + bonus), 3: coded("DNF", pts=0)},
        {1: placed(1, pts=2 + bonus), 2: coded("DNC", pts=0), 3: placed(2, pts=1 + bonus)},
    ]
    boats = [{"nett": net, "rank": rank} for rank, net in enumerate((5, 2, 1), 1)]
    answer = imported(api, blw(boats, races, system={"pointssystem": "High point"}, codes=codes))
    assert answer["outcome"] == outcome
    assert any("High point" in line for line in answer["unread" if bonus else "assumptions"])


@sqlite_only
def test_an_average_without_dnc(api):
    """Her other scores are 2 and a DNC of 3."""
    codes = {"OOD": ("Average (all except DNC)", "", "Yes No No No No")}
    races = [{1: placed(1), 2: each} for each in (placed(2), coded("DNC"), coded("OOD"))]
    answer = imported(api, blw([{}] * 2, races, codes=codes))
    assert column(api, answer, "points", 2)["2"] == 2


@sqlite_only
def test_a_difference_is_traced_to_the_file_contradicting_itself(api):
    """Boat 1 was scored on 0.9, and has since been given 1.1."""
    boats = [{"rating": 1.1, "nett": 1, "rank": 1}, {"rating": 1, "nett": 2, "rank": 2}]
    race = {1: timed("11:00:00", cor="0:54:00", pts=1), 2: timed("11:00:00", cor="1:00:00", pts=2)}
    answer = imported(api, blw(boats, [race], system={"ratingsystem": "TCF"}))
    assert answer["summary"] == "1 of 2 times and 0 of 2 series scores agree with the file."
    causes = {(each["sail_number"], each["field"]): each["cause"] for each in answer["differences"]}
    assert causes["1", "corrected_s"].startswith("The file contradicts itself")
    assert causes["2", "points"] == "It follows from the difference in Race 1 for 1."
    assert causes["2", "net_points"] == "It follows from her points in Race 1."


@sqlite_only
def test_races_keep_the_files_order_whatever_their_dates(api):
    dates = ["Dec 28", None, "Jan 11", "Jan 4", "11/01/2026"]
    races = [{1: timed("11:00:00")} | ({"date": date} if date else {}) for date in dates]
    answer = imported(api, blw([{}], races))
    listed = api.get(f"/events/{answer['id']}/races")["items"]
    assert [(race["name"][-1], race["starts"][0]["start_time"][:10]) for race in listed] == [
        ("1", "2025-12-28"),
        ("2", "2025-12-29"),
        ("3", "2026-01-11"),
        ("4", "2026-01-11"),
        ("5", "2026-01-11"),
    ]
    for words in ("no time zone", "no date for Race 2", "no year for Race 1", "starts Race 4"):
        assert any(words in line for line in answer["assumptions"])


@sqlite_only
@pytest.mark.parametrize(
    ("data", "params", "named"),
    [
        (blw([{}], [{1: placed(1)}])[:-30], {}, "cut off"),
        (b"SailNo,Finish\n1,14:00:00\n", {}, "not an event file"),
        (blw([{}], [{1: placed(1)}]), {"timezone": "Dublin"}, "Europe/Dublin"),
    ],
    ids=["cut-off", "foreign", "zone"],
)
def test_a_refused_file_stores_nothing(api, data, params, named):
    assert named in imported(api, data, 422, **params)["detail"]
    assert api.get("/events")["items"] == []


@sqlite_only
def test_the_export_for_sailwave_keeps_a_penalised_finish(api):
    regatta = api.regatta([{"sail_number": "1", "name": "Áine"}, "2"])
    race = regatta.race({"1": 3600, "2": "TLE"})
    regatta.decide(race, "1", "PRP")
    answer = api.send("GET", f"/races/{race}/results/export", params={"format": "sailwave"})
    assert answer.headers["content-type"] == "text/csv; charset=windows-1252"
    assert rows_of(answer.content)[1:] == [
        ["1", "1", "Áine", "Class 1", "1:00:00", "SCP"],
        ["1", "2", "", "Class 1", "", "DNF"],
    ]
