"""The frame of a site in degrees or in Web Mercator, and the choice of a site's frame."""
from __future__ import annotations

import math
import re
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

from . import _core
from ._frames import Answer, Frame
from ._reading import Reading
from ._shapes import NO_POINTS, Points, Shape
from ._systems import LONLAT, System, distortion, has_no_length, transformed, transformer
from ._walls import Walls
from .errors import InvalidInput, NoCover

NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
#: A point in a message of the library. What follows "cannot be" is the caller's own value.
POINT_IN_TEXT = re.compile(rf"(?<!cannot be )\(({NUMBER}), ({NUMBER})\)")
#: A radius in a refusal: the one that it would take, or the one that was asked for.
RADIUS_IN_TEXT = re.compile(rf"a radius of {NUMBER}(?:, not {NUMBER})?")
#: UTM and national grids stay well below this within their zones.
NOTABLE_DISTORTION = 0.01


class Projected(Frame):
    """A system whose unit is no length on the ground. The site is solved in metres."""

    # The spacing of doubles in degrees, and a jump where Vincenty's formulas iterate once more.
    drifts = (5e-8, 4e-5)
    crs: System

    def __init__(self, crs: System, site: Reading, weights: Sequence[float]):
        super().__init__(crs)
        self._degrees = transformer(crs, LONLAT)
        if self._degrees is None:
            raise InvalidInput(f"{site.what} is in {crs.name}, which has no place on the Earth")
        self._greatest_weight = max([1, *weights])
        self._plane = _core.Projection(self._in_degrees(site), weights)
        self._walls: Walls | None = None
        self._pins_on_walls: dict[tuple[float, ...], list[float]] = {}

    def _in_degrees(self, reading: Reading) -> Shape:
        def convert(points: Points) -> Points:
            degrees = transformed(points, self._degrees)
            fits = (np.abs(degrees) <= (360, 90)).all(axis=1)
            if not fits.all():
                x, y = points[np.argmin(fits)]
                raise InvalidInput(f"{reading.what}: ({x:.10g}, {y:.10g}) is no longitude and "
                                   f"latitude of {self.crs.name}")
            return degrees

        return reading.shape(self.crs).mapped(convert)

    def shape_in(self, reading: Reading, pinned: bool = False) -> Shape:
        degrees = self._in_degrees(reading)
        if degrees.polygons or degrees.lines:
            return Shape(*self._plane.shape_to_plane(degrees))
        return Shape([], [], self._plane.to_plane(degrees.points, pinned))

    def raise_walls(self, walls: Sequence[tuple[Reading, Shape]]) -> None:
        self._walls = Walls([given.shape(self.crs) for given, _ in walls],
                            [planar for _, planar in walls])

    def places_in(self, reading: Reading, pinned: bool = False) -> Shape:
        planar = self.shape_in(reading, pinned)
        if self._walls is None:
            return planar
        drawn = reading.shape(self.crs)
        lines = [self._line_in(self._walls, *both) for both in zip(drawn.lines, planar.lines)]
        points = self._walls.holding(drawn.points, planar.points)
        if pinned:
            moved = (points != planar.points).any(axis=1)
            self._pins_on_walls.update(zip(map(tuple, points[moved].tolist()),
                                           drawn.points[moved].tolist()))
        return Shape(planar.polygons, lines, points)

    def along_walls_in(self, reading: Reading, site: Shape, planar_site: Shape) -> Shape:
        walls = self._walls or Walls([site], [planar_site])
        drawn, planar = reading.shape(self.crs), self.shape_in(reading)

        def held(*paths: list[Points]) -> list[Points]:
            return [self._line_in(walls, *both) for both in zip(*paths)]

        return Shape([held(*both) for both in zip(drawn.polygons, planar.polygons)],
                     held(drawn.lines, planar.lines), planar.points)

    def _line_in(self, walls: Walls, drawn: Points, planar: Points) -> Points:
        corners = self._plane.to_plane(transformed(drawn, self._degrees), False)
        held = walls.holding(drawn, corners)
        if (held == corners).all():
            return planar
        return self._plane.shape_to_plane(([], [self._plane.to_degrees(held)], NO_POINTS))[1][0]

    def points_out(self, points: Points) -> Points:
        degrees = self._plane.to_degrees(points)
        first = transformed(degrees, self._degrees, "INVERSE")
        miss = degrees - transformed(first, self._degrees)
        # A shift of datum and its inverse disagree by millimetres, which one correction removes.
        shifted = np.abs(miss).max(axis=1, initial=0) > 1e-13
        if shifted.any():
            miss[:, 0] -= 360 * np.round(miss[:, 0] / 360)
            first[shifted] = transformed((degrees + miss)[shifted], self._degrees, "INVERSE")
        for index, point in enumerate(points.tolist() if self._pins_on_walls else ()):
            first[index] = self._pins_on_walls.get(tuple(point), first[index])
        return first

    def heading_in(self, heading: float, x: float, y: float) -> float:
        return self._plane.heading_in_plane(heading, x, y)

    def heading_out(self, heading: float, x: float, y: float) -> float:
        return self._plane.heading_from_east(heading, x, y)

    def yaw_in(self, yaw: float, x: float, y: float) -> float:
        return self.heading_in(yaw, x, y)

    def yaw_out(self, heading: float, x: float, y: float) -> float:
        return self.heading_out(heading, x, y)

    def distance_in(self, length: float, beyond: float = 0) -> float:
        return length * (1 + self._plane.stretch(length + beyond)) if length > 0 else length

    def range_in(self, length: float) -> float:
        return self._plane.range_in_plane(length) if length > 0 else length

    def range_out(self, length: float, centers: Points | None = None) -> float:
        if not 0 < length < math.inf:
            return length
        length += self._greatest_weight * self._drift(centers)
        # Upward, so that `range_in` gives back no less.
        return math.nextafter(self._plane.round_safely(length, 0)[0], math.inf)

    def bound_in(self, length: float) -> float:
        return self.range_out(self.distance_in(length))

    def bound_out(self, length: float, certificate: Points | None = None) -> float:
        if certificate is not None and len(certificate):
            drift = self._drift(certificate[:, :2])
            snap = self.drifts[0] if drift < self.drifts[0] else self.drifts[1]
            length -= self._greatest_weight * (drift + snap)
        return self._plane.round_safely(max(length, 0), length)[1]

    def range_margin(self, length: float) -> float:
        if not 0 < length < math.inf:
            return 0
        drift = 2 * self._greatest_weight * self.drifts[-1]
        return min(1, self._plane.range_margin(length) + drift / length)

    def _drift(self, points: Points | None) -> float:
        if points is None:
            return 0
        again = self._plane.to_plane(transformed(self.points_out(points), self._degrees), False)
        return float(np.hypot(*(again - points).T).max(initial=0))

    def call(self, native: Callable[..., Answer], *arguments: Any) -> Answer:
        try:
            return native(*arguments)
        except (InvalidInput, NoCover) as error:
            # One that passes through from a callback of the user's is not in this plane.
            if error.__traceback__ is not None and error.__traceback__.tb_next is None:
                self._restate(error)
            raise

    def _restate(self, error: InvalidInput | NoCover) -> None:
        def place(x: float, y: float) -> tuple[float, float]:
            east, north = self.points_out(np.array([(x, y)]))[0].tolist()
            return east, north

        def text(match: re.Match[str]) -> str:
            return "({:.10g}, {:.10g})".format(*place(float(match[1]), float(match[2])))

        def radii(match: re.Match[str]) -> str:
            return re.sub(NUMBER, lambda one: f"{self.range_out(float(one[0])):.10g}", match[0])

        message = POINT_IN_TEXT.sub(text, error.args[0])
        if isinstance(error, NoCover):
            message = RADIUS_IN_TEXT.sub(radii, message)
            if error.out_of_reach is not None:
                point, radius = error.out_of_reach
                error.out_of_reach = place(*point), self.range_out(radius)
        error.args = (message,)


def frame_for(system: System | None, site: Reading, weights: Sequence[float] = ()) -> Frame:
    """`weights` are those of the priority zones."""
    if system is None:
        return Frame()
    if has_no_length(system):
        return Projected(system, site, weights)
    for x, y in site.shape(system).vertices()[:1].tolist():
        if (share := distortion(system, x, y)) > NOTABLE_DISTORTION:
            site.remark(f"{system.name} is taken as planar, though at {site.what} its lengths are "
                        f"{share:.0%} off those on the ground; to_crs(4326) gives true metres")
    return Frame(system)


def _fits(system: System, site: Reading) -> bool:
    """GeoPandas labels any GeoJSON file as degrees, even a plan in metres that cannot be such."""
    try:
        if has_no_length(system):
            Projected(system, site, ())
    except InvalidInput:
        return False
    return True


def shared_system(site: Reading, others: Sequence[Reading]) -> System | None:
    """The first system that any argument declares, if the site can be in it."""
    system = next((one.system for one in (site, *others) if one.system is not None), None)
    return system if system is not None and _fits(system, site) else None
