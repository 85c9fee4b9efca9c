"""An entry against its limits: class bands, stability, crew and sails (ORC 106, 200, 206)."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import inf
from types import MappingProxyType
from typing import NamedTuple

from scoring.eligibility.records import CertificateFacts, ClassLimits, Fault, Sails
from scoring.messages import eligibility as say
from scoring.rounding import as_fraction, figure_text, round_fraction


class StabilityMinima(NamedTuple):
    """The least stability index and BLRI for a race."""

    stability_index: float | None = None
    blri: float | None = None


CATEGORY_MINIMA: Mapping[int | None, StabilityMinima] = MappingProxyType(
    {
        0: StabilityMinima(120, 0.90),
        1: StabilityMinima(115, 0.80),
        2: StabilityMinima(110, 0.80),
        3: StabilityMinima(103, 0.70),
    }
)
"""Defaults by offshore category. They are unconfirmed, and the notice of race governs."""

_LAST_CONFIRMED_CDL_M = 11.610


class _Limit(NamedTuple):
    kind: str
    source: str
    lowest: float | None = None
    highest: float | None = None


def _known(value: float | None) -> float | None:
    """Certificate files write a figure that was not measured as 0 or -1."""
    return value if value is not None and 0 < value < inf else None


def _check(value: float | None, limit: _Limit) -> Iterator[Fault]:
    kind, source, lowest, highest = limit
    if lowest is None and highest is None:
        return
    if value is not None and (lowest or 0) <= value <= (inf if highest is None else highest):
        return
    figures = value, lowest, highest
    hers, least, most = (None if each is None else figure_text(each) for each in figures)
    detail = say.finding_outside_limit(kind, hers, least, most, source)
    yield Fault(kind, "unknown" if value is None else "fails", detail, figures)


def check_class_bands(certificate: CertificateFacts, limits: ClassLimits) -> Iterator[Fault]:
    """CDL and APH against her class's limits."""
    source = say.limit_of_class()
    cdl = _Limit("cdl", source, limits.min_cdl_m, limits.max_cdl_m)
    aph = _Limit("aph", source, limits.min_aph_s_per_nm, limits.max_aph_s_per_nm)
    yield from _check(_known(certificate.cdl_m), cdl)
    yield from _check(_known(certificate.aph_s_per_nm), aph)


def check_stability(
    certificate: CertificateFacts, limits: ClassLimits, movable_ballast: bool | None
) -> Iterator[Fault]:
    """Rule 106: the stability index and, unless her ballast is known to be fixed, BLRI."""
    defaults = CATEGORY_MINIMA.get(limits.category, StabilityMinima())

    def minimum(kind: str, own: float | None, default: float | None) -> _Limit:
        if own is not None:
            return _Limit(kind, say.limit_of_notice(), own)
        return _Limit(kind, say.limit_of_category(limits.category), default)

    index = minimum("stability_index", limits.min_stability_index, defaults.stability_index)
    yield from _check(_known(certificate.stability_index), index)
    blri = _known(certificate.blri)
    if movable_ballast is False and blri is None:
        return
    for fault in _check(blri, minimum("blri", limits.min_blri, defaults.blri)):
        if not movable_ballast and not blri:
            fault = fault._replace(detail=say.finding_if_movable_ballast(fault.detail))
        yield fault


def minimum_crew_kg(max_crew_kg: float) -> float:
    """Rule 102: the maximum less the greater of a quarter and 85 kg, in whole kg as printed."""
    maximum = as_fraction(max_crew_kg)
    return float(round_fraction(max(Fraction(0), min(maximum * 3 / 4, maximum - 85)), 0))


def check_crew(
    certificate: CertificateFacts, limits: ClassLimits, crew_kg: float | None
) -> Iterator[Fault]:
    """Rule 200: the weighed crew against the certificate's maximum and, if asked, minimum."""
    weighed, maximum = _known(crew_kg), _known(certificate.max_crew_kg)
    if weighed is None and not limits.weigh_in and not limits.crew_minimum:
        return
    if maximum is None:
        detail = say.finding_crew_maximum_unknown(figure_text(weighed) if weighed else None)
        yield Fault("crew_maximum", "unknown", detail, (weighed,))
        return
    source = say.limit_of_certificate()
    yield from _check(weighed, _Limit("crew_maximum", source, None, maximum))
    if limits.crew_minimum and weighed is not None:
        minimum = _known(certificate.min_crew_kg) or minimum_crew_kg(maximum)
        source = say.limit_of_minimum_crew()
        yield from _check(weighed, _Limit("crew_minimum", source, minimum))


def sail_limits(cdl_m: float | None) -> Sails:
    """Rule 206's most sails aboard. The two bands above CDL 11.610 are unconfirmed."""
    if cdl_m is None:
        return Sails(mainsails=1)
    if cdl_m < 9.781:
        return Sails(1, 5, 4)
    if cdl_m <= _LAST_CONFIRMED_CDL_M:
        return Sails(1, 6, 4)
    return Sails(1, 7, 5) if cdl_m <= 16.400 else Sails(1, 8, 6)


def check_sails(
    certificate: CertificateFacts, limits: ClassLimits, declared: Sails
) -> Iterator[Fault]:
    """Rule 206: declared sails against the limits for her CDL, or the notice of race's."""
    for kind, count in zip(Sails._fields, declared, strict=True):
        if count is None and not limits.sail_declaration:
            continue
        most, source = _most_sails(kind, certificate, limits)
        if most is None:
            detail = say.finding_sail_limit_needs_cdl(kind)
            yield Fault(kind, "unknown", detail, (count,))
        else:
            yield from _check(count, _Limit(kind, source, None, most))


def _most_sails(
    kind: str, certificate: CertificateFacts, limits: ClassLimits
) -> tuple[int | None, str]:
    if kind == "spinnakers" and (certificate.family or "").upper() == "NS":
        return 0, say.limit_of_non_spinnaker()
    if (own := getattr(limits.max_sails, kind)) is not None:
        return own, say.limit_of_notice()
    cdl_m = _known(certificate.cdl_m)
    confirmed = (cdl_m or 0) <= _LAST_CONFIRMED_CDL_M
    source = say.limit_of_sails(None if kind == "mainsails" else cdl_m, confirmed)
    return getattr(sail_limits(cdl_m), kind), source
