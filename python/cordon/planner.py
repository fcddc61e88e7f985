"""Answers every question about some sensors on one target, once or again and again."""
from __future__ import annotations

import threading
from collections.abc import Callable, Mapping
from dataclasses import fields
from typing import Any

from . import _core
from ._labels import says_more_than_places
from ._reading import Role, read
from ._shapes import NO_POINTS, Geometry, Points
from .auditing import Audit, audit_of
from .goal import Goal, native_goal
from .installed import after_fixed, installed, planar_poses, settled
from .keywords import GoalKeywords, PlanKeywords, SearchKeywords, Unpack
from .options import count_of, native_options
from .placement import Placement, placement_of
from .poses import NativePoses, Poses, native_poses, poses_in
from .sensors import Catalogue, kinds_of, native_sensor, reach_of
from .targets import Target, frame_of

NO_POSES = native_poses([], float)


class Planner:
    """Its first call prepares the walls, and each later one goes on with what the others learned.

    It takes the keywords of `Goal`, and each question those of `SearchOptions`. With `max_move`,
    the poses after the fixed ones are those of the robots of `start`, in their order. Each keeps
    its type, and its way round walls, keep-outs and barriers is at most so long.

    Threads that share a planner take turns, so `on_progress` must not call it.
    """

    def __init__(self, target: Target, catalogue: Catalogue, **goal: Unpack[GoalKeywords]):
        frame = frame_of(target)
        self._own_target = self._target = target
        self._kinds, self._goal = kinds_of(catalogue), Goal(**goal)
        self._installed = installed(target, self._kinds, self._goal.fixed, self._goal.as_drawn)
        native, in_rules, fixed = self._installed
        self._fixed = in_rules + fixed
        self._reaches = {*map(reach_of, self._kinds),
                         *(pose.aim.range for pose in fixed if pose.aim.range is not None)}
        self._native = frame.call(
            _core.Planner, native, [native_sensor(kind, frame.range_in) for kind in self._kinds],
            native_goal(target, self._goal, native_poses(fixed, frame.range_in)))
        self._last_places = native_poses(self._fixed, float)[0]
        self._turn = threading.Lock()

    @property
    def target(self) -> Target:
        """With the obstacles that are set."""
        return self._target

    def place(self, **options: Unpack[SearchKeywords]) -> Placement:
        """The cheapest sensors that meet the goal, or the fewest at equal costs."""
        return self._ask(self._native.place, (), options)[0]

    def max_coverage(self, k: int, **options: Unpack[SearchKeywords]) -> Placement:
        """At most `k` sensors, fixed ones included, that see as much as they can."""
        return self._ask(self._native.max_coverage, (count_of(k),), options)[0]

    def min_range(self, k: int, **options: Unpack[SearchKeywords]) -> Placement:
        """The least range at which `k` sensors meet the goal."""
        return self._ask(self._native.min_range, (count_of(k),), options, least_range=True)[0]

    def max_coverage_within(self, budget: float, **options: Unpack[SearchKeywords]) -> Placement:
        """The most that new sensors of at most this cost can see, together with the fixed ones."""
        return self._ask(self._native.max_coverage_within, (budget,), options)[0]

    def max_coverages(self, first: int, last: int,
                      **options: Unpack[SearchKeywords]) -> list[Placement]:
        """An answer for each k from `first` to `last`. A time limit is for them all."""
        return self._ask(self._native.max_coverages, (count_of(first), count_of(last)), options)

    def min_ranges(self, first: int, last: int,
                   **options: Unpack[SearchKeywords]) -> list[Placement]:
        """As `max_coverages`. A k for which no range was found has no poses and an infinite one."""
        return self._ask(self._native.min_ranges, (count_of(first), count_of(last)), options,
                         least_range=True)

    def audit(self, poses: Poses) -> Audit:
        """What these sensors and the fixed ones miss. An answer's poses may be given whole."""
        target, kinds, frame = self._own_target, self._kinds, self._own_target.frame
        given = settled(target, kinds, planar_poses(target, kinds, poses, "poses"),
                        self._goal.as_drawn)
        # The library takes the first pose at the place of a fixed sensor for that sensor.
        every = native_poses(self._fixed + after_fixed(target, kinds, given, self._fixed),
                             frame.range_in)
        with self._turn:
            found = frame.call(self._native.audit, every)
        return audit_of(frame, *found)

    def set_obstacles(self, obstacles: Geometry) -> None:
        """Obstacles beside the target's own, in place of those set before. None clears them."""
        target = self._own_target
        reading = read(() if obstacles is None else obstacles, "obstacles")
        planar = target.frame.zone_in(reading)
        with self._turn:
            target.frame.call(self._native.set_obstacles, planar)
            are_any = planar.polygons or planar.lines
            self._target = target._with_obstacles(reading, planar) if are_any else target

    def _ask(self, question: Callable[..., Any], sizes: tuple[float, ...], given: Mapping[str, Any],
             least_range: bool = False) -> list[Placement]:
        frame = self._own_target.frame
        options = native_options(frame, {**given, "start": None}, *self._reaches)
        with self._turn:
            options["start"], poses = self._start_in(given.get("start"), given.get("max_move"))
            self._native.set_start(poses)  # even none, since a call that fails may leave its own
            found = frame.call(question, *sizes, options)
            answers = found if isinstance(found, list) else [found]
            self._last_places, target = answers[-1]["poses"][0], self._target
        return [placement_of(target, self._kinds, self._goal.views, self._installed, answer,
                             least_range) for answer in answers]

    def _start_in(self, start: Poses, max_move: float | None) -> tuple[Points, NativePoses]:
        """Either mere positions, which get the headings and types of the last answer, or poses."""
        if start is None:
            return NO_POINTS, NO_POSES
        target, reading = self._own_target, read(start, "start", Role.POSES)
        if not says_more_than_places(reading):
            return self._without_drift(target.frame.places_in(reading).points), NO_POSES
        poses = poses_in(target.frame, reading, self._kinds, is_hint=max_move is None, pinned=False)
        robots = native_poses(after_fixed(target, self._kinds, poses, self._fixed), float)
        return NO_POINTS, (self._without_drift(robots[0]), *robots[1:])

    def _without_drift(self, places: Points) -> Points:
        """The library knows the sensors of its last answer by their exact places, which the way to
        degrees and back changes."""
        frame, exact = self._own_target.frame, self._last_places
        if not frame.drifts[-1]:
            return places
        drifted = frame.places_in(read(frame.points_out(exact), "start", Role.POINTS)).points
        known = dict(zip(map(tuple, drifted.tolist()), exact))
        restored = places.copy()
        for index, place in enumerate(places.tolist()):
            restored[index] = known.get(tuple(place), place)
        return restored


