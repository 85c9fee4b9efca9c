"""A course's new legs, from the measured wind and the committee's choices."""

from collections.abc import Sequence
from dataclasses import asdict
from itertools import accumulate, pairwise

from scoring import Leg
from scoring.course import WIND_LIMITS_KT
from service.base.errors import InvalidError
from service.base.messages import wind_logs as words
from service.schemas.race_documents import LegIn
from service.schemas.wind import Correction, LegEvidence, WindRequest

_WELL_COVERED = 0.8
_FIGURES = {"wind_direction_deg", "wind_speed_kt", "current_direction_deg", "current_speed_kt"}


def new_legs(
    legs: Sequence[Leg], evidence: Sequence[LegEvidence], request: WindRequest, warnings: list[str]
) -> list[LegIn]:
    """Marks in `evidence` what is split and corrected. What was not measured stays as it was."""
    for number in request.split_legs:
        if number > len(evidence) or not evidence[number - 1].proposed_split:
            raise InvalidError.at("split_legs", words.leg_has_no_proposed_split(number))
        evidence[number - 1].is_split = True
    corrections = _corrections(evidence, request.corrections)
    sources = [
        (leg, measured.leg, part, length_nm, corrections.get((measured.leg, number)))
        for leg, measured in zip(legs, evidence, strict=True)
        for number, (part, length_nm) in enumerate(
            zip(measured.parts, _lengths_nm(measured, corrections), strict=True), 1
        )
    ]
    lacking_speed = {
        number
        for leg, number, part, _, own in sources
        if (leg.wind_speed_kt, part.wind_speed_kt, own and own.wind_speed_kt) == (None,) * 3
    }
    if request.speed and lacking_speed:
        warnings.append(words.log_lacks_speeds(sorted(lacking_speed)))
    lacking_current = {number for _, number, part, *_ in sources if part.current_speed_kt is None}
    if request.current and lacking_current:
        warnings.append(words.log_lacks_current(sorted(lacking_current)))

    result = []
    for leg, number, part, length_nm, own in sources:
        figures = asdict(leg) | {"distance_nm": length_nm}
        if part.wind_direction_deg is not None:
            figures["wind_direction_deg"] = part.wind_direction_deg
        if request.speed and not lacking_speed and part.wind_speed_kt is not None:
            figures["wind_speed_kt"] = min(
                max(part.wind_speed_kt, WIND_LIMITS_KT[0]), WIND_LIMITS_KT[1]
            )
        if request.current and part.current_speed_kt is not None:
            figures |= part.model_dump(include={"current_direction_deg", "current_speed_kt"})
        if own:
            figures |= own.model_dump(include=_FIGURES, exclude_none=True)
        if not own or own.wind_direction_deg is None:
            if part.cause:
                is_kept = leg.wind_direction_deg is not None
                warnings.append(words.leg_left_without_wind(number, part.cause, is_kept))
            elif part.coverage < _WELL_COVERED:
                warnings.append(words.leg_partly_covered(number, part.coverage))
        result.append(LegIn(**figures))
    return result


def proposals(evidence: Sequence[LegEvidence]) -> list[str]:
    """A note for each proposed split that has not been accepted."""
    return [
        words.leg_split_proposed(
            leg.leg,
            _starts_nm(leg)[1:],
            [part.wind_direction_deg or 0 for part in leg.proposed_split],
        )
        for leg in evidence
        if leg.proposed_split and not leg.is_split
    ]


def _starts_nm(leg: LegEvidence) -> list[float]:
    lengths_nm = (part.distance_nm for part in leg.proposed_split[:-1])
    return [round(each, 9) for each in accumulate(lengths_nm, initial=0.0)]


def _corrections(
    evidence: Sequence[LegEvidence], corrections: Sequence[Correction]
) -> dict[tuple[int, int], Correction]:
    found = {}
    for index, each in enumerate(corrections):
        if each.leg > len(evidence) or each.part > len(evidence[each.leg - 1].parts):
            fault = words.correction_names_no_leg(each.leg, each.part)
            raise InvalidError.at(f"corrections[{index}].leg", fault)
        if each.model_dump(exclude={"leg", "part"}, exclude_none=True):
            found[each.leg, each.part], evidence[each.leg - 1].is_corrected = each, True
    return found


def _lengths_nm(leg: LegEvidence, corrections: dict[tuple[int, int], Correction]) -> list[float]:
    starts_nm = _starts_nm(leg) if leg.is_split else [0.0]
    for number, at_nm in enumerate(starts_nm, 1):
        own = corrections.get((leg.leg, number))
        starts_nm[number - 1] = (own.at_nm if own else None) or at_nm
    lengths_nm = [round(far - near, 9) for near, far in pairwise([*starts_nm, leg.distance_nm])]
    if starts_nm[0] or min(lengths_nm) <= 0:
        fault = words.corrected_split_outside_leg(leg.leg, leg.distance_nm)
        raise InvalidError.at("corrections", fault)
    return lengths_nm
