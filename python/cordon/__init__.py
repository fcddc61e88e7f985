"""Places range sensors so that they cover a site's perimeter or area.

    cordon.min_radius(cordon.region(polygon, inside=True), 6).centers
"""
from . import _core
from .discs import (Cover, Coverage, Replanner, covering_radius, min_count, min_radii, min_radius,
                    proves_bound, uncovered_share)
from .errors import InputWarning, InvalidInput, NoCover, NoRoute
from .fleet import Assignment, assign_robots, route_robots
from .floors import (Floor, WallDrawing, find_floor, find_obstacles, join_rooms, read_drawing,
                     trace_walls)
from .installed import CheckedPose, move_out_of_walls
from .methods import (Disc, GridModel, Samples, contiguous_count, contiguous_cover,
                      contiguous_feasible, enclosing_disc, gonzalez_count, gonzalez_cover,
                      grid_cover, grid_model, hochbaum_shmoys_cover, sample_perimeter,
                      sample_region)
from .options import Progress, SearchOptions
from .poses import Pose
from .sensing import (Audit, Goal, Placement, Planner, Visibility, audit, max_coverage,
                      max_coverage_within, max_coverages, min_range, min_ranges, needed_range,
                      place, proves_too_few)
from .sensors import Sensor, rectangle
from .targets import FloorPlan, Rules, Target, floor_plan, free_space, perimeter, region

__version__ = _core.version
__all__ = [
    "Assignment", "Audit", "CheckedPose", "Cover", "Coverage", "Disc", "Floor", "FloorPlan", "Goal",
    "GridModel", "InputWarning", "InvalidInput", "NoCover", "NoRoute", "Placement", "Planner",
    "Pose", "Progress", "Replanner", "Rules", "Samples", "SearchOptions", "Sensor", "Target",
    "Visibility", "WallDrawing", "assign_robots", "audit", "contiguous_count", "contiguous_cover",
    "contiguous_feasible", "covering_radius", "enclosing_disc", "find_floor", "find_obstacles",
    "floor_plan", "free_space", "gonzalez_count", "gonzalez_cover", "grid_cover", "grid_model",
    "hochbaum_shmoys_cover", "join_rooms", "max_coverage", "max_coverage_within", "max_coverages",
    "min_count", "min_radii", "min_radius", "min_range", "min_ranges", "move_out_of_walls",
    "needed_range", "perimeter", "place", "proves_bound", "proves_too_few", "read_drawing",
    "rectangle", "region", "route_robots", "sample_perimeter", "sample_region", "trace_walls",
    "uncovered_share",
]
