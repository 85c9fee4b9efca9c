"""An entry against its limits: class bands, stability, crew and sails (ORC 106, 200, 206)."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import inf
from types import MappingProxyType
from typing import NamedTuple

from scoring.eligibility.records import EDITION, CertificateFacts, ClassLimits, Fault, Sails
from scoring.messages import eligibility as say
from scoring.rounding import as_fraction, figure_text, round_fraction


class StabilityMinima(NamedTuple):
    """The least stability index (106.1) and BLRI (106.2) for a race."""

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


def _check_by_edition(value: float | None, limit: _Limit, vpp_year: int | None) -> Iterator[Fault]:
    """A limit of the rule book that we have. Later books changed it, so there it proves nothing."""
    if vpp_year is not None:
        limit = limit._replace(source=say.limit_of_edition(EDITION, limit.source))
    for fault in _check(value, limit):
        if vpp_year is None or vpp_year <= EDITION:
            yield fault
            continue
        bound = limit.highest if limit.lowest is None else limit.lowest
        hers = None if value is None else figure_text(value)
        detail = say.finding_check_certificate(
            limit.kind, hers, figure_text(bound or 0), EDITION, vpp_year
        )
        yield fault._replace(status="unknown", detail=detail)


def check_class_bands(certificate: CertificateFacts, limits: ClassLimits) -> Iterator[Fault]:
    """Her CDL in metres and APH in s/NM against the notice of race's `limits` for her class."""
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
    """Rule 102 of 2022: the maximum less the greater of a quarter and 85 kg, in whole kg."""
    maximum = as_fraction(max_crew_kg)
    return float(round_fraction(max(Fraction(0), min(maximum * 3 / 4, maximum - 85)), 0))


def check_crew(
    certificate: CertificateFacts,
    limits: ClassLimits,
    crew_kg: float | None,
    vpp_year: int | None = None,
) -> Iterator[Fault]:
    """Rule 200: the weighed crew against the certificate's maximum and, if asked, minimum.

    Args:
        certificate: hers. A double-handed boat has no minimum (301.3).
        limits: those of her class.
        crew_kg: her crew as weighed, in kilograms.
        vpp_year: hers, if the minimum of rule 102 is to bind only up to its edition.
    """
    has_minimum = limits.crew_minimum and (certificate.family or "").upper() != "DH"
    weighed, maximum = _known(crew_kg), _known(certificate.max_crew_kg)
    if weighed is None and not limits.weigh_in and not has_minimum:
        return
    if maximum is None:
        detail = say.finding_crew_maximum_unknown(figure_text(weighed) if weighed else None)
        yield Fault("crew_maximum", "unknown", detail, (weighed,))
        return
    source = say.limit_of_certificate()
    yield from _check(weighed, _Limit("crew_maximum", source, None, maximum))
    if has_minimum and weighed is not None:
        printed = _known(certificate.min_crew_kg)
        limit = _Limit(
            "crew_minimum", say.limit_of_minimum_crew(), printed or minimum_crew_kg(maximum)
        )
        yield from (
            _check(weighed, limit) if printed else _check_by_edition(weighed, limit, vpp_year)
        )


def sail_limits(cdl_m: float | None) -> Sails:
    """The most sails aboard under rule 206 of 2022. The bands above CDL 11.610 are unconfirmed.

    Args:
        cdl_m: her class division length in metres. Without it only the mainsail's limit is known.
    """
    if cdl_m is None:
        return Sails(mainsails=1)
    if cdl_m < 9.781:
        return Sails(1, 5, 4)
    if cdl_m <= _LAST_CONFIRMED_CDL_M:
        return Sails(1, 6, 4)
    return Sails(1, 7, 5) if cdl_m <= 16.400 else Sails(1, 8, 6)


def check_sails(
    certificate: CertificateFacts, limits: ClassLimits, declared: Sails, vpp_year: int | None = None
) -> Iterator[Fault]:
    """Rule 206: declared sails against the notice of race, her certificate, or else her CDL.

    Args:
        certificate: hers.
        limits: those of her class.
        declared: her sails aboard.
        vpp_year: hers, if the limits by CDL are to bind only up to their edition.
    """
    cdl_m = _known(certificate.cdl_m)
    for kind, count, most in zip(Sails._fields, declared, sail_limits(cdl_m), strict=True):
        if count is None and not limits.sail_declaration:
            continue
        if stated := _stated_sails(kind, certificate, limits):
            yield from _check(count, stated)
        elif most is None:
            yield Fault(kind, "unknown", say.finding_sail_limit_needs_cdl(kind), (count,))
        else:
            confirmed = (cdl_m or 0) <= _LAST_CONFIRMED_CDL_M
            source = say.limit_of_sails(None if kind == "mainsails" else cdl_m, confirmed)
            yield from _check_by_edition(count, _Limit(kind, source, highest=most), vpp_year)


def _stated_sails(kind: str, certificate: CertificateFacts, limits: ClassLimits) -> _Limit | None:
    if kind == "spinnakers" and (certificate.family or "").upper() == "NS":
        return _Limit(kind, say.limit_of_non_spinnaker(), highest=0)
    if (most := getattr(limits.max_sails, kind)) is not None:
        return _Limit(kind, say.limit_of_notice(), highest=most)
    if (most := getattr(certificate.max_sails, kind)) is not None:
        return _Limit(kind, say.limit_of_certificate(), highest=most)
    return None
