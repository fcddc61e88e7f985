"""The exceptions that cordon raises, with the messages of the C++ library, and its warning."""
from __future__ import annotations

import sys
import warnings
from types import FrameType


class InvalidInput(ValueError):
    """The input or the request makes no sense. The message names the cause and the place."""


class NoCover(RuntimeError):
    """No cover obeys the rules.

    If one point is the cause, `out_of_reach` has it and the radius that would reach it.
    """

    def __init__(self, why: str, out_of_reach: tuple[tuple[float, float], float] | None = None):
        super().__init__(why)
        self.out_of_reach = out_of_reach


class NoRoute(NoCover):
    """The robot of index `robot` stands where it may not be, or has no way to a position."""

    def __init__(self, why: str, out_of_reach: None = None, robot: int = 0):
        super().__init__(why, out_of_reach)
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
