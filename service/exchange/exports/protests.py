"""A rule 305 decision for the notice board: the figures, the rule, and the before and after."""

from collections.abc import Callable, Iterator

from service.base.messages import exports as words
from service.base.time_text import day_and_minute
from service.exchange.exports.cases import DecisionFormat, hearing_lines, panel_section, prose
from service.exchange.exports.files import ExportedFile, report_file
from service.exchange.exports.letterhead import letterhead
from service.exchange.exports.wording import legend, table
from service.formats.exports import Cell, Number, Report, Section
from service.formats.exports.cells import column
from service.racing.cases import case_of_protest, case_out
from service.racing.protests.lifecycle import protest_out, readable_protest
from service.racing.races import races_of
from service.schemas.cases import CaseOut
from service.schemas.protests import ProtestOut, ProtestSummary
from service.schemas.results import BoatMove, ClassMoves, Comparison, RaceFigures
from service.schemas.standings import RankMove, StandingsMoves
from service.store.tables.events import Event
from service.store.work import Work
from vpp.message import plain

OUTCOME_NAMES = {
    "dismissed": "Dismissed",
    "rescored": "Rescored",
    "penalized": "Scoring penalty",
    "disqualified": "Disqualified",
    "out_of_time": "Out of time",
}
KIND_NAMES = {"measurement": "Measurement protest", "office_error": "Rating office’s error"}
_MOVED = "A star marks each boat for which something moves."


def print_decision(work: Work, protest_id: int, format: DecisionFormat) -> ExportedFile:
    row = readable_protest(work, protest_id)
    event, protest = row.event, protest_out(work, row)
    heard = case_of_protest(work, protest.id)
    case = case_out(work, heard) if heard else None
    hearing = [f"Case {case.number}", *hearing_lines(case, event)] if case else []
    report = Report(
        title=title_of(protest),
        subtitle=[f"Protest {protest.id}: {protest.boat}", *hearing],
        letterhead=letterhead(work, event, f"/protests/{protest.id}"),
        sections=[
            *_cautions(protest, event),
            *_findings(protest, case),
            Section("Figures", (), ("Item", "As found"), particulars(work, event, protest), 2),
            *_signed(protest, case, event),
            Section("How the rule was read", [plain(each) for each in protest.readings]),
            *_moves(protest, work.officiates(event.id)),
        ],
    )
    status = {"open": "preview", "decided": "decision", "reversed": "reversed"}[protest.status]
    return report_file(report, format, event.name, f"protest {protest.id}", status)


def title_of(protest: ProtestSummary) -> str:
    if protest.status == "open":
        return f"Rule 305 {'estimate' if protest.is_estimate else 'preview'}: not a decision"
    return "Rule 305 decision" + (", reversed" if protest.status == "reversed" else "")


def particulars(work: Work, event: Event, protest: ProtestSummary) -> list[tuple[str, str]]:
    """The figures of a ruling, for paper and page alike."""
    official = work.officiates(event.id)
    races = [
        race.name
        for race in races_of(work, event)
        if race.id in protest.race_ids and (official or race.status != "draft")
    ]
    source = protest.remeasured_ref or ("VPP estimate" if protest.is_estimate else "APH only")
    before, after = (_aph(each) for each in (protest.certificate_aph, protest.remeasured_aph))
    lines = [
        ("Kind", KIND_NAMES[protest.kind]),
        ("Lodged", day_and_minute(protest.lodged_at, event.zone)),
        ("APH on her certificate", f"{before} s/NM ({protest.certificate_ref})"),
        ("APH as remeasured", f"{after} s/NM ({source})"),
        ("Difference", f"({before} − {after}) / {before} = {protest.difference_text}"),
        ("Outcome", f"{OUTCOME_NAMES[protest.outcome]}, rule {protest.rule}"),
        ("Measurement costs", f"The {protest.costs} pays" if protest.costs else "None awarded"),
        ("May she race on?", "Yes" if protest.may_race else "Not until she is back within 0.10%"),
    ]
    return lines + ([("Races in question", ", ".join(races))] if races else [])


def _aph(aph: float) -> str:
    return repr(aph)  # Every decimal that was judged, and at least one.


