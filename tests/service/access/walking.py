"""An event that has one of everything, and every address that leads into it."""

import re
from pathlib import Path

from tests import invented
from tests.service.branding.pictures import picture

SECRET_NAME = "Hidden Harbour Cup"
LEGS = [{"distance_nm": 2, "bearing_deg": each, "wind_direction_deg": 5} for each in (0, 180)]


def who_may():
    """{(method, path): roles}, where no role means anyone."""
    table, roles = {}, ()
    for line in Path(__file__).with_name("who_may.txt").read_text().splitlines():
        if line.startswith("["):
            roles = tuple(role for role in line.strip("[]").split() if role != "anyone")
        elif line.startswith("/"):
            path, *methods = line.split()
            table |= {(method, path): roles for method in methods}
    return table


def furnished_event(api, boats=3, *, public):
    """The value for each parameter of an address."""
    fleet = [
        each | {"SailNo": f"W {number}", "RefNo": f"WALK{number}"}
        for number, each in enumerate(invented.certificates(boats), start=1)
    ]
    regatta = api.regatta(fleet, event={"name": SECRET_NAME, "public": public})
    finishes = {each["SailNo"]: 3000 + 20 * number for number, each in enumerate(fleet)}
    race = regatta.race(finishes, method="pcs", course={"legs": LEGS})
    entry, home = regatta.entries["W 1"], f"/events/{regatta.id}"
    series = api.post(f"{home}/series", {"name": "Spring", "class_ids": [regatta.class_id]})
    protest = api.post(f"/entries/{entry}/protests", {"remeasured_aph": 300})["id"]
    api.post(f"/protests/{protest}/decision", {"reason": "Remeasured"})
    change = {"from_race_id": regatta.race(), "certificate_ref": "WALK2"}
    api.patch(f"/entries/{entry}/checks", {"crew_kg": 4000})
    waiver = {"entry_id": entry, "kind": "crew_maximum", "reason": "NoR 4"}
    return {
        "event_id": regatta.id,
        "class_id": regatta.class_id,
        "series_id": series["id"],
        "entry_id": entry,
        "race_id": race,
        "protest_id": protest,
        "decision_id": regatta.decide(race, "W 2", "SCP")["id"],
        "change_id": api.post(f"/entries/{regatta.entries['W 3']}/rating-changes", change)["id"],
        "case_id": api.post(f"{home}/cases", {"by_entry_id": entry, "race_id": race})["id"],
        "image_id": api.upload("/images", picture())["id"],
        "colour": "0c2740",
        "waiver_id": api.post(f"{home}/waivers", waiver)["id"],
        "boat_id": api.post(f"{home}/support-boats", {"name": "Rib"})["id"],
        "log_id": api.upload(f"/races/{race}/wind-logs", b"12:00 5 10\n12:05 8 11")["id"],
        "ref_no": "WALK1",
        "other_ref_no": "WALK2",
        "number": 2,
        "other": 3,
    }


def address(path, values):
    """A parameter without a value gets an id that nothing has."""
    return re.sub(r"\{(\w+)\}", lambda name: str(values.get(name[1], 999_999)), path)


def leads_into_an_event(path):
    parts = "event|class|series|entry|race|protest|decision|change|waiver|case|boat|log"
    return bool(re.search(rf"\{{({parts})_id\}}", path))


def query_for(path):
    """What a GET needs in order to succeed, and to end."""
    if path.endswith("/live"):
        return {"follow": "false"}
    return {"wind_kt": 10} if re.search("scratch-sheet|pursuit-starts", path) else {}
