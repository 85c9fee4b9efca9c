"""The true wind, from whichever of a log's channels give it most directly."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Literal, TypeAlias

import numpy as np

from scoring.wind import Track, WindSeries, true_wind
from scoring.wind.angles import Vectors, directions_deg, vectors
from service.formats.courses import North
from service.formats.logs.readings import Lines, Readings
from service.formats.logs.timeline import Timeline
from vpp.polar import Floats

Source: TypeAlias = Literal["direction", "true_angle", "apparent"]

NORTHS: tuple[North | None, ...] = ("true", "magnetic", None)
# A boat that makes this speed over the ground while her log reads zero has a fouled impeller.
_UNDER_WAY_KT = 2.0
_TRACK_STEP_S = 10


def north_of(readings: Readings) -> North | None:
    """The north of the log's best channel of direction, so that it needs no converting."""
    for quantity in ("twd", "heading", "spare_heading"):
        counts = [readings.count(quantity, north) for north in NORTHS]
        for north, count in zip(NORTHS, counts, strict=True):
            if count and 2 * count >= max(counts):
                return north
    return None


def _filled(best: Floats, spare: Floats) -> Floats:
    return np.where(np.isnan(best), spare, best)


@dataclass(frozen=True, eq=False)
class Instruments:
    """Gives every direction from `north`. One from the other north needs the variation."""

    timeline: Timeline
    north: North | None
    variation_deg: float | None

    def wind(self) -> tuple[WindSeries, Floats, list[Source]]:
        """A mean for each second, the heading in it if under way, and the sources used."""
        lines, direction_deg = np.empty(0, np.uint32), np.empty(0)
        used: list[Source] = []
        for source, own_lines, own_deg in self._sources():
            # A less direct source only fills the time in which the better ones are silent.
            wanted = np.isfinite(own_deg)
            wanted &= np.isnan(self.timeline.held(own_lines, lines, direction_deg))
            if wanted.any():
                used += [] if source in used else [source]
                lines = np.append(lines, own_lines[wanted])
                order = lines.argsort(kind="stable")
                lines, direction_deg = (
                    lines[order],
                    np.append(direction_deg, own_deg[wanted])[order],
                )
        time_s, second = np.unique(np.round(self.timeline.time_s(lines)), return_inverse=True)

        def mean(values: Floats) -> Floats:
            known = np.isfinite(values)
            counts = np.bincount(second[known], minlength=len(time_s))
            sums = np.bincount(second[known], values[known], len(time_s))
            return np.asarray(sums / np.where(counts, counts, np.nan))

        def mean_vector(of: Vectors) -> Vectors:
            return np.asarray(mean(of.real) + 1j * mean(of.imag))

        speed_kt = self.timeline.at(lines, "tws")
        if np.isnan(speed_kt).any():
            speed_kt = _filled(speed_kt, self._from_apparent(lines)[1])
        direction_deg[speed_kt == 0] = np.nan  # In a calm the vane only shows where it stopped.
        direction_deg = directions_deg(mean_vector(vectors(direction_deg)))
        set_deg = drift_kt = heading_deg = np.full(len(time_s), np.nan)
        if self.has("drift"):
            current = vectors(self._direction(lines, "set"), self.timeline.at(lines, "drift"))
            set_deg, drift_kt = directions_deg(current := mean_vector(current)), np.abs(current)
        if self.has("heading", "spare_heading"):
            is_still = self._motion(lines)[0] < _UNDER_WAY_KT
            under_way_deg = np.where(is_still, np.nan, self._heading(lines))
            heading_deg = directions_deg(mean_vector(vectors(under_way_deg)))
        return (
            WindSeries(time_s, direction_deg, mean(speed_kt), set_deg, drift_kt),
            heading_deg,
            used,
        )

    def has(self, *quantities: str) -> bool:
        count = self.timeline.readings.count
        return any(count(quantity, north) for quantity in quantities for north in NORTHS)

    @cached_property
    def track(self) -> Track | None:
        lines, time_s, latitude_deg = self.timeline.readings_of("latitude")
        longitude_deg = self.timeline.at(lines, "longitude")
        known = np.isfinite(longitude_deg) & (latitude_deg != 0)
        time_s, first = np.unique(np.round(time_s[known]), return_index=True)
        if len(time_s) < 2:
            return None
        return Track.of_positions(time_s, latitude_deg[known][first], longitude_deg[known][first])

    def _sources(self) -> Iterator[tuple[Source, Lines, Floats]]:
        for north, turn_deg in self._turns():
            lines, _, direction_deg = self.timeline.readings_of("twd", north)
            yield "direction", lines, direction_deg + turn_deg
        lines, _, angle_deg = self.timeline.readings_of("twa")
        yield "true_angle", lines, self._heading(lines) + angle_deg
        lines = self.timeline.readings_of("awa")[0]
        yield "apparent", lines, self._heading(lines) + self._from_apparent(lines)[0]

    def _turns(self) -> Iterator[tuple[North | None, float]]:
        """Each north that can be used, the log's own first, and what to add to its directions."""
        yield self.north, 0.0
        if self.north is None:
            yield from (("true", 0.0), ("magnetic", 0.0)) if self._states_one_north else ()
            return
        if self.variation_deg is not None and self.north == "true":
            yield "magnetic", self.variation_deg
        elif self.variation_deg is not None:
            yield "true", -self.variation_deg
        yield None, 0.0

    @cached_property
    def _states_one_north(self) -> bool:
        count, quantities = self.timeline.readings.count, ("twd", "heading", "cog", "set")
        return not all(any(count(each, north) for each in quantities) for north in NORTHS[:2])

    def _direction(self, lines: Lines, *quantities: str) -> Floats:
        direction_deg = np.full(len(lines), np.nan)
        for quantity in quantities:
            for north, turn_deg in self._turns():
                if self.timeline.readings.count(quantity, north):
                    own_deg = self.timeline.at(lines, quantity, north) + turn_deg
                    direction_deg = _filled(direction_deg, own_deg)
        return direction_deg

    def _heading(self, lines: Lines) -> Floats:
        return self._direction(lines, "heading", "spare_heading")

    def _from_apparent(self, lines: Lines) -> tuple[Floats, Floats]:
        if not self.has("aws"):
            return np.full(len(lines), np.nan), np.full(len(lines), np.nan)
        at = self.timeline.at
        return true_wind(at(lines, "awa"), at(lines, "aws"), *self._motion(lines))

    def _motion(self, lines: Lines) -> tuple[Floats, Floats]:
        """Her speed, and its direction from the bow: through the water, or else over the ground."""
        speed_kt, from_bow_deg = self.timeline.at(lines, "bsp"), np.zeros(len(lines))
        silent = np.flatnonzero(np.isnan(speed_kt) | (speed_kt == 0))
        ground_kt, course_deg = self._over_ground(lines[silent])
        by_ground = np.isnan(speed_kt[silent]) | (ground_kt > _UNDER_WAY_KT)
        at = silent[by_ground]
        speed_kt[at] = ground_kt[by_ground]
        from_bow_deg[at] = np.nan_to_num(course_deg[by_ground] - self._heading(lines[at]))
        return speed_kt, from_bow_deg

    def _over_ground(self, lines: Lines) -> tuple[Floats, Floats]:
        """Her speed and course, from the log or else from her track."""
        ground_kt, course_deg = self.timeline.at(lines, "sog"), self._direction(lines, "cog")
        if not self.has("sog") and self.track is not None:
            time_s, points = (
                self.timeline.time_s(lines),
                self.track.north_nm + 1j * self.track.east_nm,
            )
            before, after = (
                np.interp(
                    time_s + side * _TRACK_STEP_S / 2, self.track.time_s, points, np.nan, np.nan
                )
                for side in (-1, 1)
            )
            ground_kt = np.abs(after - before) * 3600 / _TRACK_STEP_S
            to_north_deg = dict(self._turns()).get("true", np.nan)
            course_deg = directions_deg(after - before) + to_north_deg
        return ground_kt, course_deg
