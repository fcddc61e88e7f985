"""The types of the keyword arguments, for type checkers and editors.

Each has the fields of the dataclass that gives their meaning and their defaults.
"""
from __future__ import annotations

import sys
import threading
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING, Any, TypedDict

from ._shapes import Geometry
from .options import Progress
from .poses import Poses

if TYPE_CHECKING:
    from typing_extensions import Unpack
elif sys.version_info >= (3, 11):
    from typing import Unpack
else:
    class Unpack:
        """So that `typing.get_type_hints` works in Python 3.10 too."""

        def __class_getitem__(cls, keywords):
            return Any

__all__ = ["GoalKeywords", "PlanKeywords", "RuleKeywords", "SearchKeywords", "Unpack"]


class RuleKeywords(TypedDict, total=False):
    """See `Rules`."""

    inside: bool
    allowed: Geometry
    keep_out: Geometry
    clearance: float
    fixed: Geometry
    outer_only: bool
    skip: Geometry
    priorities: Sequence[tuple[Geometry, float]]
    line_of_sight: bool
    obstacles: Geometry


class GoalKeywords(TypedDict, total=False):
    """See `Goal`."""

    share: float
    views: int
    spacing: float
    on_walls: bool
    fixed: Poses
    no_mount: Geometry
    as_drawn: bool
    barriers: Geometry


class SearchKeywords(TypedDict, total=False):
    """See `SearchOptions`."""

    time_limit: float | None
    effort: float
    accepted_gap: float
    threads: int
    seed: int
    stop: threading.Event | None
    on_progress: Callable[[Progress], object] | None
    start: Geometry
    max_move: float | None


class PlanKeywords(GoalKeywords, SearchKeywords, total=False):
    """Of a function that makes a `Planner` and asks it one question."""
