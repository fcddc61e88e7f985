"""The planner, against Shapely, `route_robots`, and the audit of a target that is built anew."""
import math
import pickle
from concurrent.futures import ThreadPoolExecutor

import geopandas
import numpy as np
import pyproj
import pytest
from shapely import affinity
from shapely.geometry import LineString, MultiPoint, Point, box
from shapely.ops import unary_union

import cordon

HALL = box(0, 0, 20, 10)
SHELF = box(9, 0, 11, 8)
CRATE = box(3, 3, 6, 7)
LIDAR = cordon.Sensor(5)
KINDS = [cordon.Sensor(4, cost=2, name="dome"), cordon.Sensor(9, fov=90, cost=3, name="bullet")]
QUICK = {"effort": 0.02}
EARTH = pyproj.Geod(ellps="WGS84")


def floor(*more, **rules):
    return cordon.region(HALL, line_of_sight=True, obstacles=[SHELF, *more], **rules)


def in_degrees(shape):
    """About a metre for each unit."""
    return affinity.affine_transform(shape, [1.8e-5, 0, 0, 0.9e-5, 18, 60])


def trips(robots, positions, obstacles):
    return [cordon.route_robots([robot], [position], fences=[HALL], obstacles=obstacles).total_trip
            for robot, position in zip(robots, positions)]


def test_a_later_answer_is_no_worse_and_the_first_is_that_of_the_function():
    planner = cordon.Planner(floor(), LIDAR)
    answers = [planner.max_coverage(3, seed=seed, **QUICK) for seed in range(3)]
    assert answers[0].poses == cordon.max_coverage(floor(), LIDAR, 3, **QUICK).poses
    missed = [answer.uncovered_share for answer in answers]
    assert missed == sorted(missed, reverse=True)
    seen = unary_union(answers[-1].footprints).intersection(HALL - SHELF).area
    assert 1 - seen / (HALL - SHELF).area == pytest.approx(missed[-1], abs=2e-3)


@pytest.mark.parametrize("crs, drawn", [(None, lambda shape: shape), (4326, in_degrees)])
def test_an_obstacle_comes_and_goes(crs, drawn):
    def target(*more):
        return cordon.region(drawn(HALL), crs=crs, line_of_sight=True,
                             obstacles=[drawn(one) for one in (SHELF, *more)])

    own = target()
    planner = cordon.Planner(own, LIDAR)
    before = planner.max_coverage(3, **QUICK)
    planner.set_obstacles(drawn(CRATE))
    during = planner.max_coverage(3, **QUICK)
    truth = cordon.audit(target(CRATE), LIDAR, during.poses)
    assert during.uncovered_share == pytest.approx(truth.uncovered_share, abs=1e-6)
    assert planner.audit(during.poses).uncovered_share == pytest.approx(truth.uncovered_share)
    assert during.target is planner.target

    planner.set_obstacles(None)
    assert planner.target is own is before.target
    assert planner.audit(before.poses).uncovered_share == pytest.approx(before.uncovered_share)
    for answer in (during, pickle.loads(pickle.dumps(during))):
        assert answer.blind_spots.area / truth.blind_spots[0].area == pytest.approx(1, rel=1e-4)
        hidden = unary_union(answer.footprints).intersection(drawn(CRATE))
        assert hidden.area / drawn(CRATE).area < 1e-4


def test_obstacles_in_another_system_are_converted():
    planner = cordon.Planner(cordon.region(in_degrees(HALL), crs=4326), cordon.Sensor())
    wall = geopandas.GeoSeries([in_degrees(LineString([(5, -1), (5, 11)]))], crs=4326)
    planner.set_obstacles(wall.to_crs(32634))
    missed = planner.audit(in_degrees(Point(2, 5))).uncovered_share
    assert missed == pytest.approx(0.75, abs=1e-4)


def test_robots_keep_their_order_and_go_round_walls():
    robots = [(8, 1), (8, 2), (7, 1)]
    moved = cordon.Planner(floor(), LIDAR).max_coverage(3, start=robots, max_move=6, **QUICK)
    assert max(trips(robots, moved.centers, SHELF)) <= 6 * 1.001
    for robot, post, route in zip(robots, moved.centers, moved.routes, strict=True):
        assert tuple(route[0]) == robot and tuple(route[-1]) == tuple(post)
        assert LineString(route).length <= 6 + 1e-9 and not LineString(route).crosses(SHELF)
    assert moved.uncovered_share < cordon.audit(floor(), LIDAR, robots).uncovered_share - 0.05


