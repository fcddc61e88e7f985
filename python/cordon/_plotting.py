"""Draws a result with Matplotlib, in the target's own coordinates."""
from __future__ import annotations

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from ._drawing import COLOURS, SENSOR_COLOUR, backdrop_of
from ._shapes import Points, Shape
from .targets import Target

BLIND_COLOUR = "#d62728"
#: The length of the stroke that shows a heading, as a share of the site's size.
POINTER = 0.035
#: The site's floor lies under a GeoDataFrame's polygons, which are at 1, and the rest above them.
FLOOR, FOOTPRINTS, BLIND_SPOTS, WALLS, SENSORS = 0.9, 1.1, 1.2, 2.1, 3


def _turned(ring: Points, anticlockwise: bool) -> Points:
    x, y = (ring - ring[0]).T
    return ring if (x[:-1] @ y[1:] > x[1:] @ y[:-1]) == anticlockwise else ring[::-1]


def _fill(ax: Any, polygons: Sequence[Sequence[Points]], **style: Any) -> None:
    """As one path, so that pieces which abut show no seam. Its holes must run the other way."""
    from matplotlib.collections import PathCollection
    from matplotlib.path import Path

    rings = [_turned(ring, index == 0) for rings in polygons for index, ring in enumerate(rings)
             if len(ring) > 2]
    if rings:
        paths = (Path(np.vstack([ring, ring[:1]]), closed=True) for ring in rings)
        ax.add_collection(PathCollection([Path.make_compound_path(*paths)], linewidths=0, **style))


def _stroke(ax: Any, lines: Sequence[Points], **style: Any) -> None:
    from matplotlib.collections import LineCollection

    if lines:
        ax.add_collection(LineCollection(lines, **style))


def _dot(ax: Any, points: Points, **style: Any) -> None:
    if len(points):
        ax.scatter(*points.T, s=16, **style)


def _closed(rings: Sequence[Points]) -> list[Points]:
    return [np.vstack([ring, ring[:1]]) for ring in rings]


def _pointers(target: Target, centers: Points, headings: Sequence[float | None]) -> list[Points]:
    length = POINTER * np.ptp(target._planar_site.vertices(), axis=0).max()
    angles = [(center, math.radians(heading)) for center, heading in zip(centers, headings)
              if heading is not None]
    return [center + length * np.array([(0, 0), (math.cos(angle), math.sin(angle))])
            for center, angle in angles]


def _aspect_of(target: Target) -> float:
    """As GeoPandas has it, so that a disc looks round."""
    if target.crs is None or not target.crs.is_geographic:
        return 1
    latitudes = target._site.vertices()[:, 1]
    return 1 / math.cos(math.radians((latitudes.min() + latitudes.max()) / 2))


def plot_on(ax: Any, target: Target, centers: Points, footprints: Sequence[Points],
            types: Sequence[int], headings: Sequence[float | None] = (),
            blind_spots: Shape | None = None) -> Any:
    """All is given in the plane. Each part gets a `gid`, by which a caller may restyle it."""
    if ax is None:
        from matplotlib import pyplot

        _, ax = pyplot.subplots()
    out = target.frame.points_out
    for name, planar, fill, stroke in backdrop_of(target):
        polygons, lines, points = planar.mapped(out)
        rims = _closed([ring for rings in polygons for ring in rings])
        _fill(ax, polygons, facecolors=fill, zorder=FLOOR if name == "site" else WALLS, gid=name,
              alpha=0.6 if name == "keep_out" else 1)
        _stroke(ax, rims + lines, colors=stroke, linewidths=1, zorder=WALLS, gid=name)
        _dot(ax, points, color=stroke, marker="+", zorder=WALLS, gid=name)
    for ring, kind in zip(map(out, footprints), types):
        colour = COLOURS[kind % len(COLOURS)]
        _fill(ax, [[ring]], facecolors=colour, alpha=0.14, zorder=FOOTPRINTS, gid="footprints")
        _stroke(ax, _closed([ring]), colors=colour, linewidths=0.6, zorder=FOOTPRINTS,
                gid="footprints")
    if blind_spots is not None:
        polygons, lines, points = blind_spots.mapped(out)
        _fill(ax, polygons, facecolors=BLIND_COLOUR, alpha=0.7, zorder=BLIND_SPOTS,
              gid="blind_spots")
        _stroke(ax, lines, colors=BLIND_COLOUR, linewidths=3, zorder=WALLS, gid="blind_spots")
        _dot(ax, points, color=BLIND_COLOUR, zorder=WALLS, gid="blind_spots")
    _stroke(ax, [out(line) for line in _pointers(target, centers, headings)], colors=SENSOR_COLOUR,
            linewidths=1.5, zorder=SENSORS, gid="headings")
    _dot(ax, out(centers), color=SENSOR_COLOUR, zorder=SENSORS, gid="sensors")
    ax.set_aspect(_aspect_of(target))
    ax.autoscale_view()
    return ax
