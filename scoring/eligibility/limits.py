"""An entry against its limits: class bands, stability, crew and sails (ORC 106, 200, 206)."""

from collections.abc import Iterator, Mapping
from fractions import Fraction
from math import inf
from types import MappingProxyType
from typing import NamedTuple

from scoring.eligibility.records import CertificateFacts, ClassLimits, Fault, Sails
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
    name: str
    unit: str
    source: str
    lowest: float | None = None
    highest: float | None = None


def _known(value: float | None) -> float | None:
    """Certificate files write a figure that was not measured as 0 or -1."""
    return value if value is not None and 0 < value < inf else None


def _check(value: float | None, limit: _Limit) -> Iterator[Fault]:
    def text(figure: float) -> str:
        return f"{figure_text(figure)} {limit.unit}".rstrip()

    bounds = (("at least", limit.lowest), ("at most", limit.highest))
    asked = " and ".join(f"{word} {text(bound)}" for word, bound in bounds if bound is not None)
    if not asked:
        return
    required = f"it must be {asked} ({limit.source})."
    figures = value, limit.lowest, limit.highest
    if value is None:
        yield Fault(limit.kind, "unknown", f"Her {limit.name} is not known; {required}", figures)
    elif (limit.lowest is not None and value < limit.lowest) or (
        limit.highest is not None and value > limit.highest
    ):
        yield Fault(limit.kind, "fails", f"Her {limit.name} is {text(value)}; {required}", figures)


def check_class_bands(certificate: CertificateFacts, limits: ClassLimits) -> Iterator[Fault]:
    """CDL and APH against her class's limits."""
    source = "her class's limits"
    cdl = _Limit("cdl", "CDL", "m", source, limits.min_cdl_m, limits.max_cdl_m)
    aph = _Limit("aph", "APH", "s/NM", source, limits.min_aph_s_per_nm, limits.max_aph_s_per_nm)
    yield from _check(_known(certificate.cdl_m), cdl)
    yield from _check(_known(certificate.aph_s_per_nm), aph)


def check_stability(
    certificate: CertificateFacts, limits: ClassLimits, movable_ballast: bool | None
) -> Iterator[Fault]:
    """Rule 106: the stability index and, unless her ballast is known to be fixed, BLRI."""
    defaults = CATEGORY_MINIMA.get(limits.category, StabilityMinima())

    def minimum(kind: str, name: str, own: float | None, default: float | None) -> _Limit:
        if own is not None:
            return _Limit(kind, name, "", "notice of race", own)
        source = f"default for category {limits.category}; the notice of race governs"
        return _Limit(kind, name, "", source, default)

    index = minimum(
        "stability_index", "stability index", limits.min_stability_index, defaults.stability_index
    )
    yield from _check(_known(certificate.stability_index), index)
    blri = _known(certificate.blri)
    if movable_ballast is False and blri is None:
        return
    for fault in _check(blri, minimum("blri", "BLRI", limits.min_blri, defaults.blri)):
        note = " It applies only to movable ballast." if not movable_ballast and not blri else ""
        yield fault._replace(detail=fault.detail + note)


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
        crew = f"Her crew weighs {figure_text(weighed)} kg" if weighed else "No crew is weighed"
        yield Fault("crew_maximum", "unknown", f"{crew}, and her maximum is not known.", (weighed,))
        return
    source = "her certificate"
    yield from _check(weighed, _Limit("crew_maximum", "crew weight", "kg", source, None, maximum))
    if limits.crew_minimum and weighed is not None:
        minimum = _known(certificate.min_crew_kg) or minimum_crew_kg(maximum)
        source = "rule 102 and the notice of race"
        yield from _check(weighed, _Limit("crew_minimum", "crew weight", "kg", source, minimum))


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
            detail = f"Her limit of {kind} needs a CDL, and she has none."
            yield Fault(kind, "unknown", detail, (count,))
        else:
            yield from _check(count, _Limit(kind, f"number of {kind}", "", source, None, most))


def _most_sails(
    kind: str, certificate: CertificateFacts, limits: ClassLimits
) -> tuple[int | None, str]:
    if kind == "spinnakers" and (certificate.family or "").upper() == "NS":
        return 0, "non-spinnaker certificate"
    if (own := getattr(limits.max_sails, kind)) is not None:
        return own, "notice of race"
    cdl_m = _known(certificate.cdl_m)
    source = "rule 206"
    if cdl_m is not None and kind != "mainsails":
        source = f"for CDL {cdl_m:.3f}"
        if cdl_m > _LAST_CONFIRMED_CDL_M:
            source += "; this band is unconfirmed, so check the rule"
    return getattr(sail_limits(cdl_m), kind), source
