"""Equal discs that see through everything: the searches, and what given discs achieve."""
from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from shapely.geometry import LineString, Polygon

from . import _core
from ._certificates import certificate_out, certificates_in
from ._drawing import svg_of
from ._labels import mention_list, with_own_optics
from ._plotting import plot_on
from ._shapes import Geometry, Points
from .errors import warn
from .keywords import SearchKeywords, Unpack
from .options import count_of, native_options
from .targets import Target, frame_of

SIDES = 96
# Around the disc, so that the polygons cover whatever the discs do.
UNIT_RING = np.array([(math.cos(math.tau * i / SIDES), math.sin(math.tau * i / SIDES))
                      for i in range(SIDES)]) / math.cos(math.pi / SIDES)


def geodataframe(target: Target, centers: Points, **columns: Any) -> Any:
    import geopandas

    return geopandas.GeoDataFrame(columns, geometry=geopandas.points_from_xy(*centers.T),
                                  crs=target.crs)


@dataclass(frozen=True, eq=False, repr=False)
class Cover:
    """Sensors that cover a target, and the proof of how much better any others could do."""

    target: Target
    #: A row of x and y for each sensor, the fixed ones first.
    centers: Points
    #: The exact greatest distance from the target to its nearest sensor, and where that is.
    radius: float
    farthest: Points
    #: No k sensors of a smaller radius cover the target.
    lower_bound: float
    #: Rows of x, y and a weight, for `proves_bound`.
    certificate: Points
    bound_reason: str
    #: Where a radius was given: no fewer sensors suffice, and the certificate for one less.
    k_lower_bound: int | None = None
    k_certificate: Points | None = None
    #: From the contiguous method: a line for each sensor.
    stretches: list[Geometry] | None = None
    #: From `grid_cover`: what it found and proved for its samples and candidates alone.
    sample_radius: float | None = None
    sample_lower_bound: float | None = None
    proved: bool | None = None

    def gap(self) -> float:
        """The radius is at most this share above the best possible."""
        if self.radius <= self.lower_bound:
            return 0
        return self.radius / self.lower_bound - 1 if self.lower_bound > 0 else math.inf

    @property
    def footprints(self) -> list[Geometry]:
        """A polygon around each sensor's disc."""
        frame = self.target.frame
        return [Polygon(frame.points_out(ring)) for ring in self._rings()]

    def to_geodataframe(self) -> Any:
        return geodataframe(self.target, self.centers, radius=[self.radius] * len(self.centers))

    def plot(self, ax: Any = None) -> Any:
        """Draws on Matplotlib's axes, or new ones, in the target's coordinates. Returns them."""
        return plot_on(ax, self.target, self._planar(), self._rings(), [0] * len(self.centers))

    def _planar(self) -> Points:
        return self.target.frame.points_in(self.centers, "centers")

    def _rings(self) -> list[Points]:
        radius = self.target.frame.distance_in(self.radius)
        return [center + radius * UNIT_RING for center in self._planar()]

    def __repr__(self) -> str:
        count = "" if self.k_lower_bound is None else f" (at least {self.k_lower_bound})"
        return (f"<Cover: {len(self.centers)} sensors{count}, radius {self.radius:.6g}, "
                f"lower bound {self.lower_bound:.6g}, gap {self.gap():.1%}>")

    def _repr_svg_(self) -> str:
        return svg_of(self.target, self._planar(), self._rings(), [0] * len(self.centers))


def _warn_of_own_optics(target: Target) -> None:
    fixed = target._readings.get("fixed")
    if fixed is not None and (mentions := with_own_optics(fixed)):
        warn(f"all sensors are taken for equal discs, even {mention_list(mentions)}; to give each "
             "its own range and field of view, call place, min_range or audit")


def cover_of(target: Target, found: dict[str, Any]) -> Cover:
    _warn_of_own_optics(target)
    frame = target.frame
    found["radius"] = frame.range_out(found["radius"], found["centers"])
    found["lower_bound"] = frame.bound_out(found["lower_bound"], found["certificate"])
    if "sample_radius" in found:
        found["sample_radius"] = frame.range_out(found["sample_radius"])
        found["sample_lower_bound"] = frame.bound_out(found["sample_lower_bound"])
    found["centers"] = frame.points_out(found["centers"])
    found["farthest"] = frame.points_out(found["farthest"])[0]
    for name in found.keys() & {"certificate", "k_certificate"}:
        found[name] = certificate_out(frame, found[name])
    if "stretches" in found:  # that of a lone point has one vertex
        found["stretches"] = [LineString(frame.points_out(np.resize(line, (max(len(line), 2), 2))))
                              for line in found["stretches"]]
    return Cover(target, **found)


def min_radius(target: Target, k: int, **options: Unpack[SearchKeywords]) -> Cover:
    """The least radius at which `k` sensors cover the target. It takes `SearchOptions`."""
    frame = frame_of(target)
    return cover_of(target, frame.call(_core.min_radius, target._native, count_of(k),
                                       native_options(frame, options)))


def min_count(target: Target, radius: float, **options: Unpack[SearchKeywords]) -> Cover:
    """The fewest sensors of this radius that cover the target. It takes `SearchOptions`."""
    frame = frame_of(target)
    return cover_of(target, frame.call(_core.min_count, target._native, frame.range_in(radius),
                                       native_options(frame, options, radius)))


def min_radii(target: Target, first: int, last: int,
              **options: Unpack[SearchKeywords]) -> list[Cover]:
    """A cover for each k from `first` to `last`, to size a fleet by. It takes `SearchOptions`."""
    frame = frame_of(target)
    found = frame.call(_core.min_radii, target._native, count_of(first), count_of(last),
                       native_options(frame, options))
    return [cover_of(target, one) for one in found]


class Replanner:
    """Answers `min_radius` again and again on one target, and keeps what it has learned."""

    def __init__(self, target: Target):
        self.target = target
        self._native = frame_of(target).call(_core.Replanner, target._native)

    def min_radius(self, k: int, **options: Unpack[SearchKeywords]) -> Cover:
        frame = self.target.frame
        return cover_of(self.target, frame.call(self._native.min_radius, count_of(k),
                                                native_options(frame, options)))


class Coverage(NamedTuple):
    radius: float
    farthest: Points


def covering_radius(target: Target, centers: Geometry) -> Coverage:
    """The exact radius that these sensors need, and the point that needs it."""
    frame = frame_of(target)
    _warn_of_own_optics(target)
    radius, farthest = frame.call(_core.covering_radius, target._native,
                                  frame.points_in(centers, "centers"))
    return Coverage(frame.range_out(radius), frame.points_out(farthest)[0])


def uncovered_share(target: Target, centers: Geometry, range: float) -> float:
    """The exact share of the target that these sensors miss."""
    frame = frame_of(target)
    _warn_of_own_optics(target)
    return frame.call(_core.uncovered_share, target._native, frame.points_in(centers, "centers"),
                      frame.range_in(range))


def proves_bound(target: Target, k: int, lower_bound: float, certificate: ArrayLike) -> bool:
    """Whether the certificate proves that no `k` sensors of a smaller radius cover the target."""
    frame = frame_of(target)
    return any(frame.call(_core.proves_bound, target._native, count_of(k),
                          frame.bound_in(lower_bound), points)
               for points in certificates_in(target, certificate))
