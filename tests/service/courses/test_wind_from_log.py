"""From an uploaded log to the legs, the results and the public working."""

import json
from datetime import datetime, timedelta

import pytest

from tests import invented
from tests import simulated_race as simulated
from tests.simulated_race import START, turn

LEGS = [{"distance_nm": nm, "bearing_deg": bearing} for nm, bearing in simulated.LEGS]
NOTES = "time,direction,speed\n" + "\n".join(
    f"12:{minute:02},{10 if minute < 20 else 30},{10 if minute < 20 else 14}"
    for minute in range(0, 40, 5)
)


def sailed_race(api, legs=LEGS, north="true", finishes=None, **start):
    boats = [
        each | {"SailNo": f"W {n}", "RefNo": f"WIND{n}"}
        for n, each in enumerate(invented.certificates(3), 1)
    ]
    regatta, finish_s = api.regatta(boats), simulated.sailed()[1][-1]
    finishes = (
        {f"W {n}": finish_s + 90 * (n - 1) for n in (1, 2, 3)} if finishes is None else finishes
    )
    course = {"legs": legs, "north": north}
    regatta.race_id = regatta.race(finishes, **{"method": "pcs", "course": course} | start)
    regatta.home = f"/races/{regatta.race_id}"
    return regatta


def load(regatta, data):
    data = data if isinstance(data, bytes) else data.encode()
    return regatta.api.upload(f"{regatta.home}/wind-logs", data, 201)


def take(regatta, log, status=200, **body):
    path = f"{regatta.home}/course/wind-from-log"
    return regatta.api.post(path, {"log_id": log["id"], **body}, status)


def column(legs, name):
    return [leg.get(name) for leg in legs]


def ends_s(answer):
    return [(datetime.fromisoformat(leg["to_at"]) - START).seconds for leg in answer["legs"]]


def assert_winds(answer, expected_deg):
    winds = column(answer["course"]["legs"], "wind_direction_deg")
    assert max(abs(turn(*pair)) for pair in zip(winds, expected_deg, strict=True)) < 1, winds


def test_a_simulated_race_gets_its_roundings_split_and_winds_back(api):
    regatta = sailed_race(api)
    log, before = load(regatta, simulated.nmea()), api.get(regatta.home)
    assert (log["first_at"], log["samples"]) == ("2026-06-13T11:00:00Z", len(simulated.sailed()[0]))

    preview = take(regatta, log, dry_run=True)
    assert api.get(regatta.home) == before
    assert ends_s(preview) == pytest.approx(simulated.sailed()[1], abs=20)
    assert column(preview["legs"], "ended_by") == ["track"] * 4
    assert [len(leg["proposed_split"]) for leg in preview["legs"]] == [0, 0, 2, 0]
    assert (preview["variation_deg"], preview["variation_source"]) == (-8, "log")
    assert all("place" in boat["moved"] for boat in preview["classes"][0]["boats"])

    saved = take(regatta, log, split_legs=[3])
    assert_winds(saved, [358, 358, 358, 20, 20])
    assert column(saved["course"]["legs"], "wind_speed_kt") == [None] * 5
    assert saved["measured_wind_kt"] == pytest.approx(12, abs=0.2)
    assert api.get(regatta.home)["starts"][0]["course"] == saved["course"]
    assert sorted(regatta.results(regatta.race_id, "place").values()) == [1, 2, 3]

    # The track is gone, and the roundings that it gave still serve.
    assert api.get(f"{regatta.home}/wind-logs")["items"][0]["track_source"] is None
    assert take(regatta, log, dry_run=True)["course"] == saved["course"]

    api.delete(f"/wind-logs/{log['id']}", 204)
    take(regatta, log, 422)
    [record] = api.public.get(f"{regatta.home}/measured-wind")["items"]
    assert (record["is_changed"], record["evidence"]["plot"]) == (False, saved["plot"])
    page = api.client.get(f"{regatta.home}/entries/{regatta.entries['W 1']}").text
    assert "Where the wind came from" in page
    assert 'class="reading" points=' in page
    earlier = f"{regatta.home}/entries/{regatta.entries['W 1']}?revision={before['revision']}"
    assert "Where the wind came from" not in api.client.get(earlier).text


@pytest.mark.sqlite_only
def test_roundings_come_from_taps_then_a_track_then_the_polar(api):
    magnetic = [leg | {"bearing_deg": leg["bearing_deg"] + 8} for leg in LEGS]
    regatta, true_s = sailed_race(api, magnetic, "magnetic"), simulated.sailed()[1]
    log = load(regatta, simulated.nmea(positions=False))
    shared = take(regatta, log, dry_run=True)
    assert column(shared["legs"], "ended_by") == ["polar", "polar", "polar", "finish"]
    assert ends_s(shared) == pytest.approx(true_s, abs=90)
    assert shared["legs"][0]["wind_direction_deg"] == pytest.approx(358 + 8 - 360, abs=1)

    api.call("PUT", f"/wind-logs/{log['id']}/track", files={"file": ("a.gpx", simulated.gpx())})
    tap = {"class_id": regatta.class_id, "leg": 2, "at": "2026-06-13T12:33:00"}
    api.post(f"{regatta.home}/roundings", tap)
    mixed = take(regatta, log, dry_run=True)
    assert column(mixed["legs"], "ended_by") == ["track", "committee", "track", "track"]
    assert ends_s(mixed) == pytest.approx([true_s[0], 33 * 60, *true_s[2:]], abs=20)

    # A tap stays with its mark when an earlier leg is split.
    api.post(f"{regatta.home}/course/split", {"leg": 1, "at_nm": 0.5, "north": "magnetic"})
    [tapped] = api.get(f"{regatta.home}/roundings")["classes"]
    assert column(tapped["legs"], "at") == [None, None, "2026-06-13T11:33:00Z", None, None]


