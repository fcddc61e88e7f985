"""Headings and types, in every form in which installed sensors can be given."""
import geopandas
import numpy as np
import pandas
import pyproj
import pytest
from shapely.geometry import Point, box

import cordon

pytestmark = pytest.mark.filterwarnings("error::cordon.InputWarning")

HALL = cordon.region(box(0, 0, 20, 10), line_of_sight=True)
CAMERA = cordon.Sensor(30, fov=90, name="Bullet")
KINDS = [cordon.Sensor(1, name="dome"), CAMERA]
# From here it sees all of the hall if it looks north-west, and next to nothing if it looks east.
CORNER = (19.9999, 0.0001)


def table(**columns):
    return geopandas.GeoDataFrame({name: [value] for name, value in columns.items()},
                                  geometry=[Point(CORNER)])


def feature(**properties):
    return {"type": "Feature", "geometry": Point(CORNER).__geo_interface__,
            "properties": properties}


@pytest.mark.parametrize("poses", [
    [cordon.Pose(CORNER, 135)], cordon.Pose(Point(CORNER), 135), [(CORNER, 135)], [(*CORNER, 135)],
    np.array([(*CORNER, 135)]), table(yaw=135), table(Bearing=315), table(azimuth="315,0"),
    table(bearing=315, yaw=0, heading=0), table(bearing=np.nan, yaw=135), [table(yaw=135)],
    {"type": "FeatureCollection", "features": [feature(yaw=135)]},
    pandas.DataFrame({"name": ["a"], "y": CORNER[1], "x": CORNER[0], "bearing": 315}),
])
def test_every_question_reads_the_heading(poses):
    assert cordon.audit(HALL, CAMERA, poses).uncovered_share < 1e-4
    assert cordon.Visibility(HALL).seen_from(poses, CAMERA).area == pytest.approx(200, rel=1e-4)
    assert cordon.needed_range(HALL, CAMERA, poses, share=0.9999) == pytest.approx(22.3, abs=0.2)
    assert cordon.needed_range(HALL, CAMERA, [], fixed=poses, share=0.9999) < 23
    with_rule = cordon.region(box(0, 0, 20, 10), line_of_sight=True, fixed=poses)
    assert cordon.audit(with_rule, CAMERA, []).uncovered_share < 1e-4
    for placement in (cordon.place(HALL, CAMERA, fixed=poses, share=0.99, effort=0.01),
                      cordon.place(with_rule, CAMERA, share=0.99, effort=0.01)):
        assert placement.poses == [cordon.Pose(CORNER, 135)]


@pytest.mark.parametrize("poses", [
    [(*CORNER, 135, 1)], [(CORNER, 135, 1)], table(yaw=135, type="bullet"), table(yaw=135, type=1),
    table(yaw=135, sensor_type="Bullet"), table(yaw=135, MODEL="Bullet"),
    table(yaw=135, sensor="Bullet"), [feature(yaw=135, type="Bullet", sensor=7)],
])
def test_the_type_is_read(poses):
    assert cordon.audit(HALL, KINDS, poses).uncovered_share < 1e-4
    with_rule = cordon.region(box(0, 0, 20, 10), fixed=poses)
    assert cordon.place(with_rule, KINDS, share=0.99, effort=0.01).poses == [(CORNER, 135, 1)]


def test_a_warm_start_keeps_its_headings():
    found = cordon.max_coverage(HALL, CAMERA, 1, start=table(yaw=135), time_limit=0)
    assert found.poses[0].heading == pytest.approx(135)


@pytest.mark.parametrize("catalogue, poses, words", [
    (CAMERA, [CORNER], "sensor 1 of poses has no heading"),
    (CAMERA, [Point(*CORNER, 135)], "has no heading"),
    (CAMERA, pandas.DataFrame({"x": [1], "y": 1, "z": 135}), "has no heading"),
    (CAMERA, table(heading=135), "read as a yaw"),
    (KINDS, table(yaw=135), "has no type"),
    (CAMERA, table(yaw=135, type="dome"), "'dome', which the catalogue lacks"),
    (cordon.Sensor(5), [feature(type="a"), feature(type="b")], "sensor 2 of poses has the type"),
    (cordon.Sensor(5), geopandas.GeoSeries([None, Point(1, 1)]), "without a geometry"),
])
def test_a_guess_is_never_silent(catalogue, poses, words):
    with pytest.warns(cordon.InputWarning, match=words) as caught:
        cordon.audit(HALL, catalogue, poses)
    assert [one.filename for one in caught if one.category is cordon.InputWarning] == [__file__]


