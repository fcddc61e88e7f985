"""Keeps on a wall what was drawn on it.

A wall in degrees is solved as a geodesic, which bows away from the line that a map shows. A camera
on that line could so end up just behind its wall, and see nothing.
"""
from __future__ import annotations

import functools
from collections.abc import Sequence

import numpy as np
from shapely.geometry import MultiLineString, Point, box
from shapely.ops import nearest_points
from shapely.prepared import prep

from ._shapes import Geometry, Points, Shape

#: Of a coordinate's size: some tens of roundings, as from interpolating along an edge.
ROUNDING = 1e-14


def _edges(shapes: Sequence[Shape]) -> Geometry:
    rings = [np.concatenate([ring, ring[:1]])
             for shape in shapes for polygon in shape.polygons for ring in polygon]
    lines = [line for shape in shapes for line in shape.lines]
    return MultiLineString([path.tolist() for path in rings + lines if len(path) > 1])


class Walls:
    def __init__(self, drawn: Sequence[Shape], planar: Sequence[Shape]):
        self._shapes = drawn, planar

    @functools.cached_property
    def _drawn(self) -> Geometry:
        return prep(_edges(self._shapes[0]))

    @functools.cached_property
    def _planar(self) -> Geometry:
        return _edges(self._shapes[1])

    def holding(self, drawn: Points, planar: Points) -> Points:
        """The `planar` points, of which those that were `drawn` on a wall now lie on it."""
        held = planar.copy()
        for index, (x, y) in enumerate(drawn.tolist()):
            slack = ROUNDING * max(abs(x), abs(y), 1)
            if self._drawn.intersects(box(x - slack, y - slack, x + slack, y + slack)):
                foot = nearest_points(self._planar, Point(*planar[index]))[0]
                held[index] = foot.x, foot.y
        return held
