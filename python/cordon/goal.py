"""What real sensors are asked to achieve."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Any

from ._reading import read
from ._shapes import Geometry
from .poses import NativePoses, Poses
from .targets import Target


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
    #: Installed sensors are not moved out of walls.
    as_drawn: bool = False
    #: Under `max_move`, trips cross no ring or line of this, as they cross no wall or keep-out.
    barriers: Geometry = None


def native_goal(target: Target, goal: Goal, fixed: NativePoses | None) -> dict[str, Any]:
    frame = target.frame
    shapes = {name: frame.zone_in(read(given, name)) for name in ("no_mount", "barriers")
              if (given := getattr(goal, name)) is not None}
    return {**vars(goal), **shapes, "fixed": fixed, "spacing": frame.distance_in(goal.spacing)}
