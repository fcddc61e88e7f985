import pickle

import geopandas
import pyproj
import pytest
from shapely.geometry import LineString, Point, box

import cordon

EARTH = pyproj.Geod(ellps="WGS84")


@pytest.mark.parametrize("crs", [4326, 4258, 3857])
def test_a_geodataframe_is_solved_in_metres_and_comes_back_in_its_system(crs):
    road = geopandas.GeoDataFrame(geometry=[LineString([(18, 60), (18.02, 60)])], crs=4326)
    length = EARTH.inv(18, 60, 18.02, 60)[2]
    cover = cordon.min_radius(cordon.perimeter(road.to_crs(crs)), 2, effort=0.05)
    assert cover.radius == pytest.approx(length / 4, rel=1e-5)
    posts = pickle.loads(pickle.dumps(cover)).to_geodataframe()
    assert posts.crs == crs
    assert sorted(posts.to_crs(4326).geometry.x) == pytest.approx([18.005, 18.015], abs=1e-6)


def test_rules_in_another_system_are_converted():
    mast = geopandas.GeoSeries([Point(18.001, 60.001)], crs=4326).to_crs(32634)
    target = cordon.region(box(18, 60, 18.01, 60.01), crs=4326, allowed=mast)
    cover = cordon.min_radius(target, 1)
    assert cover.centers[0] == pytest.approx([18.001, 60.001], abs=1e-8)
    assert cover.radius == pytest.approx(EARTH.inv(18.001, 60.001, 18.01, 60.01)[2], rel=1e-6)


def test_a_heading_of_90_degrees_looks_north():
    target = cordon.region(box(18, 60, 18.01, 60.01), crs=4326, line_of_sight=True)
    seen = cordon.Visibility(target).seen_from(cordon.Pose((18.005, 60.005), 90),
                                               cordon.Sensor(100, fov=10))
    assert EARTH.inv(18.005, 60.005, 18.005, seen.bounds[3])[2] == pytest.approx(100, rel=1e-3)


def test_a_continent_is_refused():
    with pytest.raises(cordon.InvalidInput, match="1,000 km"):
        cordon.region(box(0, 0, 30, 30), crs=4326)


YARD = box(8, 47, 8.01, 47.003)


@pytest.mark.parametrize("crs", [4326, 2056, 3857, 32632])
def test_a_camera_hangs_on_its_wall_in_whatever_system_it_is_given(crs):
    camera = geopandas.GeoDataFrame({"bearing": [0]}, geometry=[Point(8.005, 47)], crs=4326)
    target = cordon.region(YARD, crs=4326, line_of_sight=True)
    found = cordon.audit(target, cordon.Sensor(1000, fov=180), camera.to_crs(crs))
    assert found.uncovered_share < 1e-6


def test_parcels_that_abut_have_no_seam():
    target = cordon.perimeter([YARD, box(8.002, 46.999, 8.008, 47)], crs=4326)
    assert target.outline().length == pytest.approx(0.028, rel=1e-4)


def test_a_zone_that_is_drawn_along_the_rim_holds_that_stretch():
    target = cordon.perimeter(YARD, crs=4326, skip=box(8.002, 47.002, 8.008, 47.003))
    assert target.outline().length == pytest.approx(0.02, rel=1e-4)
