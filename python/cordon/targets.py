"""What is to be covered, and under which rules."""
from __future__ import annotations

import functools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._frames import Frame
from ._projected import frame_for, shared_system
from ._reading import Reading, Role, is_geometry, read
from ._shapes import Geometry, Shape, joined
from ._systems import System, has_no_length, system_of
from .errors import InvalidInput, warn
from .keywords import RuleKeywords, Unpack

ROLES = {"allowed": Role.PLACES, "keep_out": Role.SHAPE, "skip": Role.SHAPE,
         "obstacles": Role.SHAPE, "fixed": Role.POSES}


@dataclass(frozen=True)
class Rules:
    """The keyword arguments of `perimeter` and `region`. They combine freely."""

    #: Sensors stand on the site itself.
    inside: bool = False
    #: Sensors stand in these polygons, on these lines or at these points.
    allowed: Geometry = None
    keep_out: Geometry = None
    #: Sensors keep this far from walls and keep-outs.
    clearance: float = 0
    #: Installed sensors, which count toward k. They may have headings and types, as in a `Goal`.
    fixed: Geometry = None
    #: The rims of holes need no guard.
    outer_only: bool = False
    #: What lies here needs no guard.
    skip: Geometry = None
    #: Pairs of a zone and a weight. The zone must lie within radius / weight of a sensor.
    priorities: Sequence[tuple[Geometry, float]] = ()
    #: The site's rings and lines block sight.
    line_of_sight: bool = False
    #: More polygons and lines that block sight.
    obstacles: Geometry = None


def _priorities_of(rules: Rules) -> list[tuple[Geometry, float]]:
    try:
        return [(zone, float(weight)) for zone, weight in rules.priorities]
    except (TypeError, ValueError):
        raise InvalidInput("priorities must be a list of pairs of a zone and a weight") from None


def _system_for(site: Reading, crs: Any, rules: Sequence[Reading]) -> tuple[System | None, Reading]:
    """The system in which answers come back, and the site as it is to be understood."""
    if crs is None:
        system = shared_system(site, rules)
        if site.system is None and system is not None and has_no_length(system):
            warn(f"the site is taken to be in {system.name}, as one of its rules is, so lengths "
                 "are in metres; say so with crs=")
        return system, site
    system = system_of(crs)
    declared = [own for own, _ in site.layers if own is not None]
    # Parts that tell their systems apart are not merely mislabelled.
    if not declared or declared[0] == system or any(own != declared[0] for own in declared):
        return system, site
    warn(f"the site declares {declared[0].name}, but its coordinates are taken to be in "
         f"{system.name} already, as crs= says; to convert it, call to_crs instead")
    return system, site.without_systems()


def _lasts(given: Geometry) -> bool:
    """An open file or a generator cannot be read again."""
    if isinstance(given, (list, tuple)):
        return all(map(_lasts, given))
    return is_geometry(given) or isinstance(given, np.ndarray) or not isinstance(given, Iterable)


def _lasting(given: Geometry, reading: Reading) -> Geometry:
    """For a pickle."""
    return given if _lasts(given) else reading


class Target:
    """A site's perimeter or region, with its rules. Make one with `perimeter` or `region`."""

    def __init__(self, site: Geometry, is_region: bool, crs: Any, rules: Rules):
        self.is_region, self.rules = is_region, rules
        is_unpickled = isinstance(site, Shape)
        ground = read(site, "the site", quiet=is_unpickled)
        self._readings = {name: read(given, name, role, is_unpickled)
                          for name, role in ROLES.items()
                          if (given := getattr(rules, name)) is not None}
        self._zones = [(zone, read(zone, "a priority's zone", quiet=is_unpickled), weight)
                       for zone, weight in _priorities_of(rules)]
        if crs is None and hasattr(site, "to_crs"):
            crs = site.crs
        if not is_unpickled:
            others = [*self._readings.values(), *(zone for _, zone, _ in self._zones)]
            crs, ground = _system_for(ground, crs, others)
        self.frame = frame_for(crs, ground, [weight for _, _, weight in self._zones])
        self._site = ground.shape(crs)
        self._planar_site = self.frame.site_in(ground, rules.line_of_sight)
        self._planar_rules = self._rules_in(self.frame)
        self._native = self._native_under(self._planar_rules)

    def _rules_in(self, frame: Frame) -> dict[str, Any]:
        planar = dict(vars(self.rules))
        planar["clearance"] = frame.distance_in(self.rules.clearance)
        if "obstacles" in self._readings:
            planar["obstacles"] = frame.obstacles_in(self._readings["obstacles"])
        planar["priorities"] = [(frame.zone_in(zone), weight) for _, zone, weight in self._zones]
        if "skip" in self._readings:
            planar["skip"] = frame.zone_in(self._readings["skip"])
        for name in ("keep_out", "allowed"):
            if name in self._readings:
                planar[name] = frame.places_in(self._readings[name], pinned=name == "allowed",
                                               inside=self.rules.inside)
        if "fixed" in self._readings:
            planar["fixed"] = frame.places_in(self._readings["fixed"], pinned=True).points
        return planar

    def _native_under(self, rules: dict[str, Any]) -> _core.Target:
        return self.frame.call(_core.Target, self._planar_site, self.is_region, rules)

    @functools.cached_property
    def _native(self) -> _core.Target:
        """Only a target from `_with_obstacles` does not have it from the start."""
        return self._native_under(self._planar_rules)

    @functools.cached_property
    def _native_without_fixed(self) -> _core.Target:
        """For when the fixed sensors are passed as poses, which the library's rules cannot hold."""
        if self.rules.fixed is None:
            return self._native
        return self._native_under({**self._planar_rules, "fixed": None})

    def _with_obstacles(self, reading: Reading, planar: Shape) -> Target:
        """With these beside its own. A control loop has no time to prepare it, so that waits."""
        if (own := self._readings.get("obstacles")) is not None:
            reading = replace(own, layers=own.layers + reading.layers)
            planar = joined([self._planar_rules["obstacles"], planar])
        other = object.__new__(Target)
        vars(other).update({name: value for name, value in vars(self).copy().items()
                            if not name.startswith("_native")})
        other.rules = replace(self.rules, obstacles=reading)
        other._readings = {**self._readings, "obstacles": reading}
        other._planar_rules = {**self._planar_rules, "obstacles": planar}
        return other

    @property
    def crs(self) -> Any:
        return self.frame.crs

    @property
    def area(self) -> float:
        """Without what is skipped or lies in obstacles, and in square metres for degrees."""
        return self._native.area()

    def outline(self) -> Geometry:
        """The lines and points to be covered and the rims of the area, less what is skipped."""
        return self.frame.shapely_out(self._native.outline())

    def allows(self, point: Geometry) -> bool:
        """Whether the rules let a sensor stand at `point`."""
        return self._native.allows(*self._one(point), self.frame.drifts[-1])

    def on_site(self, point: Geometry) -> bool:
        return self._native.on_site(*self._one(point), self.frame.drifts[-1])

    def _one(self, point: Geometry) -> tuple[float, float]:
        points = self.frame.places_in(read(point, "the point", Role.POINTS), inside=True).points
        if len(points) != 1:
            raise InvalidInput(f"one point is needed, not {len(points)}")
        return points[0, 0], points[0, 1]

    def __reduce__(self) -> tuple[Any, ...]:
        rules: dict[str, Any] = {name: _lasting(getattr(self.rules, name), reading)
                                 for name, reading in self._readings.items()}
        if self._zones:
            rules["priorities"] = [(_lasting(given, zone), weight)
                                   for given, zone, weight in self._zones]
        return Target, (self._site, self.is_region, self.crs, replace(self.rules, **rules))

    def __repr__(self) -> str:
        polygons, lines, points = self._site
        return (f"<cordon.{'region' if self.is_region else 'perimeter'} of {len(polygons)} "
                f"polygons, {len(lines)} lines and {len(points)} points>")


