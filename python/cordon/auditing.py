"""What given sensors see and miss, and what a certificate proves of any others."""
from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

from numpy.typing import ArrayLike
from shapely.geometry import Polygon
from shapely.ops import unary_union

from . import _core
from ._certificates import certificates_in
from ._frames import Frame
from ._reading import Role, read
from ._shapes import Geometry, Points, Shape
from .goal import Goal, native_goal
from .installed import Installed, installed, judged
from .keywords import GoalKeywords, Unpack
from .options import count_of
from .poses import Pose, Poses, native_poses, pose_in
from .sensors import Catalogue, Sensor, kinds_of, native_sensor, reach_of, sensor_of
from .targets import Target, frame_of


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
        planar = pose_in(frame, read(pose, "the pose", Role.POSES), sensor)
        return frame.call(self._native.seen_from, native_poses([planar], frame.range_in),
                          native_sensor(sensor, frame.range_in, scale))


class Audit(NamedTuple):
    #: The exact share of the target that has too few views.
    uncovered_share: float
    #: Entry v is all that has at most v views, so the last is all that has too few.
    blind_spots: list[Geometry]


def audit_of(frame: Frame, share: float, shapes: list[_core._Shape]) -> Audit:
    def merged(pieces: Shape) -> Geometry:
        """Rounding can fold a thin piece, which the buffer mends."""
        pieces = pieces.mapped(frame.points_out)
        areas = [Polygon(rings[0], rings[1:]).buffer(0)
                 for rings in pieces.polygons if len(rings[0]) > 2]
        return unary_union([*areas, pieces._replace(polygons=[]).to_shapely()])

    return Audit(share, [merged(Shape(*shape)) for shape in shapes])


def missed_by(target: Target, kinds: list[Sensor], sensors: Installed, views: int,
              scale: float = 1) -> tuple[float, list[_core._Shape]]:
    """The share and the blind spots, in convex pieces in the plane."""
    frame = target.frame
    catalogue = [native_sensor(kind, frame.range_in, scale) for kind in kinds]
    return frame.call(_core.audit, sensors.native, catalogue,
                      native_poses(sensors.poses, frame.range_in), count_of(views, "views"))


def audit(target: Target, catalogue: Catalogue, poses: Poses, views: int = 1, *,
          as_drawn: bool = False) -> Audit:
    """What these sensors and the target's fixed ones miss, exactly.

    Each may have a range and a field of view of its own. Unless they are to stay `as_drawn`, those
    in a wall are moved out of it, with a warning.
    """
    frame, kinds = frame_of(target), kinds_of(catalogue)
    sensors = judged(target, kinds, poses, (), as_drawn)
    return audit_of(frame, *missed_by(target, kinds, sensors, views))


def needed_range(target: Target, sensor: Sensor, poses: Poses,
                 **goal: Unpack[GoalKeywords]) -> float:
    """The least range at which these poses meet the `Goal`; infinite if none will do.

    A pose with a range of its own keeps that, and if such poses suffice the answer is 0.
    """
    frame, wanted = frame_of(target), Goal(**goal)
    # Its own range and footprint are not used, so they do not call for headings.
    wedge = replace(sensor_of(sensor), footprint=())
    native, _, given = judged(target, [wedge], poses, wanted.fixed, wanted.as_drawn)
    return frame.range_out(frame.call(_core.needed_range, native,
                                      native_sensor(wedge, frame.range_in),
                                      native_poses(given, frame.range_in),
                                      native_goal(target, wanted, None)))


def proves_too_few(target: Target, sensor: Sensor, k: int, certificate: ArrayLike,
                   **goal: Unpack[GoalKeywords]) -> bool:
    """Whether the certificate proves that no `k` such sensors meet the `Goal`."""
    frame, wanted = frame_of(target), Goal(**goal)
    native, _, poses = installed(target, [sensor_of(sensor)], wanted.fixed, wanted.as_drawn)
    fixed = native_poses(poses, frame.bound_in)
    reach = reach_of(sensor)
    scale = frame.bound_in(reach) / reach if 0 < reach < math.inf else 1
    return any(frame.call(_core.proves_too_few, native, native_sensor(sensor, float, scale),
                          count_of(k), points, native_goal(target, wanted, fixed))
               for points in certificates_in(target, certificate))
