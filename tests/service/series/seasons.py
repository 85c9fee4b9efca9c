"""Setting up series through the API."""

from dataclasses import dataclass

from tests.service.api import Api, by_sail

# The example of club-racing.md, whose next ratings are worked out there.
MOVING = {"A": 1.000, "B": 0.950, "C": 1.050, "D": 0.900, "E": 0.980}
TIMES = {"A": 3600, "B": 3700, "C": 3500, "D": 4500, "E": 3650}


def rated(**ratings):
    """Entries' bodies from `name={sail number: rating}`."""
    sails = dict.fromkeys(sail for each in ratings.values() for sail in each)
    return [
        {"sail_number": sail, "ratings": {k: v[sail] for k, v in ratings.items() if sail in v}}
        for sail in sails
    ]


@dataclass
class Series:
    api: Api
    id: int

    @property
    def path(self):
        return f"/series/{self.id}"

    def table(self, race_id, **params):
        return self.api.get(f"{self.path}/races/{race_id}/results", **params)

    def results(self, race_id, column=None, **params):
        return by_sail(self.table(race_id, **params), column)

    def standings(self, column=None, **params):
        return by_sail(self.api.get(f"{self.path}/standings", **params), column)


def add_series(regatta, system=None, status=201, **body):
    body = {"name": system or "Series", "class_ids": [regatta.class_id]} | body
    if system:
        body["handicap"] = {"system": system} | body.get("handicap", {})
    answer = regatta.api.post(f"/events/{regatta.id}/series", body, status)
    return Series(regatta.api, answer["id"]) if status == 201 else answer


def own_series(regatta):
    return Series(regatta.api, regatta.api.get(f"/events/{regatta.id}/series")["items"][0]["id"])


def record(regatta, race_id, *rows, status=None, **body):
    return regatta.api.patch(f"/races/{race_id}/finishes", {"finishes": rows, **body}, status)


def codes(table):
    return [each["code"] for each in table["messages"]]
