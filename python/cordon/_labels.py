"""What a table's row, a feature's properties or a pose says of a sensor."""
from __future__ import annotations

import math
from collections.abc import Mapping, Sequence
from numbers import Number, Real
from typing import Any, NamedTuple

from . import _core
from ._frames import Frame
from ._projected import Projected
from ._reading import Label, Reading, Stated
from .errors import InvalidInput, warn
from .sensors import Sensor

TYPE_COLUMNS = ("type", "sensor_type", "model")
MOST_MENTIONS = 20


class Aim(NamedTuple):
    """The heading is in the plane, and the range on the ground."""

    heading: float = 0
    range: float | None = None
    fov: float | None = None


def unit_of(frame: Frame) -> float | None:
    """Of lengths, in metres."""
    if frame.crs is None:
        return None
    if isinstance(frame, Projected):
        return 1
    return float(frame.crs.axis_info[0].unit_conversion_factor)


def mention_list(mentions: Sequence[str]) -> str:
    more = len(mentions) - MOST_MENTIONS
    return ", ".join(mentions[:MOST_MENTIONS]) + (f" and {more} more" if more > 0 else "")


def is_round(sensor: Sensor, range: float | None, fov: float | None) -> bool:
    """With a range and a field of view of its own."""
    if range is None and not Sensor(footprint=sensor.footprint).is_round():
        return False
    return (sensor.fov if fov is None else fov) >= 360


def _is_blank(value: Any) -> bool:
    # NaN and pandas' NA are known by their text, since the one is unequal to itself and the other
    # has no truth.
    return value is None or str(value).strip() in ("", "nan", "<NA>")


def _first_of(row: Mapping[Any, Any], columns: Sequence[str]) -> Any:
    values = {str(key).strip().lower(): value for key, value in row.items()}
    return next((values[column] for column in columns if not _is_blank(values.get(column))), None)


def _type_in(label: Label) -> Any:
    if isinstance(label, Stated):
        return label.type
    named = _first_of(label, TYPE_COLUMNS)
    # `to_geodataframe` has the type's name in this column, and the program the sensor's number.
    sensor = _first_of(label, ("sensor",))
    return sensor if named is None and isinstance(sensor, str) else named


def _said_in(label: Label) -> dict[str, Any]:
    """Columns are read by the program's own reader."""
    row = {"range": label.range, "fov": label.fov} if isinstance(label, Stated) else label
    return _core.label_in([(str(key).encode(errors="replace"), str(value).encode(errors="replace"))
                           for key, value in row.items()
                           if isinstance(value, (str, Number)) and not _is_blank(value)])


def _labels_of(reading: Reading) -> list[Label]:
    """Without the one `radius` of a cover's table, which belongs to its search and to no sensor."""
    radii = set()
    for label in reading.labels:
        if isinstance(label, Stated) or not (said := _said_in(label))["is_mere_radius"]:
            return reading.labels
        radii.add(said["range"])
    if len(radii) != 1:
        return reading.labels
    return [{key: value for key, value in label.items() if "radius" not in str(key).lower()}
            for label in reading.labels if not isinstance(label, Stated)]


def says_more_than_places(reading: Reading) -> bool:
    def says_more(label: Label) -> bool:
        if isinstance(label, Stated):
            return any(value is not None for value in label)
        said = _said_in(label)
        return bool(said["heading"] or said["has_optics"]) or _type_in(label) is not None

    return any(map(says_more, _labels_of(reading)))


def with_own_optics(reading: Reading) -> list[str]:
    """The sensors that have a range or a field of view of their own."""
    rows = (Row(label, index, reading.what) for index, label in enumerate(_labels_of(reading))
            if not isinstance(label, Stated) or label.range is not None or label.fov is not None)
    return [row.mention for row in rows if row.said["has_optics"]]


class Row:
    """Of one point."""

    def __init__(self, label: Label, index: int, what: str):
        self.label, self.said = label, _said_in(label)
        name = self.said["name"]
        self.mention = f"sensor {repr(name) if name else index + 1} of {what}"