def _cautions(protest: ProtestOut, event: Event) -> Iterator[Section]:
    if protest.status == "open":
        obstacle = words.export_of_estimated_aph() if protest.is_estimate else protest.obstacle
        notes = [words.export_of_open_protest(), obstacle, *protest.warnings]
        yield Section("This is not a decision", [plain(note) for note in notes if note])
    if protest.reversed_at is not None:
        when = day_and_minute(protest.reversed_at, event.zone)
        yield Section(
            "This decision no longer stands",
            [
                f"Reversed by {protest.reversed_by}, {when}. The changes below have been undone.",
                *f"Reason: {protest.reversal_reason}".splitlines(),
            ],
        )


def _findings(protest: ProtestOut, case: CaseOut | None) -> Iterator[Section]:
    facts = case.facts_found if case and case.facts_found != protest.decision_reason else None
    sections = [
        prose("Facts found", facts),
        prose("Finding", plain(protest.finding)),
        prose("Reason", protest.decision_reason),
    ]
    return (each for each in sections if each.text)


def _signed(protest: ProtestOut, case: CaseOut | None, event: Event) -> Iterator[Section]:
    if protest.decided_at is not None:
        when = day_and_minute(protest.decided_at, event.zone)
        yield panel_section(case.panel if case else [], f"Decided by {protest.decided_by}, {when}.")


def _moves(protest: ProtestOut, official: bool) -> Iterator[Section]:
    preview = protest.preview
    yield Section("Before and after", [what_moves(protest, official)])
    for race in preview.races:
        yield from (_race_section(race, moves, moves.class_name) for moves in race.classes)
    yield from (_series_section(moves, moves.class_name) for moves in preview.standings)
    for series in preview.series:
        for race in series.races:
            yield from (_race_section(race, moves, series.name) for moves in race.classes)
        yield from (_series_section(moves, series.name) for moves in series.standings)


def what_moves(protest: ProtestOut, official: bool) -> str:
    """The public is not shown drafts, so it is told of published results alone."""
    which = "" if official else "published "
    if protest.preview.races or protest.preview.standings or protest.preview.series:
        return f"In any {which}race that is not shown, no result and no scoring wind moves."
    return f"No {which}result and no scoring wind moves."


def wind_line(moves: ClassMoves) -> str:
    before, after = moves.scoring_wind_before_kt, moves.scoring_wind_after_kt
    if before == after:
        return "" if after is None else f"The scoring wind stays at {after:.2f} kt."
    # Enough decimals to show that they differ.
    places = next((n for n in (2, 3, 4) if f"{before or 0:.{n}f}" != f"{after or 0:.{n}f}"), 5)
    was, now = ("none" if each is None else f"{each:.{places}f} kt" for each in (before, after))
    return f"The scoring wind goes from {was} to {now}."


Move = BoatMove | RankMove
Column = tuple[str, Callable[[Move], Cell]]
_BOAT: list[Column] = [
    ("Sail number", lambda boat: boat.sail_number),
    ("Boat", lambda boat: f"{boat.name or ''}{' *' if boat.moved else ''}"),
]


def _sides(heading: str, cell_of: Callable[..., Cell]) -> list[Column]:
    return [
        (f"{heading} before", lambda boat: cell_of(boat.before) if boat.before else None),
        (f"{heading} after", lambda boat: cell_of(boat.after) if boat.after else None),
    ]


def _points(side: RaceFigures) -> Cell:
    return side.code if side.points is None else Number(side.points, code=side.code)


def _race_section(race: Comparison, moves: ClassMoves, fleet: str) -> Section:
    codes = (side.code for boat in moves.boats for side in (boat.before, boat.after) if side)
    columns = _sides("Place", lambda side: side.place)
    columns += _sides("Corrected", column("corrected_s")) + _sides("Points", _points)
    notes = [f"{wind_line(moves)} {_MOVED}", legend(codes)]
    return table(f"{race.name}, {fleet}", notes, moves.boats, _BOAT + columns, 2)


def _series_section(moves: StandingsMoves, fleet: str) -> Section:
    columns = _sides("Rank", lambda side: side.rank)
    columns += _sides("Total", column("total_points"))
    columns += _sides("Net", column("net_points"))
    heading = ", ".join(filter(None, ["Series", fleet, moves.division]))
    return table(heading, [_MOVED], moves.boats, _BOAT + columns, 2)
