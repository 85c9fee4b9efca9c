"""From a protest as it is lodged to its ruling, and to the races that it is about."""

from dataclasses import asdict

import vpp
from scoring.compliance import Outcome, judge_protest
from service.base.errors import InvalidError
from service.base.messages import protests as words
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
_SUSPECT_PERCENT = 5


def judge(
    work: Work, facts: EventFacts, entry: Entry, request: ProtestIn, protest: Protest
) -> None:
    """Fill in the protest's certificate, races and ruling."""
    rated, races = _protested(work, facts, entry, request)
    if rated.certificate_ref is None or rated.certificate_digest is None:
        raise InvalidError(words.protest_without_certificate(entry.label))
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
    is_estimate = remeasured is not None and remeasured.is_estimate
    warnings = _mismatch_warnings(work, rated.certificate_ref, remeasured_ref)
    if abs(ruling.difference_percent) > _SUSPECT_PERCENT:
        warnings.append(words.protest_difference_very_large(ruling.difference_text))
    if ruling.outcome not in ("dismissed", "out_of_time"):
        warnings += _rated_otherwise(work, races, entry, rescored=ruling.outcome == "rescored")
    if ruling.outcome in ("penalized", "disqualified"):
        warnings.append(words.protest_leaves_certificate())
    protest.ruling = RulingOut(
        **asdict(ruling),
        remeasured_ref=remeasured_ref,
        is_estimate=is_estimate,
        obstacle=_obstacle(work, facts, protest, ruling.outcome, is_estimate),
        warnings=warnings,
    ).stored()


def _protested(
    work: Work, facts: EventFacts, entry: Entry, request: ProtestIn
) -> tuple[Rated, list[Race]]:
    """The rating that is in question, and the races that she sailed with it."""
    class_races = sorted(
        (race for race in facts.races if race.start_of(entry.class_id)),
        key=lambda race: race.order(entry.class_id),
    )
    named = class_races
    if request.race_ids is not None:
        for race_id in request.race_ids:
            race = work.part_of(facts.event, Race, race_id, "race_ids")
            if race not in class_races:
                raise InvalidError.at("race_ids", words.protest_race_without_start(race.name))
        named = [race for race in class_races if race.id in request.race_ids]
        if len({facts.rating_in(race, entry).certificate_ref for race in named}) > 1:
            raise InvalidError.at("race_ids", words.protest_spans_certificates())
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
    return row is not None and row.code not in _NOT_STARTED and not abandoned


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
            or ((line := result_line(work, race, entry)) and line["rating_source"] == "own")
        )
    ]
    return [words.protest_races_rated_otherwise(names, rescored)] if names else []


def _mismatch_warnings(work: Work, ref_no: str, remeasured_ref: str | None) -> list[str]:
    if remeasured_ref is None:
        return []
    old, new = find_certificate(work, ref_no), find_certificate(work, remeasured_ref)
    warnings: list[str] = []
    if old.boat_id != new.boat_id:
        boat = " ".join(filter(None, [new.sail_number, new.name]))
        warnings.append(words.protest_certificate_of_other_boat(new.ref_no, boat))
    if old.family != new.family:
        warnings.append(words.protest_families_differ(old.family, new.family))
    if old.vpp_year != new.vpp_year:
        warnings.append(words.protest_vpp_years_differ(old.vpp_year, new.vpp_year))
    return warnings


def _obstacle(
    work: Work, facts: EventFacts, protest: Protest, outcome: Outcome, is_estimate: bool
) -> str | None:
    if is_estimate:
        return words.protest_rests_on_estimate()
    if protest.remeasured_digest is not None:
        return None
    if outcome == "rescored":
        return words.protest_needs_certificate_to_rescore()
    won = [
        race.name
        for race, each in effects(work, facts, protest, outcome).items()
        if each.new_certificate
    ]
    return words.protest_needs_polar_for_wind(won) if won else None
