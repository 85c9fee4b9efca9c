"""The committee's work in Chromium."""

from datetime import datetime, timedelta

from playwright.sync_api import expect

from tests.service.web.browsing import DESK, PHONE, assert_accessible
from tests.service.web.visitors import NASTY
from tests.shared_data import shared, shared_json

DROP = """text => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], "finishes.csv"));
  document.body.dispatchEvent(new DragEvent("drop", {dataTransfer, bubbles: true}));
}"""


def press(page, name, role="button"):
    page.get_by_role(role, name=name, exact=True).first.click()


def arrive(page, text):
    expect(page.get_by_text(text).first).to_be_visible()
    assert_accessible(page)


def test_from_nothing_to_orcs_own_times(empty_site):
    race = shared_json("races/orc-service-constructed.json")
    page = empty_site.page("scorer", viewport=PHONE, timezone_id="Europe/Dublin")
    page.goto("/manage/events/new")
    expect(page.get_by_label("Time zone")).to_have_value("Europe/Dublin")
    assert_accessible(page)
    page.get_by_label("Name", exact=True).fill("Autumn League")
    press(page, "Create the event")
    arrive(page, "The event is created.")

    page.goto(f"/manage/certificates?event_id={page.url.rpartition('/')[2]}")
    page.get_by_label("Certificate file").set_input_files(shared("certificates/2026-IRL.json"))
    press(page, "Load the file")
    arrive(page, "Loaded")
    press(page, "Entry list", "link")
    names = [boat["certificate"]["YachtName"] for boat in race["boats"]]
    page.get_by_label("Or paste or type it").fill("\n".join(["Name", *names, "Nobody"]))
    assert_accessible(page)
    press(page, "Preview")
    arrive(page, "1 question to answer")
    page.get_by_label("Leave this row out").check()
    press(page, "Enter boats")

    press(page, "Set up race 1", "link")
    page.get_by_label("Day").fill("2026-06-13")
    page.get_by_label("Starting signal").fill("12:00")
    page.get_by_label("For inshore championships").check()
    expect(page.get_by_label("Wind band")).to_be_hidden()
    page.get_by_label("Course", exact=True).select_option("legs")
    assert_accessible(page)
    press(page, "Create the race")

    for index, leg in enumerate(race["course"]["legs"]):
        if index >= 2:
            press(page, "Add a leg")
        for name, figure in leg.items():
            page.locator(f"[name='course.legs[{index}].{name}']").fill(str(figure))
    arrive(page, "7 legs, 8.11 NM")
    press(page, "Save the course")
    arrive(page, "The course is saved.")

    press(page, "From a file or typed", "link")
    arrive(page, "Take the finish sheet")
    start = datetime(2026, 6, 13, 12)
    times = [f"{start + timedelta(seconds=boat['elapsed_s']):%H:%M:%S}" for boat in race["boats"]]
    sails = [boat["certificate"]["SailNo"] for boat in race["boats"]]
    rows = zip(["IRL 2570", *sails[1:]], [*times[:-1], "13:83:00"], strict=True)
    page.evaluate(DROP, "\n".join(["Sail,Finish", *map(",".join, rows)]))
    press(page, "Preview")
    arrive(page, "2 questions")
    page.get_by_role("radio", name="IMPETUOUS").check()
    page.get_by_label("Time or code for row 6").fill("13:38:09")
    press(page, "Check again")
    arrive(page, "Every row is clear")
    press(page, "Save finishes")
    arrive(page, "Saved 5 finishes")

    page.get_by_role("link", name="13:38:09").click()
    arrive(page, "The sheet now has")
    page.get_by_label("Time", exact=True).fill(times[-1].replace(":", ""))
    press(page, "Save")
    press(page, "See the results", "link")
    page.wait_for_url(lambda url: "/manage/" not in url)
    (table,) = empty_site.api.public.get(f"/races/{page.url.rpartition('/')[2]}/results")["classes"]
    assert {boat["name"]: boat["corrected_s"] for boat in table["boats"]} == {
        name: boat["expected"]["corrected_s"]
        for name, boat in zip(names, race["boats"], strict=True)
    }


