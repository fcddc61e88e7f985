"""Installed sensors with optics of their own, and those that were drawn inside a wall."""
import copy
import math
import pickle

import geopandas
import pandas
import pytest
from shapely.geometry import LineString, Point, box

import cordon

pytestmark = pytest.mark.filterwarnings("error::cordon.InputWarning")

HALL = cordon.region(box(0, 0, 40, 40), line_of_sight=True)
FENCE = LineString([(0, 0), (40, 0)])
WEDGE = math.pi * 100 / 6


def table(x=20, y=20, **columns):
    return geopandas.GeoDataFrame({name: [value] for name, value in columns.items()},
                                  geometry=[Point(x, y)])


def test_a_pose_with_optics_is_still_three_values():
    pose = cordon.Pose((1, 2), 30, range=12, fov=60)
    position, heading, kind = pose
    assert (position, heading, kind) == ((1, 2), 30, 0)
    assert pose != cordon.Pose((1, 2), 30) == ((1, 2), 30, 0)
    assert pose._replace(heading=0) == cordon.Pose((1, 2), range=12, fov=60)
    assert repr(pose) == "Pose(position=(1, 2), heading=30, type=0, range=12, fov=60)"
    assert copy.deepcopy(pose) == pose and len({pose, copy.copy(pose)}) == 1
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(pose, protocol)) == pose


@pytest.mark.parametrize("poses", [
    [cordon.Pose((20, 20), 90, range=10, fov=60)], table(bearing="N", radius=10, hfov=60),
    table(**{"camera:direction": "N", "reach": "10,0", "Field of view": "60°"}),
    pandas.DataFrame({"x": [20], "y": 20, "yaw": 90, "range": 10, "fov": 60}),
])
@pytest.mark.parametrize("kind", [cordon.Sensor(), cordon.Sensor(footprint=cordon.rectangle(2, 1))])
def test_every_question_reads_the_optics(poses, kind):
    assert cordon.audit(HALL, kind, poses).uncovered_share == pytest.approx(1 - WEDGE / 1600)
    seen = cordon.Visibility(HALL).seen_from(poses, kind)
    assert seen.area == pytest.approx(WEDGE, rel=2e-3) and seen.contains(Point(20, 29))
    with_rule = cordon.region(box(0, 0, 40, 40), fixed=poses)
    for placement in (cordon.max_coverage(HALL, kind, 1, fixed=poses, effort=0.01),
                      cordon.max_coverage(with_rule, kind, 1, effort=0.01)):
        assert placement.poses == [cordon.Pose((20, 20), 90, range=10, fov=60)]
        assert placement.blind_spots.area == pytest.approx(1600 - WEDGE, rel=1e-3)
        again = cordon.audit(HALL, kind, placement.to_geodataframe())
        assert again.uncovered_share == pytest.approx(placement.uncovered_share)


def test_no_search_scales_a_range_of_its_own():
    fence, old = cordon.perimeter(FENCE), [cordon.Pose((0, 0), range=29)]
    least = cordon.min_range(fence, cordon.Sensor(), 2, fixed=old, effort=0.02)
    assert least.range == pytest.approx(5.5, rel=0.01) and least.range_lower_bound <= 5.5
    assert least.blind_spots.is_empty
    assert cordon.needed_range(fence, cordon.Sensor(), [(40, 0)], fixed=old) == pytest.approx(11)
    with pytest.warns(cordon.InputWarning, match="equal discs, even sensor 1 of fixed"):
        cordon.min_radius(cordon.perimeter(FENCE, fixed=old), 2, effort=0.01)


@pytest.mark.parametrize("crs, metres", [(4326, 1), (32618, 1), (2263, 0.3048006)])
def test_a_range_with_a_unit_is_converted(crs, metres):
    site = geopandas.GeoSeries([box(-74, 40.7, -73.999, 40.701)], crs=4326)
    mast = table(-73.9995, 40.7005, range="2000 cm").set_crs(4326)
    yard = cordon.region(site.to_crs(crs))
    with pytest.warns(cordon.InputWarning, match="overrides the given one"):
        found = cordon.max_coverage(yard, cordon.Sensor(1), 1, fixed=mast)
    assert found.poses[0].range == pytest.approx(20 / metres)
    assert (1 - found.uncovered_share) * site.to_crs(32618).area[0] == pytest.approx(
        math.pi * 400, rel=2e-3)


