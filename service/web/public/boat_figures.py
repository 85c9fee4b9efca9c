"""A certificate or an estimate, laid out for its page and for comparison with another."""

from dataclasses import dataclass
from typing import Self

from scoring import Certificate
from service.base.documents import Document
from service.base.errors import InvalidError
from service.base.messages.results import figures_give_no_speed
from service.exchange.exports.wording import RATING_NAMES
from service.web.public.charts import PolarChart, polar_chart
from vpp.polar import TOT_FIELDS, Polar

_COMPARED_WINDS_KT = (6, 10, 20)


@dataclass(frozen=True)
class BoatFigures:
    document: Document
    certificate: Certificate

    @classmethod
    def of(cls, document: Document) -> Self:
        return cls(document, Certificate.from_orc(document))

    @classmethod
    def of_prediction(cls, answer: Document) -> Self:
        """Where the VPP finds no speed it gives no number."""
        if any(None in row for row in answer["Allowances"].values()):
            raise InvalidError(figures_give_no_speed())
        return cls.of(answer)

    @property
    def polar(self) -> Polar | None:
        return self.certificate.polar

    @property
    def ratings(self) -> dict[str, tuple[str, float | None, float | None]]:
        """By ToD field: the course, her time on distance and her time on time, as printed."""
        printed = self.certificate.ratings
        rows = {
            field: (course, printed.get(field), printed.get(TOT_FIELDS[field]))
            for field, course in RATING_NAMES.items()
        }
        return {field: row for field, row in rows.items() if row[1] or row[2]}

    @property
    def other_ratings(self) -> dict[str, float]:
        usual = {*RATING_NAMES, *(TOT_FIELDS[field] for field in RATING_NAMES)}
        printed = self.certificate.ratings
        return {field: printed[field] for field in sorted(printed.keys() - usual)}

    @property
    def allowances(self) -> dict[str, list[float]]:
        if self.polar is None:
            return {}
        rows = self.polar.rows
        return {label: rows[name].tolist() for name, label in _row_labels(self.polar).items()}

    @property
    def chart(self) -> PolarChart | None:
        return polar_chart([self.polar], self.polar.wind_speeds_kt) if self.polar else None


@dataclass(frozen=True)
class PolarDifference:
    """The second boat's allowances less the first's, in s/NM, at the winds that both have."""

    winds_kt: list[float]
    rows: dict[str, list[float]]
    chart: PolarChart


def polar_difference(first: Polar | None, second: Polar | None) -> PolarDifference | None:
    if first is None or second is None:
        return None
    winds = sorted(set(first.wind_speeds_kt) & set(second.wind_speeds_kt))
    if not winds:
        return None
    ours, theirs = ([each.wind_speeds_kt.index(w) for w in winds] for each in (first, second))
    rows = {
        label: (second.rows[name][theirs] - first.rows[name][ours]).tolist()
        for name, label in _row_labels(first).items()
        if name in second.row_names
    }
    drawn = [wind for wind in winds if wind in _COMPARED_WINDS_KT] or winds[:3]
    return PolarDifference(winds, rows, polar_chart([first, second], drawn))


def _row_labels(polar: Polar) -> dict[str, str]:
    return {
        "Beat": "Beat VMG",
        **{f"R{angle}": f"{angle}°" for angle in polar.wind_angles_deg},
        "Run": "Run VMG",
        "WL": "Windward/leeward",
        "CR": "All-purpose",
    }
