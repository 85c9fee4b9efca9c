import pytest

from scoring import Boat, Leg, Method, score_race
from scoring.points import BoatFinish, race_points
from scoring.series_rules import SeriesRules
from service.base.file_errors import FormatError
from service.formats.programs.orc_scorer import read_orc_scorer
from tests.shared_data import shared

shared("other-software/sample.orcsc")


def sample(*changes):
    text = shared("other-software/sample.orcsc").read_text()
    for old, new in changes:
        assert old in text
        text = text.replace(old, new, 1)
    return read_orc_scorer(text.encode())


def test_the_event_and_its_boats():
    event = sample()
    assert (event.name, event.venue, event.timezone) == (
        "Sample Regatta",
        "Sample Bay",
        "Etc/GMT-1",
    )
    assert [(each.name, each.penalty_basis) for each in event.classes] == [
        ("ORC A", "starting_area"),
        ("Club", "starting_area"),
    ]
    assert event.boats[3].name == "OUT & ABOUT"
    assert event.boats[3].certificate["APHT"] == 1.0246
    club_boat = event.boats[4]
    assert (club_boat.sail_number, club_boat.certificate, club_boat.own_tot) == (None, None, 1)
    assert [race.rating_field for race in event.races] == ["APHT", "TN_Inshore_Low", None]
    assert event.unread == []


def test_every_race_gives_the_results_that_the_file_holds():
    event = sample()
    assert [len(race.results) for race in event.races] == [4, 4, 2]
    for race in event.races:
        boats = [Boat(rating=r.rating, elapsed_s=r.elapsed_s, code=r.code) for r in race.results]
        ours = score_race(boats, None, Method(race.method)).boats
        finishes = {n: BoatFinish(place=b.place, code=b.code) for n, b in enumerate(ours)}
        points = race_points(finishes, SeriesRules(penalty_basis="starting_area")).boats
        for number, (our, theirs) in enumerate(zip(ours, race.results, strict=True)):
            assert our.corrected_s == theirs.corrected_s
            assert our.place == (None if theirs.code else theirs.place)
            assert points[number].points == theirs.points


def test_the_rating_used_is_kept_beside_the_certificates():
    no_excuse = sample().races[0].results[2]
    assert (no_excuse.rating, no_excuse.certificate_rating) == (0.9885, 0.987)


def test_the_first_days_midnight_tells_local_times_from_utc():
    assert sample().races[0].start_time.isoformat() == "2026-06-13T12:00:00+01:00"
    in_utc = sample(("2026-06-13T00:00", "2026-06-12T23:00"))
    assert in_utc.races[0].start_time.isoformat() == "2026-06-13T13:00:00+01:00"
    assert in_utc.start_date.isoformat() == "2026-06-13"


def test_polar_curve_races():
    race = sample(
        ("<ScoringType>APHT", "<ScoringType>WL"),
        ("<Distance/>", "<Distance>8,11</Distance>"),
        ("<UseBoatIW>false", "<UseBoatIW>true"),
    ).races[0]
    assert (race.method, race.course_model) == ("pcs_implied_wind", "windward_leeward")
    assert (race.distance_nm, race.results[0].rating) == (8.11, None)


def test_names_are_kept_and_contact_details_dropped():
    event = sample(
        ("<Owner/>", "<Owner>Ann Lee secret@example.org</Owner><Club>1 Secret Road</Club>"),
        ('{"APHD"', '{"Owner":"Secret","APHD"'),
    )
    assert event.boats[0].owner == "Ann Lee"
    assert "secret" not in repr(event).lower()


@pytest.mark.parametrize(("status", "code"), [(5, "BFD"), (7, "DSQ"), (13, "RDG"), (9, None)])
def test_a_code_keeps_the_finish_time(status, code):
    result = sample(("<Finish>0<", f"<Finish>{status}<")).races[0].results[0]
    assert (result.code, result.elapsed_s) == (code, 6207)
    assert result.unknown_code == (None if code else "9")


def test_a_championship_of_2016():
    data = shared("other-software/europeans-2016.orcsc").read_bytes()
    event = read_orc_scorer(data, "Europe/Athens")
    assert event.unread[1:] == []
    assert event.unread[0].values["fields"] == ["Remarks"]
    boat, offshore, inshore = event.boats[0], event.races[0], event.races[2]
    assert (boat.certificate["GPH"], boat.certificate["Allowances"]["Beat"][0]) == (616, 1066)
    assert {each.division for each in event.boats} == {None, "Corinthian"}
    assert (offshore.method, offshore.rating_field) == ("tot", "TMF_Offshore")
    assert offshore.start_time.isoformat() == "2016-07-06T11:20:00+03:00"
    assert (inshore.method, inshore.legs[0]) == ("pcs", Leg(1.6, 273, 270))


@pytest.mark.parametrize(
    ("old", "new", "named"),
    [
        (
            "<Legs/>",
            "<Legs><ROW><Distance>2</Distance></ROW></Legs>",
            "needs a distance",
        ),
        ("<Heats/>", "<Heats><ROW><No>2</No></ROW></Heats>", '"Heats" has 1 row'),
        ("<Finish>1<", "<Finish>9<", 'Finish "9"'),
        ("<ScoringType>APHT", "<ScoringType>0", "no legs"),
        ("<ScoringType>APHT", "<ScoringType>CC", '"CC"'),
        ("<CorrDelay>65", "<Penalty>much</Penalty><CorrDelay>65", "(MOJO, Race 1): Penalty"),
        ("<CorrDelay>65", "<Laps>3</Laps><CorrDelay>65", "Laps"),
        ('<RMS>{"APHD"', "<RMS>{APHD", "(IMPETUOUS): her certificate"),
        ("<RaceId>3</RaceId><YID>6", "<RaceId>3</RaceId><YID>66", "YID"),
        ("<RaceId>3</RaceId><YID>6", "<RaceId>3</RaceId><YID>5", "earlier row"),
        ("13T13:43:27", "13T11:43:27", "before the start"),
        ("<Discards>0", "<Discards>some", "Discards"),
    ],
)
def test_what_cannot_be_read_is_listed(old, new, named):
    event = sample((old, new))
    assert len(event.boats) == 6
    assert [named in line for line in event.unread] == [True]


@pytest.mark.parametrize("data", [b"", b"{}", b"<race/>", b"<event/>", b"<event><Event>"])
def test_other_files_are_refused(data):
    with pytest.raises(FormatError):
        read_orc_scorer(data)
