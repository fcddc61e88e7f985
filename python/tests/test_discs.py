import math
import os
import pickle
import signal
import threading
from xml.etree import ElementTree

import numpy as np
import pytest
from shapely.geometry import LineString, MultiPoint, Point, box
from shapely.ops import unary_union

import cordon

SQUARE = box(0, 0, 100, 100)
YARD = SQUARE.difference(box(40, 40, 101, 101))


def test_four_discs_on_a_square_reach_the_known_optimum():
    target = cordon.region(SQUARE, inside=True)
    cover = cordon.min_radius(target, 4, effort=0.2)
    assert cover.centers.shape == (4, 2)
    assert cover.radius == pytest.approx(25 * math.sqrt(2))
    assert unary_union(cover.footprints).covers(SQUARE)
    assert cordon.covering_radius(target, cover.centers).radius == pytest.approx(cover.radius)
    assert cordon.proves_bound(target, 4, cover.lower_bound, cover.certificate)
    assert not cordon.proves_bound(target, 4, 1.01 * cover.radius, cover.certificate)
    assert cordon.uncovered_share(target, [(50, 50)], 50) == pytest.approx(1 - math.pi / 4)
    assert cordon.min_count(target, 36, effort=0.2).k_lower_bound == 4


@pytest.mark.filterwarnings("ignore:the site is taken as")
def test_every_way_to_give_a_geometry_reads_the_same():
    class Foreign:
        __geo_interface__ = {"type": "Feature", "geometry": YARD.__geo_interface__}

    def radius(site):
        return cordon.covering_radius(cordon.region(site), [(0, 0)]).radius

    corners = np.array(YARD.exterior.coords)
    high = LineString([(x, y, 7) for x, y in corners])
    for site in (YARD, Foreign(), YARD.__geo_interface__, corners, corners.tolist(), high,
                 MultiPoint(corners.tolist()), [YARD, Point(1, 1)]):
        assert radius(site) == pytest.approx(math.hypot(100, 40))


def test_rules_are_obeyed():
    pond = Point(20, 20).buffer(15)
    target = cordon.region(YARD, inside=True, keep_out=pond, clearance=2, fixed=[(1, 99)])
    cover = cordon.min_radius(target, 6, effort=0.05)
    assert cover.centers[0].tolist() == [1, 99]
    for center in map(Point, cover.centers[1:]):
        assert YARD.buffer(-1.999).contains(center) and pond.distance(center) >= 1.999
    assert target.allows((70, 20)) and not target.allows((20, 20))


def test_an_occupancy_grid_has_its_first_row_at_the_origin():
    grid = np.zeros((4, 6), dtype=np.int8)
    grid[3], grid[:, 5] = 100, -1
    assert cordon.free_space(grid, 0.5, (10, 20)).equals(box(10, 20, 12.5, 21.5))
    assert cordon.free_space(grid != 0, 0.5, (10, 20)).area == 3.75
    with pytest.raises(cordon.InvalidInput, match="whole percentages"):
        cordon.free_space(np.full((2, 2), 0.9), 1)


def test_the_papers_methods():
    fence = cordon.perimeter(LineString([(0, 0), (100, 0)]))
    guards = cordon.contiguous_cover(fence, 5)
    assert [line.length for line in guards.stretches] == pytest.approx([20] * 5, rel=1e-2)
    assert cordon.contiguous_count(fence, 10.1).k_lower_bound == 5
    assert not cordon.contiguous_feasible(fence, 5, 9.9)
    for method in (cordon.gonzalez_cover, cordon.hochbaum_shmoys_cover, cordon.grid_cover):
        assert 10 <= method(fence, 5).radius <= 21
    assert cordon.gonzalez_count(fence, 10).radius <= 10
    assert cordon.sample_perimeter(fence, 10).error == pytest.approx(5)
    assert len(cordon.sample_region(cordon.region(SQUARE), 10).points) >= 100
    model = cordon.grid_model(fence, 10, grid=10)
    assert len(model.sets) == len(model.candidates)
    assert cordon.enclosing_disc([(0, 0), (6, 8)]).radius == pytest.approx(5)
    radii = [cover.radius for cover in cordon.min_radii(fence, 1, 3, effort=0.05)]
    assert radii == pytest.approx([50, 25, 50 / 3])


