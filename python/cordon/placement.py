"""The answer to a planner's question."""
from __future__ import annotations

import math
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from shapely.geometry import Polygon

from . import _core
from ._certificates import certificate_out
from ._drawing import svg_of
from ._labels import Aim, is_round
from ._plotting import plot_on
from ._shapes import Geometry, Points, Shape
from .auditing import Visibility, audit_of, missed_by
from .discs import Cover, cover_of, geodataframe
from .installed import Installed, planar_poses
from .poses import PlanarPose, Pose, native_poses, poses_out
from .sensors import Sensor, corners_of
from .targets import Target


@dataclass(frozen=True, eq=False, repr=False)
class Placement:
    """Poses that meet a goal, and the proof of how much better any others could do."""

    #: With the obstacles that its planner had at the time.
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
    #: The part of `cost` that the fixed sensors have. A pickle of release 1.1 or older has None.
    fixed_cost: float | None = None
    #: If equal discs cover all of a target in the open: the same answer as `min_radius` or
    #: `min_count` gives it.
    discs: Cover | None = None
    #: From `min_range`: the argument that proves its bound, as a `Cover` names it.
    bound_reason: str | None = None
    #: With `max_move`: for each robot of the start, the corners of its way, with both ends.
    routes: list[Points] | None = None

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
        return audit_of(self.target.frame, *self._missed()).blind_spots[-1]

    def to_geodataframe(self) -> Any:
        """A row for each sensor, which `audit` and the program read back as it is.

        `heading` is that of the pose, and `bearing` is in compass degrees from true north. `type`
        is the name of the sensor's type, or its index if names do not tell the types apart.
        `range` and `fov` are there if a fixed sensor has its own.
        """
        frame, names = self.target.frame, [kind.name for kind in self.catalogue]
        positions, headings, types, ranges, fovs = native_poses(self._planar(), float)
        own = {name: np.array(values, dtype=float)
               for name, values in (("range", ranges), ("fov", fovs)) if any(values)}
        are_named = all(names) and len(set(names)) == len(names)
        return geodataframe(self.target, self.centers,
                            heading=[pose.heading for pose in self.poses],
                            sensor=[names[kind] for kind in types],
                            bearing=[(90 - frame.yaw_out(heading, *position)) % 360
                                     for heading, position in zip(headings, positions)],
                            type=[names[kind] if are_named else kind for kind in types], **own)

    def plot(self, ax: Any = None) -> Any:
        """Draws on Matplotlib's axes, or new ones, in the target's coordinates. Returns them."""
        poses = self._planar()
        headings = [None if is_round(self.catalogue[kind], aim.range, aim.fov) else aim.heading
                    for _, aim, kind, _ in poses]
        return plot_on(ax, self.target, native_poses(poses, float)[0], self._rings(),
                       [pose.type for pose in poses], headings, Shape(*self._missed()[1][-1]))

    def _missed(self) -> tuple[float, list[_core._Shape]]:
        sensors = Installed(self.target._native_without_fixed, [], self._planar())
        scale = self.scale if self.poses else 1  # it is infinite if no range was found
        return missed_by(self.target, self.catalogue, sensors, self.views, scale)

    def _planar(self) -> list[PlanarPose]:
        return planar_poses(self.target, self.catalogue, self.poses, "poses")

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


def placement_of(target: Target, kinds: list[Sensor], views: int, fixed: Installed,
                 found: dict[str, Any], least_range: bool) -> Placement:
    frame = target.frame
    points = found["poses"][0]
    poses = [PlanarPose(position, Aim(heading), kind)
             for position, heading, kind in zip(*found["poses"])]
    if poses:  # the fixed ones keep their ranges on the ground
        first = len(fixed.in_rules)
        poses[first:first + len(fixed.poses)] = fixed.poses
    found["poses"] = poses_out(frame, poses)
    if least_range:
        found["range_lower_bound"] = frame.bound_out(found["range_lower_bound"],
                                                     found["certificate"])
    if least_range and found["range"] < math.inf:
        planar_range = found["range"]
        found["range"] = frame.range_out(planar_range, points)
        found["scale"] *= found["range"] / planar_range if planar_range else 1
        if kinds[0].range == math.inf and not len(corners_of(kinds[0])):
            kinds = [replace(kinds[0], range=found["range"] / (found["scale"] or 1))]
    elif not least_range and math.isclose(found["range"], frame.range_in(kinds[0].range),
                                          rel_tol=1e-12):
        found["range"] = float(kinds[0].range)
    found["certificate"] = certificate_out(frame, found["certificate"])
    found["routes"] = [frame.points_out(route) for route in found["routes"]] or None
    if (discs := found["discs"]) is not None:
        if not discs["k_lower_bound"]:  # no count was sought
            del discs["k_lower_bound"], discs["k_certificate"]
        found["discs"] = cover_of(target, discs)
    return Placement(target, list(kinds), views, **found)
