"""A series' ratings in one race: set by hand, or kept from moving."""

from fastapi import Request, Response

from service.base.etags import etag_of
from service.base.fields import Id
from service.base.roles import SCORER
from service.http.routing import allow
from service.racing.races import races_of
from service.racing.series import series_ratings, set_series_ratings
from service.results.races.reading import series_results, series_with
from service.results.races.roster import Roster, handicap_of
from service.results.standings.reading import series_standings
from service.schemas.series import SeriesRatings
from service.store.tables.events import Entry
from service.store.tables.races import Race
from service.store.tables.series import Series
from service.store.work import Work
from service.web.toolkit.forms import Form, SentForm
from service.web.toolkit.rendering import render
from service.web.toolkit.routing import page_router
from service.web.toolkit.wording import by_number

router = page_router()


def is_rated(series: Series) -> bool:
    """Whether it has ratings that the committee can set for a race."""
    handicap = handicap_of(series)
    return bool(handicap and handicap.rating_system)


def rated_races(work: Work, series: Series) -> list[Race]:
    races = races_of(work, series.event) if is_rated(series) else []
    return [race for race in races if series.takes(race)]


def _boats(roster: Roster, series: Series) -> list[Entry]:
    """With those that lack its rating, who can be given one here."""
    members = roster.members(series)
    return by_number([*members.boats, *members.left_out])


def _latest_ratings(
    work: Work, roster: Roster, series: Series, race: Race
) -> dict[int, float | None]:
    """For a race that is not sailed: each boat's moved rating, or else that of her entry."""
    handicap = handicap_of(series)
    name = (handicap and handicap.rating_name) or ""
    standings = series_standings(work, series.id, drafts=True)
    moved = {boat.entry_id: boat.next_rating for boat in standings.boats}
    return {
        entry.id: moved.get(entry.id) or roster.named_in(race, entry, name).ratings.get(name)
        for entry in _boats(roster, series)
    }


def _page(work: Work, request: Request, series: Series, race: Race, form: Form) -> Response:
    roster, lines = Roster(work.session, series.event), series_results(work, series.id, race.id)
    scored_on = {boat.entry_id: boat.rating for boat in lines.boats}
    return render(
        request,
        "committee/series_ratings.html",
        event=series.event,
        series=series,
        race=race,
        form=form,
        revision=etag_of(series_ratings(work, series.id, race.id)),
        handicap=handicap_of(series) if is_rated(series) else None,
        boats=_boats(roster, series),
        sailed=bool(scored_on),
        ratings=scored_on or _latest_ratings(work, roster, series, race),
        next_ratings={boat.entry_id: boat.next_rating for boat in lines.boats},
    )


@router.get("/manage/series/{series_id}/races/{race_id}/ratings")
@allow(SCORER)
def edit_series_ratings(work: Work, request: Request, series_id: Id, race_id: Id) -> Response:
    race = work.find(Race, race_id, officials_only=True)
    series, stored = series_with(work, series_id, race), series_ratings(work, series_id, race_id)
    fields = {"race_left_out": not stored.moves_ratings} | {
        f"boat{each.entry_id}": {"rating": each.rating, "left_out": not each.moves_rating}
        for each in stored.ratings
    }
    return _page(work, request, series, race, Form.of(fields))


def _typed(form: Form, boats: list[Entry]) -> list[dict[str, object]]:
    rows: list[dict[str, object]] = []
    for entry in boats:
        rating = form.value(f"boat{entry.id}.rating").strip() or None
        left_out = form.value(f"boat{entry.id}.left_out") == "true"
        if rating or left_out:
            rows.append({"entry_id": entry.id, "rating": rating, "moves_rating": not left_out})
    return rows


@router.post("/manage/series/{series_id}/races/{race_id}/ratings")
@allow(SCORER)
def save_series_ratings(
    work: Work, request: Request, series_id: Id, race_id: Id, form: SentForm
) -> Response:
    race = work.find(Race, race_id)
    series = series_with(work, series_id, race)
    rows = _typed(form, _boats(Roster(work.session, series.event), series))
    with form.attempt(work):
        moves = form.value("race_left_out") != "true"
        typed = form.parse(SeriesRatings, ratings=rows, moves_ratings=moves)
        set_series_ratings(work, series_id, race_id, typed)
        return form.done(request.url.path, "Saved. The results have been rescored.")
    boxes = {f"ratings[{n}].rating": f"boat{row['entry_id']}.rating" for n, row in enumerate(rows)}
    form = form.placed(lambda fault: boxes.get(fault.field or "", fault.field))
    return _page(work, request, series, race, form)
