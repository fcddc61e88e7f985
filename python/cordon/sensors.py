"""Kinds of sensors."""
from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike
from shapely.geometry import Polygon

from ._shapes import Points, array_of
from .errors import InvalidInput


@dataclass(frozen=True, eq=False)
class Sensor:
    """It sees what `range`, `fov` and `footprint` all allow, unless a wall is in between."""

    range: float = math.inf
    #: The full angle of the field of view, in degrees.
    fov: float = 360
    #: A convex polygon or its corners, with the sensor at the origin and its heading along x.
    footprint: ArrayLike = ()
    cost: float = 1
    #: How many there are; any number if None.
    count: int | None = None
    name: str = ""

    def is_round(self) -> bool:
        """Whether its heading makes no difference."""
        return self.fov >= 360 and not len(corners_of(self))


Catalogue: TypeAlias = Sensor | Sequence[Sensor]


def rectangle(length: float, width: float) -> Points:
    """The footprint of a camera that looks down, with `length` along its heading."""
    x, y = length / 2, width / 2
    return np.array([(x, y), (-x, y), (-x, -y), (x, -y)])


def kinds_of(catalogue: Catalogue) -> list[Sensor]:
    kinds = list(catalogue) if isinstance(catalogue, Iterable) else [catalogue]
    if not kinds:
        raise InvalidInput("the catalogue is empty")
    return [sensor_of(kind) for kind in kinds]


def sensor_of(given: object) -> Sensor:
    if not isinstance(given, Sensor):
        raise InvalidInput(f"a sensor must be a cordon.Sensor, not of type {type(given).__name__}")
    return given


def corners_of(sensor: Sensor) -> Points:
    footprint: Any = sensor.footprint
    if isinstance(footprint, Polygon):
        if len(footprint.interiors):
            raise InvalidInput("the footprint must be convex, but has a hole")
        footprint = footprint.exterior.coords[:-1]
    return array_of(footprint, "the footprint")


def reach_of(sensor: Sensor) -> float:
    return min(sensor.range, float(np.hypot(*corners_of(sensor).T).max(initial=0)) or math.inf)


def native_sensor(sensor: Sensor, range_in: Callable[[float], float],
                  scale: float = 1) -> dict[str, Any]:
    return {**vars(sensor), "range": range_in(scale * sensor.range),
            "footprint": scale * corners_of(sensor)}
