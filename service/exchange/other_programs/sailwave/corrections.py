"""What a Sailwave file's corrected times show of how they were worked out."""

from collections.abc import Iterable, Sequence
from itertools import product
from typing import NamedTuple

from scoring import Handicap

_HALF_S = 0.5 + 1e-6
_PHRF_FACTOR_ROUNDING = 0.00005  # Ours has four decimals, and the file's may have more.
_MOST_TRIED = 10


class Correction(NamedTuple):
    """One of the file's corrected times, and what it came from."""

    elapsed_s: float
    rating: float
    corrected_s: float

    def follows(self, handicap: Handicap, distance_nm: float = 0) -> bool:
        slack_s = _HALF_S
        if handicap.system == "phrf_tod":
            worked_s = self.elapsed_s - self.rating * distance_nm
        elif handicap.system == "phrf_tot":
            worked_s = self.elapsed_s * handicap.a / max(handicap.b + self.rating, 1)
            slack_s += self.elapsed_s * _PHRF_FACTOR_ROUNDING
        elif handicap.system in ("portsmouth", "ytc"):
            worked_s = self.elapsed_s * 1000 / self.rating if self.rating else 0
        else:
            worked_s = self.elapsed_s * self.rating
        return abs(worked_s - self.corrected_s) <= slack_s

    def follows_rounded_factor(self, phrf: Handicap) -> bool:
        factor = round(phrf.a / max(phrf.b + self.rating, 1), 4)
        return abs(self.elapsed_s * factor - self.corrected_s) < 0.5


def phrf_on_time(corrections: Sequence[Correction], numbers: Iterable[float]) -> Handicap | None:
    """With the A and B, usual or among the settings' `numbers`, that give most of the times.

    None if no pair gives over half of them. With no times, the usual pair.
    """
    stated = [each for each in dict.fromkeys(numbers) if 100 <= each <= 2000][:_MOST_TRIED]
    tried = [
        Handicap("phrf_tot", a=a, b=b)
        for a, b in product([Handicap.a, *stated], [Handicap.b, *stated])
    ]
    counts = [sum(each.follows(handicap) for each in corrections) for handicap in tried]
    is_shown = not corrections or 2 * max(counts) > len(corrections)
    return tried[counts.index(max(counts))] if is_shown else None


def distance_nm(corrections: Sequence[Correction]) -> float | None:
    """The roundest distance that gives most of one start's times under PHRF, and over half."""
    rated = sorted((each for each in corrections if each.rating), key=lambda c: -abs(c.rating))
    implied = [(each.elapsed_s - each.corrected_s) / each.rating for each in rated[:_MOST_TRIED]]
    rounded = (round(each, decimals) for decimals in range(4) for each in implied)
    handicap = Handicap("phrf_tod")
    counts = {
        distance: sum(each.follows(handicap, distance) for each in rated)
        for distance in rounded
        if 0.1 <= distance <= 5000
    }
    best = max(counts, key=counts.__getitem__, default=None)
    return best if best and 2 * counts[best] > len(rated) else None
