"""What pyproj knows of coordinate systems. It is imported only once a system is named."""
from __future__ import annotations

import functools
import math
from typing import Any, TypeAlias

import numpy as np

from ._shapes import Points
from .errors import InvalidInput

#: A `pyproj.CRS`.
System: TypeAlias = Any
LONLAT = 4326
EQUATORIAL_RADIUS = 6_378_137


def system_of(name: Any) -> System:
    from pyproj import CRS
    from pyproj.exceptions import CRSError

    try:
        return CRS.from_user_input(name)
    except CRSError:
        raise InvalidInput(f"{name!r} is no coordinate system that pyproj knows") from None


@functools.lru_cache(maxsize=64)
def transformer(source: System | int, target: System | int) -> Any:
    """None if there is no way, as from a building's own grid to the Earth."""
    from pyproj import Transformer
    from pyproj.exceptions import ProjError

    try:
        return Transformer.from_crs(source, target, always_xy=True)
    except ProjError:
        return None


def transformed(points: Points, by: Any, direction: str = "FORWARD") -> Points:
    x, y = by.transform(points[:, 0].tolist(), points[:, 1].tolist(), direction=direction)
    return np.column_stack([x, y]).astype(np.float64)


def has_no_length(system: System) -> bool:
    """Whether its unit is no length on the ground: it is in degrees, or it is Web Mercator."""
    if system.is_geographic:
        return True
    # Web Mercator has many codes and definitions, so it is known by what it does.
    degrees = np.array([(10.0, 50.0), (-70.0, -30.0)])
    east, north = np.radians(degrees).T
    expected = EQUATORIAL_RADIUS * np.column_stack([east, np.arcsinh(np.tan(north))])
    way = transformer(system, LONLAT)
    return way is not None and np.allclose(transformed(degrees, way, "INVERSE"), expected,
                                           rtol=0, atol=1)


def step_on_ground(system: System, x: float, y: float, yaw: float) -> tuple[float, float] | None:
    """A metre on the ground, at `yaw` degrees from true east, as a vector of a projected system."""
    from pyproj import Geod

    way = transformer(system, LONLAT)
    if way is None or not system.is_projected:
        return None
    here = way.transform(x, y)
    ahead = Geod(ellps="WGS84").fwd(here[0], here[1], 90 - yaw, 1)[:2]
    (x0, y0), (x1, y1) = transformed(np.array([here, ahead]), way, "INVERSE").tolist()
    return (x1 - x0, y1 - y0) if math.isfinite(x1 - x0 + y1 - y0) else None


def distortion(system: System, x: float, y: float) -> float:
    """The share by which lengths of a projected system are off there."""
    steps = [step_on_ground(system, x, y, yaw) for yaw in (0, 90)]
    return max((abs(math.hypot(*step) * float(system.axis_info[0].unit_conversion_factor) - 1)
                for step in steps if step is not None), default=0)
