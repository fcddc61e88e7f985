"""What an exception says of its cause, and of whether that is proved."""
import math
import pickle
import re

import pytest
from shapely.affinity import affine_transform
from shapely.geometry import LineString, MultiPoint, Point, box

import cordon

HALL = box(0, 0, 20, 10)
WALL = LineString([(10, 0), (10, 10)])


def refusal(question, *arguments, **options):
    """As another process would get it."""
    with pytest.raises(cordon.NoCover) as caught:
        question(*arguments, **options)
    copy = pickle.loads(pickle.dumps(caught.value))
    assert (type(copy), str(copy), vars(copy)) == (caught.type, str(caught.value),
                                                   vars(caught.value))
    return copy


def test_a_point_out_of_reach_is_a_proof():
    error = refusal(cordon.min_count, cordon.perimeter(WALL, allowed=Point(10, 0)), 3)
    assert error.proved is True and "which is proved" in str(error)
    assert error.out_of_reach == ((10, 10), pytest.approx(10)) and error.share_bound is None


def test_a_search_that_merely_fails_proves_nothing():
    error = refusal(cordon.place, cordon.region(HALL, inside=True), cordon.Sensor(3), spacing=15,
                    effort=0.01)
    assert error.proved is False and "not proved" in str(error) and error.share_bound is None


@pytest.mark.parametrize("crs, matrix", [(None, (1, 0, 0, 1, 0, 0)),
                                         (4326, (1e-5, 0, 0, 1e-5, 8, 47))])
def test_a_closed_room_bounds_the_share_and_is_named_in_the_site_s_system(crs, matrix):
    hall, wall, posts, closed = (affine_transform(shape, matrix) for shape in (
        HALL, WALL, MultiPoint([(2, 2), (5, 5)]), box(9.99, -0.01, 20.01, 10.01)))
    target = cordon.region([hall, wall], crs=crs, line_of_sight=True, allowed=posts)
    error = refusal(cordon.place, target, cordon.Sensor(), share=0.9, effort=0.05)
    assert error.proved and 0.5 - 1e-6 <= error.share_bound < 0.9

    error = refusal(cordon.place, target, cordon.Sensor(), effort=0.05)
    point, radius = error.out_of_reach
    assert error.proved and radius == math.inf and closed.contains(Point(point))
    named = re.search(r"\((\S+), (\S+)\)", str(error)).groups()
    assert tuple(map(float, named)) == pytest.approx(point, rel=1e-9)


def test_the_radii_of_a_refusal_are_those_on_the_ground():
    road = cordon.perimeter(LineString([(8, 47), (9, 47)]), crs=4326, allowed=Point(8, 47))
    error = refusal(cordon.min_count, road, 10)
    needed, given = re.search(r"a radius of (\S+), not (\S+)$", str(error)).groups()
    assert float(needed) == pytest.approx(error.out_of_reach[1], rel=1e-9) and given == "10"


def test_a_robot_without_a_way_is_named():
    error = refusal(cordon.route_robots, [(1, 1), (30, 5)], [(2, 2), (3, 3)], fences=[HALL])
    assert isinstance(error, cordon.NoRoute)
    assert (error.robot, error.proved, error.share_bound) == (1, True, None)
