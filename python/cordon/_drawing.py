"""Draws a result as SVG, in the plane in which it was solved."""
from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from ._shapes import Points, Shape
from .targets import Target

COLOURS = ("#1f6fb2", "#e08a1e", "#3a9a5b", "#8e5bb5", "#b5485b")
SENSOR_COLOUR = "#123"
WIDTH = 480


def backdrop_of(target: Target) -> list[tuple[str, Shape, str, str]]:
    """The name, the planar shape, the fill and the stroke of each part of the site."""
    rules = target._planar_rules
    parts = [("site", target._planar_site, "#f1efe8", "#222"),
             ("obstacles", rules["obstacles"], "#999", "#222"),
             ("keep_out", rules["keep_out"], "#f3c5c0", "#c0392b")]
    return [part for part in parts if part[1] is not None]


def _path(paths: Sequence[Points], style: str, end: str = "") -> str:
    data = "".join("M" + "L".join(f"{x:.1f} {y:.1f}" for x, y in path) + end
                   for path in paths if len(path))
    return f'<path d="{data}" fill-rule="evenodd" {style}/>'


def svg_of(target: Target, centers: Points, footprints: Sequence[Points],
           types: Sequence[int]) -> str:
    site = target._planar_site
    corners = np.concatenate([centers, site.vertices()])
    low, size = corners.min(axis=0), np.ptp(corners, axis=0)
    extent = float(size.max()) or 1.0
    margin, scale = 0.08 * extent, WIDTH / (1.16 * extent)
    width, height = scale * (size + 2 * margin)

    def pixels(points: Points) -> Points:
        moved = scale * (points - low + margin)
        return np.column_stack([moved[:, 0], height - moved[:, 1]])

    def dots(points: Points, colour: str) -> list[str]:
        return [f'<circle cx="{x:.1f}" cy="{y:.1f}" r="3" fill="{colour}"/>' for x, y in points]

    def drawn(shape: Shape, fill: str, stroke: str) -> list[str]:
        polygons, lines, points = shape.mapped(pixels)
        return [*(_path(rings, f'fill="{fill}" stroke="{stroke}"', "Z") for rings in polygons),
                _path(lines, f'fill="none" stroke="{stroke}"'), *dots(points, stroke)]

    parts = [part for _, shape, fill, stroke in backdrop_of(target)
             for part in drawn(shape, fill, stroke)]
    for footprint, kind in zip(footprints, types):
        colour = COLOURS[kind % len(COLOURS)]
        style = f'fill="{colour}" fill-opacity="0.14" stroke="{colour}" stroke-width="0.6"'
        parts.append(_path([pixels(footprint)], style, "Z"))
    parts += dots(pixels(centers), SENSOR_COLOUR)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0f}" height="{height:.0f}">'
            f'<rect width="100%" height="100%" fill="white"/>{"".join(parts)}</svg>')