def test_a_fleet_replans_and_is_routed():
    replanner = cordon.Replanner(cordon.region(SQUARE))
    robots = replanner.min_radius(5, effort=0.05).centers[1:]
    assert replanner.min_radius(4, effort=0.05).radius == pytest.approx(25 * math.sqrt(2))
    moved = replanner.min_radius(4, effort=0.05, start=robots, max_move=3).centers
    assert np.hypot(*(moved - robots).T).max() <= 3
    assert cordon.assign_robots([(0, 0), (9, 0)], [(8, 0), (1, 0)]).position_of == [1, 0]
    wall = LineString([(3, -4), (3, 4)])
    assert cordon.route_robots([(0, 0)], [(6, 0)], obstacles=wall).total_trip == pytest.approx(
        10, rel=1e-2)


def test_routes_without_time_are_safe_and_say_that_they_were_hurried():
    houses = [box(x, y, x + 2, y + 2) for x in range(1, 120, 4) for y in range(1, 120, 4)]
    robots, posts = [(4 * i, 0) for i in range(20)], [(4 * i + 30, 120) for i in range(20)]
    found = cordon.route_robots(robots, posts, obstacles=houses, clearance=0.3, time_limit=0)
    assert found.hurried
    assert min(LineString(found.routes[0]).distance(house) for house in houses) > 0.2999
    assert not cordon.route_robots(robots, posts, obstacles=houses[0], time_limit=0).hurried


def test_a_result_prints_pickles_and_draws_itself():
    cover = cordon.min_radius(cordon.region(YARD, keep_out=box(1, 1, 5, 5)), 3, effort=0.02)
    assert repr(cover).startswith("<Cover: 3 sensors, radius")
    copy = pickle.loads(pickle.dumps(cover))
    assert (copy.centers == cover.centers).all() and not copy.target.allows((2, 2))
    picture = ElementTree.fromstring(copy._repr_svg_())
    assert len(picture.findall("{http://www.w3.org/2000/svg}circle")) == 3


def test_errors_name_their_cause():
    target = cordon.region(SQUARE, allowed=[(0, 0)])
    with pytest.raises(cordon.NoCover, match="out of reach") as caught:
        cordon.min_count(target, 10)
    assert caught.value.out_of_reach[1] == pytest.approx(100 * math.sqrt(2))
    for k in (0, -1, 10**30):
        with pytest.raises(cordon.InvalidInput, match="k must be at least 1"):
            cordon.min_radius(target, k)
    with pytest.raises(cordon.InvalidInput, match="threads cannot be -1"):
        cordon.min_radius(target, 1, threads=-1)
    with pytest.raises(TypeError, match="timelimit"):
        cordon.min_radius(target, 1, timelimit=1)
    for site in ("yard", np.zeros((2, 5)), {"type": "Circle"}, [(0, math.nan)], [], None):
        with pytest.raises(cordon.InvalidInput):
            cordon.region(site)


def test_other_threads_run_and_can_stop_a_search():
    stop, seen = threading.Event(), []
    threading.Timer(0.05, stop.set).start()
    cover = cordon.min_radius(cordon.region(YARD), 90, time_limit=1e6, stop=stop,
                              on_progress=seen.append)
    assert seen[-1].radius == pytest.approx(cover.radius)


def test_ctrl_c_and_a_failing_callback_end_a_search():
    threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        cordon.min_radius(cordon.region(YARD), 90, time_limit=1e6)
    with pytest.raises(ZeroDivisionError):
        cordon.min_radius(cordon.region(YARD), 90, time_limit=1e6, on_progress=lambda _: 1 / 0)