def test_the_radius_of_a_cover_gives_way_to_the_next_question():
    fence = cordon.perimeter(FENCE)
    posts = cordon.min_radius(fence, 2, effort=0.02).to_geodataframe()
    for saved in (posts, posts.__geo_interface__, geopandas.GeoDataFrame.from_features(posts)):
        assert cordon.audit(fence, cordon.Sensor(5), saved).uncovered_share == pytest.approx(0.5)
        assert cordon.needed_range(fence, cordon.Sensor(), saved) == pytest.approx(10, rel=1e-3)
    with pytest.warns(cordon.InputWarning, match="name it range"):
        named = cordon.audit(fence, cordon.Sensor(5), posts.assign(name=["a", "b"]))
    assert named.uncovered_share == pytest.approx(0.5)
    posts["radius"] = [1, 3]
    with pytest.warns(cordon.InputWarning, match="sensor 1 of poses .* overrides the given one"):
        assert cordon.audit(fence, cordon.Sensor(5), posts).uncovered_share == pytest.approx(0.8)


@pytest.mark.parametrize("fixed", [{"range": 2}, {"fov": 10}, {}])
def test_another_sensor_at_the_place_of_a_fixed_one_counts(fixed):
    hall = cordon.region(box(0, 0, 40, 40), fixed=[cordon.Pose((20, 20), **fixed)])
    wide = [cordon.Pose((20, 20), range=30, fov=360)]
    assert cordon.audit(hall, cordon.Sensor(3), wide).uncovered_share == 0


def test_a_direction_that_may_be_two_is_refused():
    with pytest.raises(cordon.InvalidInput, match="may be two"):
        cordon.audit(HALL, cordon.Sensor(10, 60), table(direction="90,270"))


@pytest.mark.parametrize("columns, seen, words", [
    ({"bearing": "0;180"}, 2, "several directions"),
    ({"bearing": "270-90", "fov": None}, 3, "its whole sweep"),
    ({"direction": "forward"}, 1, "the direction 'forward'"),
    ({"direction": 0}, 1, "read as a bearing"),
    ({"yaw": 0, "range": "10 m"}, 1, "taken to be in metres"),
])
def test_a_doubt_names_its_sensor(columns, seen, words):
    with pytest.warns(cordon.InputWarning, match=f"sensor 'gate' of poses .*{words}"):
        missed = cordon.audit(HALL, cordon.Sensor(10, 60), table(name="gate", **columns))
    assert missed.uncovered_share == pytest.approx(1 - seen * WEDGE / 1600)


@pytest.mark.parametrize("columns", [{"range": "far"}, {"range": -1}, {"fov": 400}])
def test_a_column_that_cannot_be_used_is_left_out(columns):
    with pytest.warns(cordon.InputWarning, match="sensor 'gate' of poses has the .* left out"):
        missed = cordon.audit(HALL, cordon.Sensor(10), table(name="gate", **columns))
    assert missed.uncovered_share == pytest.approx(1 - math.pi * 100 / 1600)


def test_a_sensor_that_should_hang_on_a_wall_is_checked():
    room = cordon.region(box(0, 0, 40, 40), line_of_sight=True)
    checked = cordon.move_out_of_walls(room, cordon.Sensor(), [(0.1, 9), (9, 9), (39.9, 9)],
                                       on_walls=True, no_mount=box(39, -1, 41, 41))
    assert [one.fault for one in checked] == ["", "off_walls", "off_walls"]


def test_a_refusal_names_its_sensor():
    with pytest.raises(cordon.InvalidInput, match="sensor 'gate' of poses has the"):
        cordon.audit(HALL, cordon.Sensor(10), table(name="gate", fov=90, bearing="up"))


def test_a_camera_in_a_wall_is_moved_out_of_it():
    door, camera = table(20, -0.02, name="door", yaw=90), cordon.Sensor(fov=180)
    assert cordon.move_out_of_walls(HALL, camera, door) == [
        (cordon.Pose((20, 0), 90), pytest.approx(0.02), "")]
    assert cordon.move_out_of_walls(HALL, camera, door, depth=0.01)[0].fault == "outdoors"
    with pytest.warns(cordon.InputWarning, match="sensor 'door' of poses by 0.02"):
        assert cordon.audit(HALL, camera, door).uncovered_share == 0
    with pytest.warns(cordon.InputWarning, match="outside the site's walls: sensor 'door'"):
        assert cordon.audit(HALL, camera, door, as_drawn=True).uncovered_share == 1
    with_rule = cordon.region(box(0, 0, 40, 40), line_of_sight=True, fixed=[(20, -0.02)])
    with pytest.warns(cordon.InputWarning, match="sensor 1 of fixed by 0.02"):
        placement = cordon.place(with_rule, cordon.Sensor(), effort=0.01)
        assert cordon.audit(with_rule, cordon.Sensor(), placement.poses, 2).uncovered_share == 1
    assert placement.poses == [cordon.Pose((20, 0))] and placement.blind_spots.is_empty
