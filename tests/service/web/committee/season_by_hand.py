"""A season's figures by the plain arithmetic of the rules, with no code of the product."""

from fractions import Fraction
from math import floor


def rounded(number, decimals=0):
    return Fraction(floor(number * 10**decimals + Fraction(1, 2)), 10**decimals)


def next_echo(ratings, times):
    """H + 0.25 (Q - H), where Q = k / ET and k = sum(H) / sum(1 / ET) over the finishers."""
    k = sum(ratings[sail] for sail in times) / sum(Fraction(1, each) for each in times.values())
    moved = {sail: ratings[sail] + (k / times[sail] - ratings[sail]) / 4 for sail in times}
    return ratings | {sail: rounded(rating, 3) for sail, rating in moved.items()}


def race_points(corrected):
    """Her place. Boats on the same second share the places that they cover (RRS A7)."""
    times = list(corrected.values())
    return {
        sail: sum(other < own for other in times) + Fraction(times.count(own) + 1, 2)
        for sail, own in corrected.items()
    }


def score(sheets, ratings, moving):
    """Each race's corrected times, and each boat's net points with one discard.

    A sheet gives each boat her elapsed seconds, "DSQ" (entries + 1) or "OOD" (her average).
    """
    races, points = [], {sail: [] for sail in ratings}
    for sheet in sheets:
        times = {sail: each for sail, each in sheet.items() if isinstance(each, int)}
        races.append({sail: rounded(each * ratings[sail]) for sail, each in times.items()})
        places = race_points(races[-1])
        for sail, each in sheet.items():
            if each != "OOD":
                points[sail].append(places.get(sail, len(ratings) + 1))
        ratings = next_echo(ratings, times) if moving else ratings
    for scores in points.values():
        scores += [rounded(Fraction(sum(scores), len(scores)), 1)] * (len(sheets) - len(scores))
    return races, {sail: sum(scores) - max(scores) for sail, scores in points.items()}
