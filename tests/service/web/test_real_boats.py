"""The pages with ORC's own certificates and results."""

import pytest

from scoring import format_duration
from tests.shared_data import shared, shared_json

shared("races")

pytestmark = pytest.mark.sqlite_only


def test_the_page_shows_orc_s_corrected_times(api, visit):
    race = shared_json("races/orc-scorer-cork-2026-race-1.json")
    regatta, public = api.regatta([boat["certificate"] for boat in race["boats"]]), visit()
    finishes = {boat["certificate"]["SailNo"]: boat["elapsed_s"] for boat in race["boats"]}
    answers = ("name", "source", "expected", "scoring_wind_kt", "boats")
    race_id = regatta.race(finishes, **{key: race[key] for key in race if key not in answers})
    for boat in race["boats"]:
        entry_id = regatta.entries[boat["certificate"]["SailNo"]]
        corrected = format_duration(boat["expected"]["corrected_s"])
        assert corrected in public.text(f"/races/{race_id}")
        assert f"Corrected {corrected}" in public.text(f"/races/{race_id}/entries/{entry_id}")


@pytest.mark.parametrize("name", ["2026-IRL.json", "2026-IRL.csv"])
def test_certificates_of_each_form_have_their_pages(api, visit, name):
    api.upload("/certificates/import", shared(f"certificates/{name}").read_bytes())
    first, *others = api.get("/certificates", limit=4)["items"]
    public = visit()
    for each in others:
        hers = f"/certificates/{each['ref_no']}"
        assert f"All-purpose {each['aph']:.1f}" in public.text(hers)
        assert f"{first['aph']:.1f}" in public.text(f"{hers}/compare/{first['ref_no']}")
        assert "Estimate" not in public.text(hers)
