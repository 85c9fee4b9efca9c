"""A support boat's builder's plate against the forecast and her load (ISO 12217-1, ISO 6185-3)."""

from collections.abc import Iterator
from dataclasses import dataclass, fields
from fractions import Fraction
from typing import Literal, NamedTuple

from scoring.messages import eligibility as say
from scoring.rounding import Figure, as_fraction, figure_text, is_within

Verdict = Literal["within the plate's limits", "exceeds", "unknown"]

ADULT_KG = 75
CHILD_KG = Fraction(75, 2)


def _refuse_negatives(record: "Forecast | Plate | PlannedLoad") -> None:
    for field in fields(record):
        value = getattr(record, field.name)
        if isinstance(value, int | float) and not is_within(value, 0, 10_000_000):
            raise ValueError(say.support_boat_figure_out_of_range(field.name, str(value)))


@dataclass(frozen=True, kw_only=True)
class Forecast:
    """The day's worst: Beaufort force, gusts in m/s and significant wave height in metres."""

    wind_force: float | None = None
    gust_m_per_s: float | None = None
    wave_height_m: float | None = None

    def __post_init__(self) -> None:
        _refuse_negatives(self)


_CATEGORIES = {
    "A": Forecast(wind_force=10, gust_m_per_s=28, wave_height_m=7),
    "B": Forecast(wind_force=8, gust_m_per_s=21, wave_height_m=4),
    "C": Forecast(wind_force=6, gust_m_per_s=17, wave_height_m=2),
    "D": Forecast(wind_force=4, gust_m_per_s=13, wave_height_m=0.3),
}
_TYPE_VIII = Forecast(wind_force=8, wave_height_m=4)


@dataclass(frozen=True, kw_only=True)
class Plate:
    """The figures on the builder's plate.

    Attributes:
        design_category: "A" to "D" (ISO 12217-1).
        inflatable_type: "VII" or "VIII" (ISO 6185-3); None for a rigid boat.
        max_load_kg: of people, equipment, outboard and fuel together.
        buoyancy_m3: with `boat_mass_kg`, it limits the load of a type VII.
    """

    design_category: str | None = None
    inflatable_type: str | None = None
    hull_length_m: float | None = None
    max_persons: int | None = None
    max_load_kg: float | None = None
    max_power_kw: float | None = None
    buoyancy_m3: float | None = None
    boat_mass_kg: float | None = None

    def __post_init__(self) -> None:
        _refuse_negatives(self)
        if self.design_category not in (None, *_CATEGORIES):
            raise ValueError(say.design_category_unknown())
        if self.inflatable_type not in (None, "VII", "VIII"):
            raise ValueError(say.inflatable_type_unknown())


@dataclass(frozen=True, kw_only=True)
class PlannedLoad:
    """Who and what goes aboard. An adult counts 75 kg, and a child half that (ISO 6185-3).

    Attributes:
        gear_kg: equipment, outboard and fuel together.
        power_kw: of the engine fitted.
        measured_heel_deg: with everyone on one side (ISO 12217-1).
    """

    adults: int | None = None
    children: int = 0
    gear_kg: float | None = None
    power_kw: float | None = None
    measured_heel_deg: float | None = None

    def __post_init__(self) -> None:
        _refuse_negatives(self)


class Comparison(NamedTuple):
    """One figure against its limit."""

    kind: str
    verdict: Verdict
    detail: str


@dataclass(frozen=True)
class SupportBoatReport:
    """The worst of the comparisons, and how many more adults she could take from the water."""

    verdict: Verdict
    comparisons: list[Comparison]
    heel_limit_deg: float | None
    spare_persons: int | None


def heel_limit_deg(hull_length_m: float | None) -> float | None:
    """ISO 12217-1's most heel with everyone on one side, to a tenth; for hulls of 6 to 24 m."""
    if hull_length_m is None or not 6 <= hull_length_m <= 24:
        return None
    return round(11.5 + (24 - hull_length_m) ** 3 / 520, 1)


def check_support_boat(plate: Plate, load: PlannedLoad, forecast: Forecast) -> SupportBoatReport:
    """Compare figures only: no verdict says that a boat is fit for the day.

    Args:
        plate: her builder's limits (ISO 12217-1, ISO 6185-3).
        load: who and what is to go aboard.
        forecast: the day's worst weather.
    """
    persons = load_kg = spare = None
    if load.adults is not None:
        persons = load.adults + load.children
        if load.gear_kg is not None:
            load_kg = load.adults * ADULT_KG + load.children * CHILD_KG + as_fraction(load.gear_kg)
    most_kg, heel_deg = _most_load_kg(plate), heel_limit_deg(plate.hull_length_m)
    comparisons = [
        *_weather(plate, forecast),
        _compare("persons", persons, plate.max_persons),
        _compare("load", load_kg, most_kg),
    ]
    if plate.inflatable_type or plate.max_power_kw is not None:
        comparisons.append(_compare("power", load.power_kw, plate.max_power_kw))
    if load.measured_heel_deg is not None:
        comparisons.append(_compare("heel", load.measured_heel_deg, heel_deg))
    if persons is not None and load_kg is not None and plate.max_persons and most_kg is not None:
        spare = max(0, min(plate.max_persons - persons, (most_kg - load_kg) // ADULT_KG))
    worst_first = ["exceeds", "unknown", "within the plate's limits"]
    worst = min(comparisons, key=lambda comparison: worst_first.index(comparison.verdict))
    return SupportBoatReport(worst.verdict, comparisons, heel_deg, spare)


def _most_load_kg(plate: Plate) -> Fraction | None:
    """The plate's load; for type VII no more than her buoyancy allows."""
    if plate.max_load_kg is None:
        return None
    most_kg = as_fraction(plate.max_load_kg)
    if plate.inflatable_type == "VII" and plate.buoyancy_m3 and plate.boat_mass_kg:
        return min(most_kg, 750 * as_fraction(plate.buoyancy_m3) - as_fraction(plate.boat_mass_kg))
    return most_kg


def _weather(plate: Plate, forecast: Forecast) -> Iterator[Comparison]:
    ratings = [_CATEGORIES[plate.design_category]] if plate.design_category else []
    if plate.inflatable_type == "VIII":
        ratings.append(_TYPE_VIII)
    for kind, field in (
        ("wind", "wind_force"),
        ("gusts", "gust_m_per_s"),
        ("waves", "wave_height_m"),
    ):
        limits = [limit for each in ratings if (limit := getattr(each, field)) is not None]
        if limits or not ratings:
            yield _compare(kind, getattr(forecast, field), min(limits, default=None))


def _compare(kind: str, value: Figure | None, limit: Figure | None) -> Comparison:
    hers, most = (None if figure is None else figure_text(figure) for figure in (value, limit))
    detail = say.support_boat_comparison(kind, hers, most)
    if value is None or limit is None:
        return Comparison(kind, "unknown", detail)
    exceeds = as_fraction(value) > as_fraction(limit)
    return Comparison(kind, "exceeds" if exceeds else "within the plate's limits", detail)
