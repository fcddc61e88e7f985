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
from ._shapes import Points, Shape
from ._systems import LONLAT, System, distortion, has_no_length, transformed, transformer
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
        self._plane = _core.Projection(self._in_degrees(site.shape(crs), site.what), weights)
        self._site_is_wall = False
        self._pins_on_walls: dict[tuple[float, ...], list[float]] = {}

    def _in_degrees(self, drawn: Shape, what: str) -> Shape:
        def convert(points: Points) -> Points:
            degrees = transformed(points, self._degrees)
            fits = (np.abs(degrees) <= (360, 90)).all(axis=1)
            if not fits.all():
                x, y = points[np.argmin(fits)]
                raise InvalidInput(f"{what}: ({x:.10g}, {y:.10g}) is no longitude and "
                                   f"latitude of {self.crs.name}")
            return degrees

        return drawn.mapped(convert)

    def _drawn(self, reading: Reading) -> Shape:
        """Its parts that touch share their vertices, so that they touch in the plane too."""
        drawn = reading.shape(self.crs)
        if not (drawn.polygons or drawn.lines):
            return drawn
        self._in_degrees(drawn, reading.what)  # refuses what is not finite
        return Shape(*self._plane.joined(drawn, self.crs.is_geographic))

    def shape_in(self, reading: Reading, pinned: bool = False) -> Shape:
        return self._to_plane(self._drawn(reading), reading.what, pinned)

    def _to_plane(self, drawn: Shape, what: str, pinned: bool) -> Shape:
        degrees = self._in_degrees(drawn, what)
        if degrees.polygons or degrees.lines:
            return Shape(*self._plane.shape_to_plane(degrees))
        return Shape([], [], self._plane.to_plane(degrees.points, pinned))

    def site_in(self, reading: Reading, is_wall: bool) -> Shape:
        drawn = self._drawn(reading)
        planar = self._to_plane(drawn, reading.what, True)
        self._plane.add_rim(drawn, self.crs.is_geographic, planar, 0)
        self._site_is_wall = is_wall
        return planar

    def obstacles_in(self, reading: Reading) -> Shape:
        drawn, planar, shift = self._held(reading, True)
        self._plane.add_rim(drawn, self.crs.is_geographic, planar, shift)
        return planar

    def zone_in(self, reading: Reading) -> Shape:
        return self._held(reading, True)[1]

    def places_in(self, reading: Reading, pinned: bool = False, inside: bool = False) -> Shape:
        drawn, planar, _ = self._held(reading, self._site_is_wall or inside)
        if pinned:
            unheld = self._plane.to_plane(transformed(drawn.points, self._degrees), True)
            moved = (planar.points != unheld).any(axis=1)
            self._pins_on_walls.update(zip(map(tuple, planar.points[moved].tolist()),
                                           drawn.points[moved].tolist()))
        return planar

    def _held(self, reading: Reading, on_site: bool) -> tuple[Shape, Shape, float]:
        """As it was drawn, as it lies in the plane, and how far it was moved onto rims."""
        first_rim = 0 if on_site else 1
        drawn = Shape(*self._plane.with_joints(self._drawn(reading), first_rim))
        converted = any(own is not None and own != self.crs for own, _ in reading.layers)
        planar, shift = self._plane.held(drawn, self._in_degrees(drawn, reading.what), converted,
                                         first_rim)
        return drawn, Shape(*planar), shift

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
