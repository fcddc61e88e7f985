"""Installed sensors: those of a target and those of a call, moved out of the walls."""
from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from . import _core
from ._labels import mention_list, says_more_than_places, unit_of
from ._reading import Role, read
from ._shapes import Geometry
from .errors import InvalidInput, warn
from .poses import PlanarPose, Pose, Poses, native_poses, poses_in, poses_out
from .sensors import Catalogue, Sensor, kinds_of, native_sensor
from .targets import Target, frame_of

REFUSALS = {"on_both_sides": "lies exactly on a wall; move it a little to the side that it watches",
            "too_far": "is too far from the site"}
WARNINGS = {"in_wall": "inside a wall or an obstacle", "outdoors": "outside the site's walls"}


class CheckedPose(NamedTuple):
    pose: Pose
    #: How far it was moved.
    moved: float
    #: What is still wrong: "in_wall", "outdoors", "sees_nothing", "on_both_sides", "too_far",
    #: "off_walls", or else nothing.
    fault: str


class Installed(NamedTuple):
    #: The library's target, the fixed sensors that are in its rules, and those that follow them.
    native: _core.Target
    in_rules: list[PlanarPose]
    poses: list[PlanarPose]


def planar_poses(target: Target, kinds: Sequence[Sensor], poses: Poses,
                 what: str) -> list[PlanarPose]:
    return poses_in(target.frame, read(() if poses is None else poses, what, Role.POSES), kinds)


def _checked(target: Target, kinds: Sequence[Sensor], poses: list[PlanarPose], depth: float | None,
             unit: float | None, on_walls: bool = False, no_mount: Geometry = None
             ) -> tuple[list[PlanarPose], list[float], list[str]]:
    frame = target.frame
    spared = None if no_mount is None else frame.zone_in(read(no_mount, "no_mount"))
    positions, moves, faults = frame.call(
        _core.move_out_of_walls, target._native,
        [native_sensor(kind, frame.range_in) for kind in kinds],
        native_poses(poses, frame.range_in),
        {"depth": depth, "unit": unit_of(frame) if unit is None else unit, "on_walls": on_walls,
         "no_mount": spared})
    return ([pose._replace(position=position) for pose, position in zip(poses, positions.tolist())],
            moves, faults)


def move_out_of_walls(target: Target, catalogue: Catalogue, poses: Poses, *,
                      depth: float | None = None, unit: float | None = None, on_walls: bool = False,
                      no_mount: Geometry = None) -> list[CheckedPose]:
    """Moves each pose that lies in a wall to the nearest face that it looks out of.

    A pose is moved by at most `depth`. By default that is 0.4 m, and at most a twentieth of the
    site's size. `unit` is the site's unit in metres, which is otherwise that of its coordinate
    system. If neither is known, it is the metre, and the limit is a hundredth of the site's size.
    With `on_walls` and `no_mount`, as in a `Goal`, a pose that is on no such wall has a fault.
    """
    frame, kinds = frame_of(target), kinds_of(catalogue)
    moved, moves, faults = _checked(target, kinds, planar_poses(target, kinds, poses, "poses"),
                                    depth, unit, on_walls, no_mount)
    return [CheckedPose(*one) for one in zip(poses_out(frame, moved), moves, faults)]


def settled(target: Target, kinds: Sequence[Sensor], poses: list[PlanarPose],
            as_drawn: bool) -> list[PlanarPose]:
    """Moved out of the walls, and with a word on each that was or still is in one."""
    if not poses or not (target.rules.line_of_sight or target.rules.obstacles is not None):
        return poses
    poses, moves, faults = _checked(target, kinds, poses, 0 if as_drawn else None, None)
    for pose, fault in zip(poses, faults):
        if fault in REFUSALS:
            x, y = poses_out(target.frame, [pose])[0].position
            raise InvalidInput(f"{pose.mention} at ({x:.10g}, {y:.10g}) {REFUSALS[fault]}")
    if moved := [f"{pose.mention} by {way:.2g}" for pose, way in zip(poses, moves) if way > 0]:
        warn(f"moved out of a wall, to the face that it looks out of: {mention_list(moved)}; "
             "as_drawn=True leaves it there")
    for kind, words in WARNINGS.items():
        if faulty := [pose.mention for pose, fault in zip(poses, faults) if fault == kind]:
            warn(f"{words}: {mention_list(faulty)}")
    return poses


def installed(target: Target, kinds: Sequence[Sensor], more: Poses, as_drawn: bool) -> Installed:
    """The target's fixed sensors stay in its rules, if their positions say all about them."""
    poses = settled(target, kinds, planar_poses(target, kinds, more, "fixed"), as_drawn)
    reading = target._readings.get("fixed")
    if reading is None:
        return Installed(target._native, [], poses)
    in_rules = [PlanarPose(position) for position in target._planar_rules["fixed"].tolist()]
    if not (kinds[0].is_round() or says_more_than_places(reading)):
        return Installed(target._native, in_rules, poses)  # the library refuses to guess headings
    own = settled(target, kinds, poses_in(target.frame, reading, kinds), as_drawn)
    is_unmoved = [pose.position for pose in own] == [pose.position for pose in in_rules]
    if kinds[0].is_round() and is_unmoved and all(pose.is_plain() for pose in own):
        return Installed(target._native, in_rules, poses)
    return Installed(target._native_without_fixed, [], own + poses)


def after_fixed(target: Target, kinds: Sequence[Sensor], poses: list[PlanarPose],
                fixed: list[PlanarPose]) -> list[PlanarPose]:
    """Without the fixed sensors, if the poses begin with them, as those of a placement do."""
    repeat = len(poses) >= len(fixed) and all(pose.repeats(other, kinds, target.frame.drifts[-1])
                                              for pose, other in zip(poses, fixed))
    return poses[len(fixed):] if repeat else poses


def judged(target: Target, kinds: Sequence[Sensor], poses: Poses, more: Poses,
           as_drawn: bool) -> Installed:
    """With the fixed sensors once."""
    given = settled(target, kinds, planar_poses(target, kinds, poses, "poses"), as_drawn)
    known = installed(target, kinds, more, as_drawn)
    given = after_fixed(target, kinds, given, known.in_rules + known.poses)
    return known._replace(poses=known.poses + given)
