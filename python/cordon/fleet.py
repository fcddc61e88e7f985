"""Which robot goes to which position, and by which way."""
from __future__ import annotations

import threading
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from . import _core
from ._frames import Frame
from ._projected import frame_for, shared_system
from ._reading import Reading, Role, is_geometry, read
from ._shapes import Geometry, Points
from ._systems import system_of
from .errors import InvalidInput


@dataclass(frozen=True, eq=False)
class Assignment:
    #: For each robot the index of its position, or None if it is spare.
    position_of: list[int | None]
    longest_trip: float
    total_trip: float
    #: From `route_robots`: the corners of each robot's way.
    routes: list[Points] | None = None
    #: Whether the time limit or a stop request cut the search for the shortest ways short.
    hurried: bool = False


def _in_one_frame(robots: Geometry, others: Sequence[Reading],
                  crs: Any) -> tuple[Frame, list[Reading]]:
    """It has the system of the robots, or else `crs`, or else that of any other argument."""
    assumed = None if crs is None else system_of(crs)
    first, *rest = (one.assuming(assumed) for one in (read(robots, "robots", Role.POINTS), *others))
    is_told = crs is not None or getattr(robots, "crs", None) is not None
    return frame_for(first.system if is_told else shared_system(first, rest), first), [first, *rest]


def _fences(given: Sequence[Geometry]) -> list[Reading]:
    """Each row of a table is a fence, as is each entry of a list."""
    table: Any = given
    if hasattr(table, "to_crs"):
        given = [table[i:i + 1] for i in range(len(table))]
    elif is_geometry(given) or not isinstance(given, Iterable):
        given = [given]
    fences = [read(fence, f"fence {i + 1}", Role.PLACES) for i, fence in enumerate(given)]
    for fence in fences:
        if not any(shape.polygons for _, shape in fence.layers):
            raise InvalidInput(f"{fence.what} has no polygon, so nothing lies inside it")
    return fences


def assign_robots(robots: Geometry, positions: Geometry, *, crs: Any = None) -> Assignment:
    """Sends robots to positions so that the longest straight trip is least, and then the total."""
    frame, both = _in_one_frame(robots, [read(positions, "positions", Role.POINTS)], crs)
    starts, ends = (frame.shape_in(one).points for one in both)
    return Assignment(**frame.call(_core.assign_robots, starts, ends))


def route_robots(robots: Geometry, positions: Geometry, *, fences: Sequence[Geometry] = (),
                 obstacles: Geometry = (), clearance: float = 0, crs: Any = None,
                 time_limit: float | None = None, stop: threading.Event | None = None
                 ) -> Assignment:
    """As `assign_robots`, by the shortest ways inside all `fences` and round the `obstacles`.

    Soon after `time_limit` seconds, or once `stop` is set, the ways are safe but may be longer.
    """
    others = [read(positions, "positions", Role.POINTS),
              read(() if obstacles is None else obstacles, "obstacles"), *_fences(fences)]
    frame, readings = _in_one_frame(robots, others, crs)
    starts, ends, blocks, *bounds = (frame.shape_in(one, pinned=True) for one in readings)
    farthest = float(np.hypot(*ends.points.T).max(initial=0))
    found = frame.call(_core.route_robots, starts.points, ends.points, bounds, blocks,
                       frame.distance_in(clearance, farthest),
                       {"time_limit": time_limit, "stop": stop})
    found["routes"] = [frame.points_out(route) for route in found["routes"]]
    return Assignment(**found)
