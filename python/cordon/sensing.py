"""Walls that block sight, and sensors that point somewhere or differ in kind and price.

Programs and pickles look for these names here.
"""
from .auditing import Audit, Visibility, audit, needed_range, proves_too_few
from .goal import Goal
from .placement import Placement
from .planner import (Planner, max_coverage, max_coverage_within, max_coverages, min_range,
                      min_ranges, place)
from .poses import Pose, Poses
from .sensors import Catalogue, Sensor, rectangle

__all__ = ["Audit", "Catalogue", "Goal", "Placement", "Planner", "Pose", "Poses", "Sensor",
           "Visibility", "audit", "max_coverage", "max_coverage_within", "max_coverages",
           "min_range", "min_ranges", "needed_range", "place", "proves_too_few", "rectangle"]