def test_the_drawing_follows_the_legs(site):
    legs = [{"distance_nm": 2, "bearing_deg": 0}, {"distance_nm": 1, "bearing_deg": 90}]
    regatta = site.api.regatta([])
    race = regatta.race(method="pcs", course={"legs": legs})
    page = site.page("scorer")
    page.goto(f"/manage/races/{race}/course")

    def marks():
        script = "marks => marks.map(mark => [mark.cx.baseVal.value, mark.cy.baseVal.value])"
        return page.locator("svg .mark").evaluate_all(script)

    windward, wing, start = marks()
    assert (start[0], wing[1]) == (windward[0], windward[1])
    assert round((start[1] - windward[1]) / (wing[0] - windward[0]), 3) == 2
    expect(page.locator("svg .wind")).to_have_count(0)
    page.locator("[name='course.legs[1].wind_direction_deg']").fill("350")
    expect(page.locator("svg .wind")).to_have_count(1)
    press(page, "Add a leg")
    page.keyboard.type("1,5")
    page.keyboard.press("Tab")
    page.keyboard.type("225")
    page.get_by_role("button", name="Remove").first.click()
    expect(page.locator("figcaption")).to_contain_text("2 legs, 2.50 NM")
    page.get_by_text("Shorten the course").click()
    page.get_by_label("Last leg sailed").fill("2")
    page.get_by_label("NM of it sailed").fill("0.5")
    page.keyboard.press("Enter")
    arrive(page, "The course is shortened")
    stored = site.api.get(f"/races/{race}")["starts"][0]["course"]["legs"]
    sailed = [(leg["distance_nm"], leg["bearing_deg"], leg["wind_direction_deg"]) for leg in stored]
    assert sailed == [(1, 90, 350), (0.5, 225, 350)]


def test_the_other_pages_are_accessible_and_show_names_as_text(site):
    boats = [{"sail_number": "IRL 1", "name": NASTY, "rating": 0.95}]
    regatta = site.api.regatta(boats, event={"name": NASTY})
    classes = [regatta.class_id, regatta.add_class(NASTY, ["IRL 2"])]
    race = regatta.race({"IRL 1": 3600}, class_ids=classes, method="weather_routing")
    event, home = f"/manage/events/{regatta.id}", f"/manage/races/{race}"
    paths = [event, *(f"{event}/{name}" for name in ("settings", "split", "boats"))]
    paths += [f"{home}/starts", f"{home}/ratings", f"/manage/classes/{classes[1]}"]
    paths += [f"/manage/entries/{regatta.entries['IRL 1']}"]
    paths += [f"/manage/certificates/estimate?event_id={regatta.id}"]
    page = site.page("scorer", viewport=PHONE)
    for path in paths:
        page.goto(path)
        arrive(page, NASTY)
    page.set_viewport_size(DESK)
    page.goto(f"{home}/starts")
    page.get_by_label("One method and one course").uncheck()
    own = page.get_by_role("group", name="Class 1").last
    own.get_by_label("One factor for each boat").check()
    own.get_by_role("combobox", name="Rating").select_option("distribution")
    own.get_by_label("10 kt").fill("0.9")
    press(page, "Save")
    arrive(page, "they must sum to 1")
    own.get_by_label("12 kt").fill("0.1")
    press(page, "Save")
    arrive(page, "The starts are saved.")
    first, second = site.api.get(f"/races/{race}")["starts"]
    assert first["wind_distribution"] == {"10": 0.9, "12": 0.1}
    assert second["method"] == "weather_routing"
    page.goto("/manage/events/new")
    page.get_by_label("Event file").set_input_files(shared("other-software/sample.orcsc"))
    press(page, "Import the event")
    arrive(page, "What was not read")
