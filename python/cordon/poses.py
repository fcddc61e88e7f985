"""Where sensors stand and look, from poses, rows of numbers, or a table's columns."""
from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._frames import Frame
from ._labels import Aim, Labels, is_round
from ._reading import Reading
from ._shapes import Geometry, Points
from .errors import InvalidInput
from .sensors import Sensor


class _Placed(NamedTuple):
    position: Geometry
    #: In degrees, anticlockwise from the x axis, which is east on a map.
    heading: float = 0
    #: Its index in the catalogue.
    type: int = 0


class Pose(_Placed):
    """A named tuple of `position`, `heading` and `type`.

    An installed sensor may have a `range` and a `fov` of its own, which are no items of the tuple.
    The range replaces its type's range and footprint, and no search scales it.
    """

    range: float | None = None
    fov: float | None = None

    def __new__(cls, position: Geometry, heading: float = 0, type: int = 0, *,
                range: float | None = None, fov: float | None = None) -> Pose:
        pose = super().__new__(cls, position, heading, type)
        vars(pose).update({name: value for name, value in (("range", range), ("fov", fov))
                           if value is not None})
        return pose

    def _replace(self, **changes: Any) -> Pose:
        return Pose(**{**self._asdict(), **vars(self), **changes})

    __replace__ = _replace

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, tuple):
            return NotImplemented
        return tuple(self) == tuple(other) and (self.range, self.fov) == (
            getattr(other, "range", None), getattr(other, "fov", None))

    def __ne__(self, other: object) -> bool:
        if not isinstance(other, tuple):
            return NotImplemented
        return not self.__eq__(other)

    def __hash__(self) -> int:
        return super().__hash__()

    def __repr__(self) -> str:
        members = {**self._asdict(), **vars(self)}
        return f"Pose({', '.join(f'{name}={value!r}' for name, value in members.items())})"


#: A list of `Pose`; rows of x, y and perhaps a heading and a type; or points with such columns.
Poses: TypeAlias = Any
NativePoses: TypeAlias = tuple[Points, list[float], list[int], list[float | None],
                               list[float | None]]

#: In degrees. The way to a bearing and back changes a heading by far less.
SAME_HEADING = 1e-3


class PlanarPose(NamedTuple):
    position: Sequence[float]
    aim: Aim = Aim()
    type: int = 0
    #: What messages call it.
    mention: str = ""

    def is_plain(self) -> bool:
        """Whether a round sensor of the first type at its position stands for it."""
        return self.type == 0 and self.aim.range is None and self.aim.fov is None

    def repeats(self, other: PlanarPose, kinds: Sequence[Sensor], drift: float) -> bool:
        turn = math.remainder(self.aim.heading - other.aim.heading, 360)
        kind = kinds[other.type]
        optics = ((self.aim.range, other.aim.range or kind.range),
                  (self.aim.fov, other.aim.fov or kind.fov))
        return (math.dist(self.position, other.position) <= drift and self.type == other.type
                and all(own is None or math.isclose(own, value) for own, value in optics)
                and (abs(turn) < SAME_HEADING or is_round(kind, other.aim.range, other.aim.fov)))


def native_poses(poses: Sequence[PlanarPose], range_in: Callable[[float], float]) -> NativePoses:
    return (np.array([pose.position for pose in poses], dtype=float).reshape(-1, 2),
            [pose.aim.heading for pose in poses], [pose.type for pose in poses],
            [None if pose.aim.range is None else range_in(pose.aim.range) for pose in poses],
            [pose.aim.fov for pose in poses])


def poses_out(frame: Frame, poses: Sequence[PlanarPose]) -> list[Pose]:
    positions = frame.points_out(native_poses(poses, float)[0]).tolist()
    return [Pose(tuple(position), frame.heading_out(aim.heading, *planar), kind, range=aim.range,
                 fov=aim.fov) for position, (planar, aim, kind, _) in zip(positions, poses)]


def poses_in(frame: Frame, reading: Reading, kinds: Sequence[Sensor],
             is_hint: bool = False, pinned: bool = True) -> list[PlanarPose]:
    """What a mere hint, such as a warm start, leaves open or gets wrong does no harm."""
    poses, labels = [], Labels(frame, kinds)
    positions = frame.places_in(reading, pinned).points.tolist()
    for row, position in zip(labels.rows_of(reading), positions):
        try:
            kind = labels.type_of(row)
            aims = labels.aims_of(row, kinds[kind], *position)
        except InvalidInput:
            if not is_hint:
                raise
            kind, aims = 0, [Aim()]
        poses += [PlanarPose(position, aim, kind, row.mention) for aim in aims]
    if not is_hint:
        labels.voice_doubts()
    return poses


def pose_in(frame: Frame, reading: Reading, sensor: Sensor) -> PlanarPose:
    """The one pose of `sensor`, whatever type that names."""
    labels = Labels(frame, [sensor])
    positions = frame.places_in(reading).points.tolist()
    poses = [PlanarPose(position, aim) for row, position in zip(labels.rows_of(reading), positions)
             for aim in labels.aims_of(row, sensor, *position)]
    if len(poses) != 1:
        raise InvalidInput(f"one point is needed, not {len(poses)}")
    labels.voice_doubts()
    return poses[0]
