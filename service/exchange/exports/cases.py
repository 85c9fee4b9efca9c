"""A case's decision as one page, to be signed and pinned on the notice board."""

from typing import Literal

from service.base.time_text import day_and_minute
from service.exchange.exports.files import ExportedFile, report_file
from service.exchange.exports.letterhead import letterhead
from service.exchange.exports.wording import decision_line
from service.formats.exports import Report, Section
from service.racing.cases import case_out
from service.schemas.cases import CaseOut
from service.store.tables.cases import Case
from service.store.tables.events import Event
from service.store.work import Work

DecisionFormat = Literal["html", "pdf"]

KIND_NAMES = {
    "protest": "Protest",
    "redress": "Request for redress",
    "reopening": "Request to reopen",
    "other": "Other hearing",
}
_TITLES = {"open": "not yet decided", "decided": "decision", "withdrawn": "withdrawn"}


def print_case(work: Work, case_id: int, format: DecisionFormat) -> ExportedFile:
    row = work.find(Case, case_id)
    event, case = row.event, case_out(work, row)
    report = Report(
        title=f"Case {case.number}: {_TITLES[case.status]}",
        subtitle=hearing_lines(case, event),
        sections=decision_form(case, event),
        letterhead=letterhead(work, event, f"/cases/{case.id}"),
    )
    return report_file(report, format, event.name, f"case {case.number}")


def hearing_lines(case: CaseOut, event: Event) -> list[str]:
    against = f" against {', '.join(case.against)}" if case.against else ""
    lines = [", ".join(filter(None, [KIND_NAMES[case.kind], case.race]))]
    lines.append(f"Brought by {case.brought_by or 'a boat no longer entered'}{against}")
    when = day_and_minute(case.hearing_at, event.zone) if case.hearing_at else None
    if hearing := ", ".join(filter(None, [when, case.hearing_place])):
        lines.append(f"Hearing: {hearing}")
    return lines


def decision_form(case: CaseOut, event: Event) -> list[Section]:
    caused = [
        f"{each.boat}, {each.race}: {decision_line(each)}."
        + (" Since withdrawn." if each.withdrawn_at else "")
        for each in case.consequences
    ]
    sections = [
        prose("Facts found", case.facts_found),
        prose("Rules and conclusions", case.rules),
        prose("Decision", case.decision, *caused),
    ]
    decided = case.decided_at and f"Decided {day_and_minute(case.decided_at, event.zone)}."
    signed = [panel_section(case.panel, decided)] if decided else []
    return [each for each in sections if each.text] + signed


def prose(heading: str, *texts: str | None) -> Section:
    lines = [line for text in texts if text for line in text.splitlines() if line.strip()]
    return Section(heading, text=lines)


def panel_section(panel: list[str], decided: str) -> Section:
    members = [f"{panel[0]} (chair)", *panel[1:]] if len(panel) > 1 else panel
    text = [each for each in (", ".join(members), decided) if each]
    return Section("Protest committee", text=text, to_sign=True)
