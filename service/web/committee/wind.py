"""The wind from a log: load it, see it on the legs, correct it and save it. Also the roundings."""

from contextlib import suppress

from fastapi import Request, Response

from service.base.errors import BAD_INPUT, Fault, InvalidError
from service.base.fields import Id, Input
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.formats.logs import ScannedLog, scan_log
from service.http.routing import allow
from service.racing.events import class_names
from service.racing.wind import logs, roundings
from service.racing.wind.applying import wind_from_log
from service.schemas.race_documents import course_of
from service.schemas.wind import LogOptions, RaceRoundings, RoundingTap, WindFromLog, WindRequest
from service.store.tables.races import Race, Start
from service.store.work import Work
from service.web.committee.races import render_race
from service.web.committee.uploads import upload_of
from service.web.public.wind_chart import wind_chart
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router

router = page_router()
_NEED_SPEEDS = ("constructed_tod", "constructed_tot")
_TOGETHER_S = 10 * 60


class _ChosenLog(Input):
    log_id: Id


def _start(race: Race, class_id: int) -> Start:
    with_legs = (start for start in race.starts if course_of(start.scoring).legs)
    return race.start_of(class_id) or next(with_legs, race.starts[0])


def _sharing(race: Race, start: Start) -> list[Start]:
    return [
        each for each in race.starts if each.scoring.get("course") == start.scoring.get("course")
    ]


def _first_choices(work: Work, race: Race, start: Start, log_id: int) -> Form:
    """The form as it is before the committee has touched it."""
    together = [
        each.class_id
        for each in _sharing(race, start)
        if abs((each.start_time - start.start_time).total_seconds()) <= _TOGETHER_S
    ]
    zone, day = race.event.zone, start.start_time.astimezone(race.event.zone).date()
    tapped = {}
    for leg, at_s in enumerate(roundings.committee_ends_s(work, start), 1):
        if at_s is not None:
            at = logs.moment(at_s).astimezone(zone)
            tapped[f"_end{leg}"] = (
                f"{at:%H:%M:%S}" if at.date() == day else f"{at:%Y-%m-%d %H:%M:%S}"
            )
    speed = start.scoring.get("method") in _NEED_SPEEDS
    return Form.of({"log_id": log_id, "class_ids": together, "speed": speed, **tapped})


def _request(form: Form, start: Start, *, dry_run: bool) -> WindRequest:
    if not (class_ids := form.chosen("class_ids[]")):
        raise InvalidError.at("class_ids", words.course_form_needs_classes())
    legs = range(1, len(course_of(start.scoring).legs) + 1)
    ends = [form.value(f"_end{leg}") for leg in legs]
    request = form.parse(WindRequest, class_ids=class_ids, roundings=ends, dry_run=dry_run)
    # The boxes for a leg's later parts are still sent when its split has just been declined.
    kept = (
        each for each in request.corrections if each.part == 1 or each.leg in request.split_legs
    )
    return request.model_copy(update={"corrections": list(kept)})


def _place(fault: Fault) -> str | None:
    field = fault.field or ""
    if field.startswith("roundings["):
        return f"_end{int(field.removeprefix('roundings[').partition(']')[0]) + 1}"
    return None if field.startswith("starts[") or field == "log_id" else fault.field


def _preview(work: Work, race: Race, start: Start, form: Form) -> WindFromLog | None:
    """A refusal of the save stays on the form. Otherwise the preview's own is put there."""
    if form.refusal:
        with suppress(*BAD_INPUT):
            return wind_from_log(work, race.id, _request(form, start, dry_run=True))
        return None
    with form.attempt(work):
        return wind_from_log(work, race.id, _request(form, start, dry_run=True))
    return None


def _page(
    work: Work, request: Request, race: Race, start: Start, form: Form, loading: Form
) -> Response:
    loaded = [logs.log_out(work, log) for log in logs.logs_of(work, race)]
    log = next((each for each in loaded if str(each.id) == form.value("log_id")), None)
    preview = _preview(work, race, start, form) if log else None
    names = class_names(work, race.event)
    return render_race(
        request,
        "wind",
        race,
        start=start,
        legs=course_of(start.scoring).legs,
        classes=names,
        sharing={each.class_id: names[each.class_id] for each in _sharing(race, start)},
        logs=loaded,
        log=log,
        preview=preview,
        chart=preview and wind_chart(preview, race.event.zone),
        form=form.placed(_place),
        loading=loading,
    )


@router.get("/manage/races/{race_id}/wind")
@allow(SCORER)
def wind_page(work: Work, request: Request, race_id: Id, class_id: Id = 0) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    return _page(work, request, race, _start(race, class_id), Form(), Form())


@router.post("/manage/races/{race_id}/wind")
@allow(SCORER)
def take_wind(
    work: Work, request: Request, race_id: Id, form: SentForm, class_id: Id = 0
) -> Response:
    action, scanned = form.value("_do", "check"), None
    if action == "load":
        scanned = _scanned(
            form
        )  # Before the first query, which takes the lock that scorers wait on.
    race = work.find(Race, race_id)
    start = _start(race, class_id)
    if action == "save":
        work.if_match = form.value("_seen") or None
        with form.attempt(work):
            wind_from_log(work, race_id, _request(form, start, dry_run=False))
            return form.done(f"/manage/races/{race_id}", "The wind is on the legs, and saved.")
    elif action == "check":
        if track := form.file("track"):
            with form.attempt(work):
                logs.add_track(work, _chosen(work, race, form), track[1])
    elif form.refusal:
        return _page(work, request, race, start, Form(), form)
    else:
        choices = Form()
        with form.attempt(work):
            if scanned:
                log_id = logs.load_log(work, race_id, *scanned, form.parse(LogOptions)).id
            else:
                log_id = _chosen(work, race, form)
            if action == "delete":
                logs.delete_log(work, log_id)
                page = f"/manage/races/{race_id}/wind?class_id={start.class_id}"
                return form.done(page, "The log is deleted. The legs keep their wind.")
            choices = _first_choices(work, race, start, log_id)
        return _page(work, request, race, start, choices, form)
    return _page(work, request, race, start, form, Form())


def _chosen(work: Work, race: Race, form: Form) -> int:
    return logs.log_of_race(work, race, form.parse(_ChosenLog).log_id).id


def _scanned(form: Form) -> tuple[ScannedLog, str] | None:
    """The upload and its name, or None with the refusal on the form."""
    try:
        upload = upload_of(form)
        return scan_log(upload.data), upload.source
    except BAD_INPUT as error:
        form.refuse(error)
    return None


@router.get("/manage/races/{race_id}/line/roundings")
@allow(SCORER)
def line_roundings(work: Work, race_id: Id) -> RaceRoundings:
    return roundings.race_roundings(work, work.find(Race, race_id, officials_only=True))


@router.post("/manage/races/{race_id}/line/roundings")
@allow(SCORER)
def line_rounding(work: Work, race_id: Id, body: RoundingTap) -> RaceRoundings:
    return roundings.tap_rounding(work, race_id, body)