def test_no_robot_crosses_a_barrier():
    fence, robots = LineString([(4, -20), (4, 30)]), [(3, 4), (3, 6)]
    free, held = (cordon.max_coverage(cordon.region(HALL, inside=True), LIDAR, 2, start=robots,
                                      max_move=9, barriers=barriers, **QUICK)
                  for barriers in (None, fence))
    assert held.centers[:, 0].max() <= 4 < free.centers[:, 0].max()


@pytest.mark.parametrize("crs, drawn", [(None, lambda shape: shape), (4326, in_degrees)])
@pytest.mark.parametrize("k", [4, 5])
def test_the_poses_of_an_answer_are_a_start(crs, drawn, k):
    def trip(a, b):
        return math.dist(a, b) if crs is None else EARTH.inv(*a, *b)[2]

    target = cordon.region(drawn(HALL), crs=crs, line_of_sight=True)
    planner = cordon.Planner(target, KINDS, fixed=[cordon.Pose(drawn(Point(1, 1)), 45, 1)])
    robots = [cordon.Pose(drawn(Point(x, 5)), 90, kind) for x, kind in ((9, 1), (12, 0), (15, 1))]
    first = planner.max_coverage(4, start=robots, max_move=1, **QUICK)
    second = planner.max_coverage(k, start=first.poses, max_move=0.5, **QUICK)
    assert second.poses[0] == first.poses[0] and len(second.poses) == k
    assert [pose.type for pose in second.poses[:4]] == [1, 1, 0, 1]
    assert max(map(trip, first.centers, second.centers)) <= 0.5 + 1e-6
    assert second.uncovered_share <= first.uncovered_share + 1e-9


def test_mere_positions_get_the_types_of_the_last_answer():
    planner = cordon.Planner(floor(), KINDS)
    robots = [cordon.Pose((2, 5), 0, 1), cordon.Pose((15, 5), 0, 0)]
    first = planner.max_coverage(2, start=robots, max_move=1, **QUICK)
    second = planner.max_coverage(2, start=first.centers[::-1], max_move=1, **QUICK)
    assert [pose.type for pose in second.poses] == [0, 1]


def test_a_start_is_for_one_call_even_if_that_fails():
    planner = cordon.Planner(floor(), KINDS)
    with pytest.raises(cordon.InvalidInput, match="k must be"):
        planner.max_coverage(0, start=[cordon.Pose((2, 5), 0, 1)], max_move=0)
    stays = planner.max_coverage(1, start=[(15, 5)], max_move=0, **QUICK)
    assert stays.centers == pytest.approx(np.array([(15, 5)]))
    with pytest.raises(cordon.InvalidInput, match="catalogue lacks"):
        planner.max_coverage(1, start=[cordon.Pose((2, 5), 0, 7)], max_move=1)


def test_a_second_camera_on_a_fixed_pole_is_audited():
    fixed, other = cordon.Pose((15, 5), 0, 1), cordon.Pose((15, 5), 180, 1)
    truth = cordon.audit(floor(), KINDS, [fixed, other]).uncovered_share
    planner = cordon.Planner(floor(), KINDS, fixed=[fixed])
    assert planner.audit([other]).uncovered_share == pytest.approx(truth)
    assert planner.audit([fixed, other]).uncovered_share == pytest.approx(truth)


def test_a_budget_is_for_new_sensors():
    found = cordon.max_coverage_within(floor(), KINDS, 5, fixed=[cordon.Pose((1, 1), 45, 1)],
                                       **QUICK)
    assert found.fixed_cost == 3 < found.cost <= 8
    assert found.cost == sum(KINDS[pose.type].cost for pose in found.poses)
    truth = cordon.audit(floor(), KINDS, found.poses)
    assert found.uncovered_share == pytest.approx(truth.uncovered_share)
    with pytest.raises(cordon.InvalidInput, match="budget"):
        cordon.max_coverage_within(floor(), KINDS, -1)


