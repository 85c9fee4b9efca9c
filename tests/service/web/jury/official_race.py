"""ORC's own constructed-course race as an event, and certificates remeasured for it.

Officially: IRL 2507 5009 s (her 18.06 kt is the scoring wind), IRL7495 5135, IRL-1551 5190,
IRL1972 5206 and IRL 4263 5369. Five entries, so DNF scores 6.
"""

from tests.service.protests.test_protests import elapsed, remeasured
from tests.shared_data import shared_json

WINNER, FOURTH = "IRL 2507", "IRL1972"
_RACE = "races/orc-service-constructed.json"


def official_regatta(api, **options):
    regatta = api.regatta([boat["certificate"] for boat in shared_json(_RACE)["boats"]], **options)
    sail_again(regatta)
    return regatta


def sail_again(regatta, **race):
    official = shared_json(_RACE)
    return regatta.race(elapsed(official), method="pcs", course=official["course"], race=race)


def faster_certificate(api, sail_number, percent):
    return remeasured(api, shared_json(_RACE), sail_number, percent)["RefNo"]


def lodge(regatta, sail_number, percent):
    body = {"remeasured_ref": faster_certificate(regatta.api, sail_number, percent)}
    return regatta.api.post(f"/entries/{regatta.entries[sail_number]}/protests", body)
