"""Carries a user's coordinates and lengths into the plane in which a site is solved, and back."""
from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any, TypeVar

import numpy as np

from ._reading import Reading, Role, read
from ._shapes import Geometry, Points, Shape
from ._systems import System, has_no_length, step_on_ground

Answer = TypeVar("Answer")


class Frame:
    """Planar coordinates, which stay as they are."""

    #: How far the way out and in again moves a point: nearly always, and at most.
    drifts: tuple[float, ...] = (0,)

    def __init__(self, crs: System | None = None):
        self.crs = crs

    def shape_in(self, reading: Reading, pinned: bool = False) -> Shape:
        """What is `pinned` comes out again without the drift."""
        if self.crs is None and reading.system is not None and has_no_length(reading.system):
            reading.remark(f"{reading.what} declares {reading.system.name}, but its coordinates "
                           "are taken as planar, since the site has no system or does not fit that")
        return reading.shape(self.crs)

    def site_in(self, reading: Reading, is_wall: bool) -> Shape:
        """As `shape_in`. It comes before the three below, which keep to its rim."""
        return self.shape_in(reading, pinned=True)

    def obstacles_in(self, reading: Reading) -> Shape:
        """As `zone_in`, and what follows keeps to their rims too."""
        return self.shape_in(reading)

    def zone_in(self, reading: Reading) -> Shape:
        """As `shape_in`, but what is drawn on a rim stays on it."""
        return self.shape_in(reading)

    def places_in(self, reading: Reading, pinned: bool = False, inside: bool = False) -> Shape:
        """As `zone_in`, for where sensors stand. The site's rim counts only if it is a wall, or if
        they must be `inside` it."""
        return self.shape_in(reading, pinned)

    def points_in(self, given: Geometry, what: str) -> Points:
        return self.shape_in(read(given, what, Role.POINTS)).points

    def points_out(self, points: Points) -> Points:
        return points

    def shapely_out(self, shape: tuple[list[list[Points]], list[Points], Points]) -> Geometry:
        return Shape(*shape).mapped(self.points_out).to_shapely()

    def heading_in(self, heading: float, x: float, y: float) -> float:
        """Of a `Pose`."""
        return heading

    def heading_out(self, heading: float, x: float, y: float) -> float:
        return heading

    def yaw_in(self, yaw: float, x: float, y: float) -> float:
        """From true east, which in a projected system is not along the x axis."""
        step = None if self.crs is None else step_on_ground(self.crs, x, y, yaw)
        return yaw if step is None else math.degrees(math.atan2(step[1], step[0])) % 360

    def yaw_out(self, heading: float, x: float, y: float) -> float:
        steps = [None if self.crs is None else step_on_ground(self.crs, x, y, yaw)
                 for yaw in (0, 90)]
        if steps[0] is None or steps[1] is None:
            return heading
        angle = math.radians(heading)
        east, north = np.linalg.solve(np.array(steps).T, (math.cos(angle), math.sin(angle)))
        return math.degrees(math.atan2(north, east))

    def distance_in(self, length: float, beyond: float = 0) -> float:
        """To keep it in the plane is to keep `length` on the ground, so far `beyond` the site."""
        return length

    def range_in(self, length: float) -> float:
        """What it reaches in the plane, `length` reaches on the ground."""
        return length

    def range_out(self, length: float, centers: Points | None = None) -> float:
        """What `length` reaches in the plane, it reaches on the ground, even as `centers` drift."""
        return length

    def bound_in(self, length: float) -> float:
        """What it cannot reach in the plane, `length` cannot on the ground."""
        return length

    def bound_out(self, length: float, certificate: Points | None = None) -> float:
        """A lower bound on the ground, which the certificate proves even as it drifts."""
        return length

    def range_margin(self, length: float) -> float:
        """The share that leads from `range_in` to beyond `bound_in`."""
        return 0

    def call(self, native: Callable[..., Answer], *arguments: Any) -> Answer:
        """Calls the library, whose errors then name places in the user's coordinates."""
        return native(*arguments)