def test_each_further_sensor_sees_more():
    answers = cordon.max_coverages(cordon.region(HALL), cordon.Sensor(2), 1, 3, **QUICK)
    seen = [(1 - answer.uncovered_share) * HALL.area for answer in answers]
    assert seen == pytest.approx([4 * math.pi * k for k in (1, 2, 3)], rel=1e-3)


@pytest.mark.parametrize("crs, drawn", [(None, lambda shape: shape), (4326, in_degrees)])
def test_a_count_that_no_range_helps_has_no_poses(crs, drawn):
    rooms = cordon.region([drawn(box(x, 0, x + 6, 8)) for x in (0, 7, 14)], crs=crs,
                          line_of_sight=True)
    two, three = cordon.min_ranges(rooms, cordon.Sensor(), 2, 3, fixed=drawn(Point(3, 4)),
                                   effort=0.2)
    assert (two.poses, two.range, two.footprints) == ([], math.inf, [])
    assert two.uncovered_share == 1 and len(two.to_geodataframe()) == 0
    assert two.blind_spots.area / drawn(box(0, 0, 18, 8)).area == pytest.approx(1)
    assert three.range == pytest.approx(5, rel=2e-2)


def test_plain_discs_come_with_their_cover():
    fence = cordon.perimeter(LineString([(18, 60), (18.02, 60)]), crs=4326)
    length = EARTH.inv(18, 60, 18.02, 60)[2]
    least = cordon.min_range(fence, cordon.Sensor(), 2, **QUICK)
    assert least.discs.radius == pytest.approx(length / 4, rel=1e-5)
    assert least.discs.k_lower_bound is None
    assert MultiPoint(least.discs.centers).equals(MultiPoint(least.centers))
    fewest = cordon.place(fence, cordon.Sensor(length / 5), **QUICK)
    assert fewest.discs.k_lower_bound == len(fewest.poses) == 3
    assert cordon.place(floor(), cordon.Sensor(), **QUICK).discs is None


def test_threads_that_share_a_planner_keep_their_starts():
    planner = cordon.Planner(floor(), KINDS)

    def stay(y):
        planner.set_obstacles(CRATE if y % 2 else None)
        found = planner.max_coverage(1, start=[cordon.Pose((15, y), 0, 1)], max_move=0, **QUICK)
        truth = cordon.audit(found.target, KINDS, found.poses)
        assert found.uncovered_share == pytest.approx(truth.uncovered_share)
        return found.centers[0, 1]

    with ThreadPoolExecutor(4) as threads:
        assert list(threads.map(stay, range(1, 9))) == pytest.approx(range(1, 9))


def test_a_robot_of_a_large_fleet_finds_the_detour_that_it_needs():
    columns = [Point(6 + 2 * (i % 4), 8 + 1.5 * (i // 4)).buffer(0.2, 8) for i in range(12)]
    others = [(40 + 2 * (i % 10), 2 + 3 * (i // 10)) for i in range(29)]
    hall = cordon.region(box(0, 0, 60, 20), line_of_sight=True,
                         obstacles=columns + [LineString([(10, 0), (10, 6)])],
                         allowed=MultiPoint([(11, 1)] + others))
    found = cordon.max_coverage(hall, cordon.Sensor(8), 30, start=[(9, 1)] + others, max_move=15,
                                time_limit=0.5)
    assert LineString(found.routes[0]).length == pytest.approx(2 * 26 ** 0.5, rel=1e-3)


def test_many_robots_that_each_need_a_short_detour_get_it_among_many_corners():
    columns = [Point(3 + 4 * (i % 15), 12 + 3 * (i // 15)).buffer(0.2, 8) for i in range(150)]
    xs = range(2, 62, 2)
    fences = [LineString([(x - 1.4, 2), (x + 0.4, 2)]) for x in xs]
    hall = cordon.region(box(0, 0, 62, 45), line_of_sight=True, obstacles=columns + fences,
                         allowed=MultiPoint([(x, 2.3) for x in xs]))
    found = cordon.max_coverage(hall, cordon.Sensor(8), 30, start=[(x, 1.7) for x in xs],
                                max_move=60, time_limit=2)
    assert all(len(route) > 2 for route in found.routes)
