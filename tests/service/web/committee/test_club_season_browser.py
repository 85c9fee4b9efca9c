"""A club's whole season, run through the pages on a phone."""

import random
from fractions import Fraction

from playwright.sync_api import expect

from tests import invented
from tests.service.api import by_sail
from tests.service.web.browsing import PHONE, assert_accessible
from tests.service.web.committee.season_by_hand import score
from tests.service.web.reading import tables

CERTIFICATES = [invented.certificate(700 + number, 1 + number / 150) for number in range(20)]
NAMES = {each["SailNo"]: each["YachtName"] for each in CERTIFICATES}
RATINGS = {
    "ORC": {each["SailNo"]: Fraction(str(each["APHT"])) for each in CERTIFICATES},
    "IRC": {sail: Fraction(1060 - 7 * index, 1000) for index, sail in enumerate(NAMES)},
    "ECHO": {sail: Fraction(1040 - 5 * index, 1000) for index, sail in enumerate(NAMES)},
}
SPANS = {"Spring": slice(0, 6), "Autumn": slice(6, 12), "Overall": slice(0, 12)}
ON_DUTY, DISQUALIFIED, MISTIMED = "INV 703", "INV 708", "INV 712"


class Scorer:
    """Counts her clicks. Typing in a box takes one, and choosing from a list two."""

    def __init__(self, page):
        self.page, self.clicks = page, 0

    def press(self, name, role="button"):
        self.clicks += 1
        self.page.get_by_role(role, name=name, exact=True).first.click()

    def tick(self, label):
        self.clicks += 1
        self.page.get_by_label(label).first.check()

    def type(self, label, text):
        self.clicks += 1
        self.page.get_by_label(label, exact=True).first.fill(text)

    def choose(self, label, option):
        self.clicks += 2
        self.page.get_by_label(label, exact=True).select_option(label=option)

    def see(self, text):
        expect(self.page.get_by_text(text).first).to_be_visible()


def clock(elapsed_s):
    """After a start at 19:00."""
    return f"{19 + elapsed_s // 3600}:{elapsed_s // 60 % 60:02}:{elapsed_s % 60:02}"


def enter_boats(scorer):
    scorer.press("Handicap and rules of Cruisers", "link")
    scorer.type("Races completed", "4")
    scorer.page.get_by_role("textbox", name="Discards", exact=True).first.fill("1")
    scorer.press("Save")
    scorer.press("Add boats", "link")
    scorer.press("Entry list", "link")
    rows = [
        f"{sail},{name},{float(RATINGS['IRC'][sail]):.3f},{float(RATINGS['ECHO'][sail]):.3f}"
        for sail, name in NAMES.items()
    ]
    scorer.type("Or paste or type it", "\n".join(["Sail number,Name,IRC,ECHO", *rows]))
    scorer.press("Preview")
    scorer.press("Enter boats")


def set_up_races(scorer):
    scorer.press("Set up race 1", "link")
    scorer.type("Day", "2025-05-07")
    scorer.type("Starting signal", "19:00")
    scorer.tick("Time on time")
    scorer.press("Create the race")
    scorer.press("Manage", "link")
    scorer.press("Repeat a race", "link")
    scorer.type("How many races, with that one", "12")
    scorer.press("Create the races")


def add_series(scorer, name):
    """The class's own series is the ORC season. Each takes its discard from the class."""
    scorer.press("Add a series", "link")
    scorer.type("Name", name)
    if name == "Overall":
        scorer.choose("Handicap", "IRC")
    else:
        scorer.press("IRC", "checkbox")
        scorer.tick("From one race to another")
        scorer.choose(*(("Last race", "Race 6") if name == "Spring" else ("First race", "Race 7")))
    scorer.press("ECHO", "checkbox")
    if name == "Spring":
        assert_accessible(scorer.page)
    scorer.press("Add the series")
    scorer.see(f"{name} IRC, {name} ECHO.")


