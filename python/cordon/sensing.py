"""Walls that block sight, and sensors that point somewhere or differ in kind and price."""
from __future__ import annotations

import math
from dataclasses import dataclass, fields, replace
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike
from shapely.geometry import Polygon
from shapely.ops import unary_union

from . import _core
from ._certificates import certificate_in, certificate_out, snapped
from ._drawing import svg_of
from ._reading import Role, read
from ._shapes import Geometry, Points, Shape
from .discs import geodataframe
from .options import count_of, native_options
from .poses import PlanarPoses, Pose, Poses, has_headings_or_types, pose_in, poses_in
from .sensors import (Catalogue, Sensor, corners_of, kinds_of, native_sensor, reach_of, rectangle,
                      sensor_of)
from .targets import Target, frame_of

# Pickles and programs also look here for `Pose`, `Sensor` and `rectangle`.
__all__ = ["Audit", "Catalogue", "Goal", "Placement", "Pose", "Poses", "Sensor", "Visibility",
           "audit", "max_coverage", "min_range", "needed_range", "place", "proves_too_few",
           "rectangle"]


@dataclass(frozen=True)
class Goal:
    """The keyword arguments that say what counts as covered."""

    #: It is enough to see this share of the target.
    share: float = 1
    #: A point counts as seen if so many sensors see it.
    views: int = 1
    #: Sensors keep this far from each other.
    spacing: float = 0
    #: Sensors are mounted on walls, at the clearance.
    on_walls: bool = False
    #: Installed sensors.
    fixed: Poses = ()
    #: With `on_walls`, the walls in these polygons or along these lines take no sensor.
    no_mount: Geometry = None


def _poses_in(target: Target, kinds: list[Sensor], poses: Poses, what: str) -> PlanarPoses:
    return poses_in(target.frame, read(() if poses is None else poses, what, Role.POSES), kinds)


def _installed(target: Target, kinds: list[Sensor],
               more: Poses) -> tuple[_core.Target, PlanarPoses]:
    """The library's target, and the fixed sensors that are not in its rules: those of `more`, and
    before them those of the target if their headings or types matter."""
    poses = _poses_in(target, kinds, more, "fixed")
    fixed = target._readings.get("fixed")
    if fixed is None or not (kinds[0].is_round() or has_headings_or_types(fixed)):
        return target._native, poses  # the library refuses to guess their headings
    own = poses_in(target.frame, fixed, kinds)
    if kinds[0].is_round() and not any(own.types):
        return target._native, poses
    return target._native_without_fixed, own.followed_by(poses)


def _judged(target: Target, kinds: list[Sensor], poses: Poses,
            more: Poses = ()) -> tuple[_core.Target, PlanarPoses]:
    """With the fixed sensors once, though a placement's poses begin with them again."""
    given = _poses_in(target, kinds, poses, "poses")
    native, installed = _installed(target, kinds, more)
    in_rules = target._planar_rules["fixed"] if native is target._native else None
    fixed = installed if in_rules is None else PlanarPoses.at(in_rules).followed_by(installed)
    if given.begins_with(fixed, kinds, target.frame.drifts[-1]):
        given = given.after(len(fixed.positions))
    return native, installed.followed_by(given)


def _goal_in(target: Target, goal: Goal, fixed: PlanarPoses | None) -> dict[str, Any]:
    frame = target.frame
    spared = None if goal.no_mount is None else frame.zone_in(read(goal.no_mount, "no_mount"))
    return {**vars(goal), "fixed": fixed, "no_mount": spared,
            "spacing": frame.distance_in(goal.spacing)}


class Visibility:
    """The walls of a target, prepared for many queries."""

    def __init__(self, target: Target):
        self.target = target
        self._native = frame_of(target).call(_core.Visibility, target._native)

    def seen_from(self, pose: Pose | Geometry, sensor: Sensor = Sensor()) -> Geometry:
        """What one sensor sees, as a polygon."""
        return Polygon(self.target.frame.points_out(self._ring(pose, sensor_of(sensor))))

    def _ring(self, pose: Pose | Geometry, sensor: Sensor, scale: float = 1) -> Points:
        frame = self.target.frame
        x, y, heading = pose_in(frame, read(pose, "the pose", Role.POSES), sensor)
        return frame.call(self._native.seen_from, x, y, heading,
                          native_sensor(sensor, frame.range_in, scale))


