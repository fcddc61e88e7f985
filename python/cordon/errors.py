"""The exceptions that cordon raises, with the messages of the C++ library, and its warning."""
from __future__ import annotations

import sys
import warnings
from types import FrameType


class InvalidInput(ValueError):
    """The input or the request makes no sense. The message names the cause and the place."""


class NoCover(RuntimeError):
    """No cover that obeys the rules was found."""

    def __init__(self, why: str, out_of_reach: tuple[tuple[float, float], float] | None = None,
                 proved: bool = False, share_bound: float | None = None):
        super().__init__(why)
        #: If one point is the cause: that point, in the site's coordinates, and the radius that
        #: would reach it. The radius is infinite if walls hide the point.
        self.out_of_reach = out_of_reach
        #: Whether it is proved that there is none. If not, more time or another seed may find one.
        self.proved = proved
        #: If a part of the target is proved hidden, even where `proved` is false: no sensors that
        #: obey the rules see a greater share than this.
        self.share_bound = share_bound


class NoRoute(NoCover):
    """The robot of index `robot` stands where it may not be, or has no way to a position."""

    def __init__(self, why: str, out_of_reach: None = None, robot: int = 0, proved: bool = False):
        super().__init__(why, out_of_reach, proved)
        self.robot = robot


class InputWarning(UserWarning):
    """The input can be meant in more than one way. The message says how it was taken."""


def warn(message: str) -> None:
    """Points at the caller's line, however deep in the package the doubt arose."""
    level = 1
    frame: FrameType | None = sys._getframe()
    while frame is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, InputWarning, stacklevel=level)