def take_sheet(scorer, race_id, sheet):
    scorer.page.goto(f"/manage/races/{race_id}/finishes")
    rows = [f"{sail},{each if each == 'OOD' else clock(each)}" for sail, each in sheet.items()]
    scorer.type("Or paste or type it", "\n".join(["Sail number,Finish", *rows]))
    scorer.press("Preview")
    scorer.press("Save finishes")
    scorer.see("Saved 20 finishes")


def disqualify(jury, race_id):
    jury.page.goto(f"/jury/races/{race_id}")
    jury.choose("Boat", f"{DISQUALIFIED} {NAMES[DISQUALIFIED]}")
    jury.page.get_by_label("Decision").select_option("DSQ")
    jury.type("Reason", "Rule 10")
    jury.press("Preview")
    # Autumn has not begun, so nothing moves in it.
    folds = jury.page.locator(".series-moves > summary")
    names = ["Spring ORC", "Spring IRC", "Spring ECHO", "Overall IRC", "Overall ECHO"]
    expect(folds).to_contain_text(names)
    expect(folds).to_have_count(5)
    jury.press("Confirm DSQ")
    jury.see("Recorded.")


def test_a_season_under_three_handicaps_from_one_sheet_a_race(site):
    site.api.import_certificates(CERTIFICATES)
    scorer = Scorer(site.page("scorer", viewport=PHONE, timezone_id="Europe/Dublin"))
    scorer.page.goto("/manage/events/new")
    scorer.type("Name", "Wednesday League")
    scorer.page.locator("[name=classes]").fill("Cruisers")
    scorer.press("Create the event")
    scorer.see("The event is created.")
    event = f"/events/{scorer.page.url.rpartition('/')[2]}"
    enter_boats(scorer)

    scorer.clicks = 0
    set_up_races(scorer)
    assert scorer.clicks < 25
    for name in SPANS:
        add_series(scorer, name)
    assert_accessible(scorer.page)
    race_ids = [race["id"] for race in site.api.get(f"{event}/races")["items"]]
    assert len(race_ids) == 12

    luck = random.Random(12)
    sheets = [
        {sail: round(luck.uniform(3900, 4300) / rating) for sail, rating in RATINGS["IRC"].items()}
        for _ in race_ids
    ]
    sheets[2][ON_DUTY] = "OOD"
    for number, (race_id, sheet) in enumerate(zip(race_ids, sheets, strict=True), start=1):
        take_sheet(scorer, race_id, sheet)
        if number == 4:
            disqualify(Scorer(site.page("jury", viewport=PHONE)), race_id)
            sheet[DISQUALIFIED] = "DSQ"
        if number == 6:
            scorer.page.goto(f"/manage/races/{race_ids[1]}/finishes")
            scorer.page.get_by_role("link", name=f"{MISTIMED} {NAMES[MISTIMED]}:").click()
            sheets[1][MISTIMED] -= 600
            scorer.type("Time", clock(sheets[1][MISTIMED]))
            scorer.press("Save")
            scorer.see("The provisional results are out.")

    series = {each["name"]: each["id"] for each in site.api.get(f"{event}/series")["items"]}
    series["Overall ORC"] = series.pop("Cruisers")
    assert len(series) == 9
    for span, races in SPANS.items():
        for system, ratings in RATINGS.items():
            path = f"/series/{series[f'{span} {system}']}"
            corrected, net = score(sheets[races], ratings, moving=system == "ECHO")
            for race_id, expected in zip(race_ids[races], corrected, strict=True):
                boats = by_sail(site.api.public.get(f"{path}/races/{race_id}/results"))
                placed = {sail: b["corrected_s"] for sail, b in boats.items() if b["place"]}
                assert placed == expected, (span, system, race_id)
            page = site.api.client.get(f"{path}/standings", follow_redirects=True)
            shown = [(row["Boat"], Fraction(row["Net"])) for row in tables(page)[0]]
            assert dict(shown) == {NAMES[sail]: each for sail, each in net.items()}, (span, system)
            assert [each for _, each in shown] == sorted(net.values())
