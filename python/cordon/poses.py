"""Where sensors stand and look, from poses, rows of numbers, or a table's columns."""
from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from ._frames import Frame
from ._reading import Label, Reading, Stated
from ._shapes import Geometry, Points
from .errors import InvalidInput, warn
from .sensors import Sensor


class Pose(NamedTuple):
    position: Geometry
    #: In degrees, anticlockwise from the x axis, which is east on a map.
    heading: float = 0
    #: Its index in the catalogue.
    type: int = 0


#: A list of `Pose`; rows of x, y and perhaps a heading and a type; or points with such columns.
Poses: TypeAlias = Any

# The program's names, in its order of precedence.
BEARING_COLUMNS = ("bearing", "azimuth")
HEADING_COLUMNS = (*BEARING_COLUMNS, "yaw", "heading")
TYPE_COLUMNS = ("type", "sensor_type", "model")
#: In degrees. The way to a bearing and back changes a heading by far less.
SAME_HEADING = 1e-3


class PlanarPoses(NamedTuple):
    positions: Points
    headings: list[float]
    types: list[int]

    @staticmethod
    def at(positions: Points) -> PlanarPoses:
        return PlanarPoses(positions, [0] * len(positions), [0] * len(positions))

    def followed_by(self, more: PlanarPoses) -> PlanarPoses:
        return PlanarPoses(np.concatenate([self.positions, more.positions]),
                           self.headings + more.headings, self.types + more.types)

    def after(self, count: int) -> PlanarPoses:
        return PlanarPoses(self.positions[count:], self.headings[count:], self.types[count:])

    def begins_with(self, first: PlanarPoses, kinds: Sequence[Sensor], drift: float) -> bool:
        return len(self.types) >= len(first.types) and all(
            math.dist(p, q) <= drift and kind == other_kind
            and (kinds[kind].is_round() or abs(math.remainder(heading - other, 360)) < SAME_HEADING)
            for (p, heading, kind), (q, other, other_kind) in zip(zip(*self), zip(*first)))


def poses_in(frame: Frame, reading: Reading, kinds: Sequence[Sensor],
             is_hint: bool = False) -> PlanarPoses:
    """What a mere hint, such as a warm start, leaves open or gets wrong does no harm."""
    poses = PlanarPoses(frame.places_in(reading, pinned=not is_hint).points, [], [])
    labels = _Labels(frame, reading.what, kinds)
    for index, (label, (x, y)) in enumerate(zip(reading.labels, poses.positions.tolist())):
        try:
            kind = labels.type_of(label, index)
            heading = labels.heading_of(label, index, kinds[kind], x, y)
        except InvalidInput:
            if not is_hint:
                raise
            kind, heading = 0, 0
        poses.headings.append(heading)
        poses.types.append(kind)
    if not is_hint:
        labels.voice_doubts()
    return poses


def pose_in(frame: Frame, reading: Reading, sensor: Sensor) -> tuple[float, float, float]:
    """The x, y and heading of the one pose of `sensor`, whatever type that names."""
    positions = frame.places_in(reading).points
    if len(positions) != 1:
        raise InvalidInput(f"one point is needed, not {len(positions)}")
    x, y = positions[0].tolist()
    labels = _Labels(frame, reading.what, [sensor])
    heading = labels.heading_of(reading.labels[0], 0, sensor, x, y)
    labels.voice_doubts()
    return x, y, heading


def has_headings_or_types(reading: Reading) -> bool:
    return any(_heading_in(label)[1] is not None or _type_in(label) is not None
               for label in reading.labels)


def _is_blank(value: Any) -> bool:
    # NaN and pandas' NA are known by their text, since the one is unequal to itself and the other
    # has no truth.
    return value is None or str(value).strip() in ("", "nan", "<NA>")


def _first_of(row: Mapping[Any, Any], columns: Sequence[str]) -> tuple[str, Any]:
    values = {str(key).strip().lower(): value for key, value in row.items()}
    return next(((column, values[column]) for column in columns
                 if not _is_blank(values.get(column))), ("", None))


def _heading_in(label: Label) -> tuple[str, Any]:
    """The column, which is empty for a heading as a `Pose` has it, and the value."""
    if isinstance(label, Stated):
        return "", label.heading
    return _first_of(label, HEADING_COLUMNS)


def _type_in(label: Label) -> Any:
    if isinstance(label, Stated):
        return label.type
    named = _first_of(label, TYPE_COLUMNS)[1]
    # `to_geodataframe` has the type's name in this column, and the program the sensor's number.
    sensor = _first_of(label, ("sensor",))[1]
    return sensor if named is None and isinstance(sensor, str) else named


class _Labels:
    """Finds headings and types, and keeps the first doubt of each kind."""

    def __init__(self, frame: Frame, what: str, kinds: Sequence[Sensor]):
        self.frame, self.what, self.kinds = frame, what, kinds
        self.names = [sensor.name for sensor in kinds]
        self.lower_names = [str(name).lower() for name in self.names]
        self.types_met: set[str] = set()
        self.doubts: dict[str, str] = {}

    def _doubt(self, index: int, text: str, kind: str = "") -> None:
        self.doubts.setdefault(kind or text, f"sensor {index + 1} of {self.what} {text}")

    def voice_doubts(self) -> None:
        for doubt in self.doubts.values():
            warn(doubt)

    def type_of(self, label: Label, index: int) -> int:
        value = _type_in(label)
        if value is None:
            if len(self.kinds) > 1:
                self._doubt(index, "has no type, and is taken to be of the first; give it a Pose "
                                   "or a column named type")
            return 0
        is_column = not isinstance(label, Stated)
        is_whole = isinstance(value, Real) and float(value).is_integer()
        text = str(int(value)) if is_whole else str(value).strip()
        self.types_met.add(text.lower())
        if is_column or not is_whole:
            for names, name in ((self.names, text), (self.lower_names, text.lower())):
                if name in names:
                    return names.index(name)
        if text.isdecimal() and int(text) < len(self.kinds):
            return int(text)
        fault = f"has the type {value!r}, which the catalogue lacks"
        if len(self.kinds) > 1 or not is_column:
            raise InvalidInput(f"sensor {index + 1} of {self.what} {fault}")
        if self.names[0] or len(self.types_met) > 1:
            self._doubt(index, f"{fault}, and is taken for the one sensor given", "unknown type")
        return 0

    def heading_of(self, label: Label, index: int, sensor: Sensor, x: float, y: float) -> float:
        column, value = _heading_in(label)
        if value is None:
            if not sensor.is_round():
                self._doubt(index, "has no heading, and is taken to look along the x axis; give it "
                                   "a Pose, a third number, or a column named yaw or bearing")
            return 0
        try:
            degrees = float(value.replace(",", ".") if isinstance(value, str) else value)
        except (TypeError, ValueError):
            degrees = math.nan
        if not math.isfinite(degrees):
            if sensor.is_round():
                return 0
            raise InvalidInput(f"sensor {index + 1} of {self.what} has the {column or 'heading'} "
                               f"{value!r}, which is no finite number")
        if not column:
            return self.frame.heading_in(degrees, x, y)
        if column == "heading" and not sensor.is_round():
            self._doubt(index, "has a heading, which is read as a yaw, anticlockwise from east; "
                               "name the column yaw, or bearing for compass degrees")
        yaw = (90 - degrees) % 360 if column in BEARING_COLUMNS else degrees
        return self.frame.yaw_in(yaw, x, y)