class Audit(NamedTuple):
    #: The exact share of the target that has too few views.
    uncovered_share: float
    #: Entry v is all that has at most v views, so the last is all that has too few.
    blind_spots: list[Geometry]


def _audit(target: Target, kinds: list[Sensor], poses: Poses, views: int,
           scale: float = 1) -> Audit:
    frame = frame_of(target)
    native, judged = _judged(target, kinds, poses)
    catalogue = [native_sensor(kind, frame.range_in, scale) for kind in kinds]
    share, shapes = frame.call(_core.audit, native, catalogue, judged, count_of(views, "views"))

    def merged(pieces: Shape) -> Geometry:
        """Rounding can fold a thin piece, which the buffer mends."""
        pieces = pieces.mapped(frame.points_out)
        areas = [Polygon(rings[0], rings[1:]).buffer(0)
                 for rings in pieces.polygons if len(rings[0]) > 2]
        return unary_union([*areas, pieces._replace(polygons=[]).to_shapely()])

    return Audit(share, [merged(Shape(*shape)) for shape in shapes])


def audit(target: Target, catalogue: Catalogue, poses: Poses, views: int = 1) -> Audit:
    """What these sensors and the target's fixed ones miss, exactly."""
    return _audit(target, kinds_of(catalogue), poses, views)


@dataclass(frozen=True, eq=False, repr=False)
class Placement:
    """Poses that meet a goal, and the proof of how much better any others could do."""

    target: Target
    catalogue: list[Sensor]
    views: int
    #: The fixed sensors come first.
    poses: list[Pose]
    uncovered_share: float
    cost: float
    #: From `place`: no cover is cheaper, and none has fewer sensors.
    cost_lower_bound: float
    k_lower_bound: int
    #: From `min_range`: the factor on every footprint, the first type's range, and its bound.
    scale: float
    range: float
    range_lower_bound: float
    #: Rows of x, y and a weight, for `proves_too_few`.
    certificate: Points
    #: So many sensors of a full cover could go, and 99% would still be seen.
    sensors_for_last_percent: int

    @property
    def centers(self) -> Points:
        return np.array([pose.position for pose in self.poses]).reshape(-1, 2)

    @property
    def footprints(self) -> list[Geometry]:
        """What each sensor really sees."""
        return [Polygon(self.target.frame.points_out(ring)) for ring in self._rings()]

    @property
    def blind_spots(self) -> Geometry:
        """All that has too few views."""
        missed = _audit(self.target, self.catalogue, self.poses, self.views, self.scale)
        return missed.blind_spots[-1]

    def to_geodataframe(self) -> Any:
        """A row for each sensor, which `audit` and the program read back as it is.

        `heading` is that of the pose, and `bearing` is in compass degrees from true north. `type`
        is the name of the sensor's type, or its index if names do not tell the types apart.
        """
        frame, names = self.target.frame, [kind.name for kind in self.catalogue]
        positions, headings, types = _poses_in(self.target, self.catalogue, self.poses, "poses")
        are_named = all(names) and len(set(names)) == len(names)
        return geodataframe(self.target, self.centers,
                            heading=[pose.heading for pose in self.poses],
                            sensor=[names[kind] for kind in types],
                            bearing=[(90 - frame.yaw_out(heading, *position)) % 360
                                     for heading, position in zip(headings, positions)],
                            type=[names[kind] if are_named else kind for kind in types])

    def _rings(self) -> list[Points]:
        sight = Visibility(self.target)
        return [sight._ring(pose, self.catalogue[pose.type], self.scale) for pose in self.poses]

    def __repr__(self) -> str:
        bound = f" (at least {self.cost_lower_bound:g})" if self.cost_lower_bound else ""
        return (f"<Placement: {len(self.poses)} sensors, cost {self.cost:g}{bound}, "
                f"range {self.range:.6g}, {1 - self.uncovered_share:.2%} seen>")

    def _repr_svg_(self) -> str:
        return svg_of(self.target, self.target.frame.points_in(self.centers, "centers"),
                      self._rings(), [pose.type for pose in self.poses])


