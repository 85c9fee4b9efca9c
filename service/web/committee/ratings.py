"""Predicted times for weather routing, and ratings that hold for one race."""

from fastapi import Request, Response

from service.base.errors import Fault, InvalidError
from service.base.fields import Id
from service.base.file_errors import FormatError
from service.base.messages import form_input as words
from service.base.roles import SCORER
from service.formats.finishes.reading import read_finish
from service.http.routing import allow
from service.racing.finishes import Starters, list_race_ratings, set_race_ratings
from service.racing.series import series_of
from service.schemas.races import RaceRatings
from service.store.tables.races import Race
from service.store.work import Work
from service.web.committee.races import render_race
from service.web.committee.series_ratings import is_rated
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import duration

router = page_router()


def _page(work: Work, request: Request, race: Race, form: Form, starters: Starters) -> Response:
    rated = [each for each in series_of(work, race.event) if is_rated(each) and each.takes(race)]
    return render_race(request, "ratings", race, form=form, starters=starters.by_id, rated=rated)


@router.get("/manage/races/{race_id}/ratings")
@allow(SCORER)
def edit_ratings(work: Work, request: Request, race_id: Id) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    stored = {
        f"boat{each.entry_id}": {"rating": each.rating, "predicted_s": duration(each.predicted_s)}
        for each in list_race_ratings(work, race_id).ratings
    }
    return _page(work, request, race, Form.of(stored), Starters(work, race))


def _typed(form: Form, starters: Starters) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    faults = []
    for entry_id, starter in starters.by_id.items():
        field, predicted_s = f"boat{entry_id}.predicted_s", None
        rating, time = form.value(f"boat{entry_id}.rating").strip(), form.value(field).strip()
        try:
            if time:
                read = read_finish(time, starter, starters.zone, time_kind="elapsed")
                if (predicted_s := read.elapsed_s) is None:
                    raise FormatError(words.predicted_time_unreadable())
        except FormatError as error:
            faults.append(Fault(field=field, detail=error.detail))
        if rating or predicted_s:
            rows.append(
                {"entry_id": entry_id, "rating": rating or None, "predicted_s": predicted_s}
            )
    if faults:
        raise InvalidError.of(faults)
    return rows


@router.post("/manage/races/{race_id}/ratings")
@allow(SCORER)
def save_ratings(work: Work, request: Request, race_id: Id, form: SentForm) -> Response:
    race = work.find(Race, race_id)
    starters = Starters(work, race)
    rows: list[dict[str, object]] = []
    with form.attempt(work):
        rows = _typed(form, starters)
        set_race_ratings(work, race_id, form.parse(RaceRatings, ratings=rows))
        return form.done(f"/manage/races/{race_id}", "Saved.")
    fields = {
        f"ratings[{index}].{name}": f"boat{row['entry_id']}.{name}"
        for index, row in enumerate(rows)
        for name in ("rating", "predicted_s")
    }
    form = form.placed(lambda fault: fields.get(fault.field or "", fault.field))
    return _page(work, request, race, form, starters)
