"""An event in which every name is markup, and the addresses of all its pages."""

import functools
from dataclasses import dataclass

from tests.service.web.visitors import NASTY

LEGS = [
    {"distance_nm": 3, "bearing_deg": 0, "wind_direction_deg": 0, "name": NASTY},
    {"distance_nm": 3, "bearing_deg": 180, "wind_direction_deg": 0},
]


def _rate(api, sail_number, name, scale):
    measurements = {"LOA": 10 * scale, "MB": 3.3 * scale, "Draft": 2 * scale}
    measurements |= {"Dspl_Measurement": 4600 * scale**3, "Area_Main": 36 * scale**2}
    measurements |= {"Area_Jib": 30 * scale**2, "Area_Asym": 90 * scale**2}
    body = {"sail_number": sail_number, "name": name, "measurements": measurements}
    return api.post("/certificates/estimates", body)["RefNo"]


@dataclass
class Sailed:
    regatta: object
    race_id: int
    refs: list

    @functools.cached_property
    def embeddable(self):
        event = f"/events/{self.regatta.id}"
        race, one_class = f"/races/{self.race_id}", f"/classes/{self.regatta.class_id}/standings"
        return [race, f"{event}/latest", f"{event}/standings", f"{event}/prizes", one_class]

    @functools.cached_property
    def event_pages(self):
        event, race = f"/events/{self.regatta.id}", f"/races/{self.race_id}"
        working = f"{race}/entries/{self.regatta.entries['IRL 1']}"
        boat = f"/entries/{self.regatta.entries['IRL 1']}"
        return [*self.embeddable, event, f"{event}/entries", working, boat, f"{race}/methods"]

    @functools.cached_property
    def certificate_pages(self):
        hers = f"/certificates/{self.refs[0]}"
        compared = [f"{hers}/compare", f"{hers}/compare/{self.refs[1]}"]
        return ["/certificates?q=IRL", hers, *compared, f"{hers}/what-if?Area_Main=40"]


def sail(api, **event):
    """IRL 1 and IRL 2 have finished; IRL 3 is not on the sheet."""
    boats = [("IRL 1", NASTY, 1), ("IRL 2", "Curlew", 1.05), ("IRL 3", "Dunlin", 0.95)]
    refs = [_rate(api, *boat) for boat in boats]
    entries = [{"certificate_ref": ref, "divisions": [NASTY]} for ref in refs]
    regatta = api.regatta(entries, event={"name": f"Cup {NASTY}", "venue": NASTY} | event)
    race_id = regatta.race({"IRL 1": 4300, "IRL 2": 4500}, method="pcs", course={"legs": LEGS})
    regatta.decide(race_id, "IRL 2", "SCP", points=0.5, reason=NASTY)
    return Sailed(regatta, race_id, refs)
