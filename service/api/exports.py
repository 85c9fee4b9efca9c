"""Routes for files to download, and for time allowances."""

from typing import Annotated

from fastapi import Query, Response

from service.api.standings import Drafts, FinishedOnly
from service.base.fields import Id, Label
from service.base.roles import ANYONE_RATIONED
from service.exchange import exports
from service.http.downloads import described, download
from service.http.routing import allow, api_router
from service.schemas.exports import (
    SHOW_RACING,
    EventResultsExport,
    Format,
    PolarFormat,
    PursuitExport,
    PursuitOptions,
    PursuitStarts,
    ResultsExport,
    ResultsFormat,
    ScratchExport,
    ScratchOptions,
    ScratchSheets,
)
from service.store.work import Work

router = api_router("Exports")


@router.get("/races/{race_id}/results/export", **described())
@allow(ANYONE_RATIONED)
def export_results(work: Work, race_id: Id, options: Annotated[ResultsExport, Query()]) -> Response:
    """With the method, ratings, scoring wind, revision and status, except in CSV."""
    return download(exports.export_results(work, race_id, **dict(options)))


@router.get("/events/{event_id}/results/export", **described())
@allow(ANYONE_RATIONED)
def export_event_results(
    work: Work, event_id: Id, options: Annotated[EventResultsExport, Query()]
) -> Response:
    """Every published race in one file."""
    return download(exports.export_event_results(work, event_id, **dict(options)))


@router.get("/classes/{class_id}/standings/export", **described())
@allow(ANYONE_RATIONED)
def export_standings(
    work: Work,
    class_id: Id,
    format: Format = "csv",
    division: Label | None = None,
    drafts: Drafts = False,
    finished_only: FinishedOnly = False,
) -> Response:
    return download(
        exports.export_standings(
            work, class_id, format, division, drafts=drafts, finished_only=finished_only
        )
    )


@router.get("/series/{series_id}/standings/export", **described())
@allow(ANYONE_RATIONED)
def export_series_standings(
    work: Work,
    series_id: Id,
    format: Format = "csv",
    division: Label | None = None,
    drafts: Drafts = False,
    finished_only: FinishedOnly = False,
) -> Response:
    return download(
        exports.export_series_standings(
            work, series_id, format, division, drafts=drafts, finished_only=finished_only
        )
    )


@router.get("/series/{series_id}/races/{race_id}/results/export", **described())
@allow(ANYONE_RATIONED)
def export_series_results(
    work: Work,
    series_id: Id,
    race_id: Id,
    format: ResultsFormat = "csv",
    division: Label | None = None,
    revision: Id | None = None,
    show_racing: Annotated[bool, Query(description=SHOW_RACING)] = False,
) -> Response:
    return download(
        exports.export_results(
            work,
            race_id,
            format,
            division=division,
            revision=revision,
            series_id=series_id,
            show_racing=show_racing,
        )
    )


@router.get("/events/{event_id}/standings/export", **described())
@allow(ANYONE_RATIONED)
def export_event_standings(
    work: Work,
    event_id: Id,
    format: Format = "csv",
    overall: bool = False,
    drafts: Drafts = False,
    finished_only: FinishedOnly = False,
) -> Response:
    """Every class and series or, with `overall`, the classes that sailed as one fleet."""
    return download(
        exports.export_event_standings(
            work, event_id, format, overall=overall, drafts=drafts, finished_only=finished_only
        )
    )


@router.get("/events/{event_id}/entries/export", **described())
@allow(ANYONE_RATIONED)
def export_entries(
    work: Work, event_id: Id, format: Format = "csv", class_id: Id | None = None
) -> Response:
    return download(exports.export_entries(work, event_id, format, class_id=class_id))


@router.get("/races/{race_id}/scratch-sheet")
@allow(ANYONE_RATIONED)
def get_scratch_sheet(
    work: Work, race_id: Id, options: Annotated[ScratchOptions, Query()]
) -> ScratchSheets:
    """The time that each boat gives each other boat, before the race or after it."""
    return exports.scratch_sheet(work, race_id, options)


@router.get("/races/{race_id}/scratch-sheet/export", **described())
@allow(ANYONE_RATIONED)
def export_scratch_sheet(
    work: Work, race_id: Id, options: Annotated[ScratchExport, Query()]
) -> Response:
    return download(exports.export_scratch_sheet(work, race_id, options.format, options))


@router.get("/races/{race_id}/pursuit-starts")
@allow(ANYONE_RATIONED)
def get_pursuit_starts(
    work: Work, race_id: Id, options: Annotated[PursuitOptions, Query()]
) -> PursuitStarts:
    """Start times at which boats that sail to their ratings finish together."""
    return exports.pursuit_starts(work, race_id, options)


@router.get("/races/{race_id}/pursuit-starts/export", **described())
@allow(ANYONE_RATIONED)
def export_pursuit_starts(
    work: Work, race_id: Id, options: Annotated[PursuitExport, Query()]
) -> Response:
    return download(exports.export_pursuit_starts(work, race_id, options.format, options))


@router.get("/certificates/{ref_no}/polar", **described("txt"))
@allow(ANYONE_RATIONED)
def export_polar(work: Work, ref_no: str, format: PolarFormat = "expedition") -> Response:
    """Boat speeds for Expedition, or for OpenCPN and qtVlm."""
    return download(exports.export_polar(work, ref_no, format))