def frame_of(target: Target) -> Frame:
    """The first step of every question, so that it may refuse what is no target."""
    if not isinstance(target, Target):
        raise InvalidInput(f"the target is of type {type(target).__name__}; say what is to be "
                           "covered with cordon.region(site) or cordon.perimeter(site)")
    return target.frame


def perimeter(site: Geometry, *, crs: Any = None, **rules: Unpack[RuleKeywords]) -> Target:
    """The rings of the site's polygons, and its lines and points, under the given `Rules`.

    A site in degrees is solved in metres. A GeoDataFrame says so itself, and any other site
    by `crs=4326`.
    """
    return Target(site, False, crs, Rules(**rules))


def region(site: Geometry, *, crs: Any = None, **rules: Unpack[RuleKeywords]) -> Target:
    """As `perimeter`, with all that lies inside the polygons."""
    return Target(site, True, crs, Rules(**rules))


def free_space(grid: ArrayLike, resolution: float, origin: Sequence[float] = (0, 0), *,
               free_below: int = 25, all_pieces: bool = False) -> Geometry:
    """The free cells of an occupancy grid as polygons, for `region` or `perimeter`.

    As in ROS, row 0 is at the origin, and a cell holds its occupancy in percent, or -1 if that is
    unknown. In an array of booleans, True is occupied. The origin is x, y and perhaps a yaw in
    radians.
    """
    cells = np.asarray(grid)
    if cells.ndim != 2 or cells.dtype.kind not in "biuf":
        raise InvalidInput("the grid must be an array of numbers with rows and columns")
    if cells.dtype == bool:
        cells = 100 * cells
    if cells.dtype.kind == "f" and (cells != np.round(cells)).any():
        raise InvalidInput("the grid must hold whole percentages, or -1 for what is unknown")
    if len(origin) not in (2, 3):
        raise InvalidInput("the origin must be x and y, and perhaps a yaw")
    x, y, yaw = (*origin, 0)[:3]
    percent = np.ascontiguousarray(np.clip(cells.astype(np.int64), -1, 101), dtype=np.int16)
    shape = _core.free_space(percent, resolution, x, y, yaw, free_below, all_pieces)
    return Shape(*shape).to_shapely()


class FloorPlan(NamedTuple):
    site: Geometry
    #: How many separate pieces are solid: the insides of walls, columns and shafts.
    solids: int
    wall_thickness: float
    #: The outer wall has a gap, which was closed.
    is_open: bool


def floor_plan(lines: Geometry, wall_thickness: float | None = None) -> FloorPlan:
    """A short form of `find_floor`, for a planar drawing that has only lines."""
    reading = read(lines, "the drawing")
    if reading.system is not None and has_no_length(reading.system):
        warn(f"the drawing declares {reading.system.name}, but is taken as planar, with lengths in "
             "the unit of its coordinates; if it is a map, convert it with to_crs first")
    drawing = reading.shape()
    paths = drawing.lines + [ring for rings in drawing.polygons for ring in rings]
    site, solids, thickness, is_open = _core.floor_plan(paths, wall_thickness)
    return FloorPlan(Shape(*site).to_shapely(), solids, thickness, is_open)
