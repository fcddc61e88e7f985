"""A geometry as arrays, and the way from Shapely's geometries and back to them."""
from __future__ import annotations

import struct
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray
from shapely import geometry

from .errors import InvalidInput

Points: TypeAlias = NDArray[np.float64]
#: A Shapely geometry, anything with `__geo_interface__`, an array of points, or a list of these.
Geometry: TypeAlias = Any
NO_POINTS: Points = np.empty((0, 2))


class Shape(NamedTuple):
    """The rings of each polygon, the lines and the points."""

    polygons: list[list[Points]]
    lines: list[Points]
    points: Points

    def vertices(self) -> Points:
        return np.concatenate([self.points, *self.lines,
                               *(ring for rings in self.polygons for ring in rings)])

    def mapped(self, move: Callable[[Points], Points]) -> Shape:
        return Shape([[move(ring) for ring in rings] for rings in self.polygons],
                     [move(line) for line in self.lines], move(self.points))

    def to_shapely(self) -> Geometry:
        parts = [
            geometry.MultiPolygon([(rings[0], rings[1:]) for rings in self.polygons
                                   if len(rings[0]) > 2]),
            geometry.MultiLineString([line.tolist() for line in self.lines]),
            geometry.MultiPoint(self.points.tolist()),
        ]
        parts = [part for part in parts if not part.is_empty]
        return parts[0] if len(parts) == 1 else geometry.GeometryCollection(parts)


def joined(shapes: Sequence[Shape]) -> Shape:
    return Shape([rings for shape in shapes for rings in shape.polygons],
                 [line for shape in shapes for line in shape.lines],
                 np.concatenate([NO_POINTS, *(shape.points for shape in shapes)]))


def rows_of(given: Any, what: str, widest: int = 3) -> Points:
    """Rows of x, y and perhaps more numbers."""
    try:
        rows = np.atleast_2d(np.asarray(given, dtype=np.float64))
    except (TypeError, ValueError) as error:
        raise InvalidInput(f"{what} is no geometry and no array of points: {error}") from None
    if rows.size == 0:
        return NO_POINTS
    if rows.ndim != 2 or not 2 <= rows.shape[1] <= widest:
        raise InvalidInput(f"{what} must have rows of x and y, not the shape {rows.shape}")
    return rows


def array_of(given: Any, what: str) -> Points:
    """Rows of x and y. A height is dropped."""
    return rows_of(given, what)[:, :2]


def from_shapely(given: Geometry) -> Shape:
    """By way of WKB, which is many times faster than taking the coordinates one by one."""
    data, at = given.wkb, 0
    polygons: list[list[Points]] = []
    lines: list[Points] = []
    points = [NO_POINTS]

    def number(order: str) -> int:
        nonlocal at
        at += 4
        return int(struct.unpack_from(order + "I", data, at - 4)[0])

    def path(order: str, width: int, count: int) -> Points:
        nonlocal at
        start, at = at, at + 8 * width * count
        return np.frombuffer(data, order + "f8", width * count, start).reshape(-1, width)[:, :2]

    while at < len(data):
        order = "<" if data[at] else ">"
        at += 1
        flags = number(order)
        kind, width = flags & 0xFF, 2 + (flags >> 31) + (flags >> 30 & 1)  # Z and M
        count = 1 if kind == 1 else number(order)  # the members of a collection simply follow
        if kind <= 2:
            (points if kind == 1 else lines).append(path(order, width, count))
        elif kind == 3:
            polygons.append([path(order, width, number(order)) for _ in range(count)])
    return Shape(polygons, lines, np.concatenate(points))
