"""From a protest as it is lodged to its ruling, and to the races that it is about."""

from dataclasses import asdict

import vpp
from scoring.compliance import judge_protest
from service.base.errors import InvalidError
from service.certificates.copies import (
    PROTEST_ESTIMATE,
    all_purpose_handicap,
    copy_row,
    documents,
    parsed_certificates,
)
from service.certificates.reading import find_certificate
from service.racing.protests.applying import effects, result_line
from service.results.races.inputs import EventFacts
from service.schemas.protests import ProtestIn, RulingOut
from service.store.database import insert_new
from service.store.tables.certificates import CertificateCopy
from service.store.tables.events import Entry, Rated
from service.store.tables.protests import Protest
from service.store.tables.races import Race
from service.store.work import Work

_NOT_STARTED = ("DNC", "DNS")
_FAR_PERCENT = 5


def judge(
    work: Work, facts: EventFacts, entry: Entry, request: ProtestIn, protest: Protest
) -> None:
    """Fill in the protest's certificate, races and ruling."""
    rated, races = _protested(work, facts, entry, request)
    if rated.certificate_ref is None or rated.certificate_digest is None:
        raise InvalidError(
            f"{entry.label} races without a certificate, so rule 305 does not apply. "
            "Correct her entry, or record a decision in each race."
        )
    protest.certificate_ref, protest.race_ids = rated.certificate_ref, [race.id for race in races]
    protest.remeasured_digest, remeasured_ref = _remeasured(work, rated.certificate_digest, request)
    digests = filter(None, [rated.certificate_digest, protest.remeasured_digest])
    certificates = parsed_certificates(work.session, digests)
    remeasured = certificates.get(protest.remeasured_digest or "")
    limit = facts.event.protests_close_at
    ruling = judge_protest(
        all_purpose_handicap(certificates[rated.certificate_digest]) or 0,
        (all_purpose_handicap(remeasured) if remeasured else request.remeasured_aph) or 0,
        request.kind,
        in_time=limit is None or protest.lodged_at <= limit,
    )
    protest.ruling = {"outcome": ruling.outcome}
    is_estimate = remeasured is not None and remeasured.is_estimate
    warnings = _doubts(work, rated.certificate_ref, remeasured_ref)
    if abs(ruling.difference_percent) > _FAR_PERCENT:
        warnings.append(f"A difference of {ruling.difference_text} is very large: check the APH.")
    if ruling.outcome not in ("dismissed", "out_of_time"):
        warnings += _rated_otherwise(work, races, entry, rescored=ruling.outcome == "rescored")
    if ruling.outcome in ("penalized", "disqualified"):
        warnings.append(
            "Her certificate stays in place for races to come. If she is issued a new one, "
            "the scorer gives it to her entry from her next race."
        )
    protest.ruling = RulingOut(
        **asdict(ruling),
        remeasured_ref=remeasured_ref,
        is_estimate=is_estimate,
        obstacle=_obstacle(work, facts, protest, is_estimate),
        warnings=warnings,
    ).model_dump()


def _protested(
    work: Work, facts: EventFacts, entry: Entry, request: ProtestIn
) -> tuple[Rated, list[Race]]:
    """The rating that is in question, and the races that she sailed with it."""
    hers = sorted(
        (race for race in facts.races if race.start_of(entry.class_id)),
        key=lambda race: race.order(entry.class_id),
    )
    named = hers
    if request.race_ids is not None:
        for race_id in request.race_ids:
            race = work.part_of(facts.event, Race, race_id, "race_ids")
            if race not in hers:
                raise InvalidError.at("race_ids", f"her class has no start in {race.name}")
        named = [race for race in hers if race.id in request.race_ids]
        if len({facts.rating_in(race, entry).certificate_ref for race in named}) > 1:
            raise InvalidError.at(
                "race_ids", "she sailed these on different certificates; lodge a protest for each"
            )
    sailed = [race for race in named if _sailed(facts, race, entry)]
    rated = facts.rating_in((sailed or named)[-1], entry) if named else entry
    return rated, [
        race
        for race in sailed
        if facts.rating_in(race, entry).certificate_ref == rated.certificate_ref
    ]


def _sailed(facts: EventFacts, race: Race, entry: Entry) -> bool:
    row, start = facts.sheets[race.id].get(entry.id), race.start_of(entry.class_id)
    abandoned = race.abandoned or (start is not None and start.abandoned)
    return row is not None and row[2] not in _NOT_STARTED and not abandoned


def _remeasured(work: Work, digest: str, request: ProtestIn) -> tuple[str | None, str | None]:
    """The digest of her new certificate or estimate, and its reference if ORC issued it."""
    if request.remeasured_ref is not None:
        certificate = find_certificate(work, request.remeasured_ref, "remeasured_ref")
        return certificate.digest, certificate.ref_no
    if request.changes is None:
        return None, None
    official = documents(work.session, [digest])[digest]
    estimate = official | vpp.what_if(official, request.changes)
    row = copy_row(estimate | {"RefNo": official["RefNo"] + PROTEST_ESTIMATE})
    work.session.execute(insert_new(work.session, CertificateCopy).values(row))
    return row["digest"], None


def _rated_otherwise(work: Work, races: list[Race], entry: Entry, *, rescored: bool) -> list[str]:
    """Whether such a race was sailed with the wrong rating is for the jury to say."""
    names = [
        race.name
        for race in races
        if (start := race.start_of(entry.class_id))
        and (
            start.scoring.get("method") in ("scratch", "weather_routing")
            or result_line(work, race, entry).get("rating_source") == "own"
        )
    ]
    if not names:
        return []
    follows = (
        "so a new one changes nothing there"
        if rescored
        else "but she is penalised there too. To spare her that, lodge it for the other races only"
    )
    return [f"Her certificate did not rate her in {', '.join(names)}, {follows}."]


def _doubts(work: Work, ref_no: str, remeasured_ref: str | None) -> list[str]:
    if remeasured_ref is None:
        return []
    old, new = find_certificate(work, ref_no), find_certificate(work, remeasured_ref)
    doubts = []
    if old.boat_id != new.boat_id:
        boat = " ".join(filter(None, [new.sail_number, new.name]))
        doubts.append(f"Certificate {new.ref_no} seems to be of another boat: {boat}.")
    if old.family != new.family:
        doubts.append(f"The certificates are of different families: {old.family}, {new.family}.")
    if old.vpp_year != new.vpp_year:
        doubts.append(f"The VPP years differ: {old.vpp_year} and {new.vpp_year}.")
    return doubts


def _obstacle(work: Work, facts: EventFacts, protest: Protest, is_estimate: bool) -> str | None:
    advice = "Import the certificate from the rating office and give its remeasured_ref."
    if is_estimate:
        return f"A VPP estimate can be previewed but never applied. {advice}"
    if protest.remeasured_digest is not None:
        return None
    if protest.ruling["outcome"] == "rescored":
        return f"Rescoring takes her new certificate, not only its APH. {advice}"
    won = [
        race.name for race, each in effects(work, facts, protest).items() if each.new_certificate
    ]
    if won:
        return (
            f"She won {', '.join(won)} under polar curve scoring, so the scoring wind is worked "
            f"out again from her new polar (402.11), which this preview lacks. {advice}"
        )
    return None
