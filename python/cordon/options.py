"""How long and from where a search runs."""
from __future__ import annotations

import operator
import threading
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

from ._frames import Frame
from ._reading import Role, read
from ._shapes import Geometry
from .errors import InvalidInput


class Progress(NamedTuple):
    k: int
    radius: float
    lower_bound: float
    elapsed: float


@dataclass(frozen=True)
class SearchOptions:
    """The keyword arguments of every search but the paper's methods."""

    #: In seconds. Without it the budget counts work, and one seed gives one answer.
    time_limit: float | None = None
    #: Scales the work budget.
    effort: float = 1
    #: Stop once the answer is proved this close to the best possible.
    accepted_gap: float = 0
    threads: int = 1
    seed: int = 0
    #: Once it is set, the best answer so far is returned.
    stop: threading.Event | None = None
    #: Called from the search's own thread when the answer or the bound has improved.
    on_progress: Callable[[Progress], object] | None = None
    #: A warm start, such as where the robots are now. For a `Planner` it may hold poses.
    start: Geometry = None
    #: No robot of `start` moves farther than this.
    max_move: float | None = None


def native_options(frame: Frame, given: Mapping[str, Any], *ranges: float) -> dict[str, Any]:
    """A count's bound is to hold for these `ranges` on the ground."""
    options = SearchOptions(**given)
    margin = max(map(frame.range_margin, ranges), default=0)
    native: dict[str, Any] = {**given, "range_margin": margin}
    if options.start is not None:
        native["start"] = frame.shape_in(read(options.start, "start", Role.POSES)).points
    if (report := options.on_progress) is not None:
        native["on_progress"] = lambda k, radius, bound, elapsed: report(
            Progress(k, frame.range_out(radius), frame.bound_out(bound), elapsed))
    return native


def count_of(value: int, name: str = "k") -> int:
    """C++ cannot be given a count that is negative or vast."""
    if not 0 <= operator.index(value) < 2**63:
        raise InvalidInput(f"{name} must be at least 1 and within its limit, not {value}")
    return operator.index(value)