class Labels:
    """Finds types and aims, and gathers the doubts of each kind."""

    def __init__(self, frame: Frame, kinds: Sequence[Sensor]):
        self.frame, self.kinds = frame, kinds
        self.names = [sensor.name for sensor in kinds]
        self.lower_names = [str(name).lower() for name in self.names]
        self.types_met: set[str] = set()
        self.doubts: dict[str, tuple[str, list[str]]] = {}

    def rows_of(self, reading: Reading) -> list[Row]:
        labels = _labels_of(reading)
        rows = [Row(label, index, reading.what) for index, label in enumerate(labels)]
        if labels is not reading.labels and not _said_in(reading.labels[0])["is_radius_alone"]:
            self._doubt(rows[0], "has the same radius as all others, which is taken for that of an "
                                 "earlier search and not read; if it is their own, name it range")
        return rows

    def _doubt(self, row: Row, text: str, kind: str = "") -> None:
        self.doubts.setdefault(kind or text, (text, []))[1].append(row.mention)

    def voice_doubts(self) -> None:
        for text, (first, *others) in self.doubts.values():
            warn(f"{first} {text}" + (f". Likewise: {mention_list(others)}" if others else ""))

    def type_of(self, row: Row) -> int:
        value = _type_in(row.label)
        if value is None:
            if len(self.kinds) > 1:
                self._doubt(row, "has no type, and is taken to be of the first; give it a Pose "
                                 "or a column named type")
            return 0
        is_column = not isinstance(row.label, Stated)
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
            raise InvalidInput(f"{row.mention} {fault}")
        if self.names[0] or len(self.types_met) > 1:
            self._doubt(row, f"{fault}, and is taken for the one sensor given", "unknown type")
        return 0

    def aims_of(self, row: Row, sensor: Sensor, x: float, y: float) -> list[Aim]:
        """One for each sensor at this point."""
        said = row.said
        if fault := said.get("optics_fault"):
            if isinstance(row.label, Stated):
                raise InvalidInput(f"{row.mention} {fault}")
            self._doubt(row, f"{fault}; that is left out", "unusable")  # it may mean something else
        range, fov = self._range_of(row), said["fov"]
        turns = not is_round(sensor, range, fov)
        if said["fault"] and turns:
            raise InvalidInput(f"{row.mention} {said['fault']}")
        is_override = range is not None and range != sensor.range and sensor.range < math.inf
        if is_override and not isinstance(row.label, Stated):
            self._doubt(row, "has a range of its own, which overrides the given one")
        if isinstance(row.label, Stated) and row.label.heading is not None:
            return [Aim(self._stated_heading(row, row.label.heading, turns, x, y), range, fov)]
        if not said["directions"]:
            if turns:
                self._lack_heading(row)
            return [Aim(0, range, fov)]
        if said["is_ambiguous"] and turns:
            self._doubt(row, "has a heading, which is read as a yaw, anticlockwise from east; "
                             "name the column yaw, or bearing for compass degrees")
        if said["key"] == "direction" and self.frame.crs is None and turns and said["is_number"]:
            self._doubt(row, "has a direction, which is read as a bearing, clockwise from the y "
                             "axis; name the column bearing, or yaw if it is from the x axis")
        if said["may_be_two"] and turns:
            self._doubt(row, "has a comma in its bearing, which is taken for a decimal mark; for "
                             "two bearings, write 90;270")
        if len(said["directions"]) > 1:
            self._doubt(row, "has several directions, which count as one sensor each")
        if fov is None and any(sweep for _, sweep in said["directions"]):
            self._doubt(row, "turns, and counts as seeing its whole sweep at once; to say "
                             "otherwise, give it a column named fov")
        return [Aim(self.frame.yaw_in(yaw, x, y), range, sweep if fov is None else fov)
                for yaw, sweep in said["directions"]]

    def _range_of(self, row: Row) -> float | None:
        range: float | None = row.said["range"]
        if range is None or not row.said["in_metres"]:
            return range
        if (unit := unit_of(self.frame)) is not None:
            return range / unit
        self._doubt(row, "has a range with a unit, so the site is taken to be in metres; say so "
                         "with crs=, or give a bare number")
        return range

    def _lack_heading(self, row: Row) -> None:
        key, text = row.said["key"], row.said["heading"]
        fault = f"has the {key} {text!r}, which is " + (
            "no finite number" if key == "yaw" else "neither a finite number nor a compass point")
        if not text:
            self._doubt(row, "has no heading, and is taken to look along the x axis; give it "
                             "a Pose, a third number, or a column named yaw or bearing")
        elif key == "direction":
            self._doubt(row, f"{fault}, and is taken to look along the x axis", "no direction")
        else:
            raise InvalidInput(f"{row.mention} {fault}")

    def _stated_heading(self, row: Row, value: Any, turns: bool, x: float, y: float) -> float:
        try:
            degrees = float(value.replace(",", ".") if isinstance(value, str) else value)
        except (TypeError, ValueError):
            degrees = math.nan
        if math.isfinite(degrees):
            return self.frame.heading_in(degrees, x, y)
        if turns:
            raise InvalidInput(f"{row.mention} has the heading {value!r}, which is no finite "
                               "number")
        return 0