def _search(target: Target, catalogue: Catalogue, k: int | None, least_range: bool,
            given: dict[str, Any]) -> Placement:
    frame, kinds = frame_of(target), kinds_of(catalogue)
    goal = Goal(**{field.name: given.pop(field.name) for field in fields(Goal)
                   if field.name in given})
    native, fixed = _installed(target, kinds, goal.fixed)
    wanted = _goal_in(target, goal, fixed)
    if given.get("start") is not None:
        given["start"] = read(given["start"], "start", Role.POSES)
        if has_headings_or_types(given["start"]):
            wanted["start"] = poses_in(frame, given.pop("start"), kinds, is_hint=True)
    sensors = [native_sensor(kind, frame.range_in) for kind in kinds]
    options = native_options(frame, given, *map(reach_of, kinds))
    if k is None:
        found = frame.call(_core.place, native, sensors, wanted, options)
    else:
        found = frame.call(_core.place_k, native, sensors, count_of(k), least_range, wanted,
                           options)
    return _placement_of(target, kinds, goal.views, found, least_range)


def _placement_of(target: Target, kinds: list[Sensor], views: int, found: dict[str, Any],
                  least_range: bool) -> Placement:
    frame = target.frame
    points, headings, types = found["poses"]
    found["poses"] = [
        Pose(tuple(position.tolist()), frame.heading_out(heading, *planar), kind)
        for position, planar, heading, kind
        in zip(frame.points_out(points), points, headings, types)
    ]
    if least_range:
        planar_range = found["range"]
        found["range"] = frame.range_out(planar_range, points)
        found["range_lower_bound"] = frame.bound_out(found["range_lower_bound"],
                                                     found["certificate"])
        found["scale"] *= found["range"] / planar_range if planar_range else 1
        if kinds[0].range == math.inf and not len(corners_of(kinds[0])):
            kinds = [replace(kinds[0], range=found["range"] / (found["scale"] or 1))]
    elif math.isclose(found["range"], frame.range_in(kinds[0].range), rel_tol=1e-12):
        found["range"] = float(kinds[0].range)
    found["certificate"] = certificate_out(frame, found["certificate"])
    return Placement(target, kinds, views, **found)


def place(target: Target, catalogue: Catalogue, **options: Any) -> Placement:
    """The cheapest sensors, or the fewest at equal costs. It takes `Goal` and `SearchOptions`."""
    return _search(target, catalogue, None, False, options)


def max_coverage(target: Target, catalogue: Catalogue, k: int, **options: Any) -> Placement:
    """At most `k` sensors that see as much as they can. It takes `Goal` and `SearchOptions`."""
    return _search(target, catalogue, k, False, options)


def min_range(target: Target, catalogue: Catalogue, k: int, **options: Any) -> Placement:
    """The least range at which `k` sensors suffice. It takes `Goal` and `SearchOptions`."""
    return _search(target, catalogue, k, True, options)


def needed_range(target: Target, sensor: Sensor, poses: Poses, **goal: Any) -> float:
    """The least range at which these poses meet the `Goal`; infinite if none will do."""
    frame, wanted = frame_of(target), Goal(**goal)
    # Its own range and footprint are not used, so they do not call for headings.
    wedge = replace(sensor_of(sensor), footprint=())
    native, judged = _judged(target, [wedge], poses, wanted.fixed)
    return frame.range_out(frame.call(_core.needed_range, native,
                                      native_sensor(wedge, frame.range_in), judged,
                                      _goal_in(target, wanted, None)))


def proves_too_few(target: Target, sensor: Sensor, k: int, certificate: ArrayLike,
                   **goal: Any) -> bool:
    """Whether the certificate proves that no `k` such sensors meet the `Goal`."""
    frame, wanted = frame_of(target), Goal(**goal)
    native, fixed = _installed(target, [sensor_of(sensor)], wanted.fixed)
    reach = reach_of(sensor)
    scale = frame.bound_in(reach) / reach if 0 < reach < math.inf else 1
    return any(frame.call(_core.proves_too_few, native, native_sensor(sensor, float, scale),
                          count_of(k), points, _goal_in(target, wanted, fixed))
               for points in snapped(target, *certificate_in(target, certificate)))
