"""A club's season with long names: one class, scored under IRC and again under ECHO."""

import random
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

NAMES = ["Checkmate XVIII of Dun Laoghaire", "Jelly Baby", "Knight on the Tiles", "Storm"]
NAMES += ["Indefatigable", "Wolfe Tone’s Revenge", "Θαλασσοπούλι", "Dear Prudence"]
PEOPLE = ["Siobhán Ní Mhurchú", "Alexander Featherstonehaugh", "Bo Li", "Ann Roe & Tom Roe"]
CLUBS = ["Royal Harbour Yacht Club", "HSC", "Northern Approaches Sailing and Boating Club"]
TYPES = ["J/109", "First 36.7", "Sigma 33", "Half Tonner", "Sun Fast 3600"]


def start_at(minutes):
    """A start so many minutes from now."""
    return (datetime.now(UTC) + timedelta(minutes=minutes)).replace(microsecond=0).isoformat()


@dataclass
class Season:
    regatta: object
    irc_id: int
    echo_id: int


def sail_season(api, boats, races, **event):
    """Every boat holds ECHO, and all but the last IRC."""
    chance, entries = random.Random(1), []
    for number in range(boats):
        rating = round(chance.uniform(0.9, 1.1), 3)
        suffix = f" {number // len(NAMES) + 1}" if number >= len(NAMES) else ""
        entries.append(
            {
                "sail_number": f"IRL {1000 + 37 * number}",
                "name": NAMES[number % len(NAMES)] + suffix,
                "skipper": PEOPLE[number % len(PEOPLE)],
                "club": CLUBS[number % len(CLUBS)],
                "boat_type": TYPES[number % len(TYPES)],
                "divisions": ["White sails"] * (number % 4 == 1),
                "ratings": {"echo": rating} | ({"irc": rating} if number < boats - 1 else {}),
            }
        )
    regatta = api.regatta(entries, event=event, discard_every=4)
    (own,) = api.get(f"/events/{regatta.id}/series")["items"]
    api.patch(f"/series/{own['id']}", {"name": "Cruisers IRC", "handicap": {"system": "irc"}})
    for number in range(races):
        day = date(2025, 4, 2) + timedelta(weeks=number)
        finishes = {
            each["sail_number"]: "DNF"
            if chance.random() < 0.04
            else round(chance.gauss(5400 + 8 * index, 200) / each["ratings"]["echo"])
            for index, each in enumerate(entries)
            if chance.random() < 0.88
        }
        name = f"Wednesday Evening Race {number + 1}"
        regatta.race(finishes, race={"name": name}, start_time=f"{day}T19:00:00")
    echo = {"name": "Cruisers ECHO", "handicap": {"system": "echo"}, "discard_every": 4}
    echo_id = api.post(f"/events/{regatta.id}/series", echo | {"class_ids": [regatta.class_id]})[
        "id"
    ]
    return Season(regatta, own["id"], echo_id)
