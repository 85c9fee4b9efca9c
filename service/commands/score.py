"""`polarscore score`: one race, with no server."""

import codecs
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Annotated, Literal

import typer

from scoring import MethodName, RatingKind, WindBand
from service.base.errors import InvalidError
from service.base.messages import command_line as words
from service.commands.files import reading
from service.commands.printing import print_table
from service.formats.exports.cells import Figure, cell_text, rating_columns
from service.formats.exports.spreadsheets import csv_bytes
from service.formats.text.json_document import read_json
from service.formats.text.times import TimeKind
from service.results.stateless import score_document
from service.schemas.race_documents import RaceDocument, Score, ScoredBoat

_TIMES: dict[str, Figure] = {"Elapsed": "elapsed_s", "Corrected": "corrected_s"}
_CLUB_FIELDS = ("rating", "next_rating", "laps", "position")  # A method's CSV keeps its columns.


def score(
    race: Annotated[Path | None, typer.Argument(metavar="[RACE.json]")] = None,
    form: Annotated[Literal["table", "json", "csv"], typer.Option("--format")] = "table",
    certificates: Annotated[
        list[Path] | None, typer.Option(help="ORC's JSON, CSV or .rms. May be repeated.")
    ] = None,
    finishes: Annotated[Path | None, typer.Option(help="The finish sheet, as it is.")] = None,
    start: Annotated[str | None, typer.Option(help="Such as 2026-06-13T12:00:00.")] = None,
    method: MethodName | None = None,
    rating: Annotated[str | None, typer.Option(help="A rating field, such as APHT.")] = None,
    course: Annotated[
        str | None, typer.Option(help="windward_leeward, all_purpose, ocean, or a course file.")
    ] = None,
    distance: Annotated[float | None, typer.Option(help="The course's length in NM.")] = None,
    wind_band: Annotated[WindBand | None, typer.Option(help="For triple_number.")] = None,
    basis: Annotated[RatingKind | None, typer.Option(help="For triple_number.")] = None,
    scoring_wind: Annotated[float | None, typer.Option(help="In knots: rule 402.12.")] = None,
    timezone: Annotated[
        str | None, typer.Option(help="Such as Europe/Dublin; needed if the clocks change.")
    ] = None,
    race_name: Annotated[
        str | None, typer.Option("--race", help="Which race, if the sheet has several.")
    ] = None,
    sheet: Annotated[str | None, typer.Option(help="Which sheet of a workbook.")] = None,
    time_kind: Annotated[TimeKind | None, typer.Option(help="What unheaded times are.")] = None,
    columns: Annotated[
        list[str] | None, typer.Option(help="What a column holds: Rounds:laps. May be repeated.")
    ] = None,
    rows: Annotated[
        list[str] | None, typer.Option(help="A doubted row: 4:keep or 4:skip. May be repeated.")
    ] = None,
) -> None:
    """Score a race document, or a committee's own certificates and finish sheet."""
    options = {
        "method": method,
        "rating_field": rating,
        "wind_band": wind_band,
        "basis": basis,
        "wind_override_kt": scoring_wind,
    }
    choices = {
        "race": race_name,
        "sheet": sheet,
        "time_kind": time_kind,
        "columns": columns,
        "rows": rows,
    }
    others = [certificates, finishes, start, course, distance, timezone]
    system = ""
    if race is not None:
        if any(each is not None for each in [*others, *options.values(), *choices.values()]):
            raise InvalidError(words.race_document_with_options())
        with reading(race) as data:
            document = RaceDocument.model_validate(read_json(data))
            result = score_document(document)
            system = document.handicap.system if document.handicap else ""
    elif certificates and finishes and start and method:
        # The readers of committees' files would double the time that a race document takes.
        from service.commands.committee_files import race_from_files

        result = score_document(
            race_from_files(
                certificates, finishes, start, timezone, course, distance, options, choices
            )
        )
    else:
        raise InvalidError(words.score_inputs_missing())
    _print(result, form, system)


def _print(result: Score, form: str, system: str) -> None:
    """`system` is that of a club handicap, and empty under an ORC method."""
    if form == "json":
        print(result.model_dump_json(indent=2))
        return
    boats = sorted(result.boats, key=lambda boat: (boat.place is None, boat.place))
    if form == "csv":
        names = [name for name in ScoredBoat.model_fields if system or name not in _CLUB_FIELDS]
        rows = [[getattr(boat, name) for name in names] for boat in boats]
        cells = [[str(x).lower() if isinstance(x, bool) else x for x in row] for row in rows]
        # Without the byte-order mark, which would stick to the first heading in a pipe.
        sys.stdout.buffer.write(csv_bytes([names, *cells]).removeprefix(codecs.BOM_UTF8))
    else:
        if result.scoring_wind_kt is not None:
            print(f"Scoring wind: {cell_text(result, 'scoring_wind_kt')} kt")
        figures = _TIMES | rating_columns(by_handicap=bool(system))
        print_table(
            ["Place", "Sail number", "Name", *figures],
            (_table_row(boat, figures.values(), system) for boat in boats),
            left=3,
        )
    for warning in result.warnings:
        print(f"Warning: {warning}", file=sys.stderr)


def _table_row(boat: ScoredBoat, figures: Iterable[Figure], system: str) -> list[object]:
    return [
        " ".join(str(part) for part in (boat.place, boat.code) if part),
        boat.sail_number,
        f"{boat.name or ''} (estimate)".strip() if boat.is_estimate else boat.name,
        *(cell_text(boat, figure, system) for figure in figures),
    ]
