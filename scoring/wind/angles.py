"""Arithmetic on directions, and the wind triangle."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

from vpp.polar import Floats

Vectors = NDArray[np.complex128]


def vectors(direction_deg: ArrayLike, length: ArrayLike = 1.0) -> Vectors:
    """Directions as complex numbers, with north as the real part and east as the imaginary."""
    return np.asarray(np.multiply(length, np.exp(1j * np.radians(direction_deg))))


def directions_deg(of: ArrayLike) -> Floats:
    """The directions of `vectors`, from 0 up to but not including 360."""
    return np.asarray(np.angle(np.asarray(of), deg=True).round(9) % 360)


def turn_deg(from_deg: ArrayLike, to_deg: ArrayLike) -> Floats:
    """The shorter turn from one direction to another: -180 to 180, positive for a veer."""
    return np.asarray((np.subtract(to_deg, from_deg) + 180.0) % 360 - 180)


def mean_direction_deg(direction_deg: ArrayLike, weights: ArrayLike = 1.0) -> float:
    """The direction of the weighted sum of unit vectors, so that 359 and 1 give 0."""
    return float(directions_deg(vectors(direction_deg, weights).sum()))


def true_wind(
    apparent_deg: ArrayLike, apparent_kt: ArrayLike, boat_kt: ArrayLike, course_deg: ArrayLike = 0.0
) -> tuple[Floats, Floats]:
    """The true wind's angle from the bow (0 to 360, clockwise) and its speed in knots.

    Args:
        apparent_deg: The apparent wind's angle from the bow, clockwise.
        apparent_kt: Its speed.
        boat_kt: The boat's speed, through the water or over the ground.
        course_deg: The direction of that motion from the bow, clockwise.
    """
    wind = vectors(apparent_deg, apparent_kt) - vectors(course_deg, boat_kt)
    return directions_deg(wind), np.abs(wind)