@pytest.mark.sqlite_only
def test_typed_notes_roundings_and_corrections(api):
    regatta = sailed_race(api, LEGS[:2], finishes={"W 1": 2400})
    log = load(regatta, NOTES)
    legs = take(regatta, log, roundings=["12:20", "2026-06-13T12:40:00"], speed=True)["course"][
        "legs"
    ]
    assert [(leg["wind_direction_deg"], leg["wind_speed_kt"]) for leg in legs] == [
        (10, 10),
        (30, 14),
    ]

    fix = [{"leg": 2, "wind_direction_deg": 25}]
    corrected = take(regatta, log, corrections=fix)
    assert column(corrected["course"]["legs"], "wind_direction_deg") == [10, 25]
    assert column(corrected["legs"], "is_corrected") == [False, True]
    assert any("taken to be true" in note for note in corrected["notes"])

    for body, field in [
        ({"roundings": ["12:30", "12:20"]}, "roundings"),
        ({"roundings": ["12:10", "12:20", "12:30"]}, "roundings"),
        ({"roundings": ["soon", None]}, "roundings[0]"),
        ({"split_legs": [1]}, "split_legs"),
        ({"corrections": [{"leg": 3}]}, "corrections[0].leg"),
        ({"corrections": [{"leg": 1, "at_nm": 1}]}, "corrections"),
        ({"log_north": "magnetic"}, "variation_deg"),
    ]:
        assert take(regatta, log, 422, **body)["errors"][0]["field"] == field
    assert_winds(take(regatta, log, log_north="magnetic", variation_deg=-3), [7, 27])


@pytest.mark.sqlite_only
def test_a_wind_is_never_invented(api):
    regatta = sailed_race(api, LEGS[:3], north=None, finishes={})
    log, roundings = load(regatta, NOTES), ["12:20", "12:35", "13:00"]
    assert "No boat has finished" in take(regatta, log, 422)["detail"]
    answer = take(regatta, log, roundings=roundings, speed=True)
    assert column(answer["course"]["legs"], "wind_direction_deg") == [10, 30, None]
    assert column(answer["course"]["legs"], "wind_speed_kt") == [None] * 3
    assert "only 20%" in answer["legs"][2]["cause"]
    assert answer["gaps"][-1]["from_at"] == "2026-06-13T11:40:00Z"

    stated = load(regatta, NOTES.replace("direction", "direction (M)"))
    assert take(regatta, stated, 422)["errors"][0]["field"] == "north"
    assert take(regatta, stated, north="magnetic")["course"]["north"] == "magnetic"

    for days in (-1, 1):
        day = (START + timedelta(days)).date()
        other = load(regatta, NOTES.replace("\n", f"\n{day} "))
        assert "another day" in other["warnings"][0]
        assert "another day" in take(regatta, other, 422)["detail"]


@pytest.mark.sqlite_only
def test_a_wrong_distance_shows_beside_the_scoring_wind(api):
    regatta = sailed_race(api, [leg | {"distance_nm": 0.9} for leg in LEGS])
    answer = take(regatta, load(regatta, simulated.nmea(positions=False)))
    assert "wrong distance or start time" in answer["warnings"][0]
    page = api.client.get(regatta.home).text
    assert "Measured wind" in page
    assert "wrong distance or start time" in page

    api.post(f"{regatta.home}/course/wind", {"wind_direction_deg": 5, "north": "true"})
    assert api.get(f"{regatta.home}/measured-wind")["items"][0]["is_changed"]


@pytest.mark.sqlite_only
def test_roundings_and_the_evidence_travel_in_the_event_file(api):
    regatta = sailed_race(api, LEGS[:2], finishes={"W 1": 2400})
    take(regatta, load(regatta, NOTES), roundings=["12:20"])
    file = json.dumps(api.get(f"/events/{regatta.id}/export")).encode()
    copy = f"/races/{api.upload('/events/import', file)['races'][0]['id']}"
    [own], [copied] = (api.get(f"{home}/measured-wind")["items"] for home in (regatta.home, copy))
    assert copied | {"class_id": 0} == own | {"class_id": 0}
    assert api.get(f"{copy}/roundings")["classes"][0]["legs"][0]["at"] == "2026-06-13T11:20:00Z"