def _planner_for(target: Target, catalogue: Catalogue,
                 keywords: Mapping[str, Any]) -> tuple[Planner, dict[str, Any]]:
    """It takes the keywords of the goal, and leaves the others for the question."""
    options = dict(keywords)
    goal = {field.name: options.pop(field.name) for field in fields(Goal) if field.name in options}
    return Planner(target, catalogue, **goal), options


def place(target: Target, catalogue: Catalogue, **keywords: Unpack[PlanKeywords]) -> Placement:
    """The cheapest sensors, or the fewest at equal costs. It takes `Goal` and `SearchOptions`."""
    planner, options = _planner_for(target, catalogue, keywords)
    return planner.place(**options)


def max_coverage(target: Target, catalogue: Catalogue, k: int,
                 **keywords: Unpack[PlanKeywords]) -> Placement:
    """At most `k` sensors that see as much as they can. It takes `Goal` and `SearchOptions`."""
    planner, options = _planner_for(target, catalogue, keywords)
    return planner.max_coverage(k, **options)


def min_range(target: Target, catalogue: Catalogue, k: int,
              **keywords: Unpack[PlanKeywords]) -> Placement:
    """The least range at which `k` sensors suffice. It takes `Goal` and `SearchOptions`."""
    planner, options = _planner_for(target, catalogue, keywords)
    return planner.min_range(k, **options)


def max_coverage_within(target: Target, catalogue: Catalogue, budget: float,
                        **keywords: Unpack[PlanKeywords]) -> Placement:
    """The most that new sensors of at most this cost see. It takes `Goal` and `SearchOptions`."""
    planner, options = _planner_for(target, catalogue, keywords)
    return planner.max_coverage_within(budget, **options)


def max_coverages(target: Target, catalogue: Catalogue, first: int, last: int,
                  **keywords: Unpack[PlanKeywords]) -> list[Placement]:
    """`max_coverage` for each k from `first` to `last`; see `Planner.max_coverages`."""
    planner, options = _planner_for(target, catalogue, keywords)
    return planner.max_coverages(first, last, **options)


def min_ranges(target: Target, catalogue: Catalogue, first: int, last: int,
               **keywords: Unpack[PlanKeywords]) -> list[Placement]:
    """`min_range` for each k from `first` to `last`; see `Planner.min_ranges`."""
    planner, options = _planner_for(target, catalogue, keywords)
    return planner.min_ranges(first, last, **options)