@pytest.mark.parametrize("poses, words", [
    (table(yaw="north", type="Bullet"), "sensor 1 of poses has the yaw 'north'"),
    (table(yaw=0, type="ptz"), "the type 'ptz'"),
    ([(1, 1, 0, 2)], "the type 2"),
    ([(1, 1, 0, 0.5)], "the type 0.5"),
    ([cordon.Pose([(1, 1), (2, 2)])], "must be one point, not 2"),
])
def test_what_makes_no_sense_is_refused(poses, words):
    with pytest.raises(cordon.InvalidInput, match=words):
        cordon.audit(HALL, KINDS, poses)


def test_columns_that_do_not_matter_do_no_harm():
    missed = cordon.audit(HALL, cordon.Sensor(30), table(heading="north", type="camera"))
    assert missed.uncovered_share == 0


@pytest.mark.parametrize("crs", [4326, 3857, 32632, 2056])
def test_a_yaw_is_from_true_east_in_any_system(crs):
    """At 10.4 degrees east, the grids of UTM zone 32 and of Switzerland are turned by 1 and 2."""
    site = geopandas.GeoSeries([box(10.39, 46.59, 10.41, 46.61)], crs=4326).to_crs(crs)
    sight = cordon.Visibility(cordon.region(site))
    for columns in ({"yaw": [30]}, {"bearing": [60]}):
        mast = geopandas.GeoDataFrame(columns, geometry=[Point(10.405, 46.6)], crs=4326)
        seen = sight.seen_from(mast.to_crs(crs), cordon.Sensor(200, fov=2))
        middle = geopandas.GeoSeries([seen.centroid], crs=crs).to_crs(4326)[0]
        bearing = pyproj.Geod(ellps="WGS84").inv(10.405, 46.6, middle.x, middle.y)[0]
        assert bearing == pytest.approx(60, abs=0.01)


@pytest.mark.parametrize("crs", [4326, 900913, 2056])
@pytest.mark.parametrize("names", [("", ""), ("dome", "bullet")])
def test_a_placement_is_read_back_from_its_table(crs, names):
    site = geopandas.GeoSeries([box(10.4, 46.6, 10.401, 46.6005)], crs=4326).to_crs(crs)
    target = cordon.region(site, line_of_sight=True)
    kinds = [cordon.Sensor(10, name=names[0]), cordon.Sensor(60, fov=30, name=names[1])]
    placement = cordon.max_coverage(target, kinds, 3, effort=0.02)
    posts = placement.to_geodataframe()
    assert list(posts.heading) == [pose.heading for pose in placement.poses]
    for copy in (posts, posts.to_crs(32632)):
        assert cordon.audit(target, kinds, copy).uncovered_share == pytest.approx(
            placement.uncovered_share, abs=1e-4)


def test_a_fixed_sensor_gives_one_view_and_not_two():
    target = cordon.region(box(0, 0, 20, 10), fixed=[(5, 5)])
    placement = cordon.max_coverage(target, cordon.Sensor(3), 1, views=2, effort=0.01)
    assert placement.blind_spots.area == pytest.approx(200)
    assert cordon.audit(target, cordon.Sensor(3), placement.poses, 2).uncovered_share > 1 - 1e-12
    assert cordon.audit(target, cordon.Sensor(3), [(5, 5), (5, 5)], 2).uncovered_share < 0.9


def test_the_coordinates_of_a_table_are_found_by_name_or_not_without_a_word():
    def unseen(**columns):
        sensors = pandas.DataFrame(columns, index=[0])
        return cordon.audit(HALL, cordon.Sensor(12), sensors).uncovered_share

    assert unseen(id=1, height=3, east=10, north=5) == 0
    with pytest.warns(cordon.InputWarning, match="'u' and 'v' of .* are taken as x and y"):
        assert unseen(u=10, v=5, w=3) == 0
    with pytest.raises(cordon.InvalidInput, match="no two are known as coordinates"):
        unseen(id=1, height=3, u=10, v=5)
