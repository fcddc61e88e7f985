"""The methods of Feng and Yu's paper, and their steps."""
from __future__ import annotations

import threading
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np

from . import _core
from ._projected import frame_for, shared_system
from ._reading import Role, read
from ._shapes import Geometry, Points
from ._systems import system_of
from .discs import Cover, cover_of
from .options import count_of
from .targets import Target, frame_of


def _cover(method: Callable[..., dict[str, Any]], target: Target, size: float,
           options: dict[str, Any]) -> Cover:
    return cover_of(target, frame_of(target).call(method, target._native, size, options))


def contiguous_cover(target: Target, k: int, *, samples: int | None = None,
                     time_limit: float | None = None, stop: threading.Event | None = None) -> Cover:
    """Splits a perimeter into `k` unbroken stretches of the least radius."""
    options = {"samples": samples, "time_limit": time_limit, "stop": stop}
    return _cover(_core.contiguous_cover, target, count_of(k), options)


def contiguous_count(target: Target, radius: float, *, samples: int | None = None,
                     time_limit: float | None = None, stop: threading.Event | None = None) -> Cover:
    """Splits a perimeter into the fewest stretches that fit `radius`."""
    options = {"samples": samples, "time_limit": time_limit, "stop": stop}
    return _cover(_core.contiguous_count, target, frame_of(target).range_in(radius), options)


def contiguous_feasible(target: Target, k: int, radius: float, samples: int | None = None) -> bool:
    """Whether `k` discs of `radius` can each hold one stretch of the perimeter."""
    frame = frame_of(target)
    return frame.call(_core.contiguous_feasible, target._native, count_of(k),
                      frame.range_in(radius), samples)


def gonzalez_cover(target: Target, k: int, *, samples: int | None = None,
                   time_limit: float | None = None, stop: threading.Event | None = None) -> Cover:
    """Farthest-point clustering, with about twice the least radius at worst."""
    options = {"samples": samples, "time_limit": time_limit, "stop": stop}
    return _cover(_core.gonzalez_cover, target, count_of(k), options)


def gonzalez_count(target: Target, radius: float, *, samples: int | None = None) -> Cover:
    """Adds farthest points until discs of `radius` around them cover the target."""
    options = {"samples": samples}
    return _cover(_core.gonzalez_count, target, frame_of(target).range_in(radius), options)


def hochbaum_shmoys_cover(target: Target, k: int, *, samples: int | None = None,
                          time_limit: float | None = None,
                          stop: threading.Event | None = None) -> Cover:
    """Hochbaum and Shmoys's search, with about twice the least radius at worst."""
    options = {"samples": samples, "time_limit": time_limit, "stop": stop}
    return _cover(_core.hochbaum_shmoys_cover, target, count_of(k), options)


def grid_cover(target: Target, k: int, *, grid: int | None = None, samples: int | None = None,
               tolerance: float = 0.125, seed: int = 0, time_limit: float | None = None,
               stop: threading.Event | None = None) -> Cover:
    """The paper's integer program, with sensors at the centres of a grid's cells."""
    options = {"grid": grid, "samples": samples, "tolerance": tolerance, "seed": seed,
               "time_limit": time_limit, "stop": stop}
    return _cover(_core.grid_cover, target, count_of(k), options)


class GridModel(NamedTuple):
    #: For each candidate, the indexes of the samples that it covers.
    sets: list[list[int]]
    candidates: Points
    samples: Points


def grid_model(target: Target, radius: float, *, grid: int | None = None,
               samples: int | None = None) -> GridModel:
    """The integer program for one radius, for a solver of your own."""
    frame = frame_of(target)
    sets, places, points = frame.call(_core.grid_model, target._native, frame.range_in(radius),
                                      {"grid": grid, "samples": samples})
    return GridModel(sets, frame.points_out(places), frame.points_out(points))


class Samples(NamedTuple):
    points: Points
    weights: Points
    #: No point of what was sampled is farther than this from a sample.
    error: float


def _samples(target: Target, in_cells: bool, count: int) -> Samples:
    frame = frame_of(target)
    points, weights, error = frame.call(_core.sample, target._native, in_cells, count)
    return Samples(frame.points_out(points), np.array(weights), frame.range_out(error))


def sample_perimeter(target: Target, count: int) -> Samples:
    """The midpoints of `count` arcs of the target's outline."""
    return _samples(target, False, count_of(count, "count"))


def sample_region(target: Target, grid: int) -> Samples:
    """The centres of the cells that meet the target, with `grid` cells along its longer side."""
    return _samples(target, True, count_of(grid, "grid"))


class Disc(NamedTuple):
    center: Points
    radius: float


def enclosing_disc(points: Geometry, *, crs: Any = None) -> Disc:
    """The smallest disc around some points. If they are in degrees, its radius is in metres."""
    reading = read(points, "points", Role.POINTS)
    frame = frame_for(shared_system(reading, ()) if crs is None else system_of(crs), reading)
    x, y, radius = frame.call(_core.enclosing_disc, frame.shape_in(reading).points)
    center = np.array([(x, y)])
    return Disc(frame.points_out(center)[0], frame.range_out(radius, center))
